package tui

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// form edits the settings in place. A wrong entry gets its reason beside it, and changes nothing.
type form struct {
	work    *workspace
	host    host
	entries []entry
	list    scroller
	input   field
	err     error
}

// entry is one line of the form.
type entry struct {
	name, label, help string
	value             string
	choices           []string // what ← and → go through
	set               func(text string) error
}

func newForm(w *workspace, h host, at string) *form {
	f := &form{work: w, host: h}
	f.load()
	f.focus(max(0, slices.IndexFunc(f.entries, func(e entry) bool { return e.name == at })))
	return f
}

// load reads the entries from the workspace.
func (f *form) load() {
	w, problem := f.work, f.work.plan.Problem
	setting := func(name, label, help string, choices ...string) entry {
		e := entry{name: name, label: label, help: help, choices: choices, set: func(text string) error { return w.set(name, text) }}
		if name != "x0" {
			e.value = w.setup.Get(name)
		}
		return e
	}
	var searches []string
	for _, s := range search.All() {
		searches = append(searches, s.Name)
	}
	f.entries = []entry{
		setting("n", "n", "The number of variables; this function takes "+problem.Func.Dims.String()+"."),
		setting("x0", "start x0", "Numbers, repeated to length n; standard; or @FILE."),
		setting("search", "line search", "Accepts "+w.setup.Search.Accepts+".", searches...),
		setting("delta", "δ", "How much decrease a step must give; 0 < δ ≤ σ."),
		setting("sigma", "σ", "How flat the slope must become; δ ≤ σ < 1. Smaller is nearer to exact."),
		setting("restart", "restart", "none, powell, every:10 or every:n, or several with commas.", "none", "powell", "every:n", "powell,every:n"),
		setting("on-ascent", "if uphill", "Restart with −g, or stop the run as most papers do.", "restart", "stop"),
		setting("strict", "strict", "Never let the slope vouch for a decrease that f is too coarse to show.", "false", "true"),
		setting("tol", "tolerance", "Stop once ‖g‖ is this small."),
		setting("max-iter", "most steps", "The iteration limit."),
		setting("first-step", "first α", "The first α to try at k = 0; 0 lets the search choose."),
	}
	f.entries[0].value = strconv.Itoa(problem.N)
	switch start := &f.entries[1]; {
	case problem.X0 == nil:
		start.value = "standard"
	case len(problem.X0) > 100:
		start.value = tuple(problem.X0, problem.N) // too long to edit; it stays unless it is replaced
	default:
		start.value = w.setup.Get("x0")
	}
	if problem.N > 2 {
		i, j := w.view.Coordinates(problem.N)
		f.entries = append(f.entries, entry{
			name: "slice", label: "map slice", help: "The two coordinates that the map shows.", value: fmt.Sprintf("%d, %d", i+1, j+1), set: w.setSlice,
		})
	}
	for i, m := range w.plan.Methods {
		if !m.Typed() {
			f.entries = append(f.entries, paramEntries(w, i, m)...)
		}
	}
}

func paramEntries(w *workspace, index int, m methods.Method) (entries []entry) {
	for _, p := range m.Params() {
		help := "A parameter of " + m.Rule().Formula + "."
		if p.Name == "gamma" {
			help = "The first direction is −(1 − γ)g; 0 ≤ γ < 1."
		}
		entries = append(entries, entry{
			label: m.Rule().Name + " " + p.Name, help: help, value: fmt.Sprint(p.Value),
			set: func(text string) error {
				selected := w.selected()
				err := w.change(func(s *session.Setup) error {
					s.Methods[index] += ":" + p.Name + "=" + text
					return nil
				})
				w.view.Select = w.plan.Methods[selected].Name()
				return err
			},
		})
	}
	return entries
}

func (w *workspace) setSlice(text string) error {
	view := w.view
	if err := view.Set("slice=" + text); err != nil {
		return err
	}
	if far := max(view.Slice[0], view.Slice[1]); far > w.plan.Problem.N {
		return fmt.Errorf("there is no x%d; n is %d", far, w.plan.Problem.N)
	}
	w.view.Slice, w.view.Window = view.Slice, [4]float64{}
	return nil
}

func (f *form) focus(i int) {
	f.list.cursor = (i + len(f.entries)) % len(f.entries)
	f.input, f.err = newField(f.entries[f.list.cursor].value, true), nil
}

// apply sets the entry in focus, if it has changed, and reports whether all is well.
func (f *form) apply() bool {
	if e := f.entries[f.list.cursor]; f.input.text() != e.value {
		if f.err = e.set(f.input.text()); f.err != nil {
			f.input.fresh = true
			return false
		}
		f.load()
	}
	return true
}

func (f *form) moveTo(i int) {
	if f.apply() {
		f.focus(i)
	}
}

func (f *form) actions() []action {
	at, choices := f.list.cursor, f.entries[f.list.cursor].choices
	turn := func(by int) func() {
		return func() {
			f.input = newField(cycle(f.input.text(), by, choices...), true)
			f.moveTo(at)
		}
	}
	canTurn := choices != nil && f.input.fresh
	return []action{
		on("enter", "enter", "apply and close", func() {
			if f.apply() {
				f.host.show(nil)
			}
		}).hinted(),
		on("down tab", "↑/↓", "apply and move", func() { f.moveTo(at + 1) }).hinted(),
		on("up shift+tab", "", "", func() { f.moveTo(at - 1) }),
		on("right", "←/→", "choices", turn(1)).hinted().when(canTurn),
		on("left", "", "", turn(-1)).when(canTurn),
	}
}

func (f *form) typed(key tea.KeyMsg) {
	if f.input.edit(key) {
		f.err = nil
	}
}

func (f *form) draw(fr *frame, body chart.Rect) {
	const labelWidth, valueWidth = 16, 17
	// It hangs from the bar of settings, and leaves the other panels in sight where it can.
	place := belowChips(body).Part(0, 0, 80, len(f.entries)+2)
	a := fr.dialog(place, place.W, place.H, "Settings")
	from, to := f.list.window(len(f.entries), a.H)
	for i, e := range f.entries[from:to] {
		row := a.Sub(0, i, cursorWidth+labelWidth+valueWidth, 1)
		value := row.Sub(cursorWidth+labelWidth, 0, valueWidth, 1)
		row.Sub(cursorWidth, 0, labelWidth-1, 1).Line(0, 0, fr.dim.Says(e.label))
		fr.onClick(row.Rect, func() { f.moveTo(from + i) })
		if from+i != f.list.cursor {
			value.Line(0, 0, fr.text.Says(e.value))
			continue
		}
		row.Tint(fr.chosen.BG)
		row.Set(0, 0, '▸', fr.key)
		f.input.draw(fr, value, "", nil)
		note := fr.dim.Says(e.help)
		if f.err != nil {
			note = fr.bad.Says("✗ " + f.err.Error())
		}
		side := a.Sub(row.W+2, 0, a.W-row.W-2, a.H)
		side.Paragraph(max(0, min(i, side.H-len(side.Wrap(note)))), note)
	}
	if to < len(f.entries) {
		a.Set(a.W-1, a.H-1, '▾', fr.dim)
	}
}
