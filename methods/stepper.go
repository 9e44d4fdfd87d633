package methods

import (
	"cmp"
	"math"
	"slices"

	"cglab/internal/formula/rule"
)

// Stepper works a method through a run. At each step, Direction comes first; Restart and Judge then speak of that
// direction. It keeps nothing from one step to the next, serves one goroutine, and allocates nothing once it is made.
type Stepper struct {
	machine   rule.Machine
	claims    []*rule.Claim
	judgement Judgement
	direction Direction
	gamma     float64
	readsF    bool
	varies    bool // a hypothesis has a test that changes from step to step

	ratio, terms float64 // of the direction; see State.ratio
}

// Stepper returns a new stepper for m.
func (m Method) Stepper() Stepper {
	r := m.rule.parsed
	st := Stepper{machine: r.NewMachine(m.own()), claims: r.Claims(), gamma: m.gamma, readsF: r.ReadsF()}
	var checks []Check
	for _, claim := range st.claims {
		st.varies = st.varies || slices.ContainsFunc(claim.Conditions, func(c rule.Condition) bool { return !c.Still })
		checks = slices.Grow(checks, len(claim.Parts))
		for _, part := range claim.Parts {
			checks = append(checks, Check{Text: part.Text, Claim: claim.Text, OnRatio: part.OnRatio})
		}
	}
	st.judgement.Checks = checks
	return st
}

// Direction returns the formula's own direction in state s, which at k = 0 is −(1 − γ)g.
func (st *Stepper) Direction(s *State) Direction {
	st.direction = Direction(st.machine.Run((*rule.State)(s)))
	if s.K == 0 {
		st.direction = Direction{Scale: 1 - st.gamma}
	}
	st.ratio, st.terms = s.ratio(st.direction)
	return st.direction
}

// Ratio is State.RatioOf for that direction, in the same state s.
func (st *Stepper) Ratio(s *State) (ratio, slack float64) { return st.ratio, s.slack(st.terms) }

// Restart returns the direction that the rule's own restart puts in its place, if one is due.
// It is NaN if a restart's test has no value. It means nothing at k = 0.
func (st *Stepper) Restart() (to Direction, due bool) {
	d, due := st.machine.Restart()
	return Direction(d), due
}

// ReadsF reports whether the rule or its claims use values of f.
func (st *Stepper) ReadsF() bool { return st.readsF }

// Judgement is how a direction stands to all of its rule's claims.
type Judgement struct {
	Verdict     Verdict // the worst of the Checks'
	WhyNot      string  // why that is NoClaim
	Band        Band    // infinite if only other things were claimed; zero if nothing was
	BandVerdict Verdict // of the checks that make the band
	Checks      []Check // the same ones on every step
}

const (
	noTheorem = "has no descent theorem"
	firstStep = "claims nothing for the first step"
)

// Judge holds the direction to the claims, in the same state s, and notes its rounding in h.
// The judgement belongs to the stepper.
func (st *Stepper) Judge(s *State, h *History) *Judgement {
	j := &st.judgement
	if len(j.Checks) == 0 {
		j.WhyNot = noTheorem
		return j
	}
	bounds := h.errorBounds(s)
	st.machine.Bound(&bounds)

	j.Verdict, j.WhyNot, j.Band, j.BandVerdict = NoClaim, "", anyRatio, NoClaim
	checks := j.Checks
	for i, claim := range st.claims {
		unmet := st.unmet(i, s, h)
		for part := range claim.Parts {
			c := &checks[part]
			st.check(c, i, part, s, unmet)
			j.Verdict, j.WhyNot = max(j.Verdict, c.Verdict), cmp.Or(j.WhyNot, c.WhyNot)
			if c.OnRatio && c.Verdict != NoClaim {
				j.BandVerdict = max(j.BandVerdict, c.Verdict)
				j.Band.narrow(c.Relation, c.Right)
			}
		}
		checks = checks[len(claim.Parts):]
	}
	if j.Verdict == NoClaim {
		j.Band = Band{}
	} else {
		j.WhyNot = ""
	}
	if j.BandVerdict == OK {
		h.inherit(s, st, j.Band)
	} else {
		h.inherit(s, st, anyRatio)
	}
	return j
}

// Glance does what Judge does, if every claim holds just as it was computed. That needs no bounds on rounding, which
// are most of the work, but gives only the verdict. If plain is false it has done nothing, and Judge must decide.
func (st *Stepper) Glance(s *State, h *History) (verdict Verdict, plain bool) {
	if st.claims == nil || st.varies || s.K == 0 {
		return NoClaim, st.claims == nil
	}
	band := anyRatio
	for i, claim := range st.claims {
		if st.unmet(i, s, h) != "" {
			continue
		}
		for part := range claim.Parts {
			holds, low, high := st.machine.Holds(i, part)
			if !holds {
				return NoClaim, false
			}
			if verdict = OK; claim.Parts[part].OnRatio {
				band = Band{max(band.Low, low), min(band.High, high)}
			}
		}
	}
	h.inherit(s, st, band)
	return verdict, true
}

// Dismiss returns the judgement that nothing is claimed, for that reason.
func (st *Stepper) Dismiss(whyNot string) *Judgement {
	j := &st.judgement
	*j = Judgement{WhyNot: whyNot, Checks: j.Checks}
	for i := range j.Checks {
		j.Checks[i].Verdict, j.Checks[i].WhyNot = NoClaim, whyNot
	}
	return j
}

// unmet says what a claim's hypothesis lacks at this step, or returns "".
func (st *Stepper) unmet(i int, s *State, h *History) string {
	claim := st.claims[i]
	switch {
	case Steps(claim.Search) > h.steps:
		return needsSteps[claim.Search]
	case claim.Search != rule.AnySearch && st.readsF && h.shallow:
		// Only a rule that reads f can depend on how far it fell.
		return "needs steps that meet Armijo's condition"
	}
	for j := range claim.Conditions {
		switch condition := &claim.Conditions[j]; {
		case s.K == 0 && !condition.Still:
			return firstStep
		case !st.machine.Assumed(i, j):
			return condition.Needs
		}
	}
	return ""
}

func (st *Stepper) check(c *Check, claim, part int, s *State, unmet string) {
	var m rule.Margin
	switch c.WhyNot = unmet; {
	case unmet != "":
	case s.K > 0:
		st.machine.Measure(&m, claim, part, productError(s.N))
	case !st.claims[claim].FirstStep || !st.claims[claim].Parts[part].Still:
		c.WhyNot = firstStep
	case st.gamma != 0:
		c.WhyNot = "needs γ = 0 on the first step"
	default:
		st.machine.MeasureRatio(&m, claim, part, -1)
	}
	c.Left, c.Right, c.Relation, c.Excess, c.Allowance = m.Left, m.Right, m.Relation, m.Excess, m.Allowance
	switch {
	case c.WhyNot != "":
		c.Verdict = NoClaim
	case !finite(m.Left) || !finite(m.Right):
		c.Verdict, c.WhyNot = NoClaim, "has a claim that is not finite here"
	case math.IsNaN(m.Excess) && !st.holds(claim, part):
		c.Verdict, c.WhyNot = NoClaim, "has a claim that rounding hides here"
	case m.Broken:
		c.Verdict = Violated
	default:
		c.Verdict = OK
	}
}

func (st *Stepper) holds(claim, part int) bool {
	holds, _, _ := st.machine.Holds(claim, part)
	return holds
}
