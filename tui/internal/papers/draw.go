package papers

import (
	"fmt"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

func (p *Screen) Draw(f *ui.Frame, body chart.Rect) {
	paper := p.all[p.current]
	bar, x := f.At(body).Row(0), 1
	for i, other := range p.all {
		label := f.Dim.Says("  " + other.Name + " ")
		if i == p.current {
			label = f.Chosen.Bolder().Says(" ▸" + other.Name + " ")
		}
		from := x
		x = bar.Line(x, 0, label)
		f.OnClick(bar.Part(from, 0, x-from, 1), func() { p.choose(i) })
	}
	bar.Line(x+2, 0, f.Plain.Says(paper.Authors))
	rest := setup.BelowChips(body)
	if p.reruns[p.current] == nil {
		return
	}

	// With room, the profile and the assumptions stand under the claims.
	if claims := len(p.findings.Claims) + detailRows + 3; p.page == claimsPage && rest.H >= claims+12 && rest.W >= wideClaims {
		var below chart.Rect
		rest, below = rest.CutTop(claims)
		left, right := below.CutLeft(below.W * 2 / 5)
		p.drawProfile(f, left)
		p.drawAssumptions(f, right)
	}
	switch p.page {
	case claimsPage:
		p.drawClaims(f, rest)
	case searchesPage:
		p.drawSearches(f, rest)
	case tablePage:
		p.drawTable(f, rest)
	case profilePage:
		p.drawProfile(f, rest)
	case assumptionsPage:
		p.drawAssumptions(f, rest)
	}
}

func (p *Screen) drawTable(f *ui.Frame, r chart.Rect) {
	cells := p.findings.Cells
	box := f.Panel(r, true, cells.Title, f.Plain.Says("printed|measured, or = where they match"))
	p.watcher.DrawProgress(f, box)
	text := func(c study.PrintedCell) string {
		if c.Matches() {
			return c.Printed + " ="
		}
		return c.Printed + "|" + c.Measured
	}
	columns := []ui.Column{{Head: "problem", Width: 10, Most: 36, Flexible: true}}
	heads := strings.NewReplacer("iterations", "NI", "restarts", "NR", "evals", "NF")
	for col, head := range cells.Columns {
		width := 0
		for _, row := range cells.Rows {
			width = max(width, box.Measure(text(row.Cells[col])))
		}
		if col == p.column {
			head = "▾" + head
		}
		columns = append(columns, ui.Column{Head: heads.Replace(head), Width: width, Right: true})
	}
	above, below := box.CutBottom(1)
	ui.Table{
		Columns: columns, Rows: len(cells.Rows), Sort: func(col int) { p.column = max(0, col-1) },
		Row: func(i int) []chart.Span {
			spans := ui.Line(f.Plain.Says(strings.TrimPrefix(cells.Rows[i].Label, "ext-")))
			for col, c := range cells.Rows[i].Cells {
				style := f.Plain
				if c.Matches() {
					style = f.Good
				}
				style.Reverse = i == p.list.Cursor && col == p.column
				spans = append(spans, style.Says(text(c)))
			}
			return spans
		},
	}.Draw(f, f.At(above), &p.list)
	if len(cells.Rows) > 0 {
		row := cells.Rows[p.list.Cursor]
		c := row.Cells[p.column]
		f.At(below).Line(1, 0, f.Dim.Says(fmt.Sprintf("%s, %s: printed %s, measured %s", row.Label, cells.Columns[p.column], c.Printed, c.Measured)))
	}
}

func (p *Screen) drawProfile(f *ui.Frame, r chart.Rect) {
	var legend []chart.Span
	for style, curve := range p.profile {
		legend = append(legend, f.Tag(plot.Style(style), race.Printed(curve.Method)+" "))
	}
	studies.DrawProfile(f, f.Panel(r, p.page == profilePage, "Iterations", legend...), p.profile)
}

func (p *Screen) drawAssumptions(f *ui.Frame, r chart.Rect) {
	paper := p.all[p.current]
	text := f.At(f.Panel(r, p.page == assumptionsPage, "Assumptions").Inset(1, 0))
	y := text.Paragraph(0, f.Dim.Says("Stated: "), f.Plain.Says(paper.Settings+"."))
	for _, assumption := range paper.Assumptions {
		text.Text(0, y, "•", f.Accent)
		y = text.Sub(2, 0, text.W-2, text.H).Paragraph(y, f.Plain.Says(assumption))
	}
	if title := f.Dim.Says(paper.Authors + ": " + paper.Title + "."); y+len(text.Wrap(title)) < text.H {
		text.Paragraph(y+1, title)
	}
}
