package explore

import (
	"slices"

	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
)

// places is where the parts of the screen go.
type places struct {
	news, methods chart.Rect
	panels        []placedPanel
}

type placedPanel struct {
	panel
	chart.Rect
}

// layout gives the panels the rows that they need first. The news and the list's heads come as room allows.
func (e *Screen) layout(body chart.Rect) (p places) {
	const leastRows, goodRows = 10, 15 // for the panels
	rest, rows := setup.BelowChips(body), len(e.work.Plan.Methods)
	p.news, rest = rest.CutTop(e.newsRows(rest.W, rest.H-rows-goodRows))
	headsAbove := leastRows + 2
	if e.narrated { // a lesson is about its picture
		headsAbove = goodRows + 2
	}
	if rest.H-rows > headsAbove {
		rows++
	}
	rest, p.methods = rest.CutBottom(min(rows, rest.H-leastRows))
	p.panels = e.arrange(rest)
	return p
}

// arrange places as many of the view's panels as fit. The one in focus has the first claim, then the first, and then the latest to come in.
func (e *Screen) arrange(r chart.Rect) []placedPanel {
	view := e.work.View
	shown, placed := view.Shown(), []placedPanel{{e.panel(view.Panel), r}}
	if view.Full {
		return placed
	}
	claims := slices.Clone(shown)
	slices.Reverse(claims[1:])
	kept := []session.Panel{view.Panel}
	for _, name := range claims {
		var panels []panel
		for _, other := range shown {
			if other == name || slices.Contains(kept, other) {
				panels = append(panels, e.panel(other))
			}
		}
		if attempt := place(panels, r); attempt != nil {
			placed, kept = attempt, append(kept, name)
		}
	}
	return placed
}

// placedScene is the scene with only the panels that there is room for.
func (e *Screen) placedScene() race.Scene {
	scene, names := e.scene(), []session.Panel{}
	for _, p := range e.placed {
		names = append(names, p.about().name)
	}
	scene.View.Show(names...)
	return scene
}

// place shares a rectangle out among panels, or returns nil if one of them would be too small.
func place(panels []panel, r chart.Rect) []placedPanel {
	const lowestStrip = 9
	first := panels[0].about()
	switch {
	case first.across && len(panels) > 1:
		top, strip := r.CutBottom(max(lowestStrip, r.H*35/100))
		return both(stack(panels[:1], top), place(panels[1:], strip))
	case len(panels) == 1:
		return stack(panels, r)
	}
	var columns [2][]panel
	var weights [2]int
	for _, p := range panels {
		lighter := 0
		if weights[1] < weights[0] {
			lighter = 1
		}
		columns[lighter], weights[lighter] = append(columns[lighter], p), weights[lighter]+p.about().weight
	}
	// Two light panels are charts over the steps, and read best one above the other.
	if tall := r.H >= 3*(first.least+1); len(panels) == 2 && weights == [2]int{chartWeight, chartWeight} && tall {
		return stack(panels, r)
	}
	width := r.W / 2
	if wordy := columns[1][0].about().weight == textWeight; wordy && r.W < 110 {
		width = r.W * 2 / 5
	}
	left, right := r.CutLeft(width)
	return both(stack(columns[0], left), stack(columns[1], right))
}

// The weights of the panels.
const chartWeight, textWeight, mapWeight = 4, 5, 8

func both(a, b []placedPanel) []placedPanel {
	if a == nil || b == nil {
		return nil
	}
	return append(a, b...)
}

// stack puts panels one above another, as high as their weights ask where that leaves each its least. It returns nil if they do not fit.
func stack(panels []panel, r chart.Rect) (placed []placedPanel) {
	least, weight := 0, 0
	for _, p := range panels {
		least, weight = least+p.about().least, weight+p.about().weight
	}
	if least > r.H {
		return nil
	}
	for _, p := range panels {
		a := p.about()
		least -= a.least
		var top chart.Rect
		top, r = r.CutTop(max(a.least, min(r.H*a.weight/weight, r.H-least)))
		placed, weight = append(placed, placedPanel{p, top}), weight-a.weight
	}
	return placed
}
