package ui

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"cglab/internal/plot/theme"
	"cglab/tui/internal/chart"
)

// Colours is how many the terminal can show.
type Colours = theme.Colours

// The kinds of terminal, from the poorest.
const (
	NoColours   = theme.NoColours
	Colours16   = theme.Colours16
	Colours256  = theme.Colours256
	TrueColours = theme.TrueColours
)

// Theme is the roles as the canvas takes them, with the ramps that only the screen needs.
type Theme struct {
	Colours Colours
	ASCII   bool

	Plain, Strong, Dim, Faint chart.Style
	Border, focus             chart.Style
	Accent, Key, Badge        chart.Style
	Good, Bad, Warn           chart.Style
	Chosen                    chart.Style // the selected row

	Band   chart.Color    // behind what a theorem or a search allows
	Series [8]chart.Style // one for each method
	Relief []chart.Color  // contour bands, from the lowest; nil where iso-lines are drawn instead
	Heat   []chart.Color  // costs, from the cheapest; nil with too few colours
	OnHeat []chart.Style  // text on each of them
}

// Markers tell the methods apart without colour.
var Markers = [8]rune{'●', '■', '▲', '▼', '★', '✚', '♣', '♥'}

func newTheme(c Colours, dark, ascii bool) *Theme {
	r := theme.New(c, dark)
	t := &Theme{
		Colours: c, ASCII: ascii,
		Strong: forCanvas(r.Strong), Dim: forCanvas(r.Dim), Faint: forCanvas(r.Faint),
		Border: forCanvas(r.Border), focus: forCanvas(r.Focus),
		Accent: forCanvas(r.Accent), Key: forCanvas(r.Key), Badge: forCanvas(r.Badge),
		Good: forCanvas(r.Good), Bad: forCanvas(r.Bad), Warn: forCanvas(r.Warn),
		Chosen: forCanvas(r.Chosen), Band: forCanvas(r.Band).BG,
	}
	for i, style := range r.Series {
		t.Series[i] = forCanvas(style)
	}
	if c >= Colours256 {
		t.addRamps(dark)
	}
	return t
}

// forCanvas converts a style once, since lipgloss takes microseconds to render a cell.
func forCanvas(s lipgloss.Style) chart.Style {
	colour := func(c lipgloss.TerminalColor) chart.Color {
		name, _ := c.(lipgloss.Color)
		if index, err := strconv.ParseUint(string(name), 10, 8); err == nil {
			return chart.Indexed(uint8(index))
		}
		if hex, err := strconv.ParseUint(strings.TrimPrefix(string(name), "#"), 16, 24); err == nil {
			return chart.RGB(uint32(hex))
		}
		return 0
	}
	return chart.Style{FG: colour(s.GetForeground()), BG: colour(s.GetBackground()), Bold: s.GetBold(), Reverse: s.GetReverse()}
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
		case t.Colours == TrueColours:
			t.Relief = append(t.Relief, blend(low, high, float64(i)/(bands-1)))
		case i >= 10:
		case dark:
			t.Relief = append(t.Relief, chart.Indexed(uint8(232+i)))
		case i == 0:
			t.Relief = append(t.Relief, chart.Indexed(231))
		default:
			t.Relief = append(t.Relief, chart.Indexed(uint8(256-i)))
		}
	}
	// Brightness falls steadily along the ramp, so its order does not rest on hue.
	for i, hex := range []uint32{0xd9ed92, 0xb0dc90, 0x86c893, 0x5fb29a, 0x429aa0, 0x34809f, 0x2f6593, 0x304a7c, 0x2e3160} {
		colour, text := chart.RGB(hex), chart.Style{FG: chart.Indexed(16)}
		if t.Colours == Colours256 {
			colour = chart.Indexed([]uint8{193, 150, 114, 72, 37, 31, 25, 24, 17}[i])
		}
		if i > 4 {
			text.FG = chart.Indexed(231)
		}
		t.Heat, t.OnHeat = append(t.Heat, colour), append(t.OnHeat, text)
	}
}

func blend(from, to uint32, share float64) chart.Color {
	var hex uint32
	for shift := 0; shift < 24; shift += 8 {
		hex |= uint32((1-share)*float64(from>>shift&0xff)+share*float64(to>>shift&0xff)) << shift
	}
	return chart.RGB(hex)
}

// Current is the style of a method's marker at the step on show. Where the marker also draws its line, this one is reversed.
func (t *Theme) Current(style int) chart.Style {
	return chart.Style{FG: t.Series[style].FG, Bold: true, Reverse: t.ASCII || t.Colours == NoColours}
}

// Tag writes a method's marker and name in its colour.
func (t *Theme) Tag(style int, name string) chart.Span {
	return t.Series[style].Says(string(Markers[style]) + " " + name)
}
