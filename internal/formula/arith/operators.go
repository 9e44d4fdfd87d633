// Package arith holds the operators and functions of the formula language, with their derivatives.
package arith

import "math"

// An Op is a function of one or two numbers. One of one ignores b.
type Op struct {
	Name     string
	Arity    int
	Compares bool
	Value    func(a, b float64) float64
	// Da and Db are the partial derivatives, given v = Value(a, b).
	// Where one is nil the operator is piecewise constant.
	Da, Db func(a, b, v float64) float64
}

var (
	Add = &Op{Name: "+", Arity: 2, Value: func(a, b float64) float64 { return a + b }}
	Sub = &Op{Name: "-", Arity: 2, Value: func(a, b float64) float64 { return a - b }}
	Mul = &Op{Name: "*", Arity: 2, Value: func(a, b float64) float64 { return a * b }}
	Neg = &Op{Name: "-", Arity: 1, Value: func(a, _ float64) float64 { return -a }}
	// The four above have kernels of their own, which hold their derivatives.

	Div = binary("/", func(a, b float64) float64 { return a / b },
		func(_, b, _ float64) float64 { return 1 / b },
		func(_, b, v float64) float64 { return -v / b })
	Pow = binary("^", power,
		func(a, b, _ float64) float64 { return Times(b, power(a, b-1)) },
		func(a, _, v float64) float64 { return Times(v, math.Log(a)) })
	Min = binary("min", func(a, b float64) float64 { return min(a, b) },
		func(a, b, _ float64) float64 { return Truth(a <= b) },
		func(a, b, _ float64) float64 { return Truth(a > b) })
	Max = binary("max", func(a, b float64) float64 { return max(a, b) },
		func(a, b, _ float64) float64 { return Truth(a >= b) },
		func(a, b, _ float64) float64 { return Truth(a < b) })
	Mod = binary("mod", func(a, b float64) float64 { return a - b*math.Floor(a/b) },
		func(_, _, _ float64) float64 { return 1 },
		func(a, b, _ float64) float64 { return -math.Floor(a / b) })

	Abs   = unary("abs", math.Abs, func(a, _ float64) float64 { return sign(a) })
	Sqrt  = unary("sqrt", math.Sqrt, func(_, v float64) float64 { return 0.5 / v })
	Floor = unary("floor", math.Floor, nil)
	Ceil  = unary("ceil", math.Ceil, nil)
	Round = unary("round", math.Round, nil)

	Less      = comparison("<", func(a, b float64) bool { return a < b })
	LessEq    = comparison("<=", func(a, b float64) bool { return a <= b })
	Greater   = comparison(">", func(a, b float64) bool { return a > b })
	GreaterEq = comparison(">=", func(a, b float64) bool { return a >= b })
	Equal     = comparison("==", func(a, b float64) bool { return a == b })
	Unequal   = comparison("!=", func(a, b float64) bool { return a != b })

	// A test that settles "and" or "or" does so even if the other is NaN, so that the first can guard the second.
	And = binary("and", Times, nil, nil)
	Or  = binary("or", func(a, b float64) float64 { return 1 - Times(1-a, 1-b) }, nil, nil)
	Not = unary("not", func(a float64) float64 { return 1 - a }, nil)
)

// Comparisons gives the operator of each spelling.
var Comparisons = map[string]*Op{
	"<": Less, "<=": LessEq, ">": Greater, ">=": GreaterEq, "==": Equal, "=": Equal, "!=": Unequal,
}

// Functions holds every operator that is called by name, under each of its spellings.
var Functions = byName(
	map[string]string{
		"ln": "log", "fabs": "abs", "sgn": "sign", "pow": "^", "power": "^", "minimum": "min", "maximum": "max",
		"arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctan2": "atan2",
		"arcsinh": "asinh", "arccosh": "acosh", "arctanh": "atanh",
	},
	Pow, Min, Max, Mod, Abs, Sqrt, Floor, Ceil, Round,
	unary("sign", sign, nil),
	unary("cbrt", math.Cbrt, func(_, v float64) float64 { return 1 / (3 * v * v) }),
	unary("exp", math.Exp, func(_, v float64) float64 { return v }),
	unary("expm1", math.Expm1, func(a, _ float64) float64 { return math.Exp(a) }),
	unary("log", math.Log, func(a, _ float64) float64 { return 1 / a }),
	unary("log1p", math.Log1p, func(a, _ float64) float64 { return 1 / (1 + a) }),
	unary("log2", math.Log2, func(a, _ float64) float64 { return math.Log2E / a }),
	unary("log10", math.Log10, func(a, _ float64) float64 { return math.Log10E / a }),
	unary("erf", math.Erf, func(a, _ float64) float64 { return 2 / math.SqrtPi * math.Exp(-a*a) }),
	unary("sin", math.Sin, func(a, _ float64) float64 { return math.Cos(a) }),
	unary("cos", math.Cos, func(a, _ float64) float64 { return -math.Sin(a) }),
	unary("tan", math.Tan, func(_, v float64) float64 { return 1 + v*v }),
	unary("sec", reciprocal(math.Cos), func(a, v float64) float64 { return v * math.Tan(a) }),
	unary("csc", reciprocal(math.Sin), func(a, v float64) float64 { return -v / math.Tan(a) }),
	unary("cot", reciprocal(math.Tan), func(_, v float64) float64 { return -1 - v*v }),
	unary("asin", math.Asin, func(a, _ float64) float64 { return 1 / math.Sqrt((1-a)*(1+a)) }),
	unary("acos", math.Acos, func(a, _ float64) float64 { return -1 / math.Sqrt((1-a)*(1+a)) }),
	unary("atan", math.Atan, func(a, _ float64) float64 { return 1 / (1 + a*a) }),
	unary("sinh", math.Sinh, func(a, _ float64) float64 { return math.Cosh(a) }),
	unary("cosh", math.Cosh, func(a, _ float64) float64 { return math.Sinh(a) }),
	unary("tanh", math.Tanh, func(a, _ float64) float64 { return WholePower(1/math.Cosh(a), 2) }),
	unary("sech", reciprocal(math.Cosh), func(a, v float64) float64 { return -v * math.Tanh(a) }),
	unary("csch", reciprocal(math.Sinh), func(a, v float64) float64 { return -v / math.Tanh(a) }),
	unary("coth", reciprocal(math.Tanh), func(a, _ float64) float64 { return -WholePower(1/math.Sinh(a), 2) }),
	unary("asinh", math.Asinh, func(a, _ float64) float64 { return 1 / math.Hypot(a, 1) }),
	unary("acosh", math.Acosh, func(a, _ float64) float64 { return 1 / (math.Sqrt(a-1) * math.Sqrt(a+1)) }),
	unary("atanh", math.Atanh, func(a, _ float64) float64 { return 1 / ((1 - a) * (1 + a)) }),
	binary("atan2", math.Atan2,
		func(a, b, _ float64) float64 { h := math.Hypot(a, b); return b / h / h },
		func(a, b, _ float64) float64 { h := math.Hypot(a, b); return -a / h / h }),
	binary("root", realRoot,
		func(a, b, _ float64) float64 { return math.Pow(math.Abs(a), 1/b-1) / b },
		func(a, b, v float64) float64 { return Times(v, -math.Log(math.Abs(a))/(b*b)) }),
	binary("hypot", math.Hypot,
		func(a, _, v float64) float64 { return Times(a, 1/v) },
		func(_, b, v float64) float64 { return Times(b, 1/v) }),
)

func byName(aliases map[string]string, ops ...*Op) map[string]*Op {
	named := map[string]*Op{}
	for _, op := range ops {
		named[op.Name] = op
	}
	for alias, name := range aliases {
		named[alias] = named[name]
	}
	return named
}

func unary(name string, value func(float64) float64, slope func(a, v float64) float64) *Op {
	op := &Op{Name: name, Arity: 1, Value: func(a, _ float64) float64 { return value(a) }}
	if slope != nil {
		op.Da = func(a, _, v float64) float64 { return slope(a, v) }
	}
	return op
}

func binary(name string, value func(a, b float64) float64, da, db func(a, b, v float64) float64) *Op {
	return &Op{Name: name, Arity: 2, Value: value, Da: da, Db: db}
}

// comparison gives 1 or 0, or NaN if either side is, so that a test outside
// its domain does not quietly pick a branch.
func comparison(name string, holds func(a, b float64) bool) *Op {
	op := binary(name, func(a, b float64) float64 {
		if math.IsNaN(a) || math.IsNaN(b) {
			return math.NaN()
		}
		return Truth(holds(a, b))
	}, nil, nil)
	op.Compares = true
	return op
}

// Choose is the value of an if whose comparison gave test.
func Choose(test, then, otherwise float64) float64 {
	switch test {
	case 1:
		return then
	case 0:
		return otherwise
	}
	return math.NaN()
}

// realRoot is the nth root, which for an odd n a negative number has too.
func realRoot(a, n float64) float64 {
	if math.Abs(math.Mod(n, 2)) == 1 {
		return math.Copysign(math.Pow(math.Abs(a), 1/n), a)
	}
	return math.Pow(a, 1/n)
}

func reciprocal(f func(float64) float64) func(float64) float64 {
	return func(a float64) float64 { return 1 / f(a) }
}

// Truth is 1 for true and 0 for false.
func Truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func sign(a float64) float64 {
	if a == 0 || math.IsNaN(a) {
		return a
	}
	return math.Copysign(1, a)
}

// Times is the product of the chain rule, in which zero beats Inf and NaN:
// what does not affect f does not affect its gradient.
func Times(a, b float64) float64 {
	v := a * b
	if math.IsNaN(v) && (a == 0 || b == 0) {
		return 0
	}
	return v
}

// maxWholePower is the highest exponent that is taken by multiplication.
const maxWholePower = 32

func power(a, b float64) float64 {
	switch {
	case a == math.E:
		return math.Exp(b)
	case IsSmallWhole(b):
		return WholePower(a, int(b))
	}
	return math.Pow(a, b)
}

// IsSmallWhole reports whether the exponent b is taken by multiplication.
func IsSmallWhole(b float64) bool { return 1 <= b && b <= maxWholePower && b == math.Trunc(b) }

// WholePower returns a^k for k ≥ 0, by repeated squaring.
func WholePower(a float64, k int) float64 {
	v := 1.0
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			v *= a
		}
		a *= a
	}
	return v
}
