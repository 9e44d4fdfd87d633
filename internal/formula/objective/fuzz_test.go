package objective

import (
	"testing"

	"cglab/internal/formula/formulatest"
)

func FuzzParseFunc(f *testing.F) {
	for _, src := range typedFuncs {
		f.Add(src)
	}
	for src := range latexFuncs {
		f.Add(src)
	}
	for _, src := range spellings {
		f.Add(src)
	}
	f.Add("f(x,y) = |x|^-2 + if(x≤y, max(1e-3x, y, π), prod(k=1:3, sum(j=k..3, j*x)))")
	f.Fuzz(func(t *testing.T, src string) {
		parsed, err := parseFunc(src)
		if err != nil {
			formulatest.CheckError(t, src, err)
			return
		}
		n, fixed := parsed.Dims()
		if formulatest.NearLimits(src) {
			return
		}
		again := mustFunc(t, parsed.String())
		if againN, againFixed := again.Dims(); again.String() != parsed.String() || againN != n || againFixed != fixed {
			t.Fatalf("%q reads as %q, then as %q", src, parsed, again)
		}
		if _, err := parsed.Bind(n + 1); err != nil {
			formulatest.CheckError(t, src, err)
		}
		if n > 1000 || countOperations(parsed.root, n) > 1e5 {
			return
		}
		x := rosenbrockPoint(n)
		if value, _ := evaluate(t, src, x); !formulatest.Identical(value, mustBind(t, again.String(), n).Value(x)) {
			t.Fatalf("%q and %q differ in value", src, again)
		}
	})
}
