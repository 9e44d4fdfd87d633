package ui

import (
	"errors"

	"cglab/internal/formula/syntax"
	"cglab/internal/plot/theme"
	"cglab/tui/internal/chart"
)

// fieldLayout is where each character of a field goes. One more, a space, follows the text for the cursor.
type fieldLayout struct {
	glyphs             []string
	places             []struct{ x, y int }
	wrongFrom, wrongTo int // the characters of the mistake
	caretRow           int // a spare row under the first of them, or −1
	rows               int
}

func (f *Field) layout(fr *Frame, a chart.Area, err error) fieldLayout {
	text := []rune(f.input.Value() + " ")
	l := fieldLayout{wrongFrom: -1, wrongTo: -1, caretRow: -1}
	if mistake, ok := errors.AsType[*syntax.Error](err); ok && a.H > 1 {
		l.wrongFrom = min(mistake.Pos, len(text)-1)
		l.wrongTo = max(mistake.End, l.wrongFrom+1)
	}
	var x, y int
	nextRow := func() {
		x, y = 0, y+1
		if y == l.caretRow {
			y++
		}
	}
	for i, r := range text {
		glyph := string(r)
		switch {
		case r != lineBreak:
		case f.Lines:
			glyph = " "
		case fr.ASCII:
			glyph = `\n`
		default:
			glyph = "↵"
		}
		width := a.Measure(glyph)
		if x+width > a.W && a.H > 1 {
			nextRow()
		}
		l.glyphs, l.places = append(l.glyphs, glyph), append(l.places, struct{ x, y int }{x, y})
		x += width
		if i == l.wrongFrom {
			l.caretRow = y + 1
		}
		if r == lineBreak && f.Lines {
			nextRow()
		}
	}
	l.rows = max(y, l.caretRow) + 1
	return l
}

// Draw shows the text, wrapped over the area's rows and scrolled to the cursor; on one row, it scrolls sideways.
// If the error has a place in the text, a row of carets goes under it. It returns the rows used.
func (f *Field) Draw(fr *Frame, a chart.Area, placeholder string, err error) int {
	l, at := f.layout(fr, a, err), f.input.Position()
	top := max(0, min(min(l.places[at].y+2, l.rows)-a.H, l.places[at].y))
	left := max(0, l.places[at].x+a.Measure(l.glyphs[at])-a.W)
	if len(l.glyphs) == 1 {
		a.Line(1, 0, fr.Faint.Says(placeholder))
	}
	for i, p := range l.places {
		if p.y < top || p.y >= top+a.H || p.x < left || p.x >= left+a.W {
			continue
		}
		style, glyph := fr.Strong, l.glyphs[i]
		if i >= l.wrongFrom && i < l.wrongTo {
			style = fr.Bad
			if p.y == l.caretRow-1 {
				a.Sub(p.x, l.caretRow-top, a.Measure(glyph), 1).Fill('^', fr.Bad)
			}
		}
		style.Reverse = i == at && !f.Fresh || f.Fresh && i < len(l.glyphs)-1
		if i == at && glyph == " " && fr.Colours == theme.NoColours {
			glyph = "▏"
		}
		a.Text(p.x-left, p.y-top, glyph, style)
	}
	if left > 0 {
		a.Set(0, 0, '…', fr.Dim)
	}
	return min(l.rows, a.H)
}
