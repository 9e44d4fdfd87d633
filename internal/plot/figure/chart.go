package figure

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

type chart struct {
	plot.Chart
	small bool
	stage func(plane) // if set, it gets the plane in place of the data being drawn
	steps [][]int     // for each series that moves in an animation, the step of each point that was kept
}

func (c chart) size() vg.Point {
	switch {
	case c.Map && c.small:
		return vg.Point{X: c.mapWidth(240), Y: 240}
	case c.Map:
		return vg.Point{X: c.mapWidth(370), Y: 370}
	case c.small:
		return vg.Point{X: 380, Y: 220}
	}
	return vg.Point{X: 420, Y: 270}
}

// mapWidth is the width at which both axes have the same unit, as far as a tidy shape allows.
func (c chart) mapWidth(height vg.Length) vg.Length {
	aspect := (c.X.Max - c.X.Min) / (c.Y.Max - c.Y.Min)
	if !(aspect >= 0.4 && aspect <= 3.5) {
		aspect = 4.0 / 3
	}
	frame := c.compose(draw.NewCanvas(nil, height, height)).frame().Size() // of a square trial, never drawn
	return height - frame.X + frame.Y*vg.Length(aspect)
}

func (c chart) legend() legend {
	l := field{c.Field}.legend()
	for _, series := range c.Series {
		l = l.with(series.Name, seriesKeyWidth, func(key draw.Canvas) { drawSeriesKey(key, series) })
	}
	for _, band := range c.Bands {
		l = l.with(band.Name, swatchWidth, drawBandKey)
	}
	for _, marks := range c.Marks {
		listed := slices.ContainsFunc(l, func(e legendEntry) bool { return e.name == marks.Name })
		if len(marks.Points) > 0 && !listed {
			marks.Style = plot.Ink
			l = l.with(marks.Name, 10, func(key draw.Canvas) { markerOf(marks).draw(key, key.Center()) })
		}
	}
	return l
}

func (c chart) compose(cell draw.Canvas) tile {
	bar := field{c.Field}.key()
	t := newTile(draw.Crop(cell, 0, -4-bar.room(), 0, 0), c.X.Label, c.Y.Label).titled(c.Title, cell.Max.X)
	x, y := c.Rulers()
	if !c.Map {
		x, y = x.Padded(0.025), y.Padded(0.04)
	}
	t.Y.Tick.Marker = ticksOn(y, int(t.frame().Size().Y/32))
	across := ticksAcross(x, t.frame().Size().X)
	t.X.Tick.Marker = across
	t.area.Min.X += max(0, cell.Min.X+widestLabel(across)/2-t.frame().Min.X) // gonum makes room only on the right

	if c.Field != nil {
		t.Add(painter(field{c.Field}.draw), painter(bar.draw))
	} else {
		t.Add(&plotter.Grid{Vertical: gridPen, Horizontal: gridPen})
	}
	finish := c.drawData
	if c.stage != nil {
		finish = c.stage
	}
	t.Add(painter(func(frame draw.Canvas) { finish(plane{frame, x, y}) }))
	return t
}

// A plane is the frame of a chart, and maps data onto it.
type plane struct {
	draw.Canvas
	x, y plot.Ruler
}

func (p plane) share(v plot.XY) plot.XY { return plot.XY{X: p.x.Share(v.X), Y: p.y.Share(v.Y)} }

func (p plane) at(share plot.XY) vg.Point { return vg.Point{X: p.X(share.X), Y: p.Y(share.Y)} }

func (p plane) place(v plot.XY) vg.Point { return p.at(p.share(v)) }

// clip cuts a line into its pieces inside the frame. A point between two gaps is a piece of its own.
func (p plane) clip(line ...plot.XY) (pieces [][]vg.Point) {
	joined, from := false, plot.XY{}
	for i, v := range line {
		to := p.share(v)
		if i == 0 || from.IsGap() {
			from = to
		}
		start, end, inside := plot.Clip(from, to)
		if inside && !joined {
			pieces = append(pieces, []vg.Point{p.at(start)})
		}
		if last := len(pieces) - 1; inside {
			pieces[last] = append(pieces[last], p.at(end))
		}
		joined, from = inside && end == to, to
	}
	return pieces
}

func (c chart) drawData(p plane) {
	c.drawGuides(p)
	c.nameLevels(p, c.drawSeries(p))
	drawArrows(p, c.Arrows)
	for _, marks := range c.Marks {
		drawMarks(p, marks, c.Pinned(marks.Kind))
	}
}

func (c chart) drawGuides(p plane) {
	for _, band := range c.Bands {
		drawBand(p, band)
	}
	for _, level := range c.Levels {
		drawLevel(p, level)
	}
}

func (c chart) nameLevels(p plane, obstacles [][]vg.Point) {
	for _, level := range c.Levels {
		obstacles = append(obstacles, nameLevel(p, level, obstacles)...)
	}
}
