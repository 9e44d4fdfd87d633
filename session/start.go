package session

import (
	"slices"
	"strings"

	"cglab/internal/formula/objective"
	"cglab/internal/sheet"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

func (s *Setup) setStart(text string) (err error) {
	path, fromFile := strings.CutPrefix(text, "@")
	s.X0, s.X0Formula, s.x0File = nil, "", ""
	switch {
	case names.Fold(text) == "standard":
	case fromFile:
		var query sheet.Query
		if query, err = sheet.NewQuery(sheet.Options(s.Table)); err == nil {
			s.X0, s.x0Notes, err = sheet.ReadStart(path, query)
		}
		s.x0File, s.x0Read = path, s.X0
	default:
		s.X0, s.X0Formula, err = ParseStart(text)
	}
	return err
}

// ParseStart reads a start as people write it: either numbers, or a formula in i and n, such as "i/(n+1)".
func ParseStart(text string) (x0 []float64, formula string, err error) {
	x0, _, err = textio.Point(text)
	if err == nil {
		return x0, "", nil
	}
	switch start, mistake := objective.ParseStart(text); {
	case mistake == nil && !start.IsNumber():
		return nil, strings.TrimSpace(text), nil
	case mistake == nil && len(strings.Fields(text)) == 1: // "1 pi" could be two numbers or a product
		x0, err = start.Point(1)
		return x0, "", err
	case mistake != nil && usesIndex().MatchString(text):
		return nil, "", &FormulaError{text, mistake}
	}
	return nil, "", err
}

var usesIndex = textio.Pattern(`(^|\PL)[in]($|\PL)`)

// startFile returns the file that X0 was read from, or "" if there is none or X0 has changed since.
func (s *Setup) startFile() string {
	if len(s.X0) == 0 || !slices.Equal(s.X0, s.x0Read) {
		return ""
	}
	return s.x0File
}

// StartingFrom returns the problem with its start given by a formula in i and n.
func (p Problem) StartingFrom(formula string) (Problem, error) {
	start, err := objective.ParseStart(formula)
	if err == nil {
		p.X0, err = start.Point(p.N)
	}
	if err != nil {
		return Problem{}, &FieldError{"x0", &FormulaError{formula, err}}
	}
	p.x0Formula, p.x0ByFormula = formula, p.X0
	return p, nil
}

// StartFormula returns the formula that gave X0, or "" if none did.
func (p Problem) StartFormula() string {
	if len(p.X0) != p.N || !slices.Equal(p.X0, p.x0ByFormula) {
		return ""
	}
	return p.x0Formula
}
