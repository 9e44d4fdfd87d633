package methods

import (
	"math"

	"cglab/internal/formula/rule"
)

// History is what the claims need to know of the steps since the last restart. It is a small value.
type History struct {
	steps   Steps // the strongest kind that all of them are
	shallow bool  // one of them failed Armijo's condition, as a step at the rounding floor can

	// Many theorems go by induction on pᵀd, so they inherit the rounding of earlier steps.
	drift float64 // the share of pᵀd that this may have come to
	band  Band    // in which the last ratio was found to lie, but for rounding
}

// NewHistory returns the history at a restart, under a search that promises that kind of step.
func NewHistory(promised Steps) History { return History{steps: promised, band: anyRatio} }

// exactShare is the most that |φ′(α)/φ′(0)| may be for a step to count as exact.
const exactShare = 1e-4

// Add counts the step that led to state s, by the conditions that it really met.
func (h *History) Add(s *State) {
	switch slope, limit := math.Abs(s.GD), -s.Sigma*s.PD; {
	case !(s.GD >= -limit):
		h.steps = AnySteps
	case slope > limit:
		h.steps = min(h.steps, WolfeSteps)
	case slope > -exactShare*s.PD:
		h.steps = min(h.steps, StrongWolfeSteps)
	}
	h.shallow = h.shallow || !(s.F-s.FPrev <= s.Delta*s.Alpha*s.PD)
}

// Demote notes that the last step is no Wolfe step, whatever its slope, since f fell too little.
func (h *History) Demote() { h.steps = AnySteps }

// productError bounds the error of an inner product of n terms, as a share of the product of
// the two lengths, whatever the order of the sum. The 16 covers forming y, and the bound itself.
func productError(n float64) float64 { return (n + 16) * 0x1p-53 }

// errorBounds says how far each product in s may lie from the one that a theorem speaks of.
// After exact steps, that includes all that the search left of gᵀd.
func (h *History) errorBounds(s *State) rule.State {
	const underflow = 1e-300 // of the terms of a sum of squares
	unit := productError(s.N)
	g, p, d, y := math.Sqrt(s.GG+underflow), math.Sqrt(s.PP+underflow), math.Sqrt(s.DD+underflow), math.Sqrt(s.YY+underflow)
	e := rule.State{
		GG: unit * g * g, GP: unit * g * p, GD: unit * g * d, GY: unit * g * y, PP: unit * p * p,
		PD: unit * p * d, DD: unit * d * d, DY: unit * d * y, YY: unit * y * y,
	}
	inherited := h.drift*math.Abs(s.PD) + max(0, s.PD-h.band.High*s.PP, h.band.Low*s.PP-s.PD)
	// A line search ties gᵀd to pᵀd, so it inherits in proportion.
	slope := (inherited + e.PD) * min(1, math.Abs(s.GD/s.PD))
	if h.steps == ExactSteps {
		slope += 2 * math.Abs(s.GD)
		// The step that leaves no slope would move g by about y·gᵀd/dᵀy.
		if shift := 2 * (math.Abs(s.GD) + e.GD) * y / math.Abs(s.DY); finite(shift) {
			e.GG, e.GP = e.GG+shift*(2*g+shift), e.GP+shift*p
			e.GY, e.YY = e.GY+shift*(g+y+shift), e.YY+shift*(2*y+shift)
		}
	}
	if finite(inherited + slope) {
		e.GD, e.PD, e.DY = e.GD+slope, e.PD+inherited, e.DY+slope+inherited
	}
	return e
}

// inherit notes the rounding of the stepper's direction, whose ratio was found to lie in band.
func (h *History) inherit(s *State, st *Stepper, band Band) {
	h.band = band
	d, ratio, lost := &st.direction, st.ratio, productError(s.N)*st.terms
	if h.steps == ExactSteps {
		lost += math.Abs(d.Beta*s.GD) / s.GG
	}
	if share := lost / max(math.Abs(ratio), min(math.Abs(d.Scale), 1)); finite(share) {
		h.drift += share
	}
}
