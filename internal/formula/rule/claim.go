package rule

import (
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// A Search is the kind of line search that a claim assumes.
type Search uint8

// The kinds of search. A step of each is also of those before it.
const (
	AnySearch Search = iota
	Wolfe
	StrongWolfe
	Exact
)

var searchKeywords = [...]string{"any", "wolfe", "strong-wolfe", "exact"}

func (s Search) String() string {
	return [...]string{"any search", "Wolfe", "strong Wolfe", "exact search"}[s]
}

// A Claim is a test that a rule says its direction passes, under a hypothesis.
type Claim struct {
	Text       string // in words, with its hypothesis
	Search     Search
	Conditions []Condition // the rest of the hypothesis
	Parts      []Part      // all of which must hold
	FirstStep  bool        // the hypothesis says k ≥ 0

	test *syntax.Node
}

// A Condition is one test of a hypothesis.
type Condition struct {
	Needs string // says that it failed, as in "needs σ < ½"
	Fixed bool   // it depends only on δ, σ and the parameters
	Still bool   // it depends only on those and n

	test *syntax.Node
}

// A Part is one comparison of a claim, or several joined by or.
type Part struct {
	Text    string
	OnRatio bool // it compares r = gᵀd_k/‖g‖², on the left, with a bound
	Still   bool // and that bound is the same on every step

	test *syntax.Node // has no "not"
}

// claim reads a claim. Papers that define d_{k+1} still state their theorems for g_k and d_k. Taken to the letter that
// is the direction before, which descends whatever the rule does, so such a claim is read as one on the new direction.
func (p *parser) claim() *Claim {
	start := p.At
	c := p.claimAsNumbered()
	if !p.shifted || !c.onlyLooksBack() {
		return c
	}
	p.At, p.shifted, p.firstK = start, false, p.firstK+1
	c = p.claimAsNumbered()
	p.shifted, p.firstK = true, p.firstK-1
	return c
}

// onlyLooksBack reports whether p, d and k are all that the claim knows of a step.
func (c *Claim) onlyLooksBack() bool {
	isNewer := func(e *syntax.Node) bool {
		isOld := standsFor(e, "p") || standsFor(e, "d") || standsFor(e, "k")
		return len(e.Args) == 0 && e.Uses&syntax.UsesState != 0 && !isOld
	}
	return c.test.Find(isNewer) == nil && !slices.ContainsFunc(c.Conditions, func(h Condition) bool { return h.test.Find(isNewer) != nil })
}

// claimAsNumbered reads: test ["under" (kind of search | test) {"," (kind of search | test)}].
func (p *parser) claimAsNumbered() *Claim {
	c := &Claim{test: p.Test()}
	for more := p.Accept("under"); more; {
		if p.search(c) {
			more = p.Accept("and") || p.Accept("with")
		} else {
			c.assume(p.Test())
			more = false
		}
		more = more || !p.LookingAt(",", "where") && p.Accept(",")
	}
	c.divide()
	return c
}

// search reads a kind of search into c, if one is next.
func (p *parser) search(c *Claim) bool {
	start := p.Peek()
	word := func(text string) bool {
		found := strings.EqualFold(p.Peek().Text, text) && p.defined[p.Peek().Text] == nil
		if found {
			p.Next()
		}
		return found
	}
	wolfe := func(kind Search) Search {
		if !p.Accept("-") {
			p.Accept("_")
		}
		if !word("wolfe") {
			p.Since(start.Place).Fail("%s", searchKinds)
		}
		return kind
	}
	word("the")
	kind := AnySearch
	switch {
	case word("strong"):
		kind = wolfe(StrongWolfe)
	case word("weak"):
		kind = wolfe(Wolfe)
	case word("wolfe"):
		kind = Wolfe
	case word("exact"):
		kind = Exact
	case word("any"):
	case slices.Contains([]string{"armijo", "goldstein", "approx"}, strings.ToLower(start.Text)):
		start.Fail("%s", searchKinds)
	default:
		return false
	}
	word("line")
	word("search")
	word("conditions")
	c.Search = max(c.Search, kind)
	return true
}

const searchKinds = "a claim can assume wolfe, strong-wolfe or exact steps; any other condition is a test, as in f <= f_prev + delta*p's"

func (c *Claim) assume(test *syntax.Node) {
	if test.Is(arith.GreaterEq) && standsFor(test.Args[0], "k") && isZero(test.Args[1]) {
		c.FirstStep = true
		return
	}
	c.Conditions = append(c.Conditions, Condition{
		Needs: "needs " + syntax.Prose.Print(test),
		Fixed: test.Uses&(syntax.UsesState|syntax.UsesSize) == 0,
		Still: test.Uses&syntax.UsesState == 0,
		test:  test,
	})
}

func standsFor(e *syntax.Node, name string) bool { return e.Kind == syntax.Symbol && e.Name == name }
func isZero(e *syntax.Node) bool                 { return e.Kind == syntax.Number && e.Value == 0 }

// sufficientDescent is the claim that the clause c = … makes.
func sufficientDescent(d *definition) *Claim {
	at := d.body.Place
	claim := &Claim{FirstStep: true, test: syntax.NewApply(arith.LessEq, at, newRatio(at), syntax.NewApply(arith.Neg, at, d.reference(at)))}
	claim.assume(syntax.NewApply(arith.GreaterEq, at, d.reference(at), syntax.NewNumber(0, at)))
	claim.divide()
	claim.Text = "r ≤ −c with c = " + syntax.Paper.Print(d.body) + ", wherever c ≥ 0"
	return claim
}

// divide splits the test into its parts, and puts the claim into words.
func (c *Claim) divide() {
	p := &syntax.Prose
	var texts []string
	var before *syntax.Node // the last part, if it bounds r from below
	for _, test := range conjuncts(withoutNot(c.test, false), nil) {
		part := Part{test: test, Text: p.Print(test)}
		op, bound := boundOnRatio(test)
		if bound != nil {
			part = Part{"r " + p.Spell(op.Name) + " " + p.Print(bound), true, bound.Uses&syntax.UsesState == 0, syntax.NewApply(op, test.Place, newRatio(test.Place), bound)}
		}
		if before != nil && (op == arith.Less || op == arith.LessEq) {
			texts[len(texts)-1] = p.Print(before.Args[1]) + " " + p.Spell(mirrored[before.Op].Name) + " " + part.Text
		} else {
			texts = append(texts, part.Text)
		}
		before = nil
		if op == arith.Greater || op == arith.GreaterEq {
			before = part.test
		}
		c.Parts = append(c.Parts, part)
	}
	c.Text = strings.Join(texts, " and ")
	if !slices.ContainsFunc(c.Parts, func(part Part) bool { return part.OnRatio }) {
		c.Text = p.Print(c.test)
	}
	c.Text = strings.ReplaceAll(c.Text, "==", "=") + " under " + c.Search.String()
	for i, condition := range c.Conditions {
		c.Text += [...]string{" with ", " and "}[min(i, 1)] + p.Print(condition.test)
	}
}

// clause writes the claim in the language.
func (c *Claim) clause() string {
	p := &syntax.Paper
	var hypothesis []string
	if c.Search != AnySearch {
		hypothesis = append(hypothesis, searchKeywords[c.Search])
	}
	for _, condition := range c.Conditions {
		hypothesis = append(hypothesis, p.Print(condition.test))
	}
	if c.FirstStep {
		hypothesis = append(hypothesis, "k ≥ 0")
	}
	if hypothesis == nil {
		return "claim " + p.Print(c.test)
	}
	return "claim " + p.Print(c.test) + " under " + strings.Join(hypothesis, ", ")
}

var (
	// mirrored swaps the sides of a comparison, and denied denies a test.
	mirrored = map[*arith.Op]*arith.Op{
		arith.Less: arith.Greater, arith.LessEq: arith.GreaterEq, arith.Greater: arith.Less, arith.GreaterEq: arith.LessEq, arith.Equal: arith.Equal, arith.Unequal: arith.Unequal,
	}
	denied = map[*arith.Op]*arith.Op{
		arith.Less: arith.GreaterEq, arith.LessEq: arith.Greater, arith.Greater: arith.LessEq, arith.GreaterEq: arith.Less, arith.Equal: arith.Unequal, arith.Unequal: arith.Equal,
		arith.And: arith.Or, arith.Or: arith.And,
	}
)

// withoutNot returns the test, or its denial, with each not taken into the comparisons.
func withoutNot(test *syntax.Node, deny bool) *syntax.Node {
	if test.Is(arith.Not) {
		return withoutNot(test.Args[0], !deny)
	}
	op, a, b := test.Op, test.Args[0], test.Args[1]
	if deny {
		op = denied[op]
	}
	if !test.IsComparison() {
		a, b = withoutNot(a, deny), withoutNot(b, deny)
	}
	return syntax.NewApply(op, test.Place, a, b)
}

func conjuncts(test *syntax.Node, list []*syntax.Node) []*syntax.Node {
	if test.Is(arith.And) {
		return conjuncts(test.Args[1], conjuncts(test.Args[0], list))
	}
	return append(list, test)
}
