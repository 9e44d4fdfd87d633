package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"cglab/internal/formula/syntax"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/methods"
)

// ruleFile is a file of typed rules that has been read.
type ruleFile struct {
	path  string
	rules []string
}

// addRules adds a typed rule, or all those of an @FILE.
func (s *Setup) addRules(text string) error {
	path, fromFile := strings.CutPrefix(text, "@")
	if !fromFile {
		s.Betas = append(slices.Clip(s.Betas), text)
		return nil
	}
	content, err := files.ReadFile(path)
	if err != nil {
		return err
	}
	rules, err := methods.SplitRules(content)
	if err != nil {
		return fmt.Errorf("%s: %w", textio.Clean(path), err)
	}
	file := ruleFile{path: path}
	for _, rule := range rules {
		if _, err := methods.Parse(rule.Text, "rule"); err != nil {
			line := rule.Line
			if mistake, ok := errors.AsType[*syntax.Error](err); ok {
				line += max(mistake.Line-1, 0)
			}
			return fmt.Errorf("%s:%d: %w", textio.Clean(path), line, &FormulaError{rule.Text, err})
		}
		file.rules = append(file.rules, rule.Text)
	}
	s.Betas, s.ruleFiles = slices.Concat(s.Betas, file.rules), append(slices.Clip(s.ruleFiles), file)
	return nil
}

// ruleSources returns Betas with "@path" in place of each file's rules, where those still stand as they were read.
func (s *Setup) ruleSources() (sources []string) {
	for rest := s.Betas; len(rest) > 0; {
		source, count := rest[0], 1
		for _, file := range s.ruleFiles {
			if n := len(file.rules); n > 0 && n <= len(rest) && slices.Equal(rest[:n], file.rules) {
				source, count = "@"+file.path, n
			}
		}
		sources, rest = append(sources, source), rest[count:]
	}
	return sources
}
