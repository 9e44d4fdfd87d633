package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"cglab/tui/internal/chart"
)

// Action is a key binding with what it does. The footer and the help page are made from these.
type Action struct {
	key.Binding
	Run   func() tea.Cmd
	group string // its heading on the help page
	hint  string // its word in the footer, if it is there
	pin   bool   // it stays in the footer however little room there is
}

// Does binds keys, named between spaces, to work that may start a command.
// With no label, the action goes unlisted: a neighbour's label covers it.
func Does(keys, label, help string, run func() tea.Cmd) Action {
	names := strings.Fields(keys)
	if i := slices.Index(names, "space"); i >= 0 {
		names[i] = " "
	}
	return Action{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(label, help)), Run: run}
}

// On is Does for work that is over at once.
func On(keys, label, help string, run func()) Action {
	return Does(keys, label, help, func() tea.Cmd {
		run()
		return nil
	})
}

// Hinted puts the action in the footer, under its help text.
func (a Action) Hinted() Action { return a.As(a.Help().Desc) }

// As puts the action in the footer, under a shorter word.
func (a Action) As(hint string) Action {
	a.hint = hint
	return a
}

// Pinned keeps the action in the footer, however little room there is.
func (a Action) Pinned() Action {
	a.pin = true
	return a.Hinted()
}

// When turns the action off unless the condition holds.
func (a Action) When(condition bool) Action {
	a.SetEnabled(condition)
	return a
}

// Group gives actions their heading on the help page.
func Group(name string, list ...Action) []Action {
	for i := range list {
		list[i].group = name
	}
	return list
}

// Match returns the first of the actions that has the key, or nil.
func Match(list []Action, pressed tea.KeyMsg) *Action {
	for i := range list {
		if key.Matches(pressed, list[i].Binding) {
			return &list[i]
		}
	}
	return nil
}

// Bound returns the action that has a key, named as Does takes it, or nil.
func Bound(list []Action, name string) *Action {
	list = working(list)
	if i := slices.IndexFunc(list, func(a Action) bool { return a.Keys()[0] == name || a.Help().Key == name }); i >= 0 {
		return &list[i]
	}
	return nil
}

// working returns the actions that are on, and whose own key no earlier one has taken.
func working(list []Action) (kept []Action) {
	taken := map[string]bool{}
	for _, a := range list {
		if !a.Enabled() {
			continue
		}
		if !taken[a.Keys()[0]] {
			kept = append(kept, a)
		}
		for _, key := range a.Keys() {
			taken[key] = true
		}
	}
	return kept
}

// drawHints fills a row with as many of the actions' hints as fit. Each can be clicked.
func drawHints(f *Frame, row chart.Area, list []Action) {
	const gap = 2
	list = slices.DeleteFunc(working(list), func(a Action) bool { return a.hint == "" })
	width := func(a Action) int { return row.Measure(a.Help().Key+" "+a.hint) + gap }
	room := row.W - 1 + gap
	for _, a := range list {
		if a.pin {
			room -= width(a)
		}
	}
	x := 1
	for _, a := range list {
		if !a.pin {
			if width(a) > room {
				continue
			}
			room -= width(a)
		}
		end := row.Line(x, 0, f.Key.Says(a.Help().Key), f.Dim.Says(" "+a.hint))
		f.mouse.clicks = append(f.mouse.clicks, clickTarget{row.Part(x, 0, end-x, 1), func(int, int) tea.Cmd { return a.Run() }})
		x = end + gap
	}
}

// Quit is what a key does that ends the program.
func Quit() tea.Cmd { return tea.Quit }
