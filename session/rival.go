package session

import (
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"cglab/methods"
)

// rivalKind is how the solver runs one of methods.Rivals.
type rivalKind struct {
	// newtonLike says that α = 1 is the natural step along its direction, so a loose search that starts there suits it.
	newtonLike bool
	brings     func() own // its own settings, unless it is given others
	mostN      func(params []methods.Param) int
	start      func(params []methods.Param, n int) guide
}

// The set-up's restarts are meant for CG, and would only hamper a rival.
var (
	noRestarts  = ownOnce("restart=none")
	looseSearch = ownOnce("restart=none:sigma=0.9:first-trial=one")
	noSearch    = ownOnce("restart=none:search=fixed")
)

func ownOnce(text string) func() own {
	return sync.OnceValue(func() own {
		settings, _ := readOwn(text) // the tests show that they are read
		return settings
	})
}

func denseLimit([]methods.Param) int { return methods.MaxDenseN }

var rivalKinds = map[string]rivalKind{
	"newton":  {true, looseSearch, denseLimit, func([]methods.Param, int) guide { return memoryless(newton) }},
	"bfgs":    {true, looseSearch, denseLimit, func(_ []methods.Param, n int) guide { return &bfgs{n: n} }},
	fitMethod: {true, noSearch, denseLimit, func([]methods.Param, int) guide { return &marquardt{} }},
	"lbfgs": {
		true, looseSearch,
		func(p []methods.Param) int { return mostPairNumbers / (2 * int(p[0].Value)) },
		func(p []methods.Param, n int) guide { return &lbfgs{n: n, m: int(p[0].Value), learn: p[1].Value == 1} },
	},
	"momentum": {
		false, noRestarts,
		func([]methods.Param) int { return MaxN },
		func(p []methods.Param, _ int) guide { return momentum(p[0].Value) },
	},
}

// kindOf returns the zero kind for a CG rule, even a typed one that has a rival's name.
func kindOf(m methods.Method) rivalKind {
	if !m.Rival() {
		return rivalKind{}
	}
	return rivalKinds[m.Rule().Name]
}

// brought returns the own settings that a method has unless it is given others.
func brought(m methods.Method) own {
	if !m.Rival() {
		return own{}
	}
	return kindOf(m).brings()
}

// checkSize refuses a problem that is too large for a rival's memory.
func checkSize(m methods.Method, n int) error {
	if !m.Rival() || n <= kindOf(m).mostN(m.Params()) {
		return nil
	}
	return &FieldError{"method", fmt.Errorf("%s takes at most %d variables, but n = %d; lower n, or use a CG method or lbfgs with a small m",
		m.Name(), kindOf(m).mostN(m.Params()), n)}
}

// adopt does the rest of a rival's propose, once its direction is in s.ray.d.
func (s *Solver) adopt(d *Detail) (flaw methods.Cause) {
	none := s.method.Direction(&s.state)
	d.Scale, d.Beta, d.Theta, d.Searched = none.Scale, none.Beta, none.Theta, none
	s.slope, s.dd = dot(s.g, s.ray.d), s.metric.squares(s.ray.d)
	d.Ratio = s.slope / s.state.GG
	switch {
	case !inRange(s.dd) || !finite(s.slope):
		flaw = methods.NonFinite
	case s.slope >= 0:
		flaw = methods.Ascent
	}
	s.judge(d, flaw != methods.NonFinite, false)
	return flaw
}

// adoptSteepest proposes −g, for a rival that has learnt nothing yet.
func (s *Solver) adoptSteepest(d *Detail) (flaw methods.Cause) {
	s.steepestDescent(1)
	flaw = s.adopt(d)
	d.Searched = methods.Direction{Scale: 1}
	return flaw
}

// adoptEvenUphill is adopt for a direction that may rise, if the search takes any step.
func (s *Solver) adoptEvenUphill(d *Detail) methods.Cause {
	if flaw := s.adopt(d); flaw != methods.Ascent || !s.options.Search.Unconditional() {
		return flaw
	}
	return methods.NoRestart
}

// momentum is −g + μ·d.
func momentum(mu float64) memoryless {
	return func(s *Solver, d *Detail, _ methods.Cause) methods.Cause {
		if s.k == 0 || mu == 0 {
			return s.adoptSteepest(d)
		}
		s.metric.combine(s.ray.d, s.g, s.ray.gt, methods.Direction{Scale: 1, Beta: mu})
		return s.adoptEvenUphill(d) // the heavy ball rolls on
	}
}

// newton is −(H + τ·I)⁻¹g, with τ = 0 if H is positive definite. It follows Algorithm 3.3 of Nocedal and Wright,
// "Numerical Optimization", but begins with a smaller shift, since H may be only just indefinite.
func newton(s *Solver, d *Detail, _ methods.Cause) methods.Cause {
	n := len(s.g)
	h := hessian(counted{&s.ray}, s.ray.x, s.g, hessianStep)
	lowest, largest := math.Inf(1), 0.0 // in z
	for i := range n {
		lowest = min(lowest, h.At(i, i)*s.metric.inverse(i))
		for j := i; j < n; j++ {
			largest = max(largest, math.Abs(h.At(i, j))*math.Sqrt(s.metric.inverse(i)*s.metric.inverse(j)))
		}
	}
	if !(largest > 0 && finite(largest)) { // f does not bend here, or its Hessian cannot be measured
		return s.adoptSteepest(d)
	}
	least, shift := 1e-10*largest, 0.0
	if lowest <= 0 {
		shift = least - 2*lowest
	}
	// No eigenvalue lies below −n·largest, so this ends.
	shifted := blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: make([]float64, n*n)}
	for ; finite(shift); shift = max(4*shift, least) {
		for i := range n {
			for j := i; j < n; j++ {
				shifted.Data[i*n+j] = h.At(i, j)
			}
			shifted.Data[i*n+i] += shift / s.metric.inverse(i)
		}
		if factor, positive := lapack64.Potrf(shifted); positive {
			metric(nil).solve(s.ray.d, -1, s.g)
			lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: s.ray.d})
			return s.adopt(d)
		}
	}
	return s.adoptSteepest(d)
}

// counted is a ray's objective, with its evaluations added to the run's.
type counted struct{ ray *ray }

func (c counted) Value(x []float64) float64 {
	c.ray.values++
	return c.ray.objective.Value(x)
}

func (c counted) ValueGrad(x, g []float64) float64 {
	c.ray.values++
	c.ray.slopes++
	return c.ray.objective.ValueGrad(x, g)
}
