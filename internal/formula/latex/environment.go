package latex

import (
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
)

// displays are the environments that only lay equations out.
var displays = []string{"equation", "displaymath", "align", "aligned", "alignat", "eqnarray", "gather", "gathered", "split", "multline"}

// environmentAt returns the name in the {…} after a \begin or \end, and how many tokens all that takes, or 0.
func environmentAt(tokens []syntax.Token) (name string, length int) {
	switch t := tokens[0]; {
	case t.Text != `\end` && (t.Text != "begin" || !t.IsCommand):
	case syntax.StartsWith(tokens[1:], "{", "NAME", "}"):
		return tokens[2].Text, 4
	case syntax.StartsWith(tokens[1:], "{", "NAME", "*", "}"):
		return tokens[2].Text, 5
	}
	return "", 0
}

// layOut drops the environments that lay equations out, with their &, and reads their \\ as a line break.
// An array behind a brace becomes the cases that it is.
func layOut(tokens []syntax.Token) []syntax.Token {
	var (
		out       = make([]syntax.Token, 0, len(tokens))
		open      []bool // for each environment, whether it is cases
		startLine bool
	)
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		name, length := environmentAt(tokens[i:])
		inCases := len(open) > 0 && open[len(open)-1]
		isTable := name == "array" || slices.Contains(displays, name)
		followsBrace := len(out) > 0 && out[len(out)-1].Text == "(" // \left\{ has become a plain bracket
		isBraced := isTable && t.Text == "begin" && followsBrace && !closedAfter(tokens[i:])
		endsBraced := isTable && t.Text == `\end` && inCases
		isCases := strings.HasSuffix(name, "cases") || isBraced || endsBraced
		switch {
		case isCases || isTable:
			if isBraced {
				out = out[:len(out)-1]
			}
			if isCases {
				t.StartLine = false
				out = append(out, t, tokens[i+1], syntax.Token{Place: tokens[i+2].Place, Kind: syntax.TokenName, Text: "cases"}, tokens[i+length-1])
			}
			if t.Text == `\end` {
				open = open[:max(len(open)-1, 0)]
			} else if open = append(open, isCases); name == "array" || name == "alignat" {
				length += max(syntax.ScriptLength(tokens[i+length-1:], "}")-1, 0) // the columns
			}
			startLine = !isCases
			i += length - 1
		case t.Text == `\\` && !inCases:
			startLine = true
		case t.Text == "&" && len(open) > 0 && !inCases:
			startLine = startLine || t.StartLine
		default:
			t.StartLine, startLine = t.StartLine || startLine, false
			out = append(out, t)
		}
	}
	return out
}

// closedAfter reports whether a bracket closes right after the first \end.
func closedAfter(tokens []syntax.Token) bool {
	for i, t := range tokens {
		if t.Text == `\end` {
			_, length := environmentAt(tokens[i:])
			return syntax.StartsWith(tokens[i+length:], ")")
		}
	}
	return false
}
