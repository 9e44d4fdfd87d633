package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"cglab/internal/names"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

func (c *compare) draw(f *frame, body chart.Rect) {
	if c.key.suite == nil {
		return
	}
	rest := drawChips(f, body, append([]chip{
		{label: "suite", value: c.key.suite.Name, edit: c.pickSuite},
		{label: "by", value: string(c.by), edit: c.nextMeasure},
	}, optionChips(c.work, c.host)...))
	if c.err != nil {
		f.remark(f.At(rest), c.err.Error())
		return
	}
	profile := func(r chart.Rect) {
		p := f.panel(r, c.full, "Profile", f.text.Says(string(c.by)))
		p.keys("z size")
		drawProfile(f, p, c.profile)
	}
	if c.full {
		above, below := rest.CutBottom(min(len(c.grid.Methods)+3, rest.H/3))
		profile(above)
		c.drawSummary(f, below)
		return
	}
	top, bottom := rest.CutTop(max(rest.H*11/20, min(len(c.grid.Methods)+3, rest.H-4)))
	left, right := top.CutLeft(top.W - min(max(48, min(top.W/2, 76)), top.W-22))
	profile(left)
	c.drawSummary(f, right)
	c.drawRuns(f, bottom)
}

func drawProfile(f *frame, p panel, profile study.Profile) {
	const farthest = 64 // beyond this, the curves only flatten out
	// The axis goes past 2 at least, so that it has a second label.
	reach := max(2.5, min(profile.Reach()*1.1, farthest))
	// The labels of τ stand in the border, since rows are scarce.
	plot := chart.NewPlot(f.At(plotRect(p.whole.Part(1, 1, p.W, p.H+1))), chart.Axis{Min: 1, Max: reach, Scale: chart.Log2}, chart.Axis{Max: 1})
	// Where curves share a cell, the higher one should be the one seen.
	order := make([]int, len(profile))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(profile[a].At(4), profile[b].At(4)) })
	for _, style := range order {
		pen, share := plot.Pen(), profile[style].Points[0][1]
		for _, corner := range profile[style].Points {
			pen.To(corner[0], share)
			share = corner[1]
			pen.To(corner[0], share)
		}
		pen.To(max(reach, profile.Reach()), share)
		f.stroke(pen, style)
	}
	for style, curve := range profile {
		tau, _ := plot.Point(float64(style*plot.W/(2*len(profile)))+0.5, 0)
		plot.Mark(tau, curve.At(tau), markers[style], f.series[style].Bolder())
	}
	f.label(&plot, "τ")
	if bottom := plot.Row(plot.H - 1); plot.H > 3 {
		bottom.Right(0, bottom.Fitting(line(f.dim.Says("  share solved within τ × the best cost")), line(f.dim.Says("  within τ × best")), nil)...)
	}
}

func (c *compare) drawSummary(f *frame, r chart.Rect) {
	against := min(c.work.selected(), len(c.grid.Methods)-1)
	summaries := c.grid.Summaries(c.by, against)
	p := f.panel(r, false, "Summary", f.text.Says(names.Counted(len(c.grid.Problems), "problem")))
	p.keys("tab against")
	share := func(method int, tau float64) chart.Span {
		return f.text.Says(fmt.Sprintf("%.0f%%", 100*c.profile[method].At(tau)))
	}
	table{
		columns: []column{
			{head: "method", width: 8, most: 16, flexible: true}, {head: "solved", right: true}, {head: "total", right: true},
			{head: "+/=/−", width: 11, right: true}, {head: "viol.", right: true},
			{head: "τ = 1", right: true, spare: true}, {head: "τ = 2", right: true, spare: true},
		},
		rows: len(summaries), choose: func(i int) { c.work.view.Select = summaries[i].Method },
		row: func(i int) []chart.Span {
			s := summaries[i]
			record := f.text.Says(fmt.Sprintf("%d/%d/%d", s.Better, s.Equal, s.Worse))
			if i == against {
				record = f.dim.Says("against")
			}
			return line(f.tag(i, s.Method), f.text.Says(strconv.Itoa(s.Solved)), f.text.Says(costText(s.Totals.Cost(c.by), c.by)),
				record, f.violations(s.Violations, s.Claims), share(i, 1), share(i, 2))
		},
	}.draw(f, p.Area, &scroller{cursor: against})
	notes := p.Sub(1, len(summaries)+2, p.W-2, p.H-len(summaries)-2)
	notes.Paragraph(0, f.dim.Says(fmt.Sprintf("total: %s on the %d that all solved. +/=/−: better, equal, worse than %s. viol.: steps outside the band.",
		c.by, summaries[0].Common, summaries[against].Method)))
}

// violations writes a count of them, or a dash where nothing was claimed.
func (t *theme) violations(count, claims int) chart.Span {
	switch {
	case count > 0:
		return t.bad.Says(tight(float64(count)))
	case claims > 0:
		return t.good.Says("0")
	}
	return t.dim.Says("–")
}

func (c *compare) drawRuns(f *frame, r chart.Rect) {
	detail := strconv.Itoa(len(c.all))
	if c.filter != "" {
		detail = fmt.Sprintf("%d of %d match “%s”", len(c.rows), len(c.all), c.filter)
	}
	p := f.panel(r, true, "Runs", f.text.Says(detail))
	p.keys("enter watch", "/ filter")
	c.watcher.drawProgress(f, p)
	columns := make([]column, len(runColumns))
	for i, col := range runColumns {
		columns[i] = col.column
	}
	if c.sortColumn > 0 { // the first column is the suite's own order
		columns[c.sortColumn].head += map[bool]string{false: "▴", true: "▾"}[c.descending]
	}
	columns[c.sortColumn].spare = false
	clicked := c.list.cursor
	table{
		columns: columns, rows: len(c.rows), sort: c.sortBy,
		choose: func(i int) {
			if i == clicked {
				c.open()
			}
		},
		row: func(i int) []chart.Span {
			r, status := c.rows[i], f.good
			if !r.Solved() {
				status = f.bad
			}
			whole := func(n int) chart.Span { return f.text.Says(strconv.Itoa(n)) }
			return line(f.text.Says(r.Job.Label), f.tag(slices.Index(c.grid.Methods, r.Method), r.Method), status.Says(string(r.Status)),
				whole(r.Iterations), whole(r.Evals()), f.violations(r.Violations, r.Claims), whole(r.Restarts),
				f.text.Says(chart.Number(r.Seconds, 2)), f.text.Says(num(r.WorstRatio)), f.text.Says(chart.Number(r.GNorm, 2)))
		},
	}.draw(f, p.Area, &c.list)
	if len(c.rows) == 0 && c.filter != "" {
		f.remark(p.Area, "No run matches. Esc clears the filter.")
	}
}
