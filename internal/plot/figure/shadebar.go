package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
)

// A shadeBar is the key beside a frame: a stack of shades, with the levels between them. It has none if its title is empty.
type shadeBar struct {
	title  string
	ramp   []color.NRGBA
	levels []float64
}

const barGap, barWidth, barLabelGap = 8, 8, 3

// labels returns a label for every few levels, and "" for the others.
func (b shadeBar) labels() []string {
	every := len(b.levels)/7 + 1
	var picked []float64
	for i := 0; i < len(b.levels); i += every {
		picked = append(picked, b.levels[i])
	}
	labels := make([]string, len(b.levels))
	for i, label := range plot.Distinct(2, picked...) {
		labels[i*every] = typeset(label)
	}
	return labels
}

// room is the width that the bar takes on the right of the frame.
func (b shadeBar) room() (room vg.Length) {
	if b.title == "" {
		return 0
	}
	for _, label := range append(b.labels(), b.title) {
		room = max(room, small(draw.XLeft, draw.YBottom).Width(label))
	}
	return barGap + barWidth + barLabelGap + room
}

func (b shadeBar) draw(frame draw.Canvas) {
	if b.title == "" || len(b.levels) == 0 {
		return
	}
	left, bands := frame.Max.X+barGap, len(b.levels)+1
	bar := draw.Canvas{Canvas: frame.Canvas, Rectangle: rect(left, frame.Min.Y, left+barWidth, frame.Max.Y-labelSize-4)}
	for i := range bands { // each covers the rest of the bar, so that no seams show
		rest := draw.Crop(bar, 0, 0, bar.Size().Y*vg.Length(i)/vg.Length(bands), 0)
		bar.FillPolygon(shade(b.ramp, float64(i)/float64(bands-1)), ring(rest.Rectangle))
	}
	stroke(bar, axisPen, ring(bar.Rectangle))
	for i, label := range b.labels() {
		at := vg.Point{X: bar.Max.X, Y: bar.Y(float64(i+1) / float64(bands))}
		bar.StrokeLine2(isolinePen, bar.Min.X, at.Y, at.X, at.Y)
		if label != "" {
			bar.StrokeLine2(axisPen, bar.Min.X, at.Y, at.X+2, at.Y)
			writeLevel(bar, small(draw.XLeft, draw.YBottom), at.Add(vg.Point{X: barLabelGap}), label)
		}
	}
	bar.FillText(small(draw.XLeft, draw.YBottom), vg.Point{X: bar.Min.X, Y: bar.Max.Y + 5}, b.title)
}
