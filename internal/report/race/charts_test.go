package race

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"cglab/internal/plot"
	"cglab/session"
)

func vector(a plot.Arrow) plot.XY { return plot.XY{X: a.To.X - a.From.X, Y: a.To.Y - a.From.Y} }

func degrees(a, b plot.XY) float64 {
	return math.Abs(math.Atan2(a.X*b.Y-a.Y*b.X, a.X*b.X+a.Y*b.Y)) * 180 / math.Pi
}

func TestArrowsShowTheAngleWhenOnePartDwarfsTheOther(t *testing.T) {
	s := sceneOf(t, "step=20,arrows=true", "method", "fr", "x0", "13,13")
	window := s.Frame(1.5).Window
	labelled := map[string]plot.XY{}
	for _, a := range s.Map(window, nil, s.Tracks).Arrows {
		if name, _, _ := strings.Cut(a.Label, " ×"); name != "" {
			labelled[name] = vector(a)
			if length := math.Hypot(vector(a).X, vector(a).Y); length < window.Height()/10 || window.With(a.To.X, a.To.Y) != window {
				t.Errorf("%s, of length %v, ends at %v in %v", a.Label, length, a.To, window)
			}
		}
	}
	ratio := math.Abs(s.Step.Beta) * math.Sqrt(s.Step.State.DD/s.Step.State.GG)
	if got := degrees(labelled["−gₖ"], labelled["dₖ"]); len(labelled) != 3 || ratio < 30 || math.Abs(got-s.Step.Angle) > 1e-6 {
		t.Errorf("with βd %v times as long as g, the arrows %v meet at %v°, not %v°", ratio, labelled, got, s.Step.Angle)
	}
}

func TestTheSearchChartDrawsTheSlopesThatSigmaAllows(t *testing.T) {
	// φ(α) − φ(0) = −4α + 4α², whose slope is ∓1.6 at 0.3 and 0.7.
	s := sceneOf(t, "step=0", "func", "x^2", "x0", "1", "method", "fr", "sigma", "0.4")
	c := s.Step.Sample(t.Context()).Chart(0)
	for i, want := range [][2]float64{{0.3, -1.6}, {0.7, 1.6}} {
		a, b := c.Series[1+i].Points.At(0), c.Series[1+i].Points.At(1)
		if at, slope := (a.X+b.X)/2, (b.Y-a.Y)/(b.X-a.X); math.Abs(at-want[0]) > 1e-6 || math.Abs(slope-want[1]) > 1e-9 {
			t.Errorf("a guide at %v has the slope %v, want %v", at, slope, want)
		}
	}
}

func TestTheSearchChartHoldsTheRidgeThatTheStepCrossed(t *testing.T) {
	s := sceneOf(t, "step=5", "method", "mhs", "x0", "50,50", "search", "exact-global")
	c := s.Step.Sample(t.Context()).Chart(0)
	curve := c.Series[len(c.Series)-1].Points.All
	crossed := plot.Through(slices.DeleteFunc(slices.Clone(curve), func(p plot.XY) bool { return p.X > s.Step.Alpha })...)
	if ridge := crossed.Bounds().Top; ridge <= 0 || ridge > c.Y.Max {
		t.Errorf("the ridge is at %v, and the chart ends at %v", ridge, c.Y.Max)
	}
}

func TestChartsOverTheStepsShareAnEvenAxis(t *testing.T) {
	s := sceneOf(t, "step=end", "method", "prp+,fr", "x0", "13,13")
	if x := s.Progress().X; x != s.Descent(s.Selected()).X || x.Scale != plot.Linear || x.Max != float64(s.Last()) {
		t.Errorf("for runs of up to %d steps the axes are %+v and %+v", s.Last(), x, s.Descent(s.Selected()).X)
	}
	if x := sceneOf(t, "step=end", "method", "prp+,sd").Progress().X; x.Scale != plot.LogCount {
		t.Errorf("a run of %v steps leaves no room for a short one", x.Max)
	}
}

func TestEveryViolationThatCanBeToldApartIsMarked(t *testing.T) {
	s := sceneOf(t, "step=end", "method", "amro", "x0", "2,-5")
	c := s.Descent(s.Selected())
	if got := c.Marks[len(c.Marks)-1]; got.Kind != plot.Violation || !slices.Equal(got.Steps, s.Selected().Violations()) || got.Steps == nil {
		t.Errorf("the steps %v are marked, of %v", got.Steps, s.Selected().Violations())
	}
}

func TestAFigureOfManyMethodsLeavesNoneOut(t *testing.T) {
	s := sceneOf(t, "step=3", "method", "all", "func", "booth")
	pictures, err := Pictures(t.Context(), s.Plan, WholeRuns(s.View, session.PanelDescent))
	if err != nil || len(pictures) < len(s.Tracks) {
		t.Errorf("%d methods have %d charts; the error is %v", len(s.Tracks), len(pictures), err)
	}
}

func TestMethodsAreNamedAsPapersPrintThem(t *testing.T) {
	for name, want := range map[string]string{"prp+": "PRP+", "fr:restart=powell": "FR:restart=powell", "lbfgs": "L-BFGS", "shanno": "Shanno", "mine": "mine"} {
		if got := Printed(name); got != want {
			t.Errorf("%s is printed %s, want %s", name, got, want)
		}
	}
}

func TestTheSpectrumShowsCGRemoveTheErrorInAStepForEachCluster(t *testing.T) {
	for k, gone := range map[int]bool{2: false, 3: true} {
		s := sceneOf(t, "step="+strconv.Itoa(k), "func", "x'Ax/2; A = diag(1, 1, 10, 10, 100, 100)", "x0", "1,2,3,4,5,6", "method", "fr", "search", "exact")
		s.Theory = s.Theorise(t.Context())
		c, err := s.Spectrum()
		if err != nil {
			t.Fatal(err)
		}
		start, now := c.Series[0].Points.All, c.Series[1].Points
		// At the start the squares of the errors along the axes are λx², out of 6355.
		if want := math.Sqrt(250.0 / 2 / 6355); len(start) != 6 || math.Abs(start[2].X-10) > 1e-6 || math.Abs(start[3].Y-want) > 1e-6 || now.Bounds().Top < 1e-6 != gone {
			t.Errorf("at step %d the bars %v have become %v", k, start, now.All)
		}
	}
}

func TestTheStretchedMapHasRoundContours(t *testing.T) {
	s := sceneOf(t, "step=0", "func", "x'Ax/2 - b'x; A = [3 2; 2 6]; b = [2; -8]", "method", "fr")
	s.Theory = s.Theorise(t.Context())
	s, err := s.Stretched()
	if err != nil {
		t.Fatal(err)
	}
	height, _ := s.Height()
	for angle := range 6 {
		if v, u := math.Sincos(float64(angle)); math.Abs(height(2*u, 2*v)-(-10+2)) > 1e-6 {
			t.Errorf("at a distance of 2 from the minimum of −10, f is %v", height(2*u, 2*v))
		}
	}
}

func TestOneLargeBetaDoesNotFlattenTheRest(t *testing.T) {
	_, y := sceneOf(t, "step=60,chart=beta", "method", "fr", "x0", "13,13").Progress().Rulers()
	if apart := y.Share(1) - y.Share(0.1); apart < 0.1 {
		t.Errorf("β = 1 and β = 0.1 are %v of the axis apart", apart)
	}
}
