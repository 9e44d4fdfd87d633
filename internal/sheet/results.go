package sheet

import (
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
	return readFile(path, rowLimit(mostRows), q, readResults)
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
			headsCost := func(c grid.Cell) bool { return roleOf(c.Text).isCost() }
			isValue := func(c grid.Cell) bool {
				return isCost(c) && !slices.Contains([]string{"f", "x", "error"}, fold(c.Text))
			}
			return !r.has(grid.Cell.IsFigure) && (r.has(headsCost) || roleOf(r.label()).headsRows() && !r.has(isValue))
		},
	}
}

func readResults(s source, q Query) (Results, error) {
	t := &resultTable{table: resultsForm(q).find(s)}
	if t.table == nil {
		return Results{}, s.errorAt(s.from, "there is no table of results; give a header such as problem,fr,prp and a row of costs for each problem")
	}
	if !q.Transpose && t.listsMethodsOnly() {
		q.Transpose = true
		results, err := readResults(s, q)
		results.Notes = append(results.Notes, "The methods run down the side of "+s.name+", so it is read as with --transpose.")
		return results, err
	}
	t.rows, t.columns = t.hold(t.headings())
	for _, step := range []func(){t.findMethods, t.findRuns, t.findProblems, t.findCosts} {
		if t.faults != nil {
			break
		}
		step()
	}
	if t.faults != nil {
		return Results{}, t.err()
	}
	return t.results()
}

// listsMethodsOnly spots a header such as Method, Rosenbrock, Beale over costs.
func (t *table) listsMethodsOnly() bool {
	hasRole := func(c grid.Cell) bool { return roleOf(c.Text).isLabel() || measuresIn(c.Text) != nil }
	return roleOf(t.header.label()) == methodRole && t.upper.Cells == nil && len(t.under) == 0 && t.given == nil && !t.header.has(hasRole) &&
		count(t.first.Cells, t.isValue) == t.width-t.labelAt-1
}

func (t *resultTable) results() (Results, error) {
	runs := make([]Result, 0, len(t.rows)*len(t.runs))
	settings := having(t.columns, settingRole)
	for row, label := range t.problems {
		line := t.rows[row].Line
		if label == "" {
			t.refuse(line, "the row names no problem; fill in its first cell")
			continue
		}
		for _, r := range t.runs {
			method := t.methodOf(r, row, settings)
			cost, solved, err := t.read(r, row)
			switch {
			case r.method+t.methods.at(row).Text == "":
				t.refuse(line, "the method is blank; name it")
			case err != nil && t.rows[row].Extent() < min(t.width, t.labelAt+3):
				t.refuse(line, "%s: %w; if the row is no problem, give %s", textio.Excerpt(method), err, flag(t.rows[row].label(), ignored))
			case err != nil:
				t.refuse(line, "%s: %w", textio.Excerpt(method), err)
			}
			runs = append(runs, Result{label, method, solved, cost})
		}
	}
	if t.faults != nil {
		return Results{}, t.err()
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
	one := t.runs[0]
	cost := strings.Join(namesOf(one.cost), " + ")
	switch {
	case t.By == "nf+3ng" && len(one.cost) == 2:
		cost = "the evaluations of f, plus 3 for each of the gradient"
	case t.methods != nil:
	case one.cost[0].role == costRole:
		cost = strings.TrimSuffix("the figure under each method, taken as "+t.By, ", taken as ")
	default:
		cost = "in " + t.By
	}
	failed := names.Counted(count(results, func(r Result) bool { return !r.Solved }), "run") + " failed"
	if one.outcomes != nil {
		failed += ", going by " + someOf(namesOf(one.outcomes))
	}
	used := pick(t.columns, func(c *column) bool { return c.role.headsRows() || c.role == settingRole })
	for _, r := range t.runs {
		used = slices.Concat(used, r.cost, r.outcomes)
	}
	unused := pick(t.columns, func(c *column) bool {
		return !slices.ContainsFunc(used, func(u *column) bool { return u.index == c.index })
	})
	if slices.Contains(namesOf(t.columns), "partial") {
		t.note("In %s, these results are partial.", t.name)
	}
	return t.report(fmt.Sprintf("Read %s from %s, named by %s, for %s. The cost is %s; %s.", names.Counted(len(problems), "problem"), t.place(),
		someOf(namesOf(t.labelColumns())), listed("method", methods), cost, failed), namesOf(slices.Concat(having(unused, unknown), unused))...)
}
