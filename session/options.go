package session

import (
	"errors"
	"fmt"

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
}

// DefaultOptions returns strong Wolfe with δ = 1e-4 and σ = 0.1, to ‖g‖ ≤ 1e-6 in 10,000 iterations.
func DefaultOptions() Options {
	return Options{Search: search.All()[0], Delta: 1e-4, Sigma: 0.1, Tol: 1e-6, MaxIter: 10_000}
}

// FieldError is a mistake in one setting. Field is its name as a flag.
type FieldError struct {
	Field string
	Err   error
}

func (e *FieldError) Error() string { return e.Err.Error() }
func (e *FieldError) Unwrap() error { return e.Err }

// Check returns a *FieldError for the first option that is out of range.
func (o Options) Check() error {
	const wolfe = "Wolfe needs 0 < δ ≤ σ < 1"
	bad := func(field, format string, args ...any) error { return &FieldError{field, fmt.Errorf(format, args...)} }
	switch {
	case o.Search == nil:
		return errors.New("the options have no line search; begin with DefaultOptions")
	case !(o.Delta > 0 && o.Delta < 1):
		return bad("delta", "δ = %g is out of range; %s", o.Delta, wolfe)
	case !(o.Sigma > 0 && o.Sigma < 1):
		return bad("sigma", "σ = %g is out of range; %s", o.Sigma, wolfe)
	case o.Sigma < o.Delta:
		return bad("sigma", "σ = %g is below δ = %g; %s", o.Sigma, o.Delta, wolfe)
	case o.Delta >= o.Search.MaxDelta:
		return bad("delta", "δ = %g is too large; %s needs δ < %g", o.Delta, o.Search.Name, o.Search.MaxDelta)
	case !(o.FirstStep >= 0 && finite(o.FirstStep)):
		return bad("first-step", "first-step = %g is out of range; give an α above 0, or 0 to let the search choose", o.FirstStep)
	case !(o.Tol >= 0 && finite(o.Tol)):
		return bad("tol", "tol = %g is out of range; it needs tol ≥ 0", o.Tol)
	case o.MaxIter < 0 || o.MaxIter > maxIterations:
		return bad("max-iter", "max-iter = %d is past the limit; it needs 0 ≤ max-iter ≤ %d", o.MaxIter, maxIterations)
	}
	return nil
}

// CheckRemembered is Check for a run whose steps are all kept.
func (o Options) CheckRemembered() error {
	if o.MaxIter > maxRemembered {
		return &FieldError{"max-iter", fmt.Errorf("max-iter = %d is past the limit of %d for a run that keeps its steps", o.MaxIter, maxRemembered)}
	}
	return o.Check()
}
