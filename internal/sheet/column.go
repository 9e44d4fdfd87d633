package sheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A column is one cell for each row, with its role.
type column struct {
	heading
	name   string // what messages and --role call it: its heading, or else its number
	index  int
	role   role
	given  *givenRole // what the user said of it
	mark   role       // its decimal mark, if that is known
	owner  string     // whose run it tells of, where each method has its own columns
	cells  []grid.Cell
	solved map[string]bool // what each cell means, in a column of outcomes
}

// hold returns the body of a table that is to be judged as a whole.
func (t *table) hold(width int, bad *faults) (rows []row) {
	const mostColumns, mostCells = 2000, 50_000_000
	for r := range t.body(width, bad) {
		if width > mostColumns || len(rows)*width > mostCells {
			bad.add(r.Line, fmt.Errorf("the table is past the limit of %d columns or %d cells; split it", mostColumns, mostCells))
			break
		}
		rows = append(rows, r)
	}
	return rows
}

// plainHeadings returns a header of one row.
func (t *table) plainHeadings() []heading {
	list := make([]heading, t.header.Extent())
	for i := range list {
		list[i].text = t.header.Cell(i).Text
	}
	return list
}

// newColumns takes the rows apart under their headings. Columns with nothing in them go.
func newColumns(headings []heading, rows []row, said roles) (columns []*column) {
	heads, uses := make([]string, len(headings)), map[string]int{}
	for i, h := range headings {
		heads[i] = h.text
		uses[h.text]++
	}
	for i, h := range headings {
		c := &column{heading: h, name: h.text, index: i, role: roleOf(h.text), given: said.column(i, heads), mark: said.mark(i, heads)}
		if h.text == "" || uses[h.text] > 1 {
			c.name = position(i)
		}
		if c.given != nil {
			c.role = c.given.parts[0]
		} else if h.method != "" {
			c.role = unknown // T over CPU is not TCPU
		}
		c.cells = make([]grid.Cell, len(rows))
		for at, r := range rows {
			c.cells[at] = r.Cell(i)
		}
		if h.text != "" || !c.isBlank() {
			columns = append(columns, c)
		}
	}
	return columns
}

// textAt is "" in a column that the table lacks.
func (c *column) textAt(row int) string {
	if c == nil {
		return ""
	}
	return c.cells[row].Text
}

func (c *column) has(test func(grid.Cell) bool) bool { return slices.ContainsFunc(c.cells, test) }

// only reports whether every cell that is not blank passes the test.
func (c *column) only(test func(grid.Cell) bool) bool {
	return !c.has(func(cell grid.Cell) bool { return cell.Kind != grid.Blank && !test(cell) })
}

func (c *column) isBlank() bool { return c.only(func(grid.Cell) bool { return false }) }

// holdsWords reports whether words outnumber figures in the first rows.
func (c *column) holdsWords() bool {
	lead := 0
	for _, cell := range c.cells[:min(len(c.cells), 1000)] {
		if isCost(cell) && cell.Kind != grid.Date {
			lead--
		} else if cell.Kind != grid.Blank {
			lead++
		}
	}
	return lead > 0
}

func isWhole(c grid.Cell) bool { return c.Kind == grid.Number && c.Value == math.Trunc(c.Value) }

// numbersRows reports whether the column counts up by one, from 0 or 1.
func (c *column) numbersRows() bool {
	for i, cell := range c.cells {
		if cell.Text != strconv.Itoa(i+int(c.cells[0].Value)) {
			return false
		}
	}
	return len(c.cells) > 1 && (c.cells[0].Value == 0 || c.cells[0].Value == 1)
}

// values returns the different texts, in their order, but no more than most.
func (c *column) values(most int) (values []string) {
	for _, cell := range c.cells {
		if len(values) < most && !slices.Contains(values, cell.Text) {
			values = append(values, cell.Text)
		}
	}
	return values
}

// sample shows the column's first values in a message.
func (c *column) sample() string {
	values := slices.DeleteFunc(c.values(3), func(v string) bool { return v == "" })
	return fmt.Sprintf("%s (%s)", textio.Quote(c.name), textio.Excerpt(strings.Join(values, ", ")))
}

// having picks the columns with one of the roles.
func having(columns []*column, roles ...role) []*column {
	return pick(columns, func(c *column) bool { return c.role.is(roles...) })
}

// pick returns nil if no column passes.
func pick(columns []*column, test func(*column) bool) (passed []*column) {
	for _, c := range columns {
		if test(c) {
			passed = append(passed, c)
		}
	}
	return passed
}

func isLabel(c *column) bool { return c.role.isLabel() }

// single returns the one column with a role, or nil. One that the user named outranks those that only seem so.
func single(columns []*column, r role) (*column, error) {
	found := having(columns, r)
	if given := pick(found, func(c *column) bool { return c.given != nil }); len(given) == 1 {
		for _, c := range found {
			c.role = ignored
		}
		given[0].role, found = r, given
	}
	if len(found) > 1 {
		return nil, fmt.Errorf("the columns %s and %s both seem to give %s; leave one out, as with %s",
			textio.Quote(found[0].name), textio.Quote(found[1].name), r, flag(found[1].name, ignored))
	}
	return append(found, nil)[0], nil
}

func namesOf(columns []*column) (list []string) {
	for _, c := range columns {
		if name := textio.Excerpt(c.name); !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}
