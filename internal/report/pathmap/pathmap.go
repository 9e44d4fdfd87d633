// Package pathmap says what the map of a race shows: where each iterate lies on it, which minima
// it marks, and through what window. The screen and the exported figures both draw from it.
package pathmap

import (
	"math"
	"strconv"

	"cglab/funcs"
	"cglab/internal/plot/contour"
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
		return "x", "f(x)"
	}
	return "x" + strconv.Itoa(p.I+1), "x" + strconv.Itoa(p.J+1)
}

// Place returns where an iterate lies on the map.
func (p Plane) Place(d *session.Detail) [2]float64 {
	if p.IsCurve() {
		return [2]float64{d.X[0], d.F}
	}
	return [2]float64{d.X[p.I], d.X[p.J]}
}

// Height returns f over the plane, with the other coordinates held as in through. It serves one goroutine.
func (p Plane) Height(through []float64) (func(x, y float64) float64, error) {
	objective, err := p.Problem.Func.New(p.Problem.N)
	if err != nil {
		return nil, err
	}
	if p.Problem.N <= 2 {
		through = make([]float64, p.Problem.N)
	}
	return funcs.Slice(objective, through, p.I, p.J), nil
}

// Path is the places of one run's iterates, from k = 0.
type Path struct {
	AtMinimum bool // the run has ended, at a minimum

	places [][2]float64
	extent contour.Window
}

// Add appends the next iterate.
func (p *Path) Add(place [2]float64) {
	if p.places == nil {
		p.extent = contour.Nowhere
	}
	p.places, p.extent = append(p.places, place), p.extent.With(place[0], place[1])
}

// Len returns the number of iterates.
func (p *Path) Len() int { return len(p.places) }

// At returns iterate k, or the last if the run is shorter.
func (p *Path) At(k int) (x, y float64) {
	place := p.places[min(k, len(p.places)-1)]
	return place[0], place[1]
}

// Minima returns the function's known minima or, if none are known, those at which the paths ended.
func (p Plane) Minima(paths []*Path) [][2]float64 {
	if known := p.Problem.Func.Minimisers(p.Problem.N, p.I, p.J); known != nil && !p.IsCurve() {
		return known
	}
	var found [][2]float64
	for _, path := range paths {
		if path.AtMinimum {
			found = append(found, path.places[path.Len()-1])
		}
	}
	return found
}

// Framing is a choice of window.
type Framing struct {
	contour.Window
	Fitted   bool           // the view left the choice to the paths
	Contents contour.Window // what a fitted window must hold
}

// Frame returns the user's window, the one that follows the selected path's iterate, or the one that fits the
// paths on show and the minimum that the selected one heads for. The picture's width is aspect times its height.
func (p Plane) Frame(view session.View, paths []*Path, selected int, aspect float64) Framing {
	if p.IsCurve() {
		aspect = 0
	}
	lead, chosen := paths[selected], contour.FromEdges(view.Window)
	k := min(view.Step, lead.Len()-1)
	x, y := lead.At(k)
	switch {
	case view.Follow && chosen.Width() > 0 && !math.IsNaN(x-x+y-y):
		return Framing{Window: contour.Around(x, y, chosen.Width(), chosen.Height())}
	case view.Follow:
		near := contour.Nowhere
		for i := max(0, k-3); i <= k+1; i++ {
			near = near.With(lead.At(i))
		}
		return Framing{Window: near.Framed(aspect)}
	case chosen.Width() > 0:
		return Framing{Window: chosen}
	}
	contents := contour.Nowhere
	for i, path := range paths {
		if i == selected || !view.Alone {
			contents = contents.With(path.extent.Left, path.extent.Bottom).With(path.extent.Right, path.extent.Top)
		}
	}
	x, y = lead.At(session.End)
	contents = contents.WithNearest(p.Minima(paths), x, y)
	return Framing{contents.Framed(aspect), true, contents}
}
