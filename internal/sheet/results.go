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

// A Result is one method's run on one problem.
type Result struct {
	Problem, Method string
	Solved          bool
	Cost            float64 // 0 unless solved
}

// Results is a table of runs.
type Results struct {
	Runs  []Result
	By    string // what the costs count, or "" if nothing says
	Notes []string
}

// ReadResults reads a long table, with a method column as compare writes it, or a wide one,
// with a column or a group of columns for each method.
func ReadResults(path string, q Query) (Results, error) {
	s, err := open(path, rowLimit(mostRows))
	if err != nil {
		return Results{}, err
	}
	return readResults(s, q)
}

// A resultTable is a table on its way to having a role for every column.
type resultTable struct {
	*table
	rows     []row
	columns  []*column
	methods  *column // nil in a wide table
	runs     []*run
	problems []string // the label of each row
}

func resultsForm(q Query) form {
	return form{
		Query:   q,
		isValue: func(c grid.Cell) bool { return isCost(c) || c.Kind != grid.Blank && q.isMarked(c) },
		isHeader: func(r row) bool {
			if slices.ContainsFunc(r.Cells, grid.Cell.IsFigure) {
				return false
			}
			headsCost := func(c grid.Cell) bool { return roleOf(c.Text).isCost() }
			isValue := func(c grid.Cell) bool {
				return isCost(c) && !slices.Contains([]string{"f", "x", "error"}, fold(c.Text))
			}
			return slices.ContainsFunc(r.Cells, headsCost) || roleOf(r.label()).headsRows() && !slices.ContainsFunc(r.Cells, isValue)
		},
	}
}

func readResults(s source, q Query) (Results, error) {
	found := resultsForm(q).find(s)
	if found == nil {
		return Results{}, atLine(s.name, max(s.from, 1), errors.New("there is no table of results; give a header such as problem,fr,prp and a row of costs for each problem"))
	}
	if !q.Transpose && found.listsMethodsOnly() {
		q.Transpose = true
		results, err := readResults(s, q)
		results.Notes = append(results.Notes, "The methods run down the side of "+s.name+", so it is read as with --transpose.")
		return results, err
	}
	t := &resultTable{table: found}
	for _, step := range []func(*faults){t.takeRows, t.takeColumns, t.findRuns, t.tellRunsApart, t.settleRuns} {
		bad := faults{file: t.name}
		step(&bad)
		if err := bad.err(); err != nil {
			return Results{}, err
		}
	}
	return t.results()
}

// listsMethodsOnly spots a header such as Method, Rosenbrock, Beale over figures.
func (t *table) listsMethodsOnly() bool {
	at := t.header.First()
	hasRole := func(c grid.Cell) bool { return roleOf(c.Text).isLabel() || measuresIn(c.Text) != nil }
	return roleOf(t.header.label()) == methodRole && t.upper.Cells == nil && !slices.ContainsFunc(t.header.Cells, hasRole) &&
		at+1 < t.width && !slices.Contains(t.figures[at+1:t.width], false) && t.given == nil
}

func (t *resultTable) takeRows(bad *faults) {
	headings := t.headings()
	if t.Delimiter == "" { // no cell can have spilled, so these columns only lack a heading
		headings = append(headings, make([]heading, max(0, t.width-len(headings)))...)
	}
	headings, t.rows = unfold(headings, t.hold(len(headings), bad))
	if len(t.rows) == 0 && bad.shown == nil {
		bad.add(t.header.Line, errors.New("there are no problems under the header; add a row for each"))
	}
	t.columns = newColumns(headings, t.rows, t.given)
	for _, c := range t.columns {
		for row, cell := range c.cells {
			isMarkedOutcome := c.role.isOutcome() && t.isMarked(cell)
			if isMarkedOutcome || cell.Kind == grid.Text && t.isMarked(cell) && !c.role.headsRows() {
				c.cells[row] = grid.Parse("failed")
			}
		}
	}
}

// takeColumns finds the column that names the methods, or else the method of each column, and splits cells of several figures.
func (t *resultTable) takeColumns(bad *faults) {
	var err error
	t.methods, err = t.methodColumn()
	bad.add(t.header.Line, err)
	if t.methods == nil {
		t.nameMethods(bad)
	}
	for row := 1; t.methods != nil && row < len(t.rows); row++ {
		t.methods.cells[row] = cmp.Or(t.methods.cells[row], t.methods.cells[row-1])
	}
	var all []*column
	for _, c := range t.columns {
		parts := []role{c.role}
		switch {
		case c.given != nil:
			parts = c.given.parts
		case c.role == unknown && t.methods != nil && measuresIn(c.text) != nil:
			parts = measuresIn(c.text)
		case c.role == unknown && c.owner != "" && measuresIn(c.measure) != nil:
			parts = measuresIn(c.measure)
		case c.role == costRole && c.has(func(cell grid.Cell) bool { return cell.Kind == grid.Duration }):
			parts = []role{secondsRole}
		}
		c.role, err = parts[0], nil
		if len(parts) == 1 && c.role.isCost() {
			parts, err = t.unnamedParts(c)
		}
		split := []*column{c}
		if len(parts) > 1 {
			split, err = c.split(parts)
		}
		bad.add(t.header.Line, err)
		all = append(all, split...)
	}
	t.columns = all
}

// findRuns checks that there are problems and methods, and groups the columns that tell of one run.
func (t *resultTable) findRuns(bad *faults) {
	bad.add(t.header.Line, t.findLabels())
	for _, c := range t.columns {
		if c.role.headsRows() || c.role == settingRole || t.methods == nil && c.owner == "" {
			continue
		}
		at := slices.IndexFunc(t.runs, func(r *run) bool { return strings.EqualFold(r.method, c.owner) })
		if at < 0 {
			at, t.runs = len(t.runs), append(t.runs, &run{method: c.owner})
		}
		t.runs[at].columns = append(t.runs[at].columns, c)
	}
	if t.runs == nil {
		bad.add(t.header.Line, errors.New("no column holds a method's costs; add one for each method, headed by its name"))
	}
}

// settleRuns decides which columns make each run's cost, and which say whether it succeeded.
func (t *resultTable) settleRuns(bad *faults) {
	isNamed := func(c *column) bool { return c.role != costRole }
	for _, by := range measures {
		if t.By == "" && slices.ContainsFunc(t.runs, func(r *run) bool { return pick(r.costBy(by), isNamed) != nil }) {
			t.By = by
		}
	}
	var costs []*column
	for _, r := range t.runs {
		bad.add(t.header.Line, t.chooseCost(r, cmp.Or(t.By, measures[0])))
		t.chooseOutcomes(r, bad)
		costs = append(costs, r.cost...)
	}
	for _, c := range having(costs, costRole) {
		if pick(costs, isNamed) != nil && c.has(grid.Cell.IsFigure) {
			bad.add(t.header.Line, fmt.Errorf("the column %s does not say what it counts, as the others do; give %s, or %s",
				c.sample(), flag(c.name, role(t.By)), flag(c.name, ignored)))
		}
	}
	for _, c := range having(costs, secondsRole) {
		if seconds := c.timeUnit(); seconds > 0 && seconds != 1 {
			t.note("The column %s of %s has a unit in its heading, so its times are turned into seconds.", textio.Excerpt(c.name), t.name)
		}
	}
	t.settleFigures()
}

// methodOf names the method of a run in a row.
func (t *resultTable) methodOf(r *run, row int, settings []*column) string {
	method := r.method + t.methods.textAt(row)
	for _, c := range settings {
		if c.textAt(row) != "" {
			method += " " + c.name + "=" + c.textAt(row)
		}
	}
	return method
}

func (t *resultTable) results() (Results, error) {
	runs := make([]Result, 0, len(t.rows)*len(t.runs))
	bad, settings := faults{file: t.name}, having(t.columns, settingRole)
	for row, label := range t.problems {
		line := t.rows[row].Line
		if label == "" {
			bad.add(line, errors.New("the row names no problem; fill in its first cell"))
			continue
		}
		for _, r := range t.runs {
			method := t.methodOf(r, row, settings)
			cost, solved, err := t.read(r, row)
			switch {
			case r.method+t.methods.textAt(row) == "":
				bad.add(line, errors.New("the method is blank; name it"))
			case err != nil:
				bad.add(line, fmt.Errorf("%s: %w", textio.Excerpt(method), err))
			}
			runs = append(runs, Result{label, method, solved, cost})
		}
	}
	if err := bad.err(); err != nil {
		return Results{}, err
	}
	return Results{runs, t.By, t.describe(runs)}, nil
}

// describe makes the notes. They name the methods, since a column that was taken for one shows there.
func (t *resultTable) describe(results []Result) []string {
	var methods []string
	problems, seen := map[string]bool{}, map[string]bool{}
	for _, r := range results {
		if method := strings.ToLower(r.Method); !seen[method] {
			seen[method], methods = true, append(methods, textio.Excerpt(r.Method))
		}
		problems[r.Problem] = true
	}
	first := t.runs[0]
	cost := strings.Join(namesOf(first.cost), " + ")
	switch {
	case t.By == "nf+3ng" && len(first.cost) == 2:
		cost = "the evaluations of f, plus 3 for each of the gradient"
	case t.methods != nil:
	case first.cost[0].role == costRole:
		cost = strings.TrimSuffix("the figure under each method, taken as "+t.By, ", taken as ")
	default:
		cost = "in " + t.By
	}
	failed := names.Counted(count(results, func(r Result) bool { return !r.Solved }), "run") + " failed"
	if first.outcomes != nil {
		failed += ", going by " + someOf(namesOf(first.outcomes))
	}
	used := pick(t.columns, func(c *column) bool { return c.role.headsRows() || c.role == settingRole })
	for _, r := range t.runs {
		used = slices.Concat(used, r.cost, r.outcomes)
	}
	rest := pick(t.columns, func(c *column) bool {
		return !slices.ContainsFunc(used, func(u *column) bool { return u.index == c.index })
	})
	if slices.Contains(namesOf(t.columns), "partial") {
		t.note("In %s, these results are partial.", t.name)
	}
	return t.report(fmt.Sprintf("Read %s from %s, named by %s, for %s. The cost is %s; %s.", names.Counted(len(problems), "problem"), t.place(),
		someOf(namesOf(pick(t.columns, isLabel))), listed("method", methods), cost, failed), namesOf(append(having(rest, unknown), rest...))...)
}
