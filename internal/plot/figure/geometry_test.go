package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"cglab/internal/plot"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func TestTicksAreTypeset(t *testing.T) {
	for want, axis := range map[string]plot.Axis{
		"−1 −0.5 0 0.5 1":             {Min: -1, Max: 1},
		"0 10⁻⁹ 2×10⁻⁹ 3×10⁻⁹ 4×10⁻⁹": {Max: 4e-9},
		"10⁻⁶ 10⁻⁴ 10⁻² 10⁰ 10²":      {Min: 1e-6, Max: 100, Scale: plot.Log10},
	} {
		var labels []string
		for _, tick := range ticksOn(axis.Ruler(), 5) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%+v: got %q, want %q", axis, got, want)
		}
	}
}

func TestALineIsCutAtTheFrameAndAtGaps(t *testing.T) {
	side := plot.Axis{Max: 8}.Ruler()
	got := plane{draw.NewCanvas(nil, 8, 8), side, side}.clip(xy(0, 0), xy(0x1p600, 0x1p599), xy(4, 4), xy(math.NaN(), 0), xy(1, 1), xy(0, math.NaN()))
	for i := range got {
		got[i] = slices.Compact(got[i])
	}
	if want := [][]vg.Point{{pt(0, 0), pt(8, 4)}, {pt(8, 6), pt(4, 4)}, {pt(1, 1)}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestThinKeepsExtremes(t *testing.T) {
	line := make([]vg.Point, 1e6)
	for i := range line {
		line[i] = pt(vg.Length(i)/2500, vg.Length(100+20*math.Sin(float64(i))))
	}
	line[123_456].Y, line[654_321].Y = 0, 200
	got := thin([][]vg.Point{line})[0]
	for _, i := range []int{0, 123_456, 654_321, len(line) - 1} {
		if !slices.Contains(got, line[i]) || len(got) > 6000 {
			t.Errorf("point %d is not among the %d kept, or they are too many", i, len(got))
		}
	}
}

func TestContoursFollowTheLevel(t *testing.T) {
	axis := plot.Axis{Min: 0, Max: 100}
	radius := func(p plot.XY) float64 { return math.Hypot(p.X-50, p.Y-25) }
	rings := field{sampleField(axis, axis, radius, []float64{20})}.regions(draw.NewCanvas(nil, 100, 100))[1]
	if len(rings) != 2 {
		t.Fatalf("got %d rings, want the frame and a hole", len(rings))
	}
	for _, p := range rings[1] {
		if r := distance(p, pt(50, 25)).Points(); math.Abs(r-20) > 0.01 {
			t.Fatalf("%v lies at radius %v, want 20", p, r)
		}
	}
}
