package report

import (
	"context"
	"fmt"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/session"
	"cglab/session/study"
)

// Charts lists what ParseCharts reads.
func Charts() []string {
	list := []string{"all"}
	for _, p := range session.Panels() {
		if p == session.PanelChart {
			list = append(list, string(session.ChartGNorm))
		} else if race.HasChart(p) {
			list = append(list, string(p))
		}
	}
	return list
}

// ParseCharts reads which of a run's charts to draw.
func ParseCharts(name string) ([]session.Panel, error) {
	switch choice, err := names.Choose("chart", name, Charts()...); choice {
	case "all":
		return []session.Panel{session.PanelPath, session.PanelChart, session.PanelDescent}, nil
	case string(session.ChartGNorm):
		return []session.Panel{session.PanelChart}, nil
	default:
		return []session.Panel{session.Panel(choice)}, err
	}
}

// Race returns a report that is only a figure of a plan's runs, which it solves when it is drawn.
// As a GIF it is an animation, which has the descent charts only if it has no others.
func Race(ctx context.Context, plan session.Plan, order race.Order) Report {
	return Report{figure: func() ([]plot.Picture, error) { return race.Pictures(ctx, plan, order) }}
}

// Figure is Race for the methods that have been solved.
func (r Runs) Figure(ctx context.Context, order race.Order) Report { return Race(ctx, r.plan, order) }

// Pictures returns a report that is only a figure of those pictures.
func Pictures(pictures ...plot.Picture) Report {
	return Report{figure: func() ([]plot.Picture, error) { return slices.Clone(pictures), nil }}
}

// ProfileChart is a performance profile. Past a τ of farthest, the curves are cut off.
func ProfileChart(profile study.Profile, farthest float64) plot.Chart {
	// The axis goes past 2 at least, so that it has a second label.
	reach := max(2.5, min(1.1*profile.Reach(), farthest))
	c := plot.Chart{
		X: plot.Axis{Label: "τ, times the best cost", Scale: plot.Log2, Min: 1, Max: reach, Closed: true},
		Y: plot.Axis{Label: "share of problems solved", Max: 1, Closed: true},
	}
	for style, curve := range profile {
		series, share := plot.Series{Name: race.Printed(curve.Method), Style: plot.Style(style), Shape: plot.Stairs}, curve.Points[0][1]
		for _, corner := range curve.Points {
			series.Points.Add(plot.XY{X: corner[0], Y: share})
			share = corner[1]
			series.Points.Add(plot.XY{X: corner[0], Y: share})
		}
		series.Points.Add(plot.XY{X: max(reach, profile.Reach()), Y: share})
		// Each curve is named by its marker, at a τ of its own.
		ruler := c.X.Ruler()
		tau := ruler.Value((float64(style) + 0.1) / float64(2*len(profile)))
		c.Series = append(c.Series, series)
		c.Marks = append(c.Marks, plot.Marks{Kind: plot.Head, Style: series.Style, Points: []plot.XY{{X: tau, Y: curve.At(tau)}}})
	}
	return c
}

// profileFigure is the whole of a profile, under a title.
func profileFigure(profile study.Profile, by study.Measure, on, under string) plot.Chart {
	c := ProfileChart(profile, 1e300)
	c.Marks = nil // in a figure, the lines carry their markers
	c.Title = fmt.Sprintf("Performance profile by %s (%s)%s", by, race.Shortened(on), under)
	return c
}
