package objective

import (
	"errors"
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/latex"
	"cglab/internal/formula/syntax"
)

const (
	modelExample  = "y = a*exp(-b*t) + c"
	maxParameters = 100
)

// A Model is an equation to fit to a table: a formula of columns, and one of columns and parameters.
// As an objective it is the sum over the rows of their squared difference. It is immutable and safe to share.
type Model struct {
	Parameters []string // in the order of first use
	Columns    []string // the headings of the columns of data that it reads, in that order too
	Warning    string   // of a name that may not mean what was meant

	left, right *syntax.Node
	constants   []*column
	values      [][]float64 // of each column or list that it reads
}

// What a name in a model stands for, by its place in the order of first use.
type (
	parameterAt int
	columnUsed  int
)

// ParseModel reads a model over data, which it keeps and does not change. Numbers may be defined after it, and so may lists,
// which then take the table's place. A mistake in it is a *syntax.Error.
func ParseModel(src string, data Data) (_ *Model, err error) {
	defer syntax.Catch(&err, src)
	m := &Model{}
	equation, definitions := cutDefinitions(src)
	p := &modelParser{model: m, headings: data.Headings}
	var lists [][]float64
	for _, d := range definitions {
		switch {
		case d.isNumber:
			m.constants = append(m.constants, d)
		case d.shape != shape{} || lists != nil && len(d.values) != len(lists[0]):
			return nil, faultAt(src, len(equation), d.heading, "%.20s must be a list of numbers, as long as the others", d.heading)
		default:
			p.headings, lists = append(p.headings[:len(lists):len(lists)], d.heading), append(lists, d.values)
		}
	}
	if p.names = ModelNames(p.headings); len(p.names) == 0 {
		return nil, errors.New("a model needs a table to fit; give one with --data FILE")
	}
	p.Parser = syntax.NewParser(p, p.tokens(equation))
	if !slices.ContainsFunc(p.Tokens, func(t syntax.Token) bool { return t.Text == "=" }) {
		p.Peek().Fail("a model needs a column and = before it, as in %s; %s", modelExample, p.Overview())
	}
	if p.columnOf(p.Peek()) >= 0 && p.Ahead(1).Text == "(" && p.Ahead(3).Text == ")" && p.Ahead(4).Text == "=" { // y(t) =
		p.Tokens = slices.Delete(p.Tokens, 1, 4)
	}
	if m.left = p.Expression(); !p.Accept("=") {
		panic(p.Unexpected())
	}
	p.onRight = true
	m.right = p.Rest()
	e := m.right.Find(func(e *syntax.Node) bool { return e.Kind == syntax.Number && e.Name == "e" })
	switch {
	case m.left.Uses&syntax.UsesData == 0:
		m.left.Fail("the left side must use a column; %s", p.Overview())
	case m.Parameters == nil:
		m.right.Fail("there is no parameter to fit; use names that are no columns, as a, b and c are in %s", modelExample)
	case m.right.Uses&syntax.UsesData == 0 && len(m.Parameters) > 1:
		m.right.Fail("the right side uses no column, so %s would all be parameters; %s", syntax.Shorten(strings.Join(m.Parameters, ", ")), p.Overview())
	case e != nil && m.right.Find(func(power *syntax.Node) bool { return power.Is(arith.Pow) && power.Args[0] == e }) == nil:
		m.Warning = "In the model, e is the number 2.718…. If it is meant as a parameter, give it another name."
	default:
		m.Warning = unusedWarning(m.constants)
	}
	m.values = make([][]float64, len(p.used))
	for i, j := range p.used {
		if lists != nil {
			m.values[i] = lists[j]
			continue
		}
		if m.values[i], err = data.Fetch(j); err != nil {
			return nil, err
		}
		m.Columns = append(m.Columns, data.Headings[j])
	}
	return m, nil
}

// String returns the model as it was read.
func (m *Model) String() string {
	return withDefinitions(m.Response()+" = "+syntax.Typed.Print(m.right), m.constants)
}

type modelParser struct {
	syntax.Parser
	model           *Model
	headings, names []string
	written         map[string]bool      // the names in the source that are no functions or constants
	own             map[int]syntax.Token // those names, by where they start
	used            []int                // the positions of the columns that it reads
	onRight         bool
}

func (p *modelParser) Operand(t syntax.Token) *syntax.Node {
	if _, isOwn := p.own[t.Pos]; !isOwn {
		return nil
	}
	m, e := p.model, syntax.NewNode(syntax.Symbol, t.Place)
	e.Name = t.Text
	if i := slices.IndexFunc(m.constants, func(d *column) bool { return SameName(d.heading, t.Text) }); i >= 0 {
		e.Kind, e.Value, m.constants[i].isUsed = syntax.Number, m.constants[i].values[0], true
		return e
	}
	if j := p.columnOf(t); j >= 0 {
		if !slices.Contains(p.used, j) {
			p.used = append(p.used, j)
		}
		e.Binding, e.Uses = columnUsed(slices.Index(p.used, j)), syntax.UsesData
		return e
	}
	i := slices.IndexFunc(m.Parameters, func(name string) bool { return SameName(name, t.Text) })
	switch isWord := len([]rune(strings.TrimRight(t.Text, "0123456789"))) > 1 && !strings.Contains(t.Text, "_"); {
	case !p.onRight:
		t.Fail("no column is called %s, and the left side can use only columns; %s", syntax.Shorten(t.Text), p.Overview())
	case i < 0 && isWord && p.LookingAt("(") && p.Peek().Pos == t.End:
		t.Fail("there is no function called %s; if it is a parameter, write %[1]s*(…)", syntax.Shorten(t.Text))
	case i < 0 && len(m.Parameters) == maxParameters:
		t.Fail("a model can have at most %d parameters", maxParameters)
	case i < 0:
		i, m.Parameters = len(m.Parameters), append(m.Parameters, t.Text)
	}
	e.Binding, e.Uses = parameterAt(i), syntax.UsesVariable
	return e
}

func (p *modelParser) Knows(name string) bool { return p.written[name] }
func (p *modelParser) Names() []string        { return p.names }
func (p *modelParser) Advice(string) string   { return "" }

func (p *modelParser) Overview() string {
	const most = 12
	if len(p.names) > most {
		return "the columns are " + strings.Join(p.names[:most], ", ") + ", …"
	}
	return "the columns are " + strings.Join(p.names, ", ")
}

func (p *modelParser) Transposed(base *syntax.Node) *syntax.Node {
	p.NeedVector(base, p.Last().Place)
	return nil
}

func (p *modelParser) NeedVector(_ *syntax.Node, at syntax.Place) {
	at.Fail("a model has no vectors; write it for one row, as in %s", modelExample)
}

// SameName reports whether two spellings are of one name, as τ₀, tau_0 and \tau_{0} are.
func SameName(a, b string) bool { return plainName(a) == plainName(b) }

func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= '₀' && r <= '₉':
			return '0' + r - '₀'
		case strings.ContainsRune(`\_{}`, r):
			return -1
		}
		return r
	}, latex.Latin(name))
}
