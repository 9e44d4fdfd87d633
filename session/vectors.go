package session

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/pieces"
)

// short is the length up to which a plain loop beats a call to gonum's assembly.
const short = 8

// addScaled sets dst = x + alpha·d.
func addScaled(dst, x []float64, alpha float64, d []float64) {
	switch {
	case len(x) <= short:
		for i, v := range x {
			dst[i] = v + alpha*d[i]
		}
	case len(x) <= pieces.Size:
		floats.AddScaledTo(dst, x, alpha, d)
	default:
		sumPieces(len(x), func(lo, hi int, _ *sums) { floats.AddScaledTo(dst[lo:hi], x[lo:hi], alpha, d[lo:hi]) })
	}
}

func dot(a, b []float64) (sum float64) {
	switch {
	case len(a) > pieces.Size:
		return pieces.Sum(len(a), func(lo, hi int) float64 { return floats.Dot(a[lo:hi], b[lo:hi]) })
	case len(a) > short:
		return floats.Dot(a, b)
	}
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// sums has room for all that one pass over the vectors adds up.
type sums [5]float64

// sumPieces makes a pass on all cores, and adds up in order what it leaves for each piece.
func sumPieces(n int, pass func(lo, hi int, part *sums)) (all sums) {
	for _, part := range pieces.Map(n, func(lo, hi int) (part sums) {
		pass(lo, hi, &part)
		return part
	}) {
		floats.Add(all[:], part[:])
	}
	return all
}

// inRange reports whether a sum of squares is safely clear of overflow and underflow.
func inRange(squares float64) bool { return squares > 1e-280 && squares < 1e280 }

// norm returns ‖v‖, given its sum of squares.
func norm(v []float64, squares float64) float64 {
	if inRange(squares) {
		return math.Sqrt(squares)
	}
	return floats.Norm(v, 2)
}

func finite(v float64) bool { return v-v == 0 }

// join returns a copy of the vectors end to end, or nil if they are empty. It copies in a loop
// because the runtime cannot interrupt its own copy: into fresh memory at n = 10⁶, that
// holds up a garbage collection, and with it every goroutine, for a tenth of a second.
func join(vectors ...[]float64) []float64 {
	size := 0
	for _, v := range vectors {
		size += len(v)
	}
	if size == 0 {
		return nil
	}
	joined := make([]float64, 0, size)
	for _, v := range vectors {
		for _, x := range v { //nolint:staticcheck // see above
			joined = append(joined, x)
		}
	}
	return joined
}
