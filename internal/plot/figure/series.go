package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Series is a line through points. A NaN leaves a gap.
type Series struct {
	Name   string
	Style  int // from 0; picks the colour, dashes and marker, which recombine after 8
	Points []XY
	Steps  bool // a right-continuous step curve, extended to the right edge
	Dots   bool // mark the points, where they are far enough apart
	Moves  bool // in an animation, point i appears at step i

	steps []int // the step of each point, once an animation has left some out
}

const seriesKeyWidth = 28.0

func (r Series) drawKey(key draw.Canvas) {
	line, dot := seriesStyle(r.Style)
	(&plotter.Line{LineStyle: line}).Thumbnail(&key)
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
func drawSeries(p plane, all []Series, halo bool) (drawn [][]vg.Point) {
	traces := make([]trace, len(all))
	for i, series := range all {
		t := series.trace(p)
		if halo {
			stroke(p.Canvas, pen(translucent(paper, 0.55), t.pen.Width+1.4), t.lines...)
		}
		if t.pen.Dashes != nil { // a faint thread keeps sharp corners from vanishing between dashes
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

func (r Series) trace(p plane) (t trace) {
	points := make([]vg.Point, len(r.Points))
	for i, v := range r.Points {
		points[i] = p.place(v)
	}
	course := points
	if r.Steps {
		course = staircase(points, p.Max.X)
	}
	for _, piece := range thin(clip(p.Canvas, course)) {
		piece = slices.Compact(piece)
		if len(piece) > 1 {
			t.lines = append(t.lines, piece)
		} else {
			t.dots = append(t.dots, piece[0])
		}
	}
	t.pen, t.dot = seriesStyle(r.Style)
	length := totalLength(t.lines)
	if length > 12*p.Size().X { // dashes on a dense scribble read as noise
		t.pen.Dashes, t.pen.Width = nil, 0.7
	}
	animated := r.steps != nil
	if animated && len(points) > 0 && p.Contains(points[len(points)-1]) {
		t.head = points[len(points)-1:]
	}
	if joints := r.joints(p, points); joints != nil {
		t.dot.size *= 0.85
		t.dots = append(t.dots, joints...)
	} else if !animated { // waymarks would slide along a line that grows
		t.dots = append(t.dots, r.waymarks(t.lines, length, p.Size().X)...)
	}
	t.dots = sparse(t.dots)
	return t
}

// joints returns the points to mark: those at the ends of steps that are long enough
// to be told apart, until there are so many that they would hide the line.
func (r Series) joints(p plane, points []vg.Point) (joints []vg.Point) {
	const apart, most = 5, 80
	long := func(i int) bool {
		return i > 0 && i < len(points) && distance(points[i-1], points[i]) >= apart && (r.steps == nil || r.steps[i] == r.steps[i-1]+1)
	}
	for i := 0; r.Dots && i < len(points) && len(joints) < most; i++ {
		if p.Contains(points[i]) && (long(i) || long(i+1)) {
			joints = append(joints, points[i])
		}
	}
	return joints
}

func staircase(points []vg.Point, right vg.Length) []vg.Point {
	var stairs []vg.Point
	for i, p := range points {
		next := max(p.X, right)
		if i+1 < len(points) && !math.IsNaN(float64(points[i+1].X)) {
			next = points[i+1].X
		}
		stairs = append(stairs, p, vg.Point{X: next, Y: p.Y})
	}
	return stairs
}

// waymarks spreads a few markers along the lines, staggered by style so that coinciding series both show.
func (r Series) waymarks(lines [][]vg.Point, length, frameWidth vg.Length) []vg.Point {
	spacing := max(length/8, min(frameWidth/7, length/2))
	_, stagger := math.Modf(0.3 + math.Phi*float64(uint(r.Style)%64))
	var marks []vg.Point
	due := spacing * vg.Length(stagger)
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			step := distance(line[i-1], line[i])
			for ; due < step; due += spacing {
				t := due / step
				if !r.Steps { // a marker between two points would pass for a point
					t = vg.Length(math.Round(float64(t)))
				}
				marks = append(marks, toward(line[i-1], line[i], t))
			}
			due -= step
		}
	}
	return marks
}
