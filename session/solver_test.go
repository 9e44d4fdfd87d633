package session

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"cglab/funcs"
	"cglab/internal/text/textio"
	"cglab/methods"
)

// plan makes a plan from pairs of a setting and its value.
func plan(t rapid.TB, settings ...string) Plan {
	t.Helper()
	setup := DefaultSetup()
	for pair := range slices.Chunk(settings, 2) {
		if err := setup.Set(pair[0], pair[1]); err != nil {
			t.Fatal(err)
		}
	}
	p, err := setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// solve runs the plan's first method, and shows each step to the visitors.
func solve(t rapid.TB, p Plan, visitors ...func(*Detail)) Result {
	t.Helper()
	solver, err := NewSolver(p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(err)
	}
	for !solver.Done() {
		d := solver.Step()
		for _, visit := range visitors {
			visit(d)
		}
	}
	return solver.Result()
}

// drawPlan draws a small built-in problem from a random start, with one of the methods.
func drawPlan(t *rapid.T, rules []*methods.Rule) Plan {
	f := rapid.SampledFrom(funcs.All()).Draw(t, "func")
	n := f.Dims.Nearest(rapid.IntRange(1, 12).Draw(t, "n"))
	options := DefaultOptions()
	options.Sigma, options.MaxIter = rapid.SampledFrom([]float64{0.001, 0.1, 0.24, 0.45, 0.9}).Draw(t, "σ"), 300
	return Plan{
		Problem{Func: f, N: n, X0: rapid.SliceOfN(rapid.Float64Range(-6, 6), n, n).Draw(t, "x0")},
		[]methods.Method{rapid.SampledFrom(rules).Draw(t, "rule").Method()}, options,
	}
}

func TestEveryStepMeetsStrongWolfeOrIsMarkedFloor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlan(t, methods.All())
		objective, _ := p.Problem.objective()
		x, g := make([]float64, p.Problem.N), make([]float64, p.Problem.N)
		solve(t, p, func(d *Detail) {
			if !d.Taken {
				return
			}
			addScaled(x, d.X, d.Alpha, d.D)
			f, slope0 := objective.ValueGrad(x, g), dot(d.G, d.D)
			decrease := f <= d.F+p.Options.Delta*d.Alpha*slope0*(1-1e-9)
			if d.Floor {
				decrease = math.Abs(f-d.F) <= 1e-10*max(1, math.Abs(d.F))
			}
			if rounding := 1e-14 * floats.Norm(d.G, 2) * floats.Norm(d.D, 2); !decrease || math.Abs(dot(g, d.D)) > -p.Options.Sigma*slope0+rounding {
				t.Fatalf("step %d: f %v → %v, slope %v → %v, floor %v", d.K, d.F, f, slope0, dot(g, d.D), d.Floor)
			}
		})
	})
}

func TestTheoremsOtherThanAMROsHold(t *testing.T) {
	proved := slices.DeleteFunc(methods.All(), func(r *methods.Rule) bool { return r.Name == "amro" || r.Guarantee() == "" })
	rapid.Check(t, func(t *rapid.T) {
		solve(t, drawPlan(t, proved), func(d *Detail) {
			if d.Verdict == methods.Violated {
				t.Fatalf("step %d: ratio %v outside %v", d.K, d.Ratio, d.Band)
			}
		})
	})
}

func TestThreeTermDirectionsHaveRatioMinusOne(t *testing.T) {
	for _, method := range []string{"tths", "ttprp", "ttrmil"} {
		for _, search := range []string{"strong-wolfe", "wolfe", "armijo"} {
			thetas := 0
			solve(t, plan(t, "func", "ext-wood", "method", method, "search", search, "sigma", "0.9", "max-iter", "200"), func(d *Detail) {
				if d.Theta != 0 {
					thetas++
				}
				if d.Taken && math.Abs(dot(d.G, d.D)/dot(d.G, d.G)+1) > 1e-9 {
					t.Errorf("%s, %s, step %d: gᵀd/‖g‖² = %v", method, search, d.K, dot(d.G, d.D)/dot(d.G, d.G))
				}
			})
			if thetas < 10 {
				t.Errorf("%s, %s: only %d steps had a third term", method, search, thetas)
			}
		}
	}
}

func TestAMROsCounterExample(t *testing.T) {
	var steps []Step
	solve(t, plan(t, "func", "(x^2+400y^2)/2", "x0", "20,0.0025", "method", "amro", "first-step", "0.54"),
		func(d *Detail) { steps = append(steps, d.Step) })
	if s := steps[1]; steps[0].Alpha != 0.54 || math.Abs(s.Ratio+0.539899) > 1e-6 || s.Band.High != -0.75 || s.Verdict != methods.Violated {
		t.Errorf("α₀ = %v, then %+v", steps[0].Alpha, s)
	}
}

func TestNoClaimOutsideTheHypothesis(t *testing.T) {
	for want, settings := range map[string][]string{
		"needs σ < ½":              {"method", "fr", "sigma", "0.6"},
		"needs strong Wolfe steps": {"method", "dy", "search", "wolfe"},
		"has no descent theorem":   {"method", "prp"},
	} {
		solve(t, plan(t, settings...), func(d *Detail) {
			if d.Directed && (d.Verdict != methods.NoClaim || d.NoClaim != want) {
				t.Fatalf("%v, step %d: %v (%s)", settings, d.K, d.Verdict, d.NoClaim)
			}
		})
	}
}

func TestCGEndsAQuadraticInNSteps(t *testing.T) {
	for _, method := range []string{"fr", "prp", "hs", "dy", "cd", "ls", "hy", "hz", "tmr1", "tths", "zmm"} {
		if r := solve(t, plan(t, "func", "sum-squares", "n", "6", "method", method, "search", "exact")); r.Iterations != 6 || r.Status != Converged {
			t.Errorf("%s: %s after %d steps", method, r.Status, r.Iterations)
		}
	}
}

func TestRestartsAreRecordedWithTheirCause(t *testing.T) {
	for want, settings := range map[methods.Cause][]string{
		methods.Powell:    {"method", "fr", "restart", "powell"},
		methods.Every:     {"method", "fr", "restart", "every:3"},
		methods.Ascent:    {"beta", "2*g'g/(g'd)"},
		methods.NonFinite: {"beta", "g'g/(k - k)"},
	} {
		seen := 0
		r := solve(t, plan(t, append(settings, "max-iter", "30")...), func(d *Detail) {
			if d.Restart == want {
				seen++
			}
			if d.Restart != methods.NoRestart && floats.Distance(d.D, floats.ScaleTo(make([]float64, 2), -1, d.G), 2) != 0 {
				t.Errorf("%v, step %d: a restart took %v for g = %v", want, d.K, d.D, d.G)
			}
		})
		if seen == 0 || seen != r.Restarts {
			t.Errorf("%v: %d of %d restarts", want, seen, r.Restarts)
		}
	}
}

func TestEndings(t *testing.T) {
	for _, c := range []struct {
		status   Status
		says     string
		settings []string
	}{
		{Converged, "already meets", []string{"x0", "1"}},
		{MaxIter, "after 0 steps", []string{"max-iter", "0"}},
		{NotDescent, "not downhill", []string{"beta", "2*g'g/(g'd)", "on-ascent", "stop"}},
		{BadStart, "domain", []string{"func", "hager", "x0", "1000"}},
		{Converged, "met the tolerance", []string{"func", "hager", "x0", "400"}}, // ‖g‖² overflows
		{Converged, "met the tolerance", []string{"func", "hager", "n", "1000"}},
		{Stalled, "strict", []string{"func", "hager", "n", "1000", "strict", "true", "tol", "1e-9"}},
		{Stalled, "Rounding", []string{"func", "hager", "n", "100", "tol", "0"}},
		{Unbounded, "no lower bound", []string{"func", "x + y^2", "x0", "0,1"}},
		{Unbounded, "no lower bound", []string{"func", "x", "search", "armijo"}},
		{Unbounded, "no lower bound", []string{"func", "-x^2-y^2", "search", "exact-global"}},
		{Converged, "met the tolerance", []string{"func", "(x-1e40)^2", "x0", "0", "tol", "1e26"}},
		{Stalled, "strict", []string{"func", "zettl", "x0", "2.07,1.13", "method", "mhs", "search", "exact-global", "tol", "0", "strict", "true"}},
		{SearchFailed, "edge", []string{"func", "sqrt(x)", "x0", "2"}},
		{SearchFailed, "kink", []string{"func", "abs(x^2-2)+x/10", "x0", "3"}},
	} {
		if r := solve(t, plan(t, c.settings...)); r.Status != c.status || !strings.Contains(r.Message, c.says) {
			t.Errorf("%v: %s (%s), want %s with %q", c.settings, r.Status, r.Message, c.status, c.says)
		}
	}
}

func TestTotalsAreThoseOfTheStepsTaken(t *testing.T) {
	restarts, worst := 0, math.Inf(-1)
	r := solve(t, plan(t, "func", "hager", "n", "1000", "strict", "true", "method", "fr"), func(d *Detail) {
		if d.Taken {
			restarts, worst = restarts+min(int(d.Restart), 1), max(worst, d.Ratio)
		}
	})
	if r.Status != Stalled || r.Restarts != restarts || r.WorstRatio != worst {
		t.Errorf("%+v; the steps have %d restarts and a worst ratio of %v", r, restarts, worst)
	}
}

func TestExactStopsAtTheFirstMinimiserOfADenseScan(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 600 {
		x0 := fmt.Sprint(12*random.Float64()-6, 12*random.Float64()-6)
		p := plan(t, "func", []string{"six-hump", "three-hump", "ext-himmelblau"}[i%3], "x0", x0, "search", "exact", "max-iter", "2")
		solve(t, p, func(d *Detail) {
			line, err := (&Inspection{Detail: *d, problem: p.Problem}).Line()
			for share := 0.001; err == nil && share < 0.999; share += 0.001 {
				// A dip of a thousandth of the first slope or less may go unseen.
				if _, slope := line.ValueSlope(share * d.Alpha); slope > -1e-3*d.Task.Slope {
					t.Fatalf("%s from %s, step %d: φ rises at %.3f of the step", p.Problem.Func.Name, x0, d.K, share)
				}
			}
		})
	}
}

func TestHardCases(t *testing.T) {
	data, err := os.ReadFile("testdata/hard-cases.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name, Func string
		X0         []float64
		Tol        *float64
		Expect     struct {
			Status     []Status
			F          *float64
			FWithin    float64 `json:"f_within"`
			X          []float64
			XWithin    float64 `json:"x_within"`
			Iterations *int
			Point      PointKind
		}
	}
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	for _, c := range cases {
		for _, method := range []string{"prp+", "hz", "tths"} {
			p := plan(t, "func", c.Func, "x0", textio.JoinNumbers(c.X0, " "), "method", method)
			if c.Tol != nil {
				p.Options.Tol = *c.Tol
			}
			r, want := solve(t, p), c.Expect
			if !slices.Contains(want.Status, r.Status) ||
				want.F != nil && !(math.Abs(r.F-*want.F) <= want.FWithin) ||
				want.X != nil && !(floats.Distance(r.X, want.X, math.Inf(1)) <= want.XWithin) ||
				want.Iterations != nil && r.Iterations != *want.Iterations ||
				want.Point != "" && p.Problem.Classify(r) != want.Point {
				t.Errorf("%s with %s: %+v", c.Name, method, r)
			}
		}
	}
}

func TestClassify(t *testing.T) {
	for _, c := range []struct {
		function, x0 string
		want         PointKind
	}{
		{"ext-rosenbrock", "standard", Minimum}, {"ext-hiebert", "standard", Minimum}, {"1e-8*(x^2+y^2)", "1000", Minimum},
		{"ext-tridiagonal-2", "-1,-1,-1", Saddle}, {"x*y", "0", Saddle}, {"cos(x)+cos(y)", "0", Maximum},
		{"x^3", "0", Flat}, {"x^4 + y^2", "0.7", Flat}, {"exp(-x)", "0", Flat}, {"nondia", "standard", Flat},
		{"x - 1e-7*log(x)", "1", Minimum},
	} {
		p := plan(t, "func", c.function, "x0", c.x0, "method", "prp+")
		if r := solve(t, p); p.Problem.Classify(r) != c.want {
			t.Errorf("%s from %s: %q at %v (%s), want %s", c.function, c.x0, p.Problem.Classify(r), r.X, r.Status, c.want)
		}
	}
}

func TestReplayRepeatsTheRunBitForBit(t *testing.T) {
	p := plan(t, "func", "chained-rosenbrock", "n", "30", "method", "tmr1", "search", "armijo", "tol", "0", "max-iter", "1500")
	run, err := NewRun(p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(err)
	}
	var xs [][]float64
	for !run.Done() {
		xs = append(xs, slices.Clone(run.Advance().X))
	}
	last := len(xs) - 1
	solver, _ := NewSolver(p.Problem, p.Methods[0], p.Options)
	if whole := solver.Solve(context.Background()); last != 1500 || !slices.Equal(whole.X, xs[last]) {
		t.Fatalf("stepped to k = %d, and ended elsewhere than Solve", last)
	}
	for _, k := range []int{700, 701, 3, 0, last, 1024, 1023, last + 5} {
		in, err := run.Inspect(context.Background(), k, 4, 7)
		k = min(k, last)
		if err != nil || !slices.Equal(in.X, xs[k]) || !reflect.DeepEqual(in.Step, run.Steps()[k]) {
			t.Fatalf("step %d: %v, replayed %+v", k, err, in.Step)
		}
		if sum := in.Parts[0][1] + in.Parts[1][1] + in.Parts[2][1]; in.Taken && in.Restart == methods.NoRestart && math.Abs(sum/in.D[7]-1) > 1e-9 {
			t.Errorf("step %d: the parts add up to %v, not %v", k, sum, in.D[7])
		}
	}
}

func TestMemory(t *testing.T) {
	for _, settings := range [][]string{{"method", "tths"}, {"beta", "g'y/(d'y)"}} {
		p := plan(t, append(settings, "func", "chained-rosenbrock", "n", "200")...)
		solver, _ := NewSolver(p.Problem, p.Methods[0], p.Options)
		if allocs := testing.AllocsPerRun(200, func() { solver.Step() }); allocs != 0 || solver.Done() {
			t.Errorf("%v: %v allocations a step (done: %v)", settings, allocs, solver.Done())
		}
	}
	const n = 100_000
	p := plan(t, "n", fmt.Sprint(n))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	solve(t, p)
	runtime.ReadMemStats(&after)
	if vectors := float64(after.TotalAlloc-before.TotalAlloc) / (8 * n); vectors > 5.5 {
		t.Errorf("a run allocated %.1f vectors, want 5", vectors)
	}
}

func TestAdaptiveRestartsTakeNoNoticeOfRoundingInF(t *testing.T) {
	// Most of this run lies at the rounding floor, where f is as quadratic as it can be seen to be.
	atFloor := 0
	r := solve(t, plan(t, "func", "cutest-curly10", "n", "100", "method", "dk:restart=adaptive"), func(d *Detail) {
		if d.Floor {
			atFloor++
		}
		if atFloor > 10 && d.Restart == methods.Adaptive {
			t.Errorf("step %d restarts", d.K)
		}
	})
	if r.Status != Converged || atFloor < 50 {
		t.Errorf("%d steps at the floor: %s", atFloor, r.Message)
	}
}
