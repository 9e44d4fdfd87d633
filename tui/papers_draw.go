package tui

import (
	"fmt"
	"strings"

	"cglab/session/study"
	"cglab/tui/internal/chart"
)

func (p *papers) draw(f *frame, body chart.Rect) {
	paper := p.all[p.current]
	bar, x := f.At(body).Row(0), 1
	for i, other := range p.all {
		label := f.dim.Says("  " + other.Name + " ")
		if i == p.current {
			label = f.chosen.Bolder().Says(" ▸" + other.Name + " ")
		}
		from := x
		x = bar.Line(x, 0, label)
		f.onClick(bar.Part(from, 0, x-from, 1), func() { p.choose(i) })
	}
	bar.Line(x+2, 0, f.text.Says(paper.Authors))
	rest := belowChips(body)
	if p.reruns[p.current] == nil {
		return
	}

	// With room, the profile and the assumptions stand under the claims.
	if claims := len(p.findings.Claims) + 8; p.page == claimsPage && rest.H >= claims+12 && rest.W >= wideClaims {
		var below chart.Rect
		rest, below = rest.CutTop(claims)
		left, right := below.CutLeft(below.W * 2 / 5)
		p.drawProfile(f, left)
		p.drawAssumptions(f, right)
	}
	switch p.page {
	case claimsPage:
		p.drawClaims(f, rest)
	case tablePage:
		p.drawTable(f, rest)
	case profilePage:
		p.drawProfile(f, rest)
	case assumptionsPage:
		p.drawAssumptions(f, rest)
	}
}

func (t *theme) verdict(v study.Verdict) chart.Span {
	switch v {
	case study.Holds:
		return t.good.Says("✓ holds")
	case study.Partly:
		return t.warn.Says("~ partly")
	case study.Fails:
		return t.bad.Says("✗ does not hold")
	}
	return t.dim.Says("…")
}

func (p *papers) drawClaims(f *frame, r chart.Rect) {
	const detailRows = 5
	box, claims := f.panel(r, true, "Claims", f.text.Says("printed beside measured")), p.findings.Claims
	p.watcher.drawProgress(f, box)
	list := table{
		columns: []column{
			{head: "verdict", width: 15}, {head: "claim", width: 34, most: 54, flexible: true},
			{head: "printed", width: 24}, {head: "measured", width: 20, flexible: true},
		},
		rows: len(claims),
		row: func(i int) []chart.Span {
			c := claims[i]
			return line(f.verdict(c.Verdict), f.text.Says(c.Claim), f.dim.Says(c.Printed), f.text.Says(c.Measured))
		},
	}
	if r.W < wideClaims {
		list.columns, list.headless = list.columns[:2], true
		list.under = func(i int) []chart.Span { return line(f.dim.Says(claims[i].Printed + " │ " + claims[i].Measured)) }
	}
	above, below := box.CutBottom(detailRows)
	if list.draw(f, f.At(above), &p.list); len(claims) == 0 {
		return
	}
	c, detail := claims[p.list.cursor], f.At(below.Inset(1, 0))
	detail.Row(0).Fill('─', f.border)
	y := detail.Paragraph(1, f.dim.Says("printed "), f.strong.Says(c.Printed), f.dim.Says("   measured "), f.strong.Says(c.Measured))
	detail.Paragraph(y, f.dim.Says("Rule: "+c.Rule+"."))
}

func (p *papers) drawTable(f *frame, r chart.Rect) {
	cells := p.findings.Cells
	box := f.panel(r, true, cells.Title, f.text.Says("printed|measured, or = where they match"))
	p.watcher.drawProgress(f, box)
	text := func(c study.PrintedCell) string {
		if c.Matches() {
			return c.Printed + " ="
		}
		return c.Printed + "|" + c.Measured
	}
	columns := []column{{head: "problem", width: 10, most: 36, flexible: true}}
	heads := strings.NewReplacer("iterations", "NI", "restarts", "NR", "evals", "NF")
	for col, head := range cells.Columns {
		width := 0
		for _, row := range cells.Rows {
			width = max(width, box.Measure(text(row.Cells[col])))
		}
		if col == p.column {
			head = "▾" + head
		}
		columns = append(columns, column{head: heads.Replace(head), width: width, right: true})
	}
	above, below := box.CutBottom(1)
	table{
		columns: columns, rows: len(cells.Rows), sort: func(col int) { p.column = max(0, col-1) },
		row: func(i int) []chart.Span {
			spans := line(f.text.Says(strings.TrimPrefix(cells.Rows[i].Label, "ext-")))
			for col, c := range cells.Rows[i].Cells {
				style := f.text
				if c.Matches() {
					style = f.good
				}
				style.Reverse = i == p.list.cursor && col == p.column
				spans = append(spans, style.Says(text(c)))
			}
			return spans
		},
	}.draw(f, f.At(above), &p.list)
	if len(cells.Rows) > 0 {
		row := cells.Rows[p.list.cursor]
		c := row.Cells[p.column]
		f.At(below).Line(1, 0, f.dim.Says(fmt.Sprintf("%s, %s: printed %s, measured %s", row.Label, cells.Columns[p.column], c.Printed, c.Measured)))
	}
}

func (p *papers) drawProfile(f *frame, r chart.Rect) {
	var legend []chart.Span
	for style, curve := range p.profile {
		legend = append(legend, f.tag(style, curve.Method+" "))
	}
	drawProfile(f, f.panel(r, p.page == profilePage, "Iterations", legend...), p.profile)
}

func (p *papers) drawAssumptions(f *frame, r chart.Rect) {
	paper := p.all[p.current]
	text := f.At(f.panel(r, p.page == assumptionsPage, "Assumptions").Inset(1, 0))
	y := text.Paragraph(0, f.dim.Says("Stated: "), f.text.Says(paper.Settings+"."))
	for _, assumption := range paper.Assumptions {
		text.Text(0, y, "•", f.accent)
		y = text.Sub(2, 0, text.W-2, text.H).Paragraph(y, f.text.Says(assumption))
	}
	if title := f.dim.Says(paper.Authors + ": " + paper.Title + "."); y+len(text.Wrap(title)) < text.H {
		text.Paragraph(y+1, title)
	}
}
