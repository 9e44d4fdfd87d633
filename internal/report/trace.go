package report

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"cglab/internal/report/table"
	"cglab/methods"
	"cglab/session"
)

// steps solves again, which gives the same iterates, so that no trace is ever held whole.
func (r Runs) steps(ctx context.Context, m methods.Method) iter.Seq[*session.Detail] {
	return func(yield func(*session.Detail) bool) {
		solver, err := r.solver(m)
		for err == nil && !solver.Done() && yield(solver.Step()) {
			err = ctx.Err()
		}
	}
}

// hasDirection reports whether a step shows its direction: each that was taken, and an uphill one that ended the run.
func hasDirection(d *session.Detail) bool { return d.Taken || d.Directed && d.D == nil }

func stepObject(d *session.Detail) object {
	small := len(d.X) <= longestStep
	o := object{{"k", d.K}, {"f", d.F}, {"gnorm", d.GNorm}}
	if small {
		o = append(o, member{"x", d.X}, member{"g", d.G})
	}
	if !hasDirection(d) {
		return o
	}
	var band any
	if d.BandVerdict != methods.NoClaim {
		band = []float64{d.Band.Low, d.Band.High}
	}
	o = append(o, object{{"scale", d.Scale}, {"beta", d.Beta}, {"theta", d.Theta}, {"ratio", d.Ratio}, {"band", band}, {"verdict", d.Verdict.String()}}...)
	var claims inline
	for _, c := range d.Checks {
		if !c.OnRatio && c.Verdict != methods.NoClaim {
			claims = append(claims, object{{"claim", c.Text}, {"left", c.Left}, {"right", c.Right}, {"verdict", c.Verdict.String()}})
		}
	}
	if claims != nil {
		o = append(o, member{"claims", claims})
	}
	if !d.Taken {
		return o
	}
	o = append(o, member{"restart", d.Restart.String()})
	if small {
		o = append(o, member{"d", d.D})
	}
	trials := make(inline, len(d.Trials))
	for i, t := range d.Trials {
		trials[i] = object{{"alpha", t.Alpha}, {"f", t.F}, {"slope", t.Slope}, {"phase", t.Phase.String()}}
	}
	o = append(o, object{{"alpha", d.Alpha}, {"trials", trials}, {"floor", d.Floor}}...)
	if d.Forced {
		o = append(o, member{"forced", true})
	}
	return o
}

// flatStep is stepObject for a table: a count for the trials, and two columns for the band.
func flatStep(d *session.Detail) object {
	o := append(stepObject(d), member{"f_evals", d.FEvals}, member{"g_evals", d.GEvals})
	for i, m := range o {
		if m.key == "trials" {
			o[i].value = len(d.Trials)
		}
	}
	if hasDirection(d) && d.BandVerdict != methods.NoClaim {
		o = append(o, member{"band_low", d.Band.Low}, member{"band_high", d.Band.High})
	}
	var broken []string
	for _, c := range d.Checks {
		if hasDirection(d) && c.Verdict == methods.Violated {
			broken = append(broken, fmt.Sprintf("%s (%.6g against %.6g)", c.Text, c.Left, c.Right))
		}
	}
	o = append(o, member{"broken", strings.Join(broken, "; ")})
	return o
}

// forcedColumn marks the steps that a search took though they fail its tests, if it is one that does so.
func forcedColumn(o session.Options) []table.Column {
	if !o.Search.Forces() {
		return nil
	}
	return keys("forced")
}

func (r Runs) traceCSV(ctx context.Context) table.Table {
	columns := keys("method k f gnorm beta theta ratio band_low band_high verdict restart alpha trials floor f_evals g_evals scale broken")
	t := table.Table{Columns: slices.Concat(columns, coordinateColumns(r.plan.Problem.N, longestStep))}
	forced := forcedColumn(r.plan.Options) // after x, whose columns came first
	t.Columns = append(t.Columns, forced...)
	t.Stream = func(yield func([]any) bool) {
		for _, m := range r.plan.Methods {
			for d := range r.steps(ctx, m) {
				step := append(flatStep(d), member{"method", m.Name()})
				if !yield(append(withCoordinates(step.cells(columns), d.X, longestStep), step.cells(forced)...)) {
					return
				}
			}
		}
	}
	return t
}

// traceTable lists a method's steps for people, and spells out the first claims that they break.
func (r Runs) traceTable(ctx context.Context, m methods.Method) table.Table {
	t := table.Table{Title: m.Name(), Columns: headed("k f gnorm beta theta ratio verdict restart alpha trials floor")}
	if m.Rival() {
		t.Columns = headed("k f gnorm ratio restart alpha trials floor")
	} else if m.Rule().Family == methods.Spectral || m.Typed() {
		t.Columns = slices.Insert(t.Columns, 3, keys("scale")...)
	}
	const longestShown = 4
	t.Columns = append(t.Columns, forcedColumn(r.plan.OptionsFor(m))...)
	columns := t.Columns
	for i, c := range coordinateColumns(r.plan.Problem.N, longestShown) {
		c.Head = r.plan.Problem.Func.Variable(i)
		t.Columns = append(t.Columns, c)
	}
	for d := range r.steps(ctx, m) {
		step := flatStep(d)
		t.Rows = append(t.Rows, withCoordinates(step.cells(columns), d.X, longestShown))
		if broken := step.cells(keys("broken"))[0]; broken != "" && len(t.Notes) < 5 {
			t.Notes = append(t.Notes, fmt.Sprintf("Step %d breaks %s.", d.K, broken))
		}
	}
	return t
}
