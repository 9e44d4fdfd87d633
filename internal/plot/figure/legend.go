package figure

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legend stands in columns under its panel, where it can cover nothing.
type legend []legendEntry

type legendEntry struct {
	name     string
	keyWidth vg.Length
	drawKey  func(key draw.Canvas)
}

func (e legendEntry) Thumbnail(key *draw.Canvas) { e.drawKey(draw.Crop(*key, 0, -keyGap, 0, 0)) }

const legendRow, legendTop, columnGap, keyGap, swatchWidth = 14, 5, 16, 1.5, 14

// with adds an entry, unless it has no name.
func (l legend) with(name string, keyWidth vg.Length, drawKey func(key draw.Canvas)) legend {
	if name == "" {
		return l
	}
	return append(l, legendEntry{name, keyWidth, drawKey})
}

func (l legend) column(room vg.Length) plot.Legend {
	style := small(draw.XLeft, draw.YBottom)
	column := plot.Legend{TextStyle: style, Top: true, Left: true, YPosition: draw.PosBottom}
	column.Padding = legendRow - style.Rectangle("").Max.Y
	for _, e := range l {
		column.ThumbnailWidth = max(column.ThumbnailWidth, e.keyWidth+keyGap)
		column.Add(cut(style, e.name, room-seriesKeyWidth-columnGap), e)
	}
	return column
}

func columnWidth(column plot.Legend) vg.Length { return column.Rectangle(draw.Canvas{}).Size().X }

// columns breaks the legend into the shortest columns that fit side by side.
func (l legend) columns(room vg.Length) (columns []plot.Legend, width vg.Length, rows int) {
	const mostEntries = 100
	if len(l) > mostEntries {
		l = slices.Clip(l[:mostEntries]).with(fmt.Sprintf("and %d more", len(l)-mostEntries), 0, func(draw.Canvas) {})
	}
	var total vg.Length
	for entry := range slices.Chunk(l, 1) {
		total += columnWidth(entry.column(room))
	}
	for rows = max(1, int(total/room)); rows <= len(l); rows++ {
		columns, width = nil, -columnGap
		for entries := range slices.Chunk(l, rows) {
			column := entries.column(room)
			columns, width = append(columns, column), width+columnGap+columnWidth(column)
			if width > room {
				break
			}
		}
		if width <= room {
			return columns, width, rows
		}
	}
	return nil, 0, 0
}

func (l legend) height(room vg.Length) vg.Length {
	if _, _, rows := l.columns(room); rows > 0 {
		return legendTop + legendRow*vg.Length(rows)
	}
	return 0
}

func (l legend) drawUnder(cell draw.Canvas, centre vg.Length) {
	columns, width, _ := l.columns(cell.Size().X)
	cell.Min.X, cell.Max.Y = clamp(centre-width/2, cell.Min.X, cell.Max.X-width), cell.Min.Y-legendTop
	for _, column := range columns {
		column.Draw(cell)
		cell.Min.X += columnWidth(column) + columnGap
	}
}
