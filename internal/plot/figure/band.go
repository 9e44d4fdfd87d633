package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Band shades from Low to High around each X, halfway to its neighbours. An infinite bound runs to the
// edge of the chart, and a NaN leaves a gap.
type Band struct {
	Name         string
	X, Low, High []float64
}

func bandStyle(index int) (inside color.NRGBA, edge draw.LineStyle) {
	tints := [...]color.NRGBA{rgb(0x4a7fa8), palette[2], palette[3], palette[0]}
	tint := tints[index%len(tints)]
	return translucent(tint, 0.15), pen(translucent(tint, 0.75), 0.8)
}

func drawBandKey(key draw.Canvas, index int) {
	inside, edge := bandStyle(index)
	corners := ring(key.Rectangle)
	key.FillPolygon(inside, corners)
	key.StrokeLines(edge, corners[0:2], corners[2:4])
}

func (b Band) draw(p plane, index int) {
	var rings, edges [][]vg.Point
	var lower, upper []vg.Point
	flush := func() {
		lower, upper = outline(lower, 0.1), outline(upper, 0.1)
		edges = append(edges, p.ClipLinesXY(lower, upper)...)
		slices.Reverse(lower)
		if visible := p.ClipPolygonXY(append(upper, lower...)); len(visible) > 0 {
			rings = append(rings, visible)
		}
		lower, upper = nil, nil
	}
	corner := func(x, y float64) vg.Point { // held just outside the frame, where its edge is clipped away whole
		at := p.place(XY{x, y})
		return vg.Point{X: clamp(at.X, p.Min.X-1, p.Max.X+1), Y: clamp(at.Y, p.Min.Y-1, p.Max.Y+1)}
	}
	n := min(len(b.X), len(b.Low), len(b.High))
	for i := range n {
		left, right := b.stepSpan(i, n)
		from, to := corner(left, max(b.Low[i], p.y.Scale.floor())), corner(right, b.High[i])
		if isGap(from) || isGap(to) {
			flush()
			continue
		}
		lower = append(lower, from, vg.Point{X: to.X, Y: from.Y})
		upper = append(upper, vg.Point{X: from.X, Y: to.Y}, to)
	}
	flush()
	inside, edge := bandStyle(index)
	fill(p.Canvas, inside, thin(rings)...)
	stroke(p.Canvas, edge, thin(edges)...)
}

// stepSpan is the stretch of X that step i of n covers.
func (b Band) stepSpan(i, n int) (left, right float64) {
	before, after := math.NaN(), math.NaN()
	if i > 0 {
		before = (b.X[i] - b.X[i-1]) / 2
	}
	if i+1 < n {
		after = (b.X[i+1] - b.X[i]) / 2
	}
	switch {
	case !isFinite(before) && !isFinite(after):
		before, after = 0.5, 0.5
	case !isFinite(before):
		before = after
	case !isFinite(after):
		after = before
	}
	return b.X[i] - before, b.X[i] + after
}

// floor is the least value that the scale can place.
func (s Scale) floor() float64 {
	if s == Linear {
		return math.Inf(-1)
	}
	return 0
}
