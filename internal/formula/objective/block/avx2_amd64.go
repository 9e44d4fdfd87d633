//go:build !purego

package block

import "golang.org/x/sys/cpu"

func hasAVX2() bool { return cpu.X86.HasAVX2 }

// In each of these, n is a positive multiple of 4.

//go:noescape
func affineAVX2(out, a *float64, n int, scale, shift float64)

//go:noescape
func linearAVX2(out, a, b *float64, n int, aScale, bScale float64)

//go:noescape
func productAVX2(out, a, b *float64, n int)

//go:noescape
func chainAVX2(out, a, b *float64, n int)

//go:noescape
func sumAVX2(sums *[4]float64, terms *float64, n int)

//go:noescape
func gather2AVX2(out, x *float64, n int)

//go:noescape
func scatter1AVX2(out, w *float64, n int, scale float64)

//go:noescape
func scatter2AVX2(out, w *float64, n int, scale float64)
