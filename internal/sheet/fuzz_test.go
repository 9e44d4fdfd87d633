package sheet

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"cglab/internal/sheet/grid"
)

// readText gives a reader a file called t.
func readText[T any](text string, q Query, read func(source, Query) (T, error)) (none T, err error) {
	cuts, err := grid.Cuts(text)
	if err != nil {
		return none, err
	}
	return read(source{name: "t", text: text, cuts: cuts, to: math.MaxInt}, q)
}

func seed(f *testing.F, texts ...string) {
	for _, text := range texts {
		f.Add(text)
	}
}

// checkOutcome holds every parser to finite numbers and to messages that are safe on a terminal.
func checkOutcome(t *testing.T, err error, values ...float64) {
	t.Helper()
	if err != nil && strings.ContainsFunc(err.Error(), func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
		t.Errorf("control character in %q", err)
	}
	if slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		t.Errorf("not finite: %v", values)
	}
}

func wantError(t *testing.T, input string, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q: got error %v, want one with %q", input, err, part)
		}
	}
}

func FuzzSuite(f *testing.F) {
	seed(f, "func,n,x0\n\"max(x,y)\",2,(1,2)\n", "sep=;\nT\nfunc;x0;note\na;0,5;b\n", "func  n\na  2\n", "|func|\n|-|\n|a|\n")
	f.Fuzz(func(t *testing.T, text string) {
		rows, err := suiteOf(text)
		checkOutcome(t, err)
		for _, r := range rows {
			checkOutcome(t, nil, r.X0...)
			if r.Func == "" || r.N < 0 || r.Line < 1 {
				t.Errorf("got %+v", r)
			}
		}
	})
}

func FuzzResults(f *testing.F) {
	seed(f, compareOutput, "No.,n,FR,,ZMM,\n,,NI,NF,NI,NF\n1,2,3,4,F,\n", "func;a (NI/NF);b_nf\np;1/2;1,5\nTotal;1;2\n")
	f.Fuzz(func(t *testing.T, text string) {
		results, err := resultsOf(text, "evals")
		checkOutcome(t, err)
		seen := map[[2]string]bool{}
		for _, r := range results {
			checkOutcome(t, nil, r.Cost)
			key := [2]string{r.Problem, r.Method}
			if r.Problem == "" || r.Method == "" || r.Cost < 0 || seen[key] {
				t.Errorf("got %+v", r)
			}
			seen[key] = true
		}
	})
}

// FuzzOptions reads every text with each reader, transposed and with other options.
func FuzzOptions(f *testing.F) {
	seed(f, "Method,A,B\nFR,1/2,3/4\nPRP,x,\n", "func,a,b\nn,2,\n", "T\nt;1;2\ny;1,234;4\n", "a,b,b\n,NI,NF\n1,2,3\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, options := range []Options{{Transpose: true}, {Failed: []string{"", "x"}, Roles: []string{"#1=func", "#2=iterations/solved", "#3=x0"}}} {
			q, _ := NewQuery(options)
			_, resultsErr := readText(text, q, readResults)
			_, dataErr := readText(text, q, readData)
			found, startErr := readText(text, q, readStart)
			_, suiteErr := readText(text, q, func(s source, q Query) ([]string, error) { return readSuite(s, q, func(SuiteRow) error { return nil }) })
			checkOutcome(t, errors.Join(resultsErr, dataErr, startErr, suiteErr), found.point...)
		}
	})
}

func FuzzPointText(f *testing.F) {
	seed(f, "x0\n\"1,5\"\n2 # two\n", "[1 2\n3 4]", "a,b\n1,2\n")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := pointOf(text)
		checkOutcome(t, err, p...)
	})
}
