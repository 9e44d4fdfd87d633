package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Data is a table of observations, for a formula to fit. It does not change once read.
type Data struct {
	Heads []string // as they are written; some may be blank or alike
	Rows  int      // at least 1, with any that have gaps
	Notes []string

	name    string
	lines   []int32
	columns []dataColumn
}

// A dataColumn holds numbers up to its first fault. That and its notes matter only if the column is asked for.
type dataColumn struct {
	name   string
	values []float64 // NaN for a gap
	gaps   int
	fault  error
	notes  []string

	first     grid.Cell // the first figure, which the others must be like
	spellings spellings
	doubtful  [2][]int32 // the rows that are spelled like 1.234, and like 1,234
	example   grid.Cell  // one of them
}

const mostRows = 10_000_000

// ReadData reads a table of observations, in one pass.
func ReadData(path string, q Query) (*Data, error) {
	return files.Interruptibly(func() (*Data, error) {
		s, err := open(path, rowLimit(mostRows))
		if err != nil {
			return nil, err
		}
		return readData(s, q)
	})
}

func dataForm(q Query) form {
	return form{Query: q, isValue: func(c grid.Cell) bool { return c.IsFigure() || c.Kind == grid.Error || isGap(c) }}
}

func readData(s source, q Query) (*Data, error) {
	t := dataForm(q).find(s)
	if t == nil {
		return nil, atLine(s.name, max(s.from, 1), errors.New("there are no rows of numbers; give a line that names the columns, such as t,y, and a line for each observation"))
	}
	width := cmp.Or(t.header.Extent(), len(t.figures))
	if t.ByGaps() {
		width = t.width
	}
	d := &Data{name: t.name, Heads: make([]string, width), columns: make([]dataColumn, width)}
	lines := min(strings.Count(s.text, "\n"), len(s.text)/(2*width))
	d.lines = make([]int32, 0, lines)
	for i := range d.columns {
		if i < len(t.figures) && t.figures[i] {
			d.columns[i].values = make([]float64, 0, lines)
		}
		d.Heads[i] = t.header.Cell(i).Text
		d.columns[i].name = cmp.Or(d.Heads[i], "col"+strconv.Itoa(i+1))
	}
	bad := faults{file: t.name}
	for r := range t.body(width, &bad) {
		d.lines = append(d.lines, int32(r.Line))
		for i := range d.columns {
			if c := &d.columns[i]; c.fault == nil {
				if err := c.add(r.Cell(i), &t.Query); err != nil {
					c.values, c.fault = nil, atLine(t.name, r.Line, fmt.Errorf("in the column %s, %w", textio.Quote(c.name), err))
				}
			}
		}
	}
	d.Rows = len(d.lines)
	if d.Rows == 0 && bad.shown == nil {
		bad.add(t.first.Line, errors.New("there are no rows under the header"))
	}
	if err := bad.err(); err != nil {
		return nil, err
	}
	var heads []string
	for i := range d.columns {
		d.settle(i, t)
		heads = append(heads, textio.Excerpt(d.columns[i].name))
	}
	columns := "the columns are "
	if width == 1 {
		columns = "the column is "
	}
	if !t.hasHeader() {
		columns = "it has no header, so " + columns
	}
	d.Notes = t.report(fmt.Sprintf("Read %s from %s; %s%s.", names.Counted(d.Rows, "row"), t.place(), columns, someOf(heads)))
	return d, nil
}

func (c *dataColumn) add(cell grid.Cell, q *Query) error {
	if cell.Kind == grid.Blank || q.Failed != nil && q.isMarked(cell) || !cell.IsFigure() && isGap(cell) {
		c.values, c.gaps = append(c.values, math.NaN()), c.gaps+1
		return nil
	}
	if c.first.Kind == grid.Blank {
		c.first = cell
	}
	isDate := cell.Kind == grid.Date
	switch {
	case cell.Kind == grid.Text, cell.Kind == grid.Error:
		return fmt.Errorf("%w; to leave out the rows that have it, give %s",
			cmp.Or(misfit(cell), fmt.Errorf("%s is not a number", textio.Quote(cell.Text))), textio.ShellFlag("failed", textio.Excerpt(cell.Text)))
	case math.IsNaN(cell.Value):
		return fmt.Errorf("the date %s has several readings; write dates like 2024-03-01", textio.Quote(cell.Text))
	case isDate != (c.first.Kind == grid.Date):
		return cmp.Or(misfit(cell), misfit(c.first))
	case c.first.Value == 0 && c.first.Unit() == "" && c.first.Kind == grid.Number: // a bare 0 suits any unit
		c.first = cell
	case cell.Value != 0 && (cell.Kind != c.first.Kind || cell.Kind == grid.Number && cell.Unit() != c.first.Unit()):
		return fmt.Errorf("%s and %s are not in the same unit; write them alike", textio.Quote(c.first.Text), textio.Quote(cell.Text))
	}
	c.spellings[cell.Spelling]++
	if cell.Spelling >= grid.PointOrGroup {
		rows := &c.doubtful[cell.Spelling-grid.PointOrGroup]
		*rows = append(*rows, int32(len(c.values)))
		if cell.Spelling > c.example.Spelling {
			c.example = cell
		}
	}
	c.values = append(c.values, cell.Value)
	return nil
}

// settle decides a column's decimal mark, and notes what its figures were taken to mean.
func (d *Data) settle(at int, t *table) {
	c := &d.columns[at]
	say := func(format string, args ...any) {
		c.notes = append(c.notes, textio.Clean(fmt.Sprintf("In the column %s of %s, ", textio.Excerpt(c.name), d.name)+fmt.Sprintf(format, args...)))
	}
	name := c.name
	if count(d.Heads, func(head string) bool { return head == name }) != 1 {
		name = position(at)
	}
	given := t.given.column(at, d.Heads)
	mark := cmp.Or(t.given.mark(at, d.Heads), c.spellings.shown())
	switch {
	case c.fault != nil:
		return
	case given != nil && given.parts[0] == ignored:
		c.fault = fmt.Errorf("the formula uses the column %s, which %s leaves out", textio.Quote(c.name), flag(given.name, ignored))
	case c.gaps == d.Rows:
		c.fault = atLine(d.name, int(d.lines[0]), fmt.Errorf("the column %s has no numbers, only gaps", textio.Quote(c.name)))
	case c.first.Kind == grid.Duration:
		say("times are read in seconds: %s is %.10g.", c.first.Text, c.first.Value)
	case c.first.Unit() == "%":
		say("%s is read as %.10g.", c.first.Text, c.first.Value)
	case c.first.Kind == grid.Date:
		say("dates are read as numbers of days: %s is %.10g.", c.first.Text, c.first.Value)
	}
	if mark == unknown && c.example.Kind != grid.Blank {
		var sure bool
		mark, sure = d.usualMark(c.example.Spelling, t.Delimiter)
		value, other := c.example.Value, map[role]role{decimalPoint: decimalComma, decimalComma: decimalPoint}[mark]
		if partsThousands(c.example.Spelling, mark) {
			value = grid.Grouped(value)
		}
		if mark == unknown {
			c.fault = atLine(d.name, int(d.lines[c.doubtful[1][0]]), twoReadings(c.example, name))
		} else if !sure {
			say("%s is read as %s; if that is wrong, give %s.", c.example.Text, textio.Shortest(value), flag(name, other))
		}
	}
	for i, rows := range c.doubtful {
		if partsThousands(grid.PointOrGroup+grid.Spelling(i), mark) {
			for _, row := range rows {
				c.values[row] = grid.Grouped(c.values[row])
			}
		}
	}
}

// usualMark is the ordinary reading of 1.234 or 1,234 in a column that shows no more. The delimiter decides
// it, with any column that is mostly decimals. A point is what a program writes, so it needs most to overrule.
func (d *Data) usualMark(s grid.Spelling, delimiter string) (mark role, sure bool) {
	mostly := func(s grid.Spelling) bool {
		return slices.ContainsFunc(d.columns, func(c dataColumn) bool { return c.fault == nil && c.spellings[s] > 0 && 2*c.spellings[s] >= d.Rows })
	}
	commas, points := mostly(grid.Comma), mostly(grid.Point)
	switch {
	case s == grid.PointOrGroup && delimiter == ";" && commas && !points:
		return decimalComma, false
	case s == grid.PointOrGroup:
		return decimalPoint, !commas
	case commas != points && commas, delimiter == ";" && !points:
		return decimalComma, commas && delimiter != ","
	case points || delimiter == ",":
		return decimalPoint, false
	}
	return unknown, false
}

// Columns returns the numbers of the columns at some places, from 0, without the rows that have a gap in
// one of them. The caller must not change them. A word in such a column is an error, with its line.
func (d *Data) Columns(places ...int) (columns [][]float64, notes []string, err error) {
	var gappy []string
	for _, at := range places {
		c := d.columns[at]
		if c.fault != nil {
			return nil, nil, c.fault
		}
		if c.gaps > 0 {
			gappy = append(gappy, textio.Excerpt(c.name))
		}
		columns, notes = append(columns, c.values), append(notes, c.notes...)
	}
	if gappy == nil {
		return columns, notes, nil
	}
	whole, lines := make([][]float64, len(columns)), []string(nil)
	for row, line := range d.lines {
		if slices.ContainsFunc(columns, func(values []float64) bool { return math.IsNaN(values[row]) }) {
			lines = append(lines, strconv.Itoa(int(line)))
			continue
		}
		for j, values := range columns {
			whole[j] = append(whole[j], values[row])
		}
	}
	if len(lines) == d.Rows {
		return nil, nil, fmt.Errorf("%s: every row has a gap in %s", d.name, names.Or(gappy))
	}
	return whole, append(notes, fmt.Sprintf("Left out of %s: %d of %s, for a gap in %s (%s %s).",
		d.name, len(lines), names.Counted(d.Rows, "row"), names.Or(gappy), names.Plural(len(lines), "line"), someOf(lines))), nil
}
