package figure

import (
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const titleSize, labelSize, smallSize = 12, 11, 9.5

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, XAlign: x, YAlign: y,
		Handler: typesetter{text.Plain{Fonts: font.DefaultCache}},
	}
}

func small(x text.XAlignment, y text.YAlignment) text.Style { return textStyle(smallSize, x, y) }

func bold(style text.Style) text.Style {
	style.Font.Weight = xfont.WeightBold
	return style
}

// leastShrink is the smallest share of its size at which a text is set to make it fit.
const leastShrink = 0.8

// fit shrinks the style a little if s is wider than room, and then cuts s short.
func fit(style text.Style, s string, room vg.Length) (text.Style, string) {
	if width := style.Width(s); width > room {
		style.Font.Size *= max(leastShrink, 0.99*room/width)
	}
	return style, cut(style, s, room)
}

func cut(style text.Style, s string, room vg.Length) string {
	runes := []rune(s)
	for width := style.Width(s); width > room && len(runes) > 0; width = style.Width(s) {
		runes = runes[:clamp(int(vg.Length(len(runes))*room/width), 0, len(runes)-1)]
		s = string(runes) + "…"
	}
	return s
}

// writeLevel sets s so that the middle of its digits is level with at.
func writeLevel(c draw.Canvas, style text.Style, at vg.Point, s string) {
	c.FillText(style, vg.Point{X: at.X, Y: at.Y - 0.35*style.Font.Size}, s)
}
