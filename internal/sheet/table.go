package sheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// A table is a block of rows that have the same shape, under the nearest row that can be its header.
type table struct {
	form
	source
	grid.Cut
	shape
	remarks

	over          row   // right above the header, such as a title
	upper, header row   // the header may have two rows, or none
	under         []row // what stands between it and the first record, such as units
	first, last   row   // last is only the last that the search saw
	spaced        bool  // every row is set apart, which then means nothing

	tail   tail
	length int      // how many rows of its shape the search saw
	rival  *table   // the next longest
	parts  []string // the file's other sheets or tabulars
}

func (t *table) hasHeader() bool { return t.header.Cells != nil }

// holdsPairs reports whether each row is a name and a value, as settings are.
func (t *table) holdsPairs() bool {
	return !t.numbered && !t.ragged && (t.first.Extent()-t.labelAt == 2 || t.ByGaps() && t.values == 1 || !t.hasHeader())
}

// mostHeld is how many rows of another shape may interrupt a table.
const mostHeld = 50

// A standing is what a row is to a table.
type standing uint8

const (
	regular standing = iota // it has the table's shape
	odd                     // it is a row, though of another shape
	outside
	beyond // it comes after the table has ended
)

// standings sorts a file's rows. Those of another shape are held, until it is known whether the table goes on after them.
func (t *table) standings(rows iter.Seq[row]) iter.Seq2[row, standing] {
	return func(yield func(row, standing) bool) {
		var held []row
		top, apart, ended := cmp.Or(t.header.index, t.first.index), false, false
		for r := range rows {
			its := regular
			switch {
			case r.index == t.header.index, r.index == t.upper.index:
				continue
			case ended:
				its = beyond
			case r.index < top, t.isComment(r):
				its = outside
			default:
				apart = apart || r.Apart && r.index > t.first.index && !t.spaced
				if r.index < t.first.index || !t.hasShape(r, apart) {
					held = append(held, r)
					continue
				}
				if r.index > t.first.index && (apart || len(held) > 0) && t.endsBefore(held, r, apart) {
					its, ended = beyond, true
				}
				if len(held) > 0 && !t.release(held, its, yield) {
					return
				}
				held, apart = held[:0], false
			}
			if !yield(r, its) {
				return
			}
		}
		t.release(held, outside, yield)
	}
}

// release gives the rows that were held, now that the standing of what follows them is known.
func (t *table) release(held []row, next standing, yield func(row, standing) bool) bool {
	inside := next == regular
	adjoins, alone := next != beyond, len(held) == 1 || len(held) > 1 && held[1].Apart
	for _, r := range held {
		if t.repeatsHeader(r) {
			continue
		}
		adjoins = (inside || adjoins && !r.Apart) && t.isOddRow(r, inside, alone)
		if adjoins && !yield(r, odd) || !adjoins && !yield(r, outside) {
			return false
		}
	}
	return true
}

// endsBefore reports whether a record begins another table, whose header is among the rows that are held.
func (t *table) endsBefore(held []row, r row, apart bool) bool {
	next := &table{form: t.form, Cut: t.Cut, shape: t.shapeOf(r), first: r}
	next.takeHeader(held[max(0, len(held)-mostHeld):])
	h := next.header
	switch {
	case apart && len(held) > mostHeld:
		return true
	case !next.hasHeader() || t.width == 1 && !apart && !t.ragged:
		return false
	case !t.repeatsHeader(h): // it may be a remark of as many cells as a row
		isLikeARow := h.Extent() == t.header.Extent() && next.numbered == t.numbered && h.label() != t.header.label()
		followsOneRow := held[0].index == t.first.index+1 && len(slices.Compact(h.Filled())) > 1
		return apart || !isLikeARow || followsOneRow || t.ofProblems() && t.isHeader(h)
	case !t.repeatsLabels(r): // the same header begins the next page
		return false
	case count(held, t.repeatsHeader) == len(held):
		t.noteEnd(h.Line, "The table in %s begins again on line %d")
		return false
	}
	return true // under a title of its own
}

// repeatsLabels reports whether a row names what the first one does.
func (t *table) repeatsLabels(r row) bool {
	for i, c := range r.Cells {
		if isLabel := i == t.labelAt || !t.isValue(c) || roleOf(t.header.Cell(i).Text).isLabel(); isLabel && c != t.first.Cell(i) {
			return false
		}
	}
	return true
}

// rows gives the table's rows, and leaves out the file's others.
func (t *table) rows(yield func(row) bool) {
	for r, its := range t.standings(t.rowsOf(t.Cut)) {
		if its >= outside {
			t.leaveOut(r)
		} else if !yield(r) {
			return
		}
	}
}

// body gives the table's rows, without summaries, and refuses those whose cells cannot be matched to the header's.
func (t *table) body(width int) iter.Seq[row] {
	return func(yield func(row) bool) {
		beside := false
		for r := range t.withoutSummaries(t.rows) {
			if r.Extent() > width && t.standsBeside(r, width) {
				r.Cells, beside = r.Cells[:width], true
			}
			if r.Apart && r.index > t.first.index && !t.spaced && t.holdsPairs() {
				t.noteEnd(r.Line, "The rows of %s from line %d on are read too, though they may be settings")
			}
			t.watchEnd(r)
			switch extent := r.Extent(); {
			case r.Err != nil:
				t.refuse(r.Line, "%w", r.Err)
			case extent == 0:
			case t.ByGaps() && extent < t.width && !t.ofProblems():
				t.leaveOut(r) // nothing shows which cell is missing
			case t.ByGaps() && (extent > width || extent < width && t.mayLackCell(r)):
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

// A tail is the last rows of a table, where they begin otherwise than those above: with words under figures, or with a blank.
type tail struct {
	line     int
	hasBlank bool // a label above was blank, so one more is no surprise
}

func (t *table) watchEnd(r row) {
	label := r.Cell(t.labelAt)
	isBlank := label.Kind == grid.Blank
	isWords := t.numbered && isName(label) && (t.isNamed(r) || strings.ContainsAny(label.Text, " /")) // 95% CI is no slip
	switch isFirstBlank := isBlank && !t.tail.hasBlank; {
	case !isWords && !isFirstBlank:
		t.tail.line = 0
	case t.tail.line == 0:
		t.tail.line = r.Line
	}
	t.tail.hasBlank = t.tail.hasBlank || isBlank
}

func (t *table) noteTail() {
	if t.tail.line > 0 && !t.ragged {
		t.noteEnd(t.tail.line, "The rows of %s from line %d on are read too, though they do not begin like those above")
	}
}

// mayLackCell reports whether a short row may lack another cell than its last ones. Spaces do not show which.
func (t *table) mayLackCell(r row) bool {
	if t.ragged {
		return r.Extent() > 1 || !t.isFunc(r.label()) || roleOf(t.header.label()) != funcRole
	}
	return t.shapeOf(r).width != t.width
}

// standsBeside reports whether the cells past the header are remarks, which no stray delimiter can have pushed there.
func (t *table) standsBeside(r row, width int) bool {
	isRemark := !t.ofProblems() && r.Cell(width).Kind == grid.Text && r.Cell(width-1).Kind != grid.Text && !t.isNamed(r)
	for at := t.labelAt + 2; at < width && t.hasHeader(); at++ { // an empty column may part the table from what stands beside it
		isRemark = isRemark || t.header.Cell(at).Kind == grid.Blank && r.Cell(at).Kind == grid.Blank
	}
	return isRemark || r.Cell(width).Kind == grid.Blank || t.text == "" && t.Part != ""
}
