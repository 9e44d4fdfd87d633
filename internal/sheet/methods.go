package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

var methodForm = textio.Pattern(`(?i)cg|bfgs|newton|descent|steepest|method|solver|^(?:alg|new|old|base|our|mine|my|propos|hybrid|[sg]d$)`)

func (q Query) isMethod(name string) bool {
	return methodForm().MatchString(name) || q.IsMethod != nil && q.IsMethod(name)
}

func (q Query) namesMethod(c grid.Cell) bool { return c.Kind == grid.Text && q.isMethod(c.Text) }

// methodColumn finds the column that names each row's method, by its heading or by the names in it.
// It is nil in a wide table, where each method has columns of its own.
func (t *resultTable) methodColumn() (*column, error) {
	if found, err := single(t.columns, methodRole); found != nil || err != nil {
		return found, err
	}
	costs := pick(t.columns, func(c *column) bool { return c.role.isCost() && c.given == nil })
	words := pick(having(t.columns, unknown, problemRole), func(c *column) bool { return c.given == nil && c.holdsWords() })
	if named := pick(words, func(c *column) bool { return len(words) > 1 && c.has(t.namesMethod) }); len(named) == 1 {
		// With no heading for a cost, the problems must repeat too, or this may be the winner of each row.
		const enough = 60
		followsRepeats := named[0].index == words[0].index+1 && len(words[0].values(enough)) < min(enough, len(t.rows))
		if costs != nil && (named[0].role == unknown || named[0] != words[0]) || followsRepeats {
			named[0].role = methodRole
			return named[0], nil
		}
	}
	switch words = pick(having(words, unknown), func(c *column) bool { return !c.tellsOutcome() }); {
	case costs == nil:
		return nil, nil
	case len(words) > 1 || len(words) == 1 && pick(t.columns, isLabel) != nil:
		last := words[len(words)-1]
		t.note("The column %s of %s is taken to name the methods; if another does, give %s.", last.sample(), t.name, flag("HEADING", methodRole))
		last.role = methodRole
		return last, nil
	}
	return nil, fmt.Errorf("the column %s names no method; head it like fr_%s, add a method column, or give %s if that is a method's name",
		textio.Quote(costs[0].name), costs[0].role, flag(costs[0].name, costRole))
}

// nameMethods says whose each column of a wide table is. Figures under a bare heading are
// a method's costs, unless the heading is a word for something else.
func (t *resultTable) nameMethods(bad *faults) {
	var costed []string
	for _, c := range t.columns {
		if c.method != "" && (slices.ContainsFunc(measuresIn(c.measure), role.isCost) || c.given != nil && c.role.isCost()) {
			costed = append(costed, c.method)
		}
	}
	var bare []*column
	begun := false // the methods' columns have
	for _, c := range t.columns {
		switch owner := ownerOf(c.heading, costed); {
		case c.given != nil && c.role.isMeasure():
			c.owner = cmp.Or(owner, c.text, c.name)
		case c.given != nil:
		case owner != "":
			c.owner, c.role = owner, unknown
		case t.mayBeMethod(c, begun):
			bare = append(bare, c)
		case c.role.isLabel(), c.role == noteRole:
		case !begun && !c.isBlank():
			c.role = serialRole
		case c.has(isTrouble):
			bad.add(t.header.Line, fmt.Errorf("the column %s speaks of failures, but not whose; write F for each in its method's column, and give %s",
				c.sample(), flag(c.name, ignored)))
		}
		begun = begun || bare != nil || c.owner != ""
	}
	known := pick(bare, func(c *column) bool { return t.isMethod(c.text) })
	for _, c := range bare {
		switch {
		case c.text == "" && c.has(isFailureWord):
			bad.add(t.header.Line, fmt.Errorf("the column %s has no heading; give %s if it is a method's, or else %s", c.sample(), flag(c.name, costRole), flag(c.name, ignored)))
		case !c.has(isFailureWord) && (costed != nil && !t.isMethod(c.text) || t.describes(c, bare)):
			t.note("The column %s of %s is not ranked; if it is a method, give %s.", c.sample(), t.name, flag(c.name, costRole))
		default:
			if len(known) > 0 && 2*len(known) >= len(bare) && !slices.Contains(known, c) && !c.has(isFailure) {
				t.note("The column %s of %s is ranked as a method; if it is none, give %s.", c.sample(), t.name, flag(c.name, ignored))
			}
			c.owner, c.role = c.text, costRole
		}
	}
}

// mayBeMethod reports whether a column under a bare heading holds figures, and does not plainly label the rows.
func (t *resultTable) mayBeMethod(c *column, begun bool) bool {
	switch {
	case c.text == "N": // the size, or Hager and Zhang's method
		isMethod := c.has(isFailure) || len(having(t.columns, sizeRole)) > 1
		if begun && !isMethod {
			t.note("The column N of %s is taken as the number of variables; if it is a method, give %s.", t.name, flag(c.name, costRole))
		}
		return isMethod
	case c.role.isLabel():
		return begun && c.role.is(serialRole, groupRole) && c.only(isCost) && !c.numbersRows()
	case c.isBlank():
		return c.role == unknown
	case !begun && c.role != noteRole:
		return !c.holdsWords() && (c != t.columns[0] || c.text != "" && !c.numbersRows())
	}
	return c.has(grid.Cell.IsFigure) && (c.role == unknown || !c.holdsWords()) && !c.only(isDate) || c.role != noteRole && !c.holdsWords()
}

func isDate(c grid.Cell) bool { return c.Kind == grid.Date }

// optimumForm is the known minimum that papers print beside a problem.
var optimumForm = textio.Pattern(`(?i)^(?:[fx]\^?\{?\*\}?|f\(x\^?\*\)|f_?\{?(?:min|opt)\}?)$`)

// describes reports whether a heading is a word for something other than a method.
func (t *resultTable) describes(c *column, bare []*column) bool {
	isLetter := func(c *column) bool { return utf8.RuneCountInString(c.text) == 1 }
	above, below, isRatio := strings.Cut(c.text, "/")
	heads := func(text string) bool {
		return slices.ContainsFunc(bare, func(c *column) bool { return c.text == textio.Trim(text) })
	}
	switch {
	case c.text == "", optimumForm().MatchString(c.text), isRatio && heads(above) && heads(below), tallyOf(c.text) == summary:
		return true
	case isLetter(c): // m is a size, where M may be a method
		isLower := func(c *column) bool { return c.text == strings.ToLower(c.text) }
		followsSize := roleOf(t.header.Cell(c.index-1).Text) == sizeRole
		return c.role != unknown && isLower(c) && len(pick(bare, isLetter)) == 1 && (followsSize || len(pick(bare, isLower)) == 1)
	}
	return c.role.is(factRole, detailRole, noteRole) && !slices.Contains([]string{"restart", "ref", "reference"}, fold(c.text))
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
