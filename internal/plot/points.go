package plot

import "math"

// XY is a point.
type XY struct{ X, Y float64 }

// IsGap reports whether the point has no place.
func (p XY) IsGap() bool { return math.IsNaN(p.X) || math.IsNaN(p.Y) }

// Toward returns the point a share t of the way to q.
func (p XY) Toward(q XY, t float64) XY { return XY{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)} }

// Bounds is the box around some finite points. It is empty while Left > Right.
type Bounds struct {
	Window
	LeastPositive float64 // of the Y
	Gaps          bool    // some points were not finite
}

// NoBounds holds no point.
var NoBounds = Bounds{Nowhere, math.Inf(1), false}

// Join returns the bounds of both.
func (b Bounds) Join(c Bounds) Bounds {
	return Bounds{
		Window{min(b.Left, c.Left), max(b.Right, c.Right), min(b.Bottom, c.Bottom), max(b.Top, c.Top)},
		min(b.LeastPositive, c.LeastPositive), b.Gaps || c.Gaps,
	}
}

func boundsOf(points []XY) Bounds {
	b := NoBounds
	for _, p := range points {
		if !Finite(p.X) || !Finite(p.Y) {
			b.Gaps = true
			continue
		}
		b.Window = Window{min(b.Left, p.X), max(b.Right, p.X), min(b.Bottom, p.Y), max(b.Top, p.Y)}
		if p.Y > 0 {
			b.LeastPositive = min(b.LeastPositive, p.Y)
		}
	}
	return b
}

// Finite reports whether v is neither infinite nor NaN.
func Finite(v float64) bool { return !math.IsNaN(v - v) }

// Block is how many points share one bounding box.
const Block = 64

// Points is a growing list. It keeps the bounds of each full block, so that a million points can be bounded and
// drawn without a look at each. Adding to it leaves an earlier copy as it was.
type Points struct {
	All    []XY
	Blocks []Bounds
}

// Through returns those points.
func Through(all ...XY) (p Points) {
	for _, at := range all {
		p.Add(at)
	}
	return p
}

// Add appends a point.
func (p *Points) Add(at XY) {
	p.All = append(p.All, at)
	if len(p.All)%Block == 0 {
		p.Blocks = append(p.Blocks, boundsOf(p.All[len(p.All)-Block:]))
	}
}

// Until returns the points up to number k, which is counted from 0.
func (p Points) Until(k int) Points {
	count := min(k+1, len(p.All))
	return Points{p.All[:count], p.Blocks[:count/Block]}
}

// At returns point k, or the last if there are fewer.
func (p Points) At(k int) XY { return p.All[min(k, len(p.All)-1)] }

// Bounds returns the box around the finite points.
func (p Points) Bounds() Bounds {
	bounds := boundsOf(p.All[len(p.Blocks)*Block:])
	for _, b := range p.Blocks {
		bounds = bounds.Join(b)
	}
	return bounds
}

// Clip returns the part of a segment that lies in the unit square, and whether there is one.
func Clip(from, to XY) (start, end XY, inside bool) {
	// Measured from a distant end, the crossing would lose every digit.
	if max(math.Abs(from.X), math.Abs(from.Y)) > max(math.Abs(to.X), math.Abs(to.Y)) {
		end, start, inside = Clip(to, from)
		return start, end, inside
	}
	enter, leave := narrow(0, 1, from.X, to.X)
	enter, leave = narrow(enter, leave, from.Y, to.Y)
	at := func(t float64) XY {
		p := to
		if t < 1 {
			p = from.Toward(to, t)
		}
		return XY{max(0, min(p.X, 1)), max(0, min(p.Y, 1))}
	}
	return at(enter), at(leave), enter <= leave
}

// narrow cuts [enter, leave] down to the shares of the way from one value to another that lie between 0 and 1.
func narrow(enter, leave, from, to float64) (float64, float64) {
	switch {
	case from >= 0 && from <= 1 && to >= 0 && to <= 1:
		return enter, leave
	case from == to:
		return 1, 0
	}
	a, b := -from/(to-from), (1-from)/(to-from)
	return max(enter, min(a, b)), min(leave, max(a, b))
}
