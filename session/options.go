package session

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"cglab/methods"
	"cglab/search"
)

// Limits past which a set-up is refused.
const (
	MaxN          = 10_000_000
	maxIterations = 10_000_000
	// maxRemembered is the most iterations of a run whose steps are kept.
	maxRemembered = 1_000_000
)

// Options is how a problem is solved, whatever the method.
type Options struct {
	Search       *search.Search
	Delta, Sigma float64
	Strict       bool    // never use the rounding-floor rule
	FirstStep    float64 // if above 0, the first α that the first search tries
	Restart      methods.Restart
	StopOnAscent bool // end the run on an uphill direction, instead of restarting
	Tol          float64
	MaxIter      int

	FirstTrial search.FirstTrial // "" for the search's own rule
	Stop       StopTest          // "" for TwoNorm
	Accelerate bool              // go on from each step that the search finds, as Andrei does
	Precond    Precond

	// laterSteps is the first α to try at k = 1, 2, …, as eight bytes each, so that Options stay comparable.
	laterSteps string
}

// StopTest says what is held against the tolerance.
type StopTest string

// The stopping tests.
const (
	TwoNorm  StopTest = "2-norm"   // ‖g‖₂ ≤ tol
	InfNorm  StopTest = "inf-norm" // every |g_i| ≤ tol
	Relative StopTest = "relative" // ‖g‖₂ ≤ tol·(1 + |f|)

	// Himmelblau is TwoNorm, or a step that changes f by less than 1e-5 of |f|; or than 1e-5, once |f| is that small.
	Himmelblau StopTest = "himmelblau"
	// BestFit is for fits: no parameter is farther from its best value than tol times its standard error.
	BestFit StopTest = "fit"
)

// met reports whether a point with value f and gradient g, of 2-norm gnorm, meets the stopping test.
func (o *Options) met(f, gnorm float64, g []float64) bool {
	switch o.Stop {
	case InfNorm:
		return !slices.ContainsFunc(g, func(v float64) bool { return !(math.Abs(v) <= o.Tol) })
	case BestFit:
		return false // it needs the residuals, so the solver tests it
	case Relative:
		return gnorm <= o.Tol*(1+math.Abs(f))
	}
	return gnorm <= o.Tol
}

// FirstTrialRule returns the rule that chooses each search's first trial.
func (o *Options) FirstTrialRule() search.FirstTrial {
	return cmp.Or(o.FirstTrial, o.Search.FirstTrial())
}

// SetSteps sets the α to try first at k = 0, 1, …. FirstStep is the first of them. A 0 lets the search choose.
func (o *Options) SetSteps(steps ...float64) {
	var packed []byte
	o.FirstStep = 0
	for k, alpha := range steps {
		if k == 0 {
			o.FirstStep = alpha
		} else {
			packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(alpha))
		}
	}
	o.laterSteps = string(packed)
}

// stepAt returns the α to try first at step k, or 0 if the search chooses.
func (o *Options) stepAt(k int) float64 {
	switch {
	case k == 0:
		return o.FirstStep
	case k < 0 || 8*k > len(o.laterSteps):
		return 0
	}
	return math.Float64frombits(binary.LittleEndian.Uint64([]byte(o.laterSteps[8*k-8 : 8*k])))
}

// Steps returns what SetSteps set.
func (o *Options) Steps() (steps []float64) {
	for k := 0; 8*k <= len(o.laterSteps) && (o.FirstStep != 0 || o.laterSteps != ""); k++ {
		steps = append(steps, o.stepAt(k))
	}
	return steps
}

// DefaultOptions returns strong Wolfe with δ = 1e-4 and σ = 0.1, to ‖g‖ ≤ 1e-6 in 10,000 iterations.
func DefaultOptions() Options {
	return Options{Search: search.All()[0], Delta: 1e-4, Sigma: 0.1, Tol: 1e-6, MaxIter: 10_000}
}

var (
	firstTrials = []search.FirstTrial{search.ByCurvature, search.BySlope, search.ByLength, search.One}
	stopTests   = []StopTest{TwoNorm, InfNorm, Relative, Himmelblau, BestFit}
)

// FieldError is a mistake in one setting. Field is its name as a flag.
type FieldError struct {
	Field string
	Err   error
}

func (e *FieldError) Error() string { return e.Err.Error() }
func (e *FieldError) Unwrap() error { return e.Err }

// Check returns a *FieldError for the first option that is out of range.
func (o Options) Check() error {
	const wolfe = "the Wolfe conditions need 0 < δ ≤ σ < 1"
	bad := func(field, format string, args ...any) error { return &FieldError{field, fmt.Errorf(format, args...)} }
	switch {
	case o.Search == nil:
		return errors.New("the options have no line search; begin with DefaultOptions")
	case !(o.Delta > 0 && o.Delta < 1):
		return bad("delta", "δ = %g is out of range; %s", o.Delta, wolfe)
	case !(o.Sigma > 0 && o.Sigma < 1):
		return bad("sigma", "σ = %g is out of range; %s", o.Sigma, wolfe)
	case o.Sigma < o.Delta && o.Search.Curvature != search.AnySlope:
		return bad("sigma", "σ = %g is below δ = %g; %s", o.Sigma, o.Delta, wolfe)
	case o.Delta >= o.Search.MaxDelta:
		return bad("delta", "δ = %g is too large; %s needs δ < %g", o.Delta, o.Search.Name, o.Search.MaxDelta)
	case !(o.FirstStep >= 0 && finite(o.FirstStep)):
		return bad("first-step", "first-step = %g is out of range; give an α above 0, or 0 to let the search choose", o.FirstStep)
	case o.laterSteps != "" && slices.ContainsFunc(o.Steps(), func(alpha float64) bool { return !(alpha >= 0 && finite(alpha)) }):
		return bad("steps", "the steps %v are out of range; give each α above 0, or 0 to let the search choose", o.Steps())
	case o.FirstTrial != "" && !slices.Contains(firstTrials, o.FirstTrial):
		return bad("first-trial", "unknown first trial %q; choose one of %v", o.FirstTrial, firstTrials)
	case o.Stop != "" && !slices.Contains(stopTests, o.Stop):
		return bad("stop", "unknown stopping test %q; choose one of %v", o.Stop, stopTests)
	case !(o.Tol >= 0 && finite(o.Tol)):
		return bad("tol", "tol = %g is out of range; it needs tol ≥ 0", o.Tol)
	case o.MaxIter < 0 || o.MaxIter > maxIterations:
		return bad("max-iter", "max-iter = %d is out of range; it needs 0 ≤ max-iter ≤ %d", o.MaxIter, maxIterations)
	}
	return nil
}

// CheckRemembered is Check for a run whose steps are all kept.
func (o Options) CheckRemembered() error {
	if o.MaxIter > maxRemembered {
		return &FieldError{"max-iter", fmt.Errorf("max-iter = %d is too large; the limit is %d in the explorer, in a trace and in a figure", o.MaxIter, maxRemembered)}
	}
	return o.Check()
}
