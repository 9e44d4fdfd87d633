// Package names matches the names that people type against a catalogue.
package names

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Fold reduces a name to what tells it apart: case, spaces, dashes and underscores do not.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Dash, r) || r == '_' || r == '&' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// Index finds the entries of a catalogue by any of their spellings.
type Index[T any] struct {
	kind, hint string
	entries    []T
	first      []string
	folded     map[string]int
}

// NewIndex indexes entries by their spellings, of which the first is the proper name.
// The kind ("function") and the hint, which says where to see all names, word its errors.
func NewIndex[T any](kind, hint string, entries []T, spellings func(T) []string) *Index[T] {
	ix := &Index[T]{kind: kind, hint: hint, entries: entries, folded: map[string]int{}}
	for i, e := range entries {
		all := spellings(e)
		ix.first = append(ix.first, all[0])
		for _, s := range all {
			ix.folded[Fold(s)] = i
		}
	}
	return ix
}

// Find returns the entry called name, or an error that offers the nearest names.
func (ix *Index[T]) Find(name string) (T, error) {
	if i, ok := ix.folded[Fold(name)]; ok {
		return ix.entries[i], nil
	}
	var none T
	if near := ix.Nearest(name); len(near) > 0 {
		return none, fmt.Errorf("unknown %s %.60q; did you mean %s?", ix.kind, name, Or(near)) //nolint:staticcheck // a question
	}
	hint := ix.hint
	if hint == "" {
		hint = "choose " + Or(ix.first)
	}
	return none, fmt.Errorf("unknown %s %.60q; %s", ix.kind, name, hint)
}

// Get returns the entry called name, or else the zero value.
func (ix *Index[T]) Get(name string) (entry T) {
	if i, ok := ix.folded[Fold(name)]; ok {
		return ix.entries[i]
	}
	return entry
}

// Nearest returns up to three proper names that name may be a slip for.
func (ix *Index[T]) Nearest(name string) []string {
	const longest, offered = 64, 3
	want := Fold(name)
	if want == "" || len(want) > longest {
		return nil
	}
	limit := 1 + len(want)/4
	scores := map[int]int{}
	for spelling, i := range ix.folded {
		score := distance(want, spelling)
		if len(want) >= 3 && strings.Contains(spelling, want) {
			score = min(score, limit)
		}
		if old, seen := scores[i]; score <= limit && (!seen || score < old) {
			scores[i] = score
		}
	}
	var near []string
	for score := 0; score <= limit; score++ {
		for i, first := range ix.first {
			if s, ok := scores[i]; ok && s == score {
				near = append(near, first)
			}
		}
	}
	return near[:min(len(near), offered)]
}

// Choose returns the one of choices that name spells.
func Choose[T ~string](kind, name string, choices ...T) (T, error) {
	return NewIndex(kind, "", choices, func(c T) []string { return []string{string(c)} }).Find(name)
}

// Or lists words as "a, b or c".
func Or(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Counted writes a number with its noun, as in "1 run" and "2 runs".
func Counted(n int, noun string) string { return fmt.Sprintf("%d %s", n, Plural(n, noun)) }

// Plural returns the noun as it is written for n of them.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// distance counts the insertions, deletions, changes and swaps of neighbours between a and b.
func distance(a, b string) int {
	var before []int
	above := make([]int, len(b)+1)
	for j := range above {
		above[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row := slices.Clone(above)
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := above[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], before[j-2]+1)
			}
		}
		before, above = above, row
	}
	return above[len(b)]
}
