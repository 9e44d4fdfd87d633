package chart

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"cglab/internal/plot"
	"cglab/internal/plot/theme"
)

// Theme is the roles as the canvas takes them, with the ramps that only the screen needs.
type Theme struct {
	Colours theme.Colours
	ASCII   bool

	Plain, Strong, Dim, Faint Style
	Border, Focus             Style
	Accent, Key, Badge        Style
	Good, Bad, Warn           Style
	Chosen                    Style // the selected row

	Band   Color    // behind what a theorem or a search allows
	Series [8]Style // one for each method
	Relief []Color  // contour bands, from the lowest; nil where iso-lines are drawn instead
	Lines  []Style  // the contour line on each of them
	Heat   []Color  // costs, from the cheapest; nil with too few colours
	OnHeat []Style  // text on each of them
}

// Markers tell the methods apart without colour.
var Markers = [8]rune{'●', '■', '▲', '▼', '★', '✚', '♣', '♥'}

// NewTheme returns the styles for a kind of terminal.
func NewTheme(c theme.Colours, dark, ascii bool) *Theme {
	r := theme.New(c, dark)
	t := &Theme{
		Colours: c, ASCII: ascii,
		Strong: forCanvas(r.Strong), Dim: forCanvas(r.Dim), Faint: forCanvas(r.Faint),
		Border: forCanvas(r.Border), Focus: forCanvas(r.Focus),
		Accent: forCanvas(r.Accent), Key: forCanvas(r.Key), Badge: forCanvas(r.Badge),
		Good: forCanvas(r.Good), Bad: forCanvas(r.Bad), Warn: forCanvas(r.Warn),
		Chosen: forCanvas(r.Chosen), Band: forCanvas(r.Band).BG,
	}
	for i, style := range r.Series {
		t.Series[i] = forCanvas(style)
	}
	if c >= theme.Colours256 {
		t.addRamps(dark)
	}
	return t
}

// forCanvas converts a style once, since lipgloss takes microseconds to render a cell.
func forCanvas(s lipgloss.Style) Style {
	colour := func(c lipgloss.TerminalColor) Color {
		name, _ := c.(lipgloss.Color)
		if index, err := strconv.ParseUint(string(name), 10, 8); err == nil {
			return Indexed(uint8(index))
		}
		if hex, err := strconv.ParseUint(strings.TrimPrefix(string(name), "#"), 16, 24); err == nil {
			return RGB(uint32(hex))
		}
		return 0
	}
	return Style{FG: colour(s.GetForeground()), BG: colour(s.GetBackground()), Bold: s.GetBold(), Reverse: s.GetReverse()}
}

func (t *Theme) addRamps(dark bool) {
	const bands = 13
	// The valley takes the background's own tone, where the paths show best.
	low, high := uint32(0x090c14), uint32(0x3d5878)
	if !dark {
		low, high = 0xffffff, 0xa3b9d3
	}
	for i := range bands {
		switch {
		case t.Colours == theme.TrueColours:
			t.Relief = append(t.Relief, blend(low, high, float64(i)/(bands-1)))
		case i >= 10:
		case dark:
			t.Relief = append(t.Relief, Indexed(uint8(232+i)))
		case i == 0:
			t.Relief = append(t.Relief, Indexed(231))
		default:
			t.Relief = append(t.Relief, Indexed(uint8(256-i)))
		}
	}
	// A contour line is a few shades on from its ground, so that it never competes with a path.
	for i := range t.Relief {
		line := blend(low, high, float64(i+6)/(bands-1))
		switch {
		case t.Colours == theme.TrueColours:
		case dark:
			line = Indexed(uint8(237 + i))
		default:
			line = Indexed(uint8(252 - i))
		}
		t.Lines = append(t.Lines, Style{FG: line})
	}
	// Brightness falls steadily along the ramp, so its order does not rest on hue.
	for i, hex := range []uint32{0xd9ed92, 0xb0dc90, 0x86c893, 0x5fb29a, 0x429aa0, 0x34809f, 0x2f6593, 0x304a7c, 0x2e3160} {
		colour, text := RGB(hex), Style{FG: Indexed(16)}
		if t.Colours == theme.Colours256 {
			colour = Indexed([]uint8{193, 150, 114, 72, 37, 31, 25, 24, 17}[i])
		}
		if i > 4 {
			text.FG = Indexed(231)
		}
		t.Heat, t.OnHeat = append(t.Heat, colour), append(t.OnHeat, text)
	}
}

func blend(from, to uint32, share float64) Color {
	var hex uint32
	for shift := 0; shift < 24; shift += 8 {
		hex |= uint32((1-share)*float64(from>>shift&0xff)+share*float64(to>>shift&0xff)) << shift
	}
	return RGB(hex)
}

// Tag writes a method's marker and name in its colour.
func (t *Theme) Tag(style plot.Style, name string) Span {
	return t.Of(style).Says(string(marker(style)) + " " + name)
}

// Of returns how a chart's style is drawn.
func (t *Theme) Of(style plot.Style) Style {
	if style >= 0 {
		return t.Series[int(style)%len(t.Series)]
	}
	return [...]Style{t.Strong, t.Dim, t.Good, t.Accent}[plot.Ink-style]
}

// ink is how a series is drawn. Where colour or braille is lacking, a method's marker tells its line from the others.
func (t *Theme) ink(s plot.Series) Ink {
	if s.Shape == plot.Curve || s.Shape == plot.Dashed {
		return Ink{Style: t.Of(s.Style)}
	}
	ink := Ink{Style: t.Of(s.Style), Marker: marker(s.Style), Joint: '•'}
	switch {
	case t.ASCII:
		ink.Every, ink.Joint = 1, '+'
	case t.Colours == theme.NoColours:
		ink.Every, ink.Style, ink.Joint = 4, t.Strong, ink.Marker
	}
	return ink
}

func marker(style plot.Style) rune { return Markers[max(0, int(style))%len(Markers)] }
