package tui

import (
	"slices"
	"strconv"

	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// optionActions are the keys that change the methods and how they solve.
func optionActions(w *workspace, h host) []action {
	edit := func(change func(*session.Setup)) func() {
		return func() {
			h.complain(w.change(func(s *session.Setup) error {
				change(s)
				return nil
			}))
		}
	}
	return group("Set up",
		on("m", "m", "choose methods", func() { h.show(newMethodPicker(w, h)) }).as("methods"),
		on("b", "b", "type a β rule", func() { h.show(newRuleEditor(w, h, w.ruleDraft, "")) }).as("own β"),
		on("B", "B", "edit this method's formula", func() { h.show(editMethod(w, h, w.plan.Methods[w.selected()])) }),
		on("s", "s/S", "lower, raise σ", edit(func(s *session.Setup) { s.Sigma = rung(ladder, s.Sigma, -1) })).as("σ"),
		on("S", "", "", edit(func(s *session.Setup) { s.Sigma = rung(ladder, s.Sigma, 1) })),
		on("d", "d/D", "lower, raise δ", edit(func(s *session.Setup) { s.Delta = rung(ladder, s.Delta, -1) })),
		on("D", "", "", edit(func(s *session.Setup) { s.Delta = rung(ladder, s.Delta, 1) })),
		on("o", "o", "edit any setting", func() { h.show(newForm(w, h, "n")) }).as("settings"),
		on("W", "W", "next line search", edit(func(s *session.Setup) { s.Search = cycle(s.Search, 1, search.All()...) })),
		on("r", "r", "Powell restarts on or off", edit(func(s *session.Setup) { s.Restart.Powell = !s.Restart.Powell })),
	)
}

// problemActions are the keys that change the problem.
func problemActions(w *workspace, h host) []action {
	return group("Set up",
		on("f", "f", "choose or type a function", func() { h.show(newFuncPicker(w, h)) }).as("function"),
		on("x", "x", "choose or type a start", func() { h.show(newStartPicker(w, h)) }).as("start"),
		on("n", "n", "edit the dimension", func() { h.show(newForm(w, h, "n")) }),
	)
}

// chip is one setting in the bar under the header. A click edits it.
type chip struct {
	label, value string
	edit         func()
	spare        bool // it gives way first when room is short
}

func problemChips(w *workspace, h host) []chip {
	p := w.plan.Problem
	start := p.Func.StartText()
	if p.X0 != nil {
		start = tuple(p.X0, p.N)
	} else if p.N <= 4 {
		start = tuple(p.Start(), p.N)
	}
	return []chip{
		{label: "f", value: p.Func.Name, edit: func() { h.show(newFuncPicker(w, h)) }},
		{label: "n", value: strconv.Itoa(p.N), edit: func() { h.show(newForm(w, h, "n")) }},
		{label: "x0", value: start, edit: func() { h.show(newStartPicker(w, h)) }},
	}
}

func optionChips(w *workspace, h host) []chip {
	o, usual := w.plan.Options, session.DefaultOptions()
	field := func(label, name, value string, spare bool) chip {
		return chip{label, value, func() { h.show(newForm(w, h, name)) }, spare}
	}
	chips := []chip{
		field("", "search", o.Search.Name, false),
		field("δ", "delta", chart.Number(o.Delta, 6), false),
		field("σ", "sigma", chart.Number(o.Sigma, 6), false),
		field("restart", "restart", o.Restart.String(), o.Restart == usual.Restart),
	}
	if o.Strict {
		chips = append(chips, field("", "strict", "strict", false))
	}
	if o.StopOnAscent {
		chips = append(chips, field("uphill", "on-ascent", "stop", false))
	}
	if o.FirstStep > 0 {
		chips = append(chips, field("α₀", "first-step", num(o.FirstStep), false))
	}
	return append(chips,
		field("tol", "tol", num(o.Tol), o.Tol == usual.Tol),
		field("max-iter", "max-iter", strconv.Itoa(o.MaxIter), true))
}

// drawChips draws the settings in the first row of the body, and returns the rest of it.
// Short of room, it drops the spare ones, and then shortens the longest.
func drawChips(f *frame, body chart.Rect, chips []chip) chart.Rect {
	const gap, least = 2, 9
	row := f.At(body).Row(0)
	widths := make([]int, len(chips))
	excess := 1 - gap - row.W
	for i, c := range chips {
		if c.label != "" {
			chips[i].label += " "
		}
		widths[i] = min(row.W, row.Measure(chips[i].label+c.value))
		excess += widths[i] + gap
	}
	for i := len(chips) - 1; i >= 0 && excess > 0; i-- {
		if chips[i].spare {
			excess -= widths[i] + gap
			chips, widths = slices.Delete(chips, i, i+1), slices.Delete(widths, i, i+1)
		}
	}
	for ; excess > 0 && slices.Max(widths) > least; excess-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	x := 1
	for i, c := range chips {
		place := row.Sub(x, 0, widths[i], 1)
		place.Line(0, 0, f.dim.Says(c.label), f.strong.Says(c.value))
		f.onClick(place.Rect, c.edit)
		x += widths[i] + gap
	}
	return belowChips(body)
}

func belowChips(body chart.Rect) chart.Rect {
	_, rest := body.CutTop(1)
	return rest
}
