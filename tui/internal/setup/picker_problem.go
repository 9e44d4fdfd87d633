package setup

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"cglab/funcs"
	"cglab/internal/report/race"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

func spells(choices []ui.Choice, query string) bool {
	return slices.ContainsFunc(choices, func(c ui.Choice) bool { return c.Spelled(query) })
}

func suggests(choices []ui.Choice, query string) bool {
	return slices.ContainsFunc(choices, func(c ui.Choice) bool { return c.Suggested(query) })
}

// looksTyped tells a formula, which must not be lost with its picker, from a name.
func looksTyped(query string) bool { return strings.ContainsAny(query, "'*/(‖ᵀ^²\\\n") }

func funcChoice(w *Workspace, h Host, f *funcs.Func, group string) ui.Choice {
	c := ui.Choice{
		Name: f.Name, Aliases: append([]string{f.Title}, f.Aliases...), Summary: cmp.Or(f.Title, f.Formula), Group: group,
		Ticked: f.Name == w.Setup.Func, Pick: func() error { return w.setFunc(f) },
		Edit: func() { h.Show(newFuncEditor(w, h, f.Formula)) },
		Detail: func(fr *ui.Frame) [][]chart.Span {
			facts := ui.Line(fr.Plain.Says(f.Dims.String()))
			if f.DefaultN > 0 && f.Dims.Step > 0 {
				facts = append(facts, fr.Dim.Says(", usually "), fr.Plain.Says(strconv.Itoa(f.DefaultN)))
			}
			facts = append(facts, fr.Dim.Says("   start "), fr.Plain.Says(f.StartText()))
			if f.Minimum != "" {
				facts = append(facts, fr.Dim.Says("   minimum "), fr.Plain.Says(f.Minimum))
			}
			if f.Defined() {
				return [][]chart.Span{facts}
			}
			return [][]chart.Span{facts, ui.Line(fr.Accent.Says("f = " + f.Formula))}
		},
	}
	switch {
	case f.Defined():
		c.Summary, c.Edit = "your Go function", nil
	case f.Typed():
		c.Summary, c.Edit = "your formula", func() { h.Show(newFuncEditor(w, h, f.Name)) }
	}
	return c
}

func newFuncPicker(w *Workspace, h Host) *ui.Picker {
	var own, builtIn []ui.Choice
	if w.defined != nil {
		own = append(own, funcChoice(w, h, w.defined, ""))
	}
	for _, text := range slices.Backward(w.TypedFuncs) {
		if f, err := w.Setup.FindFunc(text); err == nil {
			own = append(own, funcChoice(w, h, f, ""))
		}
	}
	for _, collection := range funcs.Collections() {
		for _, f := range collection.Funcs {
			builtIn = append(builtIn, funcChoice(w, h, f, collection.Title))
		}
	}
	edit := func(text string) func() error { return ui.Opening(func() { h.Show(newFuncEditor(w, h, text)) }) }
	all := slices.Concat([]ui.Choice{
		{Name: "your own…", Summary: "type a formula; cglab works out its gradient", Detail: ui.Saying("Opens the editor."), Pick: edit(w.FuncDraft)},
		fitChoice(w, h),
	}, own, builtIn)
	p := &ui.Picker{Host: h, Title: "Function", Placeholder: "type a name, or a formula such as (x-1)^2 + 10y^2"}
	p.Choices = func(query string) (first, rest []ui.Choice) {
		if query == "" {
			return nil, all
		}
		if looksTyped(query) {
			w.FuncDraft = query
		}
		switch f, err := w.Setup.FindFunc(query); {
		case err == nil && !f.Typed():
		case err == nil && len(query) <= 2 && spells(builtIn, query): // a name being begun, although it reads as a formula
		case err == nil:
			first = []ui.Choice{funcChoice(w, h, f, "")}
		case spells(builtIn, query) || !looksTyped(query) && suggests(all, query):
		default:
			first = []ui.Choice{{Name: query, Summary: "open it in the editor", Detail: ui.Faulting(err), Pick: edit(query)}}
		}
		return first, all
	}
	if w.Setup.IsFit() || w.Setup.Data != "" && len(w.Plan.Problem.Func.Columns()) == 0 {
		return p.Open().StartAt(fitName)
	}
	return p.Open().StartAt(w.Setup.Func)
}

const fitName = "fit a table…"

func fitChoice(w *Workspace, h Host) ui.Choice {
	return ui.Choice{
		Name: fitName, Aliases: []string{"data"}, Summary: "fit a curve to a .csv or .xlsx file", Ticked: w.Setup.IsFit(),
		Detail: ui.Saying("Choose a file, see its columns, and type a model such as y = a*exp(-b*t) + c."),
		Pick:   ui.Opening(func() { h.Show(newFitDialog(w, h)) }),
	}
}

// namesFile reports whether a start is given as @FILE.
func namesFile(start string) bool { return strings.HasPrefix(start, "@") }

func newStartPicker(w *Workspace, h Host) *ui.Picker {
	problem := w.Plan.Problem
	use := func(text string) func() error { return func() error { return w.setStart(h, text) } }
	how := ui.Saying("Numbers repeat to fill the point, so 3 means (3, …, 3). A formula gives coordinate number i. You can also click the map.")
	offers := []ui.Choice{{Name: problem.Func.StartText(), Summary: "the standard start", Ticked: problem.X0 == nil, Pick: use("standard"), Detail: how}}
	for _, start := range study.Starts(problem.Func) {
		offers = append(offers, ui.Choice{
			Name: race.Tuple(start.X0, problem.N), Summary: "used in the " + strings.Join(start.Papers, " and ") + " " + names.Plural(len(start.Papers), "paper"),
			Ticked: slices.Equal(start.X0, problem.X0), Pick: use(session.Setup{X0: start.X0}.Get("x0")), Detail: how,
		})
	}
	p := &ui.Picker{Host: h, Title: "Start", Placeholder: "type a point such as -1.2, 1, a formula such as i/(n+1), or @FILE", IsPath: namesFile}
	p.Choices = func(query string) (first, rest []ui.Choice) {
		if query == "" {
			return offers, nil
		}
		if namesFile(query) {
			return []ui.Choice{{Name: query, Summary: "read from this file", Pick: use(query), Detail: how}}, nil
		}
		typed, tried := ui.Choice{Name: query, Summary: "the standard start", Pick: use(query), Detail: how}, w.Setup
		err := tried.Set("x0", query)
		switch {
		case err != nil:
		case tried.X0Formula != "":
			var moved session.Problem
			moved, err = problem.StartingFrom(tried.X0Formula)
			if err == nil {
				typed.Summary = "gives " + race.Tuple(moved.X0, problem.N)
			}
		case strings.Contains(query, "=") && tried.IsFit():
			_, err = tried.Plan()
			typed.Summary = "as typed"
		case tried.X0 != nil:
			typed.Name, typed.Summary = race.Tuple(tried.X0, problem.N), "as typed"
		}
		if err != nil {
			typed.Summary, typed.Detail = "this cannot be read as a point", ui.Faulting(err)
		}
		return []ui.Choice{typed}, offers
	}
	return p.Open()
}

// NewSuitePicker offers the built-in suites and any table, after the given entries.
func NewSuitePicker(w *Workspace, h Host, current string, use func(study.Suite), extra ...ui.Choice) *ui.Picker {
	find := func(text string) func() error {
		return func() error {
			path, table := cutTableFlags(text)
			return h.Read("suite", path, func() func() error {
				suite, err := study.ReadSuiteWith(path, table)
				return func() error {
					if err == nil {
						files.Warn(suite.Notes...)
						w.keepTable(suite.Name, table)
						use(suite)
					}
					return err
				}
			})
		}
	}
	for _, s := range study.Suites() {
		extra = append(extra, ui.Choice{
			Name: s.Name, Summary: names.Counted(len(s.Cases), "problem"), Detail: ui.Saying("These are " + s.About + "."),
			Ticked: s.Name == current, Pick: find(s.Name),
		})
	}
	p := &ui.Picker{Host: h, Title: "Suite", Placeholder: "type a name, or the path of a table"}
	p.IsPath = func(query string) bool { return query != "" }
	p.Choices = func(query string) (first, rest []ui.Choice) {
		if !suggests(extra, query) {
			about := ui.Saying("The table needs the columns func, n and x0. If one has another heading, say so after the path, as in --role IP=x0.")
			first = []ui.Choice{{Name: query, Summary: "read this file", Detail: about, Pick: find(query)}}
		}
		return first, extra
	}
	return p.Open().StartAt(current)
}

func (w *Workspace) keepTable(suite string, table session.TableOptions) {
	if w.SuiteTables == nil {
		w.SuiteTables = map[string]session.TableOptions{}
	}
	w.SuiteTables[suite] = table
}
