package objective

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/formulatest"
	"cglab/internal/formula/syntax"
)

// expand draws a template and replaces each of its holes with what fill returns.
func expand(t *rapid.T, templates []string, fill func(hole rune) (string, bool)) string {
	var out strings.Builder
	for _, r := range rapid.SampledFrom(templates).Draw(t, "template") {
		if text, isHole := fill(r); isHole {
			out.WriteString(text)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// smoothFormula draws a differentiable objective for any n ≥ 2. In its templates
// # is a formula, @ a formula inside a new loop over $, and ~ a valid index.
func smoothFormula(t *rapid.T, depth int, counters []string) string {
	templates := []string{"x[~]", "x[~]", "x[n+1-~]", "x[ceil(~/2)]", "if(~>1, x[max(~-1, 1)], 2)", "0.5", "~/n"}
	if depth > 0 {
		templates = []string{
			"(# + #)", "(# - #)", "(2*# - #/4)", "(1 - #)", "-#", "#*#", "(#)/(2 + (#)^2)", "sin(#)^2", "cos(#)^3",
			"(2 + sin(#))^cos(#)", "atan(#)", "if(~ < 2, #, #)", "#",
			"sum($=1..n, @)/n", "sum($=~..n, @)", "sum($=2..~, @)", "prod($=1..~, sin(@))",
		}
	}
	counter := fmt.Sprint("i", len(counters))
	return expand(t, templates, func(hole rune) (string, bool) {
		switch hole {
		case '#':
			return smoothFormula(t, depth-1, counters), true
		case '@':
			return smoothFormula(t, depth-1, append(slices.Clone(counters), counter)), true
		case '~':
			return rapid.SampledFrom(slices.Concat(counters, counters, []string{"1", "2", "n"})).Draw(t, "index"), true
		}
		return counter, hole == '$'
	})
}

// interpret evaluates e in the plainest way, to hold the compiler to.
func interpret(e *syntax.Node, x []float64, counters map[string]float64) float64 {
	arg := func(i int) float64 { return interpret(e.Args[i], x, counters) }
	switch e.Kind {
	case syntax.Number:
		return e.Value
	case syntax.Size:
		return float64(len(x))
	case syntax.Counter:
		return counters[e.Name]
	case syntax.Variable:
		return x[int(arg(0))-1]
	case syntax.If:
		return arg(2 - int(arg(0)))
	case syntax.Sum, syntax.Prod:
		total, op := 0.0, arith.Add
		if e.Kind == syntax.Prod {
			total, op = 1, arith.Mul
		}
		for i, to := arg(0), arg(1); i <= to; i++ {
			counters[e.Name] = i
			total = op.Value(total, arg(2))
		}
		return total
	}
	if e.Op.Arity == 1 {
		return e.Op.Value(arg(0), 0)
	}
	return e.Op.Value(arg(0), arg(1))
}

// differences estimates the gradient to fourth order.
func differences(p *Program, x []float64) []float64 {
	const h = 1e-5
	g := make([]float64, len(x))
	for i := range x {
		at := func(step float64) float64 {
			moved := slices.Clone(x)
			moved[i] += step
			return p.Value(moved)
		}
		g[i] = (8*(at(h)-at(-h)) - (at(2*h) - at(-2*h))) / (12 * h)
	}
	return g
}

func TestRandomObjectives(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		for range 10 {
			src := "x[n] + " + smoothFormula(rt, rapid.IntRange(2, 5).Draw(rt, "depth"), nil)
			x := rapid.SliceOfN(rapid.Float64Range(-1, 1), 2, 5).Draw(rt, "x")
			parsed := mustFunc(rt, src)
			f, g := evaluate(rt, src, x)
			if want := interpret(parsed.root, x, map[string]float64{}); !formulatest.Near(f, want, 1e-10) {
				rt.Fatalf("%s = %v, want %v", src, f, want)
			}
			if want := differences(mustBind(rt, src, len(x)), x); !allNear(g, want, 1e-5) {
				rt.Fatalf("%s has gradient %v, want %v", src, g, want)
			}
			if again, _ := evaluate(rt, parsed.String(), x); !formulatest.Identical(again, f) {
				rt.Fatalf("%s = %v, but %s = %v", src, f, parsed, again)
			}
		}
	})
}

func TestRunningSums(t *testing.T) {
	for _, src := range []string{
		"sum(i=1..n, sum(j=1..i, x[j])^2)",
		"sum(i=1..n, x[i]*sum(j=i+1..n, j*sin(x[j]*x[1]))/n)",
		"sin(sum(i=1..n, sum(j=3..i-2, x[j]^2)/n^2 + sum(j=1..i, j)*x[i]/n^3))",
		"sum(i=1..n, if(i < n, sum(j=1..i, x[j+1]), 0)^2 + sum(j=ceil(i/2)..n-1, x[j] - sum(k=1..n, x[k])/n))",
		"sum(i=1..n, sum(j=1..i, sin(sum(k=j..n, x[k])))^2)/n",
		"sum(k=1..3, prod(i=n-k..n, cos(sum(j=1..i-k, x[j]))))",
	} {
		parsed := mustFunc(t, src)
		for _, n := range []int{40, widestBlock + 3} {
			x, p := rosenbrockPoint(n), mustBind(t, src, n)
			f, g := evaluate(t, src, x)
			if len(p.tallies) == 0 || !allNear(g, differences(p, x), 1e-5) {
				t.Errorf("%s at n = %d has %d running sums, or the wrong gradient", src, n, len(p.tallies))
			}
			if n <= 40 && !formulatest.Near(f, interpret(parsed.root, x, map[string]float64{}), 1e-12) {
				t.Errorf("%s at n = %d has the wrong value, %v", src, n, f)
			}
		}
		if operations := countOperations(parsed.root, 1e6); operations > 50e6 {
			t.Errorf("%s takes %g operations at n = 1e6", src, operations)
		}
	}
}

func TestEveryFunctionsDerivative(t *testing.T) {
	for name, op := range arith.Functions {
		src, x := name+"(x)", []float64{0.3}
		switch {
		case name == "^":
			continue
		case op.Arity == 2:
			src, x = name+"(x, y)", []float64{1.7, 0.6}
		case op.Name == "acosh":
			x[0] = 1.3
		}
		if _, g := evaluate(t, src, x); !allNear(g, differences(mustBind(t, src, len(x)), x), 1e-8) {
			t.Errorf("%s has the wrong gradient at %v: %v", src, x, g)
		}
	}
}

// Bind must accept exactly those ranges whose every index exists.
func TestIndexCheckIsExact(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		var index func(depth int) string
		index = func(depth int) string {
			templates := []string{"i", "j", "n", "1", "2", "3"}
			if depth > 0 {
				templates = []string{
					"#", "(# + #)", "(# - #)", "#*#", "abs(#)", "floor(#/2)", "mod(#, 3)", "min(#, #)", "max(#, #)",
					"(#)^2", "if(# < #, #, #)", "if(# != #, #, #)",
				}
			}
			return expand(rt, templates, func(hole rune) (string, bool) {
				if hole != '#' {
					return "", false
				}
				return index(depth - 1), true
			})
		}
		src, n := "sum(i=1..n, sum(j=1..i, x[0j + "+index(2)+"]))", rapid.IntRange(1, 12).Draw(rt, "n")
		root := newParser(src, newTable(Data{}, nil)).formula()
		err := newChecker(n).formula(root)
		if unchecked := compile(root, n).Value(make([]float64, n)); math.IsNaN(unchecked) != (err != nil) {
			rt.Fatalf("%s at n = %d is %v, but the check says %v", src, n, unchecked, err)
		}
	})
}
