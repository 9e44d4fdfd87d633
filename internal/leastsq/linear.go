// Package leastsq has what is special to a sum of squared residuals: how far a point is from the best fit,
// the standard errors there, and the Levenberg–Marquardt step. Nothing in it depends on the units of the data
// or of the parameters, and its memory does not grow with the number of rows.
package leastsq

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

const eps = 0x1p-52

// Residuals is a sum of squares, with its terms.
type Residuals interface {
	Value(x []float64) float64
	ValueGrad(x, g []float64) float64
	// Blocks gives the residuals a block of rows at a time, and if sloped, their slopes by each parameter.
	Blocks(x []float64, sloped bool) iter.Seq2[[]float64, [][]float64]
}

// Linear is the residuals near a point, as r + J·d.
type Linear struct {
	X    []float64
	RSS  float64
	TSS  float64 // what RSS would be for the best constant
	Rows int

	factor triangle  // of [J r]
	norms  []float64 // of J's columns
	// A residual is known only to the rounding of the terms in it. That gives RSS an error of
	// about noise, and leaves a fit to exact data with an RSS of about grain.
	noise, grain float64

	// The singular values and vectors of J with columns of length 1, and r in that basis.
	sigma, along []float64
	basis        mat.Dense
	rank         int
}

// singular is the share of the largest singular value below which another is only rounding.
const singular = 1e-12

// Linearise looks at the residuals at x. Observed is the data that they are measured from.
func Linearise(f Residuals, observed, x []float64) *Linear {
	p := len(x)
	l := &Linear{X: slices.Clone(x), factor: newTriangle(p + 1)}
	_, variance := stat.PopMeanVariance(observed, nil)
	l.TSS = variance * float64(len(observed))
	block := make([][]float64, p+1)
	for r, slopes := range f.Blocks(x, true) {
		for k, residual := range r {
			terms := math.Abs(observed[l.Rows+k])
			for j := range x {
				terms += math.Abs(slopes[j][k] * x[j])
			}
			rounding := eps * terms
			l.grain, l.noise = l.grain+rounding*rounding, math.Hypot(l.noise, 2*residual*rounding)
		}
		l.RSS += floats.Dot(r, r) // as Value adds them, so that no step seems to gain by rounding
		for j := range x {
			block[j] = slopes[j][:len(r)]
		}
		block[p] = append(block[p][:0], r...)
		l.factor.add(block)
		l.Rows += len(r)
	}
	l.noise += l.grain + eps*math.Sqrt(float64(l.Rows))*l.RSS
	l.decompose()
	return l
}

func (l *Linear) decompose() {
	p := len(l.X)
	unit := mat.NewDense(p, p, nil)
	for j, column := range l.factor[:p] {
		l.norms = append(l.norms, floats.Norm(column, 2))
		for i := 0; i <= j && l.norms[j] > 0; i++ {
			unit.Set(i, j, column[i]/l.norms[j])
		}
	}
	var svd mat.SVD
	if !finite(floats.Sum(l.norms)+l.RSS) || !svd.Factorize(unit, mat.SVDFull) {
		return
	}
	var u mat.Dense
	svd.UTo(&u)
	svd.VTo(&l.basis)
	l.sigma = svd.Values(nil)
	for l.rank < p && l.sigma[l.rank] > singular {
		l.along = append(l.along, floats.Dot(mat.Col(nil, l.rank, &u), l.factor[p][:p]))
		l.rank++
	}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// axis returns the change of the parameters along singular vector k that moves the residuals by a length of 1.
func (l *Linear) axis(k int) []float64 {
	d := mat.Col(nil, k, &l.basis)
	for j, norm := range l.norms {
		if d[j] /= l.sigma[k] * norm; norm == 0 {
			d[j] = 0
		}
	}
	return d
}

// gaussNewton returns the shortest step to the least of the linear model.
func (l *Linear) gaussNewton() []float64 {
	d := make([]float64, len(l.X))
	for k, along := range l.along {
		floats.AddScaled(d, -along, l.axis(k))
	}
	return d
}

// Freedom is the number of rows beyond those that the parameters use up.
func (l *Linear) Freedom() int { return l.Rows - l.rank }

func (l *Linear) variance() float64 { return l.RSS / float64(max(l.Freedom(), 1)) }

// gain is how much the Gauss–Newton step would lower RSS.
func (l *Linear) gain() float64 {
	if l.sigma == nil {
		return math.Inf(1)
	}
	return floats.Dot(l.along, l.along)
}

// Offset bounds how far any parameter is from the best fit, in units of its standard error.
// It is Bates and Watts's relative offset, without their division by the number of parameters.
func (l *Linear) Offset() float64 { return math.Sqrt(l.gain() / l.variance()) }

// Within reports whether the offset is at most tol, or the residuals are as small as rounding lets them be.
// It is false while some parameter does nothing, since that says nothing of where its best value is.
func (l *Linear) Within(tol float64) bool {
	return !slices.Contains(l.norms, 0) && l.gain() <= tol*tol*l.variance()+l.grain/float64(l.Rows)
}

// AtFloor reports whether rounding hides whatever a further step could gain.
func (l *Linear) AtFloor() bool { return l.gain() <= 16*l.noise }

// Ended reports whether a run that can go no further has found a best fit, to rounding or to a small share of the errors.
// One with parameters that do nothing has not, if a constant fits better.
func (l *Linear) Ended() bool {
	return (l.AtFloor() || l.Offset() < 1e-3) && (l.rank == len(l.X) || l.RSS <= l.TSS*(1+1e-9))
}

// A triangle is the R of a QR factorisation, by columns.
type triangle [][]float64

func newTriangle(n int) triangle {
	t := make(triangle, n)
	for j := range t {
		t[j] = make([]float64, n)
	}
	return t
}

// add takes in more rows, given by columns, which it overwrites. One Householder reflection clears each.
func (t triangle) add(block [][]float64) {
	for j, v := range block {
		below := floats.Norm(v, 2)
		if below < 1e-300 {
			continue
		}
		diagonal := -math.Copysign(math.Hypot(t[j][j], below), t[j][j])
		tau := (diagonal - t[j][j]) / diagonal
		floats.Scale(1/(t[j][j]-diagonal), v)
		t[j][j] = diagonal
		for k := j + 1; k < len(block); k++ {
			w := tau * (t[k][j] + floats.Dot(v, block[k]))
			t[k][j] -= w
			floats.AddScaled(block[k], -w, v)
		}
	}
}
