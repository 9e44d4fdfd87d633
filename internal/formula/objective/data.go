package objective

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cglab/internal/formula/syntax"
)

// Data is a table whose columns an objective reads as y[i].
type Data struct {
	Columns []Column
	// Rows is the value of the name rows. If it is 0, that is the length that the columns with values share.
	Rows int
}

// A Column is a vector under its heading. Values may be nil if the formula does not use it.
type Column struct {
	Heading string
	Values  []float64
}

// rows returns 0 if the lists share no length.
func (t table) rows() int {
	if t.Rows > 0 {
		return t.Rows
	}
	rows := 0
	for j, c := range t.Columns {
		length := cmp.Or(t.shapes[j].rows, len(c.Values))
		switch {
		case c.Values == nil || t.shapes[j].isNumber:
		case rows > 0 && length != rows:
			return 0
		default:
			rows = length
		}
	}
	return rows
}

// ColumnsUsed returns the positions among headings of the columns that an objective reads, in
// rising order, so that no other need be parsed. The error is a *syntax.Error.
func ColumnsUsed(src string, headings []string) (_ []int, err error) {
	defer syntax.Catch(&err, src)
	d := Data{Rows: 1}
	for _, heading := range headings {
		d.Columns = append(d.Columns, Column{Heading: heading})
	}
	expression, definitions := cutDefinitions(src)
	p := newParser(expression, newTable(d, definitions))
	p.formula()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p.table.used)), func(j int) bool { return j >= len(headings) }), nil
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
	names    []string       // by position
	shapes   []shape        // by position
	position map[string]int // by name
	used     map[int]*column
}

// A column is one that a formula uses.
type column struct {
	name string
	shape
	values []float64
	hull   interval
}

// columnAt returns the column that e reads, or nil if it reads none.
func columnAt(e *syntax.Node) *column {
	c, _ := e.Binding.(*column)
	return c
}

// newTable lets a definition hide a column of its name.
func newTable(d Data, definitions []definition) table {
	shapes := make([]shape, len(d.Columns))
	d.Columns = slices.Clone(d.Columns)
	for j, c := range d.Columns {
		if slices.ContainsFunc(definitions, func(own definition) bool { return own.Heading == strings.TrimSpace(c.Heading) }) {
			d.Columns[j].Heading = ""
		}
	}
	for _, own := range definitions {
		d.Columns, shapes = append(d.Columns, own.Column), append(shapes, own.shape)
	}
	headings := make([]string, len(d.Columns))
	t := table{Data: d, shapes: shapes, position: map[string]int{}, used: map[int]*column{}}
	for j, c := range d.Columns {
		headings[j] = c.Heading
		t.position[positionName(j)] = j
	}
	t.names = ColumnNames(headings)
	for j, name := range t.names {
		t.position[name] = j
	}
	return t
}

func (t table) has(name string) bool {
	_, ok := t.position[name]
	return ok
}

// shapeOf returns the zero shape for a name that the table lacks.
func (t table) shapeOf(name string) shape {
	if !t.has(name) {
		return shape{}
	}
	return t.shapes[t.position[name]]
}

// headed returns the position of the first column with that heading, or −1.
func (t table) headed(heading string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return strings.TrimSpace(c.Heading) == heading })
}

func (t table) use(name string) *column {
	j := t.position[name]
	if t.used[j] == nil {
		c := &column{name: name, shape: t.shapes[j], values: t.Columns[j].Values, hull: interval{math.Inf(1), math.Inf(-1), true}}
		if c.isDiagonal {
			c.values = append(slices.Clip(c.values), 0)
		}
		for _, v := range c.values {
			c.hull = c.hull.union(point(v))
		}
		t.used[j] = c
	}
	return t.used[j]
}

// at returns the entry with that index, counted from 1, or NaN if there is none.
func (c *column) at(index float64) float64 { return entryAt(c.values, offsetOf(index)) }

// advice says what to write for a name that is a heading, or a word of one, which cannot be used as it is.
func (t table) advice(name string) string {
	for j, c := range t.Columns {
		heading := strings.TrimSpace(c.Heading)
		words := strings.FieldsFunc(heading, func(r rune) bool { return !syntax.IsLetter(r) && !syntax.IsDigit(r) })
		mentioned := slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, name) })
		switch {
		case !mentioned || heading == "x":
		case heading == t.names[j] && t.shapes[j] != shape{}:
			return "did you mean " + syntax.Shorten(heading) + "?"
		case heading == t.names[j]:
			return "did you mean the column " + syntax.Shorten(heading) + "[i]?"
		case isHeadingName(heading):
			return fmt.Sprintf("several columns are headed %s; go by position, as in %s[i] for the first", syntax.Shorten(heading), t.names[j])
		default:
			return fmt.Sprintf("the heading %q cannot be a name; write %s[i] for that column, or rename it with letters, digits and _",
				syntax.Shorten(heading), t.names[j])
		}
	}
	return ""
}

// overview lists the first few columns.
func (t table) overview() string {
	const most = 8
	var list []string
	for j, name := range t.names[:min(len(t.names), most)] {
		if name = syntax.Shorten(name); t.shapes[j] == (shape{}) {
			name += "[i]"
		}
		if heading := strings.TrimSpace(t.Columns[j].Heading); heading != t.names[j] && heading != "" {
			name += fmt.Sprintf(" for %q", syntax.Shorten(heading))
		}
		list = append(list, name)
	}
	if len(t.names) > most {
		list = append(list, "…")
	}
	return "the formula can use " + strings.Join(list, ", ") + ", and the variables x1, x2, …"
}

// datum reads a column's entry or rows, or returns nil if t starts neither. A heading such as
// n or x1 keeps its usual meaning unless a square bracket follows.
func (p *parser) datum(t syntax.Token) *syntax.Node {
	isColumn, form := p.table.has(t.Text), p.table.shapeOf(t.Text)
	// Books give these names to vectors, so they yield as y and z do.
	yields := letterIndex[t.Text] != 0 || p.vectors && t.Is("e", "x0")
	switch {
	case form.isNumber && !slices.Contains(p.counters, t.Text):
		e := syntax.NewNumber(p.table.use(t.Text).values[0], t.Place)
		e.Name = t.Text
		return e
	case isColumn && p.LookingAt("["):
	case t.Text == "rows" && len(p.table.Columns) > 0 && !slices.Contains(p.counters, t.Text):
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
	e := p.table.use(t.Text).entry(p.Since(t.Place), index)
	e.Name = t.Text
	return e
}

// refuseColumnX fails if a loop over the rows reads x[i] when a column is headed x, which was surely meant.
func (p *parser) refuseColumnX(loop *syntax.Node) {
	j := p.table.headed("x")
	if j < 0 {
		return
	}
	indexed := func(kind syntax.Kind) *syntax.Node {
		return loop.Args[2].Find(func(e *syntax.Node) bool { return e.Kind == kind && e.Args[0].Level == loop.Depth })
	}
	overRows := loop.Args[1].Uses&syntax.UsesRows != 0 || indexed(syntax.Column) != nil
	if e := indexed(syntax.Variable); e != nil && overRows {
		e.Fail("%s is a variable, so the heading x cannot be used; write %s[%s] for that column, or rename it", e, p.table.names[j], e.Args[0])
	}
}
