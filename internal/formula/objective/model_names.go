package objective

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"cglab/internal/formula/latex"
	"cglab/internal/formula/syntax"
	"cglab/internal/text/textio"
)

// stem is a heading without its unit, and with _ between its words: Body_mass for "Body mass (kg)".
func stem(heading string) string {
	if end := strings.IndexFunc(heading, func(r rune) bool {
		return !syntax.InHeadingName(r) && !strings.ContainsRune(" -₀₁₂₃₄₅₆₇₈₉", r)
	}); end >= 0 {
		heading = heading[:end]
	}
	name := strings.Trim(strings.Join(strings.FieldsFunc(heading, func(r rune) bool { return r == ' ' || r == '-' }), "_"), "._")
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) {
		return ""
	}
	return name
}

// ModelNames returns what a model calls each column: its heading without the unit if no other has that, or else col1, col2, ….
func ModelNames(headings []string) []string {
	names, uses := make([]string, len(headings)), map[string]int{}
	for j, heading := range headings {
		names[j] = stem(heading)
		uses[names[j]]++
	}
	for j, name := range names {
		isWhole := name == headings[j] && slices.Index(headings, name) == j && !slices.Contains(headings[j+1:], name)
		if name == "" || uses[name] > 1 && !isWhole {
			names[j] = positionName(j)
		}
	}
	return names
}

// columnOf returns the position of the column that a name stands for, or −1. Letter case does not matter,
// unless the model also has the column's own spelling: T is a parameter beside the column t.
func (p *modelParser) columnOf(t syntax.Token) int {
	var alike []int
	if j := slices.Index(p.names, t.Text); j >= 0 {
		return j
	}
	for j, heading := range p.headings {
		switch name := stem(heading); {
		case t.Text == positionName(j):
			return j
		case strings.EqualFold(plainName(name), plainName(t.Text)) && !p.written[p.names[j]]:
			alike = append(alike, j)
		}
	}
	switch len(alike) {
	case 0:
		return -1
	case 1:
		return alike[0]
	}
	t.Fail("%s could be the column %q or %q; write %s or %s", t.Text, p.headings[alike[0]], p.headings[alike[1]], p.names[alike[0]], p.names[alike[1]])
	return -1
}

// wordForm matches a number, or a name with its subscripts. A small Greek letter is a name by itself, as in 2πωt,
// and a number below it ends that name, as in β₁t.
var wordForm = textio.Pattern(`^(?:[\d.]+(?:[eE][-+]?\d+)?|(?:np|numpy|math)\.|\\(?:begin|end|text)\{\w*\}|[α-ω][₀-₉]+|\\[a-zA-Z]+_\d+|(?:\\[a-zA-Z]+|[α-ω]|[\p{Lu}\p{Ll}\p{Lo}][\p{Lu}\p{Latin}\p{Cyrillic}\p{Lo}]*)(?:[\d₀-₉_]\w*(?:\{\w+\})?|[₀-₉])*)`)

// tokens lexes a model. A name there may hold what the lexer would split or refuse, as body_mass and
// Température do, so each is hidden from it behind one letter.
func (p *modelParser) tokens(src string) []syntax.Token {
	runes := syntax.RunesOf(src)
	p.own, p.written = map[int]syntax.Token{}, map[string]bool{}
	for at, rest := 0, src; rest != ""; {
		word := wordForm().FindString(rest)
		for _, name := range p.names {
			if after, found := strings.CutPrefix(rest, name); found && len(name) > len(word) && strings.IndexFunc(after, unicode.IsLetter) != 0 {
				word = name
			}
		}
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[max(len(word), size):]
		end := at + max(utf8.RuneCountInString(word), 1)
		if p.isOwnName(word, strings.TrimSpace(rest)) {
			name := strings.NewReplacer(`\`, "", "{", "", "}", "").Replace(word)
			p.own[at], p.written[name] = syntax.Token{Place: syntax.Place{Pos: at, End: end}, Kind: syntax.TokenName, Text: name}, true
			copy(runes[at:end], []rune("α"+strings.Repeat(" ", end-at-1)))
		} else if runes[at] == '~' && !strings.Contains(src, "=") { // as R writes a model
			runes[at] = '='
		}
		at = end
	}
	tokens := latex.Tokens(runes, 0, nil)
	for i, t := range tokens {
		for at := t.Pos; at < t.End && t.Kind == syntax.TokenName; at++ {
			if own, found := p.own[at]; found {
				own.StartLine = t.StartLine
				tokens[i] = own
			}
		}
	}
	return tokens
}

// isOwnName tells a column or a parameter from the language's own words.
func (p *modelParser) isOwnName(word, after string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	folded := syntax.FoldCase(latex.Latin(strings.TrimPrefix(word, `\`)))
	isConstant := syntax.Constants[folded] != 0
	switch {
	case first == '\\':
		letter, _, _ := strings.Cut(folded, "_")
		return syntax.GreekLetters[letter] != "" && !isConstant
	case syntax.IsFunction(folded):
		return !strings.HasPrefix(after, "(") && (slices.Contains(p.names, word) || folded == "min" || folded == "max")
	case isConstant:
		return slices.Contains(p.names, word)
	}
	return unicode.IsLetter(first) && !strings.ContainsAny(word[len(word)-1:], ".") && !slices.Contains([]string{"and", "or", "not"}, word)
}
