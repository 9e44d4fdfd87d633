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
}

func suiteForm(q Query) form {
	return form{
		Query: q, ragged: true,
		isValue: func(c grid.Cell) bool { return c.Kind != grid.Blank },
		isHeader: func(r row) bool {
			for i, c := range r.Cells {
				given := q.given.find(c.Text, nil, false)
				if r.index == 1 && !q.isFunc(c.Text) {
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

// headsSuite reports whether a row has a known heading for the functions, or any headings over a known function.
func (t *table) headsSuite(h row) bool {
	if len(h.Filled()) == 1 {
		return t.isHeader(h) && !t.ByGaps()
	}
	return t.isHeader(h) || h.Extent() >= t.first.Extent() && !t.isComment(h) && !t.isFunc(h.label()) && t.isFunc(t.first.label())
}

// usualSuiteHeader heads a list that begins with a function at once.
func usualSuiteHeader(rows []row) (h row) {
	for i, head := range []role{funcRole, sizeRole, startRole} {
		if i += rows[0].First(); slices.ContainsFunc(rows, func(r row) bool { return r.Extent() > i }) {
			h.Set(i, grid.Parse(string(head)))
		}
	}
	return h
}

var footnoteForm = textio.Pattern(`^(?:[*†‡]|(?i:notes?|source|legend|key|exported|generated|printed|page|end)\b|\S+ (?:means|denotes|indicates|marks) |\S+ ?[:=] \pL+|(?:\pL+ ){5})`)

// isFootnote tells prose and titles from a function, which may also stand alone in its row.
func (t *table) isFootnote(r row) bool {
	text := strings.Join(r.Filled(), " ")
	isFormula := strings.ContainsAny(strings.TrimLeft(text, "*"), "^*+") || strings.Contains(text, "=") && strings.ContainsAny(text, "(²")
	isTitle := text == r.label() && r.First() <= t.labelAt && strings.Contains(text, " ") && len(t.header.Filled()) > 1 && t.IsFunc != nil && !t.IsFunc(text)
	return !isFormula && (isTitle || footnoteForm().MatchString(r.label()))
}

func readSuite(s source, q Query, use func(SuiteRow) error) ([]string, error) {
	t := suiteTable{table: suiteForm(q).find(s)}
	if t.table == nil {
		return nil, s.errorAt(s.from, "there are no problems under a header with a func column; start the file with the line func,n,x0, "+
			"or name the column, as with %s", flag("HEADING", funcRole))
	}
	rows, columns := t.hold(t.plainHeadings(t.header.Extent()))
	if t.funcs = t.single(columns, funcRole); t.funcs == nil {
		t.funcs = t.single(columns, problemRole)
	}
	if lead := first(columns); t.funcs == nil && lead != nil && lead.given == nil && t.isFunc(lead.at(0).Text) {
		t.funcs = lead
	}
	if t.funcs == nil {
		return nil, cmp.Or(t.err(), t.errorAt(t.header.Line, "no column names the functions; name it, as with %s", flag("HEADING", funcRole)))
	}
	t.sizes, t.starts = t.single(columns, sizeRole), t.single(columns, startRole)
	isUsed := func(c *column) bool { return c == t.funcs || c == t.sizes || c == t.starts }
	unused := slices.DeleteFunc(slices.Clone(columns), isUsed)
	for _, c := range unused {
		if t.starts != nil && c.index == t.starts.index+1 {
			t.spills = c.text == "" || c.role.is(noteRole, problemRole, groupRole) || !c.only(isCost)
		}
		t.doubt(c)
	}
	if t.header.index == 0 {
		t.note("%s has no header, so its columns are taken in the order func, n, x0; to change that, give a flag such as %s.", t.name, flag(position(1), startRole))
	}
	t.settleStarts(t.starts)
	for i, r := range rows {
		problem, err := t.read(i, r)
		if err == nil {
			err = use(problem)
		}
		if err != nil {
			t.refuse(r.Line, "%w", err)
		}
	}
	read := fmt.Sprintf("Read %s from %s, by %s.", names.Counted(len(rows), "problem"), t.place(), listed("column", namesOf(pick(columns, isUsed))))
	return t.report(read, namesOf(unused)...), t.err()
}

// doubt warns of a column that is not understood, and could be the sizes or the starts that the suite lacks.
func (t *suiteTable) doubt(c *column) {
	if c.role != unknown || c.isBlank() || c.numbersRows() && c.index < t.funcs.index || splitHeading(c.name).method != "" || t.isMethod(c.name) {
		return
	}
	var ways []string
	if t.sizes == nil && c.only(isWhole) {
		ways = append(ways, flag(c.name, sizeRole)+" if it is the number of variables")
	}
	if t.starts == nil && c.has(func(cell grid.Cell) bool { return strings.ContainsAny(cell.Text, "0123456789") }) && !c.has(isFailureWord) {
		ways = append(ways, flag(c.name, startRole)+" if it is the start")
	}
	if ways != nil {
		t.note("The column %s of %s is not used; give %s.", c, t.name, strings.Join(ways, ", or "))
	}
}

// formulaForm spots a start that uses i or n, or calls a function.
var formulaForm = textio.Pattern(`(?:^|[^\pL])[in](?:$|[^\pL])|\pL\(`)

// runsOn spots the second number of an unquoted -1.2,1 in the cell after x0.
func (t *suiteTable) runsOn(r row) bool {
	misplaced := t.spills || len(r.Cells) > len(t.header.Cells)
	return misplaced && t.Delimiter != "" && !t.ByGaps() && r.Cell(t.starts.index+1).IsFigure()
}

func (t *suiteTable) read(i int, r row) (problem SuiteRow, err error) {
	name, size, start := t.funcs.at(i), t.sizes.at(i), t.starts.at(i)
	if name.Text == "" && i > 0 && size.Text+start.Text != "" && !r.Apart {
		name, size = t.funcs.at(i-1), cmp.Or(size, t.sizes.at(i-1))
		if t.funcs.cells[i] = name; t.sizes != nil {
			t.sizes.cells[i] = size
		}
		t.note("In %s, a row with a blank func takes the function above it, and its n if that is blank too.", t.name)
	}
	problem = SuiteRow{Line: r.Line, Func: name.Text}
	if name.Text == "" {
		return problem, errors.New("func is blank; give a function's name or a formula")
	}
	if err := misfit(name); err != nil {
		return problem, fmt.Errorf("func: %w", err)
	}
	if size.Text != "" && !isGap(size) {
		if v, err := t.valueOf(t.sizes, size); err == nil && size.Spelling == grid.PointOrGroup {
			size.Text = textio.Shortest(v)
		}
		if problem.N, err = textio.Count(size.Text); err != nil {
			return problem, fmt.Errorf("n: %w", cmp.Or(misfit(size), err))
		} else if problem.N == 0 {
			return problem, errors.New("n is 0; give 1 or more, or leave it blank")
		}
	}
	problem.X0, err = t.starts.point(start)
	switch {
	case start.IsFigure() && t.runsOn(r):
		return problem, fmt.Errorf(`x0 seems to run on from %s into the next cell, %s; put quotes around it, as in "-1.2,1", or part its numbers with spaces`,
			textio.Quote(start.Text), textio.Quote(r.Cell(t.starts.index+1).Text))
	case err != nil && start.Kind == grid.Text && formulaForm().MatchString(start.Text):
		problem.Formula = start.Text
	case err != nil:
		return problem, fmt.Errorf("x0: %w", err)
	}
	return problem, nil
}

// settleStarts finds the decimal mark of a column of starting points, in which 0,5 may be one number or two.
func (t *table) settleStarts(starts *column) {
	partsByCommas := func(c grid.Cell) bool {
		_, err := textio.ScanList(c.Text, true)
		return isBareList(c) && (err != nil && strings.Contains(c.Text, ",") ||
			strings.Contains(c.Text, ".") || strings.Contains(c.Text, ", ") || strings.Contains(c.Text, ",-"))
	}
	switch {
	case starts == nil || starts.mark != unknown:
	case t.Delimiter == "," || starts.has(partsByCommas):
		starts.mark = decimalPoint
	case t.Delimiter == ";" || starts.has(func(c grid.Cell) bool { return isBareList(c) && strings.ContainsAny(c.Text, " ;") }):
		starts.mark = decimalComma
	}
}

func isBareList(c grid.Cell) bool {
	return !strings.ContainsAny(c.Text, "([{…") && !strings.Contains(c.Text, "..")
}

// point reads a cell of a column of starts. It returns nil for the standard start.
func (c *column) point(cell grid.Cell) ([]float64, error) {
	if cell.Text == "" || isGap(cell) && cell.Kind == grid.Text && fold(cell.Text) != "nan" || misfit(cell) != nil || slices.Contains([]string{"standard", "std", "default"}, fold(cell.Text)) {
		return nil, misfit(cell)
	}
	if c.mark != decimalPoint && isBareList(cell) && !strings.Contains(cell.Text, ";") && textio.HasCommaBetweenDigits(cell.Text) {
		switch values, err := textio.ScanList(cell.Text, true); {
		case err == nil && c.mark == decimalComma:
			return values, nil
		case err == nil:
			return nil, fmt.Errorf("%s could be the number %s or two numbers; give %s for one, or %s for two",
				textio.Quote(cell.Text), textio.JoinNumbers(values, " "), flag(c.name, decimalComma), flag(c.name, decimalPoint))
		}
	}
	p, _, err := textio.Point(cell.Text)
	return p, err
}
