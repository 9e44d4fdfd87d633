package textio

import (
	"fmt"
	"strings"
)

// ShellFlag writes one flag with its value, quoted so that a shell hands the value over unchanged.
// The result is one line that is safe to print.
func ShellFlag(name, value string) string { return "--" + name + " " + ShellWord(value) }

// ShellWord is ShellFlag for one argument.
func ShellWord(value string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_.,:=/@"
	switch {
	case Clean(value) != value:
		return escapedWord(value)
	case value != "" && value[0] != '=' && strings.Trim(value, plain) == "": // zsh expands a leading =
		return value
	case !strings.ContainsAny(value, "\"$`\\!"):
		return `"` + value + `"`
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}

// escapedWord has printf spell line breaks and other controls. Shorter forms, such as $'…', are not in every sh.
func escapedWord(value string) string {
	var b strings.Builder
	for _, r := range value {
		switch s := string(r); {
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\'':
			b.WriteString(`'\''`)
		case r == '\\', r == '!', Clean(s) != s:
			for _, c := range []byte(s) {
				fmt.Fprintf(&b, `\0%03o`, c)
			}
		default:
			b.WriteString(s)
		}
	}
	return `"$(printf %b '` + b.String() + `')"`
}
