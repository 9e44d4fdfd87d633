package table

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"math"
	"strings"
	"time"
	"unicode/utf8"

	"cglab/internal/text/textio"
)

// The fixed parts of an .xlsx file (ECMA-376). Style 1 is bold.
const (
	schemas       = "http://schemas.openxmlformats.org/"
	mainSpace     = ` xmlns="` + schemas + `spreadsheetml/2006/main"`
	relationTypes = schemas + "officeDocument/2006/relationships"
	relationsOpen = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	relationForm  = `<Relationship Id="%s" Type="` + relationTypes + `/%s" Target="%s"/>`
	typeForm      = `<Override PartName="/xl/%s.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml"/>`
	typesOpen     = `<Types xmlns="` + schemas + `package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`
	styles = `<styleSheet` + mainSpace + `><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		`<cellXfs count="2"><xf xfId="0"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
	frozenHeader = `<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`

	regular, bold = 0, 1
)

// Workbook writes an .xlsx file. Its first sheet has the keys and rows of data, as CSV would,
// and its second the tables for people, one under another. Text is never taken for a formula.
func Workbook(w io.Writer, data Table, summaries []Table) error {
	b := &bookWriter{archive: zip.NewWriter(w), out: bufio.NewWriter(io.Discard)}
	names := []string{"results", "summary"}[:1+min(1, len(summaries))]
	b.index(names)
	b.sheet(names[0], frozenHeader, []Table{data}, func(t Table) { b.table(t, func(c Column) string { return c.Key }) })
	if len(summaries) > 0 {
		b.sheet(names[1], "", summaries, func(t Table) {
			b.lines(bold, t.Title, t.Warning)
			b.table(t, Column.head)
			b.lines(regular, t.Notes...)
			b.row++
		})
	}
	return cmp.Or(b.err, b.out.Flush(), b.archive.Close())
}

// A bookWriter keeps its first error.
type bookWriter struct {
	archive *zip.Writer
	out     *bufio.Writer // the part in hand
	row     int
	err     error
}

func (b *bookWriter) printf(format string, args ...any) {
	_, err := fmt.Fprintf(b.out, format, args...)
	b.err = cmp.Or(b.err, err)
}

func (b *bookWriter) part(name, text string) {
	flushErr := b.out.Flush()
	w, err := b.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
	b.err = cmp.Or(b.err, flushErr, err)
	if b.err == nil {
		b.out.Reset(w)
		b.printf("%s%s", xml.Header, text)
	}
}

// index writes the parts that list the sheets.
func (b *bookWriter) index(names []string) {
	types := fmt.Sprintf(typeForm, "workbook", "sheet.main") + fmt.Sprintf(typeForm, "styles", "styles")
	relations, sheets := fmt.Sprintf(relationForm, "styles", "styles", "styles.xml"), ""
	for i, name := range names {
		types += fmt.Sprintf(typeForm, "worksheets/"+name, "worksheet")
		relations += fmt.Sprintf(relationForm, name, "worksheet", "worksheets/"+name+".xml")
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="%[1]s"/>`, name, i+1)
	}
	b.part("[Content_Types].xml", typesOpen+types+"</Types>")
	b.part("_rels/.rels", relationsOpen+fmt.Sprintf(relationForm, "book", "officeDocument", "xl/workbook.xml")+"</Relationships>")
	b.part("xl/workbook.xml", `<workbook`+mainSpace+` xmlns:r="`+relationTypes+`"><bookViews><workbookView/></bookViews><sheets>`+sheets+"</sheets></workbook>")
	b.part("xl/_rels/workbook.xml.rels", relationsOpen+relations+"</Relationships>")
	b.part("xl/styles.xml", styles)
}

func (b *bookWriter) sheet(name, views string, tables []Table, write func(Table)) {
	b.part("xl/worksheets/"+name+".xml", "<worksheet"+mainSpace+">"+views+"<cols>")
	for i, width := range columnWidths(tables) {
		b.printf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	b.printf("</cols><sheetData>")
	b.row = 0
	for _, t := range tables {
		write(t)
	}
	b.printf("</sheetData></worksheet>")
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
	b.put(bold, heads)
	for row := range t.allRows() {
		b.put(regular, row[:min(len(row), len(heads))])
		if b.err != nil {
			return
		}
	}
}

var characterCode = textio.Pattern(`_x[0-9A-Fa-f]{4}_`)

// escapeCell also keeps a spreadsheet from reading _x0041_ as A.
func escapeCell(text string) string {
	return html.EscapeString(characterCode().ReplaceAllString(text, "_x005F$0"))
}

func (b *bookWriter) put(style int, values []any) {
	const mostRows, mostCharacters = 1 << 20, 32767
	b.row++
	if b.row > mostRows {
		b.err = cmp.Or(b.err, fmt.Errorf("a sheet holds at most %d rows; write .csv instead", mostRows))
	}
	b.printf(`<row r="%d">`, b.row)
	for col, value := range values {
		switch v := value.(type) {
		case nil:
		case int:
			b.printf(`<c r="%s%d"><v>%d</v></c>`, columnName(col), b.row, v)
		case float64:
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				b.printf(`<c r="%s%d"><v>%g</v></c>`, columnName(col), b.row, v)
			}
		case bool:
			b.printf(`<c r="%s%d" t="b"><v>%d</v></c>`, columnName(col), b.row, map[bool]int{true: 1}[v])
		default:
			text := strings.TrimSpace(textio.Clean(fmt.Sprint(v)))
			if utf8.RuneCountInString(text) > mostCharacters {
				b.err = cmp.Or(b.err, fmt.Errorf("a cell holds at most %d characters, and %s has more; write .csv instead", mostCharacters, textio.Quote(text)))
			}
			if text != "" {
				b.printf(`<c r="%s%d" s="%d" t="inlineStr"><is><t>%s</t></is></c>`, columnName(col), b.row, style, escapeCell(text))
			}
		}
	}
	b.printf("</row>")
}

// columnName counts A, B, …, Z, AA from 0.
func columnName(col int) string {
	if col < 26 {
		return string(rune('A' + col))
	}
	return columnName(col/26-1) + columnName(col%26)
}
