package report

import (
	"context"
	"fmt"
	"slices"
	"time"

	"cglab/internal/plot/contour"
	"cglab/internal/plot/figure"
	"cglab/internal/report/pathmap"
	"cglab/session"
)

// mapCharts lays the paths over the ground: all on one map, or apart, each on its own.
func mapCharts(ground figure.Chart, histories []history, apart bool) (panels []figure.Panel) {
	const mostApart = 16 // more would leave a page no room for other charts
	perMap := len(histories)
	if apart && perMap <= mostApart {
		perMap = 1
	}
	for group := range slices.Chunk(histories, perMap) {
		chart := ground
		chart.Series = slices.Clone(ground.Series)
		for _, h := range group {
			series := h.series()
			series.Dots = true
			for k := range h.path.Len() {
				x, y := h.path.At(k)
				series.Points = append(series.Points, figure.XY{X: x, Y: y})
			}
			chart.Series = append(chart.Series, series)
		}
		if len(group) < len(histories) {
			chart.Title = group[0].method.Name() + " on " + chart.Title
		}
		panels = append(panels, chart)
	}
	return panels
}

// groundChart is the map without its paths: f, the start and the minima.
func groundChart(ctx context.Context, plane pathmap.Plane, view session.View, histories []history, selected int) figure.Chart {
	const cols, rows, aspect, levels, patience = 400, 300, 1.45, 16, 5 * time.Second
	var paths []*pathmap.Path
	for _, h := range histories {
		paths = append(paths, h.path)
	}
	window := plane.Frame(view, paths, selected, aspect).Window
	across, up := plane.Names()
	x, y := paths[selected].At(0)
	minima := figure.Marks{Name: "minimum", Kind: figure.Minimum}
	for _, m := range plane.Minima(paths) {
		minima.Points = append(minima.Points, figure.XY{X: m[0], Y: m[1]})
	}
	chart := figure.Chart{
		Title: shorten(plane.Problem.Func.Name),
		X:     figure.Axis{Label: across, Min: window.Left, Max: window.Right}, Y: figure.Axis{Label: up, Min: window.Bottom, Max: window.Top},
		Marks: []figure.Marks{{Name: "start", Kind: figure.Start, Points: []figure.XY{{X: x, Y: y}}}, minima},
	}
	if n := plane.Problem.N; n > 2 {
		chart.Title += fmt.Sprintf(", n = %d: a slice through the last iterate", n)
	}
	f, err := plane.Height(histories[selected].lastX)
	if err != nil {
		return chart
	}
	// The figure wants its outer samples on the axes, and the field has them at cell centres.
	x, y = window.Centre()
	wider := contour.Around(x, y, window.Width()*cols/(cols-1), window.Height()*rows/(rows-1))
	if plane.IsCurve() {
		if field := contour.Sample(ctx, f, wider, cols, 1, patience); field != nil {
			curve := figure.Series{Name: "f", Style: 7}
			for col, z := range field.Z {
				curve.Points = append(curve.Points, figure.XY{X: field.X(col), Y: z})
			}
			chart.Series = []figure.Series{curve}
		}
	} else if field := contour.Sample(ctx, f, wider, cols, rows, patience); field != nil {
		chart.Field = &figure.Field{Cols: cols, Rows: rows, Z: field.Z, Levels: field.Levels(levels), Key: "f"}
		if field.Coarse {
			chart.Field.Key = "≈ f"
		}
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
