package ui

import (
	"slices"

	"cglab/tui/internal/chart"
)

// Scroller is a cursor in a list that may be longer than its window.
type Scroller struct {
	Cursor int

	top, page int
	rested    int // where the cursor was last settled
}

func (s *Scroller) Move(by, rows int) { s.Cursor = max(0, min(s.Cursor+by, rows-1)) }

// Actions moves the cursor through that many rows.
func (s *Scroller) Actions(rows int) []Action {
	by := func(step int) func() { return func() { s.Move(step, rows) } }
	return []Action{
		On("up", "↑/↓", "move", by(-1)), On("down", "", "", by(1)),
		On("pgup", "pgup/pgdn", "move a page", by(-max(1, s.page))), On("pgdown", "", "", by(max(1, s.page))),
	}
}

// Ends moves the cursor to the first or last row, where no text field needs those keys.
func (s *Scroller) Ends(rows int) []Action {
	return []Action{On("home", "home/end", "first, last row", func() { s.Cursor = 0 }), On("end", "", "", func() { s.Move(rows, rows) })}
}

// Window scrolls to keep the cursor in sight, and returns the rows on show.
func (s *Scroller) Window(rows, height int) (from, to int) {
	s.Move(0, rows)
	s.page, s.top = height, max(0, min(s.top, s.Cursor, rows-height), s.Cursor-height+1)
	return s.top, min(rows, s.top+height)
}

// settle carries the cursor past a heading, the way that it was going, and keeps the heading just above it in sight.
func (s *Scroller) settle(rows int, heading func(i int) bool) {
	s.Move(0, rows)
	switch at := s.Cursor; {
	case at >= rows || !heading(at):
	case at < s.rested && at > 0:
		s.Cursor--
	default:
		s.Move(1, rows)
	}
	s.rested = s.Cursor
	if s.Cursor > 0 && heading(s.Cursor-1) {
		s.top = min(s.top, s.Cursor-1)
	}
}

// Column is one column of a table.
type Column struct {
	Head     string
	Width    int  // for a flexible column, the least
	Most     int  // for a flexible column, the most, unless this is 0
	Right    bool // align right
	Flexible bool // take a share of the room left over
	Spare    bool // give way when room is short, the last first
	Hidden   bool
}

// Table is a list with columns and a cursor.
type Table struct {
	Columns  []Column
	Rows     int
	Headless bool
	Row      func(i int) []chart.Span           // a span for each column
	Under    func(i int) []chart.Span           // a second line for each row, under its second column; it may be nil
	Heading  func(i int) (text string, is bool) // a row that only heads those below it; it may be nil
	Choose   func(i int)                        // a click on a row; it may be nil
	Sort     func(col int)                      // a click on a head; it may be nil
}

const columnGap, CursorWidth = 2, 2

// widths fits the columns to the room. One that had to go gets 0.
func (t Table) widths(a chart.Area) []int {
	widths, room, flexible := make([]int, len(t.Columns)), a.W-CursorWidth+columnGap-1, 0
	for i, c := range t.Columns {
		if !c.Hidden {
			widths[i] = max(1, c.Width, a.Measure(c.Head))
			room -= widths[i] + columnGap
		}
	}
	for i, c := range slices.Backward(t.Columns) {
		if c.Spare && room < 0 {
			room, widths[i] = room+widths[i]+columnGap, 0
		} else if c.Flexible {
			flexible++
		}
	}
	for i, c := range t.Columns {
		if c.Flexible && widths[i] > 0 {
			share := room / flexible
			if c.Most > 0 {
				share = min(share, c.Most-widths[i])
			}
			widths[i], room, flexible = max(4, widths[i]+share), room-share, flexible-1
		}
	}
	return widths
}

func (t Table) Draw(f *Frame, a chart.Area, s *Scroller) {
	widths := t.widths(a)
	eachCell := func(row chart.Area, draw func(col int, cell chart.Area)) {
		x := CursorWidth
		for col, width := range widths {
			if width > 0 {
				draw(col, row.Sub(x, 0, width, 1))
				x += width + columnGap
			}
		}
	}
	put := func(col int, cell chart.Area, text chart.Span) {
		if t.Columns[col].Right {
			cell.Right(0, text)
		} else {
			cell.Line(0, 0, text)
		}
	}
	if !t.Headless {
		eachCell(a.Row(0), func(col int, cell chart.Area) {
			put(col, cell, f.Dim.Says(t.Columns[col].Head))
			if t.Sort != nil {
				f.OnClick(cell.Rect, func() { t.Sort(col) })
			}
		})
		a = a.Sub(0, 1, a.W, a.H-1)
	}
	height := 1
	if t.Under != nil {
		height = 2
	}
	if t.Heading != nil {
		s.settle(t.Rows, func(i int) bool {
			_, is := t.Heading(i)
			return is
		})
	}
	from, to := s.Window(t.Rows, a.H/height)
	for i := from; i < to; i++ {
		row, cells := a.Sub(0, (i-from)*height, a.W, height), t.Row(i)
		if t.Heading != nil {
			if text, is := t.Heading(i); is {
				end := row.Line(0, 0, f.Accent.Says(text))
				row.Sub(end+1, 0, row.W-end-3, 1).Fill('─', f.Border)
				continue
			}
		}
		if t.Under != nil {
			row.Line(CursorWidth+widths[0]+columnGap, 1, t.Under(i)...)
		}
		if i == s.Cursor {
			row.Tint(f.Chosen.BG)
			row.Set(0, 0, '▸', f.Key)
		}
		eachCell(row, func(col int, cell chart.Area) { put(col, cell, cells[col]) })
		f.OnClick(row.Rect, func() {
			s.Cursor = i
			if t.Choose != nil {
				t.Choose(i)
			}
		})
	}
	if from > 0 {
		a.Set(a.W-1, 0, '▴', f.Dim)
	}
	if to < t.Rows {
		a.Set(a.W-1, a.H-1, '▾', f.Dim)
	}
	f.OnWheel(a.Rect, func(_, _, down int) { s.Move(down, t.Rows) })
}
