package rule

import "cglab/internal/formula/syntax"

// Names lists what a rule may use.
func Names() []syntax.Name {
	return []syntax.Name{
		{Text: "g p", Meaning: "new and previous gradient"},
		{Text: "d s", Meaning: "previous direction; the step α·d"},
		{Text: "y", Meaning: "g − p"},
		{Text: "a'b norm(a)", Meaning: "inner product; length, also ||a||"},
		{Text: "beta = …", Meaning: "the direction is −g + β·d"},
		{Text: "d_k = …", Meaning: "or else the whole direction"},
		{Text: "claim a <= b", Meaning: "checked at every step"},
		{Text: "… under wolfe, a < b", Meaning: "its hypothesis; strong-wolfe, exact"},
		{Text: "m", Meaning: "‖g‖/‖p‖"},
		{Text: "alpha f f_prev", Meaning: "previous step length; f now and before"},
		{Text: "D", Meaning: "2(f_prev − f)/α"},
		{Text: "k n delta sigma", Meaning: "iteration, dimension, Wolfe's δ and σ"},
		{Text: "abs min max sqrt if", Meaning: "and the other functions"},
		{Text: "FR PRP HS DY LS CD", Meaning: "a built-in rule's β"},
		{Text: "NAME: …", Meaning: "names the rule; a clause a line follows"},
		{Text: "param t = 0.1", Meaning: "a number to set and sweep"},
		{Text: "z = …", Meaning: "names a number or a vector"},
		{Text: "theta = …", Meaning: "adds θ·y to −g + β·d"},
		{Text: "restart if a < b", Meaning: "takes −g, or add: to VECTOR"},
		{Text: "c = …", Meaning: "claims gᵀd_k ≤ −c‖g‖²"},
		{Text: "gamma = …", Meaning: "first direction −(1 − γ)g"},
	}
}
