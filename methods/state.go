package methods

import (
	"math"
	"slices"
)

// State is all that a rule may know at step k ≥ 1: the inner products of
//
//	g = g_k,  p = g_(k−1),  d = d_(k−1),  y = g − p,
//
// and a few scalars. GP is gᵀp, DY is dᵀy, and so on.
type State struct {
	GG, GP, GD, GY, PP, PD, DD, DY, YY float64

	Alpha, F, FPrev float64 // α_(k−1), f_k and f_(k−1)
	K, N            float64 // the step and the dimension
	Delta, Sigma    float64 // the Wolfe parameters
}

// PowellRatio is |gᵀp|/‖g‖², which is 0 on a quadratic with an exact search.
func (s *State) PowellRatio() float64 { return math.Abs(s.GP) / s.GG }

// ZMMDelta is the δ_k that makes ZMM's direction conjugate (Abdullah, eq. 19), as the rule zmm defines it.
func (s *State) ZMMDelta() float64 {
	zmm, _ := Find("zmm")
	values := zmm.Values(s, func(float64) string { return "" })
	return values[slices.IndexFunc(values, func(v Value) bool { return v.Name == "δ_k" })].Value
}

// Direction is −Scale·g + Beta·d + Theta·y.
type Direction struct{ Scale, Beta, Theta float64 }

// Length returns the length of direction d. It loses digits where the three terms nearly cancel.
func (s *State) Length(d Direction) float64 {
	squares := d.Scale*d.Scale*s.GG + d.Beta*d.Beta*s.DD + d.Theta*d.Theta*s.YY
	return math.Sqrt(max(0, squares+2*(d.Beta*d.Theta*s.DY-d.Scale*(d.Beta*s.GD+d.Theta*s.GY))))
}

// Ratio is RatioOf for d_k = −g + β·d + θ·y.
func (s *State) Ratio(beta, theta float64) (ratio, slack float64) {
	return s.RatioOf(Direction{1, beta, theta})
}

// RatioOf returns gᵀd_k/‖g‖² for that direction, and the rounding error to expect of it.
func (s *State) RatioOf(d Direction) (ratio, slack float64) {
	ratio, terms := s.ratio(d)
	return ratio, s.slack(terms)
}

func (s *State) slack(terms float64) float64 {
	const eps = 0x1p-52
	return (16 + math.Sqrt(s.N)) * eps * terms
}

// ratio also returns the size of all that was summed: the terms of gᵀd and gᵀy can come to ‖g‖‖d‖ and ‖g‖‖y‖.
func (s *State) ratio(d Direction) (ratio, terms float64) {
	ratio = (d.Beta*s.GD+d.Theta*s.GY)/s.GG - d.Scale
	return ratio, math.Abs(d.Scale) + (math.Abs(d.Beta)*math.Sqrt(s.DD)+math.Abs(d.Theta)*math.Sqrt(s.YY))/math.Sqrt(s.GG)
}

func finite(v float64) bool { return v-v == 0 }
