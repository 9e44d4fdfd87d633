package session

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"cglab/funcs"
	"cglab/methods"
	"cglab/search"
)

// refusal returns the error of a set-up made from pairs of a setting and its value.
func refusal(settings ...string) error {
	setup := DefaultSetup()
	for pair := range slices.Chunk(settings, 2) {
		if err := setup.Set(pair[0], pair[1]); err != nil {
			return err
		}
	}
	_, err := setup.Plan()
	return err
}

func methodNames(p Plan) string {
	var list []string
	for _, m := range p.Methods {
		list = append(list, m.Name())
	}
	return strings.Join(list, " ")
}

func TestAMethodsOwnSettingsActAsTheSetUpsWould(t *testing.T) {
	for own, shared := range map[string][]string{
		"fr:restart=powell":                        {"method", "fr", "restart", "powell"},
		"fr:restart=every:3n,adaptive":             {"method", "fr", "restart", "adaptive,every:3n"},
		"fr:search=bisection:sigma=0.4":            {"method", "fr", "search", "bisection", "sigma", "0.4"},
		"andrei:delta=2:c1=0.05:first-trial=one":   {"method", "andrei:delta=2", "delta", "0.05", "first-trial", "one"},
		"dprp:search=armijo:rho=0.3:mu=2":          {"method", "dprp:mu=2", "search", "armijo:rho=0.3"},
		"prp:search=weak-bisection:on-ascent=stop": {"method", "prp", "search", "weak-bisection", "on-ascent", "stop"},
	} {
		p := plan(t, "method", own)
		got, want, plain := solve(t, p), solve(t, plan(t, shared...)), solve(t, plan(t, shared[:2]...))
		if got.Counts != want.Counts || got.F != want.F || got.Counts == plain.Counts {
			t.Errorf("%s: %+v, want %+v", own, got.Counts, want.Counts)
		}
		if again := plan(t, "method", got.Method); methodNames(again) != got.Method {
			t.Errorf("%s reads back as %s", got.Method, methodNames(again))
		}
	}
}

func TestATypedRuleCanRaceItself(t *testing.T) {
	for named, want := range map[string]string{
		"fr":                         "fr mine rule2",
		"mine:restart=powell,fr":     "mine:restart=powell fr rule2",
		"rule2,rule2:sigma=0.4,mine": "rule2 rule2:sigma=0.4 mine",
	} {
		p := plan(t, "beta", "mine: g'g/p'p", "beta", "g'y/p'p", "method", named)
		again, err := p.Setup().Plan()
		if methodNames(p) != want || err != nil || methodNames(again) != want {
			t.Errorf("%s runs %s and then %s (%v), want %s", named, methodNames(p), methodNames(again), err, want)
		}
	}
}

func TestRefusedSettings(t *testing.T) {
	for want, settings := range map[string][]string{
		"Wolfe's δ is c1 here":         {"method", "fr:delta=0.01"},
		"can also have its own search": {"method", "fr:serch=zoom"},
		"fr:c1=0.3: σ = 0.1 is below":  {"method", "fr:c1=0.3"},
		"sigma is given twice":         {"method", "fr:sigma=0.2:c2=0.3"},
		"two methods are called":       {"method", "fr:sigma=0.2,fr:c2=1/5"},
		"whole period":                 {"restart", "every:0n"},
		"give each α above 0":          {"steps", "1,-1"},
		"how many steps":               {"steps", "1,...,1"},
		"goldstein needs δ < 0.5":      {"search", "goldstein", "delta", "0.5"},
		"unknown stopping test":        {"stop", "never"},
		"is not a number":              {"x0", "1 pi"},
	} {
		if err := refusal(settings...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", settings, err, want)
		}
	}
	if err := refusal("search", "goldstein", "delta", "0.25"); err != nil {
		t.Errorf("a search without σ is held to it: %v", err)
	}
}

func TestFirstTrials(t *testing.T) {
	for rule, want := range map[string]func(*Detail) float64{
		"one":    func(*Detail) float64 { return 1 },
		"slope":  func(d *Detail) float64 { return d.State.Alpha * d.State.PD / floats.Dot(d.G, d.D) },
		"length": func(d *Detail) float64 { return d.State.Alpha * math.Sqrt(d.State.DD) / floats.Norm(d.D, 2) },
	} {
		for _, name := range []string{"strong-wolfe", "armijo", "more-thuente", "zoom", "nonmonotone"} {
			solve(t, plan(t, "method", "tths", "search", name, "first-trial", rule, "max-iter", "8"), func(d *Detail) {
				if !d.Taken {
					return
				}
				alpha := want(d)
				if d.K == 0 && rule != "one" {
					alpha = 1 / d.GNorm
				}
				if math.Abs(d.Trials[0].Alpha/alpha-1) > 1e-12 {
					t.Errorf("%s with %s tries %v at k = %d, want %v", name, rule, d.Trials[0].Alpha, d.K, alpha)
				}
			})
		}
	}
}

func TestStepsAreTriedFirstAndSurviveACommandLine(t *testing.T) {
	p := plan(t, "func", "sum-squares", "method", "sd", "search", "armijo", "steps", "0.1,0,0.2", "first-step", "0.05")
	var alphas []float64
	solve(t, p, func(d *Detail) { alphas = append(alphas, d.Alpha) })
	if line := p.Setup().CommandLine(); alphas[0] != 0.05 || alphas[1] == 0 || alphas[2] != 0.2 || !strings.HasSuffix(line, "--steps 0.05,0,0.2") {
		t.Errorf("took %v; %s", alphas[:3], line)
	}
}

func TestStoppingTestsEndTheRunAsSoonAsTheyAreMet(t *testing.T) {
	for stop, size := range map[string]func(*Detail) float64{
		"2-norm":   func(d *Detail) float64 { return d.GNorm },
		"inf-norm": func(d *Detail) float64 { return floats.Norm(d.G, math.Inf(1)) },
		"relative": func(d *Detail) float64 { return d.GNorm / (1 + math.Abs(d.F)) },
	} {
		solve(t, plan(t, "func", "hager", "n", "100", "method", "sd", "tol", "1e-3", "stop", stop), func(d *Detail) {
			if d.Taken == (size(d) <= 1e-3) {
				t.Errorf("%s is %v at k = %d; step taken: %v", stop, size(d), d.K, d.Taken)
			}
		})
	}
}

func TestRestartsByDimensionAndByLookingQuadratic(t *testing.T) {
	restarts := func(cause methods.Cause, settings ...string) (at []int) {
		solve(t, plan(t, settings...), func(d *Detail) {
			if d.Restart == cause {
				at = append(at, d.K)
			}
		})
		return at
	}
	if at := restarts(methods.Every, "method", "fr:restart=every:6n", "max-iter", "30"); !slices.Equal(at, []int{12, 24}) {
		t.Errorf("every:6n restarts at %v", at)
	}
	// A quadratic has always looked so. Raydan's function comes to, once, near its minimum.
	always, late := restarts(methods.Adaptive, "func", "sum-squares", "n", "50", "method", "fr:restart=adaptive"),
		restarts(methods.Adaptive, "func", "raydan-1", "n", "50", "method", "fr:restart=adaptive", "tol", "1e-4")
	if always != nil || len(late) != 1 || late[0] < 4 {
		t.Errorf("adaptive restarts at %v and at %v", always, late)
	}
}

func TestNonmonotoneStepsRiseButStayBelowTheRecentValues(t *testing.T) {
	p := plan(t, "method", "sd", "search", "nonmonotone:memory=5", "first-trial", "one", "max-iter", "70")
	run, _ := NewRun(p.Problem, p.Methods[0], p.Options)
	var values []float64
	for !run.Done() {
		values = append(values, run.Advance().F)
	}
	rises := 0
	for k := 1; k < len(values); k++ {
		if values[k] > values[k-1] {
			rises++
		}
		if values[k] >= slices.Max(values[max(0, k-5):k]) {
			t.Errorf("f_%d = %v is above the last five", k, values[k])
		}
	}
	if rises == 0 || run.Result().F != slices.Min(values) {
		t.Errorf("%d rises; the result is %v, and the lowest value %v", rises, run.Result().F, slices.Min(values))
	}
	for k := len(values) - 2; k > 0; k-- {
		if in, _ := run.Inspect(context.Background(), k, 0, 1); in.Alpha != run.Steps()[k].Alpha || in.F != values[k] {
			t.Fatalf("step %d replays differently", k)
		}
	}
}

func TestEverySearchSolvesAndSigmaMatters(t *testing.T) {
	for _, s := range search.All() {
		if r := solve(t, plan(t, "func", "hager", "n", "20", "method", "tths", "search", s.Name, "first-trial", "one")); r.Status != Converged && !s.Unconditional() {
			t.Errorf("%s: %s", s.Name, r.Message)
		}
	}
	steps := func(sigma string) int {
		return solve(t, plan(t, "func", "sum-squares", "method", "fr", "search", "edge", "sigma", sigma)).Iterations
	}
	if tight, loose := steps("0.01"), steps("0.4"); tight >= loose {
		t.Errorf("edge takes %d steps at σ = 0.01, and %d at 0.4", tight, loose)
	}
}

func TestAStartByFormulaFollowsN(t *testing.T) {
	p := plan(t, "func", "sum-squares", "x0", "i/(n+1)", "n", "3")
	setup := p.Setup()
	setup.N = 4
	longer, _ := setup.Plan()
	if !slices.Equal(p.Problem.Start(), []float64{0.25, 0.5, 0.75}) || longer.Problem.Start()[3] != 0.8 || p.Problem.StartText() != "i/(n+1)" {
		t.Errorf("%v, then %v", p.Problem.Start(), longer.Problem.Start())
	}
	if moved := p.Problem.StartingAt(0, 1, 7, 8); moved.StartText() != "7 8 0.75" {
		t.Errorf("a moved start is still called %s", moved.StartText())
	}
}

func TestAFitToData(t *testing.T) {
	path := filepath.Join(t.TempDir(), "line.csv")
	if err := os.WriteFile(path, []byte("t,y,note\n0,1,first\n1,3,\n2,5,last\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	p := plan(t, "data", path, "func", "sum(i=1..rows, (y[i] - x1*t[i] - x2)^2)", "method", "prp+")
	if err := refusal("data", path, "func", "sum(i=1..rows, (note[i] - x1)^2)"); err == nil || !strings.Contains(err.Error(), "line.csv:2") {
		t.Errorf("a word in a used column: %v", err)
	}
	os.Remove(path) // the plan's set-up must not read it again
	again, err := p.Setup().Plan()
	if err != nil {
		t.Fatal(err)
	}
	if r := solve(t, again); !floats.EqualApprox(r.X, []float64{2, 1}, 1e-8) || !strings.Contains(again.Problem.DataNote(), "3 rows") {
		t.Errorf("fitted %v; %s", r.X, again.Problem.DataNote())
	}
}

func TestAGoFunctionSurvivesThePlanEvenUnderABuiltInName(t *testing.T) {
	f, _ := funcs.Define(funcs.Definition{Name: "booth", Start: []float64{0}, ValueGrad: func(x, g []float64) float64 {
		g[0] = 2 * (x[0] - 7)
		return (x[0] - 7) * (x[0] - 7)
	}})
	setup := DefaultSetup()
	setup.Use(f)
	p, _ := setup.Plan()
	again, err := p.Setup().Plan()
	if err != nil || math.Abs(solve(t, again).X[0]-7) > 1e-9 {
		t.Errorf("%v, on %s", err, again.Problem)
	}
}

func TestATypedRuleHidesABuiltInOnlyWhereThatCannotBeMeant(t *testing.T) {
	const rule = "dl: param t = 1; beta = t*FR"
	for named, typed := range map[string]int{"all": 1, "dl:t=2": 1, "dl,dl:t=2": 2} {
		p := plan(t, "beta", rule, "method", named)
		if got := len(slices.DeleteFunc(p.Methods, func(m methods.Method) bool { return !m.Typed() })); got != typed {
			t.Errorf("%s runs %d typed methods, want %d", named, got, typed)
		}
	}
	if err := refusal("beta", rule, "method", "dl"); err == nil || !strings.Contains(err.Error(), "two methods are called dl") {
		t.Errorf("got %v", err)
	}
}

func TestRulesFromAFile(t *testing.T) {
	dir := t.TempDir()
	good, bad := filepath.Join(dir, "good.txt"), filepath.Join(dir, "bad.txt")
	for path, text := range map[string]string{good: "# two\na: g'y/d'y\nc = 0.1\nb:\n  beta = FR\n", bad: "a: FR\n\nb:\n  t = 2\n  beta = t*gg\n"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	setup := DefaultSetup()
	if err := errors.Join(setup.Set("beta", "@"+good), setup.Set("beta", "last: HS"), Save(filepath.Join(dir, "s.toml"), setup, DefaultView())); err != nil {
		t.Fatal(err)
	}
	saved, _ := os.ReadFile(filepath.Join(dir, "s.toml"))
	file, _ := ReadFile(filepath.Join(dir, "s.toml"))
	if p, err := file.Setup.Plan(); err != nil || methodNames(p) != "a b last" || !strings.Contains(string(saved), `"@good.txt"`) {
		t.Errorf("%s (%v), from\n%s", methodNames(p), err, saved)
	}
	if err := refusal("beta", "@"+bad); err == nil || !strings.Contains(err.Error(), "bad.txt:5:") {
		t.Errorf("got %v", err)
	}
}

func TestAKnobAnswersToAnyGreekLetter(t *testing.T) {
	p := plan(t, "beta", "param λ = 1; param mu = 2; beta = λ*FR/mu", "search", "armijo")
	for letter, want := range map[string]string{"λ": "lambda", "μ": "mu", "µ": "mu", "δ": "delta", "σ": "sigma", "ρ": "rho", "γ": "gamma"} {
		if knob, err := p.Options.FindKnob(p.Methods[0], letter); err != nil || knob.Name != want {
			t.Errorf("%s finds %q (%v), want %s", letter, knob.Name, err, want)
		}
	}
}

func TestOwnSettingsAreValuesAndStillTakeText(t *testing.T) {
	const settings = "search=armijo:rho=0.3:c1=0.01:restart=powell+every:5"
	m, again := plan(t, "method", "fr:"+settings).Methods[0], plan(t, "method", "fr:restart=every:5,powell:C1=1e-2:search=armijo:rho=.3").Methods[0]
	if m != again || m.Settings() != settings {
		t.Errorf("%s and %s differ", m.Name(), again.Name())
	}
	for _, m := range []methods.Method{m, m.Rule().Method().WithSettings(settings)} {
		o, err := DefaultOptions().For(m)
		if err != nil || o.Search.Name != "armijo:rho=0.3" || o.Delta != 0.01 || o.Sigma != 0.1 || o.Restart != (methods.Restart{Powell: true, Period: 5}) {
			t.Errorf("%s runs under %+v (%v)", m.Name(), o, err)
		}
	}
	if _, err := DefaultOptions().For(m.WithSettings("sigma=much")); err == nil || m.WithSettings("") != m.Rule().Method() {
		t.Errorf("bad text gives %v, and no text %s", err, m.WithSettings("").Name())
	}
}
