package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A heading is what the header says of a column: whose it is and what it measures, as far as it says either.
type heading struct{ text, method, measure string }

// headings reads the header of a table of results.
func (t *table) headings() []heading {
	list := make([]heading, max(t.upper.Extent(), t.header.Extent()))
	spanning := "" // a merged cell of the upper row
	for i := range list {
		top, bottom := t.upper.Cell(i).Text, t.header.Cell(i).Text
		spanning = cmp.Or(top, spanning)
		for _, r := range t.under {
			switch below := r.Cell(i).Text; {
			case roleOf(below).isLabel() && t.upper.Cells != nil && !t.isComment(r): // pandas heads the labels in a row of their own
				top = below
			case grid.SecondsIn(strings.Trim(below, "([])")) > 0:
				bottom += " (" + strings.Trim(below, "([])") + ")"
			}
		}
		switch both := spanning + " " + bottom; {
		case roleOf(top).isLabel():
			list[i], spanning = heading{text: top}, ""
		case bottom == "" || spanning == "" || bottom == top || roleOf(bottom).isLabel():
			list[i], spanning = splitHeading(cmp.Or(bottom, top)), ""
		case measuresIn(spanning) != nil && measuresIn(bottom) == nil, roleOf(spanning).isCost():
			list[i] = heading{both, bottom, spanning}
		default:
			list[i] = heading{both, spanning, bottom}
		}
	}
	return list
}

// unfold puts the right half of a table under the left, where a paper prints them side by side under the same headings.
func unfold(list []heading, rows []row) (_ []heading, whole []row) {
	width := 1 + slices.Index(list[1:], list[0])
	if width < 2 || !roleOf(list[0].text).isLabel() || !slices.Equal(list[width:], list[:len(list)-width]) {
		return list, rows
	}
	for from := 0; from < len(list); from += width {
		for _, r := range rows {
			if r.Cells = r.Cells[min(from, len(r.Cells)):min(from+width, len(r.Cells))]; r.Extent() > 0 {
				whole = append(whole, r)
			}
		}
	}
	return list[:width], whole
}

// measuresIn reads a heading such as CPU, NI/NF/CPU or "iter (time)"; it returns nil for any other.
func measuresIn(head string) (found []role) {
	if r := roleOf(strings.TrimSuffix(head, ")")); r.isMeasure() {
		return []role{r}
	}
	for i, part := range partsOf(head) {
		switch r := roleOf(part); {
		case i > 0 && found[len(found)-1] == secondsRole && (grid.SecondsIn(part) > 0 || r == secondsRole): // the unit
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

// splitHeading finds the method and the measure in fr_iterations, "FR (NI/NF/CPU)", "time FR" or "FR (ms)".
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
	if method, seconds := timeUnitIn(head); seconds > 0 && strings.ContainsAny(head, "([") {
		return heading{head, method, "time"}
	}
	return heading{text: head}
}

// split makes a column of each figure in cells such as 47/18/93. A cell that is one failure stands for them all.
func (c *column) split(roles []role) ([]*column, error) {
	parts := make([]*column, len(roles))
	for i, r := range roles {
		part := *c
		part.role, part.cells, parts[i] = r, nil, &part
	}
	for _, cell := range c.cells {
		texts := partsOf(cell.Text)
		switch {
		case len(texts) == len(roles) && (!isFailure(cell) || strings.ContainsAny(cell.Text, "0123456789")):
		case cell.Kind == grid.Blank || isFailure(cell):
			texts = slices.Repeat([]string{cell.Text}, len(roles))
		case isFailure(grid.Parse(texts[0])):
			texts = slices.Repeat(texts[:1], len(roles))
		default:
			return nil, fmt.Errorf("%s does not have the %d parts that the column %s has", textio.Quote(cell.Text), len(roles), textio.Quote(c.name))
		}
		for i, text := range texts {
			parts[i].cells = append(parts[i].cells, grid.Parse(text))
		}
	}
	return parts, nil
}

// unnamedParts deals with a cost whose cells hold more figures than its heading names. They are as in a column that
// the user has explained. Else one in brackets is an aside, unless it has a sign, as the exponent in 1.5(-3) does.
func (t *resultTable) unnamedParts(c *column) ([]role, error) {
	at := slices.IndexFunc(c.cells, func(cell grid.Cell) bool {
		return strings.ContainsAny(cell.Text, "/(") && grid.Parse(partsOf(cell.Text)[0]).IsFigure()
	})
	if at < 0 {
		return []role{c.role}, nil
	}
	text := c.cells[at].Text
	parts := partsOf(text)
	for _, other := range t.columns {
		if other.given != nil && len(other.given.parts) == len(parts) {
			return other.given.parts, nil
		}
	}
	hasExponent := func(cell grid.Cell) bool {
		_, aside, _ := strings.Cut(textio.ASCIINumber(cell.Text), "(")
		return strings.Contains(cell.Text, ".") && strings.IndexAny(aside, "+-") == 0 && isWhole(grid.Parse(strings.TrimSuffix(aside, ")")))
	}
	switch at := slices.IndexFunc(c.cells, hasExponent); {
	case at >= 0:
		return nil, fmt.Errorf("%s in the column %s may have an exponent in its brackets; write it like 1.5e-3", textio.Quote(c.cells[at].Text), textio.Quote(c.name))
	case !strings.Contains(text, "/") && (c.role != costRole || t.By == "" || t.By == "iterations"):
		return []role{c.role, ignored}, nil
	}
	return nil, fmt.Errorf("%s has several parts in a cell, as in %s; name them in their order with %s, where each ROLE is iterations, evals, f-evals, g-evals, seconds or ignore",
		textio.Quote(c.name), textio.Quote(text), flag(c.name, role("ROLE"+strings.Repeat("/ROLE", len(parts)-1))))
}
