package funcs

import (
	"math"
	"slices"
)

// chain is a sum of one term over each two neighbouring coordinates.
type chain func(a, b float64) (f, fa, fb float64)

func (term chain) Value(x []float64) (f float64) {
	for i := 1; i < len(x); i++ {
		t, _, _ := term(x[i-1], x[i])
		f += t
	}
	return f
}

func (term chain) ValueGrad(x, g []float64) (f float64) {
	carried := 0.0
	for i := 1; i < len(x); i++ {
		t, ta, tb := term(x[i-1], x[i])
		f += t
		g[i-1] = carried + ta
		carried = tb
	}
	g[len(x)-1] = carried
	return f
}

// slice evaluates only the links that touch coordinates i and j.
func (term chain) slice(x []float64, i, j int) func(a, b float64) float64 {
	around := func(lo, hi int) (part []float64, from int) {
		from = max(lo-1, 0)
		return slices.Clone(x[from:min(hi+2, len(x))]), from
	}
	if max(i, j)-min(i, j) == 1 {
		part, from := around(min(i, j), max(i, j))
		return sliceOf(term, part, i-from, j-from)
	}
	nearI, fromI := around(i, i)
	nearJ, fromJ := around(j, j)
	return func(a, b float64) float64 {
		nearI[i-fromI], nearJ[j-fromJ] = a, b
		return term.Value(nearI) + term.Value(nearJ)
	}
}

func overChain(term string) string {
	return "sum(i=1..n-1, " + withVariables(term, "x[i]", "x[i+1]") + ")"
}

var chainFuncs = []*Func{
	{
		Name: "chained-rosenbrock", Dims: fromTwo,
		Formula: overChain("100(B - A^2)^2 + (1 - A)^2"), start: repeat(-1.2, 1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
		bind: always(chain(func(a, b float64) (f, fa, fb float64) {
			u, v := b-a*a, 1-a
			return 100*u*u + v*v, -400*a*u - 2*v, 200 * u
		})),
	},
	{
		Name: "gen-tridiagonal-1", Aliases: []string{"Generalized Tridiagonal 1"}, Dims: fromTwo,
		Formula: overChain("(A + B - 3)^2 + (A - B + 1)^4"), start: repeat(2),
		Minimum:    "0 at (1, 2) for n = 2; 7.2112167 for n = 10; 97.210307 for n = 100",
		minimisers: atSize(1, 2),
		bind: always(chain(func(a, b float64) (f, fa, fb float64) {
			u, v := a+b-3, a-b+1
			cube := v * v * v
			return u*u + cube*v, 2*u + 4*cube, 2*u - 4*cube
		})),
	},
	{
		Name: "ext-tridiagonal-2", Aliases: []string{"Extended Tridiagonal 2"}, Dims: fromTwo, Unbounded: true,
		Formula: overChain("(A*B - 1)^2 + 0.1(A + 1)*(B + 1)"), start: repeat(1),
		Minimum:    "local: 0.3897291236·(n − 1) at (0.9472, …); unbounded below along (−t, −1/t)",
		minimisers: at([]float64{(1 + math.Sqrt(0.8)) / 2}),
		bind: always(chain(func(a, b float64) (f, fa, fb float64) {
			u := a*b - 1
			return u*u + 0.1*(a+1)*(b+1), 2*u*b + 0.1*(b+1), 2*u*a + 0.1*(a+1)
		})),
	},
	{
		Name: "gen-quartic", Aliases: []string{"Generalized Quartic"}, Dims: fromTwo,
		Formula: overChain("A^2 + (B + A^2)^2"), start: repeat(1),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
		bind: always(chain(func(a, b float64) (f, fa, fb float64) {
			u := b + a*a
			return a*a + u*u, 2*a + 4*a*u, 2 * u
		})),
	},
	{
		Name: "fletchcr", Aliases: []string{"Fletcher"}, Dims: fromTwo,
		Formula: overChain("100(B - A + 1 - A^2)^2"), start: repeat(0),
		Minimum: "0 on a whole curve, through (1, …, 1) and (−1, …, −1)", minimisers: at([]float64{1}, []float64{-1}),
		bind: always(chain(func(a, b float64) (f, fa, fb float64) {
			u := b - a + 1 - a*a
			return 100 * u * u, -200 * u * (1 + 2*a), 200 * u
		})),
	},
}
