package objective

import (
	"cmp"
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
	// overRange says that some counter stands for a whole range, so that a fault is only errUnproved.
	overRange bool
}

var errUnproved = &syntax.Error{}

func newChecker(n int) *checker { return &checker{scope: scope{n: n}} }

func (c *checker) formula(root *syntax.Node) *syntax.Error {
	if err := c.visit(root); err != nil {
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

// visit returns nil if e is surely in order for all the values that the open counters now have.
func (c *checker) visit(e *syntax.Node) *syntax.Error {
	c.work++
	switch e.Kind {
	case syntax.Variable, syntax.Column:
		return c.entry(e)
	case syntax.Sum, syntax.Prod:
		return c.loop(e)
	}
	for _, arg := range c.reachable(e) {
		if err := c.visit(arg); err != nil {
			return err
		}
	}
	return nil
}

// indices returns those of an entry of x, a list or a matrix, and the largest that each may be.
func (c *checker) indices(entry *syntax.Node) (indices []*syntax.Node, largest [2]int) {
	switch m := columnAt(entry); {
	case m == nil:
		return entry.Args, [2]int{c.n}
	case m.isMatrix():
		return entry.Args[1:], [2]int{m.rows, m.columns}
	default:
		return entry.Args, [2]int{len(m.values)}
	}
}

func (c *checker) entry(e *syntax.Node) *syntax.Error {
	indices, largest := c.indices(e)
	for k, arg := range indices {
		index, err := c.wholeValues(arg)
		inRange := err == nil && index.lo >= 1 && index.hi <= float64(largest[k])
		if !inRange && c.overRange {
			return errUnproved
		}
		if err := cmp.Or(c.visit(arg), err); err != nil { // a fault inside the index is the cause of any other
			return err
		}
		if !inRange {
			return c.outOfRange(e, k, index.lo)
		}
	}
	c.reads = c.reads || e.Kind == syntax.Variable
	return nil
}

// outOfRange explains the kth index of the entry e.
func (c *checker) outOfRange(e *syntax.Node, k int, index float64) *syntax.Error {
	const cure = "; shorten the range, or skip that term with if(…)"
	with, name, value := fmt.Sprintf("with %s, %s is", c.situation(), e), syntax.Shorten(e.Name), syntax.FormatNumber(index)
	switch m := columnAt(e); {
	case m != nil && m.isMatrix():
		return e.Errorf("%s in %s %s, but %s is %d×%d and its indices start at 1", with, [...]string{"row", "column"}[k], value, name, m.rows, m.columns)
	case m != nil:
		return e.Errorf("%s %s[%s], but that column has rows 1 to %d"+cure, with, name, value, len(m.values))
	case index < 1:
		return e.Errorf("%s x[%s], but indices start at 1"+cure, with, value)
	case e.Args[0].Uses == 0:
		return e.Errorf("%s does not exist with n = %d; raise n to at least %s", e, c.n, value)
	}
	return e.Errorf("%s x[%s], but indices end at n"+cure, with, value)
}

func (c *checker) loop(e *syntax.Node) *syntax.Error {
	from, err := c.wholeValues(e.Args[0])
	if err != nil {
		return err
	}
	to, err := c.wholeValues(e.Args[1])
	if err != nil {
		return err
	}
	c.loops = append(c.loops, e)
	err = c.iterations(e, from.lo, to.hi)
	c.loops = c.loops[:len(c.loops)-1]
	return err
}

// iterations checks the body of loop for each counter value in from..to.
func (c *checker) iterations(loop *syntax.Node, from, to float64) *syntax.Error {
	// The ends hold most mistakes, so they may overdraw the budget.
	if from > to || !c.overRange && c.work > 2*checkBudget && c.reads {
		return nil
	}
	c.setCounter(loop, interval{from, to, true})
	if from == to || c.overRange {
		return c.visit(loop.Args[2])
	}
	c.overRange = true
	isProved := c.visit(loop.Args[2]) == nil
	c.overRange = false
	if isProved {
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

// wholeValues bounds an index or the end of a range. It counts as whole only what whole would accept.
func (c *checker) wholeValues(e *syntax.Node) (interval, *syntax.Error) {
	v := c.values(e)
	lo, loWhole := whole(v.lo)
	hi, hiWhole := whole(v.hi)
	switch {
	case loWhole && hiWhole && (v.whole || v.isPoint()):
		return interval{lo, hi, true}, nil
	case c.overRange:
		return v, errUnproved
	case math.IsNaN(v.lo) || v.lo == math.Trunc(v.lo):
		return v, e.Errorf("with %s, %s is %s, which is too large or has no value; an index or the end of a range must be a whole number", c.situation(), e, syntax.FormatNumber(v.lo))
	}
	return v, e.Errorf("with %s, %s is %.10g, not a whole number; %swrite floor(%s) or ceil(%s)", c.situation(), e, v.lo, c.sizeAdvice(e), e, e)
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
