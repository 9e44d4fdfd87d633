package rule

import (
	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// A claim can bound the descent ratio r = gᵀd_k/‖g‖² in many ways: g'd_k <= -c*g'g,
// -g'd_k/g'g >= c, g'd_k + g'g == 0. This file brings them all to the form r ≤ bound.

func newSquaredGradient(at syntax.Place) *syntax.Node {
	return syntax.Squared(syntax.NewNode(syntax.Norm, at, newSymbol("g", at)))
}

func newRatio(at syntax.Place) *syntax.Node {
	return syntax.NewApply(arith.Div, at, syntax.NewNode(syntax.Dot, at, newSymbol("g", at), newSymbol(nextDirection, at)), newSquaredGradient(at))
}

// unnamed returns the formula behind a name, unless that is a parameter.
func unnamed(e *syntax.Node) *syntax.Node {
	for e.Kind == syntax.Named && !definitionAt(e).isParam {
		e = definitionAt(e).body
	}
	return e
}

func isSquaredGradient(e *syntax.Node) bool {
	e = unnamed(e)
	return e.IsSquaredNorm() && standsFor(e.Args[0].Args[0], "g")
}

func isSlope(e *syntax.Node) bool {
	if e.Kind != syntax.Dot {
		return false
	}
	a, b := unnamed(e.Args[0]), unnamed(e.Args[1])
	return standsFor(a, "g") && standsFor(b, nextDirection) || standsFor(b, "g") && standsFor(a, nextDirection)
}

// boundOnRatio solves a comparison for r. The bound is nil if it cannot.
func boundOnRatio(test *syntax.Node) (op *arith.Op, bound *syntax.Node) {
	if !test.IsComparison() || test.Is(arith.Unequal) {
		return nil, nil
	}
	hasNext := func(e *syntax.Node) bool { return e.Uses&syntax.UsesNext != 0 }
	op, side, bound := test.Op, test.Args[0], test.Args[1]
	if !hasNext(side) {
		op, side, bound = mirrored[op], bound, side
	}
	const mostSteps = 16 // names can make a side far deeper than its text
	for step := 0; step < mostSteps && hasNext(side) && !hasNext(bound); step++ {
		side = unnamed(side)
		if isSlope(side) {
			return op, perSquaredGradient(bound)
		}
		if side.Kind != syntax.Apply {
			break
		}
		inner, other := side.Args[0], side.Args[len(side.Args)-1]
		first := hasNext(inner)
		if !first {
			inner, other = other, inner
		}
		positive := other.Kind == syntax.Number && other.Value > 0 || isSquaredGradient(other)
		switch {
		case side.Is(arith.Neg):
			op, bound = mirrored[op], negative(bound)
		case side.Is(arith.Add):
			bound = difference(bound, other)
		case side.Is(arith.Sub) && first:
			bound = difference(bound, negative(other))
		case side.Is(arith.Sub):
			op, bound = mirrored[op], difference(other, bound)
		case side.Is(arith.Mul) && positive:
			bound = syntax.Infix(arith.Div, bound, other)
		case side.Is(arith.Div) && first && positive:
			bound = syntax.Infix(arith.Mul, bound, other)
		case side.Is(arith.Div) && first && other.Is(arith.Neg) && isSquaredGradient(other.Args[0]):
			op, bound = mirrored[op], syntax.Infix(arith.Mul, negative(bound), other.Args[0])
		default:
			return nil, nil
		}
		side = inner
	}
	return nil, nil
}

func negative(e *syntax.Node) *syntax.Node {
	switch {
	case isZero(e):
		return e
	case e.Is(arith.Neg):
		return e.Args[0]
	case e.Is(arith.Mul) || e.Is(arith.Div):
		return syntax.NewApply(e.Op, e.Place, negative(e.Args[0]), e.Args[1])
	}
	return syntax.NewApply(arith.Neg, e.Place, e)
}

func difference(a, b *syntax.Node) *syntax.Node {
	switch {
	case isZero(a):
		return negative(b)
	case b.Is(arith.Neg):
		return syntax.Infix(arith.Add, a, b.Args[0])
	}
	return syntax.Infix(arith.Sub, a, b)
}

// perSquaredGradient returns e/‖g‖², cancelled where it can be, so that a fixed band is seen to be fixed.
func perSquaredGradient(e *syntax.Node) *syntax.Node {
	if cancelled := cancelSquaredGradient(e); cancelled != nil {
		return cancelled
	}
	return syntax.Infix(arith.Div, e, newSquaredGradient(e.Place))
}

// cancelSquaredGradient returns e/‖g‖² if ‖g‖² is a factor of e, or else nil.
func cancelSquaredGradient(e *syntax.Node) *syntax.Node {
	switch {
	case isZero(e):
		return e
	case isSquaredGradient(e):
		return syntax.NewNumber(1, e.Place)
	case e.Kind != syntax.Apply:
		return nil
	}
	a, b := e.Args[0], e.Args[len(e.Args)-1]
	if e.Is(arith.Mul) && isSquaredGradient(b) {
		return a
	}
	left := cancelSquaredGradient(a)
	switch {
	case left != nil && e.Is(arith.Neg):
		return negative(left)
	case left != nil && (e.Is(arith.Mul) || e.Is(arith.Div)):
		return syntax.NewApply(e.Op, e.Place, left, b)
	case left == nil && e.Is(arith.Mul):
		left = a
	case left == nil || !e.Is(arith.Add) && !e.Is(arith.Sub):
		return nil
	}
	if right := cancelSquaredGradient(b); right != nil {
		return syntax.NewApply(e.Op, e.Place, left, right)
	}
	return nil
}
