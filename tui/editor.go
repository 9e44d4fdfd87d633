package tui

import (
	"errors"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/funcs"
	"cglab/internal/expr"
	"cglab/methods"
	"cglab/tui/internal/chart"
)

// editor is where a function or a rule is typed. It shows how it reads the text at each key.
type editor struct {
	host           host
	title, example string
	names          []expr.Name
	read           func(text string) (reading string, err error)
	use            func(text string) error
	draft          *string // holds the text until it is used, so that Esc loses nothing

	input   field
	reading string
	err     error
}

func newFuncEditor(w *workspace, h host, text string) *editor {
	e := &editor{
		host: h, title: "Your own function", example: "100(y - x^2)^2 + (1 - x)^2", names: expr.FuncNames(), draft: &w.funcDraft,
		read: func(text string) (string, error) {
			f, err := funcs.Parse(text)
			if err != nil {
				return "", err
			}
			return "f = " + f.Formula + ", for " + f.Dims.String(), nil
		},
		use: func(text string) error {
			f, err := funcs.Parse(text)
			if err != nil {
				return err
			}
			return w.setFunc(f)
		},
	}
	return e.open(text)
}

// newRuleEditor edits text as a rule that will take the place of the typed rule old, if that is not "".
func newRuleEditor(w *workspace, h host, text, old string) *editor {
	e := &editor{
		host: h, title: "Your own rule", example: "mine: (g'g - m*abs(g'p))/(d'y); c = 2 - 1/(1 - sigma)", names: expr.RuleNames(), draft: &w.ruleDraft,
		read: func(text string) (string, error) {
			m, err := methods.Parse(text, "")
			if err != nil {
				return "", err
			}
			return m.Rule().Formula, nil
		},
		use: func(text string) error { return w.useRule(text, old) },
	}
	return e.open(text)
}

func (e *editor) open(text string) *editor {
	e.input = newField(text, false)
	e.reread()
	return e
}

func (e *editor) reread() {
	if e.reading, e.err = "", nil; strings.TrimSpace(e.input.text()) != "" {
		e.reading, e.err = e.read(e.input.text())
	}
}

func (e *editor) actions() []action {
	return []action{
		on("enter", "enter", "use it", func() {
			if e.err = e.use(e.input.text()); e.err == nil {
				*e.draft = ""
				e.host.show(nil)
			}
		}).hinted(),
		on("ctrl+u", "ctrl+u", "clear", func() { e.open(""); *e.draft = "" }).hinted(),
	}
}

func (e *editor) typed(key tea.KeyMsg) {
	if e.input.edit(key) {
		*e.draft = e.input.text()
		e.reread()
	}
}

func (e *editor) draw(f *frame, body chart.Rect) {
	const textRows, readingRows = 4, 3
	a := f.dialog(body, min(body.W-2, 104), min(body.H, len(e.names)+textRows+readingRows+3), e.title)
	a.Text(0, 0, "›", f.key)
	y := max(2, e.input.draw(f, a.Sub(2, 0, a.W-2, textRows), "such as  "+e.example, e.err))
	top := a.Sub(0, 0, a.W, textRows+readingRows)
	if mistake, ok := errors.AsType[*expr.Error](e.err); ok {
		top.Paragraph(y, f.bad.Says("✗ "+mistake.Msg))
	} else if e.err != nil {
		top.Paragraph(y, f.bad.Says("✗ "+e.err.Error()))
	} else if e.reading != "" {
		top.Paragraph(y, f.dim.Says("read as  "), f.good.Says(e.reading))
	}

	list := a.Sub(0, top.H, a.W, a.H-top.H)
	list.Row(0).Fill('─', f.border)
	width := 0
	for _, name := range e.names {
		width = max(width, min(list.Measure(name.Text), list.W/2))
	}
	for i, name := range e.names {
		list.Sub(0, i+1, width, 1).Line(0, 0, f.accent.Says(name.Text))
		list.Line(width+2, i+1, f.dim.Says(name.Meaning))
	}
}
