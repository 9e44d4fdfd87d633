package objective

import (
	"slices"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/objective/block"
)

// Program is an objective compiled for one n. It has its own scratch space, so
// it serves one goroutine at a time and allocates only in its first call.
type Program struct {
	top     frame
	result  operand
	tallies []*tally // each after those that its term reads
	// replays bounds how often a gradient runs any loop, counting the first time.
	replays float64

	x, g []float64 // of the call in progress; g is nil for Value
	// budget is the number of operations that loops may still spend. It ends an
	// evaluation whose irregular ranges made Bind underestimate it: f is then NaN.
	budget float64
}

// operationBudget leaves room for the error of an honest estimate.
const operationBudget = 2 * maxOperations

// Value returns f(x).
func (p *Program) Value(x []float64) float64 {
	p.x, p.g, p.budget = x, nil, operationBudget
	p.top.run(0, 1)
	return p.result.values[0]
}

// ValueGrad overwrites g with the gradient at x, and returns the same f(x) as Value, bit for bit.
func (p *Program) ValueGrad(x, g []float64) float64 {
	clear(g)
	p.x, p.g, p.budget = x, g, operationBudget*p.replays
	p.top.run(0, 1)
	p.result.backward(weights{scale: 1}, 1)
	for _, t := range slices.Backward(p.tallies) {
		t.finish()
	}
	return p.result.values[0]
}

// A frame is the body of a loop, or the formula outside all loops. It computes
// a block of counter values at once, one in each lane, which spreads the cost
// of interpretation thin.
type frame struct {
	steps []step  // in order of evaluation
	width int     // lanes in each buffer
	first float64 // the counter in lane 0
}

func (f *frame) run(first float64, lanes int) {
	f.first = first
	for _, s := range f.steps {
		s.forward(lanes)
	}
}

func (f *frame) newBuffer() []float64 { return make([]float64, f.width) }

// A step fills its output buffer from its operands'.
type step interface{ forward(lanes int) }

// A source passes ∂f/∂(its output) on toward the gradient, by the chain rule.
type source interface{ backward(w weights, lanes int) }

// An operand is the output of a step.
type operand struct {
	values []float64
	source source // nil if the values do not depend on x
}

func (o *operand) varies() bool { return o.source != nil }

func (o *operand) backward(w weights, lanes int) {
	if o.varies() && w.scale != 0 {
		o.source.backward(w, lanes)
	}
}

// weights are ∂f/∂v for each lane of a value v: scale·byLane[k], or just scale
// if byLane is nil. Sums and constant factors change only the scale, so they
// cost nothing on the way back.
type weights struct {
	scale  float64
	byLane []float64
}

func (w weights) at(lane int) float64 {
	if w.byLane == nil {
		return w.scale
	}
	return arith.Times(w.scale, w.byLane[lane])
}

func (w weights) scaled(c float64) weights { return weights{arith.Times(w.scale, c), w.byLane} }

// chained multiplies each lane by its factor. It may write to scratch, which may be factors itself.
func (w weights) chained(factors, scratch []float64) weights {
	if w.byLane == nil {
		return weights{w.scale, factors}
	}
	if len(factors) == 1 {
		scratch[0] = arith.Times(w.byLane[0], factors[0])
	} else {
		block.Chain(scratch[:len(factors)], w.byLane, factors)
	}
	return weights{w.scale, scratch}
}
