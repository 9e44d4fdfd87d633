package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/methods"
)

// MethodNotes warns of each method's name that may not mean what the user thinks.
func (s Setup) MethodNotes() (notes []string) {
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
	return slices.Compact(notes)
}
