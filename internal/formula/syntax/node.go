package syntax

import "cglab/internal/formula/arith"

// A Kind is a class of nodes. The comments name the fields that each uses.
type Kind uint8

const (
	Number Kind = iota // Value; Name is set for pi and e
	Apply              // Op(Args...)
	If                 // Args: comparison, then, otherwise

	Variable // Args: index; Name is set for x, y and z
	Column   // Name, Binding; Args: index, and then the row and column if it is a matrix
	Size     // n
	Counter  // Name, the variable of the loop whose depth is Level
	Sum      // Name, Depth; Args: from, to, body
	Prod     // as Sum

	Symbol // Name; in an objective, a whole vector or matrix
	Named  // Name, Shown, Binding
	Dot    // Args: two vectors
	Norm   // Args: a vector

	Transpose // Args: an objective's vector or matrix
)

// Uses is a set of the things that a subtree depends on.
type Uses uint16

const (
	UsesVariable Uses = 1 << iota
	UsesSize          // or rows
	UsesRows
	UsesData
	UsesCounter
	UsesLoop
	UsesArray    // a whole vector or matrix, in an objective
	UsesState    // of a step
	UsesValues   // f or f_prev
	UsesNext     // d_k
	UsesSettings // δ, σ or a parameter
	UsesName
)

// A Node is a piece of a formula's syntax tree. It does not change once parsed.
type Node struct {
	Place
	Kind    Kind
	Args    []*Node
	Op      *arith.Op
	Value   float64
	Name    string
	Shown   string // how print writes the name, if that differs
	Binding any    // what the vocabulary found the name to stand for
	Depth   int    // of a loop: 1 for the outermost

	Uses     Uses
	Size     int  // nodes in the subtree
	Level    int  // depth of the innermost loop around the node whose counter it uses, or 0
	IsVector bool // in a rule
}

// NewNode makes a node that inherits what its arguments depend on.
func NewNode(kind Kind, at Place, args ...*Node) *Node {
	e := &Node{Place: at, Kind: kind, Args: args, Size: 1}
	for _, arg := range args {
		e.Uses |= arg.Uses
		e.Size += arg.Size
		e.Level = max(e.Level, arg.Level)
	}
	return e
}

// NewNumber makes a literal.
func NewNumber(value float64, at Place) *Node {
	e := NewNode(Number, at)
	e.Value = value
	return e
}

// NewApply applies op, which can take vectors only to form a linear combination.
func NewApply(op *arith.Op, at Place, args ...*Node) *Node {
	e := NewNode(Apply, at, args...)
	e.Op = op
	a, b := args[0], args[len(args)-1]
	switch op {
	case arith.Neg:
	case arith.Add, arith.Sub:
		if a.IsVector != b.IsVector {
			at.Fail("%s: a vector and a number cannot be added or subtracted; make the vector a number, as in g'd or norm(g)", e)
		}
	case arith.Mul:
		if a.IsVector && b.IsVector {
			at.Fail("%s multiplies two vectors; did you mean the inner product %s?", e, NewNode(Dot, at, a, b))
		}
	case arith.Div:
		NeedNumber(b)
	default:
		NeedNumber(a)
		NeedNumber(b)
	}
	e.IsVector = a.IsVector || b.IsVector
	return e
}

// Squared returns e².
func Squared(e *Node) *Node { return Infix(arith.Pow, e, NewNumber(2, e.Place)) }

// NeedNumber fails if e is a vector.
func NeedNumber(e *Node) {
	if e.IsVector {
		e.Fail("%s is a vector, but a number is needed here; use norm(%s) or an inner product such as g'd", e, e)
	}
}

// Is reports whether e applies op.
func (e *Node) Is(op *arith.Op) bool { return e.Op == op }

// IsLoop reports whether e is a sum or a product over a range.
func (e *Node) IsLoop() bool { return e.Kind == Sum || e.Kind == Prod }

// IsConstant reports whether e is a plain number once n is known.
func (e *Node) IsConstant() bool { return e.Uses&^(UsesSize|UsesRows) == 0 }

// IsSquaredNorm reports whether e is ‖v‖².
func (e *Node) IsSquaredNorm() bool {
	return e.Is(arith.Pow) && e.Args[0].Kind == Norm && e.Args[1].Kind == Number && e.Args[1].Value == 2
}

// LevelOutside returns the depth of the innermost loop outside the one at depth whose counter e uses.
func (e *Node) LevelOutside(depth int) int {
	if e.Level < depth {
		return e.Level
	}
	level := 0
	for _, arg := range e.Args {
		level = max(level, arg.LevelOutside(depth))
	}
	return level
}

// Find returns the first node in e that matches, or nil.
func (e *Node) Find(matches func(*Node) bool) *Node {
	if matches(e) {
		return e
	}
	for _, arg := range e.Args {
		if found := arg.Find(matches); found != nil {
			return found
		}
	}
	return nil
}

// String returns e as messages quote it.
func (e *Node) String() string { return Shorten(Printer{Notation: &Typed, brief: true}.Print(e)) }
