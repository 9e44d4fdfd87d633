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
	Dots   bool // mark each point, when there are few enough
}

const seriesKeyWidth = 28.0

func (r Series) drawKey(key draw.Canvas) {
	line, dot := seriesStyle(r.Style)
	(&plotter.Line{LineStyle: line}).Thumbnail(&key)
	dot.draw(key, key.Center())
}

// draw returns the lines that it drew. A halo sets them off from a shaded ground.
func (r Series) draw(p plane, halo bool) [][]vg.Point {
	const mostDots = 80
	points := make([]vg.Point, len(r.Points))
	var inside []vg.Point
	for i, v := range r.Points {
		if points[i] = p.place(v); len(inside) <= mostDots && p.Contains(points[i]) {
			inside = append(inside, points[i])
		}
	}
	if r.Steps {
		points = staircase(points, p.Max.X)
	}
	pieces := thin(clip(p.Canvas, points))

	var lines [][]vg.Point
	var dots []vg.Point
	for _, piece := range pieces {
		if piece = slices.Compact(piece); len(piece) > 1 {
			lines = append(lines, piece)
		} else {
			dots = append(dots, piece[0])
		}
	}
	line, dot := seriesStyle(r.Style)
	length := totalLength(lines)
	if length > 12*p.Size().X { // dashes on a dense scribble read as noise
		line.Dashes, line.Width = nil, 0.7
	}
	if halo {
		stroke(p.Canvas, pen(translucent(paper, 0.55), line.Width+1.4), lines...)
	}
	if line.Dashes != nil { // a faint thread keeps sharp corners from vanishing between dashes
		stroke(p.Canvas, pen(translucent(dot.color, 0.3), line.Width/2), lines...)
	}
	stroke(p.Canvas, line, lines...)
	if r.Dots && len(inside) <= mostDots {
		dot.size *= 0.85
		dots = append(dots, inside...)
	} else {
		dots = append(dots, r.waymarks(lines, length, p.Size().X)...)
	}
	dot.draw(p.Canvas, sparse(dots)...)
	return lines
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
