package session

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/text/names"
)

// message says in plain words what happened and what to try.
func (s *Solver) message(r *Result) string {
	if text := s.fitMessage(); text != "" {
		return text
	}
	gnorm, tol, steps := brief(r.GNorm), brief(s.options.Tol), names.Counted(s.k, "step")
	switch s.options.Stop {
	case InfNorm:
		gnorm += " (largest |g_i| = " + brief(floats.Norm(s.g, math.Inf(1))) + ")"
	case Relative:
		tol += "·(1 + |f|)"
	}
	const kept = " The result is the lowest point that was seen."
	const noBound = " It seems to have no lower bound. Check its signs, or start nearer to a local minimum."
	switch s.ending {
	case metTolerance:
		if s.k == 0 {
			return "The start already meets the tolerance: ‖g‖ = " + gnorm + " ≤ " + tol + ". Try another start."
		}
		return "After " + steps + ", ‖g‖ = " + gnorm + " met the tolerance of " + tol + "."
	case metBySearch:
		return "The last line search found no step, but its lowest point meets the tolerance: ‖g‖ = " + gnorm + " ≤ " + tol + "."
	case smallChange:
		return fmt.Sprintf("Stopped after %s because f hardly changed (Himmelblau's test). The gradient did not end the run: ‖g‖ is still %s.", steps, gnorm)
	case outOfIterations:
		if s.method.Rival() {
			return fmt.Sprintf("Stopped after %s; ‖g‖ is still %s. Raise max-iter, or try another method.", steps, gnorm)
		}
		return fmt.Sprintf("Stopped after %s; ‖g‖ is still %s. Raise max-iter, or try Powell restarts or another method.", steps, gnorm)
	case jam:
		return fmt.Sprintf("The method has jammed after %s; ‖g‖ is still %s. Its direction lies at %.1f° to −g, so its steps are tiny. Set restart to powell, or use a method such as prp+.",
			steps, gnorm, math.Acos(s.cosine())*180/math.Pi)
	case badScaling:
		return fmt.Sprintf("Stuck after %s, and this is not a minimum: f still falls when %s changes. Unless f has a kink here, the variables need scaling. Start each near its true size, and set precond to start.",
			steps, s.problem.Func.Variable(s.steepestVariable()))
	case uphill:
		return fmt.Sprintf("The new direction at step %d is not downhill: gₖᵀdₖ/‖gₖ‖² = %s. Lower σ, or set on-ascent to restart.", s.k, brief(s.detail.Ratio))
	case notFiniteAtStart:
		return fmt.Sprintf("At the start f = %s and ‖g‖ = %s, but both must be finite. Choose a start inside the function's domain.", brief(s.f), gnorm)
	case fellAlongLine:
		return fmt.Sprintf("Along the direction of step %d, f fell to %s and kept falling.%s", s.k, brief(r.F), noBound)
	case fellFar:
		return fmt.Sprintf("While x grew and grew, f fell to %s.%s", brief(r.F), noBound)
	case noResolution, noProgress:
		advice := "Raise tol, or rescale f. If f has a kink here, ‖g‖ may never get smaller."
		if s.options.Strict {
			advice = "Turn strict off, so that the search can use slopes where f is too coarse, or raise tol."
		}
		return fmt.Sprintf("Rounding allows no more progress after %s; ‖g‖ is still %s, and the tolerance is %s. %s", steps, gnorm, tol, advice)
	case tooLong:
		if s.status == SearchFailed && s.f <= s.start.f {
			return fmt.Sprintf("Step %d is too long: f is not finite where it lands. Use a shorter step, as with fixed:alpha=%s.%s", s.k, brief(s.detail.Task.Guess/10), kept)
		}
		return fmt.Sprintf("The steps are too long: after %s, f has gone from %s to %s, and it does not settle. Use a shorter step, as with fixed:alpha=%s.%s",
			steps, brief(s.start.f), brief(s.f), brief(s.detail.Task.Guess/10), kept)
	case looseTests:
		advice := "Check its tests, or try the search strong-wolfe."
		if s.options.Accelerate {
			advice = "Turn accelerate off, or try the search strong-wolfe."
		}
		return fmt.Sprintf("Stuck after %s. A step along −g would still lower f, but the steps of %s do not. %s%s", steps, s.options.Search.Name, advice, kept)
	case unmetTests:
		last := s.detail.Trials[len(s.detail.Trials)-1]
		return fmt.Sprintf("At step %d f can fall, but no trial along −g meets all the tests of %s. The last one failed %s. Check the tests, and that f has no kink here.%s",
			s.k, s.options.Search.Name, s.options.Search.Fails(&s.detail.Task, last), kept)
	case noTrial:
		return fmt.Sprintf("At step %d the search %s can make no trial. Check its clauses: first must be finite and above 0, rho between 0 and 1, and trials at least 1.", s.k, s.options.Search.Name)
	case kink:
		return fmt.Sprintf("At step %d no α along −g meets the conditions of %s. Perhaps f has a kink here, or is noisy. Try a larger σ, or a smooth f.%s", s.k, s.options.Search.Name, kept)
	case domainEdge:
		return fmt.Sprintf("At step %d, f falls right up to the edge of its domain, so the line search accepts no α. The minimum may lie on that edge. Try another start.%s", s.k, kept)
	case outOfTrials:
		return fmt.Sprintf("At step %d the line search gave up after %d trials. Try a larger σ, or rescale f.%s", s.k, len(s.detail.Trials), kept)
	}
	return fmt.Sprintf("The run has not finished; after %s, ‖g‖ is %s.", steps, gnorm)
}

func brief(v float64) string { return strconv.FormatFloat(v, 'g', 3, 64) }
