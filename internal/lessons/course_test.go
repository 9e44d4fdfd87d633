package lessons

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/session"
)

var courseSays = facts{
	"tour": func(s scene) map[string]bool {
		first, fr, sd := s(2, "sd").shown, s(5, "fr").shown, s(8, "sd")
		return map[string]bool{
			"g is (2x, 10y)":                      slices.Equal(first.G, []float64{2 * first.X[0], 10 * first.X[1]}),
			"−g does not point at the minimum":    cosine(first.G, first.X) < 0.9,
			"the search stops at the bottom":      s(3, "sd").slopeLeft() < 1e-8,
			"SD crosses the valley":               s(4, "sd").at(4).X[1]*s(4, "sd").shown.X[1] < 0 && s(4, "sd").shown.X[0] > 0.5,
			"the same first step":                 floats.EqualApprox(fr.X, s(4, "sd").at(1).X, 1e-9),
			"the sum points at the minimum":       cosine(fr.D, fr.X) < -1+1e-12,
			"2 steps and 41":                      s(7, "fr").endsIn(2) && s(7, "sd").endsIn(41),
			"CG has arrived after 67":             s(8, "fr").converged() && s(8, "fr").Iterations == 67,
			"SD is far away, and never converges": floats.Distance(sd.shown.X, []float64{1, 1}, 2) > 0.5 && sd.Status == session.MaxIter && sd.Iterations == 10000,
		}
	},
	"zigzag": func(s scene) map[string]bool {
		sd, narrow := s(4, "sd"), s(5, "sd")
		return map[string]bool{
			"one step on a round bowl":        s(1, "sd").endsIn(1),
			"turns are right angles":          near(cosine(sd.at(0).D, sd.at(1).D), 0, 1e-9) && near(cosine(sd.at(3).D, sd.at(4).D), 0, 1e-9),
			"2/3 at each step":                sd.every(func(step session.Step) bool { return near(sd.steps[step.K+1].GNorm/step.GNorm, 2.0/3, 1e-6) }),
			"41 steps":                        sd.endsIn(41),
			"less than two thirds of the way": narrow.shown.X[0] > 5.0/3,
			"more than 150":                   narrow.Iterations > 150,
			"one step from (5, 0)":            s(6, "sd", "x0", "5, 0").endsIn(1),
		}
	},
	"conjugacy": func(s scene) map[string]bool {
		fr, six := s(5, "fr"), s(8, "fr")
		return map[string]bool{
			"it is that polynomial":     near(s(1, "sd", "x0", "2, 7").steps[0].F, 4-3*14+5*49-3*2-7, 1e-9),
			"the minimum is (3, 1)":     floats.EqualApprox(fr.X, []float64{3, 1}, 1e-9),
			"SD turns partly back":      s(4, "sd").conjugacy(3) < -0.5,
			"CG turns by a right angle": near(fr.conjugacy(1), 0, 1e-9) && fr.endsIn(2),
			"β is ‖g‖²/‖p‖²":            near(math.Sqrt(s(7, "fr").shown.Beta), fr.steps[1].GNorm/fr.steps[0].GNorm, 1e-12),
			"6 steps for 6 variables":   six.endsIn(6) && six.plan.Problem.N == 6,
			"from another start too":    near(s(9, "fr", "x0", "7, -2").conjugacy(1), 0, 1e-9),
		}
	},
	"spectrum": func(s scene) map[string]bool {
		plane, _ := s(1, "sd").model()
		before, after := s(2, "sd").bars(0), s(2, "sd").bars(1)
		start, left, clusters := s(3, "sd").bars(0), s(4, "sd").bars(8), s(8, "fr")
		model, sd := s(5, "sd").model()
		_, cg := s(6, "fr").model()
		bounded := func(steps []session.ModelStep, bound func(int) float64) bool {
			for k, step := range steps {
				if !(step.Error <= bound(k)*(1+1e-9)) {
					return false
				}
			}
			return len(steps) > 10
		}
		return map[string]bool{
			"λ is 1 and 10":              floats.EqualApprox(plane.Eigenvalues, []float64{1, 10}, 1e-6),
			"the steep part falls most":  after[1]/before[1] < after[0]/before[0]/2,
			"8 equal bars, from 1 to 16": len(start) == 8 && near(slices.Min(start), slices.Max(start), 1e-6) && near(s(3, "sd").kappa(), 16, 1e-4),
			"the ends remain":            slices.Max(left[1:7]) < min(left[0], left[7])/3,
			"κ is 100":                   near(model.Kappa, 100, 1e-3),
			"both keep their bounds":     bounded(sd, model.SteepestBound) && bounded(cg, model.CGBound),
			"κ is again about 100":       near(clusters.kappa(), 100, 5),
			"one step removes a cluster": slices.Max(clusters.bars(1)[6:]) < slices.Min(clusters.bars(0)[6:])/10,
			"3 steps for 3 values":       s(9, "fr").endsIn(3) && s(9, "fr").plan.Problem.N == 9,
			"and for the one to try":     s(10, "fr", "n", "5", "func", "x'Ax/2; A = diag(1, 2, 2, 50, 50)").endsIn(3),
		}
	},
	"precondition": func(s scene) map[string]bool {
		const sd, fr = "sd:precond=jacobi", "fr:precond=jacobi"
		return map[string]bool{
			"κ is 9, and SD zigzags":   near(s(1, "sd").kappa(), 9, 1e-4) && s(1, "sd").Iterations > 20,
			"one step in those units":  s(2, sd).endsIn(1),
			"κ is more than 1,000":     s(3, "fr").kappa() > 1000,
			"and then about 3":         near(s(4, fr).kappa(), 3, 0.1),
			"less than half the steps": s(5, fr).converged() && 2*s(5, fr).Iterations < s(5, "fr").Iterations,
			"the two paths are one":    floats.EqualApprox(s(6, "sd").shown.X, s(6, sd).shown.X, 1e-6),
			"a pair gives one step":    s(7, "sd", "precond", "2, 18").endsIn(1),
			"and another is slower":    s(7, "sd", "precond", "9, 1").Iterations > s(7, "sd").Iterations,
		}
	},
	"wolfe": func(s scene) map[string]bool {
		return map[string]bool{
			"12 trials":                 len(s(1, "fr").shown.Trials) == 12,
			"δ cuts off the long steps": s(2, "fr").accepts(0, 1.5),
			"any α that lowers f":       s(3, "fr").accepts(0, 2),
			"the first half is refused": s(4, "fr").accepts(0.5, 2),
			"round the bottom":          s(5, "fr").accepts(0.5, 1.5),
			"within 10%":                s(6, "fr").accepts(0.9, 1.1),
			"there are trials to see":   len(s(7, "fr").shown.Trials) > 2,
		}
	},
	"nonlinear": func(s scene) map[string]bool {
		agree := func(a, b run) bool {
			return a.every(func(step session.Step) bool {
				return step.K >= b.Iterations || near(step.Beta, b.steps[step.K].Beta, 1e-6)
			})
		}
		linear, prp, fr := s(1, "prp").shown.State, s(5, "prp"), s(5, "fr")
		return map[string]bool{
			"g is at right angles to p and d": linear.PowellRatio() < 1e-9 && near(linear.GD, 0, 1e-6),
			"the three agree":                 agree(s(2, "fr"), s(2, "prp")) && agree(s(2, "fr"), s(2, "hs")),
			"with fourth powers they differ":  !agree(s(3, "fr"), s(3, "prp")),
			"far from conjugate":              math.Abs(s(4, "prp").conjugacy(4)) > 0.9,
			"22 steps, and three times that":  prp.endsIn(22) && fr.converged() && near(float64(fr.Iterations)/22, 3, 0.3),
			"almost a right angle at the end": near(s(6, "prp").conjugacy(20), 0, 0.02),
			"the formula to try runs":         s(7, "mine", "beta", "mine: 0.5*g'y/p'p").Iterations > 0,
		}
	},
	"jamming": func(s scene) map[string]bool {
		fr, cured := s(2, "fr"), s(4, "fr:restart=powell")
		return map[string]bool{
			"‖g‖ hardly falls":         fr.steps[60].GNorm > fr.steps[10].GNorm/4 && fr.steps[60].GNorm < fr.steps[10].GNorm,
			"almost at a right angle":  -cosine(fr.shown.D, fr.shown.G) < 0.02,
			"over 100 times as long":   fr.shown.Beta*math.Sqrt(fr.shown.State.DD) > 100*fr.shown.GNorm,
			"β stays close to 1":       fr.every(func(s session.Step) bool { return s.K < 10 || s.K > 60 || near(s.Beta, 1, 0.1) }),
			"Powell's test sees it":    fr.shown.State.PowellRatio() >= methods.PowellLimit,
			"less than half the steps": cured.converged() && cured.Restarts > 0 && 2*cured.Iterations < fr.Iterations,
			"PRP needs no help":        s(5, "prp+").converged() && 2*s(5, "prp+").Iterations < fr.Iterations,
		}
	},
	"rivals": func(s scene) map[string]bool {
		cg, newton, bfgs, lbfgs, momentum := s(2, "prp+"), s(2, "newton"), s(3, "bfgs"), s(4, "lbfgs"), s(5, "momentum")
		return map[string]bool{
			"one step, and two":     s(1, "newton").endsIn(1) && s(1, "prp+").endsIn(2) && s(5, "prp+:search=exact").endsIn(2),
			"all converge":          cg.converged() && newton.converged() && bfgs.converged() && lbfgs.converged(),
			"over 20 times":         newton.Evals() > 20*cg.Evals(),
			"BFGS needs far fewer":  3*bfgs.Evals() < cg.Evals(),
			"L-BFGS still beats CG": lbfgs.Evals() < cg.Evals(),
			"momentum swings past":  momentum.at(10).X[0] < -1 && momentum.at(20).X[0] > 1,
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
}
