package latex

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"cglab/internal/formula/syntax"
)

// plainSpellings maps typographic characters to the ones the lexer knows.
// Greek letters are padded so that 2πx is three tokens.
var plainSpellings = map[rune]string{
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-",
	'·': "*", '⋅': "*", '∙': "*", '•': "*", '×': "*", '∗': "*",
	'÷': "/", '∕': "/", '⁄': "/", 'ˆ': "^", '…': "...",
	'≤': "<=", '⩽': "<=", '≥': ">=", '⩾': ">=", '≠': "!=",
	'’': "'", '‘': "'", '′': "'", 'ʹ': "'", '´': "'", 'ᵀ': "'", '⊤': "'",
	'∥': "‖", '∣': "|",
	'√': " sqrt ", 'Σ': " sum ", '∑': " sum ", 'Π': " prod ", '∏': " prod ",
	'∛': " cbrt ", '½': "(1/2)", '¼': "(1/4)", '¾': "(3/4)", '∧': " and ", '∨': " or ", '¬': " not ",
	'⟨': " dot(", '⟩': ")", '〈': " dot(", '〉': ")", '⌊': " floor(", '⌋': ")", '⌈': " ceil(", '⌉': ")",
	'∇': " nabla ", 'ȳ': " ybar ", 'ŷ': " yhat ", 'ỹ': " ytilde ",
	'µ': " mu ", 'ϵ': " epsilon ", 'ϑ': " theta ", 'ϕ': " phi ", 'ϱ': " rho ",
	'\r': "\n", '\u2028': "\n", '\u2029': "\n",
}

var combiningAccents = map[rune]string{'\u0304': "bar", '\u0305': "bar", '\u0302': "hat", '\u0303': "tilde"}

func init() {
	for name, letter := range syntax.GreekLetters {
		plainSpellings[[]rune(letter)[0]] = " " + name + " "
	}
}

// Latin spells out the Greek letters in a name.
func Latin(name string) string {
	var out strings.Builder
	for _, r := range name {
		if spelt := strings.TrimSpace(plainSpellings[r]); syntax.GreekLetters[spelt] != "" {
			out.WriteString(spelt)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// An alphabet pairs characters with the plain ones that they stand for.
type alphabet struct{ typed, plain []rune }

var (
	superscripts = alphabet{[]rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱⁿ"), []rune("0123456789+-()in")}
	subscripts   = alphabet{[]rune("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙ"), []rune("0123456789+-=()ijkn")}
	// Equation editors copy their italics as letters of a separate alphabet.
	italics = alphabet{[]rune("𝑎𝑏𝑐𝑑𝑒𝑓𝑔ℎ𝑖𝑗𝑘𝑙𝑚𝑛𝑜𝑝𝑞𝑟𝑠𝑡𝑢𝑣𝑤𝑥𝑦𝑧𝐷𝑇𝛼𝛽𝛾𝛿𝜀𝜁𝜂𝜃𝜆𝜇𝜈𝜉𝜋𝜌𝜎𝜏𝜔"), []rune("abcdefghijklmnopqrstuvwxyzDTαβγδεζηθλμνξπρστω")}
)

// read returns the plain character for r, or 0 if r is not in the alphabet.
func (a alphabet) read(r rune) rune {
	if r <= unicode.MaxASCII {
		return 0
	}
	if i := slices.Index(a.typed, r); i >= 0 {
		return a.plain[i]
	}
	return 0
}

// normalize rewrites src[start:] in plain characters: x₁² becomes x_{1}^{2}.
func normalize(src []rune, start int) []syntax.Char {
	out := make([]syntax.Char, 0, len(src)-start)
	emit := func(text string, pos int) {
		for _, r := range text {
			out = append(out, syntax.Char{R: r, Pos: pos})
		}
	}
	// script emits the run of raised or lowered characters at i and returns its last offset.
	script := func(i int, open string, plain alphabet) int {
		emit(open, i)
		for ; i < len(src) && plain.read(src[i]) != 0; i++ {
			out = append(out, syntax.Char{R: plain.read(src[i]), Pos: i})
		}
		emit("}", i-1)
		return i - 1
	}
	for i := start; i < len(src); i++ {
		r := cmp.Or(italics.read(src[i]), src[i])
		switch {
		case superscripts.read(r) != 0:
			i = script(i, "^{", superscripts)
		case subscripts.read(r) != 0:
			i = script(i, "_{", subscripts)
		case r == '^' && i > start && superscripts.read(src[i-1]) != 0:
			syntax.Place{Pos: i - 1, End: i + 1}.Fail("a power of a power can be read in two ways; write (a²)^3 or a^(2^3)")
		case r == '\\':
			spelt, length := command(src[i:])
			emit(cmp.Or(spelt, `\`), i)
			i += max(length-1, 0)
			out[len(out)-1].Pos = i
		case combiningAccents[r] != "" && i > start && unicode.IsLetter(src[i-1]):
			if last := len(out) - 1; out[last].R == ' ' { // after a Greek letter
				out = out[:last]
			}
			emit(combiningAccents[r]+" ", i)
		case plainSpellings[r] != "":
			emit(plainSpellings[r], i)
		case r != '\n' && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)):
			emit(" ", i)
		default:
			out = append(out, syntax.Char{R: r, Pos: i})
		}
	}
	return out
}
