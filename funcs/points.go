package funcs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/objective"
)

// coordinates gives coordinate i (from 1) of a point in n variables.
type coordinates func(i, n float64) float64

func repeat(pattern ...float64) coordinates {
	return func(i, _ float64) float64 { return pattern[(int(i)-1)%len(pattern)] }
}

// padded gives the numbers of head, and then repeats the last of them.
func padded(head ...float64) coordinates {
	return func(i, _ float64) float64 { return head[min(int(i), len(head))-1] }
}

func index(i, _ float64) float64 { return i }

// isLast is 1 for the last coordinate and 0 for the others.
func isLast(i, n float64) float64 { return arith.Truth(i == n) }

// at lists minimisers that repeat a pattern whatever n is.
func at(patterns ...[]float64) func(int) []coordinates {
	points := make([]coordinates, len(patterns))
	for i, p := range patterns {
		points[i] = repeat(p...)
	}
	return func(int) []coordinates { return points }
}

// atSize lists a single minimiser, which is known only for the n that is its length.
func atSize(x ...float64) func(int) []coordinates {
	return func(n int) []coordinates {
		if n != len(x) {
			return nil
		}
		return []coordinates{repeat(x...)}
	}
}

// only lists a single minimiser, which is known for every n.
func only(x coordinates) func(int) []coordinates {
	return func(int) []coordinates { return []coordinates{x} }
}

// FillStart writes the standard start to x, and returns x.
func (f *Func) FillStart(x []float64) []float64 {
	if f.startFormula != "" {
		fillFromFormula(x, f.startFormula)
		return x
	}
	for i := range x {
		x[i] = f.start(float64(i+1), float64(len(x)))
	}
	return x
}

// fillFromFormula leaves x NaN, which no run accepts, if the formula has no value at that size.
func fillFromFormula(x []float64, formula string) {
	point, err := startAt(formula, len(x))
	if err != nil {
		point = slices.Repeat([]float64{math.NaN()}, len(x))
	}
	copy(x, point)
}

func startAt(formula string, n int) ([]float64, error) {
	start, err := objective.ParseStart(formula)
	if err != nil {
		return nil, err
	}
	return start.Point(n)
}

// StartText writes the standard start for people, as in "(-1.2, 1, …)" or "x[i] = i/(n+1)".
func (f *Func) StartText() string {
	const longestInFull = 12
	if f.startFormula != "" {
		return "x[i] = " + f.startFormula
	}
	if f.Dims.Step == 0 && f.Dims.Least <= longestInFull {
		return "(" + joinBriefly(f.FillStart(make([]float64, f.Dims.Least))) + ")"
	}
	x := f.FillStart(make([]float64, longestInFull))
	return "(" + joinBriefly(x[:telling(x)]) + ", …)"
}

// telling returns how many of the first numbers of x show how it goes on.
func telling(x []float64) int {
	for _, period := range []int{1, 2, 4} {
		if slices.Equal(x[period:], x[:len(x)-period]) {
			return period
		}
	}
	if x[1] != x[2] && x[2] == x[3] {
		return 4
	}
	return 3
}

// joinBriefly writes short numbers exactly, and rounds the others to three digits.
func joinBriefly(x []float64) string {
	const longest = 6
	parts := make([]string, len(x))
	for i, v := range x {
		parts[i] = strconv.FormatFloat(v, 'g', -1, 64)
		if len(parts[i]) > longest {
			parts[i] = strconv.FormatFloat(v, 'g', 3, 64)
		}
	}
	return strings.Join(parts, ", ")
}

// Minimisers returns coordinates i and j (from 0) of each known minimiser in n variables.
func (f *Func) Minimisers(n, i, j int) [][2]float64 {
	if f.minimisers == nil {
		return nil
	}
	var points [][2]float64
	for _, x := range f.minimisers(n) {
		points = append(points, [2]float64{x(float64(i+1), float64(n)), x(float64(j+1), float64(n))})
	}
	return points
}
