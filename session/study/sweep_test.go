package study

import (
	"context"
	"math"
	"strings"
	"testing"

	"cglab/search"
	"cglab/session"
)

func TestSweep(t *testing.T) {
	plan := must(session.DefaultSetup().Plan())
	s := must(NewSweep(Single(plan.Problem), plan.Methods, plan.Options, []float64{0.3, 1e-4}, []float64{0.1, 0.6}, ByEvals))
	if err := s.Run(context.Background(), 0); err != nil {
		t.Fatal(err)
	}
	cells := s.Cells()
	best := Best(cells, ByEvals)
	if len(cells) != 9 || len(best) != 3 {
		t.Fatalf("%d cells and %d best, want 3 × 3 and 3", len(cells), len(best))
	}
	for i, c := range cells {
		if c.Outside != (c.Sigma == 0.6 && c.Method != "tths") || c.Solved == 1 && c.Evals < best[i/3].Evals {
			t.Errorf("%+v beside the best %+v", c, best[i/3])
		}
	}
}

func sweepOver(t *testing.T, problem, method, searchName string, starts int, axes ...Axis) *Sweep {
	t.Helper()
	setup := session.DefaultSetup()
	setup.Func, setup.Methods, setup.Search = problem, []string{method}, must(search.Find(searchName))
	plan := must(setup.Plan())
	s := must(NewSweepOver(Single(plan.Problem), plan.Methods, plan.Options, axes, starts, ByIterations))
	if err := s.Run(context.Background(), 0); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestACellIsTheRunWithItsValuesTypedOut(t *testing.T) {
	for spec, s := range map[string]*Sweep{
		"dl:t=2:search=edge:at=0.5":               sweepOver(t, "ext-beale", "dl", "edge", 1, Axis{"t", []float64{2, 0}}, Axis{"at", []float64{0.5, -0.5}}),
		"andrei:delta=2:search=zoom:c1=0.05":      sweepOver(t, "ext-beale", "andrei", "zoom", 1, Axis{"andrei:delta", []float64{1, 2}}, Axis{"δ", []float64{0.01, 0.05}}),
		"fr:search=bisection:sigma=0.4":           sweepOver(t, "ext-beale", "fr:search=bisection:sigma=0.2", "exact", 1, Axis{"sigma", []float64{0.1, 0.4}}),
		"tths:search=armijo:rho=0.3:restart=none": sweepOver(t, "ext-beale", "tths:search=armijo", "exact", 1, Axis{"rho", []float64{0.1, 0.3}}),
	} {
		solver := must(session.NewSolver(s.Suite.Cases[0].Problem, must(session.FindMethod(spec)), session.DefaultOptions()))
		want, cells := solver.Solve(context.Background()), s.Cells()
		if last := cells[len(cells)-1]; last.Evals != want.Evals() || cells[0].Evals == last.Evals {
			t.Errorf("%s takes %d evaluations, but its cell %d and the first %d", spec, want.Evals(), last.Evals, cells[0].Evals)
		}
	}
}

func TestSweepRefusals(t *testing.T) {
	plan := must(session.DefaultSetup().Plan())
	for want, axes := range map[string][]Axis{
		`unknown parameter of tmr1 "eta"`: {{"eta", nil}},
		"both axes vary sigma":            {{"sigma", nil}, {"c2", nil}},
		"gamma = 1 is out of range":       {{"gamma", []float64{0, 1}}},
		"no cell of the grid can run":     {{"delta", []float64{0.5}}},
	} {
		if _, err := NewSweepOver(Single(plan.Problem), plan.Methods, plan.Options, axes, 1, ByEvals); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestStartsAreNearAndALeadIsJudgedAgainstTheirScatter(t *testing.T) {
	near := sweepOver(t, "ext-wood", "tmr1", "bisection", 12, Axis{"sigma", []float64{0.1, 0.101, 0.102, 0.103}})
	for i, c := range near.Suite.Cases {
		for j, x := range c.Problem.Start() {
			from := near.Suite.Cases[0].Problem.Start()[j]
			if math.Abs(x-from) > 0.01*max(1, math.Abs(from)) || (x == from) != (i == 0) {
				t.Errorf("start %d has x%d = %v, beside %v", i, j+1, x, from)
			}
		}
	}
	if lead := near.Leads(ByIterations)[0]; lead.Problems != 12 || !lead.WithinScatter() || lead.Wins == 12 {
		t.Errorf("among all but equal σ: %+v", lead)
	}
	// Steps that stop far short of the minimiser cannot end a quadratic in two.
	far := sweepOver(t, "booth", "fr", "edge", 12, Axis{"at", []float64{-0.99, 0}})
	if lead := far.Leads(ByIterations)[0]; lead.At[0] != 0 || lead.WithinScatter() || lead.Wins != 12 || lead.Behind != 1 {
		t.Errorf("exact against short steps: %+v", lead)
	}
	for lead, want := range map[Lead]string{
		far.Leads(ByIterations)[0]:                                     "at = 0 was best for 12 of 12 starts. Every other setting is clearly worse.",
		{Starts: 10, Wins: 3, Twins: 5, Rivals: 9, setting: "σ = 0.4"}: "σ = 0.4 was best for 3 of 10 starts. 14 other settings are too close to tell apart.",
		{Starts: 10, Wins: 10, Twins: 1, Behind: 2}:                    "This setting was best for 10 of 10 starts. 1 other setting gave the same results, and the rest are clearly worse.",
	} {
		if lead.String() != want {
			t.Errorf("%q, want %q", lead, want)
		}
	}
}
