package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// takeHeader looks through the rows of words above the first record, and takes the nearest that has the least against it.
// The next rows may show more columns than the first.
func (t *table) takeHeader(above []row, next ...row) {
	columns := max(t.first.Extent(), len(t.first.Cells)) // the last may be blank
	for _, r := range next {
		if t.shapeOf(r).width == t.width && r.Cell(t.labelAt).Kind == t.first.Cell(t.labelAt).Kind {
			columns = max(columns, r.Extent())
		}
	}
	if n := len(above); n > 1 && t.ByGaps() && t.ofProblems() {
		above = append(above[:n-2:n-2], aligned(above[n-2], above[n-1], t.first.Extent())...)
	}
	at, least := -1, 0
	for i, r := range slices.Backward(above) {
		isRecord := t.isRecord(r)
		mayBeFirst := i == len(above)-1 && !t.first.Apart && (t.ByGaps() || t.numbered || r.Extent() <= columns) // one odd row may begin a table
		if isRecord && !mayBeFirst {
			break
		}
		h, ok := t.asHeader(r, columns)
		followsRecord := i > 0 && !r.Apart && t.isRecord(above[i-1])
		if !ok || isRecord && (followsRecord && !t.ofProblems() || !t.mayHead(r, t.first)) {
			continue
		}
		isProse := h.has(func(c grid.Cell) bool { return isSentence(c.Text) })
		hasHoles := !t.ofProblems() && len(h.Filled()) < h.Extent()-h.First()
		saysLittle := (isUnits(h) || hasHoles) && i > 0 && !r.Apart || h.First() > t.labelAt+1 || h.has(isGap) || h.label() == "#" && t.isComment(r)
		isUnknown := t.ofProblems() && !roleOf(h.label()).headsRows() && !t.isHeader(h)
		if against := howMany(isRecord, isProse, saysLittle, isUnknown, t.isComment(r)); at < 0 || against < least {
			t.header, at, least = h, i, against
		}
	}
	if last := len(above) - 1; at < 0 && last >= 0 && t.lacksHeadings(above[last]) {
		t.header, at = above[last], last
	} else if at < 0 {
		return
	}
	top := at
	switch {
	case at > 0 && t.spans(above[at-1], t.header):
		t.upper, top = above[at-1], at-1
	case at+1 < len(above) && above[at+1].First() > t.labelAt && !isUnits(above[at+1]) && t.spans(t.header, above[at+1]):
		t.upper, t.header, at = t.header, above[at+1], at+1
	}
	var over row
	if top > 0 {
		over = above[top-1]
	}
	t.title, t.under, t.labelAt = strings.Join(over.Filled(), " "), above[at+1:], min(t.labelAt, t.header.First())
	isSetting := t.header.Extent() == 2 && over.Extent() == 2 && !t.header.Apart // such as Sample,BSA in a list
	t.labelled = t.ofProblems() || namesRows(t.header.Cell(t.labelAt).Text) && !isSetting
}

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

// asHeader fits a row to the records' width, and reports whether it has a heading for each column.
func (t *table) asHeader(r row, columns int) (h row, ok bool) {
	h = r
	h.Cells = slices.Clone(r.Cells)
	if t.ByGaps() {
		h.Cells = h.Cells[:h.Extent()]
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
	hasIndex := lead.Kind == grid.Text || lead.IsFigure() && (lead.Value == 0 || lead.Value == 1)
	if h.Extent() == t.first.Extent()-1 && r.Indented && hasIndex && t.Delimiter != "," {
		h.Cells = slices.Insert(h.Cells, 0, grid.Cell{})
	}
	switch extent := h.Extent(); {
	case r.Err != nil, extent == 0, t.ByGaps() && h.label() == "|", h.Cell(h.First()).IsFigure() && !t.ofProblems():
		return h, false
	case t.ragged:
		headsFuncs := extent > 1 && extent >= t.first.Extent() && !t.isComment(r) && !t.isFunc(h.label()) && t.isFunc(t.first.label())
		return h, (t.isHeader(h) || headsFuncs) && (!t.ByGaps() || extent > 1)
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
