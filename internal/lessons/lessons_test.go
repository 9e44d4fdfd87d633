package lessons

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// run is one method of a scene, solved.
type run struct {
	session.Result
	steps []session.Step
	shown *session.Inspection // the step that the scene shows
	plan  session.Plan
	*session.Run
}

// scene gives the runs of a lesson's scenes, by their number from 1 and the method's name.
type scene func(number int, method string) run

func solveScene(t *testing.T, s session.Scene, method string) run {
	plan, err := s.Setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(plan.Methods, func(m methods.Method) bool { return m.Name() == method })
	if i < 0 {
		t.Fatalf("the scene does not run %s", method)
	}
	r, err := session.NewRun(plan.Problem, plan.Methods[i], plan.Options)
	for err == nil && !r.Done() {
		r.Advance()
	}
	if err != nil {
		t.Fatal(err)
	}
	solved := run{Result: r.Result(), steps: r.Steps(), plan: plan, Run: r}
	solved.shown = solved.at(s.View.Step)
	return solved
}

func (r run) at(k int) *session.Inspection {
	in, _ := r.Inspect(context.Background(), k, 0, 0)
	return in
}

func (r run) converged() bool { return r.Status == session.Converged }
func (r run) keptBand() bool  { return r.Claims == r.Iterations && r.Violations == 0 }

func (r run) every(test func(session.Step) bool) bool {
	return !slices.ContainsFunc(r.steps[:r.Iterations], func(s session.Step) bool { return !test(s) })
}

func (r run) some(test func(session.Step) bool) bool { return slices.ContainsFunc(r.steps, test) }

// accepted returns the range of α that the shown search accepts, in units of the minimiser of its parabola.
func (r run) accepted() (from, to float64) {
	line, _ := r.shown.Line()
	_, slope := line.ValueSlope(1)
	best := r.shown.Task.Slope / (r.shown.Task.Slope - slope)
	from = math.Inf(1)
	for share := 0.005; share < 3; share += 0.01 {
		t := search.Trial{Alpha: share * best}
		t.F, t.Slope = line.ValueSlope(t.Alpha)
		if decrease, curvature := r.plan.Options.Search.Judge(&r.shown.Task, t); decrease != search.TooHigh && curvature {
			from, to = min(from, share), share
		}
	}
	return from, to
}

func (r run) accepts(from, to float64) bool {
	a, b := r.accepted()
	return math.Abs(a-from) < 0.011 && math.Abs(b-to) < 0.011
}

// slopeLeft returns |φ′(α)/φ′(0)| of the shown step.
func (r run) slopeLeft() float64 {
	return math.Abs(r.shown.Trials[len(r.shown.Trials)-1].Slope / r.shown.Task.Slope)
}

func cosine(a, b []float64) float64 { return floats.Dot(a, b) / floats.Norm(a, 2) / floats.Norm(b, 2) }

func ratioIsMinusOne(s session.Step) bool { return math.Abs(s.Ratio+1) < 1e-9 }

// says maps each lesson to what its text says will happen.
var says = map[string]func(scene) map[string]bool{
	"tour": func(s scene) map[string]bool {
		tmr1, tths, fr := s(2, "tmr1"), s(2, "tths"), s(2, "fr")
		return map[string]bool{
			"all three converge":  tmr1.converged() && tths.converged() && fr.converged(),
			"FR comes last":       fr.Iterations > max(tmr1.Iterations, tths.Iterations),
			"TMR1 keeps its band": s(3, "tmr1").keptBand(),
			"there are trials":    len(s(4, "tmr1").shown.Trials) > 1,
			"β adds a part":       s(5, "tmr1").shown.Beta > 0,
		}
	},
	"zigzag": func(s scene) map[string]bool {
		sd, fr := s(2, "sd"), s(3, "fr")
		return map[string]bool{
			"turns are right angles":     math.Abs(cosine(sd.at(3).D, sd.at(4).D)) < 1e-9,
			"the same share each time":   math.Abs(sd.steps[21].GNorm/sd.steps[20].GNorm-sd.steps[3].GNorm/sd.steps[2].GNorm) < 1e-6,
			"more than 80 steps":         sd.converged() && sd.Iterations > 80,
			"it points at the minimum":   cosine(fr.shown.D, fr.shown.X) < -1+1e-12,
			"FR ends in two steps":       s(4, "fr").converged() && s(4, "fr").Iterations == 2,
			"8 steps for 8 variables":    s(5, "fr").Iterations == 8 && s(5, "prp").Iterations == 8 && s(5, "hs").Iterations == 8,
			"on one and the same path":   floats.EqualApprox(s(5, "fr").at(5).X, s(5, "hs").at(5).X, 1e-9),
			"steepest descent lags then": s(5, "sd").Iterations > 8,
		}
	},
	"wolfe": func(s scene) map[string]bool {
		return map[string]bool{
			"any α that lowers f":       s(1, "prp+").accepts(0, 2),
			"ends just past the lowest": s(2, "prp+").accepts(0, 1.2),
			"the first half is refused": s(3, "prp+").accepts(0.5, 2),
			"centred on the lowest":     s(4, "prp+").accepts(0.5, 1.5),
			"within 10%":                s(5, "prp+").accepts(0.9, 1.1),
		}
	},
	"jamming": func(s scene) map[string]bool {
		fr, cured := s(2, "fr"), s(3, "fr:restart=powell")
		return map[string]bool{
			"‖g‖ hardly changes":       fr.steps[60].GNorm > fr.steps[10].GNorm/4 && fr.steps[60].GNorm < fr.steps[10].GNorm,
			"almost at right angles":   -cosine(fr.shown.D, fr.shown.G) < 0.1,
			"βd dwarfs −g":             fr.shown.Beta*math.Sqrt(fr.shown.State.DD) > 10*fr.shown.GNorm,
			"β is close to 1":          math.Abs(fr.shown.Beta-1) < 0.1,
			"Powell's test sees it":    fr.shown.State.PowellRatio() >= methods.PowellLimit,
			"less than half the steps": cured.converged() && cured.Restarts > 0 && 2*cured.Iterations < fr.Iterations,
			"PRP needs no help":        s(4, "prp+").converged() && 2*s(4, "prp+").Iterations < fr.Iterations,
		}
	},
	"uphill": func(s scene) map[string]bool {
		prp, tmr1 := s(1, "prp"), s(3, "tmr1")
		return map[string]bool{
			"PRP turns uphill near the minimum": prp.Status == session.NotDescent && prp.shown.Ratio > 0 && prp.F < 0.01,
			"the gradient shrank a lot":         prp.shown.State.GG < prp.shown.State.PP/25,
			"TMR1 keeps its band and converges": tmr1.keptBand() && tmr1.converged(),
			"no claim at σ = 0.6":               s(4, "tmr1").Claims == 0,
			"a restart cures PRP":               s(5, "prp").converged() && s(5, "prp").some(func(s session.Step) bool { return s.Restart == methods.Ascent }),
		}
	},
	"three-term": func(s scene) map[string]bool {
		return map[string]bool{
			"HS wanders":            s(1, "hs").some(func(s session.Step) bool { return s.Directed && math.Abs(s.Ratio+1) > 0.3 }),
			"there are three parts": math.Abs(s(2, "tths").shown.Theta) > 0.01,
			"the ratio is −1":       s(3, "tths").every(ratioIsMinusOne) && s(3, "ttprp").every(ratioIsMinusOne) && s(3, "ttrmil").every(ratioIsMinusOne),
			"under any search":      s(4, "tths").keptBand(),
			"several times slower":  s(4, "tths").Iterations > 3*s(3, "tths").Iterations,
		}
	},
	"amro": func(s scene) map[string]bool {
		first, second := s(2, "amro").shown, s(3, "amro").shown
		state := second.State
		m := math.Sqrt(state.GG / state.PP)
		return map[string]bool{
			"the usual start agrees":   s(1, "amro").keptBand() && s(1, "amro").steps[1].Band == methods.Band{Low: -1.25, High: -0.75},
			"0.54 meets strong Wolfe":  first.Alpha == 0.54 && len(first.Trials) == 1 && !first.Floor,
			"r = −0.54 is a violation": math.Abs(second.Ratio+0.54) < 0.005 && second.Verdict == methods.Violated,
			"m is about ten":           m > 8 && m < 12,
			"most of ‖d‖² is lost":     state.DD-m*state.GD < state.DD/2,
			"it even turns uphill":     s(5, "amro").some(func(s session.Step) bool { return s.Verdict == methods.Violated && s.Ratio > 0 }),
		}
	},
	"exact": func(s scene) map[string]bool {
		return map[string]bool{
			"a hair's breadth":                floats.Distance(s(1, "mhs").at(5).X, s(1, "mhs").shown.X, 2) < 0.01,
			"five steps are the same":         floats.EqualApprox(s(1, "mhs").at(5).X, s(3, "mhs").at(5).X, 1e-6),
			"it is far off after 1,000 steps": s(2, "mhs").Status == session.MaxIter && s(2, "mhs").F > 1,
			"then far lower":                  s(3, "mhs").shown.F < s(1, "mhs").shown.F/10,
			"23 steps":                        s(5, "mhs").converged() && s(5, "mhs").Iterations == 23,
		}
	},
	"walls": func(s scene) map[string]bool {
		near := func(ratio, wall float64) bool { return math.Abs(ratio-wall) < 0.02 }
		fr, short, long, mixed := s(2, "fr"), s(3, "cd"), s(4, "cd"), s(5, "fr")
		return map[string]bool{
			"r lies flat":             s(1, "fr").every(ratioIsMinusOne),
			"FR sinks to its wall":    fr.keptBand() && fr.steps[2].Ratio < fr.steps[1].Ratio && near(fr.steps[8].Ratio, -1/0.6),
			"CD is at its lower wall": short.keptBand() && short.every(func(s session.Step) bool { return s.K == 0 || near(s.Ratio, -1.4) }),
			"and then at the upper": long.Violations == 0 && long.every(func(s session.Step) bool {
				return s.K == 0 || s.K > 20 || s.Verdict != methods.NoClaim && near(s.Ratio, -0.6)
			}),
			"where it has jammed":    long.steps[20].GNorm > 0.99*long.steps[10].GNorm,
			"a mixture reaches FR's": mixed.keptBand() && near(mixed.shown.Ratio, -2+1/0.6) && mixed.steps[5].Alpha == 0.4224,
		}
	},
	"winner": func(s scene) map[string]bool {
		return map[string]bool{
			"TMR1 wins by far":     s(1, "tmr1").converged() && 3*s(1, "tmr1").Iterations < s(1, "dy").Iterations,
			"then Dai–Yuan wins":   s(2, "dy").converged() && s(2, "dy").Iterations < s(2, "tmr1").Iterations,
			"far from the middle":  s(3, "tmr1").slopeLeft() > 0.25,
			"the copies are those": s(4, "dy:search=bisection").Counts == s(2, "dy").Counts,
		}
	},
	"fit": func(s scene) map[string]bool {
		end := s(3, "prp+")
		fit := end.plan.Problem.Fit(end.X)
		a, b := fit.Parameters[0], fit.Parameters[1]
		return map[string]bool{
			"close after three steps": end.steps[3].F < end.steps[0].F/20,
			"the answer":              end.converged() && fmt.Sprintf("%.0f %.0f %.5f %.5f", a.Value, a.Error, b.Value, b.Error) == "501 2 0.00300 0.00003",
			"170,000 times":           math.Abs(a.Value/b.Value-170_000) < 5000,
			"a has hardly changed":    s(4, "sd").Status == session.MaxIter && s(4, "sd").X[0] < 310,
			"at a higher cost":        s(4, "prp+").converged() && s(4, "prp+").Evals() > 2*end.Evals(),
			"all arrive":              s(5, "sd").converged() && s(5, "prp+").converged() && s(5, "lm").converged(),
		}
	},
	"floor": func(s scene) map[string]bool {
		strict, floor := s(1, "prp+"), s(3, "prp+")
		return map[string]bool{
			"f is about −44,744, 7e-12 apart": math.Round(strict.F) == -44744 && math.Abs(math.Nextafter(strict.F, 0)-strict.F-7e-12) < 1e-12,
			"strict stalls":                   strict.Status == session.Stalled,
			"on a failed search":              strict.shown.Trials != nil && !strict.shown.Taken,
			"the last step is marked floor":   floor.steps[floor.Iterations-1].Floor,
			"it converges":                    s(4, "prp+").converged(),
		}
	},
}

func TestWhatEachLessonSaysHappens(t *testing.T) {
	if len(All()) != len(says) {
		t.Errorf("%d lessons, but checks for %d", len(All()), len(says))
	}
	for _, lesson := range All() {
		t.Run(lesson.Name, func(t *testing.T) {
			facts := says[lesson.Name](func(number int, method string) run { return solveScene(t, lesson.Scenes[number-1], method) })
			for fact, holds := range facts {
				if !holds {
					t.Errorf("not so: %s", fact)
				}
			}
		})
	}
}
