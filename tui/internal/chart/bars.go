package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/sparkline"

	"cglab/internal/plot"
)

// columns has ntcharts draw a column for each height, given in eighths of a row, and returns what reads its cells.
func columns(heights []float64, rows int) (cell func(x, y int) rune) {
	bars := sparkline.New(len(heights), rows, sparkline.WithMaxValue(float64(8*rows)), sparkline.WithNoAutoMaxValue())
	bars.PushAll(heights)
	bars.DrawColumnsOnly()
	return func(x, y int) rune { return max(' ', bars.Canvas.Cell(canvas.Point{X: x, Y: y}).Rune) }
}

// eighths is the height of a bar that reaches a share of the tallest. One below the axis still gets the lowest bar.
func eighths(share, tallest float64) float64 {
	if math.IsNaN(share) {
		return 0
	}
	return 1 + max(0, min(share, 1))*(tallest-1)
}

// Sparkline returns a bar, one cell wide, for each value on the axis.
func Sparkline(values []float64, y plot.Axis) string {
	const tallest = 7 // a full bar would run into the row above
	if len(values) == 0 {
		return ""
	}
	ruler, heights := y.Ruler(), make([]float64, len(values))
	for i, v := range values {
		heights[i] = eighths(ruler.Share(v), tallest)
	}
	cell, line := columns(heights, 1), make([]rune, len(values))
	for x := range line {
		line[x] = cell(x, 0)
	}
	return string(line)
}

// bar returns a full cell of a bar. A muted one is a shadow, which shows without colour too.
func (t *Theme) bar(style plot.Style) Span {
	if style == plot.Muted {
		return t.Faint.Says("░")
	}
	return t.Of(style).Says("█")
}

// drawBars gives each point a bar. Where there are too many to keep apart, a column shows the tallest of its own.
func (p *Plot) drawBars(points []plot.XY, full Span) {
	width := 1
	if 8*len(points) <= p.W {
		width = 2
	}
	places, heights := make([]float64, len(points)), make([]float64, p.W)
	for i, v := range points {
		places[i] = p.x.Share(v.X)
	}
	plot.Spread(places, float64(width+1)/float64(p.W))
	// The axis may have been widened to below 0, where no bar may reach.
	zero, rows := p.y.Share(0), p.rowOf(0)+1
	for i, v := range points {
		first := int(max(0, min(places[i]*float64(p.W), float64(p.W-width))))
		for col := first; col < min(first+width, p.W) && !math.IsNaN(places[i]); col++ {
			heights[col] = max(heights[col], min(eighths(p.y.Share(v.Y)-zero, float64(8*p.H)), float64(8*rows)))
		}
	}
	cell := columns(heights, rows)
	for y := range rows {
		for x := range p.W {
			if r := cell(x, y); r != ' ' && full.Text == "█" {
				p.Set(x, y, r, full.Style)
			} else if r >= '▄' {
				p.Line(x, y, full)
			}
		}
	}
}
