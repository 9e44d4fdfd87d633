package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

func drawArrows(p plane, arrows []plot.Arrow) {
	const head = 8
	var labels []vg.Point
	for _, a := range arrows {
		line, colour := pen(colourOf(a.Style), 1.8), colourOf(a.Style)
		if a.Dashed {
			line = pen(colour, 0.9, 3, 2.5)
		}
		stroke(p.Canvas, line, p.clip(a.From, a.To)...)
		from, tip := p.place(a.From), p.place(a.To)
		length := distance(from, tip)
		if a.Label == "" || !(length > 0.5) || !p.Contains(tip) {
			continue
		}
		along := tip.Sub(from).Scale(1 / length)
		across, base := vg.Point{X: -along.Y, Y: along.X}.Scale(0.4*head), tip.Sub(along.Scale(head-2))
		fill(p.Canvas, colour, []vg.Point{tip.Add(along.Scale(2)), base.Add(across), base.Sub(across)})

		style := bold(textStyle(labelSize, draw.XCenter, draw.YBottom))
		style.Color = colour
		half := style.Width(a.Label) / 2
		at := tip.Add(vg.Point{X: vg.Length(math.Copysign(float64(half+7), float64(along.X))), Y: along.Y * 6})
		at = vg.Point{X: clamp(at.X, p.Min.X+half+2, p.Max.X-half-2), Y: clamp(at.Y, p.Min.Y+labelSize, p.Max.Y-labelSize)}
		for slices.ContainsFunc(labels, func(q vg.Point) bool {
			return math.Abs(float64(q.Y-at.Y)) < 1.3*labelSize && distance(q, at) < 2*half+labelSize
		}) {
			at.Y += vg.Length(math.Copysign(labelSize/2, float64(p.Center().Y-tip.Y)))
		}
		labels = append(labels, at)
		writeLevel(p.Canvas, style, at, a.Label)
	}
}
