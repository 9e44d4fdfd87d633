package objective

import (
	"slices"
	"strconv"
	"strings"

	"cglab/internal/formula/latex"
	"cglab/internal/formula/syntax"
)

const loopExample = "sum(i=1..n, x[i]^2)"

var letterIndex = map[string]float64{"x": 1, "y": 2, "z": 3}

// parser reads objectives.
type parser struct {
	syntax.Parser
	counters []string     // of the loops now open, outermost first
	letter   *syntax.Node // the first x, y or z
	indexed  *syntax.Node // the first x1, x[…] or n
	highest  int          // the highest index that is a plain number
	anySize  bool         // n or a loop decides which variables there are
	isStart  bool         // the formula is a start's, which has no variables
	table    table
	vectors  bool // x alone is the whole vector
	lowering lowering
}

func newParser(expression string, t table) *parser {
	p := &parser{table: t}
	p.Parser = syntax.NewParser(p, latex.Tokens(syntax.RunesOf(expression), 0, p.table.has))
	p.vectors = p.hasVectors()
	p.spellAsDefined()
	p.vectors = p.hasVectors() // a matrix may show only now
	if isLatex := latex.IsLatex([]rune(expression)); isLatex || p.vectors {
		p.splitProducts(isLatex)
	}
	return p
}

// formula returns the tree as it is written, in which vectors and matrices are still whole.
func (p *parser) formula() *syntax.Node {
	p.header()
	for i, t := range p.Tokens {
		if t.Text == "@" && p.vectors { // NumPy's product
			p.Tokens[i].Text = "*"
		}
	}
	e := p.Expression()
	if t := p.Peek(); p.Accept(";") && p.Peek().Kind != syntax.TokenEnd {
		t.Fail("a function is a single expression; after the ; only definitions may follow, as in ; c = 5; b = [2, -8]")
	}
	if p.Peek().Kind != syntax.TokenEnd {
		panic(p.Unexpected())
	}
	if e.Uses&syntax.UsesVariable == 0 {
		e.Fail("the formula has no variable; use x, y, z, or x1, x2, …, or x[i] as in %s", loopExample)
	}
	return e
}

// header skips f(x, y) =, f =, @(x) and lambda x:.
func (p *parser) header() {
	p.goal()
	switch t := p.Peek(); {
	case t.Kind != syntax.TokenName || t.Text == "x":
	case p.Accept(t.Text, "="):
	case p.LookingAt(t.Text, "(") && !p.isTaken(t.Text):
		p.parameters(2, ")", "=")
	}
	switch {
	case p.LookingAt("@", "("):
		p.parameters(2, ")")
	case p.LookingAt("lambda"):
		p.parameters(1, ":")
	}
}

// goal skips the "minimize" or \min_x before a function, and refuses a "maximize".
func (p *parser) goal() {
	t := p.Peek()
	if t.Kind != syntax.TokenName {
		return
	}
	word, length := strings.TrimPrefix(strings.ToLower(t.Text), "arg"), 1+syntax.ScriptLength(p.Tokens[p.At+1:], "_")
	// Only x ∈ Rⁿ and the like may stand below: anything else would be a range or a constraint.
	isOther := func(t syntax.Token) bool {
		return !isVariableName(t.Text) && !t.Is(strings.Fields("_ { } , in mathbb R ^ n 2 3")...)
	}
	isSpeltOut := len(word) > len("min")
	isCall := !isSpeltOut && length == 1 && p.Ahead(1).Opens()
	switch {
	case isCall || p.table.has(t.Text) || slices.ContainsFunc(p.Tokens[p.At+1:p.At+length], isOther):
	case word == "max" || word == "maximize" || word == "maximise":
		t.Fail("cglab only minimises; to maximise f, leave out this word and negate the formula, as in -(…)")
	case word == "min" || word == "minimize" || word == "minimise":
		p.At += length
		p.Accept(":")
	}
}

// parameters skips a list of variables that starts some tokens ahead, if closing follows it.
func (p *parser) parameters(skip int, closing ...string) {
	start := p.At
	p.At += skip
	var names []syntax.Token
	for t := p.Peek(); t.Kind == syntax.TokenName || t.Kind == syntax.TokenNumber || t.Is(",", "_", "{", "}", ".."); t = p.Peek() {
		p.Next()
		if t.Kind == syntax.TokenName && t.Text != "n" {
			names = append(names, t)
		}
	}
	if !p.Accept(closing...) {
		p.At = start
		return
	}
	// The list renames and reorders nothing, so it must not seem to.
	for i, t := range names {
		index, isNumbered := numberedVariable(t.Text)
		inOrder := letterIndex[t.Text] == float64(i+1) || isNumbered && index >= float64(i+1)
		if !inOrder && !t.Is("x", "xn") {
			t.Fail("the variables must be called x, y, z or x1, x2, …, in that order; rename %s, here and in the formula", syntax.Shorten(t.Text))
		}
	}
}

func (p *parser) Operand(t syntax.Token) *syntax.Node {
	if e := p.datum(t); e != nil {
		return e
	}
	if p.isStart && isVariableName(t.Text) {
		t.Fail("a start cannot use the variable %s; %s", syntax.Shorten(t.Text), p.Overview())
	}
	if index, ok := numberedVariable(t.Text); ok {
		return p.variable(t.Place, syntax.NewNumber(index, t.Place))
	}
	if i := slices.Index(p.counters, t.Text); i >= 0 {
		return newCounter(t.Place, t.Text, i+1)
	}
	switch syntax.FoldCase(t.Text) {
	case "x", "y", "z":
		return p.letterOrElement(t)
	case "n":
		e := newSize(t.Place)
		p.anySize = true
		p.noteStyle(&p.indexed, e)
		return e
	case "sum":
		return p.loop(t, syntax.Sum)
	case "prod", "product":
		return p.loop(t, syntax.Prod)
	}
	return nil
}

func newSize(at syntax.Place) *syntax.Node {
	e := syntax.NewNode(syntax.Size, at)
	e.Name, e.Uses = "n", syntax.UsesSize
	return e
}

func newVariable(at syntax.Place, index *syntax.Node) *syntax.Node {
	e := syntax.NewNode(syntax.Variable, at, index)
	e.Uses |= syntax.UsesVariable
	return e
}

// numberedVariable reads a name such as x12.
func numberedVariable(name string) (index float64, ok bool) {
	digits, ok := strings.CutPrefix(name, "x")
	if !ok || strings.Trim(digits, "0123456789") != "" {
		return 0, false
	}
	index, err := strconv.ParseFloat(digits, 64)
	return index, err == nil
}

func isVariableName(name string) bool {
	_, isNumbered := numberedVariable(name)
	return isNumbered || letterIndex[name] != 0
}

// letterOrElement reads x, y or z, or x with an index.
func (p *parser) letterOrElement(t syntax.Token) *syntax.Node {
	hasIndex := p.LookingAt("_") || t.Text == "x" && p.LookingAt("[") || p.atIndexBracket()
	switch {
	case !hasIndex && p.vectors && t.Text == "x":
		return p.array(t)
	case !hasIndex && p.vectors:
		t.Fail("with a matrix or a transpose, x is the whole vector, so %s is no variable; write x[%g], or define %[1]s after the formula", t.Text, letterIndex[t.Text])
	case !hasIndex:
		e := newVariable(t.Place, syntax.NewNumber(letterIndex[t.Text], t.Place))
		e.Name = t.Text
		p.highest = max(p.highest, int(letterIndex[t.Text]))
		p.noteStyle(&p.letter, e)
		return e
	case t.Text != "x" && p.table.has(strings.ToUpper(t.Text)):
		t.Fail("no column of data is headed %s; did you mean the column %s[i]?", t.Text, strings.ToUpper(t.Text))
	case t.Text != "x":
		t.Through(p.Peek().Place).Fail("only x takes an index, as in x[2], and no column of data is headed %s; for a product write %s*(…)",
			t.Text, t.Text)
	}
	p.Accept("_")
	index := p.subscript()
	return p.variable(p.Since(t.Place), index)
}

// atIndexBracket tells x(i+1), an index, from x(1-x), a product: an index holds no variable.
func (p *parser) atIndexBracket() bool {
	if t := p.Peek(); t.StartLine || !t.Is("(", "[") {
		return false
	}
	isValue := func(t syntax.Token) bool { return isVariableName(t.Text) || p.table.has(t.Text) && !p.Knows(t.Text) }
	bracket := p.Tokens[p.At:][:syntax.GroupLength(p.Tokens[p.At:])]
	return len(bracket) > 0 && !slices.ContainsFunc(bracket, isValue)
}

// subscript reads an index: one in brackets, or a single number or name.
func (p *parser) subscript() *syntax.Node {
	t := p.Peek()
	switch {
	case t.Opens():
		return p.Enclosed(func() *syntax.Node {
			index := p.Expression()
			if p.Peek().Is(":", "..") {
				p.Peek().Fail("an index picks one variable, not a range; use a loop, as in %s", loopExample)
			}
			return index
		})
	case t.Kind == syntax.TokenNumber && p.Ahead(1).Pos == t.End && slices.Contains(p.counters, p.Ahead(1).Text):
		t.Through(p.Ahead(1).Place).Fail("it is unclear where this index ends; write x[2i] if all of it is the index, or x[2]*i for a product")
	}
	return p.Nested(p.Primary)
}

func (p *parser) variable(at syntax.Place, index *syntax.Node) *syntax.Node {
	needCountable(index, "an index")
	e := newVariable(at, index)
	if index.Uses != 0 {
		p.anySize = true
	} else {
		value, isWhole := whole(constantValue(index, 0))
		switch {
		case !isWhole:
			at.Fail("the index %s is not a whole number; for a product write x*%s", index, syntax.AsFactor(index))
		case value < 1:
			at.Fail("%s does not exist: indices start at 1, so if yours start at 0, add 1 to each of them", e)
		case value > maxVariables:
			at.Fail("%s is past the limit of %d variables", e, maxVariables)
		}
		p.highest = max(p.highest, int(value))
	}
	p.noteStyle(&p.indexed, e)
	return e
}

// needCountable fails unless e can be worked out when the formula is bound.
func needCountable(e *syntax.Node, role string) {
	if e.Uses&(syntax.UsesVariable|syntax.UsesLoop|syntax.UsesArray) != 0 {
		e.Fail("%s cannot be %s; use only numbers, n and loop variables there", e, role)
	}
}

// noteStyle records the first use of a way of naming variables, and refuses a mixture.
func (p *parser) noteStyle(first **syntax.Node, e *syntax.Node) {
	if *first == nil {
		*first = e
	}
	if p.letter != nil && p.indexed != nil {
		e.Fail("%s cannot be mixed with %s; use x, y, z alone, or x[1], x[2], x[i] throughout", p.letter, p.indexed)
	}
}

func (p *parser) isTaken(name string) bool {
	return p.Knows(name) || syntax.IsReserved(name) || slices.Contains([]string{"sum", "prod", "product"}, syntax.FoldCase(name))
}

func (p *parser) Knows(name string) bool {
	return name == "n" || isVariableName(name) || slices.Contains(p.counters, name)
}

func (p *parser) Names() []string {
	if p.isStart {
		return append([]string{"n"}, p.counters...)
	}
	known := append([]string{"x", "y", "z", "n", "sum", "prod"}, p.counters...)
	for _, c := range p.table.columns {
		known = append(known, c.name)
	}
	return known
}

func (p *parser) Advice(name string) string {
	index, hasX := strings.CutPrefix(name, "x")
	switch {
	case p.isStart:
	case p.table.advice(name) != "":
		return p.table.advice(name)
	case p.vectors && len(strings.Trim(name, "x")) == 1 && !strings.Contains("ijk", name):
		return "define " + strings.Trim(name, "x") + " after the formula, as in x'Ax/2 - b'x; A = [3 2; 2 6]; b = [2, -8]"
	case name == "rows":
		return "it counts the rows of a table of data, and none is given"
	case hasX && (index == "n" || slices.Contains(p.counters, index)):
		return "write x[" + index + "] for that variable, or x*" + index + " for a product"
	case name == "d" || name == "D" || name == "N":
		return "the number of variables is called n; give any other name its value after the formula, as in ; " + name + " = 2"
	case name == "subject":
		return "cglab takes no constraints; leave them out, or add a penalty for them to the formula"
	case name == "end":
		return "the last variable is x[n]"
	case name == "i" || name == "j" || name == "k":
		return "a loop variable exists only inside its loop, so put all the terms in the loop's brackets, as in sum(" + name + "=1..n, x[" + name + "]^2)"
	}
	return ""
}

func (p *parser) Overview() string {
	switch {
	case p.isStart:
		return "a start is a formula in i and n, such as i/(n+1)"
	case len(p.table.columns) > 0:
		return p.table.overview()
	}
	return "the variables are x, y, z, or x1, x2, …, or x[i]; give any other name its value after the formula, as in ; a = 2"
}
