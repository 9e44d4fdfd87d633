package session

import (
	"cmp"
	"context"
	"math"
	"time"

	"cglab/methods"
	"cglab/search"
)

// Solver takes one method through one problem, a step at a time. It is the only solver
// loop, so a set-up gives the same iterates however it is driven. It keeps five vectors, and what its guide needs.
type Solver struct {
	problem Problem
	method  methods.Method
	options Options

	progress
	g          []float64 // and the ray holds x, d, and the previous gradient in gt
	ray        ray
	recent     []float64 // the last values of f, for a nonmonotone search
	metric     metric
	guide      guide
	fitting    fitting
	stepper    methods.Stepper
	searcher   search.Searcher
	startEvals int // the evaluations of f with g that were made before the first step
	detail     Detail
	// unwatched is set while Solve runs. No one then reads a step's checks, so only its verdict is worked out.
	unwatched bool
}

// progress is all of a solver's state but its vectors, so that a copy of it is cheap.
type progress struct {
	k        int
	f, gnorm float64
	state    methods.State
	counts   Counts // but the ray counts the evaluations
	worst    float64
	streak   methods.Streak
	history  methods.History

	slope, dd float64 // gᵀd and dᵀd of the direction in hand
	quadratic bool    // the last line was close to a parabola
	atFloor   bool    // the rounding-floor rule accepted the last step
	noise     float64 // the relative rounding error of f
	size      float64 // at least ‖x‖, or ‖z‖ under a preconditioner, and at least 1

	start   landmark
	watch   stallWatch
	best    *landmark // the lowest point seen by a failed search, or left uphill; never changed in place
	status  Status
	ending  ending
	seconds float64
}

// landmark is a point worth remembering.
type landmark struct {
	f, gnorm, size float64
	x              []float64
	stationary     bool // it meets the stopping test
}

// NewSolver evaluates the start and returns a solver at k = 0. The method's own settings override the options.
func NewSolver(problem Problem, method methods.Method, options Options) (*Solver, error) {
	return newSolver(problem, method, options, nil)
}

// newSolver takes the preconditioner from twin, a solver of the same run, unless that is nil.
func newSolver(problem Problem, method methods.Method, options Options, twin *Solver) (*Solver, error) {
	options, err := options.For(method)
	if err = cmp.Or(err, checkSize(method, problem.N), problem.checkFit(method, options)); err != nil {
		return nil, err
	}
	objective, err := problem.objective()
	if err != nil {
		return nil, err
	}
	n := problem.N
	store := make([]float64, 5*n)
	vector := func(i int) []float64 { return store[i*n : (i+1)*n : (i+1)*n] }
	s := &Solver{
		problem: problem, method: method, options: options, guide: memoryless(byRule), stepper: method.Stepper(), g: vector(0),
		ray: ray{objective: objective, x: vector(1), d: vector(2), xt: vector(3), gt: vector(4)},
	}
	if method.Rival() {
		s.guide = kindOf(method).start(method.Params(), n)
	}
	problem.fillStart(s.ray.x)
	began := time.Now()
	s.f = s.ray.objective.ValueGrad(s.ray.x, s.g)
	s.ray.values, s.ray.slopes = 1, 1
	s.state = methods.State{GG: dot(s.g, s.g), F: s.f, N: float64(problem.N), Delta: options.Delta, Sigma: options.Sigma}
	s.gnorm = norm(s.g, s.state.GG)
	if twin != nil {
		s.metric, s.ray.values, s.ray.slopes = twin.metric, twin.startEvals, twin.startEvals
	} else if err := s.precondition(); err != nil {
		return nil, err
	}
	if s.metric != nil {
		s.state.GG, _, _, _, _ = s.metric.gather(s.g, s.g, s.g)
	}
	s.startEvals, s.size = s.ray.values, max(1, s.metric.length(s.ray.x))
	s.start = landmark{f: s.f, gnorm: s.gnorm, size: s.size}
	s.watch = stallWatch{f: s.f, gnorm: s.gnorm}
	s.noise = 4 * eps * (s.state.N + 4) // as for a sum of n terms
	if memory := options.Search.Memory(); memory > 1 {
		s.recent = make([]float64, memory)
	}
	s.status, s.worst = Running, math.NaN()
	s.history = methods.NewHistory(promisedSteps(&s.options))
	s.seconds = time.Since(began).Seconds()
	return s, nil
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
	d.Searched, d.Checks = methods.Direction{}, nil
	worst := s.worst
	if s.shouldStop() || !s.direct(d) {
		return d
	}
	t := s.search(d)
	if foundNoStep := !d.Outcome.OK() && d.Outcome != search.Unbounded; foundNoStep && !d.steepest() && !s.options.Search.Unconditional() {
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
	d.Forced = d.Outcome == search.Forced
	s.keepBeforeRising(t)
	s.move(t)
	return d
}

// Solve steps until the run ends or ctx is done, and returns the result.
func (s *Solver) Solve(ctx context.Context) Result {
	began, stop := time.Now(), ctx.Done()
	s.unwatched = true
	for !s.Done() && (stop == nil || ctx.Err() == nil) {
		s.Step()
	}
	s.unwatched = false
	s.seconds += time.Since(began).Seconds()
	return s.Result()
}

// Result returns the outcome so far. Its X belongs to the solver until the run has ended.
func (s *Solver) Result() Result {
	r := Result{
		Method: s.method.Name(), Status: s.status, Iterations: s.k, Counts: s.counts,
		WorstRatio: s.worst, Seconds: s.seconds, F: s.f, GNorm: s.gnorm, X: s.ray.x, ending: s.ending,
	}
	r.FEvals, r.GEvals = s.ray.values, s.ray.slopes
	if best := s.best; best != nil && (s.ending == metBySearch || s.status != Converged && best.f < s.f) {
		r.F, r.GNorm, r.X = best.f, best.gnorm, best.x
	}
	r.Message = s.message(&r)
	return r
}

// move makes the search's last trial the current iterate. The old x and g stay intact
// in the spare vectors until the next step.
func (s *Solver) move(t search.Trial) {
	r, st := &s.ray, &s.state
	r.x, r.xt = r.xt, r.x
	s.g, r.gt = r.gt, s.g
	s.k, s.atFloor = s.k+1, s.detail.Floor
	st.PP, st.PD, st.DD, st.GD = st.GG, s.slope, s.dd, t.Slope
	st.Alpha, st.FPrev, st.F, st.K = t.Alpha, s.f, t.F, float64(s.k)
	st.GG, st.GP, st.GY, st.DY, st.YY = s.metric.gather(s.g, r.gt, r.d)
	s.history.Add(st)
	if s.mayBreakArmijo() && t.F-s.f > st.Delta*t.Alpha*s.slope+s.detail.Task.Noise {
		s.history.Demote()
	}
	if s.options.Restart.Adaptive {
		s.streak.AddNoisy(st, s.detail.Task.Noise)
	}

	// On a parabola the trapezoid rule gives the change in f exactly.
	trapezoid := t.Alpha * (s.slope + t.Slope) / 2
	s.quadratic = math.Abs(t.F-s.f-trapezoid) <= 0.1*math.Abs(trapezoid)+s.detail.Task.Noise
	squares := st.GG
	if s.metric != nil {
		squares = dot(s.g, s.g) // the stopping test stays in x
	}
	s.f, s.gnorm = t.F, norm(s.g, squares)

	// Adding up the steps bounds ‖x‖ for free; a pass now and then keeps the bound close.
	s.size += t.Alpha * math.Sqrt(s.dd)
	if s.k%16 == 0 || s.options.Search.Curvature == search.Zero {
		s.size = max(1, s.metric.length(r.x))
	}
}
