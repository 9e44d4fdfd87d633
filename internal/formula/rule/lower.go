package rule

import (
	"math"
	"slices"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// code is a rule as a straight line of instructions on numbers. Vectors have
// gone: each inner product is spelt out in the nine that the state holds.
type code struct {
	initial      []float64 // of the registers: the constants, and zeros
	instructions []instruction
	eachStep     int // how many of them a step needs; the rest only explain it

	direction heading
	restarts  []restartCode
	claims    []claimCode
	numbers   map[*syntax.Node]register // for a vector, its length
}

type restartCode struct {
	test register
	to   heading
}

// A combination is a vector, as its coefficients on g, p, d and y.
type combination [4]register

const (
	onG = iota
	onP
	onD
	onY
)

// A lowering builds code. It emits no instruction twice, so a name costs the same however often it is used.
type lowering struct {
	*code
	rule      *Rule
	zero, one register
	constants map[uint64]register
	emitted   map[instruction]register
	negated   map[register]register
	vectors   map[*syntax.Node]combination
}

func lower(r *Rule) *code {
	l := lowering{
		code:      &code{initial: make([]float64, int(regParams)+len(r.params)), numbers: map[*syntax.Node]register{}},
		rule:      r,
		constants: map[uint64]register{},
		emitted:   map[instruction]register{},
		negated:   map[register]register{},
		vectors:   map[*syntax.Node]combination{},
	}
	l.zero, l.one = l.constant(0), l.constant(1)
	for i, param := range r.params {
		l.numbers[param.body] = regParams + register(i)
	}
	l.direction = l.heading(r.direction.body)
	for _, c := range r.clauses {
		if c.restart != nil {
			l.restarts = append(l.restarts, restartCode{l.number(c.restart.test), l.heading(c.restart.to)})
		}
	}
	for _, c := range r.claims {
		l.claims = append(l.claims, l.claim(c))
	}
	l.eachStep = len(l.instructions)
	for _, c := range r.clauses {
		if c.definition != nil {
			l.number(c.definition.body)
		}
	}
	return l.code
}

func (l *lowering) newRegister(value float64) register {
	l.initial = append(l.initial, value)
	return register(len(l.initial) - 1)
}

func (l *lowering) constant(value float64) register {
	bits := math.Float64bits(value)
	if _, seen := l.constants[bits]; !seen {
		l.constants[bits] = l.newRegister(value)
	}
	return l.constants[bits]
}

func (l *lowering) emit(in instruction) register {
	out, seen := l.emitted[in]
	if !seen {
		out = l.newRegister(0)
		l.emitted[in] = out
		in.out = out
		l.instructions = append(l.instructions, in)
	}
	return out
}

func (l *lowering) do(code opcode, a, b register) register {
	return l.emit(instruction{code: code, a: a, b: b})
}

func (l *lowering) apply(op *arith.Op, a, b register) register {
	if code, ok := opcodes[op]; ok {
		return l.do(code, a, b)
	}
	return l.emit(instruction{code: codeApply, a: a, b: b, op: op})
}

var opcodes = map[*arith.Op]opcode{
	arith.Add: codeAdd, arith.Sub: codeSub, arith.Mul: codeMul, arith.Div: codeDiv, arith.Min: codeMin, arith.Max: codeMax, arith.Sqrt: codeSqrt,
}

func (l *lowering) choose(test, then, otherwise register) register {
	return l.emit(instruction{code: codeChoose, a: test, b: then, c: otherwise})
}

func (l *lowering) neg(a register) register {
	if a == l.zero {
		return a
	}
	if _, seen := l.negated[a]; !seen {
		var minus register
		if value := l.initial[a]; value != 0 {
			minus = l.constant(-value)
		} else {
			minus = l.do(codeNeg, a, a)
		}
		l.negated[a], l.negated[minus] = minus, a
	}
	return l.negated[a]
}

func (l *lowering) areOpposite(a, b register) bool {
	minus, seen := l.negated[a]
	return seen && minus == b
}

// plus and term are the arithmetic of coefficients, most of which are 0 or ±1.
func (l *lowering) plus(a, b register) register {
	switch {
	case a == l.zero:
		return b
	case b == l.zero:
		return a
	}
	return l.do(codeAdd, a, b)
}

func (l *lowering) term(coefficient, factor register) register {
	switch {
	case coefficient == l.zero:
		return l.zero
	case coefficient == l.one:
		return factor
	case l.areOpposite(coefficient, l.one):
		return l.neg(factor)
	}
	return l.do(codeTerm, coefficient, factor)
}

// number returns the register of a number or a test, or of a vector's length.
func (l *lowering) number(e *syntax.Node) register {
	out, seen := l.numbers[e]
	if !seen {
		out = l.newNumber(e)
		l.numbers[e] = out
	}
	return out
}

func (l *lowering) newNumber(e *syntax.Node) register {
	if e.IsVector {
		squared := l.squaredNorm(e)
		return l.do(codeSqrt, squared, squared)
	}
	switch e.Kind {
	case syntax.Number:
		return l.constant(e.Value)
	case syntax.Symbol:
		return l.scalar(e.Name)
	case syntax.Named:
		return l.number(definitionAt(e).body)
	case syntax.If:
		return l.choose(l.number(e.Args[0]), l.number(e.Args[1]), l.number(e.Args[2]))
	case syntax.Dot:
		return l.dot(l.vector(e.Args[0]), l.vector(e.Args[1]))
	case syntax.Norm:
		return l.number(e.Args[0])
	}
	switch a, b := e.Args[0], e.Args[len(e.Args)-1]; {
	case e.Is(arith.Neg):
		return l.neg(l.number(a))
	case e.IsSquaredNorm(): // it must not round through a square root
		return l.squaredNorm(a.Args[0])
	case e.Is(arith.Pow) && a.Kind == syntax.Norm:
		l.number(a) // for Values to show
		return l.apply(arith.Pow, l.squaredNorm(a.Args[0]), l.do(codeDiv, l.number(b), l.constant(2)))
	case e.Is(arith.Pow) && b.Kind == syntax.Number && b.Value == 2:
		return l.do(codeMul, l.number(a), l.number(a))
	default:
		return l.apply(e.Op, l.number(a), l.number(b))
	}
}

func (l *lowering) scalar(name string) register {
	switch name {
	case "m":
		squared := l.do(codeDiv, regGG, regPP)
		return l.do(codeSqrt, squared, squared)
	case "D":
		return l.do(codeMul, l.do(codeDiv, l.constant(2), regAlpha), l.do(codeSub, regFPrev, regF))
	}
	return regAlpha + register(slices.Index(storedSymbols, name))
}

func (l *lowering) vector(e *syntax.Node) combination {
	v, seen := l.vectors[e]
	if !seen {
		v = l.newVector(e)
		l.vectors[e] = v
	}
	return v
}

func (l *lowering) newVector(e *syntax.Node) combination {
	v := combination{l.zero, l.zero, l.zero, l.zero}
	switch {
	case e.Kind == syntax.Named:
		return l.vector(definitionAt(e).body)
	case standsFor(e, nextDirection): // as the solver forms it
		return combination{l.neg(l.direction.scale), l.zero, l.direction.beta, l.direction.theta}
	case standsFor(e, "s"):
		v[onD] = regAlpha
	case e.Kind == syntax.Symbol:
		v[slices.Index(vectorSymbols, e.Name)] = l.one
	case e.Kind == syntax.If:
		test, then, otherwise := l.number(e.Args[0]), l.vector(e.Args[1]), l.vector(e.Args[2])
		for i := range v {
			if then[i] != l.zero || otherwise[i] != l.zero {
				v[i] = l.choose(test, then[i], otherwise[i])
			}
		}
	case e.Is(arith.Neg):
		return l.negative(l.vector(e.Args[0]))
	case e.Is(arith.Div):
		return l.scaled(l.vector(e.Args[0]), l.do(codeDiv, l.one, l.number(e.Args[1])))
	case e.Is(arith.Mul) && e.Args[0].IsVector:
		return l.scaled(l.vector(e.Args[0]), l.number(e.Args[1]))
	case e.Is(arith.Mul):
		return l.scaled(l.vector(e.Args[1]), l.number(e.Args[0]))
	case e.Is(arith.Sub):
		return l.sum(l.vector(e.Args[0]), l.negative(l.vector(e.Args[1])))
	default:
		return l.sum(l.vector(e.Args[0]), l.vector(e.Args[1]))
	}
	return v
}

func (l *lowering) negative(v combination) combination {
	for i := range v {
		v[i] = l.neg(v[i])
	}
	return v
}

func (l *lowering) scaled(v combination, factor register) combination {
	for i := range v {
		v[i] = l.term(v[i], factor)
	}
	return v
}

// sum takes g − p as y: gᵀg − gᵀp cancels when a method jams, while gᵀy was found from y itself.
func (l *lowering) sum(v, w combination) combination {
	for i := range v {
		v[i] = l.plus(v[i], w[i])
	}
	if l.areOpposite(v[onG], v[onP]) {
		return combination{l.zero, l.zero, v[onD], l.plus(v[onY], v[onG])}
	}
	return v
}

// heading writes p as g − y, which leaves the three vectors that the solver combines.
func (l *lowering) heading(e *syntax.Node) heading {
	v := l.vector(e)
	return heading{l.neg(l.plus(v[onG], v[onP])), v[onD], l.plus(v[onY], l.neg(v[onP]))}
}

func (l *lowering) squaredNorm(e *syntax.Node) register {
	v := l.vector(e)
	squared := l.dot(v, v)
	if squared < regParams {
		return squared
	}
	return l.do(codeMax, squared, l.zero) // rounding can take it below zero
}

func (l *lowering) dot(a, b combination) register {
	total := l.zero
	for i := range a {
		withB := l.zero
		for j := range b {
			if a[i] != l.zero && b[j] != l.zero {
				withB = l.plus(withB, l.term(b[j], l.product(i, j)))
			}
		}
		total = l.plus(total, l.term(a[i], withB))
	}
	return total
}

// product returns the inner product of two of g, p, d and y.
func (l *lowering) product(i, j int) register {
	const absent = -1
	known := [4][4]register{
		onG: {regGG, regGP, regGD, regGY},
		onP: {regGP, regPP, regPD, absent},
		onD: {regGD, regPD, regDD, regDY},
		onY: {regGY, absent, regDY, regYY},
	}[i][j]
	if known != absent {
		return known
	}
	// pᵀy comes from the pair of products that cancels less.
	size := func(a, square register) register { return l.do(codeAdd, l.apply(arith.Abs, a, a), square) }
	byP := l.apply(arith.Less, size(regGP, regPP), size(regGY, regYY))
	return l.choose(byP, l.do(codeSub, regGP, regPP), l.do(codeSub, regGY, regYY))
}
