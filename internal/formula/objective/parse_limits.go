package objective

import (
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// limits reads the _{i=1}^{n} of a sum or a product, and then its term, which ends at the next + or −.
func (p *parser) limits(keyword syntax.Token, kind syntax.Kind) *syntax.Node {
	malformed := func() {
		keyword.Through(p.Peek().Place).Fail(`%s needs both its limits, as in \%[1]s_{i=1}^{n}`, syntax.LoopKeyword(kind))
	}
	counter := p.Ahead(2)
	if !p.Accept("_") || syntax.Closers[p.Peek().Text] == "" || counter.Kind != syntax.TokenName || p.Ahead(2).Text != "=" {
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
	if body := e.Args[2]; kind == syntax.Prod && (body.Is(arith.Mul) || body.Is(arith.Div)) && body.Args[1].End == body.End &&
		body.Args[1].Level < e.Depth && body.Args[0].Level == e.Depth {
		body.Args[1].Fail("this could be inside the product or after it; put brackets round the product's term")
	}
	return e
}

// laterTerms adds to a sum's first term those after it that use its counter, and so can only be inside it too.
func (p *parser) laterTerms(keyword, counter syntax.Token, body *syntax.Node) *syntax.Node {
	first := body
	for (p.LookingAt("+") || p.LookingAt("-")) && p.nextTermUses(counter.Text) {
		op := arith.Add
		if p.Next().Text == "-" {
			op = arith.Sub
		}
		body = syntax.Infix(op, body, p.Nested(p.Term))
	}
	if body != first && (p.LookingAt("+") || p.LookingAt("-")) {
		keyword.Through(p.Peek().Place).Fail("it is unclear where this sum ends; put brackets round all of its term")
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
		case syntax.Closers[t.Text] != "":
			open++
		case syntax.IsCloser(t.Text) && open > 0:
			open--
		case t.Kind == syntax.TokenEnd, syntax.IsCloser(t.Text), open == 0 && (t.Text == "+" || t.Text == "-" || t.Text == ","):
			return false
		}
	}
}

// splitProducts parts the letters that LaTeX runs together, as in 4xy and x_ix_j.
func (p *parser) splitProducts() {
	declared := map[string]bool{}
	for i, t := range p.Tokens {
		declared[t.Text] = declared[t.Text] || p.Ahead(i+1).Text == "=" || p.Ahead(i+1).Text == "in"
	}
	var tokens []syntax.Token
	for _, t := range p.Tokens {
		joined := t.Kind == syntax.TokenName && !t.IsCommand && len(t.Text) > 1 && t.End-t.Pos == len(t.Text) &&
			strings.ContainsAny(t.Text[:1], "ijknxyz") && strings.Trim(t.Text[1:], "xyze") == ""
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
