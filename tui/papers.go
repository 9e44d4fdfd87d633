package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// papers is screen 4: a paper's experiment rerun, printed beside measured.
type papers struct {
	work *workspace
	host host

	all     []study.Paper
	reruns  []*study.Reproduction // each is made when its paper is first shown
	current int
	page    paperPage

	watcher  watcher
	findings study.Findings
	profile  study.Profile
	list     scroller
	column   int // the cursor's column, in a printed table
}

type paperPage string

const (
	claimsPage      paperPage = "claims"
	tablePage       paperPage = "table"
	profilePage     paperPage = "profile"
	assumptionsPage paperPage = "assumptions"
)

func newPapers(w *workspace, h host) *papers {
	all := study.Papers()
	return &papers{work: w, host: h, all: all, reruns: make([]*study.Reproduction, len(all)), page: claimsPage}
}

func (p *papers) sync(chart.Rect) tea.Cmd {
	if p.reruns[p.current] == nil {
		p.reruns[p.current] = study.NewReproduction(p.all[p.current])
	}
	rerun := p.reruns[p.current]
	return p.watcher.sync(rerun.Batch, p.host, func() {
		p.findings, p.profile = rerun.Findings(), rerun.Grid().Profile(study.ByIterations)
	})
}

func (p *papers) leave()                       { p.watcher.running.stop() }
func (p *papers) status(t *theme) []chart.Span { return p.watcher.status(t) }
func (p *papers) command() string              { return "reproduce " + p.all[p.current].Name }

func (p *papers) exports() []export {
	rerun := p.reruns[p.current]
	if rerun == nil {
		return nil
	}
	return studyExports(rerun.Paper.Name, "profile figure", func() report.Report { return report.Papers(study.ByIterations, rerun) })
}

func (p *papers) pages() []paperPage {
	if p.findings.Cells == nil {
		return []paperPage{claimsPage, profilePage, assumptionsPage}
	}
	return []paperPage{claimsPage, tablePage, profilePage, assumptionsPage}
}

func (p *papers) turnTo(page paperPage) { p.page, p.list, p.column = page, scroller{}, 0 }

func (p *papers) choose(paper int) {
	p.current, p.findings = (paper+len(p.all))%len(p.all), study.Findings{}
	p.watcher.seen = -1
	p.turnTo(claimsPage)
}

func (p *papers) rows() int {
	if p.page == tablePage {
		return len(p.findings.Cells.Rows)
	}
	return len(p.findings.Claims)
}

// open shows the run behind the claim or the cell under the cursor, among the paper's other methods.
func (p *papers) open() {
	if p.list.cursor >= p.rows() {
		return
	}
	var job *study.Job
	rerun := p.reruns[p.current]
	if p.page == tablePage {
		job = p.findings.Cells.Rows[p.list.cursor].Cells[p.column].Job
	} else if job = p.findings.Claims[p.list.cursor].Example; job == nil {
		// No one run shows this claim, so the whole experiment opens in Compare.
		if rows := rerun.Rows(); len(rows) > 0 {
			p.host.compare(rerun.Suite, session.Plan{Problem: p.work.plan.Problem, Methods: rerun.Methods, Options: rows[0].Job.Options})
		}
	}
	if job != nil {
		watchRun(p.work, p.host, job, func() error {
			return p.work.adopt(session.Plan{Problem: job.Problem, Methods: rerun.Methods, Options: job.Options}.Setup())
		})
	}
}

func (p *papers) actions() []action {
	onTable, listed := p.page == tablePage, p.page == tablePage || p.page == claimsPage
	sideways := func(by int) func() {
		return func() {
			if onTable {
				p.column = max(0, min(p.column+by, len(p.findings.Cells.Columns)-1))
			} else {
				p.choose(p.current + by)
			}
		}
	}
	return group("Papers", slices.Concat(watchActions(&p.watcher), []action{
		on("tab", "tab", "next paper", func() { p.choose(p.current + 1) }).as("paper"),
		on("shift+tab", "", "", func() { p.choose(p.current - 1) }),
		on("p", "p", "next page about this paper", func() { p.turnTo(cycle(p.page, 1, p.pages()...)) }).as(string(cycle(p.page, 1, p.pages()...))),
		on("enter", "enter", "open the runs behind this", p.open).as("see the runs").when(listed),
		on("esc", "", "", func() { p.turnTo(claimsPage) }).when(p.page != claimsPage),
		on("left", "←/→", "another paper, or column", sideways(-1)), on("right", "", "", sideways(1)),
	}, p.list.actions(p.rows()), p.list.ends(p.rows()))...)
}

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
	if claims := len(p.findings.Claims) + 8; p.page == claimsPage && rest.H >= claims+12 {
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
	above, below := box.CutBottom(detailRows)
	table{
		columns: []column{
			{head: "verdict", width: 15}, {head: "claim", width: 34, most: 54, flexible: true},
			{head: "printed", width: 20, spare: true}, {head: "measured", width: 20, flexible: true},
		},
		rows: len(claims),
		row: func(i int) []chart.Span {
			c := claims[i]
			return line(f.verdict(c.Verdict), f.text.Says(c.Claim), f.dim.Says(c.Printed), f.text.Says(c.Measured))
		},
	}.draw(f, f.At(above), &p.list)
	if len(claims) == 0 {
		return
	}
	c, detail := claims[p.list.cursor], f.At(below.Inset(1, 0))
	detail.Row(0).Fill('─', f.border)
	detail.Line(0, 1, f.strong.Says(c.Claim))
	y := detail.Paragraph(2, f.dim.Says("printed "), f.text.Says(c.Printed), f.dim.Says("   measured "), f.text.Says(c.Measured))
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
