package setup

import (
	"strings"

	"cglab/internal/text/names"
	"cglab/session"
	"cglab/tui/internal/ui"
)

// setN changes the dimension, and cuts a start that is longer.
func (w *Workspace) setN(text string) error {
	return w.change(func(s *session.Setup) error {
		err := s.Set("n", text)
		if err == nil && len(s.X0) > s.N {
			s.X0 = s.X0[:s.N]
		}
		return err
	})
}

// setStart takes a point, a formula or @FILE.
func (w *Workspace) setStart(h Host, text string) error {
	path, fromFile := strings.CutPrefix(strings.TrimSpace(text), "@")
	if fromFile {
		path = ui.ExpandHome(path)
		text = "@" + path
	} else {
		path = ""
	}
	return w.load(h, "x0", path, func(s *session.Setup) error { return s.Set("x0", text) }, func(s *session.Setup) error {
		if len(s.X0) > w.Plan.Problem.N {
			s.N = 0 // a longer start brings its own n
		} else {
			s.N = keepIfNeeded(s, w.Plan.Problem)
		}
		return w.Adopt(*s)
	})
}

// setData takes a table, and says how to fit it unless the function does already.
func (w *Workspace) setData(h Host, path string) error {
	path, table := cutTableFlags(strings.TrimPrefix(path, "@"))
	read := func(s *session.Setup) error {
		s.Table = table
		return s.Set("data", path)
	}
	return w.load(h, "data", path, read, func(s *session.Setup) error {
		err := w.Adopt(*s)
		if _, rows := s.DataNames(); err == nil && rows > 0 && len(w.Plan.Problem.Func.Columns()) == 0 {
			h.Notify("Press f to fit a model to the " + names.Counted(rows, "row") + ".")
		}
		return err
	})
}

// cutTableFlags takes the flags from the end of a table's path. Messages show them, so they can be typed here too.
func cutTableFlags(text string) (path string, table session.TableOptions) {
	words := strings.Split(text, " --")
	path = words[0]
	for _, word := range words[1:] {
		switch flag, value, _ := strings.Cut(word, " "); flag {
		case "role":
			table.Roles = append(table.Roles, strings.Trim(value, ` '"`))
		case "failed":
			table.Failed = append(table.Failed, strings.Trim(value, ` '"`))
		case "transpose":
			table.Transpose = true
		default:
			path += " --" + word
		}
	}
	return ui.ExpandHome(strings.Trim(path, ` '"`)), table
}

// fitExample returns the least-squares line through a table's first and last columns.
func fitExample(columns []string) string {
	return "sum(i=1..rows, (" + columns[len(columns)-1] + "[i] - x1 - x2*" + columns[0] + "[i])^2)"
}

// load changes a part of the problem that may come from a file, and passes the set-up to adopt.
// The keys work while a large file is read, so it keeps whatever they have changed meanwhile.
func (w *Workspace) load(h Host, name, path string, read, adopt func(*session.Setup) error) error {
	changed, problem := w.Setup, w.Key.Problem
	return h.Read(name, path, func() func() error {
		err := read(&changed)
		return func() error {
			switch {
			case err != nil:
				return err
			case w.Key.Problem != problem:
				return w.load(h, name, path, read, adopt)
			}
			changed.Methods, changed.Betas, changed.Options = w.Setup.Methods, w.Setup.Betas, w.Setup.Options
			return adopt(&changed)
		}
	})
}
