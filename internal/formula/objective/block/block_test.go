package block

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cglab/internal/formula/formulatest"
	_ "cglab/internal/seeded"
)

func TestTheAssemblyGivesTheBitsOfItsTwin(t *testing.T) {
	if !hasAVX2() {
		t.Skip("this machine runs only the loops in Go")
	}
	defer func() { wide = true }()
	awkward := rapid.SampledFrom([]float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN(), 5e-324, math.MaxFloat64})
	plain := rapid.Map(rapid.IntRange(1, 1e6), func(i int) float64 { return math.Tan(float64(i)) })
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.SampledFrom([]*rapid.Generator[float64]{plain, rapid.OneOf(plain, awkward)}).Draw(t, "kind")
		n, stride := rapid.IntRange(1, 30).Draw(t, "n"), rapid.IntRange(1, 3).Draw(t, "stride")
		span := stride*(n-1) + 1 + rapid.IntRange(0, 1).Draw(t, "spare")
		numbers := rapid.SliceOfN(number, 100, 100)
		a, b, before := numbers.Draw(t, "a"), numbers.Draw(t, "b"), numbers.Draw(t, "out")
		u, v := number.Draw(t, "u"), number.Draw(t, "v")
		for name, loop := range map[string]func(out []float64){
			"Affine":           func(out []float64) { Affine(out[:n], a, u, v) },
			"Linear":           func(out []float64) { Linear(out[:n], a, b, u, v) },
			"Product":          func(out []float64) { Product(out[:n], a, b) },
			"Product in place": func(out []float64) { Product(out[:n], out, out) },
			"Chain":            func(out []float64) { Chain(out[:n], a, out) },
			"Sum":              func(out []float64) { out[0] = Sum(a[:n]) },
			"Gather":           func(out []float64) { Gather(out[:n], a[:span], stride) },
			"Scatter":          func(out []float64) { Scatter(out[:span], a[:n], stride, u) },
		} {
			// All of out is compared, so a write beyond the block shows too.
			run := func(inAssembly bool) []float64 {
				out := slices.Clone(before)
				wide = inAssembly
				loop(out[1:])
				return out
			}
			if got, want := run(true), run(false); !slices.EqualFunc(got, want, formulatest.Identical) {
				t.Fatalf("%s gives\n%v, want\n%v", name, got, want)
			}
		}
	})
}
