package session

import (
	"math"

	"cglab/methods"
	"cglab/search"
)

// Status says how a run ended.
type Status string

// The statuses. A run that has not ended is Running.
const (
	Running      Status = "running"
	Converged    Status = "converged"     // ‖g‖ met the tolerance
	MaxIter      Status = "max-iter"      // the iteration limit came first
	NotDescent   Status = "not-descent"   // the direction was uphill, and the set-up says to stop then
	SearchFailed Status = "search-failed" // no step met the search's conditions, even along −g
	Stalled      Status = "stalled"       // rounding allows no progress
	Unbounded    Status = "unbounded"     // f falls without limit
	BadStart     Status = "bad-start"     // f or g is not finite at x0
)

// Counts is what a run has spent and met so far. A value with its gradient adds one to each kind of evaluation.
type Counts struct {
	FEvals, GEvals int
	Restarts       int
	Claims         int // steps on which something was claimed
	Violations     int // those of them on which a claim failed
}

// Evals is the cost in evaluations, FEvals + GEvals.
func (c Counts) Evals() int { return c.FEvals + c.GEvals }

// Step is the record of iterate k, and of the way on from it.
type Step struct {
	K        int
	F, GNorm float64
	Counts   // on reaching this iterate

	// Directed is true if a direction was formed here. The formula's own, before any restart,
	// is −Scale·g + Beta·d + Theta·y, and its gᵀd_k/‖g‖² is Ratio. A rival has a Ratio, but its Scale, Beta and
	// Theta are NaN. Under a preconditioner all four are those in z.
	Directed           bool
	Beta, Theta, Ratio float64
	Scale              float64
	Band               methods.Band // unless BandVerdict is NoClaim
	BandVerdict        methods.Verdict
	Verdict            methods.Verdict // of all the claims
	NoClaim            string          // why the theorem claimed nothing
	Restart            methods.Cause
	// Excused is true if the direction counts against no claim: g is only rounding, or a planned restart discards it.
	Excused bool

	// Taken is true if a search found the step Alpha, and Floor if the rounding-floor rule accepted it.
	Taken, Floor bool
	Forced       bool // the step fails the conditions, but a typed search has taken it as its last trial
	Alpha        float64
}

// Detail is a step with its vectors and its line search.
type Detail struct {
	Step
	X, G  []float64
	D     []float64     // the direction searched; nil if there was no search
	State methods.State // what the rule saw

	Searched methods.Direction // D in its parts; after a restart it is not the formula's. A rival's is NaN, unless it is −g
	Checks   []methods.Check   // each comparison of each claim; the same ones on every step that is Directed

	Task    search.Task
	Trials  []search.Trial
	Outcome search.Outcome
}

// Angle returns the degrees between D and −g, in z under a preconditioner. It is NaN if there was no search.
func (d *Detail) Angle() float64 {
	if d.D == nil {
		return math.NaN()
	}
	return math.Acos(max(-1, min(-d.Task.Slope/math.Sqrt(d.Task.DD)/math.Sqrt(d.State.GG), 1))) * 180 / math.Pi
}

// Nearest returns the check that came nearest to failing, or failed by most. It is nil if nothing was claimed.
func (d *Detail) Nearest() *methods.Check {
	var nearest *methods.Check
	for i := range d.Checks {
		c := &d.Checks[i]
		if c.Verdict == d.Verdict && c.Verdict != methods.NoClaim && (nearest == nil || c.Excess-c.Allowance > nearest.Excess-nearest.Allowance) {
			nearest = c
		}
	}
	return nearest
}

// Result is the end of a run, or its state so far.
type Result struct {
	Method     string
	Status     Status
	Message    string // what happened, and what to try
	Iterations int
	Counts
	WorstRatio float64 // the largest gᵀd/‖g‖²; NaN if no direction was formed
	Seconds    float64 // the time spent in Solve

	F, GNorm float64   // at the best point reached
	X        []float64 // that point

	ending ending
}
