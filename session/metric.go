package session

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/pieces"
	"cglab/methods"
)

// metric is the diagonal of M⁻¹ for a preconditioner M, or nil for none. The solver's vectors stay in x.
// A step v there is √M·v in z, and a gradient g is g/√M, so the metric weights the inner products instead.
type metric []float64

// inverse returns entry i of M⁻¹.
func (w metric) inverse(i int) float64 {
	if w == nil {
		return 1
	}
	return w[i]
}

func (w metric) piece(lo, hi int) metric {
	if w == nil {
		return nil
	}
	return w[lo:hi]
}

// solve sets dst = factor·M⁻¹·g.
func (w metric) solve(dst []float64, factor float64, g []float64) {
	switch {
	case len(g) > pieces.Size:
		sumPieces(len(g), func(lo, hi int, _ *sums) { w.piece(lo, hi).solve(dst[lo:hi], factor, g[lo:hi]) })
	case w == nil:
		floats.ScaleTo(dst, factor, g)
	default:
		for i, gi := range g {
			dst[i] = factor * w[i] * gi
		}
	}
}

// squares returns the squared length in z of a point or a direction.
func (w metric) squares(v []float64) (sum float64) {
	if w == nil {
		return dot(v, v)
	}
	for i, vi := range v {
		sum += vi * vi / w[i]
	}
	return sum
}

// length returns the length in z of a point or a direction.
func (w metric) length(v []float64) float64 {
	if w == nil {
		return norm(v, dot(v, v))
	}
	return min(math.Sqrt(w.squares(v)), math.MaxFloat64)
}

// gather works out, in one pass, the products in z that involve the new gradient.
// Those with y come from y itself, since gᵀg − gᵀp cancels when a method jams.
func (w metric) gather(g, p, d []float64) (gg, gp, gy, dy, yy float64) {
	if len(g) > pieces.Size {
		all := sumPieces(len(g), func(lo, hi int, part *sums) {
			part[0], part[1], part[2], part[3], part[4] = w.piece(lo, hi).gather(g[lo:hi], p[lo:hi], d[lo:hi])
		})
		return all[0], all[1], all[2], all[3], all[4]
	}
	_, _ = p[len(g)-1], d[len(g)-1] // one check of bounds, in place of one for each i
	if w == nil {
		for i, gi := range g {
			y := gi - p[i]
			gg += gi * gi
			gp += gi * p[i]
			gy += gi * y
			dy += d[i] * y
			yy += y * y
		}
		return gg, gp, gy, dy, yy
	}
	for i, gi := range g {
		y, weighted := gi-p[i], w[i]*gi
		gg += weighted * gi
		gp += weighted * p[i]
		gy += weighted * y
		dy += d[i] * y
		yy += w[i] * y * y
	}
	return gg, gp, gy, dy, yy
}

// combine sets d = beta·d + M⁻¹·(theta·(g − p) − scale·g) in one pass, and returns gᵀd and, in z, dᵀd.
func (w metric) combine(d, g, p []float64, direction methods.Direction) (gd, dd float64) {
	if len(g) > pieces.Size {
		all := sumPieces(len(g), func(lo, hi int, part *sums) {
			part[0], part[1] = w.piece(lo, hi).combine(d[lo:hi], g[lo:hi], p[lo:hi], direction)
		})
		return all[0], all[1]
	}
	scale, beta, theta := direction.Scale, direction.Beta, direction.Theta
	_, _ = p[len(g)-1], d[len(g)-1] // one check of bounds, in place of one for each i
	switch {
	case w != nil:
		for i, gi := range g {
			di := beta*d[i] + w[i]*(theta*(gi-p[i])-scale*gi)
			d[i], gd, dd = di, gd+gi*di, dd+di*di/w[i]
		}
	case theta == 0:
		for i, gi := range g {
			di := beta*d[i] - scale*gi
			d[i], gd, dd = di, gd+gi*di, dd+di*di
		}
	default:
		for i, gi := range g {
			di := beta*d[i] + theta*(gi-p[i]) - scale*gi
			d[i], gd, dd = di, gd+gi*di, dd+di*di
		}
	}
	return gd, dd
}
