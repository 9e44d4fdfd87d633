package study

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"

	"cglab/methods"
	"cglab/session"
)

// Axis is one side of a sweep: one of the knobs of session.Options.Knobs, and its values.
type Axis struct {
	Name   string
	Values []float64
}

// Symbol returns the axis's name as it is written in formulas.
func (a Axis) Symbol() string {
	return cmp.Or(map[string]string{"delta": "δ", "sigma": "σ"}[a.Name], a.Name)
}

// Sweep is a grid of runs for each method, over one axis or two. Cells that the search does not allow, as with δ > σ, are not run.
type Sweep struct {
	*Batch
	Suite          Suite // with a case for each start
	Methods        []methods.Method
	Axes           []Axis    // each with rising values
	Deltas, Sigmas []float64 // the values of that axis, or else the one value of the options
	Starts         int

	options session.Options
	blanks  []Cell // in the order of the jobs, each of which has a run for every case
}

// NewSweep prepares a δ × σ grid. Nil deltas or sigmas give the default list.
func NewSweep(suite Suite, chosen []methods.Method, options session.Options, deltas, sigmas []float64, by Measure) (*Sweep, error) {
	return NewSweepOver(suite, chosen, options, []Axis{{"delta", deltas}, {"sigma", sigmas}}, 1, by)
}

// NewSweepOver prepares a grid over one or two axes. An axis with no values gets a default list. Each cell runs
// every problem from that many starts: its own, and seeded ones within 1% of max(1, |x_i|) of it.
func NewSweepOver(suite Suite, chosen []methods.Method, options session.Options, axes []Axis, starts int, by Measure) (*Sweep, error) {
	s := &Sweep{Methods: chosen, Starts: starts, Deltas: []float64{options.Delta}, Sigmas: []float64{options.Sigma}, options: options}
	if err := s.setAxes(axes); err != nil {
		return nil, err
	}
	var err error
	s.Suite, err = withNearbyStarts(suite, starts)
	if err != nil {
		return nil, err
	}
	var rounds [][]entrant
	for _, m := range chosen {
		for at := range s.places() {
			tuned, o, err := s.Tuned(m, at)
			if err != nil {
				return nil, err
			}
			if effective, err := o.For(tuned); err == nil && (effective.Delta <= effective.Sigma || !s.sweepsWolfe()) {
				rounds = append(rounds, []entrant{{tuned, o}})
				outside := session.Unmet(tuned, o) != ""
				s.blanks = append(s.blanks, Cell{Method: m.Name(), At: at, Delta: effective.Delta, Sigma: effective.Sigma, Outside: outside})
			}
		}
	}
	if rounds == nil {
		return nil, errors.New("no cell of the grid can run; each needs δ ≤ σ, and approx-wolfe and goldstein need δ < ½")
	}
	s.Batch, err = newBatch(s.Suite.Cases, by, rounds...)
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Sweep) setAxes(axes []Axis) error {
	if len(axes) < 1 || len(axes) > 2 || len(s.Methods) == 0 {
		return fmt.Errorf("a sweep takes one axis or two, and a method; it got %d and %d", len(axes), len(s.Methods))
	}
	cells := len(s.Methods)
	for _, axis := range axes {
		knob, err := s.options.FindKnob(s.Methods[0], axis.Name)
		if err != nil {
			return err
		}
		if len(s.Axes) > 0 && s.Axes[0].Name == knob.Name {
			return fmt.Errorf("both axes vary %s; give it once", knob.Name)
		}
		if axis.Values == nil {
			axis.Values = s.defaultValues(knob)
		}
		axis = Axis{knob.Name, slices.Compact(slices.Sorted(slices.Values(axis.Values)))}
		switch axis.Name {
		case "delta":
			s.Deltas = axis.Values
		case "sigma":
			s.Sigmas = axis.Values
		}
		s.Axes, cells = append(s.Axes, axis), cells*len(axis.Values)
	}
	if cells > maxRuns {
		return fmt.Errorf("the grid has %d cells, but the limit is %d runs; try fewer values", cells, maxRuns)
	}
	return nil
}

// defaultValues spans a knob's range if it has a short one, and otherwise surrounds its value.
func (s *Sweep) defaultValues(knob session.Knob) (values []float64) {
	candidates := map[string][]float64{
		"delta": {1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.45},
		"sigma": {0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9},
		"at":    {-0.99, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.99},
	}[knob.Name]
	if s.Methods[0].Rival() && candidates == nil {
		candidates = map[string][]float64{"m": {1, 2, 3, 5, 7, 11, 20, 40}, "learn": {0, 1}, "mu": {0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99}}[knob.Name]
	}
	switch {
	case candidates != nil:
	case knob.Value == 0 || math.IsNaN(knob.Value) || knob.Name == "gamma":
		candidates = []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9}
	default:
		for _, times := range []float64{0.1, 0.2, 0.5, 0.8, 1, 1.5, 2, 5, 10} {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(times*knob.Value, 'g', 12, 64), 64)
			candidates = append(candidates, rounded)
		}
	}
	for _, v := range candidates {
		if _, _, err := s.options.Tune(s.Methods[0], knob.Name, v); err == nil {
			values = append(values, v)
		}
	}
	return values
}

// sweepsWolfe reports whether the grid is δ × σ.
func (s *Sweep) sweepsWolfe() bool {
	return len(s.Axes) == 2 && !slices.ContainsFunc(s.Axes, func(a Axis) bool { return a.Name != "delta" && a.Name != "sigma" })
}

// places yields each cell's values on the axes, by the first and then the second.
func (s *Sweep) places() iter.Seq[[2]float64] {
	second := []float64{0}
	if len(s.Axes) > 1 {
		second = s.Axes[1].Values
	}
	return func(yield func([2]float64) bool) {
		for _, a := range s.Axes[0].Values {
			for _, b := range second {
				if !yield([2]float64{a, b}) {
					return
				}
			}
		}
	}
}

// Tuned returns a method and its options at those values of the axes.
func (s *Sweep) Tuned(m methods.Method, at [2]float64) (_ methods.Method, o session.Options, err error) {
	o = s.options
	for i, axis := range s.Axes {
		m, o, err = o.Tune(m, axis.Name, at[i])
		if err != nil {
			break
		}
	}
	return m, o, err
}

// SearchName names the search that a method runs under, with any parameter that no axis varies.
func (s *Sweep) SearchName(m methods.Method) string {
	o, _ := s.options.For(m) // δ and σ may clash, since the axes replace them
	if slices.ContainsFunc(s.Axes, func(a Axis) bool { return o.Search.Takes(a.Name) }) {
		return o.Search.Plain().Name
	}
	return o.Search.Name
}

// Allows reports whether the sweep's search can run with that δ and σ.
func (s *Sweep) Allows(delta, sigma float64) bool {
	return delta <= sigma && delta < s.options.Search.MaxDelta
}

// Runs reports whether the sweep runs that method at those values of the axes.
func (s *Sweep) Runs(method string, at [2]float64) bool {
	return slices.ContainsFunc(s.blanks, func(c Cell) bool { return c.Method == method && c.At == at })
}

// Cell is one method at one place of the grid.
type Cell struct {
	Method           string     // as it was chosen, before the axes changed it
	At               [2]float64 // its value on each axis
	Delta, Sigma     float64
	Solved, Problems int
	Totals           // of all its runs, the failed ones too
	Violations       int
	Checked          int  // steps on which something was claimed
	Outside          bool // the method has a theorem, and these settings do not meet its hypothesis
}

func (c *Cell) count(r Row) {
	c.add(r)
	c.Violations += r.Violations
	c.Checked += r.Claims
	c.Problems++
	if r.Solved() {
		c.Solved++
	}
}

// Cells returns the finished cells, by method, then the first axis, then the second.
func (s *Sweep) Cells() []Cell {
	cells := slices.Clone(s.blanks)
	for _, r := range s.Rows() {
		cells[r.Index/len(s.Suite.Cases)].count(r)
	}
	return slices.DeleteFunc(cells, func(c Cell) bool { return c.Problems < len(s.Suite.Cases) })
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
