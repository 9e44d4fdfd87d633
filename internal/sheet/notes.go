package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// remarks is what a reader has to say of a table.
type remarks struct {
	leftOut []omission
	notes   []string
	faults  []error // the first few, so that one run shows many
	more    int
	mayEnd  int // a line above which a note says that the table may end
}

// An omission is a row that is left out.
type omission struct {
	index, line int
	text        string
}

func (t *table) leaveOut(r row) {
	if text := r.label(); !strings.HasPrefix(text, "```") {
		t.leftOut = append(t.leftOut, omission{r.index, r.Line, text})
	}
}

func (t *table) refuse(line int, format string, args ...any) {
	const mostShown = 10
	if len(t.faults) == mostShown {
		t.more++
	} else {
		t.faults = append(t.faults, t.errorAt(line, format, args...))
	}
}

// refuseHeader reports a fault of the columns.
func (t *table) refuseHeader(format string, args ...any) { t.refuse(t.header.Line, format, args...) }

func (t *table) err() error {
	if t.more > 0 {
		return errors.Join(append(t.faults, fmt.Errorf("%s: and %d more", t.name, t.more))...)
	}
	return errors.Join(t.faults...)
}

// errorAt puts the file's name and a line of it before a message.
func (s source) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.name, max(line, 1), fmt.Errorf(format, args...))
}

func (t *table) note(format string, args ...any) {
	if text := textio.Clean(fmt.Sprintf(format, args...)); !slices.Contains(t.notes, text) {
		t.notes = append(t.notes, text)
	}
}

// noteEnd gives the first doubt whether the table goes on at a line. The format takes the file and that line.
func (t *table) noteEnd(line int, format string) {
	if t.mayEnd == 0 {
		t.mayEnd = line
		t.note(format+"; to stop above that line, give %s#%d-%d.", t.name, line, t.place(), max(t.from, 1), line-1)
	}
}

// place names the file, and the sheet or tabular if it has others.
func (t *table) place() string {
	if len(t.parts) > 0 {
		return t.name + "#" + textio.Excerpt(t.Part)
	}
	return t.name
}

// lines is the range that picks the table.
func (t *table) lines() string {
	return fmt.Sprintf("%d-%d", cmp.Or(t.upper.Line, t.header.Line), t.last.Line)
}

// report returns the notes: what was read, what was not, and the doubts.
func (t *table) report(read string, unused ...string) []string {
	return slices.Concat([]string{textio.Clean(read)}, t.leftOutNotes(unused...), t.notes)
}

func (t *table) leftOutNotes(columns ...string) (notes []string) {
	var out, spans []string
	if columns != nil {
		out = append(out, listed("column", columns))
	}
	slices.SortFunc(t.leftOut, func(a, b omission) int { return cmp.Compare(a.index, b.index) })
	for i := 0; i < len(t.leftOut); i++ {
		first := t.leftOut[i]
		for i+1 < len(t.leftOut) && t.leftOut[i+1].index == t.leftOut[i].index+1 {
			i++
		}
		if last := t.leftOut[i]; last.line > first.line {
			spans = append(spans, fmt.Sprintf("lines %d-%d (from %s)", first.line, last.line, textio.Quote(first.text)))
		} else {
			spans = append(spans, fmt.Sprintf("line %d (%s)", first.line, textio.Quote(first.text)))
		}
	}
	if spans != nil {
		out = append(out, someOf(spans))
	}
	if out != nil {
		notes = append(notes, fmt.Sprintf("Left out of %s: %s.", t.name, strings.Join(out, "; ")))
	}
	if t.rival != nil {
		notes = append(notes, fmt.Sprintf("To read the other table, give %s#%s.", t.place(), t.rival.lines()))
	}
	if len(t.parts) > 0 {
		notes = append(notes, textio.Clean(fmt.Sprintf("%s also has %s; to read another, give %[1]s#%[3]s.", t.name, listed("table", t.parts), t.parts[0])))
	}
	if t.Hidden != nil {
		notes = append(notes, fmt.Sprintf("What is hidden in %s was read too: %s.", t.place(), someOf(t.Hidden)))
	}
	return notes
}

// someOf lists things in words, but no more than a line holds.
func someOf(things []string) string {
	const most = 16
	if len(things) > most {
		things = append(things[:most/2:most/2], fmt.Sprintf("%d more", len(things)-most/2))
	}
	if last := len(things) - 1; last > 0 {
		return textio.Clean(strings.Join(things[:last], ", ") + " and " + things[last])
	}
	return textio.Clean(strings.Join(things, ""))
}

// listed gives "the column t" or "the columns t and y".
func listed(noun string, things []string) string {
	if len(things) > 1 {
		noun += "s"
	}
	return "the " + noun + " " + someOf(things)
}
