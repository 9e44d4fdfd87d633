package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"cglab/internal/text/textio"
)

// A workbook is the parts of an .xlsx file (ECMA-376) that hold its cells. Spreadsheet libraries do far more,
// and would slow every start of the program.
type workbook struct {
	parts  map[string]*zip.File
	shared []string
}

// Workbook returns the visible sheets of an .xlsx file that unpacks to at most limit bytes.
// Numbers have their full precision, and a formula gives the value that was saved with it.
func Workbook(data []byte, limit int64) ([]Cut, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	// Package zip holds each part to the size that it declares.
	book, room := &workbook{parts: map[string]*zip.File{}}, uint64(limit)
	for _, f := range archive.File {
		if f.UncompressedSize64 > room {
			return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB; save the sheet alone, as CSV", limit>>20)
		}
		room -= f.UncompressedSize64
		book.parts[partKey(f.Name)] = f
	}
	if book.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("it is an archive, but no .xlsx workbook; save the sheet as .xlsx or CSV")
	}
	cuts, err := book.sheets()
	if err != nil {
		return nil, damaged(err)
	}
	return cuts, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged (%s); save it again", textio.Excerpt(cause.Error()))
}

// each decodes the elements of one name in a part, one at a time, until visit returns false.
func each[T any](book *workbook, part, element string, visit func(T) bool) error {
	if book.parts[part] == nil {
		return fmt.Errorf("it lacks %s", part)
	}
	in, err := book.parts[part].Open()
	if err != nil {
		return err
	}
	defer in.Close()
	for decoder := xml.NewDecoder(in); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == element {
			var value T
			if err := decoder.DecodeElement(&value, &start); err != nil || !visit(value) {
				return err
			}
		}
	}
}

type (
	relationship struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	}
	sheetEntry struct {
		ID    string `xml:"id,attr"`
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
	}
	richText struct {
		Plain string   `xml:"t"`
		Runs  []string `xml:"r>t"`
	}
	sheetRow struct {
		Line  int         `xml:"r,attr"`
		Cells []sheetCell `xml:"c"`
	}
	sheetCell struct {
		Place   string   `xml:"r,attr"`
		Type    string   `xml:"t,attr"`
		Value   string   `xml:"v"`
		Inline  richText `xml:"is"`
		Formula string   `xml:"f"`
	}
)

var escapedCharacter = textio.Pattern(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	return escapedCharacter().ReplaceAllStringFunc(t.Plain+strings.Join(t.Runs, ""), func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}

func (book *workbook) sheets() (cuts []Cut, err error) {
	targets, sharedPart := map[string]string{}, ""
	err = each(book, "xl/_rels/workbook.xml.rels", "Relationship", func(r relationship) bool {
		if !strings.HasPrefix(r.Target, "/") {
			r.Target = path.Join("xl", r.Target)
		}
		targets[r.ID] = partKey(r.Target)
		if strings.HasSuffix(r.Type, "/sharedStrings") {
			sharedPart = targets[r.ID]
		}
		return true
	})
	if err == nil && book.parts[sharedPart] != nil {
		err = each(book, sharedPart, "si", func(t richText) bool {
			book.shared = append(book.shared, t.String())
			return true
		})
	}
	sheetsErr := each(book, "xl/workbook.xml", "sheet", func(s sheetEntry) bool {
		if s.State == "" || s.State == "visible" {
			cuts = append(cuts, Cut{Part: s.Name, Rows: func(yield func(Row) bool) { book.rows(targets[s.ID], yield) }})
		}
		return true
	})
	return cuts, cmp.Or(err, sheetsErr)
}

func (book *workbook) rows(part string, yield func(Row) bool) {
	// A cell far to the right costs a file a few bytes, and its reader all the blanks before it.
	const mostLines, mostCells = 1 << 20, 50_000_000
	line, cells := 0, 0
	err := each(book, part, "row", func(stored sheetRow) bool {
		line = min(max(line+1, stored.Line), mostLines+1)
		r := Row{Line: line}
		for _, c := range stored.Cells {
			r.Cells = append(r.Cells, make([]string, max(0, columnOf(c.Place)-len(r.Cells)))...)
			r.Cells = append(r.Cells, tidyCell(book.text(c)))
			r.Unsaved = r.Unsaved || c.Formula != "" && c.Value == "" && c.Type != "str"
		}
		cells += len(r.Cells)
		if cells > mostCells || line > mostLines {
			yield(Row{Line: line, Err: fmt.Errorf("the sheet is past the limit of %d rows or %d cells; save it as CSV", mostLines, mostCells)})
			return false
		}
		return isEmpty(r) || yield(r)
	})
	if err != nil {
		yield(Row{Line: line + 1, Err: damaged(err)})
	}
}

// columnOf counts from 0 the column of a place such as AB12.
func columnOf(place string) int {
	column := 0
	for i := 0; i < min(len(place), 3) && place[i] >= 'A' && place[i] <= 'Z'; i++ {
		column = 26*column + int(place[i]-'A') + 1
	}
	return column - 1
}

func (book *workbook) text(c sheetCell) string {
	switch c.Type {
	case "inlineStr":
		return c.Inline.String()
	case "b":
		return strconv.FormatBool(c.Value == "1" || c.Value == "true")
	case "s":
		if i, err := strconv.Atoi(c.Value); err == nil && i >= 0 && i < len(book.shared) {
			return book.shared[i]
		}
		return "#REF!"
	}
	return c.Value
}
