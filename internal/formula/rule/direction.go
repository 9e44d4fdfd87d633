package rule

import (
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// settleDirection gives a rule without d_k the direction −g + β·d + θ·y.
func (p *parser) settleDirection() {
	r := p.rule
	if r.direction == nil {
		p.refuseIdleVector()
		r.beta = p.ownBeta()
		r.direction = &definition{name: nextDirection, shown: nextDirection, isImplied: true}
		at := r.beta.body.Place
		times := func(d *definition, vector string) *syntax.Node {
			syntax.NeedNumber(d.body)
			d.isUsed = true
			return syntax.NewApply(arith.Mul, at, d.reference(at), newSymbol(vector, at))
		}
		r.direction.body = syntax.NewApply(arith.Add, at, syntax.NewApply(arith.Neg, at, newSymbol("g", at)), times(r.beta, "d"))
		theta := p.defined["theta"]
		isInBeta := theta != nil && needed(r.beta.body)[theta]
		onlyExplainsBeta := isInBeta && theta.value.Pos > r.beta.value.Pos // as in β = … θ …, where θ = …
		if theta != nil && !theta.isParam && !onlyExplainsBeta {
			if isInBeta {
				theta.body.Fail("β uses theta, but a value called theta also adds θ·y to the direction. Say which direction you mean, " +
					"by adding d_k = -g + beta*d or d_k = -g + beta*d + theta*y")
			}
			r.theta = theta
			r.direction.body = syntax.NewApply(arith.Add, at, r.direction.body, times(theta, "y"))
		}
		after := slices.IndexFunc(r.clauses, func(c clause) bool { return c.definition == r.beta })
		if r.theta != nil {
			after = max(after, slices.IndexFunc(r.clauses, func(c clause) bool { return c.definition == r.theta }))
		}
		r.clauses = slices.Insert(r.clauses, after+1, clause{definition: r.direction})
	}
	e := r.direction.body
	for e.Uses&syntax.UsesNext != 0 {
		e = e.Find(func(e *syntax.Node) bool { return len(e.Args) == 0 && e.Uses&syntax.UsesNext != 0 })
		if e.Kind == syntax.Symbol {
			e.Fail("the new direction d_k cannot depend on itself. For the direction before, write d_{k-1}; " +
				"if your paper calls the new one d_{k+1}, write that before the =")
		}
		e = definitionAt(e).body
	}
}

// refuseIdleVector fails for a vector that nothing uses, which in a rule without d_k was most likely meant as that.
func (p *parser) refuseIdleVector() {
	for _, c := range p.rule.clauses {
		if d := c.definition; d != nil && d.body.IsVector && !d.isUsed && !p.isRole(d.name) {
			d.value.Fail("nothing uses the vector %s; if it is the new direction call it d_k, or else leave it out", syntax.Shorten(d.name))
		}
	}
}

// ownBeta returns beta, or else the last value with a name such as β^{NEW}.
func (p *parser) ownBeta() *definition {
	var last *definition
	var idle []*syntax.Node // the values that nothing uses
	for _, c := range p.rule.clauses {
		switch d := c.definition; {
		case d == nil || d.isParam && d.name != "beta":
		case strings.HasPrefix(d.name, "beta"):
			last = d
		case !d.isUsed && !p.isRole(d.name):
			idle = append(idle, d.body)
		}
	}
	switch beta := p.defined["beta"]; {
	case beta != nil && !last.isUsed && needed(last.body)[beta]:
		last.value.Fail("either β or %s could be the β of the direction; say which, by adding d_k = -g + beta*d or d_k = -g + %[1]s*d", syntax.Shorten(last.shown))
	case beta != nil:
		return beta
	case last == nil || needed(idle...)[last]:
		p.Tokens[0].Fail("the rule has no β and no direction; add beta = … or d_k = …")
	}
	return last
}

// settleRoles makes c a claim and gamma the γ of the first direction, unless the rule uses them as values.
func (p *parser) settleRoles() {
	r := p.rule
	for _, c := range r.clauses {
		switch d := c.definition; {
		case c.claim != nil:
			r.claims = append(r.claims, c.claim)
		case d == nil || d.isUsed || d.isParam:
		case d.name == "c":
			syntax.NeedNumber(d.body)
			d.isUsed = true
			r.claims = append(r.claims, sufficientDescent(d))
		case d.name == "gamma":
			if d.body.Uses != 0 || !(d.constant() >= 0 && d.constant() < 1) {
				d.body.Fail("gamma = %s must be a constant with 0 ≤ gamma < 1, such as 0.5", d.body)
			}
			d.isUsed, r.gamma = true, d
		}
	}
}
