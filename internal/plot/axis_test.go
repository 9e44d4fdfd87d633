package plot

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestNumber(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", 1200: "1200", 0.25: "0.25", 1e-8: "1e-8", -123456: "-1.23e5", 0.99996: "1", 1e-4: "1e-4", math.Inf(-1): "-Inf", math.MaxFloat64: "1.8e308",
	} {
		if got := Number(v, 3); got != want {
			t.Errorf("Number(%v) = %s, want %s", v, got, want)
		}
	}
}

func labelsOf(r Ruler, count, width int) string {
	labels, offset := r.Labels(r.Ticks(count), width)
	return strings.TrimSpace(offset + " " + strings.Join(labels, " "))
}

func TestLabels(t *testing.T) {
	for want, axis := range map[string]Axis{
		"1e-6 1e-3 1 1e3":         {Min: 5e-7, Max: 2e3, Scale: Log10},
		"-1 0 1":                  {Min: -1.4, Max: 1.9},
		"0 10 100":                {Max: 500, Scale: LogCount},
		"1.000001 +0 +1e-6 +2e-6": {Min: 1.0000005, Max: 1.0000039},
		"0 1e-9 2e-9 3e-9 4e-9":   {Max: 4e-9},
		"0 1 2":                   {Max: 2, Whole: true},
		"1 2 4 8":                 {Min: 1, Max: 9, Scale: Log2},
		"1 2 5 10":                {Min: 0.8, Max: 15, Scale: Log10},
		"2 4 6 8":                 {Min: 2, Max: 8, Scale: Log10},
	} {
		if got := labelsOf(axis.Ruler(), 4, 6); got != want {
			t.Errorf("%+v: %s, want %s", axis, got, want)
		}
	}
	if got := labelsOf(Axis{Max: 1, Closed: true}.Ruler().Padded(0.6), 4, 6); got != "0 0.2 0.4 0.6 0.8 1" {
		t.Errorf("a share is labelled %s", got)
	}
}

func TestAnAxisKeepsToOneNotation(t *testing.T) {
	r := Axis{Max: 0.0013}.Ruler()
	labels, _ := r.Labels([]float64{0, 4e-4, 8e-4, 12e-4}, 8)
	if got := strings.Join(labels, " "); got != "0 4e-4 8e-4 1.2e-3" {
		t.Error(got)
	}
}

func TestLogAxisPlaces(t *testing.T) {
	r := Axis{Scale: Log10, Min: 1, Max: 100}.Ruler()
	if r.Share(10) != 0.5 || r.Share(0) != 0 || !math.IsNaN(r.Share(-1)) {
		t.Errorf("10, 0 and −1 lie at %v, %v and %v", r.Share(10), r.Share(0), r.Share(-1))
	}
}

func TestClipKeepsTheDirectionOfFarPoints(t *testing.T) {
	for _, c := range [][4]XY{
		{{0, 0}, {0x1p600, 0x1p599}, {0, 0}, {1, 0.5}},
		{{0x1p600, 0x1p599}, {0.5, 0.5}, {1, 0.75}, {0.5, 0.5}},
		{{-1, 0.25}, {3, 0.25}, {0, 0.25}, {1, 0.25}},
	} {
		if start, end, inside := Clip(c[0], c[1]); !inside || start != c[2] || end != c[3] {
			t.Errorf("%v to %v is clipped to %v, %v", c[0], c[1], start, end)
		}
	}
	for _, c := range [][2]XY{{{-1, 0.5}, {0.5, 3}}, {{2, 2}, {2, 2}}, {{0.5, 0.5}, {math.NaN(), 0}}} {
		if _, _, inside := Clip(c[0], c[1]); inside {
			t.Errorf("%v crosses the square", c)
		}
	}
}

func TestBarsThatCoincideAreSpreadInsideTheChart(t *testing.T) {
	places := []float64{0, 0, 0.5, 1, 1}
	if Spread(places, 0.0625); !slices.Equal(places, []float64{0, 0.0625, 0.5, 0.90625, 0.96875}) {
		t.Error(places)
	}
}

func TestSpreadKeepsALargeClusterInItsPlace(t *testing.T) {
	places := slices.Repeat([]float64{0.25}, 20)
	if Spread(places, 1.0/64); slices.Max(places) != 0.25 {
		t.Error(places)
	}
}
