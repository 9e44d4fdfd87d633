package plot

import (
	"context"
	"math"
	"sort"
	"testing"
	"time"
)

func TestLevelsShowTheValleyWhateverTheOffsetAndScale(t *testing.T) {
	for _, c := range []struct{ scale, offset, reach float64 }{{1, 0, 2}, {1, 0, 200}, {1, -5, 2}, {1, 1e12, 2}, {1e-20, 0, 2}} {
		f := func(x, y float64) float64 { return c.offset + c.scale*(100*(y-x*x)*(y-x*x)+(1-x)*(1-x)) }
		levels := Sample(context.Background(), f, Window{-c.reach, c.reach, -c.reach, c.reach}, 120, 100, time.Hour).Quantiles(12)
		floor, wall := sort.SearchFloat64s(levels, f(1, 1)), sort.SearchFloat64s(levels, f(c.reach, -c.reach))
		if len(levels) < 11 || floor != 0 || wall != len(levels) {
			t.Errorf("%+v: %d levels, the valley in band %d, the wall in band %d", c, len(levels), floor, wall)
		}
	}
}

func TestACostlyFunctionIsInterpolated(t *testing.T) {
	calls := 0
	f := func(x, y float64) float64 {
		calls++
		time.Sleep(10 * time.Microsecond)
		return x + 2*y
	}
	field := Sample(context.Background(), f, Window{0, 1, 0, 1}, 100, 100, 0)
	if got := field.Z[50*100+30]; !field.Coarse || calls > 30 || math.Abs(got-(0.305+2*0.505)) > 1e-12 {
		t.Errorf("coarse %v after %d calls, with %v inside", field.Coarse, calls, got)
	}
}

func TestFramed(t *testing.T) {
	if got := Nowhere.With(0, 0).With(8, 4).With(math.NaN(), 1).With(1e300, 1).Framed(1); got != (Window{-1, 9, -3, 7}) {
		t.Errorf("got %v", got)
	}
	for _, w := range []Window{Nowhere, Nowhere.With(1, 1), Nowhere.With(1e100, 0).With(1e100, 1e-9), Nowhere.With(0, 0).With(10, 5000)} {
		if got := w.Framed(2); !(got.Width() > 0 && got.Height() > 0) || !got.Holds(w) {
			t.Errorf("%v framed as %v", w, got)
		}
	}
}

func TestACoarseGridGivesABowlExactlyAndNeverDipsBelowAWall(t *testing.T) {
	w := Window{-1, 3, -2, 2}
	bowl := func(x, y float64) float64 { return 100*(x-y)*(x-y) + (x+y-1)*(x+y-1) }
	wall := func(x, _ float64) float64 { return math.Exp(8 * x) }
	bowls, walls := sample(t.Context(), bowl, w, 4, 4), sample(t.Context(), wall, w, 6, 4)
	for x := w.Left; x <= w.Right; x += 0.1 {
		if got, want := bowls.interpolate(x, x/2), bowl(x, x/2); math.Abs(got-want) > 1e-9 {
			t.Errorf("the bowl at %g is %g, want %g", x, got, want)
		}
		if got := walls.interpolate(x, 0); got <= 0 {
			t.Errorf("the wall at %g is %g", x, got)
		}
	}
}
