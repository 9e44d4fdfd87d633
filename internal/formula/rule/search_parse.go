package rule

import (
	"maps"
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// searchParser reads line searches:
//
//	search = [NAME ":"] clause {(";" | "," | line break) clause}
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
	shared, tokens := newParser(src)
	p := &searchParser{shared, &LineSearch{text: shared.rule}}
	p.read(p, nameIterates(tokens), "param", "accept")
	p.settle()
	return p.search, nil
}

func (p *searchParser) clause() {
	afterComma := p.Last().Text == ","
	if p.Accept("accept") || !p.atClause() {
		p.search.accepts = append(p.search.accepts, p.test())
		return
	}
	isParam := p.Accept("param")
	s, labelled := p.label()
	if !labelled {
		p.Peek().Fail("a clause of a line search is accept TEST, NAME = … or param NAME = …")
	}
	d := p.value(s, isParam, afterComma)
	switch {
	case s.name == "alpha" && !d.isParam:
		s.Fail("alpha is the step on trial; to choose the first one, write first = …")
	case d.isParam && (s.name == "delta" || s.name == "sigma"):
		s.Fail("%s is already a setting, which a search can use as it is; leave this clause out, or choose another name", s)
	}
	p.define(s, d, slices.Contains([]string{"f", "g", "d", "x", "k", "n", "phi"}, s.name))
}

// test refuses two tests that only a line break parts, if the second starts with a sign: they would read as one chain.
func (p *searchParser) test() *syntax.Node {
	start := p.At
	test := p.Test()
	compared, sign := false, syntax.Token{}
	for _, t := range p.Tokens[start:p.At] {
		switch compares := arith.Comparisons[t.Text] != nil; {
		case compares && sign.StartLine:
			sign.Fail("this line could go on from the one above, or be another test; join the two lines, or put accept before this one")
		case compares || t.Is("and", "or", "&"):
			compared, sign = compares, syntax.Token{}
		case compared && t.StartLine && t.Is("+", "-"):
			sign = t
		}
	}
	return test
}

// separator also takes a comma or a line break before a test, as papers print Wolfe's two conditions.
func (p *searchParser) separator() {
	start := p.At
	mayBeDecimal := p.Ahead(1).Kind == syntax.TokenNumber && p.Ahead(1).Pos == p.Peek().End
	isParted := p.Accept(",", "and") || !mayBeDecimal && p.Accept(",") || p.Peek().StartLine
	if !p.LookingAt("accept") && (!isParted || !p.atTest()) {
		p.At = start
		p.parser.separator()
	}
}

// atTest reports whether an inequality follows on this line, before any = or separator.
func (p *searchParser) atTest() bool {
	for i, t := range p.Tokens[p.At:] {
		if i > 0 && t.StartLine || t.Is("=", ";", "where", "accept") || arith.Comparisons[t.Text] != nil {
			return t.Is("<", "<=", ">", ">=") && i > 0 && !t.StartLine
		}
	}
	return false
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
	s, e := p.wholeName(t)
	if e != nil && (s.step == "" || s.step == "k") {
		return e
	}
	name := syntax.FoldCase(s.name)
	if name == "phi" {
		return p.phi(s)
	}
	if name == "f" || name == "g" {
		s.step = p.stepOf(s)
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

// stepOf returns the subscript of the point at which s, which is f or g, is taken. It reads the bracket of f(x_k + alpha*d_k).
func (p *searchParser) stepOf(s spelling) string {
	open := p.Peek()
	switch touches := open.Pos == s.End; {
	case touches && s.step == "k" && p.Last().Text == "k" && p.LookingAt("+", "1"):
		s.Through(p.Ahead(1).Place).Fail("%s_k+1 can be read in two ways; write %[1]s_{k+1} or %[1]s_k + 1", s.name)
	case s.step != "" || !p.LookingAt("(", "x") && (!touches || open.Text != "("):
		return s.step
	}
	switch strings.NewReplacer("_{k}", "", "_k", "", "*", "").Replace(p.scriptText()) {
	case "x":
		return "k"
	case "x+alphad", "x+dalpha", "x+s":
		return "k+1"
	}
	panic(p.Since(open.Place).Errorf("a line search sees f and g at two points only: x_k, and x_k + alpha*d_k; for a product write %s*(…)", s.name))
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
