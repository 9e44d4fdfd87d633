package plot

import (
	"context"
	"math"
	"slices"
	"sort"
	"time"
)

// A Field is a function sampled over a window, and cut into bands.
type Field struct {
	Window     Window
	Cols, Rows int
	Z          []float64 // at the centres of the cells, row by row from the bottom left; NaN where there is no value
	Coarse     bool      // time allowed fewer samples than were asked for, and the rest are interpolated

	Key   string // what the values measure
	Void  string // what it means that there is none
	Ramp  Ramp
	Names []string // of the bands, if they are Kinds

	Levels []float64 // rising; Cut sets these and what follows
	Bands  []uint8   // for each sample, how many levels lie below it
	Holed  bool      // some samples are Void
}

// A Ramp says what a field's bands stand for, and so how they are coloured.
type Ramp int

// The ramps.
const (
	Terrain Ramp = iota // heights, with contour lines between them
	Costs               // the cheapest lightest
	Kinds               // things with no order
)

// The bands of a sample that is NaN, and of one that is −Inf because it has not been worked out yet.
const Void, Pending = 255, 254

// Cut divides the field into bands at the levels.
func (f *Field) Cut(levels []float64) {
	f.Levels, f.Bands, f.Holed = levels, make([]uint8, len(f.Z)), false
	for i, z := range f.Z {
		switch {
		case math.IsNaN(z):
			f.Bands[i], f.Holed = Void, true
		case math.IsInf(z, -1):
			f.Bands[i] = Pending
		default:
			f.Bands[i] = uint8(sort.SearchFloat64s(levels, z))
		}
	}
}

// X returns the first coordinate of a column's samples.
func (f *Field) X(col int) float64 {
	return f.Window.Left + f.Window.Width()*(float64(col)+0.5)/float64(f.Cols)
}

// Sample evaluates f on a grid. If that would take longer than budget, it evaluates a
// coarser grid and interpolates. It returns nil if ctx ends first.
func Sample(ctx context.Context, f func(x, y float64) float64, w Window, cols, rows int, budget time.Duration) *Field {
	const fewest = 4 // samples along a side, which a cubic needs
	share := float64(budget) / (float64(costOf(f, w)) * float64(cols*rows))
	if share >= 1 {
		return sample(ctx, f, w, cols, rows)
	}
	if rows > 1 {
		share = math.Sqrt(share)
	}
	fewer := func(count int) int { return min(count, max(fewest, int(share*float64(count)))) }
	coarse := sample(ctx, f, w, fewer(cols), fewer(rows))
	if coarse == nil || len(coarse.Z) == cols*rows {
		return coarse
	}
	field := sample(ctx, coarse.interpolate, w, cols, rows)
	if field != nil {
		field.Coarse = true
	}
	return field
}

// costOf times a call of f. It returns 0 for a cheap function, whose time is mostly the clock's own.
func costOf(f func(x, y float64) float64, w Window) time.Duration {
	cost := time.Duration(math.MaxInt64)
	for range 3 {
		began := time.Now()
		f(w.Centre())
		cost = min(cost, time.Since(began))
	}
	if cost < time.Microsecond {
		return 0
	}
	return cost
}

func sample(ctx context.Context, f func(x, y float64) float64, w Window, cols, rows int) *Field {
	field := &Field{Window: w, Cols: cols, Rows: rows, Z: make([]float64, 0, cols*rows)}
	for row := range rows {
		y := w.Bottom + w.Height()*(float64(row)+0.5)/float64(rows)
		for col := range cols {
			if ctx.Err() != nil {
				return nil
			}
			z := f(field.X(col), y)
			if math.IsInf(z, 0) {
				z = math.NaN()
			}
			field.Z = append(field.Z, z)
		}
	}
	return field
}

// interpolate passes cubics through the nearest samples. So even the coarsest grid gives the
// bowl of a least-squares fit exactly, where straight lines would break its valley into pits.
func (f *Field) interpolate(x, y float64) float64 {
	var column [4]float64
	firstCol, cols, u := nearest((x-f.Window.Left)/f.Window.Width(), f.Cols)
	firstRow, rows, v := nearest((y-f.Window.Bottom)/f.Window.Height(), f.Rows)
	for i := range rows {
		column[i] = through(f.Z[(firstRow+i)*f.Cols+firstCol:][:cols], u)
	}
	return through(column[:rows], v)
}

// nearest returns the run of up to four cells around a share of the way across them all, and where in the run that lies.
func nearest(share float64, cells int) (first, count int, at float64) {
	at, count = share*float64(cells)-0.5, min(4, cells)
	first = max(0, min(int(at)-1, cells-count))
	return first, count, at - float64(first)
}

// through evaluates at t the polynomial that has those values at 0, 1, …. Where they are far from a parabola,
// as on an exponential wall, it would swing below them all; there it joins the nearest two by a line.
func through(values []float64, t float64) float64 {
	if len(values) == 4 {
		a, b, c, d := values[0], values[1], values[2], values[3]
		second, third := c-2*b+a, d-3*c+3*b-a
		if math.Abs(third) <= 0.75*max(math.Abs(second), math.Abs(second+third)) {
			return a + t*(b-a+(t-1)/2*(second+(t-2)/3*third))
		}
	}
	t = max(0, min(t, float64(len(values)-1)))
	i := int(t)
	if t == float64(i) {
		return values[i]
	}
	return values[i] + (t-float64(i))*(values[i+1]-values[i])
}

// Quantiles returns up to count rising levels. They are quantiles of the samples, so they do
// not depend on the sign, offset or scale of f, and they crowd at the low end, where valleys are.
func (f *Field) Quantiles(count int) []float64 {
	const enough, crowding = 3000, 2.1
	stride := len(f.Z)/enough + 1
	for stride > 1 && f.Cols%stride == 0 {
		stride++ // or every sample would come from the same few columns
	}
	var sorted []float64
	for i := 0; i < len(f.Z); i += stride {
		if !math.IsNaN(f.Z[i]) {
			sorted = append(sorted, f.Z[i])
		}
	}
	slices.Sort(sorted)
	var levels []float64
	for i := 1; i <= count && len(sorted) > 0; i++ {
		share := math.Pow(float64(i)/float64(count+1), crowding)
		levels = append(levels, sorted[int(share*float64(len(sorted)))])
	}
	return slices.Compact(levels)
}
