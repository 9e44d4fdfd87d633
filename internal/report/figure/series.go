package figure

import (
	"math"
	"slices"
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

func (r Series) drawKey(s surface, at XY) {
	line, dot := seriesStyle(r.Style)
	s.stroke(line, []XY{{at.X - seriesKeyWidth/2, at.Y}, {at.X + seriesKeyWidth/2, at.Y}})
	dot.draw(s, at)
}

// draw returns the lines that it drew. A halo sets them off from a shaded ground.
func (r Series) draw(s surface, p plane, halo bool) [][]XY {
	const mostDots = 80
	points := make([]XY, len(r.Points))
	var inside []XY
	for i, v := range r.Points {
		if points[i] = p.place(v); len(inside) <= mostDots && p.window().contains(points[i]) {
			inside = append(inside, points[i])
		}
	}
	if r.Steps {
		points = staircase(points, p.frame.right)
	}
	pieces := thin(p.window().clip(points))

	var lines [][]XY
	var dots []XY
	for _, piece := range pieces {
		if piece = slices.Compact(piece); len(piece) > 1 {
			lines = append(lines, piece)
		} else {
			dots = append(dots, piece[0])
		}
	}
	line, dot := seriesStyle(r.Style)
	length := totalLength(lines)
	if length > 12*p.frame.width() { // dashes on a dense scribble read as noise
		line.dashes, line.width = nil, 0.7
	}
	if halo {
		s.stroke(pen{color: translucent(paper, 0.55), width: line.width + 1.4}, lines...)
	}
	if line.dashes != nil { // a faint thread keeps sharp corners from vanishing between dashes
		s.stroke(pen{color: translucent(line.color, 0.3), width: line.width / 2}, lines...)
	}
	s.stroke(line, lines...)
	if r.Dots && len(inside) <= mostDots {
		dot.size *= 0.85
		dots = append(dots, inside...)
	} else {
		dots = append(dots, r.waymarks(lines, length, p.frame.width())...)
	}
	dot.draw(s, sparse(dots)...)
	return lines
}

func staircase(points []XY, right float64) []XY {
	var stairs []XY
	for i, p := range points {
		next := max(p.X, right)
		if i+1 < len(points) && !math.IsNaN(points[i+1].X) {
			next = points[i+1].X
		}
		stairs = append(stairs, p, XY{next, p.Y})
	}
	return stairs
}

// waymarks spreads a few markers along the lines, staggered by style so that coinciding series both show.
func (r Series) waymarks(lines [][]XY, length, frameWidth float64) []XY {
	spacing := max(length/8, min(frameWidth/7, length/2))
	_, stagger := math.Modf(0.3 + math.Phi*float64(uint(r.Style)%64))
	var marks []XY
	due := spacing * stagger
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			step := line[i-1].distance(line[i])
			for ; due < step; due += spacing {
				t := due / step
				if !r.Steps { // a marker between two points would pass for a point
					t = math.Round(t)
				}
				marks = append(marks, line[i-1].toward(line[i], t))
			}
			due -= step
		}
	}
	return marks
}
