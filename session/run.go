package session

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"cglab/methods"
	"cglab/search"
)

// Run is a solver that remembers. It keeps a small record of each step and a bounded
// set of checkpoints, from which it replays a step whose vectors are wanted again.
// One goroutine may Advance it while others Inspect it.
type Run struct {
	solver *Solver
	steps  []Step

	saving      sync.Mutex
	checkpoints []checkpoint // at each multiple of stride
	stride      int

	replaying sync.Mutex
	cursor    *Solver // where the last replay stopped, so that stepping on is one step
}

// checkpoint is a solver between two steps: its progress, its guide, and x, g, d, the previous gradient and the recent values of f.
type checkpoint struct {
	progress
	values, slopes int
	guide          guide
	vectors        []float64
}

// NewRun returns a run at k = 0.
func NewRun(problem Problem, method methods.Method, options Options) (*Run, error) {
	if err := options.CheckRemembered(); err != nil {
		return nil, err
	}
	solver, err := NewSolver(problem, method, options)
	if err != nil {
		return nil, err
	}
	return &Run{solver: solver, stride: 16}, nil
}

// Done reports whether the run has ended.
func (r *Run) Done() bool { return r.solver.Done() }

// Result returns the outcome so far.
func (r *Run) Result() Result { return r.solver.Result() }

// Steps returns the records so far, for k = 0, 1, …. Later steps do not change them.
func (r *Run) Steps() []Step { return slices.Clip(r.steps) }

// Advance takes a step, as Solver.Step does, and remembers it.
func (r *Run) Advance() *Detail {
	if r.Done() {
		return r.solver.Step()
	}
	if k := r.solver.k; k > 0 && k%r.stride == 0 {
		r.save()
	}
	d := r.solver.Step()
	r.steps = append(r.steps, d.Step)
	return d
}

// save adds a checkpoint. When there are too many, it drops every other one.
func (r *Run) save() {
	const budget, most = 1 << 23, 64 // numbers in all, and checkpoints
	s := r.solver
	room := min(most, budget/(4*s.problem.N+s.guide.size()))
	r.saving.Lock()
	defer r.saving.Unlock()
	if len(r.checkpoints) >= room {
		r.stride *= 2
		r.checkpoints = slices.DeleteFunc(r.checkpoints, func(c checkpoint) bool { return c.k%r.stride != 0 })
	}
	if room > 0 && s.k%r.stride == 0 {
		r.checkpoints = append(r.checkpoints,
			checkpoint{s.progress, s.ray.values, s.ray.slopes, s.guide.clone(), join(s.ray.x, s.g, s.ray.d, s.ray.gt, s.recent)})
	}
}

// Inspection is a step replayed. Its vectors are its own.
type Inspection struct {
	Detail
	// Parts holds −scale·g, β·d and θ·y in the two coordinates asked for. They add up to the formula's direction.
	// A preconditioner divides g and y by M. A rival's direction has no such parts, so the first holds all of D.
	Parts [3][2]float64

	problem Problem
}

// Inspect replays step k, and splits its direction in coordinates i and j (from 0).
// Past the run's end it gives the last step.
func (r *Run) Inspect(ctx context.Context, k, i, j int) (*Inspection, error) {
	if n := r.solver.problem.N; k < 0 || min(i, j) < 0 || max(i, j) >= n {
		return nil, fmt.Errorf("there is no step %d with coordinates %d and %d in %d variables", k, i, j, n)
	}
	r.replaying.Lock()
	defer r.replaying.Unlock()
	s, err := r.seek(k)
	if err != nil {
		return nil, err
	}
	for ctx.Err() == nil {
		var d, y [2]float64
		for c, at := range [2]int{i, j} {
			d[c], y[c] = s.ray.d[at], s.g[at]-s.ray.gt[at]
		}
		if step := s.Step(); step.K == k || s.Done() {
			in := &Inspection{Detail: *step, problem: s.problem}
			in.X, in.G, in.D, in.Trials = join(in.X), join(in.G), join(in.D), slices.Clone(in.Trials)
			in.Checks = slices.Clone(in.Checks)
			for c, at := range [2]int{i, j} {
				if w := s.metric.inverse(at); !s.method.Rival() {
					in.Parts[0][c], in.Parts[1][c], in.Parts[2][c] = -in.Scale*w*in.G[at], in.Beta*d[c], in.Theta*w*y[c]
				} else if in.D != nil {
					in.Parts[0][c] = in.D[at]
				}
			}
			return in, nil
		}
	}
	return nil, ctx.Err()
}

// seek puts the cursor at the latest known place that is not past step k.
func (r *Run) seek(k int) (*Solver, error) {
	var from checkpoint
	r.saving.Lock()
	for _, c := range r.checkpoints {
		if c.k <= k {
			from = c
		}
	}
	r.saving.Unlock()

	s, live := r.cursor, r.solver
	if s != nil && !s.Done() && from.k <= s.k && s.k <= k {
		return s, nil
	}
	if s == nil || from.k == 0 {
		var err error
		s, err = newSolver(live.problem, live.method, live.options, live)
		if err != nil {
			return nil, err
		}
	}
	if from.k > 0 {
		s.progress, s.ray.values, s.ray.slopes = from.progress, from.values, from.slopes
		s.guide = from.guide.clone()
		for i, v := range [][]float64{s.ray.x, s.g, s.ray.d, s.ray.gt, s.recent} {
			copy(v, from.vectors[i*len(s.g):])
		}
	}
	r.cursor = s
	return s, nil
}

// Line returns φ along the step's direction, for one goroutine. Its evaluations are not counted.
func (in *Inspection) Line() (search.Line, error) {
	if in.D == nil {
		return nil, fmt.Errorf("step %d made no search", in.K)
	}
	objective, err := in.problem.objective()
	n := in.problem.N
	return &ray{objective: objective, x: in.X, d: in.D, xt: make([]float64, n), gt: make([]float64, n)}, err
}
