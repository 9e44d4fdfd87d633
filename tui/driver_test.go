package tui

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"cglab/session"
)

// driver plays the part of Bubble Tea's loop, but finishes all background work after each message.
type driver struct {
	t    testing.TB
	m    *model
	quit bool
}

// open starts an explorer of that size. The settings are pairs of a name and a value.
func open(t testing.TB, width, height int, settings ...string) *driver {
	t.Helper()
	file := session.File{Setup: session.DefaultSetup(), View: session.DefaultView()}
	for pair := range slices.Chunk(settings, 2) {
		if err := file.Setup.Set(pair[0], pair[1]); err != nil {
			t.Fatal(err)
		}
	}
	return openConfig(t, Config{File: file}, trueColours, width, height)
}

func openConfig(t testing.TB, config Config, c colours, width, height int) *driver {
	t.Helper()
	m, err := newModel(config, c)
	if err != nil {
		t.Fatal(err)
	}
	d := &driver{t: t, m: m}
	d.m.View()
	return d.resize(width, height)
}

func (d *driver) send(msg tea.Msg) *driver {
	for queue := []tea.Msg{msg}; len(queue) > 0; queue = queue[1:] {
		switch msg := queue[0].(type) {
		case nil:
		case tea.QuitMsg:
			d.quit = true
		case tea.BatchMsg:
			for _, cmd := range msg {
				queue = append(queue, cmd())
			}
		default:
			if _, cmd := d.m.Update(msg); cmd != nil {
				queue = append(queue, cmd())
			}
		}
	}
	d.m.View() // it records where the mouse can click
	return d
}

func (d *driver) resize(width, height int) *driver {
	return d.send(tea.WindowSizeMsg{Width: width, Height: height})
}

// keyNamed returns the key that Bubble Tea calls name, or else the text as typed in one burst.
func keyNamed(name string) tea.KeyMsg {
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if key := (tea.KeyMsg{Type: kind}); kind != tea.KeyRunes && key.String() == name {
			return key
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

func (d *driver) press(keys ...string) *driver {
	for _, name := range keys {
		d.send(keyNamed(name))
	}
	return d
}

func (d *driver) paste(text string) *driver {
	return d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}

func (d *driver) mouse(action tea.MouseAction, button tea.MouseButton, x, y int) *driver {
	return d.send(tea.MouseMsg{X: x, Y: y, Action: action, Button: button})
}

func (d *driver) click(x, y int) *driver {
	return d.mouse(tea.MouseActionPress, tea.MouseButtonLeft, x, y).mouse(tea.MouseActionRelease, tea.MouseButtonNone, x, y)
}

// find returns the cell at which text first stands.
func (d *driver) find(text string) (x, y int) {
	d.t.Helper()
	for y, line := range strings.Split(d.screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	d.t.Fatalf("the screen lacks %q:\n%s", text, d.screen())
	return 0, 0
}

func (d *driver) screen() string { return ansi.Strip(d.m.View()) }

func (d *driver) sees(texts ...string) *driver {
	d.t.Helper()
	for _, text := range texts {
		d.find(text)
	}
	return d
}

func (d *driver) lacks(text string) *driver {
	d.t.Helper()
	if strings.Contains(d.screen(), text) {
		d.t.Fatalf("the screen shows %q:\n%s", text, d.screen())
	}
	return d
}

// has checks a setting, as its flag would give it.
func (d *driver) has(name, want string) *driver {
	d.t.Helper()
	if got := d.m.work.setup.Get(name); got != want {
		d.t.Fatalf("%s = %q, want %q:\n%s", name, got, want, d.screen())
	}
	return d
}
