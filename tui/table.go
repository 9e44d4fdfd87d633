package tui

import (
	"slices"

	"cglab/tui/internal/chart"
)

// scroller is a cursor in a list that may be longer than its window.
type scroller struct{ cursor, top, page int }

func (s *scroller) move(by, rows int) { s.cursor = max(0, min(s.cursor+by, rows-1)) }

// actions moves the cursor through that many rows.
func (s *scroller) actions(rows int) []action {
	by := func(step int) func() { return func() { s.move(step, rows) } }
	return []action{
		on("up", "↑/↓", "move", by(-1)), on("down", "", "", by(1)),
		on("pgup", "pgup/pgdn", "move a page", by(-max(1, s.page))), on("pgdown", "", "", by(max(1, s.page))),
	}
}

// ends moves the cursor to the first or last row, where no text field needs those keys.
func (s *scroller) ends(rows int) []action {
	return []action{on("home", "home/end", "first, last row", func() { s.cursor = 0 }), on("end", "", "", func() { s.move(rows, rows) })}
}

// window scrolls to keep the cursor in sight, and returns the rows on show.
func (s *scroller) window(rows, height int) (from, to int) {
	s.move(0, rows)
	s.page, s.top = height, max(0, min(s.top, s.cursor, rows-height), s.cursor-height+1)
	return s.top, min(rows, s.top+height)
}

// column is one column of a table.
type column struct {
	head     string
	width    int  // for a flexible column, the least
	most     int  // for a flexible column, the most, unless this is 0
	right    bool // align right
	flexible bool // take a share of the room left over
	spare    bool // give way when room is short, the last first
}

// table is a list with columns and a cursor.
type table struct {
	columns  []column
	rows     int
	headless bool
	row      func(i int) []chart.Span // a span for each column
	under    func(i int) []chart.Span // a second line for each row, under its second column; it may be nil
	choose   func(i int)              // a click on a row; it may be nil
	sort     func(col int)            // a click on a head; it may be nil
}

const columnGap, cursorWidth = 2, 2

// widths fits the columns to the room. One that had to go gets 0.
func (t table) widths(a chart.Area) []int {
	widths, room, flexible := make([]int, len(t.columns)), a.W-cursorWidth+columnGap-1, 0
	for i, c := range t.columns {
		widths[i] = max(1, c.width, a.Measure(c.head))
		room -= widths[i] + columnGap
	}
	for i, c := range slices.Backward(t.columns) {
		if c.spare && room < 0 {
			room, widths[i] = room+widths[i]+columnGap, 0
		} else if c.flexible {
			flexible++
		}
	}
	for i, c := range t.columns {
		if c.flexible && widths[i] > 0 {
			share := room / flexible
			if c.most > 0 {
				share = min(share, c.most-widths[i])
			}
			widths[i], room, flexible = max(4, widths[i]+share), room-share, flexible-1
		}
	}
	return widths
}

func (t table) draw(f *frame, a chart.Area, s *scroller) {
	widths := t.widths(a)
	eachCell := func(row chart.Area, draw func(col int, cell chart.Area)) {
		x := cursorWidth
		for col, width := range widths {
			if width > 0 {
				draw(col, row.Sub(x, 0, width, 1))
				x += width + columnGap
			}
		}
	}
	put := func(col int, cell chart.Area, text chart.Span) {
		if t.columns[col].right {
			cell.Right(0, text)
		} else {
			cell.Line(0, 0, text)
		}
	}
	if !t.headless {
		eachCell(a.Row(0), func(col int, cell chart.Area) {
			if put(col, cell, f.dim.Says(t.columns[col].head)); t.sort != nil {
				f.onClick(cell.Rect, func() { t.sort(col) })
			}
		})
		a = a.Sub(0, 1, a.W, a.H-1)
	}
	height := 1
	if t.under != nil {
		height = 2
	}
	from, to := s.window(t.rows, a.H/height)
	for i := from; i < to; i++ {
		row, cells := a.Sub(0, (i-from)*height, a.W, height), t.row(i)
		if t.under != nil {
			row.Line(cursorWidth+widths[0]+columnGap, 1, t.under(i)...)
		}
		if i == s.cursor {
			row.Tint(f.chosen.BG)
			row.Set(0, 0, '▸', f.key)
		}
		eachCell(row, func(col int, cell chart.Area) { put(col, cell, cells[col]) })
		f.onClick(row.Rect, func() {
			if s.cursor = i; t.choose != nil {
				t.choose(i)
			}
		})
	}
	if from > 0 {
		a.Set(a.W-1, 0, '▴', f.dim)
	}
	if to < t.rows {
		a.Set(a.W-1, a.H-1, '▾', f.dim)
	}
	f.onWheel(a.Rect, func(_, _, down int) { s.move(down, t.rows) })
}
