package objective

import (
	"testing"

	"cglab/internal/formula/formulatest"
)

// latexFuncs are spelt as papers, equation editors and Wikipedia's source spell them.
var latexFuncs = map[string]string{
	`(\sqrt[3]{x} - 2)^2`:                                                                 "(cbrt(x) - 2)^2",
	`\sqrt[5]{x} + \sqrt2x + \sqrt{3}(y)`:                                                 "root(x, 5) + sqrt(2)*x + sqrt(3)*y",
	`\frac{1}{2}\sum_{i=1}^{n} (x_i - i)^2`:                                               "1/2*sum(i=1..n, (x[i] - i)^2)",
	`\frac12x^2 + \dfrac{y}2 - \frac\pi{x}^2`:                                             "1/2*x^2 + y/2 - (pi/x)^2",
	`\sum\limits^n_{i=1}ix^2_i - 1`:                                                       "sum(i=1..n, i*x[i]^2) - 1",
	`\sum_{i=1}^n\sum_{j=1}^{i}x_ix_j`:                                                    "sum(i=1..n, sum(j=1..i, x[i]*x[j]))",
	`\frac{\sum_{i=1}^{n}x_i^4-16x_i^2+5x_i}{2}`:                                          "sum(i=1..n, x[i]^4 - 16*x[i]^2 + 5*x[i])/2",
	`\sum_{i=1}^n x_i - \sum_{i=2}^n x_i + 1`:                                             "sum(i=1..n, x[i]) - sum(i=2..n, x[i]) + 1",
	`\begin{aligned}f(x,y)&=x^2\\&\quad+y.\end{aligned}`:                                  "x^2 + y",
	`\min_{x \in \mathbb{R}^n} f(x) = x_1^2`:                                              "x1^2",
	`Minimize: f(x, y) = \min(x, y)`:                                                      "min(x, y)",
	`\begin{cases} 1; & x = 0 \\ x; & \text{otherwise} \end{cases}`:                       "if(x == 0, 1, x)",
	`∑ᵢ₌₁ⁿ xᵢ²`:                                                                           "sum(i=1..n, x[i]^2)",
	`\[ \mathrm{e}^{-{x}_{1}} + \operatorname{erf}\bigl(x_2\bigr)\,\lvert x_1 \rvert. \]`: "e^(-x1) + erf(x2)*abs(x1)",
	`\log_{10} x + \log_3(y) + \ln\left|x\right| + \lfloor y \rfloor`:                     "log10(x) + log(y)/log(3) + log(abs(x)) + floor(y)",
	`\sin x\cos 2y \cdot \max\{x, 0\} + xe^{y},`:                                          "sin(x)*cos(2*y)*max(x, 0) + x*e^y",

	`{\displaystyle f(x,y)=\left(1.5-x+xy\right)^{2}+\left(2.25-x+xy^{2}\right)^{2}}`:                                               "(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2",
	`f({\boldsymbol {x}})=\sum _{i=1}^{n-1}\left[100\left(x_{i+1}-x_{i}^{2}\right)^{2}+(1-x_{i})^{2}\right]`:                        "sum(i=1..n - 1, 100*(x[i + 1] - x[i]^2)^2 + (1 - x[i])^2)",
	`f(\mathbf {x} )=10n+\sum _{i=1}^{n}\left[x_{i}^{2}-10\cos(2\pi x_{i})\right]`:                                                  "10*n + sum(i=1..n, x[i]^2 - 10*cos(2*pi*x[i]))",
	`-20\exp \left[-0.2{\sqrt {0.5\left(x^{2}+y^{2}\right)}}\right]-\exp \left[0.5\left(\cos 2\pi x+\cos 2\pi y\right)\right]+e+20`: "-20*exp(-0.2*sqrt(0.5*(x^2 + y^2))) - exp(0.5*(cos(2*pi*x) + cos(2*pi*y))) + e + 20",
	`\sin ^{2}3\pi x+\left(x-1\right)^{2}\left(1+\sin ^{2}(y)\right)`:                                                               "sin(3*pi*x)^2 + (x - 1)^2*(1 + sin(y)^2)",
	`1+{\frac {1}{4000}}\sum _{i=1}^{n}x_{i}^{2}-\prod _{i=1}^{n}\cos \left({\frac {x_{i}}{\sqrt {i}}}\right)`:                      "1 + 1/4000*sum(i=1..n, x[i]^2) - prod(i=1..n, cos(x[i]/sqrt(i)))",
	`-x\sin {\sqrt {\left|x-\left(y+47\right)\right|}}`:                                                                             "-x*sin(sqrt(abs(x - (y + 47))))",
	`\begin{cases} x^2, & \text{if } x \le 1 \text{ and } y > 0, \\ y & \text{otherwise.} \end{cases}`:                              "if(x <= 1 and y > 0, x^2, y)",
}

func TestLatex(t *testing.T) {
	for src, want := range latexFuncs {
		if f, err := parseFunc(src); err != nil || f.String() != want {
			t.Errorf("%s reads as %v, %v; want %s", src, f, err, want)
		}
	}
}

func TestLatexMistakes(t *testing.T) {
	for _, m := range []mistake{
		{`\sum_{i=1}^n x_i^2 - x_i + 10`, `\sum_{i=1}^n x_i^2 - x_i +`, "where this sum ends"},
		{"Maximize f(x) = 1 - x^2", "Maximize", "negate"},
		{"max f(x, y) = x*y", "max", "negate"},
		{`\max_{x \in R^n} x_1`, `\max`, "negate"},
		{`\min_{x > 0} x^2`, `\min_`, "cannot run over"},
		{"x^2 subject to x > 1", "subject", "no constraints"},
		{`\max_{i} x_i`, `\max_`, "cannot run over a range"},
		{`\begin{matrix} x \end{matrix}`, `\begin{matrix}`, "only cases"},
	} {
		_, err := parseFunc(m.src)
		m.check(t, err)
	}
}

func TestOddRootsOfNegativeNumbers(t *testing.T) {
	if f, g := evaluate(t, `\sqrt[5]{x} + \sqrt[3]{y}`, []float64{-32, -27}); !formulatest.Near(f, -5, 1e-15) || !allNear(g, []float64{1.0 / 80, 1.0 / 27}, 1e-15) {
		t.Errorf("f = %v, g = %v", f, g)
	}
}
