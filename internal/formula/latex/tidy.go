package latex

import (
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
)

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
		onlyGroups := t.Text == "{" && !before.Is("^", "_") && !before.IsCommand // it is no script and no argument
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
		case onlyGroups && syntax.StartsWith(rest, "NAME", "}", "_"):
			merge(3, rest[0])
		case t.Text == "{" && syntax.StartsWith(rest, "}") && len(rest) > 1 && rest[1].Is("^", "_", "'"): // g_k{}^T
			start += 2
		case onlyGroups && before.Text != "}" && isLabelInBraces(tokens[start:]):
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
	case upper == 2 && tokens[1].Kind == syntax.TokenName && !before.Is("sum", "prod"):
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
	dropCommas := func() {
		for len(tokens) > 1 && tokens[len(tokens)-1].Text == "," {
			tokens = tokens[:len(tokens)-1]
		}
	}
	dropCommas()
	if last := len(tokens) - 1; last > 1 && tokens[0].Text == "{" && tokens[last].Text == "}" && syntax.GroupLength(tokens) == len(tokens) {
		tokens = tokens[1:last]
		dropCommas()
	}
	return tokens
}
