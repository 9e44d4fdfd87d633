package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// A SuiteRow is one problem of a suite.
type SuiteRow struct {
	Line    int
	Func    string
	N       int       // 0 if not given
	X0      []float64 // nil for the function's standard start
	Formula string    // the start instead, if it is a formula in i and n
}

// ReadSuite reads a table of at most so many problems, with the columns func, n and x0.
// Only func is required. Its errors list the bad rows.
func ReadSuite(path string, mostRows int, q Query) ([]SuiteRow, error) {
	cuts, err := open(path, mostRows)
	if err != nil {
		return nil, err
	}
	return readSuite(path, cuts, q)
}

type suiteTable struct {
	*sheet
	funcs, sizes, starts *column
	spills               *column // a number in this column can only have run on from x0
	reader               startReader
}

func readSuite(name string, cuts []grid.Cut, q Query) ([]SuiteRow, error) {
	s, ok := findSheet(name, cuts, func(rows []grid.Row) (int, int) { return findSuiteHeader(rows, q.Roles) })
	if !ok {
		head := "HEADING"
		if s, ok := findSheet(name, cuts, findDataHeader); ok {
			head = append(namesOf(pick(s.plainColumns(), (*column).holdsWords)), head)[0]
		}
		return nil, atLine(name, 1, fmt.Errorf("there is no header with a func column; start the file with the line func,n,x0, or name the column, as with %s", flag(head, funcRole)))
	}
	bad := faults{file: name}
	for _, r := range s.above {
		s.leaveOut(r, r.Filled()[0])
	}
	rows, err := s.hold(s.header.Extent())
	if err != nil {
		return nil, atLine(name, s.header.Line, err)
	}
	rows = s.withoutSummaries(rows, q.Roles, nil)
	if len(rows) == 0 {
		return nil, atLine(name, s.header.Line, errors.New("there are no problems under the header; add a row such as ext-rosenbrock,2,-1.2 1"))
	}
	columns := newColumns(s.header.Cells[:s.header.Extent()], rows, q.Roles)
	t, unused, err := layOutSuite(s, columns)
	if err != nil {
		return nil, atLine(name, s.header.Line, err)
	}
	for _, c := range unused {
		bad.add(s.header.Line, t.doubt(c, q))
	}
	suite := make([]SuiteRow, len(rows))
	for i, r := range rows {
		suite[i], err = t.read(i, r)
		bad.add(r.Line, err)
	}
	if err := bad.err(); err != nil {
		return nil, err
	}
	used := pick(columns, func(c *column) bool { return !slices.Contains(unused, c) })
	s.tell([]string{fmt.Sprintf("%s (by %s)", names.Counted(len(suite), "problem"), strings.Join(namesOf(used), ", "))}, namesOf(unused))
	return suite, nil
}

func findSuiteHeader(rows []grid.Row, roles *Roles) (index, score int) {
	for i, r := range rows {
		named, labels := false, 0
		for _, head := range r.Cells {
			role := roleOf(head)
			if given := roles.find(head, r.Cells); given != nil {
				role = given.parts[0]
			}
			named = named || role.is(funcRole, problemRole)
			if role.isLabel() {
				labels++
			}
		}
		if fit := labels + min(len(r.Filled())-1, 1); named && fit > score {
			index, score = i, fit
		}
	}
	return index, score
}

func layOutSuite(s *sheet, columns []*column) (t suiteTable, unused []*column, err error) {
	var errs [3]error
	t.sheet = s
	t.funcs, errs[0] = single(columns, funcRole)
	if t.funcs == nil && errs[0] == nil {
		t.funcs, errs[0] = single(columns, problemRole)
	}
	t.sizes, errs[1] = single(columns, sizeRole)
	t.starts, errs[2] = single(columns, startRole)
	t.reader = newStartReader(s.Delimiter, t.starts)
	unused = pick(columns, func(c *column) bool { return c != t.funcs && c != t.sizes && c != t.starts })
	for _, c := range unused {
		if t.starts != nil && c.index == t.starts.index+1 && (c.head == "" || c.role.is(noteRole, problemRole, groupRole) || !c.only(isFigure)) {
			t.spills = c
		}
	}
	return t, unused, cmp.Or(errs[:]...)
}

// doubt refuses a column that is not understood, and could be the sizes or the starts that the suite lacks.
func (t suiteTable) doubt(c *column, q Query) error {
	h := splitHeading(c.name)
	if c.role != unknown || c.isBlank() || c.numbersRows() && c.index < t.funcs.index || h.method != "" || q.IsMethod(c.name) {
		return nil
	}
	var ways []string
	if t.sizes == nil && c.only(func(cell string) bool { return isWhole(cell) && cell[0] != '-' && cell != "0" }) {
		ways = append(ways, flag(c.name, sizeRole)+" if it is the number of variables")
	}
	if t.starts == nil && c.has(isPoint) && !c.has(isFailureWord) {
		ways = append(ways, flag(c.name, startRole)+" if it is the start")
	}
	if ways == nil {
		return nil
	}
	return fmt.Errorf("the column %s is not understood; give %s, or else %s", c.sample(), strings.Join(ways, ", "), flag(c.name, ignored))
}

func isPoint(cell string) bool {
	_, _, err := textio.Point(cell)
	return err == nil
}

// formulaForm spots a start that uses i or n, or calls a function.
var formulaForm = textio.Pattern(`(?:^|[^\pL])[in](?:$|[^\pL])|\pL\(`)

// runsOn spots the second number of an unquoted -1.2,1 in the cell after x0.
func (t suiteTable) runsOn(r grid.Row) bool {
	misplaced := t.spills != nil || len(r.Cells) > len(t.header.Cells)
	return misplaced && t.Delimiter != "" && !t.ByGaps() && isNumeral(r.Cell(t.starts.index+1))
}

func (t suiteTable) read(i int, r grid.Row) (SuiteRow, error) {
	row, start := SuiteRow{Line: r.Line, Func: t.funcs.cell(i)}, t.starts.cell(i)
	if isNumeral(start) && t.runsOn(r) {
		return row, fmt.Errorf(`x0 seems to run on from %s into the next cell, %s; put quotes around it, as in "-1.2,1", or part its numbers with spaces`,
			textio.Quote(start), textio.Quote(r.Cell(t.starts.index+1)))
	}
	err := t.checkWidth(r, t.header.Extent())
	if err != nil {
		return row, err
	}
	if row.Func == "" {
		return row, errors.New("func is blank; give a function's name or a formula")
	}
	if size := t.sizes.cell(i); size != "" {
		row.N, err = textio.Count(size)
		switch {
		case err != nil:
			return row, fmt.Errorf("n: %w", err)
		case row.N == 0:
			return row, errors.New("n is 0; give 1 or more, or leave it blank")
		}
	}
	row.X0, err = t.reader.read(start)
	switch {
	case err != nil && formulaForm().MatchString(start):
		row.Formula = start
	case err != nil:
		return row, fmt.Errorf("x0: %w", err)
	}
	return row, nil
}

// A startReader reads a column of starting points, in which 0,5 may be one number or two.
type startReader struct {
	commas textio.DecimalMark // textio.CommaMark if they mark decimals, textio.PointMark if they part numbers
}

func newStartReader(delimiter string, starts *column) startReader {
	if delimiter == "," || starts == nil {
		return startReader{textio.PointMark}
	}
	spaced := false
	for _, cell := range starts.cells {
		if !isBareList(cell) {
			continue
		}
		if _, err := textio.ScanList(cell, true); err != nil && strings.Contains(cell, ",") ||
			strings.Contains(cell, ".") || strings.Contains(cell, ", ") || strings.Contains(cell, ",-") {
			return startReader{textio.PointMark}
		}
		spaced = spaced || strings.ContainsAny(cell, " ;")
	}
	if spaced || delimiter == ";" {
		return startReader{textio.CommaMark}
	}
	return startReader{textio.UnknownMark}
}

func isBareList(cell string) bool {
	return !strings.ContainsAny(cell, "([{…") && !strings.Contains(cell, "..")
}

func (s startReader) read(cell string) ([]float64, error) {
	switch fold(cell) {
	case "standard", "std", "default":
		return nil, nil
	}
	if cell == "" {
		return nil, nil
	}
	if s.commas != textio.PointMark && isBareList(cell) && !strings.Contains(cell, ";") && textio.HasCommaBetweenDigits(cell) {
		if values, err := textio.ScanList(cell, true); err == nil {
			if s.commas == textio.UnknownMark {
				return nil, fmt.Errorf("%s could be the number %s or two numbers; use a decimal point, or a space between numbers",
					textio.Quote(cell), textio.JoinNumbers(values, " "))
			}
			return values, nil
		}
	}
	p, _, err := textio.Point(cell)
	return p, err
}
