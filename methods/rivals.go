package methods

import (
	"fmt"
	"math"
	"slices"

	"cglab/internal/formula/rule"
)

// The most variables of a rival that keeps an n×n matrix, and the most pairs of lbfgs.
const (
	MaxDenseN = 2000
	maxPairs  = 100
)

// rivals are the methods that CG is judged against. Their directions need vectors, so package session works them out.
var rivals = []*Rule{
	{
		Name: "newton", Aliases: []string{"Newton-Raphson"}, Title: "Newton's method", Formula: "d_k = −H⁻¹·g",
		Does:   "the step to the lowest point of a quadratic model of f",
		About:  "It measures the Hessian H, the matrix of second derivatives, and steps to the lowest point of the quadratic that H describes. It takes few steps, but each costs much.",
		Note:   fmt.Sprintf("H comes from 2n gradients a step, which are counted, and is shifted until it is positive definite. It takes n ≤ %d.", MaxDenseN),
		Family: Rival,
	},
	{
		Name: "bfgs", Title: "Broyden–Fletcher–Goldfarb–Shanno", Formula: "d_k = −B⁻¹·g",
		Does:   "Newton's step, with a Hessian that is learnt from all earlier steps",
		About:  "It takes Newton's step with a matrix B in place of the Hessian, and corrects B after each step from the change in the gradient.",
		Note:   fmt.Sprintf("It keeps an n×n matrix, and takes n ≤ %d.", MaxDenseN),
		Family: Rival,
	},
	{
		Name: "lbfgs", Aliases: []string{"limited-memory BFGS"}, Title: "limited-memory BFGS", Formula: "d_k = −B⁻¹·g",
		Does:   "Newton's step, with a Hessian that is learnt from the last few steps",
		About:  "It is BFGS without the matrix: B is built from only the last m steps, so it suits large problems. With learn = 1 it also learns a scale for each variable.",
		Note:   "It keeps 2m vectors more than CG does.",
		Family: Rival, params: []string{"m", "learn"}, defaults: [rule.MaxParams]float64{11, 1}, check: checkLBFGS,
	},
	{
		Name: "lm", Aliases: []string{"Levenberg-Marquardt"}, Title: "Levenberg–Marquardt", Formula: "d_k = −(2JᵀJ + λ·D)⁻¹·g",
		Does:   "the best step for a straight-line version of the model, within a distance that it trusts",
		About:  "It is made for fits, and is their default method. J holds the slopes of the residuals. It raises λ until the step lowers f, so it needs no line search.",
		Note:   "It runs only on a fit. D measures each parameter against its own size, so that units do not matter.",
		Family: Rival,
	},
	{
		Name: "momentum", Aliases: []string{"heavy ball"}, Title: "gradient descent with momentum", Formula: "d_k = −g + μ·d",
		Does:   "the steepest way down, plus a fixed share of the last direction",
		About:  "It adds a fixed share μ of the last direction to −g, where CG works that share out at each step. With the search `fixed` it is the heavy ball method.",
		Note:   "A search that needs a downhill direction takes −g where this one is uphill.",
		Family: Rival, params: []string{"mu"}, defaults: [rule.MaxParams]float64{0.9},
	},
}

func checkLBFGS(name string, value float64) error {
	switch {
	case name == "m" && (value < 1 || value > maxPairs || value != math.Round(value)):
		return fmt.Errorf("m = %g is out of range; it needs a whole number from 1 to %d", value, maxPairs)
	case name == "learn" && value != 0 && value != 1:
		return fmt.Errorf("learn = %g is out of range; it needs 0 for off, or 1 for on", value)
	}
	return nil
}

// Rivals returns the built-in methods that are not CG rules. They have no β, and claim nothing.
func Rivals() []*Rule {
	for _, r := range rivals {
		r.load()
	}
	return slices.Clone(rivals)
}

// Rival reports whether m is one of Rivals.
func (m Method) Rival() bool { return m.rule.Family == Rival }
