package expr

import "math"

// State is what a rule may know about a step.
// Another package converts pointers to an identical struct, so the fields keep this order.
type State struct {
	GG, GP, GD, GY, PP, PD, DD, DY, YY float64 // inner products of g, p, d, y
	Alpha, F, FPrev                    float64
	K, N                               float64
	Delta, Sigma                       float64
}

// A symbol is a name in a rule for a number or a vector that State determines.
type symbol uint8

const (
	symbolG symbol = iota
	symbolP
	symbolD
	symbolY
	symbolS

	symbolM
	symbolDecrease
	symbolAlpha
	symbolF
	symbolFPrev
	symbolK
	symbolN
	symbolDelta
	symbolSigma
)

var symbols = map[string]symbol{
	"g": symbolG, "p": symbolP, "d": symbolD, "y": symbolY, "s": symbolS,
	"m": symbolM, "D": symbolDecrease, "alpha": symbolAlpha, "f": symbolF, "f_prev": symbolFPrev,
	"k": symbolK, "n": symbolN, "delta": symbolDelta, "sigma": symbolSigma,
}

func (name symbol) isVector() bool { return name <= symbolS }

// A combination is a vector, as its coefficients on g, p, d and y.
type combination struct{ g, p, d, y float64 }

// number evaluates a scalar part of a rule. Walking the tree needs no scratch
// space, and visits each node once however the vectors are nested.
func (s *State) number(e *node) float64 {
	switch e.kind {
	case kindNumber:
		return e.value
	case kindSymbol:
		return s.scalar(e.symbol)
	case kindIf:
		return choose(s.number(e.args[0]), s.number(e.args[1]), s.number(e.args[2]))
	case kindDot:
		return s.dot(s.vector(e.args[0]), s.vector(e.args[1]))
	case kindNorm:
		return math.Sqrt(s.squaredNorm(e.args[0]))
	}
	switch a := e.args[0]; {
	case e.op.arity == 1:
		return e.op.value(s.number(a), 0)
	case e.is(opPow) && a.kind == kindNorm: // ‖v‖² must not round through a square root
		return power(s.squaredNorm(a.args[0]), s.number(e.args[1])/2)
	default:
		return e.op.value(s.number(a), s.number(e.args[1]))
	}
}

func (s *State) scalar(name symbol) float64 {
	switch name {
	case symbolM:
		return math.Sqrt(s.GG / s.PP)
	case symbolDecrease:
		return 2 / s.Alpha * (s.FPrev - s.F)
	case symbolAlpha:
		return s.Alpha
	case symbolF:
		return s.F
	case symbolFPrev:
		return s.FPrev
	case symbolK:
		return s.K
	case symbolN:
		return s.N
	case symbolDelta:
		return s.Delta
	default:
		return s.Sigma
	}
}

func (s *State) vector(e *node) combination {
	switch {
	case e.kind == kindSymbol:
		return s.namedVector(e.symbol)
	case e.is(opNeg):
		return s.vector(e.args[0]).scaled(-1)
	case e.is(opDiv):
		return s.vector(e.args[0]).scaled(1 / s.number(e.args[1]))
	case e.is(opMul) && e.args[0].isVector:
		return s.vector(e.args[0]).scaled(s.number(e.args[1]))
	case e.is(opMul):
		return s.vector(e.args[1]).scaled(s.number(e.args[0]))
	case e.is(opSub):
		return s.vector(e.args[0]).plus(s.vector(e.args[1]).scaled(-1))
	}
	return s.vector(e.args[0]).plus(s.vector(e.args[1]))
}

func (s *State) namedVector(name symbol) combination {
	switch name {
	case symbolG:
		return combination{g: 1}
	case symbolP:
		return combination{p: 1}
	case symbolD:
		return combination{d: 1}
	case symbolY:
		return combination{y: 1}
	default:
		return combination{d: s.Alpha}
	}
}

func (v combination) scaled(c float64) combination {
	return combination{term(v.g, c), term(v.p, c), term(v.d, c), term(v.y, c)}
}

// plus takes g − p as y: gᵀg − gᵀp cancels when a method jams, while gᵀy was found from y itself.
func (v combination) plus(w combination) combination {
	sum := combination{v.g + w.g, v.p + w.p, v.d + w.d, v.y + w.y}
	if sum.g == -sum.p {
		return combination{d: sum.d, y: sum.y + sum.g}
	}
	return sum
}

func (s *State) squaredNorm(e *node) float64 {
	v := s.vector(e)
	return max(s.dot(v, v), 0) // rounding can take it below zero
}

func (s *State) dot(a, b combination) float64 {
	py := s.py()
	withB := func(g, p, d, y float64) float64 {
		return term(b.g, g) + term(b.p, p) + term(b.d, d) + term(b.y, y)
	}
	return term(a.g, withB(s.GG, s.GP, s.GD, s.GY)) +
		term(a.p, withB(s.GP, s.PP, s.PD, py)) +
		term(a.d, withB(s.GD, s.PD, s.DD, s.DY)) +
		term(a.y, withB(s.GY, py, s.DY, s.YY))
}

// term multiplies, but keeps an absent vector out even if its factor has overflowed.
func term(coefficient, factor float64) float64 {
	if coefficient == 0 {
		return 0
	}
	return coefficient * factor
}

// py returns pᵀy, from the pair of products that cancels less.
func (s *State) py() float64 {
	if math.Abs(s.GP)+s.PP < math.Abs(s.GY)+s.YY {
		return s.GP - s.PP
	}
	return s.GY - s.YY
}
