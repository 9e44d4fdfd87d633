package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sahilm/fuzzy"

	"cglab/internal/text/names"
)

// fit is how well a query names a choice. The smaller is the better.
type fit struct {
	kind    int
	penalty int // within a kind
}

// The kinds of fit, from the best.
const (
	whole       = iota
	byStart     // the query begins a name
	byWord      // or one of its words
	abbreviated // its letters stand in one word, from the first
	byPart
	scattered
	noFit
)

func (c Choice) fit(query string) fit {
	want, best := names.Fold(query), fit{kind: noFit}
	if want == "" {
		return fit{}
	}
	for i, spelling := range append([]string{c.Name}, c.Aliases...) {
		f := fitOf(spelling, want)
		if f.kind < scattered {
			f.penalty = min(i, 1) // the name comes before an alias
		}
		if f.compare(best) < 0 {
			best = f
		}
	}
	return best
}

func (f fit) compare(other fit) int {
	return cmp.Or(cmp.Compare(f.kind, other.kind), cmp.Compare(f.penalty, other.penalty))
}

func fitOf(spelling, want string) fit {
	folded := names.Fold(spelling)
	found := fuzzy.Find(want, []string{folded})
	words := strings.FieldsFunc(strings.ToLower(spelling), func(r rune) bool { return names.Fold(string(r)) == "" })
	switch {
	case folded == want:
		return fit{kind: whole}
	case strings.HasPrefix(folded, want):
		return fit{kind: byStart}
	case slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, want) }):
		return fit{kind: byWord}
	case slices.ContainsFunc(fuzzy.Find(want, words), func(m fuzzy.Match) bool { return m.Str[0] == want[0] }):
		return fit{kind: abbreviated}
	case strings.Contains(folded, want):
		return fit{kind: byPart}
	case len(found) > 0:
		return fit{scattered, -found[0].Score}
	}
	return fit{kind: noFit}
}

// Spelled reports whether the query is one of the choice's names, or an unbroken part of one.
func (c Choice) Spelled(query string) bool {
	return slices.ContainsFunc(append([]string{c.Name}, c.Aliases...), func(s string) bool { return strings.Contains(names.Fold(s), names.Fold(query)) })
}

// Suggested reports whether the query's letters all stand in one of the choice's names, in order.
func (c Choice) Suggested(query string) bool { return c.fit(query).kind != noFit }

// ranked returns the choices that fit a query, the best first.
func ranked(choices []Choice, query string) []Choice {
	type scored struct {
		Choice
		fit
	}
	var list []scored
	for _, c := range choices {
		if f := c.fit(query); f.kind != noFit {
			list = append(list, scored{c, f})
		}
	}
	slices.SortStableFunc(list, func(a, b scored) int { return a.compare(b.fit) })
	best := make([]Choice, len(list))
	for i, s := range list {
		best[i] = s.Choice
	}
	return best
}
