package objective

import (
	"math"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/objective/block"
)

// The commonest kernels treat a single lane apart. It is all that a formula without loops has, and a call would double its cost.

// buffers are what most kernels own: their output, and room for the weights they pass back.
type buffers struct{ out, scratch []float64 }

// affine computes scale·a + shift.
type affine struct {
	out          []float64
	a            operand
	scale, shift float64
}

func (s *affine) forward(lanes int) {
	if lanes == 1 {
		s.out[0] = float64(s.scale*s.a.values[0]) + s.shift
		return
	}
	block.Affine(s.out[:lanes], s.a.values, s.scale, s.shift)
}

func (s *affine) backward(w weights, lanes int) { s.a.backward(w.scaled(s.scale), lanes) }

// linear computes aScale·a + bScale·b.
type linear struct {
	out            []float64
	a, b           operand
	aScale, bScale float64
}

func (s *linear) forward(lanes int) {
	if lanes == 1 {
		s.out[0] = float64(s.aScale*s.a.values[0]) + float64(s.bScale*s.b.values[0])
		return
	}
	block.Linear(s.out[:lanes], s.a.values, s.b.values, s.aScale, s.bScale)
}

func (s *linear) backward(w weights, lanes int) {
	s.b.backward(w.scaled(s.bScale), lanes)
	s.a.backward(w.scaled(s.aScale), lanes)
}

// product computes a·b.
type product struct {
	buffers
	a, b operand
}

func (s *product) forward(lanes int) {
	if lanes == 1 {
		s.out[0] = s.a.values[0] * s.b.values[0]
		return
	}
	block.Product(s.out[:lanes], s.a.values, s.b.values)
}

func (s *product) backward(w weights, lanes int) {
	if s.a.varies() {
		s.a.backward(w.chained(s.b.values[:lanes], s.scratch), lanes)
	}
	if s.b.varies() {
		s.b.backward(w.chained(s.a.values[:lanes], s.scratch), lanes)
	}
}

// square computes a².
type square struct {
	buffers
	a operand
}

func (s *square) forward(lanes int) {
	if lanes == 1 {
		s.out[0] = s.a.values[0] * s.a.values[0]
		return
	}
	block.Product(s.out[:lanes], s.a.values, s.a.values)
}

func (s *square) backward(w weights, lanes int) {
	s.a.backward(w.scaled(2).chained(s.a.values[:lanes], s.scratch), lanes)
}

// monomial computes a to a small whole power.
type monomial struct {
	buffers
	a        operand
	exponent int
	squares  []float64
}

func (s *monomial) forward(lanes int) { s.raise(s.out[:lanes], s.exponent) }

func (s *monomial) backward(w weights, lanes int) {
	slopes := s.scratch[:lanes]
	s.raise(slopes, s.exponent-1)
	s.a.backward(w.scaled(float64(s.exponent)).chained(slopes, slopes), lanes)
}

// raise makes the multiplications of arith.WholePower, each for a whole block.
func (s *monomial) raise(out []float64, exponent int) {
	if len(out) == 1 {
		out[0] = arith.WholePower(s.a.values[0], exponent)
		return
	}
	fill(out, 1)
	for power := s.a.values; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			block.Product(out, out, power)
		}
		if exponent > 1 {
			block.Product(s.squares[:len(out)], power, power)
			power = s.squares
		}
	}
}

// application computes op(a, b) for any operator.
type application struct {
	buffers
	op   *arith.Op
	a, b operand
}

func (s *application) forward(lanes int) {
	out, a, b, value := s.out[:lanes], s.a.values[:lanes], s.b.values[:lanes], s.op.Value
	for k := range out {
		out[k] = value(a[k], b[k])
	}
}

func (s *application) backward(w weights, lanes int) {
	s.backwardTo(&s.a, s.op.Da, w, lanes)
	s.backwardTo(&s.b, s.op.Db, w, lanes)
}

func (s *application) backwardTo(arg *operand, partial func(a, b, v float64) float64, w weights, lanes int) {
	if partial == nil || !arg.varies() {
		return
	}
	slopes := s.scratch[:lanes]
	for k := range slopes {
		slopes[k] = partial(s.a.values[k], s.b.values[k], s.out[k])
	}
	arg.backward(w.chained(slopes, slopes), lanes)
}

// choice computes an if. Both branches are evaluated in every lane; the one
// not taken gets a weight of zero, which cancels any NaN in it.
type choice struct {
	buffers
	test            []float64
	then, otherwise operand
}

func (s *choice) forward(lanes int) {
	for k := range lanes {
		s.out[k] = arith.Choose(s.test[k], s.then.values[k], s.otherwise.values[k])
	}
}

func (s *choice) backward(w weights, lanes int) {
	s.then.backward(w.chained(s.test[:lanes], s.scratch), lanes)
	negated := s.scratch[:lanes]
	for k := range negated {
		negated[k] = 1 - s.test[k]
	}
	s.otherwise.backward(w.chained(negated, negated), lanes)
}

// counter computes the loop variable.
type counter struct {
	out   []float64
	frame *frame
}

// laneNumbers are 0, 1, 2, ….
var laneNumbers = func() (numbers [widestBlock]float64) {
	for k := range numbers {
		numbers[k] = float64(k)
	}
	return numbers
}()

func (s *counter) forward(lanes int) { block.Affine(s.out[:lanes], laneNumbers[:], 1, s.frame.first) }

// element reads one entry of x or of a column, outside any loop.
type element struct {
	out     []float64
	from    *[]float64
	program *Program
	offset  int
}

func (s *element) forward(int) { s.out[0] = entryAt(*s.from, s.offset) }

func (s *element) backward(w weights, _ int) { addAt(s.program.g, s.offset, w.at(0)) }

// strided reads x or a column at the offsets stride·counter + start.
type strided struct {
	out           []float64
	from          *[]float64
	program       *Program
	frame         *frame
	stride, start int
}

func (s *strided) firstOffset() int { return s.stride*int(s.frame.first) + s.start }

// span returns the part of v that the lanes cover, or nil if they must be checked one by one.
func (s *strided) span(v []float64, lanes int) []float64 {
	first := s.firstOffset()
	end := first + s.stride*(lanes-1) + 1
	if isInside := first >= 0 && first < len(v) && end <= len(v); lanes == 1 || s.stride < 1 || !isInside {
		return nil
	}
	return v[first:min(end+1, len(v))] // one more lets a stride of 2 go by pairs
}

func (s *strided) forward(lanes int) {
	out, x, offset := s.out[:lanes], *s.from, s.firstOffset()
	if span := s.span(x, lanes); span != nil {
		block.Gather(out, span, s.stride)
		return
	}
	for k := range out {
		out[k] = entryAt(x, offset)
		offset += s.stride
	}
}

func (s *strided) backward(w weights, lanes int) {
	g, offset := s.program.g, s.firstOffset()
	// With a finite scale, which is never 0 here, arith.Times is the plain product.
	if span := s.span(g, lanes); span != nil && w.byLane != nil && math.Abs(w.scale) <= math.MaxFloat64 {
		block.Scatter(span, w.byLane[:lanes], s.stride, w.scale)
		return
	}
	for k := range lanes {
		addAt(g, offset, w.at(k))
		offset += s.stride
	}
}

// gather reads x or a column at computed indices.
type gather struct {
	out, indices []float64
	from         *[]float64
	program      *Program
}

func offsetOf(index float64) int {
	if index, ok := whole(index); ok {
		return int(index) - 1
	}
	return -1
}

func (s *gather) forward(lanes int) {
	for k := range lanes {
		s.out[k] = entryAt(*s.from, offsetOf(s.indices[k]))
	}
}

func (s *gather) backward(w weights, lanes int) {
	for k := range lanes {
		addAt(s.program.g, offsetOf(s.indices[k]), w.at(k))
	}
}

// entryAt returns x[offset], or NaN if there is none, as in the branch that an if does not take.
func entryAt(x []float64, offset int) float64 {
	if uint(offset) < uint(len(x)) {
		return x[offset]
	}
	return math.NaN()
}

func addAt(g []float64, offset int, amount float64) {
	if uint(offset) < uint(len(g)) {
		g[offset] += amount
	}
}
