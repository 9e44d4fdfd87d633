package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// takeHeader picks, of the rows that can head the records, the nearest that has the least against it.
func (t *table) takeHeader(above []row) {
	at, least := -1, 0
	for i, r := range slices.Backward(above) {
		h, ok := t.asHeader(r)
		if !ok {
			continue
		}
		const manyWords, grave = 6, 2
		isProse := h.has(func(c grid.Cell) bool { return strings.Count(c.Text, " ") >= manyWords })
		headsProblems := t.ofProblems() && roleOf(h.label()).headsRows()
		hasFigures := h.has(grid.Cell.IsFigure) && !headsProblems
		saysLittle := isUnits(h) && i > 0 && !r.Apart || h.First() > t.labelAt+1 || h.has(isGap)
		isUnknown := t.ofProblems() && !t.isHeader(h)
		against := grave*howMany(isProse, hasFigures, t.isComment(r)) + howMany(isProse, saysLittle, isUnknown)
		if at < 0 || against < least {
			t.header, at, least = h, i, against
		}
	}
	switch last := len(above) - 1; {
	case at < 0:
		if last >= 0 && t.lacksHeadings(above[last]) {
			t.header = above[last]
		}
		return
	case at > 0 && t.spans(above[at-1], t.header):
		t.upper = above[at-1]
	case at < last && !t.ByGaps() && above[at+1].First() > t.labelAt && !isUnits(above[at+1]) && t.spans(t.header, above[at+1]):
		t.upper, t.header, at = t.header, above[at+1], at+1
	}
	t.under = above[at+1:]
}

// lacksHeadings spots a row of too few headings. It is still the header, so that the cells too many are reported.
func (t *table) lacksHeadings(r row) bool {
	return !t.ByGaps() && !t.ragged && !t.first.Apart && len(r.Filled()) > 1 && !t.isComment(r) && !r.has(grid.Cell.IsFigure)
}

// asHeader fits a row to the records' width, and reports whether it has a heading for each column.
func (t *table) asHeader(r row) (h row, ok bool) {
	h = r
	h.Cells = slices.Clone(r.Cells)
	columns := max(t.width, len(t.first.Cells)) // the last may be blank
	if t.ByGaps() {
		h.Cells, columns = h.Cells[:h.Extent()], t.width
		for i := len(h.Cells) - 1; i > 0 && len(h.Cells) > columns; i-- {
			if text := h.Cells[i].Text; strings.IndexAny(text, "([") == 0 && strings.IndexAny(h.Cells[i-1].Text, "([#%") != 0 { // the unit in "t (s)"
				h.Cells = slices.Replace(h.Cells, i-1, i+1, grid.Parse(h.Cells[i-1].Text+" "+text))
			}
		}
	}
	// A label such as # or Data: heads no column.
	isLabel := func(text string) bool {
		return text != "" && strings.Trim(text, "#%/") == "" || strings.HasSuffix(text, ":")
	}
	for len(h.Cells) > columns && h.Extent() > t.width && isLabel(h.Cells[0].Text) {
		h.Cells = h.Cells[1:]
	}
	if name := strings.TrimLeft(h.Cell(0).Text, "#%/ "); name != "" && (t.isComment(r) || !t.ofProblems()) {
		h.Cells[0] = grid.Parse(name)
	}
	// R and pandas print no heading over the rows' names or numbers. Their header is indented or quoted.
	lead := t.first.Cell(0)
	hasIndex := lead.Kind == grid.Text || lead.Text == "0" || lead.Text == "1"
	if h.Extent() == t.width-1 && r.Indented && hasIndex && t.Delimiter != "," {
		h.Cells = slices.Insert(h.Cells, 0, grid.Cell{})
	}
	switch extent := h.Extent(); {
	case r.Err != nil, extent == 0, h.Cell(h.First()).IsFigure() && !t.ofProblems():
		return h, false
	case t.ragged:
		return h, t.isHeader(h) && (!t.ByGaps() || extent > 1)
	case t.ByGaps() || t.isComment(r) && !t.ofProblems():
		return h, extent >= t.width && extent <= columns
	default:
		return h, extent >= t.width && (len(h.Filled()) > 1 || t.width-t.labelAt <= 2)
	}
}

// spans reports whether two rows make one header of results, as methods over NI, NF and CPU do.
func (t *table) spans(upper, lower row) bool {
	if !t.ofProblems() || t.ragged || t.isComment(upper) || upper.Extent() < 2 || slices.Equal(upper.Filled(), lower.Filled()) {
		return false
	}
	heads, below := lower.Filled(), lower.Cell(upper.First())
	repeats := len(slices.Compact(slices.Sorted(slices.Values(heads)))) < len(heads)
	isOpenBelow := below.Kind == grid.Blank && !roleOf(lower.label()).isLabel() || below.Text == upper.label()
	return repeats || roleOf(upper.label()).isLabel() && isOpenBelow
}

// namesTwoColumns spots a header such as x,y, under which 1,2 is two numbers.
func namesTwoColumns(header string) bool {
	left, right, ok := strings.Cut(strings.TrimRight(header, ","), ",")
	return ok && !strings.ContainsAny(strings.TrimSpace(left)+strings.TrimSpace(right), " ,")
}
