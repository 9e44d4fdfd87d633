package rule

import (
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
)

// What a rule says of a name that it cannot read.

// refuseLostSubscript fails for f_k-1, g_k+1 and θk, which is what plain text makes of a subscript.
func (p *parser) refuseLostSubscript(s spelling) {
	unbraced := s.step == "k" && p.Last().Text == "k"
	switch {
	case p.Peek().Pos != p.Last().End:
	case unbraced && p.LookingAt("-", "1"):
		s.Through(p.Ahead(1).Place).Fail("%s_k-1 can be read in two ways; write %[1]s_{k-1} or %[1]s_k - 1", syntax.Shorten(s.name))
	case unbraced && p.LookingAt("+", "1") && isVector(s.name):
		s.Through(p.Ahead(1).Place).Fail("a subscript of several characters needs braces; write %s_{k+1}", s.name)
	case s.step == "" && p.LookingAt("k") && syntax.GreekLetters[s.name] != "" && (!isSymbol(s.name) || p.defined[s.name] != nil):
		s.Through(p.Peek().Place).Fail("a subscript is written %s_k, and a product %[1]s*k", s.name)
	}
}

// beforeEquals reports whether t starts a clause, and an = comes before anything that could end that.
func (p *parser) beforeEquals(t syntax.Token) bool {
	for _, next := range p.Tokens[p.At:] {
		if next.StartLine || next.Is("=", "begin", "if") || slices.Contains(clauseOpeners, next.Text) {
			return next.Text == "=" && t.Place == p.Tokens[p.clauseStart].Place
		}
	}
	return false
}

// refuseUnknown fails for a name that only a rule can explain, and leaves the rest to the parser.
func (p *parser) refuseUnknown(t syntax.Token, s spelling) {
	defer func(at int) { p.At = at }(p.At)
	hasSteps := subscripted[syntax.FoldCase(t.Text)+"_k-1"] != ""
	tagged := p.tagged(s, isTag)
	switch {
	case p.beforeEquals(t):
		t.Through(p.Peek().Place).Fail("only a name can stand before =; it may have a subscript and a superscript, as in t_1 or beta_k^{NEW}")
	case tagged != s && p.later[tagged.name] != nil:
		tagged.Fail(notYet, tagged)
	case tagged != s && s.name == "beta":
		tagged.Fail("%s is neither defined above nor the β of a built-in rule, such as FR, PRP, HS, DY, LS or CD; define it in an earlier clause", syntax.Shorten(shownName(tagged.name)))
	case hasSteps && !p.shifted && (s.step == "k" || s.step == "k+1"):
		s.Fail(shiftedIndex, s)
	case hasSteps && s.step != "":
		s.Fail("%s is out of reach: a rule knows only this step and the one before it, so it cannot use older vectors or values", s)
	case p.later[s.name] != nil:
		s.Fail(notYet, s)
	case s.name == "x" && s.step != "":
		s.Fail("a rule sees %s only in f(x_k), ∇f(x_k) and the step s; write s for a difference of two points", s)
	case s.Place != t.Place:
		s.Fail("unknown name %s; %s", s, p.Overview())
	}
}

const shiftedIndex = "%s is from a paper that numbers its steps differently. Here the new gradient is g_k. " +
	"To use the paper's numbering, write g_{k+1} for the new gradient, or d_{k+1} for the new direction"

// atStepInBrackets spots the (k-1) of f(k-1).
func (p *parser) atStepInBrackets() bool {
	closer := syntax.Closers[p.Peek().Text]
	return closer != "" && p.Ahead(1).Text == "k" &&
		(p.Ahead(2).Text == closer || p.Ahead(3).Text == "1" && p.Ahead(4).Text == closer)
}

func (p *parser) Advice(name string) string {
	first, middle, last := name[:1], name[min(1, len(name)-1):len(name)-1], name[len(name)-1:]
	switch upper := strings.ToUpper(name); {
	case name == "dy":
		return "write d'y for the inner product, or DY for Dai and Yuan's β"
	case len(name) > 1 && isVector(first) && isVector(last) && (middle == "" || middle == "T" || middle == "t"):
		return "did you mean " + first + "'" + last + "?"
	case last == "k" && p.Knows(name[:len(name)-1]):
		return "a subscript is written " + first + middle + "_k, and a product " + first + middle + "*k"
	case p.builtInBeta(upper) != nil:
		return "that rule's β is " + upper + ", in capitals"
	case name == "for" || name == "when":
		return "a claim is checked at every step, and what it assumes comes after the word under, as in claim g'd_k < 0 under wolfe, sigma < 1/2"
	case name == "I":
		return "a rule has no matrices, so expand the product: for (I - a b')v write v - (b'v)*a"
	case name == "sum" || name == "prod":
		return "a rule cannot read the entries of a vector; use an inner product such as g'y, or a norm"
	case name == "beta" || name == "theta":
		return "define it in an earlier clause, as in " + name + " = …"
	case syntax.GreekLetters[name] != "" || name == "t" || name == "c" || name == "eps":
		return "give its value in an earlier clause, as in param " + name + " = …"
	}
	return ""
}

func (p *parser) Overview() string {
	return "a rule uses the vectors g, p, d, y, s, the numbers m, D, alpha, f, f_prev, k, n, delta, sigma, and the names that it defines"
}
