package sheet

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

var methodForm = textio.Pattern(`(?i)cg|bfgs|newton|descent|steepest|method|solver|^(?:alg|new|old|base|our|mine|my|propos|hybrid|[sg]d$)`)

func (q Query) isMethod(name string) bool {
	return methodForm().MatchString(name) || q.IsMethod != nil && q.IsMethod(name)
}

func (q Query) namesMethod(c grid.Cell) bool { return c.Kind == grid.Text && q.isMethod(c.Text) }

// findMethods finds the column that names each row's method, or else the method of each column.
func (t *resultTable) findMethods() {
	for _, c := range t.columns {
		if c.role == funcRole && c.given == nil && !c.holdsWords() && !c.only(isWhole) { // SciPy's fun is the last value of f
			c.role = detailRole
		}
		for row, cell := range c.cells {
			if t.isMarked(cell) && (c.role.isOutcome() || cell.Kind == grid.Text && !c.role.headsRows()) {
				c.cells[row] = failure
			}
		}
	}
	if t.methods = t.single(t.columns, methodRole); t.methods == nil {
		t.methods = t.unheadedMethods()
	}
	if t.methods == nil {
		t.nameMethods()
		return
	}
	t.methods.role = methodRole
	for row := 1; row < len(t.rows); row++ {
		t.methods.cells[row] = cmp.Or(t.methods.cells[row], t.methods.cells[row-1])
	}
	for _, c := range t.columns {
		c.method, c.measure = "", c.text
	}
}

// unheadedMethods returns the column of words that names the methods, where a heading such as
// iterations shows that there must be one, or where it holds a method that is known.
func (t *resultTable) unheadedMethods() *column {
	cost := first(pick(t.columns, func(c *column) bool { return c.role.isCost() && c.given == nil }))
	words := pick(having(t.columns, unknown, problemRole), func(c *column) bool { return c.given == nil && c.holdsNames() })
	known := pick(words, func(c *column) bool {
		return c.has(t.namesMethod) && (c != words[0] || c.role == unknown && cost != nil)
	})
	if cost == nil { // the problems must then repeat, or this may be the winner of each row
		const enough = 60
		if len(known) == 1 && known[0] != words[0] && len(words[0].values(enough)) < min(enough, len(t.rows)) {
			return known[0]
		}
		return nil
	}
	if len(known) == 1 {
		return known[0]
	}
	if words = having(words, unknown); words != nil && having(t.columns, problemRole, funcRole, serialRole) == nil {
		words = words[1:] // the first names the problems
	}
	if len(words) == 0 {
		return t.loneMethod(cost)
	}
	t.note("The column %s of %s is taken to name the methods; if another does, give %s.", words[0], t.name, flag("HEADING", methodRole))
	return words[0]
}

// loneMethod returns a column that names the method after its sheet or file, unless the table is a wide one, or one of several.
func (t *resultTable) loneMethod(cost *column) *column {
	const apart = "no column names the method; if each table is one method's, give them all, as in %s#%s %[1]s#%[3]s"
	switch {
	case slices.ContainsFunc(t.columns, func(c *column) bool { return c.method != "" || c.role == unknown && t.isMethod(c.text) }):
		t.refuseHeader("the column %s names no method; head it like fr_%s, add a method column, or give %s if that is a method's name",
			textio.Quote(cost.name), cost.role, flag(cost.name, costRole))
	case t.rival != nil:
		t.refuseHeader(apart, t.place(), t.lines(), t.rival.lines())
	case t.mayEnd > 0:
		t.refuseHeader(apart, t.place(), fmt.Sprintf("%d-%d", max(t.from, 1), t.mayEnd-1), fmt.Sprintf("%d-", t.mayEnd))
	case len(t.parts) > 0:
		t.refuseHeader(apart, t.name, textio.Excerpt(t.Part), textio.Excerpt(t.parts[0]))
	}
	name := strings.TrimSuffix(filepath.Base(t.name), filepath.Ext(t.name))
	if t.text == "" && t.Part != "" && !textio.IsDigit(t.Part[len(t.Part)-1]) { // not Sheet1
		name = t.Part
	}
	t.note("No column of %s names the method, so it is called %s; if %s is a method, give %s.", t.place(), name, textio.Quote(cost.name), flag(cost.name, costRole))
	return &column{index: len(t.columns), cells: slices.Repeat([]grid.Cell{grid.Parse(name)}, len(t.rows))}
}

func (c *column) holdsNames() bool { return c.holdsWords() && !c.only(isDate) && c.outcomes() == nil }

// nameMethods says whose each column of a wide table is. Words before the methods label the rows.
func (t *resultTable) nameMethods() {
	var costed []string
	for _, c := range t.columns {
		if c.method != "" && (slices.ContainsFunc(measuresIn(c.measure), role.isCost) || c.role.isCost()) {
			costed = append(costed, c.method)
		}
	}
	sizes, repeated := having(t.columns, sizeRole), t.repeatedOutcomes()
	var bare []*column // figures under a heading that names no measure
	begun := false     // the methods' columns have
	for i, c := range t.columns {
		switch c.method = cmp.Or(ownerOf(c.heading, costed), t.bareOwnerOf(c, repeated)); {
		case c.given != nil && c.role.isMeasure():
			c.method = cmp.Or(c.method, c.text, c.name)
		case c.given != nil, c.isBlank() && c.role != unknown:
			c.method = ""
		case c.method != "":
			c.role = unknown
		case c.text == "N" && (c.has(isFailure) || len(sizes) > 1), // Hager and Zhang's method
			begun && c.role.is(serialRole, groupRole) && c.has(isFailure) && c.only(isCost):
			bare = append(bare, c)
		case c.role.isLabel():
			if begun && c.text != "n" && !c.holdsWords() {
				t.note("The column %s of %s is taken to describe the problems; if it is a method, give %s.", c, t.name, flag(c.name, costRole))
			}
		case !begun && c.role != noteRole && (c.holdsWords() || i == 0 && (c.text == "" || c.numbersRows() || !c.only(isCost))):
			c.role = serialRole
		case !c.holdsWords() && (c.role != noteRole || c.has(grid.Cell.IsFigure)), c.role == unknown && c.has(grid.Cell.IsFigure) && !c.only(isDate):
			bare = append(bare, c)
		case c.role != noteRole && c.has(isTrouble), slices.Contains(repeated, c) && c.mayShowFailure():
			t.refuseHeader("the column %s speaks of failures, but not whose; write F for each in its method's column, and give %s", c, flag(c.name, ignored))
		case roleOf(c.measure).isOutcome() && len(c.values(2)) > 1:
			t.note("The column %s of %s is not used; if it shows failures, write F for each in its method's column.", c, t.name)
		}
		begun = begun || bare != nil || c.method != ""
	}
	known := count(bare, func(c *column) bool { return t.isMethod(c.text) })
	for _, c := range bare {
		if c.text == "" || !c.has(isFailureWord) && (costed != nil && !t.isMethod(c.text) || describes(c, bare, sizes)) {
			t.note("The column %s of %s is not ranked; if it is a method, give %s.", c, t.name, flag(c.name, costRole))
			continue
		}
		c.method, c.role = c.text, costRole
		if 2*known >= len(bare) && !t.isMethod(c.text) && !c.has(isFailure) {
			t.note("The column %s of %s is ranked as a method; if it is none, give %s.", c, t.name, flag(c.name, ignored))
		}
	}
}

// describes reports whether a heading is a word for something other than a method.
func describes(c *column, bare, sizes []*column) bool {
	isLetter := func(c *column) bool { return utf8.RuneCountInString(c.text) == 1 }
	if isLetter(c) { // m is a size beside n, or beside two methods with longer names, where M may be a method
		return c.role != unknown && c.text == strings.ToLower(c.text) && (len(bare) > 2 || sizes != nil) && count(bare, isLetter) == 1
	}
	heads := func(text string) bool {
		return slices.ContainsFunc(bare, func(c *column) bool { return c.text == text })
	}
	isRatio := strings.Contains(c.text, "/") && count(strings.FieldsFunc(c.text, func(r rune) bool { return strings.ContainsRune("/ ()", r) }), heads) == 2
	return isRatio || tallyOf(c.text) >= total || c.role.is(factRole, detailRole, noteRole)
}

// ownerOf finds the method whose run a heading tells of, among those that have a cost. FR-restart beside FR is a method.
func ownerOf(h heading, costed []string) (owner string) {
	for _, method := range costed {
		if strings.EqualFold(h.method, method) {
			return method
		}
		text, name := strings.ReplaceAll(strings.ToLower(h.text), "_", " "), strings.ReplaceAll(strings.ToLower(method), "_", " ")
		if (strings.HasPrefix(text, name+" ") || strings.HasSuffix(text, " "+name)) && len(method) > len(owner) {
			owner = method
		}
	}
	return owner
}

// bareOwnerOf finds the column of bare costs whose outcome a column tells. "FR ok" and FR_info name it; where
// a heading such as ok repeats, each follows its own. Words that show no failure decide nothing, and have none.
func (t *resultTable) bareOwnerOf(c *column, repeated []*column) string {
	var owner *column
	if at := strings.LastIndexAny(c.text, " _.-"); at > 0 && roleOf(c.text[at+1:]).is(statusRole, solvedRole, failedRole, codeRole) {
		owner = first(pick(t.columns, func(o *column) bool { return strings.EqualFold(o.text, c.text[:at]) }))
	} else if slices.Contains(repeated, c) {
		before := func(c *column) *column { return t.columns[max(0, slices.Index(t.columns, c)-1)] }
		if lead := before(repeated[0]); !lead.role.isLabel() && !lead.holdsWords() {
			owner = before(c)
		}
	}
	if owner == nil || owner.role.isLabel() || c.given == nil && !c.mayShowFailure() {
		return ""
	}
	return cmp.Or(owner.method, owner.text)
}

// repeatedOutcomes returns the columns that are headed only by a word such as status, if there are several. The second may be status.1.
func (t *resultTable) repeatedOutcomes() []*column {
	found := pick(t.columns, func(c *column) bool {
		return roleOf(c.measure).isOutcome() && strings.TrimRight(c.text, ".0123456789") == c.measure
	})
	if len(found) < 2 {
		return nil
	}
	return found
}

// methodOf names the method of a run in a row.
func (t *resultTable) methodOf(r *run, row int, settings []*column) string {
	method := r.method + t.methods.at(row).Text
	for _, c := range settings {
		if value := c.at(row).Text; value != "" {
			method += " " + c.name + "=" + value
		}
	}
	return norm.NFC.String(method)
}
