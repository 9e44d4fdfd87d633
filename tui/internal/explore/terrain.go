package explore

import (
	"context"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot/contour"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// terrain is the map under the paths: how its window is fitted, and the function sampled over it.
type terrain struct {
	fitted    contour.Window // the last window fitted to the paths
	fittedFor setup.MapKey

	relief   *relief
	sampling ui.Task[reliefKey]
}

type reliefKey struct {
	setup.MapKey
	window  contour.Window
	through *inspected // the point that the slice passes through, for n > 2
	attempt int
}

// A costly function is first sampled coarsely, and then again with more time.
var reliefBudgets = []time.Duration{25 * time.Millisecond, 400 * time.Millisecond, 3 * time.Second, 15 * time.Second}

func (e *Screen) syncTerrain(panel chart.Rect) tea.Cmd {
	size, plane, t := e.mapRects(panel)[0], e.race.plane, &e.terrain
	if size.Empty() {
		return nil
	}
	key := reliefKey{MapKey: setup.MapKey{Function: setup.FunctionKey(plane.Problem), I: plane.I, J: plane.J, Size: chart.Rect{W: size.W, H: size.H}}}
	key.window = e.chooseWindow(key.MapKey)
	e.work.LastMap, e.work.LastWindow = key.MapKey, key.window
	var through []float64
	rows := 4 * size.H
	if plane.IsCurve() {
		rows = 1
	} else if plane.Problem.N > 2 {
		if e.step == nil || e.step.race != e.race {
			return nil
		}
		key.through, through = e.step, e.step.X
	}
	if r := t.relief; r != nil {
		key.attempt = r.key.attempt
		if key != r.key {
			key.attempt = 0
		} else if r.field.Coarse && key.attempt+1 < len(reliefBudgets) {
			key.attempt++
		}
	}
	return t.sampling.Want(key, t.sampling.Latest().attempt > 0, func(ctx context.Context) func() {
		height, err := plane.Height(through)
		if err != nil {
			return func() { e.host.Complain(err) }
		}
		field := contour.Sample(ctx, height, key.window, 2*size.W, rows, reliefBudgets[key.attempt])
		if field == nil {
			return nil
		}
		r := newRelief(key, field)
		return func() { t.relief = r }
	})
}

// chooseWindow frames the map. A window that was fitted to the paths stays while it
// serves, so that the map holds still as σ or the start changes.
func (e *Screen) chooseWindow(key setup.MapKey) contour.Window {
	const slack = 2.5                                     // how many times wider than it need be a window may stay
	aspect := float64(key.Size.W) / float64(2*key.Size.H) // a cell is twice as tall as it is wide
	t, snug := &e.terrain, e.race.plane.Frame(e.work.View, e.race.paths(), e.selected().style, aspect)
	if !snug.Fitted {
		return snug.Window
	}
	if t.fittedFor != key || !t.fitted.Holds(snug.Contents) || snug.Width() < t.fitted.Width()/slack || snug.Height() < t.fitted.Height()/slack {
		window := snug.Window
		if !e.apart() {
			window = evenlyLabelled(window, key.Size)
		}
		x, y := e.selected().path.At(session.End)
		t.fitted, t.fittedFor = aligned(window, key.Size, x, y), key
	}
	return t.fitted
}

// evenlyLabelled widens a window a little, so that the labels of its y axis come evenly.
func evenlyLabelled(w contour.Window, size chart.Rect) contour.Window {
	even := chart.Axis{Min: w.Bottom, Max: w.Top}.OnRows(size.H)
	x, y := w.Centre()
	return contour.Around(x, y, w.Width()*(even.Max-even.Min)/w.Height(), even.Max-even.Min)
}

// aligned shifts a window to put (x, y) in the middle of a cell, so that paths that end at that point are seen to end together.
func aligned(w contour.Window, size chart.Rect, x, y float64) contour.Window {
	shifted := func(centre, span float64, cells int, v float64) float64 {
		cell := span / float64(cells)
		if shift := math.Remainder(v-(centre-span/2+cell/2), cell); !math.IsNaN(shift) {
			return centre + shift
		}
		return centre
	}
	centreX, centreY := w.Centre()
	return contour.Around(shifted(centreX, w.Width(), size.W, x), shifted(centreY, w.Height(), size.H, y), w.Width(), w.Height())
}

func (e *Screen) mapActions() []ui.Action {
	pan := func(right, up float64) func() { return func() { e.pan(right/6, up/6) } }
	return ui.Group("Map",
		ui.On("> .", ">/<", "zoom in, out; or wheel", func() { e.zoom(1/1.5, 0.5, 0.5) }),
		ui.On("< ,", "", "", func() { e.zoom(1.5, 0.5, 0.5) }),
		ui.On("shift+left H", "H/J/K/L", "pan; or shift+arrows, drag", pan(-1, 0)),
		ui.On("shift+right L", "", "", pan(1, 0)),
		ui.On("shift+up K", "", "", pan(0, 1)),
		ui.On("shift+down J", "", "", pan(0, -1)),
		ui.On("g", "g", "follow the iterate", func() { e.work.View.Follow, e.work.View.Window = !e.work.View.Follow, [4]float64{} }),
		ui.On("0", "0", "fit the paths", func() {
			e.work.View.Follow, e.work.View.Window, e.terrain.fittedFor = false, [4]float64{}, setup.MapKey{}
		}),
		ui.On("/", "/", "choose the slice", func() { e.host.Show(setup.NewForm(e.work, e.host, "slice")) }).When(e.work.Plan.Problem.N > 2),
	)
}

func (e *Screen) setWindow(w contour.Window) {
	e.work.LastWindow, e.work.View.Window = w, [4]float64{w.Left, w.Right, w.Bottom, w.Top}
}

// zoom scales the window about a place in it, given as shares of its width and height.
func (e *Screen) zoom(factor, across, up float64) {
	if w := e.work.LastWindow; w.Width() > 0 {
		x, y := w.Centre()
		x, y = x+(across-0.5)*w.Width()*(1-factor), y+(up-0.5)*w.Height()*(1-factor)
		e.setWindow(contour.Around(x, y, factor*w.Width(), factor*w.Height()))
	}
}

// pan moves the window by shares of its width and height.
func (e *Screen) pan(right, up float64) {
	if w := e.work.LastWindow; w.Width() > 0 {
		x, y := w.Centre()
		e.work.View.Follow = false
		e.setWindow(contour.Around(x+right*w.Width(), y+up*w.Height(), w.Width(), w.Height()))
	}
}
