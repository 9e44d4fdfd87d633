package funcs_test

import (
	"fmt"

	"cglab/funcs"
)

func ExampleFind() {
	for _, name := range []string{"Booth", "x^2 + 3y"} {
		f, _ := funcs.Find(name)
		objective, _ := f.New(2)
		g := make([]float64, 2)
		fmt.Println(objective.ValueGrad([]float64{1, 2}, g), g)
	}
	// Output:
	// 5 [-8 -10]
	// 7 [2 3]
}
