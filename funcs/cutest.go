package funcs

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// cutestFuncs are scalable problems of Gould, Orban and Toint's CUTEst, with its scalings
// and starts, as Gratton and Toint's S2MPJ translates them.
var cutestFuncs = nearThousand(
	like("arwhead", &Func{Name: "cutest-arwhead"}),
	&Func{
		Name: "cutest-bdqrtic", Dims: Dims{5, 1}, start: repeat(1),
		Formula: "sum(i=1..n-4, (3 - 4x[i])^2 + (x[i]^2 + 2x[i+1]^2 + 3x[i+2]^2 + 4x[i+3]^2 + 5x[n]^2)^2)",
		Minimum: "378.769 for n = 100; 3983.82 for n = 1000",
	},
	&Func{
		Name: "cutest-cosine", Dims: fromTwo, start: repeat(1),
		Formula: overChain("cos(A^2 - B/2)"),
		Minimum: "1 − n at many points, such as x[i] = (1 + √(1 + 16π))/4", minimisers: at([]float64{(1 + math.Sqrt(1+16*math.Pi)) / 4}),
	},
	&Func{
		Name: "cutest-cragglvy", Dims: Dims{4, 2}, start: padded(1, 2),
		Formula: "sum(i=1..n/2-1, (exp(x[2i-1]) - x[2i])^4 + 100(x[2i] - x[2i+1])^6" +
			" + (tan(x[2i+1] - x[2i+2]) + x[2i+1] - x[2i+2])^4 + x[2i-1]^8 + (x[2i+2] - 1)^2)",
		Minimum: "0 at (0, 1, 1, 1) for n = 4; 336.423 for n = 1000", minimisers: atSize(0, 1, 1, 1),
	},
	&Func{
		Name: "cutest-curly10", Dims: Dims{10, 1},
		startFormula: "0.0001i/(n+1)",
		Formula:      "sum(i=1..n-10, " + curl(band(11)) + ") + sum(i=n-9..n, " + curl("sum(j=i..n, x[j])") + ")",
		Minimum:      "−100.31629·n, with 3.16353 in x[n], x[n − 11], … and 0 elsewhere; local minima",
		minimisers:   curlyMinimiser(11),
	},
	dixmaan("a", 0, 0.125, ""),
	dixmaan("b", 0.0625, 0.0625, ""),
	dixmaan("c", 0.125, 0.125, ""),
	dixmaan("d", 0.26, 0.26, ""),
	dixmaan("f", 0.0625, 0.0625, "(i/n)*"),
	dixmaan("j", 0.0625, 0.0625, "(i/n)^2*"),
	&Func{
		Name: "cutest-dixon3dq", Dims: fromTwo, start: repeat(-1),
		Formula: "(x[1] - 1)^2 + sum(i=2..n-1, (x[i] - x[i+1])^2) + (x[n] - 1)^2",
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	&Func{
		Name: "cutest-dqrtic", Dims: anyN, start: repeat(2),
		Formula: "sum(i=1..n, (x[i] - i)^4)",
		Minimum: "0 at x[i] = i", minimisers: only(index),
	},
	&Func{
		Name: "cutest-edensch", Dims: fromTwo, start: repeat(8),
		Formula: "16 + " + overChain("(A - 2)^4 + (A*B - 2B)^2 + (B + 1)^2"),
		Minimum: "219.285 for n = 36; 6003.28 for n = 1000",
	},
	&Func{
		Name: "cutest-eg2", Dims: anyN, start: repeat(0),
		Formula: "sum(i=1..n-1, sin(x[1] + x[i]^2 - 1)) + sin(x[n]^2)/2",
		Minimum: "½ − n; for n = 1000 the start leads to a local −998.947",
	},
	&Func{
		Name: "cutest-engval1", Dims: fromTwo, start: repeat(2),
		Formula: overChain("(A^2 + B^2)^2 - 4A + 3"),
		Minimum: "0 at (1, 0) for n = 2; 1108.19 for n = 1000", minimisers: atSize(1, 0),
	},
	&Func{
		Name: "cutest-extrosnb", Dims: anyN, start: repeat(-1),
		Formula: "(x[1] - 1)^2 + sum(i=2..n, 100(x[i] - x[i-1]^2)^2)",
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	like("chained-rosenbrock", &Func{Name: "cutest-fletchcr", start: repeat(0)}),
	&Func{
		Name: "cutest-freuroth", Dims: fromTwo, start: padded(0.5, -2, 0),
		Formula: overChain(freudensteinRothTerm),
		Minimum: "0 at (5, 4) for n = 2; a local 121470 for n = 1000", minimisers: atSize(5, 4),
	},
	&Func{
		Name: "cutest-genhumps", Dims: fromTwo, start: padded(-506, -506.2),
		Formula: overChain("(sin(20A)*sin(20B))^2 + 0.05(A^2 + B^2)"),
		Minimum: "0 at 0, among many humps", minimisers: at([]float64{0}),
	},
	&Func{
		Name: "cutest-genrose", Dims: fromTwo,
		startFormula: "i/(n+1)",
		Formula:      "1 + " + overChain("100(B - A^2)^2 + (B - 1)^2"),
		Minimum:      "1 at (±1, 1, …, 1)", minimisers: func(int) []coordinates { return []coordinates{repeat(1), padded(-1, 1)} },
	},
	&Func{
		Name: "cutest-liarwhd", Dims: fromTwo, start: repeat(4),
		Formula: "sum(i=1..n, 4(x[i]^2 - x[1])^2 + (x[i] - 1)^2)",
		Minimum: "0 at (1, …, 1)", minimisers: at([]float64{1}),
	},
	like("nondia", &Func{Name: "cutest-nondia"}),
	&Func{
		Name: "cutest-nondquar", Dims: fromTwo, start: repeat(1, -1),
		Formula: "(x[1] - x[2])^2 + sum(i=1..n-2, (x[i] + x[i+1] + x[n])^4) + (x[n-1] - x[n])^2",
		Minimum: "0 at 0, where the Hessian is singular", minimisers: at([]float64{0}),
	},
	&Func{
		Name: "cutest-power", Dims: anyN, start: repeat(1),
		Formula: "sum(i=1..n, i*x[i]^2)^2",
		Minimum: "0 at 0, where the Hessian is zero", minimisers: at([]float64{0}),
	},
	&Func{
		Name: "cutest-schmvett", Dims: Dims{3, 1}, start: repeat(0.5),
		// CUTEst rounds π.
		Formula: "sum(i=1..n-2, -1/(1 + (x[i] - x[i+1])^2) - sin((3.141593x[i+1] + x[i+2])/2) - exp(-((x[i] + x[i+2])/x[i+1] - 2)^2))",
		Minimum: "−3(n − 2) at (0.7585, …)", minimisers: at([]float64{math.Pi / 4.141593}),
	},
	&Func{
		Name: "cutest-sinquad", Dims: fromTwo, start: repeat(0.1),
		// CUTEst does not square the middle terms; its SINQUAD2 does.
		Formula: "(x[1] - 1)^4 + sum(i=2..n-1, sin(x[i] - x[n]) - x[1]^2 + x[i]^2) + (x[n]^2 - x[1]^2)^2",
		Minimum: "a local −294250 for n = 1000",
	},
	&Func{
		Name: "cutest-tointgss", Dims: Dims{3, 1}, start: repeat(3),
		Formula: "sum(i=1..n-2, (10/(n - 2) + x[i+2]^2)*(2 - exp(-(x[i] - x[i+1])^2/(0.1 + x[i+2]^2))))",
		Minimum: "10 at 0", minimisers: at([]float64{0}),
	},
	&Func{
		Name: "cutest-tquartic", Dims: anyN, start: repeat(0.1),
		Formula: "(x[1] - 1)^2 + sum(i=2..n, (x[1]^2 - x[i]^2)^2)",
		Minimum: "0 at (1, ±1, …, ±1)", minimisers: at([]float64{1}),
	},
	&Func{
		Name: "cutest-tridia", Dims: anyN, start: repeat(1),
		Formula: "(x[1] - 1)^2 + sum(i=2..n, i*(2x[i] - x[i-1])^2)",
		Minimum: "0 at x[i] = 2^(1 − i)", minimisers: only(func(i, _ float64) float64 { return math.Exp2(1 - i) }),
	},
)

// band writes out the sum of x[i] and those after it, since a short loop within a long one is many times slower.
func band(terms int) string {
	text := "(x[i]"
	for k := 1; k < terms; k++ {
		text += " + x[i+" + strconv.Itoa(k) + "]"
	}
	return text + ")"
}

// curlyMinimiser puts the best value of a band's sum in just one term of each band.
func curlyMinimiser(terms float64) func(int) []coordinates {
	return only(func(i, n float64) float64 {
		if math.Mod(n-i, terms) != 0 {
			return 0
		}
		return 3.1635269197897
	})
}

func curl(band string) string { return strings.ReplaceAll("Q^4 - 20Q^2 - 0.1Q", "Q", band) }

// nearThousand poses each function at the largest n up to 1000 that it allows.
func nearThousand(all ...*Func) []*Func {
	for _, f := range all {
		f.DefaultN = f.Dims.Nearest(1000 - f.Dims.Step + 1)
	}
	return all
}

// dixmaan is a member of Dixon and Maany's family. In all of these α = 1 and γ = δ,
// and weight is the factor in i that the first and last sums share.
func dixmaan(letter string, beta, gamma float64, weight string) *Func {
	formula := "1 + sum(i=1..n, " + weight + "x[i]^2)"
	if beta != 0 {
		formula += fmt.Sprintf(" + %g*sum(i=1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2)", beta)
	}
	formula += fmt.Sprintf(" + %g*sum(i=1..2n/3, x[i]^2*x[i+n/3]^4) + %[1]g*sum(i=1..n/3, %sx[i]*x[i+2n/3])", gamma, weight)
	return &Func{
		Name: "cutest-dixmaan" + letter, Dims: Dims{3, 3}, start: repeat(2), Formula: formula,
		Minimum: "1 at 0", minimisers: at([]float64{0}),
	}
}
