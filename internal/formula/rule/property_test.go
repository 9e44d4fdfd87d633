package rule

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/formulatest"
)

// A worked piece of a rule is its text with its value, found on whole vectors and without the parser.
type (
	workedNumber struct {
		text  string
		value float64
	}
	workedVector struct {
		text  string
		value []float64
	}
	workedTest struct {
		text  string
		holds bool
	}
)

// A ruleDrawer draws the pieces of a rule from the names so far.
type ruleDrawer struct {
	t       *rapid.T
	numbers []workedNumber
	vectors []workedVector
	largest float64 // of the values drawn, by which rounding goes
	close   bool    // some test was nearly a tie
}

func (r *ruleDrawer) pick(choices int) int { return rapid.IntRange(0, choices-1).Draw(r.t, "choice") }

func (r *ruleDrawer) number(depth int) workedNumber {
	if depth == 0 {
		return r.numbers[r.pick(len(r.numbers))]
	}
	a, b, v, w := r.number(r.pick(depth)), r.number(r.pick(depth)), r.vector(r.pick(depth)), r.vector(r.pick(depth))
	choices := []workedNumber{
		{"(" + a.text + " + " + b.text + ")", a.value + b.value},
		{"(" + a.text + " - " + b.text + ")", a.value - b.value},
		{"(" + a.text + "*" + b.text + ")", a.value * b.value},
		{`\frac{` + a.text + "}{1 + " + b.text + "^2}", a.value / (1 + b.value*b.value)},
		{"max(" + a.text + ", -abs(" + b.text + "))", max(a.value, -math.Abs(b.value))},
		{"sqrt(1 + norm(" + v.text + ")^2)", math.Sqrt(1 + floats.Dot(v.value, v.value))},
		{"(" + v.text + "'" + w.text + ")", floats.Dot(v.value, w.value)},
		{"⟨" + v.text + ", " + w.text + "⟩", floats.Dot(v.value, w.value)},
		{"tanh(" + a.text + ")", math.Tanh(a.value)},
	}
	e := choices[r.pick(len(choices))]
	if r.pick(8) == 0 {
		test := r.test(depth - 1)
		e = workedNumber{"if(" + test.text + ", " + e.text + ", " + a.text + ")", arith.Choose(arith.Truth(test.holds), e.value, a.value)}
	}
	r.largest = max(r.largest, math.Abs(e.value))
	return e
}

func (r *ruleDrawer) vector(depth int) workedVector {
	if depth == 0 {
		return r.vectors[r.pick(len(r.vectors))]
	}
	a, v, w := r.number(r.pick(depth)), r.vector(r.pick(depth)), r.vector(r.pick(depth))
	combine := func(text string, onV, onW float64) workedVector {
		sum := floats.ScaleTo(make([]float64, len(v.value)), onV, v.value)
		floats.AddScaled(sum, onW, w.value)
		r.largest = max(r.largest, floats.Dot(sum, sum))
		return workedVector{"(" + text + ")", sum}
	}
	switch r.pick(5) {
	case 0:
		return combine(v.text+" - "+w.text, 1, -1)
	case 1:
		return combine("-"+v.text+" + "+a.text+"*"+w.text, -1, a.value)
	case 2:
		return combine(v.text+"*"+a.text+" - "+a.text+"*"+w.text, a.value, -a.value)
	case 3:
		return combine(v.text+"/(2 + abs("+a.text+"))", 1/(2+math.Abs(a.value)), 0)
	}
	test := r.test(depth - 1)
	return combine("if("+test.text+", "+v.text+", "+w.text+")", arith.Truth(test.holds), arith.Truth(!test.holds))
}

func (r *ruleDrawer) test(depth int) workedTest {
	a, b, c := r.number(depth), r.number(0), r.number(0)
	a = workedNumber{a.text + " + 0.123", a.value + 0.123}
	r.close = r.close || min(math.Abs(a.value-b.value), math.Abs(a.value-c.value)) < 1e-4
	choices := []workedTest{
		{a.text + " < " + b.text, a.value < b.value},
		{b.text + " <= " + a.text + " <= " + c.text, b.value <= a.value && a.value <= c.value},
		{"not " + a.text + " > " + b.text + " or " + a.text + " >= " + c.text, a.value <= b.value || a.value >= c.value},
		{"not (" + a.text + " > " + b.text + " and " + a.text + " != " + c.text + ")", a.value <= b.value},
	}
	return choices[r.pick(len(choices))]
}

func TestRandomRulesAgreeWithWholeVectors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := rapid.SliceOfN(rapid.Map(rapid.IntRange(1, 4000), func(i int) float64 { return math.Sin(float64(i)) }), 5, 5)
		g, p, d := draw.Draw(t, "g"), draw.Draw(t, "p"), draw.Draw(t, "d")
		s, y := stateOf(g, p, d), floats.SubTo(make([]float64, 5), g, p)
		r := ruleDrawer{
			t:       t,
			numbers: []workedNumber{{"2", 2}, {"t", 0.3}, {"alpha", s.Alpha}, {"D", 2 * (s.FPrev - s.F) / s.Alpha}, {"sigma", s.Sigma}},
			vectors: []workedVector{{"g", g}, {"p", p}, {"d", d}, {"y", y}, {"s", floats.ScaleTo(make([]float64, 5), s.Alpha, d)}},
		}
		clauses := []string{"param t = 0.3"}
		for i := range r.pick(4) {
			a, v := r.number(2), r.vector(2)
			clauses = append(clauses, fmt.Sprintf("a%d = %s\nv%[1]d = %[3]s", i, a.text, v.text))
			r.numbers = slices.Insert(r.numbers, 0, workedNumber{fmt.Sprint("a", i), a.value})
			r.vectors = slices.Insert(r.vectors, 0, workedVector{fmt.Sprint("v", i), v.value})
		}
		own := r.vector(3)
		r.vectors = slices.Insert(r.vectors, 0, workedVector{"d_k", own.value})
		restart, to, claim := r.test(2), r.vector(2), r.test(2)
		clauses = append(clauses, "d_k = "+own.text, "restart if "+restart.text+" to "+to.text, "claim "+claim.text)
		rule := mustRule(t, strings.Join(clauses, "; "))
		checkRuleReadsBack(t, rule)
		if r.close || r.largest > 1e4 {
			return
		}

		m := rule.NewMachine([]float64{0.3})
		same := func(got Direction, want []float64) {
			for i := range g {
				if entry := -got.Scale*g[i] + got.Beta*d[i] + got.Theta*y[i]; !formulatest.Near(entry, want[i], 1e-8) {
					t.Fatalf("%s: entry %d is %v, want %v", rule.src, i, entry, want[i])
				}
			}
		}
		same(m.Run(s), own.value)
		if got, due := m.Restart(); due != restart.holds {
			t.Fatalf("%s: restart is %t", rule.src, due)
		} else if due {
			same(got, to.value)
		}
		m.Bound(&State{})
		broken, margin := false, Margin{}
		for part := range rule.claims[0].Parts {
			m.Measure(&margin, 0, part, roundoff)
			broken = broken || margin.Broken
		}
		if broken == claim.holds {
			t.Fatalf("%s: the claim is %t, but broken is %t", rule.src, claim.holds, broken)
		}
		checkBound(t, rule, s)
	})
}

// checkBound moves each inner product within its doubt. No value may then move by more than its bound.
func checkBound(t *rapid.T, r *Rule, s *State) {
	const doubt = 1e-7
	moved, doubts := *s, State{}
	fields := func(s *State) []*float64 {
		return []*float64{&s.GG, &s.GP, &s.GD, &s.GY, &s.PP, &s.PD, &s.DD, &s.DY, &s.YY}
	}
	for i, field := range fields(&moved) {
		*field += rapid.SampledFrom([]float64{-doubt, doubt}).Draw(t, "move")
		*fields(&doubts)[i] = 1.001 * doubt
	}
	m, other := r.NewMachine([]float64{0.3}), r.NewMachine([]float64{0.3})
	m.Run(s)
	m.Bound(&doubts)
	other.Run(&moved)
	for _, in := range m.code.instructions[:m.code.eachStep] {
		distance := math.Abs(m.values[in.out] - other.values[in.out])
		if distance > m.errors[in.out]+roundoff*math.Abs(m.values[in.out]) {
			t.Fatalf("%s: %+v moved by %v, past its bound of %v", r.src, in, distance, m.errors[in.out])
		}
	}
}
