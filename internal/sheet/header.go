package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

func heads(r grid.Row, test func(role) bool) bool {
	return slices.ContainsFunc(r.Cells, func(c string) bool { return test(roleOf(c)) })
}

func isHeads(r grid.Row) bool {
	if r.Err != nil || r.Extent() < 2 {
		return false
	}
	isValue := isFigure
	if heads(r, role.isCost) { // beside NI or iterations, F and x are headings, not failures
		isValue = isNumeral
	}
	return roleOf(r.Filled()[0]).isLabel() || !slices.ContainsFunc(r.Cells, func(c string) bool { return isValue(c) && c != "f" && c != "error" })
}

// findResultsHeader picks the widest row of headings that has figures under it, or that names a method and a cost.
func findResultsHeader(rows []grid.Row) (index, score int) {
	for i, r := range rows {
		next := i + 1 + slices.IndexFunc(rows[i+1:], func(r grid.Row) bool { return r.Extent() > 1 })
		if next == i || !isHeads(r) {
			continue
		}
		isLong := heads(r, role.isCost) && heads(r, func(r role) bool { return r == methodRole })
		hasFigures := !isHeads(rows[next]) && slices.ContainsFunc(rows[next].Cells, isFigure)
		if fit := min(r.Extent(), len(rows[next].Cells)); (isLong || hasFigures) && fit > max(score, 1) {
			index, score = i, fit
		}
	}
	return index, score
}

// upperHeader returns the row above the header if the two belong together, as methods over NI, NF and CPU do.
func (s *sheet) upperHeader() grid.Row {
	if len(s.above) == 0 {
		return grid.Row{}
	}
	upper, lower := s.above[len(s.above)-1], s.header.Filled()
	slices.Sort(lower)
	repeats := len(slices.Compact(lower)) < len(s.header.Filled())
	if upper.Extent() > 1 && (repeats || s.header.Cell(0) == "" && !heads(s.header, role.isLabel) && heads(upper, role.isLabel)) {
		return upper
	}
	return grid.Row{}
}

// A heading is what the header says of a column: whose it is and what it measures, as far as it says either.
type heading struct{ text, method, measure string }

func (s *sheet) headings() []heading {
	upper := s.upperHeader()
	list := make([]heading, max(upper.Extent(), s.header.Extent()))
	spanning := "" // a merged cell of the upper row
	for i := range list {
		top, bottom := upper.Cell(i), s.header.Cell(i)
		spanning = cmp.Or(top, spanning)
		switch both := spanning + " " + bottom; {
		case roleOf(top).isLabel():
			list[i], spanning = heading{text: top}, ""
		case bottom == "" || spanning == "" || roleOf(bottom).isLabel():
			list[i], spanning = splitHeading(cmp.Or(bottom, top)), ""
		case measuresIn(spanning) != nil:
			list[i] = heading{both, bottom, spanning}
		default:
			list[i] = heading{both, spanning, bottom}
		}
	}
	return list
}

// takeIndexNames moves into the header the row of its own in which pandas heads the labels.
func (s *sheet) takeIndexNames(rows []grid.Row) []grid.Row {
	if len(rows) < 2 || s.upperHeader().Cells == nil || slices.ContainsFunc(rows[0].Filled(), func(c string) bool { return !roleOf(c).isLabel() }) {
		return rows
	}
	copy(s.header.Cells, rows[0].Cells[:rows[0].Extent()])
	return rows[1:]
}

// unfold puts the right half of a table under the left, where a paper prints them side by side under the same headings.
func (s *sheet) unfold(rows []grid.Row) (whole []grid.Row) {
	list := s.headings()
	width := 1 + slices.Index(list[1:], list[0])
	if width < 2 || !roleOf(list[0].text).isLabel() || len(list)%width != 0 || !slices.Equal(list[width:], list[:len(list)-width]) {
		return rows
	}
	part := func(r grid.Row, from int) grid.Row {
		r.Cells = r.Cells[min(from, len(r.Cells)):min(from+width, len(r.Cells))]
		return r
	}
	if s.upperHeader().Cells != nil {
		s.above = []grid.Row{part(s.upperHeader(), 0)}
	}
	s.header = part(s.header, 0)
	for from := 0; from < len(list); from += width {
		for _, r := range rows {
			if r := part(r, from); r.Extent() > 0 {
				whole = append(whole, r)
			}
		}
	}
	return whole
}

// measuresIn reads a heading such as CPU, NI/NF/CPU or "iter (time)"; it returns nil for any other.
func measuresIn(head string) []role {
	if r := roleOf(head); r.isMeasure() {
		return []role{r}
	}
	var found []role
	for i, part := range partsOf(head) {
		switch r := roleOf(part); {
		case i == 1 && found[0] == secondsRole && (part == "s" || r == secondsRole): // the unit
		case r.isMeasure():
			found = append(found, r)
		case i > 0 && strings.Contains(head, "/"):
			found = append(found, detailRole)
		default:
			return nil
		}
	}
	return found
}

// splitHeading finds the method and the measure in fr_iterations, "FR (NI/NF/CPU)" or "time FR".
func splitHeading(head string) heading {
	const joints, longest = " _-.:/([\n", 120
	if roleOf(head) != unknown || len(head) > longest || len(measuresIn(head)) > 1 {
		return heading{text: head, measure: head}
	}
	// Each search meets the longest measure first.
	for i := 1; i < len(head); i++ {
		if method := strings.TrimRight(head[:i], joints); strings.IndexByte(joints, head[i]) >= 0 && measuresIn(head[i+1:]) != nil {
			return heading{head, method, head[i+1:]}
		}
	}
	for i := len(head) - 1; i > 0; i-- {
		if method := strings.Trim(head[i:], joints+")]"); strings.IndexByte(joints, head[i]) >= 0 && roleOf(head[:i]).isMeasure() {
			return heading{head, method, head[:i]}
		}
	}
	return heading{text: head}
}

// split makes a column of each figure in cells such as 47/18/93. A cell that is one failure stands for them all.
func (c *column) split(roles []role) ([]*column, error) {
	parts := make([]*column, len(roles))
	for i, r := range roles {
		parts[i] = &column{head: c.head, name: c.name, index: c.index, role: r, given: c.given, method: c.method}
	}
	for _, cell := range c.cells {
		texts := partsOf(cell)
		switch {
		case len(texts) == len(roles) && (!isFailure(cell) || strings.ContainsAny(cell, "0123456789")):
		case cell == "" || isFailure(cell):
			texts = slices.Repeat([]string{cell}, len(roles))
		case isFailure(texts[0]):
			texts = slices.Repeat(texts[:1], len(roles))
		default:
			return nil, fmt.Errorf("%s does not have the %d parts that the column %s has", textio.Quote(cell), len(roles), textio.Quote(c.name))
		}
		for i, text := range texts {
			parts[i].cells = append(parts[i].cells, text)
		}
	}
	return parts, nil
}

var exponentForm = textio.Pattern(`^\d\.\d+ ?\([-−+]\d+\)$`)

// unnamedParts deals with a cost whose cells hold more figures than its heading names. One in brackets is an aside,
// unless it has a sign, as the exponent in 1.5(-3) does.
func (c *column) unnamedParts(by string) ([]role, error) {
	at := slices.IndexFunc(c.cells, func(cell string) bool {
		return strings.ContainsAny(cell, "/(") && !isFailure(cell) && isNumeral(partsOf(cell)[0])
	})
	if at < 0 {
		return []role{c.role}, nil
	}
	cell := c.cells[at]
	if at := slices.IndexFunc(c.cells, exponentForm().MatchString); at >= 0 {
		return nil, fmt.Errorf("%s in the column %s may have an exponent in its brackets; write it like 1.5e-3", textio.Quote(c.cells[at]), textio.Quote(c.name))
	}
	if !strings.Contains(cell, "/") && (c.role != costRole || by == "" || by == "iterations") {
		return []role{c.role, ignored}, nil
	}
	example := append([]string{"iterations", "evals"}, slices.Repeat([]string{"ignore"}, len(cell))...)[:len(partsOf(cell))-1]
	return nil, fmt.Errorf("%s has several parts in a cell, as in %s; say what they are, in their order, as with %s",
		textio.Quote(c.name), textio.Quote(cell), flag(c.name, role(strings.Join(example, "/")+"/seconds")))
}
