package explore

import (
	"math"
	"slices"
	"strings"

	"cglab/internal/plot/contour"
	"cglab/methods"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// term is one part of a direction −scale·g + β·d + θ·y.
type term struct {
	part        int // 0 for g, 1 for d and 2 for y
	coefficient float64
	label       string
}

var vectors = [...]string{"g", "d", "y"}

// terms returns a direction's parts. A coefficient is written as β or θ if that is what the rule calls it,
// and otherwise as its number, unless that is 0.
func terms(d methods.Direction, values []methods.Value) (list []term) {
	for part, coefficient := range []float64{-d.Scale, d.Beta, d.Theta} {
		symbol, vector := [...]string{"", "β", "θ"}[part], vectors[part]
		label := ui.Num(math.Abs(coefficient)) + "·" + vector
		if coefficient < 0 {
			label = "−" + label
		}
		switch {
		case slices.ContainsFunc(values, func(v methods.Value) bool { return v.Name == symbol && v.Value == coefficient }):
			label = symbol + vector
		case coefficient == -1:
			label = "−" + vector
		case coefficient == 0 && part > 0:
			continue
		}
		list = append(list, term{part, coefficient, label})
	}
	return list
}

// joined writes the label of term i of a sum, with the sign that joins it to those before.
func joined(i int, label string) string {
	size, negative := strings.CutPrefix(label, "−")
	switch {
	case i == 0:
		return label
	case negative:
		return " − " + size
	}
	return " + " + label
}

func partStyles(f *ui.Frame) [3]chart.Style { return [...]chart.Style{f.Strong, f.Good, f.Accent} }

// drawParts draws −scale·g, βd and θy head to tail from the iterate, with their sum, and returns wordings of their legend.
// Times α they reach the next iterate; a step too short or too long to see is rescaled.
func (in *inspected) drawParts(f *ui.Frame, plot *chart.Plot, window contour.Window) (legends [][]chart.Span) {
	if !in.Directed || in.Restart == methods.NonFinite {
		return nil
	}
	var reach, dx, dy float64 // how far the parts go, as a share of the window
	for _, part := range in.Parts {
		dx, dy = dx+part[0], dy+part[1]
		reach = max(reach, math.Abs(dx)/window.Width(), math.Abs(dy)/window.Height())
	}
	scale, note := in.Alpha, "times α"
	if shown := reach * scale; !(shown >= 0.15 && shown <= 0.85) || in.Restart != methods.NoRestart {
		scale, note = 0.3/reach, "rescaled"
	}
	arrow := func(x, y, dx, dy float64, style chart.Style, dotted bool) {
		if dx == 0 && dy == 0 || math.IsNaN(dx+dy) {
			return
		}
		pen := plot.Pen()
		pen.Dotted = dotted
		pen.To(x, y)
		pen.To(x+dx, y+dy)
		pen.Stroke(style)
		angle := math.Atan2(dy/window.Height()*float64(2*plot.H), dx/window.Width()*float64(plot.W))
		plot.Mark(x+dx, y+dy, []rune("→↗↑↖←↙↓↘")[int(math.Round(angle/(math.Pi/4))+8)%8], style.Bolder())
	}
	fromX, fromY := in.track.path.At(in.K)
	x, y := fromX, fromY
	for i, style := range partStyles(f) {
		arrow(x, y, scale*in.Parts[i][0], scale*in.Parts[i][1], style, false)
		x, y = x+scale*in.Parts[i][0], y+scale*in.Parts[i][1]
	}
	arrow(fromX, fromY, scale*dx, scale*dy, f.Series[in.track.style], true)
	var legend, brief []chart.Span
	for _, term := range terms(in.direction(), in.values) {
		legend = append(legend, partStyles(f)[term.part].Says(term.label+" "))
		brief = append(brief, partStyles(f)[term.part].Says(vectors[term.part]+" "))
	}
	end := ui.Line(f.Series[in.track.style].Says("sum "), f.Dim.Says(note))
	return [][]chart.Span{append(legend, end...), append(brief, end...)}
}
