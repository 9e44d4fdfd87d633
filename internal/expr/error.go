package expr

import "fmt"

// Error is a mistake in a formula. Pos and End are rune offsets in the source;
// the editor puts a caret under [Pos,End).
type Error struct {
	Pos, End int
	Msg      string
}

// Error returns Msg with the column, counted from 1.
func (e *Error) Error() string {
	return fmt.Sprintf("%s (column %d)", e.Msg, e.Pos+1)
}

// A place is a range of rune offsets in the source.
type place struct{ pos, end int }

// through returns the place from the start of p to the end of last.
func (p place) through(last place) place { return place{p.pos, last.end} }

func (p place) errorf(format string, args ...any) *Error {
	return &Error{Pos: p.pos, End: p.end, Msg: fmt.Sprintf(format, args...)}
}

// fail abandons the parse. As in go/parser, unwinding to one catch keeps the
// grammar free of error plumbing.
func (p place) fail(format string, args ...any) {
	panic(p.errorf(format, args...))
}

// catch, when deferred, turns a fail into an error.
func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// longestQuote is how many characters of a formula a message repeats.
const longestQuote = 48

func shorten(text string) string {
	if runes := []rune(text); len(runes) > longestQuote {
		return string(runes[:longestQuote-1]) + "…"
	}
	return text
}
