package objective

import (
	"math"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

const (
	// widestBlock keeps the buffers of a typical formula in the first-level cache.
	widestBlock = 256
	// bufferBudget is the number of lanes that all the nodes of a long formula share.
	bufferBudget = 1 << 18
)

// A compiler emits the steps of one frame.
type compiler struct {
	program   *Program
	n         int
	loopWidth int
	runs      map[*syntax.Node]run

	frame *frame
	depth int
	loop  *loop     // that owns the frame; nil at the top
	outer *compiler // of the frame that runs loop
	reads map[access]operand

	inputs map[any]operand // of a model: its parameters and columns, by their Binding
}

// An access is a read of a column, or of x if that is nil, at stride·counter + start.
type access struct {
	column        *column
	stride, start int
}

func compile(root *syntax.Node, n int) *Program {
	p := &Program{top: frame{width: 1}, replays: 1}
	c := compiler{
		program:   p,
		n:         n,
		loopWidth: min(max(bufferBudget/root.Size, 1), widestBlock),
		runs:      findRuns(root, n),
		frame:     &p.top,
		reads:     map[access]operand{},
	}
	p.result = c.compile(root)
	announceWeight(p.result, 1)
	return p
}

// announceWeight finds the sums that enter f with a constant weight.
func announceWeight(o operand, weight float64) {
	switch s := o.source.(type) {
	case *affine:
		announceWeight(s.a, arith.Times(weight, s.scale))
	case *linear:
		announceWeight(s.a, arith.Times(weight, s.aScale))
		announceWeight(s.b, arith.Times(weight, s.bScale))
	case *loop:
		if !s.isProduct {
			s.knownWeight = weight
		}
	}
}

func (c *compiler) compile(e *syntax.Node) operand {
	switch {
	case e.IsConstant():
		values := c.frame.newBuffer()
		fill(values, c.constant(e))
		return operand{values: values}
	case e.Level < c.depth:
		return c.capture(e)
	}
	switch e.Kind {
	case syntax.Symbol:
		return c.inputs[e.Binding]
	case syntax.Counter:
		s := &counter{c.frame.newBuffer(), c.frame}
		c.frame.steps = append(c.frame.steps, s)
		return operand{values: s.out}
	case syntax.Variable, syntax.Column:
		return c.read(e)
	case syntax.Sum, syntax.Prod:
		return c.reduction(e)
	case syntax.If:
		s := &choice{c.newBuffers(), c.compile(e.Args[0]).values, c.compile(e.Args[1]), c.compile(e.Args[2])}
		return c.emit(e, s, s.out)
	}
	return c.apply(e)
}

func (c *compiler) constant(e *syntax.Node) float64 { return constantValue(e, c.n) }

func (c *compiler) newBuffers() buffers { return buffers{c.frame.newBuffer(), c.frame.newBuffer()} }

// A kernel is a step that can be differentiated.
type kernel interface {
	step
	source
}

// emit adds the kernel that computes e into out.
func (c *compiler) emit(e *syntax.Node, k kernel, out []float64) operand {
	c.frame.steps = append(c.frame.steps, k)
	if e.Uses&syntax.UsesVariable == 0 {
		return operand{values: out}
	}
	return operand{out, k}
}

func (c *compiler) capture(e *syntax.Node) operand {
	s := &capture{outer: c.outer.compile(e), inner: c.frame.newBuffer(), weights: c.outer.frame.newBuffer()}
	c.loop.captures = append(c.loop.captures, s)
	if !s.outer.varies() {
		return operand{values: s.inner}
	}
	return operand{s.inner, s}
}

func (c *compiler) reduction(e *syntax.Node) operand {
	if r, isRunning := c.runs[e]; isRunning {
		return c.runningSum(e, r)
	}
	l := c.newLoop(e, c.compile(e.Args[0]).values, c.compile(e.Args[1]).values)
	return c.emit(e, l, l.out)
}

func (c *compiler) newLoop(e *syntax.Node, from, to []float64) *loop {
	l := &loop{frame: frame{width: c.loopWidth}, program: c.program, out: c.frame.newBuffer(), from: from, to: to, isProduct: e.Kind == syntax.Prod}
	l.scratch = l.newBuffer()
	inner := *c
	inner.frame, inner.depth, inner.loop, inner.outer, inner.reads = &l.frame, e.Depth, l, c, map[access]operand{}
	l.body = inner.compile(e.Args[2])
	// On the way back each loop around this one, and this one, runs it at most twice more.
	c.program.replays = max(c.program.replays, float64(2*e.Depth+1))
	return l
}

func (c *compiler) read(e *syntax.Node) operand {
	from := &c.program.x
	if columnAt(e) != nil {
		from = &columnAt(e).values
	}
	stride, start, ok := c.affineIndex(e.Args[0])
	if !ok {
		s := &gather{c.frame.newBuffer(), c.compile(e.Args[0]).values, from, c.program}
		return c.emit(e, s, s.out)
	}
	key, offset := access{columnAt(e), stride, start}, start-1
	if _, seen := c.reads[key]; !seen {
		out := c.frame.newBuffer()
		if c.loop == nil {
			c.reads[key] = c.emit(e, &element{out, from, c.program, offset}, out)
		} else {
			c.reads[key] = c.emit(e, &strided{out, from, c.program, c.frame, stride, offset}, out)
		}
	}
	return c.reads[key]
}

// affineIndex writes e as stride·counter + start in small whole numbers, if it can.
func (c *compiler) affineIndex(e *syntax.Node) (stride, start int, ok bool) {
	const largest = 1 << 30 // so that no product below overflows
	switch {
	case e.IsConstant():
		v := c.constant(e)
		return 0, int(v), v == math.Trunc(v) && math.Abs(v) < largest
	case e.Kind == syntax.Counter:
		return 1, 0, e.Level == c.depth
	case !e.Is(arith.Add) && !e.Is(arith.Sub) && !e.Is(arith.Mul):
		return 0, 0, false
	}
	aStride, aStart, aOK := c.affineIndex(e.Args[0])
	bStride, bStart, bOK := c.affineIndex(e.Args[1])
	switch e.Op {
	case arith.Add:
		stride, start, ok = aStride+bStride, aStart+bStart, true
	case arith.Sub:
		stride, start, ok = aStride-bStride, aStart-bStart, true
	default:
		stride, start, ok = aStride*bStart+bStride*aStart, aStart*bStart, aStride == 0 || bStride == 0
	}
	return stride, start, ok && aOK && bOK && max(stride, -stride, start, -start) < largest
}

func (c *compiler) apply(e *syntax.Node) operand {
	a, b := e.Args[0], e.Args[len(e.Args)-1]
	if scale, rest := c.factorOut(e); rest != e {
		return c.affine(e, scale, rest, math.Copysign(0, -1)) // adding −0 changes nothing, not even a zero
	}
	switch {
	case e.Is(arith.Add):
		return c.sum(e, a, 1, b)
	case e.Is(arith.Sub):
		return c.sum(e, a, -1, b)
	case e.Is(arith.Mul):
		s := &product{c.newBuffers(), c.compile(a), c.compile(b)}
		return c.emit(e, s, s.out)
	case e.Is(arith.Pow) && b.IsConstant() && c.constant(b) == 2:
		s := &square{c.newBuffers(), c.compile(a)}
		return c.emit(e, s, s.out)
	case e.Is(arith.Pow) && b.IsConstant() && arith.IsSmallWhole(c.constant(b)):
		s := &monomial{c.newBuffers(), c.compile(a), int(c.constant(b)), c.frame.newBuffer()}
		return c.emit(e, s, s.out)
	}
	s := &application{buffers: c.newBuffers(), op: e.Op, a: c.compile(a)}
	s.b = s.a
	if e.Op.Arity == 2 {
		s.b = c.compile(b)
	}
	return c.emit(e, s, s.out)
}

// sum compiles e = a + sign·b, taking constant terms and factors into the one step.
func (c *compiler) sum(e, a *syntax.Node, sign float64, b *syntax.Node) operand {
	aScale, aRest := c.factorOut(a)
	bScale, bRest := c.factorOut(b)
	switch {
	case a.IsConstant():
		return c.affine(e, sign*bScale, bRest, c.constant(a))
	case b.IsConstant():
		return c.affine(e, aScale, aRest, sign*c.constant(b))
	}
	s := &linear{c.frame.newBuffer(), c.compile(aRest), c.compile(bRest), aScale, sign * bScale}
	return c.emit(e, s, s.out)
}

func (c *compiler) affine(e *syntax.Node, scale float64, a *syntax.Node, shift float64) operand {
	s := &affine{c.frame.newBuffer(), c.compile(a), scale, shift}
	return c.emit(e, s, s.out)
}

// factorOut writes e as scale·rest, where that rounds exactly as e does.
func (c *compiler) factorOut(e *syntax.Node) (scale float64, rest *syntax.Node) {
	switch {
	case e.Is(arith.Neg):
		return -1, e.Args[0]
	case e.Is(arith.Mul) && e.Args[0].IsConstant():
		return c.constant(e.Args[0]), e.Args[1]
	case e.Is(arith.Mul) && e.Args[1].IsConstant():
		return c.constant(e.Args[1]), e.Args[0]
	case e.Is(arith.Div) && e.Args[1].IsConstant():
		divisor := c.constant(e.Args[1])
		if fraction, _ := math.Frexp(divisor); fraction == 0.5 && divisor >= 1 { // a power of two
			return 1 / divisor, e.Args[0]
		}
	}
	return 1, e
}
