package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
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
	*column
	values []float64 // NaN for a gap
	gaps   int
	fault  error
	notes  []string
	doubts []string // notes that hold only if the column is not asked for

	first     grid.Cell // the first figure, which the others must be like
	spellings spellings
	doubtful  []grid.Spelling // of each row up to the last that is spelled like 1.234 or 1,234
	example   grid.Cell       // one of those
}

const mostRows = 10_000_000

// ReadData reads a table of observations, in one pass.
func ReadData(path string, q Query) (*Data, error) {
	return readFile(path, rowLimit(mostRows), q, readData)
}

func dataForm(q Query) form {
	return form{Query: q, isValue: func(c grid.Cell) bool { return c.IsFigure() || c.Kind == grid.Error || isGap(c) }}
}

func readData(s source, q Query) (*Data, error) {
	t := dataForm(q).find(s)
	if t == nil {
		return nil, s.errorAt(s.from, "there are no rows of numbers; give a line that names the columns, such as t,y, and a line for each observation")
	}
	width := cmp.Or(t.header.Extent(), len(t.first.Cells))
	if t.ByGaps() && !t.hasHeader() {
		width = t.first.Extent()
	}
	lines := min(strings.Count(s.text, "\n"), len(s.text)/(2*width))
	d := &Data{name: t.name, lines: make([]int32, 0, lines)}
	for i, c := range t.newColumns(t.plainHeadings(width)) {
		d.Heads, d.columns = append(d.Heads, c.text), append(d.columns, dataColumn{column: c})
		if t.first.Cell(i).IsFigure() {
			d.columns[i].values = make([]float64, 0, lines)
		}
	}
	for r := range t.body(width) {
		d.lines = append(d.lines, int32(r.Line))
		for i := range d.columns {
			if c := &d.columns[i]; c.fault == nil {
				if err := c.add(r.Cell(i), &t.Query); err != nil {
					c.fault = t.errorAt(r.Line, "in the column %s, %w", textio.Quote(c.title()), err)
				}
			}
		}
	}
	if d.Rows = len(d.lines); d.Rows == 0 || t.faults != nil {
		return nil, cmp.Or(t.err(), t.errorAt(t.first.Line, "there are no rows under the header"))
	}
	d.settleTail(t)
	var titles []string
	others := d.mostlySpelled()
	for i := range d.columns {
		c, own := &d.columns[i], &table{source: t.source, Cut: t.Cut}
		c.fault = cmp.Or(c.fault, d.settle(c, own, others))
		if c.notes = own.notes; c.text != "" || c.gaps < d.Rows { // the bars at the edges of a table hold nothing
			titles = append(titles, textio.Excerpt(c.title()))
		}
	}
	d.doubtComma(t)
	columns := "the columns are "
	if len(titles) == 1 {
		columns = "the column is "
	}
	if !t.hasHeader() {
		columns = "it has no header, so " + columns
	}
	d.Notes = t.report(fmt.Sprintf("Read %s from %s; %s%s.", names.Counted(d.Rows, "row"), t.place(), columns, someOf(titles)))
	return d, nil
}

// settleTail takes the words with which the last rows begin for gaps, where all those above them are numbers.
func (d *Data) settleTail(t *table) {
	if t.tail.line == 0 || t.labelAt >= len(d.columns) {
		return
	}
	own, c := *t, &d.columns[t.labelAt]
	own.notes = nil
	own.noteTail()
	c.doubts = own.notes
	if read := len(c.values); c.fault != nil && int(d.lines[read]) >= t.tail.line {
		c.values, c.gaps, c.fault = append(c.values, slices.Repeat([]float64{math.NaN()}, d.Rows-read)...), c.gaps+d.Rows-read, nil
	}
}

// doubtComma gives the other reading of lines such as 10,25, which may be one number or two.
func (d *Data) doubtComma(t *table) {
	isPlain := func(c dataColumn) bool { return c.fault == nil && c.spellings[grid.Plain] == d.Rows }
	switch line := strings.Join(t.first.Filled(), ","); {
	case t.given != nil, t.text == "":
	case len(d.columns) == 1 && d.columns[0].spellings[grid.Comma] == d.Rows:
		t.note("In %s, %s is read as one number; if it is two, give %s.", t.name, line, flag(position(0), decimalPoint))
	case len(d.columns) == 2 && t.isPair() && count(d.columns, isPlain) == 2:
		d.columns[1].doubts = []string{fmt.Sprintf("In %s, %s is read as two numbers; if it is one, give %s.", t.name, line, flag(position(0), decimalComma))}
	}
}

// title is the column's name in a formula.
func (c *dataColumn) title() string { return cmp.Or(c.text, "col"+strconv.Itoa(c.index+1)) }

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
		c.doubtful = append(append(c.doubtful, make([]grid.Spelling, len(c.values)-len(c.doubtful))...), cell.Spelling)
		if cell.Spelling > c.example.Spelling {
			c.example = cell
		}
	}
	c.values = append(c.values, cell.Value)
	return nil
}

// mostlySpelled is the decimal mark of the columns that are mostly decimals. One cell such as 3,4 says nothing of the others.
func (d *Data) mostlySpelled() role {
	var mostly spellings
	for _, c := range d.columns {
		for s, n := range c.spellings {
			mostly[s] += howMany(c.fault == nil && 2*n > d.Rows)
		}
	}
	return mostly.shown()
}

// settle gives a column its decimal mark, and notes in t what its figures were taken to mean.
func (d *Data) settle(c *dataColumn, t *table, others role) error {
	switch {
	case c.fault != nil:
		return nil //nolint:nilerr // the column keeps its fault, for whoever asks for its figures
	case c.given != nil && c.role == ignored:
		return fmt.Errorf("the formula uses the column %s, which %s leaves out", textio.Quote(c.title()), flag(c.given.name, ignored))
	case c.gaps == d.Rows:
		return t.errorAt(int(d.lines[0]), "the column %s has no numbers, only gaps", textio.Quote(c.title()))
	case c.first.Kind != grid.Number || c.first.Unit() == "%":
		unit := map[grid.Kind]string{grid.Duration: " seconds", grid.Date: ", a number of days"}[c.first.Kind]
		t.note("In the column %s of %s, %s is read as %.10g%s.", textio.Excerpt(c.title()), d.name, c.first.Text, c.first.Value, unit)
	}
	c.role, c.mark = unknown, cmp.Or(c.mark, c.spellings.shown())
	if c.example.Spelling == grid.CommaOrGroup || t.Delimiter != "," { // between commas, a point is as a program wrote it
		c.likelyMark = others
	}
	if _, err := t.valueOf(c.column, c.example); err != nil {
		return t.errorAt(int(d.lines[slices.Index(c.doubtful, c.example.Spelling)]), "%w", err)
	}
	for row, spelling := range c.doubtful {
		c.values[row], _ = t.valueOf(c.column, grid.Cell{Value: c.values[row], Spelling: spelling})
	}
	return nil
}

// Columns returns the numbers of the columns at some places, from 0, without the rows that have a gap in
// one of them. The caller must not change them. A word in such a column is an error, with its line.
func (d *Data) Columns(places ...int) (columns [][]float64, notes []string, err error) {
	var gappy []string
	for at, c := range d.columns {
		if !slices.Contains(places, at) {
			notes = append(notes, c.doubts...)
		}
	}
	for _, at := range places {
		c := d.columns[at]
		if c.fault != nil {
			return nil, nil, c.fault
		}
		if c.gaps > 0 {
			gappy = append(gappy, textio.Excerpt(c.title()))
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
