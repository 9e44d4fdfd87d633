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
	return w.load(h, "x0", text, path, func(s *session.Setup) error {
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
	path = ui.ExpandHome(strings.TrimPrefix(path, "@"))
	return w.load(h, "data", path, path, func(s *session.Setup) error {
		err := w.Adopt(*s)
		if columns, rows := s.DataNames(); err == nil && rows > 0 && len(w.Plan.Problem.Func.Columns()) == 0 {
			h.Notify("Press f to fit the " + names.Counted(rows, "row") + " with a function such as " + fitExample(columns) + ".")
		}
		return err
	})
}

// fitExample returns the least-squares line through a table's first and last columns.
func fitExample(columns []string) string {
	return "sum(i=1..rows, (" + columns[len(columns)-1] + "[i] - x1 - x2*" + columns[0] + "[i])^2)"
}

// load changes a part of the problem that may come from a file, and passes the set-up to adopt.
// The keys work while a large file is read, so it keeps whatever they have changed meanwhile.
func (w *Workspace) load(h Host, name, text, path string, adopt func(*session.Setup) error) error {
	changed, problem := w.Setup, w.Key.Problem
	return h.Read(name, path, func() func() error {
		err := changed.Set(name, text)
		return func() error {
			switch {
			case err != nil:
				return err
			case w.Key.Problem != problem:
				return w.load(h, name, text, path, adopt)
			}
			changed.Methods, changed.Betas, changed.Options = w.Setup.Methods, w.Setup.Betas, w.Setup.Options
			return adopt(&changed)
		}
	})
}
