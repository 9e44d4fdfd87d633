package figure

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func labels(ticks []tick) string {
	var words []string
	for _, t := range ticks {
		if t.label != "" {
			words = append(words, t.label)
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
	got := box{0, 0, 8, 8}.clip([]XY{{0, 0}, {0x1p600, 0x1p599}, {4, 4}, {math.NaN(), 0}, {1, 1}})
	if want := [][]XY{{{0, 0}, {8, 4}}, {{8, 6}, {4, 4}}, {{1, 1}}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStaircase(t *testing.T) {
	if got, want := staircase([]XY{{1, 2}, {3, 4}}, 9), []XY{{1, 2}, {3, 2}, {3, 4}, {9, 4}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestThinKeepsExtremes(t *testing.T) {
	line := make([]XY, 1e6)
	for i := range line {
		line[i] = XY{float64(i) / 2500, 100 + 20*math.Sin(float64(i))}
	}
	line[123_456].Y, line[654_321].Y = 0, 200
	got := thin([][]XY{line})[0]
	for _, i := range []int{0, 123_456, 654_321, len(line) - 1} {
		if !slices.Contains(got, line[i]) || len(got) > 6000 {
			t.Errorf("point %d is not among the %d kept, or they are too many", i, len(got))
		}
	}
}

func TestContoursFollowTheLevel(t *testing.T) {
	axis := Axis{Min: 0, Max: 100}
	centre := XY{50, 25} // which the page, counting from the top, puts at (50, 75)
	rings := sampleField(axis, axis, centre.distance, []float64{20}).regions(box{0, 0, 100, 100})[1]
	if len(rings) != 2 {
		t.Fatalf("got %d rings, want the frame and a hole", len(rings))
	}
	for _, p := range rings[1] {
		if r := p.distance(XY{50, 75}); math.Abs(r-20) > 0.01 {
			t.Fatalf("%v lies at radius %v, want 20", p, r)
		}
	}
}
