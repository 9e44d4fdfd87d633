// Package block has the loops over a block of numbers in which a typed objective spends its time.
//
// Where the processor has AVX2, each hands its first entries to a twin in assembly, four at a time.
// The twins round alike, so no result depends on the machine: float64(…) keeps Go from fusing a multiply with an add.
package block

import "cglab/internal/formula/arith"

// wide says whether the twins in assembly are used.
var wide = hasAVX2()

// fours returns how many of n entries the assembly should take. A few are not worth the call.
func fours(n int) int {
	if n < 8 || !wide {
		return 0
	}
	return n &^ 3
}

// Affine sets out to scale·a + shift.
func Affine(out, a []float64, scale, shift float64) {
	a, k := a[:len(out)], fours(len(out))
	if k > 0 {
		affineAVX2(&out[0], &a[0], k, scale, shift)
	}
	for ; k < len(out); k++ {
		out[k] = float64(scale*a[k]) + shift
	}
}

// Linear sets out to aScale·a + bScale·b.
func Linear(out, a, b []float64, aScale, bScale float64) {
	a, b, k := a[:len(out)], b[:len(out)], fours(len(out))
	if k > 0 {
		linearAVX2(&out[0], &a[0], &b[0], k, aScale, bScale)
	}
	for ; k < len(out); k++ {
		out[k] = float64(aScale*a[k]) + float64(bScale*b[k])
	}
}

// Product sets out to a·b. It may be one of them.
func Product(out, a, b []float64) {
	a, b, k := a[:len(out)], b[:len(out)], fours(len(out))
	if k > 0 {
		productAVX2(&out[0], &a[0], &b[0], k)
	}
	for ; k < len(out); k++ {
		out[k] = a[k] * b[k]
	}
}

// Chain is Product with [arith.Times], in which zero beats Inf and NaN.
func Chain(out, a, b []float64) {
	a, b, k := a[:len(out)], b[:len(out)], fours(len(out))
	if k > 0 {
		chainAVX2(&out[0], &a[0], &b[0], k)
	}
	for ; k < len(out); k++ {
		out[k] = arith.Times(a[k], b[k])
	}
}

// Sum keeps four running sums, so that the additions overlap.
func Sum(terms []float64) float64 {
	var sums [4]float64
	if k := fours(len(terms)); k > 0 {
		sumAVX2(&sums, &terms[0], k)
		terms = terms[k:]
	}
	a, b, c, d := sums[0], sums[1], sums[2], sums[3]
	for ; len(terms) >= 4; terms = terms[4:] {
		a, b, c, d = a+terms[0], b+terms[1], c+terms[2], d+terms[3]
	}
	for _, term := range terms {
		a += term
	}
	return (a + b) + (c + d)
}

// Gather sets out[k] to x[stride·k], for a stride of 1 or more.
func Gather(out, x []float64, stride int) {
	k := 0
	switch stride {
	case 1:
		k = copy(out, x)
	case 2:
		if k = fours(min(len(out), len(x)/2)); k > 0 {
			gather2AVX2(&out[0], &x[0], k)
		}
	}
	for ; k < len(out); k++ {
		out[k] = x[stride*k]
	}
}

// Scatter adds scale·w[k] to g[stride·k], for a stride of 1 or more. It may store any entry of g again unchanged.
func Scatter(g, w []float64, stride int, scale float64) {
	k := 0
	switch stride {
	case 1:
		if k = fours(min(len(w), len(g))); k > 0 {
			scatter1AVX2(&g[0], &w[0], k, scale)
		}
	case 2:
		if k = fours(min(len(w), len(g)/2)); k > 0 {
			scatter2AVX2(&g[0], &w[0], k, scale)
		}
	}
	for ; k < len(w); k++ {
		g[stride*k] += float64(scale * w[k])
	}
}
