package rule

import (
	"math"

	"cglab/internal/formula/arith"
)

const (
	// roundoff is twice the relative error of one operation. The spare half covers the rounding of the bounds themselves.
	roundoff = 0x1p-52
	// underflow is more than a product can lose by being too small.
	underflow = 0x1p-1022
)

// Bound works out how far each value of the last Run may lie from the one that exact arithmetic
// would give, if each field of the state is off by at most that field of errors. It is a running
// error analysis, as in Higham, "Accuracy and Stability of Numerical Algorithms", but keeps the
// terms of second order. A test has the bound 1 if rounding may have decided it, and else 0.
func (m *Machine) Bound(errors *State) {
	v, e := m.values, m.errors
	if e == nil {
		return
	}
	errors.store(e)
	instructions := m.code.instructions[:m.code.eachStep]
	for i := range instructions {
		in := &instructions[i]
		a, b, ea, eb, out := v[in.a], v[in.b], e[in.a], e[in.b], v[in.out]
		bound := roundoff * math.Abs(out)
		switch in.code {
		case codeAdd, codeSub:
			bound += ea + eb
		case codeMul, codeTerm:
			if (a != 0 || ea != 0) && (b != 0 || eb != 0) {
				bound += math.Abs(a)*eb + math.Abs(b)*ea + ea*eb + underflow
			}
		case codeDiv:
			if least := math.Abs(b) - eb; !(least > 0) {
				bound = math.Inf(1)
			} else if a != 0 || ea != 0 {
				bound += (ea+math.Abs(out)*eb)/least + underflow
			}
		case codeNeg:
			bound = ea
		case codeMin, codeMax:
			bound = extremeError(out, a, ea, b, eb)
		case codeSqrt:
			if ea < a {
				bound += ea / out
			} else {
				bound += math.Sqrt(ea)
			}
		case codeChoose:
			bound = arith.Choose(a, eb, e[in.c])
			if ea != 0 { // exact arithmetic may have taken the other branch
				bound = 2*math.Abs(b-v[in.c]) + max(eb, e[in.c])
			}
		case codeApply:
			bound = errorAt(in.op, out, a, ea, b, eb)
		}
		e[in.out] = bound
	}
}

// extremeError bounds the error of out, the min or max of a and b. The loser counts only as far as it could overtake.
func extremeError(out, a, ea, b, eb float64) float64 {
	if out != a {
		a, ea, b, eb = b, eb, a, ea
	}
	if math.IsInf(b, 0) {
		return ea
	}
	return max(ea, eb-math.Abs(a-b))
}

// errorAt bounds the error of out = op(a, b), by trying the ends of the arguments' ranges.
func errorAt(op *arith.Op, out, a, ea, b, eb float64) float64 {
	switch {
	case op == arith.Abs || op == arith.Not:
		return ea
	case op == arith.And || op == arith.Or:
		settles := arith.Truth(op == arith.Or)
		if a == settles && ea == 0 || b == settles && eb == 0 {
			return 0
		}
		return max(ea, eb)
	case op.Compares:
		return arith.Truth(ea+eb != 0 && !(math.Abs(a-b) > ea+eb))
	case op == arith.Pow && b < 0 && ea >= math.Abs(a), !(ea+eb < math.Inf(1)):
		return math.Inf(1)
	}
	ends := func(v, e float64) [2]float64 {
		if e > 0 {
			e += roundoff * math.Abs(v)
		}
		return [2]float64{v - e, v + e}
	}
	most := 0.0
	for _, x := range ends(a, ea) {
		for _, y := range ends(b, eb) {
			// An end outside the domain tells nothing; doubling the other's distance stands in for it.
			if distance := math.Abs(op.Value(x, y) - out); distance > most {
				most = distance
			}
		}
	}
	// A power takes several operations, and Go's functions can be off by a few units.
	return 2*most + 8*roundoff*math.Abs(out)
}
