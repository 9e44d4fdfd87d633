package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/internal/report/figure"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// export is something that a screen can write to a file.
type export struct {
	name, about string
	path        string // the name to offer
	check       func(path string) error
	write       func(ctx context.Context, path string) error // in the background
}

// tableExport and figureExport write a report, in the format that the file's ending asks for.
func tableExport(name, path string, make func(context.Context) (report.Report, error)) export {
	return export{
		name: name, about: ".csv, .json, .tex or .txt", path: path,
		check: func(path string) error {
			if _, ok := report.FormatOf(path); !ok {
				return errors.New("the name must end in .csv, .json, .tex or .txt")
			}
			return nil
		},
		write: func(ctx context.Context, path string) error {
			r, err := make(ctx)
			if err != nil {
				return err
			}
			format, _ := report.FormatOf(path)
			return r.WriteFile(path, format)
		},
	}
}

func figureExport(name, path string, make func(context.Context) (report.Report, error)) export {
	return export{name: name, about: ".svg, .png or .pdf", path: path, check: figure.CheckName,
		write: func(ctx context.Context, path string) error {
			r, err := make(ctx)
			if err != nil {
				return err
			}
			return r.Plot(path)
		},
	}
}

// studyExports offers a study's usual forms.
func studyExports(stem, picture string, make func() report.Report) []export {
	made := func(context.Context) (report.Report, error) { return make(), nil }
	return []export{
		figureExport(picture, stem+".svg", made), tableExport("every row, as CSV", stem+".csv", made),
		tableExport("everything, as JSON", stem+".json", made), tableExport("tables, as LaTeX", stem+".tex", made),
		tableExport("tables, as text", stem+".txt", made),
	}
}

func (e *explore) exports() []export {
	plan, view := e.work.plan, e.work.view
	solved := func(then func(context.Context, report.Runs) report.Report) func(context.Context) (report.Report, error) {
		return func(ctx context.Context) (report.Report, error) {
			runs, err := report.Solve(ctx, plan)
			return then(ctx, runs), err
		}
	}
	results := func(trace bool) func(context.Context) (report.Report, error) {
		return solved(func(ctx context.Context, runs report.Runs) report.Report { return runs.Report(ctx, trace) })
	}
	charts := func(panels ...session.Panel) func(context.Context) (report.Report, error) {
		return solved(func(ctx context.Context, runs report.Runs) report.Report { return runs.Figure(ctx, view, panels...) })
	}
	return []export{
		figureExport("path figure", "path.svg", charts(session.PanelPath)),
		figureExport(view.Chart.Symbol()+" figure", string(view.Chart)+".svg", charts(session.PanelChart)),
		figureExport("descent figure", "descent.svg", charts(session.PanelDescent)),
		figureExport("all three figures", "figures.pdf", charts(session.PanelPath, session.PanelChart, session.PanelDescent)),
		tableExport("trace, as CSV", "trace.csv", results(true)),
		tableExport("trace, as JSON", "trace.json", results(true)),
		tableExport("results, as LaTeX", "results.tex", results(false)),
	}
}

func (m *model) pickExport() {
	var choices []choice
	for _, e := range m.screens[m.tab].exports() {
		choices = append(choices, choice{
			name: e.name, summary: e.path, aliases: []string{e.path}, detail: saying("You choose the file next; it may end in " + e.about + "."),
			pick: opening(func() { m.show(m.newFilePrompt("Export "+e.name, e)) }),
		})
	}
	if choices == nil {
		m.notify("There is nothing to export here yet.")
		return
	}
	p := &picker{host: m, title: "Export", placeholder: "type to filter"}
	p.choices = func(string) (first, rest []choice) { return nil, append(rest, choices...) }
	m.show(p.open())
}

func (m *model) askToSave() {
	setup, view := m.work.setup, m.work.view
	prompt := m.newFilePrompt("Save the set-up", export{
		about: ".toml; open it again with cglab FILE", path: cmp.Or(m.savePath, "setup.toml"),
		check: func(string) error { return nil },
		write: func(_ context.Context, path string) error { return session.Save(path, setup, view) },
	})
	prompt.written = func(path string) { m.savePath = path }
	m.show(prompt)
}

// filePrompt asks for a file's name, and asks again before it overwrites one. It stays
// open while the file is written, so that a failure is seen beside the name.
type filePrompt struct {
	host    host
	title   string
	export  export
	written func(path string)

	input      field
	confirming bool
	writing    task[int]
	attempts   int
	err        error
}

func (m *model) newFilePrompt(title string, e export) *filePrompt {
	return &filePrompt{host: m, title: title, export: e, input: newField(e.path, true), written: func(string) {}}
}

// path returns the name typed, with ~ as the home folder and the offered ending if it has none.
func (p *filePrompt) path() string {
	path := strings.TrimSpace(p.input.text())
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	}
	if filepath.Ext(path) == "" && path != "" {
		path += filepath.Ext(p.export.path)
	}
	return path
}

func (p *filePrompt) actions() []action {
	switch {
	case p.writing.busy:
		return []action{on("esc", "esc", "cancel", p.writing.stop).hinted()}
	case p.confirming:
		return []action{
			does("y Y", "y", "overwrite", p.write).hinted(),
			on("n N esc", "n", "keep it", func() { p.confirming = false }).hinted(),
		}
	}
	return []action{does("enter", "enter", "write", func() tea.Cmd {
		if p.err = p.export.check(p.path()); p.path() == "" {
			p.err = errors.New("type a name for the file")
		}
		if p.err != nil {
			return nil
		}
		if _, err := os.Lstat(p.path()); err == nil {
			p.confirming = true
			return nil
		}
		return p.write()
	}).hinted()}
}

func (p *filePrompt) write() tea.Cmd {
	path := p.path()
	p.confirming = false
	p.attempts++
	return p.writing.want(p.attempts, false, func(ctx context.Context) func() {
		err := p.export.write(ctx, path)
		return func() {
			if p.err = err; err == nil {
				p.written(path)
				p.host.show(nil)
				p.host.notify("Wrote " + path + ".")
			}
		}
	})
}

func (p *filePrompt) typed(key tea.KeyMsg) {
	if !p.confirming && !p.writing.busy && p.input.edit(key) {
		p.err = nil
	}
}

func (p *filePrompt) draw(f *frame, body chart.Rect) {
	a := f.dialog(body, min(body.W-2, 72), 7, p.title)
	a.Text(0, 0, "›", f.key)
	p.input.draw(f, a.Sub(2, 0, a.W-2, 2), "", nil)
	note := f.dim.Says("The name may end in " + p.export.about + ".")
	switch {
	case p.writing.busy:
		note = f.warn.Says("writing…")
		f.onClick(body, func() {}) // a click elsewhere must not hide the outcome
	case p.confirming:
		note = f.warn.Says(fmt.Sprintf("%s exists. Overwrite it? (y/n)", p.path()))
	case p.err != nil:
		note = f.bad.Says("✗ " + p.err.Error())
	}
	a.Paragraph(2, note)
}
