package search

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

// trialsOf returns the steps that a search tries, and the phase of each.
func trialsOf(s *Search, phi func(float64) (float64, float64), task Task) (alphas []float64, phases string) {
	task.F, task.Slope = phi(0)
	task.Scale, task.DD = 1, 4
	var w Searcher
	w.Run(s, &curve{phi: phi}, &task)
	for _, t := range w.Trials() {
		alphas, phases = append(alphas, t.Alpha), phases+" "+t.Phase.String()
	}
	return alphas, phases[1:]
}

// The reference is Tables 1 to 6 of Moré and Thuente, with every trial as SciPy's dcsrch makes it.
func TestMoreThuenteMakesTheTrialsOfMinpack(t *testing.T) {
	var cases []struct {
		Table        int
		Delta, Sigma float64
		Trials       []float64
	}
	data, err := os.ReadFile("testdata/more-thuente.json")
	if err != nil || json.Unmarshal(data, &cases) != nil || len(cases) != 24 {
		t.Fatal("cannot read the 24 cases", err)
	}
	for _, c := range cases {
		line := []string{"rational", "quintic", "wiggles", "yanai-1", "yanai-2", "yanai-3"}[c.Table-1]
		got, _ := trialsOf(named(t, "more-thuente"), awkward[line].phi, Task{Delta: c.Delta, Sigma: c.Sigma, Guess: c.Trials[0], Noise: 1e-15})
		if !slices.EqualFunc(got, c.Trials, func(a, b float64) bool { return math.Abs(a/b-1) < 1e-8 }) {
			t.Errorf("table %d:\n got %v\nwant %v", c.Table, got, c.Trials)
		}
	}
}

// Each is worked by hand on φ = (α − 3)².
func TestTheTextbookSearchesTryWhatTheirDefinitionsSay(t *testing.T) {
	for _, c := range []struct {
		search      string
		delta, rise float64
		want        []float64
		phases      string
	}{
		{"bisection", 1e-4, 0, []float64{1, 2, 4, 3}, "first bracket bracket bisect"},
		{"weak-bisection", 1e-4, 0, []float64{1, 2, 4}, "first bracket bracket"},
		{"zoom", 1e-4, 0, []float64{1.25, 2.5, 5, 3}, "first bracket bracket zoom"},
		{"goldstein", 0.4, 0, []float64{1, 2, 4, 3}, "first bracket bracket bisect"},
		{"goldstein", 0.25, 0, []float64{1, 2}, "first bracket"},
		{"armijo:rho=0.25", 1e-4, 0, []float64{32, 8, 2}, "first backtrack backtrack"},
		{"nonmonotone", 1e-4, 0, []float64{16, 8, 4}, "first backtrack backtrack"},
		{"nonmonotone", 1e-4, 20, []float64{16, 8}, "first backtrack"},
	} {
		got, phases := trialsOf(named(t, c.search), awkward["parabola"].phi, Task{Delta: c.delta, Sigma: 0.1, Rise: c.rise, Guess: c.want[0]})
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) || phases != c.phases {
			t.Errorf("%s tried %v (%s), want %v (%s)", c.search, got, phases, c.want, c.phases)
		}
	}
}

func TestTheTextbookSearchesTakeTheFirstAcceptableTrialAndNeverProbe(t *testing.T) {
	for _, name := range strings.Fields("more-thuente zoom bisection weak-bisection goldstein nonmonotone armijo:rho=0.5") {
		s := named(t, name)
		for line, c := range awkward {
			for e := -6; e <= 6; e++ {
				task := Task{Delta: 0.01, Sigma: 0.2, Guess: math.Pow10(e), Scale: 1, Strict: true}
				task.F, task.Slope = c.phi(0)
				var w Searcher
				w.Run(s, &curve{phi: c.phi}, &task)
				for i, trial := range w.Trials() {
					if decrease, second := s.Judge(&task, trial); trial.Probe || decrease != TooHigh && second && i < len(w.Trials())-1 {
						t.Fatalf("%s on %s from 1e%d went on past %+v", name, line, e, trial)
					}
				}
			}
		}
	}
}

func TestEdgeReachesItsSlopeOrArmijosLine(t *testing.T) {
	for _, c := range []struct {
		search             string
		delta, sigma, want float64
	}{
		{"edge", 1e-4, 0.5, 3 * (1 - 0.99*0.5)},
		{"edge:at=0.5", 1e-4, 0.4, 3 * 1.2},
		{"edge:at=0", 1e-4, 0.4, 3},
		{"edge:at=0.99", 0.3, 0.9, 6 * (1 - 0.3)}, // Armijo's line cuts the parabola first
	} {
		for e := -8; e <= 8; e++ {
			r, _, _ := run(named(t, c.search), awkward["parabola"].phi, Task{Delta: c.delta, Sigma: c.sigma, Guess: math.Pow10(e)})
			if r.Outcome != Found || math.Abs(r.Alpha-c.want) > 1e-8 {
				t.Errorf("%s from 1e%d: %+v, want α = %v", c.search, e, r, c.want)
			}
		}
	}
}

func TestEverySearchEndsOnHostileLines(t *testing.T) {
	for name, phi := range map[string]func(float64) (float64, float64){
		"line":     func(a float64) (float64, float64) { return -a, -1 },
		"overflow": func(a float64) (float64, float64) { return -math.Exp(a), -math.Exp(a) },
		"edge":     func(a float64) (float64, float64) { return math.Sqrt(2 - a), -0.5 / math.Sqrt(2-a) },
		"nowhere":  func(a float64) (float64, float64) { return math.Sqrt(-a), -1 },
	} {
		for _, s := range All() {
			r, _, _ := run(s, phi, Task{Delta: 1e-4, Sigma: 0.1, Guess: 1})
			backtracks := s.Curvature == AnySlope && !s.Goldstein()
			if r.Outcome.OK() && (!backtracks || name == "nowhere") || math.IsNaN(r.F) || name == "line" && !backtracks && r.Outcome != Unbounded {
				t.Errorf("%s on %s: %+v", s.Name, name, r)
			}
		}
	}
}

func TestParameters(t *testing.T) {
	for spec, want := range map[string]string{
		"Armijo:ρ=1/2": "armijo:rho=0.5", "edge:at=-0.99": "edge", "nonmonotone:memory=5": "nonmonotone:memory=5",
		"armijo:rho=1": "0 < rho < 1", "edge:at=1": "-1 < at < 1", "nonmonotone:memory=2.5": "whole number from 1 to 1000",
		"zoom:rho=0.5": "takes no parameter", "edge:rho=0.5": "write edge:at=VALUE", "armijo:rho=x": "not a number",
	} {
		if s, err := Find(spec); err == nil && s.Name != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v; want %s", spec, s, err, want)
		}
	}
}
