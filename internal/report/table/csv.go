package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"cglab/internal/text/textio"
)

// CSV writes the keys and the rows. Floats keep full precision, and are empty when not finite.
func (t Table) CSV(w io.Writer) error { return t.delimited(w, ',') }

// TSV is CSV with tabs between the cells.
func (t Table) TSV(w io.Writer) error { return t.delimited(w, '\t') }

func (t Table) delimited(w io.Writer, delimiter rune) error {
	out := csv.NewWriter(w)
	out.Comma = delimiter
	cells := make([]string, len(t.Columns))
	for col, c := range t.Columns {
		cells[col] = guard(c.Key)
	}
	if err := out.Write(cells); err != nil {
		return err
	}
	for row := range t.allRows() {
		clear(cells)
		for col := range min(len(cells), len(row)) {
			cells[col] = csvCell(row[col])
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func csvCell(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return ""
		}
		return strconv.FormatFloat(v, 'g', -1, 64)
	default:
		return guard(fmt.Sprint(v))
	}
}

// guard puts ' before text that a spreadsheet would run as a formula, and before a ' that a reader would drop.
func guard(text string) string {
	text = textio.Clean(text)
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	if strings.ContainsRune("=+-@＝＋－＠'", first) && !isNumbers(text) {
		return "'" + text
	}
	return text
}

func isNumbers(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ',' || r == ';' })
	for _, word := range words {
		if _, err := strconv.ParseFloat(word, 64); err != nil || strings.Trim(word, "0123456789+-.eE") != "" {
			return false
		}
	}
	return true
}
