package syntax

import (
	"strconv"
	"strings"
	"unicode"
)

// spellings are the symbols of several characters, each before any that is a
// prefix of it. Those that mean nothing are skipped.
var spellings = []struct{ typed, meant string }{
	{"...\n", ""}, {`\\`, `\\`}, {"\\\n", ""}, {"$", ""}, {`\end`, `\end`},
	{"np.linalg.", ""}, {"np.", ""}, {"numpy.", ""}, {"jnp.", ""}, {"torch.", ""}, {"math.", ""}, {"Math.", ""},
	{"...", ".."}, {"..", ".."},
	{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"},
	{".'", "'"}, {".T", "'"}, {"^T", "'"},
	{"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"~=", "!="}, {":=", "="}, {"&=", "="}, {"&&", "and"},
}

const singleSymbols = "+-*/^()[]{}|‖'_,;:=<>@&"

// characterHints say what to write for characters that the language lacks.
var characterHints = map[rune]string{
	'%': "for a remainder write mod(a, b), and for a percentage /100",
	'!': "there is no factorial, but k! is prod(j=1..k, j); for the opposite of a test, write not",
	'#': "only a file of rules can have comments",
	'?': "for a choice write if(a < b, c, d)",
	'.': "a decimal point needs digits, and a product is written with *",
	'"': "leave out the quotation marks",
}

type lexer struct {
	src      []rune
	chars    []Char
	at       int
	isColumn func(name string) bool // may be nil
	isLatex  bool
	digits   int // to be read one by one, as in \frac12
}

// Lex splits chars, which are src in plain characters, into tokens. isColumn, unless nil, knows the headings of a table.
func Lex(src []rune, chars []Char, isLatex bool, isColumn func(string) bool) []Token {
	l := lexer{src: src, chars: chars, isColumn: isColumn, isLatex: isLatex}
	tokens := make([]Token, 0, len(l.chars)*3/4+1)
	startLine := false
	for l.at < len(l.chars) {
		if r := l.peek(0); r == ' ' || r == '\n' || l.atPunctuation() {
			startLine = startLine || r == '\n'
			l.at++
		} else if t := l.token(); t.Text != "" {
			t.StartLine, startLine = startLine, false
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func (l *lexer) token() Token {
	if t, ok := l.columnName(); ok {
		return t
	}
	r := l.peek(0)
	for _, s := range spellings {
		if rune(s.typed[0]) == r && l.lookingAt(0, s.typed) {
			t := l.take(TokenSymbol, len(s.typed))
			t.Text = s.meant
			return t
		}
	}
	switch {
	case IsDigit(r) || r == '.' && IsDigit(l.peek(1)):
		return l.number()
	case IsLetter(r) || r == '\\' && IsLetter(l.peek(1)):
		return l.name()
	}
	t := l.take(TokenSymbol, 1)
	switch {
	case strings.ContainsRune(singleSymbols, r):
	case characterHints[r] != "":
		t.Fail("%c cannot be used here; %s", r, characterHints[r])
	case r > unicode.MaxASCII && unicode.IsPrint(r):
		t.Fail("%c (%U) has no meaning in a formula; write what it stands for in plain characters", r, r)
	case unicode.IsPrint(r):
		t.Fail("%c has no meaning in a formula; use + - * / ^ and functions such as exp, log and sqrt", r)
	default:
		t.Fail("the invisible character %U has no meaning in a formula; remove it", r)
	}
	return t
}

// atPunctuation reports whether LaTeX's ~, or the full stop of a sentence, is next.
func (l *lexer) atPunctuation() bool {
	switch r := l.peek(0); {
	case !l.isLatex:
		return false
	case r == '.':
		after := l.skip(1, func(r rune) bool { return r == ' ' })
		endsRow := l.lookingAt(after, `\\`) || l.lookingAt(after, `\en`)
		return endsRow || strings.ContainsRune("\x00\n}$", l.peek(after))
	default:
		return r == '~' && l.peek(1) != '='
	}
}

func (l *lexer) name() Token {
	start := l.at
	t := l.take(TokenName, l.skip(1, func(r rune) bool { return IsLetter(r) || IsDigit(r) }))
	t.Text, t.IsCommand = strings.CutPrefix(t.Text, `\`)
	if t.IsCommand && !IsFunction(t.Text) { // a digit ends a command, as in \frac12
		l.at = start
		t = l.take(TokenName, l.skip(1, IsLetter))
		t.Text, t.IsCommand = t.Text[1:], true
	}
	if t.Is("and", "or", "not") {
		t.Kind = TokenSymbol
	}
	if t.IsCommand && isFraction(t.Text) && IsDigit(l.peek(0)) && IsDigit(l.peek(1)) {
		l.digits = 2
	}
	return t
}

// columnName reads a heading that a square bracket follows, since one such as body_mass would else fall apart.
func (l *lexer) columnName() (Token, bool) {
	const longest = 200
	pos := l.chars[l.at].Pos
	end := pos
	for end < len(l.src) && end-pos < longest && InHeadingName(l.src[end]) {
		end++
	}
	if l.isColumn == nil || end == len(l.src) || l.src[end] != '[' || !l.isColumn(string(l.src[pos:end])) {
		return Token{}, false
	}
	for l.chars[l.at].Pos < end {
		l.at++
	}
	return Token{Place: Place{pos, end}, Kind: TokenName, Text: string(l.src[pos:end])}, true
}

func (l *lexer) number() Token {
	if l.digits > 0 {
		l.digits--
		t := l.take(TokenNumber, 1)
		t.Value = float64(t.Text[0] - '0')
		return t
	}
	length := l.skip(0, IsDigit)
	if l.peek(length) == '.' && l.peek(length+1) != '.' { // 1..n is a range
		length = l.skip(length+1, IsDigit)
	}
	if r := l.peek(length); r == 'e' || r == 'E' {
		digits := length + 1
		if r := l.peek(digits); r == '+' || r == '-' {
			digits++
		}
		if IsDigit(l.peek(digits)) { // otherwise the e starts a name, as in 2exp(x)
			length = l.skip(digits, IsDigit)
		}
	}
	t := l.take(TokenNumber, length)
	var err error
	t.Value, err = strconv.ParseFloat(t.Text, 64)
	if err != nil {
		t.Fail("%s is too large; numbers go up to about 1e308", Shorten(t.Text))
	}
	return t
}

func (l *lexer) peek(ahead int) rune {
	if l.at+ahead >= len(l.chars) {
		return 0
	}
	return l.chars[l.at+ahead].R
}

// skip returns the first distance from ahead on whose character does not match.
func (l *lexer) skip(ahead int, match func(rune) bool) int {
	for match(l.peek(ahead)) {
		ahead++
	}
	return ahead
}

func (l *lexer) lookingAt(ahead int, ascii string) bool {
	for i, r := range ascii {
		if l.peek(ahead+i) != r {
			return false
		}
	}
	return true
}

func (l *lexer) take(kind TokenKind, length int) Token {
	chars := l.chars[l.at : l.at+length]
	l.at += length
	var text strings.Builder
	for _, c := range chars {
		text.WriteRune(c.R)
	}
	return Token{Place: Place{chars[0].Pos, chars[length-1].Pos + 1}, Kind: kind, Text: text.String()}
}
