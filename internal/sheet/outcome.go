package sheet

import (
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

var (
	successForm = textio.Pattern(`^(?:optimizationterminated|solve)?(?:converge(?:d|nce)|solved|succe(?:ss|ssful|ssfully|eded)|ok|optimal|firstorder|pass(?:ed)?)$`)
	// A word also ends at an underscore or a capital, as in ABNORMAL_TERMINATION and LinAlgError.
	troubleForm = textio.Pattern(`\p{Ll}Error|(?i:fail|diverg|exceed|(?:\b|_)(?:max(?:imum)?|limit|not|no.convergence|abnormal|error)(?:\b|_))`)
	mixedForm   = textio.Pattern(`(?i)converged|succe|solved|\b(?:no|not|without).(?:error|fail)`) // trouble, perhaps overcome
)

// isSuccess allows a reason after a colon.
func isSuccess(c grid.Cell) bool {
	verdict, reason, _ := strings.Cut(c.Text, ":")
	return c.Text == "✓" || c.Text == "✅" || c.Kind == grid.Text && successForm().MatchString(fold(verdict)) && !troubleForm().MatchString(reason)
}

func isTrouble(c grid.Cell) bool { return c.Kind == grid.Text && troubleForm().MatchString(c.Text) }

// outcome reads a cell of the column. Yes and no need a heading that says what they answer.
func (c *column) outcome(cell grid.Cell) (solved, known bool) {
	if c.given != nil && c.given.marks != nil {
		marked := matches(cell, strings.Join(c.given.marks, ",")) || slices.ContainsFunc(c.given.marks, func(mark string) bool { return matches(cell, mark) })
		return marked == (c.role == solvedRole), true
	}
	word, isBit := fold(cell.Text), cell.Kind == grid.Truth || cell.Kind == grid.Number && c.role != statusRole
	yes := isBit && cell.Value == 1 || slices.Contains([]string{"yes", "t", "y"}, word)
	no := isBit && cell.Value == 0 || word == "no" || word == "n" || word == "f" && c.role == failedRole
	switch {
	case yes || no:
		return yes != (c.role == failedRole), c.role.isOutcome()
	case isNoValue(cell):
		return false, c.role.is(statusRole, solvedRole)
	case isSuccess(cell):
		return true, c.role != failedRole
	}
	return false, isFailureWord(cell) || isTrouble(cell) && !mixedForm().MatchString(cell.Text)
}

// mayShowFailure reports whether a column has a plain failure, a no, or anything but words.
func (c *column) mayShowFailure() bool {
	return c.has(func(cell grid.Cell) bool {
		solved, known := c.outcome(cell)
		return known && !solved || cell.Kind != grid.Text || fold(cell.Text) == "no"
	})
}

// outcomes returns the column with 1 for each success and 0 for each failure, or nil unless
// every cell says plainly how its run ended. Under any heading, plain words can.
func (c *column) outcomes() *column {
	if !c.role.isOutcome() && (!c.role.is(unknown, codeRole, noteRole) || !c.has(isSuccess)) {
		return nil
	}
	read, seen := *c, map[string]grid.Cell{}
	read.cells = nil
	for _, cell := range c.cells {
		if _, ok := seen[cell.Text]; !ok {
			solved, known := c.outcome(cell)
			if !known {
				return nil
			}
			seen[cell.Text] = grid.Cell{Value: float64(howMany(solved))}
		}
		read.cells = append(read.cells, seen[cell.Text])
	}
	return &read
}

// chooseOutcomes finds the columns that say how a run ended. Where none does, one that
// probably does is refused, since failed runs could count as solved. One that only might gets a note.
func (t *resultTable) chooseOutcomes(r *run) {
	var doubtful []*column
	for _, c := range r.columns {
		if read := c.outcomes(); read != nil {
			r.outcomes = append(r.outcomes, read)
		} else if r.cost != nil && !c.role.isCost() && c.role != ignored && !c.role.isLabel() {
			doubtful = append(doubtful, c)
		}
	}
	for _, whole := range doubtful {
		c := &column{heading: whole.heading, name: whole.name, role: whole.role} // without the rows whose cost shows a failure already
		for row, cell := range whole.cells {
			if r.outcomes == nil && !isFailure(r.cost[0].cells[row]) {
				c.cells = append(c.cells, cell)
			}
		}
		// Only a plain word for a failure, or a plain heading, outweighs that a column goes with the problem or the method.
		isVague := (c.role == unknown || fold(c.text) == "code") && (c.has(isBlownUp) || !c.has(isFailureWord))
		describes := isVague && t.describesRow(whole)
		switch {
		case describes && !c.speaksOfFailure():
		case whole.given != nil && c.role.isOutcome(), c.speaksOfFailure() && !describes:
			t.refuseHeader("the column %s may tell success or failure; say which value marks which, as with %s, or else give %s",
				whole, whole.outcomeFlags(), flag(c.name, ignored))
		case c.role.is(unknown, codeRole) && (len(c.values(3)) == 2 || c.has(isBlownUp)):
			t.note("The column %s of %s is not used; if it tells success from failure, give %s.", c, t.name, c.outcomeFlags())
		}
	}
}

// describesRow reports whether a column of a long table goes with the problem alone, or with the method alone.
func (t *resultTable) describesRow(c *column) bool {
	goesWith := func(key func(row int) string) bool {
		textOf := map[string]string{}
		for row, cell := range c.cells {
			if text, seen := textOf[key(row)]; seen && text != cell.Text {
				return false
			}
			textOf[key(row)] = cell.Text
		}
		return len(textOf) < len(c.cells)
	}
	return t.methods != nil && (goesWith(func(row int) string { return t.methods.at(row).Text }) || goesWith(func(row int) string { return t.problems[row] }))
}

// speaksOfFailure spots words of trouble, a value that has blown up, and codes under a heading such as info.
func (c *column) speaksOfFailure() bool {
	const fewCodes = 8
	choices, hasFigures := len(c.values(fewCodes+1)), c.has(grid.Cell.IsFigure)
	isMark := func(cell grid.Cell) bool { return isFailureWord(cell) || cell.Text == "*" || cell.Text == "†" }
	holdsCodes := choices > 1 && choices <= fewCodes && c.only(func(cell grid.Cell) bool { return !cell.IsFigure() || isWhole(cell) && cell.Value < 1000 })
	lastWord := c.text[strings.LastIndexAny(c.text, " _.-")+1:]
	namesCode := c.role == codeRole || roleOf(lastWord).is(codeRole, statusRole, solvedRole) || strings.EqualFold(lastWord, "error")
	switch {
	case c.role.isOutcome():
		return !c.isBlank()
	case c.has(isBlownUp) && hasFigures: // a setting may be infinite, but has few values
		return c.role == detailRole || c.has(isNoValue) || choices > 3
	case !hasFigures && !c.has(isTrouble) && c.holdsWords() && slices.Contains([]string{"info", "code"}, fold(c.text)):
		return false
	}
	return choices > 1 && (c.has(isTrouble) || !hasFigures && c.role != detailRole && c.has(isMark)) || namesCode && holdsCodes
}

func isBlownUp(c grid.Cell) bool {
	return strings.EqualFold(c.Text, "nan") || strings.EqualFold(strings.TrimLeft(c.Text, "+-"), "inf")
}

// outcomeFlags offers a flag for each value that could mark success. Among figures, it is the failure that is marked.
func (c *column) outcomeFlags() string {
	if at := slices.IndexFunc(c.cells, isBlownUp); at >= 0 && c.has(grid.Cell.IsFigure) {
		return flag(c.name, failedRole+role(":"+c.at(at).Text))
	}
	if at := slices.IndexFunc(c.cells, isSuccess); at >= 0 {
		return flag(c.name, solvedRole+role(":"+c.at(at).Text))
	}
	values := c.values(3)
	if len(values) == 2 && slices.Contains(values, "") {
		return c.markFlags(values[0] + values[1])
	}
	var flags []string
	for _, value := range values {
		if cell := grid.Parse(value); !isTrouble(cell) && !isFailure(cell) && cell.Value >= 0 {
			flags = append(flags, flag(c.name, solvedRole+role(":"+value)))
		}
	}
	if flags == nil {
		return flag(c.name, "solved:VALUE")
	}
	return names.Or(flags)
}

// markFlags offers the flags for a column that is blank but for one mark.
func (c *column) markFlags(mark string) string {
	solved, failed := flag(c.name, solvedRole+role(":"+mark)), flag(c.name, failedRole+role(":"+mark))
	switch cell := grid.Parse(mark); {
	case c.role == solvedRole:
		return solved
	case c.role == failedRole, fold(mark) != "x" && (isTrouble(cell) || isFailure(cell)):
		return failed
	}
	return solved + " or " + failed
}
