package objective

import (
	"math"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// An interval holds every value that an expression takes over ranges of the counters.
type interval struct {
	lo, hi float64
	whole  bool // all the values are whole numbers
}

var anyValue = interval{lo: math.Inf(-1), hi: math.Inf(1)}

func point(v float64) interval { return interval{v, v, v == math.Trunc(v)} }

// isPoint is also true of NaN.
func (a interval) isPoint() bool { return a.lo == a.hi || math.IsNaN(a.lo) }

// is reports whether v is the only value.
func (a interval) is(v float64) bool { return a.lo == v && a.hi == v }

func (a interval) union(b interval) interval {
	u := interval{min(a.lo, b.lo), max(a.hi, b.hi), a.whole && b.whole}
	if math.IsNaN(u.lo) {
		return anyValue
	}
	return u
}

// whole rounds v, and reports whether it was whole but for rounding error, as 0.1*30 is.
// Numbers too large to count through are not.
func whole(v float64) (float64, bool) {
	const largest = 1 << 52
	rounded := math.RoundToEven(v)
	return rounded, math.Abs(v) <= largest && math.Abs(v-rounded) <= 1e-15*math.Abs(v)
}

// A scope gives n and the counters of the open loops their values.
type scope struct {
	n        int
	counters []interval // by depth, from 1
	work     int        // nodes visited
}

func (s *scope) setCounter(loop *syntax.Node, values interval) {
	for len(s.counters) <= loop.Depth {
		s.counters = append(s.counters, anyValue)
	}
	s.counters[loop.Depth] = values
}

// constantValue evaluates e, which uses nothing but n.
func constantValue(e *syntax.Node, n int) float64 {
	s := scope{n: n}
	return s.values(e).lo
}

// values bounds e. If the counters that e uses are points, and it uses no
// variable or loop, the result is a point too.
func (s *scope) values(e *syntax.Node) interval {
	s.work++
	if e.Uses&(syntax.UsesVariable|syntax.UsesLoop) != 0 {
		return anyValue
	}
	switch e.Kind {
	case syntax.Number:
		return point(e.Value)
	case syntax.Size:
		return point(float64(s.n))
	case syntax.Counter:
		return s.counters[e.Level]
	case syntax.Column:
		if index := s.values(e.Args[0]); index.isPoint() {
			return point(entryAt(columnAt(e).values, offsetOf(index.lo)))
		}
		return columnAt(e).hull
	case syntax.If:
		test, then, otherwise := s.values(e.Args[0]), s.values(e.Args[1]), s.values(e.Args[2])
		switch {
		case test.is(1):
			return then
		case test.is(0):
			return otherwise
		case test.isPoint():
			return point(math.NaN())
		}
		return then.union(otherwise)
	}
	a := s.values(e.Args[0])
	if e.Op.Arity == 1 {
		return applyToIntervals(e.Op, a, a)
	}
	return applyToIntervals(e.Op, a, s.values(e.Args[1]))
}

// applyToIntervals knows the operators that indices and their guards are made of.
func applyToIntervals(op *arith.Op, a, b interval) interval {
	if a.isPoint() && b.isPoint() {
		return point(op.Value(a.lo, b.lo))
	}
	// corners is right for an operator that is monotonic in each argument.
	corners := func(whole bool) interval {
		v := point(op.Value(a.lo, b.lo)).union(point(op.Value(a.lo, b.hi))).
			union(point(op.Value(a.hi, b.lo))).union(point(op.Value(a.hi, b.hi)))
		v.whole = whole
		return v
	}
	bothWhole := a.whole && b.whole
	switch op {
	case arith.Add, arith.Sub, arith.Mul, arith.Neg, arith.Min, arith.Max:
		return corners(bothWhole)
	case arith.Floor, arith.Ceil, arith.Round, arith.Less, arith.LessEq, arith.Greater, arith.GreaterEq:
		return corners(true)
	case arith.And, arith.Or, arith.Not:
		a, b = interval{max(a.lo, 0), min(a.hi, 1), true}, interval{max(b.lo, 0), min(b.hi, 1), true}
		return corners(true)
	case arith.Sqrt:
		return corners(false)
	case arith.Abs:
		if a.lo < 0 && a.hi > 0 {
			return corners(a.whole).union(point(0))
		}
		return corners(a.whole)
	case arith.Equal, arith.Unequal:
		if a.hi < b.lo || b.hi < a.lo {
			return corners(true)
		}
	case arith.Div:
		if b.lo > 0 || b.hi < 0 {
			return corners(false)
		}
	case arith.Pow:
		if a.lo > 0 {
			return corners(bothWhole && b.lo >= 0)
		}
	case arith.Mod:
		if bothWhole && b.lo > 0 {
			return interval{0, b.hi - 1, true}
		}
	}
	return anyValue
}
