package pieces

import (
	"runtime"
	"testing"
)

func TestASumHasTheSameBitsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	harmonic := func(lo, hi int) (sum float64) {
		for i := lo; i < hi; i++ {
			sum += 1 / float64(i+1)
		}
		return sum
	}
	for _, n := range []int{0, 1, Size, Size + 1, 9*Size + 7} {
		want := 0.0
		for lo := 0; lo < n; lo += Size {
			want += harmonic(lo, min(lo+Size, n))
		}
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			if got := Sum(n, harmonic); got != want {
				t.Errorf("n = %d on %d cores: %v, want %v", n, cores, got, want)
			}
		}
	}
}
