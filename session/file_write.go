package session

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/internal/text/tomltext"
)

// Save writes a set-up and its view as a file that ReadFile reads. A failure leaves an old file whole.
// What was read from other files stays a reference to them.
func Save(path string, setup Setup, view View) error {
	commented := tomltext.LosesComments(path)
	err := files.Save(path, func(w io.Writer) error {
		_, err := io.WriteString(w, fileText(setup, view, filepath.Dir(path)))
		return err
	})
	if err == nil && commented {
		files.Note(path, "the file was saved, but its comments were not kept")
	}
	return err
}

// reference spells a file's path for a set-up in the folder dir, so that the two can be moved together.
func reference(path, dir string) string {
	file, fileErr := filepath.Abs(path)
	dir, dirErr := filepath.Abs(dir)
	relative, err := filepath.Rel(dir, file)
	switch {
	case fileErr != nil || dirErr != nil:
		return path
	case err != nil || filepath.IsAbs(path) && !filepath.IsLocal(relative):
		return file
	}
	return filepath.ToSlash(relative)
}

// fileText lays the file out as one would by hand. It spells out every setting, so that
// the file keeps its meaning if a default changes.
func fileText(setup Setup, view View, dir string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\nversion = %d\n\n", tomltext.Banner, formatVersion)
	for _, field := range fields {
		values := setup.spell(field, func(path string) string { return reference(path, dir) })
		if values == nil || field.Name == "transpose" && !setup.Table.Transpose {
			continue
		}
		value := values[0]
		switch {
		case field.form == asItems:
			value = tomlTexts(values...)
		case field.Name == "func" && setup.Defined() != nil && setup.Defined().Name == value:
			fmt.Fprintf(&b, "%s%s\n", tomltext.DefinedInGo, tomltext.Quote(value))
			continue
		case field.Name == "x0" && setup.X0 != nil && !setup.namesStart() && value[0] != '@':
			value = tomlNumbers(setup.X0)
		case field.Name == "steps":
			value = tomlNumbers(setup.Steps())
		case field.Name == "method":
			value = tomlTexts(setup.methodSpecs()...)
		case field.Name == "beta":
			value = "[\n  " + strings.Join(quoteAll(values), ",\n  ") + ",\n]"
		case field.form != asBare:
			value = tomltext.Quote(value)
		}
		fmt.Fprintf(&b, "%s = %s\n", field.Name, value)
	}
	heading, defaults := "\n[view]\n", DefaultView()
	for _, key := range viewKeys {
		if value := key.toml(&view); value != key.toml(&defaults) {
			fmt.Fprintf(&b, "%s%s = %s\n", heading, key.name, value)
			heading = ""
		}
	}
	return b.String()
}

func tomlNumbers(values []float64) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = textio.Shortest(v)
		if v == 0 && math.Signbit(v) {
			parts[i] = "-0.0" // as an integer it would lose its sign
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func tomlTexts[T ~string](texts ...T) string { return "[" + strings.Join(quoteAll(texts), ", ") + "]" }

func quoteAll[T ~string](texts []T) (quoted []string) {
	for _, text := range texts {
		quoted = append(quoted, tomltext.Quote(string(text)))
	}
	return quoted
}
