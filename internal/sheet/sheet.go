// Package sheet reads users' tables: results, suites, starts and data.
//
// One rule finds the table in a file (table.go). Its columns get their roles from their headings and from the user.
// Every reader returns notes: what it read, what it left out, and any doubt with the flag that settles it.
package sheet

import (
	"fmt"
	"iter"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

// Options is what the user has said of a table.
type Options struct {
	Roles     []string // each is HEADING=ROLE
	Failed    []string // more marks for a failed run, or for a gap in data; "" or "blank" is an empty cell
	Transpose bool
}

// A Query is the options once checked, and what is known beforehand. Its zero value says nothing.
type Query struct {
	Options
	By       string                 // iterations, evals, nf+3ng or seconds; "" for the first that results have
	IsMethod func(name string) bool // knows some methods by name
	IsFunc   func(text string) bool // knows a function's name, or a formula

	given roles
}

// NewQuery checks the options.
func NewQuery(o Options) (Query, error) {
	given, err := parseRoles(o.Roles)
	return Query{Options: o, given: given}, err
}

func (q Query) isFunc(text string) bool { return q.IsFunc != nil && q.IsFunc(text) }

// isMarked reports whether the user has said that such a cell marks a failure.
func (q Query) isMarked(c grid.Cell) bool {
	return slices.ContainsFunc(q.Failed, func(mark string) bool { return matches(c, mark) || c.Kind == grid.Blank && mark == "blank" })
}

// matches compares a cell with a value that the user typed, so that 1.0 is 1.
func matches(c grid.Cell, typed string) bool {
	v, isNumber := textio.PlainNumber(typed)
	return strings.EqualFold(c.Text, textio.Trim(typed)) || isNumber && c.Kind == grid.Number && c.Value == v
}

// A source is a file that has been read, and what is wanted of it.
type source struct {
	name     string // as messages give it
	text     string // "" for a workbook
	cuts     []grid.Cut
	from, to int // the lines
}

// rowsOf gives the rows of a cut on the lines that are wanted.
func (s source) rowsOf(cut grid.Cut) iter.Seq[row] {
	return func(yield func(row) bool) {
		index := 0
		for r := range cut.Rows {
			index++
			if r.Line > s.to || r.Line >= s.from && !yield(row{r, index}) {
				return
			}
		}
	}
}

var rangeForm = textio.Pattern(`^(\d{1,9})(?:[-–:](\d{0,9}))?$`)

// readFile gives a file to a reader, and can be interrupted.
func readFile[T any](path string, limit func([]byte) error, q Query, read func(source, Query) (T, error)) (T, error) {
	return files.Interruptibly(func() (none T, err error) {
		s, err := open(path, limit)
		if err != nil {
			return none, err
		}
		return read(s, q)
	})
}

// open reads a file of any kind. In book.xlsx#Times#5-40 and paper.tex#2, the end picks a part and its lines.
func open(path string, limit func([]byte) error) (source, error) {
	file, picks := path, []string(nil)
	for strings.Contains(file, "#") {
		if _, err := os.Stat(file); err == nil {
			break
		}
		at := strings.LastIndex(file, "#")
		file, picks = file[:at], slices.Insert(picks, 0, file[at+1:])
	}
	s := source{name: textio.Clean(file), to: math.MaxInt}
	data, err := files.ReadBytes(file, limit)
	if err != nil {
		return s, err
	}
	if files.IsArchive(data) {
		s.cuts, err = grid.Workbook(data, files.MaxSize)
	} else if s.text, err = files.Text(file, data); err != nil {
		return s, err
	} else {
		s.cuts, err = grid.Cuts(s.text)
	}
	if err != nil {
		return s, fmt.Errorf("cannot read %s: %w", s.name, err)
	}
	for _, pick := range picks {
		if err := s.pick(pick); err != nil {
			return s, err
		}
	}
	return s, nil
}

func (s *source) pick(what string) error {
	if i := slices.IndexFunc(s.cuts, func(c grid.Cut) bool { return strings.EqualFold(c.Part, what) }); i >= 0 && what != "" {
		s.cuts = s.cuts[i : i+1]
		return nil
	}
	m := rangeForm().FindStringSubmatch(what)
	hasParts := len(s.cuts) > 0 && s.cuts[0].Part != ""
	switch {
	case what == "":
		return nil
	case m == nil || hasParts && m[0] == m[1]:
		return fmt.Errorf("%s has no sheet or tabular %s; leave out the # to see which it has, or give lines, as in #5-40", s.name, textio.Quote(what))
	}
	s.from, _ = strconv.Atoi(m[1])
	if m[0] == m[1] {
		s.to = s.from
	} else if m[2] != "" {
		s.to, _ = strconv.Atoi(m[2])
	}
	if s.from > s.to {
		return fmt.Errorf("the lines %s of %s run backwards; give the first line first", what, s.name)
	}
	return nil
}

// room is how many lines of titles and comments a file at its limit may have besides.
const room = 1000

// limitOf ends a read as soon as the items that are not blank are too many. Any of the separators ends an item.
func limitOf(most int, items, separators string) func([]byte) error {
	var separates [256]bool
	for _, c := range []byte(separators) {
		separates[c] = true
	}
	seen, filled := 0, false
	return func(piece []byte) error {
		for _, c := range piece {
			if separates[c] && filled {
				seen++
			}
			filled = !separates[c] && (filled || c > ' ')
		}
		if seen > most+room {
			return fmt.Errorf("it has more %s than the limit of %d", items, most)
		}
		return nil
	}
}

func rowLimit(most int) func([]byte) error { return limitOf(most, "rows", "\r\n") }
