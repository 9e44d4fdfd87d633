package session

import (
	"math"

	"cglab/funcs"
)

const eps = 0x1p-52

// ray is the objective along x + α·d. It leaves the last point tried in xt, and its gradient in gt.
type ray struct {
	objective      funcs.Objective
	x, d, xt, gt   []float64
	values, slopes int
}

func (r *ray) Value(alpha float64) float64 {
	r.values++
	addScaled(r.xt, r.x, alpha, r.d)
	return r.objective.Value(r.xt)
}

func (r *ray) ValueSlope(alpha float64) (f, slope float64) {
	r.values++
	r.slopes++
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
