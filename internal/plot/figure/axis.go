package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
)

// A Scale spaces the values along an axis.
type Scale int

// The scales. On a logarithmic one, zero drops to the low edge and a negative value leaves a gap.
const (
	Linear Scale = iota
	Log10
	Log2
)

// An Axis describes one direction of a Chart.
type Axis struct {
	Label    string
	Scale    Scale
	Min, Max float64 // both 0 to fit the data; an end that makes no sense, such as Max ≤ Min, is fitted too
	Whole    bool    // ticks only at whole numbers
}

// huge bounds coordinates, so that their sums and differences stay finite.
const huge = 1e300

// warp maps a value to the line on which the scale is even.
func (s Scale) warp(v float64) float64 {
	switch s {
	case Log10:
		return math.Log10(v)
	case Log2:
		return math.Log2(v)
	}
	return v
}

// A ruler is an axis whose range is settled, in warped units. Gonum gets those units too: its LogScale
// panics at zero, and makes room for an axis's label as if it stood near the high end.
type ruler struct {
	Axis
	low, high float64
}

// share is how far along the ruler v lies, 0 and 1 being its ends. It is NaN where v has no place.
func (r ruler) share(v float64) float64 {
	if v == 0 && r.Scale != Linear {
		return 0
	}
	return clamp(plot.LinearScale{}.Normalize(r.low, r.high, r.Scale.warp(v)), -huge, huge)
}

func (r ruler) apply(axis *plot.Axis, ticks plot.ConstantTicks) {
	axis.Min, axis.Max, axis.Tick.Marker = r.low, r.high, ticks
}

// settle fixes the axis's range from its own ends, or else from the data, whose slice it reuses. The pinned
// values are never taken for outliers.
func (a Axis) settle(data []float64, pinned ...float64) ruler {
	warped := func(values []float64) []float64 {
		for i, v := range values {
			values[i] = a.Scale.warp(v)
		}
		return slices.DeleteFunc(values, func(v float64) bool { return !(math.Abs(v) <= huge) })
	}
	low, high := a.Scale.warp(a.Min), a.Scale.warp(a.Max)
	given := a.Min != 0 || a.Max != 0
	lowGiven := given && math.Abs(low) <= huge
	highGiven := given && math.Abs(high) <= huge && (!lowGiven || isSpan(low, high))
	if lowGiven && highGiven {
		return ruler{a, low, high}
	}
	r := a.around(append(a.Scale.inliers(warped(data)), warped(pinned)...))
	room := r.high - r.low
	if lowGiven {
		r.low = low
		if !isSpan(r.low, r.high) {
			r.high = low + max(room, math.Abs(low)/10)
		}
	}
	if highGiven {
		r.high = high
		if !isSpan(r.low, r.high) {
			r.low = high - max(room, math.Abs(high)/10)
		}
	}
	return r
}

// isSpan reports whether there are enough floats between low and high to put ticks on.
func isSpan(low, high float64) bool {
	return high-low > max(1e-13*max(math.Abs(low), math.Abs(high)), 1/huge)
}

// inliers returns the least and greatest values, but for a few so far out that they would flatten the rest.
func (s Scale) inliers(values []float64) []float64 {
	if len(values) < 3 {
		return values
	}
	slices.Sort(values)
	tail := max(1, len(values)/10)
	low, high := values[tail], values[len(values)-1-tail]
	reach := 3*(high-low) + s.warp(1e30)
	if s == Linear {
		reach = 1e4 * max(math.Abs(low), math.Abs(high), 1)
	}
	values = slices.DeleteFunc(values, func(v float64) bool { return v < low-reach || v > high+reach })
	return []float64{values[0], values[len(values)-1]}
}

// around makes a ruler that holds the warped values with a little room to spare.
func (a Axis) around(values []float64) ruler {
	if len(values) == 0 {
		return ruler{a, 0, 1}
	}
	low, high := slices.Min(values), slices.Max(values)
	spare := 0.05
	switch {
	case a.Scale != Linear && high-low < 2: // reach out to powers, which carry the labels
		low, high = math.Floor(low), math.Ceil(high)
		if low == high {
			low, high = low-1, high+1
		}
	case a.Whole && a.Scale == Linear:
		low, spare = math.Floor(low), 0.025
		high = max(math.Ceil(high), low+1, low+1e-9*math.Abs(low))
	case high-low <= max(1e-9*math.Abs(high), 1/huge): // constant but for rounding
		half := math.Abs(high) / 10
		if half < 1/huge {
			half = 1
		}
		low, high = low-half, high+half
	}
	spare *= high - low
	return ruler{a, low - spare, high + spare}
}
