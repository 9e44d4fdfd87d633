package objective

import (
	"fmt"
	"math"
	"testing"
)

func rosenbrockPoint(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = math.Sin(float64(i + 1))
	}
	return x
}

// handRosenbrock is the baseline: extended Rosenbrock and its gradient as a plain loop.
func handRosenbrock(x, g []float64) (f float64) {
	for i := 0; i+1 < len(x); i += 2 {
		u, v := x[i+1]-x[i]*x[i], 1-x[i]
		f += 100*u*u + v*v
		g[i], g[i+1] = -400*u*x[i]-2*v, 200*u
	}
	return f
}

func handRosenbrockValue(x []float64) (f float64) {
	for i := 0; i+1 < len(x); i += 2 {
		u, v := x[i+1]-x[i]*x[i], 1-x[i]
		f += 100*u*u + v*v
	}
	return f
}

func BenchmarkRosenbrock(b *testing.B) {
	for _, n := range []int{10_000, 1_000_000} {
		p, x, g := mustBind(b, typedFuncs["ext-rosenbrock"], n), rosenbrockPoint(n), make([]float64, n)
		run := func(name string, call func() float64) {
			b.Run(fmt.Sprintf("n=%d/%s", n, name), func(b *testing.B) {
				for b.Loop() {
					call()
				}
			})
		}
		run("value/typed", func() float64 { return p.Value(x) })
		run("value/hand", func() float64 { return handRosenbrockValue(x) })
		run("gradient/typed", func() float64 { return p.ValueGrad(x, g) })
		run("gradient/hand", func() float64 { return handRosenbrock(x, g) })
	}
}

func BenchmarkTwoVariables(b *testing.B) {
	for _, name := range []string{"strait", "six-hump", "ext-rosenbrock"} {
		p, x := mustBind(b, typedFuncs[name], 2), rosenbrockPoint(2)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				p.Value(x)
			}
		})
	}
}

func BenchmarkBind(b *testing.B) {
	for _, name := range []string{"ext-rosenbrock", "gen-tridiagonal-2"} {
		f := mustFunc(b, typedFuncs[name])
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := f.Bind(maxVariables); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkLeastSquares fits a line, where the plain loop has least to do, and a decay.
func BenchmarkLeastSquares(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		t, y := rosenbrockPoint(rows), rosenbrockPoint(rows + 1)[1:]
		x, g := []float64{0.5, 0.3}, make([]float64, 2)
		run := func(name, src string, hand func() float64) {
			f, err := Parse(src, tableOf(headedValues{"t", t}, headedValues{"y", y}))
			if err != nil {
				b.Fatal(err)
			}
			p := compile(f.root, len(x))
			for way, call := range map[string]func() float64{"typed": func() float64 { return p.ValueGrad(x, g) }, "hand": hand} {
				b.Run(fmt.Sprintf("rows=%d/%s/%s", rows, name, way), func(b *testing.B) {
					for b.Loop() {
						call()
					}
				})
			}
		}
		run("line", "sum(i=1..rows, (y[i] - x1 - x2*t[i])^2)", func() (f float64) {
			var g0, g1 float64
			for i := range t {
				r := y[i] - x[0] - x[1]*t[i]
				f, g0, g1 = f+r*r, g0-2*r, g1-2*r*t[i]
			}
			g[0], g[1] = g0, g1
			return f
		})
		run("decay", "sum(i=1..rows, (y[i] - x1*exp(-x2*t[i]))^2)", func() (f float64) {
			var g0, g1 float64
			for i := range t {
				e := math.Exp(-x[1] * t[i])
				r := y[i] - x[0]*e
				f, g0, g1 = f+r*r, g0-2*r*e, g1+2*r*x[0]*e*t[i]
			}
			g[0], g[1] = g0, g1
			return f
		})
	}
}

func BenchmarkModel(b *testing.B) {
	const rows = 100_000
	m, err := ParseModel("y = a + b*t", tableOf(headedValues{"t", rosenbrockPoint(rows)}, headedValues{"y", rosenbrockPoint(rows + 1)[1:]}))
	if err != nil {
		b.Fatal(err)
	}
	r, x, g := m.Residuals(), []float64{0.5, 0.3}, make([]float64, 2)
	for b.Loop() {
		r.ValueGrad(x, g)
	}
}
