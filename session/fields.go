package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cglab/funcs"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/search"
)

// Field is one setting, under the name that its flag, its key in a file and Setup.Set share.
type Field struct {
	Name    string
	Aliases []string
	Help    string
	Switch  bool // it is on or off, so its flag needs no value

	form    form
	choices func() []string
	get     func(*Setup) string
	set     func(*Setup, string) error
}

// form is how a setting's value is written in a file.
type form uint8

const (
	asText  form = iota // one quoted value
	asBare              // one number, or true or false
	asList              // one value, or a list of them
	asParts             // the same, but each flag that is given adds to the list
	asItems             // a list of texts, each given with a flag of its own
)

// Choices returns the words that the setting takes, or the usual ones if it takes others too.
func (f Field) Choices() []string {
	if f.choices == nil {
		return nil
	}
	return f.choices()
}

func words[T ~string](list ...T) func() []string {
	return namesOf(func() []T { return list }, func(word T) string { return string(word) })
}

func namesOf[T any](entries func() []T, name func(T) string, more ...string) func() []string {
	return func() (list []string) {
		for _, e := range entries() {
			list = append(list, name(e))
		}
		return append(list, more...)
	}
}

// Fields returns the settings of a set-up.
func Fields() []Field { return slices.Clone(fields) }

var fieldIndex = names.NewIndex("setting", "", fields, func(f Field) []string { return append([]string{f.Name}, f.Aliases...) })

// Set reads text, as a user would type it, into the named field. It checks only the
// form: whether the fields fit together is for Plan. "beta" adds a rule to those there.
func (s *Setup) Set(name, text string) error {
	field, err := fieldIndex.Find(name)
	if err != nil {
		return err
	}
	changed := *s
	if err := field.set(&changed, strings.TrimSpace(text)); err != nil {
		return &FieldError{field.Name, err}
	}
	*s = changed
	return nil
}

// Get returns the named field as text that Set reads, or "" for an unknown name.
func (s Setup) Get(name string) string {
	field, err := fieldIndex.Find(name)
	if err != nil {
		return ""
	}
	return field.get(&s)
}

func numberField(name, help string, at func(*Setup) *float64, aliases ...string) Field {
	return Field{
		Name: name, Aliases: aliases, Help: help, form: asBare,
		get: func(s *Setup) string { return textio.Shortest(*at(s)) },
		set: func(s *Setup, text string) (err error) {
			*at(s), err = textio.Number(text)
			return err
		},
	}
}

func switchField(name, help string, at func(*Setup) *bool) Field {
	return Field{
		Name: name, Help: help, form: asBare, Switch: true,
		get: func(s *Setup) string { return strconv.FormatBool(*at(s)) },
		set: func(s *Setup, text string) (err error) {
			*at(s), err = readBool(text)
			return err
		},
	}
}

var fields = slices.Concat(problemFields, tableFields, solverFields)

var problemFields = []Field{
	{
		Name: "func", Aliases: []string{"function"}, Help: "the function to minimise: a name, or a formula such as \"x^2 + 10y^2\"",
		choices: namesOf(builtInFuncs, func(f *funcs.Func) string { return f.Name }),
		get:     func(s *Setup) string { return strings.TrimPrefix(s.Func, s.fitText()) },
		set: func(s *Setup, text string) error {
			s.choose(text, false)
			if text == "" {
				return errors.New("the function is empty; give a name or a formula")
			}
			return nil
		},
	},
	{
		Name: "fit", Aliases: []string{"model"}, Help: "a `MODEL` to fit to the data, such as \"Temp = a*exp(-b*t) + c\"; start it as in --x0 a=60,b=0.01",
		get: (*Setup).fitText,
		set: func(s *Setup, text string) error {
			s.choose(text, true)
			if text == "" {
				return errors.New("the model is empty; give one such as y = a*t + b")
			}
			return nil
		},
	},
	{
		Name: "data", Help: "a `FILE` with a table that the formula can read: its column y is y[i], for i = 1..rows",
		get: func(s *Setup) string { return s.Data },
		set: (*Setup).setData,
	},
	{
		Name: "n", Help: "the number of variables (default: from x0 or the function)", form: asBare,
		get: func(s *Setup) string {
			if s.N == 0 {
				return ""
			}
			return strconv.Itoa(s.N)
		},
		set: func(s *Setup, text string) (err error) {
			s.N, err = textio.Count(text)
			if err == nil && s.N == 0 {
				return errors.New("n = 0 leaves no variable; it needs n ≥ 1")
			}
			return err
		},
	},
	{
		Name: "x0", Help: "the starting point: numbers, which repeat until there are n of them; a formula for coordinate i, such as i/(n+1); or @FILE (default: the function's standard start)", form: asList,
		get: (*Setup).startText,
		set: (*Setup).setStart,
	},
}

var solverFields = []Field{
	{
		Name: "method", Aliases: []string{"methods"}, Help: "the methods, with commas between them, or all. A method can have settings of its own, as in fr:restart=powell", form: asParts,
		choices: namesOf(builtInMethods, func(r *methods.Rule) string { return r.Name }, "all"),
		get:     func(s *Setup) string { return strings.Join(s.methodSpecs(), ",") },
		set:     (*Setup).setMethods,
	},
	{
		Name: "beta", Help: "a method of your own, as in \"mine: beta = g'y/d'y; claim g'd_k < 0 under wolfe\", or a @FILE of such rules. Give it once for each", form: asParts,
		get: func(s *Setup) string { return strings.Join(s.Betas, "\n") },
		set: (*Setup).addRules,
	},
	{
		Name: "search", Help: "the line search, which chooses the length of each step. Some take a parameter, as in armijo:rho=0.5. Or type your own, as in \"accept f_{k+1} <= f_k + delta*alpha*g_k'd_k\", or give @FILE",
		choices: namesOf(search.All, func(s *search.Search) string { return s.Name }),
		get:     func(s *Setup) string { return s.Search.Spec() },
		set:     (*Setup).setSearch,
	},
	{
		Name: "first-trial", Help: "how the line search guesses the step that it tries first: curvature, slope, length or one; auto lets the search choose",
		choices: words(append([]search.FirstTrial{"auto"}, firstTrials...)...),
		get:     func(s *Setup) string { return string(cmp.Or(s.FirstTrial, "auto")) },
		set: func(s *Setup, text string) (err error) {
			s.FirstTrial = ""
			if names.Fold(text) != "auto" {
				s.FirstTrial, err = names.Choose("first trial", text, firstTrials...)
			}
			return err
		},
	},
	numberField("delta", "δ, also called c1: how far f must fall for a step to be accepted", func(s *Setup) *float64 { return &s.Delta }, "c1", "δ"),
	numberField("sigma", "σ, also called c2: how flat the line must be where a step ends; a smaller σ asks for a more exact search", func(s *Setup) *float64 { return &s.Sigma }, "c2", "σ"),
	{
		Name: "restart", Help: "when to forget the last direction and go along −g: none, powell, adaptive, every:N, every:n or every:6n; or several, with commas", form: asParts,
		choices: words("none", "powell", "adaptive", "every:n", "every:6n"),
		get:     func(s *Setup) string { return s.Restart.String() },
		set: func(s *Setup, text string) (err error) {
			s.Restart, err = methods.ParseRestart(text)
			return err
		},
	},
	{
		Name: "precond", Aliases: []string{"preconditioner"}, form: asList, choices: words("none", Jacobi, ByStart),
		Help: "a diagonal M that rescales the variables: none, jacobi (second derivatives at x0), start (1/x0²), numbers, or a formula in i and n",
		get:  func(s *Setup) string { return string(cmp.Or(s.Precond, "none")) },
		set:  (*Setup).setPrecond,
	},
	{
		Name: "on-ascent", Help: "what to do if a direction points uphill: restart or stop", choices: words("restart", "stop"),
		get: func(s *Setup) string {
			if s.StopOnAscent {
				return "stop"
			}
			return "restart"
		},
		set: func(s *Setup, text string) error {
			choice, err := names.Choose("on-ascent action", text, "restart", "stop")
			s.StopOnAscent = choice == "stop"
			return err
		},
	},
	switchField("strict", "always judge the fall of f by its values, even where rounding hides it", func(s *Setup) *bool { return &s.Strict }),
	switchField("accelerate", "after each line search, move on to where its slopes predict the lowest point (Andrei's step)", func(s *Setup) *bool { return &s.Accelerate }),
	numberField("tol", "the tolerance: stop when the gradient is this small", func(s *Setup) *float64 { return &s.Tol }, "tolerance"),
	{
		Name: "stop", Help: "what is compared with the tolerance: 2-norm (‖g‖₂), inf-norm (every |g_i|) or relative (‖g‖₂/(1 + |f|)); himmelblau also stops once f hardly changes; a fit has its own test, fit", choices: words(stopTests...),
		get: func(s *Setup) string { return string(cmp.Or(s.Stop, TwoNorm)) },
		set: func(s *Setup, text string) (err error) {
			s.Stop, err = names.Choose("stopping test", text, stopTests...)
			if s.Stop == TwoNorm {
				s.Stop = "" // so that equal options compare as equal
			}
			return err
		},
	},
	{
		Name: "max-iter", Help: "the largest number of steps that a run may take", form: asBare,
		get: func(s *Setup) string { return strconv.Itoa(s.MaxIter) },
		set: func(s *Setup, text string) (err error) {
			s.MaxIter, err = textio.Count(text)
			return err
		},
	},
	numberField("first-step", "the α to try first in the first step; 0 lets the search choose", func(s *Setup) *float64 { return &s.FirstStep }),
	{
		Name: "steps", Help: "a list of the α to try first in steps 0, 1, and so on, to repeat an example from a book", form: asList,
		get: func(s *Setup) string {
			if s.laterSteps == "" {
				return "" // first-step says it all
			}
			return textio.JoinNumbers(s.Steps(), ",")
		},
		set: (*Setup).setSteps,
	},
}

// builtInFuncs returns the functions of every collection, under that collection's names.
func builtInFuncs() (all []*funcs.Func) {
	for _, c := range funcs.Collections() {
		all = append(all, c.Funcs...)
	}
	return all
}

func builtInMethods() []*methods.Rule { return append(methods.All(), methods.Rivals()...) }

func (s *Setup) setSteps(text string) error {
	if text == "" || names.Fold(text) == "none" {
		s.SetSteps()
		return nil
	}
	steps, repeats, err := textio.Point(text)
	if repeats {
		return fmt.Errorf("%.60q does not say how many steps there are; write each one out, as in 0.5,0.5,0.5", text)
	}
	s.SetSteps(steps...)
	return err
}

// continuesRestart reports whether part is one more rule for the restart setting that ends spec, as in "fr:restart=powell,every:n".
func continuesRestart(spec, part string) bool {
	key := spec[:max(strings.LastIndex(spec, "="), 0)]
	kind, _, _ := strings.Cut(part, ":")
	return ownKey(key[strings.LastIndex(key, ":")+1:]) == "restart" && slices.Contains([]string{"powell", "adaptive", "every"}, names.Fold(kind))
}

func (s *Setup) setMethods(text string) error {
	s.Methods = nil
	for _, spec := range splitOutsideBrackets(text) {
		last := len(s.Methods) - 1
		switch spec = strings.TrimSpace(spec); {
		case spec == "":
		case last >= 0 && strings.Contains(s.Methods[last], "=") && strings.Trim(spec, "0123456789") == "":
			return fmt.Errorf("%.40q: a comma separates methods, so write a number with a point, and a list in brackets", s.Methods[last]+","+spec)
		case last >= 0 && continuesRestart(s.Methods[last], spec):
			s.Methods[last] += "+" + spec
		case last >= 0 && strings.Contains(strings.Split(spec, ":")[0], "="):
			s.Methods[last] += ":" + spec // a second parameter, as in dprp:mu=2,gamma=0.1
		default:
			s.Methods = append(s.Methods, spec)
		}
	}
	if s.Methods == nil {
		return errors.New("no method is named; give one or more, as in tmr1,fr")
	}
	return nil
}

// splitOutsideBrackets cuts at commas and semicolons, but leaves whole a list such as that in "fr:precond=(1,100)".
func splitOutsideBrackets(text string) (parts []string) {
	depth, from := 0, 0
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case (r == ',' || r == ';') && depth <= 0:
			parts, from = append(parts, text[from:i]), i+1
		}
	}
	return append(parts, text[from:])
}

func readBool(text string) (bool, error) {
	switch names.Fold(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, fmt.Errorf("%.40q is neither true nor false", text)
}
