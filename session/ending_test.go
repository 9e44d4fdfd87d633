package session

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

const saturating = "(100 - x*(1 - exp(-y)))^2 + (200 - x*(1 - exp(-5y)))^2"

func TestAJamIsToldFromTheRoundingFloor(t *testing.T) {
	for _, c := range []struct {
		settings []string
		status   Status
		says     string
	}{
		{[]string{"func", saturating, "x0", "150,22", "method", "fr"}, Stalled, "jammed"},
		{[]string{"func", saturating, "x0", "150,22", "method", "dy", "max-iter", "50"}, MaxIter, "jammed"},
		{[]string{"func", saturating, "x0", "150,22", "method", "fr:restart=powell"}, Converged, "met the tolerance"},
		{[]string{"func", "hager", "n", "10", "method", "fr", "tol", "0"}, Stalled, "Rounding allows no more"},
		{[]string{"method", "sd", "max-iter", "50"}, MaxIter, "Stopped after 50 steps"},
		{[]string{"func", decay(1e15, 1000), "x0", "900,3e-16", "method", "dk"}, Stalled, "not a minimum: f still falls when x1"},
		{[]string{"func", "hager", "n", "10", "method", "sd", "stop", "himmelblau"}, Converged, "because f hardly changed"},
	} {
		if r := solve(t, plan(t, c.settings...)); r.Status != c.status || !strings.Contains(r.Message, c.says) {
			t.Errorf("%v: %s: %s", c.settings, r.Status, r.Message)
		}
	}
}

func TestAPlateauNamesItsVariable(t *testing.T) {
	for _, c := range []struct{ formula, x0, variable string }{
		{saturating, "100,0.75", "y,"},
		{"(x1 - 1)^2 + 2 - exp(-x2^2) + x3^2", "0,9,1", "x2,"},
		{"1 + tanh(x) + y^2", "0,1", "x,"},
		{saturating, "200,0.7", ""},
		{"x^4 + y^2", "1,1", ""},
		{"(x*(x - 1))^2 + y^2", "-0.2,1", ""},
		{"ext-powell", "standard", ""},
	} {
		p := plan(t, "func", c.formula, "x0", c.x0, "method", "prp+")
		if got := p.Problem.Plateau(solve(t, p)); (got == "") != (c.variable == "") || got != "" && !strings.Contains(got, "with "+c.variable) {
			t.Errorf("%s from %s: %q", c.formula, c.x0, got)
		}
	}
}

// decay is the fit of x1·exp(−x2·t) to six points, at times and of heights in the given units.
func decay(time, height float64) string {
	return fmt.Sprintf("sum(i=1..6, (%g*y[i] - x1*exp(-x2*%g*(i - 1)))^2); y = [1, 0.64, 0.395, 0.26, 0.158, 0.101]", height, time)
}

func TestAMinimumIsOnlyWhereNewtonWouldHardlyMove(t *testing.T) {
	const lifetime = "sum(i=1..6, (y[i] - x1*exp(-600(i - 1)/x2))^2); y = [0.0051, 0.003, 0.0019, 0.0011, 0.00068, 0.00041]"
	for _, c := range []struct {
		formula, x0 string
		want        PointKind
		says        string
	}{
		{lifetime, "0.005,1000", Unsettled, "x2 from 1000 to 118"},
		{lifetime, "0.005,200", Unsettled, "x2 from 200 to 118"},
		{lifetime, "0.005,9000", Unsettled, "x2 from 9000 to 118"},
		{"(x - 1)^2 + 1e-12*(y - 50)^2", "0,0", Unsettled, "to 50."},
		{"(x - 1)^2 + 1e-3*(y - 2e-4)^2", "1,1e-4", Unsettled, "y from 0.0001 to 0.0002"},
		{"1e-9*(x^2 - y^2)", "1,1", Unsettled, "from 1 to"},
		{decay(1e3, 1), "1,4e-4", Minimum, ""},
		{"1e12 + 100(y - x^2)^2 + (1 - x)^2", "-1.2,1", Minimum, ""},
		{"x^2 + 3y^2 + x*y + x^4", "1e-9,1", Minimum, ""},
		{"x^2 + y^2", "1e-9", Minimum, ""},
		{"x^8 + y^2", "1,1", Flat, "flat"},
		{"ext-powell", "standard", Flat, "flat"},
	} {
		p := plan(t, "func", c.formula, "x0", c.x0, "method", "dk")
		if got := p.Problem.Examine(solve(t, p)); got.Kind != c.want || !strings.Contains(got.Warning, c.says) || c.says == "" && got.Warning != "" {
			t.Errorf("%s from %s: %+v", c.formula, c.x0, got)
		}
	}
}

func TestHimmelblauStopsAtTheFirstSmallChange(t *testing.T) {
	for _, function := range []string{"hager", "ext-rosenbrock", "ext-powell"} {
		var values []float64
		r := solve(t, plan(t, "func", function, "n", "8", "method", "prp+", "stop", "himmelblau"), func(d *Detail) { values = append(values, d.F) })
		for k, f := range values[:len(values)-1] {
			change := math.Abs(f - values[k+1])
			if math.Abs(f) > 1e-5 {
				change /= math.Abs(f)
			}
			if (change < 1e-5) != (k+1 == r.Iterations) || r.Status != Converged {
				t.Errorf("%s ended %s at step %d, and step %d changed f by %g", function, r.Status, r.Iterations, k, change)
			}
		}
	}
}
