package sheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// withoutSummaries leaves out the rows of totals and averages. Such a row has a label that says so, or stands
// at the foot and sums up the others. A problem may be called Sum, so one word alone is not enough in mid-table.
// With no faults to report a doubt to, as in a suite, whose sizes may well add up, only the label counts.
func (s *sheet) withoutSummaries(rows []grid.Row, roles *Roles, bad *faults) []grid.Row {
	foot := len(rows)
	for foot > 1 && isSummary(labelOf(rows[foot-1])) {
		foot--
	}
	unnamed := foot // where the summaries under other labels begin
	for from := foot - 1; bad != nil && from >= max(2, foot-mostNamed); from-- {
		if !slices.ContainsFunc(rows[from:foot], func(r grid.Row) bool { return !showsSummary(r, rows[:from]) }) {
			unnamed = from
		}
	}
	kept := make([]grid.Row, 0, len(rows))
	block := 0 // where the rows since the last summary begin
	for i, r := range rows {
		label := labelOf(r)
		given, summary := roles.find(label, s.header.Cells), false
		switch {
		case given != nil:
			summary = given.parts[0] == ignored
		case isSummary(label) && !isFailure(label) && (r.Cell(0) == label || !isSuccess(label)): // not the status of a numbered problem
			summary = i >= foot || !slices.Contains([]string{"sum", "mean", "median", "best", "rate"}, fold(label)) || sumsUpRows(r, kept[block:], isTotalOf, isMeanOf)
		case unnamed <= i && i < foot:
			summary = true
			if foot == 3 && !hasSummaryWord(label) {
				bad.add(r.Line, fmt.Errorf("%s sums up the two rows above; give %s if it is a total or a mean, or else %s",
					textio.Quote(label), flag(label, ignored), flag(label, problemRole)))
			}
		}
		if summary {
			s.leaveOut(r, label)
			block = len(kept)
		} else {
			kept = append(kept, r)
		}
	}
	return kept
}

func labelOf(r grid.Row) string {
	return r.Cell(slices.IndexFunc(r.Cells, func(c string) bool { return c != "" && (c[0] >= 'A' && c[0] <= 'z' || !isNumeral(c)) }))
}

// showsSummary judges a row by its figures. Whole numbers can be a mean by chance, so a mean needs
// another sign: a fraction under counts, or a word in its label. Those two together need no sum.
func showsSummary(r grid.Row, above []grid.Row) bool {
	label := labelOf(r)
	if len(label) < 3 || strings.ContainsAny(label, "0123456789") || isFailure(label) {
		return false
	}
	worded, fractional := hasSummaryWord(label), false
	for i, cell := range r.Cells {
		fractional = fractional || isFraction(cell) && !slices.ContainsFunc(above, func(r grid.Row) bool { return !isWhole(r.Cell(i)) && !isFailure(r.Cell(i)) })
	}
	return worded && fractional && len(above) > 2 || sumsUpRows(r, above, isTotalOf) || (worded || fractional) && sumsUpRows(r, above, isMeanOf)
}

// A summing is a way in which one figure can stand for several.
type summing func(v float64, figures []float64) bool

// sumsUpRows reports whether each figure in a row, of two at least, sums up its column in the rows.
func sumsUpRows(r grid.Row, rows []grid.Row, ways ...summing) bool {
	figures := 0
	for i, cell := range r.Cells {
		if !isNumeral(cell) {
			continue
		}
		above := make([]string, len(rows))
		for j, row := range rows {
			above[j] = row.Cell(i)
		}
		if !sumsUp(cell, above, ways...) {
			return false
		}
		figures++
	}
	return len(rows) > 1 && figures > 1
}

func sumsUp(cell string, cells []string, ways ...summing) bool {
	v, _ := number(cell)
	figures := figuresIn(cells)
	return figures != nil && slices.ContainsFunc(ways, func(way summing) bool { return way(v, figures) })
}

func figuresIn(cells []string) (figures []float64) {
	for _, cell := range cells {
		if v, ok := number(cell); ok {
			figures = append(figures, v)
		}
	}
	return figures
}

func total(figures []float64) (sum float64) {
	for _, v := range figures {
		sum += v
	}
	return sum
}

func isLeastOf(v float64, figures []float64) bool { return v == slices.Min(figures) }
func isTotalOf(v float64, figures []float64) bool {
	return v != 0 && math.Abs(v-total(figures)) <= 1e-9*v
}

// isMeanOf allows for a figure that was rounded to be printed.
func isMeanOf(v float64, figures []float64) bool {
	return math.Abs(v-total(figures)/float64(len(figures))) <= 0.01*math.Abs(v)
}

var (
	summaryWord = textio.Pattern(`^(?:(?:sub)?totals?|sums?|averages?|avg|(?:geo)?mean|median|overall|solved|failures|failed|wins|best|rate|percentages?|σ)$`)
	fillerWord  = textio.Pattern(`^(?:grand|sub|geometric|of|the|all|no|number|problems|runs|success|s|function|gradient|for|over)$`)
)

func wordsOf(label string) []string {
	return strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return strings.ContainsRune(" .:#%-()", r) })
}

func hasSummaryWord(label string) bool {
	return slices.ContainsFunc(wordsOf(label), summaryWord().MatchString)
}

// isSummary reports whether a label has only words of summing up: "Total iterations", but not "Sum of Squares".
func isSummary(label string) bool {
	return hasSummaryWord(label) && !slices.ContainsFunc(wordsOf(label), func(word string) bool {
		return !summaryWord().MatchString(word) && !fillerWord().MatchString(word) && !roleOf(word).isCost()
	})
}
