package chart

import (
	"math"

	"cglab/internal/plot"
)

// Plot is an area with two axes. Each cell holds 2×4 braille dots.
type Plot struct {
	Area
	x, y plot.Ruler
}

// newPlot lays a chart's axes over an area. Unless it is a map, its y axis widens to suit the labels.
func newPlot(a Area, c plot.Chart) *Plot {
	x, y := c.Rulers()
	if !c.Map {
		y = y.OnRows(a.H)
	}
	return &Plot{a, x, y}
}

func (p *Plot) share(v plot.XY) plot.XY { return plot.XY{X: p.x.Share(v.X), Y: p.y.Share(v.Y)} }

// dots turns shares of the axes into dots from the bottom left. A hair is left over, so that 1 falls inside the last dot.
func (p *Plot) dots(share plot.XY) plot.XY {
	return plot.XY{X: share.X * (float64(2*p.W) - 1e-6), Y: share.Y * (float64(4*p.H) - 1e-6)}
}

// cellAt returns the cell that holds a point, or the nearest one at the edge, and whether the point is inside.
// A coordinate that has no place gives −1.
func (p *Plot) cellAt(v plot.XY) (col, row int, inside bool) {
	share := p.share(v)
	dot := p.dots(plot.XY{X: max(0, min(share.X, 1)), Y: max(0, min(share.Y, 1))})
	col, row = int(dot.X/2), p.H-1-int(dot.Y/4)
	if math.IsNaN(share.X) {
		col = -1
	}
	if math.IsNaN(share.Y) {
		row = -1
	}
	const hair = 1e-9
	return col, row, min(share.X, share.Y) >= -hair && max(share.X, share.Y) <= 1+hair
}

func (p *Plot) column(x float64) int {
	col, _, _ := p.cellAt(plot.XY{X: x})
	return col
}

func (p *Plot) rowOf(y float64) int {
	_, row, _ := p.cellAt(plot.XY{Y: y})
	return row
}

// XAt returns the value in the middle of a column.
func (p *Plot) XAt(col int) float64 { return p.x.Value((float64(col) + 0.5) / float64(p.W)) }

// Remark writes a few words in the top row, at the first place where they hide nothing.
func (p *Plot) Remark(text Span) { p.labelRow(0, ' ', text) }

// labelRow writes text over the first stretch of a row that holds nothing but that character.
func (p *Plot) labelRow(y int, free rune, text Span) {
	row, width, run := p.Row(y), p.Measure(text.Text), 0
	if p.canvas.ascii {
		free = asciiRune(free)
	}
	for x := range row.W {
		run++
		if row.Empty() || row.cell(x, 0).r != free {
			run = 0
		}
		if run == width {
			row.Line(x+1-width, 0, text)
			return
		}
	}
}

// Gutter is the width of a plot's y labels, with the axis.
const Gutter = 7

// PlotRect leaves room in r for the labels of a plot's axes.
func PlotRect(r Rect) Rect { return r.Part(Gutter, 0, r.W-Gutter-1, r.H-1) }

// Label draws the axes, in the room that PlotRect leaves. A short name of the y axis stands at its top.
func (t *Theme) Label(p *Plot) {
	side := p.At(Rect{p.X - Gutter, p.Y, Gutter, p.H})
	side.Sub(Gutter-1, 0, 1, p.H).Fill('│', t.Border)
	ticks := p.evenTicks()
	labels, offset := p.y.Labels(ticks, Gutter-1)
	taken := map[int]bool{}
	for i, v := range ticks {
		if row := p.rowOf(v); !taken[row] {
			taken[row] = true
			side.Set(Gutter-1, row, '┤', t.Border)
			// A long label runs on over the axis, since part of a number would mislead.
			p.At(Rect{side.X, side.Y, side.W + p.W, side.H}).Text(max(0, Gutter-1-len(labels[i])), row, labels[i], t.Dim)
		}
	}
	if name := p.y.Label; p.Measure(name) < Gutter-1 && p.H > 4 {
		row := 0
		for taken[row] {
			row++
		}
		side.Text(1, row, name, t.Plain)
	}
	if offset != "" {
		p.Text(0, 0, "from "+offset, t.Dim)
	}
	t.labelX(p)
}

// evenTicks returns the y axis's ticks: fewer than would fit, if that makes their rows evenly spaced.
func (p *Plot) evenTicks() []float64 {
	most := min(p.H, 2+p.H/3)
	for count := most; count >= 2; count-- {
		ticks := p.y.Ticks(count)
		even := len(ticks) >= 3
		for i := 2; even && i < len(ticks); i++ {
			even = p.rowOf(ticks[i])-p.rowOf(ticks[i-1]) == p.rowOf(ticks[1])-p.rowOf(ticks[0])
		}
		if even {
			return ticks
		}
	}
	return p.y.Ticks(most)
}

// labelX writes the x axis's values in the row below the plot, and its name at the right end.
func (t *Theme) labelX(p *Plot) {
	const widest = 8
	below, name := p.At(Rect{p.X - 1, p.Y + p.H, p.W + 2, 1}), p.x.Label
	ticks := p.x.Ticks(max(4, 2+p.W/16))
	if p.x.Scale == plot.Log2 { // its labels are short
		ticks = p.x.Ticks(p.W / 4)
	}
	labels, offset := p.x.Labels(ticks, widest)
	if offset != "" {
		name += " from " + offset
	}
	end, free := p.W+1, 0
	if name != "" {
		end = below.Right(0, t.Plain.Says(" "+name+" "))
	}
	for i, v := range ticks {
		width := len(labels[i])
		if x := max(0, min(p.column(v)-width/2, p.W-width)); x >= free && x+width < end {
			// The spaces set a label off when the row is a panel's border.
			free = below.Text(x, 0, " "+labels[i]+" ", t.Dim) - 1
		}
	}
}
