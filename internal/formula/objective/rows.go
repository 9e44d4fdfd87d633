package objective

import (
	"math"
	"slices"

	"cglab/internal/formula/syntax"
)

// RowsRead returns how many rows of its columns the formula reads with n variables, and how many rows there are.
// It gives the same number twice where it cannot tell at a glance that any row is left out.
func (f *Func) RowsRead(n int) (read, rows int) {
	c := rowCounter{scope: scope{n: n}, read: map[float64]bool{}}
	if !c.visit(f.root) {
		return c.rows, c.rows
	}
	return len(c.read), c.rows
}

// UsesN reports whether the formula names n.
func (f *Func) UsesN() bool {
	return f.written.Find(func(e *syntax.Node) bool { return e.Kind == syntax.Size }) != nil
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
	case e.Kind == syntax.Sum || e.Kind == syntax.Prod:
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
