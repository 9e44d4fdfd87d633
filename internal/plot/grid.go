package plot

import "slices"

// A Grid is a table of outcomes, shaded by cost.
type Grid struct {
	Title, XLabel, YLabel string
	Cols, Rows            []string // one unnamed column makes each cell a bar
	Cells                 [][]Cell // [row][col], with row 0 at the bottom
	CostLabel             string
}

func (g Grid) Retitled(prefix string) Picture {
	g.Title = prefix + g.Title
	return g
}

// A Cell is the outcome at one setting.
type Cell struct {
	Kind  CellKind
	Cost  float64
	Text  string // the cost, as it is written everywhere
	Signs []Sign
}

// A CellKind says whether a Cell has a cost.
type CellKind int

// The kinds of cell.
const (
	NotRun  CellKind = iota // the setting makes no sense
	Waiting                 // it has not finished
	Unsolved
	Solved
)

// A Sign is a remark on a cell.
type Sign struct{ Symbol, Meaning string }

// The signs.
var (
	Best    = Sign{"★", "best"}
	Fails   = Sign{"✗", "not solved"}
	Broken  = Sign{"!", "broke its claim"}
	Outside = Sign{"~", "outside the theorem"}
)

// Signs returns every sign, in the order in which they are written.
func Signs() []Sign { return []Sign{Best, Fails, Broken, Outside} }

// Signs returns those that some cell has.
func (g Grid) Signs() []Sign {
	cells := slices.Concat(g.Cells...)
	return slices.DeleteFunc(Signs(), func(s Sign) bool {
		return !slices.ContainsFunc(cells, func(c Cell) bool { return slices.Contains(c.Signs, s) })
	})
}

// Ranking is the different costs of a grid's solved cells, rising.
type Ranking []float64

// Ranking returns the grid's costs. They are shaded by rank, so that one costly corner does not wash out the rest.
func (g Grid) Ranking() (costs Ranking) {
	for _, c := range slices.Concat(g.Cells...) {
		if c.Kind == Solved {
			costs = append(costs, c.Cost)
		}
	}
	slices.Sort(costs)
	return slices.Compact(costs)
}

// Share is 0 for the cheapest cost, and 1 for the dearest.
func (r Ranking) Share(cost float64) float64 {
	rank, _ := slices.BinarySearch(r, cost)
	return min(1, float64(rank)/float64(max(1, len(r)-1)))
}

// Bar is the length of a cost's bar, where 1 is the whole width. A bar past five times the cheapest does not fit.
func (r Ranking) Bar(cost float64) float64 {
	const farthest = 5
	return cost / max(min(r[len(r)-1], farthest*r[0]), 1e-12)
}
