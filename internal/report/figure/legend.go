package figure

import (
	"fmt"
	"slices"
)

// A legend flows in rows under its panel, where it can cover nothing.
type legend []legendEntry

type legendEntry struct {
	name  string
	width float64 // of the key
	key   func(s surface, centre XY)
}

const (
	legendRow = 14.0
	legendTop = 3.0
	keyGap    = 4.0
	entryGap  = 16.0
)

// with adds an entry, unless it has no name.
func (l legend) with(name string, width float64, key func(s surface, centre XY)) legend {
	if name == "" {
		return l
	}
	return append(l, legendEntry{name, width, key})
}

func (e legendEntry) label(room float64) text {
	return small(e.name, leftAligned).within(room - e.width - keyGap)
}

func (l legend) width(room float64) float64 {
	total := -entryGap
	for _, e := range l {
		total += e.width + keyGap + e.label(room).width() + entryGap
	}
	return total
}

// rows breaks the legend into the fewest rows that fit, of equally many entries where that is possible.
func (l legend) rows(room float64) []legend {
	const mostEntries = 100
	if len(l) > mostEntries {
		l = slices.Clip(l[:mostEntries]).with(fmt.Sprintf("and %d more", len(l)-mostEntries), 0, func(surface, XY) {})
	}
	var rows []legend
	for rest := l; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[:n+1].width(room) <= room {
			n++
		}
		rows, rest = append(rows, rest[:n]), rest[n:]
	}
	if len(rows) > 1 {
		even := slices.Collect(slices.Chunk(l, (len(l)+len(rows)-1)/len(rows)))
		if !slices.ContainsFunc(even, func(row legend) bool { return row.width(room) > room }) {
			return even
		}
	}
	return rows
}

func (l legend) height(room float64) float64 {
	if len(l) == 0 {
		return 0
	}
	return legendTop + legendRow*float64(len(l.rows(room)))
}

func (l legend) draw(s surface, panel box, centre float64) {
	room := panel.width()
	for i, row := range l.rows(room) {
		width := row.width(room)
		at := XY{clamp(centre-width/2, panel.left, panel.right-width), panel.bottom + legendTop + legendRow*(float64(i)+0.5)}
		for _, e := range row {
			e.key(s, XY{at.X + e.width/2, at.Y})
			at.X += e.width + keyGap
			label := e.label(room)
			label.drawBeside(s, at)
			at.X += label.width() + entryGap
		}
	}
}

const swatchWidth = 14.0

func swatch(centre XY) box {
	return box{centre.X - swatchWidth/2, centre.Y - 4.5, centre.X + swatchWidth/2, centre.Y + 4.5}
}
