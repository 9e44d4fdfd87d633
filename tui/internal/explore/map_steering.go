package explore

import (
	"math"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// nextStretch goes from the plain map to both side by side, and on to the stretched one alone.
func (p *mapPanel) nextStretch() {
	view := &p.work.View
	shown := view.Shown()
	switch at := slices.Index(shown, session.PanelStretched); {
	case view.Stretch:
		view.Stretch, view.Window = false, [4]float64{}
	case at < 0:
		view.Full = false
		view.Show(slices.Insert(shown, slices.Index(shown, session.PanelPath)+1, session.PanelStretched)...)
		view.Panel = session.PanelStretched
	default:
		shown[at] = session.PanelPath
		view.Show(shown...)
		view.Panel, view.Stretch, view.Window = session.PanelPath, true, [4]float64{}
	}
}

// nextArrangement goes from all the methods together to one alone, and on to each on its own map.
func (p *mapPanel) nextArrangement() {
	view := &p.work.View
	view.Alone, view.Apart = !view.Alone && !view.Apart, view.Alone && len(p.work.Plan.Methods) > 1
}

// steer lets the mouse set the start, pan and zoom.
func (p *mapPanel) steer(f *ui.Frame, r chart.Rect, lens *race.Lens) {
	window := p.window
	f.OnClickAt(r, func(col, row int) {
		x, y := setup.CellCentre(window.Left, window.Width(), col, r.W), setup.CellCentre(window.Bottom, window.Height(), r.H-1-row, r.H)
		at := lens.From(plot.XY{X: x, Y: y})
		p.host.Complain(p.work.StartAt(at.X, at.Y))
	})
	if p.beside {
		return
	}
	f.OnDrag(r, func(dx, dy int) { p.pan(-float64(dx)/float64(r.W), float64(dy)/float64(r.H)) })
	f.OnWheel(r, func(col, row, down int) {
		p.zoom(math.Pow(1.25, float64(down)), (float64(col)+0.5)/float64(r.W), 1-(float64(row)+0.5)/float64(r.H))
	})
}

func (p *mapPanel) actions() []ui.Action {
	if p.beside {
		return nil
	}
	view := &p.work.View
	pan := func(right, up float64) func() { return func() { p.pan(right/6, up/6) } }
	return ui.Group("Map",
		ui.On("V", "V", "draw −g, βd and their sum", func() { view.Arrows = !view.Arrows }),
		ui.On("T", "T", "stretch the map", p.nextStretch),
		ui.On("a", "a", "alone, apart, together", p.nextArrangement),
		ui.On("> .", ">/<", "zoom in, out; or the wheel", func() { p.zoom(1/1.5, 0.5, 0.5) }),
		ui.On("< ,", "", "", func() { p.zoom(1.5, 0.5, 0.5) }),
		ui.On("H shift+left", "H/J/K/L", "move the map; or drag it", pan(-1, 0)),
		ui.On("L shift+right", "", "", pan(1, 0)),
		ui.On("K shift+up", "", "", pan(0, 1)),
		ui.On("J shift+down", "", "", pan(0, -1)),
		ui.On("g", "g", "follow the selected method", func() { view.Follow, view.Window = !view.Follow, [4]float64{} }),
		ui.On("0", "0", "fit the map to the paths", func() { view.Follow, view.Window, p.fittedFor = false, [4]float64{}, fitKey{} }),
		ui.On("/", "/", "choose the slice", func() { p.host.Show(setup.NewForm(p.work, p.host, "slice")) }).When(p.work.Plan.Problem.N > 2),
	)
}

func (p *mapPanel) setWindow(w plot.Window) { p.window, p.work.View.Window = w, w.Edges() }

// zoom scales the window about a place in it, given as shares of its width and height.
func (p *mapPanel) zoom(factor, across, up float64) {
	if w := p.window; w.Width() > 0 {
		x, y := w.Centre()
		x, y = x+(across-0.5)*w.Width()*(1-factor), y+(up-0.5)*w.Height()*(1-factor)
		p.setWindow(plot.Around(x, y, factor*w.Width(), factor*w.Height()))
	}
}

// pan moves the window by shares of its width and height.
func (p *mapPanel) pan(right, up float64) {
	if w := p.window; w.Width() > 0 {
		x, y := w.Centre()
		p.work.View.Follow = false
		p.setWindow(plot.Around(x+right*w.Width(), y+up*w.Height(), w.Width(), w.Height()))
	}
}
