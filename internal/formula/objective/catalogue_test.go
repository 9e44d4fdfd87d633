package objective

import (
	"strings"
	"testing"

	"cglab/internal/formula/formulatest"
)

func overBlocks(bounds, term string, indices ...string) string {
	var pairs []string
	for i, index := range indices {
		pairs = append(pairs, string(rune('A'+i)), "x["+index+"]")
	}
	return "sum(i=" + bounds + ", " + strings.NewReplacer(pairs...).Replace(term) + ")"
}

func pairs(term string) string { return overBlocks("1..n/2", term, "2i-1", "2i") }
func chain(term string) string { return overBlocks("1..n-1", term, "i", "i+1") }
func fours(term string) string { return overBlocks("1..n/4", term, "4i-3", "4i-2", "4i-1", "4i") }

const wood = "100(A^2 - B)^2 + (A - 1)^2 + 90(C^2 - D)^2 + (1 - C)^2 + 10.1((B - 1)^2 + (D - 1)^2) + 19.8(B - 1)(D - 1)"

// typedFuncs are the built-in objectives as a user would type them.
var typedFuncs = map[string]string{
	"six-hump":                     "4x^2 - 2.1x^4 + x^6/3 + x y - 4y^2 + 4y^4",
	"three-hump":                   "2x² − 1.05x⁴ + x⁶/6 + x·y + y²",
	"zettl":                        "(x^2 + y^2 - 2x)^2 + x/4",
	"trecanni":                     "x1^4 + 4x1^3 + 4x1^2 + x2^2",
	"matyas":                       "0.26(x^2 + y^2) - 0.48x*y",
	"booth":                        "(x + 2y - 7)^2 + (2x + y - 5)^2",
	"leon":                         "100(x(2) - x(1)^3)^2 + (1 - x(1))^2",
	"cube":                         "100(x_2 - x_1^3)^2 + (1 - x_1)^2",
	"strait":                       "(y - x**2)**2 + 100*(1 - x)**2",
	"ext-rosenbrock":               pairs("100(B - A^2)^2 + (1 - A)^2"),
	"ext-white-holst":              pairs("100(B - A^3)^2 + (1 - A)^2"),
	"shallow":                      pairs("(A^2 - B)^2 + (1 - A)^2"),
	"ext-beale":                    pairs("(1.5 - A(1 - B))^2 + (2.25 - A(1 - B^2))^2 + (2.625 - A(1 - B^3))^2"),
	"ext-freudenstein-roth":        pairs("(-13 + A + ((5 - B)B - 2)B)^2 + (-29 + A + ((B + 1)B - 14)B)^2"),
	"ext-himmelblau":               pairs("(A^2 + B - 11)^2 + (A + B^2 - 7)^2"),
	"ext-tridiagonal-1":            pairs("(A + B - 3)^2 + (A - B + 1)^4"),
	"diagonal-4":                   pairs("(A^2 + 100B^2)/2"),
	"ext-denschnb":                 pairs("(A - 2)^2 + (A - 2)^2 B^2 + (B + 1)^2"),
	"ext-maratos":                  pairs("A + 100(A^2 + B^2 - 1)^2"),
	"ext-bd1":                      pairs("(A^2 + B^2 - 2)^2 + (exp(A - 1) - B)^2"),
	"ext-psc1":                     pairs("(A^2 + B^2 + AB)^2 + sin(A)^2 + cos(B)^2"),
	"ext-hiebert":                  pairs("(A - 10)^2 + (AB - 50000)^2"),
	"ext-wood":                     fours(wood),
	"colville":                     fours(wood),
	"ext-powell":                   fours("(A + 10B)^2 + 5(C - D)^2 + (B - 2C)^4 + 10(A - D)^4"),
	"gen-tridiagonal-1":            chain("(A + B - 3)^2 + (A - B + 1)^4"),
	"ext-tridiagonal-2":            chain("(AB - 1)^2 + 0.1(A + 1)(B + 1)"),
	"gen-tridiagonal-2":            "sum(i=1..n, ((5 - 3x_i - x_i^2)x_i - if(i>1, x[i-1], 0) - 3if(i<n, x_(i+1), 0) + 1)^2)",
	"gen-quartic":                  chain("A^2 + (B + A^2)^2"),
	"fletchcr":                     chain("100(B - A + 1 - A^2)^2"),
	"dixon-price":                  "(x_1 - 1)^2 + sum(i=2..n, i(2x_i^2 - x_{i-1})^2)",
	"raydan-1":                     "sum(i=1..n, (i/10)(exp(x_i) - x_i))",
	"diagonal-2":                   "sum(i=1..n, exp(x_i) - x_i/i)",
	"hager":                        "sum(i=1:n, exp(x(i)) - sqrt(i) x(i))",
	"sum-squares":                  "sum(i=1..n, i xᵢ²)",
	"quadratic-qf1":                "(1/2) sum(i=1..n, i x_i^2) - x_n",
	"quadratic-qf2":                "(1/2) sum(i=1..n, i(x_i^2 - 1)^2) - x[n]",
	"perturbed-quadratic":          "sum(i=1..n, i x_i^2) + sum(i=1..n, x_i)^2/100",
	"quadratic-diagonal-perturbed": "(sum(i=1..n, x_i))^2 + sum(i=1..n, (i/100)x_i^2)",
	"ext-penalty":                  "sum(i=1..n-1, (x_i - 1)^2) + (sum(i=1..n, x_i^2) - 0.25)^2",
	"ext-qp2":                      "sum(i=1..n-1, (x_i^2 - sin(x_i))^2) + (sum(i=1..n, x_i^2) - 100)^2",
	"arwhead":                      "sum(i=1..n-1, (x_i^2 + x_n^2)^2 - 4x_i + 3)",
	"nondia":                       "(x1 - 1)^2 + sum(i=2..n, 100(x1 - x_(i-1)^2)^2)",
	"dixmaane": "1 + sum(i=1..n, (i/n)x_i^2) + (1/8) sum(i=1..2floor(n/3), x_i^2 x[i+floor(n/3)]^4)" +
		" + (1/8) sum(i=1..floor(n/3), (i/n)x_i x[i+2floor(n/3)])",
	"raydan-2":           "sum(i=1..n, e^x_i - x_i)",
	"chained-rosenbrock": chain("100(B - A^2)^2 + (1 - A)^2"),
}

func TestBuiltInFuncsCanBeTyped(t *testing.T) {
	var references []struct {
		Func string
		X, G []float64
		F    float64
	}
	formulatest.ReadJSON(t, "../../../funcs/testdata/func-values.json", &references)
	tested := map[string]bool{}
	for _, want := range references {
		tested[want.Func] = true
		f, g := evaluate(t, typedFuncs[want.Func], want.X)
		if !formulatest.Near(f, want.F, 1e-12) || !allNear(g, want.G, 1e-11) {
			t.Errorf("%s at %v = %v, %v; want %v, %v", want.Func, want.X, f, g, want.F, want.G)
		}
	}
	if len(tested) != len(typedFuncs) {
		t.Errorf("tested %d of %d functions", len(tested), len(typedFuncs))
	}
}
