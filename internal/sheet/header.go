package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// takeHeader picks the nearest row that can head the records. A row of words comes before one
// of units or prose, and that before a comment or a row with figures in it.
func (t *table) takeHeader(above []row) {
	at, best := -1, 0
	for i, r := range slices.Backward(above) {
		h, ok := t.asHeader(r)
		if !ok && i > 0 && r.First() > 0 && above[i-1].Extent() >= t.width && !t.ragged { // the shorter row of two
			h, ok = r, !t.ByGaps() && len(r.Filled()) > 1 && t.namesRows()
		}
		rank := 4
		switch {
		case !ok || t.ragged && !t.isHeader(h):
			continue
		case t.isComment(r) && isUnits(h), isProse(h):
			rank = 1
		case t.isComment(r), slices.ContainsFunc(h.Cells, grid.Cell.IsFigure) && !(t.namesRows() && roleOf(h.label()).headsRows()):
			rank = 2
		case t.namesRows() && (t.isHeader(h) || h.First() > t.labelAt && !isUnits(h)):
			rank = 5
		case isUnits(h) && i > 0 && !r.Apart, h.First() > t.labelAt+1, slices.ContainsFunc(h.Cells, isGap):
			rank = 3
		}
		if rank > best {
			t.header, at, best = h, i, rank
		}
	}
	if at < 0 {
		return
	}
	t.under = above[at+1:]
	if at > 0 && t.namesRows() && !t.ragged && !t.isComment(above[at-1]) && spans(above[at-1], t.header) {
		t.upper = above[at-1]
	}
}

// asHeader fits a row to the records' width, and reports whether it has a heading for each column.
func (t *table) asHeader(r row) (h row, ok bool) {
	if r.Err != nil {
		return h, false
	}
	h = r
	h.Cells = slices.Clone(r.Cells[:r.Extent()])
	if t.ByGaps() {
		for i := len(h.Cells) - 1; i > 0 && len(h.Cells) > t.width; i-- {
			if text := h.Cells[i].Text; strings.IndexAny(text, "([") == 0 && strings.IndexAny(h.Cells[i-1].Text, "([#%") != 0 { // the unit in "t (s)"
				h.Cells = slices.Replace(h.Cells, i-1, i+1, grid.Parse(h.Cells[i-1].Text+" "+text))
			}
		}
	}
	// A label such as # or Data: heads no column.
	isLabel := func(text string) bool {
		return text != "" && strings.Trim(text, "#%/") == "" || strings.HasSuffix(text, ":")
	}
	columns := t.width
	if !t.ByGaps() {
		columns = max(columns, len(t.first.Cells)-(len(r.Cells)-len(h.Cells))) // the last may be blank
	}
	for len(h.Cells) > columns && isLabel(h.Cells[0].Text) {
		h.Cells = h.Cells[1:]
	}
	if name := strings.TrimLeft(h.Cell(0).Text, "#%/ "); name != "" && (t.isComment(r) || !t.namesRows()) {
		h.Cells[0] = grid.Parse(name)
	}
	// R and pandas print no heading over the rows' names or numbers. Their header is indented or quoted.
	first := t.first.Cell(0)
	namedOrNumbered := first.Kind == grid.Text || first.Text == "0" || first.Text == "1"
	if len(h.Cells) == t.width-1 && r.Indented && namedOrNumbered && t.Delimiter != "," {
		h.Cells = slices.Insert(h.Cells, 0, grid.Cell{})
	}
	h.Cells = append(h.Cells, r.Cells[r.Extent():]...)
	switch extent := h.Extent(); {
	case extent == 0 || h.Cell(h.First()).IsFigure() && !t.namesRows():
		return h, false
	case t.ragged && (!t.ByGaps() || extent > 1):
		return h, true
	case t.ByGaps() || t.isComment(r) && !t.namesRows():
		return h, extent == t.width
	default:
		return h, extent >= t.width && (len(h.Filled()) > 1 || t.width-t.labelAt <= 2)
	}
}

// spans reports whether two rows make one header, as methods over NI, NF and CPU do.
func spans(upper, lower row) bool {
	heads := lower.Filled()
	slices.Sort(heads)
	repeats := len(slices.Compact(heads)) < len(lower.Filled())
	at := upper.First()
	sharesLabel := roleOf(upper.label()).isLabel() && (lower.Cell(at).Kind == grid.Blank && !roleOf(lower.label()).isLabel() || lower.Cell(at) == upper.Cell(at))
	return upper.Extent() > 1 && !slices.Equal(upper.Filled(), lower.Filled()) && (repeats || sharesLabel)
}

// isUnits spots a row such as s, mV or [min], [°C].
func isUnits(r row) bool {
	isUnit := func(text string) bool { return grid.IsUnit(text) || strings.IndexAny(text, "([") == 0 || text == "-" }
	cells := r.Filled()
	isLongUnit := func(text string) bool { return len(text) > 1 && isUnit(text) }
	return grid.SecondsIn(r.label()) > 0 || 2*count(cells, isUnit) > len(cells) || len(cells) > 2 && slices.ContainsFunc(cells, isLongUnit)
}

func isProse(r row) bool {
	const manyWords = 6
	return slices.ContainsFunc(r.Filled(), func(text string) bool { return strings.Count(text, " ") >= manyWords })
}
