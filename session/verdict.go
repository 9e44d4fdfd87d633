package session

import (
	"math"

	"cglab/methods"
	"cglab/search"
)

// The reasons for which a step says nothing about a claim. Each follows a method's name.
const (
	notFinite       = "gave a direction that is not finite"
	roundedGradient = "is not judged where the gradient is only rounding"
	roundedFall     = "is not judged where rounding hides the change in f"
	discarded       = "is not judged on a direction that a restart discards"
)

// promisedSteps returns the kind of step that the options' search looks for.
func promisedSteps(o *Options) methods.Steps {
	switch o.Search.Curvature {
	case search.Weak:
		return methods.WolfeSteps
	case search.Strong, search.Stated: // the history finds out what each typed step really is
		return methods.StrongWolfeSteps
	case search.Zero:
		return methods.ExactSteps
	}
	return methods.AnySteps
}

// Unmet says what the options, changed by the method's own settings, lack for one of its claims.
// It is "" if they meet every hypothesis, as far as that can be told before a run.
func Unmet(m methods.Method, options Options) string {
	options, _ = options.For(m) // a run would report the error
	return m.UnmetBy(options.Delta, options.Sigma, promisedSteps(&options))
}

// judge holds the formula's own direction against its claims. It alone decides whether rounding or a restart
// excuses a step, for runs and hunts alike. planned says that a restart discards the direction on purpose:
// by the rule's own test or by the schedule, and not because it is uphill.
func (s *Solver) judge(d *Detail, sound, planned bool) {
	rounded := sound && s.gradientIsRounding()
	d.Excused = rounded || planned
	plain := false
	if s.unwatched && sound && !rounded {
		d.Verdict, plain = s.stepper.Glance(&s.state, &s.history)
	}
	if !plain {
		var j *methods.Judgement
		if sound {
			j = s.stepper.Judge(&s.state, &s.history) // even if the step is excused, since later ones inherit its rounding
		}
		switch {
		case !sound:
			j = s.stepper.Dismiss(notFinite)
		case rounded && len(j.Checks) > 0:
			j = s.stepper.Dismiss(roundedGradient)
		case j.Verdict == methods.Violated && planned:
			j = s.stepper.Dismiss(discarded)
		case j.Verdict == methods.Violated && s.atFloor && s.stepper.ReadsF():
			j = s.stepper.Dismiss(roundedFall)
		}
		d.Verdict, d.NoClaim, d.Band, d.BandVerdict, d.Checks = j.Verdict, j.WhyNot, j.Band, j.BandVerdict, j.Checks
	}
	if sound && !(d.Ratio <= s.worst) {
		s.worst = d.Ratio
	}
	if d.Verdict != methods.NoClaim {
		s.counts.Claims++
	}
	if d.Verdict == methods.Violated {
		s.counts.Violations++
	}
}

// gradientIsRounding reports whether the last step landed on a stationary point, as nearly as numbers allow.
// What is left of g_i then comes from the last digits of the step, or from those of x_i times the curvature y_i/s_i.
func (s *Solver) gradientIsRounding() bool {
	const lastDigits = 256 * eps // an exact search stops at a quarter of this
	if s.k == 0 || !inRange(s.state.GG) {
		return false
	}
	for i, g := range s.g {
		step, change := s.state.Alpha*s.ray.d[i], g-s.ray.gt[i]
		fromStep := g*g*s.metric.inverse(i) <= lastDigits*lastDigits*s.state.YY
		fromX := step != 0 && math.Abs(g*step) <= lastDigits*math.Abs(change*s.ray.x[i])
		if !fromStep && !fromX {
			return false
		}
	}
	return true
}
