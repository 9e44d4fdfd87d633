package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

func markerOf(m plot.Marks) marker {
	switch m.Kind {
	case plot.Minimum:
		return marker{diamond, 3.8, ink, pen(paper, 1.6)}
	case plot.Restart:
		return marker{turningArrow, 3.2, colourOf(m.Style), pen(paper, 1.6)}
	case plot.Head:
		_, dot := seriesStyle(m.Style)
		return marker{dot.shape, 4.2, dot.color, pen(paper, 1.6)}
	case plot.Violation:
		return marker{cross, 3.1, alarm, pen(paper, 1.2)}
	case plot.Note:
		return marker{circle, 2, colourOf(m.Style), pen(paper, 1)}
	case plot.Taken:
		return marker{bullsEye, 4.6, good, pen(paper, 1.2)}
	}
	return marker{circle, 3.2, paper, pen(ink, 2.6)}
}

func drawMarks(p plane, m plot.Marks, pinned bool) {
	var points []vg.Point
	dot := markerOf(m)
	for i, v := range m.Points {
		share := p.share(v)
		if pinned {
			share = plot.XY{X: clamp(share.X, 0, 1), Y: clamp(share.Y, 0, 1)}
		}
		if _, _, inside := plot.Clip(share, share); !inside {
			continue
		}
		points = append(points, p.at(share))
		if m.Labels != nil {
			style := bold(small(draw.XCenter, draw.YBottom))
			style.Color = dot.color
			p.FillText(style, p.at(share).Add(vg.Point{Y: 3 + vg.Length(dot.size)}), m.Labels[i])
		}
	}
	dot.draw(p.Canvas, sparse(points)...)
}

func drawLevel(p plane, l plot.Level) {
	if y := p.Y(p.y.Share(l.At)); p.ContainsY(y) {
		p.StrokeLine2(pen(muted, 0.8, 4, 3), p.Min.X, y, p.Max.X, y)
	}
}

// nameLevel sets the name where it crosses the fewest obstacles, and returns the obstacle that it makes.
func nameLevel(p plane, l plot.Level, obstacles [][]vg.Point) [][]vg.Point {
	const gap, places = 5, 6
	y, room := p.Y(p.y.Share(l.At)), p.Size().X-2*gap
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
