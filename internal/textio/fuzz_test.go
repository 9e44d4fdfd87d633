package textio

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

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

func FuzzNumber(f *testing.F) {
	seed(f, "1,5e−3", "2×10^{-4}", "1/3", "1 000,5", "10⁻⁴", "1_0")
	f.Fuzz(func(t *testing.T, text string) {
		v, err := Number(text)
		checkOutcome(t, err, v)
		n, err := Count(text)
		checkOutcome(t, err)
		if n < 0 {
			t.Errorf("Count = %d", n)
		}
	})
}

func FuzzPoint(f *testing.F) {
	seed(f, "x0 = np.array([[-1.2], [1]]).T", "(-1,2; 1; …)ᵀ", "x0\n\"1,5\"\n2 # two\n", "[1 2\n3 4]", "a,b\n1,2\n")
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := Point(text)
		checkOutcome(t, err, p...)
		if again, _, _ := Point(JoinNumbers(p, " ")); !slices.Equal(again, p) || (err == nil) != (len(p) > 0) {
			t.Errorf("%v, %v reads back as %v", p, err, again)
		}
		p, err = pointText("p", text)
		checkOutcome(t, err, p...)
	})
}

func FuzzDecode(f *testing.F) {
	seed(f, "\xff\xfea\x00\x3d\xd8\x00\xde", "\x00\x00\xfe\xff\x00\x00\x00a", "caf\xe9\r\n\x1a")
	f.Fuzz(func(t *testing.T, data string) {
		if text, _ := decode([]byte(data)); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("got %q", text)
		}
	})
}

func FuzzSuite(f *testing.F) {
	seed(f, "func,n,x0\n\"max(x,y)\",2,(1,2)\n", "sep=;\nT\nfunc;x0;note\na;0,5;b\n", "func  n\na  2\n", "|func|\n|-|\n|a|\n")
	f.Fuzz(func(t *testing.T, text string) {
		rows, err := Suite("s", text)
		checkOutcome(t, err)
		for _, r := range rows {
			checkOutcome(t, nil, r.X0...)
			if r.Func == "" || r.N < 0 || r.Line < 2 {
				t.Errorf("got %+v", r)
			}
		}
	})
}

func FuzzResults(f *testing.F) {
	seed(f, compareOutput, "No.,n,FR,,ZMM,\n,,NI,NF,NI,NF\n1,2,3,4,F,\n", "func;a (NI/NF);b_nf\np;1/2;1,5\nTotal;1;2\n")
	f.Fuzz(func(t *testing.T, text string) {
		results, err := Results("r", text, "evals")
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
