package figure

import (
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const levelBarGap, levelBarWidth, levelLabelGap = 8, 8, 3

// levelLabels returns a label for every few levels, and "" for the others. They have the fewest digits that tell them apart.
func (f *Field) levelLabels() []string {
	const every, mostDigits = 3, 15
	labels := make([]string, len(f.Levels))
	for digits, distinct := 2, false; !distinct && digits <= mostDigits; digits++ {
		distinct = true
		for i := 0; i < len(labels); i += every {
			labels[i] = roundedLabel(f.Levels[i], digits)
			distinct = distinct && (i == 0 || labels[i] != labels[i-every])
		}
	}
	return labels
}

func roundedLabel(v float64, digits int) string {
	written := strconv.FormatFloat(v, 'e', digits-1, 64)
	label, exponent, _ := strings.Cut(written, "e")
	power, _ := strconv.Atoi(exponent)
	if power < -3 || power >= max(5, digits) {
		label += "×10" + superscript(power)
	} else if rounded, err := strconv.ParseFloat(written, 64); err == nil {
		label = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return strings.Replace(label, "-", "−", 1)
}

// keyRoom is the width that the key takes on the right of the frame.
func (f *Field) keyRoom() (room vg.Length) {
	if f == nil || f.Key == "" {
		return 0
	}
	for _, label := range f.levelLabels() {
		room = max(room, small(draw.XLeft, draw.YBottom).Width(label))
	}
	return levelBarGap + levelBarWidth + levelLabelGap + room
}

// drawKey stacks the bands' shades beside the frame, with the levels between them.
func (f *Field) drawKey(frame draw.Canvas) {
	if f.Key == "" || len(f.Levels) == 0 {
		return
	}
	left, bands := frame.Max.X+levelBarGap, len(f.Levels)+1
	bar := draw.Canvas{Canvas: frame.Canvas, Rectangle: rect(left, frame.Min.Y, left+levelBarWidth, frame.Max.Y-labelSize-4)}
	for i := range bands { // each covers the rest of the bar, so that no seams show
		rest := draw.Crop(bar, 0, 0, bar.Size().Y*vg.Length(i)/vg.Length(bands), 0)
		bar.FillPolygon(shade(terrain, float64(i)/float64(bands-1)), ring(rest.Rectangle))
	}
	stroke(bar, axisPen, ring(bar.Rectangle))
	for i, label := range f.levelLabels() {
		at := vg.Point{X: bar.Max.X, Y: bar.Y(float64(i+1) / float64(bands))}
		bar.StrokeLine2(isolinePen, bar.Min.X, at.Y, at.X, at.Y)
		if label != "" {
			bar.StrokeLine2(axisPen, bar.Min.X, at.Y, at.X+2, at.Y)
			writeLevel(bar, small(draw.XLeft, draw.YBottom), at.Add(vg.Point{X: levelLabelGap}), label)
		}
	}
	bar.FillText(textStyle(labelSize, draw.XCenter, draw.YBottom), vg.Point{X: bar.Center().X, Y: bar.Max.Y + 5}, f.Key)
}
