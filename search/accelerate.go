package search

// accelerate moves from the step found to the minimiser of the parabola with its slope and that at 0, as in Andrei,
// "Acceleration of Conjugate Gradient Algorithms for Unconstrained Optimization". It departs from him in going
// back to the step found if f is not finite there.
func (w *Searcher) accelerate(t sample) sample {
	alpha := t.Alpha * w.task.Slope / (w.task.Slope - t.Slope)
	if !(t.Slope > w.task.Slope && alpha > 0) || alpha == t.Alpha {
		return t
	}
	w.phase = Accelerate
	if further := w.try(alpha); further.usable() {
		return further
	}
	w.phase = Settle
	return w.try(t.Alpha)
}
