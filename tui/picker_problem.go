package tui

import (
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/names"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

func newFuncPicker(w *workspace, h host) *picker {
	entry := func(f *funcs.Func) choice {
		c := choice{
			name: f.Name, aliases: f.Aliases, summary: f.Formula, ticked: f.Name == w.setup.Func,
			pick: func() error { return w.setFunc(f) },
			edit: func() { h.show(newFuncEditor(w, h, f.Formula)) },
			detail: func(fr *frame) [][]chart.Span {
				facts := line(fr.text.Says(f.Dims.String()), fr.dim.Says("   start "), fr.text.Says(f.StartText()))
				if f.Minimum != "" {
					facts = append(facts, fr.dim.Says("   minimum "), fr.text.Says(f.Minimum))
				}
				return [][]chart.Span{line(fr.accent.Says("f = " + f.Formula)), facts}
			},
		}
		if f.Typed() {
			c.summary, c.edit = "your formula", func() { h.show(newFuncEditor(w, h, f.Name)) }
		}
		return c
	}
	var catalogue []choice
	for _, text := range slices.Backward(w.typedFuncs) {
		if f, err := funcs.Parse(text); err == nil {
			catalogue = append(catalogue, entry(f))
		}
	}
	for _, f := range funcs.All() {
		catalogue = append(catalogue, entry(f))
	}
	p := &picker{host: h, title: "Function", placeholder: "type a name, or a formula such as (x-1)^2 + 10y^2"}
	p.choices = func(query string) (first, rest []choice) {
		own := choice{
			name: "your own…", summary: "type a formula, with exact gradients", detail: saying("Opens the editor."),
			pick: opening(func() { h.show(newFuncEditor(w, h, w.funcDraft)) }),
		}
		if query == "" {
			return []choice{own}, slices.Clone(catalogue)
		}
		// A lone letter or two is a name being typed, although it reads as a formula.
		f, err := funcs.Parse(query)
		named := slices.ContainsFunc(catalogue, func(c choice) bool { return c.distance(query) >= 0 && c.summary != "your formula" })
		if looksTyped(query) {
			w.funcDraft = query
		}
		switch {
		case named && (err != nil || len(query) <= 2):
		case err == nil:
			first = []choice{entry(f)}
		default:
			if _, unknown := funcs.Find(query); unknown != nil {
				err = unknown
			}
			own.name, own.summary, own.detail = query, "open it in the editor", faulting(err)
			own.pick = opening(func() { h.show(newFuncEditor(w, h, query)) })
			first = []choice{own}
		}
		return first, slices.Clone(catalogue)
	}
	return p.open().startAt(w.setup.Func)
}

// looksTyped tells a formula, which must not be lost with its picker, from a name.
func looksTyped(query string) bool { return strings.ContainsAny(query, "'*/(‖ᵀ^²") }

func newStartPicker(w *workspace, h host) *picker {
	problem := w.plan.Problem
	use := func(text string) func() error { return func() error { return w.set("x0", text) } }
	how := saying("Numbers repeat to length n, so 3 means (3, …, 3). A click on the map sets the start too.")
	offers := []choice{{name: problem.Func.StartText(), summary: "the standard start", ticked: problem.X0 == nil, pick: use("standard"), detail: how}}
	for _, start := range study.Starts(problem.Func) {
		offers = append(offers, choice{
			name: tuple(start.X0, problem.N), summary: "used in the " + strings.Join(start.Papers, " and ") + " " + names.Plural(len(start.Papers), "paper"),
			ticked: slices.Equal(start.X0, problem.X0), pick: use(session.Setup{X0: start.X0}.Get("x0")), detail: how,
		})
	}
	p := &picker{host: h, title: "Start", placeholder: "type a point such as -1.2, 1 or @FILE, or choose one"}
	p.choices = func(query string) (first, rest []choice) {
		if query == "" {
			return offers, nil
		}
		typed, setup := choice{name: query, summary: "read from this file", pick: use(query), detail: how}, w.setup
		if strings.HasPrefix(query, "@") {
			return []choice{typed}, nil
		}
		if err := setup.Set("x0", query); err != nil {
			typed.summary, typed.detail = "not a point yet", faulting(err)
		} else if setup.X0 != nil {
			typed.name, typed.summary = tuple(setup.X0, problem.N), "as typed"
		}
		return []choice{typed}, slices.Clone(offers)
	}
	return p.open()
}

// newSuitePicker offers the built-in suites and any CSV file, after the given entries.
func newSuitePicker(h host, current string, use func(study.Suite), extra ...choice) *picker {
	find := func(name string) func() error {
		return func() error {
			suite, err := study.FindSuite(name)
			if err == nil {
				use(suite)
			}
			return err
		}
	}
	for _, s := range study.Suites() {
		extra = append(extra, choice{name: s.Name, summary: names.Counted(len(s.Cases), "problem"), detail: saying("These are " + s.About + "."), ticked: s.Name == current, pick: find(s.Name)})
	}
	p := &picker{host: h, title: "Suite", placeholder: "type a name, or the path of a CSV file"}
	p.choices = func(query string) (first, rest []choice) {
		if !slices.ContainsFunc(extra, func(c choice) bool { return c.distance(query) >= 0 }) {
			first = []choice{{name: query, summary: "read this file", detail: saying("It needs the columns func, n and x0."), pick: find(query)}}
		}
		return first, slices.Clone(extra)
	}
	return p.open().startAt(current)
}
