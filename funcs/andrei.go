package funcs

import (
	"math"
	"strings"
)

// andreiFuncs are 98 of the 101 functions of Andrei's "An Unconstrained Optimization Test Functions Collection",
// in his order and under his names. docs/functions.md says where the formulas come from, and what is in doubt.
var andreiFuncs = []*Func{
	andrei("Extended Freudenstein & Roth", known("ext-freudenstein-roth")),
	andrei("Extended Trigonometric", restarted("mgh-26", 0.2, "0 at 0 and elsewhere; local minima")),
	andrei("Extended Rosenbrock", known("ext-rosenbrock")),
	andrei("Generalized Rosenbrock", known("chained-rosenbrock")),
	andrei("Extended White & Holst", known("ext-white-holst")),
	andrei("Extended Beale", known("ext-beale")),
	andrei("Extended Penalty", known("ext-penalty")),
	andrei("Perturbed Quadratic", known("perturbed-quadratic")),
	andrei("Raydan 1", known("raydan-1")),
	andrei("Raydan 2", known("raydan-2")),
	andrei("Diagonal 1", &Func{
		Formula: "sum(i=1..n, exp(x[i]) - i*x[i])",
		Dims:    anyN, startFormula: "1/n",
		Minimum: "Σ i·(1 − ln i) at x[i] = ln i", minimisers: only(func(i, _ float64) float64 { return math.Log(i) }),
	}),
	andrei("Diagonal 2", known("diagonal-2")),
	andrei("Diagonal 3", &Func{
		Formula: "sum(i=1..n, exp(x[i]) - i*sin(x[i]))",
		Dims:    anyN, start: repeat(1),
		Minimum: "many local minima; f nears −n(n + 1)/2 as x falls without limit",
	}),
	andrei("Hager", known("hager")),
	andrei("Generalized Tridiagonal 1", known("gen-tridiagonal-1")),
	andrei("Extended Tridiagonal 1", known("ext-tridiagonal-1")),
	andrei("Extended TET", &Func{
		Formula: overPairs("exp(A + 3B - 0.1) + exp(A - 3B - 0.1) + exp(-A - 0.1)"),
		Dims:    even, start: repeat(0.1),
		Minimum: "2.5592667·n/2 at (−0.3466, 0, …)", minimisers: at([]float64{-math.Ln2 / 2, 0}),
	}),
	andrei("Diagonal 4", known("diagonal-4")),
	andrei("Diagonal 5", &Func{
		Formula: "sum(i=1..n, log(exp(x[i]) + exp(-x[i])))",
		Dims:    anyN, start: repeat(1.1),
		Minimum: "n·ln 2 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Extended Himmelblau", known("ext-himmelblau")),
	andrei("Generalized White & Holst", &Func{
		Formula: overChain("100(B - A^3)^2 + (1 - A)^2"),
		Dims:    fromTwo, start: repeat(-1.2, 1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("Generalized PSC1", &Func{
		Formula: overChain("(A^2 + B^2 + A*B)^2 + sin(A)^2 + cos(A)^2"),
		Dims:    fromTwo, start: repeat(3, 0.1),
		Minimum: "n − 1 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Extended PSC1", known("ext-psc1")),
	andrei("Extended Powell", known("ext-powell")),
	andrei("Full Hessian FH1", &Func{
		Formula: "(x[1] - 3)^2 + sum(i=2..n, (x[1] - 3 - 2sum(j=1..i, x[j])^2)^2)",
		Dims:    fromTwo, start: repeat(0.01),
		Minimum: "0 at (3, −3, 0, …, 0)", minimisers: only(padded(3, -3, 0)),
	}),
	andrei("Full Hessian FH2", &Func{
		Formula: "(x[1] - 5)^2 + sum(i=2..n, (sum(j=1..i, x[j]) - 1)^2)",
		Dims:    fromTwo, start: repeat(0.01),
		Minimum: "0 at (5, −4, 0, …, 0)", minimisers: only(padded(5, -4, 0)),
	}),
	andrei("Extended BD1", known("ext-bd1")),
	andrei("Extended Maratos", known("ext-maratos")),
	andrei("Extended Cliff", &Func{
		Formula: overPairs("((A - 3)/100)^2 - (A - B) + exp(20(A - B))"),
		Dims:    even, start: repeat(0, -1),
		Minimum: "0.19978661·n/2 at (3, 3.14979, …)", minimisers: at([]float64{3, 3 + math.Log(20)/20}),
	}),
	andrei("Perturbed quadratic diagonal", known("quadratic-diagonal-perturbed")),
	andrei("Extended Wood", known("ext-wood")),
	andrei("Extended Hiebert", known("ext-hiebert")),
	andrei("Quadratic QF1", known("quadratic-qf1")),
	andrei("Extended quadratic penalty QP1", &Func{
		Formula: "sum(i=1..n-1, (x[i]^2 - 2)^2) + (sum(i=1..n, x[i]^2) - 0.5)^2",
		Dims:    fromTwo, start: repeat(1),
		Minimum: "(4n − 5)²/(4n), with x[n] = 0 and the rest ±√(2.5/n)", minimisers: only(func(i, n float64) float64 { return (1 - isLast(i, n)) * math.Sqrt(2.5/n) }),
	}),
	andrei("Extended quadratic penalty QP2", known("ext-qp2")),
	andrei("Quadratic QF2", known("quadratic-qf2")),
	andrei("Extended quadratic exponential EP1", &Func{
		Formula: overPairs("(exp(A - B) - 5)^2 + (A - B)^2*(A - B - 11)^2"),
		Dims:    even, start: repeat(1.5),
		Minimum: "15.863526·n/2, wherever x[2i − 1] − x[2i] = 0.03423",
	}),
	andrei("Extended Tridiagonal 2", known("ext-tridiagonal-2")),
	andrei("FLETCBV3", &Func{
		Formula: "1e-8*((x[1]^2 + x[n]^2 + sum(i=1..n-1, (x[i] - x[i+1])^2))/2 - sum(i=1..n, (1 + 2(n + 1)^2)*x[i] + (n + 1)^2*cos(x[i])))",
		Dims:    fromTwo, startFormula: "i/(n+1)",
		Minimum: "very far from the start, among many local minima",
	}),
	andrei("FLETCHCR", known("fletchcr")),
	andrei("BDQRTIC", known("cutest-bdqrtic")),
	andrei("TRIDIA", known("cutest-tridia")),
	andrei("ARGLINB", &Func{
		Formula: "sum(i=1..n, (i*sum(j=1..n, j*x[j]) - 1)^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "n(n − 1)/(4n + 2) on the plane Σ j·x[j] = 3/(2n + 1)",
	}),
	andrei("ARWHEAD", known("arwhead")),
	andrei("NONDIA", known("nondia")),
	andrei("NONDQUAR", &Func{
		Formula: "(x[1] - x[2])^2 + sum(i=1..n-2, (x[i] + x[i+1] + x[n])^4) + (x[n-1] + x[n])^2",
		Dims:    fromTwo, start: repeat(1, -1),
		Minimum: "0 at 0, where the Hessian is singular", minimisers: at([]float64{0}),
	}),
	andrei("DQDRTIC", &Func{
		Formula: "sum(i=1..n-2, x[i]^2 + 100x[i+1]^2 + 100x[i+2]^2)",
		Dims:    Dims{3, 1}, start: repeat(3),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("EG2", restarted("cutest-eg2", 1, "½ − n; local minima")),
	andrei("CURLY20", &Func{
		Formula: "sum(i=1..n, " + curl("sum(j=i..min(i + 20, n), x[j])") + ")",
		Dims:    anyN, startFormula: "0.001/(n+1)", bind: onFirstUse("andrei-curly20", curly20WrittenOut),
		Minimum: "−100.31629·n, with 3.16353 in x[n], x[n − 21], … and 0 elsewhere; local minima", minimisers: curlyMinimiser(21),
	}),
	andrei("DIXMAANA", known("cutest-dixmaana")),
	andrei("DIXMAANB", known("cutest-dixmaanb")),
	andrei("DIXMAANC", known("cutest-dixmaanc")),
	andrei("DIXMAAND", known("cutest-dixmaand")),
	andrei("DIXMAANE", known("dixmaane")),
	andrei("DIXMAANF", known("cutest-dixmaanf")),
	andrei("DIXMAANG", dixmaan("g", 0.125, 0.125, "(i/n)*")),
	andrei("DIXMAANH", dixmaan("h", 0.26, 0.26, "(i/n)*")),
	andrei("DIXMAANI", dixmaan("i", 0, 0.125, "(i/n)^2*")),
	andrei("DIXMAANJ", known("cutest-dixmaanj")),
	andrei("DIXMAANK", dixmaan("k", 0.125, 0.125, "(i/n)^2*")),
	andrei("DIXMAANL", dixmaan("l", 0.26, 0.26, "(i/n)^2*")),
	andrei("Partial Perturbed Quadratic", &Func{
		Formula: "x[1]^2 + sum(i=1..n, i*x[i]^2 + sum(j=1..i, x[j])^2/100)",
		Dims:    anyN, start: repeat(0.5),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Broyden Tridiagonal", &Func{
		Formula: "(3x[1] - 2x[1]^2)^2 + sum(i=2..n-1, (3x[i] - 2x[i]^2 - x[i-1] - 2x[i+1] + 1)^2) + (3x[n] - 2x[n]^2 - x[n-1] + 1)^2",
		Dims:    fromTwo, start: repeat(-1),
		Minimum: "0 or more, with local minima",
	}),
	andrei("Almost Perturbed Quadratic", &Func{
		Formula: "sum(i=1..n, i*x[i]^2) + (x[1] + x[n])^2/100",
		Dims:    anyN, start: repeat(0.5),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Perturbed Tridiagonal Quadratic", &Func{
		Formula: "x[1]^2 + sum(i=2..n-1, i*x[i]^2 + (x[i-1] + x[i] + x[i+1])^2)",
		Dims:    Dims{3, 1}, start: repeat(0.5),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Staircase 1", &Func{
		Formula: "sum(i=1..n, sum(j=1..i, x[j])^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("Staircase 2", &Func{
		Formula: "sum(i=1..n, (sum(j=1..i, x[j]) - i)^2)",
		Dims:    anyN, start: repeat(0),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("LIARWHD", known("cutest-liarwhd")),
	andrei("POWER", &Func{
		Formula: "sum(i=1..n, (i*x[i])^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
	}),
	andrei("ENGVAL1", known("cutest-engval1")),
	andrei("EDENSCH", restarted("cutest-edensch", 0, "")),
	andrei("INDEF", &Func{
		Formula: "sum(i=1..n, x[i]) + sum(i=2..n-1, cos(2x[i] - x[n] - x[1]))/2",
		Dims:    Dims{3, 1}, startFormula: "i/(n+1)",
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("CUBE", &Func{
		Formula: "(x[1] - 1)^2 + sum(i=2..n, 100(x[i] - x[i-1]^3)^2)",
		Dims:    fromTwo, start: repeat(-1.2, 1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("EXPLIN1", &Func{
		Formula: "sum(i=1..n-1, exp(0.1x[i]*x[i+1])) - 10*sum(i=1..n, i*x[i])",
		Dims:    fromTwo, start: repeat(0),
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("EXPLIN2", &Func{
		Formula: "sum(i=1..n-1, exp(i*x[i]*x[i+1]/(10(n - 1)))) - 10*sum(i=1..n, i*x[i])",
		Dims:    fromTwo, start: repeat(0),
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("BDEXP", &Func{
		Formula: "sum(i=1..n-2, (x[i] + x[i+1])*exp(-x[i+2]*(x[i] + x[i+1])))",
		Dims:    Dims{3, 1}, start: repeat(1),
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("HARKERP2", &Func{
		Formula: "sum(i=1..n, x[i])^2 - sum(i=1..n, x[i] + x[i]^2/2) + 2*sum(j=2..n, sum(i=j..n, x[i])^2)",
		Dims:    fromTwo, start: index,
		Minimum: "a single one, as f is a convex quadratic",
	}),
	andrei("GENHUMPS", &Func{
		Formula: overChain("sin(2A)^2*sin(2B)^2 + 0.05(A^2 + B^2)"),
		Dims:    fromTwo, start: padded(-506, 506.2),
		Minimum: "0 at 0, among many humps", minimisers: at([]float64{0}),
	}),
	andrei("MCCORMCK", &Func{
		Formula: overChain("-1.5A + 2.5B + 1 + (A - B)^2 + sin(A + B)"),
		Dims:    fromTwo, start: repeat(1),
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("NONSCOMP", &Func{
		Formula: "(x[1] - 1)^2 + sum(i=2..n, 4(x[i] - x[i-1]^2)^2)",
		Dims:    fromTwo, start: repeat(3),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("VARDIM", known("mgh-25")),
	andrei("QUARTC", &Func{
		Formula: "sum(i=1..n, (x[i] - 1)^4)",
		Dims:    anyN, start: repeat(2),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("Diagonal 6", &Func{
		Formula: "sum(i=1..n, exp(x[i]) + 1 - x[i])",
		Dims:    anyN, start: repeat(1),
		Minimum: "2n at 0", minimisers: at([]float64{0}),
	}),
	andrei("SINQUAD", &Func{
		Formula: "(x[1] - 1)^4 + sum(i=2..n-1, (sin(x[i] - x[n]) - x[1]^2 + x[i]^2)^2) + (x[n]^2 - x[1]^2)^2",
		Dims:    Dims{3, 1}, start: repeat(0.1),
		Minimum: "0 at (1, …, 1) and elsewhere", minimisers: at([]float64{1}),
	}),
	andrei("Extended DENSCHNB", known("ext-denschnb")),
	andrei("Extended DENSCHNF", &Func{
		Formula: overPairs("(2(A + B)^2 + (A - B)^2 - 8)^2 + (5A^2 + (B - 3)^2 - 9)^2"),
		Dims:    even, start: repeat(2, 0),
		Minimum: "0 at (1, …, 1) and elsewhere", minimisers: at([]float64{1}),
	}),
	andrei("DIXON3DQ", &Func{
		Formula: "(x[1] - 1)^2 + sum(i=1..n-1, (x[i] - x[i+1])^2) + (x[n] - 1)^2",
		Dims:    fromTwo, start: repeat(-1),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("COSINE", known("cutest-cosine")),
	andrei("SINE", &Func{
		Formula: overChain("sin(-0.5B + A^2)"),
		Dims:    fromTwo, start: repeat(1),
		Minimum: "1 − n at many points",
	}),
	andrei("BIGGSB1", &Func{
		Formula: "(x[1] - 1)^2 + sum(i=1..n-1, (x[i+1] - x[i])^2) + (1 - x[n])^2",
		Dims:    fromTwo, start: repeat(0),
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	andrei("Generalized Quartic", known("gen-quartic")),
	andrei("Diagonal 7", &Func{
		Formula: "sum(i=1..n, exp(x[i]) - 2x[i] - x[i]^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "unbounded below; a local minimum at (1.6783, …)", minimisers: at([]float64{1.67834699}), Unbounded: true,
	}),
	andrei("Diagonal 8", &Func{
		Formula: "sum(i=1..n, x[i]*exp(x[i]) - 2x[i] - x[i]^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "unbounded below; a local −n·(ln 2)² at (ln 2, …)", minimisers: at([]float64{math.Ln2}), Unbounded: true,
	}),
	andrei("Full Hessian FH3", &Func{
		Formula: "sum(i=1..n, x[i])^2 + sum(i=1..n, x[i]*exp(x[i]) - 2x[i] - x[i]^2)",
		Dims:    anyN, start: repeat(1),
		Minimum: "unbounded below", Unbounded: true,
	}),
	andrei("SINCOS", known("ext-psc1")),
	andrei("Diagonal 9", &Func{
		Formula: "sum(i=1..n-1, exp(x[i]) - i*x[i]) + 10000x[n]^2",
		Dims:    fromTwo, start: repeat(1),
		Minimum: "Σ i·(1 − ln i) over i < n, at x[i] = ln i and x[n] = 0", minimisers: only(func(i, n float64) float64 { return (1 - isLast(i, n)) * math.Log(i) }),
	}),
	andrei("HIMMELBG", &Func{
		Formula: overPairs("(2A^2 + 3B^2)*exp(-A - B)"),
		Dims:    even, start: repeat(1.5),
		Minimum: "0 at 0; f also nears 0 as x grows without limit", minimisers: at([]float64{0}),
	}),
	andrei("HIMMELH", &Func{
		Formula: overPairs("-3A - 2B + 2 + A^3 + B^2"),
		Dims:    even, start: repeat(1.5),
		Minimum: "unbounded below; a local −n/2 at (1, …, 1)", minimisers: at([]float64{1}), Unbounded: true,
	}),
}

// curly20WrittenOut has no short loop within its long one, which would be many times slower.
var curly20WrittenOut = "sum(i=1..n-20, " + curl(band(21)) + ") + sum(i=max(1, n - 19)..n, " + curl("sum(j=i..n, x[j])") + ")"

const andreiPrefix = "andrei-"

// shortName writes a title as the names of the papers' functions are written.
var shortName = strings.NewReplacer("extended ", "ext-", "generalized ", "gen-", "& ", "", " ", "-")

// andrei names f after its printed title. Every function allows n = 1200, since that is a multiple of 2, 3 and 4.
func andrei(title string, f *Func) *Func {
	f.Name = andreiPrefix + shortName.Replace(strings.ToLower(title))
	f.Title, f.DefaultN = title, 1200
	return f
}

// known returns an alias of a function in an earlier collection.
func known(name string) *Func {
	return copyOf(named(name, paperFuncs, mghScalableFuncs, cutestFuncs), &Func{})
}

// restarted returns a function of an earlier collection from another start. An empty minimum keeps that function's.
func restarted(name string, start float64, minimum string) *Func {
	return copyOf(named(name, mghScalableFuncs, cutestFuncs), &Func{start: repeat(start), Minimum: minimum})
}
