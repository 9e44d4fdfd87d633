package syntax

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Error is a mistake in a formula. Pos and End are rune offsets in the source;
// the editor puts a caret under [Pos,End).
type Error struct {
	Pos, End int
	Msg      string
	// Line and Column say where Pos is, counted from 1. They are 0 for a source of one line.
	Line, Column int
}

// Error returns Msg with its place.
func (e *Error) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("%s (line %d, column %d)", e.Msg, e.Line, e.Column)
	}
	return fmt.Sprintf("%s (column %d)", e.Msg, e.Pos+1)
}

// A Place is a range of rune offsets in the source.
type Place struct{ Pos, End int }

// Through returns the place that spans p and last.
func (p Place) Through(last Place) Place { return Place{min(p.Pos, last.Pos), max(p.End, last.End)} }

// Errorf returns a mistake at p.
func (p Place) Errorf(format string, args ...any) *Error {
	return &Error{Pos: p.Pos, End: p.End, Msg: fmt.Sprintf(format, args...)}
}

// Fail abandons the parse. As in go/parser, unwinding to one catch keeps the
// grammar free of error plumbing.
func (p Place) Fail(format string, args ...any) {
	panic(p.Errorf(format, args...))
}

// Catch, when deferred, turns a Fail into an error, with its place in src.
func Catch(err *error, src string) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
	if e, ok := errors.AsType[*Error](*err); ok && strings.Contains(strings.TrimRight(src, "\r\n"), "\n") {
		before := string([]rune(src)[:e.Pos])
		e.Line = 1 + strings.Count(before, "\n")
		e.Column = 1 + utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])
	}
}

// longestQuote is how many characters of a formula a message repeats.
const longestQuote = 48

// Shorten cuts a text to what a message has room for.
func Shorten(text string) string {
	if runes := []rune(text); len(runes) > longestQuote {
		return string(runes[:longestQuote-1]) + "…"
	}
	return text
}
