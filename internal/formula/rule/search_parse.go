package rule

import (
	"maps"
	"slices"
	"strings"

	"cglab/internal/formula/latex"
	"cglab/internal/formula/syntax"
)

// searchParser reads line searches:
//
//	search = [NAME ":"] clause {(";" | line break) clause}
//	clause = ["param"] name "=" expression | ["accept"] test
//
// A trial is the step that a rule looks back on: to the machine, g_k is p, f_k is f_prev, and the trial's are g and f.
type searchParser struct {
	*parser
	search *LineSearch
}

// ParseLineSearch reads a line search. The error is a *syntax.Error.
func ParseLineSearch(src string) (_ *LineSearch, err error) {
	defer syntax.Catch(&err, src)
	runes := syntax.RunesOf(src)
	name, start := ruleName(runes)
	s := &LineSearch{text: &Rule{name: name, src: src}}
	tokens := nameIterates(liftTransposes(partScripts(latex.Tokens(runes, start, nil))))
	for i, t := range tokens {
		if word := strings.ToLower(t.Text); word == "param" || word == "accept" {
			tokens[i].Kind, tokens[i].Text = syntax.TokenSymbol, word
		}
	}
	p := &searchParser{&parser{rule: s.text, defined: map[string]*definition{}, borrowed: map[string]bool{}}, s}
	p.Parser = syntax.NewParser(p, tokens)
	p.findDefinitions(p.clause)
	for first := true; first || p.Peek().Kind != syntax.TokenEnd; first = false {
		p.clauseOnce()
		if p.LookingAt(",", "accept") {
			p.Next()
		} else if !p.LookingAt("accept") {
			p.separator()
		}
	}
	p.settle()
	return s, nil
}

func (p *searchParser) clause() {
	afterComma := p.Last().Text == "," && len(p.rule.params) > 0
	if p.Accept("accept") || !p.atClause() {
		p.search.accepts = append(p.search.accepts, p.Test())
		return
	}
	d := &definition{isParam: p.Accept("param")}
	s, labelled := p.label()
	if !labelled {
		p.Peek().Fail("a clause of a line search is accept TEST, NAME = … or param NAME = …")
	}
	valueStart := p.Peek().Place
	d.body = p.Expression()
	d.name, d.shown, d.value = s.name, shownName(s.name), p.Since(valueStart)
	d.isParam = d.isParam || afterComma && d.body.Uses == 0 // as in param a = 1, b = 2
	_, isConstant := syntax.Constants[s.name]
	switch isTaken := slices.Contains([]string{"f", "g", "d", "x", "k", "n", "phi"}, s.name) || s.name == "alpha" && !d.isParam; {
	case p.defined[s.name] != nil:
		s.Fail("%s is given twice; remove one, or give it another name", s)
	case s.name == "alpha" && isTaken:
		s.Fail("alpha is the step on trial; to choose the first one, write first = …")
	case isTaken, isConstant, syntax.IsFunction(s.name):
		s.Fail("%s already has a meaning; give this value another name, such as %s_1", s, syntax.Shorten(s.name))
	case p.borrowed[s.name]:
		s.Fail("%s has its usual meaning above; give this value another name, or define it first", s)
	case d.isParam && (s.name == "delta" || s.name == "sigma"):
		s.Fail("%s is already a setting, which a search can use as it is; leave this clause out, or choose another name", s)
	case d.isParam:
		p.needParam(s, d)
		p.rule.params = append(p.rule.params, d)
	}
	p.defined[s.name] = d
	p.add(clause{definition: d})
}

// settle gives first, rho and trials their roles, and compiles the search.
func (p *searchParser) settle() {
	s := p.search
	if alpha := p.defined["alpha"]; alpha != nil && s.accepts != nil {
		alpha.value.Fail("in a test, alpha is the step on trial; give the parameter another name")
	}
	if s.accepts == nil && p.defined["first"] == nil {
		p.Tokens[0].Fail("a line search needs a test or a step; add accept … or first = …")
	}
	s.first, s.rho, s.trials = p.defined["first"], p.defined["rho"], p.defined["trials"]
	// Many papers call Armijo's constant ρ.
	if needed(s.accepts...)[s.rho] {
		s.rho, s.rhoIsTaken = nil, true
	}
	s.compile()
}

// Operand reads a name, with the point at which f, g or φ is taken.
func (p *searchParser) Operand(t syntax.Token) *syntax.Node {
	if p.isSharedName(t) {
		return nil
	}
	s := p.spelling(t)
	s = p.tagged(s, func(tag string) bool { return p.defined[s.name+"^"+tag] != nil })
	p.refuseLostSubscript(s)
	p.readAhead(s)
	if d := p.defined[s.name]; d != nil && (s.step == "" || s.step == "k") {
		d.isUsed = true
		return d.reference(s.Place)
	}
	name := syntax.FoldCase(s.name)
	if name == "phi" {
		return p.phi(s)
	}
	if (name == "f" || name == "g") && s.step == "" && p.LookingAt("(", "x") {
		s.step = p.stepOfPoint()
	}
	p.borrowed[name] = true
	at, here := p.Since(s.Place), s.step == "" || s.step == "k"
	switch {
	case (name == "f" || name == "g") && s.step == "k+1":
		return searchSymbol(name+"_{k+1}", at)
	case here && searchSymbols[name+"_k"].symbol != "":
		return searchSymbol(name+"_k", at)
	case here && slices.Contains(searchScalars, name):
		return newSymbol(name, at)
	case !here:
		s.Fail("%s is out of reach: a line search sees only x_k, d_k and the trial point x_{k+1}", s)
	case p.later[s.name] != nil:
		s.Fail(notYet, s)
	case s.Place != t.Place:
		s.Fail("unknown name %s; %s", s, p.Overview())
	}
	return nil
}

var searchScalars = []string{"alpha", "k", "n", "delta", "sigma"}

// searchSymbols gives the rule's symbol for each name in a search, and how the name is shown.
var searchSymbols = map[string]struct{ symbol, shown string }{
	"f_k": {"f_prev", "φ(0)"}, "f_{k+1}": {"f", "φ(α)"}, "g_k": {"p", "g_k"}, "g_{k+1}": {"g", "g_{k+1}"}, "d_k": {"d", "d_k"}, "s_k": {"s", "s_k"},
}

func searchSymbol(name string, at syntax.Place) *syntax.Node {
	meaning := searchSymbols[name]
	return (&definition{name: name, shown: meaning.shown, body: newSymbol(meaning.symbol, at)}).reference(at)
}

// stepOfPoint reads the bracket of f(x_k + alpha*d_k), and returns the subscript of that point.
func (p *searchParser) stepOfPoint() string {
	open := p.Peek()
	switch strings.NewReplacer("_{k}", "", "_k", "", "*", "").Replace(p.scriptText()) {
	case "x":
		return "k"
	case "x+alphad", "x+dalpha", "x+s":
		return "k+1"
	}
	panic(p.Since(open.Place).Errorf("a line search sees f and g at two points only: x_k, and x_k + alpha*d_k"))
}

// phi reads the rest of φ(0), φ(α), φ′(0) or φ′(α).
func (p *searchParser) phi(s spelling) *syntax.Node {
	isSlope := p.Accept("'")
	step := map[string]string{"0": "_k", "alpha": "_{k+1}", "alpha_k": "_{k+1}", "alpha_{k}": "_{k+1}"}[p.scriptText()]
	at := p.Since(s.Place)
	switch {
	case step == "":
		at.Fail("a line search sees φ at two steps only; write phi(0), phi(alpha), phi'(0) or phi'(alpha)")
	case isSlope:
		return syntax.NewNode(syntax.Dot, at, searchSymbol("g"+step, at), searchSymbol("d_k", at))
	}
	return searchSymbol("f"+step, at)
}

func (p *searchParser) Knows(name string) bool { return slices.Contains(p.Names(), name) }

func (p *searchParser) Names() []string {
	return slices.Concat(searchScalars, []string{"f", "g", "d", "accept"}, slices.Collect(maps.Keys(p.defined)))
}

func (p *searchParser) Advice(name string) string {
	switch {
	case name == "c1" || name == "c2":
		return "Wolfe's two constants are delta and sigma here"
	case syntax.GreekLetters[name] != "":
		return "give its value in an earlier clause, as in param " + name + " = …"
	}
	return ""
}

func (p *searchParser) Overview() string {
	return "a line search uses alpha, f_k, f_{k+1}, g_{k+1}'d_k, products of g_k and d_k, k, n, delta, sigma, and the names that it defines"
}

// SearchNames lists what a line search may use.
func SearchNames() []syntax.Name {
	return []syntax.Name{
		{Text: "accept a <= b", Meaning: "a step must meet every such test"},
		{Text: "alpha", Meaning: "the step on trial"},
		{Text: "f_k f_{k+1}", Meaning: "f before and after that step"},
		{Text: "g_k'd_k", Meaning: "the slope before it, φ′(0)"},
		{Text: "g_{k+1}'d_k", Meaning: "the slope after it, φ′(α)"},
		{Text: "norm(g_k) norm(d_k)", Meaning: "lengths, also ||d_k||"},
		{Text: "k n delta sigma", Meaning: "step number, dimension, δ and σ"},
		{Text: "abs min max sqrt if", Meaning: "and the other functions"},
		{Text: "NAME: …", Meaning: "names the search"},
		{Text: "param mu = 0.5", Meaning: "a number to set and sweep"},
		{Text: "z = …", Meaning: "names a number"},
		{Text: "first = …", Meaning: "the first trial"},
		{Text: "rho = 0.5", Meaning: "shortens a trial, if no test has φ′(α)"},
		{Text: "trials = 6", Meaning: "takes that trial even if it fails"},
	}
}
