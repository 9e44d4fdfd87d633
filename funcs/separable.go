package funcs

import (
	"math"

	"cglab/internal/pieces"
)

// separable is a sum of terms that each see one coordinate t, its index i (from 1) and n.
type separable func(t, i, n float64) (f, df float64)

func (term separable) Value(x []float64) float64 { return term.ValueGrad(x, nil) }

func (term separable) ValueGrad(x, g []float64) float64 {
	if len(x) <= pieces.Size {
		return term.Piece(x, g, 0, len(x))
	}
	return pieces.Sum(len(x), func(lo, hi int) float64 { return term.Piece(x, g, lo, hi) })
}

// Piece is as for blocks.
func (term separable) Piece(x, g []float64, lo, hi int) (f float64) {
	n := float64(len(x))
	for i := lo; i < hi; i++ {
		v, dv := term(x[i], float64(i+1), n)
		f += v
		if g != nil {
			g[i] = dv
		}
	}
	return f
}

func (term separable) slice(x []float64, i, j int) func(a, b float64) float64 {
	n := float64(len(x))
	return func(a, b float64) float64 {
		u, _ := term(a, float64(i+1), n)
		v, _ := term(b, float64(j+1), n)
		return u + v
	}
}

// cubicRoot returns the largest root of at³ + bt = 1 for a > 0, given that it is below 2.
func cubicRoot(a, b float64) float64 {
	t := 2.0
	for range 100 {
		t -= (a*t*t*t + b*t - 1) / (3*a*t*t + b)
	}
	return t
}

var separableFuncs = []*Func{
	{
		Name: "raydan-1", Aliases: []string{"Raydan"}, Dims: anyN,
		Formula: "sum(i=1..n, (i/10)*(exp(x[i]) - x[i]))", start: repeat(1),
		Minimum: "n(n + 1)/20 at 0", minimisers: at([]float64{0}),
		bind: always(separable(func(t, i, _ float64) (f, df float64) {
			e, w := math.Exp(t), i/10
			return w * (e - t), w * (e - 1)
		})),
	},
	{
		Name: "raydan-2", Dims: anyN,
		Formula: "sum(i=1..n, exp(x[i]) - x[i])", start: repeat(1),
		Minimum: "n at 0", minimisers: at([]float64{0}),
		bind: always(separable(func(t, _, _ float64) (f, df float64) {
			e := math.Exp(t)
			return e - t, e - 1
		})),
	},
	{
		Name: "diagonal-2", Dims: anyN,
		Formula: "sum(i=1..n, exp(x[i]) - x[i]/i)", start: func(i, _ float64) float64 { return 1 / i },
		Minimum: "Σ (1 + ln i)/i at x[i] = −ln i", minimisers: only(func(i, _ float64) float64 { return -math.Log(i) }),
		bind: always(separable(func(t, i, _ float64) (f, df float64) {
			e := math.Exp(t)
			return e - t/i, e - 1/i
		})),
	},
	{
		Name: "hager", Dims: anyN,
		Formula: "sum(i=1..n, exp(x[i]) - sqrt(i)*x[i])", start: repeat(1),
		Minimum: "Σ √i·(1 − (ln i)/2) at x[i] = (ln i)/2", minimisers: only(func(i, _ float64) float64 { return math.Log(i) / 2 }),
		bind: always(separable(func(t, i, _ float64) (f, df float64) {
			e, root := math.Exp(t), math.Sqrt(i)
			return e - root*t, e - root
		})),
	},
	{
		Name: "sum-squares", Dims: anyN,
		Formula: "sum(i=1..n, i*x[i]^2)", start: repeat(1),
		Minimum: "0 at 0", minimisers: at([]float64{0}),
		bind: always(separable(func(t, i, _ float64) (f, df float64) { return i * t * t, 2 * i * t })),
	},
	{
		Name: "quadratic-qf1", Dims: anyN,
		Formula: "sum(i=1..n, i*x[i]^2)/2 - x[n]", start: repeat(1),
		Minimum: "−1/(2n) at (0, …, 0, 1/n)", minimisers: only(func(i, n float64) float64 { return isLast(i, n) / n }),
		bind: always(separable(func(t, i, n float64) (f, df float64) {
			last := isLast(i, n)
			return i*t*t/2 - last*t, i*t - last
		})),
	},
	{
		Name: "quadratic-qf2", Dims: anyN,
		Formula: "sum(i=1..n, i*(x[i]^2 - 1)^2)/2 - x[n]", start: repeat(0.5),
		Minimum: "about −1 at x[i] = ±1, with x[n] the largest root of 2n·t(t² − 1) = 1",
		minimisers: only(func(i, n float64) float64 {
			if i < n {
				return 1
			}
			return cubicRoot(2*n, -2*n)
		}),
		bind: always(separable(func(t, i, n float64) (f, df float64) {
			u, last := t*t-1, isLast(i, n)
			return i*u*u/2 - last*t, 2*i*t*u - last
		})),
	},
}
