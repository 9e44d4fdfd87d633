package rule

import (
	"math"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// claimCode is a claim in registers.
type claimCode struct{ conditions, parts []*testCode }

// A testCode is a comparison of two registers, or else the "and" or "or" of two tests.
type testCode struct {
	op          *arith.Op
	relation    string
	left, right register
	onRatio     bool
	againstZero bool
	still       bool // no step changes it, so a tie is no accident of rounding
	a, b        *testCode
}

func (l *lowering) claim(c *Claim) claimCode {
	var code claimCode
	for _, condition := range c.Conditions {
		code.conditions = append(code.conditions, l.test(withoutNot(condition.test, false)))
	}
	for _, part := range c.Parts {
		test := l.test(part.test)
		test.onRatio = part.OnRatio
		code.parts = append(code.parts, test)
	}
	return code
}

func (l *lowering) test(e *syntax.Node) *testCode {
	a, b := e.Args[0], e.Args[1]
	if !e.IsComparison() {
		return &testCode{op: e.Op, a: l.test(a), b: l.test(b)}
	}
	relation := syntax.Paper.Spell(e.Op.Name)
	if e.Is(arith.Equal) {
		relation = "="
	}
	return &testCode{op: e.Op, relation: relation, left: l.number(a), right: l.number(b), againstZero: isZero(a) || isZero(b), still: e.Uses&syntax.UsesState == 0}
}

// A Margin says how near a comparison came to failing.
type Margin struct {
	Left, Right float64
	Relation    string // one of < ≤ > ≥ = ≠
	// Excess is how far it fails, or minus how far it is from failing, as a share of the size of the two sides.
	// Allowance is how much of that may be rounding. Both are NaN if nothing can be told.
	Excess, Allowance float64
	Broken            bool // by more than rounding can explain
}

// Assumed reports whether a condition of a claim held in the last Run. One that is within its Bound of failing does not count.
func (m *Machine) Assumed(claim, condition int) bool {
	return m.surely(m.code.claims[claim].conditions[condition])
}

func (m *Machine) surely(t *testCode) bool {
	switch t.op {
	case arith.And:
		return m.surely(t.a) && m.surely(t.b)
	case arith.Or:
		return m.surely(t.a) || m.surely(t.b)
	}
	left, right := m.values[t.left], m.values[t.right]
	rounding := m.errors[t.left] + m.errors[t.right]
	tieCounts := t.still || t.op == arith.Equal || rounding == 0
	return t.op.Value(left, right) == 1 && (tieCounts || math.Abs(left-right) > rounding)
}

// Holds reports whether a part of a claim held in the last Run as it was computed, so that it needs no Bound.
// It is false for a part that joins several comparisons. If the part is OnRatio, the band is from low to high.
func (m *Machine) Holds(claim, part int) (holds bool, low, high float64) {
	t := m.code.claims[claim].parts[part]
	left, right := m.values[t.left], m.values[t.right]
	switch {
	case t.a != nil || math.IsNaN((left-right)*0):
	case t.op == arith.Less || t.op == arith.LessEq:
		return left < right, math.Inf(-1), right
	case t.op == arith.Greater || t.op == arith.GreaterEq:
		return left > right, right, math.Inf(1)
	case t.op == arith.Equal:
		return left == right, right, right
	}
	return false, 0, 0
}

// Measure sets margin to how a part of a claim stood in the last Run, given its Bound.
// unit is the relative error of an inner product.
func (m *Machine) Measure(margin *Margin, claim, part int, unit float64) {
	m.measure(margin, m.code.claims[claim].parts[part], unit)
}

func (m *Machine) measure(margin *Margin, t *testCode, unit float64) {
	if t.a != nil {
		var other Margin
		m.measure(margin, t.a, unit)
		m.measure(&other, t.b, unit)
		if other.decides(t.op, margin) {
			*margin = other
		}
		return
	}
	left, right := m.values[t.left], m.values[t.right]
	rounding := m.errors[t.left] + m.errors[t.right]
	gap, strict := left-right, t.op == arith.Less || t.op == arith.Greater || t.op == arith.Unequal
	switch t.op {
	case arith.Greater, arith.GreaterEq:
		gap = -gap
	case arith.Equal:
		gap = math.Abs(gap)
	case arith.Unequal:
		gap = -math.Abs(gap)
	}
	// Beside 0, a side's own size says nothing of how near it is. The size of its terms does, and the rounding goes by that.
	size := math.Abs(left) + math.Abs(right) + rounding + underflow
	if t.onRatio {
		size++
	} else if t.againstZero {
		size += rounding / unit
	}
	*margin = Margin{left, right, t.relation, gap / size, rounding / size, gap > rounding || strict && gap == 0 && rounding == 0}
	if !(size < math.Inf(1)) {
		margin.Excess, margin.Allowance, margin.Broken = math.NaN(), math.NaN(), false
	}
}

// decides reports whether a, rather than b, speaks for the two joined by op.
func (a *Margin) decides(op *arith.Op, b *Margin) bool {
	rank := func(m *Margin) int { // from holding to broken
		switch {
		case m.Broken:
			return 2
		case math.IsNaN(m.Excess):
			return 1
		}
		return 0
	}
	worse := rank(a) > rank(b) || rank(a) == rank(b) && a.Excess-a.Allowance > b.Excess-b.Allowance
	return worse == (op == arith.And)
}

// MeasureRatio is Measure for a part that is OnRatio, with that ratio in place of the formula's.
func (m *Machine) MeasureRatio(margin *Margin, claim, part int, ratio float64) {
	t := m.code.claims[claim].parts[part]
	m.values[t.left], m.errors[t.left] = ratio, 0
	m.measure(margin, t, 0)
}
