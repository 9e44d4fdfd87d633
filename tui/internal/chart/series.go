package chart

import "math"

// block is how many points share one bounding box.
const block = 64

// Box bounds some points. It is empty while MinX > MaxX.
type Box struct {
	MinX, MaxX, MinY, MaxY float64
	MinPositiveY           float64
	gaps                   bool
}

// NoBox holds no point.
var NoBox = Box{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1), math.Inf(1), false}

// Join returns the box around both.
func (b Box) Join(c Box) Box {
	return Box{
		min(b.MinX, c.MinX), max(b.MaxX, c.MaxX), min(b.MinY, c.MinY), max(b.MaxY, c.MaxY),
		min(b.MinPositiveY, c.MinPositiveY), b.gaps || c.gaps,
	}
}

func (b Box) with(x, y float64) Box {
	if math.IsNaN(x - x + y - y) { // one of them is not finite
		b.gaps = true
		return b
	}
	positive := math.Inf(1)
	if y > 0 {
		positive = y
	}
	return b.Join(Box{x, x, y, y, positive, false})
}

// Series is a growing list of points. It keeps a box around each block of them,
// so that a million points can be bounded and drawn without a look at each.
type Series struct {
	xs, ys []float64
	boxes  []Box
}

// Add appends a point. One that is not finite leaves a gap.
func (s *Series) Add(x, y float64) {
	if len(s.xs)%block == 0 {
		s.boxes = append(s.boxes, NoBox)
	}
	last := &s.boxes[len(s.boxes)-1]
	s.xs, s.ys, *last = append(s.xs, x), append(s.ys, y), last.with(x, y)
}

// Len returns the number of points.
func (s *Series) Len() int { return len(s.xs) }

// At returns point i.
func (s *Series) At(i int) (x, y float64) { return s.xs[i], s.ys[i] }

// Bounds returns the box around the finite ones among the first count points.
func (s *Series) Bounds(count int) Box {
	count = min(count, len(s.xs))
	bounds := NoBox
	for _, b := range s.boxes[:count/block] {
		bounds = bounds.Join(b)
	}
	for i := count / block * block; i < count; i++ {
		bounds = bounds.with(s.xs[i], s.ys[i])
	}
	return bounds
}
