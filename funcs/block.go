package funcs

import (
	"slices"
	"strings"

	"cglab/internal/pieces"
)

// blocks is a sum of one term over consecutive blocks of coordinates.
type blocks struct {
	kernel kernel
	size   int
}

func (o blocks) Value(x []float64) float64 { return o.ValueGrad(x, nil) }

func (o blocks) ValueGrad(x, g []float64) float64 {
	if len(x) <= pieces.Size {
		return o.kernel(x, g)
	}
	return pieces.Sum(len(x), func(lo, hi int) float64 { return o.Piece(x, g, lo, hi) })
}

// Piece returns the terms of coordinates lo to hi − 1, and writes their gradient unless g is nil.
// It touches no other coordinate, so the solver can take the pieces on all cores, within its own passes.
func (o blocks) Piece(x, g []float64, lo, hi int) float64 {
	if g != nil {
		g = g[lo:hi]
	}
	return o.kernel(x[lo:hi], g)
}

// slice evaluates only the one or two blocks that hold coordinates i and j.
func (o blocks) slice(x []float64, i, j int) func(a, b float64) float64 {
	block := func(i int) []float64 { return x[i-i%o.size:][:o.size] }
	if i/o.size == j/o.size {
		return sliceOf(o, slices.Clone(block(i)), i%o.size, j%o.size)
	}
	return sliceOf(o, slices.Concat(block(i), block(j)), i%o.size, o.size+j%o.size)
}

func pairs(k kernel) func(int) (Objective, error) { return always(blocks{k, 2}) }
func fours(k kernel) func(int) (Objective, error) { return always(blocks{k, 4}) }

// withVariables writes the variables in place of A, B, C and D.
func withVariables(term string, variables ...string) string {
	for i, variable := range variables {
		term = strings.ReplaceAll(term, "ABCD"[i:i+1], variable)
	}
	return term
}

// overPairs and overFours write out the sum of a term in A, B, C and D.
func overPairs(term string) string {
	return "sum(i=1..n/2, " + withVariables(term, "x[2i-1]", "x[2i]") + ")"
}

func overFours(term string) string {
	return "sum(i=1..n/4, " + withVariables(term, "x[4i-3]", "x[4i-2]", "x[4i-1]", "x[4i]") + ")"
}

const freudensteinRothTerm = "(-13 + A + ((5 - B)*B - 2)*B)^2 + (-29 + A + ((B + 1)*B - 14)*B)^2"

const woodTerm = "100(A^2 - B)^2 + (A - 1)^2 + 90(C^2 - D)^2 + (1 - C)^2 + 10.1((B - 1)^2 + (D - 1)^2) + 19.8(B - 1)*(D - 1)"

var blockFuncs = []*Func{
	{
		Name: "ext-rosenbrock", Dims: even, bind: pairs(rosenbrock),
		Aliases: []string{"Extended Rosenbrock", "Rosenbrock", "Rosenbrock for two variables", "Rosenbrock for four variables"},
		Formula: overPairs("100(B - A^2)^2 + (1 - A)^2"), start: repeat(-1.2, 1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	{
		Name: "ext-white-holst", Dims: even, bind: pairs(whiteHolst),
		Aliases: []string{"Extended White & Holst", "White & Holst", "Extended White and Holst", "White and Holst"},
		Formula: overPairs("100(B - A^3)^2 + (1 - A)^2"), start: repeat(-1.2, 1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	{
		Name: "shallow", Dims: even, bind: pairs(shallow),
		Formula: overPairs("(A^2 - B)^2 + (1 - A)^2"), start: repeat(-2),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	{
		Name: "ext-beale", Aliases: []string{"Extended Beale", "Beale"}, Dims: even, bind: pairs(beale),
		Formula: overPairs("(1.5 - A*(1 - B))^2 + (2.25 - A*(1 - B^2))^2 + (2.625 - A*(1 - B^3))^2"), start: repeat(1, 0.8),
		Minimum: "0 at (3, 0.5, …); some valleys have no minimum", minimisers: at([]float64{3, 0.5}),
	},
	{
		Name: "ext-freudenstein-roth", Dims: even, bind: pairs(freudensteinRoth),
		Aliases: []string{"Freudenstein & Roth", "Extended Freudenstein & Roth", "Freudenstein and Roth"},
		Formula: overPairs(freudensteinRothTerm), start: repeat(0.5, -2),
		Minimum: "0 at (5, 4, …), and a local minimum for each pair", minimisers: at([]float64{5, 4}),
	},
	{
		Name: "ext-himmelblau", Aliases: []string{"Extended Himmelblau", "Himmelblau"}, Dims: even, bind: pairs(himmelblau),
		Formula: overPairs("(A^2 + B - 11)^2 + (A + B^2 - 7)^2"), start: repeat(1),
		Minimum: "0 at (3, 2) and three more points for each pair",
		minimisers: at([]float64{3, 2}, []float64{-2.8051180870, 3.1313125183},
			[]float64{-3.7793102534, -3.2831859913}, []float64{3.5844283403, -1.8481265270}),
	},
	{
		Name: "ext-tridiagonal-1", Aliases: []string{"Extended Tridiagonal 1"}, Dims: even, bind: pairs(tridiagonal1),
		Formula: overPairs("(A + B - 3)^2 + (A - B + 1)^4"), start: repeat(2),
		Minimum: "0 at (1, 2, …)", minimisers: at([]float64{1, 2}),
	},
	{
		Name: "diagonal-4", Dims: even, bind: pairs(diagonal4),
		Formula: overPairs("(A^2 + 100B^2)/2"), start: repeat(1),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	},
	{
		Name: "ext-denschnb", Aliases: []string{"Extended DENSCHNB", "DENSCHNB"}, Dims: even, bind: pairs(denschnb),
		Formula: overPairs("(A - 2)^2 + (A - 2)^2*B^2 + (B + 1)^2"), start: repeat(1),
		Minimum: "0 at (2, −1, …)", minimisers: at([]float64{2, -1}),
	},
	{
		Name: "ext-maratos", Aliases: []string{"Extended Maratos", "Maratos"}, Dims: even, bind: pairs(maratos),
		Formula: overPairs("A + 100(A^2 + B^2 - 1)^2"), start: repeat(1.1, 0.1),
		Minimum: "−1.0006242207·n/2 at (−1.00125, 0, …)", minimisers: at([]float64{-1.0012476640, 0}),
	},
	{
		Name: "ext-bd1", Aliases: []string{"Extended Block Diagonal BD1", "Extended BD1"}, Dims: even, bind: pairs(bd1),
		Formula: overPairs("(A^2 + B^2 - 2)^2 + (exp(A - 1) - B)^2"), start: repeat(0.1),
		Minimum: "0 at (1, 1) or (−1.4114, 0.0897) for each pair", minimisers: at([]float64{1}, []float64{-1.411366, 0.089693}),
	},
	{
		Name: "ext-psc1", Aliases: []string{"Extended PSC1"}, Dims: even, bind: pairs(psc1),
		Formula: overPairs("(A^2 + B^2 + A*B)^2 + sin(A)^2 + cos(B)^2"), start: repeat(3, 0.1),
		Minimum:    "0.7731990565·n/2 at ±(−0.1554, 0.6946) for each pair",
		minimisers: at([]float64{-0.1554372359, 0.6945637753}, []float64{0.1554372359, -0.6945637753}),
	},
	{
		Name: "ext-hiebert", Aliases: []string{"Extended Hiebert", "Hiebert"}, Dims: even, bind: pairs(hiebert),
		Formula: overPairs("(A - 10)^2 + (A*B - 50000)^2"), start: repeat(0),
		Minimum: "0 at (10, 5000, …)", minimisers: at([]float64{10, 5000}),
	},
	{
		Name: "ext-wood", Aliases: []string{"Extended Wood", "Wood"}, Dims: byFours, bind: fours(wood),
		Formula: overFours(woodTerm), start: repeat(-3, -1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	{
		Name: "colville", Aliases: []string{"Cloville"}, Dims: Dims{Least: 4}, bind: fours(wood),
		Formula: withVariables(woodTerm, "x1", "x2", "x3", "x4"), start: repeat(-3, -1),
		Minimum: "0 at (1, 1, 1, 1)", minimisers: at([]float64{1}),
	},
	{
		Name: "ext-powell", Aliases: []string{"Extended Powell", "Powell"}, Dims: byFours, bind: fours(powell),
		Formula: overFours("(A + 10B)^2 + 5(C - D)^2 + (B - 2C)^4 + 10(A - D)^4"), start: repeat(3, -1, 0, 1),
		Minimum: "0 at 0, where the Hessian is singular", minimisers: at([]float64{0}),
	},
}
