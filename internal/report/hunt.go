package report

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/report/table"
	"cglab/session/study"
)

// Hunts reports the hunts that have run, wholly or in part.
func Hunts(hunts ...*study.Hunt) Report {
	hunts = slices.DeleteFunc(slices.Clone(hunts), func(h *study.Hunt) bool { return h.Result() == nil })
	var all records
	for _, h := range hunts {
		all = append(all, slices.Concat(object{{"method", h.Method.Name()}}, searchObject(h.Options), huntObject(h.Result())))
	}
	return Report{
		empty: !slices.ContainsFunc(hunts, func(h *study.Hunt) bool { return h.Result().Worst != nil }),
		json:  func() any { return object{{"hunts", all}} },
		csv: func() table.Table {
			return all.table("", keys("method search delta sigma verdict worst_ratio tried step command message partial covered not_covered")...)
		},
		tables: func() (tables []table.Table) {
			for _, h := range hunts {
				tables = append(tables, huntTables(h)...)
			}
			if len(hunts) > 1 {
				tables = append(tables, all.table("Hunts", append(headed("method verdict worst_ratio tried"), table.Column{Key: "not_covered", Head: "not tried"})...))
			}
			return tables
		},
	}
}

func huntObject(r *study.HuntResult) object {
	o := object{{"verdict", string(r.Verdict)}, {"worst_ratio", nil}, {"tried", r.Tried}, {"step", nil}, {"example", nil}, {"command", nil}}
	var steps, claims records
	if e := r.Worst; e != nil {
		o[1].value, o[3].value, o[4].value, o[5].value = e.Ratio, e.Step, append([]string{}, e.Setup.Args()...), exampleCommand(e)
		for k, step := range e.Steps {
			var conditions inline
			for _, q := range step.Conditions {
				conditions = append(conditions, object{{"condition", q.Text}, {"left", q.Left}, {"right", q.Right}})
			}
			steps = append(steps, object{{"k", k}, {"alpha", step.Alpha}, {"conditions", conditions}})
		}
	}
	checked := r.Nearest
	if r.Verdict == study.Refuted {
		checked = []*study.Example{r.Worst}
	}
	for _, e := range checked {
		claims = append(claims, object{
			{"claim", e.Check.Text}, {"left", e.Check.Left}, {"relation", e.Check.Relation}, {"right", e.Check.Right},
			{"step", e.Step}, {"example", append([]string{}, e.Setup.Args()...)},
		})
	}
	var notCovered any
	if r.NotCovered != nil {
		notCovered = strings.Join(r.NotCovered, ", ")
	}
	return append(o, object{
		{"message", r.Summary()}, {"partial", r.Stopped}, {"covered", r.Covered}, {"not_covered", notCovered}, {"steps", steps}, {"claims", claims},
	}...)
}

// exampleCommand opens the explorer on an example, at its step.
func exampleCommand(e *study.Example) string {
	return fmt.Sprintf("cglab %s --view step=%d,panel=descent", e.Setup.CommandLine(), e.Step)
}

// huntTables gives the example, and then either its steps or how near each claim came to failing.
// All that a reader needs to check a counter-example is in cells, since LaTeX keeps notes only as comments.
func huntTables(h *study.Hunt) []table.Table {
	r := h.Result()
	example := table.Table{Title: fmt.Sprintf("%s: %s", h.Method.Name(), r.Verdict), Columns: headed("function start search delta sigma")}
	if r.Verdict != study.Refuted {
		example.Columns[0].Head = "highest ratio on"
	}
	t := table.Table{Notes: methodNotes(h.Options, h.Method)}
	if r.Stopped {
		t.Notes = append(t.Notes, "The hunt was stopped early. This is the best that it had found.")
	}
	if r.Worst == nil {
		return []table.Table{{Title: example.Title, Notes: append(t.Notes, r.Finding())}}
	}
	if r.Verdict == study.NotRefuted {
		t.Columns = []table.Column{{Key: "claim"}, {Key: "nearest found", Format: "%.6g"}, {Key: "bound", Format: "%.6g"}, {Key: "at step"}}
		for _, e := range r.Nearest {
			t.Rows = append(t.Rows, []any{e.Check.Text, e.Check.Left, e.Check.Right, e.Step})
		}
		if slices.ContainsFunc(r.Nearest, func(e *study.Example) bool { return e.Check.Excess > 0 }) {
			t.Notes = append(t.Notes, "Where a value passes its bound, rounding explains the difference.")
		}
		t.Notes = append(t.Notes, r.Finding())
	} else {
		t.Columns = []table.Column{{Key: "k"}, {Key: "α", Format: "%.15g"}, {Key: "condition"}, {Key: "left", Format: "%.7g"}, {Key: "right", Format: "%.7g"}, {Key: "met"}}
		t.Rows = exampleRows(r)
		t.Notes = append(t.Notes, r.Summary())
	}
	e := r.Worst
	example.Rows = [][]any{{e.Setup.Func, tuple(e.Setup.X0, "%.15g"), e.Setup.Search.Name, e.Setup.Delta, e.Setup.Sigma}}
	t.Notes = append(t.Notes, "To watch it: "+exampleCommand(e))
	return []table.Table{example, t}
}

func exampleRows(r *study.HuntResult) (rows [][]any) {
	e := r.Worst
	for k, step := range e.Steps {
		label := []any{k, step.Alpha}
		if step.Conditions == nil {
			rows = append(rows, append(label, "none", nil, nil, nil))
		}
		for _, q := range step.Conditions {
			rows, label = append(rows, append(label, q.Text, q.Left, q.Right, true)), []any{nil, nil}
		}
	}
	if r.Verdict == study.Refuted {
		return append(rows, []any{e.Step, nil, e.Check.Text, e.Check.Left, e.Check.Right, false})
	}
	return append(rows, []any{e.Step, nil, "r < 0", e.Ratio, 0.0, e.Ratio < 0})
}
