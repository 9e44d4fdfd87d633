package syntax

import (
	"cmp"

	"cglab/internal/formula/arith"
)

// Test reads this grammar:
//
//	test        = conjunction {"or" conjunction}
//	conjunction = negation {"and" negation}
//	negation    = "not" negation | "(" test ")" | expression comparison expression {comparison expression}
func (p *Parser) Test() *Node {
	e := p.conjunction()
	for p.Accept("or") {
		e = Infix(arith.Or, e, p.conjunction())
	}
	return e
}

func (p *Parser) conjunction() *Node {
	e := p.negation()
	for p.Accept("and") || p.Accept("&") {
		e = Infix(arith.And, e, p.negation())
	}
	return e
}

func (p *Parser) negation() *Node {
	start := p.Peek().Place
	switch {
	case p.Peek().Kind == TokenSymbol && p.Accept("not"): // as a name it is a loop variable
		e := p.Nested(p.negation)
		return NewApply(arith.Not, p.Since(start), e)
	case p.atBracketedTest():
		return p.Enclosed(p.Test)
	}
	return p.chain()
}

// atBracketedTest tells (a < b) from the (a + b) of (a + b) < c, by a comparison that no call inside it owns.
func (p *Parser) atBracketedTest() bool {
	if !p.Peek().Opens() {
		return false
	}
	for distance, open := 1, 1; open > 0; distance++ {
		switch t := p.Ahead(distance); {
		case t.Kind == TokenEnd:
			return false
		case arith.Comparisons[t.Text] != nil:
			return true
		case t.Kind == TokenName && (p.Ahead(distance+1).Opens() || p.Ahead(distance+1).Text == "_"):
			distance = p.pastArguments(distance+1) - 1
		case t.Opens():
			open++
		case t.Closes():
			open--
		}
	}
	return false
}

// pastArguments returns the distance of what follows the bracket, or bracketed subscript, at the given distance.
func (p *Parser) pastArguments(distance int) int {
	if p.Ahead(distance).Text == "_" {
		distance++
	}
	rest := p.Tokens[p.At+distance:]
	return distance + cmp.Or(GroupLength(rest), len(rest)-1)
}

// chain reads a < b <= c as a < b and b <= c, in which the two share the node b.
func (p *Parser) chain() *Node {
	left := p.Expression()
	var e *Node
	for arith.Comparisons[p.Peek().Text] != nil {
		op := arith.Comparisons[p.Next().Text]
		right := p.Expression()
		link := Infix(op, left, right)
		if e != nil {
			link = Infix(arith.And, e, link)
			p.repeated += left.Size
		}
		if p.repeated > MaxBytes {
			link.Fail("this chain of comparisons is too large when written out; nest fewer chains inside it")
		}
		e, left = link, right
	}
	if e == nil {
		left.Fail("%s is not a comparison; a test compares numbers, as in a < b", left)
	}
	return e
}

// continuesChain reports whether e is the "and" that stands for a chain such as a < b < c.
func (e *Node) continuesChain() bool {
	if !e.Is(arith.And) || !e.Args[1].IsComparison() {
		return false
	}
	last := e.Args[0]
	if last.Is(arith.And) {
		last = last.Args[1]
	}
	return last.IsComparison() && last.Args[1] == e.Args[1].Args[0]
}

func (e *Node) IsComparison() bool { return e.Op != nil && e.Op.Compares }
