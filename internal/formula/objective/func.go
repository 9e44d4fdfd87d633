// Package objective reads a function to minimise, and evaluates it with its exact gradient.
//
// A [Func] is first bound to a dimension. That checks its indices, and compiles it to a [Program]
// of kernels that each work on a block of loop indices at a time.
package objective

import (
	"cglab/internal/formula/syntax"
)

// The limits that keep any formula finite to evaluate.
const (
	maxOperations = 1e9
	maxVariables  = 10_000_000
)

// Func is an objective as it was typed, for no dimension in particular.
// It is immutable and safe to share.
type Func struct {
	written     *syntax.Node // with its vectors and matrices
	root        *syntax.Node // with loops in their place
	definitions []*column
	fetched     []string // the headings of the columns of data that it reads
	least       int
	fixed       bool
	numbered    bool // x[1] is written x1
	lettered    bool // the variables are x, y and z
}

// Parse reads an objective that may use the columns of data, which it keeps and does not change.
// It refuses one that works for no n. A mistake in it is a *syntax.Error.
func Parse(src string, data Data) (_ *Func, err error) {
	defer syntax.Catch(&err, src)
	expression, definitions := cutDefinitions(src)
	p := newParser(expression, newTable(data, definitions))
	f := &Func{written: p.formula(), definitions: definitions}
	if f.fetched, err = p.table.load(); err != nil {
		return nil, err
	}
	f.root, f.numbered, f.lettered = f.written, !p.anySize, p.letter != nil
	if p.vectors {
		f.root = p.lowering.scalar(f.written)()
	}
	f.least, f.fixed = p.dims(f.root)
	if err := f.check(f.least); err != nil {
		return nil, err
	}
	return f, nil
}

// dims returns the smallest n for the formula that has been read, and whether it is the only one.
func (p *parser) dims(root *syntax.Node) (least int, fixed bool) {
	if n := p.lowering.n.size; n > 0 {
		return n, true
	}
	if !p.anySize {
		return max(p.highest, 1), true
	}
	// Loops to n over the entries of a matrix mean all of it.
	binds := func(n int) bool { return newChecker(n).formula(root) == nil }
	for _, c := range p.table.columns {
		for _, n := range []int{c.rows, c.columns} {
			if c.isMatrix() && binds(n) && !binds(n+1) {
				return n, true
			}
		}
	}
	return leastSize(root), false
}

// String returns the formula as it was read, with explicit operators and few
// brackets. It parses back to the same function, if it is within the limits.
func (f *Func) String() string {
	return withDefinitions(syntax.Printer{Notation: &syntax.Typed, Numbered: f.numbered}.Print(f.written), f.definitions)
}

// Columns returns the headings of the columns of data that the formula reads.
func (f *Func) Columns() []string { return f.fetched }

// Lettered reports whether the variables are called x, y and z.
func (f *Func) Lettered() bool { return f.lettered }

// Dims returns the smallest n that Bind takes, and whether it is the only one.
func (f *Func) Dims() (least int, fixed bool) { return f.least, f.fixed }

// Bind compiles the formula for n variables. Its time and memory do not grow with n.
// The error is a *syntax.Error.
func (f *Func) Bind(n int) (*Program, error) {
	if err := f.check(n); err != nil {
		return nil, err
	}
	return compile(f.root, n), nil
}

func (f *Func) check(n int) *syntax.Error {
	if f.fixed && n != f.least {
		return f.root.Errorf("n = %d does not suit this formula, whose variables fix n = %d; for any n use a loop, as in %s",
			n, f.least, loopExample)
	}
	if err := checkCost(f.root, n); err != nil {
		return err
	}
	return newChecker(n).formula(f.root)
}

func checkCost(root *syntax.Node, n int) *syntax.Error {
	if n < 1 || n > maxVariables {
		return root.Errorf("n = %d is out of range; the limit is 1 ≤ n ≤ %d", n, maxVariables)
	}
	if operations := countOperations(root, n); operations > maxOperations {
		return root.Errorf("with n = %d one evaluation takes about %.2g operations, and the limit is 1e9; lower n or shorten the loops",
			n, operations)
	}
	return nil
}

// leastSize returns the smallest n at which every index of root is in range.
// If it finds none, it returns a size at which the fault is easy to follow.
func leastSize(root *syntax.Node) int {
	const (
		scanned     = 1024
		divisible   = 12 // so that n/2, n/3 or n/4 does not hide the real fault
		searchLimit = 10 * checkBudget
	)
	work := 0
	binds := func(n int) bool {
		c := newChecker(n)
		err := c.formula(root)
		work += c.work
		return err == nil
	}
	failing := 0
	for failing < scanned && work < searchLimit {
		if binds(failing + 1) {
			return failing + 1
		}
		failing++
	}
	// Past the scan, the cause is a large fixed index or bound, so bisect.
	for _, binding := range []int{1e2, 1e3, 1e4, 1e5, 1e6, maxVariables} {
		if binding <= failing || !binds(binding) {
			continue
		}
		for binding-failing > 1 {
			if mid := (failing + binding) / 2; binds(mid) {
				binding = mid
			} else {
				failing = mid
			}
		}
		return binding
	}
	return divisible
}
