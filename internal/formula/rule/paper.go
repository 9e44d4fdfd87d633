package rule

import (
	"slices"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// Papers say some things that a rule has no need to, and spell out what it has names for.
// These functions rewrite a rule's tokens, the last of which is a TokenEnd, before it is parsed.

// partScripts gives a script without braces the one letter that TeX does, as in \theta_kg_k and \beta_k^Ns_k.
func partScripts(tokens []syntax.Token) []syntax.Token {
	out := make([]syntax.Token, 0, len(tokens))
	for i, t := range tokens {
		if isTwoLetters := t.IsLetters() && len(t.Text) == 2 && syntax.IsLetter(rune(t.Text[1])); isTwoLetters && i > 0 {
			mark, after := tokens[i-1].Text, tokens[i+1].Text
			isVector := strings.Contains("gdys", t.Text[1:])
			endsStep := mark == "_" && t.Text[0] == 'k' && (isVector || after == "_")
			endsTag := mark == "^" && isVector && after == "_"
			if endsStep || endsTag {
				out = append(out, syntax.Token{Place: syntax.Place{Pos: t.Pos, End: t.Pos + 1}, Kind: syntax.TokenName, Text: t.Text[:1]})
				t.Pos, t.Text = t.Pos+1, t.Text[1:]
			}
		}
		out = append(out, t)
	}
	return out
}

// liftTransposes moves a transpose out of the brackets that it ends: {g'}y becomes {g}'y, and \frac{g'}{c}y becomes \frac{g}{c}'y.
func liftTransposes(tokens []syntax.Token) []syntax.Token {
	for i := 1; i < len(tokens); i++ {
		if tokens[i-1].Text != "'" || !tokens[i].Closes() {
			continue
		}
		end := i
		if tokens[i].Text == "}" && tokens[i+1].Text == "{" && isNumerator(tokens[:i+1]) {
			end += syntax.GroupLength(tokens[i+1:])
		}
		transpose := tokens[i-1]
		copy(tokens[i-1:], tokens[i:end+1])
		tokens[end] = transpose
	}
	return tokens
}

// isNumerator reports whether the group that the tokens end with is the first argument of \frac.
func isNumerator(tokens []syntax.Token) bool {
	open := 0
	for i, t := range slices.Backward(tokens) {
		if t.Closes() {
			open++
		} else if t.Opens() {
			open--
		}
		if open == 0 {
			return i > 0 && tokens[i-1].IsCommand && strings.HasSuffix(tokens[i-1].Text, "frac")
		}
	}
	return false
}

// stepAt returns the step in the subscript of the given name, if that comes first, and how many tokens the two take.
func stepAt(tokens []syntax.Token, name string) (step string, length int) {
	if !syntax.StartsWith(tokens, name, "_") {
		return "", 0
	}
	length = 1 + syntax.ScriptLength(tokens[1:], "_")
	for _, t := range tokens[min(2, length):length] {
		if !t.Opens() && !t.Closes() {
			step += t.Text
		}
	}
	return step, length
}

// nameIterates writes ∇f(x_k) as g_k, f(x_k) as f_k, and x_k − x_{k−1}, where it stands alone, as s_{k−1}.
func nameIterates(tokens []syntax.Token) []syntax.Token {
	out := make([]syntax.Token, 0, len(tokens))
	// rename puts name, with the subscript of x, in the place of the first length tokens.
	rename := func(length int, name string, x []syntax.Token) {
		out = append(out, syntax.Token{Place: tokens[0].Place, Kind: syntax.TokenName, Text: name, StartLine: tokens[0].StartLine})
		out = append(out, x[1:]...)
		out[len(out)-1].End = tokens[length-1].End
		tokens = tokens[length:]
	}
	for len(tokens) > 0 {
		if syntax.StartsWith(tokens, "nabla", "f") {
			tokens[1] = syntax.Token{Place: tokens[0].Through(tokens[1].Place), Kind: syntax.TokenName, Text: "g", StartLine: tokens[0].StartLine}
			tokens = tokens[1:]
		}
		if syntax.StartsWith(tokens, "f", "(") || syntax.StartsWith(tokens, "g", "(") {
			if step, length := stepAt(tokens[2:], "x"); isStep(step) && syntax.StartsWith(tokens[2+length:], ")") {
				rename(length+3, tokens[0].Text, tokens[2:2+length])
				continue
			}
		}
		startsTerm := len(out) > 0 && bounds(out[len(out)-1])
		if step, length := stepAt(tokens, "x"); startsTerm && isStep(step) && syntax.StartsWith(tokens[length:], "-") {
			older := tokens[length+1:]
			if before, rest := stepAt(older, "x"); before != "" && before == stepBefore[step] && bounds(older[rest]) {
				rename(length+1+rest, "s", older[:rest])
				continue
			}
		}
		out, tokens = append(out, tokens[0]), tokens[1:]
	}
	return out
}

// bounds reports whether no operand can reach across t.
func bounds(t syntax.Token) bool {
	startsClause := t.Kind == syntax.TokenName && t.StartLine
	isBracket := t.Opens() || t.Closes() || t.IsBar()
	return t.Kind == syntax.TokenEnd || startsClause || isBracket || t.Is("=", ",", ";")
}

// isShifted reports whether one of the names has the subscript k+1.
func isShifted(tokens []syntax.Token, names ...string) bool {
	for i, t := range tokens {
		if slices.Contains(names, t.Text) {
			if step, _ := stepAt(tokens[i:], t.Text); step == "k+1" {
				return true
			}
		}
	}
	return false
}

// rowTestAt matches the "& if k = 1," of a row of cases, up to the row's end or an "or". It returns the comparison and its number, and how many tokens there are.
func rowTestAt(tokens []syntax.Token) (test string, length int) {
	if !syntax.StartsWith(tokens, "&") {
		return "", 0
	}
	length = 1
	if slices.Contains(syntax.RowWords, tokens[length].Text) {
		length++
	}
	if rest := tokens[length:]; len(rest) > 4 && rest[0].Text == "k" && rest[2].Kind == syntax.TokenNumber {
		length += 3
		if rest[3].Is(",", ";") {
			length++
		}
		if end := tokens[length].Text; end == `\\` || end == `\end` || end == "or" {
			return strings.Replace(rest[1].Text, "==", "=", 1) + syntax.FormatNumber(rest[2].Value), length
		}
	}
	return "", 0
}

// renumbered finds how a rule numbers its steps, and returns its tokens without the iterates and the first direction.
func (p *parser) renumbered(tokens []syntax.Token) []syntax.Token {
	p.shifted = isShifted(tokens, "x")
	tokens = nameIterates(tokens)
	p.shifted = p.shifted || isShifted(tokens, "g", "d", "f")
	tokens, p.firstK = dropStart(tokens, p.shifted)
	return tokens
}

// dropStart removes what says that the first direction is −g, since a rule is used only after that: the clause
// d_0 = −g_0, or the row of cases for k = 0 or 1. It returns what the paper's k is where the rule is first used.
func dropStart(tokens []syntax.Token, shifted bool) (_ []syntax.Token, firstK int) {
	firstK = 1 - int(arith.Truth(shifted))
	out := make([]syntax.Token, 0, len(tokens))
	var later []string // the tests that hold on every step after a row that was dropped
	for len(tokens) > 0 {
		before := ";"
		if len(out) > 0 {
			before = out[len(out)-1].Text
		}
		if step, length := startClauseAt(tokens); length > 0 && (before == ";" || before == "," || tokens[0].StartLine) {
			firstK, tokens = step+1-int(arith.Truth(shifted)), tokens[length:]
			continue
		}
		opensRow := before == `\\` || len(out) > 3 && syntax.StartsWith(out[len(out)-4:], "begin", "{", "cases", "}")
		if step, length := startRowAt(tokens); length > 0 && opensRow {
			firstK = step + 1
			if end := tokens[length].Text; end != "or" { // else the row is also a restart
				later = [][]string{{">0", ">=1", "!=0"}, {">1", ">=2", "!=1"}}[step]
				tokens = tokens[length+int(arith.Truth(end == `\\`)):]
				continue
			}
		}
		out, tokens = append(out, tokens[0]), tokens[1:]
	}
	for i := 0; i < len(out) && later != nil; i++ {
		if test, length := rowTestAt(out[i:]); slices.Contains(later, test) && out[i+length].Text != "or" {
			out = slices.Replace(out, i+1, i+length, syntax.Token{Place: out[i+1].Place, Kind: syntax.TokenName, Text: "otherwise"})
		}
	}
	return out, firstK
}

// startClauseAt matches d_0 = −g_0 or d_1 = −g_1, with the comma or semicolon after it.
func startClauseAt(tokens []syntax.Token) (step, length int) {
	subscript, length := stepAt(tokens, "d")
	step = slices.Index([]string{"0", "1"}, subscript)
	if step < 0 || !syntax.StartsWith(tokens[length:], "=", "-") {
		return 0, 0
	}
	same, rest := stepAt(tokens[length+2:], "g")
	length += 2 + rest
	switch after := tokens[length]; {
	case same != subscript:
	case after.Is(",", ";"):
		return step, length + 1
	case after.Kind == syntax.TokenEnd || after.StartLine && !after.Is("+", "-"):
		return step, length
	}
	return 0, 0
}

// startRowAt matches a row of cases that gives −g, or a β of 0, for k = 0 or k = 1.
func startRowAt(tokens []syntax.Token) (step, length int) {
	if syntax.StartsWith(tokens, "-", "g") {
		length = 2 + syntax.ScriptLength(tokens[2:], "_")
	} else if tokens[0].Text == "0" {
		length = 1
	}
	if length > 0 && tokens[length].Is(",", ";") {
		length++
	}
	test, rest := rowTestAt(tokens[length:])
	if step = slices.Index([]string{"=0", "=1"}, test); step < 0 || length == 0 {
		return 0, 0
	}
	return step, length + rest
}
