package funcs

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/formula/formulatest"
)

// The values are from a separate implementation.
func TestAndreisCollection(t *testing.T) {
	var cases []struct {
		Printed, Formula string
		N                int
		F, Gnorm         float64
		Unbounded        bool
	}
	formulatest.ReadJSON(t, "testdata/andrei.json", &cases)
	if len(cases) != len(andreiFuncs) {
		t.Fatalf("the collection has %d members, want %d", len(andreiFuncs), len(cases))
	}
	for k, c := range cases {
		spellings := []string{c.Printed + " function", c.Printed + " (CUTE)", c.Printed + " function (CUTE)", "andrei-" + c.Printed, "andrei-" + c.Printed + " function"}
		if !strings.Contains(Namesake(c.Printed), "Andrei's function") {
			spellings = append(spellings, c.Printed)
		}
		for _, name := range spellings {
			f := find(t, name)
			if _, value, g := evaluate(t, f, f.FillStart(make([]float64, c.N))); !within(value, c.F, 1e-12) || !within(floats.Norm(g, 2), c.Gnorm, 1e-10) {
				t.Errorf("%s starts with f = %v and ‖g‖ = %v, want %v and %v", name, value, floats.Norm(g, 2), c.F, c.Gnorm)
			}
		}
		// A start hides many slips, since its coordinates are equal.
		f, x := andreiFuncs[k], make([]float64, 48)
		for i := range x {
			x[i] = math.Sin(float64(i))
		}
		_, want, wantG := evaluate(t, find(t, c.Formula), x)
		if _, value, g := evaluate(t, f, x); !near(value, want, 1e-12) || !nearAll(g, wantG, 1e-12) {
			t.Errorf("%s is not %s", f.Name, c.Formula)
		}
		if f.Title != c.Printed || f.Unbounded != c.Unbounded || !f.Dims.Allows(f.DefaultN) {
			t.Errorf("%s is entered as %+v", c.Printed, f)
		}
	}
}

func TestNamesakes(t *testing.T) {
	for name, want := range map[string]string{
		"cube": "write andrei-cube", "Broyden Tridiagonal": "write andrei-broyden-tridiagonal", "POWER": "write cutest-power",
		"mgh-30": "", "fletchcr": "", "TRIDIA": "", "ARWHEAD": "", "andrei-power": "", "x^2": "",
	} {
		if got := Namesake(name); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", name, got, want)
		}
	}
}
