// Package contour samples a function of two variables and chooses its levels, for the screen and for figures.
package contour

import (
	"context"
	"math"
	"slices"
	"time"
)

// Field is a function sampled over a window.
type Field struct {
	Window     Window
	Cols, Rows int
	Z          []float64 // at the centres of the cells, row by row from the bottom left; NaN where f is not finite
	Coarse     bool      // time allowed fewer samples than were asked for, and the rest are interpolated
}

// Sample evaluates f on a grid. If that would take longer than budget, it evaluates a
// coarser grid and interpolates. It returns nil if ctx ends first.
func Sample(ctx context.Context, f func(x, y float64) float64, w Window, cols, rows int, budget time.Duration) *Field {
	cost := time.Duration(math.MaxInt64)
	for range 3 {
		began := time.Now()
		f(w.Left, w.Bottom)
		cost = min(cost, time.Since(began))
	}
	// A cheap function is not worth coarsening, and its time is mostly the clock's own.
	share := math.Sqrt(float64(budget) / (float64(cost) * float64(cols*rows)))
	if cost < time.Microsecond || share >= 1 || min(cols, rows) < 4 {
		return sample(ctx, f, w, cols, rows)
	}
	coarse := sample(ctx, f, w, max(4, int(share*float64(cols))), max(4, int(share*float64(rows))))
	if coarse == nil {
		return nil
	}
	field := sample(ctx, coarse.interpolate, w, cols, rows)
	if field != nil {
		field.Coarse = true
	}
	return field
}

func sample(ctx context.Context, f func(x, y float64) float64, w Window, cols, rows int) *Field {
	field := &Field{Window: w, Cols: cols, Rows: rows, Z: make([]float64, 0, cols*rows)}
	for row := range rows {
		if ctx.Err() != nil {
			return nil
		}
		y := w.Bottom + w.Height()*(float64(row)+0.5)/float64(rows)
		for col := range cols {
			z := f(w.Left+w.Width()*(float64(col)+0.5)/float64(cols), y)
			if math.IsInf(z, 0) {
				z = math.NaN()
			}
			field.Z = append(field.Z, z)
		}
	}
	return field
}

func (f *Field) interpolate(x, y float64) float64 {
	split := func(share float64, cells int) (int, float64) {
		at := max(0, min(share*float64(cells)-0.5, float64(cells-1)))
		i := max(0, min(int(at), cells-2))
		return i, at - float64(i)
	}
	col, u := split((x-f.Window.Left)/f.Window.Width(), f.Cols)
	row, v := split((y-f.Window.Bottom)/f.Window.Height(), f.Rows)
	below, above := f.Z[row*f.Cols+col:], f.Z[(row+1)*f.Cols+col:]
	return (1-v)*((1-u)*below[0]+u*below[1]) + v*((1-u)*above[0]+u*above[1])
}

// Levels returns up to count rising levels. They are quantiles of the samples, so they do
// not depend on the sign, offset or scale of f, and they crowd at the low end, where valleys are.
func (f *Field) Levels(count int) []float64 {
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
