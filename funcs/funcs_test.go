package funcs

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"cglab/internal/pieces"
)

func near(got, want, tol float64) bool {
	return got == want || math.Abs(got-want) <= tol*max(1, math.Abs(want))
}

func nearAll(got, want []float64, tol float64) bool {
	return slices.Equal(got, want) || floats.Distance(got, want, 2) <= tol*max(1, floats.Norm(want, 2))
}

func evaluate(t *testing.T, f *Func, x []float64) (Objective, float64, []float64) {
	t.Helper()
	o, err := f.New(len(x))
	if err != nil {
		t.Fatal(err)
	}
	g := slices.Repeat([]float64{math.NaN()}, len(x))
	value := o.ValueGrad(x, g)
	if alone := o.Value(x); !near(alone, value, 1e-15) {
		t.Errorf("%s: Value = %v but ValueGrad = %v", f.Name, alone, value)
	}
	return o, value, g
}

// atRandomPoints calls check for each function at seeded points of several dimensions.
func atRandomPoints(check func(f *Func, x []float64)) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range All() {
		for _, n := range []int{1, 2, 3, 7, 12, min(f.DefaultN, 23)} {
			x := make([]float64, f.Dims.Nearest(n))
			for i := range x {
				x[i] = 4*random.Float64() - 2
			}
			check(f, x)
		}
	}
}

func TestReferenceValues(t *testing.T) {
	data, err := os.ReadFile("testdata/func-values.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Func string
		X, G []float64
		F    float64
	}
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	seen := map[*Func]bool{}
	for _, c := range cases {
		f, err := Find(c.Func)
		if err != nil {
			t.Fatal(err)
		}
		if start := f.FillStart(make([]float64, len(c.X))); !seen[f] && !nearAll(start, c.X, 1e-15) {
			t.Errorf("%s starts at %v, want %v", f.Name, start, c.X)
		}
		seen[f] = true
		if _, value, g := evaluate(t, f, c.X); !near(value, c.F, 1e-13) || !nearAll(g, c.G, 1e-13) {
			t.Errorf("%s at %v: %v %v, want %v %v", c.Func, c.X, value, g, c.F, c.G)
		}
	}
	if len(seen) != len(paperFuncs) {
		t.Errorf("checked %d of %d functions", len(seen), len(paperFuncs))
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	atRandomPoints(func(f *Func, x []float64) {
		o, value, g := evaluate(t, f, x)
		if f.Collection != "papers" {
			// No one step suits these: they have poles, and scales from 1e-6 to 1e6.
			if err := CheckGradient(f, x); err != nil && !notFinite(value) {
				t.Error(err)
			}
			return
		}
		want := fd.Gradient(nil, o.Value, x, &fd.Settings{Formula: fd.Central, Step: 1e-5})
		if floats.Distance(g, want, 2) > 1e-7*floats.Norm(want, 2)+1e-10*max(1, math.Abs(value)) {
			t.Errorf("%s at %v: gradient %v, differences %v", f.Name, x, g, want)
		}
	})
}

func TestTypedCopiesAgree(t *testing.T) {
	atRandomPoints(func(f *Func, x []float64) {
		typed, err := Parse(f.Formula)
		if err != nil {
			t.Fatalf("%s: %v", f.Name, err)
		}
		_, want, wantG := evaluate(t, f, x)
		if _, got, g := evaluate(t, typed, x); !near(got, want, 1e-13) || !nearAll(g, wantG, 1e-13) {
			t.Errorf("typed %s at %v: %v %v, want %v %v", f.Name, x, got, g, want, wantG)
		}
	})
}

func TestSlicesMatchTheWholeFunction(t *testing.T) {
	atRandomPoints(func(f *Func, x []float64) {
		o, atX, _ := evaluate(t, f, x)
		for i := range x {
			for j := range x {
				moved := slices.Clone(x)
				moved[j], moved[i] = -0.7, 0.3
				if got, want := Slice(o, x, i, j)(0.3, -0.7), o.Value(moved); !near(got, want, 1e-14*max(1, math.Abs(atX))) {
					t.Fatalf("%s, n = %d, slice (%d, %d) = %v, want %v", f.Name, len(x), i, j, got, want)
				}
			}
		}
	})
}

func TestKnownMinimisersAreLocalMinima(t *testing.T) {
	atRandomPoints(func(f *Func, nudge []float64) {
		n := len(nudge)
		for m := range f.Minimisers(n, 0, 0) {
			x := make([]float64, n)
			for i := range x {
				x[i] = f.Minimisers(n, i, i)[m][0]
			}
			o, value, g := evaluate(t, f, x)
			floats.AddScaled(x, 1e-3, nudge)
			_, _, beside := evaluate(t, f, x)
			if floats.Norm(g, 2) > max(1e-4, 1e-7*floats.Norm(beside, 2)) || o.Value(x) < value {
				t.Errorf("%s, n = %d: minimiser %d has ‖g‖ = %g, f = %g beside %g", f.Name, n, m, floats.Norm(g, 2), value, o.Value(x))
			}
		}
	})
}

func TestFind(t *testing.T) {
	for typed, want := range map[string]string{
		"Extended Rosenbrock": "ext-rosenbrock", "White & Holst": "ext-white-holst", "Dixon & Price": "dixon-price",
		"Ext. Beale": "ext-beale", "Raydan1": "raydan-1", "Six Hump": "six-hump", "x - y": "x - y",
		"CUBE": "cube", "CUBE (CUTE)": "andrei-cube", "Broyden Tridiagonal": "mgh-30", "Booth function": "booth", "Generalized White and Holst": "andrei-gen-white-holst",
		"ext-rosenbrok": "did you mean ext-rosenbrock", "x^2 + q": "q", "TQUARTIC": "did you mean cutest-tquartic?",
	} {
		f, err := Find(typed)
		if err == nil && f.Name != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("Find(%q) = %v, %v; want %s", typed, f, err, want)
		}
	}
	f, _ := Find("ext-wood")
	if _, err := f.New(6); err == nil || !strings.Contains(err.Error(), "try n = 8") {
		t.Errorf("ext-wood at n = 6: %v", err)
	}
}

func TestPiecesAddUpToTheFormula(t *testing.T) {
	const n = 2*pieces.Size + 4
	x, g, want := make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range x {
		x[i] = math.Sin(float64(i))
	}
	for _, name := range []string{"ext-rosenbrock", "ext-wood", "quadratic-qf2"} {
		f, _ := Find(name)
		typed, _ := Parse(f.Formula)
		o, _ := f.New(n)
		plain, _ := typed.New(n)
		value := o.ValueGrad(x, g)
		if !scalar.EqualWithinRel(value, plain.ValueGrad(x, want), 1e-12) || !floats.EqualApprox(g, want, 1e-10) || o.Value(x) != value {
			t.Errorf("%s in pieces differs from its formula", name)
		}
	}
}
