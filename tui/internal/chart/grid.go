package chart

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/plot"
)

// GridCursor is the cell of a grid that the keys have reached.
type GridCursor struct {
	Row, Col int
	Active   bool // the arrows move it now
}

// DrawGrid draws a grid at the top of an area, in as many rows as suit it, and returns the row after it.
// It tells placed where each cell lies.
func (t *Theme) DrawGrid(a Area, g plot.Grid, cursor GridCursor, placed func(row, col int, r Rect)) (below int) {
	const labelWidth, tallest = 6, 3
	width, height := (a.W-labelWidth)/len(g.Cols), max(1, min((a.H-1)/len(g.Rows), tallest))
	axisStyle := func(atCursor bool) Style {
		if atCursor && cursor.Active {
			return t.Badge
		}
		return t.Dim
	}
	ranking := g.Ranking()
	for row, label := range g.Rows {
		y := (len(g.Rows) - 1 - row) * height
		a.Sub(0, y+(height-1)/2, labelWidth-1, 1).Right(0, axisStyle(row == cursor.Row).Says(label))
		for col, cell := range g.Cells[row] {
			place, chosen := a.Sub(labelWidth+col*width, y, width, height), row == cursor.Row && col == cursor.Col
			if len(g.Cols) == 1 {
				t.drawCostBar(place.Row((height-1)/2), cell, ranking, chosen)
			} else {
				t.drawCell(place, cell, ranking, chosen)
			}
			placed(row, col, place.Rect)
		}
	}
	below = len(g.Rows) * height
	if len(g.Cols) == 1 {
		return below
	}
	corner := a.Sub(0, below, labelWidth, 1)
	corner.Line(0, 0, corner.Fitting([]Span{t.Plain.Says(g.YLabel + "↑ " + g.XLabel + "→")}, []Span{t.Plain.Says(g.XLabel + "→")})...)
	for col, label := range g.Cols {
		if width < 6 && strings.HasPrefix(strings.TrimPrefix(label, "-"), "0.") {
			label = strings.Replace(label, "0.", ".", 1)
		}
		a.Text(labelWidth+col*width+(width-len(label)+1)/2, below, label, axisStyle(col == cursor.Col))
	}
	return below + 1
}

// wording returns what stands in a cell: its cost, or what it has in place of one, and its signs.
func (t *Theme) wording(c plot.Cell) (cost, signs string, style Style) {
	for _, sign := range c.Signs {
		signs += sign.Symbol
	}
	switch {
	case c.Kind == plot.NotRun:
		return "·", "", t.Faint
	case c.Kind == plot.Unsolved:
		return signs, "", t.Bad
	case slices.Contains(c.Signs, plot.Best):
		return c.Text, signs, t.Strong
	}
	return c.Text, signs, t.Plain
}

func (t *Theme) drawCell(a Area, c plot.Cell, ranking plot.Ranking, chosen bool) {
	cost, signs, style := t.wording(c)
	if c.Kind == plot.Solved && t.Heat != nil {
		step := int(ranking.Share(c.Cost) * float64(len(t.Heat)-1))
		style.FG = t.OnHeat[step].FG
		a.Tint(t.Heat[step])
	}
	// On one row, the signs have their room first.
	room := a.W
	if a.H == 1 {
		room -= len([]rune(signs))
	}
	if c.Kind == plot.Solved && len(cost) > min(room, a.W-1) {
		cost = brief(c.Cost)
	}
	if chosen {
		style = style.Bolder()
		if len([]rune(cost))+2 <= room {
			cost = "[" + cost + "]"
		} else {
			signs, style.Reverse = signs+"◂", true
		}
	}
	// The signs go under the cost if there is a row for them.
	rows := []string{cost, signs}
	if a.H == 1 {
		rows = []string{cost + signs}
	}
	for y, text := range rows {
		runes := []rune(text)
		for i, r := range runes {
			ink := style
			if string(r) == plot.Broken.Symbol {
				ink = t.alarm()
			}
			a.Set(max(0, (a.W-len(runes)+1)/2)+i, (a.H-1)/2+y, r, ink)
		}
	}
}

// alarm stands out on any shade.
func (t *Theme) alarm() Style {
	if t.Heat == nil {
		return Style{FG: t.Bad.FG, Bold: true, Reverse: true}
	}
	return Style{FG: Indexed(231), BG: Indexed(160), Bold: true}
}

// brief writes a cost in about four cells.
func brief(cost float64) string {
	for _, unit := range []struct {
		size   float64
		letter string
	}{{1e6, "M"}, {1e3, "k"}, {1, ""}, {1e-3, "m"}} {
		if cost >= unit.size {
			return fmt.Sprintf("%.0f%s", cost/unit.size, unit.letter)
		}
	}
	return fmt.Sprintf("%.0fµ", cost*1e6)
}

// drawCostBar shows a cell of a grid with one column. A bar that does not fit ends in an arrow.
func (t *Theme) drawCostBar(a Area, c plot.Cell, ranking plot.Ranking, chosen bool) {
	const textWidth = 13
	cost, signs, style := t.wording(c)
	if chosen {
		a.Set(0, 0, '▸', t.Key)
	}
	a.Sub(1, 0, 7, 1).Right(0, style.Says(cost))
	a.Text(9, 0, signs, style)
	if c.Kind != plot.Solved {
		return
	}
	bar, block, ink := a.Sub(textWidth, 0, a.W-textWidth-2, 1), '▆', t.Dim
	if t.ASCII {
		block = '#'
	}
	if slices.Contains(c.Signs, plot.Best) {
		ink = t.Good
	}
	length := ranking.Bar(c.Cost)
	bar.Sub(0, 0, int(float64(bar.W)*min(1, length)), 1).Fill(block, ink)
	if length > 1 {
		a.Set(a.W-2, 0, '→', t.Dim)
	}
}

// GridLegend names the signs that a grid uses.
func (t *Theme) GridLegend(g plot.Grid) (entries [][]Span) {
	for _, sign := range g.Signs() {
		style := map[plot.Sign]Style{plot.Best: t.Strong, plot.Fails: t.Bad, plot.Broken: t.alarm(), plot.Outside: t.Strong}[sign]
		entries = append(entries, []Span{style.Says(sign.Symbol), t.Dim.Says(" " + sign.Meaning)})
	}
	if slices.ContainsFunc(slices.Concat(g.Cells...), func(c plot.Cell) bool { return c.Kind == plot.NotRun }) {
		entries = append(entries, []Span{t.Strong.Says("·"), t.Dim.Says(" cannot run")})
	}
	return entries
}
