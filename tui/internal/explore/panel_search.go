package explore

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"cglab/internal/text/names"
	"cglab/search"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

func (e *Screen) drawSearch(f *ui.Frame, r chart.Rect, focused bool) {
	const leastForList = 12
	s := e.curve.shown
	if s == nil {
		f.Remark(f.Panel(r, focused, "Line search").Area, "working…")
		return
	}
	p := f.Panel(r, focused, "Line search", f.Series[s.track.style].Says(s.track.method.Name()), f.Dim.Says(fmt.Sprintf(" · step %d", s.K)))
	p.Keys(s.hints(focused)...)
	if s.samples == nil {
		f.Remark(p.Area, "The run ended at its start, before any search.")
		return
	}
	text, shown := f.At(p.Inset(1, 0)), s.reveal(e.work.View.Trials)
	var lines [][]chart.Span
	if p.H >= leastForList {
		lines = s.trialList(f, text, shown, 2+(p.H-leastForList)/4)
	}
	if shown.partly {
		lines = append(lines, s.trialVerdict(f, text, shown))
	} else if !s.Taken {
		lines = append(lines, ui.Line(f.Bad.Says("✗ failed: "), f.Plain.Says(failures[s.Outcome])))
	}
	lines = append(lines, s.conditions(f, text, shown.judged)...)
	above, below := p.CutBottom(len(lines))
	for i, l := range lines {
		f.At(below.Inset(1, 0)).Line(0, i, l...)
	}
	s.drawCurve(f, ui.PlotRect(above), shown)
	p.Foot(s.legends(f, shown)...)
}

var failures = map[search.Outcome]string{
	search.Unbounded: "φ falls without end", search.Collapsed: "no trial met both conditions",
	search.DomainEdge: "φ falls to the edge of its domain", search.OutOfTrials: "too many trials",
}

// hints offers the keys that act on this search.
func (s *sampledLine) hints(focused bool) (hints []string) {
	if focused {
		hints = append(hints, "} trials")
	}
	switch s.search.Curvature {
	case search.Zero:
		return hints
	case search.AnySlope:
		return append(hints, "d/D δ")
	}
	return append(hints, "d/D δ", "s/S σ")
}

// legends names the lines and the phases, from the fullest wording down.
func (s *sampledLine) legends(f *ui.Frame, shown revealed) [][]chart.Span {
	curve := f.Series[s.track.style]
	full, brief := ui.Line(curve.Says("φ(α) − φ(0)")), ui.Line(curve.Says("φ"))
	name := func(style chart.Style, long, short string) {
		full, brief = append(full, style.Says("  "+long)), append(brief, style.Says("  "+short))
	}
	switch {
	case s.search.Goldstein():
		name(f.Accent, "Goldstein's lines", "Goldstein")
	case s.search.Memory() > 1:
		name(f.Accent, "Armijo line from f_max", "Armijo from f_max")
	case s.search.Curvature != search.Zero:
		name(f.Accent, "Armijo line", "Armijo")
	}
	if len(s.accepted) > 0 {
		name(f.Good, "━ accepted", "━ accepted")
	}
	phases, count := f.Dim.Says("  "+phaseRuns(shown.trials)), f.Dim.Says("  "+names.Counted(len(shown.trials), "trial"))
	fullest := append(slices.Clone(full), phases)
	if slices.ContainsFunc(shown.trials, func(t search.Trial) bool { return t.Probe }) {
		fullest = append(fullest, f.Dim.Says("; grey: value only"))
	}
	return [][]chart.Span{fullest, append(full, phases), append(slices.Clone(brief), phases), {brief[0], phases}, append(brief, count), brief}
}

// heights returns the range of φ(α) − φ(0) to draw.
func (s *sampledLine) heights() chart.Axis {
	low, high := 0.0, 0.0
	for _, t := range s.samples {
		if change := t.F - s.F; !math.IsNaN(change - change) {
			low, high = min(low, change), max(high, change)
		}
	}
	if low < 0 {
		high = -low / 2 // the dip matters, not the walls
	} else if high == 0 {
		low, high = s.Task.Slope*s.reach, -s.Task.Slope*s.reach/2 // rounding has flattened φ
	}
	if s.Task.Rise > 0 {
		// A nonmonotone step may go uphill. Its reference shows too, unless that would flatten the curve.
		high = max(high, 1.2*min(s.decisive().F-s.F, s.Task.Rise))
		if s.Task.Rise < 4*(high-low) {
			high = max(high, 1.2*s.Task.Rise)
		}
	}
	return chart.Axis{Min: low - (high-low)/16, Max: high}
}

func (s *sampledLine) drawCurve(f *ui.Frame, r chart.Rect, shown revealed) {
	task, heights := &s.Task, s.heights()
	plot := chart.NewGraph(f.At(r), chart.Axis{Max: s.reach}, heights)
	for _, span := range s.accepted {
		from := plot.Column(span[0])
		strip := plot.Sub(from, 0, plot.Column(span[1])-from+1, plot.H)
		strip.Tint(f.Band)
		strip.Row(0).Fill('━', f.Good)
	}
	lines := plot.Pen()
	lines.Dotted = true
	rule := func(from, share float64) {
		lines.Lift()
		lines.To(0, from)
		lines.To(s.reach, from+share*s.reach*task.Slope)
	}
	if s.search.Curvature != search.Zero {
		rule(task.Rise, task.Delta)
	}
	if s.search.Goldstein() {
		rule(0, 1-task.Delta)
	}
	lines.Stroke(f.Accent)
	if _, _, inside := plot.Cell(0, task.Rise); !inside {
		plot.Line(0, 0, f.Accent.Says("↑ f_max is "+ui.Num(task.Rise)+" above φ(0) "))
	}
	curve := plot.Pen()
	for _, t := range s.samples {
		curve.To(t.Alpha, t.F-s.F)
	}
	curve.Stroke(f.Series[s.track.style])
	s.drawTrials(f, &plot, shown)
	f.Label(&plot, "α")
}

// conditions writes the search's inequalities with the numbers of one trial.
func (s *sampledLine) conditions(f *ui.Frame, room chart.Area, t search.Trial) (lines [][]chart.Span) {
	task, change := &s.Task, t.F-s.F
	decrease, longEnough := s.search.Judge(task, t)
	state := func(met bool, name, left string, a float64, holds, fails, right string, b float64) {
		mark, sign := f.Good.Bolder().Says("✓ "), holds
		if !met {
			mark, sign = f.Bad.Says("✗ "), fails
		}
		sides := distinctLabels(3, a, b)
		lead := ui.Line(mark, f.Dim.Says(fmt.Sprintf("%-10s", name)))
		lines = append(lines, room.Fitting(
			append(slices.Clone(lead), f.Plain.Says(fmt.Sprintf("%s = %s %s %s = %s", left, sides[0], sign, right, sides[1]))),
			append(slices.Clone(lead), f.Plain.Says(fmt.Sprintf("%s %s %s = %s", sides[0], sign, right, sides[1]))),
			append(lead, f.Plain.Says(sides[0]+" "+sign+" "+sides[1]))))
	}
	switch {
	case s.search.Curvature == search.Zero:
		lines = append(lines, ui.Line(f.Plain.Says(fmt.Sprintf("α = %s changes φ by %s", chart.Number(t.Alpha, 6), ui.Num(change)))))
	case decrease == search.Floor || decrease == search.Approximate:
		name := map[search.Decrease]string{search.Floor: "floor", search.Approximate: "approx."}[decrease]
		state(true, name, "φ′(α)", t.Slope, "≤", ">", "(2δ−1)φ′(0)", (2*task.Delta-1)*task.Slope)
	case s.search.Memory() > 1:
		state(decrease == search.Armijo, "decrease", "φ(α)−f_max", change-task.Rise, "≤", ">", "δαφ′(0)", task.Delta*t.Alpha*task.Slope)
	default:
		state(decrease == search.Armijo, "decrease", "φ(α)−φ(0)", change, "≤", ">", "δαφ′(0)", task.Delta*t.Alpha*task.Slope)
	}
	switch {
	case s.search.Memory() > 1:
		count := strconv.Itoa(s.search.Memory())
		lines = append(lines, room.Fitting(
			ui.Line(f.Dim.Says("  f_max = "), f.Plain.Says("φ(0) + "+ui.Num(task.Rise)), f.Dim.Says(", the largest of the last "+count+" values of f")),
			ui.Line(f.Dim.Says("  f_max = "), f.Plain.Says("φ(0) + "+ui.Num(task.Rise)), f.Dim.Says(", of the last "+count))))
	case s.search.Goldstein() && decrease == search.Floor:
		state(longEnough, "length", "φ′(α)", t.Slope, "≥", "<", "(1−2δ)φ′(0)", (1-2*task.Delta)*task.Slope)
	case s.search.Goldstein():
		state(longEnough, "length", "φ(α)−φ(0)", change, "≥", "<", "(1−δ)αφ′(0)", (1-task.Delta)*t.Alpha*task.Slope)
	case s.search.Curvature == search.AnySlope:
	case t.Probe:
		lines = append(lines, ui.Line(f.Dim.Says("  value only: φ′(α) was not evaluated")))
	case s.search.Curvature == search.Zero:
		lines = append(lines, ui.Line(f.Plain.Says("φ′(α)/φ′(0) = "+ui.Num(t.Slope/task.Slope)), f.Dim.Says("; no δ or σ")))
	case s.search.Curvature == search.Strong:
		state(longEnough, "curvature", "|φ′(α)|", math.Abs(t.Slope), "≤", ">", "σ|φ′(0)|", -task.Sigma*task.Slope)
	default:
		state(longEnough, "curvature", "φ′(α)", t.Slope, "≥", "<", "σφ′(0)", task.Sigma*task.Slope)
	}
	return lines
}
