package leastsq

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Marquardt takes Levenberg–Marquardt steps within a trust region, as Moré does ("The Levenberg-Marquardt
// algorithm: implementation and theory"). He measures a step by J's columns, so that a parameter which has almost no
// effect is free to run off to where it has none. Here each is measured against its own size. The zero value is ready.
type Marquardt struct {
	size   []float64
	radius float64
}

// The radius is a share of the parameters' sizes. A step that more than doubles one is seldom in the linear model's reach.
const firstRadius, widestRadius = 0.1, 1

// Clone returns a copy that later steps leave as it is.
func (m Marquardt) Clone() Marquardt { return Marquardt{slices.Clone(m.size), m.radius} }

// Step returns a step from l.X that lowers the sum of squares, given by value, or nil if it finds none.
func (m *Marquardt) Step(l *Linear, value func(x []float64) float64) []float64 {
	if l.sigma == nil {
		return nil
	}
	m.measure(l)
	x := make([]float64, len(l.X))
	gainOf := func(d []float64) float64 { return l.RSS - value(floats.AddTo(x, l.X, d)) }
	if d := m.rescale(l, gainOf, singular); d != nil {
		return d
	}
	for m.radius > eps {
		d := m.within(l)
		length, gain, promised := m.length(d), gainOf(d), l.promise(d)
		switch ratio := gain / promised; {
		case !(ratio > 0.25 && gain > 0):
			m.radius = min(m.radius, length) / 2
		case ratio > 0.75:
			m.radius = min(widestRadius, max(m.radius, 2*length))
		}
		if gain > 1e-4*max(promised, 0) {
			return d
		}
		if l.AtFloor() || !finite(length) {
			break
		}
	}
	return m.rescale(l, gainOf, 1e-3)
}

// measure follows each parameter's size. It falls slowly, so that a parameter can pass through 0.
func (m *Marquardt) measure(l *Linear) {
	if m.size == nil {
		m.size, m.radius = make([]float64, len(l.X)), firstRadius
	}
	for j, x := range l.X {
		m.size[j] = max(math.Abs(x), m.size[j]/2)
		if m.size[j] == 0 && l.norms[j] > 0 {
			m.size[j] = math.Sqrt(l.RSS) / l.norms[j]
		}
	}
}

func (m *Marquardt) length(d []float64) (length float64) {
	for j, size := range m.size {
		if size > 0 {
			length = math.Hypot(length, d[j]/size)
		}
	}
	return length
}

// within returns the step that the linear model favours among those of about the radius or less.
func (m *Marquardt) within(l *Linear) []float64 {
	d := l.gaussNewton()
	if m.length(d) <= m.radius {
		return d
	}
	// The step shortens as the damping grows, so its logarithm can be bisected.
	low, high := math.Log(l.RSS)/2-300, math.Log(l.RSS)/2-math.Log(m.radius)
	for range 40 {
		middle := (low + high) / 2
		d = m.damped(l, math.Exp(middle))
		switch length := m.length(d); {
		case !(length <= 1.1*m.radius):
			low = middle
		case length < 0.9*m.radius:
			high = middle
		default:
			return d
		}
	}
	return m.damped(l, math.Exp(high))
}

// damped minimises ‖r + J·d‖² + ‖damping·d/size‖².
func (m *Marquardt) damped(l *Linear, damping float64) []float64 {
	p := len(l.X)
	t, rows := newTriangle(p+1), newTriangle(p+1)
	copy(t[p], l.factor[p])
	for j, size := range m.size {
		floats.ScaleTo(t[j], size, l.factor[j])
		rows[j][j] = damping
	}
	t.add(rows)
	d := t[p][:p]
	for j := p - 1; j >= 0; j-- {
		d[j] /= t[j][j]
		floats.AddScaled(d[:j], -d[j], t[j][:j])
		d[j] *= -m.size[j]
	}
	return d
}

// promise is how much the linear model says that a step lowers RSS.
func (l *Linear) promise(d []float64) float64 {
	p := len(d)
	moved := make([]float64, p+1)
	for j := range d {
		floats.AddScaled(moved, d[j], l.factor[j])
	}
	return -floats.Dot(moved, moved) - 2*floats.Dot(moved, l.factor[p])
}

// rescale helps a parameter that is so far from its true size that it moves the residuals by less than a share of
// theirs, as b = 1 does in exp(-b*t) when t runs in hundreds. It returns the step to the power of √10 that gains most, or nil.
func (m *Marquardt) rescale(l *Linear, gainOf func(d []float64) float64, share float64) (best []float64) {
	const powers = 24
	most := max(1e-6*l.RSS, 16*l.noise)
	for j, x := range l.X {
		if x == 0 || l.norms[j]*math.Abs(x) >= share*math.Sqrt(l.RSS) {
			continue
		}
		for k := -powers; k <= powers; k++ {
			d := make([]float64, len(l.X))
			d[j] = x*math.Pow(10, float64(k)/2) - x
			if gain := gainOf(d); gain > most {
				best, most, m.size = d, gain, nil
			}
		}
	}
	return best
}
