package sheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A table is a block of rows that have the same shape, under the nearest row that can be its header.
type table struct {
	form
	source
	grid.Cut
	remarks

	upper, header row   // the header may have two rows, or none
	under         []row // what stands between it and the first record, such as units
	first, last   row   // last is only the last that the search saw

	// The shape.
	width    int
	labelAt  int  // the first column that holds anything
	numbered bool // that column holds figures
	spaced   bool // every row is set apart, which then means nothing

	length, values int      // how many rows and values the search saw
	rival          *table   // the next longest
	parts          []string // the file's other sheets or tabulars
}

func (t *table) hasHeader() bool { return t.header.Cells != nil }

// listsSettings reports whether the block may be names with their values.
func (t *table) listsSettings() bool {
	return !t.numbered && !t.ragged && (t.width-t.labelAt == 2 || !t.hasHeader())
}

// takesNames reports whether a word may label a row.
func (t *table) takesNames() bool {
	head := t.header.Cell(t.labelAt).Text
	return t.ofProblems() || !t.numbered || fold(head) == "sample" || fold(head) == "well" || roleOf(head).is(problemRole, serialRole, groupRole)
}

// beginAt takes the shape of most of the first records, and reports whether the very first is a row of that table.
func (t *table) beginAt(above, rows []row) bool {
	const sampled = 9
	if !t.isRecord(rows[0]) {
		return false
	}
	t.first, t.last, t.labelAt = rows[0], rows[0], rows[0].First()
	t.spaced = len(rows) > 2 && rows[0].Apart && rows[1].Apart && rows[2].Apart
	sample := rows[:1:1]
	for _, r := range rows[1:min(len(rows), sampled)] {
		if r.Apart && !t.spaced || !t.isRecord(r) {
			break
		}
		sample, t.labelAt = append(sample, r), min(t.labelAt, r.First())
	}
	slices.SortFunc(sample, func(a, b row) int { return a.Extent() - b.Extent() })
	t.width = sample[(len(sample)-1)/2].Extent()
	if t.ByGaps() { // a blank cell leaves no trace
		t.width = sample[len(sample)/2].Extent()
	}
	t.numbered = 2*count(sample, t.isNamed) < len(sample)
	t.takeHeader(above)
	mayBeHeader := !t.first.has(grid.Cell.IsFigure) || t.ofProblems() && roleOf(t.first.label()).headsRows()
	return t.fits(t.first, false) && (t.hasHeader() || !mayBeHeader)
}

// isNamed reports whether a row begins with a word. Among figures, one that begins with a digit is rather a slip.
func (t *table) isNamed(r row) bool {
	c := r.Cell(t.labelAt)
	return c.Kind == grid.Text && !isGap(c) && (!t.numbered || !textio.IsDigit(c.Text[0]))
}

// fits reports whether a record has the table's shape. One that is set apart has to match it more closely.
func (t *table) fits(r row, apart bool) bool {
	extent, named := r.Extent(), t.isNamed(r)
	isWider := t.Delimiter != "" && extent > max(t.width, t.header.Extent())
	switch {
	case named && (apart || extent < t.width || strings.HasSuffix(r.label(), ":")) && t.isNote(r):
		return false
	case t.ragged:
		return true
	case t.ByGaps() && extent != t.width:
		return t.hasHeader() && !apart && 2*count(r.Cells, t.isValue)+1 >= extent && named != t.numbered
	case !t.hasHeader():
		return named != t.numbered && extent <= max(t.width, len(t.first.Cells))
	case !named: // after a list of settings, figures begin the table itself
		return !apart || t.ofProblems() || !t.listsSettings() && !isWider
	case t.numbered && (apart || !t.takesNames()): // a setting has one value
		return extent >= t.width && count(r.Cells, t.isValue) > 1
	}
	isSetting := extent < t.width && extent <= t.labelAt+2 && !t.isMarked(grid.Cell{})
	return !apart || !isSetting && !isWider
}

// mostHeld is how many rows of another shape may interrupt a table.
const mostHeld = 50

// block gives the table's rows. Those of another shape are held, until it is known whether the table goes on after them.
func (t *table) block(rows iter.Seq[row], leaveOut func(row)) iter.Seq[row] {
	return func(yield func(row) bool) {
		var held []row
		kept, misfits, apart, ended := 0, 0, false, false
		release := func(goesOn bool) bool {
			adjoins := !ended
			for _, r := range held {
				if t.repeatsHeader(r) {
					continue
				}
				adjoins = adjoins && !r.Apart && misfits <= 1
				if adjoins = (goesOn || adjoins) && t.isOddRow(r, goesOn); !adjoins {
					leaveOut(r)
				} else if !yield(r) {
					return false
				}
			}
			held, misfits, apart = held[:0], 0, false
			return true
		}
		for r := range rows {
			switch {
			case r.index == t.header.index, r.index == t.upper.index:
				continue
			case ended, t.isComment(r), r.index < cmp.Or(t.header.index, t.first.index):
				leaveOut(r)
				continue
			}
			apart = apart || r.Apart && kept > 0 && !t.spaced
			if r.index >= t.first.index && t.isRecord(r) {
				ended = kept > 0 && len(held) > 0 && (misfits > mostHeld || t.endsBefore(held, r, apart || kept == 1))
				if !ended && t.fits(r, apart) {
					if apart && t.listsSettings() && t.notes == nil { // nothing tells such rows from settings
						t.note("The rows of %s from line %d on are read too; if they are settings, give %s#1-%d.", t.name, r.Line, t.place(), r.Line-1)
					}
					if kept++; len(held) > 0 && !release(true) || !yield(r) {
						return
					}
					apart = false
					continue
				}
				misfits++
			}
			held = append(held, r)
		}
		release(false)
	}
}

// endsBefore reports whether a record begins another table, whose header is among the rows that are held.
func (t *table) endsBefore(held []row, r row, apart bool) bool {
	next := &table{form: t.form, Cut: t.Cut, first: r, width: r.Extent()}
	next.takeHeader(held[max(0, len(held)-mostHeld):])
	h := next.header
	switch {
	case !next.hasHeader() || t.isRecord(h) || t.width == 1 && !apart && !t.ragged:
		return false
	case !t.repeatsHeader(h): // or else it is a remark of as many cells as a row
		changesShape := h.Extent() != t.header.Extent() || t.isNamed(r) == t.numbered
		return apart || changesShape || h.label() == t.header.label() || t.ofProblems() && t.isHeader(h)
	}
	// The same header begins the next page, unless the labels begin again.
	for i, c := range r.Cells {
		if isLabel := i == t.labelAt || !t.isValue(c) || roleOf(h.Cell(i).Text).isLabel(); isLabel && c != t.first.Cell(i) {
			return false
		}
	}
	hasTitle := count(held, t.repeatsHeader) < len(held)
	if !hasTitle && t.notes == nil { // once is enough
		t.note("The table in %s begins again on line %d; to read it only up to there, give %s#1-%d.", t.name, h.Line, t.place(), h.Line-1)
	}
	return hasTitle
}

// isOddRow tells a row of the table that has a name, a bad cell or a gap, which its reader must see, from prose and settings.
func (t *table) isOddRow(r row, goesOn bool) bool {
	switch {
	case r.Err != nil:
		return true
	case t.isNote(r), r.index < t.first.index && (isUnits(r) || t.ofProblems() && t.isHeader(r)):
		return false
	case t.isRecord(r) && !goesOn:
		isRow := r.Extent() == t.width && t.hasHeader() && !strings.HasSuffix(r.label(), ":")
		if isRow && tallyOf(r.label()) == ordinary {
			t.note("Line %d of %s (%s) is read as a row; if it is none, give %s.", r.Line, t.name, textio.Quote(r.label()), flag(r.label(), ignored))
		}
		return isRow
	case t.isRecord(r):
		return r.Extent() == t.width || r.Cell(r.First()).IsFigure()
	case t.width == 1:
		return goesOn
	case !t.takesNames(), t.ByGaps() && r.Extent() != t.width:
		return false
	}
	isTitle := len(r.Filled()) == 1 && strings.ContainsAny(r.label(), " :")
	return !isTitle || t.isMarked(grid.Cell{})
}

// body gives the table's rows, without summaries, and refuses those whose cells cannot be matched to the header's.
func (t *table) body(width int) iter.Seq[row] {
	return func(yield func(row) bool) {
		beside := false
		for r := range t.withoutSummaries(t.block(rowsOf(t.Cut, t.from, t.to), t.leaveOut)) {
			if r.Extent() > width && t.standsBeside(r, width) {
				r.Cells, beside = r.Cells[:width], true
			}
			switch extent := r.Extent(); {
			case r.Err != nil:
				t.refuse(r.Line, "%w", r.Err)
			case extent == 0:
			case t.ByGaps() && extent < width && !t.ofProblems():
				t.leaveOut(r) // nothing shows which cell is missing
			case t.ByGaps() && extent != width:
				t.refuse(r.Line, "the spaces cut this row into %d cells but the header into %d; part the columns with commas or tabs", extent, width)
			case extent > width:
				t.refuse(r.Line, "the row has %d cells but the header has %d; give each column a heading, and put quotes around a cell that holds a delimiter", extent, width)
			case !yield(r):
				return
			}
		}
		if beside {
			t.note("Left out of %s: the cells to the right of the last heading.", t.name)
		}
	}
}

// standsBeside reports whether the cells past the header are remarks, which no stray delimiter can have pushed there.
func (t *table) standsBeside(r row, width int) bool {
	isRemark := !t.ofProblems() && r.Cell(width).Kind == grid.Text && r.Cell(width-1).Kind != grid.Text && !t.isNamed(r)
	return isRemark || r.Cell(width).Kind == grid.Blank || t.text == "" && t.Part != ""
}
