package study

import (
	"slices"

	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
)

// Measure is the cost that a study ranks by.
type Measure string

// The measures.
const (
	ByIterations Measure = "iterations"
	ByEvals      Measure = "evals" // f_evals + g_evals
	BySeconds    Measure = "seconds"

	ByWeightedEvals Measure = "nf+3ng" // f_evals + 3·g_evals, since a gradient costs more than a value
)

// ParseMeasure returns the measure with that name.
func ParseMeasure(name string) (Measure, error) {
	return names.Choose("measure", name, ByIterations, ByEvals, BySeconds, ByWeightedEvals)
}

// Totals is the cost of one run or of several.
type Totals struct {
	Iterations, Evals int
	Seconds           float64
	GEvals            int // those of Evals that were of the gradient
}

func (t *Totals) add(r Row) {
	t.Iterations += r.Iterations
	t.Evals += r.Evals()
	t.GEvals += r.GEvals
	t.Seconds += r.Seconds
}

// Cost returns the total that by names.
func (t Totals) Cost(by Measure) float64 {
	switch by {
	case ByEvals:
		return float64(t.Evals)
	case ByWeightedEvals:
		return float64(t.Evals + 2*t.GEvals)
	case BySeconds:
		return t.Seconds
	}
	return float64(t.Iterations)
}

// Cost returns the run's cost by that measure.
func (r Row) Cost(by Measure) float64 {
	return Totals{r.Iterations, r.Evals(), r.Seconds, r.GEvals}.Cost(by)
}

// Comparison is every method on every problem of a suite.
type Comparison struct {
	*Batch
	Suite   Suite
	Methods []methods.Method
	Options session.Options // but for a method's own settings
}

// NewComparison prepares the runs. To be ranked BySeconds, short runs are repeated until the clock resolves them.
func NewComparison(suite Suite, chosen []methods.Method, options session.Options, by Measure) (*Comparison, error) {
	batch, err := newBatch(suite.Cases, by, under(options, chosen))
	if err != nil {
		return nil, err
	}
	return &Comparison{batch, suite, chosen, options}, nil
}

// Grid returns, for each problem that every method has finished, a row for each method.
func (c *Comparison) Grid() Grid {
	grid := Grid{}
	for _, m := range c.Methods {
		grid.Methods = append(grid.Methods, m.Name())
	}
	for rows := c.Rows(); len(rows) > 0; {
		same := 1
		for same < len(rows) && rows[same].Job.Label == rows[0].Job.Label {
			same++
		}
		if same == len(c.Methods) {
			grid.Problems = append(grid.Problems, rows[:same:same])
		}
		rows = rows[same:]
	}
	return grid
}

// Grid is a full table of runs, by problem and then by method.
type Grid struct {
	Methods  []string
	Problems [][]Row
}

// Summary is how one method did in a comparison.
type Summary struct {
	Method           string
	Solved, Problems int

	Common int    // the problems that every method solved
	Totals Totals // on those

	Against              string // the method that the next three count against
	Better, Equal, Worse int    // a solve beats a failure, and two failures are equal

	Violations, ViolatingRuns int
	Claims                    int // steps on which a band was claimed
}

// Summaries sums up each method, and compares it with the method at index against.
func (g Grid) Summaries(by Measure, against int) []Summary {
	summaries := make([]Summary, len(g.Methods))
	for m, name := range g.Methods {
		summaries[m] = Summary{Method: name, Problems: len(g.Problems), Against: g.Methods[against]}
	}
	for _, rows := range g.Problems {
		common := !slices.ContainsFunc(rows, func(r Row) bool { return !r.Solved() })
		for m, r := range rows {
			s := &summaries[m]
			if r.Solved() {
				s.Solved++
			}
			if common {
				s.Common++
				s.Totals.add(r)
			}
			s.Claims += r.Claims
			s.Violations += r.Violations
			if r.Violations > 0 {
				s.ViolatingRuns++
			}
			switch other := rows[against]; {
			case beats(r, other, by):
				s.Better++
			case beats(other, r, by):
				s.Worse++
			default:
				s.Equal++
			}
		}
	}
	return summaries
}

func beats(a, b Row, by Measure) bool { return a.Solved() && (!b.Solved() || a.Cost(by) < b.Cost(by)) }

// Profile returns the performance profile of the grid.
func (g Grid) Profile(by Measure) Profile {
	costs := Costs{Methods: g.Methods, Problems: make([][]float64, len(g.Problems))}
	for p, rows := range g.Problems {
		for _, r := range rows {
			costs.Problems[p] = append(costs.Problems[p], costOf(r.Solved(), r.Cost(by)))
		}
	}
	return costs.Profile(by)
}
