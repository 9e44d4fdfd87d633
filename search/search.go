// Package search finds a step α along a line, φ(α) = f(x + α·d). It sees only φ and φ′.
package search

import (
	"math"
)

// Line is φ and its derivative. A value that is not finite means that α went too far.
type Line interface {
	// Value returns φ(α).
	Value(alpha float64) float64
	// ValueSlope returns φ(α) and φ′(α).
	ValueSlope(alpha float64) (f, slope float64)
	// Resolution returns the least change of α that can move the point at α.
	Resolution(alpha float64) float64
}

// Task is one line to search, and the conditions that a step must meet.
type Task struct {
	F, Slope     float64 // φ(0) and φ′(0) < 0
	Delta, Sigma float64 // 0 < δ ≤ σ < 1
	Noise        float64 // how far rounding may move φ
	MaxNoise     float64 // the most that Noise may be raised to, on the evidence of the trials
	Strict       bool    // never use the rounding-floor rule
	Rise         float64 // how far above φ(0) Armijo's line starts; 0 unless the search is nonmonotone

	Guess     float64 // the step expected, above 0
	TryGuess  bool    // try Guess as it is, without probing first
	Quadratic bool    // φ is expected to be close to a parabola
	Scale     float64 // the α that moves x by its own size, or by 1 if that is more

	Accelerate bool // go on from the step found, as Andrei does

	// Only a typed search reads these.
	Listed bool    // the user has listed Guess for this step, so it overrules the clause first
	GG, DD float64 // ‖g‖² and ‖d‖²
	K, N   int     // the number of the step, and of the variables
}

// Trial is one evaluation of the line.
type Trial struct {
	Alpha, F float64
	Slope    float64 // NaN for a probe
	Probe    bool    // only the value was evaluated
	Phase    Phase
}

// sample is a Trial as the searches work with it. Go keeps a struct of four fields
// in registers, and a fifth would slow a small problem by a third.
type sample struct {
	Alpha, F, Slope float64
	Probe           bool
}

func (t *Trial) sample() sample { return sample{t.Alpha, t.F, t.Slope, t.Probe} }

// Phase says what a search was doing when it made a trial.
type Phase uint8

// The phases.
const (
	First      Phase = iota // trying the step that it was given
	Bracket                 // going further, since no step was known to be too long
	Zoom                    // interpolating between a step too short and one too long
	Bisect                  // halving that interval
	Backtrack               // shortening a step that was too long
	Scan                    // looking past a minimiser for a lower one
	Settle                  // going back to the best trial
	Accelerate              // going on from the step found
)

func (p Phase) String() string {
	return [...]string{"first", "bracket", "zoom", "bisect", "backtrack", "scan", "settle", "accelerate"}[p]
}

// usable reports whether the trial stayed inside the function's domain.
func (t sample) usable() bool { return finite(t.F) && (t.Probe || finite(t.Slope)) }

func finite(v float64) bool { return v-v == 0 }

// Outcome says how a search ended.
type Outcome uint8

// The outcomes.
const (
	Found        Outcome = iota // a step meets the conditions
	FoundAtFloor                // the rounding-floor rule accepted a step
	Unbounded                   // φ still fell as far out as the search looks, or reached −Inf
	Collapsed                   // the interval that must hold a step shrank to nothing
	DomainEdge                  // φ falls right up to where it stops being finite
	OutOfTrials                 // the search reached its cap on trials
	Forced                      // a step fails the conditions, but a typed search takes it as its last trial
	NoTrial                     // a typed search's first, rho or trials is out of range on this line
)

// OK reports whether the search found a step.
func (o Outcome) OK() bool { return o == Found || o == FoundAtFloor || o == Forced }

func (o Outcome) String() string {
	return [...]string{"found", "found at the rounding floor", "unbounded", "collapsed", "domain edge", "out of trials", "forced", "no trial"}[o]
}

func found(atFloor bool) Outcome {
	if atFloor {
		return FoundAtFloor
	}
	return Found
}

// Curvature names the condition that a search puts on φ′(α).
type Curvature uint8

// The conditions on the slope.
const (
	AnySlope Curvature = iota // none
	Weak                      // φ′(α) ≥ σφ′(0)
	Strong                    // |φ′(α)| ≤ σ|φ′(0)|
	Zero                      // φ′(α) = 0, to rounding
	Stated                    // whatever the tests of a typed search say
)

// ImpliesStrong reports whether the descent theorems count steps under c as strong Wolfe steps.
func (c Curvature) ImpliesStrong() bool { return c == Strong || c == Zero }

// Searcher runs searches one after another, reusing its memory. Its zero value is ready.
//
// An algorithm is a method of Searcher, of type func() (sample, Outcome), that an entry of the catalogue names as its run.
// The entry's Curvature says which conditions a step must meet, and its MaxDelta which δ it can work with; 0 stands for 1.
// Its firstTrial says where task.Guess comes from, by default BySlope. The method
//
//   - starts from task.Guess, tries nothing beyond farthest, and sets phase before each later trial;
//   - evaluates the line only through try, or probe for a value alone, which keep the record;
//   - leaves the conditions to place, which says whether a trial is accepted, too short or too long,
//     and deals with values that are not finite and with the rounding floor;
//   - returns an accepted trial with the outcome that place gave. That trial must be the last one, and made by try,
//     since the solver takes the point and its gradient from it;
//   - or else returns fail(Unbounded) once a trial at farthest is too short, failAt(hi) once tight says that no step
//     is left between its ends, or fail(OutOfTrials) at a cap of its own.
//
// bisection is the shortest example.
type Searcher struct {
	search    *Search
	line      Line
	task      *Task
	farthest  float64 // the longest step to try
	lastTrial int     // the trial that is taken even if it fails; 0 if none is
	trials    []sample
	record    []Trial // the same, with their phases
	phase     Phase   // of the next trial
}

// Run searches the line with algorithm s. It returns the step found, which was the last one
// evaluated; or, after a failure, the lowest point seen, which may be α = 0.
//
// If the search fails on values that scatter by more than task.Noise, Run raises task.Noise
// to suit, up to task.MaxNoise, and searches once more.
func (w *Searcher) Run(s *Search, line Line, task *Task) (Trial, Outcome) {
	if w.trials == nil {
		w.trials, w.record = make([]sample, 0, 8), make([]Trial, 0, 8)
	}
	w.search, w.line, w.task, w.lastTrial = s, line, task, 0
	// Going well past where the tangent has lost all of |φ(0)| finds a minimiser that is merely very far off.
	w.farthest = min(max(reach*task.Scale, -1e3*math.Abs(task.F)/task.Slope), math.MaxFloat64)
	t, outcome := w.afresh()
	if outcome == Collapsed && !task.Strict {
		if noise := min(4*w.scatter(), task.MaxNoise); noise > task.Noise {
			task.Noise = noise
			t, outcome = w.afresh()
		}
	}
	if task.Accelerate && outcome.OK() {
		t = w.accelerate(t)
	}
	return Trial{t.Alpha, t.F, t.Slope, t.Probe, w.phase}, outcome
}

func (w *Searcher) afresh() (sample, Outcome) {
	w.trials, w.record, w.phase = w.trials[:0], w.record[:0], First
	return w.search.run(w)
}

// scatter returns the largest change in φ between two trials that their slopes cannot explain.
func (w *Searcher) scatter() (most float64) {
	a := w.origin()
	for _, b := range w.trials {
		if b.Probe || !b.usable() {
			continue
		}
		explained := math.Abs(b.Alpha-a.Alpha) * max(math.Abs(a.Slope), math.Abs(b.Slope))
		if jump := math.Abs(b.F - a.F); jump > 10*explained {
			most = max(most, jump)
		}
		a = b
	}
	return most
}

// Trials returns the evaluations of the last search, in order. The next Run overwrites them.
func (w *Searcher) Trials() []Trial { return w.record }

// reach is how many times Task.Scale a search goes before it calls the line unbounded.
const reach = 1e30

func (w *Searcher) origin() sample { return sample{F: w.task.F, Slope: w.task.Slope} }

func (w *Searcher) last() *sample { return &w.trials[len(w.trials)-1] }

func (w *Searcher) probe(alpha float64) sample {
	return w.note(sample{Alpha: alpha, F: w.line.Value(alpha), Slope: math.NaN(), Probe: true})
}

func (w *Searcher) try(alpha float64) sample {
	f, slope := w.line.ValueSlope(alpha)
	return w.note(sample{Alpha: alpha, F: f, Slope: slope})
}

func (w *Searcher) note(t sample) sample {
	w.trials, w.record = append(w.trials, t), append(w.record, Trial{})
	// Field by field, since a whole Trial would be built in memory and then copied.
	r := &w.record[len(w.record)-1]
	r.Alpha, r.F, r.Slope, r.Probe, r.Phase = t.Alpha, t.F, t.Slope, t.Probe, w.phase
	return t
}

// tight reports whether no point worth trying lies between a and b > a.
func (w *Searcher) tight(a, b float64) bool {
	// Resolution costs a pass over x, which the short searches need not pay.
	const patience = 6
	return b-a <= 0x1p-51*b || len(w.trials) >= patience && b-a <= w.line.Resolution(a)
}

// fail ends a search with the lowest point that it saw.
func (w *Searcher) fail(outcome Outcome) (sample, Outcome) {
	best := w.origin()
	for _, t := range w.trials {
		if t.usable() && t.F < best.F {
			best = t
		}
		if math.IsInf(t.F, -1) {
			outcome = Unbounded
		}
	}
	return best, outcome
}

// failAt ends a search whose interval has closed in on hi.
func (w *Searcher) failAt(hi sample) (sample, Outcome) {
	if hi.usable() {
		return w.fail(Collapsed)
	}
	return w.fail(DomainEdge)
}
