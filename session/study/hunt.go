package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study/internal/hunt"
)

// HuntVerdict is the outcome of a hunt. None of them is a proof.
type HuntVerdict string

// The outcomes.
const (
	Refuted    HuntVerdict = "refuted"
	NotRefuted HuntVerdict = "not refuted"
	Unclaimed  HuntVerdict = "no claim" // the rule claims nothing, or not under these settings
)

// Example is a small run that the ordinary solver has replayed: its Setup, the Step k to look at, the Ratio
// and the Check of a claim there, and the Steps before it, each with its Alpha and the Conditions that it meets.
type Example = hunt.Example

// Hunt tries to break a method's claims. It searches problems in up to 4 variables, their starts, and up
// to 8 steps that the line search's conditions allow, whether or not that search would find them.
type Hunt struct {
	Method  methods.Method
	Options session.Options // with the method's own settings applied

	target hunt.Target
	seed   uint64
	draws  int
	hauls  []*hunt.Haul // by round and then by party; nil until it is done
	result atomic.Pointer[HuntResult]
}

// HuntResult is what a hunt found.
type HuntResult struct {
	Verdict HuntVerdict
	WhyNot  string // why the verdict is Unclaimed
	Tried   int    // runs
	Stopped bool   // it was stopped early, and this is its best so far

	// Worst breaks a claim if the verdict is Refuted, and otherwise has the highest ratio found. It is nil if no run was made.
	Worst *Example
	// Nearest has, for each comparison that is claimed, the example that comes nearest to failing it. It is nil if one does fail.
	Nearest []*Example
}

// NewHunt prepares a hunt. Its result depends on the seed, but not on how many workers run it.
func NewHunt(m methods.Method, options session.Options, seed uint64) (*Hunt, error) {
	options, err := options.For(m)
	if err != nil {
		return nil, err
	}
	h := &Hunt{Method: m, Options: options, seed: seed, draws: 1200, hauls: make([]*hunt.Haul, hunt.Rounds()*hunt.Parties())}
	// Only the conditions count. An example brings its own steps, and must not stop short of them.
	defaults := session.DefaultOptions()
	options.Tol, options.Stop, options.MaxIter = defaults.Tol, defaults.Stop, defaults.MaxIter
	options.SetSteps()
	if options.Search.Plain().Name == "edge" {
		options.Search = defaults.Search // the same conditions, in a search that takes a step as it is listed
	}
	h.target = hunt.Target{Method: m.WithSettings(""), Options: options}
	h.target.Claimed = h.whyNot() == ""
	return h, nil
}

// whyNot says why nothing is claimed under the hunt's settings, or returns "".
func (h *Hunt) whyNot() string {
	if h.Method.Rule().Guarantee() == "" {
		return "claims nothing"
	}
	if unmet := session.Unmet(h.Method, h.Options); unmet != "" {
		return "has a claim that " + unmet
	}
	return ""
}

// Progress counts the whole hunt as one run.
func (h *Hunt) Progress() (finished, total int) {
	if r := h.result.Load(); r != nil && !r.Stopped {
		return 1, 1
	}
	return 0, 1
}

// Result returns what the last Run found, or nil before one has returned.
func (h *Hunt) Result() *HuntResult { return h.result.Load() }

// Run hunts on that many goroutines, or on one for each core if workers is 0.
// When ctx is done it stops with its best so far, and a later Run goes on from there.
func (h *Hunt) Run(ctx context.Context, workers int) (err error) {
	if finished, _ := h.Progress(); finished == 1 {
		return nil
	}
	parties, result := hunt.Parties(), &HuntResult{Verdict: NotRefuted}
	var done []*hunt.Haul
	for round := 0; round < hunt.Rounds() && err == nil && result.Worst == nil; round++ {
		hauls := h.hauls[round*parties:][:parties]
		err = inParallel(ctx, workers, parties, func(_ context.Context, party int) error {
			var before *hunt.Haul
			if round > 0 {
				before = h.hauls[(round-1)*parties+party]
			}
			if hauls[party] == nil {
				hauls[party] = h.target.Search(h.seed, round, party, h.draws, before)
			}
			return nil
		})
		fresh := slices.DeleteFunc(slices.Clone(hauls), func(haul *hunt.Haul) bool { return haul == nil })
		done, result.Worst = append(done, fresh...), h.target.Refutation(fresh)
	}
	for _, haul := range done {
		result.Tried += haul.Tried
	}
	result.Stopped = err != nil
	if result.Worst != nil {
		result.Verdict = Refuted
	} else {
		result.Worst, result.Nearest = h.target.Nearest(done)
	}
	if result.Verdict != Refuted && result.Nearest == nil && (!result.Stopped || !h.target.Claimed) {
		result.Verdict, result.WhyNot = Unclaimed, cmp.Or(h.whyNot(), "has a hypothesis that no step met")
	}
	h.result.Store(result)
	return err
}

// Summary says in a sentence what was found.
func (r *HuntResult) Summary() string {
	runs := names.Counted(r.Tried, "run")
	switch {
	case r.Verdict == Refuted:
		c := r.Worst.Check
		return fmt.Sprintf("Refuted at step %d: %s would need %s %s %s.", r.Worst.Step, c.Text, distinct(c.Left, c.Right), c.Relation, distinct(c.Right, c.Left))
	case r.Worst == nil:
		return fmt.Sprintf("Nothing was found in %s.", runs)
	case r.Verdict == Unclaimed && r.Worst.Ratio > 0:
		return fmt.Sprintf("The rule %s. It can turn uphill: %s reached r = %.4g.", r.WhyNot, runs, r.Worst.Ratio)
	case r.Verdict == Unclaimed:
		return fmt.Sprintf("The rule %s. It never turned uphill in %s; the worst ratio was %.4g.", r.WhyNot, runs, r.Worst.Ratio)
	}
	var bounds []string
	for _, e := range r.Nearest {
		bounds = append(bounds, fmt.Sprintf("%.5g %s %.5g in %s", e.Check.Left, e.Check.Relation, e.Check.Right, e.Check.Text))
	}
	return fmt.Sprintf("Not refuted in %s, which proves nothing. Nearest: %s.", runs, strings.Join(bounds, "; "))
}

// distinct writes v with enough digits to tell it from other.
func distinct(v, other float64) string {
	digits := 4
	for digits < 15 && v != other && fmt.Sprintf("%.*g", digits, v) == fmt.Sprintf("%.*g", digits, other) {
		digits++
	}
	return fmt.Sprintf("%.*g", digits, v)
}

// InTurn returns a batch that runs the hunts one after another. It has no rows of its own.
func InTurn(hunts ...*Hunt) *Batch {
	b := &Batch{}
	for _, h := range hunts {
		b.then = append(b.then, h)
	}
	return b
}
