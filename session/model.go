package session

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"cglab/funcs"
	"cglab/methods"
)

// maxModelN is the most variables for which there is a Model.
const maxModelN = 200

// Model is the quadratic that f resembles at the minimiser x* for which a run is heading. The textbook's theory
// of CG speaks of its Hessian H, and of the norm ‖v‖_H = √(vᵀHv). It never changes, so it is safe to share.
type Model struct {
	X         []float64 // x*
	F         float64   // f there
	Quadratic bool      // f is this quadratic, as far as some points far apart can show

	// The spectrum is in z under a preconditioner.
	Eigenvalues []float64 // rising
	Kappa       float64   // the largest over the smallest

	problem  Problem
	method   methods.Method
	options  Options
	hessian  *mat.SymDense // H, in x
	toAxes   *mat.Dense    // takes v to its parts along the eigenvectors, scaled so that their length is ‖v‖_H
	distance float64       // ‖x_0 − x*‖_H
}

// NoModelError says, in a plain sentence, why a run has no Model.
type NoModelError struct{ Reason string }

func (e *NoModelError) Error() string { return e.Reason }

// NewModel makes the run, finishes it with Newton steps, and measures the Hessian there. None of that is counted
// in any run. Its error is a *NoModelError if there is no such minimiser, and ctx's if that ends first.
func NewModel(ctx context.Context, problem Problem, method methods.Method, options Options) (*Model, error) {
	if problem.N > maxModelN {
		return nil, &NoModelError{fmt.Sprintf("The Hessian is worked out only for n ≤ %d, and n is %d.", maxModelN, problem.N)}
	}
	solver, err := NewSolver(problem, method, options)
	if err != nil {
		return nil, err
	}
	m := &Model{problem: problem, method: method, options: options}
	objective := cancellable{ctx, solver.ray.objective}
	if m.X, err = minimiser(objective, problem, solver.Solve(ctx)); err == nil {
		err = m.measure(objective, solver.metric)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

// cancellable is an objective that has no value once ctx has ended, which cuts short whatever uses it.
type cancellable struct {
	ctx context.Context
	funcs.Objective
}

func (c cancellable) ValueGrad(x, g []float64) float64 {
	if c.ctx.Err() == nil {
		return c.Objective.ValueGrad(x, g)
	}
	for i := range g {
		g[i] = math.NaN()
	}
	return math.NaN()
}

// minimiser finishes a run with Newton steps.
func minimiser(objective cancellable, problem Problem, r Result) ([]float64, error) {
	switch {
	case r.Status == BadStart:
		return nil, &NoModelError{"The run has no minimiser to head for: f or its gradient is not finite at the start."}
	case r.Status == Converged && r.ending != smallChange: // Newton's steps would leave a saddle, though the run does not
		if kind := curvatureAt(objective, r.X).kind(); kind == Saddle || kind == Maximum {
			return nil, &NoModelError{"The run ends at a " + string(kind) + ", so the Hessian there is not positive definite."}
		}
	}
	if r.Status != Unbounded {
		if x := problem.settle(objective, r.X); x != nil {
			return x, nil
		}
	}
	return nil, &NoModelError{"There is no minimiser: f seems to have no lower bound."}
}

// measure fills in the model at m.X.
func (m *Model) measure(objective funcs.Objective, w metric) error {
	n, here := len(m.X), curvatureAt(objective, m.X)
	notDefinite := &NoModelError{"The Hessian is not positive definite where the run is heading: f is flat there in some direction, or is not smooth."}
	if here.kind() != Minimum {
		return notDefinite
	}
	m.F, m.Quadratic = objective.Value(m.X), isQuadratic(objective, m.X, m.problem.Start())
	step := float64(hessianStep)
	if m.Quadratic {
		step = 1 // any difference is exact, and a long one loses least to rounding
	}
	m.hessian = hessian(objective, m.X, gradient(objective, m.X), step)
	roots, vectors := rootsOf(m.hessian, w)
	if roots == nil {
		return notDefinite
	}
	m.Eigenvalues, m.toAxes = floats.MulTo(make([]float64, n), roots, roots), mat.NewDense(n, n, nil)
	m.Kappa = m.Eigenvalues[n-1] / m.Eigenvalues[0]
	m.toAxes.Apply(func(e, i int, v float64) float64 { return roots[e] * v / math.Sqrt(w.inverse(i)) }, vectors.T())
	m.distance = floats.Norm(m.alongAxes(m.offset(m.problem.Start())), 2)
	if left := floats.Norm(m.alongAxes(here.newtonStep()), 2); left > 1e-6*max(m.distance, floats.Norm(m.alongAxes(m.X), 2)) {
		return &NoModelError{"Newton's method found no minimiser beyond the run's last point."}
	}
	return nil
}

// rootsOf returns the rising square roots of the eigenvalues of h in z, and the eigenvectors; or nil if h is not positive
// definite. They are the singular values of its Cholesky factor, which keep their digits when h is badly scaled.
func rootsOf(h *mat.SymDense, w metric) (roots []float64, vectors *mat.Dense) {
	var cholesky mat.Cholesky
	if !finite(mat.Sum(h)) || !cholesky.Factorize(h) {
		return nil, nil
	}
	var factor mat.Dense
	factor.Apply(func(_, i int, v float64) float64 { return v * math.Sqrt(w.inverse(i)) }, cholesky.RawU())
	var svd mat.SVD
	if !svd.Factorize(&factor, mat.SVDThinV) {
		return nil, nil
	}
	roots, vectors = svd.Values(nil), &mat.Dense{}
	svd.VTo(vectors)
	slices.Reverse(roots)
	for i := range roots {
		slices.Reverse(vectors.RawRowView(i))
	}
	if roots[0] == 0 {
		return nil, nil
	}
	return roots, vectors
}

// isQuadratic reports whether the gradient is linear along some long lines round the minimiser and the start.
func isQuadratic(objective funcs.Objective, minimiser, start []float64) bool {
	const lines, share = 4, 0.3
	random, from := rand.New(rand.NewPCG(1, 2)), start
	for range lines {
		to, between := make([]float64, len(start)), make([]float64, len(start))
		for i, x := range minimiser {
			to[i] = x + (4*random.Float64()-2)*max(1, math.Abs(x), math.Abs(x-start[i]))
			between[i] = from[i] + share*(to[i]-from[i])
		}
		a, b := gradient(objective, from), gradient(objective, to)
		rounding := 1e-13 * (floats.Norm(a, 2) + floats.Norm(b, 2))
		for i, g := range gradient(objective, between) {
			bend := math.Abs(g - a[i] - share*(b[i]-a[i]))
			if !finite(rounding) || !(bend <= 1e-10*(math.Abs(a[i])+math.Abs(b[i]))+rounding) {
				return false
			}
		}
		from = to
	}
	return true
}
