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

// ReadSuite reads a table of at most so many problems, with the columns func, n and x0, of which only
// func is required. It hands each good row to use. Its error lists the rows that it or use finds bad.
func ReadSuite(path string, most int, q Query, use func(SuiteRow) error) (notes []string, err error) {
	s, err := open(path, rowLimit(most))
	if err != nil {
		return nil, err
	}
	return readSuite(s, q, use)
}

type suiteTable struct {
	*table
	funcs, sizes, starts *column
	spills               bool // a number in the column after x0 can only have run on from it
	reader               startReader
}

func suiteForm(q Query) form {
	return form{
		Query: q, ragged: true,
		isValue: func(c grid.Cell) bool { return c.Kind != grid.Blank },
		isHeader: func(r row) bool {
			for i, c := range r.Cells {
				given := q.given.find(c.Text, nil, false)
				if r.index == 1 {
					given = cmp.Or(given, q.given.find(position(i), nil, false))
				}
				isFirstOrAmongWords := i == r.First() && roleOf(c.Text) == funcRole || !slices.ContainsFunc(r.Cells, grid.Cell.IsFigure)
				if given != nil && given.parts[0] == funcRole || roleOf(c.Text).is(funcRole, problemRole) && isFirstOrAmongWords {
					return true
				}
			}
			return false
		},
	}
}

func readSuite(s source, q Query, use func(SuiteRow) error) ([]string, error) {
	t := suiteTable{table: suiteForm(q).find(s)}
	if t.table == nil {
		return nil, atLine(s.name, max(s.from, 1), fmt.Errorf("there are no problems under a header with a func column; start the file with the line func,n,x0, "+
			"or name the column, as with %s", flag("HEADING", funcRole)))
	}
	bad := faults{file: t.name}
	rows := t.hold(t.header.Extent(), &bad)
	columns := newColumns(t.plainHeadings(), rows, q.given)
	unused, err := t.layOut(columns)
	if err != nil {
		return nil, atLine(t.name, t.header.Line, err)
	}
	for i, r := range rows {
		problem, err := t.read(i, r)
		if err == nil {
			err = use(problem)
		}
		bad.add(r.Line, err)
	}
	if len(rows) == 0 && bad.shown == nil {
		bad.add(t.header.Line, errors.New("there are no problems under the header; add a row such as ext-rosenbrock,2,-1.2 1"))
	}
	used := pick(columns, func(c *column) bool { return !slices.Contains(unused, c) })
	return t.report(fmt.Sprintf("Read %s from %s, by %s.", names.Counted(len(rows), "problem"), t.place(), listed("column", namesOf(used))), namesOf(unused)...), bad.err()
}

func (t *suiteTable) layOut(columns []*column) (unused []*column, err error) {
	var errs [3]error
	t.funcs, errs[0] = single(columns, funcRole)
	if t.funcs == nil && errs[0] == nil {
		t.funcs, errs[0] = single(columns, problemRole)
	}
	t.sizes, errs[1] = single(columns, sizeRole)
	t.starts, errs[2] = single(columns, startRole)
	if t.funcs == nil && errs[0] == nil {
		errs[0] = fmt.Errorf("no column names the functions; name it, as with %s", flag("HEADING", funcRole))
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	t.reader = newStartReader(t.Delimiter, t.starts)
	unused = pick(columns, func(c *column) bool { return c != t.funcs && c != t.sizes && c != t.starts })
	for _, c := range unused {
		if t.starts != nil && c.index == t.starts.index+1 {
			t.spills = c.text == "" || c.role.is(noteRole, problemRole, groupRole) || !c.only(isCost)
		}
		t.doubt(c)
	}
	return unused, nil
}

// doubt warns of a column that is not understood, and could be the sizes or the starts that the suite lacks.
func (t *suiteTable) doubt(c *column) {
	if c.role != unknown || c.isBlank() || c.numbersRows() && c.index < t.funcs.index || splitHeading(c.name).method != "" || t.isMethod(c.name) {
		return
	}
	isPoint := func(cell grid.Cell) bool {
		_, _, err := textio.Point(cell.Text)
		return err == nil
	}
	var ways []string
	if t.sizes == nil && c.only(func(cell grid.Cell) bool { return isWhole(cell) && cell.Value > 0 }) {
		ways = append(ways, flag(c.name, sizeRole)+" if it is the number of variables")
	}
	if t.starts == nil && c.has(isPoint) && !c.has(isFailureWord) {
		ways = append(ways, flag(c.name, startRole)+" if it is the start")
	}
	if ways != nil {
		t.note("The column %s of %s is not used; give %s.", c.sample(), t.name, strings.Join(ways, ", or "))
	}
}

// formulaForm spots a start that uses i or n, or calls a function.
var formulaForm = textio.Pattern(`(?:^|[^\pL])[in](?:$|[^\pL])|\pL\(`)

// runsOn spots the second number of an unquoted -1.2,1 in the cell after x0.
func (t *suiteTable) runsOn(r row) bool {
	misplaced := t.spills || len(r.Cells) > len(t.header.Cells)
	return misplaced && t.Delimiter != "" && !t.ByGaps() && r.Cell(t.starts.index).IsFigure() && r.Cell(t.starts.index+1).IsFigure()
}

func (t *suiteTable) read(i int, r row) (problem SuiteRow, err error) {
	problem = SuiteRow{Line: r.Line, Func: t.funcs.textAt(i)}
	if problem.Func == "" {
		return problem, errors.New("func is blank; give a function's name or a formula")
	}
	if err := misfit(t.funcs.cells[i]); err != nil {
		return problem, fmt.Errorf("func: %w", err)
	}
	if size := t.sizes.textAt(i); size != "" {
		problem.N, err = textio.Count(size)
		if cell := t.sizes.cells[i]; partsThousands(cell.Spelling, t.sizes.mark) || cell.Spelling == grid.PointOrGroup && t.Delimiter == ";" && t.sizes.mark == unknown {
			problem.N, err = int(grid.Grouped(cell.Value)), nil
			t.note("In %s, n = %s is read as %d.", t.name, cell.Text, problem.N)
		}
		switch {
		case err != nil:
			return problem, fmt.Errorf("n: %w", cmp.Or(misfit(t.sizes.cells[i]), err))
		case problem.N == 0:
			return problem, errors.New("n is 0; give 1 or more, or leave it blank")
		}
	}
	if t.starts == nil {
		return problem, nil
	}
	start := t.starts.cells[i]
	problem.X0, err = t.reader.read(start)
	switch {
	case t.runsOn(r):
		return problem, fmt.Errorf(`x0 seems to run on from %s into the next cell, %s; put quotes around it, as in "-1.2,1", or part its numbers with spaces`,
			textio.Quote(start.Text), textio.Quote(r.Cell(t.starts.index+1).Text))
	case err != nil && start.Kind == grid.Text && formulaForm().MatchString(start.Text):
		problem.Formula = start.Text
	case err != nil:
		return problem, fmt.Errorf("x0: %w", err)
	}
	return problem, nil
}

// A startReader reads a column of starting points, in which 0,5 may be one number or two.
type startReader struct {
	commas textio.DecimalMark // textio.CommaMark if they mark decimals, textio.PointMark if they part numbers
}

func newStartReader(delimiter string, starts *column) startReader {
	switch {
	case starts != nil && starts.mark == decimalComma:
		return startReader{textio.CommaMark}
	case delimiter == "," || starts == nil || starts.mark == decimalPoint:
		return startReader{textio.PointMark}
	}
	spaced := false
	for _, c := range starts.cells {
		cell := c.Text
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

func (s startReader) read(c grid.Cell) ([]float64, error) {
	cell := c.Text
	switch fold(cell) {
	case "standard", "std", "default":
		return nil, nil
	}
	if cell == "" || c.Kind == grid.Date || c.Kind == grid.Error {
		return nil, misfit(c)
	}
	if s.commas != textio.PointMark && isBareList(cell) && !strings.Contains(cell, ";") && textio.HasCommaBetweenDigits(cell) {
		if values, err := textio.ScanList(cell, true); err == nil {
			if s.commas == textio.UnknownMark {
				return nil, fmt.Errorf("%s could be the number %s or two numbers; give %s for one, or %s for two",
					textio.Quote(cell), textio.JoinNumbers(values, " "), flag("x0", decimalComma), flag("x0", decimalPoint))
			}
			return values, nil
		}
	}
	p, _, err := textio.Point(cell)
	return p, err
}
