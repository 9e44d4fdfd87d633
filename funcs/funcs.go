// Package funcs holds the objectives: the test functions of five papers on conjugate
// gradient methods, of Moré, Garbow and Hillstrom, of CUTEst and of Andrei; any function typed as a
// formula, over a table of data if need be; and a caller's own Go code.
package funcs

import (
	"fmt"
	"math"
	"strconv"

	"cglab/internal/formula/objective"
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

	Unbounded bool // it is known to have no lower bound

	Collection string // the Name of the Collection that a built-in function is in
	Title      string // what its collection calls it, where Name is only a number
	DefaultN   int    // the n at which its collection poses it, or 0 if there is none

	start        coordinates
	startFormula string // in i and n, in place of start
	minimisers   func(n int) []coordinates
	bind         func(n int) (Objective, error)
	aliasOf      *Func
	columns      []string
	parsed       *objective.Func  // if it was typed
	model        *objective.Model // if it was typed as one
	lettered     bool             // its variables are x, y and z
	defined      bool
}

// Typed reports whether f was read from a formula.
func (f *Func) Typed() bool { return f.parsed != nil || f.model != nil }

// Variable returns what f's formula calls coordinate i (from 0): a parameter's name, x, y or z, or else x1, x2 and so on.
func (f *Func) Variable(i int) string {
	if f.model != nil && i < len(f.model.Parameters) {
		return f.model.Parameters[i]
	}
	if f.lettered && i < 3 {
		return "xyz"[i : i+1]
	}
	return "x" + strconv.Itoa(i+1)
}

// New returns the objective in n variables.
func (f *Func) New(n int) (Objective, error) {
	if !f.Dims.Allows(n) {
		name := f.Name
		if f.Typed() {
			name = "the formula"
		}
		return nil, fmt.Errorf("n = %d does not suit %s, which needs %s; try n = %d", n, name, f.Dims, f.Dims.Nearest(n))
	}
	return f.bind(n)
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

func notFinite(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }
