package rule

import (
	"cmp"
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
)

// Papers use a name first and define it afterwards: "β_k = … μ_k …, where μ_k = …". The parser reads such
// a definition at the moment when it is needed, so that the rule's clauses still come each before its use.

// A laterClause is a definition in the text, which may be read before its turn.
type laterClause struct {
	start, end int // in tokens; end is 0 until it has been read
	begun      bool
	hasStep    bool
	afterWhere bool
	inSentence bool // a comma, "and" or "param" comes before it
}

// findDefinitions notes where each name is defined, and makes a symbol of a "where" or "with" that leads to a definition.
func (p *parser) findDefinitions() {
	defer func() { p.At = 0 }()
	p.later, p.laterAt = map[string][]*laterClause{}, map[int]*laterClause{}
	open, inTest, afterWhere := 0, false, false
	for i, t := range p.Tokens {
		p.At = i
		before := p.Last().Text
		inTest = t.Is("restart", "claim", "accept") || inTest && before != ";" && !t.StartLine
		switch {
		case t.Opens() || t.Text == "begin" && t.IsCommand:
			open++
		case t.Closes() || t.Text == `\end`:
			open--
		case open > 0 || inTest && t.Text == "with": // as in under wolfe with sigma = 0.1
		case p.atWhere():
			p.Tokens[i].Kind, p.Tokens[i].Text = syntax.TokenSymbol, "where"
			inTest, afterWhere = false, true
		case inTest:
		case i == 0 || t.StartLine || slices.Contains(clauseOpeners, before):
			if s, ok := p.tryLabel(); ok {
				c := &laterClause{start: i, hasStep: s.step != "", afterWhere: afterWhere, inSentence: before != ";" && slices.Contains(clauseOpeners, before)}
				if before == "param" && i > 0 {
					c.start--
				}
				p.later[s.name], p.laterAt[c.start] = append(p.later[s.name], c), c
			}
		}
	}
}

// atWhere tells the word from a value that has its name.
func (p *parser) atWhere() bool {
	word := p.Peek().Text
	if !strings.EqualFold(word, "where") && word != "with" || p.later[word] != nil {
		return false
	}
	p.At++
	defer func() { p.At-- }()
	_, ok := p.tryLabel()
	return ok || p.LookingAt("param")
}

// tryLabel is label for text that may be anything. It consumes nothing.
func (p *parser) tryLabel() (s spelling, ok bool) {
	var mistake error // it is reported when the text is parsed
	defer func(at int) { p.At = at }(p.At)
	defer syntax.Catch(&mistake, "")
	return p.label()
}

// readAhead reads the later clause that defines s, if there is one that can be meant. After a bare ";" it can be
// only if s has a step: otherwise "beta = old; old = g'g" would be taken, though it means the step before.
func (p *parser) readAhead(s spelling) {
	isUnknown := p.defined[s.name] == nil && p.symbolOf(s) == "" && p.builtInBeta(builtInName(s.name)) == nil
	isFree := p.defined[s.name] == nil && !isFixed(s.name)
	var meant *laterClause
	for _, c := range p.later[s.name] {
		sameForm := c.hasStep == (s.step != "")
		isTwin := p.defined[s.name] != nil && sameForm && c.hasStep // η_k, beside a plain η above
		canBeMeant := c.afterWhere && (isFree || isTwin) || isUnknown && (c.inSentence || s.step != "")
		if !c.begun && canBeMeant && (meant == nil || sameForm) {
			meant = c
		}
	}
	if meant == nil {
		return
	}
	at, clauseStart, openBar := p.At, p.clauseStart, p.OpenBar
	p.At, p.OpenBar = meant.start, ""
	p.Nested(func() *syntax.Node {
		p.clauseOnce()
		return nil
	})
	p.At, p.clauseStart, p.OpenBar = at, clauseStart, openBar
}

// clauseOnce reads the clause that is next, or passes over it if it has been read ahead.
func (p *parser) clauseOnce() {
	c := cmp.Or(p.laterAt[p.At], &laterClause{})
	if !c.begun {
		c.begun, p.clauseStart = true, p.At
		p.readClause()
		c.end = p.At
	}
	p.At = c.end
}

// clauseOpeners come before a clause, in a rule or in a paper's sentence.
var clauseOpeners = []string{";", ",", "param", "where", "and"}

const notYet = "%s is not defined yet. Define it above, or after the word where; no value is kept from an earlier step"
