package session

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"cglab/funcs"
	"cglab/internal/text/textio"
)

// PointKind is what the Hessian says of a stationary point.
type PointKind string

// The kinds of point.
const (
	Minimum PointKind = "minimum"
	Saddle  PointKind = "saddle"
	Maximum PointKind = "maximum"
	Flat    PointKind = "flat" // an eigenvalue cannot be told from 0, so the Hessian does not decide
)

const maxClassified = 50

// Classify names the point at which a run converged. It returns "" for any other ending, and for n > 50.
//
// A run stops near a stationary point, not on it, and there x³ has a small positive Hessian
// just as a true minimum has. So an eigenvalue counts only if it keeps its sign and size on
// the far side of the stationary point, two Newton steps away.
func (p Problem) Classify(r Result) PointKind {
	if r.Status != Converged || p.N > maxClassified || len(r.X) != p.N {
		return ""
	}
	objective, err := p.objective()
	if err != nil {
		return ""
	}
	here := hessian(objective, r.X, 0x1p-18)
	// Scaling to a unit diagonal keeps the signs of the eigenvalues, and lets badly scaled variables show.
	scale := make([]float64, p.N)
	for i := range scale {
		scale[i] = 1 / math.Sqrt(math.Abs(here.At(i, i)))
		if !finite(scale[i]) {
			scale[i] = 1
		}
	}
	values, vectors := eigen(here, scale)
	if values == nil {
		return Flat
	}
	negligible := 1e-11 * max(-values[0], values[p.N-1])

	g, beyond := make([]float64, p.N), slices.Clone(r.X)
	objective.ValueGrad(r.X, g)
	for e, value := range values {
		along := 0.0
		for i := range g {
			along += vectors.At(i, e) * scale[i] * g[i]
		}
		for i := range beyond {
			if math.Abs(value) > negligible {
				beyond[i] -= 2 * along / value * vectors.At(i, e) * scale[i]
			}
		}
	}
	there, _ := eigen(hessian(objective, beyond, 0x1p-20), scale)

	var up, down int
	for e, other := range there {
		switch ratio := other / values[e]; {
		case math.Abs(values[e]) <= negligible || !(ratio > 0.5 && ratio < 2):
		case other > 0:
			up++
		default:
			down++
		}
	}
	switch {
	case up == p.N:
		return Minimum
	case down == p.N:
		return Maximum
	case up > 0 && down > 0:
		return Saddle
	}
	return Flat
}

// hessian takes central differences of the gradient, with shorter steps where long ones leave the domain.
func hessian(objective funcs.Objective, at []float64, step float64) *mat.Dense {
	n := len(at)
	h, x, ahead, behind := mat.NewDense(n, n, nil), slices.Clone(at), make([]float64, n), make([]float64, n)
	for i := range x {
		for _, size := range []float64{max(1, math.Abs(at[i])), math.Abs(at[i])} {
			right, left := at[i]+step*size, at[i]-step*size
			x[i] = right
			sum := objective.ValueGrad(x, ahead)
			x[i] = left
			sum += objective.ValueGrad(x, behind)
			for j := range x {
				h.Set(i, j, (ahead[j]-behind[j])/(right-left))
			}
			if finite(sum) {
				break
			}
		}
		x[i] = at[i]
	}
	return h
}

// eigen returns the rising eigenvalues and the eigenvectors of the scaled symmetric part of h, or nil.
func eigen(h *mat.Dense, scale []float64) ([]float64, *mat.Dense) {
	sym := mat.NewSymDense(len(scale), nil)
	for i := range scale {
		for j := range i + 1 {
			v := (h.At(i, j) + h.At(j, i)) / 2 * scale[i] * scale[j]
			if !finite(v) {
				return nil, nil
			}
			sym.SetSym(i, j, v)
		}
	}
	var decomposition mat.EigenSym
	if !decomposition.Factorize(sym, true) {
		return nil, nil
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)
	return decomposition.Values(nil), &vectors
}

// Advice says what a point of this kind means for the user.
func (k PointKind) Advice() string {
	switch k {
	case Minimum:
		return "The point is a local minimum."
	case Saddle, Maximum:
		return "The point is a " + string(k) + ", not a minimum: move the start a little."
	case Flat:
		return "The point is flat: the Hessian cannot tell whether it is a minimum."
	}
	return ""
}

// Plateau names the variables that f has stopped depending on at the end of a run, with advice. A gradient
// that is small for that reason marks no minimum. It returns "" if there are none, and for n > 50.
func (p Problem) Plateau(r Result) string {
	if r.Status != Converged && r.Status != Stalled || p.N > maxClassified || len(r.X) != p.N {
		return ""
	}
	objective, err := p.objective()
	if err != nil {
		return ""
	}
	var level []string
	x := slices.Clone(r.X)
	for i, at := range r.X {
		// Two moves each way, since f could return to its value at one by chance.
		still := func(move float64) bool {
			x[i] = at + move
			return math.Abs(objective.Value(x)-r.F) <= 1e-9*math.Abs(r.F)+min(r.GNorm, 1e-6)*math.Abs(move)
		}
		if far := max(1, math.Abs(at)); still(0.37*far) && still(far) || still(-0.37*far) && still(-far) {
			level = append(level, p.variable(i))
		}
		x[i] = at
	}
	if level == nil {
		return ""
	}
	const listed = 4
	list := strings.Join(level[:min(len(level), listed)], ", ")
	if len(level) > listed {
		list += ", …"
	}
	return fmt.Sprintf("This is a plateau: f hardly changes with %s, so it may be lower elsewhere. Try another start, or rescale the variables.", list)
}

var indexedVariable = textio.Pattern(`\bx[\d\[]`)

// variable returns what the function's formula calls coordinate i, from 0.
func (p Problem) variable(i int) string {
	if p.N <= 3 && !p.Func.Defined() && !indexedVariable().MatchString(p.Func.Formula) {
		return "xyz"[i : i+1]
	}
	return "x" + strconv.Itoa(i+1)
}
