package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// findProblems settles which columns name the problems, and gives each row its own.
func (t *resultTable) findProblems() {
	if t.methods != nil {
		t.labelLongTable()
	}
	labels := t.labelColumns()
	if labels == nil {
		t.refuseHeader("no column names the problems; head one problem, or name it with %s; if the methods run down the side, give --transpose", flag("HEADING", problemRole))
		return
	}
	if t.methods == nil && 2*count(labels[0].cells, t.namesMethod) > len(t.rows) {
		t.note("The rows of %s are named like methods, but are read as problems; if the methods run down the side, give --transpose.", t.name)
	}
	for _, c := range labels {
		if costs := pick(c.values(8), func(text string) bool { return roleOf(text).isCost() }); len(costs) > 1 {
			t.note("The rows of %s seem to hold several costs, and all are ranked together; to leave one out, give a flag such as %s.", t.name, flag(costs[1], ignored))
		}
	}
	t.single(t.columns, sizeRole)
	t.settleStarts(t.single(t.columns, startRole))
	t.tellRunsApart()
}

func (t *resultTable) labelColumns() []*column {
	return pick(t.columns, func(c *column) bool { return c.role.isLabel() })
}

// labelLongTable takes the problems' names, or else their numbers, or else the first column of words.
// A row's number is no part of its problem, and compare's problem column is the whole label already.
func (t *resultTable) labelLongTable() {
	named, whole := having(t.columns, problemRole, funcRole) != nil, having(t.columns, problemRole) != nil && having(t.columns, funcRole) != nil
	numbered := false
	guessed := pick(t.columns, func(c *column) bool { return c.given == nil })
	for _, c := range guessed {
		switch isSerial := c.role == serialRole || c.role == unknown && c.text == ""; {
		case isSerial && named, whole && c.role.isLabel() && c.role != problemRole, c.role == unknown && c.index == 0 && c.numbersRows():
			c.role = ignored
		case isSerial && !c.numbersRows():
			c.role, numbered = serialRole, true
		}
	}
	words, lead := first(pick(having(guessed, unknown), (*column).holdsNames)), t.columns[0]
	switch {
	case named || numbered:
	case lead.role == unknown && lead.only(isWhole) && (words == nil || words.index > t.methods.index && len(lead.values(2)) > 1):
		lead.role = serialRole
	case words != nil:
		words.role = problemRole
	}
}

// labels names the problem of each row, as compare does, so that tables can be merged.
func (t *resultTable) labels() []string {
	columns := t.labelColumns()
	name := cmp.Or(first(having(columns, funcRole)), first(having(columns, problemRole)))
	size, start := first(having(columns, sizeRole)), first(having(columns, startRole))
	labels, cells := make([]string, len(t.rows)), map[*column]grid.Cell{}
	for row := range labels {
		var words, extra []string
		for _, c := range columns {
			// A blank lies under a merged cell, except that a newly named function has its standard start.
			if c.at(row).Text != "" || c == start && name.at(row).Text != "" {
				cells[c] = c.cells[row]
			}
			words = append(words, cells[c].Text)
			if c != name && c.role == problemRole && c.given != nil {
				extra = append(extra, cells[c].Text)
			}
		}
		if cells[name].Text != "" && (size != nil || start != nil) {
			words = append([]string{cells[name].Text, sizeLabel(cells[size].Text), start.startLabel(cells[start])}, extra...)
		}
		labels[row] = norm.NFC.String(strings.Join(strings.FieldsFunc(strings.Join(words, " "), textio.IsBlank), " "))
	}
	return labels
}

// A size or start that cannot be read, such as (1, 2, …, n), still tells problems apart, so it stays as written.

func sizeLabel(text string) string {
	if n, err := textio.Count(text); err == nil {
		return fmt.Sprintf("n=%d", n)
	}
	return strings.TrimSuffix("n="+text, "n=")
}

func (c *column) startLabel(cell grid.Cell) string {
	p, err := c.point(cell)
	switch {
	case err != nil:
		return "x0=" + cell.Text
	case p == nil:
		return ""
	}
	return "x0=" + textio.JoinNumbers(p, " ")
}

// tellRunsApart gives each row its problem. Where a long table runs a method twice on one, a column such as a seed, whose
// values every method shares, becomes a part of the problem. The order of the rows pairs them only if nothing else can.
func (t *resultTable) tellRunsApart() {
	var first, second int
	t.problems, first, second, _ = t.numberRepeats()
	if t.methods == nil || second == 0 {
		return
	}
	spare := pick(having(t.columns, unknown, factRole, ignored, groupRole), func(c *column) bool {
		return c.given == nil && len(c.values(2)) > 1 && !c.numbersRows() && !c.only(isDate)
	})
	for _, c := range spare {
		was := *c
		c.role, c.given = problemRole, &givenRole{}
		if problems, i, j, shared := t.numberRepeats(); second != 0 && shared && len(t.methods.values(2)) > 1 {
			t.problems, first, second = problems, i, j
		} else {
			*c = was
		}
	}
	if second == 0 {
		return
	}
	if !slices.Contains(t.columns, t.methods) {
		t.refuse(t.rows[second].Line, "the problem of line %d comes again, but no column names the method; add one, or give %s", t.rows[first].Line, flag("HEADING", methodRole))
	}
	advice := ""
	if differing := pick(spare, func(c *column) bool { return c.at(first) != c.at(second) }); differing != nil {
		name := differing[0].name
		advice = fmt.Sprintf(" They differ in %s: give %s to rank each of its values as a method, or %s to compare like with like.",
			textio.Quote(name), flag(name, settingRole), flag(name, problemRole))
	}
	t.note("In %s, %s is run twice on one problem (lines %d and %d), so repeated runs are paired in their order.%s",
		t.name, textio.Excerpt(t.methods.at(second).Text), t.rows[first].Line, t.rows[second].Line, advice)
}

// numberRepeats makes the labels unique for each method: p, p #2, p #3. It returns two rows that had
// the same (second is 0 if there are none), and whether all the methods then ran on the same problems.
func (t *resultTable) numberRepeats() (labels []string, first, second int, shared bool) {
	type runs struct{ last, count int }
	labels = t.labels()
	settings, seen := having(t.columns, settingRole), map[[2]string]runs{}
	methods, problems := map[string]bool{}, map[string]bool{}
	for row, label := range labels {
		method := strings.ToLower(t.methodOf(t.runs[0], row, settings))
		r := seen[[2]string{method, label}]
		if r.count > 0 && second == 0 {
			first, second = r.last, row
		}
		for n := r.count + 1; label != "" && seen[[2]string{method, labels[row]}].count > 0; n++ {
			labels[row] = fmt.Sprintf("%s #%d", label, n)
		}
		seen[[2]string{method, labels[row]}] = runs{row, 1}
		seen[[2]string{method, label}] = runs{row, r.count + 1}
		methods[method], problems[labels[row]] = true, true
	}
	return labels, first, second, len(methods)*len(problems) == len(labels)
}
