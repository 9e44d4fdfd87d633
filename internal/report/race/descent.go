package race

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
)

// RatioText is what the descent chart plots.
const RatioText = "gₖᵀdₖ/‖gₖ‖²"

const violationsApart = 0.005 // as a share of the axis

// Descent is the chart of a track's r = gᵀd/‖g‖², inside its theorem's band.
func (s Scene) Descent(t *Track) plot.Chart {
	const lowest, highest = -3.0, 2.0
	t.scan()
	ratios := t.plotted(seriesKey{quantity: ratio})
	if last := len(t.Steps) - 1; last > 0 && !t.Steps[last].Directed {
		ratios = ratios.Until(last - 1)
	}
	reach := ratios.Bounds().Join(plot.Bounds{Window: t.bandReach})
	series := s.line(t, plot.Path, ratios)
	c := plot.Chart{
		Title: t.Name() + ": " + t.verdict(s.K()), X: s.stepAxis(t), Series: []plot.Series{series},
		Y: plot.Axis{Label: "r = " + RatioText, Min: -1 - ratioReach(-1-max(reach.Bottom, lowest)), Max: -1 + ratioReach(1+min(reach.Top, highest))},
	}
	if t.Method.Rival() { // its direction has a length of its own, so r may be of any size
		c.Y.Min, c.Y.Max = min(reach.Bottom, 0), max(reach.Top, 0)
	}
	if t.band != nil {
		c.Bands = []plot.Band{{Name: "what the theorem promises", Boxes: t.band}}
	}
	if reach.Top > 0 {
		c.Levels = []plot.Level{{Name: "uphill above this line"}}
	}
	c.Marks = append(s.heads(c.Series), markSteps(plot.Marks{Name: "violation", Kind: plot.Violation}, series.Points, t.violations, c.X, violationsApart))
	return c
}

// stepAxis is the axis of steps for one track's chart. Beside the progress chart it is that chart's, so that the two can be read together.
func (s Scene) stepAxis(t *Track) plot.Axis {
	if s.View.Shows(session.PanelChart) {
		return s.countAxis(s.Visible(), false)
	}
	return s.countAxis([]*Track{t}, false)
}

// verdict says how the claims fared up to step k.
func (t *Track) verdict(k int) string {
	claims, violations := t.Tally(k)
	if claims == 0 {
		return "nothing is claimed"
	}
	return held("its theorem", claims, violations)
}

func held(what string, claims, violations int) string {
	return fmt.Sprintf("%s held for %d of %s", what, claims-violations, names.Counted(claims, "direction"))
}

// ratioReach returns how far from −1 the axis goes to hold a ratio that is that far from it. It opens out in
// stages, so that as σ grows the band and the ratio are seen to move, and not only the labels.
func ratioReach(distance float64) float64 {
	const margin = 1.04
	for _, stage := range []float64{0.025, 0.2, 0.7, 1.1} {
		if margin*distance <= stage {
			return stage
		}
	}
	return 1.1 * distance
}

// claimHistory is the two sides of one comparison that is no part of the band, NaN where it was not claimed.
type claimHistory struct {
	text, relation string
	left, right    plot.Points
	claimed        int
	violations     []int
}

func (r *record) noteClaims(d *session.Detail) {
	next := 0
	for _, c := range d.Checks {
		if c.OnRatio || !d.Directed {
			continue
		}
		if next == len(r.claims) {
			r.claims = append(r.claims, claimHistory{text: strings.ReplaceAll(c.Text, "==", "=")})
		}
		claim := &r.claims[next]
		next++
		if c.Verdict == methods.NoClaim {
			c.Left, c.Right = math.NaN(), math.NaN()
		} else {
			claim.relation, claim.claimed = c.Relation, claim.claimed+1
		}
		if c.Verdict == methods.Violated {
			claim.violations = append(claim.violations, d.K)
		}
		claim.left.Add(plot.XY{X: float64(d.K), Y: c.Left})
		claim.right.Add(plot.XY{X: float64(d.K), Y: c.Right})
	}
}

// claimCharts plots over the whole run the two sides of each comparison that was claimed, and is no part of the band.
func (s Scene) claimCharts(t *Track) (charts []plot.Chart) {
	for _, claim := range slices.DeleteFunc(slices.Clone(t.claims), func(c claimHistory) bool { return c.claimed == 0 }) {
		left := plot.Series{Name: "left side", Style: t.Style, Shape: plot.Path, Points: claim.left, Moves: true}
		right := plot.Series{Name: "right side", Style: plot.Ink, Shape: plot.Dashed, Points: claim.right, Moves: true}
		if sides := strings.Split(claim.text, " "+claim.relation+" "); len(sides) == 2 && !strings.Contains(claim.text, " or ") {
			left.Name, right.Name = sides[0], sides[1]
		}
		c := plot.Chart{
			Title: t.Name() + ": " + held(claim.text, claim.claimed, len(claim.violations)),
			X:     plot.Axis{Label: "step k", Max: float64(len(claim.left.All)), Whole: true}, Series: []plot.Series{left, right},
		}
		c.Marks = []plot.Marks{markSteps(plot.Marks{Name: "violation", Kind: plot.Violation}, claim.left, claim.violations, c.X, violationsApart)}
		if bounds := claim.left.Bounds().Join(claim.right.Bounds()); bounds.Bottom > 0 && spansDecades(bounds, 2) {
			c.Y.Scale = plot.Log10
		}
		charts = append(charts, c)
	}
	return charts
}
