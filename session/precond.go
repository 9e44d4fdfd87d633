package session

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/sheet"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Precond gives a fixed positive diagonal M, meant to resemble the Hessian. The method then runs in the variables
// z_i = √M_i·x_i. It is one of the constants, or else numbers or a formula in i and n, as for a start.
type Precond string

// The preconditioners that have names.
const (
	NoPrecond Precond = ""       // M_i = 1
	Jacobi    Precond = "jacobi" // M_i = |∂²f/∂x_i²| at the start
	ByStart   Precond = "start"  // M_i = 1/x0_i²
)

// maxJacobiN bounds the work of Jacobi, which takes two gradients for each variable before the first step.
const maxJacobiN = 20_000

func (s *Setup) setPrecond(text string) error {
	var numbers []float64
	var formula string
	named, err := names.Choose("preconditioner", text, "none", Jacobi, ByStart)
	path, fromFile := strings.CutPrefix(text, "@")
	switch {
	case text == "" || err == nil && named == "none":
		s.Precond = NoPrecond
		return nil
	case err == nil:
		s.Precond = named
		return nil
	case fromFile:
		numbers, _, err = sheet.ReadStart(path, sheet.Query{})
	default:
		unknown := err
		if numbers, formula, err = ParseStart(text); err != nil && isWord().MatchString(text) {
			return fmt.Errorf("%w (or give numbers, or a formula in i and n)", unknown)
		}
	}
	if s.Precond = Precond(formula); formula == "" {
		s.Precond = Precond(textio.JoinNumbers(numbers, " ")) // a comma would part two methods
	}
	if fromFile {
		s.noteOrigin("precond", path, string(s.Precond))
	}
	return errors.Join(err, checkEntries(numbers))
}

var isWord = textio.Pattern(`^[\pL-]{3,}$`)

func checkEntries(entries []float64) error {
	if i := slices.IndexFunc(entries, func(m float64) bool { return !inRange(m) }); i >= 0 {
		return fmt.Errorf("entry %d of the preconditioner is %g; each must be above 0, and between 1e-280 and 1e280", i+1, entries[i])
	}
	return nil
}

// given returns the entries of M that were written as numbers or as a formula, and nil for one that has a name.
func (c Precond) given(n int) (entries []float64, err error) {
	switch {
	case c == Jacobi && n > maxJacobiN:
		return nil, fmt.Errorf("jacobi takes two gradients for each variable, so it needs n ≤ %d, but n = %d; give the diagonal as a formula in i and n", maxJacobiN, n)
	case c == NoPrecond || c == Jacobi || c == ByStart:
		return nil, nil
	}
	diagonal := Problem{N: n}
	var formula string
	if diagonal.X0, formula, err = ParseStart(string(c)); formula != "" {
		diagonal, err = diagonal.StartingFrom(formula)
	}
	switch {
	case err != nil:
		return nil, err
	case len(diagonal.X0) == 0 || len(diagonal.X0) > n:
		return nil, fmt.Errorf("the preconditioner has %d numbers but n = %d; give at most %[2]d, which repeat to length n", len(diagonal.X0), n)
	}
	return diagonal.Start(), checkEntries(diagonal.X0)
}

// precondition works out the solver's metric at its start.
func (s *Solver) precondition() error {
	kind := s.options.Precond
	entries, err := kind.given(s.problem.N)
	if err != nil {
		return &FieldError{"precond", err}
	}
	switch kind {
	case Jacobi:
		entries = make([]float64, s.problem.N)
		hessianRows(counted{&s.ray}, s.ray.x, s.g, hessianStep, func(i int, row []float64) { entries[i] = math.Abs(row[i]) })
		fillGaps(entries, typical(entries))
	case ByStart:
		for _, x := range s.ray.x {
			entries = append(entries, 1/(x*x))
		}
		fillGaps(entries, 1)
	}
	for i, m := range entries {
		entries[i] = 1 / m
	}
	s.metric = entries
	return nil
}

// fillGaps replaces the entries that give no scale, as a start of 0 or a point of inflection does.
func fillGaps(entries []float64, with float64) {
	for i, m := range entries {
		if !inRange(m) {
			entries[i] = with
		}
	}
}

// typical returns the geometric mean of the entries that give a scale, or 1.
func typical(entries []float64) float64 {
	var logs, count float64
	for _, m := range entries {
		if inRange(m) {
			logs, count = logs+math.Log(m), count+1
		}
	}
	return math.Exp(logs / max(count, 1))
}
