package explore

import (
	"fmt"
	"math"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// mapPanel draws the paths over f.
type mapPanel struct {
	plain
	terrain
}

func (p *mapPanel) about() about {
	a := about{name: session.PanelPath, noun: "map", least: 10, weight: mapWeight, across: p.apart()}
	if a.across {
		a.least = 16
	}
	return a
}

// apart reports whether each method has a small map of its own.
func (p *mapPanel) apart() bool {
	return p.work.View.Apart && !p.work.View.Alone && len(p.work.Plan.Methods) > 1
}

// nextArrangement goes from all the methods together to one alone, and on to each on its own map.
func (p *mapPanel) nextArrangement() {
	view := &p.work.View
	view.Alone, view.Apart = !view.Alone && !view.Apart, view.Alone && len(p.work.Plan.Methods) > 1
}

// rects returns the place of the map in its panel, or those of the small maps, which are all of one size.
func (p *mapPanel) rects(panel chart.Rect) []chart.Rect {
	inside, count := panel.Inset(1, 1), len(p.race.Tracks)
	if !p.apart() {
		return []chart.Rect{chart.PlotRect(inside)}
	}
	// Each map has a column to its left and a row for its name. The best grid holds the largest picture of a usual shape.
	const usualShape = 2.6 // columns to a row
	var across, width, height int
	best := math.Inf(-1)
	for cols := 1; cols <= count; cols++ {
		rows := (count + cols - 1) / cols
		w, h := (inside.W-1)/cols-1, inside.H/rows-1
		if size := min(float64(w), usualShape*float64(h)); size > best {
			across, width, height, best = cols, w, h, size
		}
	}
	rects := make([]chart.Rect, count)
	for i := range rects {
		rects[i] = inside.Part(1+i%across*(width+1), 1+i/across*(height+1), width, height)
	}
	return rects
}

func (p *mapPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	box := f.Panel(r, focused, "Map", f.Plain.Says(p.subtitle()))
	switch {
	case p.apart():
		box.Keys("a together", ">/< zoom")
	case p.work.View.Alone && len(p.race.Tracks) > 1:
		box.Keys("a side by side", ">/< zoom")
	case focused && p.K() > 0:
		box.Keys("V arrows", ">/< zoom")
	}
	scene, rects, field := p.scene(), p.rects(r), p.field()
	var c plot.Chart
	arrows := false
	for i, rect := range rects {
		tracks := scene.Visible()
		if p.apart() {
			tracks = tracks[i : i+1]
			p.drawName(f, f.At(chart.Rect{X: rect.X, Y: rect.Y - 1, W: rect.W, H: 1}), tracks[0])
		}
		c = scene.Map(p.window, field, tracks)
		if drawn := f.Theme.Draw(f.At(rect), c); !p.apart() {
			f.Label(drawn)
		}
		arrows = arrows || c.Arrows != nil
		p.steer(f, rect)
	}
	if scaled := p.selected().Options.Precond != ""; arrows && plot.Finite(p.step.Angle) && !scaled {
		angle := f.Strong.Says(p.step.Degrees())
		box.Foot(ui.Line(f.Dim.Says("The new direction dₖ is "), angle, f.Dim.Says(" away from −gₖ.")), ui.Line(f.Dim.Says("dₖ is "), angle, f.Dim.Says(" from −gₖ.")))
		return
	}
	box.Legend(f.Legend(c), f.FieldKeys(c.Field, rects[0].H))
}

// subtitle says what the map is of.
func (p *mapPanel) subtitle() string {
	across, up := p.race.Plane.Names()
	switch w := p.window; {
	case p.apart():
		xs, ys := plot.Distinct(2, w.Left, w.Right), plot.Distinct(2, w.Bottom, w.Top)
		return fmt.Sprintf("%s %s to %s, %s %s to %s", across, xs[0], xs[1], up, ys[0], ys[1])
	case p.race.Plane.Problem.N > 2:
		return fmt.Sprintf("a slice through %s's point", p.selected().Name())
	case p.work.View.Alone && len(p.race.Tracks) > 1:
		return p.selected().Name()
	case p.work.View.Follow:
		return "following " + p.selected().Name()
	case p.race.Plane.IsCurve():
		return "the graph of f"
	}
	return "f seen from above"
}

func (p *mapPanel) drawName(f *ui.Frame, row chart.Area, t *race.Track) {
	name := ui.Line(f.Tag(t.Style, t.Name()))
	if t == p.selected() {
		row.Tint(f.Chosen.BG)
		name = append(name, f.Key.Says(" ◂"))
	}
	end := row.Line(0, 0, name...)
	if f.Relief == nil { // no shading shows where one map ends
		row.Sub(end+1, 0, row.W-end-1, 1).Fill('─', f.Border)
	}
	f.OnClick(row.Rect, func() { p.work.View.Select = t.Method.Name() })
}

// steer lets the mouse set the start, pan and zoom.
func (p *mapPanel) steer(f *ui.Frame, r chart.Rect) {
	window := p.window
	f.OnClickAt(r, func(col, row int) {
		x, y := setup.CellCentre(window.Left, window.Width(), col, r.W), setup.CellCentre(window.Bottom, window.Height(), r.H-1-row, r.H)
		p.host.Complain(p.work.StartAt(x, y))
	})
	f.OnDrag(r, func(dx, dy int) { p.pan(-float64(dx)/float64(r.W), float64(dy)/float64(r.H)) })
	f.OnWheel(r, func(col, row, down int) {
		p.zoom(math.Pow(1.25, float64(down)), (float64(col)+0.5)/float64(r.W), 1-(float64(row)+0.5)/float64(r.H))
	})
}

func (p *mapPanel) actions() []ui.Action {
	view := &p.work.View
	pan := func(right, up float64) func() { return func() { p.pan(right/6, up/6) } }
	return ui.Group("Map",
		ui.On("V", "V", "draw −g, βd and their sum", func() { view.Arrows = !view.Arrows }),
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

func (p *mapPanel) explain() ui.Topic {
	t := p.selected()
	s, at := t.At(p.K()), t.Path.At(p.K())
	across, up := p.race.Plane.Names()
	values := []ui.Value{p.stepValue(), {Symbol: across, Now: plot.Number(at.X, 5), Meaning: "where " + t.Name() + " is, from left to right"}}
	if !p.race.Plane.IsCurve() {
		values = append(values, ui.Value{Symbol: up, Now: plot.Number(at.Y, 5), Meaning: "where it is, from bottom to top"})
	}
	values = append(values, ui.Value{Symbol: "f", Now: plot.Number(s.F, 5), Meaning: "the height there, which it tries to lower"})
	if p.scene().ShowsArrows() && s.Directed && !t.Method.Rival() {
		values = slices.Concat(values, []ui.Value{
			{Symbol: "−gₖ", Now: ui.Num(s.GNorm), Meaning: "the steepest way down, and its length"},
			{Symbol: "β", Now: ui.Num(s.Beta), Meaning: "how much of the old direction dₖ₋₁ is added to it"},
		})
	}
	return ui.Topic{Title: "Map", Values: values, Keys: "right V > x"}
}
