package objective

import (
	"math"

	"cglab/internal/formula/syntax"
)

// A running sum is an inner sum such as sum(j=1..i, x[j]), whose term ignores the loops around it and one
// of whose ends is fixed. All its values come from one pass over the terms, so it costs n operations and not n².

const (
	// shortestRun keeps plain loops where a table would gain nothing.
	shortestRun = 32
	// mostTabulated bounds the memory of a formula's tables.
	mostTabulated = 4 * maxVariables
)

// A run is the range of all the terms that a running sum can take.
type run struct {
	first, last float64
	endsFixed   bool // it is the first term that varies
}

func (r run) length() float64 { return r.last - r.first + 1 }

// findRuns returns the running sums in root.
func findRuns(root *syntax.Node, n int) map[*syntax.Node]run {
	runs, s, tabulated := map[*syntax.Node]run{}, scope{n: n}, 0.0
	var visit func(e *syntax.Node)
	visit = func(e *syntax.Node) {
		if e.IsLoop() {
			from, to := s.values(e.Args[0]), s.values(e.Args[1])
			r := run{math.Round(from.lo), math.Round(to.hi), e.Args[1].IsConstant()}
			if isRunning(e, s) && r.length() > shortestRun && tabulated+r.length() <= mostTabulated {
				runs[e], tabulated = r, tabulated+r.length()
			}
			s.setCounter(e, interval{from.lo, to.hi, true})
		}
		for _, arg := range e.Args {
			if arg.Uses&syntax.UsesLoop != 0 {
				visit(arg)
			}
		}
	}
	visit(root)
	return runs
}

func isRunning(e *syntax.Node, s scope) bool {
	fixed, moving, term := e.Args[0], e.Args[1], e.Args[2]
	if moving.IsConstant() {
		fixed, moving = moving, fixed
	}
	_, isWhole := whole(s.values(fixed).lo)
	return e.Kind == syntax.Sum && fixed.IsConstant() && isWhole && moving.Level > 0 && term.LevelOutside(e.Depth) == 0
}

// A tally holds every value of a running sum. It is a step of the top frame.
type tally struct {
	run
	loop *loop
	// sums[k] adds up the terms from the fixed end to that of first + k, and weights[k] gathers ∂f/∂sums[k].
	sums, weights []float64
}

func (t *tally) forward(int) {
	if t.sums == nil { // not in Bind, which is called just to try an n
		t.sums, t.weights = make([]float64, int(t.length())), make([]float64, int(t.length()))
	}
	clear(t.weights)
	fill(t.sums[t.loop.terms(t.sums):], math.NaN())
	accumulate(t.sums, t.endsFixed)
}

// finish passes the gathered weights back. A term is in every sum that reaches it, so they add up from the other end.
func (t *tally) finish() {
	accumulate(t.weights, !t.endsFixed)
	from, to, ok := t.loop.enter(0)
	if !ok {
		return
	}
	byTerm := t.weights
	for terms := range t.loop.blocks(from, to) {
		t.loop.body.backward(weights{1, byTerm}, len(terms))
		byTerm = byTerm[len(terms):]
	}
	t.loop.backwardToCaptures(1)
}

// accumulate replaces each value by the sum of those up to it, from the first or from the last.
func accumulate(values []float64, fromLast bool) {
	k, step, total := 0, 1, 0.0
	if fromLast {
		k, step = len(values)-1, -1
	}
	for range values {
		total += values[k]
		values[k] = total
		k += step
	}
}

// A lookup reads a tally at the end that moves.
type lookup struct {
	out, ends []float64
	tally     *tally
}

// offset returns where a lane's sum is in the tally. Otherwise that is −1, and the sum is empty or has no value.
func (s *lookup) offset(lane int) (offset int, otherwise float64) {
	t := s.tally
	switch end, ok := whole(s.ends[lane]); {
	case !ok:
	case end >= t.first && end <= t.last:
		return int(end - t.first), 0
	case (end > t.last) == t.endsFixed:
		return -1, 0
	}
	return -1, math.NaN()
}

func (s *lookup) forward(lanes int) {
	for k := range lanes {
		offset, sum := s.offset(k)
		if offset >= 0 {
			sum = s.tally.sums[offset]
		}
		s.out[k] = sum
	}
}

func (s *lookup) backward(w weights, lanes int) {
	for k := range lanes {
		offset, _ := s.offset(k)
		addAt(s.tally.weights, offset, w.at(k))
	}
}

// runningSum compiles e as a tally at the top, and a lookup here.
func (c *compiler) runningSum(e *syntax.Node, r run) operand {
	top := c
	for top.outer != nil {
		top = top.outer
	}
	t := &tally{run: r, loop: top.newLoop(e, []float64{r.first}, []float64{r.last})}
	top.frame.steps = append(top.frame.steps, t)
	c.program.tallies = append(c.program.tallies, t)
	moving := e.Args[1]
	if r.endsFixed {
		moving = e.Args[0]
	}
	s := &lookup{c.frame.newBuffer(), c.compile(moving).values, t}
	return c.emit(e, s, s.out)
}
