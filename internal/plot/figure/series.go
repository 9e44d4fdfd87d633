package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

const seriesKeyWidth = 28.0

// strokes returns how a series' line and its dots are drawn.
func strokes(s plot.Series) (draw.LineStyle, marker) {
	line, dot := seriesStyle(s.Style)
	switch {
	case s.Shape == plot.Dashed:
		return pen(dot.color, 1.1, 4, 3), marker{}
	case s.Shape == plot.Bars && s.Style == plot.Muted:
		return pen(failedGrey, 5), marker{}
	case s.Shape == plot.Bars:
		return pen(dot.color, 5), marker{}
	case s.Shape == plot.Scatter:
		return draw.LineStyle{}, marker{dot.shape, 1.9, dot.color, dot.outline}
	case s.Shape == plot.Curve:
		return pen(dot.color, line.Width), marker{}
	}
	return line, dot
}

func drawSeriesKey(key draw.Canvas, s plot.Series) {
	line, dot := strokes(s)
	stroke(key, line, []vg.Point{{X: key.Min.X, Y: key.Center().Y}, {X: key.Max.X, Y: key.Center().Y}})
	dot.draw(key, key.Center())
}

// A trace is a series as it lies on the page.
type trace struct {
	lines [][]vg.Point
	pen   draw.LineStyle
	dots  []vg.Point
	dot   marker
	head  []vg.Point // in an animation, the point that it has reached
}

// drawSeries returns the lines that it drew. The first style is solid, so it lies underneath, and
// shows through the dashes of any series that coincides with it. A halo sets them off from a shaded ground.
func (c chart) drawSeries(p plane) (drawn [][]vg.Point) {
	traces := make([]trace, len(c.Series))
	for i := range c.Series {
		t := c.trace(p, i)
		if c.Field != nil {
			stroke(p.Canvas, pen(translucent(paper, 0.55), t.pen.Width+1.4), t.lines...)
		}
		if t.pen.Dashes != nil && t.dot.shape != nil { // a faint thread keeps sharp corners from vanishing between dashes
			stroke(p.Canvas, pen(translucent(t.dot.color, 0.3), t.pen.Width/2), t.lines...)
		}
		traces[i], drawn = t, append(drawn, t.lines...)
	}
	for _, t := range traces {
		stroke(p.Canvas, t.pen, t.lines...)
	}
	for _, t := range slices.Backward(traces) {
		t.dot.draw(p.Canvas, t.dots...)
	}
	for _, t := range slices.Backward(traces) {
		t.dot.size, t.dot.outline = 4.2, pen(paper, 1.6)
		t.dot.draw(p.Canvas, t.head...)
	}
	return drawn
}

func (c chart) trace(p plane, which int) (t trace) {
	s := c.Series[which]
	var steps []int
	if c.steps != nil {
		steps = c.steps[which]
	}
	t.pen, t.dot = strokes(s)
	points := make([]vg.Point, len(s.Points.All))
	for i, v := range s.Points.All {
		points[i] = p.place(v)
	}
	switch s.Shape {
	case plot.Bars:
		t.lines, t.pen.Width = bars(p, s.Points.All), clamp(p.Size().X/vg.Length(2*len(points)), 1, t.pen.Width)
		return t
	case plot.Scatter:
		t.dots = slices.DeleteFunc(points, func(at vg.Point) bool { return !p.Contains(at) }) // all of them, since their density is data too
		return t
	}
	for _, piece := range thin(p.clip(s.Points.All...)) {
		piece = slices.Compact(piece)
		if len(piece) > 1 {
			t.lines = append(t.lines, piece)
		} else {
			t.dots = append(t.dots, piece[0])
		}
	}
	length := totalLength(t.lines)
	if length > 12*p.Size().X { // dashes on a dense scribble read as noise
		t.pen.Dashes, t.pen.Width = nil, 0.7
	}
	animated := steps != nil
	if animated && len(points) > 0 && p.Contains(points[len(points)-1]) {
		t.head = points[len(points)-1:]
	}
	if joints := joints(p, points, steps); s.Shape == plot.Path && joints != nil {
		t.dot.size *= 0.85
		t.dots = append(t.dots, joints...)
	} else if !animated { // waymarks would slide along a line that grows
		t.dots = append(t.dots, waymarks(s, t.lines, length, p.Size().X)...)
	}
	t.dots = sparse(t.dots)
	return t
}

// joints returns the points to mark: those at the ends of steps that are long enough
// to be told apart, until there are so many that they would hide the line.
func joints(p plane, points []vg.Point, steps []int) (joints []vg.Point) {
	const apart, most = 5, 80
	long := func(i int) bool {
		return i > 0 && i < len(points) && distance(points[i-1], points[i]) >= apart && (steps == nil || steps[i] == steps[i-1]+1)
	}
	for i := 0; i < len(points) && len(joints) < most; i++ {
		if p.Contains(points[i]) && (long(i) || long(i+1)) {
			joints = append(joints, points[i])
		}
	}
	return joints
}

// bars returns an upright line for each point.
func bars(p plane, points []plot.XY) (lines [][]vg.Point) {
	const apart = 6.5
	places := make([]float64, len(points))
	for i, v := range points {
		places[i] = p.x.Share(v.X)
	}
	plot.Spread(places, float64(apart/p.Size().X))
	for i, v := range points {
		if foot, top, inside := plot.Clip(plot.XY{X: places[i], Y: p.y.Share(0)}, plot.XY{X: places[i], Y: p.y.Share(v.Y)}); inside {
			lines = append(lines, []vg.Point{p.at(foot), p.at(top)})
		}
	}
	return lines
}

// waymarks spreads a few markers along the lines, staggered by style so that coinciding series both show.
func waymarks(s plot.Series, lines [][]vg.Point, length, frameWidth vg.Length) []vg.Point {
	spacing := max(length/8, min(frameWidth/7, length/2))
	_, stagger := math.Modf(0.3 + math.Phi*float64(uint(s.Style)%64))
	var marks []vg.Point
	due := spacing * vg.Length(stagger)
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			step := distance(line[i-1], line[i])
			for ; due < step; due += spacing {
				t := due / step
				if s.Shape != plot.Stairs { // a marker between two points would pass for a point
					t = vg.Length(math.Round(float64(t)))
				}
				marks = append(marks, toward(line[i-1], line[i], t))
			}
			due -= step
		}
	}
	return marks
}
