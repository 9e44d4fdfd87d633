package setup

import (
	"cmp"
	"slices"
	"strings"

	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// methodPicker builds the entries of the picker in which methods are ticked for the race.
type methodPicker struct {
	work    *Workspace
	host    Host
	toggled bool // once Space has been used, a bare Enter only closes the picker
}

func newMethodPicker(w *Workspace, h Host) *ui.Picker {
	m := &methodPicker{work: w, host: h}
	p := &ui.Picker{Host: h, Title: "Methods", Placeholder: "type a name, fr:restart=powell, or a rule such as g'y/d'y", Ticks: true, Choices: m.choices}
	return p.Open().StartAt(w.Method().Name())
}

// textbook is the methods that a first course teaches, in its order. They head the list.
var textbook = []string{"sd", "fr", "prp", "prp+", "hs", "dy", "cd", "ls"}

// inTeachingOrder returns the textbook's rules, then the others by family, and then CG's rivals.
func inTeachingOrder() []*methods.Rule {
	place := func(r *methods.Rule) int {
		if i := slices.Index(textbook, r.Name); i >= 0 {
			return i
		}
		return len(textbook) + slices.Index(methods.Families(), r.Family)
	}
	rules := slices.SortedStableFunc(slices.Values(methods.All()), func(a, b *methods.Rule) int { return place(a) - place(b) })
	return append(rules, methods.Rivals()...)
}

// familyHeadings name what is left of each family once the textbook's rules are taken out.
var familyHeadings = map[methods.Family]string{
	methods.Classical: "other formulas for β",
	methods.Hybrid:    "hybrids: β is chosen from two formulas",
	methods.ThreeTerm: "three-term methods: the direction has a third part",
	methods.Spectral:  "spectral methods: the gradient is scaled",
	methods.Rival:     "rivals: methods that are not CG",
}

func groupOf(rule *methods.Rule) string {
	if rule.Family != "" && slices.Contains(textbook, rule.Name) { // a typed rule may borrow a name, but has no family
		return "steepest descent, and the classical CG methods"
	}
	return cmp.Or(familyHeadings[rule.Family], string(rule.Family))
}

// catalogue lists the typed rules, and then the built-in ones. A variant that is racing follows its rule.
func (m *methodPicker) catalogue(query string) (list []ui.Choice) {
	w := m.work
	for _, racing := range w.Plan.Methods {
		if racing.Typed() {
			list = append(list, m.entry(racing, query))
		}
	}
	for _, text := range slices.Backward(w.TypedRules) {
		if method, err := methods.Parse(text, "unnamed"); err == nil && !slices.Contains(w.Setup.Betas, text) {
			list = append(list, m.entry(method, query))
		}
	}
	for _, rule := range inTeachingOrder() {
		list = append(list, m.entry(rule.Method(), query))
		for _, racing := range w.Plan.Methods {
			if racing.Rule() == rule && racing.Name() != rule.Name {
				list = append(list, m.entry(racing, query))
			}
		}
	}
	return list
}

func (m *methodPicker) choices(query string) (first, rest []ui.Choice) {
	w, rest := m.work, m.catalogue(query)
	edit := func(text string) func() error {
		return ui.Opening(func() { m.host.Show(newRuleEditor(w, m.host, text, methods.Method{})) })
	}
	rest = slices.Insert(rest, 0, ui.Choice{Name: "your own…", Summary: "type a rule, with its parameters and claims", Detail: ui.Saying("Opens the editor."), Pick: edit(w.RuleDraft)})
	if query == "" || !looksTyped(query) && rest[0].Spelled(query) && len(query) > 2 || spells(rest[1:], query) {
		return nil, rest
	}
	var typed []methods.Method
	for _, racing := range w.Plan.Methods {
		if racing.Typed() {
			typed = append(typed, racing.Rule().Method())
		}
	}
	method, err := session.FindMethod(query, typed...)
	if err == nil {
		return []ui.Choice{m.entry(method, query)}, nil
	}
	if looksTyped(query) {
		w.RuleDraft = query
	} else if suggests(rest, query) {
		return nil, rest
	}
	own := ui.Choice{Name: query, Summary: "open it in the editor", Detail: ui.Faulting(err), Pick: edit(query)}
	if rule, ruleErr := methods.Parse(query, ""); ruleErr == nil {
		own.Summary, own.Detail, own.Pick = "run this rule beside the others", describeMethod(rule), func() error { return w.useRule(query, methods.Method{}) }
	} else if looksTyped(query) {
		own.Detail = ui.Faulting(ruleErr)
	}
	return []ui.Choice{own}, nil
}

func (m *methodPicker) entry(method methods.Method, query string) ui.Choice {
	w, rule := m.work, method.Rule()
	racing := slices.Contains(w.Plan.Methods, method)
	// A typed rule that is out of the race has been read only for this list.
	shelved := method.Typed() && !slices.ContainsFunc(w.Plan.Methods, func(r methods.Method) bool { return r.Rule() == rule })
	flip := func() error {
		switch {
		case racing:
			return w.drop(method.Name())
		case shelved:
			return w.useRule(method.Source(), methods.Method{})
		}
		return w.add(method)
	}
	summary := rule.Title
	if method.Typed() {
		summary = rule.Formula
	}
	var edit func()
	if !method.Rival() { // a rival is not written as a rule
		edit = func() { m.host.Show(editMethod(w, m.host, method)) }
	}
	return ui.Choice{
		Name: method.Name(), Aliases: append([]string{rule.Title}, rule.Aliases...), Summary: summary, Group: groupOf(rule),
		Ticked: racing, Detail: describeMethod(method), Edit: edit,
		Toggle: func() error {
			m.toggled = true
			return flip()
		},
		Pick: func() (err error) {
			if m.toggled && query == "" {
				return nil
			}
			if !racing {
				err = flip()
			}
			if err == nil && !shelved {
				w.View.Select = method.Name()
			}
			return err
		},
	}
}

// editMethod opens the text that a method runs: a typed rule to revise it, or a built-in one to start from, a clause a line.
func editMethod(w *Workspace, h Host, method methods.Method) *editor {
	if method.Rival() { // it has no text, so this starts a new rule
		return newRuleEditor(w, h, w.RuleDraft, methods.Method{})
	}
	if method.Typed() {
		return newRuleEditor(w, h, method.Source(), method)
	}
	return newRuleEditor(w, h, "my-"+method.Rule().Name+": "+strings.ReplaceAll(method.Source(), "; ", "\n"), method)
}

func describeMethod(method methods.Method) func(*ui.Frame) [][]chart.Span {
	return func(f *ui.Frame) [][]chart.Span {
		rule := method.Rule()
		formula := ui.Line(f.Accent.Says(rule.Formula))
		for _, p := range method.Params() {
			if p.Value != 0 {
				formula = append(formula, f.Plain.Says("   "+p.Name+" = "+ui.Num(p.Value)))
			}
		}
		if method.Rival() {
			return [][]chart.Span{formula, ui.Line(f.Plain.Says(rule.About)), ui.Line(f.Dim.Says(rule.Note))}
		}
		guarantee := ui.Line(f.Dim.Says("cglab checks no theorem for it."))
		if rule.Guarantee() != "" {
			guarantee = ui.Line(f.Dim.Says("With r = gᵀd_k/‖g‖², it claims "), f.Plain.Says(rule.Guarantee()))
		}
		return [][]chart.Span{formula, guarantee, ui.Line(f.Warn.Says(rule.Note)), ui.Line(f.Plain.Says(rule.About)), ui.Line(f.Faint.Says(Notation))}
	}
}

// Notation explains the letters in the formulas. Its no-break spaces keep each item on one line.
var Notation = "g is the gradient here, and p the one before. d is the old direction, and d_k the new one. " +
	strings.Join(ui.Unbroken("y = g − p;", "s = αd;", "m = ‖g‖/‖p‖;", "D = 2(old f − f)/α."), " ")
