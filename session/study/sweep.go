package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"cglab/methods"
	"cglab/session"
)

// Sweep is a δ × σ grid of runs for each method. Cells that the search does not allow, as with δ > σ, are not run.
type Sweep struct {
	*Batch
	Suite          Suite
	Methods        []methods.Method
	Deltas, Sigmas []float64 // rising
	options        session.Options
}

// NewSweep prepares the runs. Nil deltas or sigmas give the default list.
func NewSweep(suite Suite, chosen []methods.Method, options session.Options, deltas, sigmas []float64, by Measure) (*Sweep, error) {
	if deltas == nil {
		deltas = []float64{1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.45}
	}
	if sigmas == nil {
		sigmas = []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9}
	}
	rising := func(values []float64) []float64 { return slices.Compact(slices.Sorted(slices.Values(values))) }
	s := &Sweep{Suite: suite, Methods: chosen, Deltas: rising(deltas), Sigmas: rising(sigmas), options: options}
	for _, v := range slices.Concat(s.Deltas, s.Sigmas) {
		if !(v > 0 && v < 1) {
			return nil, fmt.Errorf("%g is out of range for δ or σ; Wolfe needs 0 < δ ≤ σ < 1", v)
		}
	}
	if len(s.Deltas)*len(s.Sigmas) > maxRuns {
		return nil, fmt.Errorf("the grid has %d cells, past the limit of %d runs in a study", len(s.Deltas)*len(s.Sigmas), maxRuns)
	}
	var grid []session.Options
	for _, options.Delta = range s.Deltas {
		for _, options.Sigma = range s.Sigmas {
			if s.Allows(options.Delta, options.Sigma) {
				grid = append(grid, options)
			}
		}
	}
	if grid == nil {
		return nil, errors.New("no cell of the grid can run; each needs δ ≤ σ, and approx-wolfe needs δ < ½")
	}
	var err error
	if s.Batch, err = newBatch(suite.Cases, chosen, grid, by); err != nil {
		return nil, err
	}
	return s, nil
}

// Allows reports whether the sweep's search can run with that δ and σ.
func (s *Sweep) Allows(delta, sigma float64) bool {
	return delta <= sigma && delta < s.options.Search.MaxDelta
}

// Cell is one method at one δ and σ.
type Cell struct {
	Method           string
	Delta, Sigma     float64
	Solved, Problems int
	Totals           // of all its runs, the failed ones too
	Violations       int
	Outside          bool // the method has a theorem, and these settings do not meet its hypothesis
}

// Cells returns the finished cells, by method, then δ, then σ.
func (s *Sweep) Cells() []Cell {
	type place struct {
		method       string
		delta, sigma float64
	}
	sums := map[place]*Cell{}
	for _, r := range s.Rows() {
		at := place{r.Method, r.Job.Options.Delta, r.Job.Options.Sigma}
		cell := sums[at]
		if cell == nil {
			cell = &Cell{Method: at.method, Delta: at.delta, Sigma: at.sigma, Outside: outsideTheorem(r.Job)}
			sums[at] = cell
		}
		cell.add(r)
		cell.Violations += r.Violations
		if cell.Problems++; r.Solved() {
			cell.Solved++
		}
	}
	var cells []Cell
	for _, m := range s.Methods {
		for _, delta := range s.Deltas {
			for _, sigma := range s.Sigmas {
				if cell := sums[place{m.Name(), delta, sigma}]; cell != nil && cell.Problems == len(s.Suite.Cases) {
					cells = append(cells, *cell)
				}
			}
		}
	}
	return cells
}

func outsideTheorem(job *Job) bool {
	o := job.Options
	return job.Method.Unmet(o.Delta, o.Sigma, o.Search.Curvature.ImpliesStrong()) != ""
}

// Best returns each method's best cell: the one that solves most, and of those the cheapest.
// Ties go to a cell inside the theorem, then to the earliest. A method that solves nothing has none.
func Best(cells []Cell, by Measure) []Cell {
	var best []Cell
	for _, c := range cells {
		i := slices.IndexFunc(best, func(b Cell) bool { return b.Method == c.Method })
		if i < 0 {
			if c.Solved > 0 {
				best = append(best, c)
			}
			continue
		}
		order := cmp.Or(cmp.Compare(best[i].Solved, c.Solved), cmp.Compare(c.Cost(by), best[i].Cost(by)))
		if order < 0 || order == 0 && best[i].Outside && !c.Outside {
			best[i] = c
		}
	}
	return best
}

// NewStarts prepares a run of one method from each of several starts.
func NewStarts(problems []session.Problem, method methods.Method, options session.Options) (*Batch, error) {
	cases := make([]Case, len(problems))
	for i, p := range problems {
		cases[i] = Case{fmt.Sprintf("start %d", i+1), p}
	}
	return newBatch(cases, []methods.Method{method}, []session.Options{options}, ByIterations)
}
