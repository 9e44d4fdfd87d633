package report

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"cglab/funcs"
	"cglab/internal/contour"
	"cglab/internal/names"
	"cglab/internal/report/figure"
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
	name  string
	style int
	steps []session.Step
	path  []figure.XY
	lastX []float64
}

// Figure returns a report of the given charts over the whole runs. The view chooses the
// slice, the window, the charted quantity and, if it shows one alone, the method.
func (r Runs) Figure(ctx context.Context, view session.View, charts ...session.Panel) Report {
	return Report{ctx: ctx, figure: func() (panels []figure.Panel) {
		i, j := view.Coordinates(r.plan.Problem.N)
		var histories []history
		selected := 0
		for style, m := range r.plan.Methods {
			if m.Name() == view.Select {
				selected = style
			}
			histories = append(histories, r.history(ctx, m, style, i, j))
		}
		if ctx.Err() != nil || len(histories) == 0 {
			return nil
		}
		through := histories[selected].lastX
		if view.Alone {
			histories = histories[selected : selected+1]
		}
		for _, chart := range charts {
			switch chart {
			case session.PanelPath:
				panels = append(panels, r.pathChart(ctx, histories, view, through))
			case session.PanelChart:
				panels = append(panels, r.progressChart(histories, view))
			case session.PanelDescent:
				const most = 30 // a page holds no more beside the other two
				for _, h := range histories[:min(len(histories), most)] {
					panels = append(panels, descentChart(h))
				}
			}
		}
		return panels
	}}
}

func (r Runs) history(ctx context.Context, m methods.Method, style, i, j int) history {
	h := history{name: m.Name(), style: style}
	for d := range r.steps(ctx, m) {
		at := figure.XY{X: d.X[i], Y: d.X[j]}
		if len(d.X) == 1 {
			at.Y = d.F
		}
		h.steps, h.path, h.lastX = append(h.steps, d.Step), append(h.path, at), d.X
	}
	h.lastX = slices.Clone(h.lastX)
	return h
}

func (r Runs) pathChart(ctx context.Context, histories []history, view session.View, through []float64) figure.Chart {
	const cols, rows, aspect, levels, patience = 400, 300, 1.45, 16, 5 * time.Second
	p := r.plan.Problem
	i, j := view.Coordinates(p.N)
	chart := figure.Chart{Title: shorten(p.Func.Name), Marks: []figure.Marks{{Name: "start", Kind: figure.Start, Points: histories[0].path[:1]}}}
	window := contour.Nowhere
	for _, h := range histories {
		chart.Series = append(chart.Series, figure.Series{Name: h.name, Style: h.style, Points: h.path, Dots: true})
		for _, at := range h.path {
			window = window.With(at.X, at.Y)
		}
	}
	objective, err := p.Func.New(p.N)
	if err != nil {
		return chart
	}
	f := funcs.Slice(objective, through, i, j)
	frame := func(aspect float64) {
		if window = window.Framed(aspect); view.Window != [4]float64{} {
			window = contour.FromEdges(view.Window)
		}
		chart.X = figure.Axis{Label: fmt.Sprintf("x%d", i+1), Min: window.Left, Max: window.Right}
		chart.Y = figure.Axis{Label: fmt.Sprintf("x%d", j+1), Min: window.Bottom, Max: window.Top}
	}
	if p.N == 1 {
		frame(0)
		curve := figure.Series{Name: "f", Style: 7}
		for col := range cols + 1 {
			x := window.Left + window.Width()*float64(col)/cols
			curve.Points = append(curve.Points, figure.XY{X: x, Y: f(x, x)})
		}
		chart.X.Label, chart.Y.Label, chart.Series = "x", "f(x)", append([]figure.Series{curve}, chart.Series...)
		return chart
	}

	minima := p.Func.Minimisers(p.N, i, j)
	window = window.WithNearest(minima, through[i], through[j])
	frame(aspect)
	marks := figure.Marks{Name: "minimum", Kind: figure.Minimum}
	for _, m := range minima {
		marks.Points = append(marks.Points, figure.XY{X: m[0], Y: m[1]})
	}
	if len(minima) > 0 {
		chart.Marks = append(chart.Marks, marks)
	}
	if p.N > 2 {
		chart.Title += fmt.Sprintf(", n = %d: a slice through the last iterate", p.N)
	}
	// The figure wants its outer samples on the axes, and the field has them at cell centres.
	x, y := window.Centre()
	wider := contour.Around(x, y, window.Width()*cols/(cols-1), window.Height()*rows/(rows-1))
	if field := contour.Sample(ctx, f, wider, cols, rows, patience); field != nil {
		chart.Field = &figure.Field{Cols: cols, Rows: rows, Z: field.Z, Levels: field.Levels(levels)}
	}
	return chart
}

func shorten(title string) string {
	const longest = 60
	if runes := []rune(title); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return title
}

func (r Runs) progressChart(histories []history, view session.View) figure.Chart {
	chart := figure.Chart{
		Title: describeOptions(r.plan.Options),
		X:     figure.Axis{Label: "iteration k", Whole: true}, Y: figure.Axis{Label: view.Chart.Symbol(), Scale: figure.Log10},
	}
	if view.Evals {
		chart.X.Label = "evaluations of f and g"
	}
	if view.Chart == session.ChartGNorm && r.plan.Options.Tol > 0 {
		chart.Levels = []figure.Level{{Name: "tolerance", Y: r.plan.Options.Tol}}
	}
	restarts := figure.Marks{Name: "restart", Kind: figure.Restart}
	shortest, longest := math.MaxInt, 0
	for _, h := range histories {
		series := figure.Series{Name: h.name, Style: h.style}
		for _, s := range h.steps {
			at := figure.XY{X: float64(s.K), Y: view.Chart.Of(&s)}
			if view.Evals {
				at.X = float64(s.Evals())
			}
			if at.Y < 0 || view.Chart == session.ChartBeta {
				chart.Y.Scale = figure.Linear
			}
			if series.Points = append(series.Points, at); s.Restart != methods.NoRestart {
				restarts.Points = append(restarts.Points, at)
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

func descentChart(h history) figure.Chart {
	series := figure.Series{Name: h.name, Style: h.style, Dots: true}
	band, violations := figure.Band{Name: "the theorem's band"}, figure.Marks{Name: "violation", Kind: figure.Violation}
	claims, low, high := 0, -1.2, -0.8
	for _, s := range h.steps {
		if !s.Directed {
			continue
		}
		at, limits := figure.XY{X: float64(s.K), Y: s.Ratio}, methods.Band{Low: math.NaN(), High: math.NaN()}
		if s.Verdict != methods.NoClaim {
			claims, limits = claims+1, s.Band
		}
		if s.Verdict == methods.Violated {
			violations.Points = append(violations.Points, at)
		}
		for _, v := range []float64{s.Ratio, limits.Low, limits.High} {
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				low, high = min(low, v-0.05), max(high, v+0.05)
			}
		}
		series.Points = append(series.Points, at)
		band.X, band.Low, band.High = append(band.X, at.X), append(band.Low, limits.Low), append(band.High, limits.High)
	}
	chart := figure.Chart{
		Title: fmt.Sprintf("%s: no descent claim", h.name), Series: []figure.Series{series},
		X: figure.Axis{Label: "iteration k", Whole: true}, Y: figure.Axis{Label: "gᵀd/‖g‖²", Min: max(low, -4), Max: min(high, 2)},
	}
	if claims > 0 {
		chart.Title = fmt.Sprintf("%s: the band held on %d of %s", h.name, claims-len(violations.Points), names.Counted(claims, "step"))
		chart.Bands = []figure.Band{band}
	}
	if len(violations.Points) > 0 {
		chart.Marks = []figure.Marks{violations}
	}
	return chart
}
