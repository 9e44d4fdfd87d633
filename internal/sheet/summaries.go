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

// A tallied row has the label by which it was judged.
type tallied struct {
	row
	tally     tally
	label     string
	isIgnored bool
}

// judge tallies a row by its first cell and by the one that names its problem, unless the user has.
func (t *table) judge(r row, nameAt int, heads []string) tallied {
	found := tallied{row: r}
	for at, c := range r.Cells { // in data, a label may stand in any column of figures
		if c.Kind == grid.Text && !t.ofProblems() && t.first.Cell(at).IsFigure() && tallyOf(c.Text) == summary {
			nameAt = at
		}
	}
	for _, at := range [...]int{r.First(), nameAt} {
		c := r.Cell(at)
		if c.Kind != grid.Text {
			continue
		}
		if given := t.given.find(c.Text, heads, false); given != nil {
			return tallied{row: r, isIgnored: given.parts[0] == ignored}
		}
		switch own := tallyOf(c.Text); {
		case own <= filler, at != nameAt && t.tellsOfRun(r, at):
		case own == summary, t.ofProblems() && own == score:
			found.tally, found.label = summary, c.Text
		case own == statistic && (!t.ofProblems() || !t.isMethod(c.Text)):
			found.tally, found.label = statistic, c.Text
		}
	}
	return found
}

// tellsOfRun spots a cell that is a run's status or note, and so no label, in a row that also names the run.
func (t *table) tellsOfRun(r row, at int) bool {
	c, isName := r.Cell(at), func(c grid.Cell) bool { return c.Kind == grid.Text && !isCost(c) }
	isStatus := roleOf(t.header.Cell(at).Text).is(noteRole, statusRole, codeRole) || isSuccess(c) || isFailureWord(c)
	return isStatus && slices.ContainsFunc(r.Cells[at+1:], isName)
}

// withoutSummaries leaves out a summary from its label on, and the rows that the user has asked to.
func (t *table) withoutSummaries(rows iter.Seq[row]) iter.Seq[row] {
	heads := t.header.Filled()
	nameAt := slices.IndexFunc(t.header.Cells, func(c grid.Cell) bool { return roleOf(c.Text).is(problemRole, funcRole) })
	return func(yield func(row) bool) {
		var tail []tallied // from the first such label on
		above := 0
		for r := range rows {
			switch found := t.judge(r, nameAt, heads); {
			case found.isIgnored:
				t.leaveOut(r)
			case tail != nil || found.tally != ordinary:
				tail = append(tail, found)
			case yield(r):
				above++
			default:
				return
			}
		}
		for i, isSummary := range summariesIn(tail, above) {
			if isSummary {
				t.leaveOut(tail[i].row)
			} else if !yield(tail[i].row) {
				return
			}
		}
	}
}

// summariesIn marks the foot of a table. If the table goes on after a label, that row alone is
// marked, as a subtotal; or it is not, since a problem may be called Sum.
func summariesIn(tail []tallied, above int) []bool {
	const longestSummary = 12
	uses := map[string]int{}
	for _, r := range tail {
		uses[r.label]++
	}
	mayBeName := func(label string) bool {
		return uses[label] == 1 && slices.Contains([]string{"sum", "mean", "median", "best", "rate"}, fold(label))
	}
	foot, others := len(tail), 0
	for i := len(tail) - 1; i >= max(0, len(tail)-longestSummary); i-- {
		label := tail[i].label
		isPart := uses[label] > 1 || strings.HasPrefix(fold(label), "sub") || mayBeName(label) && fold(label) != "mean"
		isLone := i == len(tail)-1 || tail[i+1].Apart && !tail[i].Apart
		switch {
		case tail[i].tally == summary:
			if above+i > 0 && (others == 0 || others < above+i && !isPart) {
				foot = i
			}
		case tail[i].tally == ordinary || uses[label] > 1:
			others++
		case (others == 0 || foot == i+1) && !isLone && above+i > 1:
			foot = i
		}
	}
	marks := make([]bool, len(tail))
	for i, r := range tail {
		marks[i] = i >= foot || r.tally == summary && !mayBeName(r.label) && above+i > 0
	}
	return marks
}
