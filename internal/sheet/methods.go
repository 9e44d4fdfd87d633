package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"cglab/internal/text/textio"
)

var methodForm = textio.Pattern(`(?i)cg|bfgs|newton|descent|steepest|method|solver|^(?:alg|new|old|base|our|mine|my|propos|hybrid|[sg]d$|[abc]$)`)

func (t *resultTable) isMethod(name string) bool {
	return methodForm().MatchString(name) || t.IsMethod(name)
}

// methodColumn finds the column that names each row's method, by its heading or by the names in it.
// A table with a heading for one cost, such as iterations, must have one.
func (t *resultTable) methodColumn() (*column, error) {
	if found, err := single(t.columns, methodRole); found != nil || err != nil {
		return found, err
	}
	costs := pick(t.columns, func(c *column) bool { return c.role.isCost() && c.given == nil })
	words := pick(having(t.columns, unknown, problemRole), func(c *column) bool { return c.given == nil && c.holdsWords() })
	isName := func(cell string) bool { return len(cell) > 1 && t.isMethod(cell) } // problems may be called A and B too
	if named := pick(words, func(c *column) bool { return len(words) > 1 && c.has(isName) }); len(named) == 1 && named[0] != words[0] {
		// With no heading for a cost, the problems must repeat too, or this may be the winner of each row.
		if costs != nil || named[0].index == words[0].index+1 && len(words[0].values(headerWithin)) < min(headerWithin, len(t.rows)) {
			named[0].role = methodRole
			return named[0], nil
		}
	}
	words = having(words, unknown)
	switch {
	case costs == nil:
		return nil, nil
	case words != nil:
		last := words[len(words)-1]
		return nil, fmt.Errorf("no column is headed method; if %s names the methods, give %s", last.sample(), flag(last.name, methodRole))
	}
	return nil, fmt.Errorf("the column %s names no method; head it like fr_%s, add a method column, or give %s if that is a method's name",
		textio.Quote(costs[0].name), costs[0].role, flag(costs[0].name, costRole))
}

// nameMethods says whose each column of a wide table is. Figures under a bare heading are
// a method's costs, unless something suggests that they describe the problem.
func (t *resultTable) nameMethods(headings []heading, bad *faults) {
	var costed []string
	for _, c := range t.columns {
		if h := headings[c.index]; h.method != "" && (slices.ContainsFunc(measuresIn(h.measure), role.isCost) || c.given != nil && c.role.isCost()) {
			costed = append(costed, h.method)
		}
	}
	var bare []*column
	begun := false // the methods' columns have
	for _, c := range t.columns {
		switch owner := ownerOf(headings[c.index], costed); {
		case c.given != nil && c.role.isMeasure():
			c.method = cmp.Or(owner, c.head, c.name)
		case c.given != nil:
		case owner != "":
			c.method, c.role = owner, unknown
		case t.mayBeMethod(c, begun):
			bare = append(bare, c)
		case c.role.isLabel(), c.role == noteRole:
		case !begun && !c.isBlank():
			c.role = serialRole
		case c.has(isTrouble):
			bad.add(t.header.Line, fmt.Errorf("the column %s speaks of failures, but not whose; write F for each in its method's column, and give %s",
				c.sample(), flag(c.name, ignored)))
		}
		begun = begun || bare != nil || c.method != ""
	}
	bare = pick(bare, func(c *column) bool { return !optimumForm().MatchString(c.head) })
	plain := pick(bare, func(c *column) bool { return !isSummary(c.head) })
	bare = pick(bare, func(c *column) bool { return !isSummary(c.head) || !sumsUpColumns(c, plain) })
	for _, c := range bare {
		if why := t.doubt(c, bare); why != "" {
			bad.add(t.header.Line, fmt.Errorf("the column %s may not be a method's costs, since %s; give %s if it is, or else %s",
				c.sample(), why, flag(c.name, costRole), flag(c.name, ignored)))
		}
		if c == bare[0] && len(bare) > 2 && isLowerCase(c) && !isLowerCase(bare[1]) && !t.isMethod(c.head) && !c.has(isFailure) {
			t.remarks = append(t.remarks, fmt.Sprintf("if %s is no method, give %s", c, flag(c.name, ignored)))
		}
	}
	for _, c := range bare {
		c.method, c.role = c.head, costRole
	}
}

// mayBeMethod reports whether a column under a bare heading holds figures, and does not plainly label the rows.
func (t *resultTable) mayBeMethod(c *column, begun bool) bool {
	switch {
	case c.head == "N": // the size, or Hager and Zhang's method
		return begun || c.has(isFailure) || len(having(t.columns, sizeRole)) > 1
	case c.role.isLabel():
		return begun && c.role.is(serialRole, groupRole) && c.only(isFigure) && !c.numbersRows()
	case c.role == noteRole:
		return c.has(isNumeral) && !c.holdsWords()
	case c.isBlank():
		return c.role == unknown
	case !begun:
		return !c.holdsWords() && (c != t.columns[0] || c.head != "" && !c.numbersRows())
	}
	return c.has(isNumeral) || !c.holdsWords()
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

// optimumForm is the known minimum that papers print beside a problem.
var optimumForm = textio.Pattern(`(?i)^(?:[fx]\^?\{?\*\}?|f\(x\^?\*\)|f_?\{?(?:min|opt)\}?)$`)

func cellsIn(columns []*column, row int) (cells []string) {
	for _, c := range columns {
		cells = append(cells, c.cells[row])
	}
	return cells
}

// sumsUpColumns reports whether a column holds, in every row, the least, the sum or the mean of the others.
func sumsUpColumns(c *column, others []*column) bool {
	for row, cell := range c.cells {
		if isNumeral(cell) && !sumsUp(cell, cellsIn(others, row), isLeastOf, isTotalOf, isMeanOf) {
			return false
		}
	}
	return len(others) > 1
}

// doubt gives a reason to think that a column of figures is no method's, or "" if there is none.
// A failure in it, or a method's name over it, settles the matter.
func (t *resultTable) doubt(c *column, bare []*column) string {
	others := pick(bare, func(other *column) bool { return other != c })
	allOthers := func(test func(*column) bool) bool { return len(others) > 1 && len(pick(others, test)) == len(others) }
	first, last := bare[0], bare[len(bare)-1]
	labelsAfter := pick(t.columns, func(l *column) bool { return l.role.isLabel() && c.index < l.index && l.index < last.index })
	sizes := having(t.columns, sizeRole)
	switch {
	case c.head == "":
		return "it has no heading"
	case c.has(isFailureWord) && c.role != noteRole:
		return ""
	case c.role != unknown || isSummary(c.head):
		return "its heading can mean something else"
	case t.isMethod(c.head) || others == nil:
		return ""
	case labelsAfter != nil:
		return "it stands among the columns that describe the problem"
	case (c == first || c == last) && c.has(isFraction) && allOthers((*column).holdsCounts):
		return "it has fractions, where the methods have counts"
	case c.has(isFailure):
		return ""
	case isLetter(c) && !slices.ContainsFunc(others, isLetter) && (isLowerCase(c) || c == first && len(others) > 1):
		return "one letter often stands for a size"
	case c != first && c != last:
		return ""
	case c == first && countNoun().MatchString(c.head) && allOthers(func(o *column) bool { return !isLowerCase(o) }):
		return "it is headed like a count, and unlike the methods"
	case c == first && len(others) > 1 && sizes != nil && c.goesWith(sizes[0].cells, 2):
		return "it depends on the size alone"
	case c == first && len(others) > 1 && t.ordersRepeats(c):
		return "it rises in the rows that repeat a problem, as a start would"
	case allOthers(func(o *column) bool { return t.isMethod(o.head) || c == first && isLowerCase(c) && !isLowerCase(o) }) && standsApart(c, others, sizes):
		return "its figures are unlike the methods'"
	}
	return ""
}

// countNoun is a plural, or a word such as nnz and num_terms.
var countNoun = textio.Pattern(`^(?:\pL\p{Ll}{2,}[^sr]s|n(?:um|[^aeiou])[\p{Ll}_ ]*|#.*)$`)

func isLetter(c *column) bool    { return utf8.RuneCountInString(c.head) == 1 }
func isLowerCase(c *column) bool { return c.head == strings.ToLower(c.head) }

// ordersRepeats reports whether most rows repeat the labels of the row above, and the column rises in each that does.
func (t *resultTable) ordersRepeats(c *column) bool {
	labels, rises := pick(t.columns, func(l *column) bool { return l.role.isLabel() && l.role != serialRole }), 0
	for row := 1; row < len(c.cells) && labels != nil; row++ {
		if slices.ContainsFunc(labels, func(l *column) bool { return l.cells[row] != "" && l.cells[row] != l.cells[row-1] }) {
			continue
		}
		if pair := figuresIn(c.cells[row-1 : row+1]); len(pair) < 2 || pair[0] >= pair[1] {
			return false
		}
		rises++
	}
	return rises > 1 && 2*rises >= len(c.cells)
}

// standsApart reports whether, in most rows, a column is far from the others, or is n, or is the difference of two.
// Capitals are how methods are named, so under them it must be farther.
func standsApart(c *column, others, sizes []*column) bool {
	far, rows := 4.0, 0
	capitals := c.head == strings.ToUpper(c.head)
	if capitals {
		far = 20
	}
	for row, cell := range c.cells {
		v, _ := number(cell)
		figures := figuresIn(cellsIn(others, row))
		if figures == nil {
			continue
		}
		least, most := slices.Min(figures), slices.Max(figures)
		if far*v < least || v > far*most || !capitals && (v == most-least || slices.Contains(cellsIn(sizes, row), cell)) {
			rows++
		}
	}
	return rows > 1 && 2*rows > len(c.cells)
}
