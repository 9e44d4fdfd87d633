package syntax

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"cglab/internal/formula/arith"
)

// A Notation is a way to spell formulas. The parser reads all of them.
type Notation struct {
	symbols         map[string]string // replacements for operators and names
	abs, norm       [2]string         // opening and closing
	greek           bool              // spells a rule's own names with Greek letters
	bareDivisors    bool              // writes a/dᵀy, not a/(dᵀy)
	compact         bool              // writes ½ and 2σ
	raisedExponents map[float64]string
}

var (
	Typed = Notation{abs: [2]string{"abs(", ")"}, norm: [2]string{"norm(", ")"}}
	Paper = Notation{
		symbols: map[string]string{
			"-": "−", "*": "·", "'": "ᵀ", "<=": "≤", ">=": "≥", "!=": "≠",
			"pi": "π", "alpha": "α", "delta": "δ", "sigma": "σ",
		},
		abs:             [2]string{"|", "|"},
		norm:            [2]string{"‖", "‖"},
		raisedExponents: map[float64]string{2: "²", 3: "³", 4: "⁴"},
		greek:           true,
	}
	// Display is for formulas that the reader has not just typed, and so need not be shown how they were read.
	Display = func() Notation {
		n := Paper
		n.bareDivisors = true
		return n
	}()
	// Prose is for claims, which stand in sentences.
	Prose = func() Notation {
		n := Display
		n.compact = true
		return n
	}()
)

var vulgarFractions = map[[2]float64]string{{1, 2}: "½", {1, 4}: "¼", {3, 4}: "¾"}

// precedence says how tightly a piece of text holds together.
type precedence uint8

const (
	precAny precedence = iota
	precOr
	precAnd
	precComparison
	precSum
	precProduct
	precSign
	precDot
	precPower
	precAtom
)

// A Printer writes a tree in a notation, with no more brackets than it needs.
type Printer struct {
	*Notation
	// Numbered writes x[1] as x1.
	Numbered bool
	// brief stops soon after what a message has room for.
	brief bool
	// Fill, if set, may give the number to show in place of a node.
	Fill func(*Node) (string, bool)

	out *strings.Builder
}

// Print writes e in this notation.
func (n *Notation) Print(e *Node) string { return Printer{Notation: n}.Print(e) }

func (p Printer) Print(e *Node) string {
	p.out = new(strings.Builder)
	p.write(e, precAny, true)
	return p.out.String()
}

// write writes e, in brackets if it holds together less tightly than least,
// or if it has a sign and is not leading, that is, follows an operator.
func (p Printer) write(e *Node, least precedence, leading bool) {
	if p.brief && p.out.Len() > longestQuote {
		return
	}
	prec, filled, isFilled := precedenceOf(e), "", false
	if p.Fill != nil {
		filled, isFilled = p.Fill(e)
		if isFilled {
			prec = numberPrecedence(filled)
		}
	}
	bracketed := prec < least || prec == precSign && !leading
	if bracketed {
		p.text("(")
	}
	if isFilled {
		p.out.WriteString(filled)
	} else {
		p.bare(e, leading || bracketed)
	}
	if bracketed {
		p.text(")")
	}
}

func (p Printer) bare(e *Node, leading bool) {
	switch e.Kind {
	case Apply:
		p.apply(e, leading)
	case If:
		p.list("if(", ")", e.Args...)
	case Sum, Prod:
		p.list(LoopKeyword(e.Kind)+"("+e.Name+"=", "..", e.Args[0])
		p.list("", ")", e.Args[1:]...)
	case Column:
		p.out.WriteString(e.Name)
		p.list("[", "]", e.Args[min(1, len(e.Args)-1):]...)
	case Transpose:
		p.write(e.Args[0], precAtom, true)
		p.text("'")
	case Dot:
		if !e.Args[0].IsVector { // in an objective, where a'b would read back as a product
			p.list("dot(", ")", e.Args...)
			return
		}
		p.write(e.Args[0], precAtom, true)
		p.text("'")
		p.write(e.Args[1], precAtom, true)
	case Norm:
		p.list(p.norm[0], p.norm[1], e.Args...)
	default:
		p.leaf(e)
	}
}

func (p Printer) leaf(e *Node) {
	switch {
	case e.Kind == Named && p.greek:
		p.out.WriteString(e.Shown)
	case e.Name != "":
		p.text(e.Name)
	case e.Kind == Number:
		p.text(FormatNumber(e.Value))
	case p.Numbered && e.Args[0].Kind == Number:
		p.text("x", FormatNumber(math.Round(e.Args[0].Value)))
	default:
		p.list("x[", "]", e.Args...)
	}
}

func (p Printer) apply(e *Node, leading bool) {
	a, b := e.Args[0], e.Args[len(e.Args)-1]
	switch prec := precedenceOf(e); {
	case e.Is(arith.Not):
		p.text("not ")
		p.write(a, precAtom, true)
	case e.continuesChain():
		p.write(a, precAnd, leading)
		p.text(" ", b.Op.Name, " ")
		p.write(b.Args[1], precSum, true)
	case prec <= precSum:
		p.write(a, prec, leading)
		p.text(" ", e.Op.Name, " ")
		p.write(b, prec+1, prec < precSum)
	case p.compact && e.Is(arith.Div) && vulgarFractions[[2]float64{a.Value, b.Value}] != "":
		p.text(vulgarFractions[[2]float64{a.Value, b.Value}])
	case p.compact && e.Is(arith.Mul) && p.isLetter(b) && (a.Kind == Number || p.isLetter(a)):
		p.write(a, precProduct, leading)
		p.leaf(b)
	case prec == precProduct:
		if p.bareDivisors && a.Is(arith.Div) && a.Args[1].Kind == Dot {
			p.write(a, precAtom, leading)
		} else {
			p.write(a, precProduct, leading)
		}
		p.text(e.Op.Name)
		if e.Is(arith.Div) && (!p.bareDivisors || b.Kind != Dot) {
			p.write(b, precPower, false) // a/(dᵀy) needs no rule to read
		} else {
			p.write(b, precSign, false)
		}
	case e.Is(arith.Neg):
		p.text("-")
		p.write(a, precSign, false)
	case e.Is(arith.Pow):
		p.write(a, precAtom, false)
		if raised := p.raisedExponents[b.Value]; raised != "" {
			p.text(raised)
		} else if strings.HasPrefix(b.Name, "T") { // ^T would read back as a transpose
			p.list("^(", ")", b)
		} else {
			p.text("^")
			p.write(b, precPower, false)
		}
	case e.Is(arith.Abs):
		p.list(p.abs[0], p.abs[1], a)
	default:
		p.list(e.Op.Name+"(", ")", callArguments(e)...)
	}
}

// isLetter reports whether e is a name that starts with a Greek letter.
func (p Printer) isLetter(e *Node) bool {
	return e.Kind == Symbol && p.symbols[e.Name] != "" || e.Kind == Named && !IsLetter([]rune(e.Shown)[0])
}

func (p Printer) list(open, closing string, items ...*Node) {
	p.text(open)
	for i, item := range items {
		if i > 0 {
			p.text(", ")
		}
		p.write(item, precAny, true)
	}
	p.text(closing)
}

func (p Printer) text(pieces ...string) {
	for _, piece := range pieces {
		p.out.WriteString(p.Spell(piece))
	}
}

func (n *Notation) Spell(piece string) string { return cmp.Or(n.symbols[piece], piece) }

// callArguments undoes the parser's folding of max(a, b, c) into max(max(a, b), c).
func callArguments(e *Node) []*Node {
	if first := e.Args[0]; first.Is(e.Op) && (e.Is(arith.Min) || e.Is(arith.Max)) {
		return append(callArguments(first), e.Args[1])
	}
	return append([]*Node(nil), e.Args...)
}

func precedenceOf(e *Node) precedence {
	switch {
	case e.Kind == Dot || e.Kind == Transpose:
		return precDot
	case e.IsComparison():
		return precComparison
	}
	return cmp.Or(precedences[e.Op], precAtom)
}

var precedences = map[*arith.Op]precedence{
	arith.Or: precOr, arith.And: precAnd, arith.Not: precComparison,
	arith.Add: precSum, arith.Sub: precSum, arith.Mul: precProduct, arith.Div: precProduct,
	arith.Neg: precSign, arith.Pow: precPower,
}

// numberPrecedence ranks a number that someone else formatted.
func numberPrecedence(text string) precedence {
	switch {
	case strings.HasPrefix(text, "-") || strings.HasPrefix(text, "−") || strings.HasPrefix(text, "+"):
		return precSign
	case strings.Trim(text, "0123456789.") != "": // 1e-3² would mislead
		return precPower
	}
	return precAtom
}

func LoopKeyword(kind Kind) string {
	if kind == Prod {
		return "prod"
	}
	return "sum"
}

// FormatNumber writes v in the fewest digits that read back exactly.
func FormatNumber(v float64) string {
	if size := math.Abs(v); size == 0 || 1e-4 <= size && size < 1e9 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return tidyExponent.Replace(strconv.FormatFloat(v, 'e', -1, 64))
}

var tidyExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")
