package race

import (
	"math"

	"cglab/internal/plot"
	"cglab/session"
)

// countAxis runs from 0 to the longest count. It opens out in stages as now advances, so that the early steps
// are not crowded. It turns logarithmic only where the shortest run would be lost, since that hides how far apart the runs end.
func countAxis(label string, now, shortest, longest float64) plot.Axis {
	const lost = 30 // times as long as the shortest run
	end := 20.0
	for stage := 0; end < 1.05*now; stage++ {
		end *= []float64{2.5, 2, 2}[stage%3]
	}
	axis := plot.Axis{Label: label, Max: max(4, min(end, longest)), Whole: true}
	if axis.Max > lost*shortest && axis.Max > 200 {
		axis.Scale, axis.Label = plot.LogCount, label+" (log scale)"
	}
	return axis
}

// countAxis returns the axis of steps, or of evaluations, that holds those tracks.
func (s Scene) countAxis(tracks []*Track, evals bool) plot.Axis {
	label, count := "step k", func(step *session.Step) int { return step.K }
	if evals {
		label, count = "evaluations", func(step *session.Step) int { return step.Evals() }
	}
	now, shortest, longest := 0, math.MaxInt, 0
	for _, t := range tracks {
		whole := count(t.At(session.End))
		now, shortest, longest = max(now, count(t.At(s.K()))), min(shortest, max(whole, 1)), max(longest, whole)
	}
	return countAxis(label, float64(now), float64(shortest), float64(longest))
}

// Progress is the chart of ‖g‖, or of the quantity that the view asks for, against the steps or the evaluations.
func (s Scene) Progress() plot.Chart {
	const restartsApart = 0.05
	const largeBeta = 10 // on a linear scale, one such β would flatten the usual ones
	c := plot.Chart{Title: s.conditions(), X: s.countAxis(s.Visible(), s.View.Evals)}
	bounds := plot.NoBounds
	for _, t := range s.Visible() {
		points := t.plotted(seriesKey{s.View.Chart, s.View.Evals})
		if s.View.Chart == session.ChartError {
			points = s.errors(t)
		}
		bounds = bounds.Join(points.Bounds())
		series := s.line(t, plot.Line, points)
		c.Series = append(c.Series, series)
		t.scan()
		c.Marks = append(c.Marks, markSteps(plot.Marks{Name: "restart", Kind: plot.Restart, Style: t.Style}, series.Points, t.restarts, c.X, restartsApart))
	}
	c.Marks = append(c.Marks, s.heads(c.Series)...)
	c.Y = plot.Axis{Label: s.View.Chart.Symbol(), Min: bounds.LeastPositive, Max: bounds.Top, Scale: plot.Log10}
	switch tol := s.tolerance(); {
	case s.View.Chart == session.ChartGNorm && tol > 0:
		// A last step that lands far below the tolerance should not squash the rest.
		c.Y.Min, c.Y.Max, c.Y.Anchor = min(max(c.Y.Min, tol/10), tol/2), max(c.Y.Max, tol), tol
		c.Levels = append(c.Levels, plot.Level{Name: "stop below " + plot.Number(tol, 3), At: tol})
	case s.View.Chart == session.ChartGNorm:
	case s.View.Chart == session.ChartError:
		return s.withBounds(c)
	case s.View.Chart == session.ChartBeta && bounds.Bottom >= 0 && bounds.Top > largeBeta:
		c.Y.Min = min(max(c.Y.Min, 0.001), 0.1)
	case s.View.Chart == session.ChartBeta || !spansDecades(bounds, 1):
		c.Y.Min, c.Y.Scale = bounds.Bottom, plot.Linear
	}
	return c
}

// spansDecades reports whether no value is negative, and they differ so widely that a linear scale would hide many.
func spansDecades(b plot.Bounds, decades int) bool {
	return b.Bottom >= 0 && b.Top > math.Pow10(decades)*b.Bottom
}

// tolerance returns the ‖g‖ at which the runs stop, or 0 if they stop by another test.
func (s Scene) tolerance() float64 {
	if stop := s.Plan.Options.Stop; stop != "" && stop != session.TwoNorm {
		return 0
	}
	return s.Plan.Options.Tol
}

// Trends returns ‖g‖ for each run at up to so many of the steps so far, and the axis that holds them all.
// They share their steps, so a run that ended sooner has fewer.
func (s Scene) Trends(count int) (trends [][]float64, y plot.Axis) {
	k, bounds := s.K(), plot.NoBounds
	x := s.countAxis(s.Tracks, false)
	x.Max = float64(k)
	ruler, last := x.Ruler(), min(k, count-1)
	for _, t := range s.Tracks {
		bounds = bounds.Join(t.plotted(seriesKey{quantity: session.ChartGNorm}).Bounds())
		var values []float64
		for i, ended := 0, k == 0; i <= last && !ended; i++ {
			step := max(i, int(math.Round(ruler.Value(float64(i)/float64(last)))))
			values, ended = append(values, t.At(step).GNorm), t.EndedBy(step)
		}
		trends = append(trends, values)
	}
	return trends, plot.Axis{Min: max(bounds.LeastPositive, s.tolerance()), Max: bounds.Top, Scale: plot.Log10}
}
