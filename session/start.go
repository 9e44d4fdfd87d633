package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/formula/objective"
	"cglab/internal/sheet"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

func (s *Setup) setStart(text string) (err error) {
	path, fromFile := strings.CutPrefix(text, "@")
	s.X0, s.X0Formula, s.x0File, s.x0Names = nil, "", "", nil
	switch {
	case names.Fold(text) == "standard":
	case fromFile:
		var query sheet.Query
		if query, err = sheet.NewQuery(sheet.Options(s.Table)); err == nil {
			s.X0, s.x0Notes, err = sheet.ReadStart(path, query)
		}
		s.x0File, s.x0Read = path, s.X0
	case namedValue().MatchString(text) && !isLabelledPoint(text):
		return s.setNamedStart(text)
	default:
		s.X0, s.X0Formula, err = ParseStart(text)
	}
	return err
}

// namedValue matches the a= of a=60, with what parts it from the value before.
var namedValue = textio.Pattern(`(?:^[({]?|[,;\s])\s*(\\?\pL[\pL\pN_{}]*)\s*=\s*`)

// isLabelledPoint spots "x0 = -1.2, 1" and "p = [1 2]", where the name is the whole point's.
func isLabelledPoint(text string) bool {
	point, _, err := textio.Point(text)
	return err == nil && (len(point) > 1 || strings.ContainsAny(text, "([{"))
}

func (s *Setup) setNamedStart(text string) error {
	if strings.IndexAny(text, "({") == 0 {
		text = text[:len(text)-1]
	}
	values := namedValue().Split(text, -1)
	if values[0] != "" {
		return fmt.Errorf("%s has no name; name every value, as in a=60,b=0.01, or none", textio.Quote(values[0]))
	}
	for i, match := range namedValue().FindAllStringSubmatch(text, -1) {
		name, value := match[1], strings.TrimRight(values[i+1], ",; ")
		v, err := textio.Number(value)
		if point, _, pointErr := ParseStart(value); err != nil && pointErr == nil && len(point) == 1 { // such as 2*pi
			v, err = point[0], nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", textio.Excerpt(name), err)
		}
		if slices.ContainsFunc(s.x0Names, func(other string) bool { return objective.SameName(name, other) }) {
			return fmt.Errorf("%s is given twice; keep one", textio.Excerpt(name))
		}
		s.X0, s.x0Names = append(s.X0, v), append(s.x0Names, name)
	}
	return nil
}

func (s *Setup) namesStart() bool { return len(s.X0) > 0 && len(s.x0Names) == len(s.X0) }

func (s *Setup) startText() string {
	if !s.namesStart() {
		return cmp.Or(textio.JoinNumbers(s.X0, ","), s.X0Formula)
	}
	parts := make([]string, len(s.X0))
	for i, v := range s.X0 {
		parts[i] = s.x0Names[i] + "=" + textio.Shortest(v)
	}
	return strings.Join(parts, ",")
}

// startFor puts named values in the order of a model's parameters. The others keep their standard start.
func (s *Setup) startFor(f *funcs.Func) ([]float64, error) {
	if !s.namesStart() {
		return s.X0, nil
	}
	if f.Model() == nil {
		point, _, err := textio.Point(s.startText()) // x0=5 is a point
		if err != nil {
			err = errors.New("only the parameters of a fit can be named; give the numbers alone, as in -1.2,1")
		}
		return point, err
	}
	parameters := f.Model().Parameters
	x0 := f.FillStart(make([]float64, len(parameters)))
	for i, name := range s.x0Names {
		at := slices.IndexFunc(parameters, func(p string) bool { return objective.SameName(p, name) })
		if at < 0 {
			return nil, fmt.Errorf("the model has no parameter %s; its parameters are %s", textio.Excerpt(name), strings.Join(parameters, ", "))
		}
		x0[at] = s.X0[i]
	}
	return x0, nil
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
