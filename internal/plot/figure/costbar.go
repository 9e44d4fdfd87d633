package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// costRuler spans the costs, by their logarithms if they differ widely.
func (h Heat) costRuler() (r ruler, anySolved bool) {
	var costs []float64
	for _, row := range h.Cells {
		for _, c := range row {
			if c.Kind == Solved && isFinite(c.Cost) {
				costs = append(costs, c.Cost)
			}
		}
	}
	axis := Axis{Label: h.CostLabel}
	if len(costs) > 0 {
		axis.Min, axis.Max = slices.Min(costs), slices.Max(costs)
		axis.Whole = !slices.ContainsFunc(costs, func(c float64) bool { return c != math.Trunc(c) })
		if axis.Min > 0 && axis.Max >= 10*axis.Min {
			axis.Scale = Log10
		}
	}
	return axis.settle(costs), len(costs) > 0
}

// A costBar is the key to the shades of a Heat.
type costBar struct {
	costs ruler
	ticks plot.ConstantTicks
}

func (b costBar) room() vg.Length { return max(24, widestLabel(b.ticks)) + 46 }

// draw puts the bar on the right of the frame, and makes it as tall.
func (b costBar) draw(frame draw.Canvas) {
	const gap, width = 12, 10
	t := newTile(draw.Crop(frame, frame.Size().X+gap, b.room(), 0, 0), "", "")
	t.HideX()
	b.costs.apply(&t.Y, b.ticks)
	t.area.Max = t.area.Max.Add(vg.Point{X: width - t.frame().Size().X, Y: frame.Max.Y - t.frame().Max.Y})
	// Gonum's ColorBar would put a bitmap in a vector file.
	t.Add(painter(func(bar draw.Canvas) {
		const shades = 64
		for i := range shades { // each covers the rest of the bar, so that no seams show
			rest := draw.Crop(bar, 0, 0, bar.Size().Y*vg.Length(i)/shades, 0)
			bar.FillPolygon(shade(costRamp, (float64(i)+0.5)/shades), ring(rest.Rectangle))
		}
		stroke(bar, axisPen, ring(inset(bar, -axisPen.Width/2).Rectangle))
		style, label := fit(textStyle(labelSize, draw.XCenter, draw.YTop), b.costs.Label, bar.Size().Y)
		style.Rotation = math.Pi / 2
		bar.FillText(style, vg.Point{X: bar.Max.X + 2, Y: bar.Center().Y}, label)
	}))
	t.Draw(t.area)
}

// costTicks labels a short logarithmic range at 1, 2 and 5, where decades alone would be too few.
func costTicks(costs ruler, length vg.Length) plot.ConstantTicks {
	if costs.Scale == Linear || costs.high-costs.low > 3 {
		return costs.ticksUp(length)
	}
	var ticks plot.ConstantTicks
	for v := roundStep(math.Pow(10, costs.low)); costs.share(v) < 1+1e-9 && v > 0; v = roundStep(1.5 * v) {
		ticks = append(ticks, costs.tick(math.Log10(v), numberLabel(v, v, v)))
	}
	return ticks
}
