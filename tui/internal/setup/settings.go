package setup

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/report/race"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/tui/internal/ui"
)

// NewForm opens the settings at the one with that name.
func NewForm(w *Workspace, h Host, at string) ui.Overlay {
	f := &form{host: h, title: "Settings", read: func() []entry {
		return slices.Concat(
			section("problem", w.problemEntries(h)...),
			section("search", w.searchEntries()...),
			section("run", w.settings("restart", "precond", "on-ascent", "tol", "stop", "max-iter")...),
			section("method", w.methodEntries()...))
	}}
	return f.open(at)
}

func section(name string, entries ...entry) []entry {
	for i := range entries {
		entries[i].section = name
	}
	return entries
}

// wordings holds each setting's label and help.
var wordings = map[string][2]string{
	"n":           {"n", "The number of variables."},
	"x0":          {"start x0", "The starting point. Give numbers, which repeat to fill it, a formula such as i/(n+1), the word standard, or @FILE."},
	"data":        {"data", "A table (.csv, .xlsx, …) that your function can read: its column y is y[i], for i = 1..rows."},
	"fit":         {"model", "The equation to fit to the data. Its names that are no columns are the parameters."},
	"role":        {"roles", "What a column or row of the data holds, as in Mean=problem or y=decimal-comma. Put ; between several."},
	"failed":      {"gap marks", "What stands in the data for a missing value, such as -999. Put ; between several."},
	"transpose":   {"transpose", "Read the data's rows as its columns."},
	"search":      {"line search", "How the length of each step is chosen. The key W describes each search."},
	"delta":       {"δ", "How far f must fall for a step to be accepted. It needs 0 < δ ≤ σ."},
	"sigma":       {"σ", "How flat the line must be where a step ends. A smaller σ is more exact. It needs δ ≤ σ < 1."},
	"first-trial": {"first trial", "The search guesses its first α from the last step's curvature, slope or length; one tries α = 1."},
	"steps":       {"given steps", "The α to try first in steps 0, 1, and so on, with commas. Use it to repeat an example from a book."},
	"accelerate":  {"accelerate", "If true, each step goes on to where the slopes predict the lowest point, as in Andrei's methods."},
	"strict":      {"strict", "If true, the fall of f is always judged by its values, even where rounding hides it."},
	"restart":     {"restart", "When to forget the last direction and go along −g: none, powell, adaptive, every:10, every:n or every:6n; or several, with commas."},
	"precond":     {"precondition", "Rescales the variables: none, jacobi (by the curvature at the start), start (by its size), numbers, or a formula in i and n."},
	"on-ascent":   {"if uphill", "If a direction points uphill, restart along −g, or stop the run as most papers do."},
	"tol":         {"tolerance", "A run stops when the gradient is this small."},
	"stop":        {"measured by", "What is compared with the tolerance: ‖g‖ (2-norm), every |g_i| (inf-norm), or ‖g‖/(1 + |f|) (relative). himmelblau also stops once f hardly changes."},
	"max-iter":    {"most steps", "The largest number of steps that a run may take."},
}

// describe returns a setting's line, without its value.
func describe(name string) entry {
	fields := session.Fields()
	field := fields[slices.IndexFunc(fields, func(f session.Field) bool { return f.Name == name })]
	e := entry{name: name, label: wordings[name][0], help: wordings[name][1], choices: field.Choices()}
	if field.Switch {
		e.choices = []string{"false", "true"}
	}
	return e
}

func (w *Workspace) setting(name string) entry {
	e := describe(name)
	e.set = func(text string) error { return w.set(name, text) }
	if name != "x0" { // it may have millions of numbers
		e.value = w.Setup.Get(name)
	}
	return e
}

func (w *Workspace) settings(names ...string) (entries []entry) {
	for _, name := range names {
		entries = append(entries, w.setting(name))
	}
	return entries
}

func (w *Workspace) problemEntries(h Host) []entry {
	problem := w.Plan.Problem
	n, start, data := w.setting("n"), w.setting("x0"), w.setting("data")
	n.value, n.help = strconv.Itoa(problem.N), "The number of variables; this function takes "+problem.Func.Dims.String()+"."
	switch {
	case problem.X0 == nil:
		start.value = "standard"
	case len(problem.X0) > 100 && problem.StartFormula() == "":
		start.value = race.Tuple(problem.X0, problem.N) // too long to edit; it stays unless it is replaced
	default:
		start.value = w.Setup.Get("x0")
	}
	data.unset, data.help = "none", cmp.Or(problem.DataNote(), data.help)
	n.set = w.setN
	start.set, start.isPath = func(text string) error { return w.setStart(h, text) }, namesFile
	data.set, data.isPath = func(path string) error { return w.setData(h, path) }, func(string) bool { return true }
	entries := []entry{n, start, data}
	if w.Setup.IsFit() {
		entries[0] = w.setting("fit")
	}
	if w.Setup.Data != "" {
		entries = append(entries, w.settings("role", "failed", "transpose")...)
	}
	if problem.N > 2 {
		i, j := w.View.Coordinates(problem.N)
		entries = append(entries, entry{
			name: "slice", label: "map slice", help: "The two coordinates that the map shows.", value: fmt.Sprintf("%d, %d", i+1, j+1), set: w.setSlice,
		})
	}
	return entries
}

func (w *Workspace) searchEntries() []entry {
	s := w.Setup.Search
	choice, trial, steps := w.setting("search"), w.setting("first-trial"), w.setting("steps")
	choice.value, choice.help = s.Plain().Name, "It "+s.Looks+". It accepts "+s.Accepts+"."
	trial.help += " Here, auto means " + string(s.FirstTrial()) + "."
	steps.value, steps.unset = textio.JoinNumbers(w.Setup.Steps(), ","), "none"
	entries := []entry{choice}
	entries[0].set = func(text string) error {
		if text == s.Name { // a typed search is not found by its name
			return nil
		}
		return w.set("search", text)
	}
	for _, p := range s.Params() {
		param := entry{name: "param " + p.Name, label: p.Name, help: "The search's parameter: " + p.Range() + ".", unset: "not used"}
		if !math.IsNaN(p.Value) {
			param.value = textio.Shortest(p.Value)
		}
		param.set = func(text string) error { return w.setSearchParam(p.Name, text) }
		entries = append(entries, param)
	}
	return append(entries, w.setting("delta"), w.setting("sigma"), trial, steps, w.setting("strict"), w.setting("accelerate"))
}

// setSearchParam sets one of the search's parameters. No text brings back a built-in search's default.
func (w *Workspace) setSearchParam(name, text string) error {
	s := w.Setup.Search
	if strings.TrimSpace(text) == "" {
		return w.set("search", s.Plain().Spec())
	}
	value, err := textio.Number(text)
	if err == nil {
		s, err = s.Set(name, value)
	}
	if err != nil {
		return err
	}
	return w.set("search", s.Spec())
}

func (w *Workspace) setSlice(text string) error {
	view := w.View
	if err := view.Set("slice=" + text); err != nil {
		return err
	}
	if far := max(view.Slice[0], view.Slice[1]); far > w.Plan.Problem.N {
		return fmt.Errorf("there is no x%d; n is %d", far, w.Plan.Problem.N)
	}
	w.View.Slice, w.View.Window = view.Slice, [4]float64{}
	return nil
}
