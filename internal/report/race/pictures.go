package race

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"cglab/internal/plot"
	"cglab/session"
)

// An Order says which charts a figure holds.
type Order struct {
	View       session.View    // the step, the window, the selected method and so on
	Panels     []session.Panel // whose charts to draw
	EachMethod bool            // every method on show gets its descent charts, and not only the selected one
}

func (o Order) needsTheory() bool {
	has := func(p session.Panel) bool { return slices.Contains(o.Panels, p) }
	return has(session.PanelSpectrum) || has(session.PanelStretched) || has(session.PanelInspector) ||
		has(session.PanelPath) && o.View.Stretch || has(session.PanelChart) && o.View.Chart == session.ChartError
}

// figures has what each panel puts in a figure. A panel that is only text has no entry.
var figures = map[session.Panel]func(context.Context, Scene, Order) ([]plot.Chart, error){
	session.PanelStretched: func(ctx context.Context, s Scene, order Order) ([]plot.Chart, error) {
		return mapFigures(ctx, s.Beside(), order)
	},
	session.PanelSpectrum: spectrumFigure,
	session.PanelFit:      func(_ context.Context, s Scene, _ Order) ([]plot.Chart, error) { return s.Fit() },
	session.PanelPath:     mapFigures,
	session.PanelChart:    progressFigure,
	session.PanelDescent:  descentFigures,
	session.PanelSearch:   searchFigure,
}

// HasChart reports whether a panel can be drawn as a figure.
func HasChart(panel session.Panel) bool { return figures[panel] != nil }

// Solve finishes a plan's runs, and works out all that the order's panels need.
func Solve(ctx context.Context, plan session.Plan, order Order) (s Scene, err error) {
	s = Scene{Race: New(plan, order.View), View: order.View}
	if err := s.finish(ctx, int(s.Selected().Style)); err != nil {
		return s, err
	}
	if s.Step, err = s.Inspect(s.Selected(), s.K())(ctx); err == nil && order.needsTheory() {
		s.Theory = s.Theorise(ctx)
	}
	return s, cmp.Or(err, ctx.Err())
}

// Pictures solves a plan, and returns the charts that the order asks for.
func Pictures(ctx context.Context, plan session.Plan, order Order) ([]plot.Picture, error) {
	s, err := Solve(ctx, plan, order)
	if err != nil {
		return nil, err
	}
	return s.Pictures(ctx, order)
}

// Pictures returns the charts of a scene that was solved for the order's panels, or for more.
func (s Scene) Pictures(ctx context.Context, order Order) (pictures []plot.Picture, _ error) {
	for _, panel := range slices.DeleteFunc(slices.Clone(order.Panels), func(p session.Panel) bool { return !HasChart(p) }) {
		charts, err := figures[panel](ctx, s, order)
		if err != nil {
			return nil, err
		}
		for _, c := range charts {
			pictures = append(pictures, c)
		}
	}
	return pictures, ctx.Err()
}

// How finely a figure samples its map, the shape that it gives it, and how long that may take.
const mapCols, mapRows, mapAspect, mapPatience = 400, 300, 1.45, 5 * time.Second

// mapFigures lays the paths over f: all on one map, or apart, each on its own.
func mapFigures(ctx context.Context, s Scene, _ Order) (charts []plot.Chart, err error) {
	const mostApart = 16
	aspect := mapAspect
	if w := plot.FromEdges(s.View.Window); w.Width() > 0 {
		aspect = max(0.4, min(w.Width()/w.Height(), 3.5))
	}
	if s.View.Stretch {
		if s, err = s.Stretched(); err != nil {
			return nil, err
		}
	}
	height, err := s.Height()
	if err != nil {
		return nil, err
	}
	window, tracks := s.Frame(aspect).Window, s.Visible()
	field, perMap := s.Plane.Survey(ctx, height, window, mapCols, mapRows, mapPatience), len(tracks)
	if s.View.Apart && perMap <= mostApart {
		perMap = 1
	}
	for group := range slices.Chunk(tracks, perMap) {
		charts = append(charts, s.Map(window, field, group))
	}
	return charts, nil
}

func progressFigure(_ context.Context, s Scene, _ Order) (_ []plot.Chart, err error) {
	if s.View.Chart == session.ChartError {
		_, err = s.Model()
	}
	return []plot.Chart{s.Progress()}, err
}

func spectrumFigure(_ context.Context, s Scene, _ Order) ([]plot.Chart, error) {
	c, err := s.Spectrum()
	return []plot.Chart{c}, err
}

func descentFigures(_ context.Context, s Scene, order Order) (charts []plot.Chart, _ error) {
	if !order.EachMethod {
		return []plot.Chart{s.Descent(s.Selected())}, nil
	}
	s.View.Show(session.PanelDescent) // each gets its own axis
	for _, t := range s.Visible() {
		charts = append(append(charts, s.Descent(t)), s.claimCharts(t)...)
	}
	for i := range charts {
		charts[i].Aside = len(order.Panels) > 1
	}
	return charts, nil
}

func searchFigure(ctx context.Context, s Scene, _ Order) ([]plot.Chart, error) {
	line := s.Step.Searching().Sample(ctx)
	switch {
	case line == nil:
		return nil, ctx.Err()
	case line.Empty():
		return nil, fmt.Errorf("%s ended at its start, so it has no line search to draw", s.Selected().Name())
	}
	return []plot.Chart{line.Chart(s.View.Trials)}, nil
}

// WholeRuns orders charts of the runs from start to end, whatever step the view is at. Only what is about one step stays at that step.
func WholeRuns(view session.View, panels ...session.Panel) Order {
	aboutAStep := view.Arrows || slices.Contains(panels, session.PanelSearch) || slices.Contains(panels, session.PanelSpectrum)
	if view.Panel = session.PanelPath; !aboutAStep {
		view.Step = session.End
	}
	return Order{view, panels, true}
}
