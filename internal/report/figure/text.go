package figure

import (
	"fmt"
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"

	"cglab/internal/textio"
)

const (
	titleSize = 12.0
	labelSize = 11.0
	smallSize = 9.5
)

func fontFile(bold bool) []byte {
	if bold {
		return liberationsansbold.TTF
	}
	return liberationsansregular.TTF
}

var fonts = sync.OnceValue(func() map[bool]*sfnt.Font {
	parsed := map[bool]*sfnt.Font{}
	for _, bold := range []bool{false, true} {
		f, err := sfnt.Parse(fontFile(bold))
		if err != nil {
			panic(err) // the files are compiled in
		}
		parsed[bold] = f
	}
	return parsed
})

func face(bold bool, size float64) font.Face {
	return font.Face{Font: font.Font{Size: font.Length(size)}, Face: fonts()[bold]}
}

type alignment int

const (
	leftAligned alignment = iota
	centred
	rightAligned
)

// A text is one line to be set. Its content is users' text, and never markup.
type text struct {
	content string
	size    float64
	color   color.NRGBA
	align   alignment
	bold    bool
	upright bool // reads from the bottom up
}

func small(content string, align alignment) text {
	return text{content: content, size: smallSize, color: ink, align: align}
}

// A span is a stretch of text on one baseline.
type span struct {
	text                      string
	size, rise, offset, width float64
}

// spans sets superscripts and subscripts as small ordinary letters, since the font has only some of them.
func (t text) spans() []span {
	var spans []span
	for _, r := range norm.NFC.String(textio.Clean(t.content)) {
		next := span{text: string(r), size: t.size}
		switch {
		case strings.ContainsRune(raised, r):
			next = span{text: norm.NFKC.String(next.text), size: 0.72 * t.size, rise: 0.38 * t.size}
		case strings.ContainsRune(lowered, r):
			next = span{text: norm.NFKC.String(next.text), size: 0.72 * t.size, rise: -0.2 * t.size}
		case !t.hasGlyph(r):
			next.text = t.standIn(r)
		}
		if last := len(spans) - 1; last >= 0 && spans[last].rise == next.rise {
			spans[last].text += next.text
		} else {
			spans = append(spans, next)
		}
	}
	total := 0.0
	for i := range spans {
		f := face(t.bold, spans[i].size)
		spans[i].offset, spans[i].width = total, f.Width(spans[i].text).Points()
		total += spans[i].width
	}
	for i := range spans {
		spans[i].offset -= total * float64(t.align) / 2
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

func (t text) hasGlyph(r rune) bool {
	index, err := fonts()[t.bold].GlyphIndex(nil, r)
	return err == nil && index != 0
}

// standIn spells a character that the font lacks, so that two names in another script still differ.
func (t text) standIn(r rune) string {
	if s, ok := lookalikes[r]; ok {
		return s
	}
	if plain := norm.NFKC.String(string(r)); !strings.ContainsFunc(plain, func(r rune) bool { return !t.hasGlyph(r) }) {
		return plain
	}
	return fmt.Sprintf("[%U]", r)
}

func (t text) width() float64 {
	total := 0.0
	for _, s := range t.spans() {
		total += s.width
	}
	return total
}

// within shrinks the text a little if it is wider than room, and then cuts it short.
func (t text) within(room float64) text {
	const longest, smallest = 200, 0.8
	runes := []rune(t.content)
	if len(runes) > longest {
		runes = runes[:longest]
		t.content = string(runes) + "…"
	}
	if width := t.width(); width > room {
		t.size *= max(smallest, 0.99*room/width)
	}
	for width := t.width(); width > room && len(runes) > 0; width = t.width() {
		runes = runes[:int(clamp(float64(len(runes))*room/width, 0, float64(len(runes)-1)))]
		t.content = string(runes) + "…"
	}
	return t
}

// drawBeside sets the text so that the middle of its digits is level with at.
func (t text) drawBeside(s surface, at XY) { s.write(t, XY{at.X, at.Y + 0.35*t.size}) }

// The room that a panel leaves around its frame for the title and the axes' labels.
const (
	yLabelRoom = labelSize + 17
	yTickRoom  = 28.0 // at least, so that stacked frames line up
	rightRoom  = 12.0
	titleRoom  = 22.0
	bottomRoom = 34.0
)

func drawCaptions(s surface, panel, frame box, title, xLabel, yLabel string) {
	if title != "" {
		t := text{content: title, size: titleSize, color: ink, bold: true}
		s.write(t.within(panel.right-frame.left), XY{frame.left, frame.top - 9})
	}
	if xLabel != "" {
		t := text{content: xLabel, size: labelSize, color: ink, align: centred}
		s.write(t.within(frame.width()), XY{frame.centre().X, frame.bottom + bottomRoom - 4})
	}
	drawUpright(s, yLabel, panel.left+labelSize, frame)
}

func drawUpright(s surface, label string, x float64, frame box) {
	if label != "" {
		t := text{content: label, size: labelSize, color: ink, align: centred, upright: true}
		s.write(t.within(frame.height()), XY{x, frame.centre().Y})
	}
}
