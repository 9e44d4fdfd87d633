package syntax

import "unicode"

type TokenKind uint8

const (
	TokenEnd TokenKind = iota
	TokenNumber
	TokenName
	TokenSymbol
)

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

var Closers = map[string]string{"(": ")", "[": "]", "{": "}"}

func IsCloser(text string) bool { return text == ")" || text == "]" || text == "}" }

func StartsWith(tokens []Token, texts ...string) bool {
	for i, text := range texts {
		if i >= len(tokens) || tokens[i].Text != text && (text != "NAME" || tokens[i].Kind != TokenName) {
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
		case Closers[t.Text] != "":
			open++
		case IsCloser(t.Text):
			open--
		}
		if open <= 0 {
			return i + 1
		}
	}
	return 0
}

var GreekLetters = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
	"iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
	"tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
}

func InHeadingName(r rune) bool {
	return unicode.IsLetter(r) || IsDigit(r) || r == '_' || r == '.'
}

func IsDigit(r rune) bool  { return '0' <= r && r <= '9' }
func IsLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
