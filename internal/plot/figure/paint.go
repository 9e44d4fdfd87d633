package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// stroke draws the lines as one path, which makes far smaller files than StrokeLines does.
func stroke(c draw.Canvas, style draw.LineStyle, lines ...[]vg.Point) {
	if len(lines) > 0 && style.Width > 0 {
		c.SetLineStyle(style)
		c.Stroke(pathOf(lines))
	}
}

// fill paints the inside of the rings; a ring that runs the other way within another is a hole.
func fill(c draw.Canvas, paint color.Color, rings ...[]vg.Point) {
	if len(rings) > 0 {
		c.SetColor(paint)
		c.Fill(pathOf(rings))
	}
}

func pathOf(lines [][]vg.Point) (path vg.Path) {
	for _, line := range lines {
		path.Move(line[0])
		for _, p := range line[1:] {
			path.Line(p)
		}
		if len(line) > 3 && line[0] == line[len(line)-1] {
			path.Line(line[1]) // vgimg would leave a notch at the corner that Close makes
		}
	}
	return path
}

func hatch(c draw.Canvas, style draw.LineStyle) {
	var lines [][]vg.Point
	for x := c.Min.X - c.Size().Y + 3; x < c.Max.X; x += 6 {
		lines = append(lines, []vg.Point{{X: x, Y: c.Min.Y}, {X: x + c.Size().Y, Y: c.Max.Y}})
	}
	stroke(c, style, c.ClipLinesX(lines...)...)
}
