package figure

import (
	"image/color"
	"image/png"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

type pngSurface struct {
	canvas *vgimg.Canvas
	height float64
}

func newPNG(width, height float64) surface {
	const dpi, mostPixels = 200, 24e6 // a page of many panels gets a coarser grain, to spare memory
	fitting := vg.Inch.Points() * math.Sqrt(mostPixels/(width*height))
	return pngSurface{vgimg.NewWith(vgimg.UseWH(vg.Length(width), vg.Length(height)), vgimg.UseDPI(int(min(dpi, fitting)))), height}
}

func (s pngSurface) point(p XY) vg.Point {
	return vg.Point{X: vg.Length(p.X), Y: vg.Length(s.height - p.Y)}
}

func (s pngSurface) path(lines [][]XY) vg.Path {
	var path vg.Path
	for _, line := range lines {
		path.Move(s.point(line[0]))
		for _, p := range line[1:] {
			path.Line(s.point(p))
		}
		if isClosed(line) { // going round the first corner again joins the ends
			path.Line(s.point(line[1]))
		}
	}
	return path
}

func (s pngSurface) stroke(p pen, lines ...[]XY) {
	var dashes []vg.Length
	for _, d := range p.dashes {
		dashes = append(dashes, vg.Length(d))
	}
	s.canvas.SetColor(p.color)
	s.canvas.SetLineWidth(vg.Length(p.width))
	s.canvas.SetLineDash(dashes, 0)
	s.canvas.Stroke(s.path(lines))
}

func (s pngSurface) fill(c color.NRGBA, rings ...[]XY) {
	s.canvas.SetColor(c)
	s.canvas.Fill(s.path(rings))
}

func (s pngSurface) write(t text, at XY) {
	s.canvas.Push()
	defer s.canvas.Pop()
	s.canvas.SetColor(t.color)
	s.canvas.Translate(s.point(at))
	if t.upright {
		s.canvas.Rotate(math.Pi / 2)
	}
	for _, span := range t.spans() {
		s.canvas.FillString(face(t.bold, span.size), vg.Point{X: vg.Length(span.offset), Y: vg.Length(span.rise)}, span.text)
	}
}

func (s pngSurface) writeTo(w io.Writer) error { return png.Encode(w, s.canvas.Image()) }
