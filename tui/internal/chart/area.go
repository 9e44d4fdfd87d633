package chart

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// Rect is a block of cells. The methods that cut it never give a negative size.
type Rect struct{ X, Y, W, H int }

// Empty reports whether the rectangle has no cell.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Holds reports whether the cell at (x, y) is inside.
func (r Rect) Holds(x, y int) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Part returns the part of r that lies at (x, y) from its corner, with that size.
func (r Rect) Part(x, y, w, h int) Rect {
	left, top := max(0, min(x, r.W)), max(0, min(y, r.H))
	return Rect{r.X + left, r.Y + top, max(0, min(x+w, r.W)-left), max(0, min(y+h, r.H)-top)}
}

// Inset returns r without a margin of x cells at each side, and y at the top and bottom.
func (r Rect) Inset(x, y int) Rect { return r.Part(x, y, r.W-2*x, r.H-2*y) }

// CutTop splits off the first rows.
func (r Rect) CutTop(rows int) (top, rest Rect) {
	return r.Part(0, 0, r.W, rows), r.Part(0, rows, r.W, r.H-rows)
}

// CutBottom splits off the last rows.
func (r Rect) CutBottom(rows int) (rest, bottom Rect) { return r.CutTop(max(0, r.H-rows)) }

// CutLeft splits off the first columns.
func (r Rect) CutLeft(cols int) (left, rest Rect) {
	return r.Part(0, 0, cols, r.H), r.Part(cols, 0, r.W-cols, r.H)
}

// Centred returns a rectangle of that size, or as much of it as fits, in the middle of r.
func (r Rect) Centred(w, h int) Rect { return r.Part((r.W-w)/2, (r.H-h)/2, w, h) }

// Area is a rectangle of a canvas. Its methods count cells from its own corner.
type Area struct {
	Rect
	canvas *Canvas
}

// At returns the area for another rectangle of the same canvas.
func (a Area) At(r Rect) Area {
	return Area{Rect{W: a.canvas.width, H: a.canvas.height}.Part(r.X, r.Y, r.W, r.H), a.canvas}
}

// Sub returns a part of the area.
func (a Area) Sub(x, y, w, h int) Area { return Area{a.Part(x, y, w, h), a.canvas} }

// Row returns one line of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.W, 1) }

func (a Area) cell(x, y int) *cell {
	if x < 0 || y < 0 || x >= a.W || y >= a.H {
		return nil
	}
	return &a.canvas.cells[(a.Y+y)*a.canvas.width+a.X+x]
}

// Set draws one narrow character.
func (a Area) Set(x, y int, r rune, style Style) {
	c := a.cell(x, y)
	if c == nil {
		return
	}
	if a.canvas.ascii {
		r = asciiRune(r)
	}
	if style.BG == 0 {
		style.BG = c.BG
	}
	*c = cell{r, style}
}

// Fill draws a character in every cell.
func (a Area) Fill(r rune, style Style) {
	for y := range a.H {
		for x := range a.W {
			a.Set(x, y, r, style)
		}
	}
}

// Clear blanks the area, background and all.
func (a Area) Clear() {
	for y := range a.H {
		for x := range a.W {
			*a.cell(x, y) = cell{r: ' '}
		}
	}
}

// Tint changes the background, and keeps what is drawn on it.
func (a Area) Tint(background Color) {
	for y := range a.H {
		for x := range a.W {
			a.cell(x, y).BG = background
		}
	}
}

// Shade colours the upper and lower halves of a cell.
func (a Area) Shade(x, y int, upper, lower Color) {
	if upper == lower || a.canvas.ascii {
		a.Set(x, y, ' ', Style{BG: lower})
	} else {
		a.Set(x, y, '▀', Style{FG: upper, BG: lower})
	}
}

// Box draws a border with a title in it, and returns the inside.
func (a Area) Box(border lipgloss.Border, style Style, title ...Span) Area {
	if a.canvas.ascii {
		border = lipgloss.ASCIIBorder()
	}
	middle := max(0, a.W-2)
	a.Text(0, 0, border.TopLeft+strings.Repeat(border.Top, middle)+border.TopRight, style)
	a.Text(0, a.H-1, border.BottomLeft+strings.Repeat(border.Bottom, middle)+border.BottomRight, style)
	for y := 1; y < a.H-1; y++ {
		a.Text(0, y, border.Left, style)
		a.Text(a.W-1, y, border.Right, style)
	}
	if len(title) > 0 {
		heading := a.Sub(2, 0, a.W-4, 1)
		heading.Text(heading.Line(0, 0, title...), 0, " ", style)
		a.Text(1, 0, " ", style)
	}
	return a.At(a.Inset(1, 1))
}
