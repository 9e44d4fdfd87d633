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

var measures = []string{"iterations", "evals", "seconds"}

// costRoles lists, for each measure, the sets of columns that can give it, the best first.
var costRoles = map[string][][]role{
	"iterations": {{iterationsRole}, {costRole}},
	"evals":      {{evalsRole}, {fEvalsRole, gEvalsRole}, {fEvalsRole}, {costRole}},
	"seconds":    {{secondsRole}, {costRole}},
	"nf+3ng":     {{fEvalsRole, gEvalsRole}, {costRole}},
}

func (r *run) costBy(by string) []*column {
	for _, roles := range costRoles[by] {
		if !slices.ContainsFunc(roles, func(want role) bool { return having(r.columns, want) == nil }) {
			return having(r.columns, roles...)
		}
	}
	return nil
}

func (t *resultTable) chooseCost(r *run, by string) error {
	figures := pick(having(r.columns, unknown), func(c *column) bool { return c.has(grid.Cell.IsFigure) && !c.holdsWords() })
	counts := pick(figures, func(c *column) bool {
		return c.only(func(cell grid.Cell) bool { return isWhole(cell) || isFailure(cell) })
	})
	if r.costBy(by) == nil {
		var ways []string
		lacking := role(by)
		switch {
		case by == "nf+3ng" && having(r.columns, fEvalsRole) != nil:
			lacking = gEvalsRole
		case by == "nf+3ng", by == "evals" && having(r.columns, gEvalsRole) != nil:
			lacking = fEvalsRole
		}
		if offered := slices.DeleteFunc(slices.Clone(measures), func(by string) bool { return r.costBy(by) == nil }); len(offered) > 0 {
			ways = append(ways, "rank by "+names.Or(offered))
		}
		if by != "seconds" && counts != nil {
			figures = counts
		}
		for _, c := range figures[:min(len(figures), 4)] {
			ways = append(ways, fmt.Sprintf("give %s if that column does", flag(c.name, lacking)))
		}
		whose := strings.TrimSuffix(" for "+textio.Quote(r.method), ` for ""`)
		return fmt.Errorf("no column gives %s%s; %s", by, whose, strings.Join(append(ways, "add one"), ", or "))
	}
	for _, c := range r.costBy(by) {
		if _, err := single(r.columns, c.role); err != nil && c.role != ignored {
			return err
		}
	}
	r.cost = r.costBy(by)
	if len(r.cost) == 1 && r.cost[0].role == fEvalsRole && counts != nil {
		t.note("Only evaluations of f are counted in %s; if %s counts those of the gradient, give %s.", t.name, counts[0].sample(), flag(counts[0].name, gEvalsRole))
	}
	return nil
}

// settleFigures gives each column of costs its decimal mark. One that does not show it follows the other costs.
func (t *resultTable) settleFigures() {
	var all spellings
	costs := pick(t.columns, func(c *column) bool { return c.role.isCost() })
	given := unknown
	for _, c := range costs {
		var own spellings
		for _, cell := range c.cells {
			own[cell.Spelling]++
			all[cell.Spelling]++
		}
		given = cmp.Or(given, c.mark)
		c.mark = cmp.Or(c.mark, own.shown())
	}
	for _, c := range costs {
		c.mark = cmp.Or(c.mark, given, all.shown())
	}
}

func (t *resultTable) read(r *run, row int) (cost float64, solved bool, err error) {
	for _, c := range r.outcomes {
		if !c.solved[c.textAt(row)] {
			return 0, false, nil
		}
	}
	dashed := false
	for _, c := range r.columns {
		if cell := c.cells[row]; c.role.isCost() {
			// >1000 iterations spoils the run's other costs too, unless a status has the last word.
			isChosen, marked := slices.Contains(r.cost, c), t.isMarked(cell)
			if isFailureWord(cell) && (r.outcomes == nil || isChosen) || marked && (cell.Kind != grid.Blank || isChosen) {
				return 0, false, nil
			}
			dashed = dashed || isNoValue(cell)
		}
	}
	for _, c := range r.cost {
		cell := c.cells[row]
		missing := isNoValue(cell) || cell.Kind == grid.Blank && dashed
		switch {
		case missing && (r.outcomes != nil || slices.ContainsFunc(r.cost, func(c *column) bool { return c.cells[row].IsFigure() })):
			return 0, false, fmt.Errorf("%s is %s, though the run does not seem to have failed; write 0 if there were none, or give %s if it marks a failure",
				textio.Excerpt(c.name), textio.Quote(cell.Text), textio.ShellFlag("failed", cell.Text))
		case missing:
			return 0, false, nil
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

// figure reads a cost. Where no decimal mark is known, a count is whole, and a time is as a program writes it.
func (t *resultTable) figure(c *column, cell grid.Cell) (float64, error) {
	ifFailure := "if it marks a failure, give " + textio.ShellFlag("failed", textio.Excerpt(cell.Text))
	switch {
	case cell.Kind == grid.Blank:
		return 0, errors.New("the cost is blank; " + ifFailure)
	case cell.Kind == grid.Date:
		return 0, misfit(cell)
	case !cell.IsFigure(), cell.Kind == grid.Number && cell.Unit() != "" && cell.Unit() != "%":
		return 0, fmt.Errorf("%w; %s", cmp.Or(misfit(cell), fmt.Errorf("%s is neither a cost nor a failure", textio.Quote(cell.Text))), ifFailure)
	case cell.Value < 0:
		return 0, fmt.Errorf("the cost %s is negative; %s", textio.Quote(cell.Text), ifFailure)
	case cell.Kind == grid.Duration && c.role.isCount():
		return 0, fmt.Errorf("%s is a time, in a column of counts", textio.Quote(cell.Text))
	}
	v, mark, isTime := cell.Value, c.mark, c.role == secondsRole
	commasPart := t.Delimiter == "," || t.Delimiter == ""
	switch {
	case mark != unknown:
	case cell.Spelling == grid.CommaOrGroup && (c.role.isCount() || commasPart && !isTime):
		mark = decimalPoint
	case cell.Spelling == grid.CommaOrGroup && isTime && t.Delimiter == ";", cell.Spelling == grid.PointOrGroup && c.role.isCount() && t.Delimiter == ";":
		mark = decimalComma
	case cell.Spelling == grid.CommaOrGroup, cell.Spelling == grid.PointOrGroup && (c.role.isCount() || t.Delimiter == ";" && !isTime):
		return 0, twoReadings(cell, c.name)
	}
	if partsThousands(cell.Spelling, mark) {
		v = grid.Grouped(v)
	}
	if seconds := c.timeUnit(); isTime && cell.Kind == grid.Number && seconds > 0 {
		v *= seconds
	}
	return v, nil
}

// timeUnit is the length in seconds of the unit in the heading, or 0.
func (c *column) timeUnit() float64 {
	_, inText := timeUnitIn(c.text)
	_, inMeasure := timeUnitIn(c.measure)
	return cmp.Or(inText, inMeasure)
}
