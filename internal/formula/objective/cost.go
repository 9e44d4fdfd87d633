package objective

import (
	"math"

	"cglab/internal/formula/syntax"
)

// countOperations returns how many nodes one evaluation computes. Like the
// compiler, it takes both branches of an if, and a term that ignores a loop's
// counter only once. Where an inner range depends on an outer counter the count
// is an estimate from evenly spaced samples, and Program's budget is the backstop.
func countOperations(root *syntax.Node, n int) float64 {
	m := meter{scope: scope{n: n}, runs: findRuns(root, n)}
	m.repeats[0] = 1
	return m.count(root, max(checkBudget/4/root.Size, 1))
}

type meter struct {
	scope
	runs    map[*syntax.Node]run
	repeats [syntax.MaxDepth + 1]float64 // how often a node of each level is computed
}

// count may visit each node under e as many times as allowance.
func (m *meter) count(e *syntax.Node, allowance int) float64 {
	if e.IsConstant() {
		return 0
	}
	total := m.repeats[e.Level]
	if !e.IsLoop() {
		for _, arg := range e.Args {
			total += m.count(arg, allowance)
		}
		return total
	}
	from, to, body := e.Args[0], e.Args[1], e.Args[2]
	total += m.count(from, allowance) + m.count(to, allowance)
	first := math.Round(m.values(from).lo)
	length := math.Round(m.values(to).lo) - first + 1
	passes := m.repeats[e.Level]
	if r, isRunning := m.runs[e]; isRunning {
		first, length, passes = r.first, r.length(), 1
	}
	if math.IsNaN(length) || math.IsInf(length, 0) || length < 0 {
		length = 0 // the loop does not run
	}
	const mostSamples = 32
	samples := 1
	if body.Uses&syntax.UsesLoop != 0 {
		samples = int(max(min(length, mostSamples, float64(allowance)), 1))
	}
	m.repeats[e.Depth] = min(passes*length, math.MaxFloat64)
	total += m.repeats[e.Depth] // adding the terms up
	for i := range samples {
		m.setCounter(e, point(first+math.Floor((float64(i)+0.5)*length/float64(samples))))
		total += m.count(body, allowance/samples) / float64(samples)
	}
	return total
}
