package ui

import (
	"fmt"
	"strings"

	"cglab/internal/plot"
	"cglab/tui/internal/chart"
)

// Line gathers spans, for the lists of wordings.
func Line(spans ...chart.Span) []chart.Span { return spans }

// Num writes a number to three digits.
func Num(v float64) string { return plot.Number(v, 3) }

// Tight writes a count in at most four cells.
func Tight(v float64) string {
	switch {
	case v < 9999.5:
		return fmt.Sprintf("%.0f", v)
	case v < 999.5e3:
		return fmt.Sprintf("%.0fk", v/1e3)
	}
	return plot.Number(v/1e6, 2) + "M"
}

// Cycle returns the choice that is by places on from the current one, going round.
func Cycle[T comparable](current T, by int, choices ...T) T {
	for i, c := range choices {
		if c == current {
			return choices[(i+by+len(choices))%len(choices)]
		}
	}
	return choices[0]
}

// Unbroken gives texts no-break spaces, so that each stays on one line.
func Unbroken(texts ...string) []string {
	for i, text := range texts {
		texts[i] = strings.ReplaceAll(text, " ", "\u00a0")
	}
	return texts
}
