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
		if next := src[i+1]; r == '$' || next == '$' || r == '\\' && syntax.IsLetter(next) || next == '{' && (r == '^' || r == '_') {
			return true
		}
	}
	return false
}

var (
	fonts   = strings.Fields("mathrm mathbf mathit mathsf mathcal boldsymbol bm operatorname mathop text textrm textit textbf mbox")
	accents = map[string]string{
		"bar": "bar", "overline": "bar", "hat": "hat", "widehat": "hat", "tilde": "tilde", "widetilde": "tilde", "vec": "",
	}
)

// tidy rewrites what typesetting adds: \mathrm{e} as e, \bar{y} as ybar, y^* as ystar, {x}_i as x_i, and g^{T}_k as g_k'.
// It works from the end, so that the inside of a group is done before its outside.
func tidy(tokens []syntax.Token) []syntax.Token {
	isCounterT := declares(tokens, "T")
	start := len(tokens) // tokens[start:] is done
	merge := func(count int, into syntax.Token) {
		into.Place, into.StartLine = tokens[start].Through(tokens[start+count-1].Place), tokens[start].StartLine
		start += count - 1
		tokens[start] = into
	}
	for i := len(tokens) - 1; i >= 0; i-- {
		t, before := tokens[i], syntax.Token{}
		if i > 0 {
			before = tokens[i-1]
		}
		start--
		tokens[start] = t
		rest := tokens[start+1:]
		accent, isAccent := accents[t.Text]
		switch isMark := t.IsCommand && (isAccent || slices.Contains(fonts, t.Text)); {
		case isMark && syntax.StartsWith(rest, "{", "NAME", "}"):
			rest[1].Text += accent
			rest[1].IsCommand = true
			merge(4, rest[1])
		case isMark && accent == "" && isWords(rest): // \text{otherwise,} and \text{, where }
			length := syntax.GroupLength(rest)
			copy(rest[2:length], rest[1:length-1])
			rest[2].StartLine = t.StartLine
			start += 3
		case isMark && syntax.StartsWith(rest, "NAME"):
			rest[0].Text += accent
			merge(2, rest[0])
		case isMark && len(rest) > 2 && rest[0].Text == "{" && rest[2].Text == "}" && accent == "": // \mathbf{0}
			merge(4, rest[1])
		case isMark && len(rest) > 0 && accent == "":
			merge(2, rest[0])
		case t.Text == "{" && syntax.StartsWith(rest, "NAME", "}", "_") && before.Text != "^" && before.Text != "_" && !before.IsCommand:
			merge(3, rest[0])
		case t.Text == "{" && syntax.StartsWith(rest, "}") && len(rest) > 1 && (rest[1].Text == "^" || rest[1].Text == "_" || rest[1].Text == "'"): // g_k{}^T
			start += 2
		case t.Text == "{" && isLabelInBraces(tokens[start:]) && before.Text != "^" && before.Text != "_" && before.Text != "}" && !before.IsCommand:
			length := syntax.GroupLength(tokens[start:])
			copy(rest[1:length-1], rest[:length-2])
			rest[1].StartLine = t.StartLine
			start += 2
		case t.Text == "^" && (syntax.StartsWith(rest, "{", "*", "T", "}") || syntax.StartsWith(rest, "{", "*", "'", "}")):
			rest[2], rest[3] = rest[3], syntax.Token{Place: rest[3].Place, Kind: syntax.TokenSymbol, Text: "'"}
		case t.Text == "^" && (syntax.StartsWith(rest, "T") && !isCounterT || syntax.StartsWith(rest, "'")):
			merge(2, syntax.Token{Kind: syntax.TokenSymbol, Text: "'"})
		case t.Text == "^" && (syntax.StartsWith(rest, "{", "T", "}") || syntax.StartsWith(rest, "{", "'", "}")):
			merge(4, syntax.Token{Kind: syntax.TokenSymbol, Text: "'"})
		}
		lowerFirst(tokens[start:], before)
		if tokens[start].Kind == syntax.TokenName && before.Text != "_" {
			if from, to := starAt(tokens[start:]); to > 0 {
				tokens[start].Text += "star"
				tokens[start+from-1].Place = tokens[start+from-1].Through(tokens[start+to-1].Place)
				copy(tokens[start+to-from:], tokens[start:start+from])
				start += to - from
			}
		}
	}
	return tokens[start:]
}

// isWords reports whether the braces that come first hold a few words of a sentence, with their punctuation.
func isWords(tokens []syntax.Token) bool {
	const most = 6
	length := syntax.GroupLength(tokens[:min(len(tokens), most)])
	isOther := func(t syntax.Token) bool { return !slices.Contains(sentenceWords, t.Text) }
	return length > 2 && tokens[0].Text == "{" && !slices.ContainsFunc(tokens[1:length-1], isOther)
}

var sentenceWords = strings.Fields(", ; and or if for when where with otherwise else")

// isLabelInBraces matches the {\beta_k^{NEW}} = that equation editors write: a name with its scripts, before =.
func isLabelInBraces(tokens []syntax.Token) bool {
	if !syntax.StartsWith(tokens, "{", "NAME") {
		return false
	}
	rest := tokens[2:]
	rest = rest[syntax.ScriptLength(rest, "_"):]
	rest = rest[syntax.ScriptLength(rest, "^"):]
	return syntax.StartsWith(rest, "}", "=")
}

// declares reports whether a loop has the name for its variable.
func declares(tokens []syntax.Token, name string) bool {
	for i := range tokens {
		if syntax.StartsWith(tokens[i:], "(", name, "=") || syntax.StartsWith(tokens[i:], "(", name, "in") {
			return true
		}
	}
	return false
}

// lowerFirst swaps a superscript with the subscript after it. In e^x_i the subscript is x's, and stays.
func lowerFirst(tokens []syntax.Token, before syntax.Token) {
	upper := syntax.ScriptLength(tokens, "^")
	switch {
	case tokens[0].Text == "'":
		upper = 1
	case upper == 2 && tokens[1].Kind == syntax.TokenName && before.Text != "sum" && before.Text != "prod":
		return
	}
	if lower := syntax.ScriptLength(tokens[upper:], "_"); upper > 0 && lower > 0 {
		copy(tokens, slices.Concat(tokens[upper:upper+lower], tokens[:upper]))
	}
}

// starAt returns where the ^* is after the name, and any subscript, that tokens start with.
func starAt(tokens []syntax.Token) (from, to int) {
	from = 1 + syntax.ScriptLength(tokens[1:], "_")
	switch {
	case syntax.StartsWith(tokens[from:], "^", "{", "*", "}"):
		return from, from + 4
	case syntax.StartsWith(tokens[from:], "^", "*"):
		return from, from + 2
	}
	return 0, 0
}

// unwrap drops the braces that Wikipedia puts round a whole formula, and the punctuation of the sentence that it ends.
func unwrap(tokens []syntax.Token) []syntax.Token {
	for {
		last := len(tokens) - 1
		switch {
		case last > 0 && tokens[last].Text == ",":
			tokens = tokens[:last]
		case last > 1 && tokens[0].Text == "{" && tokens[last].Text == "}" && enclosesAll(tokens):
			tokens = tokens[1:last]
			last = len(tokens) - 1
			if tokens[last].Text == "," {
				tokens = tokens[:last]
			}
			return tokens
		default:
			return tokens
		}
	}
}

func enclosesAll(tokens []syntax.Token) bool {
	open := 0
	for _, t := range tokens[:len(tokens)-1] {
		switch t.Text {
		case "{":
			open++
		case "}":
			open--
		}
		if open == 0 {
			return false
		}
	}
	return true
}
