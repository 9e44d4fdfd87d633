package hunt

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// Example is a run that the ordinary solver has replayed, up to the step to look at.
type Example struct {
	Setup session.Setup
	Step  int           // that step's k
	Steps []Step        // the steps before it
	Ratio float64       // gᵀd/‖g‖² there
	Check methods.Check // how the claim stands there; zero if the example is only for its ratio
}

// Step is a step of an example, with the conditions that it meets.
type Step struct {
	Alpha      float64
	Conditions []search.Inequality
}

// example shrinks a find as far as its score stays above least, and replays it. It returns nil if the replay does not bear it out.
func (t *Target) example(f find, g goal, least float64) *Example {
	r := newRunner(t)
	holdsWithin := func(c *candidate, steps int) bool {
		p := r.peakOf(c, steps, g)
		return p.score > least && r.repeats(c, steps, g, p)
	}
	steps := f.k
	for steps > 1 && holdsWithin(&f.candidate, steps-1) {
		steps--
	}
	holds := func(c *candidate) bool { return holdsWithin(c, steps) }
	c := f.candidate
	for range 2 { // one rounding can make room for another
		c.simplify(holds)
	}
	if t.choosesSteps() {
		for k := range steps {
			r.run(&c, steps)
			c.alpha[k] = r.taken[k]
			roundest(&c, &c.alpha[k], holds)
		}
	}
	return t.replay(&c, r.peakOf(&c, steps, g).k, g, least-0.1*math.Abs(least))
}

// simplify drops variables and rounds the problem's numbers, for as long as the candidate holds.
func (c *candidate) simplify(holds func(*candidate) bool) {
	try := func(change func(*candidate)) {
		changed := *c
		change(&changed)
		if holds(&changed) {
			*c = changed
		}
	}
	for i := c.n - 1; i >= 0 && c.builtIn == nil; i-- {
		try(func(c *candidate) { c.term[i] = terms[0] })
		if c.n > 1 {
			try(func(c *candidate) {
				c.n--
				c.term[i], c.weight[i], c.x[i] = c.term[c.n], c.weight[c.n], c.x[c.n]
			})
		}
	}
	// Most rules do not notice the units of f or of x.
	try(func(c *candidate) { floats.Scale(1/slices.Min(c.weight[:c.n]), c.weight[:c.n]) })
	try(func(c *candidate) { floats.Scale(1/floats.Norm(c.x[:c.n], math.Inf(1)), c.x[:c.n]) })
	for i := range c.n {
		try(func(c *candidate) { c.x[i] = math.Abs(c.x[i]) })
		roundest(c, &c.weight[i], holds)
		roundest(c, &c.x[i], holds)
	}
}

// roundest gives one of the candidate's numbers as few digits as it can have while the candidate holds.
func roundest(c *candidate, number *float64, holds func(*candidate) bool) {
	exact := *number
	if exact == 0 {
		return
	}
	decade := math.Floor(math.Log10(math.Abs(exact)))
	choices := []float64{1, math.Copysign(math.Pow(10, decade), exact), math.Copysign(math.Pow(10, decade+1), exact)}
	for digits := range 15 {
		unit := math.Pow(10, decade-float64(digits))
		near := math.Round(exact/unit) * unit
		choices = append(choices, near, near+math.Copysign(unit, exact-near))
	}
	for _, choice := range choices {
		// Going through the digits removes what binary arithmetic has added to them.
		*number, _ = strconv.ParseFloat(strconv.FormatFloat(choice, 'g', 15, 64), 64)
		if *number != 0 && holds(c) {
			return
		}
	}
	*number = exact
}

// replay solves the candidate as a user would, from its formula and its list of steps. It returns the example if each
// step before k is taken as listed and needs no rounding-floor rule, and step k shows in a trace with a score above least.
func (t *Target) replay(c *candidate, k int, g goal, least float64) *Example {
	e := &Example{Setup: session.Setup{Func: c.function(), X0: slices.Clone(c.x[:c.n]), Options: t.Options}, Step: k}
	if c.builtIn != nil && c.n != c.builtIn.Dims.Nearest(2) {
		e.Setup.N = c.n
	}
	e.Setup.Choose(t.Method)
	if c.alpha[0] > 0 {
		e.Setup.SetSteps(c.alpha[:k]...)
	}
	plan, err := e.Setup.Plan()
	if err != nil || k == 0 {
		return nil
	}
	solver, err := session.NewSolver(plan.Problem, plan.Methods[0], plan.Options)
	if err != nil {
		return nil
	}
	for i := range k {
		d := solver.Step()
		plain := d.Taken && !d.Floor && !d.Forced && d.Restart != methods.Retry
		if asListed := c.alpha[i] <= 0 || d.Alpha == c.alpha[i]; !plain || !asListed {
			return nil
		}
		step := Step{d.Alpha, plan.Options.Search.Inequalities(&d.Task, d.Trials[len(d.Trials)-1])}
		if slices.ContainsFunc(step.Conditions, func(q search.Inequality) bool { return !(q.Left <= q.Right) }) {
			return nil
		}
		e.Steps = append(e.Steps, step)
	}
	d := solver.Step()
	if shown := d.Taken || d.D == nil; !shown || !(t.score(d, g) > least) {
		return nil
	}
	e.Ratio = d.Ratio
	if g != highRatio {
		e.Check = d.Checks[g-1]
	}
	return e
}
