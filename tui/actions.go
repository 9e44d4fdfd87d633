package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"cglab/tui/internal/chart"
)

// action is a key binding with what it does. The footer and the help page are made from these.
type action struct {
	key.Binding
	run   func() tea.Cmd
	group string // its heading on the help page
	hint  string // its word in the footer, if it is there
	pin   bool   // it stays in the footer however little room there is
}

// does binds keys, named between spaces, to work that may start a command.
// With no label, the action goes unlisted: a neighbour's label covers it.
func does(keys, label, help string, run func() tea.Cmd) action {
	names := strings.Fields(keys)
	if i := slices.Index(names, "space"); i >= 0 {
		names[i] = " "
	}
	return action{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(label, help)), run: run}
}

// on is does for work that is over at once.
func on(keys, label, help string, run func()) action {
	return does(keys, label, help, func() tea.Cmd {
		run()
		return nil
	})
}

// hinted puts the action in the footer, under its help text.
func (a action) hinted() action { return a.as(a.Help().Desc) }

// as puts the action in the footer, under a shorter word.
func (a action) as(hint string) action {
	a.hint = hint
	return a
}

func (a action) pinned() action {
	a.pin = true
	return a.hinted()
}

// when turns the action off unless the condition holds.
func (a action) when(condition bool) action {
	a.SetEnabled(condition)
	return a
}

func group(name string, list ...action) []action {
	for i := range list {
		list[i].group = name
	}
	return list
}

func match(list []action, pressed tea.KeyMsg) *action {
	for i := range list {
		if key.Matches(pressed, list[i].Binding) {
			return &list[i]
		}
	}
	return nil
}

// drawHints fills a row with as many of the actions' hints as fit. Each can be clicked.
func drawHints(f *frame, row chart.Area, list []action) {
	const gap = 2
	list = slices.DeleteFunc(list, func(a action) bool { return a.hint == "" || !a.Enabled() })
	width := func(a action) int { return row.Measure(a.Help().Key+" "+a.hint) + gap }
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
		end := row.Line(x, 0, f.key.Says(a.Help().Key), f.dim.Says(" "+a.hint))
		f.mouse.clicks = append(f.mouse.clicks, clickTarget{row.Part(x, 0, end-x, 1), func(int, int) tea.Cmd { return a.run() }})
		x = end + gap
	}
}
