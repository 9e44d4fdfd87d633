package explore

import (
	"math"
	"slices"
	"sort"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// progressPanel charts ‖g‖, or another quantity, for every method.
type progressPanel struct{ plain }

func (progressPanel) about() about {
	return about{name: session.PanelChart, noun: "progress chart", least: 7, weight: chartWeight}
}

// quantities is what the panel can chart, in the order of its key.
var quantities = []struct {
	session.Quantity
	symbol, meaning string
}{
	{session.ChartGNorm, "‖g_k‖", "how steep f still is"},
	{session.ChartF, "f", "the height at each step"},
	{session.ChartAlpha, "α", "the length of each step"},
	{session.ChartBeta, "β", "the share of the old direction"},
	{session.ChartError, "Error", "how far the minimum is"},
}

func (p progressPanel) quantity() int {
	for i, q := range quantities {
		if q.Quantity == p.work.View.Chart {
			return i
		}
	}
	return 0
}

func (p progressPanel) actions() []ui.Action {
	view := &p.work.View
	return ui.Group("Panels",
		ui.On("c", "c", "chart another quantity", func() { view.Chart = quantities[(p.quantity()+1)%len(quantities)].Quantity }),
		ui.On("e", "e", "count evaluations or steps", func() { view.Evals = !view.Evals }))
}

func (p progressPanel) sync(chart.Rect) tea.Cmd {
	if p.work.View.Chart == session.ChartError {
		return p.wantTheory()
	}
	return nil
}

// drawError draws the error chart, and says how far its bounds can be trusted.
func (p progressPanel) drawError(f *ui.Frame, r chart.Rect, focused bool) {
	scene := p.scene()
	if scene.Theory == nil {
		f.Remark(f.Panel(r, focused, "Error").Area, "working…")
		return
	}
	model, err := scene.Model()
	if err != nil {
		f.Remark(f.Panel(r, focused, "Error").Area, err.Error())
		return
	}
	box, c := f.Panel(r, focused, "Error", f.Plain.Says("κ = "+ui.Num(model.Kappa)+" for "+p.selected().Name())), scene.Progress()
	box.Keys("c quantity")
	var caveat [][]chart.Span
	if !scene.BoundsAreExact() && !p.work.View.Evals {
		caveat = append(caveat, f.At(box.Inset(1, 0)).Fitting(
			ui.Line(f.Warn.Says("The bounds are only a guide: they need a quadratic and exact searches.")), ui.Line(f.Warn.Says("Here the bounds are only a guide."))))
	}
	if c.Y.Label = ""; box.H < 9 && caveat != nil { // rows are scarce
		box.Foot(caveat...)
		caveat = nil
	} else {
		box.Legend(f.Legend(c), nil)
	}
	p.drawOverSteps(f, box.Above(caveat...), c, p.work.View.Evals)
}

func (p progressPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	if p.work.View.Chart == session.ChartError {
		p.drawError(f, r, focused)
		return
	}
	q, c := quantities[p.quantity()], p.scene().Progress()
	detail := ui.Line(f.Plain.Says(q.meaning))
	if legend := f.Legend(c); legend != nil { // of the restarts
		detail = f.Sub(0, 0, r.W-14, 1).Fitting(slices.Concat(detail, ui.Line(f.Dim.Says(" · ")), legend[0]), legend[0])
	}
	box := f.Panel(r, focused, q.symbol, detail...)
	if focused {
		box.Keys("c quantity", "e evaluations")
	}
	c.Y.Label = "" // the title has it
	room := box.Rect
	room.H++ // the labels stand in the border, since rows are scarce
	drawn := p.drawOverSteps(f, room, c, p.work.View.Evals)
	if t := p.selected(); q.Quantity == session.ChartBeta && t.Method.Rival() {
		drawn.Remark(f.Dim.Says(" " + t.Name() + " has no β."))
	} else if p.K() == 0 && drawn.H >= 5 {
		f.Remark(drawn.Sub(2, 0, drawn.W-2, drawn.H-1), "Press → to step.")
	}
}

// drawOverSteps draws a chart whose x axis counts steps or evaluations. A click goes to that step.
func (e *Screen) drawOverSteps(f *ui.Frame, r chart.Rect, c plot.Chart, evals bool) *chart.Plot {
	drawn, steps := f.Chart(r, c), e.selected().Steps
	f.OnClickAt(drawn.Rect, func(col, _ int) {
		at := drawn.XAt(col)
		if evals {
			at = float64(sort.Search(len(steps), func(k int) bool { return float64(steps[k].Evals()) >= at }))
		}
		e.goToStep(int(math.Round(at)))
	})
	return drawn
}

func (p progressPanel) explain() ui.Topic {
	if p.work.View.Chart == session.ChartError {
		return ui.Topic{Title: "Error", Word: "error chart", Values: p.modelValues(), Keys: "right tab c u"}
	}
	t := p.selected()
	s := t.At(p.K())
	values := []ui.Value{
		p.stepValue(),
		{Symbol: "‖gₖ‖", Now: ui.Num(s.GNorm), Meaning: "the length of the gradient for " + t.Name() + "; it is 0 at a minimum"},
		{Symbol: "tol", Now: ui.Num(t.Options.Tol), Meaning: "the tolerance: a run stops when ‖gₖ‖ is below it"},
	}
	if q := quantities[p.quantity()]; q.Quantity != session.ChartGNorm && plot.Finite(q.Of(s)) {
		values = append(values, ui.Value{Symbol: q.symbol, Now: ui.Num(q.Of(s)), Meaning: q.meaning})
	}
	return ui.Topic{Title: quantities[p.quantity()].symbol, Values: values, Keys: "right space c e"}
}

func (e *Screen) stepValue() ui.Value {
	return ui.Value{Symbol: "k", Now: ui.Num(float64(e.selected().At(e.K()).K)), Meaning: "the number of steps taken"}
}
