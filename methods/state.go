package methods

import "math"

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

// m is ‖g‖/‖p‖.
func (s *State) m() float64 { return math.Sqrt(s.GG / s.PP) }

// gs is gᵀs, where s = α·d is the last step.
func (s *State) gs() float64 { return s.Alpha * s.GD }

// drop is D = (2/α)(f_(k−1) − f_k), which equals dᵀy on a quadratic with an exact search.
func (s *State) drop() float64 { return 2 / s.Alpha * (s.FPrev - s.F) }

// PowellRatio is |gᵀp|/‖g‖², which is 0 on a quadratic with an exact search.
func (s *State) PowellRatio() float64 { return math.Abs(s.GP) / s.GG }

// ZMMDelta is the δ_k that makes ZMM's direction conjugate (Abdullah, eq. 19):
//
//	δ_k = D/gᵀs + gᵀy·D/(‖g‖²·yᵀs) − gᵀy·D²/(‖g‖²·gᵀs·yᵀs)
func (s *State) ZMMDelta() float64 {
	d, gs := s.drop(), s.gs()
	shared := s.GY * d / (s.GG * s.Alpha * s.DY)
	return d/gs + shared - shared*d/gs
}

// Ratio returns gᵀd_k/‖g‖² for d_k = −g + β·d + θ·y, and a bound on its rounding error.
func (s *State) Ratio(beta, theta float64) (ratio, slack float64) {
	const eps = 0x1p-52
	ratio = (beta*s.GD+theta*s.GY)/s.GG - 1
	// The products are sums of n terms, which can be as large as ‖g‖‖d‖ and ‖g‖‖y‖ in all.
	terms := 1 + (math.Abs(beta)*math.Sqrt(s.DD)+math.Abs(theta)*math.Sqrt(s.YY))/math.Sqrt(s.GG)
	return ratio, (16 + math.Sqrt(s.N)) * eps * terms
}
