package ui

import "cglab/tui/internal/chart"

// A Topic is something on the screen that can be explained, such as a panel.
type Topic struct {
	Title  string     // as the screen calls it
	Word   string     // its entry in the glossary
	Values []Value    // its symbols, as they stand now
	Keys   string     // those that matter there, between spaces
	Where  chart.Rect // its place on the screen, if it has one
}

// A Value is a symbol with what it is now, and a few words on what it stands for.
type Value struct{ Symbol, Now, Meaning string }
