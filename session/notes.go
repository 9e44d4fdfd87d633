package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/methods"
)

// Notes warns of each method's name, and of a typed search, that may not mean what the user thinks.
func (s Setup) Notes() (notes []string) {
	chosen, _ := s.findMethods()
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
		notes = append(notes, s.overruledBy(m)...)
	}
	if warning := s.Search.Warning(); warning != "" {
		notes = append(notes, s.Search.Name+": "+warning)
	}
	return slices.Compact(notes)
}

// overruledBy tells of each setting that the user has changed, but a rival replaces with the one that it comes with.
func (s Setup) overruledBy(m methods.Method) (notes []string) {
	given, _ := ownOf(m)
	for i, kept := range brought(m).shown {
		key := ownSettings[i].key
		if kept == "" || given.shown[i] != "" {
			continue
		}
		if asked := s.Get(key); asked != kept && asked != DefaultSetup().Get(key) {
			notes = append(notes, fmt.Sprintf("%s keeps its own %s = %s. To change that, write %[1]s:%[2]s=%[4]s.", m.Name(), key, kept, strings.ReplaceAll(asked, ",", "+")))
		}
	}
	return notes
}
