package figure

import (
	"slices"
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
}

func (c Chart) size() (width, height float64) {
	if c.Field != nil {
		return c.mapWidth(370), 370
	}
	return 420, 270
}

// mapWidth is the width at which both axes have the same unit, as far as a tidy shape allows.
func (c Chart) mapWidth(height float64) float64 {
	aspect := (c.X.Max - c.X.Min) / (c.Y.Max - c.Y.Min)
	if !isFinite(aspect) {
		aspect = 1
	}
	return yLabelRoom + yTickRoom + (height-titleRoom-bottomRoom)*clamp(aspect, 0.9, 4.0/3) + rightRoom
}

func (c Chart) legend() legend {
	var l legend
	for _, series := range c.Series {
		l = l.with(series.Name, seriesKeyWidth, series.drawKey)
	}
	for i, band := range c.Bands {
		l = l.with(band.Name, swatchWidth, func(s surface, at XY) { drawBandKey(s, at, i) })
	}
	for i, marks := range c.Marks {
		listed := slices.ContainsFunc(c.Marks[:i], func(m Marks) bool {
			return m.Name == marks.Name && m.Kind == marks.Kind && len(m.Points) > 0
		})
		if len(marks.Points) > 0 && !listed {
			l = l.with(marks.Name, 10, func(s surface, at XY) { marks.Kind.marker().draw(s, at) })
		}
	}
	return l
}

// A plane maps data to the page.
type plane struct {
	x, y  ruler
	frame box
}

func (p plane) pageX(share float64) float64 { return p.frame.left + share*p.frame.width() }
func (p plane) pageY(share float64) float64 { return p.frame.bottom - share*p.frame.height() }

func (p plane) place(v XY) XY { return XY{p.pageX(p.x.share(v.X)), p.pageY(p.y.share(v.Y))} }

// window is the frame with room for rounding, so that a line along an edge is not clipped away.
func (p plane) window() box { return p.frame.inset(-0.01) }

func (c Chart) draw(s surface, b box) box {
	p := plane{frame: box{top: b.top + titleRoom, right: b.right - rightRoom, bottom: b.bottom - bottomRoom}}
	p.x, p.y = c.rulers()
	yTicks := p.y.ticksUp(p.frame.height())
	widest := widestLabel(yTicks)
	p.frame.left = b.left + yLabelRoom + max(yTickRoom, widest)
	b.left = p.frame.left - widest - yLabelRoom // keeps the axis's label beside its ticks
	xTicks := p.x.ticksAcross(p.frame.width())

	if c.Field != nil {
		c.Field.draw(s, p.frame)
	}
	p.drawAxes(s, xTicks, yTicks, c.Field == nil)
	for i, band := range c.Bands {
		band.draw(s, p, i)
	}
	for _, level := range c.Levels {
		level.drawLine(s, p)
	}
	var drawn [][]XY
	for _, series := range slices.Backward(c.Series) { // the first, which matters most, on top
		drawn = append(drawn, series.draw(s, p, c.Field != nil)...)
	}
	for _, level := range c.Levels {
		drawn = append(drawn, level.drawName(s, p, drawn)...)
	}
	for _, marks := range c.Marks {
		marks.draw(s, p)
	}
	drawCaptions(s, b, p.frame, c.Title, c.X.Label, c.Y.Label)
	return p.frame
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

func (p plane) drawAxes(s surface, xTicks, yTicks []tick, gridded bool) {
	f := p.frame
	var grid, marks [][]XY
	for _, t := range xTicks {
		x := p.pageX(t.share)
		marks = append(marks, []XY{{x, f.bottom}, {x, f.bottom + t.length()}})
		if t.label != "" {
			grid = append(grid, []XY{{x, f.top}, {x, f.bottom}})
			label := small(t.label, centred)
			s.write(label, XY{min(x, f.right+rightRoom+margin/2-label.width()/2), f.bottom + 15})
		}
	}
	for _, t := range yTicks {
		y := p.pageY(t.share)
		marks = append(marks, []XY{{f.left - t.length(), y}, {f.left, y}})
		if t.label != "" {
			grid = append(grid, []XY{{f.left, y}, {f.right, y}})
			small(t.label, rightAligned).drawBeside(s, XY{f.left - 6, y})
		}
	}
	if gridded {
		s.stroke(gridPen, grid...)
		marks = append(marks, []XY{{f.left, f.top}, {f.left, f.bottom}, {f.right, f.bottom}})
	} else {
		marks = append(marks, f.ring())
	}
	s.stroke(axisPen, marks...)
}

func (t tick) length() float64 {
	if t.label == "" {
		return 2
	}
	return 3.5
}
