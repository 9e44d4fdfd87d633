package grid

import (
	"errors"
	"iter"
	"strings"

	"cglab/internal/text/textio"
)

// Split cuts text at a delimiter, a row at a time.
func Split(text, delimiter string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		s := splitter{rest: text, delimiter: delimiter, line: 1}
		for width, apart := 0, false; s.rest != ""; {
			r := s.row(width)
			width, r.Apart, apart = len(r.Cells), apart, r.Extent() == 0
			if !isEmpty(r) && !yield(r) {
				return
			}
		}
	}
}

// A splitter is a lenient CSV reader: unlike encoding/csv it takes padding around quotes, gaps as
// delimiters, and unquoted delimiters inside brackets.
type splitter struct {
	rest      string
	delimiter string
	line      int
	spare     []Cell // one allocation serves many rows
	unpaired  bool   // this line has a bracket that never closes, so brackets guard nothing
}

func (s *splitter) row(width int) Row {
	if len(s.spare) < width {
		s.spare = make([]Cell, max(width, 256))
	}
	r := Row{Line: s.line, Cells: s.spare[:0:width], Indented: s.rest[0] == ' ' || s.rest[0] == '"'}
	s.spare, s.unpaired = s.spare[width:], false
	for {
		s.skipPadding()
		var cell string
		if strings.HasPrefix(s.rest, `"`) {
			var closed bool
			cell, closed = s.quoted()
			if !closed {
				r.Err = errors.New(`a quotation mark (") is not closed`)
			}
		}
		r.Cells = append(r.Cells, Parse(tidyCell(cell+s.bare())))
		if s.rest == "" || s.rest[0] == '\n' {
			s.rest = strings.TrimPrefix(s.rest, "\n")
			s.line++
			return r
		}
		s.rest = s.rest[len(s.delimiter):]
	}
}

func (s *splitter) skipPadding() {
	if s.rest != "" && s.rest[0] > ' ' && s.rest[0] <= '~' {
		return
	}
	s.rest = strings.TrimLeftFunc(s.rest, func(r rune) bool {
		return textio.IsBlank(r) && r != '\n' && (r != '\t' || s.delimiter != "\t")
	})
}

func (s *splitter) quoted() (cell string, closed bool) {
	for end := 1; ; end += 2 {
		i := strings.IndexByte(s.rest[end:], '"')
		if i < 0 {
			return "", false
		}
		end += i
		if strings.HasPrefix(s.rest[end:], `""`) {
			continue
		}
		cell = s.rest[1:end]
		breaks := strings.Count(cell, "\n")
		// A quote that ends in the middle of a cell lines later is a stray one, and would swallow those lines.
		after := strings.TrimLeft(s.rest[end+1:], " ")
		if breaks > 0 && after != "" && after[0] != '\n' && !strings.HasPrefix(after, s.delimiter) {
			return "", false
		}
		s.rest, s.line = s.rest[end+1:], s.line+breaks
		return strings.ReplaceAll(cell, `""`, `"`), true
	}
}

// bare takes the text up to the next delimiter outside brackets.
func (s *splitter) bare() string {
	guards := !s.unpaired && s.delimiter != "\t" && s.delimiter != "|"
	depth, end := 0, 0
	for ; end < len(s.rest) && s.rest[end] != '\n'; end++ {
		switch c := s.rest[end]; {
		case c >= '-' && c <= '9' && c != s.delimiter[0]:
		case guards && (c == '(' || c == '['):
			depth++
		case depth > 0 && (c == ')' || c == ']'):
			depth--
		case depth == 0 && c == s.delimiter[0] && strings.HasPrefix(s.rest[end:], s.delimiter), c == '\t' && s.delimiter == anyGaps:
			return s.take(end)
		}
	}
	if depth > 0 {
		s.unpaired = true
		return s.bare()
	}
	return s.take(end)
}

func (s *splitter) take(n int) string {
	text := s.rest[:n]
	s.rest = s.rest[n:]
	return text
}

func isAlphanumeric(c byte) bool { return textio.IsDigit(c) || c|' ' >= 'a' && c|' ' <= 'z' }

// tidyCell removes padding, a spreadsheet's guards against conversion, and Markdown's emphasis.
func tidyCell(c string) string {
	if c == "" || isAlphanumeric(c[0]) && isAlphanumeric(c[len(c)-1]) {
		return c
	}
	c = textio.Trim(c)
	for _, pair := range [][2]string{{`="`, `"`}, {"**", "**"}, {"`", "`"}, {"'", "'"}, {"“", "”"}} {
		if inner, ok := strings.CutPrefix(c, pair[0]); ok && len(inner) > len(pair[1]) && strings.HasSuffix(inner, pair[1]) {
			inner = strings.TrimSuffix(inner, pair[1])
			if strings.Trim(inner, "*") != "" && !strings.Contains(inner, pair[1]) {
				return textio.Trim(inner)
			}
		}
	}
	return textio.Trim(strings.TrimPrefix(c, "'"))
}
