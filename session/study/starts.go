package study

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
)

// NewStarts prepares a run of one method from each of several starts.
func NewStarts(problems []session.Problem, method methods.Method, options session.Options) (*Batch, error) {
	cases := make([]Case, len(problems))
	for i, p := range problems {
		cases[i] = Case{fmt.Sprintf("start %d", i+1), p}
	}
	return newBatch(cases, ByIterations, []entrant{{method, options}})
}

// withNearbyStarts follows each case by starts − 1 copies whose starts are moved by up to 1% of max(1, |x_i|).
func withNearbyStarts(suite Suite, starts int) (Suite, error) {
	const mostNumbers = 1e8
	numbers := 0.0
	for _, c := range suite.Cases {
		numbers += float64(starts-1) * float64(c.Problem.N)
	}
	switch {
	case starts < 1:
		return suite, fmt.Errorf("starts = %d leaves nothing to run; give 1 or more", starts)
	case numbers > mostNumbers || float64(starts)*float64(len(suite.Cases)) > maxRuns:
		return suite, fmt.Errorf("%d starts are too many: a study can have at most %d runs, and %.0f coordinates in all its starts; use fewer", starts, maxRuns, mostNumbers)
	}
	var cases []Case
	for _, c := range suite.Cases {
		cases = append(cases, c)
		random := rand.New(rand.NewPCG(1, 1)) // the same for each case, so that its place in a suite does not matter
		for start := 2; start <= starts; start++ {
			x := c.Problem.Start()
			for i := range x {
				x[i] += 0.01 * max(1, math.Abs(x[i])) * (2*random.Float64() - 1)
			}
			moved := c.Problem
			moved.X0 = x
			cases = append(cases, Case{fmt.Sprintf("%s start %d", c.Label, start), moved})
		}
	}
	suite.Cases = cases
	return suite, nil
}

// Lead says how far a method's best cell can be trusted.
type Lead struct {
	Cell
	Starts int
	Wins   int // the starts from which no other cell did better
	Twins  int // other cells with the same counts from every start
	Rivals int // cells, but for those, that trail it by no more than the scatter between starts
	Behind int // cells that trail it by more

	setting string // the cell's values, in words
}

// WithinScatter reports whether other starts might well have made another cell the best.
func (l Lead) WithinScatter() bool { return l.Rivals > 0 }

func (l Lead) String() string {
	if l.Starts == 1 {
		return "With only one start, the best cell may be luck."
	}
	if l.Rivals+l.Behind == 0 && l.Twins > 0 {
		return "Every cell costs the same, from every start."
	}
	best := fmt.Sprintf("%s was best for %d of %d starts.", cmp.Or(l.setting, "This setting"), l.Wins, l.Starts)
	switch alike := l.Twins + l.Rivals; {
	case alike == 0:
		return best + " Every other setting is clearly worse."
	case !l.WithinScatter():
		return fmt.Sprintf("%s %s gave the same results, and the rest are clearly worse.", best, names.Counted(alike, "other setting"))
	case alike == 1:
		return best + " 1 other setting is too close to tell apart."
	default:
		return fmt.Sprintf("%s %d other settings are too close to tell apart.", best, alike)
	}
}

// settingOf writes a cell's values, as in "δ = 0.01, σ = 0.4".
func (s *Sweep) settingOf(c Cell) string {
	var values []string
	for i, axis := range s.Axes {
		if len(axis.Values) > 1 {
			values = append(values, axis.Symbol()+" = "+textio.Shortest(c.At[i]))
		}
	}
	return strings.Join(values, ", ")
}

// Leads returns each method's best cell so far, set against its other cells start by start. A cell
// trails beyond the scatter if a paired t-test at 5% finds that it solves fewer or costs more.
func (s *Sweep) Leads(by Measure) (leads []Lead) {
	byStart := make([][]Cell, len(s.blanks))
	for _, r := range s.Rows() {
		cell := r.Index / len(s.Suite.Cases)
		if byStart[cell] == nil {
			byStart[cell] = make([]Cell, s.Starts)
		}
		byStart[cell][r.Index%s.Starts].count(r)
	}
	unfinished := func(c Cell) bool { return c.Problems*s.Starts < len(s.Suite.Cases) }
	for _, best := range Best(s.Cells(), by) {
		ours := byStart[slices.IndexFunc(s.blanks, func(c Cell) bool { return c.Method == best.Method && c.At == best.At })]
		lead, beaten := Lead{Cell: best, Starts: s.Starts, Wins: s.Starts, setting: s.settingOf(best)}, make([]bool, s.Starts)
		for i, theirs := range byStart {
			if c := s.blanks[i]; c.Method != best.Method || c.At == best.At || theirs == nil || slices.ContainsFunc(theirs, unfinished) {
				continue
			}
			fewer, dearer, same := make([]float64, s.Starts), make([]float64, s.Starts), true
			for j := range theirs {
				fewer[j], dearer[j] = float64(ours[j].Solved-theirs[j].Solved), theirs[j].Cost(by)-ours[j].Cost(by)
				same = same && fewer[j] == 0 && dearer[j] == 0
				if !beaten[j] && (fewer[j] < 0 || fewer[j] == 0 && dearer[j] < 0) {
					beaten[j] = true
					lead.Wins--
				}
			}
			switch {
			case same:
				lead.Twins++
			case s.Starts > 1 && !clearlyPositive(fewer) && !clearlyPositive(dearer):
				lead.Rivals++
			default:
				lead.Behind++
			}
		}
		leads = append(leads, lead)
	}
	return leads
}

func clearlyPositive(differences []float64) bool {
	count := float64(len(differences))
	mean, deviation := stat.MeanStdDev(differences, nil)
	return mean > distuv.StudentsT{Sigma: 1, Nu: count - 1}.Quantile(0.975)*stat.StdErr(deviation, count)
}
