package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Marks single out points of one kind.
type Marks struct {
	Name   string
	Kind   MarkKind
	Points []XY
	Steps  []int // in an animation, the step at which each point appears; nil to show them throughout
}

// A MarkKind picks the symbol of Marks.
type MarkKind int

// The kinds of mark. A Violation above or below the chart is shown at its edge.
const (
	Start MarkKind = iota
	Minimum
	Restart
	Violation
)

func (k MarkKind) marker() marker {
	switch k {
	case Minimum:
		return marker{star, 4.2, ink, pen(paper, 1.6)}
	case Restart:
		return marker{diamond, 1.9, paper, pen(ink, 1.6)}
	case Violation:
		return marker{cross, 3.1, alarm, pen(paper, 1.2)}
	}
	return marker{circle, 3.2, paper, pen(ink, 2.6)}
}

func (m Marks) draw(p plane) {
	var points []vg.Point
	for _, v := range m.Points {
		at := p.place(v)
		if m.Kind == Violation {
			at.Y = clamp(at.Y, p.Min.Y, p.Max.Y)
		}
		if p.Contains(at) {
			points = append(points, at)
		}
	}
	m.Kind.marker().draw(p.Canvas, sparse(points)...)
}

// A Level is a labelled dashed horizontal line, such as the tolerance.
type Level struct {
	Name string
	Y    float64
}

func (l Level) drawLine(p plane) {
	if y := p.Y(p.y.share(l.Y)); p.ContainsY(y) {
		p.StrokeLine2(pen(muted, 0.8, 4, 3), p.Min.X, y, p.Max.X, y)
	}
}

// drawName sets the name where it crosses the fewest obstacles, and returns the obstacle that it makes.
func (l Level) drawName(p plane, obstacles [][]vg.Point) [][]vg.Point {
	const gap, places = 5, 6
	y, room := p.Y(p.y.share(l.Y)), p.Size().X-2*gap
	if !p.ContainsY(y) || l.Name == "" {
		return nil
	}
	style, name := fit(small(draw.XLeft, draw.YBottom), l.Name, room)
	style.Color = muted
	width, height := style.Width(name), style.Font.Size+3
	var best draw.Canvas
	fewest := math.MaxInt
	for i := range places {
		left := p.Min.X + gap + (room-width)*vg.Length(i)/(places-1)
		for _, bottom := range []vg.Length{y + 1, y - height - 1} {
			spot := draw.Canvas{Rectangle: rect(left, bottom, left+width, bottom+height)}
			around := inset(spot, -1)
			crossings := countPoints(around.ClipLinesXY(obstacles...))
			if p.Contains(spot.Min) && p.Contains(spot.Max) && crossings < fewest {
				best, fewest = spot, crossings
			}
		}
	}
	writeLevel(p.Canvas, style, vg.Point{X: best.Min.X, Y: best.Center().Y}, name)
	return [][]vg.Point{ring(inset(best, 2).Rectangle)}
}
