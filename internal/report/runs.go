package report

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/report/race"
	"cglab/internal/report/table"
	"cglab/methods"
	"cglab/session"
)

// Vectors longer than these are left out of a result, and of a step.
const longestResult, longestStep = 10_000, 100

// Runs is the methods of a plan, solved.
type Runs struct {
	plan     session.Plan
	outcomes []outcome
}

// outcome is a run's result, with what can be said of the point at which it ended.
type outcome struct {
	session.Result
	point any          // the name of its kind, or nil
	fit   *session.Fit // nil unless the problem is a fit
	note  string       // where it ended, and whatever more must be said than that it converged
}

// Solve runs each of the plan's methods in turn. If ctx ends, it returns those that finished, with its error.
func Solve(ctx context.Context, plan session.Plan) (Runs, error) {
	runs := Runs{plan: plan}
	for i, m := range plan.Methods {
		solver, err := runs.solver(m)
		if err != nil {
			return Runs{}, err
		}
		r := solver.Solve(ctx)
		if r.Status == session.Running {
			runs.plan.Methods = plan.Methods[:i]
			return runs, ctx.Err()
		}
		runs.outcomes = append(runs.outcomes, outcomeOf(plan.Problem, r, plan.OptionsFor(m)))
	}
	return runs, nil
}

func outcomeOf(p session.Problem, r session.Result, o session.Options) outcome {
	point := p.Examine(r)
	run := outcome{Result: r, point: orNull(string(point.Kind)), fit: p.Fit(r.X), note: point.Warning}
	run.Message = strings.TrimSpace(r.Message + " " + point.Warning)
	if r.Status != session.Converged || r.Iterations == 0 || o.Stop == session.Himmelblau {
		run.note = run.Message
	}
	if run.fit == nil { // a fit has a table of its parameters
		run.note = strings.TrimSpace("x = " + tuple(r.X, "%.7g") + " " + run.note)
	}
	if run.X = nil; len(r.X) <= longestResult {
		run.X = slices.Clone(r.X) // a copy lets the solver's other vectors go
	}
	return run
}

func orNull(text string) any {
	if text == "" {
		return nil
	}
	return text
}

// solver starts a method. On a large problem it first frees the last one's vectors, so that two sets are never held.
func (r Runs) solver(m methods.Method) (*session.Solver, error) {
	if r.plan.Problem.N > longestResult {
		runtime.GC()
	}
	return session.NewSolver(r.plan.Problem, m, r.plan.Options)
}

// Converged reports whether every method did.
func (r Runs) Converged() bool {
	return !slices.ContainsFunc(r.outcomes, func(r outcome) bool { return r.Status != session.Converged })
}

// Report returns the results, with every step if trace is set.
func (r Runs) Report(ctx context.Context, trace bool) Report {
	report := Report{
		tables: r.tables,
		csv:    r.csv,
		json:   func() any { return r.json(ctx, trace) },
	}
	if trace {
		report.ctx = ctx
		report.csv = func() table.Table { return r.traceCSV(ctx) }
		report.tables = func() (tables []table.Table) {
			for _, m := range r.plan.Methods {
				tables = append(tables, r.traceTable(ctx, m))
			}
			return append(tables, r.tables()...)
		}
	}
	return report
}

const resultKeys = "problem func n x0 method status iterations restarts f_evals g_evals seconds violations worst_ratio f gnorm message"

// searchKeys say how a run's steps were found, without which its costs cannot be compared.
const searchKeys = " search delta sigma"

func searchObject(o session.Options) object {
	return object{{"search", o.Search.Name}, {"delta", o.Delta}, {"sigma", o.Sigma}}
}

func resultObject(r session.Result) object {
	return object{
		{"method", r.Method}, {"status", string(r.Status)}, {"message", r.Message},
		{"iterations", r.Iterations}, {"restarts", r.Restarts}, {"f_evals", r.FEvals}, {"g_evals", r.GEvals}, {"seconds", r.Seconds},
		{"violations", r.Violations}, {"checked", r.Claims}, {"worst_ratio", r.WorstRatio}, {"f", r.F}, {"gnorm", r.GNorm},
	}
}

// problemObject names a problem. Its x0 is text, as a suite file holds it.
func problemObject(label string, p session.Problem) object {
	return object{{"problem", label}, {"func", p.Func.Name}, {"n", p.N}, {"x0", p.StartText()}}
}

func (r Runs) records() (rs records) {
	problem := problemObject(r.plan.Problem.String(), r.plan.Problem)
	for i, run := range r.outcomes {
		rs = append(rs, slices.Concat(problem, resultObject(run.Result), object{{"point", run.point}}, searchObject(r.plan.OptionsFor(r.plan.Methods[i]))))
	}
	return rs
}

func (r Runs) csv() table.Table {
	t := r.records().table("", keys(resultKeys+" point checked"+searchKeys)...)
	if r.plan.Problem.Func.Model() != nil {
		return r.withFits(t)
	}
	t.Columns = append(t.Columns, coordinateColumns(r.plan.Problem.N, longestResult)...)
	for i, result := range r.outcomes {
		t.Rows[i] = withCoordinates(t.Rows[i], result.X, longestResult)
	}
	return t
}

// coordinateColumns returns x1 to xn, or none if n is above longest.
func coordinateColumns(n, longest int) (columns []table.Column) {
	for i := 0; i < n && n <= longest; i++ {
		columns = append(columns, table.Column{Key: "x" + strconv.Itoa(i+1), Format: "%.7g"})
	}
	return columns
}

// withCoordinates fills those columns at the end of a row.
func withCoordinates(row []any, x []float64, longest int) []any {
	for i := 0; i < len(x) && len(x) <= longest; i++ {
		row = append(row, x[i])
	}
	return row
}

func (r Runs) summary() table.Table {
	t := forPeople(r.records()).table(describe(r.plan.Problem)+"; "+race.Conditions(r.plan.Options, r.plan.Methods...),
		headed("method status iterations restarts f_evals g_evals violations f gnorm point")...)
	if f := r.plan.Problem.Func; f.Model() != nil {
		t.Notes = append(t.Notes, "The model is read as "+f.Formula+", and f is the sum of the squared residuals.")
	} else if f.Typed() {
		t.Notes = append(t.Notes, "The function is read as "+f.Formula)
	}
	if note := r.plan.Problem.DataNote(); note != "" {
		t.Notes = append(t.Notes, note)
	}
	t.Notes = append(t.Notes, methodNotes(r.plan.Options, r.plan.Methods...)...)
	for _, run := range r.outcomes {
		if run.note != "" {
			t.Notes = append(t.Notes, run.Method+": "+run.note)
		}
	}
	return t
}

// methodNotes says how typed rules and a typed search were read, and gives the settings that a rival's name does not show.
func methodNotes(o session.Options, chosen ...methods.Method) []string {
	notes := append(readings(chosen), searchReading(o)...)
	for _, m := range chosen {
		if own := race.Conditions(o, m); m.Rival() && len(chosen) > 1 && own != race.Conditions(o) {
			notes = append(notes, m.Name()+" runs with its own settings: "+own+".")
		}
	}
	return notes
}

// forPeople says "no claim" for the violations where nothing was checked, which a 0 would hide.
func forPeople(rs records) (shown records) {
	for _, r := range rs {
		if r.cells(keys("checked"))[0] == 0 {
			r = slices.Concat(object{{"violations", "no claim"}}, r)
		}
		shown = append(shown, r)
	}
	return shown
}

// readings says how each typed rule was read.
func readings(chosen []methods.Method) []string {
	notes := []string{}
	for _, m := range chosen {
		rule := m.Rule()
		note := rule.Name + " is read as " + rule.Formula
		if rule.Note != "" {
			note += ". " + rule.Note
		}
		if m.Typed() && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// searchReading says how the search was read, if the user has typed it.
func searchReading(o session.Options) []string {
	if o.Search.BuiltIn() {
		return []string{}
	}
	return []string{"The search " + o.Search.Name + " is read as " + o.Search.Accepts}
}

func describe(p session.Problem) string {
	start := "the standard start"
	if formula := p.StartFormula(); formula != "" {
		start = "x_i = " + formula
	} else if p.Func.Model() != nil {
		return race.Shortened(p.Func.Formula) + ", from " + race.NamedTuple(p.Func, p.Start())
	} else if p.X0 != nil {
		head := session.Problem{N: min(p.N, longestTuple+1), X0: p.X0} // no more of it is written
		start = tuple(head.Start(), "%g")
	}
	return fmt.Sprintf("%s, n = %d, from %s", p.Func.Name, p.N, start)
}

const longestTuple = 20

// tuple writes a point, or the first few coordinates of a long one.
func tuple(x []float64, format string) string {
	const few = 6
	shown := x
	if len(x) > longestTuple {
		shown = x[:few]
	}
	var parts []string
	for _, v := range shown {
		parts = append(parts, fmt.Sprintf(format, v))
	}
	if len(shown) < len(x) {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (r Runs) json(ctx context.Context, trace bool) object {
	var runs records
	for i, result := range r.outcomes {
		run := resultObject(result.Result)
		if result.X != nil {
			run = append(run, member{"x", result.X})
		}
		run = append(run, member{"point", result.point})
		if result.fit != nil {
			run = append(run, member{"fit", fitObject(result.fit)})
		}
		if trace {
			run = append(run, r.traceObject(ctx, r.plan.Methods[i])...)
		}
		runs = append(runs, run)
	}
	return object{{"setup", setupObject(r.plan)}, {"runs", runs}}
}

func setupObject(plan session.Plan) object {
	setup, p, o := plan.Setup(), plan.Problem, plan.Options
	var x0 any
	if p.N <= longestResult {
		x0 = p.Start()
	} else if setup.X0 != nil {
		x0 = setup.X0
	}
	return object{
		{"func", p.Func.Name}, {"formula", p.Func.Formula}, {"n", p.N}, {"x0", x0},
		{"method", append([]string{}, setup.Methods...)}, {"beta", append([]string{}, setup.Betas...)}, {"beta_read", readings(plan.Methods)},
		{"search", o.Search.Spec()}, {"delta", o.Delta}, {"sigma", o.Sigma}, {"restart", o.Restart.String()},
		{"on_ascent", setup.Get("on-ascent")}, {"strict", o.Strict}, {"tol", o.Tol}, {"max_iter", o.MaxIter}, {"first_step", o.FirstStep},
		{"steps", o.Steps()}, {"first_trial", string(o.FirstTrialRule())}, {"stop", setup.Get("stop")},
		{"data", orNull(setup.Data)}, {"fit", orNull(setup.Get("fit"))}, {"x0_formula", orNull(setup.X0Formula)}, {"precond", setup.Get("precond")},
		{"accelerate", o.Accelerate}, {"search_read", searchReading(o)},
	}
}
