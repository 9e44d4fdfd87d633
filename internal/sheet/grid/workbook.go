package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

// Workbook returns the visible sheets of an .xlsx file that unpacks to at most limit bytes.
// Numbers have their full precision, and a formula gives the value that was saved with it.
func Workbook(data []byte, limit int64) (cuts []Cut, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indices in a file
			cuts, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	data, err = repacked(data, limit)
	if err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: 2 * limit, UnzipXMLSizeLimit: 2 * limit})
	if err != nil {
		return nil, damaged(err)
	}
	defer book.Close()
	if len(book.GetSheetList()) == 0 {
		return nil, errors.New("it is an archive, but no .xlsx workbook; save the sheet as .xlsx or CSV")
	}
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); visible {
			cut, err := (&worksheet{File: book, name: name, formats: map[int]Kind{}}).cut()
			if err != nil {
				return nil, err
			}
			cuts = append(cuts, cut)
		}
	}
	return cuts, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged (%s); save it again", textio.Excerpt(cause.Error()))
}

// repacked puts a workbook as excelize expects it: in UTF-8, with its strings and styles in their usual places.
func repacked(data []byte, limit int64) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	var packed bytes.Buffer
	out, room := zip.NewWriter(&packed), uint64(limit)
	for _, f := range archive.File {
		if f.UncompressedSize64 > room { // package zip holds each part to the size that it declares
			return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB; save the sheet alone, as CSV", limit>>20)
		}
		room -= f.UncompressedSize64
		in, err := f.Open()
		if err != nil {
			return nil, damaged(err)
		}
		part, err := io.ReadAll(in)
		if err != nil {
			return nil, damaged(err)
		}
		if bytes.HasPrefix(part, []byte("\xff\xfe")) || bytes.HasPrefix(part, []byte("\xfe\xff")) {
			text, _ := files.Text(f.Name, part)
			part = []byte(xmlDeclaration().ReplaceAllString(text, ""))
		}
		name := strings.TrimPrefix(f.Name, "/")
		switch base := strings.ToLower(path.Base(name)); {
		case strings.HasPrefix(base, "sharedstrings"):
			name = "xl/sharedStrings.xml"
		case base == "styles.xml":
			name = "xl/styles.xml"
		}
		if w, err := out.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store}); err == nil {
			_, _ = w.Write(part) // to memory
		}
	}
	err = out.Close()
	return packed.Bytes(), err
}

var xmlDeclaration = textio.Pattern(`^<\?xml.*?\?>`)

type worksheet struct {
	*excelize.File
	name    string
	formats map[int]Kind // by style
}

func (s *worksheet) cut() (Cut, error) {
	// A cell far to the right costs a file a few bytes, and its reader all the blanks before it.
	const mostCells = 20_000_000
	cut := Cut{Part: s.name}
	stream, err := s.Rows(s.name)
	if err != nil {
		return cut, damaged(err)
	}
	var stored [][]string
	width, cells := 0, 0
	for stream.Next() {
		hidden := stream.GetRowOpts().Hidden
		texts, err := stream.Columns()
		stored, width, cells = append(stored, texts), max(width, len(texts)), cells+len(texts)
		switch {
		case err != nil:
			return cut, damaged(err)
		case cells > mostCells:
			return cut, fmt.Errorf("the sheet %s is past the limit of %d cells; save it as CSV", textio.Quote(s.name), mostCells)
		case hidden && texts != nil:
			cut.Hidden = append(cut.Hidden, "row "+strconv.Itoa(len(stored)))
		}
	}
	merged, err := s.GetMergeCells(s.name, true)
	if err != nil && cells > 0 { // a sheet that is a chart has none
		return cut, damaged(err)
	}
	rows := make([]Row, len(stored))
	for i, texts := range stored {
		rows[i] = Row{Line: i + 1, Cells: make([]Cell, len(texts)), Apart: i > 0 && rows[i-1].Extent() == 0}
		for j, text := range texts {
			rows[i].Cells[j] = s.cell(j+1, i+1, text)
		}
	}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		fillDown(rows, column-1, top-1, bottom-top+1)
	}
	for j := width; j > 0; j-- {
		name, _ := excelize.ColumnNumberToName(j)
		if visible, _ := s.GetColVisible(s.name, name); !visible {
			cut.Hidden = slices.Insert(cut.Hidden, 0, "column "+name)
		}
	}
	cut.Rows = slices.Values(slices.DeleteFunc(rows, isEmpty))
	return cut, nil
}

// fillDown gives a merged cell to each of the rows that it spans.
func fillDown(rows []Row, column, top, span int) {
	for i := top + 1; top >= 0 && i < min(top+span, len(rows)); i++ {
		if r := &rows[i]; r.Extent() > 0 && r.Cell(column).Kind == Blank {
			r.Set(column, rows[top].Cell(column))
		}
	}
}

func (s *worksheet) cell(column, line int, text string) Cell {
	v, isNumber := textio.PlainNumber(text)
	if !isNumber && text != "" {
		return Parse(tidyCell(text))
	}
	place, _ := excelize.CoordinatesToCellName(column, line)
	switch stored, _ := s.GetCellType(s.name, place); {
	case stored == excelize.CellTypeBool:
		return Parse(strconv.FormatBool(v != 0))
	case stored != excelize.CellTypeUnset && stored != excelize.CellTypeNumber:
		return Parse(text)
	case !isNumber:
		if formula, _ := s.GetCellFormula(s.name, place); formula != "" {
			return Cell{Text: "=" + formula, Kind: Error}
		}
		return Cell{}
	}
	switch style, _ := s.GetCellStyle(s.name, place); s.format(style) {
	case Duration:
		d := time.Duration(v * 864e11).Round(time.Microsecond)
		return Cell{Text: d.String(), Value: d.Seconds(), Kind: Duration}
	case Date:
		props, _ := s.GetWorkbookProps()
		day, _ := excelize.ExcelDateToTime(v, props.Date1904 != nil && *props.Date1904)
		return Cell{Text: strings.TrimSuffix(day.Format(time.DateTime), " 00:00:00"), Value: v, Kind: Date}
	}
	return Cell{Text: text, Value: v, Kind: Number}
}

// literalForm is what a number format prints as it stands, and its colours and conditions.
var literalForm = textio.Pattern(`"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)

// format tells from a style whether its numbers are durations or dates (ECMA-376, 18.8.30).
func (s *worksheet) format(id int) Kind {
	if kind, known := s.formats[id]; known {
		return kind
	}
	kind, code := Number, ""
	style, err := s.GetStyle(id)
	if err != nil {
		return kind
	}
	if style.CustomNumFmt != nil {
		code = literalForm().ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
	}
	switch n := style.NumFmt; {
	case strings.ContainsAny(code, "dy"), n >= 14 && n <= 17, n == 22:
		kind = Date
	case strings.ContainsAny(code, "hs"), n >= 18 && n <= 21, n >= 45 && n <= 47:
		kind = Duration
	}
	s.formats[id] = kind
	return kind
}
