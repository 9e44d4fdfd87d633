package explore

import (
	"context"
	"errors"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// terrain is the ground under the paths: its window, and the function sampled over it.
type terrain struct {
	window    plot.Window
	fitted    plot.Window // the last window fitted to the paths
	fittedFor fitKey

	relief    *plot.Field
	reliefFor reliefKey
	sampling  ui.Task[reliefKey]
}

// fitKey is what a map shows, and at what size. A fitted window is kept while it stays the same.
type fitKey struct {
	setup.MapKey
	size   chart.Rect
	arrows bool
	lens   *race.Lens
}

type reliefKey struct {
	fitKey
	window  plot.Window
	through *race.Step // the point that the slice passes through, for n > 2
	attempt int
}

// A costly function is first sampled coarsely, and then again with more time.
var reliefBudgets = []time.Duration{25 * time.Millisecond, 400 * time.Millisecond, 3 * time.Second, 15 * time.Second}

func (p *mapPanel) stop() { p.sampling.Stop() }

func (p *mapPanel) sync(panel chart.Rect) tea.Cmd {
	size, plane := p.rects(panel)[0], p.race.Plane
	scene, err := p.scene()
	if errors.Is(err, errWorking) {
		return p.wantTheory()
	} else if err != nil || size.Empty() {
		return nil
	}
	key := reliefKey{fitKey: fitKey{setup.MapKeyOf(plane), chart.Rect{W: size.W, H: size.H}, p.work.View.Arrows, scene.Lens}}
	p.window = p.chooseWindow(scene, key.fitKey)
	key.window = p.window
	if scene.Lens == nil {
		p.work.LastMap, p.work.LastWindow = key.MapKey, p.window
		if plane.Problem.N > 2 && !p.stepIsOfRace() {
			return nil
		} else if plane.Problem.N > 2 {
			key.through = p.step
		}
	}
	if key.attempt = p.reliefFor.attempt; key != p.reliefFor {
		key.attempt = 0
	} else if p.relief.Coarse && key.attempt+1 < len(reliefBudgets) {
		key.attempt++
	}
	return p.sampling.Want(key, p.sampling.Latest().attempt > 0, func(ctx context.Context) func() {
		height, err := scene.Height()
		if err != nil {
			return func() { p.host.Complain(err) }
		}
		field := plane.Survey(ctx, height, key.window, 2*size.W, 4*size.H, reliefBudgets[key.attempt])
		if field == nil {
			return nil
		}
		return func() { p.relief, p.reliefFor = field, key }
	})
}

// field returns the relief, unless it is of another function than the paths.
func (p *mapPanel) field(scene race.Scene) *plot.Field {
	if p.reliefFor.MapKey != setup.MapKeyOf(p.race.Plane) || p.reliefFor.lens != scene.Lens {
		return nil
	}
	return p.relief
}

// chooseWindow frames the map. A window that was fitted to the paths stays while it
// serves, so that the map holds still as σ or the start changes.
func (p *mapPanel) chooseWindow(scene race.Scene, key fitKey) plot.Window {
	const slack = 2.5                                     // how many times wider than it need be a window may stay
	aspect := float64(key.size.W) / float64(2*key.size.H) // a cell is twice as tall as it is wide
	snug := scene.Frame(aspect)
	if !snug.Fitted {
		return snug.Window
	}
	tooWide := snug.Width() < p.fitted.Width()/slack || snug.Height() < p.fitted.Height()/slack
	if p.fittedFor != key || !p.fitted.Holds(snug.Contents) || tooWide {
		window := snug.Window
		if !p.apart() {
			window = evenlyLabelled(window, key.size)
		}
		p.fitted, p.fittedFor = aligned(window, key.size, scene.End(p.selected())), key
	}
	return p.fitted
}

// evenlyLabelled widens a window a little, so that the labels of its y axis come evenly.
func evenlyLabelled(w plot.Window, size chart.Rect) plot.Window {
	even := plot.Axis{Min: w.Bottom, Max: w.Top}.Ruler().OnRows(size.H)
	return w.Scaled((even.Value(1) - even.Value(0)) / w.Height())
}

// aligned shifts a window to put a point in the middle of a cell, so that paths that end there are seen to end together.
func aligned(w plot.Window, size chart.Rect, end plot.XY) plot.Window {
	shifted := func(centre, span float64, cells int, v float64) float64 {
		cell := span / float64(cells)
		if shift := math.Remainder(v-(centre-span/2+cell/2), cell); !math.IsNaN(shift) {
			return centre + shift
		}
		return centre
	}
	x, y := w.Centre()
	return plot.Around(shifted(x, w.Width(), size.W, end.X), shifted(y, w.Height(), size.H, end.Y), w.Width(), w.Height())
}
