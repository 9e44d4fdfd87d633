package plot

import (
	"cmp"
	"math"
)

// A Scale spaces the values along an axis.
type Scale uint8

// The scales. On a logarithmic one, zero drops to the low edge and a negative value leaves a gap.
const (
	Linear   Scale = iota
	Log10          // labelled at decades
	Log2           // labelled at powers of two
	LogCount       // log(1 + v), for counts from zero
)

// warp maps a value to the line on which the scale is even.
func (s Scale) warp(v float64) float64 {
	switch s {
	case Log10, Log2:
		return math.Log(v)
	case LogCount:
		return math.Log(1 + v)
	}
	return v
}

func (s Scale) unwarp(v float64) float64 {
	switch s {
	case Log10, Log2:
		return math.Exp(v)
	case LogCount:
		return math.Expm1(v)
	}
	return v
}

func (s Scale) isLog() bool { return s == Log10 || s == Log2 }

// An Axis is a range of values along one side of a chart.
type Axis struct {
	Label    string
	Scale    Scale
	Min, Max float64
	Whole    bool    // only whole numbers are labelled
	Closed   bool    // no value can lie beyond the ends, so no label does
	Anchor   float64 // on a Log10 scale, a power of ten that must be among the labels; 0 stands for 1
}

// huge bounds coordinates, so that their sums and differences stay finite.
const huge = 1e300

// A Ruler is an axis whose range is settled. It may reach beyond the axis's own ends.
type Ruler struct {
	Axis
	low, high float64 // warped
	step      float64 // between labels, in decades on a Log10 scale; 0 leaves it to Ticks
}

// Ruler returns the axis with a finite range that is not empty.
func (a Axis) Ruler() Ruler {
	if !(a.Min <= a.Max) {
		a.Min, a.Max = 0, 1
	}
	a.Min, a.Max = max(-huge, min(a.Min, huge)), max(-huge, min(a.Max, huge))
	switch least := max(4e-15*math.Abs(a.Min), 1/huge); {
	case a.Scale.isLog():
		a.Min = max(a.Min, 1/huge)
		if a.Max < 2*a.Min {
			a.Min, a.Max = a.Min/2, 2*max(a.Min, a.Max)
		}
	case a.Scale == LogCount:
		a.Min, a.Max = 0, max(a.Max, 1)
	case a.Max == a.Min:
		a.Max += max(1, math.Abs(a.Min)/10)
	case a.Max-a.Min < least:
		a.Max = a.Min + least
	}
	return Ruler{Axis: a, low: a.Scale.warp(a.Min), high: a.Scale.warp(a.Max)}
}

// Share is how far along the ruler v lies, 0 and 1 being its ends. It is finite, or NaN where v has no place.
func (r *Ruler) Share(v float64) float64 {
	if v == 0 && r.Scale.isLog() {
		return 0
	}
	share := (r.Scale.warp(v) - r.low) / (r.high - r.low)
	if math.Abs(share) > huge {
		return math.Copysign(huge, share)
	}
	return share
}

// Value is the inverse of Share.
func (r *Ruler) Value(share float64) float64 { return r.Scale.unwarp(r.low + share*(r.high-r.low)) }

// Padded returns the ruler with a share of its length more at each end.
func (r Ruler) Padded(share float64) Ruler {
	spare := share * (r.high - r.low)
	r.low, r.high = r.low-spare, r.high+spare
	return r
}

// OnRows widens a Linear or Log10 ruler a little, so that on that many rows of text its labels
// come evenly spaced and each stands level with its value.
func (r Ruler) OnRows(rows int) Ruler {
	low, high, unit, origin := r.low, r.high, 1.0, 0.0
	steps := []float64{1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100}
	if r.Scale == Log10 {
		unit, origin = math.Ln10, r.anchorDecade()
		low, high = low/unit-origin, high/unit-origin
	} else {
		decade := math.Pow(10, math.Floor(math.Log10((high-low)/float64(rows))))
		steps = []float64{decade, 2 * decade, 5 * decade, 10 * decade, 20 * decade, 50 * decade, 100 * decade}
	}
	if r.Scale > Log10 || rows < 3 || high-low < 1e-9*math.Abs(low) {
		return r
	}
	// A label's value falls on the middle of a dot, three eighths of the way up its row.
	const lift = 0.375
	finest, farthest := math.Inf(1), max(2, min(rows/3, 5))
	if r.Closed { // its two ends and its middle are labels enough
		farthest = max(2, rows/2)
	}
	for _, step := range steps {
		for apart := min(2, rows/3); apart <= farthest; apart++ {
			perRow := step / float64(apart)
			first := math.Floor(low/perRow + lift)
			spare := float64(rows) - (math.Floor(high/perRow+lift) - first + 1)
			if spare >= 0 && perRow < finest {
				bottom := first - math.Floor(spare/2) - lift
				r.low, r.high = unit*(origin+bottom*perRow), unit*(origin+(bottom+float64(rows))*perRow)
				r.step, finest = step, perRow
			}
		}
	}
	return r
}

func (a Axis) anchorDecade() float64 { return math.Round(math.Log10(cmp.Or(a.Anchor, 1))) }
