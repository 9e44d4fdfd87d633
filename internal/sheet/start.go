package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// mostCoordinates is the limit on n.
const mostCoordinates = 10_000_000

// ReadStart reads a point from a file that holds one row or one column of numbers, under any title, header
// or comment lines. Beside the column may stand others that number or name its rows, or any if it has the role x0.
func ReadStart(path string, q Query) (point []float64, notes []string, err error) {
	found, err := readFile(path, numberLimit(), q, readStart)
	return found.point, found.notes, err
}

type start struct {
	point []float64
	notes []string
}

// numberLimit counts between commas and between other separators apart, since a comma may mark decimals.
func numberLimit() func([]byte) error {
	commas, others := limitOf(mostCoordinates, "numbers", ","), limitOf(mostCoordinates, "numbers", "\r\n\t ;")
	return func(piece []byte) error { return cmp.Or(commas(piece), others(piece)) }
}

// readStart tries the forms in which people and programs write a point, and then a table.
func readStart(s source, q Query) (start, error) {
	lines := findPointLines(s)
	p, err := lines.point()
	if err != nil || slices.ContainsFunc(q.given, func(g *givenRole) bool { return g.parts[0] == startRole }) {
		if column, ok := startInTable(s, q); ok {
			return column, nil
		}
	}
	if err != nil || lines.leftOut == nil && lines.parts == nil {
		return start{point: p}, err
	}
	return start{p, lines.report(fmt.Sprintf("Read a start of %s from %s.", names.Counted(len(p), "number"), lines.place()))}, nil
}

// startInTable reads a table with one column of numbers, whose others number or name the rows.
func startInTable(s source, q Query) (start, bool) {
	t := dataForm(q).find(s)
	if t == nil || t.header.Extent() < 2 || textio.OpensList(t.header.label()) {
		return start{}, false
	}
	rows, columns := t.hold(t.plainHeadings(t.header.Extent()))
	values := pick(columns, func(c *column) bool {
		numbersRows := c.numbersRows() && (c.role == serialRole || slices.Contains([]string{"#1", "i", "j", "k"}, c.name))
		return c.role != ignored && c.has(grid.Cell.IsFigure) && !numbersRows
	})
	if named := pick(having(values, startRole), func(c *column) bool { return c.given != nil }); named != nil {
		values = named
	}
	if len(values) != 1 || t.faults != nil {
		return start{}, false
	}
	lines := pointLines{table: t, lines: make([]int, len(rows))}
	for _, c := range values[0].cells {
		lines.texts = append(lines.texts, spelled(c))
	}
	p, err := lines.column()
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
	*table  // for the notes
	texts   []string
	lines   []int
	caption string // the last line of words above them
}

// padding is what a spreadsheet saves around a cell that is alone on its line.
const padding = ",;\"' \t"

func findPointLines(s source) *pointLines {
	p := &pointLines{table: &table{source: s}}
	at := 0
	for line := range strings.Lines(s.text) {
		at++
		p.add(at, line)
	}
	for _, cut := range pick(s.cuts, func(grid.Cut) bool { return s.text == "" }) {
		if p.Rows != nil { // the first sheet that has any rows is read
			p.parts = append(p.parts, cut.Part)
			continue
		}
		for r := range cut.Rows {
			texts := make([]string, len(r.Cells))
			for i, c := range r.Cells {
				texts[i] = spelled(c)
			}
			p.Cut = cut
			p.add(r.Line, strings.Join(texts, ";"))
		}
	}
	return p
}

func (p *pointLines) add(at int, line string) {
	for _, comment := range []string{"#", "//"} {
		if i := strings.Index(line, comment); i >= 0 && grid.Parse(line[i:]).Kind != grid.Error {
			line = line[:i]
		}
	}
	line = textio.Trim(line)
	content := strings.Trim(line, padding)
	begun := len(p.texts) > 1 || len(p.texts) == 1 && p.texts[0] != `""` // a blank cell may yet stand above a heading
	switch {
	case at < p.from || at > p.to, content == "" && line != `""`, line[0] == '%', strings.HasPrefix(line, "```"):
	case !begun && p.isCaption(content):
		p.caption, p.texts, p.lines = line, nil, nil
		if roleOf(content) != startRole {
			p.leftOut = append(p.leftOut, omission{at, at, content})
		}
	default:
		p.texts, p.lines = append(p.texts, line), append(p.lines, at)
	}
}

// These spot a bad number that begins with a letter, and so could pass for a title.
var (
	valueForm   = textio.Pattern(`^(?:(?:\pL+\.)?[a-z]{2,5}\d*\((?:[\d.+\-*/^ ]|pi)+\)|(?:e|pi|π) ?[\^*/]|[lO][.\d]*\.\d|(?i:nan?|n/a|inf(?:inity)?|null|none|pi|π)(?:$|[,;\s]))`)
	spoiledForm = textio.Pattern(`^\pL+ (?:-\d|\d+\.)\S*$`) // "about -1.2", under a header
)

func (p *pointLines) isCaption(line string) bool {
	if strings.IndexAny(line, "([") == 0 && grid.IsUnit(strings.Trim(line, "([])")) {
		return true
	}
	lead, _ := utf8.DecodeRuneInString(line)
	isValue := textio.OpensList(line) || valueForm().MatchString(line) || p.caption != "" && spoiledForm().MatchString(line)
	return unicode.IsLetter(lead) && !isValue
}

func (p *pointLines) point() ([]float64, error) {
	if len(p.texts) == 0 {
		return nil, fmt.Errorf("%s: there is no row or column of numbers alone; write one number on each line", p.name)
	}
	// The lines of a long row that was wrapped end in commas, but for the last.
	isWrapped := strings.HasSuffix(p.texts[0], ",") && !strings.HasSuffix(p.texts[len(p.texts)-1], ",")
	if len(p.texts) > 1 && !textio.OpensList(p.texts[0]) && !isWrapped {
		return p.column()
	}
	row := strings.Join(p.texts, " ")
	if strings.Contains(row, `"`) && !strings.Contains(row, ";") { // quoted cells may hold decimal commas
		for r := range grid.Split(row, ",") {
			if len(r.Cells) > 1 && len(r.Filled()) == r.Extent() {
				row = strings.Join(r.Filled(), ";")
			}
		}
	}
	// Blank columns to the left are padding only if the header has them too.
	indent := strings.TrimSuffix(p.caption, strings.TrimLeft(p.caption, ",;"))
	values, _, err := textio.Point(strings.TrimRight(strings.TrimPrefix(strings.ReplaceAll(row, `"`, ""), indent), ",;"))
	if err == nil && p.isBracketedMatrix() {
		err = textio.ErrMatrix
	}
	if err != nil {
		return nil, p.errorAt(p.lines[0], "%w", err)
	}
	return values, nil
}

// isBracketedMatrix spots MATLAB's matrix: in brackets, with equally many numbers on each line.
func (p *pointLines) isBracketedMatrix() bool {
	var widths []int
	for _, text := range p.texts {
		text = text[strings.LastIndexByte(text, '[')+1:]
		if strings.HasSuffix(text, ",") {
			return false
		}
		if n := len(strings.FieldsFunc(text, func(r rune) bool { return r == ']' || textio.IsListSeparator(r) })); n > 0 {
			widths = append(widths, n)
		}
	}
	return len(widths) > 1 && widths[0] > 1 && slices.Min(widths) == slices.Max(widths)
}

func (p *pointLines) column() ([]float64, error) {
	cells := make([]string, len(p.texts))
	for i, text := range p.texts {
		cells[i] = textio.Trim(strings.Trim(text, padding))
	}
	mark, commas := textio.PointMark, count(cells, func(cell string) bool { return strings.Contains(cell, ",") })
	if commas > 0 {
		mark = textio.MarkShownBy(cells)
	}
	commasMayPart := namesTwoColumns(p.caption) || mark != textio.CommaMark && commas == len(cells)
	values := make([]float64, len(cells))
	for i, cell := range cells {
		var plain bool
		if values[i], plain = textio.PlainNumber(cell); plain && mark != textio.CommaMark {
			continue
		}
		v, err := textio.NumberWith(cell, mark)
		mayBeSeveral := err != nil && !textio.HasTwoReadings(cell) || err == nil && (commasMayPart || strings.ContainsAny(cell, " \t"))
		if several, _ := textio.ScanList(strings.ReplaceAll(cell, `"`, ""), false); mayBeSeveral && len(several) > 1 {
			err = fmt.Errorf("%s holds several numbers; %w", textio.Quote(cell), textio.ErrMatrix)
		}
		if values[i] = v; err != nil {
			return nil, p.errorAt(p.lines[i], "%w", err)
		}
	}
	return values, nil
}
