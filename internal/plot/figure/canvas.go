package figure

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"reflect"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

func newPNG(page vg.Point) vg.CanvasWriterTo {
	const dpi, mostPixels = 200, 24e6 // a page of many panels gets a coarser grain, to spare memory
	fitting := vg.Inch.Points() * math.Sqrt(mostPixels/float64(page.X*page.Y))
	return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(page.X, page.Y), vgimg.UseDPI(int(min(dpi, fitting))))}
}

// svgCanvas amends the text of gonum's canvas, so that it holds together in whatever font the viewer has.
type svgCanvas struct {
	*vgsvg.Canvas
	texts []string // the markup for each placeholder, in order
}

const placeholder = "\x00"

func newSVG(page vg.Point) vg.CanvasWriterTo { return &svgCanvas{Canvas: vgsvg.New(page.X, page.Y)} }

// fillSpans sets the spans as one anchored text; gonum would fix each where Liberation Sans puts it.
func (c *svgCanvas) fillSpans(face font.Face, at vg.Point, align text.XAlignment, spans []span) {
	markup := map[text.XAlignment]string{text.XCenter: ` text-anchor="middle"`, text.XRight: ` text-anchor="end"`}[align] + ">"
	var rise vg.Length
	for _, s := range spans {
		words := html.EscapeString(s.text)
		if s.rise != rise {
			words = fmt.Sprintf(`<tspan dy="%.3g" font-size="%.3g">%s</tspan>`, rise-s.rise, s.face.Font.Size, words)
		}
		markup, rise = markup+words, s.rise
	}
	c.FillString(face, at, placeholder)
	c.texts = append(c.texts, markup)
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var plain strings.Builder
	if _, err := c.Canvas.WriteTo(&plain); err != nil {
		return 0, err
	}
	parts := strings.Split(strings.NewReplacer(
		`<svg `, `<svg font-family="Liberation Sans,Arial,Helvetica,sans-serif" stroke-linejoin="round" xml:space="preserve" `,
		"font-family:Liberation Sans;font-variant:normal;", "", "font-weight:normal;", "", "font-style:normal;", "",
	).Replace(plain.String()), ">"+placeholder)
	for i, markup := range c.texts {
		parts[i] += markup
	}
	return strings.NewReader(strings.Join(parts, "")).WriteTo(w)
}

// pdfCanvas sets text in Unicode and embeds only the glyphs in use. Gonum's canvas writes Windows-1252,
// which has no Greek, and embeds whole fonts.
type pdfCanvas struct {
	*vgpdf.Canvas
	doc *fpdf.Fpdf
}

func newPDF(page vg.Point) vg.CanvasWriterTo {
	c := vgpdf.New(page.X, page.Y)
	// Gonum has no accessor for its document. Should it rename or retype the field, the PDF test panics here.
	field := reflect.ValueOf(c).Elem().FieldByName("doc")
	doc := reflect.NewAt(field.Type().Elem(), field.UnsafePointer()).Interface().(*fpdf.Fpdf)
	doc.SetCatalogSort(true)
	doc.SetLineJoinStyle("round")
	return pdfCanvas{c, doc}
}

// SetColor passes straight channels off as premultiplied ones, or gonum would darken translucent colours.
func (c pdfCanvas) SetColor(paint color.Color) {
	c.Canvas.SetColor(color.RGBA(color.NRGBAModel.Convert(paint).(color.NRGBA)))
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if c.doc.GetFontDesc(face.Name(), "").Ascent == 0 {
		var file bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &file)
		c.doc.SetError(err)
		c.doc.AddUTF8FontFromBytes(face.Name(), "", file.Bytes())
	}
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Scale(1, -1) // the document counts from the top
	c.doc.SetFont(face.Name(), "", face.Font.Size.Points())
	c.doc.Text(0, 0, s)
}
