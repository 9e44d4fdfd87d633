package plot

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Ticks returns about count round values on the ruler.
func (r *Ruler) Ticks(count int) (values []float64) {
	count = max(count, 2)
	low, high := max(r.Value(0), -huge), min(r.Value(1), huge)
	if r.Closed {
		low, high = r.Min, r.Max
	}
	switch r.Scale {
	case Linear:
		step := cmp.Or(r.step, roundStep((high-low)/float64(count)))
		if r.Whole {
			step = max(step, 1)
		}
		return multiples(step, low, high)
	case LogCount:
		values = []float64{0}
		for v := 10.0; v <= high; v *= 10 {
			values = append(values, v)
		}
		return values
	}
	base, anchor := 10.0, r.anchorDecade()
	if r.Scale == Log2 {
		base = 2
	}
	first, last := math.Ceil(math.Log(max(low, 1/huge))/math.Log(base)-1e-9), math.Floor(math.Log(high)/math.Log(base)+1e-9)
	for _, power := range multiples(cmp.Or(r.step, max(1, math.Ceil((last-first+1)/float64(count)))), first-anchor, last-anchor) {
		values = append(values, math.Pow(base, power+anchor))
	}
	if len(values) < 2 && last <= first { // too short for two powers
		return multiples(roundStep((high-low)/float64(count)), low, high)
	}
	if fewDecades := r.Scale == Log10 && r.step == 0 && 3*math.Log10(high/low) <= float64(count); fewDecades {
		values = nil
		for v := roundStep(1.3 * low); v <= high; v = roundStep(2 * v) {
			values = append(values, v)
		}
	}
	return values
}

// multiples returns those of step from low to high.
func multiples(step, low, high float64) (values []float64) {
	const most = 100 // more than any axis has room for
	first := math.Ceil(low/step - 1e-9)
	for i := 0.0; i < most && (first+i)*step <= high+1e-9*step; i++ {
		values = append(values, (first+i)*step)
	}
	return values
}

// roundStep returns 1, 2 or 5 times a power of ten, close to step.
func roundStep(step float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(step)))
	for _, m := range []float64{1, 2, 5} {
		if step <= 1.3*m*unit {
			return m * unit
		}
	}
	return 10 * unit
}

// Labels writes the ticks in at most width cells each. Where that is too few to tell them
// apart, it writes their distances from an offset, which it returns too.
func (r *Ruler) Labels(ticks []float64, width int) (labels []string, offset string) {
	if len(ticks) == 0 {
		return nil, ""
	}
	step := r.Max - r.Min
	if len(ticks) > 1 {
		step = ticks[1] - ticks[0]
	}
	write := func(v float64) string {
		switch e := math.Round(math.Log10(v)); {
		case r.Scale == Log10 && math.Abs(e) > 2 && v == math.Pow(10, e):
			return "1e" + strconv.Itoa(int(e))
		case r.Scale != Linear:
			return Number(v, 4)
		case math.Abs(v) < step/2 && len(ticks) > 1:
			return "0"
		}
		return Number(v, max(1, min(int(math.Log10(math.Abs(v)/step+1))+2, 17)))
	}
	widest := 0
	for _, v := range ticks {
		labels = append(labels, write(v))
	}
	// An axis keeps to one notation: 1.2e-3 goes on from 8e-4.
	if r.Scale == Linear && slices.ContainsFunc(labels, func(label string) bool { return strings.HasSuffix(label, "e-4") }) {
		for i, label := range labels {
			if v, _ := strconv.ParseFloat(label, 64); math.Abs(v) >= 1e-3 && math.Abs(v) < 1e-2 {
				labels[i] = Number(1e3*v, 3) + "e-3"
			}
		}
	}
	for _, label := range labels {
		widest = max(widest, len(label))
	}
	if widest <= width || r.Scale != Linear || math.Abs(ticks[0]) < 10*step {
		return labels, ""
	}
	offset = labels[0]
	for i := range ticks {
		labels[i] = "+" + write(float64(i)*step)
	}
	return labels, offset
}

// Number writes v to at most that many significant digits, as briefly as reads well: 0.25, 1200, 1e-8.
func Number(v float64, digits int) string {
	if v == 0 {
		return "0"
	}
	mantissa, exponent, isFinite := strings.Cut(strconv.FormatFloat(v, 'e', digits-1, 64), "e")
	if !isFinite {
		return mantissa
	}
	e, _ := strconv.Atoi(exponent)
	if rounded, err := strconv.ParseFloat(mantissa+"e"+exponent, 64); err == nil && e >= -3 && e < max(5, digits) {
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	if digits > 1 {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return mantissa + "e" + strconv.Itoa(e)
}

// Distinct writes values to at least that many digits, and to as many as tell apart the neighbours that differ.
func Distinct(digits int, values ...float64) []string {
	labels := make([]string, len(values))
	for distinct := false; !distinct && digits <= 17; digits++ {
		distinct = true
		for i, v := range values {
			labels[i] = Number(v, digits)
			distinct = distinct && (i == 0 || labels[i] != labels[i-1] || v == values[i-1])
		}
	}
	return labels
}
