package methods

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/formula/latex"
	"cglab/internal/formula/rule"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Method is a rule with its parameters set. It is a value, safe to share.
type Method struct {
	rule     *Rule
	params   [rule.MaxParams]float64
	gamma    float64
	name     string
	settings Own
}

// Param is a named parameter with its value.
type Param struct {
	Name  string
	Value float64
}

// Method returns the rule with its default parameters.
func (r *Rule) Method() Method {
	return Method{rule: r, params: r.defaults, gamma: r.parsed.Gamma(), name: r.Name}
}

// Find returns a built-in method by its name and optional parameters, as in "dprp:mu=2:gamma=0.1".
func Find(spec string) (Method, error) {
	parts := strings.Split(spec, ":")
	rule, err := index().Find(parts[0])
	if err != nil {
		return Method{}, err
	}
	rule.load()
	return rule.Method().With(parts[1:]...)
}

// With returns m with parameters set, each written as "mu=2".
func (m Method) With(params ...string) (Method, error) {
	for _, setting := range params {
		key, text, ok := strings.Cut(setting, "=")
		if !ok && m.keys() != nil {
			return Method{}, fmt.Errorf("%s: %.40q is not key=value; the keys are %s", m.rule.Name, setting, strings.Join(m.keys(), " and "))
		}
		key, err := m.key(key)
		if err != nil {
			return Method{}, err
		}
		value, err := textio.Number(text)
		if err != nil {
			return Method{}, fmt.Errorf("%s: %s: %w", m.rule.Name, key, err)
		}
		m, err = m.Set(key, value)
		if err != nil {
			return Method{}, err
		}
	}
	return m, nil
}

// Set returns m with one of its Params set.
func (m Method) Set(name string, value float64) (Method, error) {
	key, err := m.key(name)
	own := slices.Index(m.rule.params, key)
	switch {
	case err != nil:
		return Method{}, err
	case math.IsNaN(value) || math.IsInf(value, 0):
		return Method{}, fmt.Errorf("%s: %s = %g is not a finite number", m.rule.Name, key, value)
	case own < 0 && (value < 0 || value >= 1):
		return Method{}, fmt.Errorf("%s: gamma = %g is out of range; it needs 0 ≤ gamma < 1", m.rule.Name, value)
	case own < 0:
		m.gamma = value
	case value < 0 && !m.Typed():
		return Method{}, fmt.Errorf("%s: %s = %g is negative; it needs %[2]s ≥ 0", m.rule.Name, key, value)
	default:
		m.params[own] = value
	}
	if check := m.rule.check; check != nil && check(key, value) != nil {
		return Method{}, fmt.Errorf("%s: %w", m.rule.Name, check(key, value))
	}
	m.name = m.rule.Name
	defaults := m.rule.Method().Params()
	for i, p := range m.Params() {
		if p != defaults[i] {
			m.name += ":" + p.Name + "=" + textio.Shortest(p.Value)
		}
	}
	return m, nil
}

func (m Method) keys() (keys []string) {
	for _, p := range m.Params() {
		keys = append(keys, p.Name)
	}
	return keys
}

// key returns the proper spelling of a parameter's name.
func (m Method) key(name string) (string, error) {
	if m.keys() == nil {
		return "", fmt.Errorf("%s has no parameter, so it cannot take %.40q", m.rule.Name, name)
	}
	key, err := names.Choose("parameter", latex.Latin(name), m.keys()...)
	if err != nil {
		return "", fmt.Errorf("%s: %w", m.rule.Name, err)
	}
	return key, nil
}

// Rule returns the rule that m follows.
func (m Method) Rule() *Rule { return m.rule }

// Typed reports whether m was read from a formula.
func (m Method) Typed() bool { return m.rule.typed }

// Gamma is the γ of the first direction, −(1 − γ)g_0.
func (m Method) Gamma() float64 { return m.gamma }

// Params returns the rule's own parameters and then gamma, unless it is a rival or has another use for that name.
func (m Method) Params() []Param {
	var params []Param
	for i, name := range m.rule.params {
		params = append(params, Param{name, m.params[i]})
	}
	if m.rule.parsed.TakesGamma() && !m.Rival() {
		params = append(params, Param{"gamma", m.gamma})
	}
	return params
}

// own returns the parameters of the rule's formula.
func (m *Method) own() []float64 {
	if m.Rival() {
		return nil
	}
	return m.params[:len(m.rule.params)]
}

// Direction returns the formula's own direction in state s. A rival's has no such parts, so they are NaN.
// A Stepper is quicker for a whole run.
func (m Method) Direction(s *State) Direction {
	if m.Rival() {
		return Direction{math.NaN(), math.NaN(), math.NaN()}
	}
	return Direction(m.rule.parsed.Direction((*rule.State)(s), m.own()))
}

// Coefficients returns the β and θ of Direction.
func (m Method) Coefficients(s *State) (beta, theta float64) {
	d := m.Direction(s)
	return d.Beta, d.Theta
}

// Source returns the text that m runs, with its parameters as they are set. Parse reads it. A rival has none.
func (m Method) Source() string {
	if m.Rival() {
		return ""
	}
	return m.rule.parsed.Source(m.own(), m.gamma)
}

// Reading returns the rule's clauses as they were read, in a paper's notation. One of them is always the whole direction.
func (m Method) Reading() []string {
	if m.Rival() {
		return []string{m.rule.Formula}
	}
	return m.rule.parsed.Reading(m.own(), m.gamma)
}

// Value is one of a rule's named values at some step.
type Value struct {
	Name    string
	Formula string
	Filled  string  // the formula with its inner products, norms and names replaced by numbers
	Value   float64 // for a vector, its length
	Vector  bool
	Param   bool
}

// Values returns all that the rule names, d_k too, with the numbers of s put in.
func (m Method) Values(s *State, format func(float64) string) []Value {
	if m.Rival() {
		return nil
	}
	var values []Value
	for _, v := range m.rule.parsed.Values((*rule.State)(s), m.own(), format) {
		values = append(values, Value(v))
	}
	return values
}

// Filled returns the formulas for β and θ with the numbers of s put in. It is "" for a θ that the rule lacks.
// A rule that gives its whole direction has no such formulas, so for it they are the two numbers.
func (m Method) Filled(s *State, format func(float64) string) (beta, theta string) {
	if m.Rival() {
		return "", ""
	}
	betaName, thetaName := m.rule.parsed.Coefficients()
	if d := m.Direction(s); betaName == "" {
		if d.Theta != 0 {
			theta = format(d.Theta)
		}
		return format(d.Beta), theta
	}
	for _, v := range m.Values(s, format) {
		switch v.Name {
		case betaName:
			beta = v.Filled
		case thetaName:
			theta = v.Filled
		}
	}
	return beta, theta
}
