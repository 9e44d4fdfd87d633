// Package table prints tables as aligned text, CSV, TSV, LaTeX or a workbook. Users' text stays text in all of them.
package table

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"

	"cglab/internal/text/textio"
)

// A Table holds cells of type string, int, float64 or bool; nil, or a row that ends early, is empty.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]any
	Notes   []string
	Warning string // what a reader must not miss, such as that the results are partial

	// Tone, if not nil, colours a cell on a terminal, by its column's key and its text.
	Tone func(key, text string) Tone

	// Stream gives further rows one at a time, for a table too long to hold. Text and LaTeX do not read it.
	Stream iter.Seq[[]any]
}

// A Column names and formats one column.
type Column struct {
	Key    string // heads the column in CSV
	Head   string // heads it in text and LaTeX; Key if empty
	Format string // the fmt verb for its floats in text and LaTeX; "%.4g" if empty
}

func (c Column) head() string {
	if c.Head == "" {
		return textio.Clean(c.Key)
	}
	return textio.Clean(c.Head)
}

// allRows gives the rows that are held, and then those of the stream.
func (t Table) allRows() iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		for _, row := range t.Rows {
			if !yield(row) {
				return
			}
		}
		if t.Stream != nil {
			t.Stream(yield)
		}
	}
}

// WithColumn returns the table with one more column, which has the same value in every row.
func (t Table) WithColumn(key string, value any) Table {
	rows, width := t.allRows(), len(t.Columns)
	t.Columns, t.Rows = append(slices.Clip(t.Columns), Column{Key: key}), nil
	t.Stream = func(yield func([]any) bool) {
		for row := range rows {
			wider := make([]any, width, width+1)
			copy(wider, row)
			if !yield(append(wider, value)) {
				return
			}
		}
	}
	return t
}

// Cell returns a cell as Text shows it, or "" outside the table.
func (t Table) Cell(row, col int) string {
	switch v := t.value(row, col).(type) {
	case nil:
		return ""
	case int:
		return strconv.Itoa(v)
	case float64:
		return t.Columns[col].float(v)
	case bool:
		if v {
			return "yes"
		}
		return "no"
	default:
		return textio.Clean(fmt.Sprint(v))
	}
}

func (t Table) value(row, col int) any {
	if row < 0 || row >= len(t.Rows) || col < 0 || col >= min(len(t.Columns), len(t.Rows[row])) {
		return nil
	}
	return t.Rows[row][col]
}

func (c Column) float(v float64) string {
	switch {
	case math.IsNaN(v):
		return "NaN"
	case math.IsInf(v, 1):
		return "inf"
	case math.IsInf(v, -1):
		return "-inf"
	case v == 0:
		v = 0 // not -0
	}
	if c.Format == "" {
		return fmt.Sprintf("%.4g", v)
	}
	return fmt.Sprintf(c.Format, v)
}

// isNumeric reports whether a column holds numbers. Words among them, such as Fail, align with them.
func (t Table) isNumeric(col int) bool {
	for row := range t.Rows {
		switch t.value(row, col).(type) {
		case int, float64:
			return true
		}
	}
	return false
}

// grid is the heads and then each row, with every cell passed through render.
func (t Table) grid(render func(string) string) [][]string {
	lines := make([][]string, 1+len(t.Rows))
	for i := range lines {
		lines[i] = make([]string, len(t.Columns))
		for col, c := range t.Columns {
			if i == 0 {
				lines[i][col] = render(c.head())
			} else {
				lines[i][col] = render(t.Cell(i-1, col))
			}
		}
	}
	return lines
}
