package setup

import (
	"errors"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/formula/objective"
	"cglab/internal/formula/rule"
	"cglab/internal/formula/syntax"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// editor is where a function, a rule or a line search is typed. It shows how it reads the text at each key.
type editor struct {
	host           Host
	title, example string
	names          []syntax.Name
	read           func(text string) (reading, error)
	use            func(text string) error
	prepare        func()  // brings the example and the names up to date; it may be nil
	draft          *string // holds the text until it is used, so that Esc loses nothing

	input    ui.Field
	reading  reading
	err      error
	namesTop int // the first row of names on show
}

// reading is how a text was understood.
type reading struct {
	clauses []string
	warning string
}

func newFuncEditor(w *Workspace, h Host, text string) *editor {
	e := &editor{
		host: h, title: "Your own function", example: "100(y - x^2)^2 + (1 - x)^2", names: objective.Names(), draft: &w.FuncDraft,
		read: func(text string) (reading, error) {
			f, err := w.Setup.FindFunc(text)
			if err != nil {
				return reading{}, err
			}
			return reading{clauses: []string{"f = " + f.Formula + ", for " + f.Dims.String()}, warning: f.Warning(f.Dims.Nearest(2))}, nil
		},
		use: func(text string) error {
			f, err := w.Setup.FindFunc(text)
			if err != nil {
				return err
			}
			return w.setFunc(f)
		},
	}
	e.prepare = func() {
		if columns, rows := w.Setup.DataNames(); len(columns) > 0 {
			e.example = fitExample(columns)
			e.names = append([]syntax.Name{{Text: "your data", Meaning: names.Counted(rows, "row") + " of " + strings.Join(columns, ", ")}}, objective.Names()...)
		}
	}
	return e.open(text)
}

// newRuleEditor edits text as a rule that starts from a method, unless that is the zero Method.
func newRuleEditor(w *Workspace, h Host, text string, from methods.Method) *editor {
	e := &editor{
		host: h, title: "Your own rule", example: "mine: (g'g - m*abs(g'p))/(d'y); c = 2 - 1/(1 - sigma)", names: rule.Names(), draft: &w.RuleDraft,
		read: func(text string) (reading, error) {
			m, err := methods.Parse(text, "")
			if err != nil {
				return reading{}, err
			}
			return reading{m.Reading(), m.Rule().Note}, nil
		},
		use: func(text string) error { return w.useRule(text, from) },
	}
	return e.open(text)
}

func newSearchEditor(w *Workspace, h Host, text string) *editor {
	e := &editor{
		host: h, title: "Your own line search", example: "mine: accept f_{k+1} <= f_k + delta*alpha*g_k'd_k", names: rule.SearchNames(), draft: &w.SearchDraft,
		read: func(text string) (reading, error) {
			s, err := search.Parse(text)
			if err != nil {
				return reading{}, err
			}
			return reading{s.Reading(), s.Warning()}, nil
		},
		use: func(text string) error {
			return w.change(func(s *session.Setup) (err error) {
				s.Search, err = search.Parse(strings.TrimSpace(text))
				return err
			})
		},
	}
	return e.open(text)
}

func (e *editor) open(text string) *editor {
	e.input = ui.NewField(text, false)
	e.input.Lines = true
	e.Refresh()
	return e
}

// Refresh reads the text again, with whatever data there now is.
func (e *editor) Refresh() {
	if e.prepare != nil {
		e.prepare()
	}
	e.reread()
}

func (e *editor) reread() {
	e.reading, e.err = reading{}, nil
	if strings.TrimSpace(e.input.Text()) != "" {
		e.reading, e.err = e.read(e.input.Text())
	}
}

func (e *editor) Actions() []ui.Action {
	const page = 5
	return []ui.Action{
		ui.On("enter", "enter", "use it", func() {
			e.err = e.use(e.input.Text())
			if e.err == nil {
				*e.draft = ""
				e.host.Show(nil)
			}
		}).Hinted(),
		ui.On("ctrl+j", "ctrl+j", "new line", func() { e.Typed(tea.KeyMsg{Type: tea.KeyCtrlJ}) }).Hinted(),
		ui.On("ctrl+u", "ctrl+u", "clear", func() {
			e.open("")
			*e.draft = ""
		}).Hinted(),
		ui.On("pgdown", "pgdn/pgup", "scroll the list", func() { e.namesTop += page }).Hinted(),
		ui.On("pgup", "", "", func() { e.namesTop -= page }),
	}
}

func (e *editor) Typed(key tea.KeyMsg) {
	if e.input.Edit(key) {
		*e.draft = e.input.Text()
		e.reread()
	}
}

func (e *editor) Draw(f *ui.Frame, body chart.Rect) {
	const leastTop, leastList, wide = 7, 3, 124
	width, columns := min(body.W-2, 104), 1
	if body.W >= wide+8 {
		width, columns = wide+6, 2
	}
	// The dialog keeps its size, so that the text holds still while it is typed.
	listRows := (len(e.names) + columns - 1) / columns
	a := f.Dialog(body, width, min(body.H, listRows+leastTop+3+min(8, body.H/5)), e.title)
	a.Text(0, 0, "›", f.Key)
	text := a.Sub(2, 0, a.W-2, a.H)
	verdict := e.verdict(f, a)
	most := max(a.H-leastList-min(len(verdict), a.H/3)-1, a.H/2)
	y := e.input.Draw(f, text.Sub(0, 0, text.W, most), "such as  "+e.example, e.err)
	if _, marked := errors.AsType[*syntax.Error](e.err); !marked {
		y++
	}
	for _, line := range verdict {
		a.Line(0, y, line...)
		y++
	}
	y = max(y, leastTop, a.H-listRows-1)
	if a.H-y >= leastList {
		e.drawNames(f, a.Sub(0, y, a.W, a.H-y), columns, listRows)
	}
}

// verdict returns the lines that say how the text was read, or what is wrong with it.
func (e *editor) verdict(f *ui.Frame, a chart.Area) (lines [][]chart.Span) {
	if mistake, ok := errors.AsType[*syntax.Error](e.err); ok {
		return a.Sub(0, 0, a.W-1, 1).Wrap(f.Bad.Says("✗ " + mistake.Msg))
	}
	if e.err != nil {
		return a.Sub(0, 0, a.W-1, 1).Wrap(f.Bad.Says("✗ " + e.err.Error()))
	}
	lead := "read as  "
	room := a.Sub(0, 0, a.W-len(lead)-1, 1)
	add := func(text chart.Span) {
		for _, line := range room.Wrap(text) {
			lines, lead = append(lines, append(ui.Line(f.Dim.Says(lead)), line...)), strings.Repeat(" ", len(lead))
		}
	}
	for _, clause := range e.reading.clauses {
		add(f.Good.Says(clause))
	}
	add(f.Warn.Says(e.reading.warning))
	return lines
}

// drawNames lists what the text may use, under a rule.
func (e *editor) drawNames(f *ui.Frame, a chart.Area, columns, rows int) {
	a.Row(0).Fill('─', f.Border)
	list := a.Sub(0, 1, a.W, a.H-1)
	e.namesTop = max(0, min(e.namesTop, rows-list.H))
	width := 0
	for _, name := range e.names {
		width = max(width, min(list.Measure(name.Text), list.W/2))
	}
	for i, name := range e.names {
		row := list.Sub(i/rows*list.W/columns, i%rows-e.namesTop, list.W/columns, 1)
		row.Sub(0, 0, width, 1).Line(0, 0, f.Accent.Says(name.Text))
		row.Line(width+2, 0, f.Dim.Says(name.Meaning))
	}
	if e.namesTop+list.H < rows {
		f.More(list)
	}
	f.OnWheel(list.Rect, func(_, _, down int) { e.namesTop += down })
}
