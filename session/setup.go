// Package session solves problems: a set-up and its file, a solver that steps, and a run
// that remembers its steps.
package session

import (
	"fmt"
	"strings"

	"cglab/funcs"
	"cglab/internal/names"
	"cglab/internal/textio"
	"cglab/methods"
)

// Setup is what a user chooses, with functions and methods still as text. Plan checks it.
type Setup struct {
	Func    string    // a name or a formula
	N       int       // 0 takes it from X0 or the function
	X0      []float64 // repeated to length N; nil for the standard start
	Methods []string  // built-in methods; with no Betas either, the default three
	Betas   []string  // typed rules
	Options

	x0File string // where Set read X0 from
}

// DefaultSetup returns the set-up that no flag has changed.
func DefaultSetup() Setup { return Setup{Func: "ext-rosenbrock", Options: DefaultOptions()} }

// Plan is a checked set-up, ready to solve.
type Plan struct {
	Problem Problem
	Methods []methods.Method // the built-in ones, then the typed
	Options Options
}

// Plan checks the set-up. Its errors are of type *FieldError.
func (s Setup) Plan() (Plan, error) {
	f, err := funcs.Find(s.Func)
	if err != nil {
		return Plan{}, &FieldError{"func", &FormulaError{s.Func, err}}
	}
	problem, err := NewProblem(f, s.N, s.X0)
	if err != nil {
		return Plan{}, err
	}
	chosen, err := s.findMethods()
	if err != nil {
		return Plan{}, err
	}
	return Plan{problem, chosen, s.Options}, s.Check()
}

// findMethods returns the set-up's methods: the built-in ones, then the typed.
func (s Setup) findMethods() ([]methods.Method, error) {
	var chosen []methods.Method
	taken := map[string]bool{}
	add := func(field string, m methods.Method, err error) error {
		if err == nil && taken[m.Name()] {
			err = fmt.Errorf("two methods are called %s; give each once, and each typed rule a name of its own", m.Name())
		}
		if err != nil {
			return &FieldError{field, err}
		}
		taken[m.Name()], chosen = true, append(chosen, m)
		return nil
	}
	for _, spec := range s.methodSpecs() {
		m, err := methods.Find(spec)
		if err != nil && strings.ContainsAny(spec, "'/*‖ᵀ") && !strings.Contains(spec, "=") {
			err = fmt.Errorf("%.60q is a formula, not a method's name; give it as a typed rule, with --beta", spec)
		}
		if err := add("method", m, err); err != nil {
			return nil, err
		}
	}
	for i, text := range s.Betas {
		m, err := methods.Parse(text, fmt.Sprintf("rule%d", i+1))
		if err != nil {
			err = &FormulaError{text, err}
		}
		if err := add("beta", m, err); err != nil {
			return nil, err
		}
	}
	return chosen, nil
}

// methodSpecs spells out "all" and the default methods.
func (s Setup) methodSpecs() []string {
	if len(s.Methods) == 0 && len(s.Betas) == 0 {
		return []string{"tmr1", "tths", "fr"}
	}
	var specs []string
	for _, spec := range s.Methods {
		if names.Fold(spec) != "all" {
			specs = append(specs, spec)
			continue
		}
		for _, rule := range methods.All() {
			specs = append(specs, rule.Name)
		}
	}
	return specs
}

// FormulaError is a mistake in a typed formula, with the formula's text.
type FormulaError struct {
	Text string
	Err  error
}

func (e *FormulaError) Error() string { return e.Err.Error() }
func (e *FormulaError) Unwrap() error { return e.Err }

// Setup returns the set-up that gives this plan.
func (p Plan) Setup() Setup {
	s := Setup{Func: p.Problem.Func.Name, N: p.Problem.N, X0: p.Problem.X0, Options: p.Options}
	for _, m := range p.Methods {
		if m.Typed() {
			s.Betas = append(s.Betas, m.Source())
		} else {
			s.Methods = append(s.Methods, m.Name())
		}
	}
	return s
}

// CommandLine returns the flags that repeat the set-up, quoted for a POSIX shell. It leaves out the defaults.
func (s Setup) CommandLine() string {
	var words []string
	defaults := DefaultSetup()
	for _, field := range fields {
		switch value := field.get(&s); {
		case field.Name == "beta":
			for _, rule := range s.Betas {
				words = append(words, textio.ShellFlag("beta", rule))
			}
		case field.Name == "x0" && s.x0File != "":
			words = append(words, textio.ShellFlag("x0", "@"+s.x0File))
		case field.Name == "strict" && s.Strict:
			words = append(words, "--strict")
		case value == "" || value == field.get(&defaults) && (field.Name != "method" || len(s.Betas) == 0):
		default:
			words = append(words, textio.ShellFlag(field.Name, value))
		}
	}
	return strings.Join(words, " ")
}
