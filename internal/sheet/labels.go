package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// findLabels settles which columns name the problems.
func (t *resultTable) findLabels() error {
	named := len(having(t.columns, problemRole, funcRole)) > 0
	if t.methods != nil {
		// A row's number is no part of its problem, and compare's problem column is the whole label already.
		whole := len(having(t.columns, problemRole)) > 0 && len(having(t.columns, funcRole)) > 0
		for _, c := range t.columns {
			switch {
			case c.given != nil:
			case c.role == serialRole && named, whole && c.role.isLabel() && c.role != problemRole, c.role == unknown && c.index == 0 && c.numbersRows():
				c.role = ignored
			case c.role == unknown && !named && c.holdsWords() && !c.tellsOutcome():
				c.role, named = problemRole, true
			}
		}
	}
	if !slices.ContainsFunc(t.columns, func(c *column) bool { return c.role.isLabel() }) {
		return fmt.Errorf("no column names the problems; give each a row, not a column, and its name under the heading problem or one named with %s", flag("HEADING", problemRole))
	}
	_, sizeErr := single(t.columns, sizeRole)
	_, startErr := single(t.columns, startRole)
	return cmp.Or(sizeErr, startErr)
}

// labels names the problem of each row, as compare does, so that tables can be merged.
func (t *resultTable) labels() []string {
	columns := pick(t.columns, func(c *column) bool { return c.role.isLabel() })
	first := func(roles ...role) *column { return append(having(columns, roles...), nil)[0] }
	name, size, start := cmp.Or(first(funcRole), first(problemRole)), first(sizeRole), first(startRole)
	starts := newStartReader(t.Delimiter, start)
	labels, cells := make([]string, len(t.rows)), map[*column]string{}
	for row := range labels {
		var words, extra []string
		for _, c := range columns {
			// A blank lies under a merged cell, except that a newly named function has its standard start.
			if c.cells[row] != "" || c == start && name.cell(row) != "" {
				cells[c] = strings.Join(strings.FieldsFunc(c.cells[row], textio.IsBlank), " ")
			}
			words = append(words, cells[c])
			if c != name && c.role == problemRole && c.given != nil {
				extra = append(extra, cells[c])
			}
		}
		if cells[name] != "" && (size != nil || start != nil) {
			words = append([]string{cells[name], sizeLabel(cells[size]), starts.label(cells[start])}, extra...)
		}
		labels[row] = strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), " ")
	}
	return labels
}

// A size or start that cannot be read, such as (1, 2, …, n), still tells problems apart, so it stays as written.

func sizeLabel(cell string) string {
	if n, err := textio.Count(cell); err == nil {
		return fmt.Sprintf("n=%d", n)
	}
	return strings.TrimSuffix("n="+cell, "n=")
}

func (s startReader) label(cell string) string {
	p, err := s.read(cell)
	switch {
	case err != nil:
		return "x0=" + cell
	case p == nil:
		return ""
	}
	return "x0=" + textio.JoinNumbers(p, " ")
}

// tellRunsApart gives each row its problem. Where a long table runs a method twice on one, a column such as a seed, whose
// values every method shares, becomes a part of the problem. The order of the rows pairs them only if nothing else can.
func (t *resultTable) tellRunsApart(bad *faults) {
	found := t.repeats(t.labels())
	t.problems = found.numbered
	if t.methods == nil {
		return
	}
	spare := pick(having(t.columns, unknown, ignored, groupRole), func(c *column) bool { return c.given == nil && len(c.values(2)) > 1 })
	if len(t.methods.values(2)) == 1 {
		spare = nil
	}
	for _, c := range spare {
		if found.second == 0 || c.only(func(cell string) bool { return roleOf(cell).isMeasure() }) {
			continue
		}
		was := *c
		c.role, c.given = problemRole, &givenRole{}
		if left := t.repeats(t.labels()); left.shared {
			found, t.problems = left, left.numbered
		} else {
			*c = was
		}
	}
	if found.second == 0 {
		return
	}
	twice := fmt.Sprintf("%s is run twice on one problem, on lines %d and %d",
		textio.Excerpt(t.methods.cells[found.second]), t.rows[found.first].Line, t.rows[found.second].Line)
	differing := pick(spare, func(c *column) bool {
		return c.cells[found.first] != c.cells[found.second] && !c.numbersRows() && !c.only(isDate)
	})
	switch {
	case differing != nil:
		name := differing[0].name
		bad.add(t.rows[found.second].Line, fmt.Errorf("%s, which differ in %s; give %s to rank each of its values as a method, %s to compare like with like, "+
			"or %s to pair the runs in their order", twice, textio.Quote(name), flag(name, settingRole), flag(name, problemRole), flag(name, ignored)))
	case found.uneven:
		bad.add(t.rows[found.second].Line, fmt.Errorf("%s, and the methods are not repeated equally often; remove one, or add a column that tells them apart", twice))
	default:
		t.remarks = append(t.remarks, twice+", so repeated runs are paired in their order")
	}
}

// A repetition is what the rows that repeat a problem and a method come to.
type repetition struct {
	numbered      []string // the labels, made unique for each method: p, p #2, p #3
	first, second int      // two such rows with other costs or outcomes; second is 0 if there are none
	shared        bool     // all the methods ran on the same problems
	uneven        bool     // one ran more often than another on some problem
}

func (t *resultTable) repeats(labels []string) repetition {
	type runs struct{ last, count int }
	settings, byMethod := having(t.columns, settingRole), map[string]map[string]runs{}
	found := repetition{numbered: slices.Clone(labels)}
	for row, label := range labels {
		method := strings.ToLower(t.methodOf(t.runs[0], row, settings))
		if byMethod[method] == nil {
			byMethod[method] = map[string]runs{}
		}
		seen := byMethod[method]
		r := seen[label]
		if r.count > 0 && found.second == 0 && slices.ContainsFunc(t.columns, func(c *column) bool { return c.role.isMeasure() && c.cells[row] != c.cells[r.last] }) {
			found.first, found.second = r.last, row
		}
		for n := r.count + 1; label != "" && seen[found.numbered[row]].count > 0; n++ {
			found.numbered[row] = fmt.Sprintf("%s #%d", label, n)
		}
		seen[found.numbered[row]], seen[label] = runs{row, 1}, runs{row, r.count + 1}
	}
	counts := map[string]int{}
	for _, problems := range byMethod {
		for label, r := range problems {
			found.uneven = found.uneven || counts[label] > 0 && counts[label] != r.count
			counts[label] = r.count
		}
	}
	found.shared = !slices.ContainsFunc(slices.Collect(maps.Values(byMethod)), func(problems map[string]runs) bool { return len(problems) < len(counts) })
	return found
}

// findDescriptions leaves out the columns of a long table that go with the problem alone, or with the method alone,
// as a family or a line search does. An outcome can do so by chance, so those that look like one stay in doubt.
func (t *resultTable) findDescriptions(*faults) {
	for _, c := range having(t.columns, unknown) {
		if t.methods != nil && (c.goesWith(t.problems, 1) || c.holdsWords() && c.goesWith(t.methods.cells, 1)) && !c.has(soundsLikeOutcome) {
			c.role = noteRole
		}
	}
}

// goesWith reports whether rows with the same key have the same cell, and at least so many rows repeat a key.
func (c *column) goesWith(keys []string, repeats int) bool {
	cellOf := map[string]string{}
	for row, key := range keys {
		if cell, seen := cellOf[key]; seen && cell != c.cells[row] {
			return false
		}
		cellOf[key] = c.cells[row]
	}
	return len(cellOf)+repeats <= len(keys) && len(cellOf) > 1
}
