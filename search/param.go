package search

import (
	"fmt"
	"math"
	"slices"

	"cglab/internal/formula/latex"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Param is a search's parameter.
type Param struct {
	Name      string
	Value     float64 // NaN if the search runs without it
	Low, High float64 // the value lies strictly between them
	Whole     bool
}

// Plain returns the search as All lists it, with its default parameter.
func (s *Search) Plain() *Search {
	if s.plain != nil {
		return s.plain
	}
	return s
}

// Params returns the search's parameters. Only one that the user has typed can have several.
func (s *Search) Params() []Param { return slices.Clone(s.params) }

// Param returns the first of Params, if there is one.
func (s *Search) Param() (Param, bool) {
	if len(s.params) == 0 {
		return Param{}, false
	}
	return s.params[0], true
}

// Takes reports whether name spells one of the search's parameters.
func (s *Search) Takes(name string) bool { return s.indexOf(name) >= 0 }

func (s *Search) indexOf(name string) int {
	return slices.IndexFunc(s.params, func(p Param) bool { return names.Fold(p.Name) == names.Fold(latex.Latin(name)) })
}

// With returns the search with its first parameter set to value.
func (s *Search) With(value float64) (*Search, error) {
	p, takesOne := s.Param()
	if !takesOne {
		return nil, fmt.Errorf("%s takes no parameter", s.Name)
	}
	return s.Set(p.Name, value)
}

// Set returns the search with the named parameter set to value.
func (s *Search) Set(name string, value float64) (*Search, error) {
	i, plain := s.indexOf(name), s.Plain()
	if i < 0 {
		return nil, fmt.Errorf("%.40q is not a parameter of %s", name, plain.Name)
	}
	p := plain.params[i]
	if inRange := value > p.Low && value < p.High; !inRange || p.Whole && value != math.Round(value) {
		return nil, fmt.Errorf("%s: %s = %g is out of range; it needs %s", plain.Name, p.Name, value, p.Range())
	}
	if s.byUser {
		values := slices.Clone(s.values)
		values[i] = value
		return Parse(s.text.Source(values))
	}
	if value == p.Value {
		return plain, nil
	}
	varied := *plain
	varied.Name += ":" + p.Name + "=" + textio.Shortest(value)
	if math.IsNaN(p.Value) {
		varied.firstTrial = BySlope // given its parameter, the search is the textbook's
	}
	p.Value = value
	varied.plain, varied.params, varied.values = plain, []Param{p}, []float64{value}
	return &varied, nil
}

// Range says which values the parameter takes.
func (p Param) Range() string {
	switch {
	case p.Whole:
		return fmt.Sprintf("a whole number from %g to %g", p.Low+1, p.High-1)
	case math.IsInf(p.Low, -1):
		return "a finite number"
	case math.IsInf(p.High, 1):
		return fmt.Sprintf("%s > %g", p.Name, p.Low)
	}
	return fmt.Sprintf("%g < %s < %g", p.Low, p.Name, p.High)
}
