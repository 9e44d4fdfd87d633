package explore

import (
	"strconv"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// drawMethods lists each method at step k, under a line of heads if there is room.
func (e *Screen) drawMethods(f *ui.Frame, list chart.Area) {
	k, tracks := e.K(), e.race.Tracks
	// With no room for the heads, each number carries its own.
	headless := list.H <= len(tracks)
	layout := layMethods(list, tracks, headless)
	number := func(head, text string) chart.Span {
		if headless {
			text = head + " " + text
		}
		return f.Plain.Says(text)
	}
	var trends [][]float64
	var heights plot.Axis
	if layout.trends {
		trends, heights = e.scene().Trends(trendWidth)
	}
	ui.Table{
		Columns: layout.columns, Rows: len(tracks), Headless: headless,
		Row: func(i int) []chart.Span {
			t := tracks[i]
			s, standing := t.Standing(k)
			status := f.Dim.Says(standing)
			if t.EndedBy(k) {
				status = statusStyle(f.Theme, t).Says(ending(t, layout.minima))
			}
			trend := ""
			if trends != nil {
				trend = chart.Sparkline(trends[i], heights)
			}
			return ui.Line(f.Tag(t.Style, briefName(t.Name(), layout.name-2)), f.Plain.Says(t.Method.Rule().Title),
				number("k", strconv.Itoa(s.K)), number("f", plot.Number(s.F, 5)), number("‖g‖", plot.Number(s.GNorm, 2)), f.Of(t.Style).Says(trend),
				number("evals", strconv.Itoa(s.Evals())), number("restarts", strconv.Itoa(s.Restarts)), status)
		},
		Choose: func(i int) { e.work.View.Select = tracks[i].Method.Name() },
	}.Draw(f, list, &ui.Scroller{Cursor: int(e.selected().Style)})
}

const trendWidth = 12

// methodsLayout is the columns of the list, and which of its luxuries there is room for.
type methodsLayout struct {
	columns        []ui.Column
	name           int
	minima, trends bool
}

// layMethods gives the numbers their room first, and then the names. What is left goes in turn
// to the restarts if there are any, the full names, the word "minimum" and the sparklines.
func layMethods(a chart.Area, tracks []*race.Track, headless bool) (l methodsLayout) {
	const gap, fullStatus, leastTitle = 2, len("converged, minimum"), 16
	name, title, k, evals, status, restarted := 6, 0, 2, 3, len("on its way"), false
	for _, t := range tracks {
		last := t.At(session.End)
		name, title, status = max(name, a.Measure(t.Name())+2), max(title, a.Measure(t.Method.Rule().Title)), max(status, len(ending(t, false)))
		k, evals = max(k, len(strconv.Itoa(last.K))), max(evals, len(strconv.Itoa(max(last.Evals(), t.Result.Evals()))))
		restarted = restarted || max(last.Restarts, t.Result.Restarts) > 0
	}
	number := func(head string, digits int) ui.Column {
		if headless {
			digits += a.Measure(head) + 1
		}
		return ui.Column{Head: head, Width: max(digits, a.Measure(head)), Right: !headless}
	}
	steps, height, slope, cost, restarts := number("k", k), number("f", 10), number("‖g‖", 7), number("evals", evals), number("restarts", k)
	room := a.W - ui.CursorWidth - 1 - status - gap - (steps.Width + height.Width + slope.Width + cost.Width + 4*gap)
	l.name = min(name, max(room, 8))
	room -= l.name
	take := func(width int) bool {
		fits := width <= room
		if fits {
			room -= width
		}
		return fits
	}
	restarts.Hidden = !restarted || !take(restarts.Width+gap)
	title = min(title, max(room-gap, leastTitle))
	titled := title > 0 && take(title+gap)
	if l.minima = take(max(0, fullStatus-status)); l.minima {
		status = max(status, fullStatus)
	}
	l.trends = l.minima && take(trendWidth+gap)
	if l.trends && !headless && take(len("evaluations")-cost.Width) {
		cost.Head = "evaluations"
	}
	l.columns = []ui.Column{
		{Head: "method", Width: l.name}, {Width: title, Hidden: !titled}, steps, height, slope,
		{Width: trendWidth, Hidden: !l.trends}, cost, restarts, {Head: "status", Width: status},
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
func ending(t *race.Track, sayMinimum bool) string {
	if t.Point == "" || t.Point == session.Minimum && !sayMinimum {
		return string(t.Result.Status)
	}
	return string(t.Result.Status) + ", " + string(t.Point)
}

func statusStyle(t *ui.Theme, track *race.Track) chart.Style {
	switch {
	case track.Result.Status != session.Converged:
		return t.Bad
	case track.Point == session.Saddle || track.Point == session.Maximum:
		return t.Warn
	}
	return t.Good
}

func (e *Screen) explainMethods() ui.Topic {
	topic := ui.Topic{Title: "The methods", Word: "panel methods", Keys: "tab m b a"}
	for _, t := range e.race.Tracks {
		rule := t.Method.Rule()
		topic.Values = append(topic.Values, ui.Value{Symbol: t.Name(), Meaning: strings.TrimPrefix(rule.Title+": "+rule.Formula, ": ")})
	}
	topic.Values = append(topic.Values, ui.Value{Symbol: "β", Meaning: "how much of the old direction is kept. " + setup.Notation})
	return topic
}
