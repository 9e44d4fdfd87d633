package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A column is one figure or word for each row, with its role.
type column struct {
	head   string
	name   string // what messages and --role call it: its heading, or else its number
	index  int
	role   role
	given  *givenRole // what the user said of it
	method string     // whose run it tells of, where each method has its own columns
	cells  []string
	solved map[string]bool // what each cell means, in a column of outcomes
}

// newColumns takes the rows apart under their headings. Columns with nothing in them go.
func newColumns(heads []string, rows []grid.Row, roles *Roles) []*column {
	var columns []*column
	uses := map[string]int{}
	for _, head := range heads {
		uses[head]++
	}
	for i, head := range heads {
		place := "#" + strconv.Itoa(i+1)
		c := &column{head: head, name: head, index: i, role: roleOf(head), given: cmp.Or(roles.find(place, nil), roles.find(head, heads))}
		if head == "" && !slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Cell(i) != "" }) {
			continue
		}
		if head == "" || uses[head] > 1 {
			c.name = place
		}
		if c.given != nil {
			c.role = c.given.parts[0]
		}
		c.cells = make([]string, len(rows))
		for row, r := range rows {
			c.cells[row] = r.Cell(i)
		}
		columns = append(columns, c)
	}
	return columns
}

func (c *column) String() string { return textio.Excerpt(c.name) }

// cell is "" in a column that the table lacks.
func (c *column) cell(row int) string {
	if c == nil {
		return ""
	}
	return c.cells[row]
}

func (c *column) has(test func(string) bool) bool { return slices.ContainsFunc(c.cells, test) }

// only reports whether every cell that is not blank passes the test.
func (c *column) only(test func(string) bool) bool {
	return !c.has(func(cell string) bool { return cell != "" && !test(cell) })
}

func (c *column) isBlank() bool { return c.only(func(string) bool { return false }) }

// holdsWords reports whether words outnumber figures. A long lead settles it.
func (c *column) holdsWords() bool {
	const decisive = 1000
	lead := 0
	for _, cell := range c.cells {
		switch {
		case max(lead, -lead) == decisive:
			return lead > 0
		case cell == "":
		case isFigure(cell) || textio.IsDigit(cell[0]) && c.index > 0 && !strings.ContainsAny(cell, ":- "):
			lead--
		default:
			lead++
		}
	}
	return lead > 0
}

func isWhole(cell string) bool {
	v, ok := number(cell)
	return ok && v == math.Trunc(v)
}

func isFraction(cell string) bool { return isNumeral(cell) && !isWhole(cell) }

func (c *column) holdsCounts() bool {
	return c.has(isWhole) && c.only(func(cell string) bool { return isWhole(cell) || isFailure(cell) })
}

// numbersRows reports whether the column counts up by one, from 0 or 1.
func (c *column) numbersRows() bool {
	for i, cell := range c.cells {
		if cell != strconv.Itoa(i+1) && (cell != strconv.Itoa(i) || c.cells[0] != "0") {
			return false
		}
	}
	return len(c.cells) > 1
}

// values returns the different cells, in their order, but no more than most.
func (c *column) values(most int) []string {
	var values []string
	for _, cell := range c.cells {
		if len(values) < most && !slices.Contains(values, cell) {
			values = append(values, cell)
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

// single returns the one column with a role, or nil. One that the user named outranks those that only seem so.
func single(columns []*column, r role) (*column, error) {
	found := having(columns, r)
	if given := pick(found, func(c *column) bool { return c.given != nil }); len(given) == 1 {
		for _, c := range found {
			c.role = ignored
		}
		given[0].role = r
		return given[0], nil
	}
	switch len(found) {
	case 0:
		return nil, nil
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("the columns %s and %s both seem to give %s; leave one out, as with %s",
		textio.Quote(found[0].name), textio.Quote(found[1].name), r, flag(found[1].name, ignored))
}

func namesOf(columns []*column) []string {
	var list []string
	for _, c := range columns {
		if !slices.Contains(list, c.String()) {
			list = append(list, c.String())
		}
	}
	return list
}
