package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// mostCoordinates is the limit on n.
const mostCoordinates = 10_000_000

// ReadStart reads a point from a file that holds one row or one column of numbers, under any title, header
// or comment lines. Beside the column may stand others that number or name its rows, or any if it has the role x0.
func ReadStart(path string, q Query) (point []float64, notes []string, err error) {
	found, err := readFile(path, numberLimit(), q, readStart)
	return found.point, found.notes, err
}

type start struct {
	point []float64
	notes []string
}

// numberLimit counts between commas and between other separators apart, since a comma may mark decimals.
func numberLimit() func([]byte) error {
	commas, others := limitOf(mostCoordinates, "numbers", ","), limitOf(mostCoordinates, "numbers", "\r\n\t ;")
	return func(piece []byte) error { return cmp.Or(commas(piece), others(piece)) }
}

// readStart tries the forms in which people and programs write a point, and then a table.
func readStart(s source, q Query) (start, error) {
	lines := findPointLines(s, q)
	p, err := lines.point()
	if err != nil && s.isMarkedUp() {
		s.text = "" // so its cells are read, as a workbook's are
		lines = findPointLines(s, q)
		p, err = lines.point()
	}
	if err != nil || slices.ContainsFunc(q.given, func(g *givenRole) bool { return g.parts[0] == startRole }) {
		f := dataForm(q)
		f.keepsAll = true // a variable may be called mean
		if t := f.find(s); t != nil {
			if c, lines := t.startColumn(); c != nil {
				p, err := t.coordinates(c, lines)
				return start{p, t.report(fmt.Sprintf("Read a start of %s from the column %s of %s.", names.Counted(len(p), "number"), c.name, t.place()))}, err
			}
		}
	}
	if err != nil || lines.leftOut == nil && lines.parts == nil && lines.notes == nil {
		return start{point: p}, err
	}
	return start{p, lines.report(fmt.Sprintf("Read a start of %s from %s.", names.Counted(len(p), "number"), lines.place()))}, nil
}

// isMarkedUp reports whether a text is a tabular, or JSON with one key. Several keys may hold a point and its settings.
func (s source) isMarkedUp() bool {
	if s.text == "" || len(s.cuts) == 0 || s.cuts[0].Delimiter != "" {
		return false
	}
	for r := range s.cuts[0].Rows {
		return s.cuts[0].Part != "" || r.Extent() == 1 && !r.Cell(0).IsFigure()
	}
	return false
}

// startColumn returns the table's one column of numbers, if its others number or name the rows.
func (t *table) startColumn() (_ *column, lines []int) {
	isNamed := !t.numbered && t.length > 1
	if t.first.Extent() < 2 || textio.OpensList(t.header.label()) || !t.hasHeader() && !isNamed && t.given == nil {
		return nil, nil
	}
	rows, columns := t.hold(t.plainHeadings(cmp.Or(t.header.Extent(), t.first.Extent())))
	values := pick(columns, func(c *column) bool {
		numbersRows := c.numbersRows() && (c.role == serialRole || slices.Contains([]string{"#1", "i", "j", "k"}, c.name))
		return c.role != ignored && c.has(grid.Cell.IsFigure) && !numbersRows
	})
	if named := pick(having(columns, startRole), func(c *column) bool { return c.given != nil || c.holdsPoint() }); named != nil {
		values = named
	}
	if len(values) != 1 || t.faults != nil {
		return nil, nil
	}
	for _, r := range rows {
		lines = append(lines, r.Line)
	}
	return values[0], lines
}

// holdsPoint spots a column whose one cell is a whole point.
func (c *column) holdsPoint() bool {
	return c.role == startRole && len(c.cells) == 1 && c.cells[0].Kind == grid.Text
}

// coordinates reads a column whose cells stand on the given lines.
func (t *table) coordinates(c *column, lines []int) ([]float64, error) {
	if c.holdsPoint() {
		p, _, err := textio.Point(c.cells[0].Text)
		if err != nil {
			return nil, t.errorAt(lines[0], "%w", err)
		}
		return p, nil
	}
	c.role, c.mark = unknown, cmp.Or(c.mark, spellingsOf(c).shown())
	p := make([]float64, len(lines))
	for i, cell := range c.cells {
		v, err := t.valueOf(c, cell)
		if cell.Kind != grid.Number {
			v, err = textio.Number(cell.Text)
		}
		if p[i] = v; err != nil {
			return nil, t.errorAt(lines[i], "%w", err)
		}
	}
	return p, nil
}
