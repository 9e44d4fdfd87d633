package session

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/funcs"
)

// PointKind is what the Hessian says of the point at which a run converged.
type PointKind string

// The kinds of point.
const (
	Minimum   PointKind = "minimum"
	Saddle    PointKind = "saddle"
	Maximum   PointKind = "maximum"
	Flat      PointKind = "flat"      // an eigenvalue cannot be told from 0, so the Hessian does not decide
	Unsettled PointKind = "unsettled" // ‖g‖ is small, but Newton's method would still move a variable
)

const maxClassified = 50

// The shares of its size by which a variable must still move for the point to be unsettled. A run stops
// well short of a flat minimum such as that of x⁴, so it takes more to overrule that name.
const unsettledMove, unsettledFlatMove = 5e-3, 5e-2

// Point is what can be said of the point at which a run ended.
type Point struct {
	Kind    PointKind // "" unless the run converged
	Warning string    // why the point may not be a minimum, and what to do; "" if there is no doubt
	plateau bool
}

// Examine looks at the point at which a run converged or stalled. It says nothing of other endings, nor for n > 50.
func (p Problem) Examine(r Result) Point {
	if p.Func != nil && p.Func.Model() != nil {
		return p.examineFit(r)
	}
	objective, err := p.objective()
	if atRest := r.Status == Converged || r.Status == Stalled; err != nil || !atRest || p.N > maxClassified || len(r.X) != p.N {
		return Point{}
	}
	var point Point
	if r.Status == Converged {
		point = p.examineStationary(objective, r)
	}
	if point.Kind == Minimum || point.Kind == Unsettled {
		return point
	}
	// Where f falls to 0 no change is small beside it, so a change that the small gradient explains counts as none.
	if level := p.levelVariables(objective, r, min(r.GNorm, 1e-6)); level != nil {
		point.plateau = true
		point.Warning = fmt.Sprintf("This is a plateau: f hardly changes with %s, so it may be lower elsewhere. Try another start.", firstFew(level))
	}
	return point
}

// Classify names the point at which a run converged. It returns "" for any other ending, and for n > 50.
func (p Problem) Classify(r Result) PointKind { return p.Examine(r).Kind }

// Plateau names the variables that f has stopped depending on at the end of a run, with advice. A gradient
// that is small for that reason marks no minimum. It returns "" if there are none, and for n > 50.
func (p Problem) Plateau(r Result) string {
	if point := p.Examine(r); point.plateau {
		return point.Warning
	}
	return ""
}

func (p Problem) examineStationary(objective funcs.Objective, r Result) Point {
	here := curvatureAt(objective, r.X)
	kind, target := here.kind(), make([]float64, p.N)
	addScaled(target, r.X, 1, here.newtonStep())
	i, move := p.largestMove(r.X, target)
	unsettled := move > unsettledMove && kind != Flat
	// Far from a minimum the Hessian changes, just as it does near a flat one. Only going on can tell them apart.
	if move > unsettledMove && p.levelVariables(objective, r, 0) == nil {
		if end := p.settle(objective, r.X); end != nil && curvatureAt(objective, end).kind() == Minimum {
			if j, whole := p.largestMove(r.X, end); whole > unsettledMove {
				i, target, unsettled = j, end, kind != Flat || whole > unsettledFlatMove
			}
		}
	}
	switch {
	case unsettled:
		advice := settlingAdvice
		if r.ending == smallChange {
			advice = "To go on, set stop to 2-norm."
		}
		return Point{Kind: Unsettled, Warning: fmt.Sprintf("This is not a minimum yet: Newton's method would still move %s from %.5g to %.5g. %s",
			p.Func.Variable(i), r.X[i], target[i], advice)}
	case kind == Minimum:
		return Point{Kind: kind}
	}
	return Point{Kind: kind, Warning: kind.Advice()}
}

const settlingAdvice = "Lower tol, and if the variables differ much in size, set precond to start."

// largestMove returns the variable that moves by the largest share of its size between two points, and that share.
//
// A variable that tends to 0 always moves by all of its size. So it counts as no smaller than 1 or,
// unless it does tend to 0, than a start that is smaller still.
func (p Problem) largestMove(from, to []float64) (variable int, share float64) {
	for i, start := range p.Start() {
		move, least := math.Abs(to[i]-from[i]), 1.0
		if tendsToZero := math.Abs(to[i]) <= move/100; start != 0 && !tendsToZero {
			least = min(1, math.Abs(start))
		}
		if s := move / max(math.Abs(from[i]), least); s > share {
			variable, share = i, s
		}
	}
	return variable, share
}

// Advice says what a point of this kind means for the user.
func (k PointKind) Advice() string {
	switch k {
	case Minimum:
		return "The point is a local minimum."
	case Saddle, Maximum:
		return "The point is a " + string(k) + ", not a minimum. Move the start a little."
	case Flat:
		return "The point is flat: the Hessian cannot tell whether it is a minimum."
	case Unsettled:
		return "This is not a minimum yet: Newton's method would still move the point. " + settlingAdvice
	}
	return ""
}

// levelVariables names the variables that can move by their own size while f changes no faster than slope.
func (p Problem) levelVariables(objective funcs.Objective, r Result, slope float64) (level []string) {
	x := slices.Clone(r.X)
	for i, at := range r.X {
		// Two moves each way, since f could return to its value at one by chance.
		still := func(move float64) bool {
			x[i] = at + move
			return math.Abs(objective.Value(x)-r.F) <= 1e-9*math.Abs(r.F)+slope*math.Abs(move)
		}
		if far := max(1, math.Abs(at)); still(0.37*far) && still(far) || still(-0.37*far) && still(-far) {
			level = append(level, p.Func.Variable(i))
		}
		x[i] = at
	}
	return level
}

func firstFew(names []string) string {
	const listed = 4
	if len(names) > listed {
		names = append(names[:listed:listed], "…")
	}
	return strings.Join(names, ", ")
}
