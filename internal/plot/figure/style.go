package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

func translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}

func pen(c color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width, Dashes: dashes}
}

// shade is the colour a share t of the way along evenly spaced stops.
func shade(stops []color.NRGBA, t float64) color.NRGBA {
	t = clamp(t, 0, 1) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + (t-float64(i))*(float64(b)-float64(a)))) }
	a, b := stops[i], stops[i+1]
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 255}
}

var (
	paper = rgb(0xffffff)
	ink   = rgb(0x22262b)
	muted = rgb(0x5c636b)
	alarm = rgb(0xc8102e)

	axisPen = pen(muted, 0.7)
	gridPen = pen(rgb(0xe6e8eb), 0.5)

	// Okabe and Ito's colours, with the yellow darkened to show on white.
	palette = [...]color.NRGBA{
		rgb(0xe69f00), rgb(0x56b4e9), rgb(0xcc79a7), rgb(0x009e73), rgb(0x0072b2), rgb(0xd55e00), rgb(0xa89c0a), rgb(0x000000),
	}
	dashes = [len(palette)][]vg.Length{
		nil, {6, 2.2}, {1.6, 1.6}, {7, 1.8, 1.6, 1.8}, {11, 2.5}, {3.4, 1.8}, {6, 1.6, 1.4, 1.6, 1.4, 1.6}, {1.6, 3.4},
	}
	shapes = [len(palette)]shape{circle, square, triangle, diamond, downTriangle, plus, rightTriangle, cross}
)

// seriesStyle pairs the colours with other dashes and shapes on each round through the palette.
func seriesStyle(style int) (draw.LineStyle, marker) {
	const n = uint(len(palette))
	i, round := uint(style)%n, uint(style)/n
	return pen(palette[i], 1.5, dashes[(i+round)%n]...), marker{shapes[(i+3*round)%n], 2.7, palette[i], pen(paper, 1)}
}

// A shape is a star polygon: its corners lie at the given radii in turn, the first at an angle from the top.
// Gonum has only three filled glyphs, too few to tell eight series apart.
type shape struct {
	corners int
	angle   float64 // degrees, clockwise
	radii   []float64
}

var (
	circle        = shape{20, 0, []float64{1}}
	square        = shape{4, 45, []float64{1.25}}
	diamond       = shape{4, 0, []float64{1.3}}
	triangle      = shape{3, 0, []float64{1.4}}
	downTriangle  = shape{3, 180, []float64{1.4}}
	rightTriangle = shape{3, 90, []float64{1.4}}
	star          = shape{10, 0, []float64{1.4, 0.6}}
	plus          = shape{12, 15, []float64{1.35, 0.52, 1.35}}
	cross         = shape{12, 60, []float64{1.35, 0.52, 1.35}}
)

type marker struct {
	shape   shape
	size    float64
	color   color.NRGBA
	outline draw.LineStyle
}

func (m marker) draw(c draw.Canvas, points ...vg.Point) {
	var rings [][]vg.Point
	for _, p := range points {
		corners := make([]vg.Point, m.shape.corners)
		for i := range corners {
			sin, cos := math.Sincos(m.shape.angle*math.Pi/180 + 2*math.Pi*float64(i)/float64(len(corners)))
			r := m.size * m.shape.radii[i%len(m.shape.radii)]
			corners[i] = p.Add(vg.Point{X: vg.Length(r * sin), Y: vg.Length(r * cos)})
		}
		rings = append(rings, append(corners, corners[0]))
	}
	// The outline goes underneath, so that crowded markers merge rather than rub each other out.
	stroke(c, m.outline, rings...)
	fill(c, m.color, rings...)
}
