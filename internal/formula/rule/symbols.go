package rule

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

const nextDirection = "d_k"

// A symbol is a name in a rule for a vector or a number that State determines.
var (
	vectorSymbols = []string{"g", "p", "d", "y", "s", nextDirection}             // the first four are in the order of a combination
	storedSymbols = []string{"alpha", "f", "f_prev", "k", "n", "delta", "sigma"} // in the order of the registers
	symbols       = slices.Concat(vectorSymbols, storedSymbols, []string{"m", "D"})
)

func isSymbol(name string) bool { return slices.Contains(symbols, name) }
func isVector(name string) bool { return slices.Contains(vectorSymbols, name) }

// isFixed reports whether name is a symbol to which a rule cannot give a meaning of its own. Papers do that with the others.
func isFixed(name string) bool {
	return isSymbol(name) && !slices.Contains([]string{"m", "D", "delta", "sigma"}, name)
}

func newSymbol(name string, at syntax.Place) *syntax.Node {
	e := syntax.NewNode(syntax.Symbol, at)
	e.Name, e.Uses, e.IsVector = name, syntax.UsesState, isVector(name)
	switch name {
	case nextDirection:
		e.Uses |= syntax.UsesNext
	case "f", "f_prev", "D":
		e.Uses |= syntax.UsesValues
	case "n":
		e.Uses = syntax.UsesSize
	case "delta", "sigma":
		e.Uses = syntax.UsesSettings
	}
	return e
}

// subscripted gives the symbol that each name with a subscript stands for, where the new gradient is g_k.
var subscripted = map[string]string{
	"g_k": "g", "g_new": "g", "g_k-1": "p", "g_prev": "p", "g_old": "p",
	"f_k": "f", "f_new": "f", "f_k-1": "f_prev", "f_prev": "f_prev", "f_old": "f_prev",
	"d_k": nextDirection, "d_new": nextDirection, "d_k-1": "d", "d_prev": "d", "d_old": "d",
	"y_k-1": "y", "s_k-1": "s", "alpha_k-1": "alpha", "alpha_prev": "alpha", "m_k": "m", "D_k": "D",
}

// stepBefore renumbers the steps of a paper whose new gradient is g_{k+1}.
var stepBefore = map[string]string{"k+1": "k", "k": "k-1", "k-1": "k-2"}

// A spelling is a name in a rule, as typed.
type spelling struct {
	syntax.Place
	name string // with any subscript that is no step, as in mu_1, and any tag, as in beta^HS
	step string // the subscript k, k-1 or the like, or ""
}

func (s spelling) String() string {
	if s.step == "" {
		return syntax.Shorten(s.name)
	}
	return syntax.Shorten(s.name + "_{" + s.step + "}")
}

// spelling reads the subscripts of the name t, just consumed.
func (p *parser) spelling(t syntax.Token) spelling {
	s := spelling{name: t.Text}
	for p.Accept("_") {
		switch subscript := p.scriptText(); {
		case s.step == "" && isStep(subscript):
			s.step = subscript
		case subscript == "" || strings.ContainsFunc(subscript, func(r rune) bool { return !syntax.IsLetter(r) && !syntax.IsDigit(r) }):
			p.Since(t.Place).Fail("a subscript is a step such as k-1, or else letters and digits that are part of the name")
		default:
			s.name += "_" + subscript
		}
	}
	s.Place = p.Since(t.Place)
	return s
}

func isStep(subscript string) bool {
	rest, ok := strings.CutPrefix(subscript, "k")
	isOffset := len(rest) > 1 && (rest[0] == '+' || rest[0] == '-') && strings.Trim(rest[1:], "0123456789") == ""
	return ok && (rest == "" || isOffset)
}

// scriptText reads one token, or all those in a bracket, and returns them run together.
func (p *parser) scriptText() string {
	open := p.Next()
	closer := syntax.Closers[open.Text]
	if closer == "" {
		return open.Text
	}
	var text strings.Builder
	for !p.Accept(closer) {
		if p.Peek().Kind == syntax.TokenEnd {
			panic(p.Unclosed(open, closer))
		}
		text.WriteString(p.Next().Text)
	}
	return text.String()
}

// tagged reads a tag, such as the HS of β^{HS}, into the name, if wanted says so.
func (p *parser) tagged(s spelling, wanted func(tag string) bool) spelling {
	start := p.At
	if isFixed(s.name) || !p.Accept("^") {
		return s
	}
	if p.Peek().Kind == syntax.TokenName || p.LookingAt("+") || p.LookingAt("{") && syntax.ScriptLength(p.Tokens[p.At-1:], "^") > 0 {
		if tag := p.scriptText(); wanted(tag) {
			return spelling{p.Since(s.Place), s.name + "^" + tag, s.step}
		}
	}
	p.At = start
	return s
}

// symbolOf returns the name of the symbol that s stands for, or "".
func (p *parser) symbolOf(s spelling) string {
	base, subscript, _ := strings.Cut(s.name, "_")
	base = syntax.FoldCase(base)
	switch {
	case subscript != "" && s.step != "":
		return ""
	case subscript != "":
		return subscripted[base+"_"+subscript]
	case s.step != "" && p.shifted && base != "m" && base != "D":
		return subscripted[base+"_"+stepBefore[s.step]]
	case s.step != "":
		return subscripted[base+"_"+s.step]
	case isSymbol(base):
		return base
	}
	return ""
}

// isSharedName reports whether t, just consumed, is a function or a constant. With a subscript it is a rule's own name, except in log_2.
func (p *parser) isSharedName(t syntax.Token) bool {
	return syntax.IsReserved(t.Text) && !p.LookingAt("_") || syntax.FoldCase(t.Text) == "log"
}

// wholeName reads the scripts of the name t, just consumed, and returns a reference to it too if it is defined.
func (p *parser) wholeName(t syntax.Token) (spelling, *syntax.Node) {
	s := p.spelling(t)
	s = p.tagged(s, func(tag string) bool {
		comesLater := p.later[s.name+"^"+tag] != nil && !p.Knows(s.name) // else this may be a power
		isBuiltIn := s.name == "beta" && p.builtInBeta(tag) != nil
		return p.defined[s.name+"^"+tag] != nil || comesLater || isBuiltIn
	})
	p.refuseLostSubscript(s)
	p.readAhead(s)
	d := p.definitionOf(s)
	if d == nil {
		return s, nil
	}
	d.isUsed = true
	p.rule.readsF = p.rule.readsF || d.body.Uses&syntax.UsesValues != 0
	return s, d.reference(p.Since(s.Place))
}

func (p *parser) Operand(t syntax.Token) *syntax.Node {
	if p.isSharedName(t) {
		return nil
	}
	s, e := p.wholeName(t)
	if e != nil {
		return e
	}
	name := p.symbolOf(s)
	switch {
	case name == "":
		p.refuseUnknown(t, s)
		return nil
	case s.step == "" && subscripted[name+"_k-1"] != "" && p.atStepInBrackets():
		at := t.Through(p.Ahead(1).Place)
		at.Fail("this could be a step number or a product; write %s_{%s} or %[1]s*(%[2]s)", name, p.scriptText())
	}
	p.borrowed[name] = true
	e = newSymbol(name, s.Place)
	p.rule.readsF = p.rule.readsF || e.Uses&syntax.UsesValues != 0
	switch {
	case name == "k" && p.firstK == 0:
		return syntax.NewApply(arith.Sub, s.Place, e, syntax.NewNumber(1, s.Place))
	case name == "k" && p.firstK > 1:
		return syntax.NewApply(arith.Add, s.Place, e, syntax.NewNumber(float64(p.firstK-1), s.Place))
	}
	return e
}

// definitionOf returns the rule's own value of that name, or else a built-in rule's β, or nil.
func (p *parser) definitionOf(s spelling) *definition {
	d := p.defined[s.name]
	if twin := p.defined[s.name+stepped]; twin != nil && s.step != "" {
		d = twin
	}
	if d == nil && p.isRole(strings.ToLower(s.name)) {
		d = p.defined[strings.ToLower(s.name)]
	}
	switch {
	case d != nil && s.step != "" && d.step != "" && s.step != d.step:
		s.Fail("%s belongs to another step than the %s above, and cglab keeps no values from step to step", s, spelling{name: strings.TrimSuffix(d.name, stepped), step: d.step})
	case d != nil:
		d.step = cmp.Or(d.step, s.step)
		return d
	}
	name := builtInName(s.name)
	if p.atPlusOfName() && p.builtInBeta(name+"+") != nil {
		name += p.Next().Text
	}
	d = p.builtInBeta(name)
	p.borrowed[name] = p.borrowed[name] || d != nil
	if isThisStep := s.step == "" || s.step == "k" || p.shifted && s.step == "k+1"; d != nil && !isThisStep {
		s.Fail("%s belongs to an earlier step, and a rule keeps no values from step to step", s)
	}
	return d
}

// builtInName returns the HS of β^{HS} and β_HS.
func builtInName(name string) string {
	return strings.TrimPrefix(strings.TrimPrefix(name, "beta^"), "beta_")
}

// atPlusOfName tells the sign in PRP+ - 1 from that in PRP+1.
func (p *parser) atPlusOfName() bool {
	after := p.Ahead(1)
	touchesName := p.Peek().Pos == p.Last().End
	return p.LookingAt("+") && touchesName && (!p.StartsValue(after) || after.StartLine)
}

func (p *parser) builtInBeta(name string) *definition {
	if p.builtIn == nil || name != strings.ToUpper(name) {
		return nil
	}
	r := p.builtIn(name)
	if r == nil || r.beta == nil {
		return nil
	}
	return &definition{name: name, shown: name, body: r.beta.body}
}

func (p *parser) Knows(name string) bool { return isSymbol(name) || p.defined[name] != nil }

func (p *parser) Names() []string {
	return slices.AppendSeq(slices.Clone(symbols), maps.Keys(p.defined))
}

func (p *parser) Transposed(base *syntax.Node) *syntax.Node {
	p.NeedVector(base, base.Place)
	if !p.Accept("*") {
		p.Accept("@")
	}
	right := p.Primary()
	return p.Dot(p.Since(base.Place), base, right)
}

func (p *parser) NeedVector(e *syntax.Node, _ syntax.Place) {
	if !e.IsVector {
		e.Fail("%s is a number, but a vector is needed here; put a multiple of a vector in brackets, as in g'(m*p), or use abs(…) for a number", e)
	}
}

// shownName writes a rule's name for a value as a paper would: mu_1 as μ_1, and beta^HS as β^{HS}.
func shownName(name string) string {
	name, tag, tagged := strings.Cut(name, "^")
	parts := strings.Split(name, "_")
	if letter := syntax.GreekLetters[parts[0]]; letter != "" {
		parts[0] = letter
	}
	for i, part := range parts[1:] {
		if len(part) > 1 && syntax.IsDigit(rune(part[0])) {
			parts[i+1] = "{" + part + "}"
		}
	}
	name = strings.Join(parts, "_")
	if tagged {
		name += "^{" + tag + "}"
	}
	return name
}
