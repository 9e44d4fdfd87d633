package figure

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/text/textio"
)

// A typesetter is a text.Handler for one line of users' text, which is never markup.
type typesetter struct{ text.Plain }

func (typesetter) Lines(s string) []string { return []string{s} }

func (t typesetter) Box(s string, f font.Font) (width, height, depth vg.Length) {
	for _, span := range t.spans(s, f) {
		width += span.face.Width(span.text)
	}
	extents := t.Extents(f)
	return width, extents.Ascent, extents.Descent
}

// Draw puts the baseline through at when the style's YAlign is YBottom, as gonum's axes and legends expect.
func (t typesetter) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	c.SetColor(style.Color)
	width, height, depth := t.Box(s, style.Font)
	at.Y += (height + depth) * vg.Length(style.YAlign)
	spans := t.spans(s, style.Font)
	if svg, ok := output(c).(*svgCanvas); ok && s != "" {
		svg.fillSpans(t.Fonts.Lookup(style.Font, style.Font.Size), at, style.XAlign, spans)
		return
	}
	at.X += width * vg.Length(style.XAlign)
	for _, span := range spans {
		c.FillString(span.face, vg.Point{X: at.X, Y: at.Y + span.rise}, span.text)
		at.X += span.face.Width(span.text)
	}
}

// output finds the canvas of the file under those that gonum has cropped from it.
func output(c vg.Canvas) vg.Canvas {
	switch c := c.(type) {
	case draw.Canvas:
		return output(c.Canvas)
	case *draw.Canvas:
		return output(c.Canvas)
	}
	return c
}

// A span is a stretch of text on one baseline.
type span struct {
	text string
	face font.Face
	rise vg.Length
}

// spans sets superscripts and subscripts as small ordinary letters, since the font has only some of them.
func (t typesetter) spans(s string, f font.Font) []span {
	const longest = 400 // more than any panel has room for
	full, script := t.Fonts.Lookup(f, f.Size), t.Fonts.Lookup(f, 0.72*f.Size)
	runes := []rune(norm.NFC.String(textio.Clean(s)))
	var spans []span
	for _, r := range runes[:min(len(runes), longest)] {
		next := span{string(r), full, 0}
		switch {
		case strings.ContainsRune(raised, r):
			next = span{norm.NFKC.String(next.text), script, 0.38 * f.Size}
		case strings.ContainsRune(lowered, r):
			next = span{norm.NFKC.String(next.text), script, -0.2 * f.Size}
		case !hasGlyph(full, r):
			next.text = standIn(full, r)
		}
		if last := len(spans) - 1; last >= 0 && spans[last].rise == next.rise {
			spans[last].text += next.text
		} else {
			spans = append(spans, next)
		}
	}
	return spans
}

const (
	raised  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵀ"
	lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₙₛ"
)

var lookalikes = map[rune]string{
	'∥': "‖", '⋅': "·", '∗': "*", '★': "*", '✓': "√", '✗': "×", '⊤': "T", '∇': "grad ", '∈': "in", '⋯': "…",
	'⩽': "≤", '⩾': "≥", '⟨': "<", '⟩': ">", '⇒': "→", unicode.ReplacementChar: "?",
}

func hasGlyph(face font.Face, r rune) bool {
	index, err := face.Face.GlyphIndex(nil, r)
	return err == nil && index != 0
}

// standIn spells a character that the font lacks, so that two names in another script still differ.
func standIn(face font.Face, r rune) string {
	if s, ok := lookalikes[r]; ok {
		return s
	}
	if plain := norm.NFKC.String(string(r)); !strings.ContainsFunc(plain, func(r rune) bool { return !hasGlyph(face, r) }) {
		return plain
	}
	return fmt.Sprintf("[%U]", r)
}
