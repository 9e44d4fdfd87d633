package session

import (
	"context"
	"math"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"cglab/methods"
	"cglab/search"
)

// trueClaims are theorems of every kind, beside those of the catalogue.
var trueClaims = []string{
	"HS; claim d_k'y == 0",
	"param t = 0.7; beta = HS - t*g's/d'y; claim d_k'y == -t*g's",
	"DY; claim beta == g'd_k/p'd; claim beta > 0 and g'd_k < 0 under wolfe",
	"FR; claim g'd_k == -g'g and beta == CD and d_k'd_k == g'g + beta^2*d'd under exact",
	"FR; claim g'd_k <= -(2 - 1/(1 - sigma))*g'g under strong-wolfe, sigma < 1/2",
	"d_k = -(1 + PRP*g'd/g'g)*g + PRP*d; claim g'd_k + g'g == 0; claim norm(d_k) >= norm(g)",
	"d_k = -d'y/p'p*g + FR*d; claim norm(d_k) >= norm(g)",
	"d_k = -g + LS*d + (g'y/p'd)*(g'd/g'g)*g; claim -g'd_k/g'g == 1",
	"b = g'p/p'p; d_k = -g + b*d - g'd/p'p*p; claim g'd_k == -g'g",
	"PRP; claim beta >= 0 under g'p <= g'g; claim if(g'd >= 0, beta*g'd, -beta*g'd)*sign(g'y) >= 0",
	"WYL; claim 0 <= beta <= 2*FR",
	"RMIL; claim norm(d_k) <= norm(g) + norm(g)*norm(y)/norm(d)",
	"HY; claim beta > 0 under wolfe; claim f <= f_prev + delta*p's under wolfe",
	"beta = abs(g'd)/(-p'd)*FR; claim -1/(1 - sigma^2) <= g'd_k/g'g <= -(1 - 2*sigma^2)/(1 - sigma^2) under strong-wolfe, sigma < 0.7",
	"beta = 0; claim g'p == 0 and g'y == g'g and y'y == g'g + p'p and PRP == FR under exact",
	"PRP; restart if g'd_k > -0.01*g'g; claim g'd_k <= -0.01*g'g",
	"t = 1 + abs(g'd)/(-p'd); d_k = -t*g + (g'g - (g'd)^2/d'd)/max(p'p, d'y)*d; claim g'd_k < 0 under wolfe",
}

func provedRules(t testing.TB) []*methods.Rule {
	rules := slices.DeleteFunc(methods.All(), func(r *methods.Rule) bool { return r.Name == "amro" || r.Guarantee() == "" })
	for _, text := range trueClaims {
		m, err := methods.Parse(text, text)
		if err != nil {
			t.Fatal(err)
		}
		rules = append(rules, m.Rule())
	}
	return rules
}

func typedPlan(t *testing.T, rule string, settings ...string) Plan {
	m, err := methods.Parse(rule, "typed")
	if err != nil {
		t.Fatal(err)
	}
	p := plan(t, settings...)
	p.Methods = []methods.Method{m}
	return p
}

func refuseViolations(t rapid.TB, p Plan) func(*Detail) {
	return func(d *Detail) {
		if d.Verdict == methods.Violated {
			t.Fatalf("%s under %s, step %d: %+v", p.Methods[0].Name(), p.Options.Search.Name, d.K, *d.Nearest())
		}
	}
}

func TestTrueClaimsHoldUnderEverySearch(t *testing.T) {
	rules := provedRules(t)
	searches := search.All()
	for _, spec := range []string{"edge:at=-0.999999999", "edge:at=0.999999999"} {
		edge, err := search.Find(spec)
		if err != nil {
			t.Fatal(err)
		}
		searches = append(searches, edge)
	}
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlan(t, rules)
		p.Options.Tol, p.Options.MaxIter = 1e-300, 60 // on into the rounding floor
		for _, p.Options.Search = range searches {
			solve(t, p, refuseViolations(t, p))
		}
	})
}

// A million equal terms round the same way, which is the worst case for an inner product.
func TestClaimsAtAMillionVariables(t *testing.T) {
	const all = "t = d'y/p'p; d_k = -t*g + FR*d; claim g'd_k == -g'g; claim norm(d_k) >= norm(g); claim d_k'y == -t*g'y + FR*d'y"
	p := typedPlan(t, all+"; claim g'd_k <= -1.00001*g'g", "n", "1000000", "max-iter", "6")
	solve(t, p, func(d *Detail) {
		for i, c := range d.Checks {
			if planted := i == 3; d.K > 0 && (c.Verdict == methods.Violated) != planted || d.K > 0 && c.Verdict == methods.NoClaim {
				t.Errorf("step %d: %+v", d.K, c)
			}
		}
	})
}

func TestFalseClaimsAreCaught(t *testing.T) {
	for rule, search := range map[string]string{
		"HS; claim d_k'y == 1e-9*g'g":                                       "strong-wolfe",
		"PRP; claim d_k'y == 0":                                             "strong-wolfe",
		"PRP; claim beta >= 0":                                              "strong-wolfe",
		"max(PRP, 0); claim beta > 0":                                       "strong-wolfe",
		"FR; claim norm(d_k) <= 2*norm(g) under wolfe":                      "wolfe",
		"FR; claim beta < 1 or g'd_k > 0":                                   "wolfe",
		"FR; claim beta == PRP under exact":                                 "exact",
		"FR; claim g'd_k <= -1.000001*g'g under exact":                      "exact",
		"FR; claim g'd_k <= -0.91*g'g under strong-wolfe":                   "edge:at=0.99999",
		"HS; theta = -g'd/d'y; claim g'd_k == -(1 + 1e-10)*g'g":             "armijo",
		"d_k = -d'y/p'p*g + FR*d; claim g'd_k <= -(1 + 1e-9)*g'g":           "weak-bisection",
		"PRP; restart if g'd_k > -0.5*g'g; claim g'd_k <= -g'g under k > 3": "wolfe",
	} {
		r := solve(t, typedPlan(t, rule, "search", search, "max-iter", "200"), func(d *Detail) {
			if c := d.Nearest(); d.Verdict == methods.Violated && c.Excess < c.Allowance || d.Verdict == methods.OK && c.Excess > c.Allowance {
				t.Errorf("%s, step %d is %v: %+v", rule, d.K, d.Verdict, c)
			}
		})
		if r.Violations == 0 {
			t.Errorf("%s: no violation in %d checked steps", rule, r.Claims)
		}
	}
}

func TestHypothesesDecideWhatIsChecked(t *testing.T) {
	for _, c := range []struct{ under, search, whyNot string }{
		{"wolfe", "weak-bisection", ""},
		{"wolfe", "exact", ""},
		{"wolfe", "armijo", "needs Wolfe steps"},
		{"strong-wolfe, sigma <= 0.1", "zoom", ""},
		{"strong-wolfe", "wolfe", "needs strong Wolfe steps"},
		{"exact", "strong-wolfe", "needs exact steps"},
		{"wolfe, sigma < 0.1", "wolfe", "needs σ < 0.1"},
	} {
		p := typedPlan(t, "DY; claim beta > -1e300 under "+c.under, "search", c.search, "max-iter", "8")
		r := solve(t, p, func(d *Detail) {
			if d.Directed && d.K > 0 && (d.NoClaim != c.whyNot || d.BandVerdict != methods.NoClaim) {
				t.Errorf("%+v, step %d: %q", c, d.K, d.NoClaim)
			}
		})
		if unmet := Unmet(p.Methods[0], p.Options); unmet != c.whyNot || (r.Claims == 7) != (unmet == "") {
			t.Errorf("%+v: %d steps were checked, and the options lack %q", c, r.Claims, unmet)
		}
	}
}

func TestTheSolverTakesTheRulesDirectionAndRestarts(t *testing.T) {
	const rule = "t = s's/s'y; d_k = -t*g + 0.1*(g'p*d - g'd*p)/p'p*t; restart if mod(k, 3) == 0 to -2*g + 0.01*g'd/d'd*d"
	p := typedPlan(t, rule, "func", "ext-wood", "n", "4", "on-ascent", "stop", "max-iter", "40")
	run, err := NewRun(p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(err)
	}
	var prev, dir []float64
	var alpha float64
	for d := run.Advance(); d.Taken; d = run.Advance() {
		want, cause := floats.ScaleTo(make([]float64, 4), -1, d.G), methods.NoRestart
		switch {
		case d.K == 0:
		case d.K%3 == 0:
			floats.Scale(2, want)
			floats.AddScaled(want, 0.01*dot(d.G, dir)/dot(dir, dir), dir)
			cause = methods.ByRule
		default:
			floats.AddScaled(want, 0.1*dot(d.G, prev)/dot(prev, prev), dir)
			floats.AddScaled(want, -0.1*dot(d.G, dir)/dot(prev, prev), prev)
			floats.Scale(alpha*dot(dir, dir)/(dot(dir, d.G)-dot(dir, prev)), want)
		}
		if floats.Distance(d.D, want, 2) > 1e-10*floats.Norm(want, 2) || d.Restart != cause {
			t.Fatalf("step %d searched %v (%q), want %v", d.K, d.D, d.Restart, want)
		}
		prev, dir, alpha = slices.Clone(d.G), slices.Clone(d.D), d.Alpha
	}
	in, err := run.Inspect(context.Background(), 20, 1, 2)
	if err != nil {
		t.Fatal(err)
	}
	if sum := in.Parts[0][1] + in.Parts[1][1] + in.Parts[2][1]; math.Abs(sum/in.D[2]-1) > 1e-9 || run.Result().Restarts != 13 {
		t.Errorf("the parts come to %v of %v, with %d restarts", sum, in.D[2], run.Result().Restarts)
	}
}

func TestClaimsAndRestartsAllocateNothing(t *testing.T) {
	for _, method := range []string{"shanno", "ttdes", "tas"} {
		p := plan(t, "func", "ext-powell", "n", "100", "method", method, "tol", "1e-300")
		solver, err := NewSolver(p.Problem, p.Methods[0], p.Options)
		if err != nil {
			t.Fatal(err)
		}
		if allocs := testing.AllocsPerRun(20, func() { solver.Step().Nearest() }); allocs != 0 || solver.Done() {
			t.Errorf("%s: %v allocations a step, in %d steps", method, allocs, solver.k)
		}
	}
}

// Far out on an exponential, the terms of a direction can be a million times its length. The induction carries their rounding on.
func TestInheritedRoundingIsNoViolation(t *testing.T) {
	for start := 20; start < 120; start++ {
		p := typedPlan(t, "d_k = -d'y/p'p*g + FR*d; claim norm(d_k) >= norm(g)",
			"func", "hager", "n", "1", "x0", strconv.Itoa(start), "search", "goldstein", "first-step", "0.02", "max-iter", "10")
		if r := solve(t, p, refuseViolations(t, p)); r.Claims == 0 && r.Iterations > 1 {
			t.Errorf("from %d, nothing was checked", start)
		}
	}
}

func TestWhatExcusesAStep(t *testing.T) {
	const uphill = "d_k = g; claim g'd_k < 0"
	for _, c := range []struct {
		rule, whyNot string // "" if step 1 is violated
		settings     []string
	}{
		{uphill, "", nil},
		{uphill, "", []string{"restart", "every:2"}},
		{uphill + "; restart if k > 0 to 2*g", "", nil},
		{uphill + "; restart if k > 0", discarded, nil},
		{uphill, discarded, []string{"restart", "every:1"}},
		{uphill, roundedGradient, []string{"func", "100000x^2 + x/3", "x0", "0.7", "search", "exact", "tol", "0"}},
		{uphill, roundedGradient, []string{"func", "1e9*(x - 333.31)^2 + x/3", "x0", "333.3", "search", "exact", "tol", "0"}},
		{uphill, "", []string{"func", "1e12*(y - 2e-6)^2 + (x - 1e6)^2", "x0", "1000001,1e-6", "search", "exact"}},
		{"FR; claim f < f_prev - 1", "", []string{"func", "x^2 + 3y^2", "x0", "1e-3,1e-3"}},
		{"FR; claim f < f_prev - 1", roundedFall, []string{"func", "1 + x^2 + 3y^2", "x0", "1e-9,1e-9", "tol", "0"}},
	} {
		var step Step
		solve(t, typedPlan(t, c.rule, append(c.settings, "max-iter", "2")...), func(d *Detail) {
			if d.K == 1 {
				step = d.Step
			}
		})
		if step.NoClaim != c.whyNot || (step.Verdict == methods.Violated) != (c.whyNot == "") {
			t.Errorf("%s with %q: step 1 is %v (%q)", c.rule, c.settings, step.Verdict, step.NoClaim)
		}
	}
}

// Solve skips the bounds on rounding where a claim plainly holds. That must change no count.
func TestSolveJudgesAsSteppingDoes(t *testing.T) {
	amro, _ := methods.Find("amro")
	rules := append(provedRules(t), amro.Rule(), typedPlan(t, "PRP; claim -1.01 < g'd_k/g'g < -0.99; claim beta > 0 under wolfe").Methods[0].Rule())
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlan(t, rules)
		p.Options.Search, p.Options.Tol, p.Options.MaxIter = rapid.SampledFrom(search.All()).Draw(t, "search"), 1e-300, 60
		solver, err := NewSolver(p.Problem, p.Methods[0], p.Options)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := solver.Solve(context.Background()), solve(t, p); got.Counts != want.Counts {
			t.Fatalf("%s: %+v, want %+v", got.Method, got.Counts, want.Counts)
		}
	})
}
