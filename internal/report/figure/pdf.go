package figure

import (
	"bytes"
	"image/color"
	"io"

	"codeberg.org/go-pdf/fpdf"
)

// pdfSurface drives gonum's PDF library directly, because gonum's own canvas can only write Windows-1252,
// which has no Greek. The glyphs in use are embedded.
type pdfSurface struct{ doc *fpdf.Fpdf }

func newPDF(width, height float64) surface {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	doc.SetCatalogSort(true)
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	return pdfSurface{doc}
}

func (s pdfSurface) path(c color.NRGBA, lines [][]XY, operator string) {
	if len(lines) == 0 {
		return
	}
	if alpha, _ := s.doc.GetAlpha(); alpha != float64(c.A)/255 {
		s.doc.SetAlpha(float64(c.A)/255, "Normal")
	}
	for _, line := range lines {
		s.doc.MoveTo(line[0].X, line[0].Y)
		for _, p := range line[1:] {
			s.doc.LineTo(p.X, p.Y)
		}
		if isClosed(line) {
			s.doc.ClosePath()
		}
	}
	s.doc.DrawPath(operator)
}

func (s pdfSurface) stroke(p pen, lines ...[]XY) {
	s.doc.SetDrawColor(int(p.color.R), int(p.color.G), int(p.color.B))
	s.doc.SetLineWidth(p.width)
	s.doc.SetDashPattern(p.dashes, 0)
	s.path(p.color, lines, "D")
}

func (s pdfSurface) fill(c color.NRGBA, rings ...[]XY) {
	s.doc.SetFillColor(int(c.R), int(c.G), int(c.B))
	s.path(c, rings, "F")
}

func (s pdfSurface) write(t text, at XY) {
	family := "LiberationSans"
	if t.bold {
		family += "Bold"
	}
	if s.doc.GetFontDesc(family, "").Ascent == 0 {
		s.doc.AddUTF8FontFromBytes(family, "", bytes.Clone(fontFile(t.bold))) // subsetting writes into the bytes
	}
	s.doc.SetAlpha(1, "Normal")
	s.doc.SetFillColor(int(t.color.R), int(t.color.G), int(t.color.B))
	s.doc.SetTextColor(int(t.color.R), int(t.color.G), int(t.color.B))
	if t.upright {
		s.doc.TransformBegin()
		defer s.doc.TransformEnd()
		s.doc.TransformRotate(90, at.X, at.Y)
	}
	for _, span := range t.spans() {
		s.doc.SetFont(family, "", span.size)
		s.doc.Text(at.X+span.offset, at.Y-span.rise, span.text)
	}
}

func (s pdfSurface) writeTo(w io.Writer) error { return s.doc.Output(w) }
