package handout

import (
	"cmp"
	"fmt"
	"math"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
)

func problem(s race.Scene) string {
	p, t := s.Plan.Problem, s.Selected()
	return fmt.Sprintf("The problem is %s, with n = %d, from %s. %s uses the line search %s.", p.Func.Name, p.N, race.Tuple(p.Start(), p.N), t.Name(), race.Conditions(t.Options))
}

// A methodRow is one method at the step on show.
type methodRow struct {
	Name, Title, F, GNorm, Status string
	K, Evals                      int
}

func methodRows(s race.Scene) (rows []methodRow) {
	for _, t := range s.Tracks {
		step, status := t.Standing(s.K())
		rows = append(rows, methodRow{t.Name(), t.Method.Rule().Title, plot.Number(step.F, 5), plot.Number(step.GNorm, 2), status, step.K, step.Evals()})
	}
	return rows
}

// facts gives the numbers that a panel has on the screen, and that its figure lacks.
func facts(s race.Scene, panel session.Panel) (list []string) {
	in, t := s.Step, s.Selected()
	add := func(format string, values ...any) { list = append(list, fmt.Sprintf(format, values...)) }
	switch isMap := panel == session.PanelPath || panel == session.PanelStretched; {
	case panel == session.PanelInspector:
		return working(s)
	case panel == session.PanelFit:
		add("%s: %s", t.Name(), race.NamedTuple(s.Plan.Problem.Func, t.Parameters(s.K())))
		if t.Fit != nil && t.EndedBy(s.K()) {
			for _, p := range t.Fit.Parameters {
				if math.IsNaN(p.Error) {
					add("The data does not determine %s.", p.Name)
				} else {
					add("The standard error of %s is %s.", p.Name, plot.Number(p.Error, 2))
				}
			}
		}
	case panel == session.PanelDescent && in.Directed:
		add("At step %d, %s has r = %s.", in.K, t.Name(), plot.Number(in.Ratio, 4))
	case panel == session.PanelSearch && in.Searching().Floor:
		add("This step is at the rounding floor, so its decrease was judged by the slope.")
	case panel == session.PanelSearch && in.Searching().Taken:
		add("The search took α = %s.", plot.Number(in.Searching().Alpha, 4))
	case panel == session.PanelSearch:
		add("The search failed.")
	case panel == session.PanelStretched || isMap && s.View.Stretch:
		if turn := s.Turn(); plot.Finite(turn) {
			add("On the stretched map, %s last turned by %.0f°.", t.Name(), turn)
		}
	case isMap && s.View.Arrows && in.Turns() && t.Options.Precond == "":
		add("The new direction dₖ is %s away from −gₖ.", in.Degrees())
	}
	return list
}

// working is the step panel: the method's formula, with the numbers of this step.
func working(s race.Scene) []string {
	in := s.Step
	lines := []string{fmt.Sprintf("At step %d, %s %s", in.K, in.Track.Name(), in.Story())}
	add := func(name string, value float64) {
		if plot.Finite(value) {
			lines = append(lines, name+" = "+plot.Number(value, 5))
		}
	}
	for _, v := range in.Values {
		if !v.Vector {
			add(fmt.Sprintf("%s = %s = %s", v.Name, v.Formula, cmp.Or(v.Filled, v.Formula)), v.Value)
		}
	}
	if in.Values == nil {
		return append(lines, in.Track.Method.Rule().Formula)
	}
	lines = append(lines, "g is the gradient here, p the one before, d the old direction, and y = g − p.")
	for _, term := range race.Terms(in.Direction(), in.Values) {
		add("the length of "+term.Label, in.Length(term))
	}
	add("r = "+race.RatioText, in.Ratio)
	add("m = ‖g‖/‖p‖", math.Sqrt(in.State.GG/in.State.PP))
	add("Powell's ratio |gᵀp|/‖g‖²", in.State.PowellRatio())
	add("conjugacy", math.Round(1e6*s.Modelled(in.Track, in.K).Conjugacy)/1e6+0)
	return lines
}
