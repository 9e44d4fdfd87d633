package table

import (
	"bufio"
	"io"
	"strings"

	"github.com/mattn/go-runewidth"

	"cglab/internal/textio"
)

// narrow ignores the locale, under which δ and σ may count double and the same table would print differently.
var narrow = runewidth.Condition{StrictEmojiNeutral: true}

// Text writes the title, the columns aligned under a ruled head, and the notes.
func (t Table) Text(w io.Writer) error {
	const gap = "  "
	out := bufio.NewWriter(w)
	line := func(s string) { _, _ = out.WriteString(strings.TrimRight(s, " ") + "\n") } // Flush reports the error

	if t.Title != "" {
		line(textio.Clean(t.Title))
		line("")
	}
	if len(t.Columns) > 0 {
		lines := t.grid(strings.TrimSpace)
		var rules []string
		for _, width := range t.align(lines) {
			rules = append(rules, strings.Repeat("─", width))
		}
		line(strings.Join(lines[0], gap))
		line(strings.Join(rules, gap))
		for _, cells := range lines[1:] {
			line(strings.Join(cells, gap))
		}
		if len(t.Notes) > 0 {
			line("")
		}
	}
	for _, note := range t.Notes {
		line(textio.Clean(note))
	}
	return out.Flush()
}

// align pads the cells of each column to one width, which it returns.
func (t Table) align(lines [][]string) (widths []int) {
	// One long cell, such as a formula, overflows its own row rather than stretching every other.
	const widest = 120
	widths = make([]int, len(t.Columns))
	for col := range widths {
		for _, cells := range lines {
			if width := narrow.StringWidth(cells[col]); width <= widest {
				widths[col] = max(widths[col], width)
			}
		}
		right := t.isNumeric(col)
		for _, cells := range lines {
			padding := strings.Repeat(" ", max(0, widths[col]-narrow.StringWidth(cells[col])))
			if right {
				cells[col] = padding + cells[col]
			} else {
				cells[col] += padding
			}
		}
	}
	return widths
}
