package session

import (
	"errors"
	"fmt"
	"strings"

	"cglab/internal/formula/syntax"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/search"
)

// searchFile is a file with a typed search that has been read.
type searchFile struct {
	path string
	read *search.Search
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
		s.searchFile = searchFile{path, s.Search}
	}
	return err
}

// searchPath returns the file that the search was read from, if it still stands as it was read, or else "".
func (s *Setup) searchPath() string {
	if s.Search != s.searchFile.read || !canReadAgain(s.searchFile.path) {
		return ""
	}
	return s.searchFile.path
}
