package objective

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cglab/internal/formula/formulatest"
	"cglab/internal/formula/syntax"
	_ "cglab/internal/seeded"
)

func mustFunc(t rapid.TB, src string) *Func {
	t.Helper()
	f, err := parseFunc(src)
	if err != nil {
		t.Fatalf("parseFunc(%q): %v", syntax.Shorten(src), err)
	}
	return f
}

func mustBind(t rapid.TB, src string, n int) *Program {
	t.Helper()
	p, err := mustFunc(t, src).Bind(n)
	if err != nil {
		t.Fatalf("%q: Bind(%d): %v", syntax.Shorten(src), n, err)
	}
	return p
}

// evaluate returns f and its gradient, and checks that they do not depend on what ran before.
func evaluate(t rapid.TB, src string, x []float64) (float64, []float64) {
	t.Helper()
	p := mustBind(t, src, len(x))
	g := make([]float64, len(x))
	p.ValueGrad(slices.Repeat([]float64{0.7}, len(x)), g)
	f := p.ValueGrad(x, g)
	if value := p.Value(x); !formulatest.Identical(value, f) {
		t.Errorf("%s: Value = %v but ValueGrad = %v", src, value, f)
	}
	return f, g
}

// A mistake is a source, the part of it that the caret marks, and part of the message.
type mistake struct{ src, marked, says string }

func (m mistake) check(t *testing.T, err error) {
	t.Helper()
	formulatest.CheckMistake(t, err, m.src, m.marked, m.says)
}

func TestFuncReadings(t *testing.T) {
	for src, want := range map[string]string{
		"100(y-x^2)^2+(1-x)^2":                  "100*(y - x^2)^2 + (1 - x)^2",
		"-x^2":                                  "-x^2",
		"(-x)^2":                                "(-x)^2",
		"x^y^z":                                 "x^y^z",
		"(x^y)^z":                               "(x^y)^z",
		"x-(y-z)":                               "x - (y - z)",
		"((x*y))/(z*x)":                         "x*y/(z*x)",
		"x--y*+2":                               "x - (-y)*2",
		"1/2*x":                                 "1/2*x",
		"1e-3x":                                 "0.001*x",
		"2e+x":                                  "2*e + x",
		"2exp(x)":                               "2*exp(x)",
		"e^x":                                   "e^x",
		"e^-x^2/2":                              "e^(-x^2)/2",
		"x^-2":                                  "x^(-2)",
		"x^2y":                                  "x^2*y",
		"x(1-x)^2":                              "x*(1 - x)^2",
		"x(1)^2+x[2]+x_3+x_{4}":                 "x1^2 + x2 + x3 + x4",
		"x₁x₂⁻¹":                                "x1*x2^(-1)",
		"2πx × y ÷ 3 − √(x)":                    "2*pi*x*y/3 - sqrt(x)",
		"𝑥² + 𝑦²":                               "x^2 + y^2",
		"math.sin(np.pi*x)**2":                  "sin(pi*x)^2",
		"Sin[x] + LN(y) + arctan(x)":            "sin(x) + log(y) + atan(x)",
		"2.*x.^2./y + 1./x + .5":                "2*x^2/y + 1/x + 0.5",
		"f(x, y) = x y":                         "x*y",
		"f(x_1, …, x_n) = x_n":                  "x[n]",
		"z = x + y":                             "x + y",
		"f = @(x) x(1)*x(2);":                   "x1*x2",
		"lambda x, y: pow(x, 2) + y":            "x^2 + y",
		"\ufeffx\u00a0+\r\n\ty ...\n+ 1":        "x + y + 1",
		"[1+(x+y)^2]{3+x}":                      "(1 + (x + y)^2)*(3 + x)",
		`$\sin\left(x\right)\cdot y^{2}$`:       "sin(x)*y^2",
		"2|x||y| + ||x|-1|":                     "2*abs(x)*abs(y) + abs(abs(x) - 1)",
		"|x-1||x||y|":                           "abs(x - 1)*abs(x)*abs(y)",
		"a = 2; a x^2":                          "a*x^2; a = 2",
		"max(x,y,0,2*z)":                        "max(x, y, 0, 2*z)",
		"if(0<x<=1 && not(y>2 or (y+1)<0),1,x)": "if(0 < x <= 1 and not (y > 2 or y + 1 < 0), 1, x)",
		"if(x≤-1, 1e12, 1e-9)":                  "if(x <= -1, 1e12, 1e-9)",
		"sum(i=1:n-1, x_i x_{i+1} + x1)":        "sum(i=1..n - 1, x[i]*x[i + 1] + x[1])",
		"∏(k in 1…n, x(k) + xₖ)":                "prod(k=1..n, x[k] + x[k])",
	} {
		if got := mustFunc(t, src).String(); got != want {
			t.Errorf("%q reads as %q, want %q", src, got, want)
		}
	}
}

func TestFuncMistakes(t *testing.T) {
	for _, m := range []mistake{
		{"", "", "empty"},
		{"2 + pi", "2 + pi", "no variable"},
		{"x +", "+", "ends after +"},
		{"x + * y", "*", "between + and *"},
		{"y + 1/2x", "1/2x", "(1/2)*x or 1/(2*x)"},
		{"1/x(1-x)", "1/x(1-x)", "(1/x)*(1 - x) or 1/(x*(1 - x))"},
		{"e^2x", "e^2x", "(e^2)*x or e^(2*x)"},
		{"x²^3", "²^", "two ways"},
		{"|y-2|x|-1|", "|", "abs"},
		{"2xy", "xy", "x*y"},
		{"1/xy", "xy", "brackets around all that follows the /"},
		{"ex", "ex", "e*x or e^x"},
		{"sinx^2", "sinx", "sin(x)^… or sin(x^…)"},
		{"sin x y", "sin", "sin(…)"},
		{"(1/2)^2x", "(1/2)^2x", "or (1/2)^(2*x)"},
		{"sqr(x)", "sqr", "(…)^2"},
		{"erfc(x)", "erfc", "1 - erf"},
		{"sinc(x)", "sinc", "no such function"},
		{"log3(x)", "log3", "no such function"},
		{"arccot(x)", "arccot", "no such function"},
		{"x!", "!", "no factorial"},
		{"x + 1,000*y", "1,000", "write 1000 for the first, or 1.000"},
		{"1,250,000x", "1,250,000", "write 1250000"},
		{"12,345.6x", "12,345.6", "write 12345.6"},
		{"0,125x", "0,125", "write 0.125"},
		{"max(x,1,000)", "1,000", "write 1000"},
		{"x + 1 000", "1 000", "without spaces"},
		{"sqrt[3](x)", "sqrt[3](", "root(b, a)"},
		{"√[3]x", "√[3]x", "root(b, a)"},
		{"log[2](x)", "log[2](", "to the base a"},
		{`\log{2}{x}`, `\log{2}{`, "to the base a"},
		{`\sin^{-1}(x)`, "^{-1}", "power or an inverse"},
		{`\sin x/2`, `\sin x/`, "where the argument of sin ends"},
		{`\ln 2(x+1)`, `\ln 2(`, "where the argument of ln ends"},
		{`\sqrt 25x`, `\sqrt 25`, "needs braces"},
		{`2\frac{1}{2}x`, `2\frac{1}{2}`, "mixed number"},
		{`\sum_i x_i`, `\sum_i`, "both its limits"},
		{`(\sum_{i=1}^n x_i^2) + x_{i}`, "i", "loop's brackets"},
		{`\sum_{i=1}^d x_i`, "d", "is called n"},
		{`\prod_{i=1}^n x_i/2`, "2", "inside the product or after it"},
		{`\int x`, `\int`, "no such function or command"},
		{"y2", "y2", "y^2"},
		{"sinx", "sinx", "sin(x)"},
		{"sin x", "sin", "sin(x)"},
		{"sin²(x)", "sin²", "sin(x)^2"},
		{"sqtr(x)", "sqtr", "did you mean sqrt?"},
		{"X^2", "X", "did you mean x?"},
		{"a*x", "a", "; a = 2"},
		{"((x+1)", "(", "never closed"},
		{"x+1)", ")", "closes nothing"},
		{"(x+1]", "]", "does not match the ("},
		{"x + 2 3", "2 3", "operator is missing"},
		{"x^2\ny^2", "y", "line break"},
		{"1,5x", "1,5", "write 1.5"},
		{"sin(0,5*x)", "0,5", "write 0.5"},
		{"max(x, 0,5)", "0,5", "write 0.5"},
		{"1e999x", "1e999", "too large"},
		{"x\x1b[0m", "\x1b", "U+001B"},
		{"х^2", "х", "U+0445"},
		{"x % 2", "%", "mod(a, b)"},
		{"x^2 = 1", "=", "not an equation"},
		{"x^2; y^2", ";", "single expression"},
		{"x < 1", "<", "if("},
		{"if(x, 1, 2)", "x", "not a comparison"},
		{"if(0<x || x<1, 1, 2)", "||", "the word or"},
		{"if(x<1, 2)", "if(x<1, 2", "two values"},
		{"log(x, 2)", "log(x, 2)", "one argument, not 2"},
		{"max(x)", "max(x)", "two or more"},
		{"f(y, x) = x - y", "y", "in that order"},
		{"y + x1", "x1", "cannot be mixed"},
		{"sum(i=1..3, x[i]) + y", "y", "cannot be mixed"},
		{"sum(i=1..n, x^2)", "x", "cannot be mixed"},
		{"y(1) + y(2)", "y(", "only x takes an index"},
		{"x0 + x1", "x0", "start at 1"},
		{"x[0] + x[1]", "x[0]", "start at 1"},
		{"x(0.5)", "x(0.5)", "x*0.5"},
		{"x[1e8]", "x[1e8]", "limit of 10000000"},
		{"x[x1]", "x1", "cannot be an index"},
		{"x(2:n)", ":", "not a range"},
		{"x(end)", "end", "x[n]"},
		{"x[i]", "i", "only inside its loop"},
		{"||x - 1||^2", "||x - 1||", "norm(…) for a vector"},
		{"sum(x.^2)", "sum(", "sum(i=1..n, x[i]^2)"},
		{"sum(i=1..n, xi)", "xi", "x[i]"},
		{"sum(i=1..n/2, x_2i)", "2i", "x[2i]"},
		{"sum(i=1:2:n, x[i])", ":", "no step"},
		{"sum(n=1..3, x[n])", "n", "already has a meaning"},
		{"sum(i=1..x1, x[i])", "x1", "cannot be the end of a range"},
		{"sum(i=1..n, x[i+1])", "x[i+1]", "n = 12, i = 12, x[i + 1] is x[13]"},
		{"sum(i=0..n-1, x[i])", "x[i]", "start at 1"},
		{"sum(i=3..1, x[i])", "sum(i=3..1, x[i])", "runs upward"},
		{"sum(i=1..1e10, x*i)", "sum(i=1..1e10, x*i)", "limit is 1e9"},
		{"x" + strings.Repeat(" ", syntax.MaxBytes), "x", "64 KiB"},
		{strings.Repeat("(", syntax.MaxDepth+1) + "x", "(", "200 levels"},
		{strings.Repeat("-", 5000) + "x", "-", "200 levels"},
		{strings.Repeat("x^", 5000) + "x", "^", "200 levels"},
	} {
		_, err := parseFunc(m.src)
		m.check(t, err)
	}
}

func TestNestedChainsAreRefusedBeforeTheyDouble(t *testing.T) {
	_, err := parseFunc(strings.Repeat("if(0 < ", 60) + "x" + strings.Repeat(" < 1, 1, 2)", 60))
	if err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("error = %v", err)
	}
}

func TestErrorNamesItsColumn(t *testing.T) {
	if _, err := parseFunc("x²+)"); err == nil || !strings.HasSuffix(err.Error(), "(column 4)") {
		t.Errorf("error = %v, want column 4", err)
	}
}

func TestDims(t *testing.T) {
	for _, c := range []struct {
		src   string
		least int
		fixed bool
	}{
		{"x", 1, true},
		{"z", 3, true},
		{"x1 + x(7)", 7, true},
		{"sum(i=1..5, (x - i*y)^2)", 2, true},
		{"x[n]", 1, false},
		{"sum(i=1..3, x[i])", 3, false},
		{typedFuncs["ext-rosenbrock"], 2, false},
		{typedFuncs["chained-rosenbrock"], 2, false},
		{typedFuncs["ext-wood"], 4, false},
		{"sum(i=1..n, sum(j=i+1..n, x[i]*x[j]))", 2, false},
		{"sum(i=1..n/100, x[100i])", 100, false},
		{"x[n] + x[123456]", 123456, false},
	} {
		if least, fixed := mustFunc(t, c.src).Dims(); least != c.least || fixed != c.fixed {
			t.Errorf("%s: Dims = %d, %t; want %d, %t", c.src, least, fixed, c.least, c.fixed)
		}
	}
}

func TestBindRefuses(t *testing.T) {
	const allPairs, triangle = "sum(i=1..n, sum(j=1..n, x[i]*x[j]))", "sum(i=1..n, sum(j=1..i, x[i-j+1]))"
	for _, c := range []struct {
		n int
		mistake
	}{
		{0, mistake{"x[n]", "x[n]", "1 ≤ n"}},
		{maxVariables + 1, mistake{"x[n]", "x[n]", "10000000"}},
		{3, mistake{"x+y", "x+y", "fix n = 2"}},
		{3, mistake{"x[n]+x[5]", "x[5]", "at least 5"}},
		{9_999_999, mistake{typedFuncs["ext-rosenbrock"], "n/2", "n must be even, or else write floor(n/2)"}},
		{6, mistake{typedFuncs["ext-wood"], "n/4", "multiple of 4"}},
		{4, mistake{"x[(n+1)/2]", "(n+1)/2", "must be odd"}},
		{1, mistake{"sum(i=2..n, x[i])", "sum(i=2..n, x[i])", "no variable is used"}},
		{1e7, mistake{"sum(i=1..n, if(i==7654321, x[n+1], x[i]))", "x[n+1]", "i = 7654321"}},
		{9, mistake{"sum(i=1..n, x[(i+1)/2])", "(i+1)/2", "not a whole number"}},
		{1e5, mistake{allPairs, allPairs, "limit is 1e9"}},
		{1e7, mistake{triangle, triangle, "limit is 1e9"}},
	} {
		_, err := mustFunc(t, c.src).Bind(c.n)
		c.check(t, err)
	}
}

func TestBindDoesNotRunTheLoops(t *testing.T) {
	for _, src := range []string{
		typedFuncs["ext-rosenbrock"],
		typedFuncs["gen-tridiagonal-2"],
		typedFuncs["dixmaane"],
		"sum(i=1..n, x[mod(i, n)+1]*x[ceil(i/2)])",
		"sum(i=1..n, (x[i] - sum(j=1..n, x[j])/n)^2)",
		"sum(i=1..n, sum(j=max(1, i-2)..min(n, i+2), x[i]*x[j]))",
	} {
		f, c := mustFunc(t, src), newChecker(maxVariables)
		if err := c.formula(f.root); err != nil || c.work > 10_000 {
			t.Errorf("%s: visited %d nodes, error %v", src, c.work, err)
		}
		if _, err := f.Bind(maxVariables); err != nil {
			t.Errorf("%s: %v", src, err)
		}
	}
}

func TestValuesAndGradients(t *testing.T) {
	type v = []float64
	for _, c := range []struct {
		src string
		x   v
		f   float64
		g   v
	}{
		{"x^2 + y^3 + z^1", v{0, -2, 0}, -8, v{0, 12, 1}},
		{"x^0 + y^-2 + z^2.5", v{0, -1, 0}, 2, v{0, 2, 0}},
		{"x^40", v{-1}, 1, v{-40}},
		{"x^y", v{0, 2}, 0, v{0, 0}},
		{"abs(x)", v{0}, 0, v{0}},
		{"sqrt(x^2+y^2)^2", v{0, 0}, 0, v{0, 0}},
		{"x*sqrt(x) + 0*sqrt(y)", v{0, 0}, 0, v{0, 0}},
		{"if(x>0, log(x)*sqrt(x), 3x)", v{-1}, -3, v{3}},
		{"if(x > 0 and log(x) < 1, 1, x) + if(1 < y < 3 or log(x) > 0, y^2, 0)", v{-1, 2}, 3, v{1, 4}},
		{"sum(i=1..n, if(1 < i < n, x[i-1]*x[i+1], 0))", v{1, 2, 3}, 3, v{3, 0, 1}},
		{"max(x, y, 1) + min(x, y)", v{2, 2}, 4, v{2, 0}},
		{"prod(i=1..n, x[i])", v{2, 3, 4}, 24, v{12, 8, 6}},
		{"prod(i=1..n, x[i])", v{2, 0, 4}, 0, v{0, 8, 0}},
		{"prod(i=1..n, x[i])", v{0, 0, 4}, 0, v{0, 0, 0}},
		{"prod(i=1..n, x[i])", v{1e-200, 1e-200, 1e300}, 1e-100, v{1e100, 1e100, 0}},
		{"x1 + sum(i=2..n, log(-x1)) + prod(i=2..n, x[i])", v{5}, 6, v{1}},
		{"sum(i=1..n, if(i>1, x[i-1]^2, 0))", v{1, 2, 3}, 5, v{2, 4, 0}},
		{"sum(i=1..n, if(mod(i, 2)==0, x[i/2]^2, x[n+1-i]))", v{1, 2, 3}, 5, v{3, 0, 1}},
		{"if(mod(n, 2)==0, sum(i=1..n/2, x[i]), x[n])", v{1, 2, 3}, 3, v{0, 0, 1}},
		{"sum(i=1..n, (x[i] - sum(j=1..n, x[j])/n)^2)", v{1, 2, 6}, 14, v{-4, -2, 6}},
		{"sum(i=1..n, sum(j=1..i, x[j])^2)", v{1, 2, 3}, 46, v{20, 18, 12}},
		{"sum(i=1..0.1*30, x[i])", v{1, 2, 3}, 6, v{1, 1, 1}},
		{"x" + strings.Repeat("+x", 29_999), v{2}, 60_000, v{30_000}},
		{strings.Repeat("(", syntax.MaxDepth) + "x" + strings.Repeat(")", syntax.MaxDepth), v{2}, 2, v{1}},
	} {
		if f, g := evaluate(t, c.src, c.x); !formulatest.Near(f, c.f, 1e-15) || !allNear(g, c.g, 1e-15) {
			t.Errorf("%s at %v = %v, %v; want %v, %v", syntax.Shorten(c.src), c.x, f, g, c.f, c.g)
		}
	}
}

func TestUndefinedValuesAreNaN(t *testing.T) {
	for _, src := range []string{
		"log(x)", "x^0.5", "max(log(x), 1)", "if(log(x) < 0, 1, 2)", "prod(i=0..1, i*sqrt(x))",
		"sum(i=1..1000, sum(j=1..if(i==2, 1e15, 1), j*x))", // too irregular for Bind's estimate
	} {
		if f, _ := evaluate(t, src, []float64{-1}); !math.IsNaN(f) {
			t.Errorf("%s at -1 = %v, want NaN", src, f)
		}
	}
}

func TestLoopsSpanBlocks(t *testing.T) {
	for _, n := range []int{2*widestBlock - 2, 2 * widestBlock, 2*widestBlock + 2, 10_000} {
		x, wantG := rosenbrockPoint(n), make([]float64, n)
		want := handRosenbrock(x, wantG)
		// The square root keeps the weight of the sum unknown until it has run.
		for _, src := range []string{typedFuncs["ext-rosenbrock"], "sqrt(" + typedFuncs["ext-rosenbrock"] + ")^2"} {
			if f, g := evaluate(t, src, x); !formulatest.Near(f, want, 1e-12) || !allNear(g, wantG, 1e-12) {
				t.Errorf("%s at n = %d: f = %v, want %v, or the gradient differs", src, n, f, want)
			}
		}
	}
}

func TestProgramDoesNotAllocate(t *testing.T) {
	p := mustBind(t, "sum(i=1..n, prod(j=1..i, x[j]) + sin(x[i]))^2", 20)
	x, g := rosenbrockPoint(20), make([]float64, 20)
	if allocs := testing.AllocsPerRun(5, func() { p.Value(x); p.ValueGrad(x, g) }); allocs != 0 {
		t.Errorf("%v allocations a call", allocs)
	}
}

// parseFunc reads a formula that has no data.
func parseFunc(src string) (*Func, error) { return Parse(src, Data{}) }

func TestListedNamesAreKnown(t *testing.T) {
	formulatest.CheckNames(t, Names(), &parser{}, "sum", "prod", "i", "1", "a", "b", "c", "d", "t", "rows", "Ax", "A", "2", "3", "6")
}

func TestLoopVariablesOfTheFirstRelease(t *testing.T) {
	for name := range strings.FieldsSeq("root Root T or and not in rows bar frac begin cases otherwise") {
		for _, src := range []string{"sum(N=1..n, 2N*x[N]^2)", "sum(N in 1:n, if(N > 0, N, 0)*2x_N^2)", "sum(N=1..n, 2 N x_{N}^{2}*1^ N)"} {
			src = strings.ReplaceAll(src, "N", name) + " + if(n > 1 and not n > 5 or n < 0, root(8, 3), 0)"
			if f, _ := evaluate(t, mustFunc(t, src).String(), []float64{1, 3}); f != 40 {
				t.Errorf("%s = %v, want 40", src, f)
			}
		}
	}
}

func allNear(got, want []float64, tolerance float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return formulatest.Near(a, b, tolerance) })
}
