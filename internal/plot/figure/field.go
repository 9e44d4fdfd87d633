package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

// field draws a plot.Field, which may be nil, over the whole frame.
type field struct{ *plot.Field }

func (f field) key() shadeBar {
	switch {
	case f.Field == nil || f.Ramp == plot.Kinds:
		return shadeBar{}
	case f.Ramp == plot.Costs:
		return shadeBar{f.Key, costRamp, f.Levels}
	case f.Coarse:
		return shadeBar{"≈ " + f.Key, terrain, f.Levels}
	}
	return shadeBar{f.Key, terrain, f.Levels}
}

func (f field) legend() (l legend) {
	if f.Field == nil {
		return nil
	}
	for i, name := range f.Names {
		l = l.with(name, swatchWidth, func(key draw.Canvas) { key.FillPolygon(colourOf(plot.Style(i)), ring(key.Rectangle)) })
	}
	if f.Holed {
		l = l.with(f.Void, swatchWidth, drawVoid)
	}
	return l
}

// drawTiles paints each sample as a rectangle, since outcomes do not blend into their neighbours as heights do.
func (f field) drawTiles(frame draw.Canvas) {
	tiles, rings := draw.Tiles{Cols: f.Cols, Rows: f.Rows}, make([][][]vg.Point, len(f.Levels)+1)
	for i, band := range f.Bands {
		if band < plot.Pending {
			rings[band] = append(rings[band], ring(tiles.At(frame, i%f.Cols, f.Rows-1-i/f.Cols).Rectangle))
		}
	}
	for band := range rings {
		paint := shade(costRamp, float64(band)/float64(max(1, len(f.Levels))))
		if f.Ramp == plot.Kinds {
			paint = colourOf(plot.Style(band))
		}
		stroke(frame, pen(paint, 0.3), rings[band]...) // covers the seams
		fill(frame, paint, rings[band]...)
	}
}

var (
	terrain    = []color.NRGBA{rgb(0xfffdf7), rgb(0xeeefee), rgb(0xd8dde4), rgb(0xbcc6d4)}
	isolinePen = pen(translucent(rgb(0x55657c), 0.4), 0.4)
)

// draw paints the region above each level over the last, which leaves no seams between the bands.
// Gonum's plotter.Contour draws only lines, and cannot fill them.
func (f field) draw(frame draw.Canvas) {
	defer stroke(frame, axisPen, ring(inset(frame, -axisPen.Width/2).Rectangle))
	if f.Holed {
		hatch(frame, pen(rgb(0xc9ccd1), 0.5))
	}
	if f.Ramp != plot.Terrain || f.Cols < 2 || f.Rows < 2 {
		f.drawTiles(frame)
		return
	}
	regions, interior := f.regions(frame), inset(frame, 0.05)
	var isolines [][]vg.Point
	for i, rings := range regions {
		fill(frame, shade(terrain, float64(i)/float64(max(1, len(regions)-1))), rings...)
		isolines = append(isolines, interior.ClipLinesXY(rings...)...)
	}
	stroke(frame, isolinePen, isolines...)
}

// regions returns the rings around the domain, and then around what lies above each level. A field too
// rough for a small file is sampled more coarsely.
func (f field) regions(frame draw.Canvas) [][][]vg.Point {
	const mostPoints = 25_000
	levels := append([]float64{math.Inf(-1)}, f.Levels...)
	for cols, rows := f.Cols, f.Rows; ; cols, rows = max(2, cols/2), max(2, rows/2) {
		grid := newLattice(f, cols, rows, frame)
		var regions [][][]vg.Point
		points := 0
		for _, level := range levels {
			rings := grid.rings(level)
			points += countPoints(rings)
			if points > mostPoints && cols*rows > 4 {
				break
			}
			regions = append(regions, rings)
		}
		if len(regions) == len(levels) {
			return regions
		}
	}
}

// A lattice is a field's samples inside a border of NaN, which closes every plot.
type lattice struct {
	z      []float64
	xs, ys []vg.Length
}

func newLattice(f field, cols, rows int, frame draw.Canvas) lattice {
	pick := func(i, n, of int) int { return min(max(i-1, 0), n-1) * (of - 1) / (n - 1) }
	// The samples lie at the centres of their cells, but the outer ones stand in for the edges.
	share := func(i, of int) float64 {
		if i == 0 || i == of-1 {
			return float64(min(i, 1))
		}
		return (float64(i) + 0.5) / float64(of)
	}
	var l lattice
	for i := range cols + 2 {
		l.xs = append(l.xs, frame.X(share(pick(i, cols, f.Cols), f.Cols)))
	}
	for j := range rows + 2 {
		row := pick(j, rows, f.Rows)
		l.ys = append(l.ys, frame.Y(share(row, f.Rows)))
		for i := range cols + 2 {
			z := math.NaN()
			if i > 0 && i <= cols && j > 0 && j <= rows {
				z = f.Z[row*f.Cols+pick(i, cols, f.Cols)]
			}
			l.z = append(l.z, z)
		}
	}
	return l
}

// rings traces the boundary of z ≥ level by marching squares, always with the region on the same hand.
func (l lattice) rings(level float64) [][]vg.Point {
	stride := len(l.xs)
	turns := [4]int{1, stride, -1, -stride} // each a quarter turn from the last
	var rings [][]vg.Point
	traced := make([]bool, len(l.z)) // by the inner node of each crossing that faces turns[0]
	for start := range l.z {
		if !(l.z[start] >= level) || l.z[start+1] >= level || traced[start] {
			continue
		}
		var ring []vg.Point
		for node, facing := start, 0; len(ring) == 0 || node != start || facing != 0; {
			traced[node] = traced[node] || facing == 0
			ring = append(ring, l.crossing(node, node+turns[facing], level))
			switch ahead := node + turns[(facing+1)%4]; {
			case !(l.z[ahead] >= level):
				facing = (facing + 1) % 4
			case l.z[ahead+turns[facing]] >= level:
				node, facing = ahead+turns[facing], (facing+3)%4
			default:
				node = ahead
			}
		}
		ring = simplify(append(ring, ring[0]), 0.06)
		if len(ring) > 3 {
			rings = append(rings, ring)
		}
	}
	return rings
}

func (l lattice) crossing(inner, outer int, level float64) vg.Point {
	at := func(node int) vg.Point { return vg.Point{X: l.xs[node%len(l.xs)], Y: l.ys[node/len(l.xs)]} }
	t := (l.z[inner] - level) / (l.z[inner] - l.z[outer])
	if !plot.Finite(t) {
		t = 0.5
	}
	return toward(at(inner), at(outer), vg.Length(t))
}
