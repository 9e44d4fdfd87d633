package expr

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// ruleParser reads rules.
type ruleParser struct{ parser }

// ruleName returns the name before the first colon, and the offset of what follows it.
func ruleName(src []rune) (name string, start int) {
	colon := slices.Index(src, ':')
	if colon < 0 || colon+1 < len(src) && src[colon+1] == '=' {
		return "", 0
	}
	for i, r := range src[:colon] {
		isBlank := unicode.IsSpace(r) || r == '\uFEFF'
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !isBlank && !strings.ContainsRune("+-_.", r) {
			place{i, i + 1}.fail("what comes before the colon is the rule's name, which may hold only letters, digits, spaces and + - _ .")
		}
	}
	name = strings.Join(strings.Fields(strings.ReplaceAll(string(src[:colon]), "\uFEFF", "")), " ")
	if name == "" {
		place{colon, colon + 1}.fail("there is no name before the colon; add one, or remove the colon")
	}
	return name, colon + 1
}

func (p *ruleParser) clauses(r *Rule) {
	slots := map[string]**node{"beta": &r.beta, "theta": &r.theta, "c": &r.c, "gamma": &r.gamma}
	for first := true; first || p.peek().kind != tokenEnd; first = false {
		t := p.peek()
		label := p.label()
		if label == "" && first {
			label = "beta"
		}
		switch slot := slots[label]; {
		case slot == nil:
			t.fail("after β a rule takes only theta = …, c = … and gamma = …; write a parameter as its value")
		case *slot != nil:
			t.fail("%s is given twice; remove one", label)
		default:
			*slot = p.expression()
			needNumber(*slot)
		}
		p.separator()
	}
	if r.beta == nil {
		p.tokens[0].fail("the rule has no β; put its formula first, as in g'y/d'y; c = 1")
	}
	if r.gamma != nil && (r.gamma.uses != 0 || !(r.Gamma() >= 0 && r.Gamma() < 1)) {
		r.gamma.fail("gamma = %s must be a constant with 0 ≤ gamma < 1, such as 0.5", r.gamma)
	}
}

// labelLength returns the number of tokens in a label such as "theta =" or "β_k =", or 0 if none is next.
func (p *ruleParser) labelLength() int {
	if p.peek().kind != tokenName {
		return 0
	}
	for _, tail := range [][]string{{"="}, {"_", "k", "="}, {"_", "{", "k", "}", "="}} {
		if p.lookingAt(append([]string{p.peek().text}, tail...)...) {
			return 1 + len(tail)
		}
	}
	return 0
}

func (p *ruleParser) label() string {
	t, length := p.peek(), p.labelLength()
	if p.lookingAt("beta", "_", "{", "k", "+", "1", "}") {
		t.through(p.ahead(6).place).fail(shiftedIndex, "beta_{k+1}")
	}
	if length == 0 {
		return ""
	}
	p.at += length
	return strings.ToLower(t.text)
}

// separator consumes what ends a clause: a semicolon, or a comma or line break before a label.
func (p *ruleParser) separator() {
	if p.peek().kind == tokenEnd || p.accept(";") || p.peek().startLine && p.labelLength() > 0 {
		return
	}
	err := p.unexpected()
	if !p.accept(",") || p.labelLength() == 0 {
		panic(err)
	}
}

const shiftedIndex = "%s is from a paper that numbers its steps differently; here the new gradient is g_k, " +
	"so write g for g_{k+1}, p for g_k, and d, y, s, alpha for d_k, y_k, s_k, alpha_k"

// subscripted gives the symbol that each name with a subscript stands for.
var subscripted = map[string]string{
	"g_k": "g", "g_new": "g", "g_k-1": "p", "g_prev": "p", "g_old": "p",
	"f_k": "f", "f_new": "f", "f_k-1": "f_prev", "f_prev": "f_prev", "f_old": "f_prev",
	"d_k-1": "d", "d_prev": "d", "d_old": "d", "y_k-1": "y", "s_k-1": "s",
	"alpha_k-1": "alpha", "alpha_prev": "alpha", "m_k": "m", "D_k": "D",
}

func (p *ruleParser) operand(t token) *node {
	name := foldCase(t.text)
	if !p.knows(name) {
		return nil
	}
	switch {
	case p.accept("_"):
		name = p.withSubscript(t, name)
	case subscripted[name+"_k-1"] != "" && p.atStepInBrackets():
		t.through(p.ahead(1).place).fail("this could be a step number or a product; write %s_{k-1} or %s*(k-1)", name, name)
	}
	e := newNode(kindSymbol, p.since(t.place))
	e.name, e.symbol, e.uses = name, symbols[name], usesState
	e.isVector = e.symbol.isVector()
	return e
}

// atStepInBrackets spots the (k-1) of f(k-1).
func (p *ruleParser) atStepInBrackets() bool {
	closer := closers[p.peek().text]
	return closer != "" && p.ahead(1).text == "k" &&
		(p.ahead(2).text == closer || p.ahead(3).text == "1" && p.ahead(4).text == closer)
}

// withSubscript reads the subscript of base and returns the name of the symbol that the two stand for.
func (p *ruleParser) withSubscript(t token, base string) string {
	subscript := p.subscriptText()
	if name, ok := subscripted[base+"_"+subscript]; ok {
		if p.last().text == "k" && p.lookingAt("-", "1") && p.peek().pos == p.last().end {
			t.through(p.ahead(1).place).fail("%s_k-1 has two readings; write %s_{k-1} or %s_k - 1", base, base, base)
		}
		return name
	}
	at, typed := p.since(t.place), base+"_{"+shorten(subscript)+"}"
	hasSteps := subscripted[base+"_k-1"] != ""
	switch {
	case hasSteps && subscript == "k" && p.lookingAt("-", "1"):
		t.through(p.ahead(1).place).fail("a subscript of several characters needs braces; write %s_{k-1}", base)
	case hasSteps && (subscript == "k" || subscript == "k+1"):
		at.fail(shiftedIndex, typed)
	}
	panic(at.errorf("%s is not available; a rule sees g_k, f_k and the step before: g_{k-1}, f_{k-1}, d_{k-1}, y_{k-1}, s_{k-1}, alpha_{k-1}", typed))
}

// subscriptText reads one token, or all those in a bracket, and returns them run together.
func (p *ruleParser) subscriptText() string {
	open := p.next()
	closer := closers[open.text]
	if closer == "" {
		return open.text
	}
	var text strings.Builder
	for !p.accept(closer) {
		if p.peek().kind == tokenEnd {
			panic(p.unclosed(open, closer))
		}
		text.WriteString(p.next().text)
	}
	return text.String()
}

func (p *ruleParser) knows(name string) bool {
	_, ok := symbols[name]
	return ok
}

func (p *ruleParser) names() []string { return slices.Collect(maps.Keys(symbols)) }

func (p *ruleParser) advice(name string) string {
	isVector := func(name string) bool { return p.knows(name) && symbols[name].isVector() }
	first, middle, last := name[:1], name[min(1, len(name)-1):len(name)-1], name[len(name)-1:]
	switch {
	case len(name) > 1 && isVector(first) && isVector(last) && (middle == "" || middle == "T" || middle == "t"):
		return "did you mean " + first + "'" + last + "?"
	case len(name) == 2 && isVector(first) && last == "k":
		return "write g for the new gradient, p for the previous one and d for the previous direction"
	case slices.Contains([]string{"beta", "theta", "gamma", "c"}, name):
		return "it can only start a clause, as in g'y/d'y; theta = -g'd/d'y; c = 1"
	case slices.Contains([]string{"mu", "eta", "t", "lambda", "rho", "tau", "eps", "epsilon"}, name):
		return "a rule has no parameters, so write its value"
	case name == "sum" || name == "prod":
		return "a rule sees vectors only through inner products such as g'y, and norms"
	}
	return ""
}

func (p *ruleParser) overview() string {
	return "a rule uses the vectors g, p, d, y, s and the numbers m, D, alpha, f, f_prev, k, n, delta, sigma"
}

func (p *ruleParser) needVector(e *node, _ place) {
	if !e.isVector {
		e.fail("%s is a number, but a vector is needed here; bracket a combination, as in g'(m*p), or use abs(…) for a number", e)
	}
}
