package syntax

import (
	"slices"
	"unicode"
)

// A TokenKind is a class of tokens.
type TokenKind uint8

const (
	TokenEnd TokenKind = iota
	TokenNumber
	TokenName
	TokenSymbol
)

// A Token is a number, a name or a symbol, with its place in the source.
type Token struct {
	Place
	Kind      TokenKind
	Text      string // normalized, so it holds no control characters
	Value     float64
	StartLine bool // a line break comes before it
	IsCommand bool // it was written as LaTeX writes a function
}

// A Char is a character of the normalized source, with the offset of the rune it came from.
type Char struct {
	R   rune
	Pos int
}

// Is reports whether t is one of the texts.
func (t Token) Is(texts ...string) bool { return slices.Contains(texts, t.Text) }

// Opens reports whether t is an opening bracket.
func (t Token) Opens() bool { return Closers[t.Text] != "" }

// Closes reports whether t is a closing bracket.
func (t Token) Closes() bool { return t.Is(")", "]", "}") }

// IsBar reports whether t opens or closes an absolute value or a norm.
func (t Token) IsBar() bool { return t.Is("|", "‖") }

// IsLetters reports whether t is a name typed letter for letter, which may therefore be several names run together.
func (t Token) IsLetters() bool {
	return t.Kind == TokenName && !t.IsCommand && t.End-t.Pos == len(t.Text)
}

// Closers gives the partner of each opening bracket.
var Closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// StartsWith reports whether the first tokens have these texts. "NAME" stands for any name.
func StartsWith(tokens []Token, texts ...string) bool {
	for i, text := range texts {
		if i >= len(tokens) {
			return false
		}
		if isAnyName := text == "NAME" && tokens[i].Kind == TokenName; tokens[i].Text != text && !isAnyName {
			return false
		}
	}
	return true
}

// ScriptLength returns how many tokens there are in the short subscript or superscript that comes first, or 0.
func ScriptLength(tokens []Token, mark string) int {
	const longest = 32
	if len(tokens) < 2 || tokens[0].Text != mark {
		return 0
	}
	if length := GroupLength(tokens[1:min(len(tokens), longest)]); length > 0 {
		return 1 + length
	}
	return 0
}

// GroupLength returns how many tokens there are in the bracket that comes first, or 1 if what comes first
// is no bracket. It is 0 if the tokens end too soon.
func GroupLength(tokens []Token) int {
	open := 0
	for i, t := range tokens {
		switch {
		case t.Kind == TokenEnd:
			return 0
		case t.Opens():
			open++
		case t.Closes():
			open--
		}
		if open <= 0 {
			return i + 1
		}
	}
	return 0
}

// GreekLetters gives each letter by its name.
var GreekLetters = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
	"iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
	"tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
}

// InHeadingName reports whether r may stand in the name of a column.
func InHeadingName(r rune) bool {
	return unicode.IsLetter(r) || IsDigit(r) || r == '_' || r == '.'
}

func IsDigit(r rune) bool  { return '0' <= r && r <= '9' }
func IsLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
