package setup

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/text/textio"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/ui"
)

// NewForm opens the settings at the one with that name.
func NewForm(w *Workspace, h Host, at string) ui.Overlay {
	f := &form{host: h, title: "Settings", read: func() []entry {
		return slices.Concat(
			section("problem", w.problemEntries(h)...),
			section("search", w.searchEntries()...),
			section("run", w.settings("restart", "on-ascent", "tol", "stop", "max-iter")...),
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
	"x0":          {"start x0", "Numbers, repeated to length n; a formula such as i/(n+1); standard; or @FILE."},
	"data":        {"data", "A table (.csv, .xlsx, …) whose columns a typed function reads, as in y[i] for i = 1..rows."},
	"search":      {"line search", "How α is found; W describes each."},
	"delta":       {"δ", "How much decrease a step must give; 0 < δ ≤ σ."},
	"sigma":       {"σ", "How flat the slope must become; δ ≤ σ < 1. Smaller is nearer to exact."},
	"first-trial": {"first trial", "The α that each search tries first: from the last step's curvature, slope or length, or one."},
	"steps":       {"given steps", "The α to try first at k = 0, 1, …, with commas, to replay a worked example."},
	"strict":      {"strict", "Never let the slope vouch for a decrease that f is too coarse to show."},
	"restart":     {"restart", "When to take −g: none, powell, adaptive, every:10, every:n or every:6n; or several, with commas."},
	"on-ascent":   {"if uphill", "Restart with −g, or stop the run as most papers do."},
	"tol":         {"tolerance", "Stop once the gradient is this small."},
	"stop":        {"measured by", "What the tolerance bounds: ‖g‖ (2-norm), every |g_i| (inf-norm), or ‖g‖/(1 + |f|) (relative). himmelblau also stops once f hardly changes."},
	"max-iter":    {"most steps", "The iteration limit."},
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
		start.value = ui.Tuple(problem.X0, problem.N) // too long to edit; it stays unless it is replaced
	default:
		start.value = w.Setup.Get("x0")
	}
	data.unset, data.help = "none", cmp.Or(problem.DataNote(), data.help)
	n.set = w.setN
	start.set, start.isPath = func(text string) error { return w.setStart(h, text) }, namesFile
	data.set, data.isPath = func(path string) error { return w.setData(h, path) }, func(string) bool { return true }
	entries := []entry{n, start, data}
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
	choice.value, choice.help = s.Plain().Name, "Accepts "+s.Accepts+". Looks: "+s.Looks+"."
	trial.help += " For this search, auto is " + string(s.FirstTrial()) + "."
	steps.value, steps.unset = textio.JoinNumbers(w.Setup.Steps(), ","), "none"
	entries := []entry{choice}
	if p, ok := s.Param(); ok {
		param := entry{name: "param " + p.Name, label: p.Name, help: "The search's parameter: " + paramRange(p) + ".", unset: "not used"}
		if !math.IsNaN(p.Value) {
			param.value = textio.Shortest(p.Value)
		}
		param.set = func(text string) error {
			if strings.TrimSpace(text) == "" {
				return w.set("search", s.Plain().Name)
			}
			return w.set("search", s.Plain().Name+":"+p.Name+"="+text)
		}
		entries = append(entries, param)
	}
	return append(entries, w.setting("delta"), w.setting("sigma"), trial, steps, w.setting("strict"))
}

func paramRange(p search.Param) string {
	if p.Whole {
		return fmt.Sprintf("a whole number from %.0f to %.0f", p.Low+1, p.High-1)
	}
	return fmt.Sprintf("%g < %s < %g", p.Low, p.Name, p.High)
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
