package race

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
)

var restartReasons = map[methods.Cause]string{
	methods.Ascent:    "its formula gave a direction that is not downhill",
	methods.NonFinite: "its formula gave no finite direction",
	methods.Powell:    "the last two gradients are far from a right angle (Powell's test)",
	methods.Every:     "a restart is scheduled for this step",
	methods.Retry:     "the search along its own direction failed",
	methods.Adaptive:  "f has looked quadratic for a while",
	methods.ByRule:    "its own test calls for it",
}

// RestartReason completes the words "It restarts because".
func RestartReason(cause methods.Cause) string { return restartReasons[cause] }

// Story says in plain words what the method does at this step, and why that matters. They follow the method's name.
func (s *Step) Story() string {
	const wide, narrow, little = 75, 0.5, 0.05 // degrees, and a share of the fall in f that is still to come
	t := s.Track
	if t.EndedBy(s.K) {
		return t.ending()
	}
	next, lowest := t.At(s.K+1).F, t.At(session.End).F
	heights := plot.Distinct(3, s.F, next)
	effect := fmt.Sprintf("f falls from %s to %s", heights[0], heights[1])
	switch {
	case s.K+1 >= len(t.Steps):
		effect = "f is " + heights[0]
	case next > s.F:
		effect = fmt.Sprintf("f rises from %s to %s", heights[0], heights[1])
	case next == s.F:
		effect = "f stays at " + heights[0] + ", as far as rounding shows"
	}
	switch {
	case s.Verdict == methods.Violated:
		return "breaks its claim with this direction. One such step is enough to refute a theorem."
	case s.Restart != methods.NoRestart:
		return "restarts, because " + RestartReason(s.Restart) + "."
	case s.Angle < narrow && t.Options.Precond != "":
		return "goes the steepest way down in the scaled variables, and " + effect + "."
	case s.Angle < narrow:
		return "goes the steepest way down, and " + effect + "."
	case t.Method.Rival():
		return "takes " + t.Method.Rule().Does + "; " + effect + "."
	case s.Angle > wide && s.F-next < little*(s.F-lowest):
		return fmt.Sprintf("turns %s away from the steepest way down, so this step gains little: %s.", s.Degrees(), effect)
	}
	return fmt.Sprintf("keeps some of its last direction. It turns %s from the steepest way down, and %s.", s.Degrees(), effect)
}

// AllConjugate reports whether every track is of a conjugate gradient method.
func AllConjugate(tracks []*Track) bool {
	return !slices.ContainsFunc(tracks, func(t *Track) bool { return t.Method.Rival() || t.Method.Rule().Name == "sd" })
}

func (t *Track) ending() string {
	r := t.Result
	if r.Status != session.Converged || r.Iterations == 0 {
		return "has ended. " + r.Message
	}
	return strings.TrimSpace(fmt.Sprintf("reached %s in %s. %s", Tuple(r.X, len(r.X)), names.Counted(r.Iterations, "step"), t.Advice))
}

// Degrees writes the angle to −g. Near a right angle it has one digit more, since that is where downhill ends.
func (s *Step) Degrees() string {
	if math.Abs(s.Angle-90) < 1 {
		return plot.Distinct(3, 90, s.Angle)[1] + "°"
	}
	return fmt.Sprintf("%.0f°", s.Angle)
}
