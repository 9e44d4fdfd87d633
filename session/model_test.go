package session

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// shewchuk is the example of "An Introduction to the Conjugate Gradient Method Without the Agonizing Pain".
const shewchuk = "(3x^2 + 4x*y + 6y^2)/2 - 2x + 8y"

func modelOf(t *testing.T, settings ...string) (*Model, []ModelStep) {
	t.Helper()
	p := plan(t, settings...)
	m, err := NewModel(context.Background(), p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(settings, err)
	}
	steps, err := m.Steps(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return m, steps
}

func TestTheModelOfATextbookQuadratic(t *testing.T) {
	m, steps := modelOf(t, "func", shewchuk, "x0", "-2,-2", "method", "fr", "search", "exact")
	if !m.Quadratic || !floats.EqualApprox(m.X, []float64{2, -2}, 1e-14) || !floats.EqualApprox(m.Eigenvalues, []float64{2, 7}, 1e-14) ||
		math.Abs(m.Kappa-3.5) > 1e-14 || math.Abs(m.toAxes.At(0, 0)/m.toAxes.At(0, 1)+2) > 1e-14 {
		t.Errorf("%+v", m)
	}
	// By hand: e_0 = (−4, 0), so ‖e_0‖² = 48, of which 25.6 lies along (2, −1). The first step takes 208²/1200 off it.
	if len(steps) != 3 || steps[0].Error != 1 || math.Abs(steps[1].Error-math.Sqrt(1-208*208/1200.0/48)) > 1e-12 || steps[2].Error > 1e-12 ||
		!math.IsNaN(steps[0].Conjugacy) || !(math.Abs(steps[1].Conjugacy) < 1e-12) || !math.IsNaN(steps[2].Conjugacy) {
		t.Errorf("%+v", steps)
	}
	if parts := m.ErrorParts([]float64{-2, -2}); !floats.EqualApprox(parts, []float64{math.Sqrt(25.6 / 48), math.Sqrt(22.4 / 48)}, 1e-12) {
		t.Errorf("the parts are %v", parts)
	}
	stretch := m.Stretch()
	u, along := stretch.To(-2, -2), stretch.To(4, -3)
	if math.Abs(floats.Dot(u, u)-48) > 1e-12 || !floats.EqualApprox(stretch.From(u...), []float64{-2, -2}, 1e-12) ||
		!floats.EqualApprox(along, []float64{2 * math.Sqrt2, -math.Sqrt2}, 1e-12) || math.Abs(m.Stretch(1).To(-1)[0]-math.Sqrt(6)) > 1e-12 {
		t.Errorf("the start goes to %v, and an eigenvector to %v", u, along)
	}
}

func TestTheBoundsHoldAndSteepestDescentCanReachItsOwn(t *testing.T) {
	cg, steps := modelOf(t, "func", "sum(i=1..n, i^2*(x[i] - 1)^2)", "n", "30", "method", "hs", "search", "exact")
	for k, step := range steps {
		if step.Error > cg.CGBound(k) || k > 0 && k < 20 && !(math.Abs(step.Conjugacy) < 1e-9) || math.Abs(cg.Kappa-900) > 1e-9 {
			t.Errorf("CG, step %d: %+v, with the bound %v", k, step, cg.CGBound(k))
		}
	}
	sd, steps := modelOf(t, "func", "x^2 + 9y^2", "x0", "9,1", "method", "sd", "search", "exact", "max-iter", "10")
	for k, step := range steps {
		if want := math.Pow(0.8, float64(k)); math.Abs(step.Error-want)+math.Abs(sd.SteepestBound(k)-want) > 1e-12 || sd.CGBound(2) < 0.4999 || sd.CGBound(2) > 0.5001 {
			t.Errorf("steepest descent, step %d: %+v, with the bound %v", k, step, sd.SteepestBound(k))
		}
	}
}

func TestTheSpectrumIsThatOfTheMinimiserAheadAndInZ(t *testing.T) {
	root := math.Sqrt(301*301 + 400*400)
	for _, c := range []struct {
		settings  []string
		spectrum  []float64
		quadratic bool
	}{
		{[]string{"max-iter", "2"}, []float64{501 - root, 501 + root}, false},
		{[]string{"func", "(x^2 - 1)^2 + exp(y) - y + x^3/3 - x", "x0", "3,1"}, []float64{1, 10}, false},
		{[]string{"func", "(x^2 - 1)^2 + exp(y) - y + x^3/3 - x", "x0", "-1.2,0"}, []float64{1, 6}, false},
		{[]string{"func", "x^2 + y^2 + 1e-6x^4"}, []float64{2, 2}, false},
		{[]string{"func", shewchuk, "precond", "jacobi"}, []float64{1 - math.Sqrt2/3, 1 + math.Sqrt2/3}, true},
		{[]string{"func", "1e12*(x - 1e-6)^2 + 1e-12*(y - 1e6)^2 + (x - 1e-6)*(y - 1e6)"}, []float64{1.5e-12, 2e12}, true},
	} {
		m, steps := modelOf(t, append(c.settings, "method", "prp+")...)
		near := slices.EqualFunc(m.Eigenvalues, c.spectrum, func(a, b float64) bool { return math.Abs(a/b-1) < 1e-6 })
		if !near || m.Quadratic != c.quadratic || math.Abs(floats.Norm(m.ErrorParts(m.problem.Start()), 2)-steps[0].Error) > 1e-12 {
			t.Errorf("%v: the spectrum is %v, want %v; quadratic is %v", c.settings, m.Eigenvalues, c.spectrum, m.Quadratic)
		}
	}
}

func TestWhyThereIsNoModel(t *testing.T) {
	for _, c := range [][]string{
		{"only for n ≤ 200", "n", "202"},
		{"no lower bound", "func", "x^2 - y^2"},
		{"no lower bound", "func", "x^2 - y^2", "max-iter", "0"},
		{"ends at a saddle", "func", "x^2 + (y^2 - 1)^2", "x0", "1,1e-12"},
		{"not positive definite", "func", "x^4 + y^2"},
		{"not positive definite", "func", "(x + y)^2"},
		{"not positive definite", "func", "ext-powell"},
		{"not positive definite", "func", "exp(-x) + y^2"},
		{"not smooth", "func", "abs(x) + y^2"},
		{"not finite at the start", "func", "log(x)", "x0", "-1"},
	} {
		p := plan(t, c[1:]...)
		_, err := NewModel(context.Background(), p.Problem, p.Methods[0], p.Options)
		if none, ok := errors.AsType[*NoModelError](err); !ok || !strings.Contains(none.Reason, c[0]) {
			t.Errorf("%v: %v", c, err)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	p := plan(t, "n", "200")
	if _, err := NewModel(ctx, p.Problem, p.Methods[0], p.Options); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: %v", err)
	}
}
