package sheet

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// chooseOutcomes finds the columns that say how a run ended. Where none does, any that might is refused.
func (r *run) chooseOutcomes(refuse func(error)) {
	r.outcomes = pick(r.columns, (*column).tellsOutcome)
	for _, c := range r.columns {
		unreadable := c.given != nil && c.role.isOutcome() && c.solved == nil
		if unreadable || r.outcomes == nil && r.whereItMatters(c).mayTellOutcome() {
			refuse(fmt.Errorf("the column %s may tell success or failure; say which value marks which, as with %s, or else give %s",
				c.sample(), names.Or(c.outcomeFlags()), flag(c.name, ignored)))
		}
	}
}

// whereItMatters is a column without the rows whose cost shows a failure already.
func (r *run) whereItMatters(c *column) *column {
	if r.cost == nil || c.role.isCost() {
		return c
	}
	rest := *c
	rest.cells = nil
	for row, cell := range c.cells {
		if !isFailure(r.cost[0].cells[row]) {
			rest.cells = append(rest.cells, cell)
		}
	}
	return &rest
}

// outcomeFlags offers a flag for each value that could mark success. Among figures, it is the failure that is marked.
func (c *column) outcomeFlags() (flags []string) {
	if at := slices.IndexFunc(c.cells, isBlownUp); at >= 0 && c.has(isNumeral) {
		return []string{flag(c.name, failedRole+role(":"+c.cells[at]))}
	}
	values := slices.DeleteFunc(c.values(3), func(v string) bool { return isTrouble(v) || isFailure(v) || strings.HasPrefix(v, "-") })
	if at := slices.IndexFunc(c.cells, isSuccess); at >= 0 {
		values = []string{c.cells[at]}
	}
	if len(values) == 0 {
		values = []string{"VALUE"}
	}
	for _, value := range values {
		flags = append(flags, flag(c.name, solvedRole+role(":"+value)))
	}
	return flags
}

func isBlownUp(cell string) bool {
	return strings.EqualFold(cell, "nan") || strings.EqualFold(strings.TrimLeft(cell, "+-"), "inf")
}

// outcomes reads each different cell once. It returns nil unless all say plainly that their run succeeded or failed.
func (c *column) outcomes() map[string]bool {
	solved := map[string]bool{}
	for _, cell := range c.cells {
		if _, seen := solved[cell]; seen {
			continue
		}
		success, known := c.outcome(cell)
		if !known {
			return nil
		}
		solved[cell] = success
	}
	return solved
}

func (c *column) outcome(cell string) (solved, known bool) {
	if c.given == nil || c.given.marks == nil {
		return readOutcome(cell, c.role)
	}
	marked := strings.EqualFold(strings.Join(c.given.marks, ","), cell) || slices.ContainsFunc(c.given.marks, func(mark string) bool {
		v, isNumber := number(mark)
		w, both := number(cell)
		return strings.EqualFold(textio.Trim(mark), cell) || isNumber && both && v == w
	})
	return marked == (c.role == solvedRole), true
}

// tellsOutcome reports whether the column says how each run ended. Under any heading, plain words can.
func (c *column) tellsOutcome() bool {
	if c.role.isOutcome() || c.role.is(unknown, noteRole) {
		c.solved = c.outcomes()
	}
	return c.solved != nil && (c.role.isOutcome() || c.has(isSuccess))
}

// mayTellOutcome spots a column that speaks of trouble, or that chooses among a few words or codes.
func (c *column) mayTellOutcome() bool {
	const fewWords = 8
	choices := len(c.values(fewWords + 1))
	isMark := func(cell string) bool { return isFailureWord(cell) || cell == "*" || cell == "†" }
	switch {
	case c.role.isOutcome():
		return !c.isBlank()
	case !c.role.is(unknown, noteRole, detailRole):
		return false
	case c.has(isTrouble), c.has(isBlownUp) && c.has(isNumeral), c.role != detailRole && c.holdsNoFigures() && c.has(isMark):
		return true
	case c.role == noteRole || choices < 2 || c.only(isDate):
		return false
	case c.holdsWords():
		return (choices == 2 || choices <= fewWords && choices < len(c.cells)) && !c.holdsNumberedNames()
	}
	return (c.role == unknown && !numberOf().MatchString(c.head) || isTrouble(c.head)) && c.holdsCodes()
}

// numberOf is a heading that calls its figures a count, which a code is not.
var numberOf = textio.Pattern(`(?i)^(?:n_|num|#)`)

// holdsNumberedNames spots node1, node2 and the like.
func (c *column) holdsNumberedNames() bool {
	stem := func(cell string) string { return strings.TrimRight(cell, "0123456789") }
	name := stem(c.cells[0])
	return len(name) > 2 && !roleOf(name).isOutcome() && !c.has(func(cell string) bool { return stem(cell) != name })
}

func (c *column) holdsNoFigures() bool { return !c.has(isNumeral) }

var dateForm = textio.Pattern(`^\d+[-/.:]\d+[-/.:]\d`)

func isDate(cell string) bool { return dateForm().MatchString(cell) }

// holdsCodes spots what may be return codes: a few whole numbers that come again and again, or are mostly 0 or 1, or all small.
func (c *column) holdsCodes() bool {
	const fewCodes, small = 6, 5
	values := c.values(fewCodes + 1)
	isSmall := func(cell string) bool {
		v, _ := number(cell)
		return v <= small
	}
	if len(values) > fewCodes || !c.holdsCounts() {
		return false
	}
	usual := slices.DeleteFunc(slices.Clone(c.cells), func(cell string) bool { return cell != "0" && cell != "1" })
	return 2*len(values) <= len(c.cells) || 2*len(usual) >= len(c.cells) || c.only(isSmall)
}
