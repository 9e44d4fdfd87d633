package race

import (
	"math"
	"testing"

	"cglab/internal/plot"
	"cglab/session"
)

// sceneOf solves a set-up, given as pairs of a name and a value, and shows it with a view.
func sceneOf(t *testing.T, view string, settings ...string) Scene {
	t.Helper()
	setup, s := session.DefaultSetup(), Scene{View: session.DefaultView()}
	for i := 0; i < len(settings); i += 2 {
		if err := setup.Set(settings[i], settings[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	plan, err := setup.Plan()
	if err == nil {
		err = s.View.Set(view)
	}
	if err == nil {
		s.Race = New(plan, s.View)
		err = s.finish(t.Context(), int(s.Selected().Style))
	}
	if err == nil {
		s.Step, err = s.Inspect(s.Selected(), s.K())(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFrame(t *testing.T) {
	s := sceneOf(t, "step=0", "method", "fr,prp")
	s.Tracks[0].Path = plot.Through(plot.XY{X: -2}, plot.XY{})
	s.Tracks[1].Path = plot.Through(plot.XY{X: -2}, plot.XY{X: math.Inf(1)}, plot.XY{X: 5, Y: -3})

	// Rosenbrock's minimum is at (1, 1).
	if got := s.Frame(2); got.Contents != (plot.Window{Left: -2, Right: 5, Bottom: -3, Top: 1}) || !got.Holds(got.Contents) {
		t.Errorf("both paths are framed as %+v", got)
	}
	s.View.Alone = true
	if got := s.Frame(2); got.Contents != (plot.Window{Left: -2, Right: 1, Top: 1}) {
		t.Errorf("one path is framed as %+v", got)
	}
	s.View.Window = [4]float64{10, 12, 10, 14}
	if got := s.Frame(2); got.Fitted || got.Edges() != s.View.Window {
		t.Errorf("the user's window became %+v", got)
	}
	s.View.Follow, s.View.Step, s.View.Select = true, session.End, "prp"
	if got := s.Frame(2); got.Window != (plot.Window{Left: 4, Right: 6, Bottom: -5, Top: -1}) {
		t.Errorf("the window that follows is %+v", got)
	}
	s.View.Arrows = true
	if got := s.Frame(2); got.Width() != 2*got.Height() {
		t.Errorf("with arrows, the scales of %+v differ", got)
	}
}
