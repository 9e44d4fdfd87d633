package sheet

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"cglab/internal/sheet/grid"
)

// A tally is how surely a row's label says that the row sums up others. Its figures never count.
type tally uint8

const (
	ordinary  tally = iota
	filler          // a word that goes with the others, as in "grand total"
	statistic       // part of a summary if one is at hand: SD is also a method, and Max a name
	score           // a summary in a table of problems
	summary
)

var tallies = sync.OnceValue(func() map[string]tally {
	byWord := map[string]tally{}
	for t, words := range map[tally]string{
		filler:    "grand sub geometric geom geo arithmetic harmonic shifted weighted of the all no number problems runs success s function gradient for over value",
		statistic: "sd std stdev stddev dev deviation standard se sem error err cv rsd var variance min max minimum maximum range n count ci ratio rank",
		score:     "solved failures failed fails wins best rate percentage percentages percent",
		summary: "total totals subtotal subtotals sum sums average averages avg mean geomean median overall σ " +
			"gesamt summe mittelwert durchschnitt moyenne somme totale totaal suma soma promedio итого среднее 合计 总计 平均 合計",
	} {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = t
		}
	}
	return byWord
})

// tallyOf needs every word to be one of summing up: "Total iterations" is, and "Sum of Squares" is not.
func tallyOf(label string) (found tally) {
	for word := range strings.FieldsFuncSeq(strings.ToLower(label), func(r rune) bool { return strings.ContainsRune(" .:#%-()±", r) }) {
		t := tallies()[word]
		if t == ordinary && (found == ordinary || !roleOf(word).isCost()) {
			return ordinary
		}
		found = max(found, t)
	}
	return found
}

// tallyOf judges a row by its first cell and by the one that names its problem, unless the user has.
func (t *table) tallyOf(r row, nameAt int, heads []string) (found tally, label string) {
	for _, at := range [...]int{r.First(), nameAt} {
		c := r.Cell(at)
		if c.Kind != grid.Text {
			continue
		}
		if given := t.given.find(c.Text, heads, false); given != nil && given.parts[0].isLabel() {
			return ordinary, ""
		} else if given != nil && given.parts[0] == ignored {
			return summary, ""
		}
		switch own := tallyOf(c.Text); {
		case own == ordinary, roleOf(t.header.Cell(at).Text).is(noteRole, statusRole, codeRole) && r.Cell(nameAt).Kind != grid.Blank:
		case own == score && t.namesRows():
			return summary, c.Text
		case own == summary, own == statistic && !(t.namesRows() && t.isMethod(c.Text)):
			found, label = own, c.Text
		}
	}
	return found, label
}

// withoutSummaries leaves out a summary from its label on. If the table goes on after the label,
// that row alone is left out, as a subtotal; or it is kept, since a problem may be called Sum.
func (t *table) withoutSummaries(rows iter.Seq[row]) iter.Seq[row] {
	type judged struct {
		row
		tally tally
		label string // "" if the user has left the row out
	}
	nameAt := slices.IndexFunc(t.header.Cells, func(c grid.Cell) bool { return roleOf(c.Text).is(problemRole, funcRole) })
	heads := t.header.Filled()
	return func(yield func(row) bool) {
		var tail []judged // from the first such label on
		above, uses := 0, map[string]int{}
		for r := range rows {
			found, label := t.tallyOf(r, nameAt, heads)
			switch {
			case found == summary && label == "":
				t.leaveOut(r)
			case tail != nil || found != ordinary && above > 0:
				tail = append(tail, judged{r, found, label})
				uses[label]++
			case yield(r):
				above++
			default:
				return
			}
		}
		const longestSummary = 12
		foot := len(tail)
		for i, others := len(tail)-1, 0; i >= max(0, len(tail)-longestSummary); i-- {
			r := tail[i]
			goesOn := others >= above+i || others > 0 && (uses[r.label] > 1 || mayBeName(r.label) && fold(r.label) != "mean" || strings.HasPrefix(fold(r.label), "sub"))
			switch {
			case r.tally == ordinary, r.tally == statistic && uses[r.label] > 1:
				others++
			case r.tally == summary && !goesOn:
				foot = i
			case r.tally == statistic && above+i > 1 && (foot == i+1 && (foot < len(tail) || r.Apart) || others == 0 && i < len(tail)-1):
				foot = i
			}
		}
		for i, r := range tail {
			if i >= foot || r.tally == summary && (uses[r.label] > 1 || !mayBeName(r.label)) {
				t.leaveOut(r.row)
			} else if !yield(r.row) {
				return
			}
		}
	}
}

func mayBeName(label string) bool {
	return slices.Contains([]string{"sum", "mean", "median", "best", "rate"}, fold(label))
}
