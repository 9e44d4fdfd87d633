// Package syntax has what objectives and rules share: tokens, the grammar of expressions and tests, the tree,
// its printer, and errors that point into the source. Each kind of formula gives the [Parser] its own names
// through a [Vocabulary]. docs/formulas.md describes the language.
package syntax

import "cglab/internal/formula/arith"

// The limits that keep any formula quick to read.
const (
	MaxBytes = 64 << 10
	MaxDepth = 200
)

// A Vocabulary supplies the names that belong to one kind of formula.
type Vocabulary interface {
	// Operand reads what starts with the name t, just consumed, or returns nil if it does not know t.
	Operand(t Token) *Node
	// Knows reports whether name stands for a value here.
	Knows(name string) bool
	// Names lists the names worth suggesting for a misspelt one.
	Names() []string
	// Advice says what to write for an unknown name that is a common mistake, or returns "".
	Advice(name string) string
	// Overview says which names there are.
	Overview() string
	// Transposed reads what follows the ' after base, just consumed.
	Transposed(base *Node) *Node
	// NeedVector fails unless e, used at the given place, is a vector.
	NeedVector(e *Node, at Place)
}

// Parser reads this grammar by recursive descent. On a mistake it panics with an *Error, for [Catch].
//
//	expression = term {("+" | "-") term}
//	term       = signed {("*" | "/") signed | power}
//	signed     = ("+" | "-") signed | power
//	power      = primary ["'" ["*"] primary] ["^" signed]
//	primary    = number | name | call | "(" expression ")" | "|" expression "|" | "‖" expression "‖"
type Parser struct {
	words    Vocabulary
	Tokens   []Token
	At       int
	depth    int
	repeated int    // nodes that chains of comparisons use twice
	OpenBar  string // the | or ‖ that would close the innermost bracket
}

// NewParser returns a parser at the first of the tokens, the last of which is a TokenEnd.
func NewParser(words Vocabulary, tokens []Token) Parser { return Parser{words: words, Tokens: tokens} }

// RunesOf checks src against the size limit.
func RunesOf(src string) []rune {
	if len(src) > MaxBytes {
		Place{0, 1}.Fail("the formula is %d bytes long; the limit is %d KiB", len(src), MaxBytes>>10)
	}
	return []rune(src)
}

// Ahead returns a token that is not consumed yet, Peek the first of them, and Last the one before that.
func (p *Parser) Ahead(distance int) Token { return p.Tokens[min(p.At+distance, len(p.Tokens)-1)] }
func (p *Parser) Peek() Token              { return p.Ahead(0) }
func (p *Parser) Last() Token              { return p.Tokens[max(p.At-1, 0)] }

// Next consumes a token, unless it is the end.
func (p *Parser) Next() Token {
	t := p.Peek()
	if t.Kind != TokenEnd {
		p.At++
	}
	return t
}

// LookingAt reports whether the next tokens have the given texts.
func (p *Parser) LookingAt(texts ...string) bool { return StartsWith(p.Tokens[p.At:], texts...) }

// Accept consumes the next tokens if they have the given texts.
func (p *Parser) Accept(texts ...string) bool {
	found := p.LookingAt(texts...)
	if found {
		p.At += len(texts)
	}
	return found
}

// Since returns the place from start to the last token consumed.
func (p *Parser) Since(start Place) Place { return start.Through(p.Last().Place) }

// Nested runs read one level deeper. Only nesting counts: a flat sum stays on one level.
func (p *Parser) Nested(read func() *Node) *Node {
	p.depth++
	if p.depth > MaxDepth {
		p.Last().Fail("the formula is nested more than %d levels deep, which is the limit; use fewer brackets", MaxDepth)
	}
	e := read()
	p.depth--
	return e
}

// Expression reads a sum of terms.
func (p *Parser) Expression() *Node {
	e := p.Term()
	for {
		switch {
		case p.Accept("+"):
			e = Infix(arith.Add, e, p.Term())
		case p.Accept("-"):
			e = Infix(arith.Sub, e, p.Term())
		default:
			return e
		}
	}
}

// Rest reads an expression that must end the formula.
func (p *Parser) Rest() *Node {
	e := p.Expression()
	if p.Peek().Kind != TokenEnd {
		panic(p.Unexpected())
	}
	return e
}

// Infix applies op to a and b, in the place that spans both.
func Infix(op *arith.Op, a, b *Node) *Node { return NewApply(op, a.Through(b.Place), a, b) }

// Term reads a product or a quotient.
func (p *Parser) Term() *Node {
	e := p.signed()
	for divided := false; ; {
		switch {
		case p.Accept("*"):
			e, divided = Infix(arith.Mul, e, p.signed()), false
		case p.Accept("/"):
			e, divided = Infix(arith.Div, e, p.signed()), true
		case !p.AtImpliedFactor():
			return e
		case divided:
			factor := p.power()
			// A vector cannot be part of the divisor, and in 1/2 x'Ax no book means that the product is.
			if isCoefficient := e.Uses == 0 && factor.Uses&UsesArray != 0; !factor.IsVector && !isCoefficient {
				panic(twoReadings(e, factor))
			}
			e, divided = Infix(arith.Mul, e, factor), false
		case p.LookingAt("|", "-") || p.LookingAt("|", "+"): // as in |y - 2|x| - 1|
			p.Peek().Fail("this | could start an absolute value or end one; write abs(…) instead")
		default:
			e = Infix(arith.Mul, e, p.power())
		}
	}
}

// AtImpliedFactor reports whether a factor follows with no * before it, as in 2x.
// Numbers and new lines do not count: there an operator was probably forgotten.
func (p *Parser) AtImpliedFactor() bool {
	t := p.Peek()
	return !t.StartLine && t.Kind != TokenNumber && p.StartsValue(t)
}

// StartsValue reports whether an operand without a sign can start with t.
func (p *Parser) StartsValue(t Token) bool {
	opensBars := t.IsBar() && t.Text != p.OpenBar
	return t.Kind == TokenName || t.Kind == TokenNumber || t.Opens() || opensBars
}

func (p *Parser) signed() *Node {
	start := p.Peek().Place
	switch {
	case p.Accept("+"):
		return p.Nested(p.signed)
	case p.Accept("-"):
		e := p.Nested(p.signed)
		return NewApply(arith.Neg, p.Since(start), e)
	}
	return p.power()
}

func (p *Parser) power() *Node {
	base := p.Primary()
	if p.Accept("'") {
		base = p.words.Transposed(base)
	}
	if !p.Accept("^") {
		return base
	}
	exponent := p.Nested(p.signed)
	e := Infix(arith.Pow, base, exponent)
	// x^2y is a monomial, but e^2x may well mean e^(2x).
	if e.Uses == 0 && p.Last().Kind == TokenNumber && p.AtImpliedFactor() {
		panic(twoReadings(e, p.Nested(p.power)))
	}
	return e
}

// Primary reads a number, a name, a call, or what is in brackets or bars.
func (p *Parser) Primary() *Node {
	switch t := p.Peek(); {
	case t.Kind == TokenNumber:
		return NewNumber(t.Value, p.Next().Place)
	case t.Kind == TokenName:
		return p.named(p.Next())
	case t.IsBar():
		return p.bars()
	case t.Opens():
		e := p.Enclosed(p.Expression)
		e.Place = p.Since(t.Place)
		return e
	}
	panic(p.missingOperand())
}

// Enclosed runs read between the opening bracket or bar that comes next and its partner.
func (p *Parser) Enclosed(read func() *Node) *Node {
	open, outerBar := p.Next(), p.OpenBar
	closer := Closers[open.Text]
	p.OpenBar = ""
	if closer == "" {
		closer, p.OpenBar = open.Text, open.Text
	}
	e := p.Nested(read)
	if !p.Accept(closer) {
		panic(p.Unclosed(open, closer))
	}
	p.OpenBar = outerBar
	return e
}

// bars reads |a|, ‖v‖ or ||v||, which is a pair of single bars inside another.
func (p *Parser) bars() *Node {
	open, doubled := p.Peek(), p.LookingAt("|", "|")
	e := p.Enclosed(p.Expression)
	at := p.Since(open.Place)
	switch {
	case open.Text == "‖" || e.IsVector:
		e = p.norm(at, e)
	case doubled && e.Is(arith.Abs):
		e = p.norm(at, e.Args[0])
	default:
		e = absolute(at, e)
	}
	if e.Kind == Norm && !p.Accept("_", "2") {
		p.Accept("_", "{", "2", "}")
	}
	return e
}

// absolute returns |e|. It never doubles the bars, which would read back as a norm.
func absolute(at Place, e *Node) *Node {
	if e.Kind == Norm || e.Is(arith.Abs) {
		e.Place = at
		return e
	}
	return NewApply(arith.Abs, at, e)
}

func (p *Parser) norm(at Place, v *Node) *Node {
	p.words.NeedVector(v, at)
	return NewNode(Norm, at, v)
}

// Dot returns the inner product of a and b.
func (p *Parser) Dot(at Place, a, b *Node) *Node {
	p.words.NeedVector(a, a.Place)
	p.words.NeedVector(b, b.Place)
	if a.Kind == Symbol && b.Kind == Symbol && a.Name == b.Name {
		return Squared(NewNode(Norm, at, a))
	}
	return NewNode(Dot, at, a, b)
}

// Name is a row in the editor's list of what a formula may use.
type Name struct{ Text, Meaning string }
