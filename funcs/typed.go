package funcs

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"cglab/internal/formula/objective"
	"cglab/internal/text/names"
)

// typedStart avoids 0 and 1, where typed functions tend to have their poles and minima.
const typedStart = 0.5

// Find returns the built-in function with that name, or else reads it as a formula.
func Find(nameOrFormula string) (*Func, error) { return FindWith(nameOrFormula, nil) }

// FindWith is Find for a formula that may use the columns of data, which may be nil.
func FindWith(nameOrFormula string, data *Data) (*Func, error) {
	f, unknown := findBuiltIn(nameOrFormula)
	if unknown == nil {
		return f, nil
	}
	f, err := ParseWith(nameOrFormula, data)
	if err == nil || !looksLikeName(nameOrFormula) {
		return f, err
	}
	if namesake := byName().Get("cutest-" + nameOrFormula); namesake != nil {
		return nil, fmt.Errorf("unknown function %.60q; did you mean %s? Andrei's function of that name can differ from CUTEst's",
			nameOrFormula, namesake.Name)
	}
	return nil, unknown
}

// findBuiltIn also knows the names that Andrei prints, with the words that papers put after them.
func findBuiltIn(name string) (*Func, error) {
	bare := names.Fold(name)
	for _, ending := range []string{"function", "(cute)", "function"} {
		bare = strings.TrimSuffix(bare, ending)
	}
	if f := cmp.Or(byName().Get(strings.ReplaceAll(name, ". ", " ")), byName().Get(andreiPrefix+bare), byName().Get(bare)); f != nil {
		return f, nil
	}
	return byName().Find(name) // for its error
}

// Namesake says so if name finds a built-in function, while another collection has a different one of that name.
// Otherwise it is "".
func Namesake(name string) string {
	f := byName().Get(name)
	source, other := "Andrei's", byName().Get(andreiPrefix+name)
	if f == nil {
		f, source, other = other, "CUTEst's", byName().Get("cutest-"+name)
	}
	if f == nil || other == nil || cmp.Or(f.aliasOf, f) == cmp.Or(other.aliasOf, other) {
		return ""
	}
	return fmt.Sprintf("This uses %s. %s function called %q is another one; for that, write %s.", f.Name, source, name, other.Name)
}

// looksLikeName picks which of two errors helps: "ext-rosenbrok" is a slip in a name, "2x y" in a formula.
func looksLikeName(s string) bool {
	if strings.ContainsAny(s, "+*/^()[]=|²") {
		return false
	}
	words := strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) })
	for _, w := range words {
		if len(w) > 3 {
			return true
		}
	}
	return len(byName().Nearest(s)) > 0
}

// Parse reads a formula such as "100(y-x^2)^2 + (1-x)^2". Its gradient is exact.
// Numbers, lists and matrices may follow it, as in "x'Ax/2 - b'x; A = [3 2; 2 6]; b = [2, -8]".
func Parse(formula string) (*Func, error) { return ParseWith(formula, nil) }

// ParseWith is Parse for a formula that may use the columns of data, which may be nil, as in
// "sum(i=1..rows, (y[i] - x1*exp(-x2*t[i]))^2)". An error in fetching a column is returned as it is.
func ParseWith(formula string, data *Data) (*Func, error) {
	parsed, err := objective.Parse(formula, data.table())
	if err != nil {
		return nil, err
	}
	least, fixed := parsed.Dims()
	dims := Dims{Least: least, Step: 1}
	if fixed {
		dims.Step = 0
	}
	return &Func{
		Name:     strings.TrimSpace(formula),
		Formula:  parsed.String(),
		Dims:     dims,
		start:    repeat(typedStart),
		columns:  parsed.Columns(),
		lettered: parsed.Lettered(),
		parsed:   parsed,
		bind: func(n int) (Objective, error) {
			program, err := parsed.Bind(n)
			if err != nil {
				return nil, err
			}
			return program, nil
		},
	}, nil
}
