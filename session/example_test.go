package session_test

import (
	"context"
	"fmt"
	"log"

	"cglab/session"
)

func Example() {
	setup := session.DefaultSetup()
	setup.Func, setup.Methods = "booth", []string{"prp+"}
	plan, err := setup.Plan()
	if err != nil {
		log.Fatal(err)
	}
	solver, err := session.NewSolver(plan.Problem, plan.Methods[0], plan.Options)
	if err != nil {
		log.Fatal(err)
	}
	result := solver.Solve(context.Background())
	fmt.Printf("%s at %.3f, a %s\n", result.Status, result.X, plan.Problem.Classify(result))
	// Output: converged at [1.000 3.000], a minimum
}

// AMRO's theorem allows a ratio of at most −0.75 here.
func ExampleSolver_Step() {
	setup := session.DefaultSetup()
	setup.Func, setup.X0, setup.Methods, setup.FirstStep = "(x^2 + 400y^2)/2", []float64{20, 0.0025}, []string{"amro"}, 0.54
	plan, _ := setup.Plan()
	solver, _ := session.NewSolver(plan.Problem, plan.Methods[0], plan.Options)
	for range 2 {
		step := solver.Step()
		fmt.Printf("k = %d: ratio %.4f, %s\n", step.K, step.Ratio, step.Verdict)
	}
	// Output:
	// k = 0: ratio -1.0000, ok
	// k = 1: ratio -0.5399, violated
}
