// Package setup holds the workspace that the screens share, with the bar and the dialogs that change it.
package setup

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/plot"
	"cglab/internal/text/files"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// MaxMethods is how many the explorer can tell apart.
const MaxMethods = len(chart.Markers)

// Workspace is the set-up and view that all screens share. The set-up is always a valid one.
type Workspace struct {
	Setup session.Setup
	Plan  session.Plan
	View  session.View
	Key   Key

	// The window that Explore's map last showed, and of what. Tune lays its starts over it.
	LastWindow plot.Window
	LastMap    MapKey

	// What has been typed stays on offer in the pickers, and is printed on quitting.
	TypedFuncs, TypedRules []string
	TypedSearches          []string // those that are no longer in use
	FuncDraft, RuleDraft   string
	SearchDraft            string
	SuiteTables            map[string]session.TableOptions // how each suite was read

	defined    *funcs.Func // the caller's Go function, if there is one
	modelDraft string      // the model being typed, so that Esc loses nothing
	notes      []string    // on the set-up, which have been shown
	nudged     string      // the parameter that the user has chosen to nudge
}

// Key tells set-ups apart, for the work that depends on them.
type Key struct {
	Problem int // counts the changes of function, data, n or start
	Methods string
	Options session.Options
}

// Adopt switches to a set-up, or leaves everything as it was and says why not.
func (w *Workspace) Adopt(setup session.Setup) error {
	plan, err := setup.Plan()
	if err == nil {
		err = plan.Options.CheckRemembered()
	}
	switch count := len(plan.Methods); {
	case err != nil:
		return err
	case count > MaxMethods:
		return fmt.Errorf("%d methods are more than the explorer's limit of %d; remove some, or use `cglab run` or `cglab compare`", count, MaxMethods)
	case count*plan.Problem.N > session.MaxN:
		return fmt.Errorf("n × methods = %d × %d is more than the explorer's limit of %d; lower n or remove a method", plan.Problem.N, count, session.MaxN)
	}
	old, now := w.Plan.Problem, plan.Problem
	if old.Func == nil || old.Func.Name != now.Func.Name || setup.Data != w.Setup.Data || !setup.Table.Equal(w.Setup.Table) || old.N != now.N || !slices.Equal(old.X0, now.X0) {
		w.Key.Problem++
	}
	notes := setup.Notes(plan)
	files.Warn(slices.DeleteFunc(slices.Clone(notes), func(note string) bool { return slices.Contains(w.notes, note) })...)
	w.notes = notes
	w.shelveSearch(setup.Search)
	// From here on the methods are spelled out, each by its proper name.
	setup.Func, setup.Methods = now.Func.Name, plan.Setup().Methods
	w.Setup, w.Plan, w.defined = setup, plan, cmp.Or(setup.Defined(), w.defined)
	w.Key.Methods, w.Key.Options = strings.Join(slices.Concat(setup.Methods, setup.Betas), "\n"), plan.Options
	if strings.TrimSpace(w.FuncDraft) == setup.Func {
		w.FuncDraft = ""
	}
	if slices.Contains(setup.Betas, strings.TrimSpace(w.RuleDraft)) {
		w.RuleDraft = ""
	}
	if now.Func.Typed() && !setup.IsFit() && !slices.Contains(w.TypedFuncs, setup.Func) {
		w.TypedFuncs = append(w.TypedFuncs, setup.Func)
	}
	for _, rule := range setup.Betas {
		if !slices.Contains(w.TypedRules, rule) {
			w.TypedRules = append(w.TypedRules, rule)
		}
	}
	return nil
}

// change adopts the set-up as edit leaves a copy of it.
func (w *Workspace) change(edit func(*session.Setup) error) error {
	setup := w.Setup
	setup.Methods, setup.Betas = slices.Clone(setup.Methods), slices.Clone(setup.Betas)
	if err := edit(&setup); err != nil {
		return err
	}
	if len(setup.Methods)+len(setup.Betas) == 0 {
		return errors.New("this is the only method; add another before you remove it")
	}
	before := w.Plan.OptionsFor(w.Method())
	err := w.Adopt(setup)
	// The line search comes in when δ or σ changes, so that one sees what was changed.
	if now := w.Plan.OptionsFor(w.Method()); now.Delta != before.Delta || now.Sigma != before.Sigma {
		w.Bring(session.PanelSearch)
	}
	return err
}

// Bring adds a panel to those on show.
func (w *Workspace) Bring(p session.Panel) { w.View.Show(append(w.View.Shown(), p)...) }

// set changes one setting, given as a user types it.
func (w *Workspace) set(name, text string) error {
	return w.change(func(s *session.Setup) error { return s.Set(name, text) })
}

// keepIfNeeded returns the N that keeps a problem's dimension under a new start: 0 if that follows anyway.
func keepIfNeeded(s *session.Setup, old session.Problem) int {
	if p, err := session.NewProblem(old.Func, 0, s.X0); s.N == 0 && err == nil && p.N == old.N {
		return 0
	}
	return old.N
}

// setFunc switches to a function at its standard start. It keeps an n that the user chose, if
// the function allows it, and from one typed formula to the next it keeps the start too.
func (w *Workspace) setFunc(f *funcs.Func) error {
	old := w.Plan.Problem
	err := w.change(func(s *session.Setup) error {
		if _, err := f.New(s.N); err != nil || old.Func.Dims.Step == 0 {
			s.N = 0
		}
		s.Use(f)
		if _, err := session.NewProblem(f, s.N, s.X0); err == nil && f.Typed() && old.Func.Typed() && old.Func.Model() == nil {
			return nil
		}
		return s.Set("x0", "standard")
	})
	if err == nil {
		w.View.Window = [4]float64{}
		if old.Func.Model() != nil && w.View.Shows(session.PanelFit) {
			w.View.Show()
		}
	}
	return err
}

// Keep returns what brings back the set-up and view as they are now.
func (w *Workspace) Keep() (restore func()) {
	setup, view := w.Setup, w.View
	return func() {
		if w.Adopt(setup) == nil {
			w.View = view
		}
	}
}
