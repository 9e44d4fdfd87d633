package table

import (
	"bufio"
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/mattn/go-runewidth"

	"cglab/internal/plot/theme"
	"cglab/internal/text/textio"
)

// narrow ignores the locale, under which δ and σ may count double and the same table would print differently.
var narrow = runewidth.Condition{StrictEmojiNeutral: true}

// A Tone is how a cell is coloured on a terminal.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	Good
	Doubtful
	Bad
)

// Text writes the title, the columns aligned under a ruled head, and the notes. Only a terminal gets colours.
func (t Table) Text(w io.Writer) error { return t.text(w, theme.For(w)) }

func (t Table) text(w io.Writer, roles theme.Roles) error {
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
		for _, width := range align(lines, t.isNumeric) {
			rules = append(rules, strings.Repeat("─", width))
		}
		line(strings.Join(lines[0], gap))
		line(strings.Join(rules, gap))
		for _, cells := range lines[1:] {
			t.colour(cells, roles)
			line(strings.Join(cells, gap))
		}
		if len(t.Notes) > 0 || t.Warning != "" {
			line("")
		}
	}
	if t.Warning != "" {
		line(roles.Warn.Render(textio.Clean(t.Warning)))
	}
	for _, note := range t.Notes {
		line(textio.Clean(note))
	}
	return out.Flush()
}

// colour styles a row's cells inside their padding.
func (t Table) colour(cells []string, roles theme.Roles) {
	if t.Tone == nil {
		return
	}
	for col, cell := range cells {
		text := strings.TrimSpace(cell)
		if tone := t.Tone(t.Columns[col].Key, text); tone != Plain && text != "" {
			style := [...]*lipgloss.Style{Good: &roles.Good, Doubtful: &roles.Warn, Bad: &roles.Bad}[tone]
			cells[col] = strings.Replace(cell, text, style.Render(text), 1)
		}
	}
}

// align pads the cells of each column to one width, which it returns.
func align(lines [][]string, toRight func(col int) bool) (widths []int) {
	// One long cell, such as a formula, overflows its own row rather than stretching every other.
	const widest = 120
	widths = make([]int, len(lines[0]))
	for col := range widths {
		for _, cells := range lines {
			if width := narrow.StringWidth(cells[col]); width <= widest {
				widths[col] = max(widths[col], width)
			}
		}
		right := toRight(col)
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
