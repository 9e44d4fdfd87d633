package setup

import (
	"errors"
	"math"
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
	"cglab/search"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// searchKinds heads the searches by what they ask of the slope.
var searchKinds = []struct {
	curvature search.Curvature
	heading   string
}{
	{search.Strong, "strong Wolfe: enough decrease, and |φ′(α)| ≤ σ|φ′(0)|"},
	{search.Weak, "Wolfe: enough decrease, and φ′(α) ≥ σφ′(0)"},
	{search.AnySlope, "tests on the value of f only: σ is not used"},
	{search.Zero, "exact: φ′(α) = 0, the bottom of a valley along the line"},
	{search.Stated, "other tests on f and its slope"},
}

// shelveSearch keeps a typed search on offer when another takes its place, unless only a parameter has changed.
func (w *Workspace) shelveSearch(next *search.Search) {
	clauses := func(s *search.Search) []string {
		return slices.DeleteFunc(s.Reading(), func(clause string) bool { return strings.HasPrefix(clause, "param ") })
	}
	if old := w.Setup.Search; old != nil && !old.BuiltIn() && (old.Name != next.Name || !slices.Equal(clauses(old), clauses(next))) {
		w.TypedSearches = append(w.TypedSearches, old.Spec())
	}
	w.TypedSearches = slices.DeleteFunc(w.TypedSearches, func(text string) bool { return text == next.Spec() })
	if strings.TrimSpace(w.SearchDraft) == next.Spec() {
		w.SearchDraft = ""
	}
}

func searchChoice(w *Workspace, h Host, s *search.Search, group string) ui.Choice {
	c := ui.Choice{
		Name: s.Name, Summary: s.Looks, Group: group, Ticked: s.Spec() == w.Setup.Search.Spec(), Detail: describeSearch(s),
		Pick: func() error { return w.set("search", s.Spec()) },
	}
	switch {
	case !s.BuiltIn():
		c.Summary, c.Edit = s.Accepts, func() { h.Show(newSearchEditor(w, h, s.Source())) }
	case s.Typed():
		c.Edit = func() { h.Show(newSearchEditor(w, h, "my-"+s.Plain().Name+": "+s.Source())) }
	}
	return c
}

// ownSearches offers the editor, and what has been typed in it.
func ownSearches(w *Workspace, h Host) []ui.Choice {
	const group = "typed by you"
	list := []ui.Choice{{
		Name: "your own…", Summary: "type the tests that a step must pass", Detail: ui.Saying("Opens the editor."),
		Pick: ui.Opening(func() { h.Show(newSearchEditor(w, h, w.SearchDraft)) }),
	}}
	if s := w.Setup.Search; !s.BuiltIn() {
		list = append(list, searchChoice(w, h, s, group))
	}
	for _, text := range slices.Backward(w.TypedSearches) {
		if s, err := search.Parse(text); err == nil {
			list = append(list, searchChoice(w, h, s, group))
		}
	}
	return list
}

func newSearchPicker(w *Workspace, h Host) *ui.Picker {
	current := w.Setup.Search
	entry := func(s *search.Search, group string) ui.Choice { return searchChoice(w, h, s, group) }
	all := ownSearches(w, h)
	for _, kind := range searchKinds {
		for _, s := range search.All() {
			if s.Curvature != kind.curvature {
				continue
			}
			all = append(all, entry(s, kind.heading))
			if s == current.Plain() && s.Name != current.Name {
				all = append(all, entry(current, kind.heading))
			}
		}
	}
	p := &ui.Picker{Host: h, Title: "Line search", Placeholder: "type a name, armijo:rho=0.5, or a test such as accept f_{k+1} < f_k"}
	p.Choices = func(query string) (first, rest []ui.Choice) {
		s, err := search.Find(query)
		switch {
		case query == "":
		case strings.HasPrefix(query, "@"):
			first = []ui.Choice{{Name: query, Summary: "read the search from this file", Pick: func() error { return w.set("search", query) }}}
		case err == nil && !s.BuiltIn():
			w.SearchDraft = query
			return []ui.Choice{entry(s, "")}, nil
		case err != nil && (looksTyped(query) || errors.As(err, new(*syntax.Error))):
			w.SearchDraft = query
			edit := ui.Opening(func() { h.Show(newSearchEditor(w, h, query)) })
			return []ui.Choice{{Name: query, Summary: "open it in the editor", Detail: ui.Faulting(err), Pick: edit}}, nil
		case err == nil && !slices.ContainsFunc(all, func(c ui.Choice) bool { return c.Name == s.Name && c.Suggested(query) }):
			first = []ui.Choice{entry(s, "")}
		case !suggests(all, query):
			first = []ui.Choice{{Name: query, Summary: "no line search has this name", Detail: ui.Faulting(err)}}
		}
		return first, all
	}
	return p.Open().StartAt(current.Name)
}

func describeSearch(s *search.Search) func(*ui.Frame) [][]chart.Span {
	return func(f *ui.Frame) [][]chart.Span {
		detail := [][]chart.Span{
			ui.Line(f.Dim.Says("Accepts "), f.Accent.Says(s.Accepts)),
			ui.Line(f.Plain.Says("It "+s.Looks+". "), f.Dim.Says("Its rule for the first trial is "+string(s.FirstTrial())+".")),
		}
		for _, p := range s.Params() {
			value := p.Name + " = " + ui.Num(p.Value)
			if math.IsNaN(p.Value) {
				value = p.Name + " is not set"
			}
			detail = append(detail, ui.Line(f.Plain.Says(value), f.Dim.Says("; it takes "+p.Range()+". The keys ( and ) lower and raise it.")))
		}
		return detail
	}
}
