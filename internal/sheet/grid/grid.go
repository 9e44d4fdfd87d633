// Package grid cuts a file into rows of cells: delimited text, LaTeX, JSON or an .xlsx workbook.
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
	Line  int
	Cells []string
	Err   error // why the row could not be cut

	Unsaved bool // a blank in it is a formula that was saved without its value
}

// Cell returns cell i, or "" if there is none.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Extent is the number of cells up to the last that is not blank.
func (r Row) Extent() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == "" {
		n--
	}
	return n
}

// Filled returns the cells that are not blank.
func (r Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(c string) bool { return c == "" })
}

// A Cut is one way to find a table in a file: a delimiter, a sheet or a tabular.
type Cut struct {
	Part      string // the sheet's name or the tabular's number
	Delimiter string // "" unless the file is delimited text
	Rows      iter.Seq[Row]
}

// Besides single characters, runs of spaces can part the cells of a table.
const (
	WideGaps = "  " // two spaces or more, so that a cell may hold single ones
	AnyGaps  = " "
)

// ByGaps reports whether spaces part the cells.
func (c Cut) ByGaps() bool { return c.Delimiter == WideGaps || c.Delimiter == AnyGaps }

var (
	jsonStart         = textio.Pattern("^(?:\\s|```.*|//.*)*(?:\\[\\s*)?\\{(?:\\s|//.*)*\"")
	declaredDelimiter = textio.Pattern(`^"?(?i:sep)=(.)"?[,;\t ]*\n`)
)

// Text returns the ways to cut a text, the likeliest first.
func Text(text string) ([]Cut, error) {
	switch {
	case jsonStart().MatchString(text):
		return cutJSON(text)
	case isLaTeX(text):
		return cutLaTeX(text), nil
	}
	delimiters := []string{"\t", "|", ";", ",", WideGaps, AnyGaps}
	if m := declaredDelimiter().FindStringSubmatch(text); m != nil {
		delimiters, text = m[1:], text[len(m[0])-1:]
	}
	cuts := make([]Cut, len(delimiters))
	for i, d := range delimiters {
		cuts[i] = Cut{Delimiter: d, Rows: Split(text, d)}
		if strings.TrimSpace(d) == "" && strings.IndexAny(text, ` "`) == 0 {
			cuts[i].Rows = headRowNumbers(cuts[i].Rows)
		}
	}
	return cuts, nil
}

// headRowNumbers gives a blank heading to the row numbers that R and pandas print without one.
// Their header is indented or quoted, which tells it from one that lacks its last heading.
func headRowNumbers(rows iter.Seq[Row]) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		var first []Row
		for r := range rows {
			first = append(first, r)
			if len(first) == 3 {
				break
			}
		}
		numbered := len(first) == 3 && first[1].Extent() == first[0].Extent()+1 && first[2].Extent() == first[1].Extent() &&
			slices.Contains([]string{"0 1", "1 2"}, first[1].Cell(0)+" "+first[2].Cell(0)) && !strings.ContainsAny(first[0].Cell(0), "#%")
		for r := range rows {
			if numbered {
				r.Cells, numbered = slices.Insert(r.Cells, 0, ""), false
			}
			if !yield(r) {
				return
			}
		}
	}
}

// isEmpty spots a blank row, and one that only draws a line.
func isEmpty(r Row) bool {
	return r.Err == nil && !slices.ContainsFunc(r.Cells, func(c string) bool {
		return c != "" && (textio.IsDigit(c[len(c)-1]) || strings.Trim(c, "-=:+ ─━═┼┬┴├┤┌┐└┘╭╮╰╯") != "")
	})
}
