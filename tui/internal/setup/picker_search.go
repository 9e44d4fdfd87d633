package setup

import (
	"math"
	"slices"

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
	{search.Stated, "other tests on f and its slope"},
	{search.Zero, "exact: φ′(α) = 0, the bottom of a valley along the line"},
}

func newSearchPicker(w *Workspace, h Host) *ui.Picker {
	current := w.Setup.Search
	entry := func(s *search.Search, group string) ui.Choice {
		return ui.Choice{
			Name: s.Name, Summary: s.Looks, Group: group, Ticked: s.Name == current.Name, Detail: describeSearch(s),
			Pick: func() error { return w.set("search", s.Name) },
		}
	}
	var all []ui.Choice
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
	p := &ui.Picker{Host: h, Title: "Line search", Placeholder: "type a name, with a parameter if you like: armijo:rho=0.5"}
	p.Choices = func(query string) (first, rest []ui.Choice) {
		s, err := search.Find(query)
		switch {
		case query == "":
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
		if p, ok := s.Param(); ok {
			value := p.Name + " = " + ui.Num(p.Value)
			if math.IsNaN(p.Value) {
				value = p.Name + " is not set"
			}
			detail = append(detail, ui.Line(f.Plain.Says(value), f.Dim.Says("; it takes "+p.Range()+". The keys ( and ) lower and raise it.")))
		}
		return detail
	}
}
