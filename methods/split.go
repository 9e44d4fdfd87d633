package methods

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"cglab/internal/text/textio"
)

// RuleText is one of the rules in a file, for Parse.
type RuleText struct {
	Text string // without its comments, but with all its line breaks
	Line int    // on which it starts, from 1
}

var (
	namedLine    = textio.Pattern(`^[\pL\pN\s+\-_.]+:($|[^=])`)
	openingLine  = textio.Pattern(`(?i)^(param\b|([^=<>!(]|\(\d+\))+=[^=])`)
	trailingLine = textio.Pattern(`(?i)^((claim|restart|under|to|and|or|where|\\begin)\b|(\$+|\\\[)$|[*/·×;,<>=≤≥)\]}&]|(theta|θ|c|gamma|γ)\s*=)`)
	unfinished   = textio.Pattern(`(?i)([-+−*/·×^,:=<>≤≥\\]|\.\.\.|\b(under|to|and|or|if|claim|where)|^\$+)$`)
	hasDirection = textio.Pattern(`(?im)(^|[;:])\s*(\\?beta|β|d_)[^=;\n]*=|\A[^=;\n]+(;|$)`)
)

// brackets keep the lines between them in one rule. LaTeX's \left. and \right. are those that it does not draw.
var brackets = [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}, {`\begin`, `\end`}, {`\left.`, `\right.`}}

// SplitRules divides a file's text into its rules. A # starts a comment. A rule starts at a line with
// NAME:. Once the rule above is complete, one also starts at a bare formula, or after a blank line if that rule has no name.
func SplitRules(text string) ([]RuleText, error) {
	var (
		rules        []RuleText
		lines        []string // of the rule being read
		last         string   // the last of them that is not blank
		open         int      // brackets
		named, whole bool
	)
	finish := func() {
		if lines != nil {
			rules[len(rules)-1].Text = strings.TrimSpace(strings.Join(lines, "\n"))
		}
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(text)
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimRightFunc(line, unicode.IsSpace)
		bare := strings.TrimSpace(line)
		afterGap := len(lines) > 0 && lines[len(lines)-1] == ""
		starts := false
		switch {
		case bare == "":
			if lines != nil {
				lines = append(lines, "")
			}
			continue
		case lines == nil || namedLine().MatchString(bare):
			starts = true
		case open > 0 || unfinished().MatchString(last) || trailingLine().MatchString(bare):
		case bare[0] == '{' && strings.HasSuffix(last, "}") && !afterGap: // the second argument of \frac
		case openingLine().MatchString(bare):
			starts = afterGap && whole && !named
		case bare != line && !afterGap:
		case strings.ContainsRune("+-−", []rune(bare)[0]) && !afterGap:
			return nil, fmt.Errorf("line %d could go on from the line above or be a new rule; indent it to go on, or put NAME: before it", i+1)
		default:
			starts = whole
		}
		if starts {
			finish()
			rules = append(rules, RuleText{Line: i + 1})
			lines, open, named, whole = nil, 0, namedLine().MatchString(bare), false
		}
		lines, last, whole = append(lines, line), bare, whole || hasDirection().MatchString(bare) && !unfinished().MatchString(bare)
		for _, pair := range brackets {
			open += strings.Count(line, pair[0]) - strings.Count(line, pair[1])
		}
	}
	if rules == nil {
		return nil, errors.New("there is no rule in it; write one such as mine: beta = g'y/d'y")
	}
	finish()
	return rules, nil
}
