package sheet

import (
	"fmt"
	"slices"
	"strconv"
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

// ReadStart reads a point from a file that holds one row or one column of numbers, under any title, header
// or comment lines. Beside the column may stand others that number or name its rows, or any if it has the role x0.
func ReadStart(path string, q Query) (point []float64, notes []string, err error) {
	found, err := files.Interruptibly(func() (start, error) {
		s, err := open(path, numberLimit())
		if err != nil {
			return start{}, err
		}
		return readStart(s, q)
	})
	return found.point, found.notes, err
}

type start struct {
	point []float64
	notes []string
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

// readStart tries the forms in which people and programs write a point, and then a table.
func readStart(s source, q Query) (start, error) {
	found := findPointLines(s)
	p, err := found.point(s.name)
	namesColumn := slices.ContainsFunc(q.given, func(g *givenRole) bool { return g.parts[0] == startRole })
	if err != nil || namesColumn {
		if column, ok := startInTable(s, q); ok {
			return column, nil
		}
	}
	if err != nil || found.words.leftOut == nil && found.words.parts == nil {
		return start{point: p}, err
	}
	return start{p, found.words.report(fmt.Sprintf("Read a start of %s from %s.", names.Counted(len(p), "number"), found.words.place()))}, nil
}

// startInTable reads a table with one column of numbers, whose others number or name the rows.
func startInTable(s source, q Query) (start, bool) {
	t, bad := dataForm(q).find(s), faults{}
	if t == nil || t.header.Extent() < 2 {
		return start{}, false
	}
	columns := newColumns(t.plainHeadings(), t.hold(t.header.Extent(), &bad), q.given)
	values := pick(columns, func(c *column) bool {
		numbersRows := c.numbersRows() && (c.role == serialRole || slices.Contains([]string{"#1", "i", "j", "k"}, c.name))
		return c.role != ignored && c.has(grid.Cell.IsFigure) && !numbersRows
	})
	if named, _ := single(values, startRole); named != nil && named.given != nil {
		values = []*column{named}
	}
	if len(values) != 1 || bad.shown != nil {
		return start{}, false
	}
	lines := pointLines{lines: make([]int, len(values[0].cells))}
	for _, c := range values[0].cells {
		lines.texts = append(lines.texts, spelled(c))
	}
	p, err := lines.column(s.name)
	read := fmt.Sprintf("Read a start of %s from the column %s of %s.", names.Counted(len(p), "number"), values[0].name, t.place())
	return start{p, t.report(read)}, err == nil
}

// spelled writes a cell so that a number that has one reading keeps it, whatever stands beside it.
func spelled(c grid.Cell) string {
	if c.Kind == grid.Number && c.Spelling == grid.Plain {
		return strconv.FormatFloat(c.Value, 'e', 17, 64)
	}
	return strings.ReplaceAll(c.Text, "\n", " ")
}

// pointLines are the lines of a point's file that hold its numbers.
type pointLines struct {
	texts  []string
	lines  []int
	header string // the last line of words above them
	words  table  // all those lines, for the note
}

// eachLine gives the lines of a text, or the rows of the first sheet that has any.
func (p *pointLines) eachLine(yield func(int, string) bool) {
	at := 0
	for line := range strings.Lines(p.words.text) {
		if at++; !yield(at, line) {
			return
		}
	}
	for _, cut := range p.words.cuts {
		if at > 0 {
			p.words.parts = append(p.words.parts, cut.Part)
			continue
		}
		for r := range cut.Rows {
			texts := make([]string, len(r.Cells))
			for i, c := range r.Cells {
				texts[i] = spelled(c)
			}
			if p.words.Cut, at = cut, r.Line; !yield(at, strings.Join(texts, ";")) {
				return
			}
		}
	}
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
				if len(r.Cells) > 1 && len(r.Filled()) == r.Extent() {
					row = strings.Join(r.Filled(), ";")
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

func findPointLines(s source) pointLines {
	found := pointLines{words: table{source: s}}
	if s.text != "" {
		found.words.cuts = nil
	}
	for at, line := range found.eachLine {
		for _, comment := range []string{"#", "//"} {
			if i := strings.Index(line, comment); i >= 0 && grid.Parse(line[i:]).Kind != grid.Error {
				line = line[:i]
			}
		}
		line = textio.Trim(line)
		content := strings.Trim(line, `,;"' `+"\t")
		switch {
		case at < s.from || at > s.to, content == "" && line != `""`, line[0] == '%', strings.HasPrefix(line, "```"):
		case !found.begun() && isCaption(content) && (found.header == "" || !spoiledNumber().MatchString(content)):
			found.header, found.texts, found.lines = line, nil, nil
			if roleOf(content) != startRole {
				found.words.leftOut = append(found.words.leftOut, omission{at, at, content})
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
	if strings.IndexAny(line, "([") == 0 && grid.IsUnit(strings.Trim(line, "([])")) {
		return true
	}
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
