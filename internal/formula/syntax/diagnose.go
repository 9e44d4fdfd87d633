package syntax

import (
	"slices"
	"strings"

	"cglab/internal/formula/arith"
)

// missingOperand explains why the next token cannot start a value.
func (p *Parser) missingOperand() *Error {
	t := p.Peek()
	switch {
	case t.Kind == TokenEnd && p.At == 0:
		return t.Errorf("the formula is empty")
	case t.Kind == TokenEnd:
		return t.Errorf("the formula ends after %s; add what should follow, or remove it", Shorten(p.Last().Text))
	case p.At == 0:
		return t.Errorf("a formula cannot start with %s; put a number or a name first", t.Text)
	}
	return t.Errorf("a number or a name is missing between %s and %s", Shorten(p.Last().Text), t.Text)
}

// Unclosed explains why the next token is not the closer of open.
func (p *Parser) Unclosed(open Token, closer string) *Error {
	isSecondBar := open.Text == "|" && slices.ContainsFunc(p.Tokens, func(t Token) bool { return t.Text == "|" && t.End == open.Pos })
	switch t := p.Peek(); {
	case isSecondBar && arith.Comparisons[t.Text] != nil:
		return Place{open.Pos - 1, open.End}.Errorf("|| starts a norm here; to join two tests, use the word or")
	case t.Kind == TokenEnd || t.Text == ";":
		return open.Errorf("this %s is never closed; add %s", open.Text, closer)
	case t.Closes():
		return t.Errorf("%s does not match the %s that is still open; close that with %s", t.Text, open.Text, closer)
	}
	return p.Unexpected()
}

// Unexpected explains why the next token cannot follow a complete value.
func (p *Parser) Unexpected() *Error {
	t, last := p.Peek(), p.Last()
	if err := p.decimalComma(); err != nil {
		return err
	}
	switch {
	case t.Closes():
		return t.Errorf("this %s closes nothing; remove it, or add the opening bracket", t.Text)
	case t.StartLine && (t.Kind != TokenSymbol || t.Opens() || t.IsBar()):
		return t.Errorf("an operator is missing at the line break before %s; add the one that is meant, such as + or *", Shorten(t.Text))
	case t.Kind == TokenNumber && last.Kind == TokenNumber && isThousands(last.Text, t.Text):
		return last.Through(t.Place).Errorf("an operator is missing between %s and %s; if they are one number, write it without spaces", last.Text, t.Text)
	case t.Kind == TokenNumber:
		return last.Through(t.Place).Errorf("an operator is missing between %s and %s; add the one that is meant, such as * or ^",
			Shorten(last.Text), Shorten(t.Text))
	case t.Text == "=":
		return t.Errorf("= cannot be used here; give a single expression, not an equation")
	case t.Is("&", "and", "or", "not"):
		return t.Errorf("%s belongs in a test, as in if(a < b and not c < d, 1, 0)", t.Text)
	case arith.Comparisons[t.Text] != nil:
		return t.Errorf("a comparison belongs in an if, as in if(a %s b, c, d)", t.Text)
	case t.Text == ",":
		return t.Errorf("a comma only separates the arguments of a function; write a number without one, as in 1000 or 0.5")
	case t.Text == "'":
		return t.Errorf("a transpose goes between two vectors, as in g'y")
	case t.Text == "@":
		return t.Errorf("@ cannot be used here; write a*b for a product, or a'b for an inner product")
	}
	return t.Errorf("%s cannot follow %s; an operator or the end of the formula is expected here", Shorten(t.Text), Shorten(last.Text))
}

// twoReadings explains that a factor with no * before it may or may not belong to
// the divisor or exponent of e.
func twoReadings(e, factor *Node) *Error {
	left, right := AsFactor(e.Args[0]), AsFactor(e.Args[1])
	if e.Is(arith.Pow) && precedenceOf(e.Args[0]) < precAtom {
		left = "(" + e.Args[0].String() + ")"
	}
	return e.Through(factor.Place).Errorf("this can be read in two ways; write (%s)*%s or %s%s(%s*%s)",
		e, AsFactor(factor), left, e.Op.Name, right, AsFactor(factor))
}

// AsFactor quotes e as it would stand in a product.
func AsFactor(e *Node) string {
	if precedenceOf(e) < precProduct {
		return "(" + e.String() + ")"
	}
	return e.String()
}

// decimalComma returns an error if the next token is a comma with digits right up to it on both sides.
func (p *Parser) decimalComma() *Error {
	before := p.Last()
	groups, last := []string{before.Text}, before
	for i := 0; p.Ahead(i).Text == "," && last.Kind == TokenNumber && len(groups) < 8; i += 2 {
		comma, after := p.Ahead(i), p.Ahead(i+1)
		isTight := last.End == comma.Pos && comma.End == after.Pos
		if after.Kind != TokenNumber || !isTight || strings.Contains(last.Text, ".") {
			break
		}
		groups, last = append(groups, after.Text), after
	}
	if len(groups) == 1 {
		return nil
	}
	at, typed := before.Through(last.Place), Shorten(strings.Join(groups, ","))
	thousands, decimal := strings.Join(groups, ""), Shorten(groups[0]+"."+groups[1])
	switch mayBeDecimal := !strings.Contains(groups[1], "."); {
	case isThousands(groups...) && mayBeDecimal && len(groups) == 2:
		return at.Errorf("the comma in %s could group thousands or start the decimals; write %s for the first, or %s for the second", typed, thousands, decimal)
	case isThousands(groups...):
		return at.Errorf("%s has commas between its thousands; write %s", typed, thousands)
	case mayBeDecimal:
		return before.Through(p.Ahead(1).Place).Errorf("%s looks like a decimal comma; write %s", Shorten(groups[0]+","+groups[1]), decimal)
	}
	return nil
}

// isThousands reports whether the numbers could be one, in groups of three digits.
func isThousands(groups ...string) bool {
	for i, group := range groups {
		digits := len(group) - len(strings.TrimLeft(group, "0123456789"))
		fits := digits == 3
		if i == 0 { // the first group may be shorter, but has no point and no leading zero
			fits = digits <= 3 && digits == len(group) && group[0] != '0'
		}
		if !fits {
			return false
		}
	}
	return true
}
