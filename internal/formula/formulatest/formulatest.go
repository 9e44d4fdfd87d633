// Package formulatest has the checks that the tests of objectives and of rules share.
package formulatest

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"cglab/internal/formula/syntax"
)

// ReadJSON reads a file of reference values.
func ReadJSON(t *testing.T, path string, into any) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// Near compares relatively, or absolutely below 1.
func Near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

// Identical reports whether a and b have the same bits, or are both NaN.
func Identical(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

// CheckMistake checks that err marks that part of src, and says that among other things.
func CheckMistake(t *testing.T, err error, src, marked, says string) {
	t.Helper()
	var e *syntax.Error
	if !errors.As(err, &e) {
		t.Errorf("%q: error = %v, want one saying %q", syntax.Shorten(src), err, says)
		return
	}
	if got := string([]rune(src)[e.Pos:e.End]); got != marked || !strings.Contains(e.Msg, says) {
		t.Errorf("%q: marks %q and says %q; want %q and %q", syntax.Shorten(src), syntax.Shorten(got), e.Msg, marked, says)
	}
}

// CheckError checks that err lies inside src, and is fit to print.
func CheckError(t *testing.T, src string, err error) {
	t.Helper()
	var e *syntax.Error
	if !errors.As(err, &e) || e.Pos < 0 || e.End < e.Pos || e.End > utf8.RuneCountInString(src) {
		t.Fatalf("%q: error %#v is not inside the source", src, err)
	}
	if e.Msg == "" || strings.Contains(e.Msg, "%!") || strings.ContainsFunc(e.Msg, unicode.IsControl) {
		t.Fatalf("%q: message %q is not fit to print", src, e.Msg)
	}
}

// NearLimits reports whether spelling src out may take it past a limit.
func NearLimits(src string) bool { return len(src) > syntax.MaxDepth }

// CheckNames checks that each word of the editor's rows is a known name, or one of the placeholders.
func CheckNames(t *testing.T, rows []syntax.Name, words syntax.Vocabulary, placeholders ...string) {
	t.Helper()
	for _, row := range rows {
		for _, name := range strings.FieldsFunc(row.Text, func(r rune) bool { return !syntax.IsLetter(r) && !syntax.IsDigit(r) && r != '_' }) {
			if !words.Knows(name) && !syntax.IsFunction(name) && syntax.Constants[name] == 0 && !slices.Contains(placeholders, name) {
				t.Errorf("%q lists the unknown name %s", row.Text, name)
			}
		}
	}
}
