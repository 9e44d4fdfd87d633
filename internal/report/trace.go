package report

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"cglab/internal/report/table"
	"cglab/methods"
	"cglab/session"
)

// steps solves again, which gives the same iterates, so that no trace is ever held whole. The model may be nil.
func (r Runs) steps(ctx context.Context, m methods.Method, model *session.Model) iter.Seq2[*session.Detail, session.ModelStep] {
	return func(yield func(*session.Detail, session.ModelStep) bool) {
		solver, err := r.solver(m)
		for measure := model.Follow(); err == nil && !solver.Done(); err = ctx.Err() {
			if d := solver.Step(); !yield(d, measure(d)) {
				return
			}
		}
	}
}

// model returns the quadratic model at the end of a method's run, or else why there is none.
func (r Runs) model(ctx context.Context, m methods.Method) (_ *session.Model, whyNone string) {
	model, err := session.NewModel(ctx, r.plan.Problem, m, r.plan.Options)
	if err != nil {
		return nil, err.Error()
	}
	return model, ""
}

func modelNote(model *session.Model, o session.Options) string {
	if model == nil {
		return ""
	}
	hessian := "the Hessian"
	if o.Precond != session.NoPrecond {
		hessian = "the preconditioned Hessian"
	}
	values := model.Eigenvalues
	return fmt.Sprintf("At the minimiser, the eigenvalues of %s run from %.4g to %.4g, so κ = %.4g.", hessian, values[0], values[len(values)-1], model.Kappa)
}

// traceObject is what --trace adds to a run in JSON.
func (r Runs) traceObject(ctx context.Context, m methods.Method) object {
	model, whyNone := r.model(ctx, m)
	o := object{{"eigenvalues", nil}, {"kappa", nil}, {"quadratic", nil}, {"no_model", whyNone}}
	if model != nil {
		o = object{{"eigenvalues", model.Eigenvalues}, {"kappa", model.Kappa}, {"quadratic", model.Quadratic}, {"no_model", nil}}
	}
	return append(o, member{"steps", iter.Seq[object](func(yield func(object) bool) {
		for d, seen := range r.steps(ctx, m, model) {
			if !yield(stepObject(d, seen)) {
				return
			}
		}
	})})
}

// hasDirection reports whether a step shows its direction: each that was taken, and an uphill one that ended the run.
func hasDirection(d *session.Detail) bool { return d.Taken || d.Directed && d.D == nil }

func stepObject(d *session.Detail, seen session.ModelStep) object {
	small := len(d.X) <= longestStep
	o := object{{"k", d.K}, {"f", d.F}, {"gnorm", d.GNorm}, {"error", orElse(seen.Error, nil)}, {"conjugacy", orElse(seen.Conjugacy, nil)}}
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
func flatStep(d *session.Detail, seen session.ModelStep) object {
	o := append(stepObject(d, seen), member{"f_evals", d.FEvals}, member{"g_evals", d.GEvals})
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
	last := append(forcedColumn(r.plan.Options), keys("error conjugacy")...) // after x, whose columns came first
	t := table.Table{Columns: slices.Concat(columns, coordinateColumns(r.plan.Problem.N, longestStep))}
	if model := r.plan.Problem.Func.Model(); model != nil {
		named := slices.Concat(last, columns)
		for _, name := range model.Parameters {
			named = withKey(named, name)
		}
		t.Columns = named[len(last):]
	}
	t.Columns = append(t.Columns, last...)
	t.Stream = func(yield func([]any) bool) {
		for _, m := range r.plan.Methods {
			model, _ := r.model(ctx, m)
			for d, seen := range r.steps(ctx, m, model) {
				step := append(flatStep(d, seen), member{"method", m.Name()})
				if !yield(append(withCoordinates(step.cells(columns), d.X, longestStep), step.cells(last)...)) {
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
	model, whyNone := r.model(ctx, m)
	if model != nil && model.Quadratic { // elsewhere they are only a guide, and the table is wide already
		t.Columns = append(t.Columns, table.Column{Key: "error", Format: "%.3g"}, table.Column{Key: "conjugacy", Format: "%.2g"})
	}
	columns := t.Columns
	for i, c := range coordinateColumns(r.plan.Problem.N, longestShown) {
		c.Head = r.plan.Problem.Func.Variable(i)
		t.Columns = append(t.Columns, c)
	}
	for d, seen := range r.steps(ctx, m, model) {
		step := flatStep(d, seen)
		t.Rows = append(t.Rows, withCoordinates(step.cells(columns), d.X, longestShown))
		if broken := step.cells(keys("broken"))[0]; broken != "" && len(t.Notes) < 5 {
			t.Notes = append(t.Notes, fmt.Sprintf("Step %d breaks %s.", d.K, broken))
		}
	}
	t.Notes = append(t.Notes, cmp.Or(whyNone, modelNote(model, r.plan.OptionsFor(m))))
	return t
}
