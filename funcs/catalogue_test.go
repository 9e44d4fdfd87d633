package funcs

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"

	"cglab/internal/text/names"
)

func find(t testing.TB, name string) *Func {
	t.Helper()
	f, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func within(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }

// The values were computed with Melville's funconstrain, and with Gratton and Toint's S2MPJ.
func TestCollectionsMatchTheirReferences(t *testing.T) {
	text, err := os.ReadFile("testdata/collections.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name    string
		N       int
		X0      []float64
		F0      float64
		Minimum *float64
		Point   struct {
			X, G []float64
			F    float64
		}
	}
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	listed := slices.Concat(Collections()[1].Funcs, Collections()[2].Funcs)
	if len(listed) != len(cases) {
		t.Fatalf("the collections have %d members, want %d", len(listed), len(cases))
	}
	for k, c := range cases {
		f := find(t, c.Name)
		if f != listed[k] || f.Name != c.Name || !strings.HasPrefix(c.Name, f.Collection+"-") {
			t.Errorf("%s finds %s of %s, and its place holds %s", c.Name, f.Name, f.Collection, listed[k].Name)
		}
		if f.Collection == "mgh" && f.DefaultN != c.N || f.Collection == "cutest" && f.DefaultN/10 != 99 && f.DefaultN != 1000 {
			t.Errorf("%s is posed at n = %d", c.Name, f.DefaultN)
		}
		start := f.FillStart(make([]float64, c.N))
		if _, value, _ := evaluate(t, f, start); !floats.EqualApprox(start, c.X0, 1e-14) || !within(value, c.F0, 1e-11) {
			t.Errorf("%s starts at %v with f = %v, want %v and %v", c.Name, start, value, c.X0, c.F0)
		}
		_, value, g := evaluate(t, f, c.Point.X)
		if !within(value, c.Point.F, 1e-12) || !slices.EqualFunc(g, c.Point.G, func(a, b float64) bool { return within(a, b, 1e-9) }) {
			t.Errorf("%s at %v: %v %v, want %v %v", c.Name, c.Point.X, value, g, c.Point.F, c.Point.G)
		}
		for _, x := range minimisersOf(f, c.N) {
			if _, value, _ := evaluate(t, f, x); c.Minimum != nil && math.Abs(value-*c.Minimum) > 1e-5**c.Minimum+1e-17 {
				t.Errorf("%s is %v at its minimiser, want %v", c.Name, value, *c.Minimum)
			}
		}
	}
}

func minimisersOf(f *Func, n int) [][]float64 {
	points := make([][]float64, len(f.Minimisers(n, 0, 0)))
	for i := range n {
		for m, pair := range f.Minimisers(n, i, i) {
			points[m] = append(points[m], pair[0])
		}
	}
	return points
}

func TestPublishedMinimaAtOtherSizes(t *testing.T) {
	for _, c := range []struct {
		name    string
		n       int
		minimum float64
	}{
		{"mgh-20", 9, 1.39976e-6}, {"mgh-23", 4, 2.24997e-5}, {"mgh-24", 4, 9.37629e-6}, {"mgh-35", 10, 6.50395e-3},
		{"mgh-32", 5, 15}, {"mgh-33", 30, 30.0 * 29 / 122}, {"mgh-34", 30, 984.0 / 114},
		{"cutest-bdqrtic", 100, 378.769}, {"cutest-cragglvy", 1000, 336.42}, {"cutest-edensch", 36, 219.28},
		{"cutest-schmvett", 100, -294}, {"cutest-freuroth", 1000, 1.2147e5},
	} {
		f := find(t, c.name)
		start := f.FillStart(make([]float64, c.n))
		o, _, _ := evaluate(t, f, start)
		problem := optimize.Problem{Func: o.Value, Grad: func(g, x []float64) { o.ValueGrad(x, g) }}
		settings := &optimize.Settings{MajorIterations: 5000, Converger: optimize.NeverTerminate{}}
		// The error is of a search that met the rounding floor.
		if result, _ := optimize.Minimize(problem, start, settings, &optimize.LBFGS{}); !within(result.F, c.minimum, 1e-4) {
			t.Errorf("%s, n = %d: minimum %v, want %v", c.name, c.n, result.F, c.minimum)
		}
	}
}

func TestHelicalValleyTakesThePapersAngle(t *testing.T) {
	for _, c := range []struct{ x1, x2, turns float64 }{
		{1, 1, 0.125}, {0, 1, 0.25}, {-1, 1, 0.375}, {-1, 0, 0.5}, {-1, math.Copysign(0, -1), 0.5},
		{-1, -1, 0.625}, {0, -1, -0.25}, {1, -1, -0.125},
	} {
		radial := math.Hypot(c.x1, c.x2) - 1
		want := 100*(1-10*c.turns)*(1-10*c.turns) + 100*radial*radial + 1
		if _, value, g := evaluate(t, find(t, "Helical valley"), []float64{c.x1, c.x2, 1}); !near(value, want, 1e-14) || floats.HasNaN(g) {
			t.Errorf("at (%v, %v, 1): %v %v, want %v", c.x1, c.x2, value, g, want)
		}
	}
}

func TestChebyquadIsAPolynomialAtAndBeyondTheEndsOfItsInterval(t *testing.T) {
	x := []float64{0, 1, -0.3, 1.2, 0.5, 1e-9}
	want := 0.0
	for i := 1; i <= len(x); i++ {
		r := 0.0
		for _, v := range x {
			before, now := 1.0, 2*v-1
			for range i - 1 {
				before, now = now, 2*(2*v-1)*now-before
			}
			r += now / float64(len(x))
		}
		if i%2 == 0 {
			r += 1 / float64(i*i-1)
		}
		want += r * r
	}
	f := find(t, "chebyquad")
	if _, value, _ := evaluate(t, f, x); !near(value, want, 1e-13) {
		t.Errorf("f = %v, want %v", value, want)
	}
	if err := CheckGradient(f, x); err != nil {
		t.Error(err)
	}
}

func TestGulfHasBothSidesOfItsAbsoluteValue(t *testing.T) {
	x, want := []float64{40, 45, 1.3}, 0.0
	for i := 1.0; i <= 99; i++ {
		y := 25 + math.Pow(-50*math.Log(i/100), 2.0/3)
		want += math.Pow(math.Exp(-math.Pow(math.Abs(y-x[1]), x[2])/x[0])-i/100, 2)
	}
	if _, value, _ := evaluate(t, find(t, "gulf"), x); !near(value, want, 1e-13) {
		t.Errorf("f = %v, want %v", value, want)
	}
}

// A formula that took n² operations would be refused at this size.
func TestScalableFunctionsTakeALargeN(t *testing.T) {
	for _, f := range members() {
		if _, err := f.New(f.Dims.Nearest(200_000)); err != nil && f.Title != "Chebyquad" {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
	if _, err := find(t, "chebyquad").New(200_000); err == nil || !strings.HasSuffix(err.Error(), "lower n") {
		t.Errorf("Chebyquad: %v", err)
	}
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	owner := map[string]*Func{}
	for _, f := range All() {
		for _, spelling := range append([]string{f.Name}, f.Aliases...) {
			if other := owner[names.Fold(spelling)]; other != nil && other != f {
				t.Errorf("%q names both %s and %s", spelling, other.Name, f.Name)
			}
			owner[names.Fold(spelling)] = f
			if found := find(t, spelling); found != f && found.aliasOf != f {
				t.Errorf("%q finds %s, want %s", spelling, found.Name, f.Name)
			}
		}
	}
	for spelling, want := range map[string]string{
		"Rosenbrock": "ext-rosenbrock", "Beale": "ext-beale", "Wood": "ext-wood", "Powell": "ext-powell", "fletchcr": "fletchcr",
		"penalty": "ext-penalty", "penalty-1": "mgh-23", "powell-singular": "mgh-13", "MGH 21": "mgh-21", "box-3d": "mgh-12",
	} {
		if f := find(t, spelling); f.Name != want {
			t.Errorf("%q finds %s, want %s", spelling, f.Name, want)
		}
	}
}

func TestStartText(t *testing.T) {
	for name, want := range map[string]string{
		"mgh-10": "(0.02, 4000, 250)", "mgh-17": "(0.5, 1.5, -1, 0.01, 0.02)", "mgh-21": "(-1.2, 1, …)", "mgh-35": "x[i] = i/(n+1)",
		"cutest-freuroth": "(0.5, -2, 0, 0, …)", "cutest-genhumps": "(-506, -506.2, -506.2, …)", "diagonal-2": "(1, 0.5, 0.333, …)",
	} {
		if got := find(t, name).StartText(); got != want {
			t.Errorf("%s starts at %s, want %s", name, got, want)
		}
	}
}
