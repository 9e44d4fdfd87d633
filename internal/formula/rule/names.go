package rule

import "cglab/internal/formula/syntax"

// Names lists what a rule may use.
func Names() []syntax.Name {
	return []syntax.Name{
		{Text: "g p", Meaning: "the gradient gₖ; the one before, gₖ₋₁"},
		{Text: "d s", Meaning: "the last direction dₖ₋₁; its step α·d"},
		{Text: "y", Meaning: "gₖ − gₖ₋₁, the change in the gradient"},
		{Text: "a'b norm(a)", Meaning: "inner product; length, also ||a||"},
		{Text: "beta = …", Meaning: "the new direction is dₖ = −gₖ + β·dₖ₋₁"},
		{Text: "d_k = …", Meaning: "gives the whole new direction instead"},
		{Text: "claim a <= b", Meaning: "a test that is checked at every step"},
		{Text: "… under wolfe, a < b", Meaning: "what it assumes; or strong-wolfe, exact"},
		{Text: "m", Meaning: "‖gₖ‖/‖gₖ₋₁‖"},
		{Text: "alpha f f_prev", Meaning: "the last α; f now and one step before"},
		{Text: "D", Meaning: "2(f_prev − f)/α"},
		{Text: "k n delta sigma", Meaning: "step number, number of variables, δ, σ"},
		{Text: "abs min max sqrt if", Meaning: "and the other functions"},
		{Text: "FR PRP HS DY LS CD", Meaning: "a built-in rule's β"},
		{Text: "NAME: …", Meaning: "names the rule"},
		{Text: "param t = 0.1", Meaning: "a number to set and sweep"},
		{Text: "z = …", Meaning: "names a number or a vector"},
		{Text: "theta = …", Meaning: "adds θ·y to the new direction"},
		{Text: "restart if a < b", Meaning: "uses −gₖ; for another, add to VECTOR"},
		{Text: "c = …", Meaning: "claims that gₖᵀdₖ ≤ −c‖gₖ‖²"},
		{Text: "gamma = …", Meaning: "the first direction is −(1 − γ)g₀"},
	}
}
