package funcs

import "strings"

// mghScalableFuncs are problems 20 to 35 of Moré, Garbow and Hillstrom, which take any n.
// The three linear functions have m = 20 residuals, or n if that is more.
var mghScalableFuncs = []*Func{
	mgh("mgh-20", "Watson", 6, &Func{
		Formula: "sum(i=1..29, (sum(j=2..n, (j - 1)*x[j]*(i/29)^(j - 2)) - sum(j=1..n, x[j]*(i/29)^(j - 1))^2 - 1)^2)" +
			" + x[1]^2 + (x[2] - x[1]^2 - 1)^2",
		Dims: fromTwo, start: repeat(0),
		Minimum:    "2.28767e-3 for n = 6; 1.39976e-6 for n = 9; 4.72238e-10 for n = 12",
		minimisers: atSize(-0.0157250864, 1.012434869, -0.232991626, 1.260430088, -1.513728923, 0.9929964324),
	}),
	like("ext-rosenbrock", &Func{Name: "mgh-21", Title: "Extended Rosenbrock", DefaultN: 10}),
	like("ext-powell", mgh("mgh-22", "Extended Powell singular", 12, &Func{Dims: byFours})),
	mgh("mgh-23", "Penalty I", 10, &Func{
		Aliases: []string{"Penalty 1"},
		Formula: "1e-5*sum(i=1..n, (x[i] - 1)^2) + (sum(i=1..n, x[i]^2) - 0.25)^2", Dims: anyN, start: index,
		Minimum:    "2.24998e-5 for n = 4; 7.08765e-5 for n = 10",
		minimisers: only(func(_, n float64) float64 { return cubicRoot(2e5*n, 1-5e4) }),
	}),
	mgh("mgh-24", "Penalty II", 10, &Func{
		Aliases: []string{"Penalty 2"},
		Formula: "(x[1] - 0.2)^2 + 1e-5*sum(i=2..n, (exp(x[i]/10) + exp(x[i-1]/10) - exp(i/10) - exp((i - 1)/10))^2" +
			" + (exp(x[i]/10) - exp(-1/10))^2) + (sum(i=1..n, (n - i + 1)*x[i]^2) - 1)^2",
		Dims: anyN, start: repeat(0.5),
		Minimum: "9.37629e-6 for n = 4; 2.93661e-4 for n = 10; f overflows past n ≈ 3500",
		minimisers: atSize(0.1999836052, 0.01035064847, 0.01960493448, 0.03208906722, 0.0499326774,
			0.07651399515, 0.1186240729, 0.1921448723, 0.3473205869, 0.3691643742),
	}),
	mgh("mgh-25", "Variably dimensioned", 10, &Func{
		Formula: "sum(i=1..n, (x[i] - 1)^2) + sum(i=1..n, i*(x[i] - 1))^2 + sum(i=1..n, i*(x[i] - 1))^4", Dims: anyN,
		startFormula: "1 - i/n",
		Minimum:      "0 at (1, …, 1)", minimisers: at([]float64{1}),
	}),
	mgh("mgh-26", "Trigonometric", 10, &Func{
		Formula: "sum(i=1..n, (sum(j=1..n, 1 - cos(x[j])) + i*(1 - cos(x[i])) - sin(x[i]))^2)", Dims: anyN,
		startFormula: "1/n",
		Minimum:      "0 at 0 and elsewhere; for n = 10 the start leads to a local 2.79506e-5", minimisers: at([]float64{0}),
	}),
	mgh("mgh-27", "Brown almost-linear", 10, &Func{
		Formula: "sum(i=1..n-1, (x[i] - 1 + sum(j=1..n, x[j] - 1))^2) + (prod(i=1..n, x[i]) - 1)^2", Dims: anyN, start: repeat(0.5),
		Minimum: "0 at (1, …, 1) and elsewhere; f = 1 at (0, …, 0, n + 1) is stationary for n ≥ 3", minimisers: at([]float64{1}),
	}),
	mgh("mgh-28", "Discrete boundary value", 10, &Func{
		Formula: "sum(i=1..n, (2x[i] - if(i > 1, x[i-1], 0) - if(i < n, x[i+1], 0) + (x[i] + i/(n + 1) + 1)^3/(2(n + 1)^2))^2)",
		Dims:    anyN, startFormula: parabola,
		Minimum: "0", minimisers: boundaryValueSolution,
	}),
	mgh("mgh-29", "Discrete integral equation", 10, &Func{
		Formula: "sum(i=1..n, (x[i] + ((n + 1 - i)*sum(j=1..i, j*(x[j] + j/(n + 1) + 1)^3)" +
			" + i*sum(j=i+1..n, (n + 1 - j)*(x[j] + j/(n + 1) + 1)^3))/(2(n + 1)^3))^2)",
		Dims: anyN, startFormula: parabola,
		Minimum: "0, at the same point as mgh-28", minimisers: boundaryValueSolution,
	}),
	mgh("mgh-30", "Broyden tridiagonal", 10, &Func{
		Formula: "sum(i=1..n, ((3 - 2x[i])*x[i] - if(i > 1, x[i-1], 0) - 2*if(i < n, x[i+1], 0) + 1)^2)", Dims: anyN, start: repeat(-1),
		Minimum: "0, and local minima",
		minimisers: atSize(-0.570722132, -0.68180695, -0.702210076, -0.7055106299, -0.7049061557,
			-0.701496607, -0.6918893224, -0.6657965144, -0.596035109, -0.4164122575),
	}),
	mgh("mgh-31", "Broyden banded", 10, &Func{
		Formula: "sum(i=1..n, (x[i]*(2 + 5x[i]^2) + 1 - sum(j=max(1, i - 5)..i-1, x[j]*(1 + x[j])) - if(i < n, x[i+1]*(1 + x[i+1]), 0))^2)",
		Dims:    anyN, start: repeat(-1),
		Minimum: "0, and local minima",
		minimisers: atSize(-0.4283028636, -0.4765964244, -0.5196524636, -0.5580993248, -0.5925061568,
			-0.6245036822, -0.6232394714, -0.6213938418, -0.6204535967, -0.5864692707),
	}),
	mgh("mgh-32", "Linear full rank", 10, &Func{
		Formula: withResiduals("sum(i=1..M, (if(i <= n, x[i], 0) - 2*sum(j=1..n, x[j])/M - 1)^2)"), Dims: anyN, start: repeat(1),
		Minimum: "m − n at (−1, …, −1), where m = max(n, 20)", minimisers: at([]float64{-1}),
	}),
	mgh("mgh-33", "Linear rank 1", 10, &Func{
		Formula: withResiduals("sum(i=1..M, (i*sum(j=1..n, j*x[j]) - 1)^2)"), Dims: anyN, start: repeat(1),
		Minimum: "m(m − 1)/(4m + 2) on the plane Σ j·x[j] = 3/(2m + 1), where m = max(n, 20)",
	}),
	mgh("mgh-34", "Linear rank 1 with zero columns and rows", 10, &Func{
		Aliases: []string{"Linear rank 1 zero"},
		Formula: withResiduals("2 + sum(i=2..M-1, ((i - 1)*sum(j=2..n-1, j*x[j]) - 1)^2)"), Dims: Dims{3, 1}, start: repeat(1),
		Minimum: "(m² + 3m − 6)/(4m − 6) on a plane, where m = max(n, 20)",
	}),
	mgh("mgh-35", "Chebyquad", 8, &Func{
		Formula: "sum(i=1..n, (sum(j=1..n, " + strings.ReplaceAll(chebyshev, "T", "2x[j] - 1") + ")/n + if(mod(i, 2) == 0, 1/(i^2 - 1), 0))^2)",
		Dims:    anyN, startFormula: "i/(n+1)",
		Minimum: "0 for n ≤ 7 and n = 9; 3.51687e-3 for n = 8; 6.50395e-3 (local) for n = 10",
		minimisers: atSize(0.04315276015, 0.1930908404, 0.2663287069, 0.5,
			0.5, 0.7336712931, 0.8069091596, 0.9568472398),
	}),
}

// chebyshev is the polynomial of degree i at T. At ±1 neither closed form has a derivative, so its tangent stands in.
const chebyshev = "if(abs(T) < 1, cos(i*acos(T)), sign(T)^i*if(abs(T) > 1, cosh(i*acosh(abs(T))), 1 + i^2*(abs(T) - 1)))"

func withResiduals(formula string) string { return strings.ReplaceAll(formula, "M", "max(n, 20)") }

const parabola = "i*(i-n-1)/(n+1)^2"

var boundaryValueSolution = atSize(-0.04316498252, -0.08157715654, -0.1144857144, -0.1409735769, -0.1599086962,
	-0.1698772023, -0.1690899838, -0.1552495352, -0.1253558917, -0.07541653369)
