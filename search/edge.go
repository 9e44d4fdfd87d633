package search

import "math"

// edge solves φ′(α) = at·σ·|φ′(0)|. It is for watching a theorem at the limit of its
// hypothesis, not for solving. If Armijo's condition fails first, it stops where that does.
func (w *Searcher) edge() (sample, Outcome) {
	const precision = 1e-9
	allowed := -w.task.Sigma * w.task.Slope
	target := w.search.params[0].Value * allowed
	lo, hi, alpha := w.origin(), sample{Alpha: math.Inf(1)}, w.task.Guess
	previous, nearest := lo, lo
	var pace pace
	for len(w.trials) < maxSlowTrials {
		t := w.try(min(alpha, w.farthest))
		side, outcome := w.place(t)
		if side == accepted && math.Abs(t.Slope-target) <= precision*allowed {
			return t, outcome
		}
		if side == accepted && (nearest.Alpha == 0 || math.Abs(t.Slope-target) < math.Abs(nearest.Slope-target)) {
			nearest = t
		}
		if side == tooLong || t.Slope > target {
			hi = t
		} else {
			lo = t
		}
		if lo.Alpha >= w.farthest {
			break
		}
		if finite(hi.Alpha) && (w.tight(lo.Alpha, hi.Alpha) || nearest.Alpha > 0 && hi.Alpha-lo.Alpha <= 1e-3*precision*hi.Alpha) {
			break
		}
		alpha = w.doubleOrHalve(lo, hi)
		switch next := secant(previous, t, target); {
		case !(next > lo.Alpha && next < hi.Alpha):
		case !finite(hi.Alpha) && len(w.trials) < 8:
			alpha = min(next, 10*lo.Alpha)
		case finite(hi.Alpha) && !pace.slow(lo, hi):
			alpha, w.phase = next, Zoom
		}
		previous = t
	}
	return w.endAtEdge(nearest, lo, hi)
}

// endAtEdge takes the acceptable trial whose slope came nearest to the target, if there was one.
func (w *Searcher) endAtEdge(nearest, lo, hi sample) (sample, Outcome) {
	switch {
	case nearest.Alpha > 0:
		if w.last().Alpha != nearest.Alpha {
			w.phase = Settle
			nearest = w.try(nearest.Alpha)
		}
		_, outcome := w.place(nearest)
		return nearest, outcome
	case lo.Alpha >= w.farthest:
		return w.fail(Unbounded)
	case len(w.trials) >= maxSlowTrials:
		return w.fail(OutOfTrials)
	}
	return w.failAt(hi)
}
