package explore

import (
	"math"
	"testing"

	"cglab/session"
)

// parabola has φ(α) − φ(0) = −4α + 4α² on its first line, which is least at α = ½.
func parabola(t *testing.T, width, height int, settings ...string) *screen {
	t.Helper()
	return open(t, width, height, append([]string{"func", "x^2", "x0", "1", "method", "fr"}, settings...)...)
}

func TestThePanelShowsWhatEachSearchAccepts(t *testing.T) {
	for _, c := range []struct {
		method   string
		from, to float64
		says     string
	}{
		{"fr:search=goldstein:c1=0.25", 0.25, 0.75, "(1−δ)αφ′(0)"},
		{"fr:search=bisection:sigma=0.4", 0.3, 0.7, "σ|φ′(0)| = 1.6"},
		{"fr:search=weak-bisection:c1=0.2:sigma=0.4", 0.3, 0.8, "σφ′(0) = -1.6"},
		{"fr:search=nonmonotone:c1=0.2", 0, 0.8, "largest of the last 10"},
		{"fr:search=general-wolfe:sigma=0.4", 0.3, 0.5, "✓ σ"},
	} {
		d := parabola(t, 140, 40, "method", c.method)
		d.Press("l").Sees(c.says)
		if got := d.Shown.panel(session.PanelSearch).(*searchPanel).line.Accepted; len(got) != 1 || math.Abs(got[0][0]-c.from) > 1e-3 || math.Abs(got[0][1]-c.to) > 1e-3 {
			t.Errorf("%s accepts %v, want %v to %v", c.method, got, c.from, c.to)
		}
	}
}

func TestTrialsAreRevealedOneAtATime(t *testing.T) {
	// Bisection tries 0.175, 0.35, 0.7 and 0.525.
	d := open(t, 80, 24, "func", "x^2", "x0", "1", "method", "fr", "search", "bisection", "first-step", "0.175")
	d.Press("}").Sees("1 of 4, first", "too short", "✗ curvature").Lacks("bracket").Lacks("◉")
	d.Press("}", "}").Sees("3 of 4, bracket", "too long", "2: 0.35 (bracket)")
	d.Press("}").Sees("4 of 4, bisect", "taken", "◉4", "✓ curvature")
	d.Press("}").Sees("k = 1", "step 1", "trial 1 of")
	d.Press("left").Lacks("of 4").Sees("4: 0.525 (bisect)").Press("{", "{").Sees("3 of 4")
	d.Press("{{{").Resize(140, 40).Sees("1: 0.175 (first)", "4: 0.525 (bisect)")
}
