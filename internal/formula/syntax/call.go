package syntax

import (
	"math"
	"slices"
	"strings"

	"cglab/internal/formula/arith"
)

// Constants are the numbers that have names.
var Constants = map[string]float64{"pi": math.Pi, "e": math.E}

// named reads a value or a call that starts with the name t.
func (p *Parser) named(t Token) *Node {
	if e := p.construct(t); e != nil {
		return e
	}
	if e := p.words.Operand(t); e != nil {
		return e
	}
	name := FoldCase(t.Text)
	if value, ok := Constants[name]; ok {
		e := NewNumber(value, t.Place)
		e.Name = name
		return e
	}
	if !IsFunction(name) {
		panic(p.unknownName(t))
	}
	if op := arith.Functions[name]; op != nil && op.Arity == 1 {
		if e := p.latexCall(t, op); e != nil {
			return e
		}
	}
	p.needArguments(t)
	if name == "if" {
		return p.conditional(t)
	}
	open := p.Peek()
	e := p.call(t, name)
	p.refuseSecondBracket(t, open, e)
	return e
}

// refuseSecondBracket fails for sqrt[3](x) and log{2}{x}, whose first bracket may be a degree or a base.
func (p *Parser) refuseSecondBracket(function, open Token, call *Node) {
	if open.Text == "(" || !p.AtImpliedFactor() || open.Text == "{" && !p.LookingAt("{") {
		return
	}
	isLog := call.Is(arith.Functions["log"])
	if call.Uses&(UsesVariable|UsesState) == 0 {
		other := ""
		switch {
		case isLog:
			other = "log(b)/log(a) for the logarithm of b to the base a, or "
		case call.Is(arith.Sqrt):
			other = "root(b, a) for the ath root of b, or "
		}
		function.Through(p.Peek().Place).Fail("%s%sa%s b can be read in two ways; write %s%[1]s(a)*b for a product",
			function.Text, open.Text, Closers[open.Text], other)
	}
}

// FoldCase lets Sin and PI through, but keeps d and D apart.
func FoldCase(name string) string {
	if len(name) == 1 {
		return name
	}
	return strings.ToLower(name)
}

var specialForms = []string{"if", "norm", "dot"}

// IsFunction reports whether name can be called.
func IsFunction(name string) bool {
	return arith.Functions[name] != nil || slices.Contains(specialForms, name)
}

// IsReserved reports whether name, with or without capitals, is a function or a constant in every kind of formula.
func IsReserved(name string) bool {
	return IsFunction(FoldCase(name)) || Constants[FoldCase(name)] != 0
}

func (p *Parser) needArguments(function Token) {
	switch t := p.Peek(); {
	case t.Text == "^":
		function.Through(t.Place).Fail("a power goes after the argument, as in %s(x)^2 for the square; an inverse has its own name, such as asin", function.Text)
	case t.Text == "_" && (arith.Functions[function.Text] == arith.Min || arith.Functions[function.Text] == arith.Max):
		function.Through(t.Place).Fail("%s cannot run over a range or a set; list its arguments, as in %[1]s(a, b)", function.Text)
	case !t.Opens():
		example := "…"
		if after := p.Ahead(1); t.Kind == TokenName && (after.Kind == TokenEnd || after.Is("+", "-")) {
			example = Shorten(t.Text)
		}
		function.Fail("%s needs brackets around all of its argument, as in %s(%s)", function.Text, function.Text, example)
	}
}

func (p *Parser) call(t Token, name string) *Node {
	args, decimalComma := p.arguments()
	at, op := p.Since(t.Place), arith.Functions[name]
	count, inWords := 1, "one argument"
	if name == "dot" || op != nil && op.Arity == 2 {
		count, inWords = 2, "two arguments"
	}
	switch {
	case op == arith.Min || op == arith.Max:
		if len(args) < 2 {
			at.Fail("%s takes two or more arguments, as in %s(a, b)", name, name)
		}
		e := args[0]
		for _, arg := range args[1:] {
			e = NewApply(op, at, e, arg)
		}
		return e
	case len(args) > count && decimalComma != nil:
		panic(decimalComma)
	case len(args) != count:
		at.Fail("%s takes %s, not %d", name, inWords, len(args))
	case name == "dot":
		return p.Dot(at, args[0], args[1])
	case name == "norm":
		return p.norm(at, args[0])
	case op == arith.Abs:
		return absolute(at, args[0])
	}
	return NewApply(op, at, args...)
}

// arguments reads a bracketed list. The error is for use if the list turns
// out too long: it points at a comma that may have been meant as a decimal one.
func (p *Parser) arguments() (args []*Node, decimalComma *Error) {
	spaced := false
	p.Enclosed(func() *Node {
		for args = append(args, p.Expression()); p.LookingAt(","); args = append(args, p.Expression()) {
			if err := p.decimalComma(); err != nil {
				decimalComma = err
				if digits := p.Ahead(1).Text; len(digits) > 1 && digits[0] == '0' { // no argument is written 000 or 05
					panic(err)
				}
			}
			spaced = p.Next().End < p.Peek().Pos || spaced
		}
		return nil
	})
	if spaced && decimalComma != nil { // max(x, 0,5): the other commas are written differently
		decimalComma.Msg += "; if these are two arguments, put a space after the comma"
		panic(decimalComma)
	}
	return args, decimalComma
}

func (p *Parser) conditional(keyword Token) *Node {
	branch := func() *Node {
		if !p.Accept(",") {
			p.Since(keyword.Place).Fail("if needs a test and two values; write if(a < b, value if true, value if false)")
		}
		return p.Expression()
	}
	e := p.Enclosed(func() *Node { return newIf(keyword.Place, p.Test(), branch(), branch()) })
	e.Place = p.Since(keyword.Place)
	return e
}

func newIf(at Place, test, then, otherwise *Node) *Node {
	if then.IsVector != otherwise.IsVector {
		then.Through(otherwise.Place).Fail("one of these values is a vector and the other a number; make them both vectors or both numbers")
	}
	e := NewNode(If, at, test, then, otherwise)
	e.IsVector = then.IsVector
	return e
}
