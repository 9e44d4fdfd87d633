package figure

import (
	"image/color"
	"math"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

type grid struct{ plot.Grid }

var (
	costRamp   = []color.NRGBA{rgb(0xfdfbd4), rgb(0xc7e9b4), rgb(0x7fcdbb), rgb(0x41b6c4), rgb(0x2280b8), rgb(0x253f94)}
	failedGrey = rgb(0xd9dbde)
)

const nameRoom, signRoom = 90, 8

func (g grid) size() vg.Point {
	return vg.Point{X: clamp(80+46*vg.Length(len(g.Cols)), 420, 900), Y: clamp(60+20*vg.Length(len(g.Rows)), 270, 700)}
}

func (g grid) legend() legend {
	l := legend{}.with(g.CostLabel+", the cheapest lightest", 2*swatchWidth, func(key draw.Canvas) {
		for i, paint := range costRamp {
			key.FillPolygon(paint, ring(draw.Crop(key, key.Size().X*vg.Length(i)/vg.Length(len(costRamp)), 0, 0, 0).Rectangle))
		}
	})
	for _, sign := range g.Signs() {
		l = l.with(sign.Meaning, signRoom, func(key draw.Canvas) { drawSign(key, key.Center(), sign, ink) })
	}
	if slices.ContainsFunc(slices.Concat(g.Cells...), func(c plot.Cell) bool { return c.Kind == plot.NotRun }) {
		l = l.with("cannot run", swatchWidth, drawVoid)
	}
	return l
}

func (g grid) compose(cell draw.Canvas) tile {
	t := newTile(draw.Crop(cell, 0, -4, 0, 0), g.XLabel, g.YLabel).titled(g.Title, cell.Max.X)
	cols, rows := max(1, len(g.Cols)), max(1, len(g.Rows))
	t.HideAxes()
	t.X.Max, t.Y.Max, t.X.Padding, t.Y.Padding = float64(cols), float64(rows), 3, 2

	height := (t.frame().Size().Y - 2*smallSize) / vg.Length(rows)
	t.Y.Tick.Marker = nameTicks(g.Rows, t.Y.Tick.Label, stride(smallSize, height), nameRoom)
	width := t.frame().Size().X / vg.Length(cols)
	widest := max(1, widestLabel(nameTicks(g.Cols, t.X.Tick.Label, 1, nameRoom)))
	every := stride(leastShrink*widest+4, width)
	room := min(nameRoom, vg.Length(every)*width-3)
	t.X.Tick.Label.Font.Size *= clamp(0.99*room/widest, leastShrink, 1)
	t.X.Tick.Marker = nameTicks(g.Cols, t.X.Tick.Label, every, room)
	t.Add(painter(g.drawCells))
	return t
}

// stride is how many cells of the given size a name needs to itself.
func stride(need, size vg.Length) int { return int(math.Ceil(float64(need / size))) }

func nameTicks(names []string, style text.Style, every int, room vg.Length) (ticks gonum.ConstantTicks) {
	for i := 0; i < len(names); i += every {
		ticks = append(ticks, gonum.Tick{Value: float64(i) + 0.5, Label: cut(style, names[i], room)})
	}
	return ticks
}

func (g grid) drawCells(frame draw.Canvas) {
	tiles, ranking := draw.Tiles{Cols: len(g.Cols), Rows: len(g.Rows)}, g.Ranking()
	for row, cells := range g.Cells {
		for col, c := range cells {
			at := tiles.At(frame, col, tiles.Rows-1-row)
			at = inset(at, min(0.6, at.Size().X/20, at.Size().Y/20))
			switch c.Kind {
			case plot.NotRun:
				drawVoid(at)
			case plot.Unsolved:
				drawCell(at, c, failedGrey)
			case plot.Solved:
				if len(g.Cols) == 1 {
					at.Max.X = at.X(clamp(ranking.Bar(c.Cost), 0.15, 1))
				}
				drawCell(at, c, shade(costRamp, ranking.Share(c.Cost)))
			}
		}
	}
}

func drawVoid(at draw.Canvas) {
	hatch(at, pen(failedGrey, 0.5))
	stroke(at, pen(failedGrey, 0.5), ring(at.Rectangle))
}

func drawCell(at draw.Canvas, c plot.Cell, ground color.NRGBA) {
	fill(at, ground, ring(at.Rectangle))
	colour := ink
	if isDark := 0.3*float64(ground.R)+0.59*float64(ground.G)+0.11*float64(ground.B) < 135; isDark {
		colour = paper
	}
	signs := signRoom * vg.Length(len(c.Signs))
	style, label := fit(small(draw.XLeft, draw.YBottom), c.Text, at.Size().X-4-signs)
	if label != c.Text || at.Size().Y < 8 {
		label = "" // part of a number would mislead
	}
	style.Color = colour
	next := at.Center().Sub(vg.Point{X: (style.Width(label) + signs) / 2})
	writeLevel(at, style, next, label)
	next.X += style.Width(label) + signRoom/2 + 1
	for _, sign := range c.Signs {
		drawSign(at, next, sign, colour)
		next.X += signRoom
	}
}

// drawSign draws as shapes the symbols that the font lacks.
func drawSign(c draw.Canvas, at vg.Point, sign plot.Sign, colour color.NRGBA) {
	style := bold(small(draw.XCenter, draw.YBottom))
	style.Color = colour
	switch sign {
	case plot.Best:
		marker{shape: star, size: 2.9, color: colour}.draw(c, at)
	case plot.Fails:
		marker{cross, 2.4, alarm, pen(paper, 1)}.draw(c, at)
	case plot.Broken:
		marker{shape: circle, size: 4, color: alarm}.draw(c, at)
		style.Color, style.Font.Size = paper, 8
		fallthrough
	default:
		writeLevel(c, style, at, sign.Symbol)
	}
}
