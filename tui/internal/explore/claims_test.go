package explore

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestTheInspectorWorksEveryNamedValue(t *testing.T) {
	// From (10, 1), an exact step leads to g = (180, −180)/11, with y = (−40, −400)/11 and s = (−20, −20)/11.
	d := open(t, 140, 40, "func", "x^2 + 10y^2", "x0", "10,1", "beta", "mine: param w = 2; tau = s'y/y'y; v = w*y; d_k = -tau*g + FR*d")
	d.Press("shift+tab", "right", "i", "z")
	d.Sees("w = 2", "τ = sᵀy/‖y‖² = 72.73/1336 = 0.054455", "of length 73.09", "dₖ = −0.0545·gₖ + 0.669·dₖ₋₁, of lengths 1.26, 18.9")
	d.Press("z").Sees("−0.0545·gₖ ×", "0.669·dₖ₋₁", " dₖ")

	var long strings.Builder
	for i := range 12 {
		long.WriteString("a" + strconv.Itoa(i) + " = " + strconv.Itoa(i) + "*g'g/g'g; ")
	}
	open(t, 80, 24, "method", "fr", "beta", long.String()+"beta = 0*a11").Press("tab", "right", "i").Sees("a0 = 0", "a11 = 11", "z working", "x =")
	open(t, 140, 40, "method", "fr", "beta", "beta = FR; restart if k == 1 to -2g").Press("tab", "right", "i").Sees("restarts with −2·gₖ, because its own test")
}

func TestClaimsThatAreNoBandAreListedWithTheirSides(t *testing.T) {
	settings := []string{"func", "x^2 + 10y^2", "x0", "10,1", "method", "fr", "beta", "mine: beta = FR; claim 0 <= beta <= FR/2"}
	for _, size := range [][2]int{{80, 24}, {140, 40}} {
		d := open(t, size[0], size[1], settings...)
		d.Press("v").Sees("k = 1", "mine", "is downhill", "0 ≤ 0.6694", "✗ β ≤ FR/2  0.6694 > 0.3347", "held for 0 of 1")
	}
	path := filepath.Join(t.TempDir(), "descent.svg")
	if err := open(t, 80, 24, settings...).Shown.Exports()[2].Write(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	figure, _ := os.ReadFile(path)
	for _, want := range []string{"FR: its theorem held for 2 of 2 directions", "mine: β ≤ FR/2 held for 0 of 1 direction", ">FR/2<"} {
		if !strings.Contains(string(figure), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
	open(t, 80, 24, "method", "fr", "beta", "beta = FR; claim g'd_k >= -2g'g").Press("tab", "right").Sees("✓ holds", " -2 ≤ r = -1 ").Lacks("Inf")
}

func TestTheDescentPanelSaysWhyRIsFlat(t *testing.T) {
	d := open(t, 140, 40, "func", "sum-squares", "n", "10", "method", "fr,fr:search=edge:sigma=0.4")
	d.Lacks("almost exact")
	d.Press("right").Sees("The last search was almost exact")
	// The edge search leaves 99% of the slope that σ allows.
	d.Press("tab").Sees("-1.667 ≤").Lacks("almost exact").Press("p", "p")
	if left := d.Shown.Topics()[0].Values[3]; left.Symbol != "left" || left.Now != "0.4" {
		t.Errorf("the last search left %+v", left)
	}
}

func TestUnderEdgeSigmaMovesThePathAndTheRatio(t *testing.T) {
	for _, function := range []string{"sum-squares", "ext-rosenbrock"} {
		d := open(t, 140, 40, "func", function, "method", "fr", "search", "edge")
		d.Press("right", "right")
		seen, pictures := map[string]bool{}, map[string]bool{}
		for range 6 {
			at := d.Shown.selected().Path.At(2)
			ratio, place := regexp.MustCompile(`≤ r = \S+ ≤`).FindString(d.Screen()), strconv.FormatFloat(at.X+at.Y, 'g', 5, 64)
			if seen[ratio] || seen[place] {
				t.Errorf("on %s, σ = %s changed nothing:\n%s", function, d.Work.Setup.Get("sigma"), d.Screen())
			}
			seen[ratio], seen[place] = true, true
			_, panel, _ := strings.Cut(d.Press("p", "p", "z").Screen(), "Sufficient descent")
			pictures[regexp.MustCompile(`[^ \n\x{2801}-\x{28ff}]`).ReplaceAllString(panel[:strings.Index(panel, "✓")], " ")] = true
			d.Press("z", "p", "p", "p", "S")
		}
		if len(pictures) < 6 {
			t.Errorf("on %s, six values of σ drew the ratio in %d ways", function, len(pictures))
		}
	}
}
