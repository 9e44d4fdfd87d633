package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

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

func findPointLines(s source, q Query) *pointLines {
	p := &pointLines{table: &table{form: form{Query: q}, source: s}}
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
	if line = textio.Trim(line); strings.HasPrefix(line, "|") { // a Markdown table
		if line = strings.ReplaceAll(strings.Trim(line, "| "), "|", ";"); strings.Trim(line, "-:; ") == "" {
			return
		}
	}
	content := strings.Trim(line, padding)
	begun := len(p.texts) > 1 || len(p.texts) == 1 && p.texts[0] != `""` // a blank cell may yet stand above a heading
	switch {
	case at < p.from || at > p.to, content == "" && line != `""`, line[0] == '%', strings.HasPrefix(line, "```"):
	case !begun && (p.isCaption(content) || at == 1 && line == ",0"): // as pandas heads a series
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
	isPrinted := strings.HasSuffix(line, ":") || strings.HasPrefix(line, ">> ") || line == "$par" // by Julia, MATLAB or R
	isValue := textio.OpensList(line) || valueForm().MatchString(line) || p.caption != "" && spoiledForm().MatchString(line)
	return (unicode.IsLetter(lead) || isPrinted) && !isValue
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
	if strings.HasPrefix(row, "[1] ") && !strings.HasSuffix(row, "]") { // R numbers each line that it prints
		row = strings.Join(slices.DeleteFunc(strings.Fields(row), func(word string) bool { return word[0] == '[' }), " ")
	}
	if strings.Contains(row, `"`) && !strings.Contains(row, ";") { // quoted cells may hold decimal commas
		for r := range grid.Split(row, ",") {
			if len(r.Cells) > 1 && len(r.Filled()) == r.Extent() {
				row = strings.Join(r.Filled(), ";")
			}
		}
	}
	// Blank columns to the left are padding only if the header has them too. Under one, R and pandas number the row.
	caption := strings.ReplaceAll(p.caption, `"`, "")
	indent := strings.TrimSuffix(caption, strings.TrimLeft(caption, ",;"))
	if row = strings.ReplaceAll(row, `"`, ""); indent == "," && strings.Count(caption, ",") > 1 && len(row) > 1 && slices.Contains([]string{"0,", "1,", "1;"}, row[:2]) {
		indent = row[:2]
	}
	values, _, err := textio.Point(strings.TrimRight(strings.TrimPrefix(row, indent), ",;"))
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

// column reads one number from each line. Where commas may part the numbers of a line, as under x,y, they do.
func (p *pointLines) column() ([]float64, error) {
	c := p.newColumns([]heading{{}})[0]
	c.cells = make([]grid.Cell, len(p.texts))
	for i, text := range p.texts {
		c.cells[i] = grid.Parse(textio.Trim(strings.Trim(text, padding)))
	}
	left, right, _ := strings.Cut(strings.TrimRight(p.caption, ","), ",")
	namesTwo := right != "" && !strings.ContainsAny(strings.TrimSpace(left)+strings.TrimSpace(right), " ,")
	for i, cell := range c.cells {
		if cell.Kind == grid.Number && !strings.ContainsAny(cell.Text, " \t") && (!namesTwo || !strings.Contains(cell.Text, ",")) {
			continue
		}
		if several, _ := textio.ScanList(strings.ReplaceAll(cell.Text, `"`, ""), false); len(several) > 1 {
			return nil, p.errorAt(p.lines[i], "%s holds several numbers; %w", textio.Quote(cell.Text), textio.ErrMatrix)
		}
	}
	return p.coordinates(c, p.lines)
}
