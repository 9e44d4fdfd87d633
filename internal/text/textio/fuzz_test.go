package textio

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"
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
	})
}
