package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// Reproduction is a paper's experiment, ready to run. Its rows and grid are those of the first
// search; running it also makes the runs under the others.
type Reproduction struct {
	*Comparison
	Paper Paper

	searches []*Comparison // the experiment under each search, the first included
	hunt     *Hunt         // for a counter-example to its theorem, if it has one
}

// NewReproduction prepares the runs of a paper that Papers or FindPapers returned.
func NewReproduction(p Paper) *Reproduction {
	options := session.DefaultOptions()
	options.StopOnAscent = true
	p.options(&options)
	r := &Reproduction{Comparison: p.comparison(options), Paper: p}
	r.searches = []*Comparison{r.Comparison}
	if p.hunted {
		r.hunt = must(NewHunt(r.Methods[0], options, 1))
		r.then = append(r.then, r.hunt)
	}
	for _, name := range p.classic {
		options.Search = must(search.Find(name))
		for _, options.FirstTrial = range []search.FirstTrial{search.BySlope, search.ByLength} {
			other := p.comparison(options)
			r.searches, r.then = append(r.searches, other), append(r.then, other.Batch)
		}
	}
	return r
}

// Search returns the first search, which the rows and the grid were run under.
func (r *Reproduction) Search() *search.Search { return r.jobs[0].Options.Search }

// comparison prepares the paper's runs under one search.
func (p Paper) comparison(options session.Options) *Comparison {
	suite := must(FindSuite(p.Name))
	var chosen []methods.Method
	for _, name := range p.methods {
		chosen = append(chosen, must(methods.Find(name)))
	}
	rounds := [][]entrant{under(options, chosen)}
	if p.sigmas != nil {
		rounds = nil
		for _, options.Sigma = range p.sigmas {
			rounds = append(rounds, under(options, chosen))
		}
	}
	batch := must(newBatch(suite.Cases, ByIterations, rounds...))
	batch.timed = p.timed
	for i := range batch.jobs {
		if job := &batch.jobs[i]; p.sigmas != nil {
			job.Label += fmt.Sprintf(" sigma=%g", job.Options.Sigma)
		}
	}
	return &Comparison{batch, suite, chosen, options}
}

// Findings is what a reproduction found.
type Findings struct {
	Claims []Claim
	Cells  *Cells // the paper's printed table beside the one measured under the first search, if it has one
}

// Findings judges the paper's claims on the problems finished so far. Until all are, each verdict is Unfinished.
func (r *Reproduction) Findings() Findings {
	finished, total := r.Progress()
	var found Findings
	var under [][]Measurement // by claim, then by search
	for i, c := range r.searches {
		grid := c.Grid()
		if i > 0 && len(grid.Problems) == 0 {
			break
		}
		claims, cells := r.Paper.judge(grid)
		if i == 0 {
			found.Cells, under = cells, make([][]Measurement, len(claims))
		}
		options := &c.jobs[0].Options
		for j, claim := range claims {
			if len(grid.Problems)*len(grid.Methods) < len(c.jobs) {
				claim.Verdict = Unfinished
			}
			if len(grid.Problems) == 0 {
				claim.Measured = "…"
			}
			under[j] = append(under[j], Measurement{options.Search.Name, options.FirstTrialRule(), claim})
		}
	}
	for _, measurements := range under {
		claim := across(measurements)
		if claim.theorem && r.hunt != nil {
			claim.addHunt(r.hunt.Result())
		}
		if finished < total {
			claim.Verdict = Unfinished
		}
		found.Claims = append(found.Claims, claim)
	}
	return found
}

// addHunt lets a finished hunt have its say on a theorem. Its counter-example is the plainest there is, so it becomes the example.
func (c *Claim) addHunt(found *HuntResult) {
	if found == nil || found.Stopped {
		return
	}
	c.Hunt = found
	c.Measured += "; hunt: " + string(found.Verdict)
	if found.Verdict == Refuted {
		plan := must(found.Worst.Setup.Plan()) // the hunt has replayed it
		c.Verdict, c.Example = Fails, &Job{Case{plan.Problem.String(), plan.Problem}, plan.Methods[0], plan.Options}
	}
}

// Measurement is a claim as judged under one search.
type Measurement struct {
	Search     string
	FirstTrial search.FirstTrial
	Claim
}

// BySearch returns the claim as judged under each search that has begun.
func (c Claim) BySearch() []Measurement {
	if c.bySearch == nil {
		return nil
	}
	return slices.Clone(*c.bySearch)
}

// across joins the judgements of one claim. A verdict stands only if every search gives it,
// except that a theorem falls to a violation under any one.
func across(measurements []Measurement) Claim {
	c := measurements[0].Claim
	c.bySearch = &measurements
	if len(measurements) == 1 {
		return c
	}
	var all []*figures
	for _, m := range measurements {
		all, c.Example = append(all, m.figures), cmp.Or(c.Example, m.Example)
		switch {
		case m.Verdict == c.Verdict:
		case c.theorem && (m.Verdict == Fails || c.Verdict == Fails):
			c.Verdict = Fails
		default:
			c.Verdict = Depends
		}
	}
	if c.figures != nil {
		c.Measured = ranges(all)
	}
	return c
}

// figures is the numbers behind a measurement, so that those of several searches can be shown as ranges.
type figures struct {
	layout string // with a %s for each
	format string // of one number
	values []float64
}

func figured(layout, format string, values ...float64) *figures {
	return &figures{layout, format, values}
}

// ranges writes each figure from its least to its greatest.
func ranges(all []*figures) string {
	first := all[0]
	spans := make([]any, len(first.values))
	for i, v := range first.values {
		least, most := v, v
		for _, f := range all {
			least, most = min(least, f.values[i]), max(most, f.values[i])
		}
		spans[i] = strings.Join(slices.Compact([]string{fmt.Sprintf(first.format, least), fmt.Sprintf(first.format, most)}), "–")
	}
	return fmt.Sprintf(first.layout, spans...)
}

// Cells is a printed table beside the measured one.
type Cells struct {
	Title   string
	Columns []string
	Rows    []CellRow
}

// CellRow is one line of a printed table, with a cell for each column.
type CellRow struct {
	Label string
	Cells []PrintedCell
}

// PrintedCell is a printed figure beside the measured one.
type PrintedCell struct {
	Printed, Measured string
	Job               *Job // the run behind it, or the first of several
}

// Matches reports whether the two figures are the same.
func (c PrintedCell) Matches() bool { return c.Printed == c.Measured }
