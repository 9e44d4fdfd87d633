package session

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"cglab/funcs"
	"cglab/methods"
)

// curvature is the Hessian at a point, scaled to a unit diagonal. That keeps the signs
// of its eigenvalues, and lets badly scaled variables show.
type curvature struct {
	objective funcs.Objective
	x, scale  []float64
	values    []float64 // the eigenvalues, rising; nil if the Hessian is not finite
	vectors   *mat.Dense
}

func curvatureAt(objective funcs.Objective, x []float64) curvature {
	h := hessian(objective, x, gradient(objective, x), hessianStep)
	c := curvature{objective: objective, x: x, scale: make([]float64, len(x))}
	for i := range c.scale {
		c.scale[i] = 1 / math.Sqrt(math.Abs(h.At(i, i)))
		if !finite(c.scale[i]) {
			c.scale[i] = 1
		}
	}
	c.values, c.vectors = eigen(h, c.scale)
	return c
}

// negligible reports whether an eigenvalue cannot be told from 0.
func (c curvature) negligible(value float64) bool {
	return math.Abs(value) <= 1e-11*max(-c.values[0], c.values[len(c.values)-1])
}

// newtonStep returns −H⁻¹g, with no part along a direction in which f does not bend.
func (c curvature) newtonStep() []float64 {
	g, step := gradient(c.objective, c.x), make([]float64, len(c.x))
	for e, value := range c.values {
		if c.negligible(value) {
			continue
		}
		along := 0.0
		for i := range g {
			along += c.vectors.At(i, e) * c.scale[i] * g[i]
		}
		for i := range step {
			step[i] -= along / value * c.vectors.At(i, e) * c.scale[i]
		}
	}
	return step
}

// kind names the stationary point that lies nearby.
//
// A run stops near a stationary point, not on it, and there x³ has a small positive Hessian
// just as a true minimum has. So an eigenvalue counts only if it keeps its sign and size on
// the far side of the stationary point, two Newton steps away.
func (c curvature) kind() PointKind {
	if c.values == nil {
		return Flat
	}
	beyond := make([]float64, len(c.x))
	addScaled(beyond, c.x, 2, c.newtonStep())
	there, _ := eigen(hessian(c.objective, beyond, gradient(c.objective, beyond), hessianStep/4), c.scale)

	var up, down int
	for e, other := range there {
		switch ratio := other / c.values[e]; {
		case c.negligible(c.values[e]) || !(ratio > 0.5 && ratio < 2):
		case other > 0:
			up++
		default:
			down++
		}
	}
	switch {
	case up == len(c.x):
		return Minimum
	case down == len(c.x):
		return Maximum
	case up > 0 && down > 0:
		return Saddle
	}
	return Flat
}

// settle goes on from x by Newton's method until no variable moves, or its steps run out.
// It returns nil if f seems to have no lower bound.
func (p Problem) settle(objective funcs.Objective, x []float64) []float64 {
	const mostSteps = 300
	byNewton, _ := methods.Find("newton")
	options := DefaultOptions()
	options.Tol, options.MaxIter = 0, mostSteps
	finish, err := NewSolver(Problem{Func: p.Func, N: p.N, X0: x}, byNewton, options)
	if err != nil {
		return nil // x has overflowed
	}
	finish.ray.objective = objective
	start := p.Start()
	// Near x_i = 0 the digits never run out, so the whole way from the start gives the scale.
	stillMoves := func(d *Detail) bool {
		for i, x := range d.X {
			if math.Abs(d.Alpha*d.D[i]) > 1e-14*max(math.Abs(x), math.Abs(x-start[i])) {
				return true
			}
		}
		return false
	}
	for d := finish.Step(); d.Taken && stillMoves(d); {
		d = finish.Step()
	}
	if finish.status == Unbounded {
		return nil
	}
	return slices.Clone(finish.ray.x)
}
