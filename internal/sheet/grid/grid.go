// Package grid cuts a file into rows of typed cells: delimited text, LaTeX, JSON or an .xlsx workbook.
// It knows nothing of what the cells mean.
package grid

import (
	"iter"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// A Row is a row of a table that is not blank or a rule.
type Row struct {
	Line     int
	Cells    []Cell
	Err      error // why the row could not be cut
	Apart    bool  // a blank line comes before it
	Indented bool  // it begins with a space or a quote
}

// Cell returns cell i, which is blank if there is none.
func (r Row) Cell(i int) Cell {
	if i < 0 || i >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[i]
}

// Set makes cell i c, with blanks before it if the row is shorter.
func (r *Row) Set(i int, c Cell) {
	r.Cells = append(r.Cells, make([]Cell, max(0, i+1-len(r.Cells)))...)
	r.Cells[i] = c
}

// First is the place of the first cell that is not blank, or −1.
func (r Row) First() int {
	return slices.IndexFunc(r.Cells, func(c Cell) bool { return c.Kind != Blank })
}

// Extent is the number of cells up to the last that is not blank.
func (r Row) Extent() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1].Kind == Blank {
		n--
	}
	return n
}

// Filled returns the texts of the cells that are not blank.
func (r Row) Filled() (texts []string) {
	for _, c := range r.Cells {
		if c.Kind != Blank {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

// A Cut is one way to find a table in a file: a delimiter, a sheet or a tabular.
type Cut struct {
	Part      string   // the sheet's name or the tabular's number
	Delimiter string   // "" unless the file is delimited text
	Hidden    []string // a sheet's hidden columns and rows, which are among the others
	Rows      iter.Seq[Row]
}

// Besides single characters, runs of spaces can part the cells of a table.
const (
	wideGaps = "  " // two spaces or more, so that a cell may hold single ones
	anyGaps  = " "  // any spaces or tabs
)

// ByGaps reports whether spaces part the cells.
func (c Cut) ByGaps() bool { return c.Delimiter == wideGaps || c.Delimiter == anyGaps }

var (
	jsonStart         = textio.Pattern("^(?:\\s|```.*|//.*)*(?:\\[\\s*)?\\{(?:\\s|//.*)*\"")
	colourCode        = textio.Pattern(`\x1b\[[\d;]*m`) // from a terminal's log
	declaredDelimiter = textio.Pattern(`^"?(?i:sep)=(.)"?[,;\t ]*\n`)
)

// Cuts returns the ways to cut a text, the likeliest first.
func Cuts(text string) ([]Cut, error) {
	if strings.Contains(text, "\x1b") {
		text = colourCode().ReplaceAllString(text, "")
	}
	switch {
	case jsonStart().MatchString(text):
		return cutJSON(text)
	case isLaTeX(text):
		return cutLaTeX(text), nil
	}
	delimiters := []string{"\t", "|", ";", ",", wideGaps, anyGaps}
	if m := declaredDelimiter().FindStringSubmatch(text); m != nil {
		delimiters, text = m[1:], text[len(m[0])-1:]
	}
	var cuts []Cut
	for i, d := range delimiters {
		if i == 0 || strings.Contains(text, d) { // the first also stands for a single column
			cuts = append(cuts, Cut{Delimiter: d, Rows: Split(text, d)})
		}
	}
	return cuts, nil
}

// isEmpty spots a blank row, and one that only draws a line.
func isEmpty(r Row) bool {
	return r.Err == nil && !slices.ContainsFunc(r.Cells, func(c Cell) bool {
		return c.Kind > Text || strings.Trim(c.Text, "-=_:+ ─━═┼┬┴├┤┌┐└┘╭╮╰╯") != ""
	})
}
