package tui

import (
	"slices"
	"strings"

	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// methodPicker builds the entries of the picker in which methods are ticked for the race.
type methodPicker struct {
	work    *workspace
	host    host
	toggled bool // once Space has been used, a bare Enter only closes the picker
}

func newMethodPicker(w *workspace, h host) *picker {
	m := &methodPicker{work: w, host: h}
	p := &picker{host: h, title: "Methods", placeholder: "type a name, dprp:mu=2, or a rule such as g'y/d'y", ticks: true, choices: m.choices}
	return p.open().startAt(w.plan.Methods[w.selected()].Name())
}

func (m *methodPicker) choices(query string) (first, rest []choice) {
	w := m.work
	for _, text := range slices.Backward(w.typedRules) {
		if method, err := methods.Parse(text, "unnamed"); err == nil {
			rest = append(rest, m.entry(method, query))
		}
	}
	for _, rule := range methods.All() {
		rest = append(rest, m.entry(rule.Method(), query))
		for _, racing := range w.plan.Methods {
			if racing.Rule() == rule && racing.Name() != rule.Name {
				rest = append(rest, m.entry(racing, query))
			}
		}
	}
	own := choice{
		name: "your own…", summary: "type a β formula, with optional θ and claimed c", detail: saying("Opens the editor."),
		pick: opening(func() { m.host.show(newRuleEditor(w, m.host, w.ruleDraft, "")) }),
	}
	if query == "" {
		return []choice{own}, rest
	}
	if slices.ContainsFunc(rest, func(c choice) bool { return c.distance(query) >= 0 }) {
		return nil, rest
	}
	method, err := methods.Find(query)
	if err == nil {
		return []choice{m.entry(method, query)}, nil
	}
	if looksTyped(query) {
		w.ruleDraft = query
	}
	own.name, own.summary, own.detail = query, "open it in the editor", faulting(err)
	own.pick = opening(func() { m.host.show(newRuleEditor(w, m.host, query, "")) })
	if typed, typedErr := methods.Parse(query, ""); typedErr == nil {
		own.summary, own.detail, own.pick = "race this rule", describeMethod(typed), func() error { return w.useRule(query, "") }
	} else if looksTyped(query) {
		own.detail = faulting(typedErr)
	}
	return []choice{own}, nil
}

func (m *methodPicker) entry(method methods.Method, query string) choice {
	w, rule := m.work, method.Rule()
	// A built-in method is listed in the set-up by its name, and a typed one by its text.
	spec, list := method.Name(), func(s *session.Setup) *[]string { return &s.Methods }
	if method.Typed() {
		spec, list = method.Source(), func(s *session.Setup) *[]string { return &s.Betas }
	}
	racing := slices.Contains(*list(&w.setup), spec)
	flip := func() error {
		return w.change(func(s *session.Setup) error {
			if specs := list(s); racing {
				*specs = slices.DeleteFunc(*specs, func(other string) bool { return other == spec })
			} else {
				*specs = append(*specs, spec)
			}
			return nil
		})
	}
	return choice{
		name: method.Name(), aliases: append([]string{rule.Title}, rule.Aliases...), summary: rule.Formula,
		ticked: racing, detail: describeMethod(method), edit: func() { m.host.show(editMethod(w, m.host, method)) },
		toggle: func() error {
			m.toggled = true
			return flip()
		},
		pick: func() (err error) {
			if m.toggled && query == "" {
				return nil
			}
			if !racing {
				err = flip()
			}
			if err == nil {
				w.selectSpec(spec)
			}
			return err
		},
	}
}

// editMethod opens a typed rule to revise it, or a copy of a built-in one to start from.
func editMethod(w *workspace, h host, method methods.Method) *editor {
	if method.Typed() {
		return newRuleEditor(w, h, method.Source(), method.Source())
	}
	return newRuleEditor(w, h, "my-"+method.Rule().Name+": "+method.Source(), "")
}

func describeMethod(method methods.Method) func(*frame) [][]chart.Span {
	return func(f *frame) [][]chart.Span {
		rule := method.Rule()
		formula := line(f.accent.Says(rule.Formula), f.dim.Says("   "+rule.Title))
		for _, p := range method.Params() {
			if p.Value != 0 {
				formula = append(formula, f.text.Says("   "+p.Name+" = "+num(p.Value)))
			}
		}
		guarantee := line(f.dim.Says("No descent theorem."))
		if rule.Guarantee() != "" {
			guarantee = line(f.dim.Says("Claims, for r = gᵀd/‖g‖²: "), f.text.Says(rule.Guarantee()))
		}
		return [][]chart.Span{formula, guarantee, line(f.warn.Says(rule.Note)), line(f.faint.Says(notation))}
	}
}

// selectSpec selects the racing method with that name or, if it is typed, that text.
func (w *workspace) selectSpec(spec string) {
	for _, m := range w.plan.Methods {
		if m.Name() == spec || m.Typed() && m.Source() == spec {
			w.view.Select = m.Name()
		}
	}
}

// useRule races and selects a typed rule. It takes the place of the rule old, or of a typed one with its name.
func (w *workspace) useRule(text, old string) error {
	text = strings.TrimSpace(text)
	method, err := methods.Parse(text, "")
	if err != nil {
		return err
	}
	for _, m := range w.plan.Methods {
		if m.Typed() && (m.Name() == method.Name() || m.Source() == text) && old == "" {
			old = m.Source()
		}
	}
	err = w.change(func(s *session.Setup) error {
		if i := slices.Index(s.Betas, old); i >= 0 {
			s.Betas[i] = text
		} else {
			s.Betas = append(s.Betas, text)
		}
		return nil
	})
	if err == nil {
		w.selectSpec(text)
	}
	return err
}
