package methods_test

import (
	"fmt"

	"cglab/methods"
)

func ExampleMethod_Claim() {
	fr, _ := methods.Find("Fletcher-Reeves")
	state := &methods.State{GG: 1, PP: 4, GD: 0.2, DD: 5, K: 1, N: 2, Sigma: 0.2}
	ratio, slack := state.Ratio(fr.Coefficients(state))
	band, _ := fr.Claim(state, true)
	fmt.Println(ratio, band, band.Holds(ratio, slack))
	// Output: -0.95 {-1.25 -0.75} true
}
