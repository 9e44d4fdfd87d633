// Package theme names colours by their roles, as lipgloss styles, for the explorer and the command line alike.
package theme

import (
	"fmt"
	"io"
	"strconv"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Roles is a style for each kind of thing that is drawn. Every colour is a lipgloss.Color that the terminal can show.
type Roles struct {
	Strong, Dim, Faint lipgloss.Style
	Border, Focus      lipgloss.Style
	Accent, Key, Badge lipgloss.Style
	Good, Bad, Warn    lipgloss.Style
	Chosen             lipgloss.Style    // the selected row
	Band               lipgloss.Style    // behind what a theorem or a search allows
	Series             [8]lipgloss.Style // after Okabe and Ito, which colour-blind viewers can tell apart
}

// shade is one colour for a dark and for a light background, in true colour, 256 colours and 16.
// Each is given, since the nearest colour of a smaller palette often has another hue.
type shade struct {
	dark, light       uint32
	dark256, light256 uint8
	dark16, light16   uint8
}

func (s shade) on(c Colours, dark bool) lipgloss.TerminalColor {
	hex, of256, of16 := s.light, s.light256, s.light16
	if dark {
		hex, of256, of16 = s.dark, s.dark256, s.dark16
	}
	switch c {
	case TrueColours:
		return lipgloss.Color(fmt.Sprintf("#%06x", hex))
	case Colours256:
		return lipgloss.Color(strconv.Itoa(int(of256)))
	case Colours16:
		return lipgloss.Color(strconv.Itoa(int(of16)))
	}
	return lipgloss.NoColor{}
}

var seriesShades = [...]shade{
	{0xffb230, 0xc96a00, 214, 166, 11, 3}, {0x62c6ff, 0x0068b0, 81, 25, 14, 4}, {0xf591cf, 0xb23a86, 212, 126, 13, 5},
	{0x35dba5, 0x007f5c, 43, 29, 10, 2}, {0xf5ef6a, 0x7d7400, 227, 100, 3, 6}, {0xff6a55, 0xb52d00, 203, 124, 9, 1},
	{0x9c9cff, 0x5040d0, 105, 57, 12, 12}, {0xf2f2f2, 0x202020, 255, 234, 15, 0},
}

// New returns the roles for a kind of terminal. With no colours, they render text as it is.
func New(c Colours, dark bool) Roles {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile([...]termenv.Profile{termenv.Ascii, termenv.ANSI, termenv.ANSI256, termenv.TrueColor}[c])
	plain := renderer.NewStyle()
	ink := func(s shade) lipgloss.Style { return plain.Foreground(s.on(c, dark)) }
	accent := ink(shade{0xb9a8ff, 0x5b3cc4, 147, 56, 13, 5})
	r := Roles{
		Strong: plain.Bold(true),
		Dim:    ink(shade{0x939cb0, 0x5a6273, 247, 241, 7, 8}),
		Faint:  ink(shade{0x566078, 0x9aa1b0, 240, 248, 8, 8}),
		Border: ink(shade{0x434b60, 0xb4bac6, 239, 250, 8, 8}),
		Focus:  ink(shade{0x7d6fd0, 0x8a76dc, 98, 98, 5, 5}),
		Accent: accent,
		Key:    accent.Bold(true),
		Badge:  accent.Bold(true).Reverse(true),
		Good:   ink(shade{0x6fdca0, 0x0b7a45, 79, 29, 10, 2}),
		Bad:    ink(shade{0xff6b6b, 0xc81e1e, 203, 160, 9, 1}).Bold(true),
		Warn:   ink(shade{0xf0c860, 0x946200, 221, 130, 11, 3}),
		Chosen: accent.Bold(true),
		Band:   plain,
	}
	for i, s := range seriesShades {
		r.Series[i] = ink(s)
	}
	// Sixteen colours have no tints to put behind text.
	if c >= Colours256 {
		r.Badge = ink(shade{0xffffff, 0xffffff, 231, 231, 0, 0}).Background(shade{0x6b4fd8, 0x6b4fd8, 62, 62, 0, 0}.on(c, dark)).Bold(true)
		r.Chosen = plain.Background(shade{0x2e2a4a, 0xe6e0fa, 237, 254, 0, 0}.on(c, dark))
		r.Band = plain.Background(shade{0x183028, 0xdcf2e4, 235, 194, 0, 0}.on(c, dark))
	}
	return r
}
