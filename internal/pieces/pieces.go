// Package pieces spreads a pass over long vectors across the cores. The pieces have a fixed size
// and their results a fixed order, so a sum has the same bits on any number of cores.
package pieces

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Size is the length of every piece but the last. A few pieces of this size fit in a core's own cache.
const Size = 16384

// Map calls piece for each range [lo, hi) of n coordinates, several at once, and returns the results in order.
func Map[T any](n int, piece func(lo, hi int) T) []T {
	results := make([]T, (n+Size-1)/Size)
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(results); i = int(next.Add(1)) - 1 {
			results[i] = piece(i*Size, min((i+1)*Size, n))
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(results)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	return results
}

// Sum adds up the results of Map.
func Sum(n int, piece func(lo, hi int) float64) (sum float64) {
	for _, part := range Map(n, piece) {
		sum += part
	}
	return sum
}
