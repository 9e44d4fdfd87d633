package session

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"cglab/funcs"
	"cglab/internal/pieces"
)

const eps = 0x1p-52

// ray is the objective along x + α·d. It leaves the last point tried in xt, and its gradient in gt.
type ray struct {
	objective      funcs.Objective
	x, d, xt, gt   []float64
	values, slopes int
}

// piecewise is an objective whose terms over the coordinates [lo, hi) use no others. g is nil for the value alone.
type piecewise interface {
	Piece(x, g []float64, lo, hi int) float64
}

// fused does all of a trial's work on each piece of a long vector while that is in the cache.
// It gives the same bits as three separate passes.
func (r *ray) fused(objective piecewise, alpha float64, g []float64) (f, slope float64) {
	all := sumPieces(len(r.x), func(lo, hi int, part *sums) {
		addScaled(r.xt[lo:hi], r.x[lo:hi], alpha, r.d[lo:hi])
		if part[0] = objective.Piece(r.xt, g, lo, hi); g != nil {
			part[1] = floats.Dot(g[lo:hi], r.d[lo:hi])
		}
	})
	return all[0], all[1]
}

// inPieces returns the objective if fused can use it, and otherwise nil.
func (r *ray) inPieces() (objective piecewise) {
	if len(r.x) > pieces.Size {
		objective, _ = r.objective.(piecewise)
	}
	return objective
}

func (r *ray) Value(alpha float64) float64 {
	r.values++
	if objective := r.inPieces(); objective != nil {
		f, _ := r.fused(objective, alpha, nil)
		return f
	}
	addScaled(r.xt, r.x, alpha, r.d)
	return r.objective.Value(r.xt)
}

func (r *ray) ValueSlope(alpha float64) (f, slope float64) {
	r.values++
	r.slopes++
	if objective := r.inPieces(); objective != nil {
		return r.fused(objective, alpha, r.gt)
	}
	addScaled(r.xt, r.x, alpha, r.d)
	f = r.objective.ValueGrad(r.xt, r.gt)
	return f, dot(r.gt, r.d)
}

func (r *ray) Resolution(alpha float64) float64 {
	least := math.Inf(1)
	for i, d := range r.d {
		if step := math.Abs(r.x[i]/d + alpha); step < least {
			least = step
		}
	}
	return least * eps / 2
}
