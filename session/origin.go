package session

import (
	"os"
	"slices"
	"strings"
)

// An origin is a file that a setting was read from. A saved set-up and a command line refer to the file
// for as long as the setting still has the values that it gave.
type origin struct {
	field, path string
	values      []string
}

func (s *Setup) noteOrigin(field, path string, values ...string) {
	s.origins = append(slices.Clip(s.origins), origin{field, path, values})
}

// spell returns a setting as the values of its flags, with @FILE where it can. locate spells a file's path.
func (s *Setup) spell(field Field, locate func(path string) string) (spelled []string) {
	var rest []string
	switch {
	case field.Name == "x0" && canReadAgain(s.startFile()): // it is compared as numbers, since as text it can be very long
		return []string{"@" + locate(s.startFile())}
	case field.Name == "data" && s.Data != "":
		return []string{locate(s.Data)}
	case field.Name == "beta":
		rest = s.Betas
	case field.form == asItems:
		rest = itemsOf(field.get(s))
	default:
		rest = slices.DeleteFunc([]string{field.get(s)}, func(value string) bool { return value == "" })
	}
	for len(rest) > 0 {
		value, count := rest[0], 1
		for _, o := range s.origins {
			if n := len(o.values); o.field == field.Name && slices.Equal(rest[:min(n, len(rest))], o.values) && canReadAgain(o.path) {
				value, count = "@"+locate(o.path), n
			}
		}
		spelled, rest = append(spelled, value), rest[count:]
	}
	return spelled
}

// canReadAgain is false for a pipe, and for the names under which a shell passes one on.
func canReadAgain(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && !strings.HasPrefix(path, "/dev/std") && !strings.HasPrefix(path, "/dev/fd/")
}
