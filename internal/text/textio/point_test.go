package textio

import (
	"slices"
	"strings"
	"testing"
)

func TestPoint(t *testing.T) {
	for _, text := range []string{
		"-1.2,1", "(−1.2, 1)", "[-1.2 1]", "-1,2; 1", "[-1.2; 1]", "{-1.2, 1,}", "(-1.2, 1)ᵀ", "[-1.2 1]'", "[-1.2 1].';", "(-1.2,1)^T",
		"x0 = (-1.2, 1)", "x₀=-1.2,1", "x_0: -1.2 1", "x0 = np.array([-1.2, 1.])", "guess = np.array([[-1.2], [1]])", "c(-1.2, 1)",
		`$\left(-1.2, 1\right)^{T}$`, `"-1.2, 1"`, "-6/5 1", "-1,2\t1", "-1.2\n1\n", "[[-1.2, 1]]", "（-1.2，1）",
	} {
		if got, repeats, err := Point(text); !slices.Equal(got, []float64{-1.2, 1}) || repeats || err != nil {
			t.Errorf("Point(%q) = %v, %v, %v", text, got, repeats, err)
		}
	}
	for text, want := range map[string][]float64{"3": {3}, "1,5": {1, 5}, "1,2,3": {1, 2, 3}, "1, 2, 3": {1, 2, 3}, "0,05;1,000": {0.05, 1}} {
		if got, _, err := Point(text); !slices.Equal(got, want) {
			t.Errorf("Point(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestPointWithEllipsis(t *testing.T) {
	for text, want := range map[string][]float64{
		"(3,...,3)": {3}, "(3,3, ..., 3)": {3}, "(1, …)": {1}, "3...3": {3}, `(2,\ldots,2)^T`: {2}, "(0,5; …; 0,5)": {0.5},
		"(-1.2, 1, ..., -1.2, 1)": {-1.2, 1}, "(-1.2, 1, -1.2, 1, …)": {-1.2, 1}, "(-1.2, 1, ...)": {-1.2, 1}, "(3,-1,0,1,...)": {3, -1, 0, 1},
	} {
		if got, repeats, err := Point(text); !slices.Equal(got, want) || !repeats {
			t.Errorf("Point(%q) = %v, %v, %v; want %v", text, got, repeats, err, want)
		}
	}
}

func TestPointRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"": "no numbers", "()": "no numbers", "1,,2": "number 2 is missing", "(1, 2": "not closed", "1, two": `"two"`, "1, nan": "not finite",
		"(1,2,...,10)": "can only repeat", "(1,2,...,2)": "can only repeat", "1,2,3,...": "can only repeat", "(1,0,0,…)": "can only repeat", "…,1": "can only repeat",
		"1,…,1,…,1": "more than once", "[1 2; 3 4]": "matrix", "[[1,2],[3,4]]": "matrix", "-1,2 1": "(-1.2, 1) or (-1, 2, 1)",
		"1,000": `"000"`, "0,05": `"05"`, "n = 100": `"n"`,
	} {
		_, _, err := Point(text)
		wantError(t, text, err, want)
	}
}

func BenchmarkPoint(b *testing.B) {
	text := strings.Repeat("-1.25, 1, ", 500_000)
	for b.Loop() {
		if _, _, err := Point(text); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAnEllipsisDoesNotTurnACommaIntoADecimalMark(t *testing.T) {
	for _, text := range []string{"(1,...,1,0)", "(3, ..., 3,0)"} {
		if p, _, err := Point(text); err == nil {
			t.Errorf("%s was read as %v", text, p)
		}
	}
}
