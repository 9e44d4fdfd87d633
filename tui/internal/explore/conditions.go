package explore

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/search"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// conditions writes the search's inequalities with the numbers of one trial.
func conditions(f *ui.Frame, room chart.Area, s *race.Line, t search.Trial) (lines [][]chart.Span) {
	if s.Search.Typed() {
		return typedConditions(f, room, s, t)
	}
	task, change := &s.Task, t.F-s.F
	decrease, longEnough := s.Search.Judge(task, t)
	state := func(met bool, name, left string, a float64, holds, fails, right string, b float64) {
		mark, sign := f.Good.Bolder().Says("✓ "), holds
		if !met {
			mark, sign = f.Bad.Says("✗ "), fails
		}
		sides := plot.Distinct(3, a, b)
		lead := ui.Line(mark, f.Dim.Says(fmt.Sprintf("%-10s", name)))
		lines = append(lines, room.Fitting(
			append(slices.Clone(lead), f.Plain.Says(fmt.Sprintf("%s = %s %s %s = %s", left, sides[0], sign, right, sides[1]))),
			append(slices.Clone(lead), f.Plain.Says(fmt.Sprintf("%s %s %s = %s", sides[0], sign, right, sides[1]))),
			append(lead, f.Plain.Says(sides[0]+" "+sign+" "+sides[1]))))
	}
	switch {
	case s.Search.Curvature == search.Zero:
		lines = append(lines, ui.Line(f.Plain.Says(fmt.Sprintf("The step α = %s changes f by %s.", plot.Number(t.Alpha, 6), ui.Num(change)))))
	case decrease == search.Floor || decrease == search.Approximate:
		name := map[search.Decrease]string{search.Floor: "floor", search.Approximate: "approx."}[decrease]
		state(true, name, "φ′(α)", t.Slope, "≤", ">", "(2δ−1)φ′(0)", (2*task.Delta-1)*task.Slope)
	case s.Search.Memory() > 1:
		state(decrease == search.Armijo, "decrease", "φ(α)−f_max", change-task.Rise, "≤", ">", "δαφ′(0)", task.Delta*t.Alpha*task.Slope)
	default:
		state(decrease == search.Armijo, "decrease", "φ(α)−φ(0)", change, "≤", ">", "δαφ′(0)", task.Delta*t.Alpha*task.Slope)
	}
	switch {
	case s.Search.Memory() > 1:
		count := strconv.Itoa(s.Search.Memory())
		lines = append(lines, room.Fitting(
			ui.Line(f.Dim.Says("  f_max = "), f.Plain.Says("φ(0) + "+ui.Num(task.Rise)), f.Dim.Says(", the largest of the last "+count+" values of f")),
			ui.Line(f.Dim.Says("  f_max = "), f.Plain.Says("φ(0) + "+ui.Num(task.Rise)), f.Dim.Says(", of the last "+count))))
	case s.Search.Goldstein() && decrease == search.Floor:
		state(longEnough, "length", "φ′(α)", t.Slope, "≥", "<", "(1−2δ)φ′(0)", (1-2*task.Delta)*task.Slope)
	case s.Search.Goldstein():
		state(longEnough, "length", "φ(α)−φ(0)", change, "≥", "<", "(1−δ)αφ′(0)", (1-task.Delta)*t.Alpha*task.Slope)
	case s.Search.Curvature == search.AnySlope:
	case t.Probe:
		lines = append(lines, ui.Line(f.Dim.Says("  The slope was not measured here.")))
	case s.Search.Curvature == search.Zero:
		lines = append(lines, ui.Line(f.Dim.Says("It leaves "+plot.Number(math.Abs(t.Slope/task.Slope), 2)+" of the slope.")))
	case s.Search.Curvature == search.Strong:
		state(longEnough, "curvature", "|φ′(α)|", math.Abs(t.Slope), "≤", ">", "σ|φ′(0)|", -task.Sigma*task.Slope)
	default:
		state(longEnough, "curvature", "φ′(α)", t.Slope, "≥", "<", "σφ′(0)", task.Sigma*task.Slope)
	}
	return lines
}

// typedConditions writes each condition as it was typed, with its two sides.
func typedConditions(f *ui.Frame, room chart.Area, s *race.Line, t search.Trial) (lines [][]chart.Span) {
	if s.Search.Unconditional() {
		return [][]chart.Span{{f.Dim.Says("α = " + ui.Num(t.Alpha) + " is taken with no test.")}}
	}
	for _, q := range s.Search.Inequalities(&s.Task, t) {
		mark, sign := f.Good.Bolder().Says("✓ "), " ≤ "
		if !(q.Left <= q.Right) {
			mark, sign = f.Bad.Says("✗ "), " > "
		}
		text, sides := f.Dim.Says(q.Text+"  "), f.Plain.Says(strings.Join(plot.Distinct(3, q.Left, q.Right), sign)+"  ")
		lines = append(lines, room.Fitting(ui.Line(mark, text, sides), ui.Line(mark, sides, text)))
	}
	if s.Forced {
		lines = append(lines, ui.Line(f.Warn.Says("The last trial is taken even though it fails.")))
	}
	return lines
}
