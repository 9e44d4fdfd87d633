package setup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/ui"
)

// methodEntries are the settings' lines for the selected method, under one that selects another.
func (w *Workspace) methodEntries() []entry {
	var racing []string
	for _, m := range w.Plan.Methods {
		racing = append(racing, m.Name())
	}
	which := entry{
		name: "method", label: "selected", value: w.Method().Name(), choices: racing,
		help: "The lines below change only this method. To compare it with a changed copy, press Esc and then C.",
		set: func(text string) error {
			name, err := names.Choose("method in the race", text, racing...)
			if err == nil {
				w.View.Select = name
			}
			return err
		},
	}
	return append([]entry{which}, w.variantEntries(w.Method(), func(m methods.Method) error { return w.Retune(m, w.Plan.Options) })...)
}

// variantEntries are a method's parameters and own settings. Each passes the changed method to use.
func (w *Workspace) variantEntries(m methods.Method, use func(methods.Method) error) (entries []entry) {
	changing := func(change func(text string) (methods.Method, error)) func(string) error {
		return func(text string) error {
			changed, err := change(strings.TrimSpace(text))
			if err != nil {
				return err
			}
			return use(changed)
		}
	}
	for _, p := range m.Params() {
		e := entry{name: "param " + m.Rule().Name + ":" + p.Name, label: p.Name, help: "A parameter of " + m.Rule().Formula + ".", value: textio.Shortest(p.Value)}
		if p.Name == "gamma" {
			e.help = "This shortens the first direction to −(1 − γ)·g₀. It needs 0 ≤ γ < 1."
		}
		e.set = changing(func(text string) (methods.Method, error) { return m.With(p.Name + "=" + text) })
		entries = append(entries, e)
	}
	own := session.OwnSettings(m)
	for _, key := range session.OwnKeys() {
		shared := strings.Replace(key, "c1", "delta", 1)
		e := describe(shared)
		e.name, e.value, e.unset = "own "+key, own[key], "("+w.Setup.Get(shared)+")"
		e.help += " Leave it empty to use the shared setting."
		if e.choices != nil {
			// The set-up's own value would change nothing.
			e.choices = append([]string{""}, slices.DeleteFunc(e.choices, func(c string) bool { return c == w.Setup.Get(shared) })...)
		}
		e.set = changing(func(text string) (methods.Method, error) { return withOwn(m, key, text) })
		entries = append(entries, e)
	}
	return entries
}

// withOwn returns a method with one of its own settings changed or, if the text is empty, dropped.
func withOwn(m methods.Method, key, text string) (_ methods.Method, err error) {
	own := session.OwnSettings(m)
	own[key] = text
	m = m.WithSettings("")
	for key, text := range own {
		if text != "" && err == nil {
			m, err = session.Vary(m, key+"="+text)
		}
	}
	return m, err
}

// clone is a copy of a method that is being changed. It is in the race, and selected, while it differs from all the others.
type clone struct {
	work     *Workspace
	original methods.Method
	copy     methods.Method
	racing   bool
}

func newCloneForm(w *Workspace, h Host) (ui.Overlay, error) {
	if len(w.Plan.Methods) == MaxMethods {
		return nil, fmt.Errorf("the explorer shows at most %d methods; press m and remove one to make room for a copy", MaxMethods)
	}
	c := &clone{work: w, original: w.Method(), copy: w.Method()}
	f := &form{
		host: h, title: "Race " + c.original.Name() + " against a changed copy", check: c.check,
		read: func() []entry { return w.variantEntries(c.copy, c.become) },
	}
	at := "own restart"
	if len(c.copy.Params()) > 1 {
		at = ""
	}
	return f.open(at), nil
}

func (c *clone) become(changed methods.Method) error {
	w := c.work
	// Each change of the set-up reads the typed rules anew, so the copy is found again among them by its name.
	others := slices.DeleteFunc(slices.Clone(w.Plan.Methods), func(m methods.Method) bool { return c.racing && m.Name() == c.copy.Name() })
	differs := !slices.ContainsFunc(others, named(changed.Name()))
	if differs {
		again, err := session.FindMethod(changed.Name(), others[race.IndexOf(others, c.original.Name())].Rule().Method())
		if err != nil {
			return err
		}
		others = append(others, again)
	}
	if err := w.race(others, w.Plan.Options); err != nil {
		return err
	}
	c.copy, c.racing, w.View.Select = changed, differs, changed.Name()
	return nil
}

func (c *clone) check() error {
	if c.racing {
		return nil
	}
	return errors.New("the copy is the same as " + c.copy.Name() + "; change a line, or press Esc")
}
