package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot/figure"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
)

// tally counts the steps on which something was claimed, and marks those on which it failed.
type tally struct {
	claimed    int
	violations figure.Marks
}

func (t *tally) add(verdict methods.Verdict, k int, value float64) {
	if verdict != methods.NoClaim {
		t.claimed++
	}
	if verdict == methods.Violated {
		t.violations.Points, t.violations.Steps = append(t.violations.Points, figure.XY{X: float64(k), Y: value}), append(t.violations.Steps, k)
	}
}

// chart returns a chart over k with the violations on it, titled with how what was claimed fared.
func (t tally) chart(h history, claim string) figure.Chart {
	t.violations.Name, t.violations.Kind = "violation", figure.Violation
	return figure.Chart{
		Title: fmt.Sprintf("%s: %s held on %d of %s", h.method.Name(), claim, t.claimed-len(t.violations.Points), names.Counted(t.claimed, "step")),
		X:     figure.Axis{Label: "iteration k", Whole: true}, Marks: []figure.Marks{t.violations},
	}
}

// descentChart plots gᵀd/‖g‖² inside the theorem's band.
func descentChart(h history) figure.Chart {
	series, band := h.series(), figure.Band{Name: "the theorem's band"}
	series.Dots = true
	var held tally
	low, high := -1.2, -0.8
	for _, s := range h.steps {
		if !s.Directed {
			continue
		}
		held.add(s.BandVerdict, s.K, s.Ratio)
		limits := methods.Band{Low: math.NaN(), High: math.NaN()}
		if s.BandVerdict != methods.NoClaim {
			limits = s.Band
		}
		for _, v := range []float64{s.Ratio, limits.Low, limits.High} {
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				low, high = min(low, v-0.05), max(high, v+0.05)
			}
		}
		series.Points = append(series.Points, figure.XY{X: float64(s.K), Y: s.Ratio})
		band.X, band.Low, band.High = append(band.X, float64(s.K)), append(band.Low, limits.Low), append(band.High, limits.High)
	}
	chart := held.chart(h, "the band")
	chart.Series, chart.Y = []figure.Series{series}, figure.Axis{Label: "gᵀd/‖g‖²", Min: max(low, -4), Max: min(high, 2)}
	if held.claimed > 0 {
		chart.Bands = []figure.Band{band}
	} else {
		chart.Title = h.method.Name() + ": no descent claim"
	}
	return chart
}

// claimHistory is the two sides of one comparison at every step, NaN where it was not claimed.
type claimHistory struct {
	tally
	text, relation string
	left, right    []figure.XY
}

func (h *history) noteClaims(d *session.Detail) {
	next := 0
	for _, c := range d.Checks {
		if c.OnRatio || !d.Directed {
			continue
		}
		if next == len(h.claims) {
			h.claims = append(h.claims, claimHistory{text: strings.ReplaceAll(c.Text, "==", "=")})
		}
		claim := &h.claims[next]
		next++
		if c.Verdict == methods.NoClaim {
			c.Left, c.Right = math.NaN(), math.NaN()
		} else {
			claim.relation = c.Relation
		}
		claim.add(c.Verdict, d.K, c.Left)
		claim.left, claim.right = append(claim.left, figure.XY{X: float64(d.K), Y: c.Left}), append(claim.right, figure.XY{X: float64(d.K), Y: c.Right})
	}
}

// claimCharts plots the two sides of each comparison that was claimed, and is not part of the band.
func claimCharts(h history) (charts []figure.Chart) {
	const skyBlue, green, blue = 1, 3, 4 // styles whose markers cannot pass for a violation's
	for _, claim := range h.claims {
		if claim.claimed == 0 {
			continue
		}
		left, right := h.series(), figure.Series{Style: blue, Moves: true, Points: claim.right}
		if h.style == blue || h.style == skyBlue {
			right.Style = green
		}
		left.Points, left.Dots, left.Name, right.Name = claim.left, true, "left side", "right side"
		if sides := strings.Split(claim.text, " "+claim.relation+" "); len(sides) == 2 && !strings.Contains(claim.text, " or ") {
			left.Name, right.Name = sides[0], sides[1]
		}
		chart := claim.chart(h, claim.text)
		chart.Series = []figure.Series{left, right}
		if spansDecades(slices.Concat(claim.left, claim.right)) {
			chart.Y.Scale = figure.Log10
		}
		charts = append(charts, chart)
	}
	return charts
}

// spansDecades reports whether the points are all above 0, and differ so widely that a linear scale would hide most of them.
func spansDecades(points []figure.XY) bool {
	low, high := math.Inf(1), 0.0
	for _, p := range points {
		if !math.IsNaN(p.Y) {
			low, high = min(low, p.Y), max(high, p.Y)
		}
	}
	return low > 0 && high > 100*low
}
