package tui

import (
	"math"
	"sort"

	"cglab/session"
	"cglab/tui/chart"
)

// countAxis runs from 0 to the longest count. When the shortest would be lost beside that, it is logarithmic.
func countAxis(shortest, longest float64) chart.Axis {
	axis := chart.Axis{Max: max(longest, 4), Whole: true}
	if longest > 6*shortest && longest > 100 {
		axis.Scale = chart.LogCount
	}
	return axis
}

func (e *explore) drawChart(f *frame, r chart.Rect, focused bool) {
	view, k, tracks := e.work.view, e.k(), e.visible()
	key, tol := seriesKey{view.Chart, view.Evals}, e.race.plan.Options.Tol
	bounds, shortest := chart.NoBox, math.Inf(1)
	for _, t := range tracks {
		b := t.plotted(key).Bounds(len(t.steps))
		bounds, shortest = bounds.Join(b), min(shortest, max(b.MaxX, 1))
	}
	x, y := countAxis(shortest, bounds.MaxX), chart.Axis{Min: bounds.MinPositiveY, Max: bounds.MaxY, Scale: chart.Log10}
	title := view.Chart.Symbol()
	switch {
	case view.Chart == session.ChartGNorm:
		if title = "‖g_k‖"; tol > 0 {
			// A last step that lands far below the tolerance should not squash the rest.
			y.Min, y.Max = min(max(y.Min, tol/100), tol/2), max(y.Max, tol)
		}
	case view.Chart == session.ChartBeta || bounds.MinY < 0 || bounds.MaxY <= 10*bounds.MinY:
		y = chart.Axis{Min: bounds.MinY, Max: bounds.MaxY}
	}
	xName := "k"
	if view.Evals {
		xName = "evals"
	}
	if x.Scale == chart.LogCount {
		xName += " (log)"
	}

	p := f.panel(r, focused, title)
	p.keys("c quantity", "e evals")
	plot := chart.NewPlot(f.At(plotRect(p.Rect)), x, y)
	selected := e.selected()
	if now, _ := selected.plotted(key).At(selected.at(k).K); k > 0 {
		if !view.Evals {
			now = float64(k)
		}
		plot.Sub(plot.Column(now), 0, 1, plot.H).Fill('┊', f.faint)
	} else if plot.H >= 3 {
		f.remark(plot.Sub(2, 0, plot.W-2, plot.H-1), "→ takes a step, space plays")
	}
	if view.Chart == session.ChartGNorm && tol > 0 {
		level := plot.Row(plot.RowOf(tol))
		level.Fill('╌', f.faint)
		level.Text(0, 0, "tol ", f.dim)
	}
	restarts := false
	for _, t := range tracks {
		f.drawSeries(&plot, t.plotted(key), k+1, t.style)
	}
	for _, t := range tracks {
		series, last := t.plotted(key), t.at(k).K
		t.eachEvent(&plot, series, last, 4, func(s *session.Step) int { return s.Restarts }, func(k int) {
			x, y := series.At(k)
			plot.Mark(x, y, '↻', f.series[t.style])
			restarts = true
		})
		if col, row, _ := plot.Cell(series.At(last)); col >= 0 {
			plot.Set(col, row, markers[t.style], f.series[t.style].Bolder())
		}
	}
	f.label(&plot, xName)
	if restarts {
		p.foot(line(f.text.Says("↻"), f.dim.Says(" restart")))
	}
	f.onClickAt(plot.Rect, func(col, _ int) {
		at, _ := plot.Point(float64(col)+0.5, 0)
		if view.Evals {
			at = float64(sort.Search(len(selected.steps), func(k int) bool { return float64(selected.steps[k].Evals()) >= at }))
		}
		e.goToStep(int(math.Round(at)))
	})
}

// eachEvent visits the steps up to last at which a running count rose, skipping those
// within spacing columns of the one before. It searches, so a million steps cost no more than a few.
func (t *track) eachEvent(plot *chart.Plot, series *chart.Series, last, spacing int, count func(*session.Step) int, visit func(k int)) {
	// A step's counts are those on reaching it, so its own event shows in the next record.
	last = min(last, len(t.steps)-2)
	column := func(k int) int {
		x, _ := series.At(k)
		return plot.Column(x)
	}
	for k := 0; k <= last; {
		before := count(&t.steps[k])
		if k += sort.Search(last+1-k, func(i int) bool { return count(&t.steps[k+i+1]) > before }); k > last {
			return
		}
		visit(k)
		free := column(k) + spacing
		k += 1 + sort.Search(last-k, func(i int) bool { return column(k+i+1) >= free })
	}
}
