package session

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cglab/search"
)

func (s *Solver) search(d *Detail) search.Trial {
	length := math.Sqrt(s.dd)
	task, magnitude := &d.Task, s.magnitude()
	task.F, task.Slope, task.Quadratic, task.Scale = s.f, s.slope, s.quadratic, s.size/length
	task.Delta, task.Sigma, task.Strict = s.options.Delta, s.options.Sigma, s.options.Strict
	task.Noise, task.MaxNoise = s.noise*magnitude, maxNoise*magnitude
	task.Rise, task.Accelerate = s.rise(), s.options.Accelerate
	task.GG, task.DD, task.K, task.N, task.Listed = s.state.GG, s.dd, s.k, s.problem.N, s.options.stepAt(s.k) > 0
	task.Guess, task.TryGuess = s.firstTrial(length, d.steepest())
	t, outcome := s.searcher.Run(s.options.Search, &s.ray, task)
	if task.Noise > s.noise*magnitude {
		s.noise = task.Noise / magnitude
	}
	d.D, d.Trials, d.Outcome = s.ray.d, s.searcher.Trials(), outcome
	return t
}

// firstTrial returns the step to try first along a direction of that length, which may be −g,
// and whether the search must try it as it is.
func (s *Solver) firstTrial(length float64, steepest bool) (alpha float64, asItIs bool) {
	if alpha := s.options.stepAt(s.k); alpha > 0 {
		return alpha, true
	}
	rule, last := s.options.FirstTrialRule(), &s.state
	asItIs = rule != search.ByCurvature
	switch {
	case rule == search.One && steepest && kindOf(s.method).newtonLike:
		// Along −g, α = 1 is no more natural than any other.
	case rule == search.One:
		alpha = 1
	case s.k == 0:
	case rule == search.ByLength:
		alpha = last.Alpha * math.Sqrt(last.DD) / length
	case rule == search.ByCurvature:
		alpha = -s.slope / s.dd * last.Alpha * (last.DD / last.DY)
	}
	// The slope rule also stands in for the curvature of a line that had none.
	if s.k > 0 && !(alpha > 0 && finite(alpha)) {
		alpha = last.Alpha * last.PD / s.slope
	}
	if !(alpha > 0 && finite(alpha)) {
		alpha = max(1, 1e-6*s.size) / length // a step of length 1, unless x is so large that it would be lost
	}
	return alpha, asItIs
}

// rise returns how far the largest of the values that a nonmonotone search remembers lies above f.
func (s *Solver) rise() float64 {
	if len(s.recent) == 0 {
		return 0
	}
	s.recent[s.k%len(s.recent)] = s.f
	return slices.Max(s.recent[:min(s.k+1, len(s.recent))]) - s.f
}

// maxNoise is the largest relative error of f that is put down to rounding, however its values scatter.
const maxNoise = 1e-10

// magnitude is the size that the rounding errors of f go by. Terms can cancel to an f
// near 0 and keep their errors, so f counts as no smaller than 1, unless it began so.
func (s *Solver) magnitude() float64 { return max(math.Abs(s.f), min(1, math.Abs(s.start.f))) }

// keepIfLowest remembers the best point of a failed search, unless a lower one is known.
func (s *Solver) keepIfLowest(t search.Trial) {
	if t.F >= s.f || s.best != nil && t.F >= s.best.f {
		return
	}
	f, _ := s.ray.ValueSlope(t.Alpha)
	s.best = &landmark{f: f, gnorm: floats.Norm(s.ray.gt, 2), x: slices.Clone(s.ray.xt)}
	s.best.stationary = s.options.met(f, s.best.gnorm, s.ray.gt)
}

// keepBeforeRising remembers the iterate that a step to t is about to leave uphill, if it is the lowest yet.
func (s *Solver) keepBeforeRising(t search.Trial) {
	rises := t.F > s.f && (len(s.recent) > 0 || s.mayBreakArmijo()) // by more than rounding
	if rises && (s.best == nil || s.f < s.best.f) {
		s.best = &landmark{f: s.f, gnorm: s.gnorm, x: join(s.ray.x)}
	}
}

// mayBreakArmijo reports whether a step can be taken that Armijo's condition would refuse by more than rounding.
func (s *Solver) mayBreakArmijo() bool {
	return s.options.Search.Typed() || s.options.Accelerate && s.options.Search.Curvature != search.Zero
}
