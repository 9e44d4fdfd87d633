package objective

import (
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// hasVectors reports whether the formula shows that x alone is the whole vector: by a transpose, a norm or a matrix.
func (p *parser) hasVectors() bool {
	var inBars, hasDoubleBar, hasBareList bool
	for i, t := range p.Tokens {
		next := p.Ahead(i + 1).Text
		isIndexed := next == "[" || next == "(" || next == "_"
		switch name := syntax.FoldCase(t.Text); {
		case p.table.has(t.Text):
			if p.table.shapeOf(t.Text).isMatrix() {
				return true
			}
			hasBareList = hasBareList || !isIndexed && !p.table.shapeOf(t.Text).isNumber && !p.isTaken(t.Text)
		case name == "'" || name == "‖" || name == "norm" || name == "dot":
			return true
		case t.Kind == syntax.TokenName && p.startsWithMatrix(t.Text):
			return true
		}
		// Double bars alone prove nothing: ||x| - 1| is a number.
		hasDoubleBar = hasDoubleBar || t.Text == "|" && next == "|"
		if t.Text == "|" {
			if !inBars && syntax.StartsWith(p.Tokens[i:], "|", "|", "x", "|", "|") {
				return true
			}
			inBars = !inBars
		}
	}
	return hasDoubleBar && hasBareList
}

// spellAsDefined puts together the names, such as λ and A_1, that the lexer takes apart unless an index follows.
func (p *parser) spellAsDefined() {
	isWhole := func(name string) bool { return p.table.has(name) && (p.vectors || p.table.shapeOf(name) != shape{}) }
	for i := 0; p.Tokens[i].Kind != syntax.TokenEnd; i++ {
		t := &p.Tokens[i]
		if letter := syntax.GreekLetters[t.Text]; isWhole(letter) {
			t.Text = letter
		}
		// The subscript is the middle token of _1 or _{1}.
		length := syntax.ScriptLength(p.Tokens[i+1:], "_")
		if name := t.Text + "_" + p.Tokens[i+min(1+length/2, length)].Text; (length == 2 || length == 4) && isWhole(name) {
			t.Text, t.End = name, p.Tokens[i+length].End
			p.Tokens = slices.Delete(p.Tokens, i+1, i+1+length)
		}
	}
}

// startsWithMatrix reports whether name is a product such as Ax.
func (p *parser) startsWithMatrix(name string) bool {
	return p.isVectorProduct(name) && p.table.shapeOf(name[:1]).isMatrix()
}

// isVectorProduct reports whether name means nothing itself, while each of its letters is x or a defined name.
func (p *parser) isVectorProduct(name string) bool {
	isUnknown := func(r rune) bool { return r != 'x' && !p.table.has(string(r)) }
	return !p.table.has(name) && !p.isTaken(name) && name != "rows" && !strings.ContainsFunc(name, isUnknown)
}

// array reads x, a list or a matrix as a whole. Its name t has been consumed.
func (p *parser) array(t syntax.Token) *syntax.Node {
	e := syntax.NewNode(syntax.Symbol, t.Place)
	e.Name, e.Uses = t.Text, syntax.UsesArray
	if t.Text != "x" {
		e.Binding, e.Uses = p.table.use(t.Text), e.Uses|syntax.UsesData
		return e
	}
	e.Uses, p.anySize = e.Uses|syntax.UsesVariable, true
	return e
}

// Transposed reads on after the ' of base. A row takes the factors after it until it is a number, so that
// x'Ax/x'x is a quotient of two numbers, as in a rule.
func (p *parser) Transposed(base *syntax.Node) *syntax.Node {
	p.NeedVector(base, p.Since(base.Place))
	transpose := func(e *syntax.Node) *syntax.Node {
		e = syntax.NewNode(syntax.Transpose, p.Since(e.Place), e)
		e.Uses |= syntax.UsesArray
		return e
	}
	e := transpose(base)
	for product := p.lowering.array(e); product.isRow() && (p.Accept("*") || p.AtImpliedFactor()); {
		factor := p.Nested(p.Primary)
		if p.Accept("'") {
			factor = transpose(factor)
		}
		e = syntax.Infix(arith.Mul, e, factor)
		product = p.lowering.product(e, product, p.lowering.array(factor))
	}
	return e
}

// NeedVector leaves the sizes to the lowering.
func (p *parser) NeedVector(_ *syntax.Node, at syntax.Place) {
	switch {
	case p.isStart:
		at.Fail("a start has no vectors; %s", p.Overview())
	case !p.vectors:
		at.Fail("||…|| is taken here of a number; write abs(…) for a number, or norm(…) for a vector")
	}
}

// matrixEntry reads the [i, j] after the name t of a matrix.
func (p *parser) matrixEntry(t syntax.Token) *syntax.Node {
	var i, j *syntax.Node
	malformed := func() {
		t.Through(p.Peek().Place).Fail("%s is a matrix, so an entry needs a row and a column, as in %[1]s[1, 2]", syntax.Shorten(t.Text))
	}
	if !p.Peek().Opens() {
		malformed()
	}
	p.Enclosed(func() *syntax.Node {
		if i = p.Expression(); !p.Accept(",") {
			malformed()
		}
		j = p.Expression()
		return nil
	})
	needCountable(i, "an index")
	needCountable(j, "an index")
	e := p.table.use(t.Text).entry(t.Text, p.Since(t.Place), i, j)
	if e.Size > syntax.MaxBytes {
		e.Fail("this index is too large when written out; nest fewer entries inside it")
	}
	return e
}

// entry reads the column at one index, or the matrix at two. The first of the node's Args is always
// the position in c.values; after it, a matrix keeps its row and its column, to be checked and printed.
func (c *column) entry(name string, at syntax.Place, indices ...*syntax.Node) *syntax.Node {
	if c.isMatrix() {
		number := func(v int) *syntax.Node { return syntax.NewNumber(float64(v), at) }
		i, j := indices[0], indices[1]
		position := i
		switch {
		case !c.isDiagonal:
			position = syntax.Infix(arith.Add, syntax.Infix(arith.Mul, syntax.Infix(arith.Sub, i, number(1)), number(c.columns)), j)
		case i != j: // a zero follows the diagonal
			position = syntax.NewNode(syntax.If, at, syntax.Infix(arith.Equal, i, j), i, number(c.rows+1))
		}
		indices = []*syntax.Node{position, i, j}
	}
	e := syntax.NewNode(syntax.Column, at, indices...)
	e.Name, e.Binding = name, c
	e.Uses |= syntax.UsesData
	return e
}
