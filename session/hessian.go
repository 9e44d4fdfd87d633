package session

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"cglab/funcs"
)

// hessianStep is the share of a variable's size over which a central difference is most accurate: about ∛eps.
const hessianStep = 0x1p-18

// hessianRows takes central differences of the gradient, which is g at x = at. It steps a variable below 1 by a share
// of its own size where a share of 1 leaves the domain, or is so long that the gradient bends over it.
func hessianRows(objective funcs.Objective, at, g []float64, step float64, use func(i int, row []float64)) {
	x, row, behind := slices.Clone(at), make([]float64, len(at)), make([]float64, len(at))
	for i := range x {
		for _, size := range []float64{max(1, math.Abs(at[i])), math.Abs(at[i])} {
			right, left := at[i]+step*size, at[i]-step*size
			x[i] = right
			sum := objective.ValueGrad(x, row)
			x[i] = left
			sum += objective.ValueGrad(x, behind)
			straight := math.Abs(row[i]+behind[i]-2*g[i]) <= 1e-2*math.Abs(row[i]-behind[i])
			for j := range row {
				row[j] = (row[j] - behind[j]) / (right - left)
			}
			noShorterStep := at[i] == 0 || math.Abs(at[i]) >= 1
			if finite(sum) && finite(row[i]) && straight || noShorterStep {
				break
			}
		}
		x[i] = at[i]
		use(i, row)
	}
}

// hessian returns the symmetric part of hessianRows.
func hessian(objective funcs.Objective, at, g []float64, step float64) *mat.SymDense {
	h := mat.NewSymDense(len(at), nil)
	hessianRows(objective, at, g, step, func(i int, row []float64) {
		for j, v := range row {
			if j < i {
				v = (v + h.At(j, i)) / 2
			}
			h.SetSym(i, j, v)
		}
	})
	return h
}

func gradient(objective funcs.Objective, x []float64) []float64 {
	g := make([]float64, len(x))
	objective.ValueGrad(x, g)
	return g
}

// eigen returns the rising eigenvalues and the eigenvectors of diag(scale)·h·diag(scale), or nil.
func eigen(h *mat.SymDense, scale []float64) ([]float64, *mat.Dense) {
	scaled := mat.NewSymDense(len(scale), nil)
	for i := range scale {
		for j := range i + 1 {
			v := h.At(i, j) * scale[i] * scale[j]
			if !finite(v) {
				return nil, nil
			}
			scaled.SetSym(i, j, v)
		}
	}
	var decomposition mat.EigenSym
	if !decomposition.Factorize(scaled, true) {
		return nil, nil
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)
	return decomposition.Values(nil), &vectors
}
