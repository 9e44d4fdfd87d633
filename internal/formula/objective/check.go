package objective

import (
	"fmt"
	"math"
	"strings"

	"cglab/internal/formula/syntax"
)

// checkBudget is how many nodes a check may visit before it stops splitting
// ranges: a few milliseconds. Only irregular indices get that far, and
// whatever is left unproved reads as NaN if it is out of range.
const checkBudget = 200_000

// A checker finds indices and loop bounds that do not suit n, without running
// the loops. It tries both ends of a range exactly and the rest by interval
// arithmetic, halving where that proves nothing, so an affine index costs O(1)
// and one guarded by an if O(log n).
type checker struct {
	scope
	loops []*syntax.Node // now open, outermost first
	reads bool           // some variable is read
}

func newChecker(n int) *checker { return &checker{scope: scope{n: n}} }

func (c *checker) formula(root *syntax.Node) *syntax.Error {
	if err := c.exactly(root); err != nil {
		return err
	}
	if !c.reads {
		return root.Errorf("with n = %d no variable is used, because every loop is empty or skipped; choose a larger n, or check that each range runs upward", c.n)
	}
	return nil
}

// reachable returns the arguments of e that can affect its value.
func (c *checker) reachable(e *syntax.Node) []*syntax.Node {
	if e.Kind != syntax.If {
		return e.Args
	}
	switch test := c.values(e.Args[0]); {
	case test.is(1):
		return e.Args[1:2]
	case test.is(0):
		return e.Args[2:]
	}
	return e.Args
}

// exactly checks e while every open counter has a single value.
func (c *checker) exactly(e *syntax.Node) *syntax.Error {
	c.work++
	switch e.Kind {
	case syntax.Variable:
		return c.variable(e)
	case syntax.Column:
		return c.entry(e)
	case syntax.Sum, syntax.Prod:
		return c.loop(e)
	}
	for _, arg := range c.reachable(e) {
		if err := c.exactly(arg); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) variable(e *syntax.Node) *syntax.Error {
	c.reads = true
	if err := c.exactly(e.Args[0]); err != nil {
		return err
	}
	index, err := c.wholeValue(e.Args[0])
	switch {
	case err != nil:
		return err
	case index < 1:
		return e.Errorf("with %s, %s is x[%s], but indices start at 1; shorten the range, or skip that term with if(…)",
			c.situation(), e, syntax.FormatNumber(index))
	case index > float64(c.n) && e.Args[0].Uses == 0:
		return e.Errorf("%s does not exist with n = %d; raise n to at least %s", e, c.n, syntax.FormatNumber(index))
	case index > float64(c.n):
		return e.Errorf("with %s, %s is x[%s], but indices end at n; shorten the range, or skip that term with if(…)",
			c.situation(), e, syntax.FormatNumber(index))
	}
	return nil
}

func (c *checker) entry(e *syntax.Node) *syntax.Error {
	if m := columnAt(e); m.isMatrix() {
		return c.matrixEntry(e, m)
	}
	if err := c.exactly(e.Args[0]); err != nil {
		return err
	}
	index, err := c.wholeValue(e.Args[0])
	if length := len(columnAt(e).values); err == nil && (index < 1 || index > float64(length)) {
		return e.Errorf("with %s, %s is %s[%s], but that column has rows 1 to %d; shorten the range, or skip that term with if(…)",
			c.situation(), e, syntax.Shorten(e.Name), syntax.FormatNumber(index), length)
	}
	return err
}

func (c *checker) matrixEntry(e *syntax.Node, m *column) *syntax.Error {
	for k, size := range [...]int{m.rows, m.columns} {
		if err := c.exactly(e.Args[1+k]); err != nil {
			return err
		}
		switch index, err := c.wholeValue(e.Args[1+k]); {
		case err != nil:
			return err
		case index < 1 || index > float64(size):
			return e.Errorf("with %s, %s is in %s %s, but %s is %d×%d and its indices start at 1",
				c.situation(), e, [...]string{"row", "column"}[k], syntax.FormatNumber(index), syntax.Shorten(e.Name), m.rows, m.columns)
		}
	}
	return nil
}

func (c *checker) loop(e *syntax.Node) *syntax.Error {
	from, err := c.wholeValue(e.Args[0])
	if err != nil {
		return err
	}
	to, err := c.wholeValue(e.Args[1])
	if err != nil {
		return err
	}
	c.loops = append(c.loops, e)
	err = c.iterations(e, from, to)
	c.loops = c.loops[:len(c.loops)-1]
	return err
}

// iterations checks the body of loop for each counter value in from..to.
func (c *checker) iterations(loop *syntax.Node, from, to float64) *syntax.Error {
	// The ends hold most mistakes, so they may overdraw the budget.
	if from > to || c.work > 2*checkBudget && c.reads {
		return nil
	}
	body := loop.Args[2]
	if from == to {
		c.setCounter(loop, point(from))
		return c.exactly(body)
	}
	c.setCounter(loop, interval{from, to, true})
	if c.proves(body) {
		return nil
	}
	mid := math.Floor((from + to) / 2)
	for i, part := range [][2]float64{{from, from}, {to, to}, {from + 1, mid}, {mid + 1, to - 1}} {
		if isInterior := i >= 2; isInterior && c.work > checkBudget {
			c.reads = true // for all we know
			break
		}
		if err := c.iterations(loop, part[0], part[1]); err != nil {
			return err
		}
	}
	return nil
}

// proves reports whether e is surely in order over the counters' whole intervals.
func (c *checker) proves(e *syntax.Node) bool {
	c.work++
	switch e.Kind {
	case syntax.Variable:
		inRange := c.provesIndex(e.Args[0], c.n)
		c.reads = c.reads || inRange
		return inRange
	case syntax.Column:
		m := columnAt(e)
		if m.isMatrix() {
			return c.provesIndex(e.Args[1], m.rows) && c.provesIndex(e.Args[2], m.columns)
		}
		return c.provesIndex(e.Args[0], len(m.values))
	case syntax.Sum, syntax.Prod:
		from, to := c.wholeValues(e.Args[0]), c.wholeValues(e.Args[1])
		if !from.whole || !to.whole {
			return false
		}
		c.setCounter(e, interval{from.lo, to.hi, true})
		return from.lo > to.hi || c.proves(e.Args[2])
	}
	for _, arg := range c.reachable(e) {
		if !c.proves(arg) {
			return false
		}
	}
	return true
}

func (c *checker) provesIndex(e *syntax.Node, size int) bool {
	index := c.wholeValues(e)
	return index.whole && index.lo >= 1 && index.hi <= float64(size) && c.proves(e)
}

// wholeValues is values, but counts as whole only what whole would accept.
func (c *checker) wholeValues(e *syntax.Node) interval {
	v := c.values(e)
	lo, loWhole := whole(v.lo)
	hi, hiWhole := whole(v.hi)
	return interval{lo, hi, loWhole && hiWhole && (v.whole || v.isPoint())}
}

func (c *checker) wholeValue(e *syntax.Node) (float64, *syntax.Error) {
	v := c.values(e).lo
	if rounded, ok := whole(v); ok {
		return rounded, nil
	}
	if math.IsNaN(v) || v == math.Trunc(v) {
		return 0, e.Errorf("with %s, %s is %s, which is too large or has no value; an index or the end of a range must be a whole number", c.situation(), e, syntax.FormatNumber(v))
	}
	return 0, e.Errorf("with %s, %s is %.10g, not a whole number; %swrite floor(%s) or ceil(%s)",
		c.situation(), e, v, c.sizeAdvice(e), e, e)
}

// sizeAdvice says which n make e whole, where that is simple.
func (c *checker) sizeAdvice(e *syntax.Node) string {
	const largestDivisor = 16
	if !e.IsConstant() || e.Size > 2*largestDivisor {
		return ""
	}
	wholeFrom := func(first, step int) bool {
		for n := first; n < first+4*step; n += step {
			if _, ok := whole(constantValue(e, n)); !ok {
				return false
			}
		}
		return true
	}
	switch {
	case wholeFrom(2, 2):
		return "n must be even, or else "
	case wholeFrom(1, 2):
		return "n must be odd, or else "
	}
	for divisor := 3; divisor <= largestDivisor; divisor++ {
		if wholeFrom(divisor, divisor) {
			return fmt.Sprintf("n must be a multiple of %d, or else ", divisor)
		}
	}
	return ""
}

// situation names the values at which a fault was found.
func (c *checker) situation() string {
	parts := []string{fmt.Sprintf("n = %d", c.n)}
	for _, loop := range c.loops {
		parts = append(parts, loop.Name+" = "+syntax.FormatNumber(c.counters[loop.Depth].lo))
	}
	return syntax.Shorten(strings.Join(parts, ", "))
}
