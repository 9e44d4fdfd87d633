package report

import (
	"context"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot/figure"
	"cglab/internal/report/pathmap"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
)

// ParseCharts reads which of a run's charts to draw: all, path, gnorm or descent.
func ParseCharts(name string) ([]session.Panel, error) {
	choice, err := names.Choose("chart", name, "all", "path", "gnorm", "descent")
	return map[string][]session.Panel{
		"all":  {session.PanelPath, session.PanelChart, session.PanelDescent},
		"path": {session.PanelPath}, "gnorm": {session.PanelChart}, "descent": {session.PanelDescent},
	}[choice], err
}

// history is one method's run, as much of it as the figures need.
type history struct {
	method methods.Method
	style  int
	steps  []session.Step
	path   *pathmap.Path
	lastX  []float64
	claims []claimHistory // those that are not part of the band
}

// series returns the method's line, with room for a point at each step.
func (h history) series() figure.Series {
	return figure.Series{Name: h.method.Name(), Style: h.style, Moves: true, Points: make([]figure.XY, 0, len(h.steps))}
}

// Figure returns a report of the given charts over the whole runs. The view chooses the slice, the window,
// the charted quantity, and whether a method is shown alone or each on a map of its own.
// As a GIF it is an animation, which has the descent charts only if it has no others.
func (r Runs) Figure(ctx context.Context, view session.View, charts ...session.Panel) Report {
	return Report{ctx: ctx, figure: func() (panels []figure.Panel) {
		plane := pathmap.PlaneOf(r.plan.Problem, view)
		var histories []history
		selected := 0
		for style, m := range r.plan.Methods {
			if strings.EqualFold(m.Name(), view.Select) {
				selected = style
			}
			histories = append(histories, r.history(ctx, plane, style))
		}
		if ctx.Err() != nil || len(histories) == 0 {
			return nil
		}
		shown := histories
		if view.Alone {
			shown = histories[selected : selected+1]
		}
		for _, chart := range charts {
			switch chart {
			case session.PanelPath:
				panels = append(panels, mapCharts(groundChart(ctx, plane, view, histories, selected), shown, view.Apart)...)
			case session.PanelChart:
				panels = append(panels, r.progressChart(shown, view))
			case session.PanelDescent:
				for _, h := range shown {
					for _, chart := range append([]figure.Chart{descentChart(h)}, claimCharts(h)...) {
						chart.Aside = len(charts) > 1
						panels = append(panels, chart)
					}
				}
			}
		}
		return panels[:min(len(panels), figure.MostPanels)]
	}}
}

func (r Runs) history(ctx context.Context, plane pathmap.Plane, style int) history {
	h := history{method: r.plan.Methods[style], style: style, path: &pathmap.Path{AtMinimum: r.points[style] == session.Minimum}}
	h.steps = make([]session.Step, 0, r.results[style].Iterations+1)
	for d := range r.steps(ctx, h.method) {
		h.steps, h.lastX = append(h.steps, d.Step), d.X
		h.path.Add(plane.Place(d))
		h.noteClaims(d)
	}
	h.lastX = slices.Clone(h.lastX)
	return h
}

// sharedOptions describes what the methods ran under. Where they differ, the legend's names say how.
func (r Runs) sharedOptions(histories []history) string {
	first := describeOptions(r.plan.OptionsFor(histories[0].method))
	if slices.ContainsFunc(histories, func(h history) bool { return describeOptions(r.plan.OptionsFor(h.method)) != first }) {
		return describeOptions(r.plan.Options) + ", or as named"
	}
	return first
}

func (r Runs) progressChart(histories []history, view session.View) figure.Chart {
	chart := figure.Chart{
		Title: r.sharedOptions(histories),
		X:     figure.Axis{Label: "iteration k", Whole: true}, Y: figure.Axis{Label: view.Chart.Symbol(), Scale: figure.Log10},
	}
	if view.Evals {
		chart.X.Label = "evaluations of f and g"
	}
	if stop := r.plan.Options.Stop; view.Chart == session.ChartGNorm && r.plan.Options.Tol > 0 && (stop == "" || stop == session.TwoNorm) {
		chart.Levels = []figure.Level{{Name: "tolerance", Y: r.plan.Options.Tol}}
	}
	restarts := figure.Marks{Name: "restart", Kind: figure.Restart}
	shortest, longest := math.MaxInt, 0
	for _, h := range histories {
		series := h.series()
		for _, s := range h.steps {
			at := figure.XY{X: float64(s.K), Y: view.Chart.Of(&s)}
			if view.Evals {
				at.X = float64(s.Evals())
			}
			if at.Y < 0 || view.Chart == session.ChartBeta {
				chart.Y.Scale = figure.Linear
			}
			series.Points = append(series.Points, at)
			if s.Restart != methods.NoRestart {
				restarts.Points, restarts.Steps = append(restarts.Points, at), append(restarts.Steps, s.K)
			}
		}
		chart.Series = append(chart.Series, series)
		shortest, longest = min(shortest, len(h.steps)), max(longest, len(h.steps))
	}
	if longest > 10*shortest && longest > 100 {
		chart.X.Scale = figure.Log10 // or the short runs would be lost against the axis
	}
	// More marks than this would hide the lines.
	if n := len(restarts.Points); n > 0 && n <= 200 {
		chart.Marks = append(chart.Marks, restarts)
	}
	return chart
}
