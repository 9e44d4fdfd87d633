package tui

import (
	"os"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"cglab/tui/internal/chart"
)

// colours is how many the terminal can show.
type colours uint8

const (
	noColours colours = iota
	colours16
	colours256
	trueColours
)

func terminalColours() colours {
	// The explorer runs only on a terminal; left to itself, termenv takes CI=1 to mean that it does not.
	return map[termenv.Profile]colours{
		termenv.ANSI: colours16, termenv.ANSI256: colours256, termenv.TrueColor: trueColours,
	}[lipgloss.NewRenderer(os.Stdout, termenv.WithTTY(true)).ColorProfile()]
}

// theme names colours by their roles. Each is chosen for each kind of terminal, since converting ruins a ramp.
type theme struct {
	colours colours
	ascii   bool

	text, strong, dim, faint chart.Style
	border, focus            chart.Style
	accent, key, badge       chart.Style
	good, bad, warn          chart.Style
	chosen, cursor           chart.Style // the selected row; the text cursor

	band   chart.Color    // behind what a theorem or a search allows
	series [8]chart.Style // after Okabe and Ito, which colour-blind viewers can tell apart
	relief []chart.Color  // contour bands, from the lowest; nil where iso-lines are drawn instead
	heat   []chart.Color  // costs, from the cheapest; nil with too few colours
	onHeat []chart.Style  // text on each of them
}

// markers tell the methods apart without colour.
var markers = [8]rune{'●', '■', '▲', '▼', '★', '✚', '♣', '♥'}

// shade is one colour for a dark and for a light background, in true colour, 256 colours and 16.
type shade struct {
	dark, light       uint32
	dark256, light256 uint8
	dark16, light16   uint8
}

func newTheme(c colours, dark, ascii bool) *theme {
	colour := func(s shade) chart.Color {
		if !dark {
			s.dark, s.dark256, s.dark16 = s.light, s.light256, s.light16
		}
		return [...]chart.Color{0, chart.Indexed(s.dark16), chart.Indexed(s.dark256), chart.RGB(s.dark)}[c]
	}
	ink := func(s shade) chart.Style { return chart.Style{FG: colour(s)} }
	t := &theme{
		colours: c, ascii: ascii, strong: chart.Style{Bold: true}, cursor: chart.Style{Reverse: true},
		dim:    ink(shade{0x939cb0, 0x5a6273, 247, 241, 7, 8}),
		faint:  ink(shade{0x566078, 0x9aa1b0, 240, 248, 8, 8}),
		border: ink(shade{0x434b60, 0xb4bac6, 239, 250, 8, 8}),
		focus:  ink(shade{0x7d6fd0, 0x8a76dc, 98, 98, 5, 5}),
		accent: ink(shade{0xb9a8ff, 0x5b3cc4, 147, 56, 13, 5}),
		good:   ink(shade{0x6fdca0, 0x0b7a45, 79, 29, 10, 2}),
		bad:    ink(shade{0xff6b6b, 0xc81e1e, 203, 160, 9, 1}).Bolder(),
		warn:   ink(shade{0xf0c860, 0x946200, 221, 130, 11, 3}),
	}
	t.key = t.accent.Bolder()
	for i, s := range [...]shade{
		{0xffb230, 0xc96a00, 214, 166, 11, 3}, {0x62c6ff, 0x0068b0, 81, 25, 14, 4}, {0xf591cf, 0xb23a86, 212, 126, 13, 5},
		{0x35dba5, 0x007f5c, 43, 29, 10, 2}, {0xf5ef6a, 0x7d7400, 227, 100, 3, 6}, {0xff6a55, 0xb52d00, 203, 124, 9, 1},
		{0x9c9cff, 0x5040d0, 105, 57, 12, 12}, {0xf2f2f2, 0x202020, 255, 234, 15, 0},
	} {
		t.series[i] = ink(s)
	}
	t.badge, t.chosen = chart.Style{Bold: true, Reverse: true}, chart.Style{Bold: true}
	if c == colours16 {
		t.badge.FG, t.chosen.FG = t.accent.FG, t.accent.FG
	}
	if c >= colours256 {
		t.badge = chart.Style{FG: colour(shade{0xffffff, 0xffffff, 231, 231, 0, 0}), BG: colour(shade{0x6b4fd8, 0x6b4fd8, 62, 62, 0, 0}), Bold: true}
		t.chosen = chart.Style{BG: colour(shade{0x2e2a4a, 0xe6e0fa, 237, 254, 0, 0})}
		t.band = colour(shade{0x183028, 0xdcf2e4, 235, 194, 0, 0})
		t.addRamps(dark)
	}
	return t
}

func (t *theme) addRamps(dark bool) {
	const bands = 13
	// The valley takes the background's own tone, where the paths show best.
	low, high := uint32(0x090c14), uint32(0x3d5878)
	if !dark {
		low, high = 0xffffff, 0xa3b9d3
	}
	for i := range bands {
		switch {
		case t.colours == trueColours:
			t.relief = append(t.relief, blend(low, high, float64(i)/(bands-1)))
		case i >= 10:
		case dark:
			t.relief = append(t.relief, chart.Indexed(uint8(232+i)))
		case i == 0:
			t.relief = append(t.relief, chart.Indexed(231))
		default:
			t.relief = append(t.relief, chart.Indexed(uint8(256-i)))
		}
	}
	// Brightness falls steadily along the ramp, so its order does not rest on hue.
	for i, hex := range []uint32{0xd9ed92, 0xb0dc90, 0x86c893, 0x5fb29a, 0x429aa0, 0x34809f, 0x2f6593, 0x304a7c, 0x2e3160} {
		colour, text := chart.RGB(hex), chart.Style{FG: chart.Indexed(16)}
		if t.colours == colours256 {
			colour = chart.Indexed([]uint8{193, 150, 114, 72, 37, 31, 25, 24, 17}[i])
		}
		if i > 4 {
			text.FG = chart.Indexed(231)
		}
		t.heat, t.onHeat = append(t.heat, colour), append(t.onHeat, text)
	}
}

func blend(from, to uint32, share float64) chart.Color {
	var hex uint32
	for shift := 0; shift < 24; shift += 8 {
		hex |= uint32((1-share)*float64(from>>shift&0xff)+share*float64(to>>shift&0xff)) << shift
	}
	return chart.RGB(hex)
}

// current is the style of a method's marker at the step on show. Where the marker also draws its line, this one is reversed.
func (t *theme) current(style int) chart.Style {
	return chart.Style{FG: t.series[style].FG, Bold: true, Reverse: t.ascii || t.colours == noColours}
}

// tag writes a method's marker and name in its colour.
func (t *theme) tag(style int, name string) chart.Span {
	return t.series[style].Says(string(markers[style]) + " " + name)
}
