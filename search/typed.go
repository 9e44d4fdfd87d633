package search

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"cglab/internal/formula/rule"
	"cglab/internal/text/textio"
)

// typedClause tells a typed search from a name with a parameter, which may be misspelt.
var typedClause = textio.Pattern(`(?i)\b(accept|param)\b|\bfirst\s*=|[<>≤≥⩽⩾]|\\[lg]e`)

// Parse reads a line search in the language of docs/searches.md. One with no name is called "search1".
func Parse(source string) (*Search, error) {
	s, err := typed(Search{}, source)
	if err != nil {
		return nil, err
	}
	s.Name, s.Accepts, s.byUser = cmp.Or(s.text.Name(), "search1"), strings.Join(s.Reading(), "; "), true
	return s, s.checkTrials()
}

// typed completes an entry from its text. The entry's own params give only their ranges.
func typed(s Search, source string) (*Search, error) {
	text, err := rule.ParseLineSearch(source)
	if err != nil {
		return nil, err
	}
	s.text, s.MaxDelta, s.firstTrial, s.run = text, 1, BySlope, (*Searcher).byText
	names, values := text.Params()
	for i, name := range names {
		if i == len(s.params) {
			s.params = append(s.params, Param{Low: math.Inf(-1), High: math.Inf(1)})
		}
		s.params[i].Name, s.params[i].Value = name, values[i]
	}
	s.values = values
	switch {
	case text.UsesSlope():
		s.Curvature, s.Looks = Stated, byHalves
	case text.HasTests():
		s.Looks = "shortens the step by a fixed factor until it meets the tests"
	default:
		s.Looks = "takes its first trial, whatever f does there"
	}
	return &s, nil
}

// builtIn is typed for the catalogue.
func builtIn(s Search, source string) *Search {
	entry, err := typed(s, source)
	if err != nil {
		panic(err)
	}
	return entry
}

// Typed reports whether the search is given by a text, be it the user's or the catalogue's.
func (s *Search) Typed() bool { return s.text != nil }

// BuiltIn reports whether the search is one of All, perhaps with another parameter.
func (s *Search) BuiltIn() bool { return !s.byUser }

// Unconditional reports whether the search takes its first trial with no test, even along a line that rises.
func (s *Search) Unconditional() bool { return s.text != nil && !s.text.HasTests() }

// Forces reports whether the search takes its last trial even if that fails.
func (s *Search) Forces() bool { return s.text != nil && s.text.LimitsTrials() }

// Source returns a typed search's text with its parameters as they are now, or "".
func (s *Search) Source() string {
	if s.text == nil {
		return ""
	}
	return s.text.Source(s.values)
}

// Spec returns what Find reads as this search: its name or, if it is the user's, its text.
func (s *Search) Spec() string {
	if s.byUser {
		return s.Source()
	}
	return s.Name
}

// Reading returns a typed search's clauses as they were read.
func (s *Search) Reading() []string {
	if s.text == nil {
		return nil
	}
	return s.text.Reading(s.values)
}

// Warning says what in a typed search may not do what was meant, or returns "".
func (s *Search) Warning() string {
	if s.text == nil {
		return ""
	}
	return s.text.Warning()
}

// stateAt gives a typed search what it may know of a trial.
func (t *Task) stateAt(trial sample) rule.State {
	return rule.State{
		Alpha: trial.Alpha, F: trial.F, GD: trial.Slope, FPrev: t.F, PD: t.Slope,
		PP: t.GG, DD: t.DD, K: float64(t.K), N: float64(t.N), Delta: t.Delta, Sigma: t.Sigma,
	}
}

// usualTrials halve a step, and never take one that fails.
func usualTrials(first float64) rule.Trials {
	return rule.Trials{First: first, Rho: 0.5, Most: math.Inf(1)}
}

// checkTrials refuses a first, rho or trials that is out of range on every line.
func (s *Search) checkTrials() error {
	nan := math.NaN() // so that whatever depends on the line passes
	plan := s.text.Plan(usualTrials(1), &rule.State{FPrev: nan, PD: nan, PP: nan, DD: nan, K: nan, N: nan, Delta: nan, Sigma: nan}, s.values)
	switch {
	case plan.First <= 0 || math.IsInf(plan.First, 0):
		return fmt.Errorf("%s: first = %g is out of range; a step must be finite and above 0", s.Name, plan.First)
	case plan.Rho <= 0 || plan.Rho >= 1:
		return fmt.Errorf("%s: rho = %g is out of range; it shortens a trial, so it needs 0 < rho < 1", s.Name, plan.Rho)
	case plan.Most < 1 || plan.Most > math.Floor(plan.Most):
		return fmt.Errorf("%s: trials = %g is out of range; it needs a whole number from 1", s.Name, plan.Most)
	}
	return nil
}

// byText backtracks or, if a test uses the new slope, bisects.
func (w *Searcher) byText() (sample, Outcome) {
	s, state := w.search, w.task.stateAt(w.origin())
	plan := s.text.Plan(usualTrials(w.task.Guess), &state, s.values)
	if w.task.Listed {
		plan.First = w.task.Guess
	}
	if sound := plan.First > 0 && finite(plan.First) && plan.Rho > 0 && plan.Rho < 1 && plan.Most >= 1; !sound {
		return w.note(w.origin()), NoTrial
	}
	w.task.Guess, w.lastTrial = plan.First, int(min(plan.Most, maxSlowTrials+1))
	switch {
	case s.Curvature == Stated:
		return w.bisection()
	case s.text.HasTests():
		return w.backtrackBy(plan.Rho)
	}
	if t := w.try(plan.First); t.usable() {
		return t, Found
	}
	return w.fail(DomainEdge)
}

// judgeText holds a trial to the typed tests: first those without its slope, then those with it.
func (s *Search) judgeText(task *Task, t sample) (decrease Decrease, onSlope bool) {
	state, byChange := task.stateAt(t), s.text.OnlyComparesValues()
	if byChange { // for the reason that Task.armijo gives
		state.F, state.FPrev = t.F-task.F, 0
	}
	onValue, onSlope := s.text.Holds(&state, s.values)
	decrease = Armijo
	if met := onValue && onSlope; !met && byChange && s.bySlope(task, t.F) == Floor {
		state.F = t.Alpha * (task.Slope + t.Slope) / 2 // the change in φ, if it is a parabola
		byValue, bySlope := s.text.Holds(&state, s.values)
		if byValue && (bySlope || !onValue) {
			decrease, onValue, onSlope = Floor, true, bySlope
		}
	}
	if !onValue || !finite(t.F) {
		decrease = TooHigh
	}
	return decrease, onSlope && finite(t.Slope)
}
