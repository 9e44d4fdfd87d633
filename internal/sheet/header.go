package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// takeHeader finds the header among the rows above the first record. The next rows may show more columns than the first.
func (t *table) takeHeader(above []row, next ...row) {
	columns := len(t.first.Cells)
	for _, r := range next {
		if t.shapeOf(r).width == t.width && r.Cell(t.labelAt).Kind == t.first.Cell(t.labelAt).Kind {
			columns = max(columns, r.Extent())
		}
	}
	if n := len(above); n > 1 && t.ByGaps() && t.ofProblems() {
		above = append(above[:n-2:n-2], aligned(above[n-2], above[n-1], t.first.Extent())...)
	}
	h, top := t.nearestHeader(above, columns)
	if top < 0 {
		return
	}
	t.header, t.under = h, above[top+1:]
	switch lower := rowAt(t.under, 0); {
	case t.spans(rowAt(above, top-1), h):
		t.upper, top = above[top-1], top-1
	case lower.First() > t.labelAt && !isUnits(lower) && t.spans(h, lower):
		t.upper, t.header, t.under = h, lower, t.under[1:]
	}
	t.over, t.labelAt = rowAt(above, top-1), min(t.labelAt, t.header.First())
	isSetting := h.Extent() == 2 && t.over.Extent() == 2 && !h.Apart // such as Sample,BSA in a list
	t.labelled = t.ofProblems() || namesRows(h.Cell(t.labelAt).Text) && !isSetting
}

// nearestHeader goes up through the rows of words, and returns the nearest that has the least against it, with its place, or −1.
// It passes one record, since an odd row may begin a table.
func (t *table) nearestHeader(above []row, columns int) (header row, at int) {
	last, least := len(above)-1, 0
	at = -1
	for i, r := range slices.Backward(above) {
		isRecord, hasNeighbour := t.isRecord(r), i > 0 && !r.Apart
		outgrowsRows := !t.ByGaps() && !t.numbered && r.Extent() > columns
		if isRecord && (i < last || t.first.Apart || outgrowsRows) {
			break
		}
		isListed := !t.ofProblems() && hasNeighbour && t.isRecord(above[i-1])
		if h, ok := t.asHeader(r, columns); ok && (!isRecord || !isListed && t.mayHead(r, t.first)) {
			if against := howMany(isRecord, t.isComment(r)) + t.against(h, hasNeighbour); at < 0 || against < least {
				header, at, least = h, i, against
			}
		}
	}
	if at < 0 && last >= 0 && t.lacksHeadings(above[last]) {
		return above[last], last
	}
	return header, at
}

// against counts the signs that a row is prose, or only adds to a header right above it.
func (t *table) against(h row, hasNeighbour bool) int {
	isProse := h.has(func(c grid.Cell) bool { return isSentence(c.Text) })
	isUnknown := t.ofProblems() && !roleOf(h.label()).headsRows() && !t.isHeader(h)
	hasHoles := !t.ofProblems() && len(h.Filled()) < h.Extent()-h.First()
	isSpoiled := !t.ofProblems() && !t.numbered && h.has(func(c grid.Cell) bool { return badFigureForm().MatchString(c.Text) })
	lacksNames := h.First() > t.labelAt+1 || h.has(isGap) || h.label() == "#" && t.ByGaps()
	return howMany(isProse, isUnknown, lacksNames || hasNeighbour && (hasHoles || isUnits(h) || isSpoiled))
}

// badFigureForm spots what stands for a figure, and heads no column: <0.1, inf, "about 1.5".
var badFigureForm = textio.Pattern(`^(?:(?:[<>≤≥~≈]|[a-z]+\.? ) ?-?\d+[.,]\d+|[<>≤≥~≈] ?\d+|-?[iI]nf)$`)

// mayHead reports whether a record may rather be the header of the next, as "t,25,37" and "Problem,F,X" may.
func (t *table) mayHead(r, next row) bool {
	for i, c := range r.Cells {
		if !t.ofProblems() && isName(c) && next.Cell(i).IsFigure() && next.Extent() == r.Extent() && !next.Apart {
			return true
		}
	}
	return !r.has(grid.Cell.IsFigure) || t.ofProblems() && roleOf(r.label()).headsRows()
}

// namesRows spots a heading of data, under which 7 and "control" are both names.
func namesRows(head string) bool {
	return roleOf(head).is(problemRole, serialRole, groupRole) ||
		slices.Contains(strings.Fields("sample sampleid probe specimen well tube subject patient student site batch run trial item treatment dose"), fold(head))
}

// lacksHeadings spots a row of too few headings. It is still the header, so that the cells too many are reported.
func (t *table) lacksHeadings(r row) bool {
	return !t.ByGaps() && !t.ragged && !t.first.Apart && len(r.Filled()) > 1 && !t.isComment(r) && !r.has(grid.Cell.IsFigure)
}

// asHeader fits a row to the records' columns, and reports whether it has a heading for each.
func (t *table) asHeader(r row, columns int) (h row, ok bool) {
	h = t.fitted(r, columns)
	switch extent := h.Extent(); {
	case r.Err != nil, extent == 0, t.ByGaps() && h.label() == "|":
		return h, false
	case h.Cell(h.First()).IsFigure() && !t.ofProblems() && !numbersColumns(r), t.ofProblems() && t.isComment(r) && h.has(grid.Cell.IsFigure):
		return h, false
	case t.ragged:
		return h, t.headsSuite(h)
	case t.ByGaps() || t.isComment(r) && !t.ofProblems():
		return h, extent >= t.width && extent <= columns
	default:
		return h, extent >= t.width && (len(h.Filled()) > 1 || t.width-t.labelAt <= 2)
	}
}

// fitted joins "t" and "(s)", drops a lead such as # or Data:, and adds the blank that R and pandas print over the rows' names.
func (t *table) fitted(r row, columns int) row {
	h := r
	h.Cells = slices.Clone(r.Cells)
	if t.ByGaps() {
		h.Cells = h.Cells[:h.Extent()]
		for i := len(h.Cells) - 1; i > 0 && len(h.Cells) > columns; i-- {
			if name, unit := h.Cells[i-1].Text, h.Cells[i].Text; strings.IndexAny(unit, "([") == 0 && strings.IndexAny(name, "([#%") != 0 {
				h.Cells = slices.Replace(h.Cells, i-1, i+1, grid.Parse(name+" "+unit))
			}
		}
	}
	isLead := func(text string) bool {
		return text != "" && strings.Trim(text, "#%/") == "" || strings.HasSuffix(text, ":")
	}
	for len(h.Cells) > columns && h.Extent() > t.width && isLead(h.Cells[0].Text) {
		h.Cells = h.Cells[1:]
	}
	if name := strings.TrimLeft(h.Cell(0).Text, "#%/ "); name != "" && (t.isComment(r) || !t.ofProblems()) {
		h.Cells[0] = grid.Parse(name)
	}
	index := t.first.Cell(0)
	hasIndex := index.Kind == grid.Text || index.IsFigure() && (index.Value == 0 || index.Value == 1)
	if hasIndex && r.Indented && h.Extent() == t.first.Extent()-1 && t.Delimiter != "," {
		h.Cells = slices.Insert(h.Cells, 0, grid.Cell{})
	}
	return h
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

// aligned gives back the blanks that spaces lose, where methods stand over measures such as NI NF NI NF.
func aligned(upper, lower row, width int) []row {
	at := slices.IndexFunc(lower.Cells, func(c grid.Cell) bool { return measuresIn(c.Text) != nil })
	measures := lower.Cells[max(at, 0):lower.Extent()]
	methods := count(measures, func(c grid.Cell) bool { return c == measures[0] })
	labels, above := width-len(measures), upper.Extent()-methods
	if at < 0 || methods < 2 || len(measures)%methods != 0 || above < 0 || above+at != labels {
		return []row{upper, lower}
	}
	names := upper.Cells[above:]
	upper.Cells, lower.Cells = slices.Clone(upper.Cells[:above]), append(make([]grid.Cell, above), lower.Cells...)
	for k := range methods {
		upper.Set(labels+k*len(measures)/methods, names[k])
	}
	return []row{upper, lower}
}
