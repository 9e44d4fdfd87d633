// Package sheet reads users' tables: results, suites, starts and data.
//
// Every column and row gets a role, from the user, its heading or its values. A column that gets none, and could
// change the outcome, is refused by name. What was read and what was left out goes into one files.Note.
package sheet

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

// A sheet is a table with its header found.
type sheet struct {
	grid.Cut
	name    string
	above   []grid.Row // titles, and the upper row of a two-row header
	header  grid.Row
	leftOut []string // the first few rows that are not read
	skipped int
	parts   []string // the file's other sheets or tabulars
}

// open returns the ways to cut a file of any kind. In book.xlsx#Times and paper.tex#2, the end picks a part.
func open(path string, mostRows int) ([]grid.Cut, error) {
	file, part := path, ""
	if _, err := os.Stat(path); err != nil && strings.Contains(path, "#") {
		at := strings.LastIndex(path, "#")
		file, part = path[:at], path[at+1:]
	}
	data, err := files.ReadBytes(file, rowLimit(mostRows))
	if err != nil {
		return nil, err
	}
	var cuts []grid.Cut
	if files.IsArchive(data) {
		cuts, err = grid.Workbook(data, files.MaxSize)
	} else {
		text, textErr := files.Text(file, data)
		if textErr != nil {
			return nil, textErr
		}
		cuts, err = grid.Text(text)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", textio.Clean(file), err)
	}
	if part == "" {
		return cuts, nil
	}
	if i := slices.IndexFunc(cuts, func(c grid.Cut) bool { return strings.EqualFold(c.Part, part) }); i >= 0 {
		return cuts[i : i+1], nil
	}
	return nil, fmt.Errorf("%s has no sheet or tabular %s; leave out the # to see which it has", textio.Clean(file), textio.Quote(part))
}

// room is how many lines of titles and comments a file at its limit may have besides.
const room = 1000

// rowLimit ends a read as soon as the lines that are not blank are too many.
func rowLimit(most int) func([]byte) error {
	rows, filled := 0, false
	return func(piece []byte) error {
		for _, c := range piece {
			if c == '\n' && filled {
				rows++
			}
			filled = c != '\n' && (filled || c > ' ')
		}
		if rows > most+room {
			return fmt.Errorf("it has more rows than the limit of %d; split it", most)
		}
		return nil
	}
}

// headerWithin is how many rows are searched for the header.
const headerWithin = 60

// A headerFinder picks the header among a file's first rows, and scores how well it fits. Zero is no fit.
type headerFinder func(rows []grid.Row) (index, score int)

// findSheet takes the cut that gives the best header.
func findSheet(name string, cuts []grid.Cut, find headerFinder) (*sheet, bool) {
	s, best := &sheet{name: name}, 0
	for _, cut := range cuts {
		if best > 1 && cut.ByGaps() && !s.ByGaps() {
			break
		}
		var rows []grid.Row
		for r := range cut.Rows {
			if len(rows) == headerWithin {
				break
			}
			if !isComment(r) {
				rows = append(rows, r)
			}
		}
		if cut.Part != "" && rows != nil {
			s.parts = append(s.parts, cut.Part)
		}
		i, score := find(rows)
		if score > 0 && cut.Part != "" && heads(rows[i], role.isLabel) {
			score += headerWithin // a table of problems outranks a wider summary beside it
		}
		if score > best && (cut.Delimiter != grid.AnyGaps || evenlyCut(rows[i:])) {
			s.Cut, s.above, s.header, best = cut, rows[:i], rows[i], score
		}
	}
	s.parts = slices.DeleteFunc(s.parts, func(part string) bool { return part == s.Part })
	return s, best > 0
}

// evenlyCut reports whether some row is as wide as the first, as the words of a title seldom are.
func evenlyCut(rows []grid.Row) bool {
	return slices.ContainsFunc(rows[1:], func(r grid.Row) bool { return r.Extent() == rows[0].Extent() })
}

// body gives the rows under the header, without comments, the header's repeats on later pages and the notes at the foot.
func (s *sheet) body() iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		var foot []grid.Row // a note, and the rows of one cell after it
		begun, wide := false, len(s.header.Filled()) > 1
		for r := range s.Rows {
			switch {
			case !begun:
				begun = r.Line == s.header.Line && sameCells(r, s.header)
			case isComment(r):
				s.leaveOut(r, r.Cell(0))
			case sameCells(r, s.header), len(s.above) > 0 && sameCells(r, s.above[len(s.above)-1]):
			case wide && r.Err == nil && (r.Cell(0) == "" || r.Cell(1) == "") && len(r.Filled()) == 1 && (foot != nil || isNote(r)):
				foot = append(foot, r)
			default:
				for _, held := range foot {
					if !yield(held) {
						return
					}
				}
				foot = nil
				if !yield(r) {
					return
				}
			}
		}
		for _, r := range foot {
			s.leaveOut(r, r.Filled()[0])
		}
	}
}

// hold returns the body of a table that is to be judged as a whole.
func (s *sheet) hold(width int) (rows []grid.Row, err error) {
	const mostColumns, mostCells = 2000, 50_000_000
	for r := range s.body() {
		if width > mostColumns || len(rows)*width > mostCells {
			return nil, fmt.Errorf("the table is past the limit of %d columns or %d cells; split it", mostColumns, mostCells)
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// plainColumns holds a table with one row of headings, for a guess at what it is. It is nil if the rows do not fit them.
func (s *sheet) plainColumns() []*column {
	width := s.header.Extent()
	rows, err := s.hold(width)
	if err != nil || slices.ContainsFunc(rows, func(r grid.Row) bool { return s.checkWidth(r, width) != nil }) {
		return nil
	}
	return newColumns(s.header.Cells[:width], rows, nil)
}

// isComment spots a # line or a Markdown fence, but leaves alone a column headed # or #iter and a problem #3.
func isComment(r grid.Row) bool {
	rest, ok := strings.CutPrefix(r.Cell(0), "#")
	switch {
	case r.Err != nil:
		return false
	case !ok || isSpreadsheetError(r.Cell(0)):
		return strings.HasPrefix(r.Cell(0), fence)
	case r.Extent() == 1:
		return true
	case rest == "":
		return slices.ContainsFunc(r.Cells, isNumeral)
	}
	return !textio.IsDigit(rest[0]) && (roleOf(rest) == unknown || slices.ContainsFunc(r.Cells, isNumeral))
}

// fence opens and closes a block of code in Markdown.
const fence = "```"

var noteForm = textio.Pattern(`^(?:[*†‡]|(?i:notes?|source|legend|key|exported|generated|printed|page|end of)\b|\S+ (?:means|denotes|indicates|marks) |\S+ ?[:=] \pL+|(?:\S+ +){4,}\pL+\.$)`)

func isNote(r grid.Row) bool {
	text := r.Filled()[0]
	isFormula := strings.ContainsAny(strings.TrimLeft(text, "*"), "^*+") || strings.Contains(text, "=") && strings.ContainsAny(text, "(²")
	return noteForm().MatchString(text) && !isFormula
}

func sameCells(a, b grid.Row) bool {
	return slices.EqualFunc(a.Cells[:a.Extent()], b.Cells[:b.Extent()], strings.EqualFold)
}

// checkWidth refuses a row whose cells cannot be matched to the header's.
func (s *sheet) checkWidth(r grid.Row, width int) error {
	switch {
	case r.Err != nil:
		return r.Err
	case s.ByGaps() && r.Extent() != width:
		return fmt.Errorf("the spaces cut this row into %d cells but the header into %d; part the columns with commas or tabs", r.Extent(), width)
	case r.Extent() > width && s.Delimiter == "":
		return fmt.Errorf("the row has %d cells but the header has %d; give each column a heading", r.Extent(), width)
	case r.Extent() > width:
		return fmt.Errorf("the row has %d cells but the header has %d; put quotes around a cell that holds %q", r.Extent(), width, s.Delimiter)
	}
	return nil
}

const mostNamed = 4

func (s *sheet) leaveOut(r grid.Row, text string) {
	if text == fence {
		return
	}
	s.skipped++
	if len(s.leftOut) < mostNamed {
		s.leftOut = append(s.leftOut, fmt.Sprintf("line %d %s", r.Line, textio.Quote(text)))
	}
}

// tell makes the file's note, from how it was read and from the columns, rows and parts that were not.
func (s *sheet) tell(read []string, unused []string) {
	var out []string
	if unused != nil {
		out = append(out, someOf(unused))
	}
	if s.leftOut != nil {
		out = append(out, few(s.leftOut, s.skipped))
	}
	if len(s.parts) > 0 {
		read[0] += " in " + textio.Excerpt("#"+s.Part)
		out = append(out, fmt.Sprintf("#%s (add one to the file's name to read it)", someOf(s.parts)))
	}
	if out != nil {
		read = append(read, "left out: "+strings.Join(out, "; "))
	}
	files.Note(s.name, textio.Clean(strings.Join(read, "; ")))
}

// few lists the first of so many things.
func few(first []string, count int) string {
	if count == len(first) {
		return strings.Join(first, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(first, ", "), count-len(first))
}

func someOf(things []string) string {
	if len(things) <= 2*mostNamed {
		return few(things, len(things))
	}
	return few(things[:mostNamed], len(things))
}

// atLine puts a file's name and a line of it before err.
func atLine(name string, line int, err error) error {
	return fmt.Errorf("%s:%d: %w", textio.Clean(name), line, err)
}

// explained adds to a cell's fault a cause that its row knows of.
func explained(err error, r grid.Row) error {
	if r.Unsaved {
		return fmt.Errorf("%w (a formula in this row has no saved value; open the workbook in a spreadsheet program, and save it)", err)
	}
	return err
}

// faults gathers a file's bad rows or columns, so that one run shows them all.
type faults struct {
	file  string
	shown []error
	more  int
}

// add ignores a nil error.
func (f *faults) add(line int, err error) {
	const mostShown = 10
	switch {
	case err == nil:
	case len(f.shown) == mostShown:
		f.more++
	default:
		f.shown = append(f.shown, atLine(f.file, line, err))
	}
}

func (f *faults) err() error {
	if f.more > 0 {
		return errors.Join(append(f.shown, fmt.Errorf("%s: and %d more", textio.Clean(f.file), f.more))...)
	}
	return errors.Join(f.shown...)
}
