package setup

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/report/race"
	"cglab/methods"
	"cglab/session"
)

// Selected returns the index of the selected method.
func (w *Workspace) Selected() int { return race.IndexOf(w.Plan.Methods, w.View.Select) }

// Method returns the selected method.
func (w *Workspace) Method() methods.Method { return w.Plan.Methods[w.Selected()] }

func named(name string) func(methods.Method) bool {
	return func(m methods.Method) bool { return m.Name() == name }
}

// SelectNext moves the selection, going round.
func (w *Workspace) SelectNext(by int) {
	count := len(w.Plan.Methods)
	w.View.Select = w.Plan.Methods[(w.Selected()+by+count)%count].Name()
}

// race makes the set-up run just these methods, under these options.
func (w *Workspace) race(list []methods.Method, options session.Options) error {
	return w.change(func(s *session.Setup) error {
		s.Choose(list...)
		s.Options = options
		return nil
	})
}

func (w *Workspace) add(m methods.Method) error {
	return w.race(append(slices.Clone(w.Plan.Methods), m), w.Plan.Options)
}

func (w *Workspace) drop(name string) error {
	return w.race(slices.DeleteFunc(slices.Clone(w.Plan.Methods), named(name)), w.Plan.Options)
}

// Retune puts a variant in the place of the selected method, and adopts the options that go with it.
func (w *Workspace) Retune(variant methods.Method, options session.Options) error {
	list, at := slices.Clone(w.Plan.Methods), w.Selected()
	renamed := variant.Name() != list[at].Name()
	if renamed && slices.ContainsFunc(list, named(variant.Name())) {
		return fmt.Errorf("%s is in the race already; choose another value", variant.Name())
	}
	list[at] = variant
	err := w.race(list, options)
	if err == nil && renamed {
		w.View.Select = variant.Name()
	}
	return err
}

// useRule races and selects a typed rule. It revises the racing rule that from follows, or else a typed one
// with its name or text. If from is not the zero Method, the rule takes over its own settings.
func (w *Workspace) useRule(text string, from methods.Method) error {
	text = strings.TrimSpace(text)
	rule, err := methods.Parse(text, w.freeName())
	if err != nil {
		return err
	}
	list := slices.Clone(w.Plan.Methods)
	at := slices.IndexFunc(list, func(m methods.Method) bool { return m.Typed() && m == from })
	if at < 0 {
		at = slices.IndexFunc(list, func(m methods.Method) bool {
			return m.Typed() && (m.Rule().Name == rule.Name() || m.Rule().Method().Source() == text)
		})
	}
	if at < 0 {
		list, at = append(list, rule.WithSettings(from.Settings())), len(list)
	} else {
		rule, _ = methods.Parse(text, list[at].Rule().Name) // an unnamed rule keeps its name
		revise(list, list[at], rule)
	}
	selected := list[at].Name()
	var distinct []methods.Method
	for _, m := range list {
		if !slices.Contains(distinct, m) {
			distinct = append(distinct, m)
		}
	}
	if err := w.race(distinct, w.Plan.Options); err != nil {
		return err
	}
	w.View.Select = selected
	return nil
}

// revise has every variant of old's rule follow the new one. Each keeps its own settings, and the parameters in which it differed from old.
func revise(list []methods.Method, old, revised methods.Method) {
	for i, m := range list {
		if m.Rule() != old.Rule() {
			continue
		}
		list[i] = revised.WithSettings(m.Settings())
		for _, p := range m.Params() {
			if kept, err := list[i].Set(p.Name, p.Value); err == nil && !slices.Contains(old.Params(), p) {
				list[i] = kept
			}
		}
	}
}

// freeName returns what to call a new typed rule that has no name.
func (w *Workspace) freeName() string {
	for place := len(w.Setup.Betas) + 1; ; place++ {
		name := fmt.Sprint("rule", place)
		if !slices.ContainsFunc(w.Plan.Methods, func(m methods.Method) bool { return m.Rule().Name == name }) {
			return name
		}
	}
}
