package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A row has its place among the rows that are not blank, from 1.
type row struct {
	grid.Row
	index int
}

func (r row) label() string { return r.Cell(r.First()).Text }

func (r row) has(test func(grid.Cell) bool) bool { return slices.ContainsFunc(r.Cells, test) }

// rowAt returns a row with no cells if there is none at that place.
func rowAt(rows []row, i int) row {
	if i < 0 || i >= len(rows) {
		return row{}
	}
	return rows[i]
}

// A shape is what the rows of a table have in common. The first row sets it.
type shape struct {
	labelAt  int  // the first column that holds anything
	width    int  // the cells up to the last value; words after it are remarks, which a row may lack
	values   int  // how many of them are values
	numbered bool // a row begins with a figure
	labelled bool // the first column only names the rows, so words and figures may mix in it
}

func (t *table) shapeOf(r row) shape {
	s := shape{labelAt: r.First(), numbered: !isName(r.Cell(r.First()))}
	for i, c := range r.Cells {
		if t.isValue(c) {
			s.width, s.values = i+1, s.values+1
		}
	}
	return s
}

// hasValuesOf reports whether two shapes have their values alike, but for one in the first column.
func (s shape) hasValuesOf(other shape) bool {
	return s.width == other.width && other.values+1 >= s.values
}

func isName(c grid.Cell) bool { return c.Kind == grid.Text && !isGap(c) }

// isNamed reports whether a row begins with a word. Among figures, one that begins with a digit is rather a slip.
func (t *table) isNamed(r row) bool {
	c := r.Cell(t.labelAt)
	return isName(c) && (!t.numbered || !textio.IsDigit(c.Text[0]))
}

// beginsOtherwise reports whether a row begins with a word among figures, or with a figure among words. A gap suits both.
func (t *table) beginsOtherwise(r row) bool {
	c := r.Cell(t.labelAt)
	return t.isNamed(r) == t.numbered && (t.numbered || !t.hasHeader() || c.Kind != grid.Blank && !isGap(c))
}

// isRecord reports whether a row holds a value, and is no header or comment. Any other row is one of words.
func (t *table) isRecord(r row) bool {
	switch {
	case t.isComment(r), t.repeatsHeader(r), t.ofProblems() && t.isHeader(r), !t.ofProblems() && numbersColumns(r):
		return false
	case t.ragged:
		return !t.isFootnote(r)
	}
	return r.has(grid.Cell.IsFigure) || slices.ContainsFunc(r.Cells[r.First()+1:], t.isValue) && (t.ofProblems() || !isUnits(r))
}

// numbersColumns spots the first line ",0,1,2", which pandas writes over columns that have no names.
func numbersColumns(r row) bool {
	return r.Line == 1 && r.First() == 1 && r.Cell(1).Text == "0" && (len(r.Cells) == 2 || (&column{cells: r.Cells[1:]}).numbersRows())
}

// hasShape reports whether a row is a record like the first. One that a blank line sets apart must be more so.
func (t *table) hasShape(r row, apart bool) bool {
	if !t.isRecord(r) {
		return false
	}
	named, extent := t.isNamed(r), r.Extent()
	if !t.labelled && t.beginsOtherwise(r) { // as a setting does among figures
		if its := t.shapeOf(r); apart || !t.hasHeader() || min(t.values, its.values) < 2 || !t.hasValuesOf(its) {
			return false
		}
	}
	switch {
	case t.ragged:
		isSetting := apart && extent == t.labelAt+2 && t.IsFunc != nil && !slices.ContainsFunc(r.Filled(), t.IsFunc)
		return !isSetting && (!t.ByGaps() || extent == t.header.Extent())
	case !t.hasHeader() && !t.ByGaps() && t.numbered && !apart && len(r.Cells) == len(t.first.Cells): // blanks keep their places
		return true
	case t.ByGaps() || !t.hasHeader():
		return extent == t.first.Extent() || t.shapeOf(r).width == t.width && t.shapeOf(r).values >= t.values
	case named && extent < t.width && extent <= t.labelAt+2: // a setting, unless it has blanks where its other cells would be
		return !apart && (len(r.Cells) >= t.width || t.Delimiter == "")
	}
	return !apart || extent <= max(t.first.Extent(), t.header.Extent())
}

// isOddRow tells, among the rows of another shape, one that has a bad cell or a gap, which its reader must see, from
// prose and settings. It stands inside the table, or else right under its end, perhaps alone.
func (t *table) isOddRow(r row, inside, alone bool) bool {
	isRecord, extent := t.isRecord(r), r.Extent()
	switch {
	case r.Err != nil, isRecord && !t.isNamed(r):
		return true
	case r.index < t.first.index && (isUnits(r) || t.ofProblems() && t.isHeader(r)):
		return false
	case t.ragged:
		return !t.isFootnote(r)
	case t.width == 1:
		return inside
	case t.numbered && !t.labelled:
		mayBeLast := t.hasHeader() && extent <= t.header.Extent() && tallyOf(r.label()) == ordinary && !isTitle(r)
		return (inside || mayBeLast) && isRecord && t.hasValuesOf(t.shapeOf(r))
	case t.ByGaps() && extent != t.first.Extent():
		values := t.shapeOf(r).values
		return isRecord && 2*values+1 >= extent && values+1 >= t.values
	case extent >= t.width, t.isMarked(grid.Cell{}):
		return !isSentence(r.label())
	}
	return !isTitle(r) && (inside || alone)
}

func isTitle(r row) bool {
	return len(r.Filled()) == 1 && strings.Contains(r.label(), " ") || strings.Contains(r.label(), ":") || isSentence(r.label())
}

func isSentence(text string) bool {
	const manyWords = 5
	return strings.Count(text, " ") >= manyWords
}

func (t *table) repeatsHeader(r row) bool {
	repeats := func(h row) bool {
		return h.Cells != nil && strings.EqualFold(r.label(), h.label()) && slices.EqualFunc(r.Filled(), h.Filled(), strings.EqualFold)
	}
	return r.Cell(0).Kind != grid.Number && (repeats(t.header) || repeats(t.upper))
}

// isComment spots a # line or a Markdown fence, but leaves alone a column headed # or #iter and a problem #3.
func (t *table) isComment(r row) bool {
	if r.Cell(0).Kind != grid.Text || r.Err != nil {
		return false
	}
	switch rest, hashed := strings.CutPrefix(r.label(), "#"); {
	case !hashed:
		isShare := (!t.numbered || t.labelled) && r.Cell(1).IsFigure() && (!t.ByGaps() || beginsWithShare(r)) // % fat, or %5
		return strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "//") || rest[0] == '%' && !t.ofProblems() && !isShare
	case r.Extent() == 1, rest == "" && t.ByGaps():
		return true
	case rest != "" && textio.IsDigit(rest[0]):
		return t.numbered && !t.labelled
	default:
		return rest != "" && roleOf(rest) == unknown || r.has(grid.Cell.IsFigure)
	}
}

// beginsWithShare spots a label such as %5, as Turkish writes 5%.
func beginsWithShare(r row) bool {
	rest, ok := strings.CutPrefix(r.Cell(0).Text, "%")
	return ok && grid.Parse(rest).IsFigure()
}

// isUnits spots a row such as s, mV or [min], [°C] or int, float. In a row of three or more, one unit after the first is enough.
func isUnits(r row) bool {
	cells := r.Filled()
	isUnit := func(text string) bool {
		return grid.IsUnit(text) || strings.IndexAny(text, "([<") == 0 || slices.Contains([]string{"-", "int", "float", "double"}, text)
	}
	return grid.SecondsIn(r.label()) > 0 || 2*count(cells, isUnit) > len(cells) || len(cells) > 2 && slices.ContainsFunc(cells[1:], isUnit)
}
