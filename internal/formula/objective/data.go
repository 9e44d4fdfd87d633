package objective

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cglab/internal/formula/syntax"
)

// Data is a table whose columns an objective reads as y[i].
type Data struct {
	Headings []string
	// Rows is the value of the name rows. If it is 0, that is the length that the formula's own lists share.
	Rows int
	// Fetch gives a column by its position. It is called only for those that a formula uses.
	Fetch func(column int) ([]float64, error)
}

// A column is a column of the data, or else a number, a list or a matrix that the formula defines.
type column struct {
	heading string
	name    string // what a formula calls it
	shape
	values []float64
	isUsed bool
	hull   interval
}

// columnAt returns the column that e reads, or nil if it reads none.
func columnAt(e *syntax.Node) *column {
	c, _ := e.Binding.(*column)
	return c
}

// ColumnNames returns what a formula calls each column: its heading if that can be a name and
// is the only one of its kind, or else col1, col2, … by its position.
func ColumnNames(headings []string) []string {
	count := map[string]int{}
	for _, heading := range headings {
		count[strings.TrimSpace(heading)]++
	}
	names := make([]string, len(headings))
	for j, heading := range headings {
		names[j] = strings.TrimSpace(heading)
		if count[names[j]] > 1 || names[j] == "x" || !isHeadingName(names[j]) {
			names[j] = positionName(j)
			for count[names[j]] > 0 {
				names[j] += "_"
			}
		}
	}
	return names
}

func positionName(j int) string { return "col" + strconv.Itoa(j+1) }

func isHeadingName(heading string) bool {
	for i, r := range heading {
		if !syntax.InHeadingName(r) || i == 0 && !unicode.IsLetter(r) {
			return false
		}
	}
	return heading != ""
}

// A table is Data as the parser sees it, followed by the formula's own definitions.
type table struct {
	Data
	columns []*column
	named   map[string]*column
}

// newTable lets a definition hide a column of its name.
func newTable(d Data, definitions []*column) table {
	t := table{Data: d, named: map[string]*column{}}
	for _, heading := range d.Headings {
		if heading = strings.TrimSpace(heading); headed(definitions, heading) != nil {
			heading = ""
		}
		t.columns = append(t.columns, &column{heading: heading})
	}
	t.columns = append(t.columns, definitions...)
	headings := make([]string, len(t.columns))
	for j, c := range t.columns {
		headings[j], t.named[positionName(j)] = c.heading, c
	}
	for j, name := range ColumnNames(headings) {
		t.columns[j].name, t.named[name] = name, t.columns[j]
	}
	return t
}

// headed returns the first of the columns with that heading, or nil.
func headed(columns []*column, heading string) *column {
	if j := slices.IndexFunc(columns, func(c *column) bool { return c.heading == heading }); j >= 0 {
		return columns[j]
	}
	return nil
}

func (t table) has(name string) bool { return t.named[name] != nil }

// shapeOf returns the zero shape for a name that the table lacks.
func (t table) shapeOf(name string) shape { return cmp.Or(t.named[name], &column{}).shape }

// rows returns 0 if the lists share no length.
func (t table) rows() int {
	if t.Rows > 0 {
		return t.Rows
	}
	rows := 0
	for _, c := range t.columns {
		switch length := cmp.Or(c.rows, len(c.values)); {
		case c.values == nil || c.isNumber:
		case rows > 0 && length != rows:
			return 0
		default:
			rows = length
		}
	}
	return rows
}

func (t table) use(name string) *column {
	t.named[name].isUsed = true
	return t.named[name]
}

// load readies the columns that the formula uses, and returns the headings of those that it fetched.
func (t table) load() (fetched []string, err error) {
	for j, c := range t.columns {
		if c.isUsed && j < len(t.Headings) {
			if c.values, err = t.Fetch(j); err != nil {
				return nil, err
			}
			fetched = append(fetched, t.Headings[j])
		}
		c.hull = interval{math.Inf(1), math.Inf(-1), true}
		for _, v := range c.values {
			c.hull = c.hull.union(point(v))
		}
	}
	return fetched, nil
}

// advice says what to write for a name that is a heading, or a word of one, which cannot be used as it is.
func (t table) advice(name string) string {
	for _, c := range t.columns {
		heading := c.heading
		words := strings.FieldsFunc(heading, func(r rune) bool { return !syntax.IsLetter(r) && !syntax.IsDigit(r) })
		mentioned := slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, name) })
		switch {
		case !mentioned || heading == "x":
		case heading == c.name && c.shape != shape{}:
			return "did you mean " + syntax.Shorten(heading) + "?"
		case heading == c.name:
			return "did you mean the column " + syntax.Shorten(heading) + "[i]?"
		case isHeadingName(heading):
			return fmt.Sprintf("several columns are headed %s; go by position, as in %s[i] for the first", syntax.Shorten(heading), c.name)
		default:
			return fmt.Sprintf("the heading %q cannot be a name; write %s[i] for that column, or rename it with letters, digits and _",
				syntax.Shorten(heading), c.name)
		}
	}
	return ""
}

// overview lists the first few columns.
func (t table) overview() string {
	const most = 8
	var list []string
	for _, c := range t.columns[:min(len(t.columns), most)] {
		name := syntax.Shorten(c.name)
		if c.shape == (shape{}) {
			name += "[i]"
		}
		if c.heading != c.name && c.heading != "" {
			name += fmt.Sprintf(" for %q", syntax.Shorten(c.heading))
		}
		list = append(list, name)
	}
	if len(t.columns) > most {
		list = append(list, "…")
	}
	return "the formula can use " + strings.Join(list, ", ") + ", and the variables x1, x2, …"
}

// columnAlike returns the name of the one column that answers to a free word before [, as "Temp (°C)" does to temp.
// It returns "" if the formula also spells that column otherwise, since T and t are then two things.
func (p *parser) columnAlike(t syntax.Token) string {
	if p.table.has(t.Text) || p.isTaken(t.Text) && !t.Is("y", "z") || !p.LookingAt("[") {
		return ""
	}
	isAlike := func(name string) bool { return strings.EqualFold(name, t.Text) }
	columns := slices.DeleteFunc(slices.Clone(p.table.columns[:len(p.table.Headings)]), func(c *column) bool { return !isAlike(stem(c.heading)) })
	if len(columns) != 1 || slices.ContainsFunc(p.Tokens, func(other syntax.Token) bool { return isAlike(other.Text) && other.Text != t.Text }) {
		return ""
	}
	return columns[0].name
}

// datum reads a column's entry or rows, or returns nil if t starts neither. A heading such as
// n or x1 keeps its usual meaning unless a square bracket follows.
func (p *parser) datum(t syntax.Token) *syntax.Node {
	t.Text = cmp.Or(p.columnAlike(t), t.Text)
	isColumn, form := p.table.has(t.Text), p.table.shapeOf(t.Text)
	// Books give these names to vectors, so they yield as y and z do.
	yields := letterIndex[t.Text] != 0 || p.vectors && t.Is("e", "x0")
	switch {
	case form.isNumber && !slices.Contains(p.counters, t.Text):
		e := syntax.NewNumber(p.table.use(t.Text).values[0], t.Place)
		e.Name = t.Text
		return e
	case isColumn && p.LookingAt("["):
	case t.Text == "rows" && len(p.table.columns) > 0 && !slices.Contains(p.counters, t.Text):
		e := syntax.NewNumber(float64(p.table.rows()), t.Place)
		if e.Value == 0 {
			t.Fail("rows has no value, because the columns are empty or differ in length; write the number of rows instead")
		}
		e.Name, e.Uses = t.Text, syntax.UsesSize|syntax.UsesRows
		return e
	case !isColumn || p.isTaken(t.Text) && !yields:
		return nil
	case p.vectors && !p.LookingAt("_") && !p.atIndexBracket():
		return p.array(t)
	case !p.Accept("_") && !p.LookingAt("("):
		hidden := ""
		if letterIndex[t.Text] != 0 {
			hidden = "; it hides the variable " + t.Text + ", so call the variables x1, x2, …"
		}
		t.Fail("%s is a column of the data, and needs an index, as in sum(i=1..rows, … %s[i] …)%s", syntax.Shorten(t.Text), syntax.Shorten(t.Text), hidden)
	}
	if form.isMatrix() {
		return p.matrixEntry(t)
	}
	index := p.subscript()
	needCountable(index, "an index")
	return p.table.use(t.Text).entry(t.Text, p.Since(t.Place), index)
}

// refuseColumnX fails if a loop over the rows reads x[i] when a column is headed x, which was surely meant.
func (p *parser) refuseColumnX(loop *syntax.Node) {
	c := headed(p.table.columns, "x")
	if c == nil {
		return
	}
	indexed := func(kind syntax.Kind) *syntax.Node {
		return loop.Args[2].Find(func(e *syntax.Node) bool { return e.Kind == kind && e.Args[0].Level == loop.Depth })
	}
	overRows := loop.Args[1].Uses&syntax.UsesRows != 0 || indexed(syntax.Column) != nil
	if e := indexed(syntax.Variable); e != nil && overRows {
		e.Fail("%s is a variable, so the heading x cannot be used; write %s[%s] for that column, or rename it", e, c.name, e.Args[0])
	}
}
