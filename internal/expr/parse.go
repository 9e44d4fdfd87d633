package expr

import (
	"math"
	"slices"
	"strings"
)

// A vocabulary supplies the names that belong to one kind of formula.
type vocabulary interface {
	// operand reads what starts with the name t, just consumed, or returns nil if it does not know t.
	operand(t token) *node
	// knows reports whether name stands for a value here.
	knows(name string) bool
	// names lists the names worth suggesting for a misspelt one.
	names() []string
	// advice says what to write for an unknown name that is a common mistake, or returns "".
	advice(name string) string
	// overview says which names there are.
	overview() string
	// needVector fails unless e, used at the given place, is a vector.
	needVector(e *node, at place)
}

// parser reads this grammar by recursive descent:
//
//	expression = term {("+" | "-") term}
//	term       = signed {("*" | "/") signed | power}
//	signed     = ("+" | "-") signed | power
//	power      = primary ["'" ["*"] primary] ["^" signed]
//	primary    = number | name | call | "(" expression ")" | "|" expression "|" | "‖" expression "‖"
type parser struct {
	words   vocabulary
	tokens  []token
	at      int
	depth   int
	openBar string // the | or ‖ that would close the innermost bracket
}

var (
	closers   = map[string]string{"(": ")", "[": "]", "{": "}"}
	constants = map[string]float64{"pi": math.Pi, "e": math.E}
)

// runesOf checks src against the size limit.
func runesOf(src string) []rune {
	if len(src) > maxBytes {
		place{0, 1}.fail("the formula is %d bytes long; the limit is %d KiB", len(src), maxBytes>>10)
	}
	return []rune(src)
}

func (p *parser) ahead(distance int) token { return p.tokens[min(p.at+distance, len(p.tokens)-1)] }
func (p *parser) peek() token              { return p.ahead(0) }
func (p *parser) last() token              { return p.tokens[max(p.at-1, 0)] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.at++
	}
	return t
}

// lookingAt reports whether the next tokens have the given texts.
func (p *parser) lookingAt(texts ...string) bool {
	for i, text := range texts {
		if p.ahead(i).text != text {
			return false
		}
	}
	return true
}

// accept consumes the next tokens if they have the given texts.
func (p *parser) accept(texts ...string) bool {
	found := p.lookingAt(texts...)
	if found {
		p.at += len(texts)
	}
	return found
}

// since returns the place from start to the last token consumed.
func (p *parser) since(start place) place { return start.through(p.last().place) }

// nested runs read one level deeper. Only nesting counts: a flat sum stays on one level.
func (p *parser) nested(read func() *node) *node {
	if p.depth++; p.depth > maxDepth {
		p.last().fail("the formula is nested more than %d levels deep, which is the limit; use fewer brackets", maxDepth)
	}
	e := read()
	p.depth--
	return e
}

func (p *parser) expression() *node {
	e := p.term()
	for {
		switch {
		case p.accept("+"):
			e = infix(opAdd, e, p.term())
		case p.accept("-"):
			e = infix(opSub, e, p.term())
		default:
			return e
		}
	}
}

func infix(op *operator, a, b *node) *node { return newApply(op, a.through(b.place), a, b) }

func (p *parser) term() *node {
	e := p.signed()
	for divided := false; ; {
		switch {
		case p.accept("*"):
			e, divided = infix(opMul, e, p.signed()), false
		case p.accept("/"):
			e, divided = infix(opDiv, e, p.signed()), true
		case !p.atImpliedFactor():
			return e
		case divided:
			factor := p.power()
			top, bottom := e.args[0], e.args[1]
			e.through(factor.place).fail("this division has two readings; write (%s)*%s or %s",
				e, asFactor(factor), infix(opDiv, top, infix(opMul, bottom, factor)))
		case p.lookingAt("|", "-") || p.lookingAt("|", "+"): // as in |y - 2|x| - 1|
			p.peek().fail("this | could open or close; write abs(…) instead")
		default:
			e = infix(opMul, e, p.power())
		}
	}
}

// asFactor quotes e as it would stand in a product.
func asFactor(e *node) string {
	if precedenceOf(e) <= precSign {
		return "(" + e.String() + ")"
	}
	return e.String()
}

// atImpliedFactor reports whether a factor follows with no * before it, as in 2x.
// Numbers and new lines do not count: there an operator was probably forgotten.
func (p *parser) atImpliedFactor() bool {
	t := p.peek()
	isBar := t.text == "|" || t.text == "‖"
	return !t.startLine && (t.kind == tokenName || closers[t.text] != "" || isBar && t.text != p.openBar)
}

func (p *parser) signed() *node {
	start := p.peek().place
	switch {
	case p.accept("+"):
		return p.nested(p.signed)
	case p.accept("-"):
		e := p.nested(p.signed)
		return newApply(opNeg, p.since(start), e)
	}
	return p.power()
}

func (p *parser) power() *node {
	base := p.primary()
	if p.accept("'") {
		p.words.needVector(base, p.since(base.place))
		if !p.accept("*") {
			p.accept("@")
		}
		right := p.primary()
		base = p.dot(p.since(base.place), base, right)
	}
	if !p.accept("^") {
		return base
	}
	exponent := p.nested(p.signed)
	e := infix(opPow, base, exponent)
	// x^2y is a monomial, but e^2x may well mean e^(2x).
	if e.uses == 0 && p.last().kind == tokenNumber && p.atImpliedFactor() {
		factor := p.nested(p.power)
		p.since(base.place).fail("this power has two readings; write %s or %s",
			infix(opPow, base, infix(opMul, exponent, factor)), infix(opMul, e, factor))
	}
	return e
}

func (p *parser) primary() *node {
	switch t := p.peek(); {
	case t.kind == tokenNumber:
		return newNumber(t.value, p.next().place)
	case t.kind == tokenName:
		return p.named(p.next())
	case t.text == "|" || t.text == "‖":
		return p.bars()
	case closers[t.text] != "":
		e := p.enclosed(p.expression)
		e.place = p.since(t.place)
		return e
	}
	panic(p.missingOperand())
}

// enclosed runs read between the opening bracket or bar that comes next and its partner.
func (p *parser) enclosed(read func() *node) *node {
	open, outerBar := p.next(), p.openBar
	closer := closers[open.text]
	p.openBar = ""
	if closer == "" {
		closer, p.openBar = open.text, open.text
	}
	e := p.nested(read)
	if !p.accept(closer) {
		panic(p.unclosed(open, closer))
	}
	p.openBar = outerBar
	return e
}

// bars reads |a|, ‖v‖ or ||v||, which is a pair of single bars inside another.
func (p *parser) bars() *node {
	open, doubled := p.peek(), p.lookingAt("|", "|")
	e := p.enclosed(p.expression)
	at := p.since(open.place)
	switch {
	case open.text == "‖" || e.isVector:
		e = p.norm(at, e)
	case doubled && e.is(opAbs):
		e = p.norm(at, e.args[0])
	default:
		e = absolute(at, e)
	}
	if e.kind == kindNorm && !p.accept("_", "2") {
		p.accept("_", "{", "2", "}")
	}
	return e
}

// absolute returns |e|. It never doubles the bars, which would read back as a norm.
func absolute(at place, e *node) *node {
	if e.kind == kindNorm || e.is(opAbs) {
		e.place = at
		return e
	}
	return newApply(opAbs, at, e)
}

func (p *parser) norm(at place, v *node) *node {
	p.words.needVector(v, at)
	return newNode(kindNorm, at, v)
}

func (p *parser) dot(at place, a, b *node) *node {
	p.words.needVector(a, a.place)
	p.words.needVector(b, b.place)
	if a.kind == kindSymbol && a.name == b.name {
		return newApply(opPow, at, p.norm(at, a), newNumber(2, at))
	}
	return newNode(kindDot, at, a, b)
}

func (p *parser) named(t token) *node {
	if e := p.words.operand(t); e != nil {
		return e
	}
	name := foldCase(t.text)
	if value, ok := constants[name]; ok {
		e := newNumber(value, t.place)
		e.name = name
		return e
	}
	if !isFunction(name) {
		panic(unknownName(t, p.words))
	}
	p.needArguments(t)
	if name == "if" {
		return p.conditional(t)
	}
	return p.call(t, name)
}

// foldCase lets Sin and PI through, but keeps d and D apart.
func foldCase(name string) string {
	if len(name) == 1 {
		return name
	}
	return strings.ToLower(name)
}

var specialForms = []string{"if", "norm", "dot"}

func isFunction(name string) bool {
	return functions[name] != nil || slices.Contains(specialForms, name)
}

func (p *parser) needArguments(function token) {
	switch t := p.peek(); {
	case t.text == "^":
		function.through(t.place).fail("a power goes after the argument, as in %s(x)^2", function.text)
	case closers[t.text] == "":
		example := "…"
		if t.kind == tokenName || t.kind == tokenNumber {
			example = shorten(t.text)
		}
		function.fail("%s needs brackets round its argument, as in %s(%s)", function.text, function.text, example)
	}
}

func (p *parser) call(t token, name string) *node {
	args, decimalComma := p.arguments()
	at, op := p.since(t.place), functions[name]
	needCount := func(count int, words string) {
		if len(args) > count && decimalComma != nil {
			panic(decimalComma)
		}
		if len(args) != count {
			at.fail("%s takes %s, not %d", name, words, len(args))
		}
	}
	switch {
	case op == opMin || op == opMax:
		if len(args) < 2 {
			at.fail("%s takes two or more arguments, as in %s(a, b)", name, name)
		}
		e := args[0]
		for _, arg := range args[1:] {
			e = newApply(op, at, e, arg)
		}
		return e
	case name == "dot" || op != nil && op.arity == 2:
		needCount(2, "two arguments")
	default:
		needCount(1, "one argument")
	}
	switch {
	case name == "dot":
		return p.dot(at, args[0], args[1])
	case name == "norm":
		return p.norm(at, args[0])
	case op == opAbs:
		return absolute(at, args[0])
	}
	return newApply(op, at, args...)
}

// arguments reads a bracketed list. The error is for use if the list turns
// out too long: it points at a comma that may have been meant as a decimal one.
func (p *parser) arguments() (args []*node, decimalComma *Error) {
	spaced := false
	p.enclosed(func() *node {
		for args = append(args, p.expression()); p.lookingAt(","); args = append(args, p.expression()) {
			if err := p.decimalComma(); err != nil {
				decimalComma = err
			}
			spaced = p.next().end < p.peek().pos || spaced
		}
		return nil
	})
	if spaced && decimalComma != nil { // max(x, 0,5): the other commas are written differently
		decimalComma.Msg += ", or put a space after the comma"
		panic(decimalComma)
	}
	return args, decimalComma
}

func (p *parser) conditional(keyword token) *node {
	const form = "write if(a < b, value if true, value if false)"
	branch := func() *node {
		if !p.accept(",") {
			if comparisons[p.peek().text] != nil || p.lookingAt("|") {
				p.peek().fail("if takes a single comparison; to join two, put one if inside another")
			}
			p.since(keyword.place).fail("if needs a comparison and two values; %s", form)
		}
		e := p.expression()
		needNumber(e)
		return e
	}
	e := p.enclosed(func() *node {
		left := p.expression()
		op := comparisons[p.peek().text]
		if op == nil {
			left.fail("%s is not a comparison; %s", left, form)
		}
		p.next()
		return newNode(kindIf, keyword.place, infix(op, left, p.expression()), branch(), branch())
	})
	e.place = p.since(keyword.place)
	return e
}
