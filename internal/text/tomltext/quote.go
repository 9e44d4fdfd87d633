package tomltext

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Quote writes s as a string that Decode reads back unchanged.
func Quote(s string) string {
	quoted := basicString(s)
	isPath := pathStart().MatchString(quoted)
	return backslashed().ReplaceAllStringFunc(quoted, func(escape string) string {
		// A line break must not pass for the start of LaTeX's \nu, or for part of a Windows path.
		if strings.HasPrefix(escape, `\n`) && (isPath || hiddenCommand().MatchString(escape)) {
			return `\u000A` + escape[len(`\n`):]
		}
		return escape
	})
}

// basicString writes a TOML basic string, as the releases did. Go's own quoting has escapes that TOML lacks.
func basicString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// AsSaved returns the text of a set-up that a release saved, respelt so that Decode takes none of its line breaks
// for LaTeX. Any other text is returned as it is.
func AsSaved(text string) string {
	if !strings.Contains(text, Banner) {
		return text
	}
	return token().ReplaceAllStringFunc(text, func(quoted string) string {
		if s, err := strconv.Unquote(quoted); err == nil && basicString(s) == quoted {
			return Quote(s)
		}
		return quoted
	})
}
