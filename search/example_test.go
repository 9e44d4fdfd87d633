package search_test

import (
	"fmt"

	"cglab/search"
)

// parabola is φ(α) = (α − 3)².
type parabola struct{}

func (parabola) Value(a float64) float64                   { return (a - 3) * (a - 3) }
func (p parabola) ValueSlope(a float64) (f, slope float64) { return p.Value(a), 2 * (a - 3) }
func (parabola) Resolution(a float64) float64              { return 1e-16 * a }

func ExampleSearcher_Run() {
	strong, _ := search.Find("strong-wolfe")
	task := search.Task{F: 9, Slope: -6, Delta: 1e-4, Sigma: 0.1, Guess: 2, Scale: 1}
	var searcher search.Searcher
	step, _ := searcher.Run(strong, parabola{}, &task)
	fmt.Printf("α = %.3f after %d trials\n", step.Alpha, len(searcher.Trials()))
	// Output: α = 3.000 after 2 trials
}
