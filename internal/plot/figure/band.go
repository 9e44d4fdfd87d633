package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

var bandInside, bandEdge = translucent(good, 0.13), pen(translucent(good, 0.75), 0.8)

func drawBandKey(key draw.Canvas) {
	corners := ring(key.Rectangle)
	key.FillPolygon(bandInside, corners)
	key.StrokeLines(bandEdge, corners[0:2], corners[2:4])
}

// drawBand joins the boxes that touch into one shape, with its upper and lower edges.
func drawBand(p plane, b plot.Band) {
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
		at := p.place(plot.XY{X: x, Y: y})
		return vg.Point{X: clamp(at.X, p.Min.X-1, p.Max.X+1), Y: clamp(at.Y, p.Min.Y-1, p.Max.Y+1)}
	}
	for i, box := range b.Boxes {
		if i > 0 && b.Boxes[i-1].Right != box.Left {
			flush()
		}
		if from, to := corner(box.Left, box.Bottom), corner(box.Right, box.Top); !isGap(from) && !isGap(to) {
			lower = append(lower, from, vg.Point{X: to.X, Y: from.Y})
			upper = append(upper, vg.Point{X: from.X, Y: to.Y}, to)
		}
	}
	flush()
	fill(p.Canvas, bandInside, thin(rings)...)
	stroke(p.Canvas, bandEdge, thin(edges)...)
}
