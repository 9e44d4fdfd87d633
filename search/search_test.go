package search

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "cglab/internal/seeded"
)

// curve is a line given by a formula. It remembers its last evaluation.
type curve struct {
	phi       func(a float64) (f, slope float64)
	last      float64
	lastSlope bool
}

func (c *curve) Value(a float64) float64 {
	c.last, c.lastSlope = a, false
	f, _ := c.phi(a)
	return f
}

func (c *curve) ValueSlope(a float64) (float64, float64) {
	c.last, c.lastSlope = a, true
	return c.phi(a)
}

func (c *curve) Resolution(a float64) float64 { return 0x1p-53 * (1 + a) }

// ending is what a search returned.
type ending struct {
	Trial
	Outcome Outcome
	Floor   bool
}

func run(s *Search, phi func(float64) (float64, float64), task Task) (ending, Task, *curve) {
	line := &curve{phi: phi}
	task.F, task.Slope = phi(0)
	task.Noise, task.Scale, task.DD = 0x1p-48*math.Abs(task.F), 1, math.Abs(task.Slope)
	t, outcome := new(Searcher).Run(s, line, &task)
	return ending{t, outcome, outcome == FoundAtFloor}, task, line
}

func named(t testing.TB, name string) *Search {
	s, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// yanai is the family of Yanai, Ozawa and Kaneko, nearly flat between two sharp bends.
func yanai(b1, b2 float64) func(float64) (float64, float64) {
	g1, g2 := math.Hypot(1, b1)-b1, math.Hypot(1, b2)-b2
	return func(a float64) (float64, float64) {
		l, r := math.Hypot(1-a, b2), math.Hypot(a, b1)
		return g1*l + g2*r, g1*(a-1)/l + g2*a/r
	}
}

// awkward lists smooth lines with their first local minimiser (0 if it is not known here).
// The first six are those of Moré and Thuente.
var awkward = map[string]struct {
	phi   func(float64) (float64, float64)
	first float64
}{
	"rational": {func(a float64) (float64, float64) { return -a / (a*a + 2), (a*a - 2) / ((a*a + 2) * (a*a + 2)) }, math.Sqrt2},
	"quintic": {func(a float64) (float64, float64) {
		b := a + 0.004
		return math.Pow(b, 4) * (b - 2), b * b * b * (5*b - 8)
	}, 1.596},
	"wiggles": {func(a float64) (float64, float64) {
		const b, l = 0.01, 39 * math.Pi / 2
		f, s := math.Abs(a-1), math.Copysign(1, a-1)
		if f < b {
			f, s = (a-1)*(a-1)/(2*b)+b/2, (a-1)/b
		}
		return f + (1-b)/l*math.Sin(l*a), s + (1-b)*math.Cos(l*a)
	}, 1},
	"yanai-1": {yanai(0.001, 0.001), 0.5},
	"yanai-2": {yanai(0.01, 0.001), 0},
	"yanai-3": {yanai(0.001, 0.01), 0},
	// φ(0) = 0 allows no noise, yet the values near the minimiser carry rounding errors.
	"deep": {func(a float64) (float64, float64) {
		return a*a*(a-1.5)*(1+1e-15*math.Sin(1e12*a)) + 1e-7*a*(a-2)/2, (3*a + 1e-7) * (a - 1)
	}, 1},
	"parabola": {func(a float64) (float64, float64) { return (a - 3) * (a - 3), 2 * (a - 3) }, 3},
	"wall":     {func(a float64) (float64, float64) { return 100 - a + math.Exp(a-100), math.Exp(a-100) - 1 }, 100},
	"barrier":  {func(a float64) (float64, float64) { return 10 - a - math.Log(10-a), 1/(10-a) - 1 }, 9},
	"cosine":   {func(a float64) (float64, float64) { return math.Cos(a + 0.1), -math.Sin(a + 0.1) }, math.Pi - 0.1},
	"offset":   {func(a float64) (float64, float64) { return 1e15 + 1e-3*(a-2)*(a-2), 2e-3 * (a - 2) }, 2},
	"huge":     {func(a float64) (float64, float64) { return 1e150 * (a - 1) * (a - 1), 2e150 * (a - 1) }, 1},
	"plateau": {func(a float64) (float64, float64) {
		e := math.Exp(-(a - 1) * (a - 1))
		return -e, 2 * (a - 1) * e
	}, 1},
}

// broken restates each search's conditions from their definitions, and says which one a result breaks.
func broken(name string, task Task, r ending, line *curve) string {
	if !r.Outcome.OK() {
		return "it ended with: " + r.Outcome.String()
	}
	if line.last != r.Alpha || !line.lastSlope || !(r.Alpha > 0) {
		return "the step is not the last one evaluated in full"
	}
	f, slope := line.phi(r.Alpha)
	bySlope := slope <= (2*task.Delta-1)*task.Slope
	decrease := f-task.F <= task.Delta*r.Alpha*task.Slope || r.Floor && bySlope && math.Abs(f-task.F) <= task.Noise
	weak := slope >= task.Sigma*task.Slope
	strong := decrease && math.Abs(slope) <= -task.Sigma*task.Slope
	long := f-task.F >= (1-task.Delta)*r.Alpha*task.Slope || r.Floor && slope >= (1-2*task.Delta)*task.Slope
	name, _, _ = strings.Cut(name, ":")
	margin := func(most float64) float64 { return min(-task.Delta/2*task.Slope, task.Delta*r.Alpha*most) }
	met, restated := map[string]bool{
		"fixed":           r.Alpha == 1,
		"general-wolfe":   decrease && weak && slope <= 0,
		"modified-armijo": decrease && (r.Floor || f-task.F <= task.Delta*r.Alpha*task.Slope-1e-8*r.Alpha*r.Alpha*task.DD),
		"yuan-wei-lu":     (r.Floor || f-task.F <= task.Delta*r.Alpha*task.Slope+r.Alpha*margin(task.DD/2)) && slope >= task.Sigma*task.Slope+margin(task.DD),
		"exact":           isMinimiser(task, r, line), "exact-global": isMinimiser(task, r, line),
		"strong-wolfe": strong, "more-thuente": strong, "zoom": strong, "bisection": strong, "edge": strong,
		"weak-bisection": decrease && weak,
		"goldstein":      decrease && long,
		"nonmonotone":    decrease || f <= task.F+task.Rise+task.Delta*r.Alpha*task.Slope,
		"wolfe":          decrease && weak,
		"approx-wolfe":   weak && (decrease || bySlope && f <= task.F+1e-6*math.Abs(task.F)),
		"armijo":         decrease,
	}[name]
	if !restated {
		return "its conditions are not restated in the test's function broken"
	}
	if !met {
		return fmt.Sprintf("conditions not met at α = %g: φ = %g, φ′ = %g", r.Alpha, f, slope)
	}
	return ""
}

func isMinimiser(task Task, r ending, line *curve) bool {
	_, before := line.phi(r.Alpha * (1 - 1e-7))
	_, after := line.phi(r.Alpha * (1 + 1e-7))
	return before <= 0 && after >= 0 && (r.F < task.F || r.Floor)
}

func TestEverySearchMeetsItsConditions(t *testing.T) {
	wolfe := [][2]float64{{1e-4, 0.1}, {1e-4, 0.9}, {4e-4, 1e-3}, {0.1, 0.1}, {0.45, 0.5}, {0.7, 0.9}}
	for _, s := range append(All(), named(t, "armijo:rho=0.7"), named(t, "edge:at=0.99")) {
		tried := 0
		for name, c := range awkward {
			for _, p := range wolfe {
				for e := -10; e <= 10 && p[0] < s.MaxDelta; e++ {
					tried++
					task := Task{Delta: p[0], Sigma: p[1], Guess: math.Pow10(e), TryGuess: e%3 == 0, Quadratic: e%2 == 0}
					r, task, line := run(s, c.phi, task)
					if why := broken(s.Name, task, r, line); why != "" {
						t.Errorf("%s on %s, δ, σ = %v, from 1e%d: %s", s.Name, name, p, e, why)
					} else if s.Name == "exact" && c.first > 0 && math.Abs(r.Alpha/c.first-1) > 1e-6 {
						t.Errorf("exact on %s from 1e%d: α = %v, want %v", name, e, r.Alpha, c.first)
					}
				}
			}
		}
		if tried == 0 {
			t.Errorf("%s was tried on no line, since it needs δ < %g", s.Name, s.MaxDelta)
		}
	}
}

func TestRandomWavyBowls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		centre, ripple := rapid.Float64Range(0.1, 20).Draw(t, "centre"), rapid.Float64Range(0, 3).Draw(t, "ripple")
		scale := math.Pow10(rapid.IntRange(-20, 20).Draw(t, "scale"))
		phi := func(a float64) (float64, float64) {
			return scale * ((a-centre)*(a-centre) - ripple*math.Sin(2*a)), scale * (2*(a-centre) - 2*ripple*math.Cos(2*a))
		}
		s := rapid.SampledFrom(All()).Draw(t, "search")
		task := Task{Delta: 1e-4, Sigma: rapid.Float64Range(1e-3, 0.99).Draw(t, "σ"), Guess: math.Pow(10, rapid.Float64Range(-10, 10).Draw(t, "guess"))}
		r, task, line := run(s, phi, task)
		if why := broken(s.Name, task, r, line); why != "" {
			t.Fatalf("%s: %s", s.Name, why)
		}
	})
}

func TestExactTakesTheFirstMinimiserAndGlobalTheLowest(t *testing.T) {
	// φ′ = (α − 1)(α − 2)(α − 5): minimisers at 1 and, lower, at 5.
	phi := func(a float64) (float64, float64) {
		return a * (a*(a*(a/4-8.0/3)+8.5) - 10), (a - 1) * (a - 2) * (a - 5)
	}
	for name, want := range map[string]float64{"exact": 1, "exact-global": 5} {
		for e := -10; e <= 10; e++ {
			if r, _, _ := run(named(t, name), phi, Task{Guess: math.Pow10(e)}); math.Abs(r.Alpha-want) > 1e-12 {
				t.Errorf("%s from 1e%d: α = %v, want %v", name, e, r.Alpha, want)
			}
		}
	}
}

func TestFailuresAreNamedAndKeepTheBestPoint(t *testing.T) {
	for _, c := range []struct {
		name, search string
		phi          func(float64) (float64, float64)
		want         Outcome
		atMost       float64
	}{
		{"line", "strong-wolfe", func(a float64) (float64, float64) { return -a, -1 }, Unbounded, -1e20},
		{"line", "exact", func(a float64) (float64, float64) { return -a, -1 }, Unbounded, -1e20},
		{"overflow", "wolfe", func(a float64) (float64, float64) { return -math.Exp(a), -math.Exp(a) }, Unbounded, -1e100},
		{"kink", "strong-wolfe", func(a float64) (float64, float64) { return math.Abs(a - 1.1), math.Copysign(1, a-1.1) }, Collapsed, 1e-12},
		{"edge", "strong-wolfe", func(a float64) (float64, float64) { return math.Sqrt(2 - a), -0.5 / math.Sqrt(2-a) }, DomainEdge, 1e-6},
	} {
		r, _, _ := run(named(t, c.search), c.phi, Task{Delta: 1e-4, Sigma: 0.1, Guess: 1})
		if r.Outcome != c.want || !(r.F <= c.atMost) {
			t.Errorf("%s on %s: %v with φ = %g, want %v with φ ≤ %g", c.search, c.name, r.Outcome, r.F, c.want, c.atMost)
		}
	}
}

func TestFloorRuleAndStrict(t *testing.T) {
	// Every value beyond α = 0 is rounded up by one unit, so Armijo's condition can never hold.
	phi := func(a float64) (float64, float64) { return 1 + 0x1p-52*math.Ceil(min(a, 1)), 1e-20 * (a - 1) }
	for _, s := range append(All(), named(t, "armijo:rho=0.5")) {
		name := s.Name
		if s.Unconditional() || s.approximate { // neither needs a decrease that f can show
			continue
		}
		task := Task{Delta: 1e-4, Sigma: 0.1, Guess: 0.3}
		if r, _, _ := run(s, phi, task); r.Outcome != FoundAtFloor {
			t.Errorf("%s: %+v, want a step marked floor", name, r)
		}
		task.Strict = true
		if r, _, _ := run(s, phi, task); r.Outcome.OK() {
			t.Errorf("strict %s accepted %+v", name, r)
		}
	}
}

func TestNoiseIsRaisedToWhatTheValuesShowButNoFurther(t *testing.T) {
	// Cancellation has left a jump of 1e-12 in every value but the first, far above the decrease.
	phi := func(a float64) (float64, float64) { return 1 + 1e-12*math.Ceil(min(a, 1)), 1e-20 * (a - 1) }
	for most, want := range map[float64]Outcome{1e-10: FoundAtFloor, 1e-13: Collapsed} {
		if r, task, _ := run(named(t, "strong-wolfe"), phi, Task{Delta: 1e-4, Sigma: 0.1, Guess: 0.3, MaxNoise: most}); r.Outcome != want || task.Noise > most {
			t.Errorf("with noise up to %g: %v at noise %g", most, r.Outcome, task.Noise)
		}
	}
}
