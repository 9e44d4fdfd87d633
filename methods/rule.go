// Package methods holds the rules that choose a conjugate gradient direction,
//
//	d_k = −scale·g + β·d + θ·y,
//
// with their sufficient-descent theorems, and the rules for restarting.
// A rule is a function of a few inner products, so this package never sees a vector.
// It also names CG's rivals, such as Newton's method, which package session runs.
// Built-in rules and typed ones are written in one language, which docs/formulas.md describes.
package methods

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"cglab/internal/formula/rule"
	"cglab/internal/text/names"
)

// Rule is a formula for the next direction, with its own restarts and its claims; or else one of Rivals.
type Rule struct {
	Name    string
	Aliases []string
	Title   string // its full name
	About   string // what it does, in a plain sentence or two; "" for a typed rule
	Family  Family // "" for a typed rule
	Formula string // as the papers write it; for a typed rule, all that was read
	Note    string // what a user should know before trusting it
	Does    string // for a rival, what its direction is, as a phrase that can follow "The direction is"

	source   string
	load     func() // reads a built-in rule, when it is first handed out
	parsed   *rule.Rule
	params   []string
	defaults [rule.MaxParams]float64
	check    func(param string, value float64) error // nil if any value will do
	typed    bool
}

// Family is a group of built-in rules whose directions have one shape.
type Family string

// The families.
const (
	Classical Family = "classical"  // the classical shape, −g + β·d with one formula for β, whether the rule is old or new
	Hybrid    Family = "hybrid"     // β is chosen from, or clipped by, other rules'
	ThreeTerm Family = "three-term" // there is a term in y too
	Spectral  Family = "spectral"   // g is scaled
	Rival     Family = "rival"      // not a CG rule
)

// Families returns the families of CG rules, in the order to list them.
func Families() []Family { return []Family{Classical, Hybrid, ThreeTerm, Spectral} }

// All returns the built-in CG rules.
func All() []*Rule {
	for _, r := range catalogue {
		r.load()
	}
	return slices.Clone(catalogue)
}

var index = sync.OnceValue(func() *names.Index[*Rule] {
	return names.NewIndex("method", "`cglab list methods` shows them all", slices.Concat(catalogue, rivals),
		func(r *Rule) []string { return append([]string{r.Name}, r.Aliases...) })
})

func init() {
	for _, r := range catalogue {
		r.load = sync.OnceFunc(func() {
			if err := r.read(); err != nil {
				panic(fmt.Sprintf("built-in rule %s: %v", r.Name, err))
			}
			r.Formula = r.parsed.Summary()
		})
	}
	for _, r := range rivals {
		// An empty rule answers for them that nothing is claimed.
		r.load = sync.OnceFunc(func() { r.parsed, _ = rule.Parse("beta = 0", builtIn) })
	}
}

func (r *Rule) read() (err error) {
	r.parsed, err = rule.Parse(r.source, builtIn)
	if err != nil {
		return err
	}
	var values []float64
	r.params, values = r.parsed.Params()
	copy(r.defaults[:], values)
	return nil
}

// builtIn finds a rule by its name in capitals.
func builtIn(name string) *rule.Rule {
	isName := func(s string) bool { return strings.EqualFold(s, name) }
	for _, r := range catalogue {
		if isName(r.Name) || slices.ContainsFunc(r.Aliases, isName) {
			r.load()
			return r.parsed
		}
	}
	return nil
}

// Parse reads a typed rule, such as "mine: param t = 0.1; beta = HS - t*g's/d'y". One without a name is called unnamed.
func Parse(text, unnamed string) (Method, error) {
	r := &Rule{Title: "typed rule", source: text, typed: true}
	if err := r.read(); err != nil {
		return Method{}, err
	}
	r.Name = r.parsed.Name()
	if r.Name == "" {
		r.Name = unnamed
	}
	if unused := r.parsed.Unused(); unused != nil {
		r.Note = fmt.Sprintf("Nothing uses %.80s.", names.Or(unused))
	}
	m := r.Method()
	r.Formula = strings.Join(m.Reading(), "; ")
	return m, nil
}

// Guarantee states what the rule claims, with r for gᵀd_k/‖g‖², or "" if it claims nothing.
func (r *Rule) Guarantee() string {
	var texts []string
	for _, c := range r.parsed.Claims() {
		texts = append(texts, c.Text)
	}
	return strings.Join(texts, "; ")
}
