package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A column is one cell for each row, with its role.
type column struct {
	heading
	name  string // what messages and --role call it: its heading, or else its number
	index int
	role  role
	given *givenRole // what the user said of it
	cells []grid.Cell

	mark, likelyMark role // its decimal mark, if that is known; else the one that other columns show
}

// newColumns returns a column for each heading, as yet with no cells.
func (t *table) newColumns(headings []heading) (columns []*column) {
	heads, uses := make([]string, len(headings)), map[string]int{}
	for i, h := range headings {
		heads[i] = h.text
		uses[h.text]++
	}
	for i, h := range headings {
		c := &column{heading: h, name: h.text, index: i, given: t.given.column(i, heads, false)}
		if h.text == "" || uses[h.text] > 1 {
			c.name = position(i)
		}
		if given := t.given.column(i, heads, true); given != nil {
			c.mark = given.parts[0]
		}
		if c.given != nil {
			c.role = c.given.parts[0]
		} else if h.method == "" { // T over CPU is not TCPU
			c.role = roleOf(h.text)
		}
		columns = append(columns, c)
	}
	return columns
}

// plainHeadings reads a header of one row.
func (t *table) plainHeadings(width int) []heading {
	list := make([]heading, width)
	for i := range list {
		list[i].text = t.header.Cell(i).Text
	}
	return list
}

// hold returns a table that is to be judged as a whole. Columns with nothing in them go.
func (t *table) hold(headings []heading) (rows []row, columns []*column) {
	const mostColumns, mostCells = 2000, 50_000_000
	for r := range t.body(len(headings)) {
		if len(headings) > mostColumns || len(rows)*len(headings) > mostCells {
			t.refuse(r.Line, "the table is past the limit of %d columns or %d cells; split it", mostColumns, mostCells)
			return nil, nil
		}
		rows = append(rows, r)
	}
	if t.noteTail(); len(rows) == 0 && t.faults == nil {
		t.refuseHeader("there are no problems under the header; add a row for each")
	}
	headings, rows = unfold(headings, rows)
	columns = t.newColumns(headings)
	for _, c := range columns {
		c.cells = make([]grid.Cell, len(rows))
		for at, r := range rows {
			c.cells[at] = r.Cell(c.index)
		}
	}
	return rows, pick(columns, func(c *column) bool { return c.text != "" || !c.isBlank() })
}

// unfold puts the right half of a table under the left, where a paper prints them side by side under the same headings.
func unfold(list []heading, rows []row) (_ []heading, whole []row) {
	width := 1 + slices.Index(list[1:], list[0])
	if width < 2 || !roleOf(list[0].text).isLabel() || !slices.Equal(list[width:], list[:len(list)-width]) {
		return list, rows
	}
	for from := 0; from < len(list); from += width {
		for _, r := range rows {
			if r.Cells = r.Cells[min(from, len(r.Cells)):min(from+width, len(r.Cells))]; r.Extent() > 0 {
				whole = append(whole, r)
			}
		}
	}
	return list[:width], whole
}

// at is blank in a column that the table lacks.
func (c *column) at(row int) grid.Cell {
	if c == nil {
		return grid.Cell{}
	}
	return c.cells[row]
}

func (c *column) has(test func(grid.Cell) bool) bool { return slices.ContainsFunc(c.cells, test) }

// only reports whether every cell that is not blank passes the test.
func (c *column) only(test func(grid.Cell) bool) bool {
	return !c.has(func(cell grid.Cell) bool { return cell.Kind != grid.Blank && !test(cell) })
}

func (c *column) isBlank() bool { return c.only(func(grid.Cell) bool { return false }) }

// holdsWords reports whether words outnumber costs in the first rows.
func (c *column) holdsWords() bool {
	cells := pick(c.cells[:min(len(c.cells), 1000)], func(cell grid.Cell) bool { return cell.Kind != grid.Blank })
	return 2*count(cells, func(cell grid.Cell) bool { return isCost(cell) && !isDate(cell) }) < len(cells)
}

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

// String shows the column with its first values, in a message.
func (c *column) String() string {
	values := pick(c.values(3), func(v string) bool { return v != "" })
	return fmt.Sprintf("%s (%s)", textio.Quote(c.name), textio.Excerpt(strings.Join(values, ", ")))
}

// having picks the columns with one of the roles.
func having(columns []*column, roles ...role) []*column {
	return pick(columns, func(c *column) bool { return c.role.is(roles...) })
}

// single returns the one column with a role, or nil. One that the user named outranks those that only seem so.
func (t *table) single(columns []*column, r role) *column {
	found := having(columns, r)
	given := pick(found, func(c *column) bool { return c.given != nil })
	if len(found) > 1 && len(given) != 1 {
		t.refuseHeader("the columns %s and %s both seem to give %s; leave one out, as with %s",
			textio.Quote(found[0].name), textio.Quote(found[1].name), r, flag(found[1].name, ignored))
	}
	chosen := cmp.Or(first(given), first(found))
	for _, c := range found {
		if c != chosen {
			c.role = ignored
		}
	}
	return chosen
}

func namesOf(columns []*column) (list []string) {
	for _, c := range columns {
		if name := textio.Excerpt(c.name); !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}

// pick returns nil if nothing passes.
func pick[T any](list []T, test func(T) bool) (passed []T) {
	for _, item := range list {
		if test(item) {
			passed = append(passed, item)
		}
	}
	return passed
}

func count[T any](list []T, test func(T) bool) (n int) {
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}

func howMany(facts ...bool) int { return count(facts, func(holds bool) bool { return holds }) }

// first returns nil for an empty list.
func first[T any](list []*T) *T { return cmp.Or(list...) }
