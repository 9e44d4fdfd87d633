package sheet

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

// A tally is how surely a row's label says that the row sums up others. Its figures never count.
type tally uint8

const (
	ordinary  tally = iota
	filler          // a word that goes with the others, as in "grand total"
	statistic       // a summary only among others: SD is also a method, and Max a name
	score           // a summary only at the foot of a table of problems, since a problem may be called Sum
	closing         // a summary only at the foot of any table: media is a mean, and also a level
	total           // a summary anywhere; the table may go on after it
	mean            // a summary anywhere, and the first of whatever statistics follow
)

var tallies = sync.OnceValue(func() map[string]tally {
	byWord := map[string]tally{}
	for t, words := range map[tally]string{
		filler: "grand sub geometric geom geo arithmetic harmonic shifted weighted standard st relative of the no number problems runs " +
			"s function gradient for over value times estándar típica padrão",
		statistic: "sd std stdev stddev dev deviation se sem error err cv rsd var variance min max minimum maximum range n count ci ratio " +
			"score standardabweichung desviación desvio deviazione",
		score:   "sum all best rate solved converged success successes failures failed fails wins percentage percentages percent rank efficiency speedup",
		closing: "media média soma",
		total:   "total totals subtotal subtotals sums overall σ gesamt gesamtergebnis ergebnis summe somme totale totaal suma итого 合计 总计 合計",
		mean:    "average averages avg mean geomean median mittelwert durchschnitt moyenne promedio gemiddelde среднее 平均 平均值",
	} {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = t
		}
	}
	return byWord
})

func wordsOf(label string) []string {
	return strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return strings.ContainsRune(" .,:#%-_()±", r) })
}

// tallyOf needs every word before any bracket to be one of summing up: "Total iterations" and "Mean of 3 runs" are, "Sum of Squares" is not.
func tallyOf(label string) (found tally) {
	if name, aside, has := strings.Cut(label, " ("); has && name != "" && !strings.ContainsAny(aside, "^*[(") { // but sum (x^2) is a formula
		if found = tallyOf(name); found < total && strings.Contains(aside, "=") { // and Sum (n=100) a problem
			return ordinary
		}
		return found
	}
	if slices.Contains([]string{"total n", "total s", "mean-variance", "geometric median"}, strings.ToLower(label)) {
		return ordinary // nitrogen, sulphur, and two problems
	}
	words := wordsOf(label)
	for i, word := range words {
		t := tallies()[word]
		if t == ordinary && (found == ordinary || !roleOf(word).isCost() && (i == len(words)-1 || !textio.IsDigit(word[0]))) {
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
func (t *table) judge(r, previous row, nameAt int, heads []string) tallied {
	found := tallied{row: r}
	for at, c := range r.Cells { // in data, a label may stand in any column of figures
		if c.Kind == grid.Text && !t.ofProblems() && t.first.Cell(at).IsFigure() && tallyOf(c.Text) >= total && roleOf(t.header.Cell(at).Text) != noteRole {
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
		own := tallyOf(c.Text)
		if rest, ok := strings.CutPrefix(c.Text, previous.Cell(at).Text); ok && strings.HasPrefix(rest, " ") && tallyOf(rest) >= total {
			own = total // a spreadsheet's "North Total" under North
		}
		switch {
		case own <= filler, t.keepsAll, at != nameAt && t.tellsOfRun(r, at), own == statistic && t.ofProblems() && t.isMethod(c.Text),
			t.ragged && r.has(func(c grid.Cell) bool { return c.Kind == grid.Text && t.isFunc(c.Text) }):
			own = ordinary
		case own == score && !t.ofProblems() && fold(c.Text) == "sum":
			own = total
		case own == statistic && !t.ofProblems() && (len(wordsOf(c.Text)) > 1 || strings.Contains(c.Text, "%")): // no name is Std. Dev.
			own = closing
		case own == score && !t.ofProblems():
			own = ordinary
		}
		if own >= found.tally {
			found.tally, found.label = own, c.Text
		}
	}
	return found
}

// tellsOfRun spots a cell that is a run's method, status or note, and so no label, in a row that also names the run.
func (t *table) tellsOfRun(r row, at int) bool {
	c, isName := r.Cell(at), func(c grid.Cell) bool { return c.Kind == grid.Text && !isCost(c) }
	isStatus := roleOf(t.header.Cell(at).Text).is(methodRole, noteRole, statusRole, codeRole) || isSuccess(c) || isFailureWord(c)
	return isStatus && slices.ContainsFunc(r.Cells[at+1:], isName)
}

// withoutSummaries leaves out each summary from its label on, and the rows that the user has asked to.
func (t *table) withoutSummaries(rows iter.Seq[row]) iter.Seq[row] {
	heads := t.header.Filled()
	nameAt := slices.IndexFunc(t.header.Cells, func(c grid.Cell) bool { return roleOf(c.Text).is(problemRole, funcRole) })
	return func(yield func(row) bool) {
		var tail []tallied // from the first such label on
		above, previous := 0, row{}
		for r := range rows {
			found := t.judge(r, previous, nameAt, heads)
			switch previous = r; {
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
		for len(tail) > 0 {
			keepLevel(tail, above)
			from, to := t.nextSummary(tail, above)
			if from < to && tail[from].tally < total || slices.ContainsFunc(tail[from:to], func(r tallied) bool { return r.tally == ordinary }) {
				t.note("If the row %s of %s sums up no others, give %s.", textio.Quote(tail[from].label), t.name, flag(tail[from].label, problemRole))
			}
			for i, r := range tail[:to] {
				if i >= from {
					t.leaveOut(r.row)
				} else if !yield(r.row) {
					return
				}
			}
			if tail, above = tail[to:], above+from; from < to && t.isFoot(tail, above) {
				t.noteEnd(tail[0].Line, "The rows of %s from line %d on are read too, though they follow a summary")
			}
		}
		t.doubtLast(previous, heads)
	}
}

// doubtLast warns of a last row that is read, though its label has a word of summing up, as "Sample mean" has.
func (t *table) doubtLast(r row, heads []string) {
	label := r.label()
	isRead := !slices.ContainsFunc(t.leftOut, func(o omission) bool { return o.index == r.index })
	saysSo := tallyOf(label) == statistic || slices.ContainsFunc(wordsOf(label), func(word string) bool { return tallies()[word] == mean })
	if isRead && saysSo && !t.keepsAll && !t.ragged && !t.isMethod(label) && t.given.find(label, heads, false) == nil {
		t.note("The last row of %s is read too; if it sums up others, give %s.", t.name, flag(label, ignored))
	}
}

// keepLevel finds whether a tail begins with a level, as Average is between Low and High, and then makes its rows ordinary.
// A level has other rows after it, and either replicates or only one row to sum up.
func keepLevel(tail []tallied, above int) {
	lead := tail[0]
	if lead.tally != closing && lead.tally != mean || lead.Apart {
		return
	}
	run := slices.IndexFunc(tail, func(r tallied) bool { return !slices.Equal(pick(r.Cells, isName), pick(lead.Cells, isName)) })
	isLevel := run > 0 && tail[run].tally == ordinary && (above == 1 || run > 1)
	for i := 0; isLevel && i < len(tail); i++ {
		if tail[i].label == lead.label {
			tail[i].tally = ordinary
		}
	}
}

// nextSummary judges the labelled rows with which a tail begins: those from one place up to another are a summary.
func (t *table) nextSummary(tail []tallied, above int) (from, to int) {
	to = slices.IndexFunc(tail, func(r tallied) bool { return r.tally == ordinary })
	if to == 0 {
		return 1, 1
	} else if to < 0 || t.isFoot(tail[to:], above) && continuesSummary(tail[:to], tail[to:]) {
		to = len(tail)
	}
	least, statistics := total, map[string]bool{}
	if to == len(tail) {
		least = score
	}
	for _, r := range tail[:to] {
		if r.tally == statistic {
			statistics[r.label] = true
		}
	}
	from = slices.IndexFunc(tail[:to], func(r tallied) bool { return r.tally >= least })
	areSeveral := len(statistics) > 1 && len(statistics) == count(tail[:to], func(r tallied) bool { return r.tally == statistic })
	switch {
	case above == 0 && from <= 0: // nothing is there to sum up
		return 1, 1
	case above > 1 && areSeveral && (from < 0 && least == score || from > 0 && !tail[from].Apart):
		return 0, to
	case from < 0:
		return to, to
	}
	return from, to
}

// isFoot reports whether the last rows of a table are few, and named by words alone that are no function, as a summary's are.
func (t *table) isFoot(rest []tallied, above int) bool {
	const longest = 12
	return len(rest) > 0 && len(rest) <= min(above, longest) && !slices.ContainsFunc(rest, func(r tallied) bool {
		return r.label == "" || r.tally == total || r.tally == ordinary && (textio.IsDigit(r.label[len(r.label)-1]) || t.isFunc(r.label))
	})
}

// continuesSummary reports whether the last rows belong to the summary above them. One or two, such
// as Spread, may follow a mean under any name; otherwise one of them must have a statistic in its name.
func continuesSummary(summary, rest []tallied) bool {
	isStatistic := func(word string) bool { return tallies()[word] == statistic }
	saysSo := slices.ContainsFunc(rest, func(r tallied) bool { return r.tally != ordinary || slices.ContainsFunc(wordsOf(r.label), isStatistic) })
	return slices.ContainsFunc(summary, func(s tallied) bool {
		isSubtotal := strings.HasPrefix(fold(s.label), "sub") || slices.ContainsFunc(rest, func(r tallied) bool { return r.label == s.label })
		return !isSubtotal && (s.tally >= closing && saysSo || s.tally == mean && len(rest) <= 2)
	})
}
