package session

import (
	"cmp"
	"math"

	"cglab/methods"
)

// A guide gives a solver its directions. It is a CG rule, or one of the rivals.
type guide interface {
	// propose records the method's own direction at the current iterate in d, and has the solver judge it.
	// It returns what keeps that direction from being searched. If nothing does, and no restart is due, it leaves it
	// in s.ray.d, with s.slope and s.dd. When it is called, s.ray.d and s.ray.gt are the last direction and gradient.
	propose(s *Solver, d *Detail, due methods.Cause) (flaw methods.Cause)
	// forget drops what the guide has learnt from earlier steps, at a restart.
	forget()
	// clone returns a copy that later steps leave as it is, and size how many numbers that holds at most.
	clone() guide
	size() int
}

// direct puts the direction to search in d. It returns false if the run ends instead.
func (s *Solver) direct(d *Detail) bool {
	due := methods.NoRestart
	if s.k > 0 {
		due = s.streak.Due(s.options.Restart, &s.state)
	}
	d.Directed = true
	flaw := s.guide.propose(s, d, due)
	if s.Done() { // the guide has no direction to offer
		d.Directed = false
		return false
	}
	if flaw == methods.Ascent && s.options.StopOnAscent {
		if due == methods.NoRestart {
			s.end(NotDescent, uphill)
			return false
		}
		flaw = due // a direction that a scheduled restart discards anyway is no reason to stop
	}
	if cause := cmp.Or(flaw, due); cause != methods.NoRestart {
		s.restart(d, cause)
	}
	return true
}

// memoryless is a guide that learns nothing from earlier steps, and so is only its propose.
type memoryless func(s *Solver, d *Detail, due methods.Cause) (flaw methods.Cause)

func (m memoryless) propose(s *Solver, d *Detail, due methods.Cause) methods.Cause {
	return m(s, d, due)
}
func (memoryless) forget()        {}
func (m memoryless) clone() guide { return m }
func (memoryless) size() int      { return 0 }

// byRule proposes the direction of a CG rule, which the solver's stepper evaluates.
func byRule(s *Solver, d *Detail, due methods.Cause) (flaw methods.Cause) {
	own := s.stepper.Direction(&s.state)
	d.Scale, d.Beta, d.Theta = own.Scale, own.Beta, own.Theta
	if s.k == 0 {
		d.Ratio, d.Searched = -own.Scale, own
		s.judge(d, true, false)
		s.steepestDescent(own.Scale)
		return methods.NoRestart
	}
	ratio, slack := s.stepper.Ratio(&s.state)
	d.Ratio, flaw = s.examine(ratio, slack, own.Scale)
	sound := flaw != methods.NonFinite
	next, ownRestart := s.stepper.Restart()
	if ownRestart {
		ratio, slack = s.state.RatioOf(next)
		_, flaw = s.examine(ratio, slack, next.Scale)
	} else {
		next = own
	}
	s.judge(d, sound, due != methods.NoRestart || ownRestart && flaw == methods.NoRestart)
	if flaw != methods.NoRestart || due != methods.NoRestart {
		return flaw
	}
	d.Searched = next
	s.slope, s.dd = s.metric.combine(s.ray.d, s.g, s.ray.gt, next)
	switch {
	case !inRange(s.dd):
		return methods.NonFinite
	case s.slope >= 0:
		return methods.Retry // the formula descends, but d is so long that rounding hides it
	case ownRestart:
		s.countRestart(d, methods.ByRule)
	}
	return methods.NoRestart
}

// examine returns a direction's descent ratio, and what keeps it from being searched, if anything.
func (s *Solver) examine(ratio, slack, scale float64) (float64, methods.Cause) {
	switch {
	case !inRange(s.state.GG) || !inRange(s.state.PP): // the products have overflowed or underflowed
		return math.NaN(), methods.NonFinite
	case !finite(ratio) || !finite(slack):
		return ratio, methods.NonFinite
	case ratio >= -min(slack, 1e-10*math.Abs(scale)): // a ratio that is 0 but for rounding is no descent
		return ratio, methods.Ascent
	}
	return ratio, methods.NoRestart
}

// steepest reports whether the direction searched is along −g already.
func (d *Detail) steepest() bool { return d.Searched.Beta == 0 && d.Searched.Theta == 0 }

// restart puts −g in place of the direction in hand.
func (s *Solver) restart(d *Detail, cause methods.Cause) {
	d.Searched = methods.Direction{Scale: 1}
	s.steepestDescent(1)
	s.guide.forget()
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
		s.metric.solve(s.ray.d, -share, s.g)
	} else {
		for i, g := range s.g {
			s.ray.d[i] = -g / s.gnorm
		}
	}
	s.slope, s.dd = dot(s.g, s.ray.d), s.metric.squares(s.ray.d)
}
