package methods

import (
	"fmt"
	"strings"

	"cglab/internal/names"
	"cglab/internal/textio"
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
)

func (c Cause) String() string {
	return [...]string{"", "ascent", "non-finite", "powell", "every", "retry"}[c]
}

// Restart is a set of rules for restarting on purpose. The zero value never does.
type Restart struct {
	Powell bool
	Period int  // restart when k is a multiple of this, unless it is 0
	EveryN bool // restart when k is a multiple of the dimension
}

// ParseRestart reads "none", "powell", "every:N", "every:n", or several joined by commas.
func ParseRestart(text string) (Restart, error) {
	var r Restart
	for part := range strings.SplitSeq(text, ",") {
		kind, period, hasPeriod := strings.Cut(part, ":")
		switch kind = names.Fold(kind); {
		case (kind == "none" || kind == "") && !strings.ContainsAny(text, ",:"):
		case kind == "powell" && !hasPeriod:
			r.Powell = true
		case kind == "every" && names.Fold(period) == "n":
			r.EveryN = true
		case kind == "every" && r.Period != 0:
			return Restart{}, fmt.Errorf("restart %.40q has two periods; give one", text)
		case kind == "every":
			n, err := textio.Count(period)
			if err != nil || n < 1 {
				return Restart{}, fmt.Errorf("restart %.40q needs a period of 1 or more, as in every:10 or every:n", part)
			}
			r.Period = n
		default:
			return Restart{}, fmt.Errorf("unknown restart rule %.40q; use none alone, or powell, every:10 or every:n with commas", part)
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
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ",")
}

// Due returns the rule that calls for a restart in state s, or NoRestart.
func (r Restart) Due(s *State) Cause {
	switch k := int(s.K); {
	case r.Powell && s.PowellRatio() >= PowellLimit:
		return Powell
	case r.Period > 0 && k%r.Period == 0, r.EveryN && k%int(s.N) == 0:
		return Every
	}
	return NoRestart
}
