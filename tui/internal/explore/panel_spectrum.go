package explore

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// spectrumPanel shows the error that is left along each eigenvector of the Hessian.
type spectrumPanel struct{ plain }

func (p spectrumPanel) about() about {
	return p.wordy(about{name: session.PanelSpectrum, noun: "spectrum", key: "u", least: 8})
}

func (p spectrumPanel) sync(chart.Rect) tea.Cmd { return p.wantTheory() }

func (p spectrumPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	t, scene := p.selected(), p.scene()
	name := f.Of(t.Style).Says(t.Name())
	if scene.Theory == nil || scene.Step == nil || scene.Step.Track != t {
		f.Remark(f.Panel(r, focused, "Spectrum", name).Area, "working…")
		return
	}
	c, err := scene.Spectrum()
	if err != nil {
		f.Remark(f.Panel(r, focused, "Spectrum", name).Area, err.Error())
		return
	}
	model, _ := scene.Model()
	box := f.Panel(r, focused, "Spectrum", name, f.Plain.Says(" · κ = "+ui.Num(model.Kappa)))
	c.X.Label, c.Y.Label = "λ", "error"
	f.Chart(box.Rect, c)
	box.Legend(f.Legend(c), nil)
}

func (p spectrumPanel) explain() ui.Topic {
	return ui.Topic{Title: "Spectrum", Keys: "right tab c u", Values: p.modelValues()}
}

// wantTheory starts the work on the Hessian, which only the panels that speak of it ask for.
func (e *Screen) wantTheory() tea.Cmd {
	r := e.race.Race
	return e.theorising.Want(r, true, func(ctx context.Context) func() {
		if theory := r.Theorise(ctx); theory != nil {
			return func() { e.theory = theory }
		}
		return nil
	})
}

// modelValues explains what the theory says of the selected method, if it is known.
func (e *Screen) modelValues() []ui.Value {
	scene := e.scene()
	if scene.Theory == nil {
		return nil
	}
	model, err := scene.Model()
	if err != nil {
		return nil
	}
	t, least, greatest := e.selected(), model.Eigenvalues[0], model.Eigenvalues[len(model.Eigenvalues)-1]
	return []ui.Value{
		{Symbol: "x*", Now: race.Tuple(model.X, len(model.X)), Meaning: "the minimum that " + t.Name() + " is heading for"},
		{Symbol: "λ", Now: ui.Num(least) + " to " + ui.Num(greatest), Meaning: "the eigenvalues: how sharply f curves there"},
		{Symbol: "κ", Now: ui.Num(model.Kappa), Meaning: "the largest over the smallest; a large κ makes the problem hard"},
		{Symbol: "error", Now: plot.Number(scene.Modelled(t, t.At(e.K()).K).Error, 3), Meaning: "the distance to x* on the stretched map; it is 1 at the start"},
	}
}
