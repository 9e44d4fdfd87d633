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
	"cglab/search"
)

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
	var texts []string
	for _, rule := range rules {
		if _, err := methods.Parse(rule.Text, "rule"); err != nil {
			line := rule.Line
			if mistake, ok := errors.AsType[*syntax.Error](err); ok {
				line += max(mistake.Line-1, 0)
			}
			return fmt.Errorf("%s:%d: %w", textio.Clean(path), line, &FormulaError{rule.Text, err})
		}
		texts = append(texts, rule.Text)
	}
	s.Betas = slices.Concat(s.Betas, texts)
	s.noteOrigin("beta", path, texts...)
	return nil
}

var comment = textio.Pattern(`#.*`)

// setSearch takes a built-in search's name, a typed search, or an @FILE that holds either.
func (s *Setup) setSearch(text string) (err error) {
	path, fromFile := strings.CutPrefix(text, "@")
	if fromFile {
		if text, err = files.ReadFile(path); err != nil {
			return err
		}
		text = comment().ReplaceAllString(text, "")
	}
	s.Search, err = search.Find(text)
	where := textio.Clean(path)
	if mistake, ok := errors.AsType[*syntax.Error](err); ok {
		where, err = fmt.Sprintf("%s:%d", where, max(mistake.Line, 1)), &FormulaError{text, err}
	}
	switch {
	case fromFile && err != nil:
		return fmt.Errorf("%s: %w", where, err)
	case fromFile:
		s.noteOrigin("search", path, s.Search.Spec())
	}
	return err
}
