package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A tile is a plot in the house style, with the area that it and its axes fill.
type tile struct {
	*plot.Plot
	area draw.Canvas
}

// A painter is a plot.Plotter that needs only the frame of the data.
type painter func(frame draw.Canvas)

func (paint painter) Plot(frame draw.Canvas, _ *plot.Plot) { paint(frame) }

// newTile returns a tile whose axes have no ticks yet.
func newTile(area draw.Canvas, xLabel, yLabel string) tile {
	t := tile{plot.New(), area}
	t.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&t.X, &t.Y} {
		axis.Min, axis.Max, axis.Padding = 0, 1, 0
		axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length = axisPen, axisPen, 3.5
		axis.Tick.Marker, axis.Label.Padding = plot.ConstantTicks{}, 6
	}
	t.X.Tick.Label, t.Y.Tick.Label = small(draw.XCenter, draw.YTop), small(draw.XRight, draw.YCenter)
	t.X.Tick.Label.YAlign -= 0.2 // keeps exponents clear of the ticks
	const axisRoom = 60
	style := textStyle(labelSize, draw.XCenter, draw.YBottom)
	t.X.Label.TextStyle, t.X.Label.Text = fit(style, xLabel, area.Size().X-2*axisRoom)
	t.Y.Label.TextStyle, t.Y.Label.Text = fit(style, yLabel, area.Size().Y-axisRoom)
	return t
}

func (t tile) frame() draw.Canvas { return t.DataCanvas(t.area) }

// titled sets a title flush with the frame; gonum's own would be centred over frame and axis together.
func (t tile) titled(title string, right vg.Length) tile {
	baseline := t.area.Max.Y - titleSize
	t.area.Max.Y = baseline - 7
	t.Add(painter(func(frame draw.Canvas) {
		style, title := fit(bold(textStyle(titleSize, draw.XLeft, draw.YBottom)), title, right-frame.Min.X)
		frame.FillText(style, vg.Point{X: frame.Min.X, Y: baseline}, title)
	}))
	return t
}
