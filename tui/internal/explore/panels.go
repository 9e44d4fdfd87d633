package explore

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// A panel is one box of the screen. It takes its chart from the scene, and owns the text around it.
// Only about, actions and stop are called before there is a race. To get those that it does not need, a panel embeds plain.
type panel interface {
	about() about
	// sync starts the background work that the panel lacks at that size. It runs after every message while the panel is on show.
	sync(r chart.Rect) tea.Cmd
	// stop cancels that work.
	stop()
	draw(f *ui.Frame, r chart.Rect, focused bool)
	// actions returns the panel's own keys. They work whether it is on show or not.
	actions() []ui.Action
	// explain gives the panel's title, the values of its symbols and the keys that matter. Unless it names another entry, its text is the glossary's "panel NAME".
	explain() ui.Topic
}

// newPanels is the list of panels, in the order of session.Panels. The layout, the keys and the exports follow from it.
func newPanels(e *Screen) []panel {
	p := plain{e}
	return []panel{&mapPanel{plain: p}, progressPanel{p}, descentPanel{p}, &searchPanel{plain: p}, stepPanel{p}, &mapPanel{plain: p, beside: true}, spectrumPanel{p}, fitPanel{p}}
}

// about is what the screen must know of a panel.
type about struct {
	name   session.Panel
	noun   string // what a sentence calls it
	key    string // brings it in and takes it away; it may be empty
	hinted bool   // the footer offers that key

	least  int  // the rows below which it is not worth showing
	weight int  // its share of a column's height
	across bool // it wants the whole width
}

// plain gives a panel the screen, and no work or keys of its own.
type plain struct{ *Screen }

func (plain) sync(chart.Rect) tea.Cmd { return nil }
func (plain) stop()                   {}
func (plain) actions() []ui.Action    { return nil }

// wordy is for a panel with much to read. In focus it is being read, so it wants more rows.
func (e *Screen) wordy(a about) about {
	if a.weight = textWeight; e.work.View.Panel == a.name {
		a.least = 12
	}
	return a
}

func (e *Screen) panel(name session.Panel) panel {
	return e.panels[max(0, slices.IndexFunc(e.panels, func(p panel) bool { return p.about().name == name }))]
}

// classicPanels are the five that one key shows together, and that the focus goes round.
var classicPanels = []session.Panel{session.PanelPath, session.PanelChart, session.PanelDescent, session.PanelSearch, session.PanelInspector}

func (e *Screen) panelActions() (list []ui.Action) {
	view := &e.work.View
	for _, p := range e.panels {
		if a := p.about(); a.key != "" {
			action := ui.On(a.key, a.key, "show or hide the "+a.noun, func() { e.toggle(a.name) })
			if a.hinted {
				action = action.As(a.noun)
			}
			list = append(list, action)
		}
	}
	fill := func() { view.Full = !view.Full }
	return ui.Group("Panels", append(list,
		ui.On("A", "A", "show five panels, or three", e.showAll),
		ui.On("p", "p", "focus on the next panel", e.focusNext),
		ui.On("z enter", "z", "enlarge this panel", fill),
		ui.On("esc", "", "", fill).When(view.Full),
	)...)
}

// toggle brings a panel in, in focus. If it is in focus already, it takes it away.
func (e *Screen) toggle(name session.Panel) {
	view := &e.work.View
	if view.Panel != name {
		e.work.Bring(name)
		view.Panel = name
		return
	}
	view.Show(slices.DeleteFunc(view.Shown(), func(p session.Panel) bool { return p == name })...)
}

func (e *Screen) showAll() {
	view := &e.work.View
	if view.Full = false; slices.Equal(view.Shown(), classicPanels) {
		view.Show()
	} else {
		view.Show(classicPanels...)
	}
}

func (e *Screen) focusNext() {
	view := &e.work.View
	round := slices.DeleteFunc(session.Panels(), func(p session.Panel) bool { return !view.Shows(p) && !slices.Contains(classicPanels, p) })
	view.Panel = ui.Cycle(view.Panel, 1, round...)
}
