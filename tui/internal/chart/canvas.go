// Package chart draws text, boxes and package plot's charts on a grid of terminal cells. Whatever it is
// given stays inside its area: sizes may be zero, and points far away or not finite.
//
// It has a canvas of its own because ntcharts' styles each cell alone, which takes 24 ms
// for a coloured frame. Nor does a line get one of its braille grids, which cost as much as
// their whole area: eight paths over a large map took the frame past its budget.
package chart

import (
	"strconv"
	"unicode/utf8"
)

// Color is a terminal colour. The zero value is the terminal's own.
type Color uint32

const (
	indexed Color = 1 << 24
	direct  Color = 2 << 24
)

// Indexed returns one of the terminal's 256 colours. The first 16 work on any colour terminal.
func Indexed(n uint8) Color { return indexed | Color(n) }

// RGB returns a true colour, written as 0xRRGGBB.
func RGB(hex uint32) Color { return direct | Color(hex&0xffffff) }

// Style is how a cell is drawn. Drawing with no BG keeps the background that is there.
type Style struct {
	FG, BG        Color
	Bold, Reverse bool
}

// Bolder returns the style in bold.
func (s Style) Bolder() Style {
	s.Bold = true
	return s
}

type cell struct {
	r rune // 0 for the right half of a wide character
	Style
}

// Canvas is a whole screen of cells.
type Canvas struct {
	width, height int
	ascii         bool
	cells         []cell
	out           []byte
}

// Reset blanks the canvas at a new size, and returns all of it as an area.
// With ascii, everything drawn on it is spelled in ASCII.
func (c *Canvas) Reset(width, height int, ascii bool) Area {
	c.width, c.height, c.ascii = max(width, 0), max(height, 0), ascii
	c.cells = c.cells[:0]
	for range c.width * c.height {
		c.cells = append(c.cells, cell{r: ' '})
	}
	return Area{Rect{W: c.width, H: c.height}, c}
}

// String renders the canvas, with one escape sequence for each run of a style.
func (c *Canvas) String() string {
	out := c.out[:0]
	for y := range c.height {
		row := c.cells[y*c.width:][:c.width]
		var style Style
		for x := 0; x < len(row); x++ {
			at := row[x]
			if at.r == ' ' && !at.Reverse && !style.Reverse {
				at.FG, at.Bold = style.FG, style.Bold // a blank shows neither
			}
			out, style = appendChange(out, style, at.Style), at.Style
			// Half of a wide character may have been drawn over.
			switch wide := runeWidth(at.r) == 2; {
			case wide && x+1 < len(row) && row[x+1].r == 0:
				x++
			case wide || at.r == 0:
				at.r = ' '
			}
			out = utf8.AppendRune(out, at.r)
		}
		out = appendChange(out, style, Style{})
		if y < c.height-1 {
			out = append(out, '\n')
		}
	}
	c.out = out
	return string(out)
}

func appendChange(out []byte, from, to Style) []byte {
	if from == to {
		return out
	}
	out = append(out, "\x1b["...)
	if to == (Style{}) || from.Bold && !to.Bold || from.Reverse && !to.Reverse {
		out, from = append(out, "0;"...), Style{}
	}
	if to.Bold && !from.Bold {
		out = append(out, "1;"...)
	}
	if to.Reverse && !from.Reverse {
		out = append(out, "7;"...)
	}
	if to.FG != from.FG {
		out = appendColor(out, to.FG, 30)
	}
	if to.BG != from.BG {
		out = appendColor(out, to.BG, 40)
	}
	out[len(out)-1] = 'm'
	return out
}

// appendColor writes a colour's codes. base is 30 for the foreground and 40 for the background.
func appendColor(out []byte, c, base Color) []byte {
	put := func(codes ...Color) []byte {
		for _, code := range codes {
			out = append(strconv.AppendUint(out, uint64(code), 10), ';')
		}
		return out
	}
	switch n := c & 0xff; {
	case c == 0:
		return put(base + 9)
	case c&direct != 0:
		return put(base+8, 2, c>>16&0xff, c>>8&0xff, n)
	case n < 8:
		return put(base + n)
	case n < 16:
		return put(base + 52 + n)
	default:
		return put(base+8, 5, n)
	}
}
