package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"cglab/funcs"
	"cglab/internal/text/textio"
)

// Problem is a function in N variables, with a start.
type Problem struct {
	Func *funcs.Func
	N    int
	X0   []float64 // repeated to length N; nil for the function's standard start

	data        *dataUse // what Func was read over
	x0Formula   string
	x0ByFormula []float64
}

// NewProblem checks that the three fit together. With n = 0 the dimension comes from x0,
// or else is the one of the function's collection, or the smallest that it allows from 2 up.
func NewProblem(f *funcs.Func, n int, x0 []float64) (Problem, error) {
	if n == 0 {
		n = cmp.Or(f.DefaultN, smallestN(f))
		if len(x0) > n && f.Dims.Step > 0 {
			n = len(x0)
			if !f.Dims.Allows(n) {
				return Problem{}, &FieldError{"x0", fmt.Errorf("x0 has %d numbers, but %s needs %s", n, f.Name, f.Dims)}
			}
		}
	}
	if len(x0) == 0 {
		x0 = nil
	}
	p := Problem{Func: f, N: n, X0: x0}
	_, err := p.objective()
	return p, err
}

// smallestN tries dimensions in turn, since a typed formula can rule some out by its loop bounds.
func smallestN(f *funcs.Func) int {
	least := f.Dims.Nearest(2)
	for n := least; f.Typed() && f.Dims.Allows(n) && n < least+12; n++ {
		if _, err := f.New(n); err == nil {
			return n
		}
	}
	return least
}

func (p Problem) objective() (funcs.Objective, error) {
	switch {
	case p.Func == nil:
		return nil, errors.New("the problem has no function")
	case p.N > MaxN:
		return nil, &FieldError{"n", fmt.Errorf("n = %d is more than the limit of %d", p.N, MaxN)}
	case p.N >= 1 && len(p.X0) > p.N:
		return nil, &FieldError{"x0", fmt.Errorf("x0 has %d numbers but n = %d; give %[2]d numbers, or fewer to have them repeated", len(p.X0), p.N)}
	}
	for _, v := range p.X0 {
		if !finite(v) {
			return nil, &FieldError{"x0", fmt.Errorf("x0 holds %v; a start must be finite", v)}
		}
	}
	objective, err := p.Func.New(p.N)
	if err != nil {
		return nil, &FieldError{"n", err}
	}
	return objective, nil
}

// Start returns the start at its full length.
func (p Problem) Start() []float64 {
	x := make([]float64, p.N)
	p.fillStart(x)
	return x
}

func (p Problem) fillStart(x []float64) {
	if len(p.X0) == 0 {
		p.Func.FillStart(x)
		return
	}
	for filled := copy(x, p.X0); filled < len(x); {
		filled += copy(x[filled:], x[:filled])
	}
}

// StartText is X0 as a suite file holds it: numbers between spaces, a formula, or "standard".
func (p Problem) StartText() string {
	if formula := p.StartFormula(); formula != "" {
		return formula
	}
	if len(p.X0) == 0 {
		return "standard"
	}
	return textio.JoinNumbers(p.X0, " ")
}

// String labels the problem, as in "booth n=2 x0=10".
func (p Problem) String() string {
	label := p.Func.Name + " n=" + strconv.Itoa(p.N)
	if len(p.X0) > 0 {
		label += " x0=" + p.StartText()
	}
	return label
}

// StartingAt returns the problem with coordinates i and j (from 0) of its start moved to a and b.
// A start that repeats its first pair goes on repeating it, as the papers' starts do.
func (p Problem) StartingAt(i, j int, a, b float64) Problem {
	x := p.Start()
	if p.N > 2 && i < 2 && j < 2 && slices.Equal(x[2:], x[:p.N-2]) {
		x = slices.Clone(x[:2])
	}
	x[j], x[i] = b, a
	p.X0 = x
	return p
}
