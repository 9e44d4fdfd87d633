// Package latex turns a formula as it is printed, in LaTeX or in Unicode, into the tokens of one typed plainly.
//
// Commands that only spell a character are replaced as the source is normalized, and fonts, scripts and
// environments are tidied among the tokens. What has arguments, as \frac does, is left to the parser.
package latex

import (
	"slices"
	"strings"
	"sync"

	"cglab/internal/formula/syntax"
)

// Tokens returns the tokens of src[start:] as if it had been typed plainly. The last is a TokenEnd.
// isColumn, unless nil, knows the headings of a table.
func Tokens(src []rune, start int, isColumn func(string) bool) []syntax.Token {
	typeset := IsLatex(src[start:])
	tokens := syntax.Lex(src, normalize(src, start), typeset, isColumn)
	tokens = tidy(tokens)
	if typeset {
		tokens = unwrap(layOut(tokens))
	}
	// The end borrows the last token's place, so that a caret has something to sit under.
	end := syntax.Token{Place: syntax.Place{Pos: max(start-1, 0), End: start}}
	if len(tokens) > 0 {
		end.Place = tokens[len(tokens)-1].Place
	}
	return append(tokens, end)
}

// commands gives the plain spelling of LaTeX's commands. Those for size and spacing have none.
var commands = sync.OnceValue(func() map[string]string {
	spelt := map[string]string{
		"cdot": "*", "times": "*", "ast": "*", "div": "/", "ldots": "...", "dots": "...", "cdots": "...",
		"le": "<=", "leq": "<=", "leqslant": "<=", "ge": ">=", "geq": ">=", "geqslant": ">=", "ne": "!=", "neq": "!=", "lt": "<", "gt": ">",
		"coloneqq": "=", "land": " and ", "wedge": " and ", "lor": " or ", "vee": " or ", "neg": " not ", "lnot": " not ",
		"{": "(", "}": ")", "lbrace": "(", "rbrace": ")", "lbrack": "[", "rbrack": "]",
		"vert": "|", "lvert": "|", "rvert": "|", "mid": "|", "|": "‖", "Vert": "‖", "lVert": "‖", "rVert": "‖", "parallel": "‖",
		"langle": " dot(", "rangle": ")", "lfloor": " floor(", "rfloor": ")", "lceil": " ceil(", "rceil": ")",
		"top": "'", "intercal": "'", "prime": "'", "_": "_", `\`: `\\`,
		"varepsilon": " epsilon ", "vartheta": " theta ", "varphi": " phi ", "varrho": " rho ",
	}
	for _, name := range strings.Fields(`left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr
		displaystyle textstyle nonumber notag limits nolimits rm bf it sf quad qquad , ; : ! ( ) [ ]`) {
		spelt[name] = " "
	}
	spelt[" "] = " "
	return spelt
})

const longestLabel = 100

// command returns the plain spelling of the command that src starts with, and its length, which is 0 if it has none.
func command(src []rune) (spelt string, length int) {
	length = 1
	for length < len(src) && syntax.IsLetter(src[length]) {
		length++
	}
	length = min(max(length, 2), len(src))
	name := string(src[1:length])
	if (name == "left" || name == "right") && length < len(src) && src[length] == '.' {
		length++ // a bracket that is not drawn
	}
	if (name == "label" || name == "tag") && length < len(src) && src[length] == '{' {
		if end := slices.Index(src[:min(len(src), longestLabel)], '}'); end > 0 {
			return " ", end + 1
		}
	}
	spelt = commands()[name]
	if spelt == "" {
		return "", 0
	}
	return spelt, length
}

// IsLatex reports whether src shows any sign of being LaTeX.
func IsLatex(src []rune) bool {
	for i, r := range src[:max(len(src)-1, 0)] {
		next := src[i+1]
		isCommand, isBracedScript := r == '\\' && syntax.IsLetter(next), next == '{' && (r == '^' || r == '_')
		if r == '$' || next == '$' || isCommand || isBracedScript {
			return true
		}
	}
	return false
}
