// Package rule reads a conjugate gradient rule, with its restarts and its claims.
//
// A [Rule] is lowered to a straight line of instructions on numbers. A [Machine] runs them,
// and follows them a second time to bound their rounding.
package rule

import (
	"slices"
	"strings"
	"sync"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// MaxParams is how many parameters a rule may have.
const MaxParams = 16

// Rule is a conjugate gradient rule: a direction, with its restarts and its claims.
// It is immutable and safe for concurrent use. Where a method takes params, they are the values of its Params.
type Rule struct {
	name    string
	src     string
	end     int // of its last token
	readsF  bool
	clauses []clause // as typed, with the direction put in if it was left out
	params  []*definition
	claims  []*Claim
	code    func() *code // compiled when first used

	direction   *definition
	beta, theta *definition // if they make the direction
	gamma       *definition // if it makes the first direction
}

// A clause has one field set.
type clause struct {
	definition *definition
	restart    *restart
	claim      *Claim
}

type restart struct{ test, to *syntax.Node }

// A definition names a number or a vector.
type definition struct {
	name, shown string
	step        string // the subscript that it was given, if that is a step
	body        *syntax.Node
	value       syntax.Place // of all the text of the body

	isParam, isUsed bool
	isImplied       bool // it is the direction that β and θ make
}

// reference returns a node that stands for d. It is a leaf, so trees stay as small as their text.
func (d *definition) reference(at syntax.Place) *syntax.Node {
	e := syntax.NewNode(syntax.Named, at)
	e.Name, e.Shown, e.Binding = d.name, d.shown, d
	e.IsVector, e.Uses = d.body.IsVector, d.body.Uses|syntax.UsesName
	if d.isParam {
		e.Uses |= syntax.UsesSettings
	}
	return e
}

// definitionAt returns what e, which is a name, stands for.
func definitionAt(e *syntax.Node) *definition { return e.Binding.(*definition) }

func (d *definition) constant() float64 { return plainValue(d.body) }

// plainValue evaluates e, which holds no names.
func plainValue(e *syntax.Node) float64 {
	switch e.Kind {
	case syntax.Number:
		return e.Value
	case syntax.If:
		return arith.Choose(plainValue(e.Args[0]), plainValue(e.Args[1]), plainValue(e.Args[2]))
	}
	a := plainValue(e.Args[0])
	if e.Op.Arity == 1 {
		return e.Op.Value(a, a)
	}
	return e.Op.Value(a, plainValue(e.Args[1]))
}

// needed returns the definitions that the roots use, directly or through others.
func needed(roots ...*syntax.Node) map[*definition]bool {
	found := map[*definition]bool{}
	for i := 0; i < len(roots); i++ {
		e := roots[i]
		roots = append(roots, e.Args...)
		if e.Kind == syntax.Named && !found[definitionAt(e)] {
			found[definitionAt(e)] = true
			roots = append(roots, definitionAt(e).body)
		}
	}
	return found
}

// Parse reads a rule. builtIn, unless nil, finds the rule whose β a name in capitals stands for, or returns nil.
// The error is a *syntax.Error.
func Parse(src string, builtIn func(name string) *Rule) (_ *Rule, err error) {
	defer syntax.Catch(&err, src)
	p, tokens := newParser(src)
	p.builtIn, p.roles = builtIn, []string{"beta", "theta", "c", "gamma"}
	p.read(p, p.renumbered(tokens), ruleKeywords...)
	p.settleDirection()
	p.settleRoles()
	r := p.rule
	r.code = sync.OnceValue(func() *code { return lower(r) })
	return r, nil
}

// Name returns the name before the colon, or "" if there is none.
func (r *Rule) Name() string { return r.name }

// Params returns the names of the parameters, and the values that the text gives them.
func (r *Rule) Params() (names []string, values []float64) {
	for _, d := range r.params {
		names, values = append(names, d.name), append(values, d.constant())
	}
	return names, values
}

// Gamma returns the γ of the first direction, −(1 − γ)g. It is 0 unless the rule gives one.
func (r *Rule) Gamma() float64 {
	if r.gamma == nil {
		return 0
	}
	return r.gamma.constant()
}

// TakesGamma reports whether the name gamma is free to mean that γ.
func (r *Rule) TakesGamma() bool {
	return !slices.ContainsFunc(r.clauses, func(c clause) bool {
		return c.definition != nil && c.definition != r.gamma && paramKey(c.definition.name) == "gamma"
	})
}

// Claims returns what the rule claims. The caller must not change it.
func (r *Rule) Claims() []*Claim { return r.claims }

// ReadsF reports whether anything in the rule depends on the values of f.
func (r *Rule) ReadsF() bool { return r.readsF }

// Unused returns the names that the rule defines and then never uses.
func (r *Rule) Unused() (names []string) {
	for _, c := range r.clauses {
		if d := c.definition; d != nil && !d.isUsed && d != r.direction {
			names = append(names, d.name)
		}
	}
	return names
}

// Source returns the text as typed, but with these parameters and this γ.
func (r *Rule) Source(params []float64, gamma float64) string {
	text := []rune(r.src)
	if r.gamma == nil && gamma != 0 {
		clause := " gamma = " + syntax.FormatNumber(gamma)
		if text[r.end-1] != ';' {
			clause = ";" + clause
		}
		text = slices.Insert(text, r.end, []rune(clause)...)
	}
	// From the end of the text, so that the places before stay true.
	settings := append(slices.Clip(r.params), r.gamma)
	settings = slices.DeleteFunc(settings, func(d *definition) bool { return d == nil })
	slices.SortFunc(settings, func(a, b *definition) int { return b.value.Pos - a.value.Pos })
	for _, d := range settings {
		if value, _ := r.setting(d, params, gamma); value != d.constant() {
			text = slices.Replace(text, d.value.Pos, d.value.End, []rune(syntax.FormatNumber(value))...)
		}
	}
	source := strings.TrimSpace(string(text))
	if strings.HasSuffix(source, `\`) { // LaTeX's space is a backslash and a blank
		source += " "
	}
	return source
}

// setting returns the value of d if it is a parameter or γ.
func (r *Rule) setting(d *definition, params []float64, gamma float64) (value float64, set bool) {
	if d != nil && d.isParam {
		return params[slices.Index(r.params, d)], true
	}
	return gamma, d != nil && d == r.gamma
}

// Reading returns the clauses as they were read, in paper notation and with the whole direction.
// Joined by semicolons they parse back to the same rule, if it is within the limits.
func (r *Rule) Reading(params []float64, gamma float64) []string {
	return r.reading(params, gamma, syntax.Paper.Print)
}

func (r *Rule) reading(params []float64, gamma float64, write func(*syntax.Node) string) (lines []string) {
	for _, c := range r.clauses {
		switch value, set := r.setting(c.definition, params, gamma); {
		case !set:
			lines = append(lines, c.print(write))
		case c.definition.isParam:
			lines = append(lines, "param "+c.definition.shown+" = "+syntax.FormatNumber(value))
		default:
			lines = append(lines, "γ = "+syntax.FormatNumber(value))
		}
	}
	if r.gamma == nil && gamma != 0 {
		lines = append(lines, "γ = "+syntax.FormatNumber(gamma))
	}
	return lines
}

// Summary returns the clauses that make the direction and the restarts, without parameters or claims.
func (r *Rule) Summary() string {
	roots := []*syntax.Node{r.direction.reference(syntax.Place{})}
	for _, c := range r.clauses {
		if c.restart != nil {
			roots = append(roots, c.restart.test, c.restart.to)
		}
	}
	wanted := needed(roots...)
	var lines []string
	for _, c := range r.clauses {
		if d := c.definition; c.restart != nil || wanted[d] && !d.isParam && !d.isImplied {
			lines = append(lines, c.print(syntax.Display.Print))
		}
	}
	return strings.Join(lines, "; ")
}

func (c clause) print(write func(*syntax.Node) string) string {
	switch {
	case c.claim != nil:
		return c.claim.clause()
	case c.restart != nil:
		return "restart if " + write(c.restart.test) + " to " + write(c.restart.to)
	}
	return c.definition.shown + " = " + write(c.definition.body)
}

// A Value is one of a rule's named values in some state.
type Value struct {
	Name    string
	Formula string
	Filled  string  // the formula with its inner products, norms and names replaced by numbers
	Value   float64 // for a vector, its length
	Vector  bool
	Param   bool
}

// Values returns each named value in state s, with numbers as num formats them.
func (r *Rule) Values(s *State, params []float64, num func(float64) string) (values []Value) {
	code := r.code()
	registers := code.evaluate(nil, code.instructions, s, params)
	number := func(e *syntax.Node) float64 { return registers[code.numbers[e]] }
	filler := syntax.Printer{Notation: &syntax.Paper, Fill: func(e *syntax.Node) (string, bool) {
		isLeaf := e.Kind == syntax.Symbol || e.Kind == syntax.Named || e.Kind == syntax.Dot || e.Kind == syntax.Norm || e.IsSquaredNorm()
		if !isLeaf || e.IsVector {
			return "", false
		}
		return num(number(e)), true
	}}
	for _, c := range r.clauses {
		if d := c.definition; d != nil && d != r.gamma {
			v := Value{d.shown, syntax.Display.Print(d.body), filler.Print(d.body), number(d.body), d.body.IsVector, d.isParam}
			if d.isParam {
				v.Formula, v.Filled = syntax.FormatNumber(v.Value), num(v.Value)
			}
			values = append(values, v)
		}
	}
	return values
}

// Coefficients returns the names, as Values gives them, of the β and θ that make the direction.
// Both are "" if the rule gives its whole direction, and theta is if it has no such term.
func (r *Rule) Coefficients() (beta, theta string) {
	if r.beta != nil {
		beta = r.beta.shown
	}
	if r.theta != nil {
		theta = r.theta.shown
	}
	return beta, theta
}
