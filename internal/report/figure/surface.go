package figure

import (
	"image/color"
	"io"
	"math"
)

// A surface is a white page in one format. Lengths are in points, from the top left corner.
type surface interface {
	stroke(p pen, lines ...[]XY)
	// fill paints the inside of the rings; a ring that runs the other way within another is a hole.
	fill(c color.NRGBA, rings ...[]XY)
	// write sets text with its baseline through at.
	write(t text, at XY)
	writeTo(w io.Writer) error
}

type pen struct {
	color  color.NRGBA
	width  float64
	dashes []float64
}

// XY is a point.
type XY struct{ X, Y float64 }

func (p XY) distance(q XY) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

// toward is the point a share t of the way from p to q.
func (p XY) toward(q XY, t float64) XY { return XY{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)} }

type box struct{ left, top, right, bottom float64 }

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }
func (b box) centre() XY      { return XY{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (b box) inset(d float64) box { return box{b.left + d, b.top + d, b.right - d, b.bottom - d} }

func (b box) ring() []XY {
	return []XY{{b.left, b.top}, {b.right, b.top}, {b.right, b.bottom}, {b.left, b.bottom}, {b.left, b.top}}
}

func (b box) contains(p XY) bool {
	return p.X >= b.left && p.X <= b.right && p.Y >= b.top && p.Y <= b.bottom
}

func (b box) nearest(p XY) XY { return XY{clamp(p.X, b.left, b.right), clamp(p.Y, b.top, b.bottom)} }

func (b box) including(p XY) box {
	return box{min(b.left, p.X), min(b.top, p.Y), max(b.right, p.X), max(b.bottom, p.Y)}
}

func boxAt(p XY) box { return box{p.X, p.Y, p.X, p.Y} }

func clamp(v, low, high float64) float64 { return max(low, min(v, high)) }

func isFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
