package sheet

import (
	"fmt"
	"slices"
	"strings"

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
}

func (r *run) costBy(by string) []*column {
	for _, roles := range costRoles[by] {
		if !slices.ContainsFunc(roles, func(want role) bool { return len(having(r.columns, want)) == 0 }) {
			return having(r.columns, roles...)
		}
	}
	return nil
}

func (r *run) chooseCost(by string) error {
	figures := pick(having(r.columns, unknown), func(c *column) bool { return c.has(isNumeral) && !c.holdsWords() })
	if r.costBy(by) == nil {
		var ways []string
		lacking := role(by)
		if by == "evals" && having(r.columns, gEvalsRole) != nil {
			lacking = fEvalsRole
		}
		if offered := slices.DeleteFunc(slices.Clone(measures), func(by string) bool { return r.costBy(by) == nil }); len(offered) > 0 {
			ways = append(ways, "rank by "+names.Or(offered))
		}
		if counts := pick(figures, (*column).holdsCounts); by != "seconds" && counts != nil {
			figures = counts
		}
		for _, c := range figures[:min(len(figures), mostNamed)] {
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
	if len(r.cost) == 1 && r.cost[0].role == fEvalsRole {
		for _, c := range pick(figures, func(c *column) bool { return c.holdsCounts() && !c.only(soundsLikeOutcome) }) {
			return fmt.Errorf("the column %s may count evaluations of the gradient, which evals includes; give %s if it does, or else %s",
				c.sample(), flag(c.name, gEvalsRole), flag(c.name, ignored))
		}
	}
	return nil
}

func (r *run) read(row int, costs costReader) (cost float64, solved bool, err error) {
	for _, c := range r.outcomes {
		if !c.solved[c.cells[row]] {
			return 0, false, nil
		}
	}
	dashed := false
	for _, c := range r.columns {
		// >1000 iterations spoils the run's other costs too, unless a status has the last word.
		if c.role.isCost() && isFailureWord(c.cells[row]) && (r.outcomes == nil || slices.Contains(r.cost, c)) {
			return 0, false, nil
		}
		dashed = dashed || c.role.isCost() && isNoValue(c.cells[row])
	}
	for _, c := range r.cost {
		cell := c.cells[row]
		missing := isNoValue(cell) || cell == "" && dashed
		switch {
		case missing && (r.outcomes != nil || slices.ContainsFunc(r.cost, func(c *column) bool { return isNumeral(c.cells[row]) })):
			return 0, false, fmt.Errorf("%s is %s, though the run does not seem to have failed; write 0 if there were none, or F for a failure", c, textio.Quote(cell))
		case missing:
			return 0, false, nil
		}
		v, err := costs.read(cell, c.role)
		if err != nil {
			return 0, false, err
		}
		cost += v
	}
	return cost, true, nil
}
