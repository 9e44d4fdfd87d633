// Package study makes many runs and sums them up: comparisons on a suite, sweeps of parameters,
// performance profiles, hunts for counter-examples, and the experiments of five papers.
package study

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"cglab/methods"
	"cglab/session"
)

// maxRuns is the most runs in one study.
const maxRuns = 1_000_000

// Job is one run to make.
type Job struct {
	Case
	Method  methods.Method
	Options session.Options
}

// Row is a finished job. Its X is kept only for n ≤ 100.
type Row struct {
	Index int // the job's place in its batch
	Job   *Job
	session.Result
}

// Solved reports whether the run converged.
func (r Row) Solved() bool { return r.Status == session.Converged }

// Batch is a list of jobs that can be watched while it runs.
type Batch struct {
	jobs     []Job
	results  []atomic.Pointer[session.Result]
	finished atomic.Int64
	timed    bool
	then     []work // what Run goes on to, and Progress counts, but Rows leaves out
}

// work can be watched while it runs, stopped, and run again to go on.
type work interface {
	Run(ctx context.Context, workers int) error
	Progress() (finished, total int)
}

// entrant is a method under one set of options.
type entrant struct {
	method  methods.Method
	options session.Options
}

// under makes a round of the methods, all under the same options.
func under(options session.Options, chosen []methods.Method) []entrant {
	round := make([]entrant, len(chosen))
	for i, m := range chosen {
		round[i] = entrant{m, options}
	}
	return round
}

// newBatch makes, for each round in turn, a job of each case with each of the round's entrants.
func newBatch(cases []Case, by Measure, rounds ...[]entrant) (*Batch, error) {
	total := 0.0
	for _, round := range rounds {
		total += float64(len(cases)) * float64(len(round))
	}
	if total > maxRuns {
		return nil, fmt.Errorf("this needs %.0f runs, but the limit is %d; use fewer problems, methods or cells", total, maxRuns)
	}
	b := &Batch{timed: by == BySeconds}
	for _, round := range rounds {
		for _, e := range round {
			if _, err := e.options.For(e.method); err != nil {
				return nil, err
			}
		}
		for _, c := range cases {
			for _, e := range round {
				if err := c.Problem.Suits(e.method, e.options); err != nil {
					return nil, fmt.Errorf("%s: %w", c.Label, err)
				}
				b.jobs = append(b.jobs, Job{c, e.method, e.options})
			}
		}
	}
	b.results = make([]atomic.Pointer[session.Result], len(b.jobs))
	return b, nil
}

// Progress returns how many jobs have finished, and how many there are.
func (b *Batch) Progress() (finished, total int) {
	finished, total = int(b.finished.Load()), len(b.jobs)
	for _, w := range b.then {
		f, t := w.Progress()
		finished, total = finished+f, total+t
	}
	return finished, total
}

// Rows returns the finished jobs, in the batch's own order.
func (b *Batch) Rows() []Row {
	rows := make([]Row, 0, b.finished.Load())
	for i := range b.jobs {
		if r := b.results[i].Load(); r != nil {
			rows = append(rows, Row{i, &b.jobs[i], *r})
		}
	}
	return rows
}

// Run makes the unfinished runs on that many goroutines, or on one for each core if
// workers is 0. When ctx is done it stops, and keeps what is finished.
func (b *Batch) Run(ctx context.Context, workers int) error {
	err := inParallel(ctx, workers, len(b.jobs), b.finish)
	for _, w := range b.then {
		if err == nil {
			err = w.Run(ctx, workers)
		}
	}
	return err
}

// inParallel does tasks 0 to count − 1, begun in that order, until one fails or ctx is done.
func inParallel(ctx context.Context, workers, count int, do func(ctx context.Context, i int) error) error {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(workers, count, 1024) {
		group.Go(func() {
			// A panic here would kill the program with its terminal still raw.
			defer func() {
				if cause := recover(); cause != nil {
					fail(fmt.Errorf("internal error: %v\n%s", cause, debug.Stack()))
				}
			}()
			for i := next.Add(1) - 1; i < int64(count) && ctx.Err() == nil; i = next.Add(1) - 1 {
				if err := do(ctx, int(i)); err != nil {
					fail(err)
				}
			}
		})
	}
	group.Wait()
	return context.Cause(ctx)
}

func (b *Batch) finish(ctx context.Context, i int) error {
	if b.results[i].Load() != nil {
		return nil
	}
	job := &b.jobs[i]
	var result session.Result
	for spent, repeats := 0.0, 0; repeats == 0 || b.timed && worthRepeating(spent, repeats); repeats++ {
		solver, err := session.NewSolver(job.Problem, job.Method, job.Options)
		if err != nil {
			return fmt.Errorf("%s: %w", job.Label, err)
		}
		r := solver.Solve(ctx)
		if r.Status == session.Running {
			return nil
		}
		spent += r.Seconds
		if result.Seconds == 0 || r.Seconds > 0 && r.Seconds < result.Seconds {
			result = r
		}
	}
	// A copy lets the solver's other vectors go.
	if x := result.X; len(x) <= 100 {
		result.X = append([]float64(nil), x...)
	} else {
		result.X = nil
	}
	b.results[i].Store(&result)
	b.finished.Add(1)
	return nil
}

// worthRepeating reports whether a timed run, of which the best time counts, needs another go:
// until the clock can resolve it and, while that is cheap, until a stray delay cannot decide it.
func worthRepeating(seconds float64, repeats int) bool {
	return seconds < 200e-6 && repeats < 1000 || seconds < 2e-3 && repeats < 5
}

// Setup returns the set-up that repeats the job's run.
func (j *Job) Setup() session.Setup {
	return session.Plan{Problem: j.Problem, Methods: []methods.Method{j.Method}, Options: j.Options}.Setup()
}
