// Package plottest makes charts for the tests of whatever draws them.
package plottest

import (
	"math"

	"pgregory.net/rapid"

	"cglab/internal/plot"
)

// Awkward generates charts that have every part, with values that are huge, tiny, equal or not finite.
func Awkward() *rapid.Generator[plot.Chart] {
	value := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{
		0, 1, -1, 1 + 1e-15, 1 + 1e-12, 1e17, 5e-324, 1e-300, 1e300, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN(),
	}))
	return rapid.Custom(func(t *rapid.T) plot.Chart {
		v := func() float64 { return value.Draw(t, "value") }
		xy := func() plot.XY { return plot.XY{X: v(), Y: v()} }
		upTo := func(most int) int { return rapid.IntRange(0, most).Draw(t, "choice") }
		axis := func() plot.Axis {
			return []plot.Axis{{Scale: plot.Scale(upTo(3))}, {Scale: plot.Scale(upTo(3)), Min: v(), Max: v(), Whole: upTo(1) == 1}}[upTo(1)]
		}
		field := &plot.Field{Window: plot.Around(0, 0, 4, 4), Cols: 2, Rows: 2, Z: []float64{v(), v(), v(), v()}, Key: "f", Ramp: plot.Ramp(upTo(2))}
		field.Cut([]float64{-1, 0, 1})
		return plot.Chart{
			Title: rapid.String().Draw(t, "title"), X: axis(), Y: axis(), Field: field, Map: upTo(1) == 1,
			Bands:  []plot.Band{{Name: "band", Boxes: []plot.Window{{Left: v(), Right: v(), Bottom: v(), Top: v()}}}},
			Levels: []plot.Level{{Name: "level", At: v()}},
			Series: []plot.Series{{Name: "series", Style: plot.Style(upTo(70)) + plot.Accent, Shape: plot.Shape(upTo(int(plot.Bars))), Points: plot.Through(xy(), xy(), xy(), xy())}},
			Arrows: []plot.Arrow{{Label: "arrow", From: xy(), To: xy()}},
			Marks:  []plot.Marks{{Name: "marks", Kind: plot.MarkKind(upTo(int(plot.Taken))), Points: []plot.XY{xy()}, Labels: []string{"1"}}},
		}
	})
}
