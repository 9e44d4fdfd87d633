package session

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"cglab/methods"
	"cglab/search"
)

// updated is the BFGS update of an inverse Hessian, as textbooks print it: (I − ρsyᵀ)·H·(I − ρysᵀ) + ρssᵀ.
func updated(h mat.Matrix, s, y []float64) *mat.Dense {
	n, rho := len(s), 1/floats.Dot(s, y)
	var left, next mat.Dense
	left.RankOne(mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)), -rho, mat.NewVecDense(n, s), mat.NewVecDense(n, y))
	next.Product(&left, h, left.T())
	next.RankOne(&next, rho, mat.NewVecDense(n, s), mat.NewVecDense(n, s))
	return &next
}

func TestQuasiNewtonDirectionsAreThoseOfTheMatrixFormulas(t *testing.T) {
	const n = 6
	for method, m := range map[string]int{"bfgs": 1000, "lbfgs:m=3:learn=0": 3, "lbfgs:m=3": 3} {
		var ss, ys [][]float64
		var x, g []float64
		learnt := slices.Repeat([]float64{1}, n)
		r := solve(t, plan(t, "func", "chained-rosenbrock", "n", "6", "method", method, "max-iter", "25"), func(d *Detail) {
			defer func() { x, g = slices.Clone(d.X), slices.Clone(d.G) }()
			if d.K == 0 && math.Abs(d.Trials[0].Alpha*d.GNorm-1) > 1e-12 || d.K > 0 && d.Taken && d.Trials[0].Alpha != 1 || d.Task.Sigma != 0.9 {
				t.Errorf("%s, step %d: the first trial is %v, with σ = %v", method, d.K, d.Trials[0].Alpha, d.Task.Sigma)
			}
			if d.K == 0 || !d.Taken {
				return
			}
			s, y := floats.SubTo(make([]float64, n), d.X, x), floats.SubTo(make([]float64, n), d.G, g)
			ss, ys = append(ss, s), append(ys, y)
			var a, b float64
			for i, h := range learnt {
				a, b = a+h*y[i]*y[i], b+s[i]*s[i]/h
			}
			for i, h := range learnt {
				learnt[i] = floats.Dot(s, y) / (a/h*(1-s[i]*s[i]/(h*b)) + y[i]*y[i])
			}
			if method == "bfgs" {
				s, y = ss[0], ys[0]
			}
			var h mat.Matrix = mat.NewDiagDense(n, slices.Repeat([]float64{floats.Dot(s, y) / floats.Dot(y, y)}, n))
			if method == "lbfgs:m=3" {
				h = mat.NewDiagDense(n, learnt)
			}
			for i := max(0, len(ss)-m); i < len(ss); i++ {
				h = updated(h, ss[i], ys[i])
			}
			var want mat.VecDense
			want.MulVec(h, mat.NewVecDense(n, d.G))
			want.ScaleVec(-1, &want)
			if floats.Distance(want.RawVector().Data, d.D, 2) > 1e-7*floats.Norm(d.D, 2) || !math.IsNaN(d.Beta) || d.Verdict != methods.NoClaim {
				t.Fatalf("%s, step %d: %v with β = %v, want %v", method, d.K, d.D, d.Beta, want.RawVector().Data)
			}
		})
		if r.Iterations != 25 || r.Restarts != 0 {
			t.Errorf("%s: %+v", method, r)
		}
	}
}

func TestNewtonEndsAQuadraticAtOnceAndLeavesASaddle(t *testing.T) {
	r := solve(t, plan(t, "func", "3x^2 + 2x*y + 6y^2 + z^2 - 2x + 8y", "method", "newton"))
	if want := 1 + 2*3 + 1; r.Status != Converged || r.Iterations != 1 || r.GEvals != want {
		t.Errorf("a quadratic: %+v, want one step and %d gradients", r, want)
	}
	// Unshifted, Newton's step from here goes to the saddle at 0.
	if r := solve(t, plan(t, "func", "x^2 + (y^2 - 1)^2", "x0", "1,0.1", "method", "newton")); r.F > 1e-12 || r.Restarts != 0 {
		t.Errorf("near a saddle: %+v", r)
	}
}

func TestRivalsSolveUnderEverySearch(t *testing.T) {
	for _, rule := range slices.DeleteFunc(methods.Rivals(), func(r *methods.Rule) bool { return r.Name == fitMethod }) {
		for _, s := range search.All() {
			p := plan(t, "func", "x^2/4 + y^2/2 + x*y/4 + log(1 + exp(x))", "x0", "2,-1", "method", rule.Name, "restart", "every:2")
			p.Options.Search = s
			if r := solve(t, p); r.Status != Converged || r.Claims != 0 || r.Restarts > 0 && rule.Name != "momentum" {
				t.Errorf("%s under %s: %+v", rule.Name, s.Name, r)
			}
		}
	}
}

func TestARivalsSettingsCanBeChanged(t *testing.T) {
	p := plan(t, "method", "lbfgs:sigma=0.9:m=11,bfgs:sigma=0.3,momentum,sd", "sigma", "0.2")
	for i, sigma := range []float64{0.9, 0.3, 0.2, 0.2} {
		if got := p.OptionsFor(p.Methods[i]).Sigma; got != sigma || methodNames(p) != "lbfgs bfgs:sigma=0.3 momentum sd" {
			t.Errorf("%s runs with σ = %v, want %v", p.Methods[i].Name(), got, sigma)
		}
	}
	if m, _, err := p.Options.Tune(p.Methods[0], "sigma", 0.5); err != nil || m.Name() != "lbfgs:sigma=0.5" {
		t.Errorf("tuned to %s (%v)", m.Name(), err)
	}
	if all := plan(t, "method", "all"); slices.ContainsFunc(all.Methods, methods.Method.Rival) {
		t.Error("all has a rival in it")
	}
}

func TestStepsBackAreReplayedToTheBit(t *testing.T) {
	for _, method := range []string{"newton", "bfgs", "lbfgs:m=4", "lbfgs:learn=0:restart=every:40", "momentum", "hz:precond=jacobi", "bfgs:precond=i"} {
		p := plan(t, "func", "chained-rosenbrock", "n", "30", "method", method, "max-iter", "70")
		run, err := NewRun(p.Problem, p.Methods[0], p.Options)
		if err != nil {
			t.Fatal(err)
		}
		var taken []Detail
		for d := run.Advance(); d.Taken; d = run.Advance() {
			taken = append(taken, Detail{Step: d.Step, D: slices.Clone(d.D)})
		}
		for k := len(taken) - 1; k >= 0; k -= 3 {
			in, err := run.Inspect(context.Background(), k, 0, 1)
			if err != nil || !slices.Equal(in.D, taken[k].D) || in.Counts != taken[k].Counts || len(run.checkpoints) == 0 {
				t.Fatalf("%s: step %d differs (%v)", method, k, err)
			}
			if sum := in.Parts[0][1] + in.Parts[1][1] + in.Parts[2][1]; in.Restart == methods.NoRestart && math.Abs(sum-in.D[1]) > 1e-9*floats.Norm(in.D, 2) {
				t.Errorf("%s, step %d: the parts come to %v of %v", method, k, sum, in.D[1])
			}
		}
	}
}

func TestCheckpointsCountARivalsMemory(t *testing.T) {
	p := plan(t, "func", "chained-rosenbrock", "n", "20000", "method", "lbfgs:m=100", "max-iter", "50")
	run, err := NewRun(p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(err)
	}
	for !run.Done() {
		run.Advance()
		if kept := len(run.checkpoints); kept*8*20000*205 > 64<<20 || run.Done() && kept == 0 {
			t.Fatalf("step %d keeps %d checkpoints", run.solver.k, kept)
		}
	}
}

// With M = (4, 1/16, 64), whose roots are exact, the run in z can be typed as a function of its own.
func TestAPreconditionedRunIsThePlainRunInZ(t *testing.T) {
	const f = "(X - 1)^2 + 10(Y - X^2)^2 + (Z - Y)^4 + Z^2"
	inX, inZ := strings.NewReplacer("X", "x", "Y", "y", "Z", "z"), strings.NewReplacer("X", "(x/2)", "Y", "(4y)", "Z", "(z/8)")
	for _, method := range []string{"hz", "tths", "shanno", "fr:restart=powell:search=exact", "bfgs", "lbfgs", "lbfgs:learn=0", "momentum"} {
		var plain []Detail
		solve(t, plan(t, "func", inZ.Replace(f), "x0", "4,0.25,-8", "method", method, "max-iter", "8"), func(d *Detail) {
			plain = append(plain, Detail{Step: d.Step, X: slices.Clone(d.X), G: slices.Clone(d.G)})
		})
		solve(t, plan(t, "func", inX.Replace(f), "x0", "2,1,-1", "method", method, "max-iter", "8", "precond", "4,0.0625,64"), func(d *Detail) {
			want := plain[d.K]
			z, gnorm := []float64{2 * d.X[0], d.X[1] / 4, 8 * d.X[2]}, floats.Norm([]float64{2 * want.G[0], want.G[1] / 4, 8 * want.G[2]}, 2)
			if !floats.EqualApprox(z, want.X, 1e-7) || math.Abs(d.Beta-want.Beta)+math.Abs(d.Ratio-want.Ratio) > 1e-6 ||
				d.Verdict != want.Verdict || d.Counts != want.Counts || math.Abs(d.GNorm/gnorm-1) > 1e-6 {
				t.Fatalf("%s, step %d: %+v at z = %v, want %+v", method, d.K, d.Step, z, want)
			}
		})
	}
}

func TestEachKindOfPreconditioner(t *testing.T) {
	const diagonal = "sum(i=1..4, i^2*x[i]^2)"
	for precond, evals := range map[string]int{"jacobi": 9, "1 4 9 16": 1, "i^2": 1, "start": 1} {
		for _, settings := range [][]string{{"method", "sd", "precond", precond}, {"method", "sd:precond=" + precond}} {
			p := plan(t, append(settings, "func", diagonal, "x0", "12,-6,4,3")...)
			again, err := p.Setup().Plan()
			r := solve(t, again, func(d *Detail) {
				if d.K == 0 && (d.GEvals != evals || d.Angle() > 1e-5) {
					t.Errorf("%v: %d gradients before the first step, at %v° to −g", settings, d.GEvals, d.Angle())
				}
			})
			if err != nil || r.Status != Converged || r.Iterations != 1 {
				t.Errorf("%v: %+v (%v)", settings, r, err)
			}
		}
	}
	// Neither a start of 0 nor a point of inflection gives a scale.
	for _, precond := range []string{"start", "jacobi"} {
		if r := solve(t, plan(t, "func", "x^4 - x + y^2", "x0", "0,3", "method", "prp+", "precond", precond)); r.Status != Converged {
			t.Errorf("%s: %s", precond, r.Message)
		}
	}
}

func TestWhatRivalsAndPreconditionersRefuse(t *testing.T) {
	for want, settings := range map[string][]string{
		"newton takes at most 2000":      {"method", "newton", "n", "2002"},
		"bfgs takes at most 2000":        {"method", "bfgs", "n", "1e6"},
		"lbfgs:m=100 takes at most":      {"method", "lbfgs:m=100", "n", "1e7"},
		"whole number from 1 to 100":     {"method", "lbfgs:m=2.5"},
		"0 for off":                      {"method", "lbfgs:learn=2"},
		"has no parameter":               {"method", "newton:gamma=0.1"},
		"did you mean jacobi":            {"precond", "jacoby"},
		"entry 2 of the preconditioner":  {"precond", "1,-1"},
		"entry 1 of the preconditioner":  {"precond", "i - 1"},
		"has 3 numbers but n = 2":        {"method", "fr:precond=(1,2,3),sd"},
		"give the diagonal as a formula": {"precond", "jacobi", "n", "1e6"},
	} {
		setup := DefaultSetup()
		var err error
		for pair := range slices.Chunk(settings, 2) {
			if err == nil {
				err = setup.Set(pair[0], pair[1])
			}
		}
		if err == nil {
			_, err = setup.Plan()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v, want %q", settings, err, want)
		}
	}
}

func TestMomentumWithAFixedStepIsTheHeavyBall(t *testing.T) {
	const alpha, mu = 0.05, 0.8
	x, before, uphill := []float64{3, 1}, []float64{3, 1}, 0
	p := plan(t, "func", "x^2 + 10y^2", "x0", "3,1", "method", "momentum:mu=0.8", "search", "fixed:alpha=0.05", "on-ascent", "stop")
	r := solve(t, p, func(d *Detail) {
		if !floats.EqualApprox(d.X, x, 1e-12) {
			t.Fatalf("step %d is at %v, want %v", d.K, d.X, x)
		}
		if d.Ratio > 0 {
			uphill++
		}
		x, before = []float64{x[0] - alpha*2*x[0] + mu*(x[0]-before[0]), x[1] - alpha*20*x[1] + mu*(x[1]-before[1])}, x
	})
	if r.Status != Converged || r.Restarts != 0 || uphill == 0 || r.GEvals != r.Iterations+1 {
		t.Errorf("%+v, with %d steps uphill", r, uphill)
	}
}
