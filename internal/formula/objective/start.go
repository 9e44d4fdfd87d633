package objective

import (
	"math"

	"cglab/internal/formula/syntax"
)

// Start is a starting point as a formula in i and n, such as i/(n+1).
// It is immutable and safe to share.
type Start struct{ loop *syntax.Node }

// ParseStart reads the formula for a start's ith coordinate. The error is a *syntax.Error.
func ParseStart(src string) (_ *Start, err error) {
	defer syntax.Catch(&err, src)
	p := newParser(src, newTable(Data{}, nil))
	p.counters, p.isStart, p.vectors = []string{"i"}, true, false
	body := p.Rest()
	return &Start{newLoop(body.Place, syntax.Sum, "i", 1, syntax.NewNumber(1, body.Place), newSize(body.Place), body)}, nil
}

func (s *Start) term() *syntax.Node { return s.loop.Args[2] }

// IsNumber reports whether the formula uses neither i nor n.
func (s *Start) IsNumber() bool { return s.term().Uses == 0 }

// Point returns the n coordinates, all finite. The error is a *syntax.Error.
func (s *Start) Point(n int) ([]float64, error) {
	if err := checkCost(s.loop, n); err != nil {
		return nil, err
	}
	p := compile(s.loop, n)
	p.Value(nil) // computes the terms that ignore i
	p.budget = operationBudget
	x := make([]float64, n)
	if p.top.steps[len(p.top.steps)-1].(*loop).terms(x) < n {
		return nil, s.loop.Errorf("with n = %d the start takes more than 1e9 operations, which is the limit; lower n or shorten the loops", n)
	}
	for i, v := range x {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, s.loop.Errorf("with n = %d and i = %d, %s is %v, but a start must be finite; note that i runs from 1 to n",
				n, i+1, s.term(), v)
		}
	}
	return x, nil
}
