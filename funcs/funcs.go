// Package funcs holds the objectives: the test functions of five papers on
// conjugate gradient methods, and any function typed as a formula.
package funcs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/names"
)

// Objective is a function to minimise. One Objective serves one goroutine.
type Objective interface {
	// Value returns f(x).
	Value(x []float64) float64
	// ValueGrad returns f(x) and writes its gradient to g.
	ValueGrad(x, g []float64) float64
}

// Func is a family of objectives, one for each dimension that it allows.
type Func struct {
	Name    string
	Aliases []string // the papers' spellings
	Formula string   // in the formula language
	Minimum string   // what is known of its minima, in words
	Dims    Dims

	start      coordinates
	minimisers func(n int) []coordinates
	bind       func(n int) (Objective, error)
	typed      bool
}

// coordinates gives a point of any length, one coordinate (from 0) at a time.
type coordinates func(i int) float64

func repeat(pattern ...float64) coordinates {
	return func(i int) float64 { return pattern[i%len(pattern)] }
}

// at lists minimisers that repeat a pattern whatever n is.
func at(patterns ...[]float64) func(int) []coordinates {
	return func(int) []coordinates {
		points := make([]coordinates, len(patterns))
		for i, p := range patterns {
			points[i] = repeat(p...)
		}
		return points
	}
}

var (
	catalogue = slices.Concat(planeFuncs, blockFuncs, chainFuncs, separableFuncs, coupledFuncs)
	index     = names.NewIndex("function", "`cglab list funcs` shows them all", catalogue,
		func(f *Func) []string { return append([]string{f.Name}, f.Aliases...) })
)

// All returns the built-in functions.
func All() []*Func { return slices.Clone(catalogue) }

// Typed reports whether f was read from a formula.
func (f *Func) Typed() bool { return f.typed }

// New returns the objective in n variables.
func (f *Func) New(n int) (Objective, error) {
	if !f.Dims.Allows(n) {
		name := f.Name
		if f.typed {
			name = "the formula"
		}
		return nil, fmt.Errorf("n = %d does not suit %s, which needs %s; try n = %d", n, name, f.Dims, f.Dims.Nearest(n))
	}
	return f.bind(n)
}

// FillStart writes the standard start to x, and returns x.
func (f *Func) FillStart(x []float64) []float64 {
	for i := range x {
		x[i] = f.start(i)
	}
	return x
}

// StartText writes the standard start for people, as in "(-1.2, 1, …)".
func (f *Func) StartText() string {
	x := f.FillStart(make([]float64, 8))
	shown := 3
	for _, period := range []int{4, 2, 1} {
		if slices.Equal(x[period:], x[:len(x)-period]) {
			shown = period
		}
	}
	end := ", …)"
	if f.Dims.Step == 0 && f.Dims.Least <= 4 {
		shown, end = f.Dims.Least, ")"
	}
	parts := make([]string, shown)
	for i := range parts {
		parts[i] = strconv.FormatFloat(x[i], 'g', 3, 64)
	}
	return "(" + strings.Join(parts, ", ") + end
}

// Minimisers returns coordinates i and j (from 0) of each known minimiser in n variables.
func (f *Func) Minimisers(n, i, j int) [][2]float64 {
	if f.minimisers == nil {
		return nil
	}
	var points [][2]float64
	for _, x := range f.minimisers(n) {
		points = append(points, [2]float64{x(i), x(j)})
	}
	return points
}

// Dims is a set of dimensions: Least, and every Step from there on. A Step of 0 allows Least alone.
type Dims struct{ Least, Step int }

// Allows reports whether n is in the set.
func (d Dims) Allows(n int) bool { return n == d.Nearest(n) }

// Nearest returns the smallest allowed dimension from n up, or the only one.
func (d Dims) Nearest(n int) int {
	if d.Step == 0 || n <= d.Least {
		return d.Least
	}
	return d.Least + (n-d.Least+d.Step-1)/d.Step*d.Step
}

func (d Dims) String() string {
	switch {
	case d.Step == 0:
		return fmt.Sprintf("n = %d", d.Least)
	case d.Step == 1:
		return fmt.Sprintf("n ≥ %d", d.Least)
	case d == Dims{2, 2}:
		return "even n"
	}
	return fmt.Sprintf("n = %d, %d, %d, …", d.Least, d.Least+d.Step, d.Least+2*d.Step)
}

// kernel returns f(x), and writes the gradient unless g is nil.
// One body for both keeps the two values equal to the last bit.
type kernel func(x, g []float64) float64

func (k kernel) Value(x []float64) float64        { return k(x, nil) }
func (k kernel) ValueGrad(x, g []float64) float64 { return k(x, g) }

// always binds the same stateless objective for every n.
func always(o Objective) func(int) (Objective, error) {
	return func(int) (Objective, error) { return o, nil }
}
