package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func labels(ticks []plot.Tick) string {
	var words []string
	for _, t := range ticks {
		if t.Label != "" {
			words = append(words, t.Label)
		}
	}
	return strings.Join(words, " ")
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis Axis
		data []float64
		want string
	}{
		{Axis{Min: -1, Max: 1}, nil, "−1.0 −0.5 0 0.5 1.0"},
		{Axis{Max: 4e-9}, nil, "0 1×10⁻⁹ 2×10⁻⁹ 3×10⁻⁹ 4×10⁻⁹"},
		{Axis{Whole: true}, []float64{0, 2}, "0 1 2"},
		{Axis{}, []float64{-1, -1}, "−1.10 −1.05 −1.00 −0.95 −0.90"},
		{Axis{}, []float64{0, 1, 2, 1e200, math.NaN(), math.Inf(1)}, "0 0.5 1.0 1.5 2.0"},
		{Axis{Scale: Log10}, []float64{100, 1e-6, 0, -1}, "10⁻⁶ 10⁻⁴ 10⁻² 10⁰ 10²"},
		{Axis{Scale: Log10}, []float64{3}, "10⁰ 10¹"},
		{Axis{Scale: Log2, Min: 1}, []float64{1, 9}, "1 2 4 8"},
	} {
		if got := labels(c.axis.settle(c.data).ticks(5)); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.axis, got, c.want)
		}
	}
	if got := labels(costTicks(Axis{Scale: Log10, Min: 120, Max: 2700}.settle(nil), 200)); got != "200 500 1000 2000" {
		t.Errorf("cost ticks: got %q", got)
	}
}

func TestLogAxisPlaces(t *testing.T) {
	r := Axis{Scale: Log10, Min: 1, Max: 100}.settle(nil)
	if r.share(10) != 0.5 || r.share(0) != 0 || !math.IsNaN(r.share(-1)) {
		t.Errorf("10, 0 and −1 lie at %v, %v and %v", r.share(10), r.share(0), r.share(-1))
	}
}

func TestClipKeepsTheDirectionOfFarPoints(t *testing.T) {
	got := clip(draw.NewCanvas(nil, 8, 8), []vg.Point{
		pt(0, 0), pt(0x1p600, 0x1p599), pt(4, 4), pt(vg.Length(math.NaN()), 0), pt(1, 1), pt(0, vg.Length(math.NaN())), pt(3, -1e300), pt(3, 1e300),
	})
	want := [][]vg.Point{{pt(0, 0), pt(8, 4)}, {pt(8, 6), pt(4, 4)}, {pt(1, 1)}, {pt(3, 0), pt(3, 8)}}
	near := func(p, q vg.Point) bool { return distance(p, q) < 1e-3 }
	if !slices.EqualFunc(got, want, func(a, b []vg.Point) bool { return slices.EqualFunc(a, b, near) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStaircase(t *testing.T) {
	if got, want := staircase([]vg.Point{pt(1, 2), pt(3, 4)}, 9), []vg.Point{pt(1, 2), pt(3, 2), pt(3, 4), pt(9, 4)}; !slices.Equal(got, want) {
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
	axis := Axis{Min: 0, Max: 100}
	radius := func(p XY) float64 { return math.Hypot(p.X-50, p.Y-25) }
	rings := sampleField(axis, axis, radius, []float64{20}).regions(draw.NewCanvas(nil, 100, 100))[1]
	if len(rings) != 2 {
		t.Fatalf("got %d rings, want the frame and a hole", len(rings))
	}
	for _, p := range rings[1] {
		if r := distance(p, pt(50, 25)).Points(); math.Abs(r-20) > 0.01 {
			t.Fatalf("%v lies at radius %v, want 20", p, r)
		}
	}
}
