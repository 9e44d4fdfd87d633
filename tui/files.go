package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/text/files"
	"cglab/internal/text/tomltext"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

func (m *model) pickExport() {
	var choices []ui.Choice
	for _, e := range m.screens[m.tab].Exports() {
		choices = append(choices, ui.Choice{
			Name: e.Name, Summary: e.Path, Aliases: []string{e.Path}, Detail: ui.Saying("You choose the file next; it may end in " + e.About + "."),
			Pick: ui.Opening(func() { m.Show(m.newFilePrompt("Export "+e.Name, e)) }),
		})
	}
	if choices == nil {
		m.Notify("There is nothing to export here yet.")
		return
	}
	p := &ui.Picker{Host: m, Title: "Export", Placeholder: "type to filter"}
	p.Choices = func(string) (first, rest []ui.Choice) { return nil, choices }
	m.Show(p.Open())
}

func (m *model) askToSave() {
	current, view := m.work.Setup, m.work.View
	if f := m.work.Plan.Problem.Func; f.Defined() {
		m.Complain(fmt.Errorf("%s is Go code, which a set-up file cannot hold; y shows the other settings as flags", f.Name))
		return
	}
	prompt := m.newFilePrompt("Save the set-up", setup.Export{
		About: ".toml; open it again with cglab FILE", Path: cmp.Or(m.savePath, "setup.toml"),
		Check: files.CheckSave,
		Write: func(_ context.Context, path string) error { return session.Save(path, current, view) },
	})
	prompt.saving = true
	m.Show(prompt)
}

// filePrompt asks for a file's name, and asks again before it overwrites one. It stays
// open while the file is written, so that a failure is seen beside the name.
type filePrompt struct {
	model  *model
	title  string
	export setup.Export
	saving bool // the file is the set-up

	input    ui.Field
	question string // what is being asked before an overwrite
	err      error
}

func (m *model) newFilePrompt(title string, e setup.Export) *filePrompt {
	return &filePrompt{model: m, title: title, export: e, input: ui.NewField(e.Path, true)}
}

// path returns the name typed, with the offered ending if it has none.
func (p *filePrompt) path() string {
	path := ui.ExpandHome(p.input.Text())
	if filepath.Ext(path) == "" && path != "" {
		path += filepath.Ext(p.export.Path)
	}
	return path
}

func (p *filePrompt) Actions() []ui.Action {
	switch {
	case p.model.writing != nil:
		return []ui.Action{ui.On("esc", "esc", "cancel", p.model.writing.cancel).Hinted(), ui.Does("q", "q", "finish it and quit", ui.Quit).Hinted()}
	case p.question != "":
		return []ui.Action{
			ui.Does("y Y", "y", "overwrite", p.write).Hinted(),
			ui.On("n N esc", "n", "keep it", func() { p.question = "" }).Hinted(),
		}
	}
	return []ui.Action{ui.Does("enter", "enter", "write", p.submit).Hinted()}
}

func (p *filePrompt) submit() tea.Cmd {
	path := p.path()
	p.err = p.check(path)
	if p.err != nil {
		return nil
	}
	if _, err := os.Lstat(path); err != nil {
		return p.write()
	}
	p.question = path + " exists. Overwrite it? (y/n)"
	if p.saving && tomltext.LosesComments(path) {
		p.question = path + " has comments, which saving drops. Overwrite it? (y/n)"
	}
	return nil
}

func (p *filePrompt) check(path string) error {
	switch {
	case path == "" || path == files.StandardOutput:
		return errors.New("type a name for the file")
	case p.saving:
		return p.export.Check(path)
	}
	return cmp.Or(p.export.Check(path), files.CheckWrites(path))
}

func (p *filePrompt) write() tea.Cmd {
	m, w := p.model, newWriting(p.export, p.path())
	p.question, m.writing = "", w
	return func() tea.Msg {
		err := w.finish()
		return ui.Continuation(func() tea.Cmd {
			p.err, m.writing = err, nil
			if err != nil {
				return nil
			}
			if p.saving {
				m.savePath = w.path
			}
			m.Show(nil)
			m.Notify("Wrote " + w.path + ".")
			return nil
		})
	}
}

func (p *filePrompt) Typed(key tea.KeyMsg) {
	if p.question == "" && p.model.writing == nil && p.input.Edit(key) {
		p.err = nil
	}
}

func (p *filePrompt) Draw(f *ui.Frame, body chart.Rect) {
	a := f.Dialog(body, min(body.W-2, 72), 7, p.title)
	a.Text(0, 0, "›", f.Key)
	p.input.Draw(f, a.Sub(2, 0, a.W-2, 2), "", nil)
	note := f.Dim.Says("The name may end in " + p.export.About + ".")
	switch {
	case p.model.writing != nil:
		note = f.Warn.Says("writing…")
		f.OnClick(body, func() {}) // a click elsewhere must not hide the outcome
	case p.question != "":
		note = f.Warn.Says(p.question)
	case errors.Is(p.err, context.Canceled):
		note = f.Warn.Says("Cancelled; nothing was written.")
	case p.err != nil:
		note = f.Bad.Says("✗ " + p.err.Error())
	}
	a.Paragraph(2, note)
}
