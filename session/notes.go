package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
)

// Notes says, in sentences, how the set-up's files were read, and what in it may not mean what the user thinks.
// plan is what Plan returned, even with an error. Nothing is said of the settings that the caller goes on to sweep.
func (s Setup) Notes(plan Plan, swept ...string) []string {
	notes := append([]string{s.fileNote, funcs.Namesake(s.Func)}, s.tableNotes()...)
	if problem := plan.Problem; problem.Func != nil {
		notes = slices.Concat(notes, []string{problem.Func.Warning(problem.N)}, s.methodNotes(plan.Methods, swept), s.searchNotes())
	}
	return slices.Compact(slices.DeleteFunc(notes, func(note string) bool { return note == "" }))
}

// tableNotes says how the data and a start's file were read: what was left out, and any doubt.
func (s Setup) tableNotes() (notes []string) {
	if s.data, _ = s.loadedData(); s.data != nil {
		notes = slices.Clone(s.data.Notes)
		if _, use, _ := s.findFunc(s.Func); use != nil {
			notes = append(notes, use.notes...)
		}
	}
	if s.startFile() != "" {
		notes = append(notes, s.x0Notes...)
	}
	return notes
}

func (s Setup) methodNotes(chosen []methods.Method, swept []string) (notes []string) {
	for i, spec := range s.methodSpecs() {
		name, _, _ := strings.Cut(spec, ":")
		builtIn, err := methods.Find(name)
		switch {
		case err != nil || i >= len(chosen):
		case chosen[i].Typed():
			notes = append(notes, fmt.Sprintf("%s runs your typed rule %s, and not the built-in %s. To run both, give your rule another name.",
				spec, chosen[i].Rule().Name, builtIn.Rule().Name))
		case names.Fold(name) == names.Fold("cg_descent"):
			notes = append(notes, fmt.Sprintf("%s runs hz, which is Hager and Zhang's formula under cglab's own line search. It is not their program CG_DESCENT, whose counts will differ.", name))
		}
	}
	for _, m := range chosen {
		given, _ := ownOf(m)
		for i, kept := range brought(m).shown {
			key := ownSettings[i].key
			if kept == "" || given.shown[i] != "" || slices.Contains(swept, key) {
				continue
			}
			if asked := s.Get(key); asked != kept && asked != DefaultSetup().Get(key) {
				notes = append(notes, fmt.Sprintf("%s keeps its own %s = %s. To change that, write %[1]s:%[2]s=VALUE.", m.Name(), key, kept))
			}
		}
	}
	return notes
}

func (s Setup) searchNotes() (notes []string) {
	if s.Search == nil {
		return nil
	}
	if warning := s.Search.Warning(); warning != "" {
		notes = append(notes, s.Search.Name+": "+warning)
	}
	if builtIn, err := search.Find(s.Search.Name); err == nil && !s.Search.BuiltIn() {
		notes = append(notes, fmt.Sprintf("%s is your typed search, and not the built-in %s. Give it another name, so that the results cannot be mistaken.", s.Search.Name, builtIn.Name))
	}
	return notes
}
