package figure

import (
	"math"
	"strconv"
	"strings"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

// ticksOn returns about count ticks, placed by their share of the axis. Gonum's tickers cannot be told how
// many there is room for, and its LogScale panics at zero.
func ticksOn(r plot.Ruler, count int) (ticks gonum.ConstantTicks) {
	const anyWidth = 30
	values := r.Ticks(count)
	labels, _ := r.Labels(values, anyWidth)
	for i, v := range values {
		if power := math.Round(math.Log10(v)); r.Scale == plot.Log10 && math.Abs(math.Log10(v)-power) < 1e-9 {
			labels[i] = "1e" + strconv.Itoa(int(power))
		}
		ticks = append(ticks, gonum.Tick{Value: clamp(r.Share(v), 0, 1), Label: typeset(labels[i])})
	}
	return ticks
}

// typeset turns a number such as -2e-6 into −2×10⁻⁶.
func typeset(number string) string {
	digits, exponent, scaled := strings.Cut(number, "e")
	digits = strings.Replace(digits, "-", "−", 1)
	if !scaled {
		return digits
	}
	return strings.TrimPrefix(digits+"×", "1×") + "10" + strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return []rune(raised)[r-'0']
	}, exponent)
}

func widestLabel(ticks gonum.ConstantTicks) (widest vg.Length) {
	for _, t := range ticks {
		widest = max(widest, small(draw.XLeft, draw.YBottom).Width(t.Label))
	}
	return widest
}

// ticksAcross returns as many ticks as have room for their labels side by side.
func ticksAcross(r plot.Ruler, length vg.Length) gonum.ConstantTicks {
	for count := max(2, int(length/48)); ; count-- {
		ticks := ticksOn(r, count)
		if count == 2 || (widestLabel(ticks)+12)*vg.Length(len(ticks)) <= length {
			return ticks
		}
	}
}
