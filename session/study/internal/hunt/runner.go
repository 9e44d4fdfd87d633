package hunt

import (
	"cmp"
	"math"

	"cglab/funcs"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// Target is a method, and the conditions under which to hunt.
type Target struct {
	Method  methods.Method // with no settings of its own
	Options session.Options
	// Claimed says that the hypothesis can be met, so that steps outside it do not count toward the worst ratio.
	Claimed bool
}

// choosesSteps reports whether the hunt does. An exact search leaves no choice, and nor does one with no test.
func (t *Target) choosesSteps() bool {
	return t.Options.Search.Curvature != search.Zero && !t.Options.Search.Unconditional()
}

// A goal is what a hunt drives up: goal 0 is the descent ratio, and goal i + 1 is how far the rule's check i fails.
type goal int

const highRatio goal = 0

// margin is how many times a check's allowance for rounding is taken off its score. The solver has the verdict;
// this only steers the search away from breaches too small to check by hand, which it would find first.
const margin = 1000

// score returns how far a step has come toward a goal, or −Inf if it does not count.
// A check's score is above 0 only if the solver has found it violated.
func (t *Target) score(d *session.Detail, g goal) float64 {
	const leastBreach = 1e-8
	score := math.NaN()
	switch {
	case !d.Directed || d.K == 0:
	case g == highRatio && (d.Verdict != methods.NoClaim || !t.Claimed && !d.Excused):
		_, slack := d.State.RatioOf(methods.Direction{Scale: d.Scale, Beta: d.Beta, Theta: d.Theta})
		score = min(d.Ratio, farUphill) - margin*slack
	case g == highRatio || d.Checks[g-1].Verdict == methods.NoClaim:
	default:
		check := &d.Checks[g-1]
		score = check.Excess - margin*check.Allowance - leastBreach
		if check.Verdict == methods.Violated && check.Allowance == 0 {
			score = max(score, leastBreach) // an exact tie, as where β > 0 is claimed of max(β, 0)
		}
	}
	if math.IsNaN(score) {
		return math.Inf(-1)
	}
	return score
}

// farUphill is a ratio beyond which there is nothing to learn: such ratios usually have no bound.
const farUphill = 100

// runner takes candidates through the ordinary solver, steering each step. It serves one goroutine.
type runner struct {
	*Target
	options  session.Options
	sums     [maxN + 1]*funcs.Func // by n: the sum that current describes
	tried    int
	searcher search.Searcher
	twin     *runner // repeats a run without disturbing this one

	current candidate
	k, last int // the step in hand, and the one whose direction ends the run
	stuck   bool
	taken   [maxSteps]float64
	peaks   []peak // by goal
}

// peak is a run's best score toward one goal.
type peak struct {
	score float64
	k     int
	other bool    // the goal is a check, but not a broken upper end of the band
	gap   float64 // between the two sides of that check
}

func newRunner(t *Target) *runner {
	r := &runner{Target: t, options: t.Options}
	r.options.Strict = true
	if t.choosesSteps() {
		r.options.Search = r.options.Search.Steered(r.choose)
	}
	for n := 1; n <= maxN; n++ {
		r.sums[n], _ = funcs.Define(funcs.Definition{Name: "sum", ValueGrad: r.current.valueGrad, Concurrent: true, Start: make([]float64, n)})
	}
	return r
}

// run takes up to that many steps, and returns the peak toward each goal that any step counted for. The next run overwrites them.
func (r *runner) run(c *candidate, steps int) []peak {
	r.current, r.last, r.stuck, r.peaks = *c, steps, false, r.peaks[:0]
	r.tried++
	solver, err := session.NewSolver(session.Problem{Func: cmp.Or(c.builtIn, r.sums[c.n]), N: c.n, X0: r.current.x[:c.n]}, r.Method, r.options)
	for r.k = 0; err == nil && r.k <= steps && !r.stuck && !solver.Done(); r.k++ {
		d := solver.Step()
		for g := range goal(len(d.Checks) + 1) {
			if int(g) == len(r.peaks) {
				r.peaks = append(r.peaks, peak{score: math.Inf(-1)})
			}
			if score := r.score(d, g); score > r.peaks[g].score {
				r.peaks[g] = peak{score: score, k: d.K}
				if g != highRatio {
					check := &d.Checks[g-1]
					r.peaks[g].other, r.peaks[g].gap = !check.OnRatio || check.Left <= check.Right, check.Left-check.Right
				}
			}
		}
		if r.k < steps {
			r.taken[r.k] = d.Alpha
		}
	}
	return r.peaks
}

// peakOf runs a candidate for one goal.
func (r *runner) peakOf(c *candidate, steps int, g goal) peak {
	if peaks := r.run(c, steps); int(g) < len(peaks) {
		return peaks[g]
	}
	return peak{score: math.Inf(-1)}
}

// repeats reports whether a breach comes back when each exact step is made longer in its twelfth digit. Exact steps end
// a quadratic in n steps, and the gradient that rounding then leaves can break a claim that exact arithmetic would not.
func (r *runner) repeats(c *candidate, steps int, g goal, p peak) bool {
	exact := r.Options.Search
	if exact.Curvature != search.Zero || g == highRatio || p.score <= 0 {
		return true
	}
	if r.twin == nil {
		r.twin = newRunner(r.Target)
		r.twin.options.Search = exact.Steered(func(line search.Line, task *search.Task) float64 {
			t, _ := r.searcher.Run(exact, line, task)
			return t.Alpha * (1 + 1e-12)
		})
	}
	again := r.twin.peakOf(c, steps, g)
	return again.k == p.k && math.Abs(again.gap-p.gap) <= 0.01*math.Abs(p.gap)
}

// choose returns the current candidate's step along a line, or 0 if it has none that is acceptable.
func (r *runner) choose(line search.Line, task *search.Task) float64 {
	if r.k >= r.last || r.stuck {
		r.stuck = true
		return 0
	}
	t := search.Trial{Alpha: r.current.alpha[r.k]}
	if t.Alpha > 0 {
		t.F, t.Slope = line.ValueSlope(t.Alpha)
	} else {
		t = r.solveForSlope(line, task)
		if r.options.Search.Typed() && !r.accepts(task, t) {
			t = r.nearestAccepted(line, *task, t)
		}
	}
	if !r.accepts(task, t) {
		r.stuck = true
		return 0
	}
	return t.Alpha
}

func (r *runner) accepts(task *search.Task, t search.Trial) bool {
	decrease, second := r.options.Search.Judge(task, t)
	return decrease != search.TooHigh && second
}

// nearestAccepted moves a step that a typed search refuses to the edge of those that it accepts, since
// nothing else tells where they lie. It lets the search go on from there, and then bisects back.
func (r *runner) nearestAccepted(line search.Line, task search.Task, refused search.Trial) search.Trial {
	const halvings = 14
	task.Guess, task.Listed = refused.Alpha, true
	inside, _ := r.searcher.Run(r.Options.Search, line, &task)
	if !(inside.Alpha > 0 && r.accepts(&task, inside)) {
		return refused
	}
	for range halvings {
		t := search.Trial{Alpha: math.Sqrt(inside.Alpha * refused.Alpha)}
		if t.F, t.Slope = line.ValueSlope(t.Alpha); r.accepts(&task, t) {
			inside = t
		} else {
			refused = t
		}
	}
	return inside
}

// slopeAt turns an aim into φ′(α)/|φ′(0)|. From −1 to 1 the aims span what the search accepts on a parabola.
// Without an upper bound on the slope, aims up to 2 go on to the steep walls that other functions have.
func (r *runner) slopeAt(aim float64, task *search.Task) float64 {
	const inside = 1 - 1e-6
	low, high := -task.Sigma, 1-2*task.Delta
	switch s := r.options.Search; {
	case s.Curvature == search.Strong:
		high, aim = min(high, task.Sigma), min(aim, 1)
	case s.Goldstein():
		low = -high
	case s.Curvature == search.AnySlope, s.Curvature == search.Stated:
		low = -0.999
	}
	if aim > 1.5 {
		return math.Pow(1000, 2*aim-3)
	}
	return (low+high)/2 + inside*min(max(aim, -1), 1)*(high-low)/2
}

// solveForSlope finds a step with the slope aimed at, by secants kept within a bracket. It gives up early, since another candidate is cheap.
func (r *runner) solveForSlope(line search.Line, task *search.Task) search.Trial {
	const mostTrials, precision = 24, 1e-7
	want := -r.slopeAt(r.current.aim[r.k], task) * task.Slope
	previous, lo, hi := search.Trial{Slope: task.Slope}, 0.0, math.Inf(1)
	t := search.Trial{Alpha: task.Scale * math.Pow(10, r.current.reach[r.k])}
	for trial := 1; ; trial++ {
		t.F, t.Slope = line.ValueSlope(t.Alpha)
		steeper := t.Slope < task.Slope && r.options.Search.Curvature == search.AnySlope // no aim reaches such a step
		if math.Abs(t.Slope-want) <= -precision*task.Sigma*task.Slope || steeper || trial == mostTrials {
			return t
		}
		if t.Slope < want {
			lo = t.Alpha
		} else {
			hi = t.Alpha
		}
		next := t.Alpha + (want-t.Slope)*(t.Alpha-previous.Alpha)/(t.Slope-previous.Slope)
		switch {
		case next > lo && next < hi && trial%5 != 0:
		case math.IsInf(hi, 1):
			next = 4 * lo
		default:
			next = (lo + hi) / 2
		}
		previous, t = t, search.Trial{Alpha: next}
	}
}
