package figure

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart draws, from back to front, its field, bands, levels, series and marks. Those with a name are labelled.
type Chart struct {
	Title  string
	X, Y   Axis
	Field  *Field
	Bands  []Band
	Levels []Level
	Series []Series
	Marks  []Marks
	Aside  bool // left out of an animation, whose page must fit a slide

	stage func(plane) // if set, it gets the plane in place of the data being drawn
}

// XY is a point.
type XY struct{ X, Y float64 }

func (c Chart) size() vg.Point {
	if c.Field != nil {
		return vg.Point{X: c.mapWidth(370), Y: 370}
	}
	return vg.Point{X: 420, Y: 270}
}

// mapWidth is the width at which both axes have the same unit, as far as a tidy shape allows.
func (c Chart) mapWidth(height vg.Length) vg.Length {
	aspect := (c.X.Max - c.X.Min) / (c.Y.Max - c.Y.Min)
	if !isFinite(aspect) {
		aspect = 1
	}
	frame := c.compose(draw.NewCanvas(nil, height, height)).frame().Size() // of a square trial, never drawn
	return height - frame.X + frame.Y*vg.Length(clamp(aspect, 0.9, 4.0/3))
}

func (c Chart) legend() legend {
	var l legend
	for _, series := range c.Series {
		l = l.with(series.Name, seriesKeyWidth, series.drawKey)
	}
	for i, band := range c.Bands {
		l = l.with(band.Name, swatchWidth, func(key draw.Canvas) { drawBandKey(key, i) })
	}
	for i, marks := range c.Marks {
		listed := slices.ContainsFunc(c.Marks[:i], func(m Marks) bool {
			return m.Name == marks.Name && m.Kind == marks.Kind && len(m.Points) > 0
		})
		if len(marks.Points) > 0 && !listed {
			l = l.with(marks.Name, 10, func(key draw.Canvas) { marks.Kind.marker().draw(key, key.Center()) })
		}
	}
	return l
}

func (c Chart) compose(cell draw.Canvas) tile {
	t := newTile(draw.Crop(cell, 0, -4-c.Field.keyRoom(), 0, 0), c.X.Label, c.Y.Label).titled(c.Title, cell.Max.X)
	x, y := c.rulers()
	y.apply(&t.Y, y.ticksUp(t.frame().Size().Y-smallSize))
	across := x.ticksAcross(t.frame().Size().X)
	x.apply(&t.X, across)
	t.area.Min.X += max(0, cell.Min.X+widestLabel(across)/2-t.frame().Min.X) // gonum makes room only on the right

	if c.Field != nil {
		t.Add(painter(c.Field.draw), painter(c.Field.drawKey))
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
	x, y ruler
}

func (p plane) place(v XY) vg.Point { return vg.Point{X: p.X(p.x.share(v.X)), Y: p.Y(p.y.share(v.Y))} }

func (c Chart) drawData(p plane) {
	c.drawGuides(p)
	c.nameLevels(p, drawSeries(p, c.Series, c.Field != nil))
	for _, marks := range c.Marks {
		marks.draw(p)
	}
}

func (c Chart) drawGuides(p plane) {
	for i, band := range c.Bands {
		band.draw(p, i)
	}
	for _, level := range c.Levels {
		level.drawLine(p)
	}
}

func (c Chart) nameLevels(p plane, obstacles [][]vg.Point) {
	for _, level := range c.Levels {
		obstacles = append(obstacles, level.drawName(p, obstacles)...)
	}
}

func (c Chart) rulers() (x, y ruler) {
	var xs, ys, levels []float64
	gather := func(points []XY) {
		for _, p := range points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	for _, series := range c.Series {
		gather(series.Points)
	}
	for _, marks := range c.Marks {
		if marks.Kind == Start || marks.Kind == Minimum || len(c.Series) == 0 { // the others lie on a series
			gather(marks.Points)
		}
	}
	for _, band := range c.Bands {
		xs, ys = append(xs, band.X...), append(append(ys, band.Low...), band.High...)
	}
	for _, level := range c.Levels {
		levels = append(levels, level.Y)
	}
	return c.X.settle(xs), c.Y.settle(ys, levels...)
}
