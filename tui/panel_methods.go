package tui

import (
	"strconv"

	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// drawMethods lists each method at step k. Spare rows take a line of heads, and then a line about the selected method.
func (e *explore) drawMethods(f *frame, a chart.Area) {
	k, tracks := e.k(), e.race.tracks
	list := a
	if a.H >= len(tracks)+2 {
		list = a.Sub(0, 0, a.W, a.H-1)
		e.drawRemark(f, a.Sub(1, a.H-1, a.W-2, 1))
	}
	nameWidth := 8
	for _, t := range tracks {
		nameWidth = max(nameWidth, min(a.Measure(t.method.Name())+2, a.W/5))
	}
	columns := []column{
		{head: "method", width: nameWidth}, {head: "k", width: 5, right: true},
		{head: "f", width: 11, right: true}, {head: "‖g‖", width: 8, right: true},
		{head: "evals", width: 6, right: true}, {head: "restarts", width: 8, right: true, spare: true},
		{head: "status", width: 13, most: 18, flexible: true}, {head: "formula", width: 30, flexible: true, spare: true},
	}
	// With no room for the heads, each number carries its own.
	headless := list.H <= len(tracks)
	number := func(col int, text string) chart.Span {
		if headless {
			text = columns[col].head + " " + text
		}
		return f.text.Says(text)
	}
	for col := 1; headless && col <= 5; col++ {
		columns[col].width, columns[col].right = []int{1: 7, 12, 11, 11, 13}[col], false
	}
	table{
		columns: columns, rows: len(tracks), headless: headless,
		row: func(i int) []chart.Span {
			t := tracks[i]
			s, status := *t.at(k), f.dim.Says("running")
			if t.endedBy(k) {
				s.F, s.GNorm, s.Counts = t.result.F, t.result.GNorm, t.result.Counts
				status = f.statusStyle(t).Says(string(t.result.Status))
				if t.point != "" {
					status.Text += ", " + string(t.point)
				}
			} else if s.Restart != methods.NoRestart {
				s.Restarts++
			}
			return line(f.tag(t.style, t.method.Name()), number(1, strconv.Itoa(s.K)), number(2, chart.Number(s.F, 5)), number(3, chart.Number(s.GNorm, 2)),
				number(4, strconv.Itoa(s.Evals())), number(5, strconv.Itoa(s.Restarts)), status, f.dim.Says(t.method.Rule().Formula))
		},
		choose: func(i int) { e.work.view.Select = tracks[i].method.Name() },
	}.draw(f, list, &scroller{cursor: e.selected().style})
}

func (t *theme) statusStyle(track *track) chart.Style {
	switch {
	case track.result.Status != session.Converged:
		return t.bad
	case track.point == session.Saddle || track.point == session.Maximum:
		return t.warn
	}
	return t.good
}

// drawRemark says how the selected method ended or, until then, what it guarantees.
func (e *explore) drawRemark(f *frame, row chart.Area) {
	t := e.selected()
	rule, name := t.method.Rule(), f.series[t.style].Says(t.method.Name()+" ")
	if t.endedBy(e.k()) {
		message := f.dim.Says(t.result.Message)
		if r := t.result; r.Status == session.Converged && r.Iterations > 0 {
			message.Text = "reached " + tuple(r.X, len(r.X)) + ". " + t.point.Advice()
		}
		if row.MeasureSpans(name, message) > row.W {
			row = row.Sub(0, 0, row.Right(0, f.key.Says(" i"), f.dim.Says(" more")), 1)
		}
		row.Line(0, 0, name, message)
		return
	}
	claim := f.dim.Says("has no descent theorem")
	if rule.Guarantee() != "" {
		claim.Text = "claims " + rule.Guarantee()
	}
	row.Line(0, 0, row.Fitting(line(name, f.dim.Says("("+rule.Title+") "), claim), line(name, claim))...)
}
