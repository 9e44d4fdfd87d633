package rule

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/latex"
	"cglab/internal/formula/syntax"
)

// parser reads rules:
//
//	rule   = [NAME ":"] (clause | expression) {(";" | line break) clause}
//	clause = ["param"] name "=" expression | "restart" "if" test ["to" expression] | "claim" test ["under" hypothesis]
type parser struct {
	syntax.Parser
	rule        *Rule
	builtIn     func(name string) *Rule // may be nil
	roles       []string                // the names whose clauses can do more than name a value
	shifted     bool                    // the new gradient is g_{k+1}
	firstK      int                     // what the rule calls k when it is first used
	defined     map[string]*definition
	borrowed    map[string]bool // the symbols and built-in rules used so far
	clauseStart int
	readClause  func()
	later       map[string][]*laterClause // by name
	laterAt     map[int]*laterClause      // by start
}

var ruleKeywords = []string{"param", "restart", "claim", "to", "under"}

// newParser returns a parser for what rules and line searches share, and the tokens of src, which it has not been given yet.
func newParser(src string) (*parser, []syntax.Token) {
	runes := syntax.RunesOf(src)
	name, start := ruleName(runes)
	p := &parser{rule: &Rule{name: name, src: src}, defined: map[string]*definition{}, borrowed: map[string]bool{}}
	tokens := latex.Tokens(runes, start, nil)
	for _, t := range tokens[:len(tokens)-1] {
		p.rule.end = max(p.rule.end, t.End)
	}
	return p, liftTransposes(partScripts(tokens))
}

// A grammar is what sets a rule apart from a line search.
type grammar interface {
	syntax.Vocabulary
	clause()
	separator()
}

// read reads all the clauses in tokens.
func (p *parser) read(g grammar, tokens []syntax.Token, keywords ...string) {
	for i, t := range tokens {
		if word := strings.ToLower(t.Text); t.Kind == syntax.TokenName && slices.Contains(keywords, word) {
			tokens[i].Kind, tokens[i].Text = syntax.TokenSymbol, word
		}
	}
	p.Parser, p.readClause = syntax.NewParser(g, tokens), g.clause
	p.findDefinitions()
	for first := true; first || p.Peek().Kind != syntax.TokenEnd; first = false {
		p.clauseOnce()
		g.separator()
	}
}

// ruleName returns the name before the first colon, and the offset of what follows it.
func ruleName(src []rune) (name string, start int) {
	colon := slices.Index(src, ':')
	isAssignment := colon+1 < len(src) && src[colon+1] == '='
	if colon < 0 || isAssignment || slices.Contains(src[:colon], '\\') {
		return "", 0
	}
	for i, r := range src[:colon] {
		isBlank := unicode.IsSpace(r) || r == '\uFEFF'
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !isBlank && !strings.ContainsRune("+-_.", r) {
			syntax.Place{Pos: i, End: i + 1}.Fail("what comes before the colon is the rule's name, which may hold only letters, digits, spaces and + - _ .")
		}
	}
	name = strings.Join(strings.Fields(strings.ReplaceAll(string(src[:colon]), "\uFEFF", "")), " ")
	if name == "" {
		syntax.Place{Pos: colon, End: colon + 1}.Fail("there is no name before the colon; add one, or remove the colon")
	}
	return name, colon + 1
}

func (p *parser) isRole(name string) bool { return slices.Contains(p.roles, name) }

func (p *parser) clause() {
	start, afterComma := p.Peek(), p.Last().Text == ","
	switch {
	case p.Accept("restart"):
		p.restart()
		return
	case p.Accept("claim"):
		p.add(clause{claim: p.claim()})
		return
	}
	isParam := p.Accept("param")
	s, labelled := p.label()
	switch {
	case !labelled && isParam:
		start.Through(p.Peek().Place).Fail("a parameter needs a name and a value, as in param t = 0.1")
	case !labelled && p.defined["beta"] == nil && p.rule.direction == nil:
		s = spelling{Place: start.Place, name: "beta"}
	case !labelled:
		start.Fail("a clause is NAME = …, param NAME = …, restart if … or claim …; only β's formula needs no name")
	}
	switch d := p.value(s, isParam, afterComma); {
	case !isParam && p.restates(s, d.body):
	case p.symbolOf(s) == nextDirection && !d.isParam:
		p.defineDirection(s, d)
	case s.name == "d":
		s.Fail("%s is an earlier direction, which a rule cannot set; call the new one d_k, or d_{k+1} if the new gradient is g_{k+1}", s)
	case s.name == "y" || s.name == "s":
		s.Fail("%s already has a meaning: y is g - p, and s is alpha*d; if you mean that, leave this clause out; if not, choose another name", s)
	default:
		p.define(s, d, isFixed(syntax.FoldCase(s.name)))
		if isSymbol(d.name) && s.step != "" { // it must not pass for Wolfe's δ or σ
			d.shown += "_k"
		} else if isSymbol(d.name) {
			d.shown = d.name
		}
	}
}

// value reads what follows the label s.
func (p *parser) value(s spelling, isParam, afterComma bool) *definition {
	start := p.Peek().Place
	d := &definition{step: s.step, isParam: isParam, body: p.Expression()}
	d.value = p.Since(start)
	if afterComma && d.body.Uses == 0 && !p.isRole(s.name) && len(p.rule.clauses) > 0 { // as in param a = 1, b = 2
		before := p.rule.clauses[len(p.rule.clauses)-1].definition
		d.isParam = isParam || before != nil && before.isParam
	}
	return d
}

// restates reports whether a clause only says what y or s is anyway.
func (p *parser) restates(s spelling, body *syntax.Node) bool {
	name := p.symbolOf(s)
	if name != "y" && name != "s" || body.Uses&syntax.UsesName != 0 {
		return false
	}
	return slices.Contains([]string{"y = g - p", "s = alpha*d", "s = s"}, name+" = "+body.String())
}

func (p *parser) add(c clause) { p.rule.clauses = append(p.rule.clauses, c) }

// label reads a name and its =, such as "theta =" or "β_k^{NEW} =", if they are next.
func (p *parser) label() (spelling, bool) {
	start := p.At
	if p.Peek().Kind == syntax.TokenName {
		if s := p.tagged(p.spelling(p.Next()), isTag); p.Accept("=") {
			if lower := strings.ToLower(s.name); p.isRole(lower) {
				s.name = lower
			}
			return s, true
		}
	}
	p.At = start
	return spelling{}, false
}

// isTag tells what marks a name, as in β^{M-HS}, β^+ and t^{(1)}, from a number.
func isTag(text string) bool {
	inTag := func(r rune) bool { return syntax.IsLetter(r) || syntax.IsDigit(r) || strings.ContainsRune("+-*^()", r) }
	return text != "" && !syntax.IsDigit(rune(text[0])) && text[0] != '-' && strings.TrimFunc(text, inTag) == ""
}

// atClause reports whether a keyword or a label is next.
func (p *parser) atClause() bool {
	start := p.At
	_, labelled := p.label()
	p.At = start
	return labelled || p.Peek().Is("param", "restart", "claim")
}

// separator consumes what ends a clause: a semicolon, or a comma, a line break, "where" or "and" before another.
func (p *parser) separator() {
	start := p.At
	if !p.Accept(",") {
		p.Accept(";")
	}
	if (p.Accept("where") || p.Accept("and")) && p.atClause() {
		return
	}
	p.At = start
	if p.Peek().Kind == syntax.TokenEnd || p.Accept(";") || p.Peek().StartLine && p.atClause() {
		return
	}
	last := len(p.rule.params) - 1
	endsParam := last >= 0 && p.rule.params[last].value.End == p.Last().End
	if endsParam && p.Peek().StartLine && p.Peek().Kind != syntax.TokenNumber {
		return // nothing that follows a parameter's number can belong to it
	}
	err := p.Unexpected()
	if p.atClause() {
		err = p.Peek().Errorf("a new clause needs a ; or a line break before it")
	}
	if !p.Accept(",") || !p.atClause() {
		panic(err)
	}
}

// settingNames are what follows a method's name to change its search, as in fr:sigma=0.4.
var settingNames = []string{"search", "c1", "c2", "sigma", "strict"}

// stepped ends the name of a value such as η_k in a rule that also has a plain η.
const stepped = "_k"

// define gives d the name s, unless that is taken.
func (p *parser) define(s spelling, d *definition, isTaken bool) {
	plain := p.defined[s.name]
	if isTwin := plain != nil && plain.step == "" && s.step != ""; isTwin && (plain.isParam || !p.isRole(s.name)) {
		s.name += stepped
	}
	switch {
	case p.defined[s.name] != nil:
		s.Fail(givenTwice, s)
	case isTaken || syntax.IsReserved(s.name):
		s.Fail("%s already has a meaning; give this value another name, such as %s_1", s, syntax.Shorten(s.name))
	case p.borrowed[s.name]:
		s.Fail("%s has its usual meaning above; give this value another name, or define it first", s)
	case d.isParam:
		p.needParam(s, d)
		p.rule.params = append(p.rule.params, d)
	}
	d.name, d.shown, p.defined[s.name] = s.name, shownName(s.name), d
	p.add(clause{definition: d})
}

const givenTwice = "%s is given twice; remove one, or give it another name"

func (p *parser) defineDirection(s spelling, d *definition) {
	if p.rule.direction != nil || p.defined[s.name] != nil {
		s.Fail(givenTwice, s)
	}
	p.needDirection(d.body)
	d.name, d.shown, p.rule.direction = nextDirection, nextDirection, d
	p.add(clause{definition: d})
}

func (p *parser) needParam(s spelling, d *definition) {
	sameKey := func(other *definition) bool { return paramKey(other.name) == paramKey(s.name) }
	switch {
	case d.body.Uses != 0:
		d.body.Fail("a parameter's value must be a plain number; for a formula, leave out the word param")
	case math.IsNaN(d.constant()) || math.IsInf(d.constant(), 0):
		d.body.Fail("%s is not a finite number", d.body)
	case slices.Contains(settingNames, paramKey(s.name)):
		s.Fail("%s names a setting of the line search; give the parameter another name", s)
	case strings.Contains(s.name, "^") || slices.ContainsFunc(p.rule.params, sameKey):
		s.Fail("%s cannot be a parameter's name: it must have no superscript, and differ from the others in more than capitals and _", s)
	case len(p.rule.params) == MaxParams:
		s.Fail("a rule has at most %d parameters; leave out the word param for those that need not be set", MaxParams)
	}
}

func paramKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func (p *parser) needDirection(e *syntax.Node) {
	if !e.IsVector {
		e.Fail("%s is a number, but a direction is a vector, as in -g + beta*d", e)
	}
}

func (p *parser) restart() {
	if !p.Accept("if") {
		p.Last().Fail("a restart needs its test, as in restart if abs(g'p) >= 0.2*g'g")
	}
	r := &restart{test: p.Test()}
	r.to = syntax.NewApply(arith.Neg, r.test.Place, newSymbol("g", r.test.Place))
	if p.Accept("to") {
		r.to = p.Expression()
		p.needDirection(r.to)
	}
	p.add(clause{restart: r})
}
