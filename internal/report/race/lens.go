package race

import (
	"cglab/internal/plot"
	"cglab/session"
)

// A Lens stretches the map to the coordinates H^½(x − x*). A nil one leaves it as it is.
type Lens struct {
	stretch *session.Stretch
	centre  []float64 // x*, in all the variables
	paths   map[*Track]*plot.Points
}

// Stretched returns the scene seen through the selected method's lens. The scene must have its theory.
func (s Scene) Stretched() (Scene, error) {
	run := &s.Theory.runs[s.Selected().Style]
	switch {
	case run.missing != nil:
		return s, run.missing
	case s.Plane.IsCurve():
		return s, &session.NoModelError{Reason: "A function of one variable has no contours to stretch."}
	case run.lens == nil:
		run.lens = &Lens{run.Stretch(s.Plane.I, s.Plane.J), run.X, map[*Track]*plot.Points{}}
	}
	s.Lens = run.lens
	return s, nil
}

// Beside returns the scene of the stretched map that stands beside the plain one. It always fits itself to the paths.
func (s Scene) Beside() Scene {
	s.View.Stretch, s.View.Apart, s.View.Window = true, false, [4]float64{}
	return s
}

func (l *Lens) to(at plot.XY) plot.XY {
	if l == nil {
		return at
	}
	u := l.stretch.To(at.X, at.Y)
	return plot.XY{X: u[0], Y: u[1]}
}

// From returns the point that lies at a place on the map.
func (l *Lens) From(at plot.XY) plot.XY {
	if l == nil {
		return at
	}
	x := l.stretch.From(at.X, at.Y)
	return plot.XY{X: x[0], Y: x[1]}
}

// turn returns a vector as it lies on the map.
func (l *Lens) turn(v plot.XY) plot.XY { return l.to(shifted(l.From(plot.XY{}), v, 1)) }

// path returns a track's iterates on the map.
func (l *Lens) path(t *Track) plot.Points {
	if l == nil {
		return t.Path
	}
	if l.paths[t] == nil {
		l.paths[t] = &plot.Points{}
	}
	points := l.paths[t]
	for _, at := range t.Path.All[len(points.All):] {
		points.Add(l.to(at))
	}
	return *points
}
