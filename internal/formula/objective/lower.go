package objective

import (
	"fmt"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// A lowering rewrites vectors and matrices as the loops over their entries that the evaluator knows.
type lowering struct {
	n        extent         // what the sizes so far say of x
	counters []*syntax.Node // what now stands for the counter of each typed loop, by its typed depth
	depth    int            // of the loops now open
}

// An extent is a number of rows or of columns.
type extent struct {
	size   int    // 0 if it is not known yet
	isN    bool   // it is the length of x
	origin string // as in "A is 2×2"
}

var one = extent{size: 1}

// An array is a number, a vector or a matrix. Its entries are built only once all the sizes are known.
type array struct {
	rows, columns extent
	isDiagonal    bool
	at            func(i, j *syntax.Node) *syntax.Node // an index may be nil where the extent is one
}

func (a array) isNumber() bool { return a.rows == one && a.columns == one }
func (a array) isRow() bool    { return a.rows == one && a.columns != one }
func (a array) isVector() bool { return (a.rows == one) != (a.columns == one) }

func number(build func() *syntax.Node) array {
	return array{rows: one, columns: one, at: func(_, _ *syntax.Node) *syntax.Node { return build() }}
}

func (a array) transposed() array {
	return array{a.columns, a.rows, a.isDiagonal, func(i, j *syntax.Node) *syntax.Node { return a.at(j, i) }}
}

func (a array) kind() string {
	switch {
	case a.isNumber():
		return "a number"
	case a.isRow():
		return "a row vector"
	case a.isVector():
		return "a vector"
	}
	return "a matrix"
}

// scalar returns the lowered form of e, which must be a number.
func (l *lowering) scalar(e *syntax.Node) func() *syntax.Node {
	a := l.array(e)
	if !a.isNumber() {
		e.Fail("%s is %s, but a number is needed here; make one as in x'x, x'Ax or norm(x), or take an entry, as in x[1]", e, a.kind())
	}
	return func() *syntax.Node { return a.at(nil, nil) }
}

// array checks the sizes in e.
func (l *lowering) array(e *syntax.Node) array {
	switch {
	case e.Kind == syntax.Symbol:
		return l.named(e)
	case e.Kind == syntax.Transpose:
		return l.array(e.Args[0]).transposed()
	case e.Kind == syntax.Dot:
		return l.product(e, l.vector(e.Args[0]).transposed(), l.vector(e.Args[1]))
	case e.IsSquaredNorm():
		return l.squaredNorm(e.Args[0])
	case e.Kind == syntax.Norm:
		squared := l.squaredNorm(e)
		return number(func() *syntax.Node { return syntax.NewApply(arith.Sqrt, e.Place, squared.at(nil, nil)) })
	case e.Is(arith.Mul):
		return l.product(e, l.array(e.Args[0]), l.array(e.Args[1]))
	case e.Is(arith.Div):
		return entrywise(e, l.array(e.Args[0]), number(l.scalar(e.Args[1])))
	case e.Is(arith.Neg):
		return entrywise(e, l.array(e.Args[0]))
	case e.Is(arith.Add) || e.Is(arith.Sub):
		a, b := l.array(e.Args[0]), l.array(e.Args[1])
		if a.kind() != b.kind() {
			e.Fail("%s is %s and %s is %s, so they cannot be added or subtracted", e.Args[0], a.kind(), e.Args[1], b.kind())
		}
		l.agree(e, a.rows, b.rows)
		l.agree(e, a.columns, b.columns)
		return entrywise(e, a, b)
	}
	return l.rebuilt(e)
}

func (l *lowering) named(e *syntax.Node) array {
	switch c := columnAt(e); {
	case c == nil:
		return array{rows: extent{isN: true}, columns: one, at: func(i, _ *syntax.Node) *syntax.Node { return newVariable(e.Place, i) }}
	case c.isMatrix():
		origin := fmt.Sprintf("%s is %d×%d", e, c.rows, c.columns)
		return array{extent{size: c.rows, origin: origin}, extent{size: c.columns, origin: origin}, c.isDiagonal,
			func(i, j *syntax.Node) *syntax.Node { return c.entry(e.Name, e.Place, i, j) }}
	default:
		rows := extent{size: len(c.values), origin: fmt.Sprintf("%s has %s", e, entries(len(c.values)))}
		return array{rows: rows, columns: one, at: func(i, _ *syntax.Node) *syntax.Node { return c.entry(e.Name, e.Place, i) }}
	}
}

// vector returns e as a column.
func (l *lowering) vector(e *syntax.Node) array {
	switch a := l.array(e); {
	case a.isRow():
		return a.transposed()
	case a.isVector() || a.isNumber():
		return a
	}
	panic(e.Errorf("%s is a matrix, but a vector is needed here, such as %s*x", e, syntax.AsFactor(e)))
}

func (l *lowering) squaredNorm(norm *syntax.Node) array {
	v := l.vector(norm.Args[0])
	return number(func() *syntax.Node {
		return l.sum(norm, v.rows, func(i *syntax.Node) *syntax.Node { return syntax.Squared(v.at(i, nil)) })
	})
}

// entrywise applies the operator of e to each entry. A number goes with every entry.
func entrywise(e *syntax.Node, args ...array) array {
	result := args[0]
	if last := args[len(args)-1]; result.isNumber() {
		result = last
	} else if !last.isNumber() {
		result.isDiagonal = result.isDiagonal && last.isDiagonal
	}
	result.at = func(i, j *syntax.Node) *syntax.Node {
		entries := make([]*syntax.Node, len(args))
		for k, arg := range args {
			entries[k] = arg.at(i, j)
		}
		return syntax.NewApply(e.Op, e.Place, entries...)
	}
	return result
}

// product returns a·b, which e stands for.
func (l *lowering) product(e *syntax.Node, a, b array) array {
	switch {
	case a.isNumber() || b.isNumber():
		return entrywise(&syntax.Node{Place: e.Place, Op: arith.Mul}, a, b)
	case (a.columns == one) != (b.rows == one):
		e.Fail("%s times %s has no meaning; a transpose may be missing in %s, as in b'x or x'Ax", a.kind(), b.kind(), e)
	}
	l.agree(e, a.columns, b.rows)
	return array{a.rows, b.columns, a.isDiagonal && b.isDiagonal, func(i, j *syntax.Node) *syntax.Node {
		term := func(k *syntax.Node) *syntax.Node { return syntax.Infix(arith.Mul, a.at(i, k), b.at(k, j)) }
		switch { // a diagonal leaves one term, and keeps the cost linear in n
		case a.isDiagonal:
			return term(i)
		case b.isDiagonal:
			return term(j)
		}
		return l.sum(e, a.columns, term)
	}}
}

// agree fails unless a and b can be the same, which may settle n.
func (l *lowering) agree(e *syntax.Node, a, b extent) {
	for _, pair := range [][2]extent{{a, b}, {b, a}} {
		if pair[0].isN && l.n.size == 0 {
			l.n = pair[1]
		}
	}
	switch a, b = l.known(a), l.known(b); {
	case a.size == b.size || a.size == 0 || b.size == 0:
	case a.origin == b.origin:
		e.Fail("%s, but %s needs a square matrix", a.origin, e)
	case a == l.n || b != l.n: // name first what was read first
		e.Fail("%s, but %s", a.origin, b.origin)
	default:
		e.Fail("%s, but %s", b.origin, a.origin)
	}
}

func (l *lowering) known(length extent) extent {
	if length.isN {
		return l.n
	}
	return length
}

// sum adds up a term over a length, in the place of e.
func (l *lowering) sum(e *syntax.Node, length extent, term func(i *syntax.Node) *syntax.Node) *syntax.Node {
	if length == one {
		return term(nil)
	}
	last := syntax.NewNumber(float64(length.size), e.Place)
	if length.isN {
		last = newSize(e.Place)
	}
	return l.loop(e.Place, syntax.Sum, "i", syntax.NewNumber(1, e.Place), last, term)
}

func (l *lowering) loop(at syntax.Place, kind syntax.Kind, name string, from, to *syntax.Node, term func(i *syntax.Node) *syntax.Node) *syntax.Node {
	if l.depth++; l.depth > syntax.MaxDepth {
		at.Fail("the products here need more than %d nested loops, which is the limit; use fewer matrices", syntax.MaxDepth)
	}
	defer func() { l.depth-- }()
	return newLoop(at, kind, name, l.depth, from, to, term(newCounter(at, name, l.depth)))
}

// rebuilt copies a node that takes only numbers. A product around it may have opened loops, so its own move deeper.
func (l *lowering) rebuilt(e *syntax.Node) array {
	args := make([]func() *syntax.Node, len(e.Args))
	for i, arg := range e.Args {
		args[i] = l.scalar(arg)
	}
	return number(func() *syntax.Node {
		switch e.Kind {
		case syntax.Counter:
			return l.counters[e.Level-1]
		case syntax.Sum, syntax.Prod:
			return l.loop(e.Place, e.Kind, e.Name, args[0](), args[1](), func(i *syntax.Node) *syntax.Node {
				l.counters = append(l.counters[:e.Depth-1], i)
				return args[2]()
			})
		}
		built := make([]*syntax.Node, len(args))
		for i, arg := range args {
			built[i] = arg()
		}
		again := syntax.NewNode(e.Kind, e.Place, built...)
		again.Op, again.Value, again.Name, again.Binding = e.Op, e.Value, e.Name, e.Binding
		again.Uses |= e.Uses &^ syntax.UsesArray
		return again
	})
}
