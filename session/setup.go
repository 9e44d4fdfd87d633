// Package session solves problems: a set-up and its file, a solver that steps, and a run
// that remembers its steps.
package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
)

// Setup is what a user chooses, with functions and methods still as text. Plan checks it.
type Setup struct {
	Func    string    // a name or a formula
	N       int       // 0 takes it from X0 or the function
	X0      []float64 // repeated to length N; nil for the standard start
	Methods []string  // by name, each with any parameters and settings of its own; with no Betas either, the default three
	Betas   []string  // typed rules
	Options

	X0Formula string       // the start as a formula in i and n, unless X0 is set
	Data      string       // the path of a table whose columns Func may use
	Table     TableOptions // how to read it, and a start's file

	data     *dataFile
	model    string   // Func, if that is a model to fit
	x0Names  []string // the variables that X0 is for, if it names them
	defined  *funcs.Func
	origins  []origin
	fileNote string    // on how the set-up's own file was read
	x0File   string    // where Set read X0 from
	x0Read   []float64 // and what it read
	x0Notes  []string
}

// DefaultSetup returns the set-up that no flag has changed.
func DefaultSetup() Setup { return Setup{Func: "ext-rosenbrock", Options: DefaultOptions()} }

// Apply sets the fields that are given, by their proper names, as a command line or a file does. A field that takes
// several values gets just these, and any other the last. Its errors are of type *FieldError.
func (s *Setup) Apply(given map[string][]string) error {
	// A table is read as soon as it is named, so the settings that say how come first.
	for _, field := range slices.Concat(tableFields, problemFields, solverFields) {
		values, isGiven := given[field.Name]
		switch {
		case !isGiven:
		case field.Name == "fit" && given["func"] != nil:
			return &FieldError{"fit", errors.New("func and fit both say what to minimise; give one of them")}
		case field.Name == "beta":
			s.Betas = nil
		case field.Name == "method" && len(values) == 0:
			s.Methods = nil
		case field.form == asParts:
			values = []string{strings.Join(values, ",")}
		case field.form == asItems:
			values = []string{joinItems(values)}
		}
		for _, value := range values {
			if err := s.Set(field.Name, value); err != nil {
				return err
			}
		}
	}
	return nil
}

// Plan is a checked set-up, ready to solve.
type Plan struct {
	Problem Problem
	Methods []methods.Method // the named ones, then the other typed rules
	Options Options
}

// Plan checks the set-up. Its errors are of type *FieldError.
func (s Setup) Plan() (Plan, error) {
	f, data, err := s.findFunc(s.Func)
	if err != nil {
		return Plan{}, err
	}
	x0, err := s.startFor(f)
	if err != nil {
		return Plan{}, &FieldError{"x0", err}
	}
	problem, err := NewProblem(f, s.N, x0)
	if err == nil && len(s.X0) == 0 && s.X0Formula != "" {
		problem, err = problem.StartingFrom(s.X0Formula)
	}
	if err != nil {
		return Plan{}, err
	}
	problem.data = data
	chosen, err := s.findMethods()
	if err != nil {
		return Plan{}, err
	}
	plan := Plan{problem, chosen, s.Options}
	if err := s.Check(); err != nil {
		return plan, err
	}
	for _, m := range chosen {
		if err := problem.Suits(m, s.Options); err != nil {
			return plan, err
		}
	}
	return plan, nil
}

// Suits returns a *FieldError if the method cannot run on the problem under those options.
func (p Problem) Suits(m methods.Method, options Options) error {
	options, err := options.For(m)
	if err != nil {
		return err
	}
	if _, err := options.Precond.given(p.N); err != nil {
		return &FieldError{"precond", err}
	}
	return cmp.Or(checkSize(m, p.N), p.checkFit(m, options))
}

// findMethods returns the methods that the set-up names, and then the typed rules that none of those is made from.
func (s Setup) findMethods() ([]methods.Method, error) {
	var typed, chosen []methods.Method
	for i, text := range s.Betas {
		m, err := methods.Parse(text, fmt.Sprintf("rule%d", i+1))
		if err != nil {
			return nil, &FieldError{"beta", &FormulaError{text, err}}
		}
		typed = append(typed, m)
	}
	for _, spec := range s.methodSpecs() {
		if s.Search != nil && !s.Search.BuiltIn() {
			spec = withoutSearch(spec, s.Search.Name)
		}
		m, err := FindMethod(spec, typed...)
		// Naming a typed rule with no copy beside it would add nothing, so the built-in of that name was meant.
		copied := slices.ContainsFunc(s.Methods, func(other string) bool { return strings.HasPrefix(other, spec+":") })
		if builtIn, unknown := methods.Find(spec); unknown == nil && !copied && spec == builtIn.Rule().Name && slices.Contains(s.Methods, spec) {
			m = builtIn
		}
		if err != nil && strings.ContainsAny(spec, "'/*‖ᵀ") && !strings.Contains(spec, "=") {
			err = fmt.Errorf("%.60q is a formula, not a method's name; give it as a typed rule, with --beta", spec)
		}
		if err != nil {
			return nil, &FieldError{"method", err}
		}
		chosen = append(chosen, m)
	}
	if err := distinct(chosen); err != nil {
		return nil, &FieldError{"method", err}
	}
	for _, m := range typed {
		if !slices.ContainsFunc(chosen, func(c methods.Method) bool { return c.Rule() == m.Rule() }) {
			chosen = append(chosen, m)
		}
	}
	if err := cmp.Or(distinct(typed), distinct(chosen)); err != nil {
		return nil, &FieldError{"beta", err}
	}
	return chosen, nil
}

func distinct(list []methods.Method) error {
	taken := map[string]bool{}
	for _, m := range list {
		if taken[m.Name()] {
			return fmt.Errorf("two methods are called %s; give each once, and each typed rule a name of its own", m.Name())
		}
		taken[m.Name()] = true
	}
	return nil
}

// methodSpecs spells out "all" and the default methods.
func (s Setup) methodSpecs() []string {
	if len(s.Methods) == 0 && len(s.Betas) == 0 {
		if s.IsFit() {
			return []string{fitMethod}
		}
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
	s := Setup{N: p.Problem.N, X0Formula: p.Problem.StartFormula()}
	s.Use(p.Problem.Func)
	s.Options = p.Options
	if s.X0Formula == "" {
		s.X0 = p.Problem.X0
	}
	if s.IsFit() && len(s.X0) == s.N {
		s.x0Names = p.Problem.Func.Model().Parameters
	}
	if use := p.Problem.data; use != nil {
		s.data, s.Data, s.Table = use.dataFile, use.path, use.options
	}
	s.Choose(p.Methods...)
	return s
}

// Choose sets Methods and Betas so that the set-up runs just these methods. The order is kept,
// except that a typed rule comes last if it runs only as it was typed.
func (s *Setup) Choose(chosen ...methods.Method) {
	s.Methods, s.Betas = nil, nil
	var typed []*methods.Rule
	for _, m := range chosen {
		rule := m.Rule()
		if m.Typed() && !slices.Contains(typed, rule) {
			typed = append(typed, rule)
			s.Betas = append(s.Betas, namedSource(rule, len(typed)))
		}
		varied := slices.ContainsFunc(chosen, func(c methods.Method) bool { return c.Rule() == rule && c.Name() != rule.Name })
		if !m.Typed() || varied {
			s.Methods = append(s.Methods, m.Name())
		}
	}
}

// namedSource returns a typed rule's text. An unnamed rule is called by its place among
// the typed ones, so one that has moved gets its name spelled out.
func namedSource(rule *methods.Rule, place int) string {
	source := rule.Method().Source()
	if again, err := methods.Parse(source, fmt.Sprintf("rule%d", place)); err == nil && again.Name() != rule.Name {
		return rule.Name + ": " + source
	}
	return source
}

// CommandLine returns the flags that repeat the set-up, quoted for a POSIX shell. It leaves out the defaults.
func (s Setup) CommandLine() string {
	words := s.Args()
	for i, word := range words {
		words[i] = textio.ShellWord(word)
	}
	return strings.Join(words, " ")
}

// Args returns the same flags as separate arguments, with no quoting.
func (s Setup) Args() (args []string) {
	defaults := s.defaults()
	for _, field := range fields {
		values := s.spell(field, func(path string) string { return path })
		usual := slices.Equal(values, []string{field.get(&defaults)})
		switch {
		case field.Name == "fit", field.Name == "method" && len(s.Betas) > 0: // without the flag, the default would be another
		case usual, field.Name == "first-step" && s.laterSteps != "":
			continue
		}
		for _, value := range values {
			if args = append(args, "--"+field.Name); !field.Switch {
				args = append(args, value)
			}
		}
	}
	return args
}
