package funcs

import (
	"strings"
	"unicode"

	"cglab/internal/expr"
)

// typedStart avoids 0 and 1, where typed functions tend to have their poles and minima.
const typedStart = 0.5

// Find returns the built-in function with that name, or else reads it as a formula.
func Find(nameOrFormula string) (*Func, error) {
	f, unknown := index.Find(nameOrFormula)
	if unknown == nil {
		return f, nil
	}
	f, err := Parse(nameOrFormula)
	if err != nil && looksLikeName(nameOrFormula) {
		return nil, unknown
	}
	return f, err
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
	return len(index.Nearest(s)) > 0
}

// Parse reads a formula such as "100(y-x^2)^2 + (1-x)^2". Its gradient is exact.
func Parse(formula string) (*Func, error) {
	parsed, err := expr.ParseFunc(formula)
	if err != nil {
		return nil, err
	}
	least, fixed := parsed.Dims()
	dims := Dims{Least: least, Step: 1}
	if fixed {
		dims.Step = 0
	}
	return &Func{
		Name:    strings.TrimSpace(formula),
		Formula: parsed.String(),
		Dims:    dims,
		start:   repeat(typedStart),
		typed:   true,
		bind: func(n int) (Objective, error) {
			program, err := parsed.Bind(n)
			if err != nil {
				return nil, err
			}
			return program, nil
		},
	}, nil
}
