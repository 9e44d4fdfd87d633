package plot

import (
	"cmp"
	"math"
)

// Window is a rectangle in the plane.
type Window struct{ Left, Right, Bottom, Top float64 }

// Nowhere is the window that holds nothing, for With to grow.
var Nowhere = Window{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}

// farthest keeps the differences of coordinates finite.
const farthest = 1e150

// FromEdges returns the window with that left, right, bottom and top.
func FromEdges(e [4]float64) Window { return Window{e[0], e[1], e[2], e[3]} }

// Edges is the inverse of FromEdges.
func (w Window) Edges() [4]float64 { return [4]float64{w.Left, w.Right, w.Bottom, w.Top} }

// Width is Right − Left.
func (w Window) Width() float64 { return w.Right - w.Left }

// Height is Top − Bottom.
func (w Window) Height() float64 { return w.Top - w.Bottom }

// Centre returns the middle of the window.
func (w Window) Centre() (x, y float64) { return w.Left + w.Width()/2, w.Bottom + w.Height()/2 }

// With returns the window grown to hold a point, unless that is not finite or is absurdly far.
func (w Window) With(x, y float64) Window {
	if !(math.Abs(x) < farthest && math.Abs(y) < farthest) {
		return w
	}
	return Window{min(w.Left, x), max(w.Right, x), min(w.Bottom, y), max(w.Top, y)}
}

// WithNearest returns the window grown to hold the point nearest to (x, y), if there are any.
func (w Window) WithNearest(points []XY, x, y float64) Window {
	nearest, least := XY{X: math.NaN()}, math.Inf(1)
	for _, p := range points {
		if distance := math.Hypot(p.X-x, p.Y-y); distance < least {
			nearest, least = p, distance
		}
	}
	return w.With(nearest.X, nearest.Y)
}

// Join returns the window around both.
func (w Window) Join(v Window) Window { return w.With(v.Left, v.Bottom).With(v.Right, v.Top) }

// Axes returns the window's sides as axes with those labels.
func (w Window) Axes(across, up string) (x, y Axis) {
	return Axis{Label: across, Min: w.Left, Max: w.Right}, Axis{Label: up, Min: w.Bottom, Max: w.Top}
}

// Scaled returns the window with its sides multiplied by a factor.
func (w Window) Scaled(factor float64) Window {
	x, y := w.Centre()
	return Around(x, y, factor*w.Width(), factor*w.Height())
}

// ToScale returns the window widened so that both axes have the same scale, in a picture whose width is aspect times its height.
func (w Window) ToScale(aspect float64) Window {
	x, y := w.Centre()
	wide := orSize(max(w.Width(), w.Height()*aspect), max(math.Abs(x), math.Abs(y)))
	return Around(x, y, wide, wide/aspect)
}

// Holds reports whether inner lies inside w.
func (w Window) Holds(inner Window) bool {
	return w.Left <= inner.Left && inner.Right <= w.Right && w.Bottom <= inner.Bottom && inner.Top <= w.Top
}

// Around returns a window with that centre and size, widened if floating point could not resolve it.
func Around(x, y, width, height float64) Window {
	x, y = max(-farthest, min(x, farthest)), max(-farthest, min(y, farthest))
	width = min(max(width, 1e-12*math.Abs(x), 1/farthest), 4*farthest)
	height = min(max(height, 1e-12*math.Abs(y), 1/farthest), 4*farthest)
	return Window{x - width/2, x + width/2, y - height/2, y + height/2}
}

// Framed returns the window with a margin, for a picture whose width is aspect times its
// height. Both axes get the same scale, so that angles are true, unless that would squeeze
// the contents into a strip. An aspect of 0 is for a curve: the scales stay apart, and
// more of it shows at the sides.
func (w Window) Framed(aspect float64) Window {
	const margin, strip = 1.25, 6
	if !(w.Left <= w.Right) {
		w = Window{}
	}
	x, y := w.Centre()
	width, height := margin*w.Width(), margin*w.Height()
	if aspect == 0 {
		return Around(x, y, orSize(1.4*width, x), orSize(height, y))
	}
	wide := orSize(max(width, height*aspect), max(math.Abs(x), math.Abs(y)))
	narrow := min(width, height*aspect)
	switch {
	case narrow*strip >= wide || narrow <= 1e-9*wide:
		return Around(x, y, wide, wide/aspect)
	case width == wide:
		return Around(x, y, wide, narrow*strip/aspect)
	}
	return Around(x, y, narrow*strip, wide/aspect)
}

// Apart returns the window with a margin, for axes in different units, where angles mean nothing.
func (w Window) Apart() Window {
	if !(w.Left <= w.Right) {
		w = Window{}
	}
	x, y := w.Centre()
	return Around(x, y, cmp.Or(1.4*w.Width(), math.Abs(x), 4), cmp.Or(1.4*w.Height(), math.Abs(y), 4))
}

// orSize returns span or, if it is 0, one that suits a lone point at v.
func orSize(span, v float64) float64 {
	if span > 0 {
		return span
	}
	return max(4, math.Abs(v))
}
