package funcs

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"cglab/internal/formula/syntax"
)

const decay = "sum(i=1..rows, (y[i] - x1*exp(-x2*t[i]))^2)"

func TestDataIsFetchedOnceAndOnlyWhereUsed(t *testing.T) {
	notNumbers := errors.New("line 2: a word")
	columns, fetched := [][]float64{{0, 1, 2}, nil, {3, 2, 1}, {1}}, []int{}
	data := NewData([]string{"t", "note", "y", "short"}, 3, func(j int) ([]float64, error) {
		fetched = append(fetched, j)
		if columns[j] == nil {
			return nil, notNumbers
		}
		return columns[j], nil
	})
	for range 2 {
		f, err := FindWith(decay, data)
		if err != nil {
			t.Fatal(err)
		}
		_, value, g := evaluate(t, f, []float64{1, 0})
		if value != 5 || !slices.Equal(g, []float64{-6, 2}) || !slices.Equal(f.Columns(), []string{"t", "y"}) {
			t.Errorf("f = %v, g = %v, over %v", value, g, f.Columns())
		}
	}
	if f, err := FindWith("mgh-8", data); err != nil || f.Columns() != nil || !slices.Equal(fetched, []int{0, 2}) {
		t.Errorf("fetched %v; mgh-8 gives %v", fetched, err)
	}
	if _, err := FindWith("sum(i=1..rows, note[i]*x1)", data); !errors.Is(err, notNumbers) {
		t.Errorf("a column of words: %v", err)
	}
	if _, err := FindWith("short[1]*x1", data); err == nil || !strings.Contains(err.Error(), "but the data has 3 rows") {
		t.Errorf("a short column: %v", err)
	}
	f, err := ParseWith("sum(i=1..rows, t[i]*y[i]*x1); y = [5, 10, 100]", data)
	if err != nil {
		t.Fatal(err)
	}
	if _, value, _ := evaluate(t, f, []float64{1}); value != 210 || !slices.Equal(f.Columns(), []string{"t"}) {
		t.Errorf("a list should hide its column: f = %v, over %v", value, f.Columns())
	}
}

func TestListsFollowAFormula(t *testing.T) {
	f := find(t, decay+" ;t=[0,1, 2];\n y = [3, 2e0, −1];")
	again := find(t, f.Formula)
	if _, value, _ := evaluate(t, again, []float64{1, 0}); value != 9 || again.Formula != f.Formula {
		t.Errorf("%s gives %v, and is read as %s", f.Formula, value, again.Formula)
	}
	for _, c := range []struct{ formula, blamed, says string }{
		{"α[1]*x1; α = [1, two]", "two", "entry 2 of α"},
		{"y[1]*x1; y = [1,5 2,5]", "5 2", "entry 2 of y"},
		{"y[1]*x1; y = [NaN]", "NaN", "finite"},
		{"y[1]*x1; y = []", "", "entry 1"},
		{"y[1]*x1; y = [1]; c + 2", "c + 2", "only numbers, lists and matrices"},
		{"y[3]*x1; y = [1, 2]", "y[3]", "y"},
	} {
		_, err := Parse(c.formula)
		fault, ok := errors.AsType[*syntax.Error](err)
		if !ok || string([]rune(c.formula)[fault.Pos:fault.End]) != c.blamed || !strings.Contains(fault.Msg, c.says) {
			t.Errorf("%s: %#v; want %q about %q", c.formula, err, c.says, c.blamed)
		}
	}
}

func TestUnreadRowsAreWarnedOf(t *testing.T) {
	data := NewData([]string{"t", "y"}, 6, func(int) ([]float64, error) { return []float64{1, 2, 3, 4, 5, 6}, nil })
	for formula, want := range map[string]string{
		`\sum_{i=1}^{n} (y_i - x_1 t_i - x_2)^2`:              "2 of the 6 rows. Here n = 2",
		"sum(i=1..n, (y[2i] - x1 - x2)^2)/rows":               "2 of the 6",
		"sum(i=1..5, (y[i] - x1*t[i] - x2)^2)":                "5 of the 6 rows. To use",
		"sum(i=1..n, (w[i] - x1 - x2)^2); w = [1, 2, 3]":      "2 of the 3",
		"sum(i=1..2, (w[i] - x1 - x2)^2); w = [1, 2, 3]":      "",
		"sum(i=2..6, (y[i] - x1*y[i-1] - x2)^2)":              "",
		"sum(i=1..rows, (y[i] - sum(j=1..n, x[j]*t[i]^j))^2)": "",
		"sum(i=1..n, x[i]^2)":                                 "",
	} {
		f, err := ParseWith(formula, data)
		if err != nil {
			t.Fatal(err)
		}
		if got := f.Warning(2); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", formula, got, want)
		}
	}
}

func TestADefinitionThatNothingUsesIsNoted(t *testing.T) {
	if got := find(t, "x'Ax/2; A = [3 2; 2 6]; x0 = [-2, -2]").Warning(2); !strings.Contains(got, "uses x0") {
		t.Errorf("a start among the definitions gets %q", got)
	}
	if got := find(t, "x'Ax/2 + c; A = [3 2; 2 6]; c = 1").Warning(2); got != "" {
		t.Errorf("all is used, but it says %q", got)
	}
	f, err := ParseModel("y = a*t + c; C = 20; t = [1, 2]; y = [3, 4]", nil)
	if err != nil || !strings.Contains(f.Warning(2), "uses C") {
		t.Errorf("a misspelt constant gets %+v, %v", f, err)
	}
}

func TestVariablesAreNamedAsInTheFormula(t *testing.T) {
	for formula, want := range map[string]string{"x^2 + y^2": "y", "x1^2 + x2^2": "x2", "x'x": "x2", "booth": "y", "ext-wood": "x2", "colville": "x2"} {
		if got := find(t, formula).Variable(1); got != want {
			t.Errorf("%s calls its second variable %s, want %s", formula, got, want)
		}
	}
}
