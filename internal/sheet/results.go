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

// A Query says what is wanted of a table of results, and what is known beforehand.
type Query struct {
	By       string // iterations, evals or seconds; "" for the first of them that the table has
	Roles    *Roles
	IsMethod func(name string) bool // knows some methods by name
}

// ReadResults reads a table of runs: a long one, with a method column as compare writes it, or a wide one,
// with a column or a group of columns for each method. It returns what the costs count, or "" if nothing says.
func ReadResults(path string, q Query) (results []Result, by string, err error) {
	const mostRows = 10_000_000
	cuts, err := open(path, mostRows)
	if err != nil {
		return nil, "", err
	}
	return readResults(path, cuts, q)
}

// A resultTable is a sheet on its way to having a role for every column.
type resultTable struct {
	*sheet
	Query
	rows     []grid.Row
	columns  []*column
	methods  *column // nil in a wide table
	runs     []*run
	problems []string // the label of each row
	remarks  []string // for the note
}

func readResults(name string, cuts []grid.Cut, q Query) ([]Result, string, error) {
	s, ok := findSheet(name, cuts, findResultsHeader)
	if !ok {
		return nil, "", atLine(name, 1, errors.New("there is no table of results; give a header such as problem,fr,prp and a row of costs for each problem"))
	}
	for _, r := range s.above {
		if len(slices.DeleteFunc(r.Filled(), func(c string) bool { return !isNumeral(c) })) > 1 {
			return nil, "", atLine(name, r.Line, fmt.Errorf("these figures stand above the header on line %d; keep one table in a file", s.header.Line))
		}
		if !sameCells(r, s.upperHeader()) {
			s.leaveOut(r, strings.Join(r.Filled(), " "))
		}
	}
	t := &resultTable{sheet: s, Query: q}
	for _, step := range []func(*faults){t.takeRows, t.takeColumns, t.findRuns, t.tellRunsApart, t.findDescriptions, t.settleRuns} {
		bad := faults{file: name}
		step(&bad)
		if err := bad.err(); err != nil {
			return nil, "", err
		}
	}
	results, err := t.results()
	return results, t.By, err
}

func (t *resultTable) takeRows(bad *faults) {
	width := len(t.headings())
	var err error
	t.rows, err = t.hold(width)
	bad.add(t.header.Line, err)
	if err != nil {
		return
	}
	for _, r := range t.rows {
		bad.add(r.Line, t.checkWidth(r, width))
	}
	t.rows = t.withoutSummaries(t.unfold(t.takeIndexNames(t.rows)), t.Roles, bad)
	if len(t.rows) == 0 {
		bad.add(t.header.Line, errors.New("there are no problems under the header; add a row for each"))
	}
}

// takeColumns gives the columns the roles that the user and the header do, and finds the one that names the methods.
func (t *resultTable) takeColumns(bad *faults) {
	headings := t.headings()
	texts := make([]string, len(headings))
	for i, h := range headings {
		texts[i] = h.text
	}
	t.columns = newColumns(texts, t.rows, t.Roles)
	methods, err := t.methodColumn()
	bad.add(t.header.Line, err)
	t.methods = methods
	if methods == nil {
		t.nameMethods(headings, bad)
	}
	// Only sheets and tabulars can merge a method's cells.
	for row := 1; methods != nil && t.Part != "" && row < len(t.rows); row++ {
		methods.cells[row] = cmp.Or(methods.cells[row], methods.cells[row-1])
	}
	var whole []*column
	whole, t.columns = t.columns, nil
	for _, c := range whole {
		h, parts := headings[c.index], []role{c.role}
		switch {
		case c.given != nil:
			parts = c.given.parts
		case c.role == unknown && methods != nil && measuresIn(h.text) != nil:
			parts = measuresIn(h.text)
		case c.role == unknown && c.method != "" && measuresIn(h.measure) != nil:
			parts = measuresIn(h.measure)
		}
		c.role = parts[0]
		var err error
		if len(parts) == 1 && c.role.isCost() {
			parts, err = c.unnamedParts(t.By)
		}
		split := []*column{c}
		if len(parts) > 1 {
			split, err = c.split(parts)
		}
		bad.add(t.header.Line, err)
		t.columns = append(t.columns, split...)
	}
}

// findRuns checks that there are problems and methods, and groups the columns that tell of one run.
func (t *resultTable) findRuns(bad *faults) {
	bad.add(t.header.Line, t.findLabels())
	for _, c := range t.columns {
		if c.role.isLabel() || c.role.is(methodRole, settingRole) || t.methods == nil && c.method == "" {
			continue
		}
		at := slices.IndexFunc(t.runs, func(r *run) bool { return strings.EqualFold(r.method, c.method) })
		if at < 0 {
			at, t.runs = len(t.runs), append(t.runs, &run{method: c.method})
		}
		t.runs[at].columns = append(t.runs[at].columns, c)
	}
	if t.runs == nil {
		bad.add(t.header.Line, errors.New("no column holds a method's costs; add one for each method, headed by its name"))
	}
}

// settleRuns decides which columns make each run's cost, and which say whether it succeeded.
func (t *resultTable) settleRuns(bad *faults) {
	for _, by := range measures {
		if t.By == "" && t.runs[0].costBy(by) != nil && t.runs[0].costBy(by)[0].role != costRole {
			t.By = by
		}
	}
	for _, r := range t.runs {
		err := r.chooseCost(cmp.Or(t.By, measures[0]))
		if first := t.runs[0]; err == nil && first.cost != nil && (r.cost[0].role == costRole) != (first.cost[0].role == costRole) {
			bare := having(t.columns, costRole)[0]
			err = fmt.Errorf("the column %s does not say what it counts, as the others do; give %s, or %s",
				bare.sample(), flag(bare.name, role(cmp.Or(t.By, measures[0]))), flag(bare.name, ignored))
		}
		bad.add(t.header.Line, err)
		r.chooseOutcomes(func(err error) { bad.add(t.header.Line, err) })
	}
}

// methodOf names the method of a run in a row.
func (t *resultTable) methodOf(r *run, row int, settings []*column) string {
	method := r.method + t.methods.cell(row)
	for _, c := range settings {
		if c.cells[row] != "" {
			method += " " + c.name + "=" + c.cells[row]
		}
	}
	return method
}

func (t *resultTable) results() ([]Result, error) {
	var marked []string
	for _, r := range t.runs {
		for _, c := range pick(r.columns, func(c *column) bool { return c.role.isCost() }) {
			marked = append(marked, slices.DeleteFunc(slices.Clone(c.cells), func(cell string) bool { return !strings.ContainsAny(cell, ".,") })...)
		}
	}
	costs := costReader{t.Delimiter, textio.MarkShownBy(marked)}
	results := make([]Result, 0, len(t.rows)*len(t.runs))
	bad, settings := faults{file: t.name}, having(t.columns, settingRole)
	for row, label := range t.problems {
		line := t.rows[row].Line
		if label == "" {
			bad.add(line, errors.New("the row names no problem; fill in its first cell"))
			continue
		}
		for _, r := range t.runs {
			method := t.methodOf(r, row, settings)
			cost, solved, err := r.read(row, costs)
			switch {
			case r.method+t.methods.cell(row) == "":
				bad.add(line, errors.New("the method is blank; name it"))
			case err != nil:
				bad.add(line, fmt.Errorf("%s: %w", textio.Excerpt(method), explained(err, t.rows[row])))
			}
			results = append(results, Result{label, method, solved, cost})
		}
	}
	if err := bad.err(); err != nil {
		return nil, err
	}
	t.describe(results)
	return results, nil
}

// describe leaves the note. It names the methods in full, since a column that was taken for one shows there.
func (t *resultTable) describe(results []Result) {
	const mostMethods = 16
	var methods []string
	problems, listed, failures := map[string]bool{}, map[string]bool{}, 0
	for i, r := range results {
		if method := strings.ToLower(r.Method); !listed[method] {
			listed[method], methods = true, append(methods, textio.Excerpt(r.Method))
		}
		if i == 0 || r.Problem != results[i-1].Problem {
			problems[r.Problem] = true
		}
		if !r.Solved {
			failures++
		}
	}
	labels := pick(t.columns, func(c *column) bool { return c.role.isLabel() })
	failed := names.Counted(failures, "failure")
	if outcomes := t.runs[0].outcomes; outcomes != nil {
		failed += ", by " + strings.Join(namesOf(outcomes), " and ")
	}
	if slices.Contains(namesOf(t.columns), "partial") {
		t.remarks = append(t.remarks, "these results are partial")
	}
	t.tell(append([]string{
		fmt.Sprintf("%s (by %s)", names.Counted(len(problems), "problem"), strings.Join(namesOf(labels), ", ")),
		names.Plural(len(methods), "method") + " " + few(methods[:min(len(methods), mostMethods)], len(methods)),
		"cost: " + t.describeCost(), failed,
	}, t.remarks...), t.unused())
}

func (t *resultTable) describeCost() string {
	cost := t.runs[0].cost
	switch isBare := cost[0].role == costRole && t.methods == nil; {
	case isBare && t.By == "":
		return "the figures under each method"
	case isBare:
		return "the figures under each method, taken as " + t.By
	case len(t.runs) > 1:
		return strings.Join(namesOf(cost), " + ") + " and the like"
	}
	return strings.Join(namesOf(cost), " + ")
}

// unused names the columns that the results owe nothing to. Those not understood come first, since few are shown.
func (t *resultTable) unused() []string {
	used := pick(t.columns, func(c *column) bool { return c.role.isLabel() || c.role.is(methodRole, settingRole) })
	for _, r := range t.runs {
		used = slices.Concat(used, r.cost, r.outcomes)
	}
	rest := pick(t.columns, func(c *column) bool { return !slices.Contains(used, c) })
	list, usedNames := namesOf(append(having(rest, unknown), rest...)), namesOf(used)
	for i, name := range list {
		if slices.Contains(usedNames, name) {
			list[i] = "the rest of " + name
		}
	}
	return list
}
