package sheet

import (
	"cmp"
	"slices"

	"cglab/internal/sheet/grid"
)

// A form is what a reader looks for.
type form struct {
	Query
	isValue  func(grid.Cell) bool // what may stand in place of a figure
	isHeader func(row) bool       // it knows a header by its headings; nil if they can be any words
	ragged   bool                 // a row may have any shape, so only a known header makes a table
}

// ofProblems reports whether the table has a problem in each row, as results and suites do.
func (f form) ofProblems() bool { return f.isHeader != nil }

// find returns the table of a file, or nil.
func (f form) find(s source) (best *table) {
	var parts []string
	for _, cut := range s.cuts {
		if t := f.longest(s, cut); t != nil {
			parts = append(parts, cut.Part)
			if best == nil || t.isBetterCut(best) {
				best = t
			}
		}
	}
	if best == nil {
		return nil
	}
	best.parts = slices.DeleteFunc(parts, func(part string) bool { return part == best.Part })
	if f.Transpose {
		return best.transposed()
	}
	return best
}

// isBetterCut compares two ways to cut a file. Of two sheets the wider wins, and of two delimiters the one that
// gives more values. Spaces are in any text, so they must also give more rows than a true delimiter.
func (t *table) isBetterCut(other *table) bool {
	isDelimited := !other.ByGaps() && other.hasHeader() && other.width > 1 && (other.Delimiter == "|" || !other.listsSettings())
	switch {
	case t.Part != "":
		return cmp.Or(cmp.Compare(t.weight(), other.weight()), cmp.Compare(t.header.Extent(), other.header.Extent())) > 0
	case t.ByGaps() && isDelimited && t.length <= other.length+1:
		return false
	}
	return t.values*t.weight() > other.values*other.weight()
}

// weight lets a table win over a somewhat longer list of settings, or block that has no header.
func (t *table) weight() int {
	weight := 8
	switch {
	case t.ofProblems() && t.header.has(func(c grid.Cell) bool { return roleOf(c.Text).isLabel() }):
		weight = 16
	case t.listsSettings(), t.width == 1 && t.Delimiter != "," && namesTwoColumns(t.header.label()):
		weight = 1
	}
	if t.hasHeader() {
		weight *= 3
	}
	return weight
}

// longest finds the longest block that begins in a cut's first rows.
func (f form) longest(s source, cut grid.Cut) *table {
	const searched, searchedCells = 5000, 200_000
	var rows []row
	cells := 0
	for r := range rowsOf(cut, s.from, s.to) {
		rows, cells = append(rows, r), cells+len(r.Cells)
		if len(rows) == searched || cells > searchedCells && len(rows) > mostHeld {
			break
		}
	}
	var blocks []*table
	for from, i := 0, 0; i < len(rows); i++ {
		t := &table{form: f, source: s, Cut: cut}
		if !t.beginAt(rows[max(from, i-mostHeld):i], rows[i:]) {
			continue
		}
		for r := range t.block(slices.Values(rows[i:]), func(row) {}) {
			t.last = r
			if !t.ByGaps() || r.Extent() == cmp.Or(t.header.Extent(), t.width) {
				t.length, t.values = t.length+1, t.values+count(r.Cells, t.isValue)
			}
		}
		i += t.last.index - t.first.index
		from = i + 1
		if !t.hasHeader() && blocks == nil && s.from > 1 {
			t.borrowHeader()
		}
		if t.hasHeader() || !f.ofProblems() || f.Transpose {
			blocks = append(blocks, t)
		}
	}
	slices.SortStableFunc(blocks, func(a, b *table) int { return b.length*b.weight() - a.length*a.weight() })
	if len(blocks) > 1 && blocks[1].hasHeader() && blocks[1].length > 1 && !blocks[1].listsSettings() {
		blocks[0].rival = blocks[1]
	}
	return first(blocks)
}

// borrowHeader lets lines that were picked from a table keep its header.
func (t *table) borrowHeader() {
	var words []row
	for r := range rowsOf(t.Cut, 0, t.from-1) {
		if !t.isRecord(r) {
			words = append(words[max(0, len(words)-mostHeld):], r)
		}
	}
	t.takeHeader(words)
}

// transposed returns the table whose rows are this one's columns. They are numbered as lines.
func (t *table) transposed() *table {
	if roleOf(t.header.label()) == methodRole { // the corner now heads the other side
		t.header.Cells[t.header.First()] = grid.Parse("problem")
	}
	rows := slices.DeleteFunc([]row{t.upper, t.header}, func(r row) bool { return r.Cells == nil })
	var turned []grid.Row
	for i, r := range slices.AppendSeq(rows, t.block(rowsOf(t.Cut, t.from, t.to), t.leaveOut)) {
		for j, c := range r.Cells {
			if j == len(turned) {
				turned = append(turned, grid.Row{Line: j + 1})
			}
			turned[j].Set(i, c)
		}
	}
	s := source{name: t.name + " (transposed)", to: len(turned)}
	s.cuts = []grid.Cut{{Rows: slices.Values(slices.DeleteFunc(turned, func(r grid.Row) bool { return r.Extent() == 0 }))}}
	t.Transpose = false
	found := t.find(s)
	if found != nil {
		found.notes = t.leftOutNotes()
		if !t.ByGaps() {
			found.Delimiter = t.Delimiter // it tells of the decimal mark
		}
	}
	return found
}
