// Package textio reads numbers and points as people type them, and cleans and quotes text.
//
// What has two readings gets an error that names both, never a guess.
package textio

import (
	"fmt"
	"strings"
	"unicode"
)

// Clean makes users' text safe for one terminal line. Tabs and line breaks become spaces; other control
// characters and bidirectional overrides are spelled out, as \x1b or \u202e; broken UTF-8 becomes U+FFFD.
func Clean(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	for _, r := range s {
		switch {
		case r >= '\t' && r <= '\r', r == '\u0085', r == '\u2028', r == '\u2029':
			b.WriteByte(' ')
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\x%02x`, r)
		case r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r), r == '\ufffe', r == '\uffff':
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Excerpt is the start of s, short and clean enough for a message.
func Excerpt(s string) string {
	const most = 48
	runes := 0
	for i := range s {
		runes++
		if runes > most {
			return Clean(s[:i]) + "…"
		}
	}
	return Clean(s)
}

func Quote(s string) string { return `"` + Excerpt(s) + `"` }

// IsBlank also covers the invisible characters that come along with text copied from a page.
func IsBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u200e' || r == '\u200f' || r == '\u2060' || r == '\ufeff'
}

func Trim(s string) string { return strings.TrimFunc(s, IsBlank) }
