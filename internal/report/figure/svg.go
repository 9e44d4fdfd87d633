package figure

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"
)

// svgSurface stands in for gonum's, which names a single font and so falls back to a serif one on most
// machines. Text stays text, anchored so that another font keeps its alignment.
type svgSurface struct{ bytes.Buffer }

func newSVG(width, height float64) surface {
	s := &svgSurface{}
	fmt.Fprintf(s, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s"
  font-family="Liberation Sans, Arial, Helvetica, sans-serif" stroke-linejoin="round" xml:space="preserve">
<rect width="%[1]s" height="%[2]s" fill="#ffffff"/>
`, svgNumber(width), svgNumber(height))
	return s
}

func svgNumber(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

func svgPaint(attribute string, c color.NRGBA) string {
	paint := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		paint += fmt.Sprintf(` %s-opacity="%s"`, attribute, svgNumber(float64(c.A)/255))
	}
	return paint
}

func (s *svgSurface) path(attributes string, lines [][]XY) {
	if len(lines) == 0 {
		return
	}
	fmt.Fprintf(s, `<path %s d="`, attributes)
	for _, line := range lines {
		command := "M"
		for _, p := range line {
			s.WriteString(command + svgNumber(p.X) + "," + svgNumber(p.Y))
			command = " "
		}
		if isClosed(line) {
			s.WriteByte('Z')
		}
	}
	s.WriteString("\"/>\n")
}

func (s *svgSurface) stroke(p pen, lines ...[]XY) {
	attributes := fmt.Sprintf(`fill="none" %s stroke-width="%s"`, svgPaint("stroke", p.color), svgNumber(p.width))
	if p.dashes != nil {
		attributes += ` stroke-dasharray="` + strings.Trim(fmt.Sprint(p.dashes), "[]") + `"`
	}
	s.path(attributes, lines)
}

func (s *svgSurface) fill(c color.NRGBA, rings ...[]XY) { s.path(svgPaint("fill", c), rings) }

func (s *svgSurface) write(t text, at XY) {
	x, y := svgNumber(at.X), svgNumber(at.Y)
	fmt.Fprintf(s, `<text x="%s" y="%s" font-size="%s" %s`, x, y, svgNumber(t.size), svgPaint("fill", t.color))
	s.WriteString([...]string{leftAligned: "", centred: ` text-anchor="middle"`, rightAligned: ` text-anchor="end"`}[t.align])
	if t.bold {
		s.WriteString(` font-weight="bold"`)
	}
	if t.upright {
		fmt.Fprintf(s, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	s.WriteByte('>')
	rise := 0.0
	for _, span := range t.spans() {
		if span.rise == 0 && rise == 0 {
			s.WriteString(html.EscapeString(span.text))
			continue
		}
		fmt.Fprintf(s, `<tspan dy="%s" font-size="%s">%s</tspan>`, svgNumber(rise-span.rise), svgNumber(span.size), html.EscapeString(span.text))
		rise = span.rise
	}
	s.WriteString("</text>\n")
}

func (s *svgSurface) writeTo(w io.Writer) error {
	s.WriteString("</svg>\n")
	_, err := s.WriteTo(w)
	return err
}
