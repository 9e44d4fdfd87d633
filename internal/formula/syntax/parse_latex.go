package syntax

import "cglab/internal/formula/arith"

func isFraction(name string) bool {
	return name == "frac" || name == "dfrac" || name == "tfrac" || name == "cfrac"
}

// construct reads a LaTeX command that has arguments, or returns nil if t is none.
func (p *Parser) construct(t Token) *Node {
	switch {
	case !t.IsCommand:
	case isFraction(t.Text):
		before, isScript := p.Tokens[max(p.At-2, 0)], p.Tokens[max(p.At-3, 0)].Is("^", "_")
		above, below := p.argument(t), p.argument(t)
		e := NewApply(arith.Div, p.Since(t.Place), above, below)
		isDigits := func(e *Node) bool { return e.Kind == Number && e.Name == "" }
		if followsNumber := before.Kind == TokenNumber && !isScript; followsNumber && isDigits(above) && isDigits(below) {
			before.Through(e.Place).Fail("this could be a mixed number, as 2½ is, or a product; put + or * between the two")
		}
		return e
	case t.Text == "sqrt" && p.LookingAt("["):
		return p.root(t)
	case t.Text == "sqrt" && !p.LookingAt("("):
		e := p.argument(t)
		return NewApply(arith.Sqrt, p.Since(t.Place), e)
	case t.Text == "begin":
		return p.cases(t)
	}
	return nil
}

// argument reads a group in braces, or else the single character that TeX would take.
func (p *Parser) argument(command Token) *Node {
	switch t := p.Peek(); {
	case t.Text == "{":
		return p.Primary()
	case t.Kind == TokenNumber && len(t.Text) == 1:
		return NewNumber(t.Value, p.Next().Place)
	case t.Kind == TokenName && (t.IsCommand || len(t.Text) == 1) && p.Ahead(1).Text != "_":
		if p.Ahead(1).Text == "(" && p.words.Knows(t.Text) { // \frac1x(…) has no index
			break
		}
		return p.Nested(p.Primary)
	}
	panic(command.Through(p.Peek().Place).Errorf(`\%s needs braces around each argument`, command.Text))
}

// root reads the [n]{a} of \sqrt.
func (p *Parser) root(command Token) *Node {
	degree := p.Enclosed(p.Expression)
	var e *Node
	if p.LookingAt("(") {
		e = p.Primary()
	} else {
		e = p.argument(command)
	}
	at := p.Since(command.Place)
	if degree.Kind == Number && degree.Value == 3 {
		return NewApply(arith.Functions["cbrt"], at, e)
	}
	return NewApply(arith.Functions["root"], at, e, degree)
}

// latexCall reads what follows a function's name in LaTeX: \sin^2 x, \log_2(x), \cos 2\pi x.
// It returns nil if there is only a bracket, as in any other notation.
func (p *Parser) latexCall(t Token, op *arith.Op) *Node {
	var base, exponent *Node
	if op == arith.Functions["log"] && p.Accept("_") {
		base = p.Nested(p.Primary)
	}
	if t.IsCommand && p.LookingAt("^") {
		start := p.Next()
		exponent = p.Nested(p.Primary)
		if exponent.Kind != Number || exponent.Value < 2 {
			p.Since(start.Place).Fail("this could be a power or an inverse; write %s(…)^(%s), or the inverse by its name, such as arcsin", t.Text, exponent)
		}
	}
	var argument *Node
	switch bracketed := p.Peek().Opens(); {
	case base == nil && exponent == nil && (bracketed || !t.IsCommand):
		return nil
	case bracketed:
		argument = p.Enclosed(p.Expression)
	case !t.IsCommand:
		p.needArguments(t)
	default:
		argument = p.Nested(func() *Node { return p.bareArgument(t) })
	}
	at := p.Since(t.Place)
	e := NewApply(op, at, argument)
	switch {
	case base == nil:
	case base.Kind == Number && (base.Value == 2 || base.Value == 10):
		e = NewApply(arith.Functions["log"+FormatNumber(base.Value)], at, argument)
	default:
		e = NewApply(arith.Div, at, e, NewApply(op, at, base))
	}
	if exponent != nil {
		e = NewApply(arith.Pow, at, e, exponent)
	}
	return e
}

// bareArgument reads the factors that print takes for a function's argument: those up to the next operator or function.
func (p *Parser) bareArgument(function Token) *Node {
	atFunction := func() bool {
		name := p.Peek().Text
		return name != "sqrt" && IsFunction(name) || name == "sum" || name == "prod"
	}
	if t := p.Peek(); t.Kind != TokenName && t.Kind != TokenNumber && !t.IsBar() {
		p.needArguments(function)
	}
	e := p.power()
	for p.AtImpliedFactor() && p.Peek().Kind == TokenName && !atFunction() {
		e = Infix(arith.Mul, e, p.power())
	}
	if p.LookingAt("/") || p.AtImpliedFactor() && !atFunction() {
		function.Through(p.Peek().Place).Fail("it is unclear where the argument of %s ends; put brackets around all of it", function.Text)
	}
	return e
}

// cases reads \begin{cases} a & \text{if } test \\ b & \text{otherwise} \end{cases}.
func (p *Parser) cases(begin Token) *Node {
	if !p.Accept("{", "cases", "}") {
		begin.Through(p.Ahead(2).Place).Fail(`only cases and environments such as equation can be read here. Define a matrix after the formula, or give the formula without \begin and \end`)
	}
	return p.Nested(func() *Node { return p.caseRows(begin) })
}

// RowWords may come before the test in a row of cases.
var RowWords = []string{"if", "for", "when"}

func (p *Parser) caseRows(begin Token) *Node {
	const form = `each row of cases is VALUE & TEST or VALUE & otherwise; \\ ends a row, and \end{cases} the last`
	value := p.Expression()
	punctuation := func() {
		if p.Peek().Is(",", ";") {
			p.Next()
		}
	}
	punctuation()
	if !p.Accept("&") {
		p.Peek().Fail(form)
	}
	var test *Node
	if !p.Accept("otherwise") && !p.Accept("else") {
		if p.Peek().Is(RowWords...) {
			p.Next()
		}
		test = p.Test()
	}
	punctuation()
	more := p.Accept(`\\`)
	var rest *Node
	switch ended := p.Accept(`\end`, "{", "cases", "}"); {
	case ended && test == nil:
		return value
	case ended: // no row applies, so there is no value
		rest = Infix(arith.Div, NewNumber(0, value.Place), NewNumber(0, value.Place))
		if value.IsVector {
			rest = Infix(arith.Mul, rest, value.Find(func(e *Node) bool { return e.IsVector && len(e.Args) == 0 }))
		}
	case more && test != nil:
		rest = p.Nested(func() *Node { return p.caseRows(begin) })
	default:
		p.Peek().Fail(form)
	}
	return newIf(p.Since(begin.Place), test, value, rest)
}
