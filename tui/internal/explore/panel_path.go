package explore

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// mapPanel draws the paths over f. There are two: the map itself, and a stretched one to stand beside it.
type mapPanel struct {
	plain
	terrain
	beside bool
}

func (p *mapPanel) about() about {
	a := about{name: session.PanelPath, noun: "map", least: 10, weight: mapWeight, across: p.apart()}
	if p.beside {
		a.name, a.noun = session.PanelStretched, "stretched map"
	}
	if a.across {
		a.least = 16
	}
	return a
}

// errWorking stands for a scene whose theory is still being worked out.
var errWorking = errors.New("working…")

// scene returns the screen's, stretched if this map is.
func (p *mapPanel) scene() (race.Scene, error) {
	s := p.Screen.scene()
	if p.beside {
		s = s.Beside()
	}
	switch {
	case !s.View.Stretch:
		return s, nil
	case s.Theory == nil:
		return s, errWorking
	}
	return s.Stretched()
}

// apart reports whether each method has a small map of its own.
func (p *mapPanel) apart() bool {
	return p.work.View.Apart && !p.work.View.Alone && len(p.work.Plan.Methods) > 1 && !p.beside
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
	scene, err := p.scene()
	if err != nil {
		f.Remark(f.Panel(r, focused, "Stretched map").Area, err.Error())
		return
	}
	box := f.Panel(r, focused, "Map", f.Plain.Says(p.subtitle()))
	if scene.Lens != nil {
		box = f.Panel(r, focused, "Stretched map")
	}
	switch {
	case scene.Lens != nil:
		box.Keys("T stretch")
	case p.apart():
		box.Keys("a together", ">/< zoom")
	case p.work.View.Alone && len(p.race.Tracks) > 1:
		box.Keys("a side by side", ">/< zoom")
	case focused && p.K() > 0:
		box.Keys("V arrows", ">/< zoom")
	}
	rects, field := p.rects(r), p.field(scene)
	var c plot.Chart
	arrows := false
	for i, rect := range rects {
		tracks := scene.Visible()
		if p.apart() {
			tracks = tracks[i : i+1]
			p.drawName(f, f.At(chart.Rect{X: rect.X, Y: rect.Y - 1, W: rect.W, H: 1}), tracks[0])
		}
		c = scene.Map(p.window, field, tracks)
		if drawn := f.Draw(f.At(rect), c); !p.apart() {
			f.Label(drawn)
		}
		arrows = arrows || c.Arrows != nil
		p.steer(f, rect, scene.Lens)
	}
	if turn := scene.Turn(); scene.Lens != nil && plot.Finite(turn) {
		name, angle := f.Of(p.selected().Style).Says(p.selected().Name()), f.Strong.Says(fmt.Sprintf("%.0f°", turn))
		box.Foot(ui.Line(f.Dim.Says("Here "), name, f.Dim.Says(" last turned by "), angle, f.Dim.Says(". 90° is conjugate.")), ui.Line(name, f.Dim.Says(" last turned by "), angle, f.Dim.Says(".")))
		return
	}
	if scaled := p.selected().Options.Precond != "" || scene.Lens != nil; arrows && p.step.Turns() && !scaled {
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

func (p *mapPanel) explain() ui.Topic {
	if p.beside || p.work.View.Stretch {
		return ui.Topic{Title: "Stretched map", Word: "panel stretched", Values: p.modelValues(), Keys: "right T V"}
	}
	t := p.selected()
	s, at := t.At(p.K()), t.Path.At(p.K())
	across, up := p.race.Plane.Names()
	values := []ui.Value{p.stepValue(), {Symbol: across, Now: plot.Number(at.X, 5), Meaning: "where " + t.Name() + " is, from left to right"}}
	if !p.race.Plane.IsCurve() {
		values = append(values, ui.Value{Symbol: up, Now: plot.Number(at.Y, 5), Meaning: "where it is, from bottom to top"})
	}
	values = append(values, ui.Value{Symbol: "f", Now: plot.Number(s.F, 5), Meaning: "the height there, which it tries to lower"})
	if p.Screen.scene().ShowsArrows() && s.Directed && !t.Method.Rival() {
		values = slices.Concat(values, []ui.Value{
			{Symbol: "−gₖ", Now: ui.Num(s.GNorm), Meaning: "the steepest way down, and its length"},
			{Symbol: "β", Now: ui.Num(s.Beta), Meaning: "how much of the old direction dₖ₋₁ is added to it"},
		})
	}
	return ui.Topic{Title: "Map", Values: values, Keys: "right V T > x"}
}
