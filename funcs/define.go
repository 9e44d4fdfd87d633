package funcs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Definition describes a function that is written in Go.
//
// Its code must give the same result whenever it is given the same x, since runs are replayed.
// It must not change x, or keep x or g. Outside its domain it may return NaN or +Inf, and the
// line search will shorten the step.
type Definition struct {
	Name string

	// ValueGrad returns f(x), and writes the gradient to g, which arrives as zeros.
	ValueGrad func(x, g []float64) float64
	// Value returns f(x) alone. It is optional, and makes maps and some searches quicker.
	Value func(x []float64) float64
	// Concurrent says that the two may be called from several goroutines at once, as
	// studies and the explorer would. Otherwise calls take turns, and may share scratch space.
	Concurrent bool

	// Dims is the set of n that it takes. The zero value means len(Start) alone.
	Dims Dims
	// Start is the standard start, which repeats to length n.
	Start []float64
	// StartFormula gives the start in i and n instead, as in "i/(n+1)".
	StartFormula string

	Formula string // optional, and only shown
	Minimum string // optional: what is known of its minima, in words
}

// Define makes a Func of Go code, without calling it. [CheckGradient] tests the result.
func Define(d Definition) (*Func, error) {
	d.Name = strings.TrimSpace(d.Name)
	if d.Name == "" {
		return nil, errors.New("the definition has no Name; give one to label its results")
	}
	if d.Dims == (Dims{}) {
		d.Dims.Least = len(d.Start)
	}
	if err := d.check(); err != nil {
		return nil, fmt.Errorf("the definition of %s: %w", d.Name, err)
	}
	if d.Formula == "" {
		d.Formula = "(Go code)"
	}
	turn := new(sync.Mutex)
	return &Func{
		Name: d.Name, Formula: d.Formula, Minimum: d.Minimum, Dims: d.Dims,
		start: repeat(slices.Clone(d.Start)...), startFormula: d.StartFormula, defined: true,
		bind: func(int) (Objective, error) { return &goCode{code: &d, turn: turn}, nil },
	}, nil
}

// Defined reports whether f is a caller's Go code, which no name or formula can find again.
func (f *Func) Defined() bool { return f.defined }

func (d Definition) check() error {
	switch {
	case d.ValueGrad == nil:
		return errors.New("it has no ValueGrad; give a function that returns f(x) and writes the gradient")
	case (len(d.Start) == 0) == (d.StartFormula == ""):
		return errors.New("it needs exactly one of Start and StartFormula")
	case d.Dims.Least < 1 || d.Dims.Step < 0:
		return fmt.Errorf("its Dims are {Least: %d, Step: %d}, but Least must be at least 1 and Step at least 0", d.Dims.Least, d.Dims.Step)
	case d.Dims.Step == 0 && len(d.Start) > d.Dims.Least:
		return fmt.Errorf("its Start has %d numbers, but %s; shorten Start, or leave Dims out", len(d.Start), d.Dims)
	case d.StartFormula != "":
		_, err := startAt(d.StartFormula, d.Dims.Nearest(2))
		return err
	}
	if i := slices.IndexFunc(d.Start, notFinite); i >= 0 {
		return fmt.Errorf("its Start[%d] is %v, but a start must be finite", i, d.Start[i])
	}
	return nil
}

// goCode is the Objective of a Definition.
type goCode struct {
	code     *Definition
	turn     *sync.Mutex // shared by all the objectives of that code
	unwanted []float64   // takes the gradient when there is no Value
}

func (o *goCode) Value(x []float64) float64 {
	if o.code.Value == nil {
		o.unwanted = slices.Grow(o.unwanted[:0], len(x))[:len(x)]
		return o.ValueGrad(x, o.unwanted)
	}
	if !o.code.Concurrent {
		o.turn.Lock()
		defer o.turn.Unlock()
	}
	return o.code.Value(x)
}

func (o *goCode) ValueGrad(x, g []float64) float64 {
	if !o.code.Concurrent {
		o.turn.Lock()
		defer o.turn.Unlock()
	}
	clear(g)
	return o.code.ValueGrad(x, g)
}
