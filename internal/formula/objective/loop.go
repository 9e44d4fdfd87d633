package objective

import (
	"iter"
	"math"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/objective/block"
)

// A loop computes a sum or a product: for each lane of the frame around it, it
// runs its own frame over the range. It keeps no tape. The way back runs each
// block again and differentiates it while it is in the cache, so memory does
// not grow with n.
type loop struct {
	frame
	program   *Program
	out       []float64
	from, to  []float64
	body      operand
	captures  []*capture
	isProduct bool
	scratch   []float64 // for the slopes of a product
	// knownWeight, unless zero, is ∂f/∂out as known before evaluation.
	// Such a sum is differentiated on the way forward, which saves the second run.
	knownWeight float64
}

// A capture brings a value that ignores the counter into a loop, so that it is computed once.
type capture struct {
	outer   operand
	inner   []float64 // the value in the current outer lane, in every inner lane
	lane    int       // the current outer lane
	weights []float64 // gathered for each outer lane
}

func (c *capture) backward(w weights, lanes int) {
	if w.byLane == nil {
		c.weights[c.lane] += w.scale * float64(lanes)
	} else {
		c.weights[c.lane] += arith.Times(w.scale, block.Sum(w.byLane[:lanes]))
	}
}

// enter prepares to run the range of an outer lane, and returns false if that is impossible.
func (l *loop) enter(lane int) (from, to float64, ok bool) {
	for _, c := range l.captures {
		c.lane, c.weights[lane] = lane, 0
	}
	from, fromWhole := whole(l.from[lane])
	to, toWhole := whole(l.to[lane])
	if !fromWhole || !toWhole {
		return 0, 0, false
	}
	length := max(to-from+1, 0)
	l.program.budget -= length * float64(len(l.steps)+1)
	if l.program.budget < 0 {
		return 0, 0, false
	}
	for _, c := range l.captures {
		fill(c.inner[:int(min(length, float64(l.width)))], c.outer.values[lane])
	}
	return from, to, true
}

// blocks runs the body over from..to, and yields the terms of each block.
func (l *loop) blocks(from, to float64) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		for first := from; first <= to && l.program.budget >= 0; first += float64(l.width) {
			lanes := min(int(to-first)+1, l.width)
			l.run(first, lanes)
			if !yield(l.body.values[:lanes]) {
				return
			}
		}
	}
}

// terms writes each term of a loop in the top frame to out, and returns how many the budget allowed.
func (l *loop) terms(out []float64) (count int) {
	if from, to, ok := l.enter(0); ok {
		for terms := range l.blocks(from, to) {
			count += copy(out[count:], terms)
		}
	}
	return count
}

func (l *loop) forward(lanes int) {
	weight := 0.0
	if l.program.g != nil {
		weight = l.knownWeight
	}
	for lane := range lanes {
		switch from, to, ok := l.enter(lane); {
		case !ok:
			l.out[lane] = math.NaN()
		case l.isProduct:
			l.out[lane] = l.multiply(from, to).value()
		default:
			l.out[lane] = l.add(from, to, weight)
		}
	}
}

func (l *loop) backward(w weights, lanes int) {
	if l.knownWeight == 0 {
		for lane := range lanes {
			l.replay(lane, w.at(lane))
		}
	}
	l.backwardToCaptures(lanes)
}

func (l *loop) backwardToCaptures(lanes int) {
	for _, c := range l.captures {
		c.outer.backward(weights{1, c.weights}, lanes)
	}
}

func (l *loop) replay(lane int, weight float64) {
	switch from, to, ok := l.enter(lane); {
	case !ok || weight == 0:
	case l.isProduct:
		l.differentiateProduct(from, to, weight)
	default:
		l.add(from, to, weight)
	}
}

// add returns the sum of the terms, and passes weight back to each.
func (l *loop) add(from, to, weight float64) float64 {
	total := 0.0
	for terms := range l.blocks(from, to) {
		total += block.Sum(terms)
		l.body.backward(weights{scale: weight}, len(terms))
	}
	return total
}

func (l *loop) multiply(from, to float64) wideProduct {
	p := wideProduct{fraction: 1}
	for factors := range l.blocks(from, to) {
		p.include(factors)
	}
	return p
}

func (l *loop) differentiateProduct(from, to, weight float64) {
	p := l.multiply(from, to)
	for factors := range l.blocks(from, to) {
		for k, factor := range factors {
			l.scratch[k] = p.without(factor)
		}
		l.body.backward(weights{weight, l.scratch}, len(factors))
	}
}

func fill(values []float64, v float64) {
	const seed = 16 // after these, copying is quicker
	for k := range min(len(values), seed) {
		values[k] = v
	}
	for done := seed; done < len(values); done *= 2 {
		copy(values[done:], values[:done])
	}
}

// A wideProduct is fraction·2^exponent·0^zeros. In this form a factor can be
// divided out again even if it is zero or the product underflows.
type wideProduct struct {
	fraction        float64
	exponent, zeros int
}

// include takes at most one block, whose fractions in [½, 1) cannot underflow together.
func (p *wideProduct) include(factors []float64) {
	for _, factor := range factors {
		if factor == 0 {
			p.zeros++
			continue
		}
		fraction, exponent := math.Frexp(factor)
		p.fraction *= fraction
		p.exponent += exponent
	}
	fraction, exponent := math.Frexp(p.fraction)
	p.fraction, p.exponent = fraction, p.exponent+exponent
}

func (p wideProduct) value() float64 {
	if p.zeros > 0 {
		return 0 * p.fraction // NaN if a factor is not finite
	}
	return math.Ldexp(p.fraction, p.exponent)
}

// without returns the product of all the factors but one.
func (p wideProduct) without(factor float64) float64 {
	if factor == 0 {
		p.zeros--
	} else {
		fraction, exponent := math.Frexp(factor)
		p.fraction, p.exponent = p.fraction/fraction, p.exponent-exponent
	}
	return p.value()
}
