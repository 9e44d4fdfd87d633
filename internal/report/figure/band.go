package figure

import (
	"image/color"
	"math"
	"slices"
)

// A Band shades from Low to High around each X, halfway to its neighbours. An infinite bound runs to the
// edge of the chart, and a NaN leaves a gap.
type Band struct {
	Name         string
	X, Low, High []float64
}

func bandStyle(index int) (fill color.NRGBA, edge pen) {
	tints := [...]color.NRGBA{rgb(0x4a7fa8), palette[2], palette[3], palette[0]}
	tint := tints[index%len(tints)]
	return translucent(tint, 0.15), pen{color: translucent(tint, 0.75), width: 0.8}
}

func drawBandKey(s surface, at XY, index int) {
	fill, edge := bandStyle(index)
	ring := swatch(at).ring()
	s.fill(fill, ring)
	s.stroke(edge, ring[0:2], ring[2:4])
}

func (b Band) draw(s surface, p plane, index int) {
	var rings, edges [][]XY
	var lower, upper []XY
	outside := p.frame.inset(-1) // an edge held just outside the frame is clipped away whole
	flush := func() {
		if lower == nil {
			return
		}
		lower, upper = outline(lower, 0.1), outline(upper, 0.1)
		edges = append(append(edges, p.window().clip(lower)...), p.window().clip(upper)...)
		slices.Reverse(lower)
		ring := append(upper, lower...)
		for i, corner := range ring {
			ring[i] = p.frame.nearest(corner)
		}
		rings, lower, upper = append(rings, ring), nil, nil
	}
	n := min(len(b.X), len(b.Low), len(b.High))
	for i := range n {
		left, right := b.stepSpan(i, n)
		low := max(b.Low[i], p.y.Scale.floor())
		corners := []XY{p.place(XY{left, low}), p.place(XY{right, b.High[i]})}
		if slices.ContainsFunc(corners, isGap) {
			flush()
			continue
		}
		from, to := outside.nearest(corners[0]), outside.nearest(corners[1])
		lower = append(lower, from, XY{to.X, from.Y})
		upper = append(upper, XY{from.X, to.Y}, to)
	}
	flush()
	fill, edge := bandStyle(index)
	s.fill(fill, thin(rings)...)
	s.stroke(edge, thin(edges)...)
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
