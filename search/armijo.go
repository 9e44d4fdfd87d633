package search

// backtrack starts from twice the expected step, so that steps can grow again, and
// shortens it until Armijo's condition holds. Each cut goes to the minimiser of the
// fitted cubic, but keeps between a tenth and a half of the step.
func (w *Searcher) backtrack() (Trial, Outcome) {
	alpha := w.task.Guess
	if !w.task.TryGuess {
		alpha *= 2
	}
	alpha = min(max(alpha, 16*w.line.Resolution(0)), w.farthest)
	for range maxTrials {
		t := w.try(alpha)
		if decrease, sound := w.search.Judge(w.task, t); decrease != TooHigh && sound {
			return t, found(decrease == Floor)
		}
		next := alpha / 10
		if t.usable() {
			next = clamp(w.fit(w.origin(), alpha, t), next, alpha/2)
		}
		if w.tight(0, next) {
			return w.failAt(t)
		}
		alpha = next
	}
	return w.fail(OutOfTrials)
}
