package session

import (
	"cmp"
	"math"

	"cglab/search"
)

// ending is the cause behind a status.
type ending uint8

const (
	notEnded ending = iota
	metTolerance
	metBySearch
	smallChange
	outOfIterations
	uphill
	notFiniteAtStart
	fellAlongLine
	fellFar
	noResolution
	noProgress
	kink
	domainEdge
	outOfTrials
	jam
	badScaling
	tooLong
	looseTests
	unmetTests
	noTrial
	bestFit
)

func (s *Solver) end(status Status, cause ending) {
	if stuck := status == Stalled || status == SearchFailed; stuck && s.options.Stop == BestFit && s.linear().Ended() {
		status, cause = Converged, bestFit
	}
	s.status, s.ending = status, cause
}

// shouldStop ends the run if the current iterate is its last.
func (s *Solver) shouldStop() bool {
	switch {
	case s.k == 0 && !(finite(s.f) && finite(s.gnorm)):
		s.end(BadStart, notFiniteAtStart)
	case s.options.met(s.f, s.gnorm, s.g):
		s.end(Converged, metTolerance)
	case s.options.Stop == BestFit && s.linear().Within(s.options.Tol):
		s.end(Converged, bestFit)
	case s.ranAway(1e30):
		s.end(Unbounded, fellFar)
	case s.k > 0 && s.options.Stop == Himmelblau && hardlyChanged(s.state.FPrev, s.f):
		s.end(Converged, smallChange)
	case s.k >= s.options.MaxIter:
		s.end(MaxIter, s.slowEnding(outOfIterations))
	case s.stalling():
		s.end(Stalled, s.slowEnding(noProgress))
	}
	return s.Done()
}

// hardlyChanged is Himmelblau's test on a step from f = before to f = after.
func hardlyChanged(before, after float64) bool {
	const small = 1e-5
	if math.Abs(before) <= small {
		return math.Abs(before-after) < small
	}
	return math.Abs(before-after) < small*math.Abs(before)
}

// ranAway reports whether −f has grown by the factor far and x by its root, with no sign of levelling off.
func (s *Solver) ranAway(far float64) bool {
	return s.f < -far*max(1, math.Abs(s.start.f)) && s.size > math.Sqrt(far)*s.start.size && s.gnorm*s.size > -1e-3*s.f
}

// stallWatch counts the steps since f or ‖g‖ last reached a new low.
type stallWatch struct {
	f, gnorm    float64
	idle, still int // steps without a new low; those of them in a row that hardly moved x
}

// stalling reports whether the steps only shuffle rounding errors about. The rounding-floor
// rule can accept such steps for ever. ‖g‖ does not fall steadily in CG, so steps that
// still move x get a long time to show progress.
func (s *Solver) stalling() bool {
	const stillLimit, idleLimit = 20, 2000
	w := &s.watch
	if s.k == 0 {
		return false
	}
	if s.f < w.f-4*eps*math.Abs(w.f) || s.gnorm < w.gnorm {
		*w = stallWatch{f: min(s.f, w.f), gnorm: min(s.gnorm, w.gnorm)}
		return false
	}
	w.idle++
	w.still++
	if !s.withinRounding(s.state.Alpha * math.Sqrt(s.state.DD)) {
		w.still = 0
	}
	return w.still >= stillLimit || w.idle >= idleLimit+2*s.problem.N
}

// slowEnding looks for the reason that a run has reached its limit, or makes no progress.
func (s *Solver) slowEnding(cause ending) ending {
	switch {
	case s.options.Search.Unconditional() && s.overshoots():
		return tooLong
	case s.options.Search.Unconditional(): // no search has judged its directions or its scaling
		return cause
	case cause == noProgress && s.mayBreakArmijo() && s.fallsAlongGradient():
		return s.jamOr(looseTests)
	case cause == noProgress:
		return s.jamOr(s.badScalingOr(cause))
	}
	return s.jamOr(cause)
}

// overshoots reports whether the steps have left f above its start, or have long moved x about with no new low.
func (s *Solver) overshoots() bool {
	const long = 100
	swinging := s.watch.still == 0 && s.watch.idle >= long && s.gnorm > 1e-6*s.start.gnorm
	return swinging || s.f-s.start.f > maxNoise*s.magnitude()
}

// cosine is that of the angle between the last direction and −g.
func (s *Solver) cosine() float64 {
	return -s.state.PD / math.Sqrt(s.state.PP) / math.Sqrt(s.state.DD)
}

// jamOr returns jam if the run is slow by the fault of its direction, and otherwise cause. A jammed direction
// lies almost across the slope and leaves the gradient as it was, while a step along −g would still lower f.
func (s *Solver) jamOr(cause ending) ending {
	lostItsWay := s.k > 0 && !s.method.Rival() && s.cosine() < 0.05 && s.state.YY < 0.1*s.state.GG
	if lostItsWay && s.fallsAlongGradient() {
		return jam
	}
	return cause
}

// fallsAlongGradient reports whether some step along −g lowers f by more than rounding.
func (s *Solver) fallsAlongGradient() bool {
	// These values only choose the message, so they are not counted.
	for length := s.size; length > eps*s.size; length /= 10 {
		addScaled(s.ray.xt, s.ray.x, -length/s.gnorm, s.g)
		if s.f-s.ray.objective.Value(s.ray.xt) > 16*s.noise*s.magnitude() {
			return true
		}
	}
	return false
}

// badScalingOr returns badScaling if f falls plainly once each variable moves in proportion to its size,
// and otherwise cause. A variable of 1e-16 fills all of g, so that no step along g can move one of 1000.
func (s *Solver) badScalingOr(cause ending) ending {
	x, trial := s.ray.x, s.ray.xt
	steepest := math.Abs(s.scaledSlope(s.steepestVariable()))
	// These values only choose the message, so they are not counted.
	for share := 1.0; share > 1e-8 && steepest > 0; share /= 10 {
		for i := range x {
			trial[i] = x[i] - share*sizeOf(x[i])*s.scaledSlope(i)/steepest
		}
		if s.f-s.ray.objective.Value(trial) > 100*maxNoise*s.magnitude() {
			return badScaling
		}
	}
	return cause
}

// scaledSlope is the change in f for a change of variable i by its own size.
func (s *Solver) scaledSlope(i int) float64 { return s.g[i] * sizeOf(s.ray.x[i]) }

func (s *Solver) steepestVariable() (steepest int) {
	for i := range s.g {
		if math.Abs(s.scaledSlope(i)) > math.Abs(s.scaledSlope(steepest)) {
			steepest = i
		}
	}
	return steepest
}

func sizeOf(coordinate float64) float64 { return cmp.Or(math.Abs(coordinate), 1) }

// withinRounding reports whether a move of that length is lost among the last digits of x.
func (s *Solver) withinRounding(length float64) bool {
	return length <= 64*eps*s.metric.length(s.ray.x)
}

// endAfterFailure names the end of a run whose search failed along −g, or found no bottom.
func (s *Solver) endAfterFailure(d *Detail, lowest search.Trial) {
	last := d.Trials[len(d.Trials)-1].Alpha
	fell := s.f-lowest.F > 16*d.Task.Noise
	belowResolution := -s.slope*last <= 16*d.Task.Noise || s.withinRounding(last*math.Sqrt(s.dd))
	switch {
	case d.Outcome == search.Unbounded:
		s.end(Unbounded, fellAlongLine)
	case s.best != nil && s.best.f <= s.f && s.best.stationary:
		s.end(Converged, metBySearch)
	case s.ranAway(1e12):
		s.end(Unbounded, fellFar)
	case d.Outcome == search.NoTrial:
		s.end(SearchFailed, noTrial)
	case s.options.Search.Unconditional():
		s.end(SearchFailed, tooLong)
	case d.Outcome == search.DomainEdge:
		s.end(SearchFailed, domainEdge)
	case s.options.Search.Typed() && (fell || d.Outcome == search.OutOfTrials):
		s.end(SearchFailed, unmetTests)
	case d.Outcome == search.Collapsed && !fell, belowResolution:
		s.end(Stalled, s.badScalingOr(noResolution))
	case d.Outcome == search.OutOfTrials:
		s.end(SearchFailed, outOfTrials)
	default:
		s.end(SearchFailed, kink)
	}
}
