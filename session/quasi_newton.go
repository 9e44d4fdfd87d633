package session

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"cglab/methods"
)

// curved reports whether the last step has sᵀy > 0. An update by any other would not keep the directions downhill.
func (s *Solver) curved() bool {
	sy := s.state.Alpha * s.state.DY
	return s.k > 0 && inRange(sy) && inRange(s.state.YY)
}

// bfgs keeps the inverse of its Hessian, as in Algorithm 6.1 of Nocedal and Wright, "Numerical Optimization".
type bfgs struct {
	n       int
	inverse []float64 // the upper triangle of n×n; empty until the first update
	y, hy   []float64 // scratch
}

func (b *bfgs) forget()      { b.inverse = b.inverse[:0] }
func (b *bfgs) clone() guide { return &bfgs{n: b.n, inverse: join(b.inverse)} }
func (b *bfgs) size() int    { return b.n * b.n }

func (b *bfgs) matrix() blas64.Symmetric {
	return blas64.Symmetric{Uplo: blas.Upper, N: b.n, Stride: b.n, Data: b.inverse}
}

func asVector(v []float64) blas64.Vector { return blas64.Vector{N: len(v), Inc: 1, Data: v} }

func (b *bfgs) propose(s *Solver, d *Detail, _ methods.Cause) methods.Cause {
	if s.curved() {
		b.update(s)
	}
	if len(b.inverse) == 0 {
		return s.adoptSteepest(d)
	}
	blas64.Symv(-1, b.matrix(), asVector(s.g), 0, asVector(s.ray.d))
	return s.adopt(d)
}

func (b *bfgs) update(s *Solver) {
	alpha, sy := s.state.Alpha, s.state.Alpha*s.state.DY
	if len(b.inverse) == 0 {
		b.inverse = slices.Grow(b.inverse, b.size())[:b.size()]
		clear(b.inverse)
		for i := range b.n {
			b.inverse[i*b.n+i] = sy / s.state.YY * s.metric.inverse(i)
		}
	}
	if b.y == nil {
		b.y, b.hy = make([]float64, b.n), make([]float64, b.n)
	}
	addScaled(b.y, s.g, -1, s.ray.gt)
	blas64.Symv(1, b.matrix(), asVector(b.y), 0, asVector(b.hy))
	// The update is −(s·uᵀ + u·sᵀ)/sᵀy, with u = H·y − (1 + yᵀH·y/sᵀy)·s/2.
	addScaled(b.hy, b.hy, -alpha*(1+dot(b.y, b.hy)/sy)/2, s.ray.d)
	blas64.Syr2(-alpha/sy, asVector(s.ray.d), asVector(b.hy), b.matrix())
}

// mostPairNumbers bounds the memory of lbfgs, at 2 GB.
const mostPairNumbers = 250_000_000

// lbfgs is the two-loop recursion of Nocedal, "Updating Quasi-Newton Matrices with Limited Storage".
type lbfgs struct {
	n, m  int
	learn bool

	pairs    []pair    // the oldest first. Beyond its length lie vectors to use again
	diagonal []float64 // the inverse Hessian that the recursion starts from; empty until the first update
}

// pair is a step s and the change y that it made in the gradient.
type pair struct {
	s, y     []float64
	sy, part float64 // sᵀy, and the recursion's scratch
}

func (l *lbfgs) forget()   { l.pairs, l.diagonal = l.pairs[:0], l.diagonal[:0] }
func (l *lbfgs) size() int { return (2*l.m + 1) * l.n }

func (l *lbfgs) clone() guide {
	c := &lbfgs{n: l.n, m: l.m, learn: l.learn, diagonal: join(l.diagonal)}
	for _, p := range l.pairs {
		c.pairs = append(c.pairs, pair{s: join(p.s), y: join(p.y), sy: p.sy})
	}
	return c
}

func (l *lbfgs) propose(s *Solver, d *Detail, _ methods.Cause) methods.Cause {
	if s.curved() {
		l.update(s)
	}
	if len(l.pairs) == 0 {
		return s.adoptSteepest(d)
	}
	q := s.ray.d
	metric(nil).solve(q, -1, s.g)
	for i := range slices.Backward(l.pairs) {
		p := &l.pairs[i]
		p.part = dot(p.s, q) / p.sy
		addScaled(q, q, -p.part, p.y)
	}
	metric(l.diagonal).solve(q, 1, q)
	for _, p := range l.pairs {
		addScaled(q, q, p.part-dot(p.y, q)/p.sy, p.s)
	}
	return s.adopt(d)
}

func (l *lbfgs) update(s *Solver) {
	p := l.newPair()
	metric(nil).solve(p.s, s.state.Alpha, s.ray.d)
	addScaled(p.y, s.g, -1, s.ray.gt)
	p.sy = s.state.Alpha * s.state.DY
	if len(l.diagonal) == 0 || !l.learn {
		l.diagonal = slices.Grow(l.diagonal[:0], l.n)[:l.n]
		for i := range l.diagonal {
			l.diagonal[i] = p.sy / s.state.YY * s.metric.inverse(i) // learning does not notice this factor
		}
	}
	if l.learn {
		learnDiagonal(l.diagonal, p)
	}
}

// newPair makes room for the newest pair, in the vectors of the oldest once there are m.
func (l *lbfgs) newPair() *pair {
	if len(l.pairs) == l.m {
		oldest := l.pairs[0]
		l.pairs = append(l.pairs[:copy(l.pairs, l.pairs[1:])], oldest)
	} else {
		l.pairs = slices.Grow(l.pairs, 1)[:len(l.pairs)+1]
	}
	p := &l.pairs[len(l.pairs)-1]
	if p.s == nil {
		p.s, p.y = make([]float64, l.n), make([]float64, l.n)
	}
	return p
}

// learnDiagonal scales h to the pair, and takes the diagonal of its BFGS update, as in Gilbert and
// Lemaréchal, "Some Numerical Experiments with Variable-Storage Quasi-Newton Algorithms".
func learnDiagonal(h []float64, p *pair) {
	var a, b float64
	for i, hi := range h {
		a += hi * p.y[i] * p.y[i]
		b += p.s[i] * p.s[i] / hi
	}
	for i, hi := range h {
		share := p.s[i] * p.s[i] / (hi * b)
		// Rounding can leave nothing of an entry along which the whole step went.
		if next := 1 / (a/(p.sy*hi)*(1-share) + p.y[i]*p.y[i]/p.sy); inRange(next) {
			h[i] = next
		}
	}
}
