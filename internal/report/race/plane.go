package race

import (
	"context"
	"fmt"
	"slices"
	"time"

	"cglab/funcs"
	"cglab/internal/plot"
	"cglab/session"
)

// Plane is the two coordinates of a problem that the map shows. With one variable, they are x and f.
type Plane struct {
	Problem session.Problem
	I, J    int // from 0
}

// PlaneOf returns the plane that a view chooses.
func PlaneOf(problem session.Problem, view session.View) Plane {
	i, j := view.Coordinates(problem.N)
	return Plane{problem, i, j}
}

// IsCurve reports whether the map is the graph of a function of one variable.
func (p Plane) IsCurve() bool { return p.Problem.N == 1 }

// Names returns what the map's axes are called.
func (p Plane) Names() (across, up string) {
	if p.IsCurve() {
		return p.Problem.Func.Variable(0), "f"
	}
	return p.Problem.Func.Variable(p.I), p.Problem.Func.Variable(p.J)
}

// place returns where an iterate lies on the map.
func (p Plane) place(d *session.Detail) plot.XY {
	if p.IsCurve() {
		return plot.XY{X: d.X[0], Y: d.F}
	}
	return plot.XY{X: d.X[p.I], Y: d.X[p.J]}
}

// Height returns f over the map, for one goroutine. With more than two variables, the others are held as they are
// at the scene's step or, under a lens, at the minimiser.
func (s Scene) Height() (func(x, y float64) float64, error) {
	p, lens := s.Plane, s.Lens
	objective, err := p.Problem.Func.New(p.Problem.N)
	if err != nil {
		return nil, err
	}
	through := make([]float64, min(p.Problem.N, 2))
	if lens != nil {
		through = lens.centre
	} else if p.Problem.N > 2 {
		through = s.Step.X
	}
	f := funcs.Slice(objective, through, p.I, p.J)
	return func(u, v float64) float64 {
		at := lens.From(plot.XY{X: u, Y: v})
		return f(at.X, at.Y)
	}, nil
}

// Survey samples a height over a window, within a budget of time, and cuts it into bands. A curve gets one row.
// It returns nil if ctx ends first.
func (p Plane) Survey(ctx context.Context, height func(x, y float64) float64, w plot.Window, cols, rows int, budget time.Duration) *plot.Field {
	const levels = 12
	if p.IsCurve() {
		rows = 1
	}
	field := plot.Sample(ctx, height, w, cols, rows, budget)
	if field != nil {
		field.Key, field.Void = "f", "f is undefined"
		field.Cut(field.Quantiles(levels))
	}
	return field
}

// minima returns the function's known minima or, if none are known, those at which the runs ended.
func (s Scene) minima() (found []plot.XY) {
	if p := s.Plane; !p.IsCurve() {
		for _, m := range p.Problem.Func.Minimisers(p.Problem.N, p.I, p.J) {
			found = append(found, s.Lens.to(plot.XY{X: m[0], Y: m[1]}))
		}
	}
	if found != nil {
		return found
	}
	for _, t := range s.Tracks {
		if t.Point == session.Minimum {
			found = append(found, s.End(t))
		}
	}
	return found
}

// End returns the place on the map that a track has reached.
func (s Scene) End(t *Track) plot.XY { return s.Lens.path(t).At(session.End) }

// Framing is a choice of window.
type Framing struct {
	plot.Window
	Fitted   bool        // the view left the choice to the paths
	Contents plot.Window // what a fitted window must hold
}

// Frame returns the user's window, the one that follows the selected method's iterate, or the one that fits the
// paths on show and the minimum that the selected one heads for. The picture's width is aspect times its height.
func (s Scene) Frame(aspect float64) Framing {
	const margin = 1.25
	lead, chosen := s.Lens.path(s.Selected()), plot.FromEdges(s.View.Window)
	frame := func(contents plot.Window) plot.Window {
		switch {
		case s.Plane.IsCurve():
			return contents.Framed(0)
		case s.Sample != nil && s.Lens == nil:
			return contents.Apart()
		case s.View.Arrows: // angles must be true, and the arrows need room
			return contents.Framed(aspect).ToScale(aspect).Scaled(margin)
		case s.Lens != nil:
			return contents.Framed(aspect).ToScale(aspect)
		}
		return contents.Framed(aspect)
	}
	k := s.Selected().At(s.View.Step).K
	now := lead.At(k)
	switch {
	case s.View.Follow && chosen.Width() > 0 && plot.Finite(now.X+now.Y):
		chosen = plot.Around(now.X, now.Y, chosen.Width(), chosen.Height())
	case s.View.Follow:
		near := plot.Through(lead.Until(k + 1).All[max(0, k-3):]...)
		return Framing{Window: frame(near.Bounds().Window)}
	case chosen.Width() == 0:
		contents := plot.Nowhere
		for _, t := range s.Visible() {
			contents = contents.Join(s.Lens.path(t).Bounds().Window)
		}
		end := lead.At(session.End)
		contents = contents.WithNearest(s.minima(), end.X, end.Y)
		if radius := max(contents.Width(), contents.Height()) / 4; s.Lens != nil { // the circles round x* must show whole
			contents = contents.With(-radius, -radius).With(radius, radius)
		}
		return Framing{frame(contents), true, contents}
	}
	if trueAngles := s.View.Arrows && s.Sample == nil || s.Lens != nil; trueAngles && !s.Plane.IsCurve() {
		chosen = chosen.ToScale(aspect)
	}
	return Framing{Window: chosen}
}

// Map is the chart of some paths over a field, which may be nil.
func (s Scene) Map(window plot.Window, field *plot.Field, tracks []*Track) plot.Chart {
	c := plot.Chart{Title: Shortened(s.Plane.Problem.Func.Name), Map: true}
	c.X, c.Y = window.Axes(s.Plane.Names())
	if n := s.Plane.Problem.N; s.Lens != nil {
		c.Title, c.X.Label, c.Y.Label = "Stretched: "+c.Title, "u1", "u2"
	} else if n > 2 {
		c.Title += fmt.Sprintf(", n = %d: a slice through the last point drawn", n)
	}
	if len(tracks) < len(s.Visible()) {
		c.Title = tracks[0].Name() + " on " + c.Title
	}
	switch {
	case field == nil:
	case field.Rows > 1:
		c.Field = field
	default:
		curve := plot.Series{Style: plot.Muted, Shape: plot.Curve}
		for col, z := range field.Z {
			curve.Points.Add(plot.XY{X: field.X(col), Y: z})
		}
		c.Series = []plot.Series{curve}
	}
	for _, t := range tracks {
		c.Series = append(c.Series, s.line(t, plot.Path, s.Lens.path(t)))
	}
	c.Marks = []plot.Marks{
		{Name: "start", Kind: plot.Start, Points: s.Lens.path(tracks[0]).All[:1]},
		{Name: "minimum", Kind: plot.Minimum, Points: s.minima()},
	}
	if s.K() > 0 {
		c.Marks = append(c.Marks, s.heads(c.Series)...)
	}
	if s.Step != nil && s.ShowsArrows() && slices.Contains(tracks, s.Step.Track) {
		c.Arrows = s.Step.arrows(s.Plane, s.Lens, window)
	}
	return c
}

// ShowsArrows reports whether the map draws the parts of the direction.
func (s Scene) ShowsArrows() bool {
	return (s.View.Arrows || s.View.Panel == session.PanelInspector) && !s.Plane.IsCurve()
}

// Shortened cuts a name to what suits a title.
func Shortened(name string) string {
	const longest = 60
	if runes := []rune(name); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return name
}
