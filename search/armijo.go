package search

// backtrack starts from twice the expected step, so that steps can grow again, and
// shortens it until Armijo's condition holds. Each cut goes to the minimiser of the
// fitted cubic, but keeps between a tenth and a half of the step.
// Given rho, it is the textbook's search instead.
func (w *Searcher) backtrack() (sample, Outcome) {
	if rho := w.search.params[0].Value; finite(rho) {
		return w.backtrackBy(rho)
	}
	alpha := w.task.Guess
	if !w.task.TryGuess {
		alpha *= 2
	}
	alpha = min(max(alpha, 16*w.line.Resolution(0)), w.farthest)
	for range maxTrials {
		t := w.try(alpha)
		if decrease, sound := w.search.judge(w.task, t); decrease != TooHigh && sound {
			return t, found(decrease == Floor)
		}
		next := alpha / 10
		if t.usable() {
			next = clamp(w.fit(w.origin(), alpha, t), next, alpha/2)
		}
		if w.tight(0, next) {
			return w.failAt(t)
		}
		alpha, w.phase = next, Backtrack
	}
	return w.fail(OutOfTrials)
}

// halve is the search of Grippo, Lampariello and Lucidi, "A Nonmonotone Line Search Technique for
// Newton's Method". Task.Rise carries their largest recent value.
func (w *Searcher) halve() (sample, Outcome) { return w.backtrackBy(0.5) }

// backtrackBy tries α, ρα, ρ²α, … until Armijo's condition holds. It never begins with a step too short to move x.
func (w *Searcher) backtrackBy(rho float64) (sample, Outcome) {
	alpha := min(max(w.task.Guess, 16*w.line.Resolution(0)), w.farthest)
	for len(w.trials) < maxSlowTrials {
		t := w.try(alpha)
		if side, outcome := w.place(t); side == accepted {
			return t, outcome
		}
		alpha, w.phase = rho*alpha, Backtrack
		if w.tight(0, alpha) {
			return w.failAt(t)
		}
	}
	return w.fail(OutOfTrials)
}
