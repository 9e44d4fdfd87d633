package syntax

import (
	"maps"
	"slices"
	"strings"

	"cglab/internal/formula/arith"
)

// A suggestion must not change what a formula means. So a name is corrected only if it can
// hardly be anything but a slip, and where there are two readings both are given.

// longestName bounds the names for which a correction is sought.
const longestName = 24

// functionAdvice is for other systems' functions, which look like ours but are not.
var functionAdvice = map[string]string{
	"sqr":    "write (…)^2 for a square, or sqrt(…) for a square root",
	"square": "write (…)^2",
	"lg":     "write log10 or log2, whichever is meant",
	"erfc":   "write (1 - erf(…))",
	"exp2":   "write 2^(…)",
	"exp10":  "write 10^(…)",
	"frac":   `a fraction is \frac{a}{b}, with its backslash, or (a)/(b)`,
}

// unknownName explains the name t, just consumed.
func (p *Parser) unknownName(t Token) *Error {
	return t.Errorf("unknown name %s; %s", Shorten(t.Text), p.correction(t))
}

func (p *Parser) correction(t Token) string {
	name, words := t.Text, p.words
	switch {
	case len(name) > longestName:
		return words.Overview()
	case functionAdvice[strings.ToLower(name)] != "":
		return functionAdvice[strings.ToLower(name)]
	case words.Advice(name) != "":
		return words.Advice(name)
	}
	if meant := slip(name, words); meant != "" {
		return "did you mean " + meant + "?"
	}
	if readings := p.runTogether(name); len(readings) > 0 && !t.IsCommand {
		return "did you mean " + strings.Join(readings, " or ") + "?"
	}
	isCommand, isCalled := t.IsCommand && GreekLetters[name] == "", len(name) > 1 && p.LookingAt("(")
	if isCommand || isCalled {
		return "there is no such function or command; write it with functions such as exp, log, sqrt, abs, sin and max"
	}
	return words.Overview()
}

// runTogether returns the readings of name as known names with nothing between them, each fit to stand in its place.
func (p *Parser) runTogether(name string) []string {
	parts := separate(name, p.words)
	last := len(parts) - 1
	if last < 1 || slices.ContainsFunc(parts[:last-1], IsFunction) {
		return nil
	}
	front, a, b := strings.Join(append(parts[:last-1:last-1], ""), "*"), parts[last-1], parts[last]
	readings := []string{front + a + "*" + b}
	switch {
	case IsFunction(a) && (IsFunction(b) || IsDigit(rune(b[0])) || p.LookingAt("(")):
		return nil // log3 and logn(x) are other functions
	case IsFunction(a) && p.LookingAt("^"):
		return []string{front + a + "(" + b + ")^… or " + front + a + "(" + b + "^…)"}
	case IsFunction(a):
		readings[0] = front + a + "(" + b + ")"
	case IsFunction(b) && !p.LookingAt("("):
		return nil
	case IsDigit(rune(b[0])) || a == "e" && !IsFunction(b):
		readings = append(readings, front+a+"^"+b)
	}
	// In 1/xy and 2^xy the factors belong together.
	before := max(p.At-2, 0)
	if p.Tokens[before].Text == "-" {
		before = max(before-1, 0)
	}
	if text := p.Tokens[before].Text; (text == "/" || text == "^") && strings.Contains(readings[0], "*") {
		return []string{strings.Join(readings, " or ") + ", with brackets around all that follows the " + text}
	}
	return readings
}

// separate splits name into known names, and perhaps a last digit. It returns nil if that fails.
func separate(name string, words Vocabulary) (parts []string) {
	for name != "" {
		cut := len(name)
		for ; cut > 0; cut-- {
			isKnown := Constants[name[:cut]] != 0 || words.Knows(name[:cut]) || arith.Functions[name[:cut]] != nil
			if isLastDigit := len(name) == 1 && IsDigit(rune(name[0])); isKnown || isLastDigit {
				break
			}
		}
		if cut == 0 {
			return nil
		}
		parts, name = append(parts, name[:cut]), name[cut:]
	}
	return parts
}

// slip returns the one known name that name is but for its case, two swapped letters or a doubled one, or "".
// A long name of a value may also lack a letter.
func slip(name string, words Vocabulary) string {
	known := slices.Concat(words.Names(), specialForms)
	known = slices.AppendSeq(known, maps.Keys(arith.Functions))
	known = slices.AppendSeq(known, maps.Keys(Constants))
	slices.Sort(known)
	typed := strings.ToLower(name)
	known = slices.DeleteFunc(slices.Compact(known), func(word string) bool {
		meant := strings.ToLower(word)
		for i := 0; i+1 < len(meant) && len(meant) > 2 && IsLetter(rune(meant[i+1])); i++ {
			swapped := meant[:i] + meant[i+1:i+2] + meant[i:i+1] + meant[i+2:]
			doubled, dropped := meant[:i+2]+meant[i+1:], meant[:i+1]+meant[i+2:]
			mayLackOne := len(meant) > 4 && !IsFunction(word) // a function that lacks a letter is often another one
			if typed == swapped || typed == doubled || mayLackOne && typed == dropped {
				return false
			}
		}
		return typed != meant
	})
	if len(known) != 1 {
		return ""
	}
	return known[0]
}
