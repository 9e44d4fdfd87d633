package pathmap

import (
	"math"
	"testing"

	"cglab/internal/plot/contour"
	"cglab/session"
)

func pathOf(places ...[2]float64) *Path {
	var p Path
	for _, place := range places {
		p.Add(place)
	}
	return &p
}

func TestFrame(t *testing.T) {
	plan, err := session.DefaultSetup().Plan()
	if err != nil {
		t.Fatal(err)
	}
	view := session.DefaultView()
	plane := PlaneOf(plan.Problem, view)
	paths := []*Path{pathOf([2]float64{-2, 0}, [2]float64{0, 0}), pathOf([2]float64{-2, 0}, [2]float64{math.Inf(1), 0}, [2]float64{5, -3})}

	// Rosenbrock's minimum is at (1, 1).
	if got := plane.Frame(view, paths, 0, 2); got.Contents != (contour.Window{Left: -2, Right: 5, Bottom: -3, Top: 1}) || !got.Holds(got.Contents) {
		t.Errorf("both paths are framed as %+v", got)
	}
	view.Alone = true
	if got := plane.Frame(view, paths, 0, 2); got.Contents != (contour.Window{Left: -2, Right: 1, Top: 1}) {
		t.Errorf("one path is framed as %+v", got)
	}
	view.Window = [4]float64{10, 12, 10, 14}
	if got := plane.Frame(view, paths, 0, 2); got.Fitted || got.Window != contour.FromEdges(view.Window) {
		t.Errorf("the user's window became %+v", got)
	}
	view.Follow, view.Step = true, session.End
	if got := plane.Frame(view, paths, 1, 2); got.Window != (contour.Window{Left: 4, Right: 6, Bottom: -5, Top: -1}) {
		t.Errorf("the window that follows is %+v", got)
	}
}
