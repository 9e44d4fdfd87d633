package methods

import (
	"math"

	"cglab/internal/formula/rule"
)

// Band is the range that a theorem allows the descent ratio gᵀd/‖g‖². Either end may be infinite.
type Band struct{ Low, High float64 }

var anyRatio = Band{math.Inf(-1), math.Inf(1)}

// Holds reports whether ratio lies in the band, give or take slack.
func (b Band) Holds(ratio, slack float64) bool { return ratio >= b.Low-slack && ratio <= b.High+slack }

// narrow takes in the claim "r relation bound".
func (b *Band) narrow(relation string, bound float64) {
	if relation != "≥" && relation != ">" {
		b.High = min(b.High, bound)
	}
	if relation != "≤" && relation != "<" {
		b.Low = max(b.Low, bound)
	}
}

// Verdict says how a step's direction stands to its method's theorem.
type Verdict uint8

// The verdicts.
const (
	NoClaim  Verdict = iota // there is no theorem, or its hypothesis is not met
	OK                      // what is claimed holds, to rounding
	Violated                // the hypothesis is met, yet the claim fails by more than rounding
)

func (v Verdict) String() string { return [...]string{"no-claim", "ok", "violated"}[v] }

// Check is how one comparison of a claim stood at one step. A chain such as 0 ≤ β ≤ FR makes two.
type Check struct {
	Text    string // the comparison
	Claim   string // the claim that it is part of, with its hypothesis
	OnRatio bool   // it is an end of the band, and Left is gᵀd_k/‖g‖²

	Verdict Verdict
	WhyNot  string // why the verdict is NoClaim, in which case the fields below mean nothing

	Left, Right float64
	Relation    string // one of < ≤ > ≥ = ≠
	// Excess is how far the comparison fails or, if negative, how far it is from failing, as a share
	// of the size of its two sides. Allowance is how much of that may be rounding. The verdict is
	// Violated if Excess is the greater, or if a strict comparison is an exact tie.
	Excess, Allowance float64
}

// Steps is a kind of line-search step that a claim can assume.
type Steps uint8

// The kinds of step. Each is also of the kinds before it.
const (
	AnySteps         = Steps(rule.AnySearch)
	WolfeSteps       = Steps(rule.Wolfe)
	StrongWolfeSteps = Steps(rule.StrongWolfe)
	ExactSteps       = Steps(rule.Exact)
)

var needsSteps = [...]string{
	WolfeSteps: "needs Wolfe steps", StrongWolfeSteps: "needs strong Wolfe steps", ExactSteps: "needs exact steps",
}

// Claim returns the band that m's theorem claims in state s, or else says why it claims none.
// strongWolfe tells whether the steps since the last restart met the strong Wolfe conditions.
// At k = 0 only Delta, Sigma, F and N of the state are read.
func (m Method) Claim(s *State, strongWolfe bool) (b Band, whyNot string) {
	history := NewHistory(AnySteps)
	if strongWolfe {
		history = NewHistory(StrongWolfeSteps)
	}
	stepper := m.Stepper()
	stepper.Direction(s)
	b, whyNot = anyRatio, noTheorem
	for _, c := range stepper.Judge(s, &history).Checks {
		switch {
		case !c.OnRatio:
		case c.Relation != "" && finite(c.Right):
			b.narrow(c.Relation, c.Right)
		case whyNot == noTheorem:
			whyNot = c.WhyNot
		}
	}
	if b == anyRatio {
		return Band{}, whyNot
	}
	return b, ""
}

// Assumes returns the least that any of the rule's claims asks of a line search's steps.
func (r *Rule) Assumes() Steps {
	least := ExactSteps
	for _, claim := range r.parsed.Claims() {
		least = min(least, Steps(claim.Search))
	}
	return least
}

// Unmet is UnmetBy for a search of which it is known only whether its steps are strong Wolfe ones.
func (m Method) Unmet(delta, sigma float64, strongWolfe bool) string {
	if strongWolfe {
		return m.UnmetBy(delta, sigma, ExactSteps)
	}
	return m.UnmetBy(delta, sigma, WolfeSteps)
}

// UnmetBy says what these settings lack for one of m's claims. It is "" if they meet every
// hypothesis, as far as that can be told before a run, or if m claims nothing.
func (m Method) UnmetBy(delta, sigma float64, steps Steps) string {
	machine := m.rule.parsed.NewMachine(m.own())
	machine.Run(&rule.State{Delta: delta, Sigma: sigma})
	machine.Bound(&rule.State{})
	for i, claim := range m.rule.parsed.Claims() {
		if Steps(claim.Search) > steps {
			return needsSteps[claim.Search]
		}
		for j, condition := range claim.Conditions {
			if condition.Fixed && !machine.Assumed(i, j) {
				return condition.Needs
			}
		}
	}
	return ""
}
