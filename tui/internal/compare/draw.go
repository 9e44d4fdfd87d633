package compare

import (
	"fmt"
	"slices"
	"strconv"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

func (c *Screen) Draw(f *ui.Frame, body chart.Rect) {
	if c.key.suite == nil {
		return
	}
	rest := setup.DrawChips(f, body, append([]setup.Chip{
		{Label: "suite", Value: c.key.suite.Name, Edit: c.pickSuite},
		{Label: "by", Value: string(c.by), Edit: c.nextMeasure},
	}, setup.OptionChips(c.work, c.host)...))
	if c.err != nil {
		f.Remark(f.At(rest), c.err.Error())
		return
	}
	profile := func(r chart.Rect) {
		p := f.Panel(r, c.full, "Profile", f.Plain.Says(string(c.by)))
		p.Keys("z size")
		studies.DrawProfile(f, p, c.profile)
	}
	if c.full {
		above, below := rest.CutBottom(min(len(c.grid.Methods)+3, rest.H/3))
		profile(above)
		c.drawSummary(f, below)
		return
	}
	top, bottom := rest.CutTop(max(rest.H*11/20, min(len(c.grid.Methods)+3, rest.H-4)))
	// The summary takes more than its half for long names, while that leaves a profile worth seeing.
	summaryWidth := max(49, min(top.W/2, 76), min(40+c.nameWidth(f), top.W-48))
	left, right := top.CutLeft(top.W - min(summaryWidth, top.W-22))
	profile(left)
	c.drawSummary(f, right)
	c.drawRuns(f, bottom)
}

func (c *Screen) drawSummary(f *ui.Frame, r chart.Rect) {
	against := min(c.work.Selected(), len(c.grid.Methods)-1)
	summaries := c.grid.Summaries(c.by, against)
	p := f.Panel(r, false, "Summary", f.Plain.Says(names.Counted(len(c.grid.Problems), "problem")))
	p.Keys("tab against")
	if slices.ContainsFunc(summaries, func(s study.Summary) bool { return s.Claims == 0 }) {
		p.Foot(ui.Line(f.Dim.Says("A dash means that nothing is claimed.")))
	} else {
		p.Foot(ui.Line(f.Dim.Says("“broken” counts steps that broke a claim.")))
	}
	share := func(method int, tau float64) chart.Span {
		return f.Plain.Says(fmt.Sprintf("%.0f%%", 100*c.profile[method].At(tau)))
	}
	ui.Table{
		Columns: []ui.Column{
			{Head: "method", Width: max(8, min(c.nameWidth(f), p.W-38)), Most: c.nameWidth(f), Flexible: true}, {Head: "solved", Right: true}, {Head: "total", Right: true},
			{Head: "+/=/−", Width: 11, Right: true}, {Head: "broken", Right: true},
			{Head: "τ = 1", Right: true, Spare: true}, {Head: "τ = 2", Right: true, Spare: true},
		},
		Rows: len(summaries), Choose: func(i int) { c.work.View.Select = summaries[i].Method },
		Row: func(i int) []chart.Span {
			s := summaries[i]
			record := f.Plain.Says(fmt.Sprintf("%d/%d/%d", s.Better, s.Equal, s.Worse))
			if i == against {
				record = f.Dim.Says("against")
			}
			return ui.Line(f.Tag(plot.Style(i), race.Printed(s.Method)), f.Plain.Says(strconv.Itoa(s.Solved)), f.Plain.Says(studies.CostText(s.Totals.Cost(c.by), c.by)),
				record, violations(f.Theme, s.Violations, s.Claims), share(i, 1), share(i, 2))
		},
	}.Draw(f, p.Area, &ui.Scroller{Cursor: against})
	notes := p.Sub(1, len(summaries)+2, p.W-2, p.H-len(summaries)-2)
	notes.Paragraph(0, f.Dim.Says(fmt.Sprintf("The total is of %s on the %d that all solved. +/=/− counts those done better than, as well as and worse than %s.",
		c.by, summaries[0].Common, race.Printed(summaries[against].Method))))
}

// violations writes a count of them, or a dash where nothing was claimed.
func violations(t *ui.Theme, count, claims int) chart.Span {
	switch {
	case count > 0:
		return t.Bad.Says(ui.Tight(float64(count)))
	case claims > 0:
		return t.Good.Says("0")
	}
	return t.Dim.Says("–")
}

func (c *Screen) drawRuns(f *ui.Frame, r chart.Rect) {
	detail := strconv.Itoa(len(c.all))
	if c.filter != "" {
		detail = fmt.Sprintf("%d of %d match “%s”", len(c.rows), len(c.all), c.filter)
	}
	p := f.Panel(r, true, "Runs", f.Plain.Says(detail))
	p.Keys("enter watch", "/ filter")
	c.watcher.DrawProgress(f, p)
	columns := make([]ui.Column, len(runColumns))
	for i, col := range runColumns {
		columns[i] = col.Column
	}
	columns[1].Width = min(c.nameWidth(f), p.W/5)
	if c.sortColumn > 0 { // the first column is the suite's own order
		columns[c.sortColumn].Head += map[bool]string{false: "▴", true: "▾"}[c.descending]
	}
	columns[c.sortColumn].Spare = false
	clicked := c.list.Cursor
	ui.Table{
		Columns: columns, Rows: len(c.rows), Sort: c.sortBy,
		Choose: func(i int) {
			if i == clicked {
				c.open()
			}
		},
		Row: func(i int) []chart.Span {
			r, status := c.rows[i], f.Good
			if !r.Solved() {
				status = f.Bad
			}
			whole := func(n int) chart.Span { return f.Plain.Says(strconv.Itoa(n)) }
			return ui.Line(f.Plain.Says(r.Job.Label), f.Tag(plot.Style(slices.Index(c.grid.Methods, r.Method)), race.Printed(r.Method)), status.Says(string(r.Status)),
				whole(r.Iterations), whole(r.Evals()), violations(f.Theme, r.Violations, r.Claims), whole(r.Restarts),
				f.Plain.Says(plot.Number(r.Seconds, 2)), f.Plain.Says(ui.Num(r.WorstRatio)), f.Plain.Says(plot.Number(r.GNorm, 2)))
		},
	}.Draw(f, p.Area, &c.list)
	if len(c.rows) == 0 && c.filter != "" {
		f.Remark(p.Area, "No run matches. Esc clears the filter.")
	}
}

// nameWidth is the room that the longest method's name needs, with its marker.
func (c *Screen) nameWidth(f *ui.Frame) int {
	width := 9
	for _, name := range c.grid.Methods {
		width = max(width, f.Measure(name)+2)
	}
	return width
}
