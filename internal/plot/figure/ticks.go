package figure

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// ticks returns at most about n labelled ticks at round values. Gonum's tickers cannot be told how many
// there is room for, and label every decade however many there are.
func (r ruler) ticks(n int) plot.ConstantTicks {
	if r.Scale == Linear {
		return r.evenTicks(r.low, r.high, n)
	}
	base := 10.0
	if r.Scale == Log2 {
		base = 2
	}
	first, last := math.Ceil(r.low-1e-9), math.Floor(r.high+1e-9)
	if last <= first {
		return r.evenTicks(math.Pow(base, r.low), math.Pow(base, r.high), n)
	}
	stride := max(1, roundStep((last-first)/float64(n)))
	var ticks plot.ConstantTicks
	add := func(at float64, label string) {
		if share := (at - r.low) / (r.high - r.low); share > -1e-9 && share < 1+1e-9 {
			ticks = append(ticks, r.tick(at, label))
		}
	}
	for power := first - 1; power <= last; power++ {
		switch {
		case math.Mod(power, stride) == 0:
			add(power, r.powerLabel(int(power)))
		case stride <= 5:
			add(power, "")
		}
		for digit := 2.0; digit < base && stride == 1 && last-first < 7; digit++ {
			add(power+math.Log10(digit), "")
		}
	}
	return ticks
}

// tick holds a warped value to the range, since gonum drops a tick that rounding has put outside it.
func (r ruler) tick(at float64, label string) plot.Tick {
	return plot.Tick{Value: clamp(at, r.low, r.high), Label: label}
}

func (r ruler) powerLabel(power int) string {
	switch {
	case r.Scale == Log2 && r.low > -3 && r.high < 14:
		return strconv.FormatFloat(math.Ldexp(1, power), 'f', -1, 64)
	case r.Scale == Log2:
		return "2" + superscript(power)
	}
	return "10" + superscript(power)
}

func (r ruler) evenTicks(low, high float64, n int) plot.ConstantTicks {
	if !isSpan(low, high) {
		return nil
	}
	step := roundStep((high - low) / float64(n))
	if r.Whole {
		step = max(step, 1)
	}
	var ticks plot.ConstantTicks
	largest := max(math.Abs(low), math.Abs(high))
	for i := math.Ceil(low/step - 1e-9); i <= high/step+1e-9; i++ {
		ticks = append(ticks, r.tick(r.Scale.warp(i*step), numberLabel(i*step, step, largest)))
	}
	return ticks
}

// roundStep is the least of 1, 2 or 5 times a power of ten that is not below v.
func roundStep(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	for _, m := range []float64{1, 2, 5} {
		if m*unit >= v*(1-1e-9) {
			return m * unit
		}
	}
	return 10 * unit
}

// numberLabel prints v with just the digits that tell it from its neighbours a step away.
func numberLabel(v, step, largest float64) string {
	magnitude := func(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)) + 1e-9)) }
	if v == 0 {
		return "0"
	}
	label := strconv.FormatFloat(v, 'f', max(0, -magnitude(step)), 64)
	if largest >= 2e6 || largest < 1e-3 {
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', max(0, magnitude(v)-magnitude(step)), 64), "e")
		power, _ := strconv.Atoi(exponent)
		if strings.Contains(digits, ".") {
			digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
		}
		label = digits + "×10" + superscript(power)
	}
	return strings.Replace(label, "-", "−", 1)
}

func superscript(n int) string {
	return strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return []rune(raised)[r-'0']
	}, strconv.Itoa(n))
}

func widestLabel(ticks plot.ConstantTicks) (widest vg.Length) {
	for _, t := range ticks {
		widest = max(widest, small(draw.XLeft, draw.YBottom).Width(t.Label))
	}
	return widest
}

// ticksAcross returns as many ticks as have room for their labels side by side.
func (r ruler) ticksAcross(length vg.Length) plot.ConstantTicks {
	for n := max(2, int(length/42)); ; n-- {
		ticks := r.ticks(n)
		if n == 2 || (widestLabel(ticks)+12)*vg.Length(n) <= length {
			return ticks
		}
	}
}

func (r ruler) ticksUp(length vg.Length) plot.ConstantTicks { return r.ticks(max(2, int(length/26))) }
