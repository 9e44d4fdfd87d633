package objective

import (
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

func (p *parser) loop(keyword syntax.Token, kind syntax.Kind) *syntax.Node {
	malformed := func() {
		keyword.Through(p.Peek().Place).Fail("%s needs a range and a term, as in %s(i=1..n, x[i]^2)", syntax.LoopKeyword(kind), syntax.LoopKeyword(kind))
	}
	if p.Peek().Is("_", "^") || keyword.IsCommand && !p.Peek().Opens() {
		return p.limits(keyword, kind)
	}
	p.freeLogicWord()
	counter := p.Ahead(1)
	if !p.Peek().Opens() || counter.Kind != syntax.TokenName || !p.Ahead(2).Is("=", "in") {
		malformed()
	}
	p.needFree(counter)
	e := p.Enclosed(func() *syntax.Node {
		p.At += 2
		from := p.Expression()
		if !p.Accept("..") && !p.Accept(":") {
			malformed()
		}
		to := p.Expression()
		if p.Peek().Is(":", "..") {
			p.Peek().Fail("a range has no step: it always counts by 1. Write x[2i-1] for the odd variables or x[2i] for the even")
		}
		if !p.Accept(",") {
			malformed()
		}
		return p.loopOver(keyword, kind, counter, from, to, p.Expression)
	})
	e.Place = p.Since(keyword.Place)
	return e
}

// freeLogicWord makes a name of "and", "or" or "not" inside the loop whose bracket is next, if that declares it.
// The first release had no such operators, and its formulas must keep working.
func (p *parser) freeLogicWord() {
	word := p.Ahead(1)
	isSpelt := func(t syntax.Token) bool { return t.Text == word.Text && t.End-t.Pos == len(t.Text) } // and not && or ∧
	isDeclared := p.Ahead(2).Is("=", "in")
	if !isDeclared || !word.Is("and", "or", "not") {
		return
	}
	for i := range syntax.GroupLength(p.Tokens[p.At:]) {
		if t := &p.Tokens[p.At+i]; isSpelt(*t) {
			t.Kind = syntax.TokenName
		}
	}
}

func (p *parser) needFree(counter syntax.Token) {
	// The function root is newer than the first release, in which a loop variable could have its name.
	hidesRoot := syntax.FoldCase(counter.Text) == "root" && !p.Knows(counter.Text)
	if p.isTaken(counter.Text) && !hidesRoot {
		counter.Fail("%s already has a meaning; give the loop variable another name, such as i, j or k", syntax.Shorten(counter.Text))
	}
}

// loopOver makes a loop of the term that readTerm reads.
func (p *parser) loopOver(keyword syntax.Token, kind syntax.Kind, counter syntax.Token, from, to *syntax.Node, readTerm func() *syntax.Node) *syntax.Node {
	needCountable(from, "the start of a range")
	needCountable(to, "the end of a range")
	p.counters = append(p.counters, counter.Text)
	body := readTerm()
	p.counters = p.counters[:len(p.counters)-1]
	e := newLoop(p.Since(keyword.Place), kind, counter.Text, len(p.counters)+1, from, to, body)
	p.refuseColumnX(e)
	return e
}

func newLoop(at syntax.Place, kind syntax.Kind, counter string, depth int, from, to, body *syntax.Node) *syntax.Node {
	e := syntax.NewNode(kind, at, from, to, body)
	e.Name, e.Depth = counter, depth
	e.Uses |= syntax.UsesLoop
	e.Level = e.LevelOutside(depth)
	return e
}

func newCounter(at syntax.Place, name string, depth int) *syntax.Node {
	e := syntax.NewNode(syntax.Counter, at)
	e.Name, e.Uses, e.Level = name, syntax.UsesCounter, depth
	return e
}

// limits reads the _{i=1}^{n} of a sum or a product, and then its term, which ends at the next + or −.
func (p *parser) limits(keyword syntax.Token, kind syntax.Kind) *syntax.Node {
	malformed := func() {
		keyword.Through(p.Peek().Place).Fail(`%s needs both its limits, as in \%[1]s_{i=1}^{n}`, syntax.LoopKeyword(kind))
	}
	counter := p.Ahead(2)
	if !p.Accept("_") || !p.Peek().Opens() || counter.Kind != syntax.TokenName || p.Ahead(2).Text != "=" {
		malformed()
	}
	p.needFree(counter)
	from := p.Enclosed(func() *syntax.Node {
		p.At += 2
		return p.Expression()
	})
	if !p.Accept("^") {
		malformed()
	}
	to := p.Nested(p.Primary)
	e := p.loopOver(keyword, kind, counter, from, to, func() *syntax.Node {
		body := p.Nested(p.Term)
		if kind == syntax.Sum {
			body = p.laterTerms(keyword, counter, body)
		}
		return body
	})
	// A factor after a sum may as well be inside it, but one after a product may not.
	if body := e.Args[2]; kind == syntax.Prod && endsInOutsideFactor(body, e.Depth) {
		body.Args[1].Fail("this factor could be inside the product or after it; put brackets around all that is inside")
	}
	return e
}

// endsInOutsideFactor reports whether a loop's term ends, with no bracket after it, in a factor that ignores the counter.
func endsInOutsideFactor(term *syntax.Node, depth int) bool {
	if !term.Is(arith.Mul) && !term.Is(arith.Div) {
		return false
	}
	rest, last := term.Args[0], term.Args[1]
	return last.End == term.End && last.Level < depth && rest.Level == depth
}

// laterTerms adds to a sum's first term those after it that use its counter, and so can only be inside it too.
func (p *parser) laterTerms(keyword, counter syntax.Token, body *syntax.Node) *syntax.Node {
	first := body
	for p.Peek().Is("+", "-") && p.nextTermUses(counter.Text) {
		op := arith.Add
		if p.Next().Text == "-" {
			op = arith.Sub
		}
		body = syntax.Infix(op, body, p.Nested(p.Term))
	}
	if body != first && p.Peek().Is("+", "-") {
		keyword.Through(p.Peek().Place).Fail("it is unclear where this sum ends; put brackets around all that it adds up")
	}
	return body
}

// nextTermUses reports whether the term after the sign that is next has the name, before any loop that declares it anew.
func (p *parser) nextTermUses(name string) bool {
	for distance, open := 1, 0; ; distance++ {
		switch t := p.Ahead(distance); {
		case t.Text == name:
			after := p.Ahead(distance + 1).Text
			return after != "=" && after != "in"
		case t.Opens():
			open++
		case t.Closes() && open > 0:
			open--
		case t.Kind == syntax.TokenEnd, t.Closes(), open == 0 && t.Is("+", "-", ","):
			return false
		}
	}
}

// splitProducts parts the letters that LaTeX runs together, as in 4xy and x_ix_j, and those of a product such as Ax.
func (p *parser) splitProducts(isLatex bool) {
	declared := map[string]bool{}
	for i, t := range p.Tokens {
		declared[t.Text] = declared[t.Text] || p.Ahead(i+1).Is("=", "in")
	}
	var tokens []syntax.Token
	for _, t := range p.Tokens {
		isLetters := t.IsLetters() && len(t.Text) > 1
		ofVariables := isLetters && isLatex && strings.ContainsAny(t.Text[:1], "ijknxyz") && strings.Trim(t.Text[1:], "xyze") == ""
		joined := ofVariables || isLetters && p.vectors && p.isVectorProduct(t.Text)
		if !joined || declared[t.Text] || p.table.has(t.Text) {
			tokens = append(tokens, t)
			continue
		}
		for i := range t.Text {
			tokens = append(tokens, syntax.Token{Place: syntax.Place{Pos: t.Pos + i, End: t.Pos + i + 1}, Kind: syntax.TokenName, Text: t.Text[i : i+1], StartLine: t.StartLine && i == 0})
		}
	}
	p.Tokens = tokens
}
