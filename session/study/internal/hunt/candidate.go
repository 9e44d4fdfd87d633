// Package hunt looks among small problems, starts and acceptable steps for the run that comes
// nearest to breaking a method's claims. Package study spreads it over the cores, and reports on it.
package hunt

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"

	"cglab/funcs"
	"cglab/internal/text/textio"
)

// The size of the largest example.
const (
	maxN     = 4
	maxSteps = 8
)

// candidate is a problem with a start, and a choice of each step. It is a plain value, to copy and vary.
type candidate struct {
	builtIn *funcs.Func // or nil, for the sum of weight[i]·term[i](x_i)
	n       int
	term    [maxN]*term
	weight  [maxN]float64
	x       [maxN]float64

	aim   [maxSteps]float64 // which slope the step ends at; see slopeAt
	reach [maxSteps]float64 // log10 of the distance at which to begin looking for it
	alpha [maxSteps]float64 // the step itself, once it is fixed
}

// term is a function of one variable, bounded below, as a formula in # and as code.
type term struct {
	formula string
	at      func(x float64) (f, slope float64)
}

// Quadratics reach any gradient at the first step, but tie f and later gradients to it. The
// other terms break those ties: by a growing, a one-sided, a fading and a changing curvature.
var terms = []*term{
	{"#^2", func(x float64) (float64, float64) { return x * x, 2 * x }},
	{"#^4", func(x float64) (float64, float64) { return x * x * x * x, 4 * x * x * x }},
	{"exp(#) - #", func(x float64) (float64, float64) { e := math.Exp(x); return e - x, e - 1 }},
	{"sqrt(1 + #^2)", func(x float64) (float64, float64) { r := math.Sqrt(1 + x*x); return r, x / r }},
	{"log(1 + #^2)", func(x float64) (float64, float64) { return math.Log(1 + x*x), 2 * x / (1 + x*x) }},
	{"(#^2 - 1)^2", func(x float64) (float64, float64) { u := x*x - 1; return u * u, 4 * x * u }},
}

func (c *candidate) valueGrad(x, g []float64) (f float64) {
	for i, xi := range x {
		value, slope := c.term[i].at(xi)
		f += c.weight[i] * value
		g[i] = c.weight[i] * slope
	}
	return f
}

// function returns the candidate's function as a user would give it.
func (c *candidate) function() string {
	if c.builtIn != nil {
		return c.builtIn.Name
	}
	parts := make([]string, c.n)
	for i := range parts {
		variable := "x" + strconv.Itoa(i+1)
		if c.n <= 3 {
			variable = "xyz"[i : i+1]
		}
		parts[i] = strings.ReplaceAll(c.term[i].formula, "#", variable)
		if c.weight[i] != 1 && strings.HasSuffix(parts[i], " - "+variable) {
			parts[i] = "(" + parts[i] + ")"
		}
		if c.weight[i] != 1 {
			parts[i] = textio.Shortest(c.weight[i]) + "*" + parts[i]
		}
	}
	return strings.Join(parts, " + ")
}

// A ground is a family of problems to draw from.
type ground struct {
	n     int // 0 for the built-in functions
	terms int // how many of the terms its sums may use
}

// grounds come in the order that their examples are preferred in.
var grounds = []ground{{1, len(terms)}, {2, 1}, {2, len(terms)}, {}, {}, {3, 1}, {3, len(terms)}, {4, 1}}

var smallBuiltIns = sync.OnceValue(func() []*funcs.Func {
	return slices.DeleteFunc(slices.Clone(funcs.Collections()[0].Funcs), func(f *funcs.Func) bool { return f.Dims.Least > maxN })
})

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

func (g ground) draw(random *rand.Rand) candidate {
	c := candidate{n: g.n}
	if g.n == 0 {
		c.builtIn = smallBuiltIns()[random.IntN(len(smallBuiltIns()))]
		c.n = min(c.builtIn.Dims.Nearest(2+random.IntN(2)), maxN)
	}
	// Most draws keep to a few decades, which make readable examples. A small σ can need many more.
	spread := []float64{2, 2, 2, 5}[random.IntN(4)]
	for i := range c.n {
		c.term[i] = terms[random.IntN(max(g.terms, 1))]
		c.weight[i] = math.Pow(10, between(random, -spread, spread))
		decades := between(random, -1, 1.2)
		if g.terms == 1 {
			decades = between(random, -spread, spread)
		}
		c.x[i] = math.Copysign(math.Pow(10, decades), random.Float64()-0.5)
	}
	for k := range c.aim {
		c.redraw(random, k)
	}
	return c
}

// redraw chooses step k anew. Claims tend to be tightest at the ends of what is acceptable, so half the aims lie there.
func (c *candidate) redraw(random *rand.Rand, k int) {
	c.aim[k], c.reach[k] = between(random, -2, 2), between(random, -2, 1.5)
}

// vary changes a few of the numbers that matter to a run of that many steps, by amounts of any scale.
func (c *candidate) vary(random *rand.Rand, steps int) {
	scale := math.Pow(10, between(random, -2.5, 0.3))
	factor := func(v float64) float64 {
		const far = 1e5 // beyond this, examples are unreadable and rounding is near
		return math.Copysign(min(max(math.Abs(v)*math.Exp(scale*random.NormFloat64()), 1/far), far), v)
	}
	for range 1 + random.IntN(4) {
		i, k := random.IntN(c.n), random.IntN(steps)
		switch kind := random.IntN(10); {
		case kind < 3 && c.builtIn == nil:
			c.weight[i] = factor(c.weight[i])
		case kind < 6:
			c.x[i] = factor(c.x[i])
		case kind < 8:
			c.aim[k] = min(max(c.aim[k]+scale*random.NormFloat64(), -1.2), 2)
		case kind < 9:
			c.reach[k] += scale * random.NormFloat64()
		default:
			c.redraw(random, k)
		}
	}
}
