package textio

import "strings"

// ShellFlag writes one flag with its value, quoted for a POSIX shell.
func ShellFlag(name, value string) string {
	value = strings.Join(strings.Fields(value), " ")
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_.,:=/@"
	switch {
	case strings.Trim(value, plain) == "":
	case !strings.ContainsAny(value, "\"$`\\!"):
		value = `"` + value + `"`
	default:
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return "--" + name + " " + value
}
