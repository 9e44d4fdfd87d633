package session

import (
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/search"
)

// Solver takes one method through one problem, a step at a time. It is the only solver
// loop, so a set-up gives the same iterates however it is driven. It keeps five vectors.
type Solver struct {
	problem Problem
	method  methods.Method
	options Options

	progress
	g        []float64 // and the ray holds x, d, and the previous gradient in gt
	ray      ray
	searcher search.Searcher
	detail   Detail
}

// progress is all of a solver's state but its vectors, so that a copy of it is cheap.
type progress struct {
	k        int
	f, gnorm float64
	state    methods.State
	counts   Counts // but the ray counts the evaluations
	worst    float64

	slope, dd   float64 // gᵀd and dᵀd of the direction in hand
	strongWolfe bool    // every step since the last restart met the strong curvature condition
	quadratic   bool    // the last line was close to a parabola
	noise       float64 // the relative rounding error of f
	size        float64 // at least ‖x‖, and at least 1

	start   landmark
	watch   stallWatch
	spare   *landmark // the lowest point seen by a failed search, if any; never changed in place
	status  Status
	ending  ending
	seconds float64
}

// landmark is a point worth remembering.
type landmark struct {
	f, gnorm, size float64
	x              []float64
}

// NewSolver evaluates the start and returns a solver at k = 0.
func NewSolver(problem Problem, method methods.Method, options Options) (*Solver, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	s, err := blankSolver(problem, method, options)
	if err != nil {
		return nil, err
	}
	problem.fillStart(s.ray.x)
	began := time.Now()
	s.f = s.ray.objective.ValueGrad(s.ray.x, s.g)
	s.ray.values, s.ray.slopes = 1, 1
	s.state = methods.State{GG: dot(s.g, s.g), F: s.f, N: float64(problem.N), Delta: options.Delta, Sigma: options.Sigma}
	s.gnorm = norm(s.g, s.state.GG)
	s.size = max(1, norm(s.ray.x, dot(s.ray.x, s.ray.x)))
	s.start = landmark{f: s.f, size: s.size}
	s.watch = stallWatch{f: s.f, gnorm: s.gnorm}
	s.noise = 4 * eps * (s.state.N + 4) // as for a sum of n terms
	s.status, s.worst = Running, math.NaN()
	s.strongWolfe = s.options.Search.Curvature.ImpliesStrong()
	s.seconds = time.Since(began).Seconds()
	return s, nil
}

func blankSolver(problem Problem, method methods.Method, options Options) (*Solver, error) {
	objective, err := problem.objective()
	if err != nil {
		return nil, err
	}
	n := problem.N
	store := make([]float64, 5*n)
	vector := func(i int) []float64 { return store[i*n : (i+1)*n : (i+1)*n] }
	return &Solver{
		problem: problem, method: method, options: options, g: vector(0),
		ray: ray{objective: objective, x: vector(1), d: vector(2), xt: vector(3), gt: vector(4)},
	}, nil
}

// Done reports whether the run has ended.
func (s *Solver) Done() bool { return s.status != Running }

// Step forms the direction at the current iterate, searches along it and moves. It returns
// the record of the iterate that it left, or of the last one once the run has ended.
// The record and its vectors belong to the solver, and hold until the next call.
func (s *Solver) Step() *Detail {
	d := &s.detail
	if s.Done() {
		return d
	}
	d.Step = Step{}
	d.K, d.F, d.GNorm, d.Counts = s.k, s.f, s.gnorm, s.counts
	d.FEvals, d.GEvals = s.ray.values, s.ray.slopes
	d.X, d.G, d.D, d.Trials, d.State = s.ray.x, s.g, nil, nil, s.state
	worst := s.worst
	if s.shouldStop() || !s.direct(d) {
		return d
	}
	t := s.search(d)
	if !d.Outcome.OK() && d.Outcome != search.Unbounded && !d.steepest() {
		s.keepIfLowest(t)
		s.restart(d, methods.Retry)
		t = s.search(d)
	}
	if !d.Outcome.OK() {
		s.counts, s.worst = d.Counts, worst // the totals are of the steps taken
		s.keepIfLowest(t)
		s.endAfterFailure(d, t)
		return d
	}
	d.Taken, d.Alpha, d.Floor = true, t.Alpha, d.Outcome == search.FoundAtFloor
	s.move(t)
	return d
}

// steepest reports whether the direction is along −g already.
func (s *Step) steepest() bool { return s.Restart != methods.NoRestart || s.Beta == 0 && s.Theta == 0 }

// Solve steps until the run ends or ctx is done, and returns the result.
func (s *Solver) Solve(ctx context.Context) Result {
	began, stop := time.Now(), ctx.Done()
	for !s.Done() && (stop == nil || ctx.Err() == nil) {
		s.Step()
	}
	s.seconds += time.Since(began).Seconds()
	return s.Result()
}

// Result returns the outcome so far. Its X belongs to the solver until the run has ended.
func (s *Solver) Result() Result {
	r := Result{
		Method: s.method.Name(), Status: s.status, Iterations: s.k, Counts: s.counts,
		WorstRatio: s.worst, Seconds: s.seconds, F: s.f, GNorm: s.gnorm, X: s.ray.x,
	}
	r.FEvals, r.GEvals = s.ray.values, s.ray.slopes
	if best := s.spare; best != nil && (s.ending == metBySearch || s.status != Converged && best.f < s.f) {
		r.F, r.GNorm, r.X = best.f, best.gnorm, best.x
	}
	r.Message = s.message(&r)
	return r
}

// direct judges the formula's direction and puts the one to search in d.
// It returns false if the run ends instead.
func (s *Solver) direct(d *Detail) bool {
	slack := 0.0
	if d.Directed = true; s.k == 0 {
		d.Ratio = s.method.Gamma() - 1
	} else {
		d.Beta, d.Theta = s.method.Coefficients(&s.state)
		d.Ratio, slack = s.state.Ratio(d.Beta, d.Theta)
	}
	if s.k > 0 && !(inRange(s.state.GG) && inRange(s.state.PP)) {
		d.Ratio = math.NaN() // the products have overflowed or underflowed
	}
	sound := finite(d.Ratio) && finite(slack)
	s.judge(d, slack, sound)
	if s.k == 0 {
		s.steepestDescent(-d.Ratio)
		return true
	}

	due := s.options.Restart.Due(&s.state)
	cause := due
	switch {
	case !sound:
		cause = methods.NonFinite
	case d.Ratio >= -min(slack, 1e-10): // a ratio that is 0 but for rounding is no descent
		cause = methods.Ascent
	case due == methods.NoRestart:
		s.slope, s.dd = combine(s.ray.d, s.g, s.ray.gt, d.Beta, d.Theta)
		if !inRange(s.dd) {
			cause = methods.NonFinite
		} else if s.slope >= 0 {
			cause = methods.Retry // the formula descends, but d is so long that rounding hides it
		}
	}
	if cause == methods.Ascent && s.options.StopOnAscent {
		// A direction that a scheduled restart discards anyway is no reason to stop.
		if cause = due; due == methods.NoRestart {
			s.end(NotDescent, uphill)
			return false
		}
	}
	if cause != methods.NoRestart {
		s.restart(d, cause)
	}
	return true
}

// judge holds the formula's own direction against its theorem.
func (s *Solver) judge(d *Detail, slack float64, sound bool) {
	if !sound {
		d.NoClaim = "gave a direction that is not finite"
		return
	}
	if !(d.Ratio <= s.worst) {
		s.worst = d.Ratio
	}
	if d.Band, d.NoClaim = s.method.Claim(&s.state, s.strongWolfe); d.NoClaim != "" {
		return
	}
	s.counts.Claims++
	if d.Verdict = methods.OK; !d.Band.Holds(d.Ratio, slack) {
		d.Verdict = methods.Violated
		s.counts.Violations++
	}
}

func (s *Solver) restart(d *Detail, cause methods.Cause) {
	d.Restart = cause
	s.counts.Restarts++
	s.strongWolfe = s.options.Search.Curvature.ImpliesStrong()
	s.steepestDescent(1)
}

// steepestDescent sets d = −share·g, or a unit vector that way if ‖g‖² is out of range.
func (s *Solver) steepestDescent(share float64) {
	if inRange(s.state.GG) {
		floats.ScaleTo(s.ray.d, -share, s.g)
	} else {
		for i, g := range s.g {
			s.ray.d[i] = -g / s.gnorm
		}
	}
	s.slope, s.dd = dot(s.g, s.ray.d), dot(s.ray.d, s.ray.d)
}

func (s *Solver) search(d *Detail) search.Trial {
	length := math.Sqrt(s.dd)
	task, magnitude := &d.Task, s.magnitude()
	task.F, task.Slope, task.Quadratic, task.Scale = s.f, s.slope, s.quadratic, s.size/length
	task.Delta, task.Sigma, task.Strict = s.options.Delta, s.options.Sigma, s.options.Strict
	task.Noise, task.MaxNoise = s.noise*magnitude, maxNoise*magnitude
	if task.TryGuess = s.k == 0 && s.options.FirstStep > 0; task.TryGuess {
		task.Guess = s.options.FirstStep
	} else {
		task.Guess = s.guess(length)
	}
	t, outcome := s.searcher.Run(s.options.Search, &s.ray, task)
	if task.Noise > s.noise*magnitude {
		s.noise = task.Noise / magnitude
	}
	d.D, d.Trials, d.Outcome = s.ray.d, s.searcher.Trials(), outcome
	return t
}

// guess returns the step expected along a direction of that length.
func (s *Solver) guess(length float64) float64 {
	if last := &s.state; s.k > 0 {
		// Expect the curvature of the last line or, if it had none, the same first-order decrease.
		if alpha := -s.slope / s.dd * last.Alpha * (last.DD / last.DY); alpha > 0 && finite(alpha) {
			return alpha
		}
		if alpha := last.Alpha * last.PD / s.slope; alpha > 0 && finite(alpha) {
			return alpha
		}
	}
	return max(1, 1e-6*s.size) / length // a step of length 1, unless x is so large that it would be lost
}

// maxNoise is the largest relative error of f that is put down to rounding, however its values scatter.
const maxNoise = 1e-10

// magnitude is the size that the rounding errors of f go by. Terms can cancel to an f
// near 0 and keep their errors, so f counts as no smaller than 1, unless it began so.
func (s *Solver) magnitude() float64 { return max(math.Abs(s.f), min(1, math.Abs(s.start.f))) }

// move makes the search's last trial the current iterate. The old x and g stay intact
// in the spare vectors until the next step.
func (s *Solver) move(t search.Trial) {
	r, st := &s.ray, &s.state
	r.x, r.xt = r.xt, r.x
	s.g, r.gt = r.gt, s.g
	s.k++
	st.PP, st.PD, st.DD, st.GD = st.GG, s.slope, s.dd, t.Slope
	st.Alpha, st.FPrev, st.F, st.K = t.Alpha, s.f, t.F, float64(s.k)
	gather(st, s.g, r.gt, r.d)

	// On a parabola the trapezoid rule gives the change in f exactly.
	trapezoid := t.Alpha * (s.slope + t.Slope) / 2
	s.quadratic = math.Abs(t.F-s.f-trapezoid) <= 0.1*math.Abs(trapezoid)+s.detail.Task.Noise
	s.strongWolfe = s.strongWolfe && math.Abs(t.Slope) <= -s.options.Sigma*s.slope
	s.f, s.gnorm = t.F, norm(s.g, st.GG)

	// Adding up the steps bounds ‖x‖ for free; a pass now and then keeps the bound close.
	if s.size += t.Alpha * math.Sqrt(s.dd); s.k%16 == 0 || s.options.Search.Curvature == search.Zero {
		s.size = max(1, norm(r.x, dot(r.x, r.x)))
	}
}

// keepIfLowest remembers the best point of a failed search, unless a lower one is known.
func (s *Solver) keepIfLowest(t search.Trial) {
	if t.F >= s.f || s.spare != nil && t.F >= s.spare.f {
		return
	}
	f, _ := s.ray.ValueSlope(t.Alpha)
	s.spare = &landmark{f: f, gnorm: floats.Norm(s.ray.gt, 2), x: slices.Clone(s.ray.xt)}
}
