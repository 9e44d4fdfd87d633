package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Data is a table of observations, for a formula to fit. It does not change once read.
type Data struct {
	name    string
	line    int // of the header
	heads   []string
	rows    int
	columns []dataColumn
}

// A dataColumn holds numbers up to its first fault, which matters only if the column is asked for.
type dataColumn struct {
	values []float64
	fault  error
}

// ReadData reads a table with a heading over each column, in one pass.
func ReadData(path string) (*Data, error) {
	const mostRows = 10_000_000
	return files.Interruptibly(func() (*Data, error) {
		cuts, err := open(path, mostRows)
		if err != nil {
			return nil, err
		}
		return readData(path, cuts)
	})
}

// Heads returns the headings as they are written, in their order. Some may be blank or alike.
func (d *Data) Heads() []string { return slices.Clone(d.heads) }

// Rows returns the length of every column, which is at least 1.
func (d *Data) Rows() int { return d.rows }

// Column returns the numbers under a heading, which the caller must not change.
// A cell that is blank or no finite number is an error, with its line.
func (d *Data) Column(head string) ([]float64, error) {
	at := slices.Index(d.heads, head)
	switch {
	case at < 0:
		return nil, atLine(d.name, d.line, fmt.Errorf("there is no column %s among %s", textio.Quote(head), textio.Clean(someOf(d.heads))))
	case slices.Contains(d.heads[at+1:], head):
		return nil, atLine(d.name, d.line, fmt.Errorf("two columns are headed %s; rename one", textio.Quote(head)))
	}
	return d.columns[at].values, d.columns[at].fault
}

// findDataHeader picks the widest row of words that has numbers under it, and the last of several such.
func findDataHeader(rows []grid.Row) (index, score int) {
	for i, r := range rows {
		words := slices.DeleteFunc(r.Filled(), isNumeral)
		if i > 0 && score > 0 && len(words) < len(r.Filled()) && r.Extent() >= score {
			break // the figures have begun
		}
		if r.Err != nil || 2*len(words) <= len(r.Filled()) || i+1 == len(rows) {
			continue
		}
		fit := min(r.Extent(), len(rows[i+1].Cells))
		hasNumbers := slices.ContainsFunc(rows[i+1:], func(r grid.Row) bool { return slices.ContainsFunc(r.Cells, isNumeral) })
		if hasNumbers && (fit > score || fit == 1 && score == 1 && len(words) == 1 && !isFailure(words[0]) && strings.Contains(rows[index].Cell(0), " ")) {
			index, score = i, fit
		}
	}
	return index, score
}

// uncommented makes a header of the last # or % line above the figures, which is where NumPy and MATLAB put it.
func uncommented(cut grid.Cut) grid.Cut {
	rows := cut.Rows
	cut.Rows = func(yield func(grid.Row) bool) {
		var header *grid.Row
		begun := false
		for r := range rows {
			if !begun && strings.IndexAny(r.Cell(0), "#%") == 0 {
				r.Cells[0] = textio.Trim(r.Cells[0][1:])
				if r.Cells[0] == "" && cut.ByGaps() {
					r.Cells = r.Cells[1:]
				}
				header = &r
				continue
			}
			if !begun && (header == nil || !yield(*header)) {
				return
			}
			begun = true
			if !yield(r) {
				return
			}
		}
	}
	return cut
}

func readData(name string, cuts []grid.Cut) (*Data, error) {
	s, ok := findSheet(name, cuts, findDataHeader)
	if !ok {
		for i, cut := range cuts {
			cuts[i] = uncommented(cut)
		}
		s, ok = findSheet(name, cuts, findDataHeader)
	}
	if !ok {
		return nil, atLine(name, 1, errors.New("there is no header with numbers under it; start the file with a line that names the columns, such as t,y"))
	}
	for _, r := range s.above {
		if len(r.Filled()) >= s.header.Extent() && !slices.ContainsFunc(r.Filled(), func(c string) bool { return !isNumeral(c) }) {
			return nil, atLine(name, r.Line, fmt.Errorf("these figures stand above the header on line %d; name the columns on the first line", s.header.Line))
		}
		s.leaveOut(r, strings.Join(r.Filled(), " "))
	}
	d := &Data{name: name, line: s.header.Line, heads: s.header.Cells[:s.header.Extent()]}
	d.columns = make([]dataColumn, len(d.heads))
	mark := s.decimalMark()
	for r := range s.body() {
		if err := s.checkWidth(r, len(d.heads)); err != nil {
			return nil, atLine(name, r.Line, err)
		}
		if d.rows > 1 && isTotalLabel(r.Cell(0)) {
			s.leaveOut(r, r.Cell(0))
			continue
		}
		d.rows++
		for i := range d.columns {
			if c := &d.columns[i]; c.fault == nil {
				v, err := readDatum(r.Cell(i), mark)
				c.values = append(c.values, v)
				if err != nil {
					*c = dataColumn{fault: atLine(name, r.Line, fmt.Errorf("in the column %s, %w", textio.Quote(d.heads[i]), explained(err, r)))}
				}
			}
		}
	}
	if d.rows == 0 {
		return nil, atLine(name, d.line, errors.New("there are no rows under the header"))
	}
	s.tell([]string{fmt.Sprintf("%s under %s", names.Counted(d.rows, "row"), someOf(s.header.Filled()))}, nil)
	return d, nil
}

// isTotalLabel is stricter than isSummary, since rows of data can have any names.
func isTotalLabel(cell string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "average", "mean"}, strings.ToLower(strings.TrimSuffix(cell, ":")))
}

// decimalMark is the mark that the first rows show. With no sign of one, 1.234 is what a program would mean.
func (s *sheet) decimalMark() textio.DecimalMark {
	const enough = 5000
	var cells []string
	for r := range s.Rows {
		if len(cells) > enough {
			break
		}
		if r.Line > s.header.Line {
			cells = append(cells, r.Cells...)
		}
	}
	return textio.MarkShownBy(cells)
}

func readDatum(cell string, mark textio.DecimalMark) (float64, error) {
	plain := cell
	if mark == textio.CommaMark && !textio.HasTwoReadings(cell) {
		plain = strings.Replace(cell, ",", ".", 1)
	}
	if v, ok := textio.PlainNumber(plain); ok && (mark != textio.CommaMark || !textio.HasTwoReadings(cell)) {
		return v, nil
	}
	if cell == "" {
		return 0, errors.New("a cell is blank; fill it in, or remove the row")
	}
	return textio.NumberWith(cell, mark)
}
