package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// mostCoordinates is the limit on n.
const mostCoordinates = 10_000_000

// PointFile reads a point from a file that holds one row or one column of numbers, under any title, header
// or comment lines. Beside the column may stand others that number or name its rows.
func PointFile(path string) ([]float64, error) {
	return files.Interruptibly(func() ([]float64, error) {
		data, err := files.ReadBytes(path, numberLimit())
		if err != nil {
			return nil, err
		}
		read := files.Text
		if files.IsArchive(data) {
			read = workbookText
		}
		text, err := read(path, data)
		if err != nil {
			return nil, err
		}
		return pointText(path, text)
	})
}

// numberLimit ends a read as soon as the numbers are too many. A comma may mark decimals,
// so those after commas and those after other separators are counted apart.
func numberLimit() func([]byte) error {
	var afterComma, afterOther int
	previous := byte('\n')
	return func(piece []byte) error {
		for _, c := range piece {
			switch {
			case c == 0: // half of a wide character
				continue
			case !textio.IsDigit(c) && c != '-' && c != '.':
			case previous == ',':
				afterComma++
			case previous <= ' ' || previous == ';' || previous == '"':
				afterOther++
			}
			previous = c
		}
		if max(afterComma, afterOther) > mostCoordinates+room {
			return fmt.Errorf("it has more numbers than the limit of %d on n", mostCoordinates)
		}
		return nil
	}
}

// workbookText gives the first sheet that has anything in it, a row on each line.
func workbookText(path string, data []byte) (string, error) {
	cuts, err := grid.Workbook(data, files.MaxSize)
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", textio.Clean(path), err)
	}
	var b strings.Builder
	for i := 0; i < len(cuts) && b.Len() == 0; i++ {
		line := 1
		for r := range cuts[i].Rows {
			if r.Err != nil {
				return "", atLine(path, r.Line, r.Err)
			}
			b.WriteString(strings.Repeat("\n", r.Line-line) + strings.ReplaceAll(strings.Join(r.Cells, ";"), "\n", " "))
			line = r.Line
		}
		if b.Len() > 0 && len(cuts) > 1 {
			files.Note(path, "the start is on the sheet "+textio.Quote(cuts[i].Part))
		}
	}
	return b.String(), nil
}

// pointLines are the lines of a point's file that hold its numbers.
type pointLines struct {
	texts  []string
	lines  []int
	header string // the last line of words above them
	words  sheet  // all those lines, for the note
}

func pointText(name, text string) ([]float64, error) {
	found := findPointLines(text)
	p, err := found.point(name)
	if found.header != "" && err != nil {
		if column, ok := labelledColumn(name, text); ok {
			return column, nil
		}
	}
	if err == nil && found.words.skipped > 0 {
		found.words.name = name
		found.words.tell([]string{"a start of " + names.Counted(len(p), "number")}, nil)
	}
	return p, err
}

// labelledColumn reads a table with one column of numbers, whose others number or name the rows.
func labelledColumn(name, text string) ([]float64, bool) {
	cuts, err := grid.Text(text)
	s, ok := findSheet(name, cuts, findDataHeader)
	if err != nil || !ok || slices.ContainsFunc(s.header.Cells, isNumeral) {
		return nil, false
	}
	columns := s.plainColumns()
	labels := pick(columns, func(c *column) bool {
		return c.holdsNoFigures() || c.numbersRows() && (c.role == serialRole || slices.Contains([]string{"#1", "i", "j", "k"}, c.name))
	})
	values := pick(columns, func(c *column) bool { return !slices.Contains(labels, c) })
	if len(labels) == 0 || len(values) != 1 {
		return nil, false
	}
	p, err := pointLines{texts: values[0].cells, lines: make([]int, len(values[0].cells))}.column(name)
	if err != nil || slices.ContainsFunc(labels, func(c *column) bool { return c.has(isTotalLabel) }) {
		return nil, false
	}
	s.tell([]string{fmt.Sprintf("a start of %s, in the column %s", names.Counted(len(p), "number"), values[0])}, namesOf(labels))
	return p, true
}

func (p pointLines) point(name string) ([]float64, error) {
	if len(p.texts) == 0 {
		return nil, fmt.Errorf("%s: there is no row or column of numbers alone; write one number on each line", textio.Clean(name))
	}
	first := p.texts[0]
	if len(p.texts) > 1 && !textio.OpensList(first) && !strings.HasSuffix(first, ",") || p.isPaddedColumn() {
		return p.column(name)
	}
	row := strings.Join(p.texts, " ")
	if strings.Contains(row, `"`) { // quoted cells may hold decimal commas
		if !strings.Contains(row, ";") {
			for r := range grid.Split(row, ",") {
				if len(r.Cells) > 1 {
					row = strings.Join(r.Cells, ";")
				}
			}
		}
		row = strings.ReplaceAll(row, `"`, "")
	}
	// Blank columns to the left are padding only if the header has them too.
	indent := len(p.header) - len(strings.TrimLeft(p.header, ",;"))
	values, _, err := textio.Point(strings.TrimRight(strings.TrimPrefix(row, p.header[:indent]), ",;"))
	if err == nil && p.isBracketedMatrix() {
		err = textio.ErrMatrix
	}
	if err != nil {
		return nil, atLine(name, p.lines[0], err)
	}
	return values, nil
}

// Under a header, "about -1.2" is a bad first number rather than one more title.
var spoiledNumber = textio.Pattern(`^\pL+ (?:-\d|\d+\.)\S*$`)

// begun reports whether the numbers have. A blank cell may yet turn out to stand above a heading.
func (p pointLines) begun() bool { return len(p.texts) > 1 || len(p.texts) == 1 && p.texts[0] != `""` }

func findPointLines(text string) pointLines {
	var found pointLines
	at := 0
	for line := range strings.Lines(text) {
		at++
		for _, comment := range []string{"#", "//"} {
			if i := strings.Index(line, comment); i >= 0 && !isSpreadsheetError(line[i:]) {
				line = line[:i]
			}
		}
		line = textio.Trim(line)
		content := strings.Trim(line, `,;"' `+"\t")
		switch {
		case content == "" && line != `""`, line[0] == '%', strings.HasPrefix(line, fence):
		case !found.begun() && isCaption(content) && (found.header == "" || !spoiledNumber().MatchString(content)):
			found.header, found.texts, found.lines = line, nil, nil
			if roleOf(content) != startRole {
				found.words.leaveOut(grid.Row{Line: at}, content)
			}
		default:
			found.texts = append(found.texts, line)
			found.lines = append(found.lines, at)
		}
	}
	return found
}

// valueForm spots a value that begins with a letter, such as sqrt(2) or e^2. It is a bad number, not a title.
var valueForm = textio.Pattern(`^(?:(?:\pL+\.)?[a-z]{2,5}\d*\((?:[\d.+\-*/^ ]|pi)+\)|(?:e|pi|π) ?[\^*/]|[lO][.\d]*\.\d)`)

func isCaption(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	if !unicode.IsLetter(first) || textio.OpensList(line) || valueForm().MatchString(line) {
		return false
	}
	switch strings.ToLower(strings.FieldsFunc(line, textio.IsListSeparator)[0]) {
	case "nan", "na", "n/a", "inf", "infinity", "null", "none", "pi", "π":
		return false
	}
	return true
}

// isPaddedColumn tells a column whose lines end in commas from a long row that was wrapped.
func (p pointLines) isPaddedColumn() bool {
	return len(p.texts) > 1 && !textio.OpensList(p.texts[0]) && strings.HasSuffix(p.texts[len(p.texts)-1], ",")
}

// isBracketedMatrix spots MATLAB's matrix: in brackets, with equally many numbers on each line.
func (p pointLines) isBracketedMatrix() bool {
	width, rows := 0, 0
	for _, text := range p.texts {
		text = text[strings.LastIndexByte(text, '[')+1:]
		n := len(strings.FieldsFunc(text, func(r rune) bool { return r == ']' || textio.IsListSeparator(r) }))
		if n == 0 {
			continue
		}
		if strings.HasSuffix(text, ",") || rows > 0 && n != width {
			return false
		}
		width, rows = n, rows+1
	}
	return rows > 1 && width > 1
}

func (p pointLines) column(name string) ([]float64, error) {
	cells := make([]string, len(p.texts))
	commas := 0
	for i, text := range p.texts {
		cells[i] = textio.Trim(strings.Trim(text, `,;"' `+"\t"))
		if strings.Contains(cells[i], ",") {
			commas++
		}
	}
	mark := textio.PointMark
	if commas > 0 {
		mark = textio.MarkShownBy(cells)
	}
	// Under the header x,y the line 1,2 is two numbers.
	names := strings.Split(strings.TrimRight(p.header, ","), ",")
	twoColumns := len(names) == 2 && !strings.Contains(textio.Trim(names[0])+textio.Trim(names[1]), " ")

	values := make([]float64, len(cells))
	for i, cell := range cells {
		v, plain := textio.PlainNumber(cell)
		var err error
		if !plain || mark == textio.CommaMark {
			v, err = textio.NumberWith(cell, mark)
		}
		single := err == nil && !twoColumns && (mark == textio.CommaMark || commas < len(cells)) && !strings.ContainsAny(cell, " \t")
		undecided := err != nil && textio.HasTwoReadings(cell)
		if !plain && !single && !undecided && holdsSeveral(cell) {
			err = fmt.Errorf("%s holds several numbers; %w", textio.Quote(cell), textio.ErrMatrix)
		}
		if err != nil {
			return nil, atLine(name, p.lines[i], err)
		}
		values[i] = v
	}
	return values, nil
}

func holdsSeveral(line string) bool {
	values, err := textio.ScanList(strings.ReplaceAll(line, `"`, ""), false)
	return err == nil && len(values) > 1
}
