package setup

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// OptionActions are the keys that change the methods and how they solve.
func OptionActions(w *Workspace, h Host) []ui.Action {
	wolfe := func(name string, by int) func() { return func() { h.Complain(w.nudgeWolfe(name, by)) } }
	param := func(by int) func() { return func() { h.Complain(w.nudgeParam(by)) } }
	clone := func() {
		form, err := newCloneForm(w, h)
		h.Show(form)
		h.Complain(err)
	}
	powell := func() {
		h.Complain(w.change(func(s *session.Setup) error {
			s.Restart.Powell = !s.Restart.Powell
			return nil
		}))
	}
	return slices.Concat(ui.Group("Methods",
		ui.On("m", "m", "choose methods", func() { h.Show(newMethodPicker(w, h)) }).As("methods"),
		ui.On("b", "b", "type a formula for β", func() { h.Show(newRuleEditor(w, h, w.RuleDraft, methods.Method{})) }),
		ui.On("B", "B", "edit this method's formula", func() { h.Show(editMethod(w, h, w.Method())) }),
		ui.On("C", "C", "race it against a changed copy", clone),
	), ui.Group("Settings",
		ui.On("s", "s/S", "lower, raise σ", wolfe("sigma", -1)),
		ui.On("S", "", "", wolfe("sigma", 1)),
		ui.On("d", "d/D", "lower, raise δ", wolfe("delta", -1)),
		ui.On("D", "", "", wolfe("delta", 1)),
		ui.On("(", "( )", "lower, raise a parameter", param(-1)),
		ui.On(")", "", "", param(1)),
		ui.On("P", "P", "choose that parameter", func() { w.nextParam(h) }),
		ui.On("W", "W", "choose the line search", func() { h.Show(newSearchPicker(w, h)) }),
		ui.On("r", "r", "Powell restarts on or off", powell),
		ui.On("o", "o", "edit any setting", func() { h.Show(NewForm(w, h, "n")) }).As("settings"),
	))
}

// ProblemActions are the keys that change the problem.
func ProblemActions(w *Workspace, h Host) []ui.Action {
	return ui.Group("Problem",
		ui.On("f", "f", "choose or type a function", func() { h.Show(newFuncPicker(w, h)) }).As("function"),
		ui.On("x", "x", "choose or type a start", func() { h.Show(newStartPicker(w, h)) }).As("start"),
		ui.On("n", "n", "set the number of variables", func() { h.Show(NewForm(w, h, "n")) }),
	)
}

// Chip is one setting in the bar under the header. A click edits it.
type Chip struct {
	Label, Value string
	Edit         func()
	Word         string // stands for the label where there is room
}

// ProblemChips shows the function, n and the start.
func ProblemChips(w *Workspace, h Host) []Chip {
	p := w.Plan.Problem
	start := p.Func.StartText()
	switch {
	case w.Setup.X0Formula != "" && w.Setup.X0 == nil:
		start = w.Setup.X0Formula
	case p.X0 != nil:
		start = race.Tuple(p.X0, p.N)
	case p.N <= 4:
		start = race.Tuple(p.Start(), p.N)
	}
	chips := []Chip{
		{Label: "f", Word: "function", Value: p.Func.Name, Edit: func() { h.Show(newFuncPicker(w, h)) }},
		{Label: "n", Word: "variables", Value: strconv.Itoa(p.N), Edit: func() { h.Show(NewForm(w, h, "n")) }},
		{Label: "x0", Word: "start", Value: start, Edit: func() { h.Show(newStartPicker(w, h)) }},
	}
	if w.Setup.IsFit() {
		chips[0] = Chip{Label: "fit", Value: p.Func.Name, Edit: func() { h.Show(newFitDialog(w, h)) }}
		chips = slices.Delete(chips, 1, 2)
	}
	if w.Setup.Data != "" {
		chips = slices.Insert(chips, 1, Chip{Label: "data", Value: filepath.Base(w.Setup.Data), Edit: func() { h.Show(NewForm(w, h, "data")) }})
	}
	return chips
}

// OptionChips shows how the methods solve. A setting that is rarely changed appears only once it has been.
func OptionChips(w *Workspace, h Host) []Chip {
	o, usual := w.Plan.Options, session.DefaultOptions()
	chips := []Chip{{Word: "line search", Value: o.Search.Name, Edit: func() { h.Show(newSearchPicker(w, h)) }}}
	add := func(label, name, value string) {
		chips = append(chips, Chip{Label: label, Value: value, Edit: func() { h.Show(NewForm(w, h, name)) }})
	}
	own := w.Plan.OptionsFor(w.Method()) // the keys change these
	add("δ", "delta", plot.Number(own.Delta, 6))
	add("σ", "sigma", plot.Number(own.Sigma, 6))
	if knob, exists := w.param(); exists && !math.IsNaN(knob.Value) && (knob.Name != "gamma" || knob.Value != 0) {
		line := "param " + w.Method().Rule().Name + ":" + KnobLabel(knob.Name)
		if slices.ContainsFunc(o.Search.Params(), func(p search.Param) bool { return p.Name == knob.Name && p.Value == knob.Value }) {
			line, chips[0].Value = "param "+knob.Name, o.Search.Plain().Name
		}
		add(KnobLabel(knob.Name), line, plot.Number(knob.Value, 6))
	}
	if w.Setup.IsFit() && own.Search.Unconditional() && !o.Search.Unconditional() { // lm has no use for any of those
		chips = nil
	}
	if o.Restart != usual.Restart {
		add("restart", "restart", o.Restart.String())
	}
	if o.FirstTrial != usual.FirstTrial {
		add("trial", "first-trial", string(o.FirstTrial))
	}
	if w.Setup.IsFit() {
		usual.Precond, usual.Stop = session.ByStart, session.BestFit
	}
	if o.Precond != usual.Precond {
		add("precond", "precond", w.Setup.Get("precond"))
	}
	if o.Strict {
		add("", "strict", "strict")
	}
	if o.Accelerate {
		add("", "accelerate", "accelerate")
	}
	if o.StopOnAscent {
		add("uphill", "on-ascent", "stop")
	}
	if steps := o.Steps(); len(steps) == 1 {
		add("α₀", "steps", ui.Num(steps[0]))
	} else if len(steps) > 1 {
		add("α", "steps", race.Tuple(steps, len(steps)))
	}
	if o.Tol != usual.Tol {
		add("tol", "tol", ui.Num(o.Tol))
	}
	if o.Stop != usual.Stop {
		add("", "stop", w.Setup.Get("stop"))
	}
	if o.MaxIter != usual.MaxIter {
		add("max-iter", "max-iter", strconv.Itoa(o.MaxIter))
	}
	return chips
}

// DrawChips draws the settings in the first row of the body, and returns the rest of it.
// Short of room, it writes short labels, and then shortens the longest setting.
func DrawChips(f *ui.Frame, body chart.Rect, chips []Chip) chart.Rect {
	const gap, least = 2, 9
	row := f.At(body).Row(0)
	labels, widths := make([]string, len(chips)), make([]int, len(chips))
	measure := func(label func(Chip) string) (excess int) {
		for i, c := range chips {
			labels[i] = strings.TrimLeft(label(c)+" ", " ")
			widths[i] = min(row.W, row.Measure(labels[i]+c.Value))
			excess += widths[i] + gap
		}
		return excess + 1 - gap - row.W
	}
	excess := measure(func(c Chip) string { return cmp.Or(c.Word, c.Label) })
	if excess > 0 {
		excess = measure(func(c Chip) string { return c.Label })
	}
	for ; excess > 0 && slices.Max(widths) > least; excess-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	x := 1
	for i, c := range chips {
		place := row.Sub(x, 0, widths[i], 1)
		place.Line(0, 0, f.Dim.Says(labels[i]), f.Strong.Says(c.Value))
		f.OnClick(place.Rect, c.Edit)
		x += widths[i] + gap
	}
	return BelowChips(body)
}

// BarTopic explains the bar of settings.
func BarTopic(w *Workspace) ui.Topic {
	o, p := w.Plan.OptionsFor(w.Method()), w.Plan.Problem
	return ui.Topic{Title: "The settings", Word: "panel settings", Keys: "f x W d s o", Values: []ui.Value{
		{Symbol: "f", Meaning: "the function to minimise: " + cmp.Or(p.Func.Formula, p.Func.Name)},
		{Symbol: "n", Now: strconv.Itoa(p.N), Meaning: "the number of its variables"},
		{Symbol: o.Search.Name, Meaning: "the line search, which chooses how far each step goes"},
		{Symbol: "δ", Now: ui.Num(o.Delta), Meaning: "f must fall by this share of what its slope promises"},
		{Symbol: "σ", Now: ui.Num(o.Sigma), Meaning: "the slope must flatten to this share; smaller is more exact"},
	}}
}

// BelowChips returns the body without the bar of settings.
func BelowChips(body chart.Rect) chart.Rect {
	_, rest := body.CutTop(1)
	return rest
}
