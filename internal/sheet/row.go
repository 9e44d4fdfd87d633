package sheet

import (
	"iter"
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

func (r row) label() string { return r.Cell(r.First()).Text }

func (r row) has(test func(grid.Cell) bool) bool { return slices.ContainsFunc(r.Cells, test) }

// isRecord reports whether a row holds a value, and is no header, comment or note.
func (t *table) isRecord(r row) bool {
	hasValue := r.has(grid.Cell.IsFigure) || r.has(t.isValue) && !t.isNote(r) && (t.ofProblems() || !isUnits(r))
	if !hasValue || t.isComment(r) || t.repeatsHeader(r) {
		return false
	}
	return !t.ofProblems() || !t.isHeader(r)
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
		return strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "//") || rest[0] == '%' && !t.ofProblems()
	case r.Extent() == 1, rest == "" && t.ByGaps():
		return true
	case rest != "" && textio.IsDigit(rest[0]):
		return !t.ofProblems() && t.numbered
	default:
		return rest != "" && roleOf(rest) == unknown || r.has(grid.Cell.IsFigure)
	}
}

var noteForm = textio.Pattern(`^(?:[*†‡]|(?i:notes?|source|legend|key|exported|generated|printed|page|end)\b|\S+ (?:means|denotes|indicates|marks) |\S+ ?[:=] \pL+|(?:\S+ +){4,}\pL+\.$)`)

// isNote spots a footnote.
func (t *table) isNote(r row) bool {
	text := r.label()
	if t.ByGaps() {
		text = strings.Join(r.Filled(), " ")
	}
	isFormula := strings.ContainsAny(strings.TrimLeft(text, "*"), "^*+") || strings.Contains(text, "=") && strings.ContainsAny(text, "(²")
	return noteForm().MatchString(text) && !isFormula
}

// isUnits spots a row such as s, mV or [min], [°C].
func isUnits(r row) bool {
	isUnit := func(text string) bool { return grid.IsUnit(text) || strings.IndexAny(text, "([") == 0 || text == "-" }
	isLongUnit := func(text string) bool { return len(text) > 1 && isUnit(text) }
	cells := r.Filled()
	return grid.SecondsIn(r.label()) > 0 || 2*count(cells, isUnit) > len(cells) || len(cells) > 2 && slices.ContainsFunc(cells, isLongUnit)
}
