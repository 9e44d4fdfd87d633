package session

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
)

// steepest reports whether the direction searched is along −g already.
func (d *Detail) steepest() bool { return d.Searched.Beta == 0 && d.Searched.Theta == 0 }

// direct judges the formula's direction and puts the one to search in d.
// It returns false if the run ends instead.
func (s *Solver) direct(d *Detail) bool {
	own := s.stepper.Direction(&s.state)
	d.Directed, d.Scale, d.Beta, d.Theta = true, own.Scale, own.Beta, own.Theta
	if s.k == 0 {
		d.Ratio, d.Searched = -own.Scale, own
		s.judge(d, true, false)
		s.steepestDescent(own.Scale)
		return true
	}
	var flaw methods.Cause
	d.Ratio, flaw = s.examine(own)
	sound := flaw != methods.NonFinite

	due := s.streak.Due(s.options.Restart, &s.state)
	next, byRule := s.stepper.Restart()
	if byRule {
		_, flaw = s.examine(next)
	} else {
		next = own
	}
	s.judge(d, sound, due != methods.NoRestart || byRule && flaw == methods.NoRestart)
	if flaw == methods.Ascent && s.options.StopOnAscent {
		if due == methods.NoRestart {
			s.end(NotDescent, uphill)
			return false
		}
		flaw = due // a direction that a scheduled restart discards anyway is no reason to stop
	}
	cause := cmp.Or(flaw, due)
	if cause == methods.NoRestart {
		cause = s.follow(d, next)
	}
	if cause != methods.NoRestart {
		s.restart(d, cause)
	} else if byRule {
		s.countRestart(d, methods.ByRule)
	}
	return true
}

// examine returns a direction's descent ratio, and what keeps it from being searched, if anything.
func (s *Solver) examine(direction methods.Direction) (ratio float64, flaw methods.Cause) {
	ratio, slack := s.state.RatioOf(direction)
	switch {
	case !inRange(s.state.GG) || !inRange(s.state.PP): // the products have overflowed or underflowed
		return math.NaN(), methods.NonFinite
	case !finite(ratio) || !finite(slack):
		return ratio, methods.NonFinite
	case ratio >= -min(slack, 1e-10*math.Abs(direction.Scale)): // a ratio that is 0 but for rounding is no descent
		return ratio, methods.Ascent
	}
	return ratio, methods.NoRestart
}

// follow forms a direction, and returns what then turns out to keep it from being searched, if anything.
func (s *Solver) follow(d *Detail, direction methods.Direction) methods.Cause {
	d.Searched = direction
	s.slope, s.dd = combine(s.ray.d, s.g, s.ray.gt, direction)
	switch {
	case !inRange(s.dd):
		return methods.NonFinite
	case s.slope >= 0:
		return methods.Retry // the formula descends, but d is so long that rounding hides it
	}
	return methods.NoRestart
}

// restart puts −g in place of the direction in hand.
func (s *Solver) restart(d *Detail, cause methods.Cause) {
	d.Searched = methods.Direction{Scale: 1}
	s.steepestDescent(1)
	s.countRestart(d, cause)
}

func (s *Solver) countRestart(d *Detail, cause methods.Cause) {
	if d.Restart == methods.NoRestart { // a step counts once, even if its rule's restart must be retried
		s.counts.Restarts++
	}
	d.Restart, s.streak = cause, methods.Streak{}
	if d.steepest() { // a rule's restart that keeps some of d or y keeps its past too
		s.history = methods.NewHistory(promisedSteps(&s.options))
	}
}

// steepestDescent sets d = −share·g, or a unit vector that way if ‖g‖² is out of range.
func (s *Solver) steepestDescent(share float64) {
	if inRange(s.state.GG) {
		floats.ScaleTo(s.ray.d, -share, s.g)
	} else {
		for i, g := range s.g {
			s.ray.d[i] = -g / s.gnorm
		}
	}
	s.slope, s.dd = dot(s.g, s.ray.d), dot(s.ray.d, s.ray.d)
}
