// Package race solves a set-up's methods side by side, and describes each chart of them once,
// for the explorer and for figures alike.
package race

import (
	"cmp"
	"context"
	"slices"
	"time"

	"cglab/internal/plot"
	"cglab/methods"
	"cglab/session"
)

// A Race is the runs of a plan, as far as they have been delivered.
type Race struct {
	Plan   session.Plan
	Plane  Plane
	Tracks []*Track

	Sample *Sample // nil unless the problem is a fit

	live []record // for the round in progress alone
}

// A Track is one method's run.
type Track struct {
	Method  methods.Method
	Options session.Options // the set-up's, with the method's own
	Style   plot.Style
	name    string
	record
	derived
}

// A record only grows, so a copy of it stays whole while the run goes on.
type record struct {
	Steps  []session.Step
	Path   plot.Points // the iterates on the map
	Done   bool
	Result session.Result
	Point  session.PointKind
	Advice string       // about that point
	Fit    *session.Fit // once a fit has converged

	parameters [][]float64 // of a fit, at each step
	run        *session.Run
	claims     []claimHistory
}

// New returns a race that has not begun. Its paths lie in the plane that the view chooses.
func New(plan session.Plan, view session.View) *Race {
	r := &Race{Plan: plan, Plane: PlaneOf(plan.Problem, view), Sample: SampleOf(plan.Problem), live: make([]record, len(plan.Methods))}
	for style, m := range plan.Methods {
		r.Tracks = append(r.Tracks, &Track{Method: m, Options: plan.OptionsFor(m), Style: plot.Style(style), name: Printed(m.Name())})
	}
	return r
}

// Round advances every run for about that long. The tracks do not change until deliver is called,
// so they may be read meanwhile.
func (r *Race) Round(ctx context.Context, budget time.Duration) (deliver func(), err error) {
	began := time.Now()
	for going := true; going; going = going && ctx.Err() == nil && time.Since(began) < budget {
		going = false
		for m := range r.live {
			if err := r.advance(m); err != nil {
				return nil, err
			}
			going = going || !r.live[m].Done
		}
	}
	return r.deliver, nil
}

// finish solves the methods one at a time, and lets go of the vectors of all but one of them.
func (r *Race) finish(ctx context.Context, kept int) error {
	for m := range r.live {
		for !r.live[m].Done {
			if err := cmp.Or(ctx.Err(), r.advance(m)); err != nil {
				return err
			}
		}
		if m != kept {
			r.live[m].run, r.live[m].Result.X = nil, nil
		}
	}
	r.deliver()
	return nil
}

func (r *Race) advance(m int) (err error) {
	live, problem := &r.live[m], r.Plan.Problem
	if live.run == nil {
		live.run, err = session.NewRun(problem, r.Plan.Methods[m], r.Plan.Options)
	}
	if err != nil || live.Done {
		return err
	}
	step := live.run.Advance()
	live.Path.Add(r.Plane.place(step))
	if r.Sample != nil {
		live.parameters = append(live.parameters, slices.Clone(step.X))
	}
	live.noteClaims(step)
	live.Steps, live.Done = live.run.Steps(), live.run.Done()
	if live.Done {
		live.Result = live.run.Result()
		found := problem.Examine(live.Result)
		live.Point, live.Advice = found.Kind, cmp.Or(found.Warning, found.Kind.Advice())
		if live.Result.Status == session.Converged {
			live.Fit = problem.Fit(live.Result.X)
		}
	}
	return nil
}

func (r *Race) deliver() {
	for m, t := range r.Tracks {
		t.record = r.live[m]
		t.claims = slices.Clone(t.claims)
	}
}

// Done reports whether every run has ended.
func (r *Race) Done() bool {
	return !slices.ContainsFunc(r.Tracks, func(t *Track) bool { return !t.Done })
}

// Last returns the largest k reached so far.
func (r *Race) Last() (k int) {
	for _, t := range r.Tracks {
		k = max(k, len(t.Steps)-1)
	}
	return k
}

// Name is the method's name as papers print it.
func (t *Track) Name() string { return t.name }

// At returns step k, or the last one if the run is shorter.
func (t *Track) At(k int) *session.Step { return &t.Steps[min(k, len(t.Steps)-1)] }

// EndedBy reports whether step k is at or past the end of the run.
func (t *Track) EndedBy(k int) bool { return t.Done && k >= len(t.Steps)-1 }

// Standing returns step k as a list of the methods shows it, with a word or two on how the run stands. Once the run
// has ended, its figures are those of the result.
func (t *Track) Standing(k int) (step session.Step, status string) {
	step = *t.At(k)
	switch {
	case t.EndedBy(k):
		step.F, step.GNorm, step.Counts = t.Result.F, t.Result.GNorm, t.Result.Counts
		return step, string(t.Result.Status)
	case step.Restart != methods.NoRestart:
		step.Restarts++
	}
	if k == 0 {
		return step, "ready"
	}
	return step, "on its way"
}

// Tally returns how many of the directions up to that of step k had something claimed, and how many broke a claim.
func (t *Track) Tally(k int) (claims, violations int) {
	s := t.At(k)
	claims, violations = s.Claims, s.Violations
	if s.Verdict != methods.NoClaim {
		claims++
	}
	if s.Verdict == methods.Violated {
		violations++
	}
	return claims, violations
}
