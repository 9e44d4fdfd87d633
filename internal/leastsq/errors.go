package leastsq

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// SD is the residuals' standard deviation, or NaN if the parameters use up every row.
func (l *Linear) SD() float64 {
	if l.Freedom() == 0 {
		return math.NaN()
	}
	return math.Sqrt(l.variance())
}

// Errors is how well the data fixes the parameters at a point.
type Errors struct {
	Standard     []float64 // from the diagonal of (JᵀJ)⁻¹·SD², or NaN
	Undetermined []int     // the parameters that can change while the fit does not
	Saddle       bool      // RSS curves down in some direction
}

// Errors probes RSS along each axis of the error ellipsoid. Where it does not rise at all as J says, J is
// only rounding or the tail of an exponential, and the parameters on that axis have no standard error.
func (l *Linear) Errors(f Residuals) Errors {
	p := len(l.X)
	e := Errors{Standard: make([]float64, p)}
	loose := make([]bool, p)
	reach := math.Sqrt(max(1e-8*l.variance(), 1e3*l.noise, 1e-300))
	curvature := mat.NewDense(p, p, nil) // half the Hessian on the axes, which is I for a linear model
	axes := make([][]float64, l.rank)
	for k := range axes {
		axes[k] = l.axis(k)
	}
	x, ahead, behind := make([]float64, p), make([]float64, p), make([]float64, p)
	for k := range p {
		sound := k < l.rank
		if sound {
			rise := f.ValueGrad(floats.AddScaledTo(x, l.X, reach, axes[k]), ahead) + f.ValueGrad(floats.AddScaledTo(x, l.X, -reach, axes[k]), behind) - 2*l.RSS
			bend := math.Abs(rise) / (2 * reach * reach)
			sound = bend > 1e-4 && bend < 1e5
			floats.Sub(ahead, behind)
			for i, axis := range axes {
				curvature.Set(k, i, floats.Dot(ahead, axis)/(4*reach))
			}
		}
		for j := range p {
			if sound {
				e.Standard[j] = math.Hypot(e.Standard[j], axes[k][j]*l.SD())
			} else if l.sigma == nil || math.Abs(l.basis.At(j, k)) > 1e-4 {
				loose[j] = true
			}
		}
	}
	for j, is := range loose {
		if is {
			e.Standard[j], e.Undetermined = math.NaN(), append(e.Undetermined, j)
		}
	}
	var factor mat.Cholesky
	e.Saddle = e.Undetermined == nil && !factor.Factorize(mat.NewSymDense(p, curvature.RawMatrix().Data))
	return e
}
