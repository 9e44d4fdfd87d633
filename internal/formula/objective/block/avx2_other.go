//go:build !amd64 || purego

package block

func hasAVX2() bool { return false }

// Without AVX2 these are never called.

func affineAVX2(out, a *float64, n int, scale, shift float64)      {}
func linearAVX2(out, a, b *float64, n int, aScale, bScale float64) {}
func productAVX2(out, a, b *float64, n int)                        {}
func chainAVX2(out, a, b *float64, n int)                          {}
func sumAVX2(sums *[4]float64, terms *float64, n int)              {}
func gather2AVX2(out, x *float64, n int)                           {}
func scatter1AVX2(out, w *float64, n int, scale float64)           {}
func scatter2AVX2(out, w *float64, n int, scale float64)           {}
