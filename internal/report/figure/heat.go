package figure

import (
	"image/color"
	"math"
	"slices"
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
	Invalid // δ > σ
)

var (
	costRamp   = []color.NRGBA{rgb(0xfdfbd4), rgb(0xc7e9b4), rgb(0x7fcdbb), rgb(0x41b6c4), rgb(0x2280b8), rgb(0x253f94)}
	failedGrey = rgb(0xd9dbde)
	bestPen    = pen{color: palette[5], width: 2}
)

const (
	rowLabelRoom = 90.0
	barRoom      = 74.0
)

func (h Heat) size() (width, height float64) {
	return clamp(140+36*float64(len(h.Cols)), 420, 900), clamp(60+18*float64(len(h.Rows)), 270, 700)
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
			l = l.with(name, swatchWidth, func(s surface, at XY) {
				example.draw(s, swatch(at), costRamp[0])
				example.drawOutline(s, swatch(at))
			})
		}
	}
	add("best", HeatCell{Best: true}, func(c HeatCell) bool { return c.Best })
	add("outside the theorem", HeatCell{Outside: true}, func(c HeatCell) bool { return c.Outside && c.Kind != Invalid })
	add("failed", HeatCell{Kind: Failed}, func(c HeatCell) bool { return c.Kind == Failed })
	add("δ > σ", HeatCell{Kind: Invalid}, func(c HeatCell) bool { return c.Kind == Invalid })
	return l
}

func (h Heat) draw(s surface, b box) box {
	widest := 0.0
	for _, name := range h.Rows {
		widest = max(widest, small(name, rightAligned).within(rowLabelRoom).width())
	}
	frame := box{b.left + yLabelRoom + widest, b.top + titleRoom, b.right - barRoom, b.bottom - bottomRoom}
	width, height := frame.width()/float64(max(1, len(h.Cols))), frame.height()/float64(max(1, len(h.Rows)))
	eachCell := func(draw func(HeatCell, box)) {
		for row := range h.Rows {
			for col := range h.Cols {
				left, bottom := frame.left+float64(col)*width, frame.bottom-float64(row)*height
				draw(h.cell(row, col), box{left, bottom - height, left + width, bottom}.inset(min(0.6, width/20, height/20)))
			}
		}
	}
	costs, anySolved := h.costRuler()
	eachCell(func(c HeatCell, at box) {
		fill := failedGrey
		if share := costs.share(c.Cost); !math.IsNaN(share) {
			fill = shade(costRamp, share)
		}
		c.draw(s, at, fill)
	})
	eachCell(func(c HeatCell, at box) { c.drawOutline(s, at) })
	h.drawNames(s, frame, width, height)
	if anySolved {
		drawCostBar(s, costs, box{frame.right + 10, frame.top, frame.right + 20, frame.bottom})
	}
	drawCaptions(s, b, frame, h.Title, h.XLabel, h.YLabel)
	return frame
}

// drawNames labels the rows and columns, skipping some where they would overlap.
func (h Heat) drawNames(s surface, frame box, width, height float64) {
	for row := 0; row < len(h.Rows); row += int(math.Ceil(smallSize / height)) {
		small(h.Rows[row], rightAligned).within(rowLabelRoom).drawBeside(s, XY{frame.left - 5, frame.bottom - (float64(row)+0.5)*height})
	}
	widest := 0.0
	for _, name := range h.Cols {
		widest = max(widest, small(name, centred).within(rowLabelRoom).width())
	}
	every := int(math.Ceil((0.8*widest + 3) / width)) // the labels can shrink by a fifth
	for col := 0; col < len(h.Cols); col += every {
		name := small(h.Cols[col], centred).within(min(rowLabelRoom, float64(every)*width-3))
		s.write(name, XY{frame.left + (float64(col)+0.5)*width, frame.bottom + 13})
	}
}

// costRuler spans the costs, by their logarithms if they differ widely.
func (h Heat) costRuler() (r ruler, anySolved bool) {
	var costs []float64
	for _, row := range h.Cells {
		for _, c := range row {
			if c.Kind == Solved && isFinite(c.Cost) {
				costs = append(costs, c.Cost)
			}
		}
	}
	axis := Axis{Label: h.CostLabel}
	if len(costs) > 0 {
		axis.Min, axis.Max = slices.Min(costs), slices.Max(costs)
		axis.Whole = !slices.ContainsFunc(costs, func(c float64) bool { return c != math.Trunc(c) })
		if axis.Min > 0 && axis.Max >= 10*axis.Min {
			axis.Scale = Log10
		}
	}
	return axis.settle(costs), len(costs) > 0
}

func drawCostBar(s surface, costs ruler, bar box) {
	const shades = 64
	for i := range shades { // each covers the rest of the bar, so that no seams show
		top := box{bar.left, bar.top, bar.right, bar.bottom - bar.height()*float64(i)/shades}
		s.fill(shade(costRamp, (float64(i)+0.5)/shades), top.ring())
	}
	ticks := costTicks(costs, bar.height())
	marks := [][]XY{bar.ring()}
	for _, t := range ticks {
		y := bar.bottom - t.share*bar.height()
		marks = append(marks, []XY{{bar.right, y}, {bar.right + t.length(), y}})
		if t.label != "" {
			small(t.label, leftAligned).drawBeside(s, XY{bar.right + 5, y})
		}
	}
	s.stroke(pen{color: muted, width: 0.5}, marks...)
	drawUpright(s, costs.Label, bar.right+min(widestLabel(ticks), 40)+8+labelSize, bar)
}

// costTicks labels a short logarithmic range at 1, 2 and 5, where decades alone would be too few.
func costTicks(costs ruler, length float64) []tick {
	if costs.Scale == Linear || costs.high-costs.low > 3 {
		return costs.ticksUp(length)
	}
	var ticks []tick
	for v := roundStep(math.Pow(10, costs.low)); costs.share(v) < 1+1e-9 && v > 0; v = roundStep(1.5 * v) {
		ticks = append(ticks, tick{costs.share(v), numberLabel(v, v, v)})
	}
	return ticks
}

func (c HeatCell) draw(s surface, b box, fill color.NRGBA) {
	switch c.Kind {
	case Invalid:
		s.stroke(pen{color: failedGrey, width: 0.5}, append(hatching(b), b.ring())...)
		return
	case Failed:
		fill = failedGrey
	}
	s.fill(fill, b.ring())
	contrast := ink
	if 0.3*float64(fill.R)+0.59*float64(fill.G)+0.11*float64(fill.B) < 135 {
		contrast = paper
	}
	if c.Outside {
		side := min(7, 0.6*b.height(), 0.6*b.width())
		corner := []XY{{b.right - side, b.top}, {b.right, b.top + side}, {b.right, b.top}}
		s.stroke(pen{color: paper, width: 1.4}, corner[:2])
		s.fill(ink, corner)
	}
	label := text{content: c.Text, size: smallSize, color: contrast, align: centred, bold: c.Best}
	if label.content == "" && c.Kind == Failed {
		label.content = "×"
	}
	// Part of a number would mislead, so a text that does not fit is left out.
	if fitted := label.within(b.width() - 4); fitted.content == label.content && label.content != "" && b.height() >= 8 {
		fitted.drawBeside(s, b.centre())
	}
}

func (c HeatCell) drawOutline(s surface, b box) {
	if c.Best {
		s.stroke(bestPen, b.ring())
	}
}
