package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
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
	good  = rgb(0x0b7a45)

	axisPen = pen(muted, 0.7)
	gridPen = pen(rgb(0xe6e8eb), 0.5)

	// Okabe and Ito's colours in the screen's order, with the yellow darkened to show on white.
	palette = [...]color.NRGBA{
		rgb(0xe69f00), rgb(0x56b4e9), rgb(0xcc79a7), rgb(0x009e73), rgb(0xa89c0a), rgb(0xd55e00), rgb(0x0072b2), rgb(0x000000),
	}
	tones  = map[plot.Style]color.NRGBA{plot.Ink: ink, plot.Muted: muted, plot.Good: good, plot.Accent: rgb(0x5b3cc4)}
	dashes = [len(palette)][]vg.Length{
		nil, {6, 2.2}, {1.6, 1.6}, {7, 1.8, 1.6, 1.8}, {11, 2.5}, {3.4, 1.8}, {6, 1.6, 1.4, 1.6, 1.4, 1.6}, {1.6, 3.4},
	}
	shapes = [len(palette)]shape{circle, square, triangle, downTriangle, star, plus, club, heart} // as on the screen
)

func colourOf(style plot.Style) color.NRGBA {
	if style < 0 {
		return tones[style]
	}
	return palette[int(style)%len(palette)]
}

// seriesStyle pairs the colours with other dashes and shapes on each round through the palette.
func seriesStyle(style plot.Style) (draw.LineStyle, marker) {
	const n = len(palette)
	i, round := max(0, int(style))%n, max(0, int(style))/n%n
	return pen(colourOf(style), 1.5, dashes[(i+round)%n]...), marker{shapes[(i+3*round)%n], 2.7, colourOf(style), pen(paper, 1)}
}

// A shape is some rings around the origin. Gonum has only three filled glyphs, too few to tell eight series apart.
type shape [][]vg.Point

// starred returns a star polygon: its corners lie at the radii in turn, clockwise from an angle in degrees from the top.
func starred(corners int, angle float64, radii ...float64) (ring []vg.Point) {
	for i := range corners + 1 {
		sin, cos := math.Sincos(angle*math.Pi/180 + 2*math.Pi*float64(i%corners)/float64(corners))
		r := radii[i%corners%len(radii)]
		ring = append(ring, vg.Point{X: vg.Length(r * sin), Y: vg.Length(r * cos)})
	}
	return ring
}

// backward makes a ring a hole.
func backward(ring []vg.Point) []vg.Point {
	slices.Reverse(ring)
	return ring
}

var (
	circle       = shape{starred(20, 0, 1)}
	square       = shape{starred(4, 45, 1.25)}
	diamond      = shape{starred(4, 0, 1.3)}
	triangle     = shape{starred(3, 0, 1.4)}
	downTriangle = shape{starred(3, 180, 1.4)}
	star         = shape{starred(10, 0, 1.4, 0.6)}
	plus         = shape{starred(12, 15, 1.35, 0.52, 1.35)}
	cross        = shape{starred(12, 60, 1.35, 0.52, 1.35)}
	club         = shape{starred(24, 0, 1.4, 1.3, 1, 0.5, 0.9, 1.2, 1.35, 1.3, 1.1, 0.4, 0.5, 1.4, 1.35, 1.4, 0.5, 0.4, 1.1, 1.3, 1.35, 1.2, 0.9, 0.5, 1, 1.3)}
	heart        = shape{starred(16, 0, 0.6, 1.25, 1.45, 1.35, 1.15, 0.95, 0.9, 1, 1.35, 1, 0.9, 0.95, 1.15, 1.35, 1.45, 1.25)}
	bullsEye     = shape{starred(20, 0, 1), backward(starred(20, 0, 0.78)), starred(20, 0, 0.52)}
	turningArrow = shape{slices.Concat(
		starred(20, 70, 1.15)[:16], []vg.Point{{X: -0.4, Y: 1.55}, {X: 0.55, Y: 0.95}, {X: -0.25, Y: 0.3}}, backward(starred(20, 70, 0.75)[:16]))}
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
		for _, ring := range m.shape {
			corners := make([]vg.Point, len(ring))
			for i, corner := range ring {
				corners[i] = p.Add(corner.Scale(vg.Length(m.size)))
			}
			rings = append(rings, corners)
		}
	}
	// The outline goes underneath, so that crowded markers merge rather than rub each other out.
	stroke(c, m.outline, rings...)
	fill(c, m.color, rings...)
}
