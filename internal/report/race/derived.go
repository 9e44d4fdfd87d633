package race

import (
	"math"
	"sort"

	"cglab/internal/plot"
	"cglab/methods"
	"cglab/session"
)

// derived is what the charts need of a track's steps. It is made when first asked for, and then only extended,
// so that a frame costs no more for a long run than for a short one.
type derived struct {
	series map[seriesKey]*plot.Points

	scanned              int   // the steps that the lists below cover
	restarts, violations []int // the steps at which each happened
	band                 []plot.Window
	bandReach            plot.Window // holds the finite edges of the band
}

// seriesKey names what a chart plots against what.
type seriesKey struct {
	quantity session.Quantity
	evals    bool
}

// ratio is r = gᵀd/‖g‖², the descent chart's quantity.
const ratio session.Quantity = "ratio"

// plotted returns a quantity for every step so far.
func (t *Track) plotted(key seriesKey) plot.Points {
	if t.series == nil {
		t.series = map[seriesKey]*plot.Points{}
	}
	if t.series[key] == nil {
		t.series[key] = &plot.Points{}
	}
	points := t.series[key]
	for k := len(points.All); k < len(t.Steps); k++ {
		s := &t.Steps[k]
		at := plot.XY{X: float64(k), Y: key.quantity.Of(s)}
		if key.evals {
			at.X = float64(s.Evals())
		}
		if key.quantity == ratio && s.Directed {
			at.Y = s.Ratio
		}
		points.Add(at)
	}
	return *points
}

// scan brings the events and the band up to date.
func (t *Track) scan() {
	if t.scanned == 0 {
		t.bandReach = plot.Nowhere
	}
	for ; t.scanned < len(t.Steps); t.scanned++ {
		s := &t.Steps[t.scanned]
		if s.Restart != methods.NoRestart {
			t.restarts = append(t.restarts, s.K)
		}
		if s.Verdict == methods.Violated {
			t.violations = append(t.violations, s.K)
		}
		if s.BandVerdict == methods.NoClaim {
			continue
		}
		box := plot.Window{Left: float64(s.K) - 0.5, Right: float64(s.K) + 0.5, Bottom: s.Band.Low, Top: s.Band.High}
		t.bandReach = t.bandReach.With(0, box.Bottom).With(0, box.Top)
		if last := len(t.band) - 1; last >= 0 && continues(t.band[last], box) {
			t.band[last].Right = box.Right
		} else {
			t.band = append(t.band, box)
		}
	}
}

func continues(before, box plot.Window) bool {
	return before.Right == box.Left && before.Bottom == box.Bottom && before.Top == box.Top
}

// Violations returns the steps at which a claim failed.
func (t *Track) Violations() []int {
	t.scan()
	return t.violations
}

// markSteps marks the points of a series at some of its steps, but none within a share gap of the axis from the one
// before. It searches, so a million events cost no more than a few.
func markSteps(marks plot.Marks, points plot.Points, steps []int, x plot.Axis, gap float64) plot.Marks {
	ruler := x.Ruler()
	steps = steps[:sort.SearchInts(steps, len(points.All))]
	for len(steps) > 0 {
		at := points.All[steps[0]]
		marks.Points, marks.Steps = append(marks.Points, at), append(marks.Steps, steps[0])
		free := math.Nextafter(ruler.Share(at.X)+gap, math.Inf(1))
		steps = steps[max(1, sort.Search(len(steps), func(i int) bool { return ruler.Share(points.All[steps[i]].X) >= free })):]
	}
	return marks
}
