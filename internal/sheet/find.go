package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
)

// A form is what a reader looks for.
type form struct {
	Query
	isValue  func(grid.Cell) bool // what may stand in place of a figure
	isHeader func(row) bool       // it knows a header by its headings; nil if they can be any words
	ragged   bool                 // a row may have any shape, so only a known header makes a table
	keepsAll bool                 // no row is a summary
}

// ofProblems reports whether the table has a problem in each row, as results and suites do.
func (f form) ofProblems() bool { return f.isHeader != nil }

// find returns the table of a file, or nil.
func (f form) find(s source) (best *table) {
	var parts []string
	for _, cut := range s.cuts {
		if t := f.longest(s, cut); t != nil {
			parts = append(parts, cut.Part)
			if best == nil || slices.Compare(t.merits(), best.merits()) > 0 {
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

// size is the table's length, weighted: a list of settings counts for an eighth, and each sign of the right table trebles it.
func (t *table) size() int {
	size := t.length
	if !t.listsSettings() {
		size *= 8
	}
	namesProblems := t.ofProblems() && t.header.has(func(c grid.Cell) bool { return roleOf(c.Text).isLabel() })
	for range howMany(t.hasHeader(), namesProblems, t.namesCost()) {
		size *= 3
	}
	return size
}

func (t *table) listsSettings() bool {
	return t.holdsPairs() && (!t.labelled || t.ofProblems() && !t.isHeader(t.header))
}

// namesCost reports whether the table's title or sheet names the cost that is asked for. A summary of the methods may too.
func (t *table) namesCost() bool {
	isCost := func(word string) bool { return slices.ContainsFunc(costRoles[t.By], roleOf(word).isAmong) }
	return roleOf(t.header.label()) != methodRole && slices.ContainsFunc(wordsOf(strings.Join(append(t.over.Filled(), t.Part), " ")), isCost)
}

// merits ranks the ways to cut a file: sheets by their width, and delimiters by the table that they give.
func (t *table) merits() []int {
	if t.Part != "" {
		return []int{t.size() / t.length, t.header.Extent()}
	}
	strays := count(t.under, func(r row) bool { return !isUnits(r) && !t.isRecord(r) })
	if t.ragged && t.first.Extent() > t.header.Extent() { // the bars of |x| part nothing
		strays++
	}
	isDelimited := !t.ByGaps() && len(t.header.Filled()) > 1 && strays == 0 // it counts double, since spaces are in any text
	return []int{t.size() * (1 + howMany(isDelimited)), -strays, 2*t.values - len(t.first.Filled())}
}

// longest finds the longest block that begins in a cut's first rows. Each record that no block has yet begins one.
func (f form) longest(s source, cut grid.Cut) *table {
	const searched, searchedCells = 5000, 200_000
	var rows []row
	cells := 0
	for r := range s.rowsOf(cut) {
		rows, cells = append(rows, r), cells+len(r.Cells)
		if len(rows) == searched || cells > searchedCells && len(rows) > mostHeld {
			break
		}
	}
	var blocks []*table
	taken := make([]bool, len(rows))
	for i := range rows {
		if taken[i] {
			continue
		}
		t := &table{form: f, source: s, Cut: cut}
		if !t.beginAt(rows[max(0, i-mostHeld):i], rows[i:]) {
			continue
		}
		for _, r := range t.measure(rows[i:]) {
			taken[r.index-rows[0].index] = true
		}
		if t.hasHeader() || !f.ofProblems() || f.Transpose {
			blocks = append(blocks, t)
		}
	}
	slices.SortStableFunc(blocks, func(a, b *table) int { return b.size() - a.size() })
	if len(blocks) > 1 && blocks[1].hasHeader() && blocks[1].length > 1 && !blocks[1].listsSettings() {
		blocks[0].rival = blocks[1]
	}
	return first(blocks)
}

// measure finds a table's length, and returns the rows that can begin no other: its own, and odd ones that come few
// at a time. More of them may be a table among its settings.
func (t *table) measure(rows []row) (own []row) {
	var odds []row
	takeOdds := func(most int) {
		if t.hasHeader() && len(odds) <= min(most, t.length-1) {
			own = append(own, odds...)
		}
		odds = nil
	}
	for r, its := range t.standings(slices.Values(rows)) {
		if its == beyond {
			break
		} else if its == regular {
			own, t.last, t.length = append(own, r), r, t.length+1
			takeOdds(2)
		} else if its == odd {
			odds = append(odds, r)
		}
	}
	takeOdds(1)
	return own
}

// beginAt takes the shape of the first of some rows, and a header from above. It reports whether a table begins there.
func (t *table) beginAt(above, rows []row) bool {
	if t.first = rows[0]; !t.isRecord(t.first) || t.isUncut(above) || t.markOfFirst() == decimalComma && t.isPair() {
		return false
	}
	next := rows[1:min(len(rows), mostHeld)]
	t.shape, t.spaced = t.shapeOf(t.first), t.first.Apart && rowAt(next, 0).Apart && rowAt(next, 1).Apart
	if t.takeHeader(above, next...); !t.hasHeader() && t.from > 1 { // lines that were picked from a table keep its header
		if t.takeHeader(t.wordsAbove(), next...); t.header.Extent() < t.width {
			t.header = row{}
		}
	}
	if at := slices.IndexFunc(rows[:len(next)+1], func(r row) bool { return !isGap(r.Cell(t.labelAt)) }); at > 0 && t.hasHeader() && !rows[at].Apart {
		t.numbered = !t.isNamed(rows[at]) // None may be a label
	}
	if t.hasHeader() && 2*count(next, beginsWithShare) > len(next)+1 { // so many rows are not put aside
		t.labelled = true
	}
	switch isNumbered := func(r row) bool { return r.Cell(0).IsFigure() }; {
	case strings.HasPrefix(t.first.label(), "#") && !t.labelled && slices.ContainsFunc(next, isNumbered): // it was put aside
		return false
	case t.hasHeader():
	case t.ragged && t.isFunc(t.first.label()):
		t.header, t.labelled = usualSuiteHeader(rows), true
	case t.mayHead(t.first, rowAt(next, 0)):
		return false
	case !t.ofProblems(): // settings may stand beside the first rows
		for i := len(above) - 1; i >= 0 && !t.first.Apart && t.hasShape(above[i], false); i-- {
			t.first = above[i]
		}
	}
	return t.hasShape(rows[0], false)
}

// isUncut spots a first row of one cell that another delimiter would part: under x,y the row 1,2 is no decimal.
func (t *table) isUncut(above []row) bool {
	holds := func(r row, delimiter string) bool { return r.Extent() == 1 && strings.Contains(r.label(), delimiter) }
	nearest, next := rowAt(above, len(above)-1), rowAt(above, len(above)-2)
	isQuoted := func(r row) bool { return r.Indented && !t.isRecord(r) && strings.Contains(t.text, `"`+r.label()+`"`) }
	commasPart := holds(nearest, ",") && !isQuoted(nearest) || holds(next, ",") && !holds(next, " ") || t.first.label()[0] == ','
	if t.first.Cell(0).Kind == grid.Number { // the user's word settles it
		commasPart = commasPart && t.markOfFirst() != decimalComma || t.markOfFirst() == decimalPoint && t.first.Cell(0).Spelling == grid.Comma
	}
	return t.Delimiter != "" && (holds(t.first, "  ") || commasPart && t.Delimiter != "," && !t.ragged && holds(t.first, ","))
}

// markOfFirst is the decimal mark that the user gave the column #1, if any.
func (t *table) markOfFirst() role {
	if given := t.given.find(position(0), nil, true); given != nil {
		return given.parts[0]
	}
	return unknown
}

// isPair spots a first row of two whole numbers, whose comma could also mark decimals.
func (t *table) isPair() bool {
	isDigits := func(c grid.Cell) bool { return isWhole(c) && !strings.ContainsAny(c.Text, ".,") }
	return t.Delimiter == "," && !t.ofProblems() && len(t.first.Cells) == 2 && count(t.first.Cells, isDigits) == 2 && t.first.Cells[1].Value >= 0 &&
		!strings.Contains(t.text, `"`)
}

// wordsAbove returns the last rows of words above the lines that were picked.
func (t *table) wordsAbove() (words []row) {
	for r := range (source{to: t.from - 1}).rowsOf(t.Cut) {
		if !t.isRecord(r) {
			words = append(words[max(0, len(words)-mostHeld):], r)
		}
	}
	return words
}

// transposed returns the table whose rows are this one's columns. They are numbered as lines.
func (t *table) transposed() *table {
	if roleOf(t.header.label()) == methodRole { // the corner now heads the other side
		t.header.Cells[t.header.First()] = grid.Parse("problem")
	}
	rows := slices.DeleteFunc([]row{t.upper, t.header}, func(r row) bool { return r.Cells == nil })
	var turned []grid.Row
	for i, r := range slices.AppendSeq(rows, t.rows) {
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
