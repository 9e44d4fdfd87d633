package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// quickHunt is a hunt with an eighth of the usual effort.
func quickHunt(t testing.TB, m methods.Method, workers int, settings ...string) *HuntResult {
	t.Helper()
	setup := session.DefaultSetup()
	for pair := range slices.Chunk(settings, 2) {
		if err := setup.Set(pair[0], pair[1]); err != nil {
			t.Fatal(err)
		}
	}
	h := must(NewHunt(m, setup.Options, 1))
	h.draws /= 8
	if err := h.Run(context.Background(), workers); err != nil {
		t.Fatal(err)
	}
	return h.Result()
}

func typed(rule string) methods.Method { return must(methods.Parse(rule, "rule1")) }

// checkRefutation replays an example from its flags alone, and checks the Wolfe conditions from their definitions.
func checkRefutation(t *testing.T, e *Example) {
	t.Helper()
	setup := session.DefaultSetup()
	for flag := range slices.Chunk(e.Setup.Args(), 2) {
		if err := setup.Set(strings.TrimPrefix(flag[0], "--"), flag[1]); err != nil {
			t.Fatal(err)
		}
	}
	plan := must(setup.Plan())
	o, solver := plan.Options, must(session.NewSolver(plan.Problem, plan.Methods[0], plan.Options))
	for range e.Step {
		d := solver.Step()
		last, slope := d.Trials[len(d.Trials)-1], floats.Dot(d.G, d.D)
		curvature := o.Search.Curvature == search.AnySlope || last.Slope >= o.Sigma*slope && (o.Search.Curvature == search.Weak || last.Slope <= -o.Sigma*slope)
		if d.Floor || last.F > d.F+o.Delta*d.Alpha*slope || !curvature {
			t.Errorf("%s: step %d is not acceptable", setup.CommandLine(), d.K)
		}
	}
	if d := solver.Step(); d.Verdict != methods.Violated || d.Ratio != e.Ratio || e.Step > 8 || plan.Problem.N > 4 {
		t.Errorf("%s: step %d is %s", setup.CommandLine(), e.Step, d.Verdict)
	}
}

func TestHuntsTellTrueClaimsFromFalse(t *testing.T) {
	var claims []struct {
		Beta, C string
		Sigma   float64
		True    bool
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/claims.json")), &claims); err != nil || len(claims) == 0 {
		t.Fatal(err)
	}
	for _, c := range claims {
		r := quickHunt(t, typed(c.Beta+"; c = "+c.C), 0, "sigma", fmt.Sprint(c.Sigma))
		switch {
		case c.True != (r.Verdict == NotRefuted) || r.Verdict == Unclaimed:
			t.Errorf("%s with c = %s: %s", c.Beta, c.C, r.Summary())
		case !c.True:
			checkRefutation(t, r.Worst)
		case r.Nearest[0].Check.Right-r.Worst.Ratio > 0.01: // all three true bounds are sharp
			t.Errorf("%s comes no nearer than %s", c.Beta, r.Summary())
		}
	}
}

func TestHuntsCoverEveryKindOfClaimAndSearch(t *testing.T) {
	for _, c := range []struct {
		rule, search string
		want         HuntVerdict
	}{
		{"beta = PRP; claim beta >= 0", "strong-wolfe", Refuted},
		{"beta = max(PRP, 0); claim beta > 0", "strong-wolfe", Refuted},
		{"beta = FR; claim d_k'y == 0", "strong-wolfe", Refuted},
		{"beta = HS; claim d_k'y == 0", "wolfe", NotRefuted},
		{"beta = FR; claim norm(d_k) <= 50*norm(g)", "zoom", Refuted},
		{"beta = FR; claim g'd_k < 0 under wolfe", "wolfe", Refuted},
		{"beta = DY; claim g'd_k < 0 under wolfe", "wolfe", NotRefuted},
		{"beta = DY; claim g'd_k < 0", "armijo", Refuted},
		{"beta = FR; c = 0.9", "edge", Refuted},
		{"beta = PRP; claim abs(beta - FR) <= 0.01 under exact", "exact", Refuted},
		{"beta = FR; claim g'd_k < 0 under strong-wolfe", "wolfe", Unclaimed},
	} {
		r := quickHunt(t, typed(c.rule), 0, "search", c.search)
		if r.Verdict != c.want {
			t.Errorf("%s under %s: %s", c.rule, c.search, r.Summary())
		} else if c.want == Refuted {
			checkRefutation(t, r.Worst)
		}
	}
}

func TestAMROFallsInOneStepAndPRPCanTurnUphill(t *testing.T) {
	amro, prp := quickHunt(t, must(methods.Find("amro")), 1), quickHunt(t, must(methods.Find("prp")), 1)
	if e := amro.Worst; amro.Verdict != Refuted || e.Step != 1 || len(e.Setup.X0) != 2 || e.Ratio <= -0.75 {
		t.Errorf("AMRO: %s", amro.Summary())
	}
	if prp.Verdict != Unclaimed || prp.Worst.Ratio <= 0 {
		t.Errorf("PRP: %s", prp.Summary())
	}
	if again := quickHunt(t, must(methods.Find("prp")), 5); again.Worst.Setup.CommandLine() != prp.Worst.Setup.CommandLine() || again.Tried != prp.Tried {
		t.Errorf("on five workers: %s", again.Summary())
	}
}

func TestAStoppedHuntKeepsItsBestAndGoesOn(t *testing.T) {
	h := must(NewHunt(must(methods.Find("fr")), session.DefaultOptions(), 1))
	h.draws /= 8
	h.found[0] = h.target.Search(1, 0, 0, h.draws, nil)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if err := h.Run(ctx, 2); !errors.Is(err, context.Canceled) || !h.Result().Stopped || h.Result().Worst.Step != 1 {
		t.Errorf("%v: %+v", err, h.Result())
	}
	if err := h.Run(context.Background(), 2); err != nil || h.Result().Summary() != quickHunt(t, h.Method, 2).Summary() {
		t.Errorf("%v: %s", err, h.Result().Summary())
	}
}

// BenchmarkHunt times a hunt that finds nothing, and so makes all of its runs.
func BenchmarkHunt(b *testing.B) {
	for b.Loop() {
		if err := must(NewHunt(must(methods.Find("hz")), session.DefaultOptions(), 1)).Run(context.Background(), 0); err != nil {
			b.Fatal(err)
		}
	}
}
