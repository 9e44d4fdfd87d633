package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const margin, gutter = 10, 16

// arrange gives each panel a cell of the page, with room under it for its legend.
func arrange(panels []panel) (cells []vg.Rectangle, page vg.Point) {
	first, _ := panels[0].(chart)
	switch {
	case len(panels) == 2 && isMap(first): // a map, and beside it a chart of the same height
		cells = inRows(panels[:1], 1, 0)
		left := cells[0].Max.X + gutter
		cells = append(cells, rect(left, cells[0].Min.Y, left+panels[1].size().X, 0))
	case len(panels) != 3:
		cells = inRows(panels, int(math.Ceil(math.Sqrt(float64(len(panels))))), 0)
	case !isMap(first) || isMap(panels[1]):
		cells = inRows(panels, 3, 0)
	default: // a contour map takes the full height, with the other two stacked on its right
		bottom := inRows(panels[1:], 1, 0)[1].Min.Y
		width := first.mapWidth(-bottom)
		cells = slices.Insert(inRows(panels[1:], 1, width+gutter), 0, rect(0, bottom, width, 0))
	}
	for i, cell := range cells {
		page.X = max(page.X, cell.Max.X+2*margin)
		page.Y = max(page.Y, panels[i].legend().height(cell.Size().X)-cell.Min.Y+2*margin)
	}
	for i := range cells {
		cells[i] = cells[i].Add(vg.Point{X: margin, Y: page.Y - margin})
	}
	return cells, page
}

func isMap(p panel) bool {
	c, _ := p.(chart)
	return c.Map
}

// inRows hangs rows of cells from y = 0. Unlike draw.Tiles, it makes each row only as tall as it must be.
func inRows(panels []panel, columns int, left vg.Length) (cells []vg.Rectangle) {
	var width, top vg.Length
	for _, p := range panels {
		width = max(width, p.size().X)
	}
	for row := range slices.Chunk(panels, columns) {
		var body, legends vg.Length
		for _, p := range row {
			body, legends = max(body, p.size().Y), max(legends, p.legend().height(width))
		}
		for i := range row {
			x := left + vg.Length(i)*(width+gutter)
			cells = append(cells, rect(x, top-body, x+width, top))
		}
		top -= body + legends + gutter
	}
	return cells
}

// alignFrames lines up the frames of tiles that share a row or a column.
func alignFrames(tiles []tile) {
	before := slices.Clone(tiles)
	for i, t := range before {
		var row []*plot.Plot
		var column [][]*plot.Plot
		// Each tile comes first in its own row and column.
		for _, u := range slices.Concat(before[i:], before[:i]) {
			if u.area.Min.Y == t.area.Min.Y && u.area.Max.Y == t.area.Max.Y {
				row = append(row, u.Plot)
			}
			if u.area.Min.X == t.area.Min.X && u.area.Max.X == t.area.Max.X {
				column = append(column, []*plot.Plot{u.Plot})
			}
		}
		size := t.area.Size()
		wide, tall := draw.Crop(t.area, 0, size.X*vg.Length(len(row)-1), 0, 0), draw.Crop(t.area, 0, 0, 0, size.Y*vg.Length(len(column)-1))
		inRow := plot.Align([][]*plot.Plot{row}, draw.Tiles{Rows: 1, Cols: len(row)}, wide)[0][0]
		inColumn := plot.Align(column, draw.Tiles{Rows: len(column), Cols: 1}, tall)[0][0]
		tiles[i].area.Rectangle = rect(inColumn.Min.X, inRow.Min.Y, inColumn.Max.X, inRow.Max.Y)
	}
}
