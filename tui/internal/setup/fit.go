package setup

import (
	"cmp"
	"errors"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/formula/syntax"
	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// fitDialog takes a table, a model and a start, and previews the fit at each key. Nothing changes until it is run.
type fitDialog struct {
	work *Workspace
	host Host

	inputs [3]ui.Field
	at     int
	files  string // what Tab last found

	read    string        // the text that setup's table was read from
	setup   session.Setup // with that table, and the model and start if they are sound
	err     error
	verdict string
	preview *plot.Chart
}

// The dialog's lines.
const (
	tableLine = iota
	modelLine
	startLine
)

func newFitDialog(w *Workspace, h Host) *fitDialog {
	d := &fitDialog{work: w, host: h, setup: w.Setup, read: w.Setup.Data}
	texts := [3]string{w.Setup.Data, cmp.Or(w.modelDraft, w.Setup.Get("fit"))}
	if !w.Setup.IsFit() {
		d.setup.Methods, d.setup.Betas, d.setup.N = nil, nil, 0 // a fit has its own default method
	} else if w.modelDraft == "" {
		texts[startLine] = w.Plan.Setup().Get("x0")
	}
	for i, text := range texts {
		d.inputs[i] = ui.NewField(text, false)
	}
	if w.Setup.Data != "" || w.Setup.IsFit() {
		d.at = modelLine
	}
	d.check()
	return d
}

// check reads the model and the start again. With no model yet, it tries the example.
func (d *fitDialog) check() {
	d.err, d.verdict, d.preview = nil, "", nil
	model := strings.TrimSpace(d.inputs[modelLine].Text())
	if model == "" && d.setup.Data == "" {
		return
	}
	if d.err = d.setup.Set("fit", cmp.Or(model, d.example())); d.err != nil {
		return
	}
	d.setup.N, d.setup.X0, d.setup.X0Formula = 0, nil, ""
	plan, err := d.setup.Plan()
	if start := d.inputs[startLine].Text(); err == nil && strings.TrimSpace(start) != "" {
		if err = d.setup.Set("x0", start); err == nil {
			plan, err = d.setup.Plan()
		}
	}
	if d.err = err; err != nil {
		if model == "" {
			d.err = nil
		}
		return
	}
	p := plan.Problem
	preview := race.SampleOf(p).Preview(p.Start())
	preview.Map = true // its axes hug the data
	d.preview, d.verdict = &preview, strings.TrimSpace("It starts from "+race.NamedTuple(p.Func, p.Start())+". "+p.Func.Warning(p.N))
	if model == "" {
		preview.Series, d.verdict = preview.Series[2:], "" // the data alone
	}
}

// columns returns what a model calls the table's columns, and how many rows it has.
func (d *fitDialog) columns() ([]string, int) {
	asFit := d.setup
	_ = asFit.Set("fit", "…") // any text will do
	return asFit.DataNames()
}

// example is a straight line through the first two columns that hold numbers.
func (d *fitDialog) example() string {
	var usable []string
	columns, _ := d.columns()
	for _, name := range columns {
		trial := d.setup
		if len(usable) < 2 && trial.Set("fit", name+" = any_value") == nil {
			if _, err := trial.FindFunc(trial.Func); err == nil {
				usable = append(usable, name)
			}
		}
	}
	if len(usable) < 2 {
		return "y = a*exp(-b*t) + c"
	}
	return usable[1] + " = a*" + usable[0] + " + b"
}

// readTable reads the file that has been typed, and goes on to the model.
func (d *fitDialog) readTable() {
	text, changed := d.inputs[tableLine].Text(), d.setup
	path, table := cutTableFlags(text)
	d.err = d.host.Read("data", path, func() func() error {
		changed.Table, changed.Data = table, ""
		err := changed.Set("data", path)
		return func() error {
			if err == nil {
				d.setup, d.read, d.at = changed, text, modelLine
				d.check()
			}
			return err
		}
	})
}

func (d *fitDialog) move(by int) {
	if d.at == tableLine && d.inputs[tableLine].Text() != d.read {
		d.readTable()
		return
	}
	d.at = (d.at + by + len(d.inputs)) % len(d.inputs)
}

func (d *fitDialog) enter() {
	switch {
	case d.at == tableLine:
		d.move(1)
	case strings.TrimSpace(d.inputs[modelLine].Text()) == "":
		d.inputs[modelLine] = ui.NewField(d.example(), false)
		d.check()
	case d.err == nil:
		w, wasFit := d.work, d.work.Setup.IsFit()
		if d.err = w.Adopt(d.setup); d.err != nil {
			return
		}
		if !wasFit {
			shown := session.File{Setup: w.Setup, View: session.DefaultView()}
			shown.ShowFit()
			w.View.Panels, w.View.Panel, w.View.Chart = shown.View.Panels, shown.View.Panel, shown.View.Chart
		}
		w.View.Window, w.View.Slice, w.modelDraft = [4]float64{}, session.DefaultView().Slice, ""
		w.View.Step = session.End
		d.host.Show(nil)
	}
}

func (d *fitDialog) Actions() []ui.Action {
	onPath, does := d.at == tableLine, "run the fit"
	if onPath {
		does = "read the table"
	} else if d.inputs[modelLine].Text() == "" {
		does = "take the example"
	}
	return []ui.Action{
		ui.On("enter", "enter", does, d.enter).Hinted(),
		ui.On("tab", "tab", "complete the path", func() { d.err, d.files = nil, d.inputs[tableLine].CompletePath() }).Hinted().When(onPath),
		ui.On("down tab", "↑/↓", "move", func() { d.move(1) }).Hinted(),
		ui.On("up shift+tab", "", "", func() { d.move(-1) }),
	}
}

func (d *fitDialog) Typed(key tea.KeyMsg) {
	if !d.inputs[d.at].Edit(key) {
		return
	}
	d.err, d.files, d.work.modelDraft = nil, "", d.inputs[modelLine].Text()
	if d.at != tableLine {
		d.check()
	}
}

func (d *fitDialog) Draw(f *ui.Frame, body chart.Rect) {
	const labelWidth, sayingRows = 9, 2
	a := f.Dialog(body, min(body.W-2, 110), min(body.H, 32), "Fit a table")
	columns, rows := d.columns()
	hints := [3]string{"the path of a .csv, .txt or .xlsx file", "such as  " + d.setup.Get("fit"), "such as  a=60, b=0.01; a parameter with no start begins at 1"}
	if columns == nil {
		hints[modelLine] = "such as  y = a*exp(-b*t) + c"
	}
	mistake, inModel := errors.AsType[*syntax.Error](d.err)
	for i, y := range [3]int{0, 2, 4} {
		row := a.Sub(labelWidth, y, a.W-labelWidth, 2)
		a.Line(0, y, f.Dim.Says([3]string{"table", "model", "start"}[i]))
		f.OnClick(a.Row(y).Rect, func() { d.move(i - d.at) })
		switch text := d.inputs[i].Text(); {
		case i == d.at && i == modelLine:
			d.inputs[i].Draw(f, row, hints[i], d.err)
		case i == d.at:
			d.inputs[i].Draw(f, row.Row(0), hints[i], nil)
		case text == "":
			row.Line(0, 0, f.Faint.Says(hints[i]))
		default:
			row.Line(0, 0, f.Plain.Says(text))
		}
	}
	if columns != nil {
		a.Line(labelWidth, 1, f.Dim.Says(names.Counted(rows, "row")+"; the columns are "), f.Accent.Says(strings.Join(columns, ", ")))
	}
	saying := f.Good.Says(cmp.Or(d.files, d.verdict))
	switch {
	case inModel:
		saying = f.Bad.Says("✗ " + mistake.Msg)
	case d.err != nil:
		saying = f.Bad.Says("✗ " + d.err.Error())
	}
	rest := a.Sub(0, 5, a.W, a.H-5)
	if d.preview == nil || d.err != nil {
		rest.Paragraph(0, saying)
		return
	}
	rest.Sub(0, 0, a.W, sayingRows).Paragraph(0, saying)
	var legend []chart.Span
	for _, entry := range f.Legend(*d.preview) {
		legend = append(append(legend, f.Plain.Says("  ")), entry...)
	}
	rest.Right(sayingRows, legend...)
	f.Chart(rest.Sub(0, sayingRows+1, a.W, rest.H-sayingRows-1).Rect, *d.preview)
}
