package methods

import "math"

// Band is the range that a theorem allows the descent ratio gᵀd/‖g‖². Low may be −Inf.
type Band struct{ Low, High float64 }

// Holds reports whether ratio lies in the band, give or take slack.
func (b Band) Holds(ratio, slack float64) bool { return ratio >= b.Low-slack && ratio <= b.High+slack }

// Verdict says how a step's direction stands to its method's theorem.
type Verdict uint8

// The verdicts.
const (
	NoClaim  Verdict = iota // there is no theorem, or its hypothesis is not met
	OK                      // the ratio is inside the band
	Violated                // the hypothesis is met, yet the ratio is outside the band
)

func (v Verdict) String() string { return [...]string{"no-claim", "ok", "violated"}[v] }

// theorem is a sufficient-descent result.
type theorem struct {
	text        string // the band and its hypothesis, in words
	c           string // the c of gᵀd ≤ −c‖g‖² as a typed formula; "" if it has none
	strongWolfe bool   // whether it assumes strong Wolfe steps
	eachStep    bool   // whether the band depends on more of the state than σ
	// band gives the band, or else what the hypothesis lacks.
	band func(s *State, param float64) (b Band, needs string)
}

func atMost(high float64) Band { return Band{math.Inf(-1), high} }

// given claims a band only while its hypothesis is met.
func given(met bool, needs string, b Band) (Band, string) {
	if !met {
		return Band{}, needs
	}
	return b, ""
}

func fixedBand(text, c string, b Band) *theorem {
	return &theorem{text: text, c: c, band: func(*State, float64) (Band, string) { return b, "" }}
}

var (
	minusOne = fixedBand("r = −1 under any search", "1", Band{-1, -1})
	hzBand   = fixedBand("r ≤ −7/8 under any search", "7/8", atMost(-7.0/8))
	dkBand   = fixedBand("r ≤ −½ under any search", "1/2", atMost(-0.5))

	alBaaliBand = &theorem{
		text: "−1/(1 − σ) ≤ r ≤ −2 + 1/(1 − σ) under strong Wolfe with σ < ½", c: "2 - 1/(1 - sigma)", strongWolfe: true,
		band: func(s *State, _ float64) (Band, string) {
			return given(s.Sigma < 0.5, "needs σ < ½", Band{-1 / (1 - s.Sigma), -2 + 1/(1-s.Sigma)})
		},
	}
	wylBand = &theorem{
		text: "−1/(1 − 2σ) ≤ r ≤ −2 + 1/(1 − 2σ) under strong Wolfe with σ < ¼", c: "2 - 1/(1 - 2*sigma)", strongWolfe: true,
		band: func(s *State, _ float64) (Band, string) {
			return given(s.Sigma < 0.25, "needs σ < ¼", Band{-1 / (1 - 2*s.Sigma), -2 + 1/(1-2*s.Sigma)})
		},
	}
	dyBand = &theorem{
		text: "−1/(1 − σ) ≤ r ≤ −1/(1 + σ) under strong Wolfe", c: "1/(1 + sigma)", strongWolfe: true,
		band: func(s *State, _ float64) (Band, string) { return Band{-1 / (1 - s.Sigma), -1 / (1 + s.Sigma)}, "" },
	}
	cdBand = &theorem{
		text: "−1 − σ ≤ r ≤ −1 + σ under strong Wolfe", c: "1 - sigma", strongWolfe: true,
		band: func(s *State, _ float64) (Band, string) { return Band{-1 - s.Sigma, -1 + s.Sigma}, "" },
	}
	etaBand = &theorem{
		text: "−1 − ησ/(η − σ) ≤ r ≤ −1 + ησ/(η + σ) under strong Wolfe with σ < η ≤ 1",
		c:    "1 - #*sigma/(# + sigma)", strongWolfe: true,
		band: func(s *State, eta float64) (Band, string) {
			b := Band{-1 - eta*s.Sigma/(eta-s.Sigma), -1 + eta*s.Sigma/(eta+s.Sigma)}
			return given(s.Sigma < eta && eta <= 1, "needs σ < η ≤ 1", b)
		},
	}
	muBand = &theorem{
		text: "r ≤ −(1 − 1/μ) under any search, with μ > 1", c: "1 - 1/#",
		band: func(_ *State, mu float64) (Band, string) { return given(mu > 1, "needs μ > 1", atMost(1/mu-1)) },
	}
	deltaBand = &theorem{
		text: "r ≤ −(1 − 1/(4·delta)) under any search, with delta > ¼", c: "1 - 1/(4*#)",
		band: func(_ *State, delta float64) (Band, string) {
			return given(delta > 0.25, "needs delta > ¼", atMost(1/(4*delta)-1))
		},
	}
	zmmBand = &theorem{
		text: "r ≤ −(1 − 1/(4δ_k)) on the steps where δ_k > ¼", eachStep: true,
		band: func(s *State, _ float64) (Band, string) {
			delta := s.ZMMDelta()
			return given(delta > 0.25 && !math.IsInf(delta, 1), "needs δ_k > ¼", atMost(1/(4*delta)-1))
		},
	}
)

// Claim returns the band that m's theorem claims in state s, or else says why it claims none.
// strongWolfe tells whether the steps since the last restart met the strong Wolfe conditions.
// At k = 0 only Delta, Sigma, F and N of the state are read.
func (m Method) Claim(s *State, strongWolfe bool) (b Band, whyNot string) {
	t := m.rule.theorem
	switch {
	case t == nil:
		return Band{}, "has no descent theorem"
	case t.strongWolfe && !strongWolfe:
		return Band{}, "needs strong Wolfe steps"
	case s.K == 0 && t.eachStep:
		return Band{}, "claims nothing for the first step"
	}
	b, whyNot = t.band(s, m.param)
	if whyNot == "" && s.K == 0 && m.gamma != 0 {
		return Band{}, "needs γ = 0 on the first step"
	}
	return b, whyNot
}

// Unmet says what these settings lack for m's theorem. It is "" if they meet its
// hypothesis, if that can only be told step by step, or if m has no theorem.
func (m Method) Unmet(delta, sigma float64, strongWolfe bool) string {
	if t := m.rule.theorem; t == nil || t.eachStep {
		return ""
	}
	_, whyNot := m.Claim(&State{K: 1, N: 2, Delta: delta, Sigma: sigma}, strongWolfe)
	return whyNot
}
