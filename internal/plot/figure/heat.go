package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Heat is a grid of cells shaded by cost, the cheapest lightest.
type Heat struct {
	Title, XLabel, YLabel string
	Cols, Rows            []string
	Cells                 [][]HeatCell // [row][col], with row 0 at the bottom
	CostLabel             string
}

// A HeatCell is the outcome at one setting.
type HeatCell struct {
	Cost    float64
	Text    string
	Kind    CellKind
	Outside bool // the setting is outside the method's theorem
	Best    bool
}

// A CellKind says whether a HeatCell has a cost.
type CellKind int

// The kinds of cell.
const (
	Solved CellKind = iota
	Failed
	Invalid // not run, since δ > σ or δ is too large for the search
)

var (
	costRamp   = []color.NRGBA{rgb(0xfdfbd4), rgb(0xc7e9b4), rgb(0x7fcdbb), rgb(0x41b6c4), rgb(0x2280b8), rgb(0x253f94)}
	failedGrey = rgb(0xd9dbde)
	bestPen    = pen(palette[5], 2)
)

const nameRoom = 90

func (h Heat) size() vg.Point {
	return vg.Point{X: clamp(140+36*vg.Length(len(h.Cols)), 420, 900), Y: clamp(60+18*vg.Length(len(h.Rows)), 270, 700)}
}

// cell treats a cell that is missing as invalid.
func (h Heat) cell(row, col int) HeatCell {
	if row >= len(h.Cells) || col >= len(h.Cells[row]) {
		return HeatCell{Kind: Invalid}
	}
	return h.Cells[row][col]
}

func (h Heat) legend() legend {
	var l legend
	add := func(name string, example HeatCell, present func(HeatCell) bool) {
		if slices.ContainsFunc(h.Cells, func(row []HeatCell) bool { return slices.ContainsFunc(row, present) }) {
			l = l.with(name, swatchWidth, func(key draw.Canvas) {
				example.draw(key, costRamp[0])
				example.drawOutline(key)
			})
		}
	}
	add("best", HeatCell{Best: true}, func(c HeatCell) bool { return c.Best })
	add("outside the theorem", HeatCell{Outside: true}, func(c HeatCell) bool { return c.Outside && c.Kind != Invalid })
	add("failed", HeatCell{Kind: Failed}, func(c HeatCell) bool { return c.Kind == Failed })
	add("δ too large", HeatCell{Kind: Invalid}, func(c HeatCell) bool { return c.Kind == Invalid })
	return l
}

func (h Heat) compose(cell draw.Canvas) tile {
	costs, anySolved := h.costRuler()
	bar := costBar{costs, costTicks(costs, cell.Size().Y-50)}
	t := newTile(draw.Crop(cell, 0, -bar.room(), 0, 0), h.XLabel, h.YLabel).titled(h.Title, cell.Max.X)
	cols, rows := max(1, len(h.Cols)), max(1, len(h.Rows))
	t.HideAxes()
	t.X.Max, t.Y.Max, t.X.Padding, t.Y.Padding = float64(cols), float64(rows), 3, 2

	height := (t.frame().Size().Y - 2*smallSize) / vg.Length(rows)
	t.Y.Tick.Marker = nameTicks(h.Rows, t.Y.Tick.Label, stride(smallSize, height), nameRoom)
	width := t.frame().Size().X / vg.Length(cols)
	widest := widestLabel(nameTicks(h.Cols, t.X.Tick.Label, 1, nameRoom))
	every := stride(leastShrink*widest+4, width)
	room := min(nameRoom, vg.Length(every)*width-3)
	t.X.Tick.Label.Font.Size *= clamp(0.99*room/widest, leastShrink, 1)
	t.X.Tick.Marker = nameTicks(h.Cols, t.X.Tick.Label, every, room)

	t.Add(painter(func(frame draw.Canvas) { h.drawCells(frame, costs) }))
	if anySolved {
		t.Add(painter(bar.draw))
	}
	return t
}

// stride is how many cells of the given size a name needs to itself.
func stride(need, size vg.Length) int { return int(math.Ceil(float64(need / size))) }

func nameTicks(names []string, style text.Style, every int, room vg.Length) (ticks plot.ConstantTicks) {
	for i := 0; i < len(names); i += every {
		ticks = append(ticks, plot.Tick{Value: float64(i) + 0.5, Label: cut(style, names[i], room)})
	}
	return ticks
}

func (h Heat) drawCells(frame draw.Canvas, costs ruler) {
	tiles := draw.Tiles{Cols: len(h.Cols), Rows: len(h.Rows)}
	eachCell := func(paint func(HeatCell, draw.Canvas)) {
		for row := range h.Rows {
			for col := range h.Cols {
				at := tiles.At(frame, col, tiles.Rows-1-row)
				paint(h.cell(row, col), inset(at, min(0.6, at.Size().X/20, at.Size().Y/20)))
			}
		}
	}
	eachCell(func(c HeatCell, at draw.Canvas) {
		ground := failedGrey
		if share := costs.share(c.Cost); !math.IsNaN(share) {
			ground = shade(costRamp, share)
		}
		c.draw(at, ground)
	})
	eachCell(HeatCell.drawOutline)
}

func (c HeatCell) draw(at draw.Canvas, ground color.NRGBA) {
	switch c.Kind {
	case Invalid:
		hatch(at, pen(failedGrey, 0.5))
		stroke(at, pen(failedGrey, 0.5), ring(at.Rectangle))
		return
	case Failed:
		ground = failedGrey
	}
	at.SetColor(ground)
	at.Fill(at.Path())
	size := at.Size()
	if c.Outside {
		side := min(7, 0.6*size.X, 0.6*size.Y)
		corner := []vg.Point{{X: at.Max.X - side, Y: at.Max.Y}, {X: at.Max.X, Y: at.Max.Y - side}, at.Max}
		at.StrokeLines(pen(paper, 1.4), corner[:2])
		at.FillPolygon(ink, corner)
	}
	style, label := small(draw.XCenter, draw.YBottom), c.Text
	if 0.3*float64(ground.R)+0.59*float64(ground.G)+0.11*float64(ground.B) < 135 {
		style.Color = paper
	}
	if c.Best {
		style = bold(style)
	}
	if label == "" && c.Kind == Failed {
		label = "×"
	}
	// Part of a number would mislead, so a text that does not fit is left out.
	if style, fitted := fit(style, label, size.X-4); fitted == label && size.Y >= 8 {
		writeLevel(at, style, at.Center(), label)
	}
}

func (c HeatCell) drawOutline(at draw.Canvas) {
	if c.Best {
		stroke(at, bestPen, ring(at.Rectangle))
	}
}
