package cli

import (
	"math"
	"strings"
	"testing"
)

func TestATraceGivesTheSpectrumOrSaysWhyNot(t *testing.T) {
	args := []string{"run", "--func", "x^2 + 9y^2", "--x0", "9,1", "--method", "sd", "--search", "exact", "--trace"}
	run := at(asJSON(t, args...), "runs", 0)
	// From this start steepest descent meets its bound of 0.8 a step, and its directions are (9, 9) and (9, −9) in turn.
	for i, c := range [][2]any{
		{at(run, "eigenvalues", 0), 2.0}, {at(run, "kappa"), 9.0}, {at(run, "steps", 2, "error"), 0.64}, {at(run, "steps", 1, "conjugacy"), -0.8},
	} {
		if math.Abs(c[0].(float64)-c[1].(float64)) > 1e-12 {
			t.Errorf("value %d is %v, want %v", i, c[0], c[1])
		}
	}
	if out := cglab(args...).out; !strings.Contains(out, "κ = 9.") || !strings.Contains(out, "conjugacy") || strings.Contains(out, "NaN") {
		t.Error(out)
	}
	args[2] = "x^4 + y^2"
	run = at(asJSON(t, args...), "runs", 0)
	if at(run, "kappa") != nil || at(run, "steps", 1, "error") != nil || !strings.Contains(at(run, "no_model").(string), "not positive definite") {
		t.Errorf("with no model: %v", run)
	}
}
