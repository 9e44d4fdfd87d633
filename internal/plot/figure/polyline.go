package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

func isGap(p vg.Point) bool { return math.IsNaN(float64(p.X)) || math.IsNaN(float64(p.Y)) }

func totalLength(lines [][]vg.Point) (total vg.Length) {
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			total += distance(line[i-1], line[i])
		}
	}
	return total
}

func countPoints(lines [][]vg.Point) int {
	n := 0
	for _, line := range lines {
		n += len(line)
	}
	return n
}

// thin reduces lines of very many points to a few thousand, as gently as it can and keeping their extremes.
func thin(lines [][]vg.Point) [][]vg.Point {
	const mostPoints = 6000
	for grain := vg.Length(0.1); countPoints(lines) > mostPoints; grain *= 1.6 {
		var kept [][]vg.Point
		seen := map[vg.Rectangle]bool{}
		for _, line := range lines {
			line = outline(line, grain)
			cell := vg.Rectangle{Min: snap(line[0], grain), Max: snap(line[0], grain)}
			for _, p := range line {
				cell = including(cell, snap(p, grain))
			}
			if !seen[cell] {
				seen[cell], kept = true, append(kept, line)
			}
		}
		lines = kept
	}
	return lines
}

func snap(p vg.Point, grain vg.Length) vg.Point {
	return vg.Point{X: vg.Length(math.Floor(float64(p.X / grain))), Y: vg.Length(math.Floor(float64(p.Y / grain)))}
}

func including(r vg.Rectangle, p vg.Point) vg.Rectangle {
	return rect(min(r.Min.X, p.X), min(r.Min.Y, p.Y), max(r.Max.X, p.X), max(r.Max.Y, p.Y))
}

// outline replaces each stretch that is narrower or flatter than grain by its ends and its extremes.
func outline(line []vg.Point, grain vg.Length) []vg.Point {
	var kept []vg.Point
	for len(line) > 0 {
		bounds := vg.Rectangle{Min: line[0], Max: line[0]}
		var left, top, right, bottom, last int
		for i, p := range line {
			bounds = including(bounds, p)
			if min(bounds.Size().X, bounds.Size().Y) > grain {
				break
			}
			last = i
			if p.X < line[left].X {
				left = i
			} else if p.X >= line[right].X {
				right = i
			}
			if p.Y < line[bottom].Y {
				bottom = i
			} else if p.Y >= line[top].Y {
				top = i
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
func simplify(line []vg.Point, tolerance vg.Length) []vg.Point {
	kept := []vg.Point{line[0]}
	var visit func(first, last int)
	visit = func(first, last int) {
		farthest, worst := -1, tolerance
		for i := first + 1; i < last; i++ {
			if d := distanceToSegment(line[i], line[first], line[last]); d > worst {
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

func distanceToSegment(p, a, b vg.Point) vg.Length {
	if a == b {
		return distance(p, a)
	}
	along := b.Sub(a)
	return distance(p, toward(a, b, clamp(p.Sub(a).Dot(along)/along.Dot(along), 0, 1)))
}

// sparse keeps one point in each small square of the page, and at most a few hundred.
func sparse(points []vg.Point) []vg.Point {
	const mostPoints = 400
	for grain := vg.Length(1); ; grain *= 1.5 {
		seen := map[vg.Point]bool{}
		points = slices.DeleteFunc(points, func(p vg.Point) bool {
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
