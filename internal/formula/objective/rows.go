package objective

import (
	"fmt"
	"math"
	"slices"

	"cglab/internal/formula/syntax"
)

// Warning says so if the formula, with n variables, leaves out a definition, or rows of the data or the lists that it reads.
// Otherwise it is "", as it is where that cannot be told at a glance.
func (f *Func) Warning(n int) string {
	c := rowCounter{scope: scope{n: n}, read: map[float64]bool{}}
	switch {
	case !c.visit(f.root) || len(c.read) == c.rows:
	case f.written.Find(func(e *syntax.Node) bool { return e.Kind == syntax.Size }) != nil:
		return fmt.Sprintf("The formula reads only %d of the %d rows. Here n = %d is the number of variables; to use every row, write rows as the end of the sum.", len(c.read), c.rows, n)
	case len(f.fetched) > 0: // a list is typed with the formula, so to read a part of it is no accident
		return fmt.Sprintf("The formula reads only %d of the %d rows. To use every row, write rows as the end of the sum.", len(c.read), c.rows)
	}
	return unusedWarning(f.definitions)
}

type rowCounter struct {
	scope
	read map[float64]bool
	rows int // of the longest column
}

// visit notes the rows that e reads. It gives up on a loop that ends at rows, and on any that is long.
func (c *rowCounter) visit(e *syntax.Node) (finished bool) {
	c.work++
	switch {
	case e.Uses&syntax.UsesData == 0:
		return true
	case c.work > checkBudget:
		return false
	case e.Kind == syntax.Column && !columnAt(e).isMatrix():
		row, length := math.Round(c.values(e.Args[0]).lo), len(columnAt(e).values)
		c.rows = max(c.rows, length)
		if row >= 1 && row <= float64(length) {
			c.read[row] = true
		}
	case e.IsLoop():
		from, to, body := e.Args[0], e.Args[1], e.Args[2]
		if (from.Uses|to.Uses)&syntax.UsesRows != 0 || !c.visit(from) || !c.visit(to) {
			return false
		}
		last := math.Round(c.values(to).lo)
		for i := math.Round(c.values(from).lo); i <= last && body.Uses&syntax.UsesData != 0; i++ {
			if c.setCounter(e, point(i)); !c.visit(body) {
				return false
			}
		}
		return true
	}
	return !slices.ContainsFunc(e.Args, func(arg *syntax.Node) bool { return !c.visit(arg) })
}
