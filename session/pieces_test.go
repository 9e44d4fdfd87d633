package session

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestALongRunIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range [][2]string{{"ext-rosenbrock", "tths"}, {"ext-wood", "lbfgs"}, {"chained-rosenbrock", "hz:precond=i"}} {
		p := plan(t, "func", c[0], "method", c[1], "n", "50004", "x0", "sin(i)", "max-iter", "5")
		objective, _ := p.Problem.objective()
		var first Result
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			r := solve(t, p, func(d *Detail) {
				g := gradient(objective, d.X)
				if d.F != objective.Value(d.X) || !slices.Equal(d.G, g) || math.Abs(d.GNorm/floats.Norm(g, 2)-1) > 1e-10 ||
					d.Taken && math.Abs(d.Task.Slope/floats.Dot(g, d.D)-1) > 1e-10 {
					t.Errorf("%v, step %d: f = %v and ‖g‖ = %v are not those of x", c, d.K, d.F, d.GNorm)
				}
			})
			if cores == 1 {
				first = r
			}
			if r.Iterations != 5 || r.Counts != first.Counts || !slices.Equal(r.X, first.X) {
				t.Errorf("%v differs on %d cores", c, cores)
			}
		}
	}
}
