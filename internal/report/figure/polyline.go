package figure

import (
	"math"
	"slices"
)

func isClosed(line []XY) bool { return len(line) > 3 && line[0] == line[len(line)-1] }

func isGap(p XY) bool { return math.IsNaN(p.X) || math.IsNaN(p.Y) }

func totalLength(lines [][]XY) float64 {
	total := 0.0
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			total += line[i-1].distance(line[i])
		}
	}
	return total
}

func countPoints(lines [][]XY) int {
	n := 0
	for _, line := range lines {
		n += len(line)
	}
	return n
}

// clip cuts a line into its pieces inside the box. A point between two gaps is a piece of its own.
func (b box) clip(line []XY) [][]XY {
	var pieces [][]XY
	for i, p := range line {
		if i == 0 || isGap(line[i-1]) || isGap(p) {
			if b.contains(p) {
				pieces = append(pieces, []XY{p})
			}
			continue
		}
		from, to, visible := b.clipSegment(line[i-1], p)
		switch last := len(pieces) - 1; {
		case !visible:
		case b.contains(line[i-1]):
			pieces[last] = append(pieces[last], to)
		default:
			pieces = append(pieces, []XY{from, to})
		}
	}
	return pieces
}

func (b box) clipSegment(p, q XY) (from, to XY, visible bool) {
	if b.contains(p) && b.contains(q) {
		return p, q, true
	}
	for _, limits := range [][2]float64{{b.left, b.right}, {b.top, b.bottom}} {
		if max(p.X, q.X) < limits[0] || min(p.X, q.X) > limits[1] {
			return p, q, false
		}
		p, q = slide(p, q, clamp(p.X, limits[0], limits[1])), slide(q, p, clamp(q.X, limits[0], limits[1]))
		p, q = XY{p.Y, p.X}, XY{q.Y, q.X} // the second pass does Y, and swaps back
	}
	return b.nearest(p), b.nearest(q), true
}

// slide moves p along the line to q until it reaches x. It measures from the nearer end, since the digits
// of a far one say nothing about what happens inside the frame.
func slide(p, q XY, x float64) XY {
	if p.X == x {
		return p
	}
	if math.Abs(q.X-x) < math.Abs(p.X-x) {
		p, q = q, p
	}
	return XY{x, p.toward(q, (x-p.X)/(q.X-p.X)).Y}
}

// thin reduces lines of very many points to a few thousand, as gently as it can and keeping their extremes.
func thin(lines [][]XY) [][]XY {
	const mostPoints = 6000
	for grain := 0.1; countPoints(lines) > mostPoints; grain *= 1.6 {
		var kept [][]XY
		seen := map[box]bool{}
		for _, line := range lines {
			line = outline(line, grain)
			cell := boxAt(snap(line[0], grain))
			for _, p := range line {
				cell = cell.including(snap(p, grain))
			}
			if !seen[cell] {
				seen[cell], kept = true, append(kept, line)
			}
		}
		lines = kept
	}
	return lines
}

func snap(p XY, grain float64) XY { return XY{math.Floor(p.X / grain), math.Floor(p.Y / grain)} }

// outline replaces each stretch that is narrower or flatter than grain by its ends and its extremes.
func outline(line []XY, grain float64) []XY {
	var kept []XY
	for len(line) > 0 {
		bounds := boxAt(line[0])
		var left, top, right, bottom, last int
		for i, p := range line {
			if bounds = bounds.including(p); min(bounds.width(), bounds.height()) > grain {
				break
			}
			last = i
			if p.X < line[left].X {
				left = i
			} else if p.X >= line[right].X {
				right = i
			}
			if p.Y < line[top].Y {
				top = i
			} else if p.Y >= line[bottom].Y {
				bottom = i
			}
		}
		picks := []int{0, left, top, right, bottom, last}
		slices.Sort(picks)
		for _, i := range slices.Compact(picks) {
			kept = append(kept, line[i])
		}
		line = line[last+1:]
	}
	return kept
}

// simplify drops the points of a smooth line that lie within tolerance of what remains (Douglas and Peucker).
func simplify(line []XY, tolerance float64) []XY {
	kept := []XY{line[0]}
	var visit func(first, last int)
	visit = func(first, last int) {
		farthest, worst := -1, tolerance
		for i := first + 1; i < last; i++ {
			if d := line[i].distanceToSegment(line[first], line[last]); d > worst {
				farthest, worst = i, d
			}
		}
		if farthest < 0 {
			kept = append(kept, line[last])
			return
		}
		visit(first, farthest)
		visit(farthest, last)
	}
	visit(0, len(line)-1)
	return kept
}

func (p XY) distanceToSegment(a, b XY) float64 {
	if a == b {
		return p.distance(a)
	}
	dx, dy := b.X-a.X, b.Y-a.Y
	return p.distance(a.toward(b, clamp(((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy), 0, 1)))
}

// sparse keeps one point in each small square of the page, and at most a few hundred.
func sparse(points []XY) []XY {
	const mostPoints = 400
	for grain := 1.0; ; grain *= 1.5 {
		seen := map[XY]bool{}
		points = slices.DeleteFunc(points, func(p XY) bool {
			cell := snap(p, grain)
			repeat := seen[cell]
			seen[cell] = true
			return repeat
		})
		if len(points) <= mostPoints {
			return points
		}
	}
}
