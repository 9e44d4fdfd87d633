package sheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// A form is what a reader looks for.
type form struct {
	Query
	isValue  func(grid.Cell) bool // a row with one of these is a record
	isHeader func(row) bool       // it knows a header by its headings; nil if they can be any words
	ragged   bool                 // a record may have any shape
}

// namesRows reports whether the table has a problem in each row, so that its first column may hold anything.
func (f form) namesRows() bool { return f.isHeader != nil }

func (f form) isRecord(r row) bool {
	hasValue := slices.ContainsFunc(r.Cells, grid.Cell.IsFigure) || slices.ContainsFunc(r.Cells, f.isValue) && !isNote(r)
	return hasValue && (!f.namesRows() || !f.isHeader(r))
}

// A row has its place among the rows that are not blank, from 1.
type row struct {
	grid.Row
	index int
}

func (r row) label() string { return r.Cell(r.First()).Text }

// rowsOf gives the rows of a cut on some lines.
func rowsOf(cut grid.Cut, from, to int) iter.Seq[row] {
	return func(yield func(row) bool) {
		index := 0
		for r := range cut.Rows {
			index++
			if r.Line > to || r.Line >= from && !yield(row{r, index}) {
				return
			}
		}
	}
}

// find returns the table of a file, or nil.
func (f form) find(s source) *table {
	var best *table
	var parts []string
	for _, cut := range s.cuts {
		t := f.longest(s, cut)
		if t == nil {
			continue
		}
		parts = append(parts, cut.Part)
		if best == nil || t.isBetterCut(best) {
			best = t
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

// knownColumns counts the columns of figures, and the headings that have a role.
func (t *table) knownColumns() int {
	known := count(t.header.Cells, func(c grid.Cell) bool { return t.namesRows() && roleOf(c.Text) != unknown })
	return known + count(t.figures, func(is bool) bool { return is })
}

// isBetterCut compares two ways to cut a file. Of two sheets the wider wins, and of two delimiters the one that
// gives more values. Spaces are in any text, so they must also give more rows than a true delimiter.
func (t *table) isBetterCut(other *table) bool {
	switch {
	case t.Part != "":
		return cmp.Or(cmp.Compare(t.weight(), other.weight()), cmp.Compare(t.header.Extent(), other.header.Extent())) > 0
	case t.ByGaps() && !other.ByGaps() && other.hasHeader() && other.width > 1 && t.length <= other.length+1 && !other.listsSettings():
		return false
	case t.ByGaps() && other.Delimiter == "|" && other.width > 1:
		return false
	}
	return t.score()*t.knownColumns() > other.score()*other.knownColumns()
}

func (t *table) score() int { return t.length * t.weight() }

// listsSettings reports whether the block may be names with their values.
func (t *table) listsSettings() bool {
	return !t.figures[t.labelAt] && (t.width-t.labelAt == 2 || !t.hasHeader()) && !t.ragged
}

// weight lets a table win over a somewhat longer list of settings, and over a block that has no header.
func (t *table) weight() int {
	namesProblems := slices.ContainsFunc(t.header.Cells, func(c grid.Cell) bool { return roleOf(c.Text).isLabel() })
	switch {
	case t.width == 1 && strings.Contains(t.header.label(), ","): // 1,2 under t,y is two numbers
		return 1
	case t.namesRows() && namesProblems:
		return 48
	case t.listsSettings() && t.hasHeader():
		return 3
	case t.listsSettings():
		return 1
	case t.hasHeader():
		return 24
	}
	return 8
}

// longest finds the longest block that begins in a cut's first rows.
func (f form) longest(s source, cut grid.Cut) (best *table) {
	const searched, searchedCells = 5000, 200_000
	var rows []row
	cells := 0
	for r := range rowsOf(cut, s.from, s.to) {
		rows, cells = append(rows, r), cells+len(r.Cells)
		if len(rows) == searched || cells > searchedCells && len(rows) > mostHeld {
			break
		}
	}
	var second *table
	for from, i := 0, 0; i < len(rows); i++ {
		t := &table{form: f, source: s, Cut: cut}
		if t.isComment(rows[i]) || !f.isRecord(rows[i]) || !t.beginAt(rows[max(from, i-mostHeld):i], rows[i:]) {
			continue
		}
		t.last = rows[i]
		for r := range t.block(slices.Values(rows[i:]), func(row) {}) {
			t.last = r
			if !t.ByGaps() || r.Extent() == cmp.Or(t.header.Extent(), t.width) {
				t.length++
			}
		}
		i += t.last.index - rows[i].index
		from = i + 1
		if !t.hasHeader() && s.from > 1 {
			t.borrowHeader()
		}
		switch {
		case f.namesRows() && !t.hasHeader() && !f.Transpose:
		case best == nil || t.score() > best.score():
			best, second = t, best
		case second == nil || t.score() > second.score():
			second = t
		}
	}
	if second != nil && second.hasHeader() && second.last.index > second.first.index {
		best.rival = second
	}
	return best
}

// borrowHeader lets lines that were picked from a table keep its header.
func (t *table) borrowHeader() {
	var words []row
	for r := range rowsOf(t.Cut, 0, t.from-1) {
		if t.isComment(r) || !t.isRecord(r) {
			words = append(words[max(0, len(words)-mostHeld):], r)
		}
	}
	t.takeHeader(words)
}

// transposed returns the table whose rows are this one's columns. They are numbered as lines.
func (t *table) transposed() *table {
	rows := slices.DeleteFunc([]row{t.upper, t.header}, func(r row) bool { return r.Cells == nil })
	rows = slices.AppendSeq(rows, t.block(rowsOf(t.Cut, t.from, t.to), t.leaveOut))
	var turned []grid.Row
	for i, r := range rows {
		for j, c := range r.Cells[:r.Extent()] {
			if j == len(turned) {
				turned = append(turned, grid.Row{Line: j + 1})
			}
			if j == t.labelAt && r.index == t.header.index && roleOf(c.Text) == methodRole {
				c = grid.Parse("problem") // the corner now heads the other side
			}
			turned[j].Cells = append(append(turned[j].Cells, make([]grid.Cell, i-len(turned[j].Cells))...), c)
		}
	}
	turned = slices.DeleteFunc(turned, func(r grid.Row) bool { return r.Extent() == 0 })
	f := t.form
	f.Transpose = false
	found := f.find(source{name: t.name + " (transposed)", to: len(t.header.Cells) + t.width + len(turned), cuts: []grid.Cut{{Rows: slices.Values(turned)}}})
	if found != nil {
		found.notes, found.Delimiter = t.leftOutNotes(), t.Delimiter
		if t.ByGaps() {
			found.Delimiter = ""
		}
	}
	return found
}

func count[T any](list []T, test func(T) bool) (n int) {
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}
