package study

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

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
	found  []*hunt.Finds // by round and then by family; nil until it is done
	result atomic.Pointer[HuntResult]
}

// HuntResult is what a hunt found.
type HuntResult struct {
	Verdict HuntVerdict
	WhyNot  string // why the verdict is Unclaimed
	Tried   int    // runs
	Stopped bool   // it was stopped early, and this is its best so far

	// Covered is the conditions under which the runs were made, as in "strong-wolfe with δ = 0.0001 and σ = 0.1".
	Covered string
	// NotCovered is what else the claim speaks of, as in "other searches". It is nil unless the verdict is NotRefuted.
	NotCovered []string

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
	h := &Hunt{Method: m, Options: options, seed: seed, draws: 1200, found: make([]*hunt.Finds, hunt.Rounds()*hunt.Searches())}
	// Only the conditions count. An example brings its own steps, and must not stop short of them.
	defaults := session.DefaultOptions()
	options.Tol, options.Stop, options.MaxIter = defaults.Tol, defaults.Stop, defaults.MaxIter
	options.SetSteps()
	options.Accelerate = false          // it only picks one of the steps
	options.Precond = session.NoPrecond // it would only turn one problem into another
	if options.Search.Plain().Name == "edge" && options.Search.BuiltIn() {
		options.Search = defaults.Search // the same conditions, in a search that takes a step as it is listed
	}
	h.target = hunt.Target{Method: m.WithSettings(""), Options: options}
	h.target.Claimed = h.whyNot() == ""
	return h, nil
}

// whyNot says why nothing is claimed under the hunt's settings, or returns "".
func (h *Hunt) whyNot() string {
	if h.Method.Rival() {
		return "is no CG rule, and claims nothing"
	}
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
	searches, result := hunt.Searches(), &HuntResult{Verdict: NotRefuted, Covered: h.covered()}
	var done []*hunt.Finds
	rounds := hunt.Rounds()
	if h.Method.Rival() {
		rounds = 0
	}
	for round := 0; round < rounds && err == nil && result.Worst == nil; round++ {
		found := h.found[round*searches:][:searches]
		err = inParallel(ctx, workers, searches, func(_ context.Context, family int) error {
			var before *hunt.Finds
			if round > 0 {
				before = h.found[(round-1)*searches+family]
			}
			if found[family] == nil {
				found[family] = h.target.Search(h.seed, round, family, h.draws, before)
			}
			return nil
		})
		fresh := slices.DeleteFunc(slices.Clone(found), func(finds *hunt.Finds) bool { return finds == nil })
		done, result.Worst = append(done, fresh...), h.target.Refutation(fresh)
	}
	for _, finds := range done {
		result.Tried += finds.Tried
	}
	result.Stopped = err != nil
	if result.Worst != nil {
		result.Verdict = Refuted
	} else {
		result.Worst, result.Nearest = h.target.Nearest(done)
	}
	mayYetClaim := result.Stopped && h.target.Claimed
	if result.Verdict != Refuted && result.Nearest == nil && !mayYetClaim {
		result.Verdict, result.WhyNot = Unclaimed, cmp.Or(h.whyNot(), "has a hypothesis that no step met")
	}
	if result.Verdict == NotRefuted {
		result.NotCovered = h.notCovered()
	}
	h.result.Store(result)
	return err
}

// InTurn returns a batch that runs the hunts one after another. It has no rows of its own.
func InTurn(hunts ...*Hunt) *Batch {
	b := &Batch{}
	for _, h := range hunts {
		b.then = append(b.then, h)
	}
	return b
}
