package sheet

import (
	"fmt"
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

	upper, header row   // the header may have two rows, or none
	under         []row // what stands between it and the first record, such as units
	first, last   row   // last is only the last that the search saw

	// The shape.
	width   int
	figures []bool // which columns hold values
	spaced  bool   // every row is set apart, which then means nothing
	labelAt int    // the first column that holds anything

	length int      // in rows
	rival  *table   // the next longest
	parts  []string // the file's other sheets or tabulars

	leftOut []omission
	notes   []string
}

func (t *table) hasHeader() bool { return t.header.Cells != nil }

// beginAt takes the shape from the first records, and reports whether the very first is a row of that table.
func (t *table) beginAt(above, rows []row) bool {
	const sampled = 9
	var extents []int
	lead := make([]int, len(rows[0].Cells))
	t.first, t.labelAt = rows[0], rows[0].First()
	t.spaced = len(rows) > 2 && rows[0].Apart && rows[1].Apart && rows[2].Apart
	for i, r := range rows[:min(len(rows), sampled)] {
		if i > 0 && (r.Apart && !t.spaced || t.isComment(r) || !t.isRecord(r)) {
			break
		}
		extents, t.labelAt = append(extents, r.Extent()), min(t.labelAt, r.First())
		lead = append(lead, make([]int, max(0, len(r.Cells)-len(lead)))...)
		for j, c := range r.Cells {
			if c.IsFigure() || t.namesRows() && !t.ragged && t.isValue(c) {
				lead[j]++
			} else if c.Kind == grid.Text && !isGap(c) {
				lead[j]--
			}
		}
	}
	slices.Sort(extents)
	t.width = extents[(len(extents)-1)/2]
	if t.ByGaps() { // a blank cell leaves no trace
		t.width = extents[len(extents)/2]
	}
	for _, n := range lead {
		t.figures = append(t.figures, n > 0)
	}
	t.takeHeader(above)
	if !t.hasHeader() && len(above) > 0 && !t.ByGaps() && !t.ragged && !t.first.Apart {
		// A row of too few headings is still the header, so that the cells too many are reported.
		if r := above[len(above)-1]; len(r.Filled()) > 1 && !t.isComment(r) && !slices.ContainsFunc(r.Cells, grid.Cell.IsFigure) {
			t.header = r
		}
	}
	readsAsHeader := !slices.ContainsFunc(t.first.Cells, grid.Cell.IsFigure) || t.namesRows() && roleOf(t.first.label()).headsRows()
	return t.fits(t.first, false) && (t.hasHeader() || !readsAsHeader)
}

// fits reports whether a record has the table's shape. One that is set apart has to match it more closely.
func (t *table) fits(r row, apart bool) bool {
	values, misplaced := 0, 0
	for i, c := range r.Cells {
		switch wanted := i < len(t.figures) && t.figures[i]; {
		case c.IsFigure(), wanted && t.isValue(c):
			values++
		case wanted && c.Kind == grid.Text:
			misplaced++
		}
	}
	extent, lead := r.Extent(), r.Cell(r.First())
	labelled := lead.Kind == grid.Text && !(t.figures[t.labelAt] && (t.isValue(lead) || textio.IsDigit(lead.Text[0])))
	switch {
	case labelled && (apart || strings.HasSuffix(lead.Text, ":")) && isNote(r):
		return false
	case t.ragged:
		return true
	case !t.namesRows() && t.listsSettings() && r.Cell(t.labelAt).IsFigure() && (apart || !t.hasHeader()):
		return false // figures after a list of settings
	case t.ByGaps() && extent != t.width:
		return t.hasHeader() && !apart && 2*values+1 >= extent && labelled != t.figures[t.labelAt]
	case !t.hasHeader():
		return misplaced == 0 && extent <= len(t.figures)
	case labelled && t.figures[t.labelAt] && (apart || !t.takesAnyLabel()):
		return values > misplaced && extent >= t.width
	case labelled && extent < t.width && (apart && extent <= t.labelAt+2 && !t.isMarked(grid.Cell{}) || isNote(r)):
		return false // a setting or a footnote
	}
	return !apart || t.Delimiter == "" || extent <= max(t.width, t.header.Extent())
}

func (t *table) takesAnyLabel() bool {
	head := fold(t.header.Cell(t.labelAt).Text)
	return t.namesRows() || !t.figures[t.labelAt] || head == "sample" || roleOf(head).is(problemRole, serialRole, groupRole)
}

// mostHeld is how many records of another shape may interrupt a table.
const mostHeld = 50

// block gives the table's rows. Those of another shape are held, and are the table's only if it goes on after them.
func (t *table) block(rows iter.Seq[row], leaveOut func(row)) iter.Seq[row] {
	return func(yield func(row) bool) {
		var held []row
		kept, misfits, apart, ended := 0, 0, false, false
		release := func(goesOn bool) bool {
			joined := !ended // nothing has been left out since the last row
			for _, r := range held {
				switch {
				case t.isHeading(r):
				case (goesOn || joined) && t.isFaultyRow(r, goesOn):
					if !yield(r) {
						return false
					}
				default:
					joined = false
					leaveOut(r)
				}
			}
			held, misfits, apart = held[:0], 0, false
			return true
		}
		for r := range rows {
			switch {
			case r.index == t.header.index, r.index == t.upper.index:
				continue
			case ended, t.isComment(r), r.index < t.first.index && (!t.hasHeader() || r.index < t.header.index):
				leaveOut(r)
				continue
			}
			apart = apart || r.Apart && kept > 0 && !t.spaced
			isRecord := r.index >= t.first.index && t.isRecord(r) && !t.isHeading(r)
			ended = isRecord && kept > 0 && len(held) > 0 && (misfits > mostHeld || t.endsBefore(held, r, apart || kept == 1))
			if isRecord && !ended && t.fits(r, apart) {
				kept++
				if !release(true) || !yield(r) {
					return
				}
				continue
			}
			held = append(held, r)
			if isRecord {
				misfits++
			}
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
	case !next.hasHeader() || t.isRecord(h) && !t.isHeading(h) || t.width == 1 && !apart && !t.ragged:
		return false
	case t.isHeading(h): // the next page, unless it has a title and begins again
		for i, c := range r.Cells {
			if isLabel := i == t.labelAt || !t.isValue(c) || roleOf(t.header.Cell(i).Text).isLabel(); isLabel && c != t.first.Cell(i) {
				return false
			}
		}
		if slices.ContainsFunc(held, func(r row) bool { return !t.isHeading(r) }) {
			return true
		}
		t.note("The table in %s begins again on line %d; to read it only up to there, give %s#1-%d.", t.name, h.Line, t.place(), h.Line-1)
		return false
	}
	changesShape := h.Extent() != t.header.Extent() || r.Cell(t.labelAt).IsFigure() != t.figures[t.labelAt]
	return apart || changesShape || h.label() == t.header.label() || t.namesRows() && t.isHeader(h)
}

// isFaultyRow tells a row of the table that has a bad cell or a gap, which its reader must see, from prose and settings.
func (t *table) isFaultyRow(r row, goesOn bool) bool {
	extent := r.Extent()
	switch {
	case r.Err != nil:
		return true
	case r.index < t.first.index && (isUnits(r) || t.namesRows() && t.isHeader(r)), isNote(r):
		return false
	case t.isRecord(r):
		return goesOn && (extent == t.width || r.Cell(r.First()).IsFigure())
	case t.width == 1:
		return goesOn
	case !t.takesAnyLabel() || r.Apart && !goesOn || t.ByGaps() && extent != t.width:
		return false
	}
	return len(r.Filled()) > 1 || !strings.ContainsAny(r.label(), " :") || t.isMarked(grid.Cell{})
}

// isHeading spots the header's rows where they come again.
func (t *table) isHeading(r row) bool {
	repeats := func(h row) bool {
		return h.Cells != nil && strings.EqualFold(r.label(), h.label()) && slices.EqualFunc(r.Filled(), h.Filled(), strings.EqualFold)
	}
	return r.Cell(0).Kind != grid.Number && (repeats(t.header) || repeats(t.upper))
}

// isComment spots a # line or a Markdown fence, but leaves alone a column headed # or #iter and a problem #3.
func (t *table) isComment(r row) bool {
	text := r.Cell(0).Text
	if r.Cell(0).Kind != grid.Text || r.Err != nil {
		return false
	}
	rest, hashed := strings.CutPrefix(text, "#")
	switch {
	case !hashed:
		return strings.HasPrefix(text, "```") || strings.HasPrefix(text, "//") || text[0] == '%' && !t.namesRows()
	case r.Extent() == 1 || t.ByGaps() && rest == "":
		return true
	case rest != "" && textio.IsDigit(rest[0]):
		return !t.namesRows() && len(t.figures) > 0 && t.figures[0]
	}
	return rest != "" && roleOf(rest) == unknown || slices.ContainsFunc(r.Cells, grid.Cell.IsFigure)
}

var noteForm = textio.Pattern(`^(?:[*†‡]|(?i:notes?|source|legend|key|exported|generated|printed|page|end)\b|\S+ (?:means|denotes|indicates|marks) |\S+ ?[:=] \pL+|(?:\S+ +){4,}\pL+\.$)`)

func isNote(r row) bool {
	text := r.label()
	if first := r.Cell(r.First() + 1).Text; first == "means" || first == "denotes" { // cut at its spaces
		return true
	}
	isFormula := strings.ContainsAny(strings.TrimLeft(text, "*"), "^*+") || strings.Contains(text, "=") && strings.ContainsAny(text, "(²")
	return noteForm().MatchString(text) && !isFormula
}

// body gives the table's rows, without summaries, and reports those whose cells cannot be matched to the header's.
func (t *table) body(width int, bad *faults) iter.Seq[row] {
	return func(yield func(row) bool) {
		beside := 0
		for r := range t.withoutSummaries(t.block(rowsOf(t.Cut, t.from, t.to), t.leaveOut)) {
			extent := r.Extent()
			// No delimiter inside a cell can have pushed a cell past a blank one, nor any in a workbook.
			isRemark := !t.namesRows() && r.Cell(width).Kind == grid.Text && r.Cell(width-1).Kind != grid.Text && r.Cell(0).Kind != grid.Text
			if extent > width && (r.Cell(width).Kind == grid.Blank || t.text == "" && t.Part != "" || isRemark) {
				r.Cells, beside = r.Cells[:width], beside+1
				extent = r.Extent()
			}
			switch {
			case r.Err != nil:
				bad.add(r.Line, r.Err)
			case extent == 0:
			case t.ByGaps() && extent < width && !t.namesRows():
				t.leaveOut(r) // nothing shows which cell is missing
			case t.ByGaps() && extent != width:
				bad.add(r.Line, fmt.Errorf("the spaces cut this row into %d cells but the header into %d; part the columns with commas or tabs", extent, width))
			case extent > width && t.Delimiter == "":
				bad.add(r.Line, fmt.Errorf("the row has %d cells but the header has %d; give each column a heading", extent, width))
			case extent > width:
				bad.add(r.Line, fmt.Errorf("the row has %d cells but the header has %d; put quotes around a cell that holds %q", extent, width, t.Delimiter))
			case !yield(r):
				return
			}
		}
		if beside > 0 {
			t.note("Left out of %s: the cells to the right of the last heading.", t.name)
		}
	}
}
