package methods

import (
	"fmt"
	"math"
	"strings"

	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// PowellLimit is the PowellRatio from which Powell's test calls for a restart.
const PowellLimit = 0.2

// Cause says why a step took −g in place of its formula's direction.
type Cause uint8

// The causes of a restart.
const (
	NoRestart Cause = iota
	Ascent          // the direction was not downhill
	NonFinite       // β, θ or the direction was not finite
	Powell          // |gᵀp| ≥ 0.2‖g‖²
	Every           // the step number was a multiple of the period
	Retry           // the search along the formula's direction failed
	Adaptive        // f has come to look quadratic
	ByRule          // the rule's own test called for it
)

func (c Cause) String() string {
	return [...]string{"", "ascent", "non-finite", "powell", "every", "retry", "adaptive", "rule"}[c]
}

// Restart is a set of rules for restarting on purpose. The zero value never does.
type Restart struct {
	Powell bool
	Period int  // restart when k is a multiple of this, unless it is 0
	EveryN bool // restart when k is a multiple of the dimension
	Rounds int  // restart when k is a multiple of this many times the dimension, unless it is 0

	Adaptive bool // restart when f has come to look quadratic; see Streak
}

// ParseRestart reads "none", "powell", "every:N", "every:n", "every:6n", "adaptive", or several joined by commas or plus signs.
func ParseRestart(text string) (Restart, error) {
	var r Restart
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "+", ","), ",") {
		kind, period, hasPeriod := strings.Cut(part, ":")
		switch kind = names.Fold(kind); {
		case (kind == "none" || kind == "") && !strings.ContainsAny(text, ",:+"):
		case kind == "powell" && !hasPeriod:
			r.Powell = true
		case kind == "adaptive" && !hasPeriod:
			r.Adaptive = true
		case kind == "every" && names.Fold(period) == "n":
			r.EveryN = true
		case kind == "every":
			slot := &r.Period
			if times, ok := strings.CutSuffix(strings.ToLower(strings.TrimSpace(period)), "n"); ok {
				slot, period = &r.Rounds, strings.TrimRight(times, " *·×")
			}
			n, err := textio.Count(period)
			if err != nil || n < 1 || n > math.MaxInt32 {
				return Restart{}, fmt.Errorf("restart %.40q needs a whole period of 1 or more, as in every:10, every:n or every:6n", part)
			}
			if *slot != 0 {
				return Restart{}, fmt.Errorf("restart %.40q has two periods; give one", text)
			}
			*slot = n
		default:
			return Restart{}, fmt.Errorf("unknown restart rule %.40q; use none alone, or powell, adaptive, every:10, every:n or every:6n with commas", part)
		}
	}
	return r, nil
}

func (r Restart) String() string {
	var parts []string
	if r.Powell {
		parts = append(parts, "powell")
	}
	if r.Period > 0 {
		parts = append(parts, fmt.Sprintf("every:%d", r.Period))
	}
	if r.EveryN {
		parts = append(parts, "every:n")
	}
	if r.Rounds > 0 {
		parts = append(parts, fmt.Sprintf("every:%dn", r.Rounds))
	}
	if r.Adaptive {
		parts = append(parts, "adaptive")
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ",")
}

// Due returns the rule that calls for a restart in state s, or NoRestart.
// Adaptive needs more than one step's state, so Streak.Due judges it.
func (r Restart) Due(s *State) Cause {
	switch k := int(s.K); {
	case r.Powell && s.PowellRatio() >= PowellLimit:
		return Powell
	case r.Period > 0 && k%r.Period == 0, r.EveryN && k%int(s.N) == 0, r.Rounds > 0 && k%(r.Rounds*int(s.N)) == 0:
		return Every
	}
	return NoRestart
}

// Streak is the memory of the adaptive restart of Dai and Kou, "A Nonlinear Conjugate Gradient
// Algorithm with an Optimal Property and an Improved Wolfe Line Search". CG ends a quadratic in n
// steps only if it starts along −g, so it restarts once f has looked quadratic on three steps
// running, unless it has done so ever since the last restart. The zero value follows a restart.
type Streak struct{ steps, quadratic int }

// Add is AddNoisy for values of f that have no rounding errors.
func (k *Streak) Add(s *State) { k.AddNoisy(s, 0) }

// AddNoisy counts the step that led to state s, where rounding may move f by noise. Near a minimum
// that hides the whole fall of f, which is no sign that f has stopped being quadratic.
func (k *Streak) AddNoisy(s *State, noise float64) {
	k.steps++
	k.quadratic++
	// On a parabola the trapezoid rule gives the change in f exactly.
	if trapezoid := s.Alpha * (s.PD + s.GD) / 2; !(math.Abs(s.F-s.FPrev-trapezoid) <= 1e-3*math.Abs(trapezoid)+noise) {
		k.quadratic = 0
	}
}

// Due is Restart.Due with the adaptive rule too.
func (k Streak) Due(r Restart, s *State) Cause {
	cause := r.Due(s)
	if cause == NoRestart && r.Adaptive && k.quadratic == 3 && k.steps > 3 {
		return Adaptive
	}
	return cause
}
