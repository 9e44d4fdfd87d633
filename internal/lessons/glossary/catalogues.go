package glossary

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"cglab/funcs"
	"cglab/methods"
	"cglab/search"
)

func catalogued() (entries []Entry) {
	for _, r := range append(methods.All(), methods.Rivals()...) {
		entries = append(entries, ofMethod(r))
	}
	for _, s := range search.All() {
		entries = append(entries, ofSearch(s))
	}
	for _, f := range funcs.All() {
		entries = append(entries, ofFunc(f))
	}
	return entries
}

// findCatalogued asks each catalogue, so that a name is spelled here just as in a flag.
func findCatalogued(word string) (entries []Entry) {
	word, _, _ = strings.Cut(word, ":") // as in fr:restart=powell
	if m, err := methods.Find(word); err == nil {
		entries = append(entries, ofMethod(m.Rule()))
	}
	if s, err := search.Find(word); err == nil {
		entries = append(entries, ofSearch(s))
	}
	if f, err := funcs.Find(word); err == nil && !f.Typed() {
		entries = append(entries, ofFunc(f))
	}
	return entries
}

// notation says what the letters in a method's formula stand for.
func notation(formula string) string {
	text := "Here g is the gradient gₖ, and d is the old direction dₖ₋₁."
	letters := strings.FieldsFunc(formula, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) })
	for _, e := range terms() {
		if slices.Contains([]string{"p", "y", "s", "m", "D"}, e.Name) && slices.Contains(letters, e.Name) {
			text += " " + e.Summary()
		}
	}
	return text
}

func ofMethod(r *methods.Rule) Entry {
	text := []string{fmt.Sprintf("`%s` is a method: %s.", r.Name, strings.TrimSuffix(r.Title, ".")), r.About}
	for clause := range strings.SplitSeq(r.Formula, "; ") {
		text = append(text, Indent+clause)
	}
	text = append(text, notation(r.Formula))
	see := []string{"conjugate gradient", "beta", "claim"}
	if r.Family == methods.Rival {
		text[len(text)-1], see = "It is a rival of CG, and has no β. Its direction is "+r.Does+".", []string{"rival", "conjugate gradient", "Hessian"}
	}
	for _, p := range r.Method().Params() {
		if p.Value != 0 {
			text = append(text, describeParam(r.Name, p.Name, p.Value))
		}
	}
	claim := "cglab checks no theorem for it."
	if r.Guarantee() != "" {
		claim = "With the descent ratio r = gₖᵀdₖ/‖gₖ‖², it claims " + r.Guarantee() + "."
	}
	return Entry{
		Name: r.Name, Aliases: append(slices.Clone(r.Aliases), r.Title), Topic: "Methods",
		Text: slices.DeleteFunc(append(text, claim, r.Note), func(paragraph string) bool { return paragraph == "" }),
		See:  see,
	}
}

func ofSearch(s *search.Search) Entry {
	text := []string{fmt.Sprintf("`%s` is a line search that %s.", s.Name, s.Looks), "What it accepts:", Indent + s.Accepts}
	if p, has := s.Param(); has {
		text = append(text, describeParam(s.Name, p.Name, p.Value))
	}
	return Entry{Name: s.Name, Topic: "Line searches", Text: text, See: []string{"line search", "phi", "Wolfe conditions"}}
}

func describeParam(owner, name string, value float64) string {
	if math.IsNaN(value) {
		return fmt.Sprintf("To give it the parameter %s, write `%s:%[1]s=VALUE`.", name, owner)
	}
	return fmt.Sprintf("Its parameter %s is %g, unless you write `%s:%[1]s=VALUE`.", name, value, owner)
}

func ofFunc(f *funcs.Func) Entry {
	collections := funcs.Collections()
	source := collections[slices.IndexFunc(collections, func(c funcs.Collection) bool { return c.Name == f.Collection })]
	summary := fmt.Sprintf("`%s` is a test function.", f.Name)
	if title := cmp.Or(append([]string{f.Title}, f.Aliases...)...); title != "" {
		summary = fmt.Sprintf("`%s` is a test function, also called %s.", f.Name, title)
	}
	text := []string{summary, Indent + "f = " + f.Formula, fmt.Sprintf("It takes %s, where n is the number of variables. Its standard start is %s.", f.Dims, f.StartText())}
	if f.Minimum != "" {
		text = append(text, "Minimum: "+f.Minimum+".")
	}
	return Entry{Name: f.Name, Aliases: f.Aliases, Topic: "Functions", Text: append(text, "It is in the collection “"+source.Title+"”."), See: []string{"func", "minimum"}}
}
