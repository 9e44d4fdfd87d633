// Package ui holds what every screen is built from: the window, theme, actions, lists, fields and background tasks.
// It knows nothing of conjugate gradients.
package ui

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot/theme"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/terminal"
)

// The smallest window that the screens fit.
const minWidth, minHeight = 60, 18

// Content is what fills a window.
type Content interface {
	Actions() []Action
	// Sync starts whatever work the content now lacks. It runs after every message.
	Sync(body chart.Rect) tea.Cmd
	Draw(f *Frame, body chart.Rect)
}

// Overlay is a picker, form or notice above the screen. While it is open, it gets every key.
type Overlay interface {
	Actions() []Action
	// Typed takes a key, or a paste, that no action did.
	Typed(tea.KeyMsg)
	Draw(f *Frame, body chart.Rect)
}

// Host is what content and overlays may ask of their window.
type Host interface {
	Show(Overlay) // nil closes the one that is open
	Notify(text string)
	Complain(error)
	Read(purpose, path string, read func() (use func() error)) error
}

// Look is how a window is drawn.
type Look struct {
	Colours theme.Colours
	Theme   string // "dark" or "light"; anything else asks the terminal
	ASCII   bool
}

// Window is the Bubble Tea model. It hands keys and clicks to its content or to an overlay, and draws both above a footer.
type Window struct {
	PasteAdvice string // what to say of a paste that no field takes

	content  Content
	overlay  Overlay
	readings []*reading

	notice      string // shown in place of the footer until the next key
	noticeIsBad bool
	notes       []string // shown after it
	faults      []error

	width, height int
	colours       theme.Colours
	dark, ascii   bool
	autoTheme     bool
	theme         *Theme

	canvas chart.Canvas
	mouse  mouseTargets
}

// NewWindow returns a window around some content.
func NewWindow(c Content, look Look) *Window {
	w := &Window{content: c, colours: look.Colours, ascii: look.ASCII, autoTheme: look.Theme != "dark" && look.Theme != "light"}
	w.setDark(look.Theme == "dark" || w.autoTheme && !theme.LightByEnvironment())
	return w
}

// FlipTheme switches between dark and light, whatever the terminal says.
func (w *Window) FlipTheme() {
	w.autoTheme = false
	w.setDark(!w.dark)
}

func (w *Window) setDark(dark bool) { w.dark, w.theme = dark, chart.NewTheme(w.colours, dark, w.ascii) }

func (w *Window) Show(o Overlay) { w.overlay = o }

func (w *Window) Notify(text string) { w.notice, w.noticeIsBad = text, false }

// Note adds to the notice something that the user should know, though it is no fault.
func (w *Window) Note(notes ...string) { w.notes = append(w.notes, notes...) }

func (w *Window) Complain(err error) {
	if err == nil {
		return
	}
	w.notice, w.noticeIsBad = err.Error(), true
	if message, _, hasStack := strings.Cut(w.notice, "\ngoroutine "); hasStack {
		w.notice, w.faults = message+". The details are printed when you quit.", append(w.faults, err)
	}
}

// FollowsTerminal reports whether the theme waits to hear if the terminal is dark or light.
func (w *Window) FollowsTerminal() bool { return w.autoTheme }

// Faults returns the errors that were too long for the footer, such as those with a stack.
func (w *Window) Faults() []error { return w.faults }

func (w *Window) Init() tea.Cmd { return nil }

func (w *Window) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmds []tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		w.width, w.height = msg.Width, msg.Height
	case tea.KeyMsg:
		for _, key := range presses(msg, w.overlay != nil) {
			cmds = append(cmds, w.press(key))
		}
	case terminal.Background:
		if w.autoTheme {
			w.setDark(msg.Dark)
		}
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			w.notice, w.notes = "", nil
		}
		cmds = append(cmds, w.mouse.handle(msg))
	case Continuation:
		cmds = append(cmds, msg())
	}
	if !w.tooSmall() {
		cmds = append(cmds, w.content.Sync(w.body()))
	}
	return w, tea.Batch(append(cmds, w.startReadings()...)...)
}

func (w *Window) press(key tea.KeyMsg) tea.Cmd {
	w.notice, w.notes = "", nil
	if key.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	if a := Match(w.actions(), key); a != nil {
		return a.Run()
	}
	switch {
	case w.overlay != nil:
		w.overlay.Typed(key)
	case key.Paste:
		w.Notify(w.PasteAdvice)
	case key.Alt:
		w.Note("Alt does nothing here. If that was Esc and then a key, press them again, less quickly.")
	}
	return nil
}

// actions returns what the keys do now. The first that has a key takes it.
func (w *Window) actions() []Action {
	if w.overlay != nil {
		return append(w.overlay.Actions(), On("esc", "esc", "close", func() { w.Show(nil) }).Hinted())
	}
	return append(w.readingActions(), w.content.Actions()...)
}

func (w *Window) tooSmall() bool { return w.width < minWidth || w.height < minHeight }

// body is the window without its header and footer.
func (w *Window) body() chart.Rect { return chart.Rect{W: w.width, H: w.height}.Inset(0, 1) }

func (w *Window) View() string {
	w.mouse.clear()
	f := &Frame{Area: w.canvas.Reset(w.width, w.height, w.ascii), Theme: w.theme, mouse: &w.mouse}
	if w.tooSmall() {
		needs := f.Plain.Says(fmt.Sprintf("needs %d×%d", minWidth, minHeight))
		f.Centre((f.H-1)/2, f.Fitting([]chart.Span{f.Accent.Bolder().Says("cglab "), needs}, []chart.Span{needs})...)
		f.Centre((f.H-1)/2+1, f.Dim.Says(fmt.Sprintf("this is %d×%d", w.width, w.height)))
		return w.canvas.String()
	}
	w.content.Draw(f, w.body())
	if w.overlay != nil {
		w.mouse.clear()
		f.OnClick(w.body(), func() { w.Show(nil) })
		w.overlay.Draw(f, w.body())
	}
	w.drawFooter(f)
	return w.canvas.String()
}

func (w *Window) drawFooter(f *Frame) {
	var say []chart.Span
	switch {
	case w.notice != "" && w.noticeIsBad:
		say = Line(f.Bad.Says("✗ " + w.notice + " "))
	case w.notice != "":
		say = Line(f.Good.Says(w.notice + " "))
	case w.notes == nil:
		x := w.drawReading(f)
		drawHints(f, f.Sub(x, f.H-1, f.W-x, 1), w.actions())
		return
	}
	say = append(say, f.Warn.Says(strings.Join(w.notes, "  ")))
	// A long notice grows upwards, over the screen.
	rows := min(len(f.Sub(1, 0, f.W-2, 1).Wrap(say...)), 5)
	f.Sub(0, f.H-rows, f.W, rows).Clear()
	f.Sub(1, f.H-rows, f.W-2, rows).Paragraph(0, say...)
}
