package session

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func times(a mat.Matrix, v []float64) []float64 {
	product := make([]float64, len(v))
	mat.NewVecDense(len(v), product).MulVec(a, mat.NewVecDense(len(v), v))
	return product
}

func (m *Model) offset(x []float64) []float64    { return floats.SubTo(make([]float64, len(x)), x, m.X) }
func (m *Model) alongAxes(v []float64) []float64 { return times(m.toAxes, v) }

// ErrorParts returns how much of the error at x lies along each eigenvector. Their squares add up to that of a step's Error.
func (m *Model) ErrorParts(x []float64) []float64 {
	parts := m.alongAxes(m.offset(x))
	for e, part := range parts {
		parts[e] = math.Abs(part) / m.distance
	}
	return parts
}

// CGBound is the most that the error of CG can be after k exact steps on a quadratic.
func (m *Model) CGBound(k int) float64 {
	root := math.Sqrt(m.Kappa)
	return 2 * math.Pow((root-1)/(root+1), float64(k))
}

// SteepestBound is the same for steepest descent.
func (m *Model) SteepestBound(k int) float64 { return math.Pow((m.Kappa-1)/(m.Kappa+1), float64(k)) }

// ModelStep is a step as a Model sees it. A value that the step lacks is NaN.
type ModelStep struct {
	Error     float64 // ‖x − x*‖_H/‖x_0 − x*‖_H; NaN if the run starts at x*
	Conjugacy float64 // d_kᵀH·d_(k−1)/(‖d_k‖_H·‖d_(k−1)‖_H), which is 0 for conjugate directions
}

// Follow returns what measures a run's steps. It must be given each of them, in order. A nil Model measures nothing.
func (m *Model) Follow() func(*Detail) ModelStep {
	var last []float64
	return func(d *Detail) ModelStep {
		step := ModelStep{math.NaN(), math.NaN()}
		if m == nil {
			return step
		}
		step.Error = floats.Norm(m.alongAxes(m.offset(d.X)), 2) / m.distance
		if d.Taken {
			unit := m.alongAxes(d.D)
			floats.Scale(1/floats.Norm(unit, 2), unit)
			if last != nil {
				step.Conjugacy = max(-1, min(floats.Dot(unit, last), 1))
			}
			last = unit
		}
		return step
	}
}

// Steps makes the model's run again, and measures its steps k = 0, 1, ….
func (m *Model) Steps(ctx context.Context) (steps []ModelStep, err error) {
	solver, err := NewSolver(m.problem, m.method, m.options)
	for measure := m.Follow(); err == nil && !solver.Done(); err = ctx.Err() {
		steps = append(steps, measure(solver.Step()))
	}
	return steps, err
}

// Stretch is the map from x to u = H^½(x − x*). It turns the model's contours into circles round 0,
// and conjugate directions into ones at right angles.
type Stretch struct {
	centre            []float64
	forward, backward mat.Dense
}

// Stretch returns the map for the different coordinates listed, from 0, or for all if none is. With only some,
// H is the Hessian of the slice through x*: its contours still become circles, but a path need not lie in it.
func (m *Model) Stretch(coordinates ...int) *Stretch {
	if len(coordinates) == 0 {
		for i := range m.X {
			coordinates = append(coordinates, i)
		}
	}
	var h mat.SymDense
	h.SubsetSym(m.hessian, coordinates)
	roots, vectors := rootsOf(&h, nil) // any part of H is positive definite too
	s, inverses := &Stretch{}, make([]float64, len(roots))
	for e, i := range coordinates {
		s.centre, inverses[e] = append(s.centre, m.X[i]), 1/roots[e]
	}
	s.forward.Product(vectors, mat.NewDiagDense(len(roots), roots), vectors.T())
	s.backward.Product(vectors, mat.NewDiagDense(len(roots), inverses), vectors.T())
	return s
}

// To returns u for a point x, given by the coordinates of the Stretch.
func (s *Stretch) To(x ...float64) []float64 {
	return times(&s.forward, floats.SubTo(make([]float64, len(x)), x, s.centre))
}

// From is the inverse of To.
func (s *Stretch) From(u ...float64) []float64 {
	x := times(&s.backward, u)
	floats.Add(x, s.centre)
	return x
}
