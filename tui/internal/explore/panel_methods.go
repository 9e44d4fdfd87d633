package explore

import (
	"math"
	"slices"
	"strconv"

	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// drawMethods lists each method at step k. Spare rows take a line of heads, and then a line about the selected method.
func (e *Screen) drawMethods(f *ui.Frame, a chart.Area) {
	k, tracks := e.K(), e.race.tracks
	list := a
	if a.H >= len(tracks)+2 {
		list = a.Sub(0, 0, a.W, a.H-1)
		e.drawRemark(f, a.Sub(1, a.H-1, a.W-2, 1))
	}
	// With no room for the heads, each number carries its own.
	headless := list.H <= len(tracks)
	layout := layMethods(list, tracks, headless)
	number := func(head, text string) chart.Span {
		if headless {
			text = head + " " + text
		}
		return f.Plain.Says(text)
	}
	var trends []string
	if layout.trends {
		trends = e.trends(trendWidth)
	}
	ui.Table{
		Columns: layout.columns, Rows: len(tracks), Headless: headless,
		Row: func(i int) []chart.Span {
			t := tracks[i]
			s, status := *t.at(k), f.Dim.Says("running")
			if t.endedBy(k) {
				s.F, s.GNorm, s.Counts = t.result.F, t.result.GNorm, t.result.Counts
				status = statusStyle(f.Theme, t).Says(t.ending(layout.minima))
			} else if s.Restart != methods.NoRestart {
				s.Restarts++
			}
			cells := ui.Line(f.Tag(t.style, briefName(t.method.Name(), layout.columns[0].Width-2)), number("k", strconv.Itoa(s.K)), number("f", chart.Number(s.F, 5)), number("‖g‖", chart.Number(s.GNorm, 2)),
				number("evals", strconv.Itoa(s.Evals())), number("restarts", strconv.Itoa(s.Restarts)), status, f.Dim.Says(t.method.Rule().Formula))
			if trends != nil {
				cells = slices.Insert(cells, trendColumn, f.Series[t.style].Says(trends[i]))
			}
			return cells
		},
		Choose: func(i int) { e.work.View.Select = tracks[i].method.Name() },
	}.Draw(f, list, &ui.Scroller{Cursor: e.selected().style})
}

const trendColumn, trendWidth = 4, 12

// methodsLayout is the columns of the list, and which of its luxuries there is room for.
type methodsLayout struct {
	columns        []ui.Column
	minima, trends bool
}

// layMethods gives the numbers their room first, and then the names. What is left goes in turn
// to the restarts, the word "minimum", the sparklines and the formula.
func layMethods(a chart.Area, tracks []*track, headless bool) (l methodsLayout) {
	const gap, fullStatus = 2, len("converged, minimum")
	name, k, evals, status := 8, 3, 3, len("converged")
	for _, t := range tracks {
		last := t.at(session.End)
		name, status = max(name, a.Measure(t.method.Name())+2), max(status, len(t.ending(false)))
		k, evals = max(k, len(strconv.Itoa(last.K))), max(evals, len(strconv.Itoa(max(last.Evals(), t.result.Evals()))))
	}
	number := func(head string, digits int) ui.Column {
		if headless {
			digits += a.Measure(head) + 1
		}
		return ui.Column{Head: head, Width: max(digits, a.Measure(head)), Right: !headless}
	}
	numbers, restarts := []ui.Column{number("k", k), number("f", 11), number("‖g‖", 8), number("evals", evals)}, number("restarts", k)
	room := a.W - ui.CursorWidth - 1 - status - gap
	for _, c := range numbers {
		room -= c.Width + gap
	}
	name = min(name, max(room, 8))
	room -= name
	take := func(width int) bool {
		fits := width <= room
		if fits {
			room -= width
		}
		return fits
	}
	restarts.Spare = !take(restarts.Width + gap)
	l.minima = take(max(0, fullStatus-status))
	if l.minima {
		status = max(status, fullStatus)
	}
	l.columns = slices.Concat([]ui.Column{{Head: "method", Width: name}}, numbers,
		[]ui.Column{restarts, {Head: "status", Width: status}, {Head: "formula", Width: 26, Flexible: true, Spare: true}})
	l.trends = l.minima && !restarts.Spare && take(trendWidth+gap)
	if l.trends {
		l.columns = slices.Insert(l.columns, trendColumn, ui.Column{Width: trendWidth})
	}
	return l
}

var wordKey = textio.Pattern(`:(search|restart|first-trial)=`)

// briefName drops, from a name that would be cut, the keys whose values speak for themselves.
func briefName(name string, width int) string {
	if len(name) <= width {
		return name
	}
	return wordKey().ReplaceAllString(name, ":")
}

// ending says how the run ended, and at what kind of point. The expected kind may go without saying.
func (t *track) ending(sayMinimum bool) string {
	if t.point == "" || t.point == session.Minimum && !sayMinimum {
		return string(t.result.Status)
	}
	return string(t.result.Status) + ", " + string(t.point)
}

// trends returns for each run a sparkline of ‖g‖ up to the step on show. They share
// their scales, so a run that ended sooner has a shorter one. All are empty at the start.
func (e *Screen) trends(width int) []string {
	k, lines := e.K(), make([]string, len(e.race.tracks))
	if k == 0 {
		return lines
	}
	bounds, shortest := chart.NoBox, k
	for _, t := range e.race.tracks {
		bounds = bounds.Join(t.plotted(seriesKey{quantity: session.ChartGNorm}).Bounds(len(t.steps)))
		shortest = min(shortest, len(t.steps))
	}
	heights := chart.Axis{Min: max(bounds.MinPositiveY, e.race.plan.Options.Tol), Max: bounds.MaxY, Scale: chart.Log10}
	steps := make([]int, min(k+1, width))
	for i := range steps {
		steps[i] = i * k / (len(steps) - 1)
		if countAxis(float64(k), float64(shortest), float64(k)).Scale == chart.LogCount {
			steps[i] = max(i, int(math.Round(math.Pow(float64(k), float64(i)/float64(len(steps)-1)))))
		}
	}
	steps[0] = 0
	for i, t := range e.race.tracks {
		var values []float64
		for _, step := range steps {
			values = append(values, t.at(step).GNorm)
			if t.endedBy(step) {
				break
			}
		}
		lines[i] = chart.Sparkline(values, heights)
	}
	return lines
}

func statusStyle(t *ui.Theme, track *track) chart.Style {
	switch {
	case track.result.Status != session.Converged:
		return t.Bad
	case track.point == session.Saddle || track.point == session.Maximum:
		return t.Warn
	}
	return t.Good
}

// drawRemark says how the selected method ended or, until then, what it guarantees.
func (e *Screen) drawRemark(f *ui.Frame, row chart.Area) {
	t := e.selected()
	rule, name := t.method.Rule(), f.Series[t.style].Says(t.method.Name()+" ")
	if t.endedBy(e.K()) {
		message := f.Dim.Says(t.result.Message)
		if r := t.result; r.Status == session.Converged && r.Iterations > 0 {
			message.Text = "reached " + ui.Tuple(r.X, len(r.X)) + ". " + t.advice
		}
		if row.MeasureSpans(name, message) > row.W {
			row = row.Sub(0, 0, row.Right(0, f.Key.Says(" i"), f.Dim.Says(" more")), 1)
		}
		row.Line(0, 0, name, message)
		return
	}
	claim := f.Dim.Says("has no descent theorem")
	if rule.Guarantee() != "" {
		claim.Text = "claims " + rule.Guarantee()
	}
	row.Line(0, 0, row.Fitting(ui.Line(name, f.Dim.Says("("+rule.Title+") "), claim), ui.Line(name, claim))...)
}
