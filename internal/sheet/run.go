package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// A run is the columns that tell of one method's run in each row.
type run struct {
	method   string // blank in a long table, where each row names it
	columns  []*column
	cost     []*column // they add up to the cost
	outcomes []*column // each must say that the run succeeded
}

// failure takes the place of the user's marks.
var failure = grid.Parse("failed")

// findRuns groups the columns that tell of one run, with a column for each figure in cells such as 47/18/93.
func (t *resultTable) findRuns() {
	for _, c := range t.columns {
		if c.role.headsRows() || c.role == settingRole || t.methods == nil && c.method == "" {
			continue
		}
		r := first(pick(t.runs, func(r *run) bool { return strings.EqualFold(r.method, c.method) }))
		if r == nil {
			r = &run{method: c.method}
			t.runs = append(t.runs, r)
		}
		r.columns = append(r.columns, t.split(c, t.rolesOf(c))...)
	}
	for _, r := range t.runs { // under any heading, a unit of time shows the seconds
		hasUnit := func(c *column) bool { _, seconds := timeUnitIn(c.text); return seconds > 0 }
		if c := first(pick(having(r.columns, unknown), hasUnit)); c != nil && having(r.columns, secondsRole) == nil {
			c.role = secondsRole
		}
	}
	if t.runs == nil {
		t.refuseHeader("no column holds a method's costs; add one for each method, headed by its name")
	}
}

// rolesOf returns a role for each figure in a column's cells. Where its heading names too few, they are
// as in a column that the user has explained. Else one in brackets is an aside.
func (t *resultTable) rolesOf(c *column) []role {
	roles := []role{c.role}
	switch {
	case c.given != nil:
		roles = c.given.parts
	case c.role == unknown && measuresIn(c.measure) != nil:
		roles = measuresIn(c.measure)
	case c.role == costRole && c.has(func(cell grid.Cell) bool { return cell.Kind == grid.Duration }):
		roles = []role{secondsRole}
	}
	if len(roles) > 1 || !roles[0].isCost() {
		return roles
	}
	compound := pick(c.cells, func(cell grid.Cell) bool { return hasParts(cell) && !isFailure(cell) })
	if compound == nil {
		return roles
	}
	text := compound[0].Text
	parts := len(partsOf(text))
	explained := first(pick(t.columns, func(c *column) bool { return c.given != nil && len(c.given.parts) == parts }))
	switch at := slices.IndexFunc(compound, hasExponent); {
	case explained != nil:
		return explained.given.parts
	case at >= 0:
		t.refuseHeader("%s in the column %s may have an exponent in its brackets; write it like 1.5e-3", textio.Quote(compound[at].Text), textio.Quote(c.name))
	case !strings.Contains(text, "/") && (c.role != costRole || t.By == "" || t.By == "iterations"):
		return []role{roles[0], ignored}
	default:
		t.refuseHeader("%s has several parts in a cell, as in %s; name them in their order with %s, where each ROLE is iterations, evals, f-evals, g-evals, seconds or ignore",
			textio.Quote(c.name), textio.Quote(text), flag(c.name, role("ROLE"+strings.Repeat("/ROLE", parts-1))))
	}
	return roles
}

// hasExponent spots 1.5(-3).
func hasExponent(c grid.Cell) bool {
	figure, aside, _ := strings.Cut(textio.ASCIINumber(c.Text), "(")
	return strings.Contains(figure, ".") && strings.IndexAny(aside, "+-") == 0 && isWhole(grid.Parse(strings.TrimSuffix(aside, ")")))
}

// split makes a column for each role. A cell that is one failure stands for all its parts.
func (t *resultTable) split(c *column, roles []role) (parts []*column) {
	if c.role = roles[0]; len(roles) == 1 {
		return []*column{c}
	}
	for _, r := range roles {
		part := *c
		part.role, part.cells = r, nil
		parts = append(parts, &part)
	}
	for row, cell := range c.cells {
		texts := partsOf(cell.Text)
		switch {
		case len(texts) == len(roles) && (!isFailure(cell) || strings.ContainsAny(cell.Text, "0123456789")):
		case cell.Kind == grid.Blank || isFailure(cell):
			texts = slices.Repeat([]string{cell.Text}, len(roles))
		case isFailure(grid.Parse(texts[0])):
			texts = slices.Repeat(texts[:1], len(roles))
		default:
			t.refuse(t.rows[row].Line, "%s does not have the %d parts that the column %s has", textio.Quote(cell.Text), len(roles), textio.Quote(c.name))
			return nil
		}
		for i, text := range texts {
			parts[i].cells = append(parts[i].cells, grid.Parse(text))
		}
	}
	return parts
}

var measures = []string{"iterations", "evals", "seconds"}

// costRoles lists, for each measure, the sets of columns that can give it, the best first.
var costRoles = map[string][][]role{
	"iterations": {{iterationsRole}, {costRole}},
	"evals":      {{evalsRole}, {fEvalsRole, gEvalsRole}, {fEvalsRole}, {costRole}},
	"seconds":    {{secondsRole}, {costRole}},
	"nf+3ng":     {{fEvalsRole, gEvalsRole}, {costRole}},
}

// rolesBy returns the roles of the run's columns that give a measure, or nil.
func (r *run) rolesBy(by string) []role {
	for _, roles := range costRoles[by] {
		if !slices.ContainsFunc(roles, func(want role) bool { return having(r.columns, want) == nil }) {
			return roles
		}
	}
	return nil
}

// findCosts decides which columns make each run's cost, and which say whether it succeeded.
func (t *resultTable) findCosts() {
	for _, by := range measures {
		if t.By == "" && slices.ContainsFunc(t.runs, func(r *run) bool { return r.rolesBy(by) != nil && r.rolesBy(by)[0] != costRole }) {
			t.By = by
		}
	}
	var chosen, costs []*column
	for _, r := range t.runs {
		t.chooseCost(r, cmp.Or(t.By, measures[0]))
		chosen, costs = append(chosen, r.cost...), append(costs, pick(r.columns, func(c *column) bool { return c.role.isCost() })...)
	}
	// A column that does not show its decimal mark follows the other costs.
	others := spellingsOf(costs...).shown()
	for _, c := range costs {
		others = cmp.Or(c.mark, others)
	}
	bare := having(chosen, costRole)
	for _, c := range costs {
		c.mark, c.likelyMark = cmp.Or(c.mark, spellingsOf(c).shown()), others
		isChosen := slices.Contains(chosen, c)
		for row, cell := range c.cells {
			if t.isMarked(cell) && (isChosen || cell.Kind != grid.Blank) {
				c.cells[row] = failure
			}
		}
		if isChosen && c.role == costRole && len(bare) < len(chosen) && c.has(grid.Cell.IsFigure) {
			t.refuseHeader("the column %s does not say what it counts, as the others do; give %s, or %s", c, flag(c.name, role(t.By)), flag(c.name, ignored))
		}
		if isChosen && c.timeUnit() != 1 {
			t.note("The column %s of %s has a unit in its heading, so its times are turned into seconds.", textio.Excerpt(c.name), t.name)
		}
	}
	for _, r := range t.runs {
		t.chooseOutcomes(r)
	}
}

func (t *resultTable) chooseCost(r *run, by string) {
	spare := pick(having(r.columns, unknown), func(c *column) bool {
		return c.has(grid.Cell.IsFigure) && c.only(func(cell grid.Cell) bool { return isWhole(cell) || isFailure(cell) || by == "seconds" && isCost(cell) })
	})
	for _, want := range r.rolesBy(by) {
		r.cost = append(r.cost, t.single(r.columns, want))
	}
	if len(r.cost) == 1 && r.cost[0].role == fEvalsRole && spare != nil {
		t.note("Only evaluations of f are counted in %s; if %s counts those of the gradient, give %s.", t.name, spare[0], flag(spare[0].name, gEvalsRole))
	}
	if r.cost != nil {
		return
	}
	var ways []string
	if offered := pick(measures, func(by string) bool { return r.rolesBy(by) != nil }); offered != nil {
		ways = append(ways, "rank by "+names.Or(offered))
	}
	lacking := pick(costRoles[by][0], func(want role) bool { return having(r.columns, want) == nil })[0]
	for _, c := range spare[:min(len(spare), 4)] {
		ways = append(ways, fmt.Sprintf("give %s if that column does", flag(c.name, lacking)))
	}
	whose := strings.TrimSuffix(" for "+textio.Quote(r.method), ` for ""`)
	t.refuseHeader("no column gives %s%s; %s", by, whose, strings.Join(append(ways, "add one"), ", or "))
}

func (t *resultTable) read(r *run, row int) (cost float64, solved bool, err error) {
	anyOf := func(columns []*column, test func(grid.Cell) bool) bool {
		return slices.ContainsFunc(columns, func(c *column) bool { return c.role.isCost() && test(c.cells[row]) })
	}
	// >1000 iterations spoils the run's other costs too, unless a status has the last word.
	if slices.ContainsFunc(r.outcomes, func(c *column) bool { return c.cells[row].Value == 0 }) ||
		anyOf(r.cost, isFailureWord) || r.outcomes == nil && anyOf(r.columns, isFailureWord) {
		return 0, false, nil
	}
	for _, c := range r.cost {
		cell := c.cells[row]
		if isNoValue(cell) || cell.Kind == grid.Blank && anyOf(r.columns, isNoValue) {
			if r.outcomes != nil || anyOf(r.cost, grid.Cell.IsFigure) {
				err = fmt.Errorf("%s is %s, though the run does not seem to have failed; write 0 if there were none, or give %s if it marks a failure",
					textio.Excerpt(c.name), textio.Quote(cell.Text), textio.ShellFlag("failed", cell.Text))
			}
			return 0, false, err
		}
		v, err := t.figure(c, cell)
		if err != nil {
			return 0, false, err
		}
		if t.By == "nf+3ng" && c.role == gEvalsRole {
			v *= 3
		}
		cost += v
	}
	return cost, true, nil
}

// figure reads a cost.
func (t *resultTable) figure(c *column, cell grid.Cell) (float64, error) {
	var why error
	switch {
	case cell.Kind == grid.Date:
		return 0, misfit(cell)
	case cell.Kind == grid.Duration && c.role.isCount():
		return 0, fmt.Errorf("%s is a time, in a column of counts", textio.Quote(cell.Text))
	case cell.Kind == grid.Blank:
		why = errors.New("the cost is blank")
	case !cell.IsFigure(), cell.Kind == grid.Number && cell.Unit() != "" && cell.Unit() != "%":
		why = cmp.Or(misfit(cell), fmt.Errorf("%s is neither a cost nor a failure", textio.Quote(cell.Text)))
	case cell.Value < 0:
		why = fmt.Errorf("the cost %s is negative", textio.Quote(cell.Text))
	}
	if why != nil {
		return 0, fmt.Errorf("%w; if it marks a failure, give %s", why, textio.ShellFlag("failed", textio.Excerpt(cell.Text)))
	}
	v, err := t.valueOf(c, cell)
	if cell.Kind == grid.Number {
		v *= c.timeUnit()
	}
	return v, err
}

// timeUnit is the length in seconds of the unit in the heading of a column of times, or else 1.
func (c *column) timeUnit() float64 {
	if c.role != secondsRole {
		return 1
	}
	_, inText := timeUnitIn(c.text)
	_, inMeasure := timeUnitIn(c.measure)
	return cmp.Or(inText, inMeasure, 1)
}
