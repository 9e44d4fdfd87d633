package drive

import (
	"testing"

	"cglab/internal/plot/theme"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// Alone is one screen in a window of its own. It records what the screen asks of the others.
type Alone[S setup.Screen] struct {
	*Driver
	Shown    S
	Taken    bool
	Watched  *study.Job
	Compared study.Suite
}

// Open drives one screen, in true colour. The settings are pairs of a name and a value.
func Open[S setup.Screen](t testing.TB, screen func(*setup.Workspace, setup.Host) S, width, height int, settings ...string) *Alone[S] {
	t.Helper()
	return OpenWith(t, screen, ui.Look{Colours: theme.TrueColours, Theme: "dark"}, File(t, settings...), width, height)
}

// OpenWith is Open for any kind of terminal, and any view.
func OpenWith[S setup.Screen](t testing.TB, screen func(*setup.Workspace, setup.Host) S, look ui.Look, file session.File, width, height int) *Alone[S] {
	t.Helper()
	work := &setup.Workspace{View: file.View}
	if err := work.Adopt(file.Setup); err != nil {
		t.Fatal(err)
	}
	a, content := &Alone[S]{}, &headed{}
	window := ui.NewWindow(content, look)
	a.Shown = screen(work, recorder[S]{window, a})
	content.Screen = a.Shown
	a.Driver = New(t, window, work, width, height)
	return a
}

// headed is a screen under a header that holds only its status.
type headed struct{ setup.Screen }

func (h *headed) Draw(f *ui.Frame, body chart.Rect) {
	f.Line(0, 0, h.Status(f.Theme)...)
	h.Screen.Draw(f, body)
}

type recorder[S setup.Screen] struct {
	*ui.Window
	alone *Alone[S]
}

func (r recorder[S]) Take()                                     { r.alone.Taken = true }
func (r recorder[S]) Watch(job *study.Job, _ []methods.Method)  { r.alone.Watched = job }
func (r recorder[S]) Compare(suite study.Suite, _ session.Plan) { r.alone.Compared = suite }
