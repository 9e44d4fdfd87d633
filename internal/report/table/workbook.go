package table

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"cglab/internal/text/textio"
)

// Workbook writes an .xlsx file. Its first sheet has the keys and rows of data, as CSV would,
// and its second the tables for people, one under another. Text is never taken for a formula.
func Workbook(w io.Writer, data Table, summaries []Table) error {
	b := &bookWriter{File: excelize.NewFile().SetZipWriter(newExactArchive)}
	defer b.Close()
	b.bold, b.err = b.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	b.check(b.SetSheetName(b.GetSheetName(0), "results"))
	b.sheet("results", []Table{data}, func(t Table) {
		b.check(b.out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
		b.table(t, func(c Column) string { return c.Key })
	})
	if len(summaries) > 0 {
		_, err := b.NewSheet("summary")
		b.check(err)
		b.sheet("summary", summaries, func(t Table) {
			b.lines(b.bold, t.Title, t.Warning)
			b.table(t, Column.head)
			b.lines(0, t.Notes...)
			b.row++
		})
	}
	if b.err != nil {
		return b.err
	}
	return b.Write(w)
}

// A bookWriter keeps its first error.
type bookWriter struct {
	*excelize.File
	out       *excelize.StreamWriter // the sheet in hand
	row, bold int
	err       error
}

func (b *bookWriter) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *bookWriter) sheet(name string, tables []Table, write func(Table)) {
	out, err := b.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return
	}
	b.out, b.row = out, 0
	const mostSized = 100 // the time that excelize takes grows faster than the square of this
	widths := columnWidths(tables)
	for i, width := range widths[:min(len(widths), mostSized)] {
		b.check(out.SetColWidth(i+1, i+1, float64(width)))
	}
	for _, t := range tables {
		write(t)
	}
	b.check(out.Flush())
}

func columnWidths(tables []Table) []int {
	const narrowest, widest, rowsMeasured = 12, 48, 200
	widths := []int{narrowest}
	for _, t := range tables {
		for col, c := range t.Columns {
			if col == len(widths) {
				widths = append(widths, narrowest)
			}
			widths[col] = max(widths[col], len(c.head())+1)
			for row := range min(len(t.Rows), rowsMeasured) {
				widths[col] = max(widths[col], min(widest, utf8.RuneCountInString(t.Cell(row, col))+1))
			}
		}
	}
	return widths
}

func (b *bookWriter) lines(style int, texts ...string) {
	for _, text := range texts {
		if text != "" {
			b.put(style, []any{text})
		}
	}
}

func (b *bookWriter) table(t Table, head func(Column) string) {
	var heads []any
	for _, c := range t.Columns {
		heads = append(heads, head(c))
	}
	b.put(b.bold, heads)
	for row := range t.allRows() {
		b.put(0, row[:min(len(row), len(heads))])
		if b.err != nil {
			return
		}
	}
}

func (b *bookWriter) put(style int, values []any) {
	if b.row++; b.row > excelize.TotalRows {
		b.check(fmt.Errorf("a sheet holds at most %d rows; write .csv instead", excelize.TotalRows))
		return
	}
	cells := make([]any, len(values))
	for col, value := range values {
		switch v := value.(type) {
		case nil, int, bool:
			cells[col] = v
		case float64:
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				cells[col] = numberMark + textio.Shortest(v)
			}
		default:
			text := strings.TrimSpace(textio.Clean(fmt.Sprint(v)))
			if utf8.RuneCountInString(text) > excelize.TotalCellChars {
				b.check(fmt.Errorf("a cell holds at most %d characters, and %s has more; write .csv instead", excelize.TotalCellChars, textio.Quote(text)))
			}
			if text != "" {
				cells[col] = excelize.Cell{StyleID: style, Value: text}
			}
		}
	}
	b.check(b.out.SetRow(fmt.Sprint("A", b.row), cells))
}
