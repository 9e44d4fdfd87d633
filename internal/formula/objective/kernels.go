package objective

import (
	"math"

	"cglab/internal/formula/arith"
)

// buffers are what most kernels own: their output, and room for the weights they pass back.
type buffers struct{ out, scratch []float64 }

// affine computes scale·a + shift.
type affine struct {
	out          []float64
	a            operand
	scale, shift float64
}

func (s *affine) forward(lanes int) {
	out, a, scale, shift := s.out[:lanes], s.a.values[:lanes], s.scale, s.shift
	for k := range out {
		out[k] = scale*a[k] + shift
	}
}

func (s *affine) backward(w weights, lanes int) { s.a.backward(w.scaled(s.scale), lanes) }

// linear computes aScale·a + bScale·b.
type linear struct {
	out            []float64
	a, b           operand
	aScale, bScale float64
}

func (s *linear) forward(lanes int) {
	out, a, b, aScale, bScale := s.out[:lanes], s.a.values[:lanes], s.b.values[:lanes], s.aScale, s.bScale
	for k := range out {
		out[k] = aScale*a[k] + bScale*b[k]
	}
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
	out, a, b := s.out[:lanes], s.a.values[:lanes], s.b.values[:lanes]
	for k := range out {
		out[k] = a[k] * b[k]
	}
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
	out, a := s.out[:lanes], s.a.values[:lanes]
	for k := range out {
		out[k] = a[k] * a[k]
	}
}

func (s *square) backward(w weights, lanes int) {
	s.a.backward(w.scaled(2).chained(s.a.values[:lanes], s.scratch), lanes)
}

// monomial computes a to a small whole power.
type monomial struct {
	buffers
	a        operand
	exponent int
}

func (s *monomial) forward(lanes int) { raise(s.out[:lanes], s.a.values, s.exponent) }

func (s *monomial) backward(w weights, lanes int) {
	slopes := s.scratch[:lanes]
	raise(slopes, s.a.values, s.exponent-1)
	s.a.backward(w.scaled(float64(s.exponent)).chained(slopes, slopes), lanes)
}

func raise(out, bases []float64, exponent int) {
	for k, base := range bases[:len(out)] {
		out[k] = arith.WholePower(base, exponent)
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

func (s *counter) forward(lanes int) {
	out, first := s.out[:lanes], s.frame.first
	for k := range out {
		out[k] = first + float64(k)
	}
}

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

func (s *strided) forward(lanes int) {
	out, x, offset, stride := s.out[:lanes], *s.from, s.firstOffset(), s.stride
	if stride == 1 && offset >= 0 && offset <= len(x)-lanes {
		copy(out, x[offset:])
		return
	}
	for k := range out {
		out[k] = entryAt(x, offset)
		offset += stride
	}
}

func (s *strided) backward(w weights, lanes int) {
	g, offset, stride := s.program.g, s.firstOffset(), s.stride
	for k := range lanes {
		addAt(g, offset, w.at(k))
		offset += stride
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
