package methods

// The theorems that several rules share. With k >= 0 a band covers the first direction too.
const (
	alBaaliBand = "; claim -1/(1 - sigma) <= g'd_k/g'g <= -2 + 1/(1 - sigma) under strong-wolfe, sigma < 1/2, k >= 0"
	wylBand     = "; claim -1/(1 - 2sigma) <= g'd_k/g'g <= -2 + 1/(1 - 2sigma) under strong-wolfe, sigma < 1/4, k >= 0"
	dyBand      = "; claim -1/(1 - sigma) <= g'd_k/g'g <= -1/(1 + sigma) under strong-wolfe, k >= 0"
	deltaBand   = "; claim g'd_k <= -(1 - 1/(4delta))*g'g under delta > 1/4, k >= 0"
	minusOne    = "; claim g'd_k == -g'g under k >= 0"

	hybridBound   = "; claim g'd_k <= -(2 - 1/(1 - sigma))*g'g under strong-wolfe, sigma < 1/2"
	andreiClauses = "; restart if abs(g'p) >= 0.2*g'g; claim g'd_k <= -g'g under wolfe"
)

// How far a formula was checked, where that was not against its paper.
const (
	asQuoted     = "As usually quoted; not checked against its original paper."
	asAndreiRuns = againstCode + " Andrei runs it with his acceleration. The settings usually quoted from his papers are --accelerate --search wolfe --sigma 0.8 --first-trial length --stop inf-norm."
	againstCode  = "Checked against public code or notes, not against its original paper."
)

var catalogue = []*Rule{
	{
		Name: "tmr1", Aliases: []string{"NHS"}, Title: "modified Hestenes–Stiefel, by Alkhouli et al.", Family: Classical,
		About:  "It changes the numerator of HS's β so that every direction goes downhill after strong Wolfe steps with σ < ½.",
		source: "beta = (g'g - m*abs(g'p))/d'y" + alBaaliBand,
	},
	{
		Name: "amro", Title: "AMRO, by Abdelrahman Abdalla et al.", Family: Classical,
		About:  "It changes the numerator and the denominator of RMIL's β with m, the ratio of the last two gradients' lengths.",
		source: "beta = g'(g - m*p)/d'(d - m*g)" + wylBand,
		Note:   "The paper's theorem is false: the denominator can approach zero when m is large.",
	},
	{
		Name: "mhs", Aliases: []string{"RML"}, Title: "modified Hestenes–Stiefel, by Rivaie et al.", Family: Classical,
		About:  "It keeps the numerator of HS's β and changes the denominator. With an exact line search it equals RMIL.",
		source: "beta = g'y/d'(d - g)",
	},
	{
		Name: "zmm", Title: "modified Hideaki–Yasushi, by Abdullah", Family: Classical,
		About: "It multiplies HS's β by a factor that uses how far f fell in the last step.",
		source: "beta = g'y/d'y*(1 - g's/D); delta_k = D/g's + g'y*D/(g'g*y's) - g'y*D^2/(g'g*g's*y's)" +
			"; claim g'd_k <= -(1 - 1/(4delta_k))*g'g under delta_k > 1/4",
		Note: "Nothing keeps δ_k above ¼, so the theorem covers only some steps.",
	},
	{
		Name: "zmm-fixed", Title: "ZMM with a fixed delta", Family: Classical,
		About:  "It is ZMM with a constant in place of δ_k, so that the theorem covers every step.",
		source: "param delta = 1; beta = alpha*g'g/D*(1 - delta*g's/D)" + deltaBand,
	},
	{
		Name: "hy", Aliases: []string{"Hideaki-Yasushi"}, Title: "Hideaki–Yasushi", Family: Classical,
		About:  "It is like DY, but the denominator of β comes from how far f fell in the last step.",
		source: "beta = g'g/D",
	},
	{
		Name: "andrei", Title: "modified Dai–Yuan, by Andrei", Family: Classical,
		About:  "It multiplies DY's β by a factor that keeps the direction downhill.",
		source: "param delta = 1; beta = g'g/d'y*(1 - delta*g'd/d'y)" + deltaBand,
	},
	{
		Name: "tths", Title: "three-term Hestenes–Stiefel", Family: ThreeTerm,
		About:  "It adds to HS a third term, chosen so that the direction always goes downhill, whatever the line search does.",
		source: "beta = g'y/d'y; theta = -g'd/d'y" + minusOne,
	},
	{
		Name: "ttrmil", Title: "three-term RMIL", Family: ThreeTerm,
		About:  "It adds to RMIL a third term, chosen so that the direction always goes downhill, whatever the line search does.",
		source: "beta = g'y/d'd; theta = -g'd/d'd" + minusOne,
	},
	{
		Name: "ttprp", Title: "three-term Polak–Ribière–Polyak", Family: ThreeTerm,
		About:  "It adds to PRP a third term, chosen so that the direction always goes downhill, whatever the line search does.",
		source: "beta = g'y/p'p; theta = -g'd/p'p" + minusOne,
	},
	{
		Name: "method1", Title: "Method 1 of Idalisa et al.", Family: ThreeTerm,
		About:  "It adds a third term to MHS. Its direction can point uphill.",
		source: "beta = g'y/d'(d - g); theta = -g'd/p'p; gamma = 0.5",
		Note:   "The paper gives no γ; 0.5 is our choice.",
	},
	{
		Name: "rmil", Title: "Rivaie–Mustafa–Ismail–Leong", Family: Classical,
		About:  "It is like PRP, but it divides by the squared length of the last direction.",
		source: "beta = g'y/d'd",
	},
	{
		Name: "fr", Aliases: []string{"Fletcher-Reeves"}, Title: "Fletcher–Reeves", Family: Classical,
		About:  "It was the first CG method for general functions (1964). After one tiny step it tends to take many more: it jams.",
		source: "beta = g'g/p'p" + alBaaliBand,
	},
	{
		Name: "prp", Aliases: []string{"PR", "Polak-Ribiere", "Polak-Ribière", "Polak-Ribiere-Polyak"}, Title: "Polak–Ribière–Polyak", Family: Classical,
		About:  "After a tiny step its β is near 0, so it turns back to −g by itself. It is often fast, but its direction can point uphill.",
		source: "beta = g'y/p'p",
	},
	{
		Name: "prp+", Aliases: []string{"PR+"}, Title: "Polak–Ribière–Polyak with β ≥ 0", Family: Classical,
		About:  "It is PRP, but it takes β = 0 where PRP's β is negative. It is a common choice in practice.",
		source: "beta = max(g'y/p'p, 0)",
	},
	{
		Name: "hs", Aliases: []string{"Hestenes-Stiefel"}, Title: "Hestenes–Stiefel", Family: Classical,
		About:  "It has a β of the first paper on CG (1952), which makes the new direction conjugate to the last one on a quadratic, after any step.",
		source: "beta = g'y/d'y",
	},
	{
		Name: "hs+", Title: "Hestenes–Stiefel with β ≥ 0", Family: Classical,
		About:  "It is HS, but it takes β = 0 where HS's β is negative.",
		source: "beta = max(g'y/d'y, 0)",
	},
	{
		Name: "cd", Aliases: []string{"conjugate descent"}, Title: "Fletcher's conjugate descent", Family: Classical,
		About:  "With an exact line search it equals FR. Its direction goes downhill after strong Wolfe steps with any σ < 1.",
		source: "beta = -g'g/p'd; claim -1 - sigma <= g'd_k/g'g <= -1 + sigma under strong-wolfe, k >= 0",
	},
	{
		Name: "ls", Aliases: []string{"Liu-Storey"}, Title: "Liu–Storey", Family: Classical,
		About:  "It has the numerator of PRP's β and the denominator of CD's. With an exact line search it equals PRP.",
		source: "beta = -g'y/p'd",
	},
	{
		Name: "dy", Aliases: []string{"Dai-Yuan"}, Title: "Dai–Yuan", Family: Classical,
		About:  "It has the numerator of FR's β and the denominator of HS's. Its direction goes downhill after any Wolfe step.",
		source: "beta = g'g/d'y" + dyBand,
	},
	{
		Name: "hz", Aliases: []string{"Hager-Zhang", "CG-DESCENT"}, Title: "Hager–Zhang", Family: Classical,
		About:  "It corrects HS's β so that the direction always goes downhill. The program CG_DESCENT uses this formula, with its own line search.",
		source: "beta = max((g'y - 2*y'y*(g'd/d'y))/d'y, -1/(norm(d)*min(0.01, norm(p)))); claim g'd_k <= -7/8*g'g under k >= 0",
	},
	{
		Name: "dk", Aliases: []string{"Dai-Kou"}, Title: "Dai–Kou", Family: Classical,
		About:  "It is like HZ, with half of HZ's correction and another lower limit for β.",
		source: "beta = max((g'y - y'y*(g'd/d'y))/d'y, 0.5*g'd/d'd); claim g'd_k <= -1/2*g'g under k >= 0",
	},
	{
		Name: "dl", Aliases: []string{"Dai-Liao"}, Title: "Dai–Liao", Family: Classical,
		About:  "It corrects HS's β for a line search that is not exact. With t = 0 it is HS.",
		source: "param t = 0.1; beta = (g'y - t*g's)/d'y",
	},
	{
		Name: "hs-dy", Title: "hybrid of Hestenes–Stiefel and Dai–Yuan", Family: Hybrid,
		About:  "It takes the smaller β of HS and DY, but never less than 0.",
		source: "beta = max(0, min(g'y/d'y, g'g/d'y))" + dyBand,
	},
	{
		Name: "fr-prp", Title: "PRP kept between −FR and FR", Family: Hybrid,
		About:  "It takes PRP's β, but never one larger in size than FR's, so FR's theorem holds for it.",
		source: "beta = max(-g'g, min(g'y, g'g))/p'p" + alBaaliBand,
	},
	{
		Name: "dai-eta", Title: "Dai's family in η", Family: Classical,
		About: "The parameter η changes the denominator of β. With η = 1 it is DY.",
		source: "param eta = 0.95; beta = eta*g'g/(g'd - eta*p'd)" +
			"; claim -1 - eta*sigma/(eta - sigma) <= g'd_k/g'g <= -1 + eta*sigma/(eta + sigma) under strong-wolfe, sigma < eta <= 1, k >= 0",
	},
	{
		Name: "nrmi", Title: "NRMI", Family: Classical,
		About:  "It keeps the numerator of PRP's β and changes the denominator.",
		source: "beta = g'y/p'(g - d)",
	},
	{
		Name: "mrm", Title: "WYL with a larger denominator", Family: Classical,
		About:  "It adds the size of the slope that the last line search left to the denominator of WYL's β.",
		source: "beta = (g'g - m*g'p)/(p'p + abs(g'd))" + wylBand,
	},
	{
		Name: "wyl", Aliases: []string{"Wei-Yao-Liu"}, Title: "Wei–Yao–Liu", Family: Classical,
		About:  "It is like PRP, but it first scales the old gradient to the length of the new one, so β is never negative.",
		source: "beta = (g'g - m*g'p)/p'p" + wylBand,
	},
	{
		Name: "nprp", Title: "WYL with |gᵀp|", Family: Classical, Note: asQuoted,
		About:  "It is WYL with an absolute value, so its β lies between 0 and FR's.",
		source: "beta = (g'g - m*abs(g'p))/p'p" + alBaaliBand,
	},
	{
		Name: "dprp", Title: "NPRP with a larger denominator", Family: Classical, Note: asQuoted,
		About:  "It makes the denominator of NPRP's β larger, so that the direction always goes downhill if μ > 1.",
		source: "param mu = 1.5; beta = (g'g - m*abs(g'p))/(mu*abs(g'd) + p'p); claim g'd_k <= -(1 - 1/mu)*g'g under mu > 1, k >= 0",
	},
	{
		Name: "sd", Aliases: []string{"steepest descent"}, Title: "steepest descent", Family: Classical,
		About:  "It always goes straight downhill, along −g, and forgets the last direction. In a narrow valley it zigzags and is slow. CG was made to do better.",
		source: "beta = 0" + minusOne,
	},
	{
		Name: "shanno", Aliases: []string{"Perry-Shanno"}, Title: "Shanno and Perry, scaled memoryless BFGS", Family: ThreeTerm, Note: againstCode,
		About: "It takes the direction of the quasi-Newton method BFGS, as if BFGS remembered only the last step.",
		source: "tau = s'y/y'y; d_k = -tau*g + (tau*g'y/s'y - (1 + tau*y'y/s'y)*g's/s'y)*s + tau*(g's/s'y)*y" +
			"; claim d_k'y == -g's; claim g'd_k < 0 under wolfe",
	},
	{
		Name: "birgin-martinez", Aliases: []string{"Birgin-Martínez"}, Title: "Birgin–Martínez, spectral Perry", Family: Spectral, Note: againstCode,
		About: "It scales the gradient by an estimate of 1/curvature from the last step, and restarts if the direction is barely downhill.",
		source: "tau = s's/s'y; b = (tau*y - s)'g/s'y; d_k = -tau*g + b*s" +
			"; restart if g'd_k > -1e-3*norm(d_k)*norm(g) to -tau*g",
	},
	{
		Name: "mfr", Title: "modified Fletcher–Reeves, by Zhang, Zhou and Li", Family: Spectral, Note: againstCode,
		About:  "It keeps FR's β, and scales the gradient so that the direction always goes downhill.",
		source: "tau = d'y/p'p; d_k = -tau*g + FR*d; claim g'd_k == -g'g",
	},
	{
		Name: "tas", Aliases: []string{"Touati-Ahmed-Storey"}, Title: "Touati-Ahmed and Storey", Family: Hybrid, Note: againstCode,
		About:  "It takes PRP's β where that lies between 0 and FR's, and FR's β elsewhere.",
		source: "beta = if(0 <= PRP <= FR, PRP, FR); claim 0 <= beta <= FR" + hybridBound,
	},
	{
		Name: "hu-storey", Title: "Hu–Storey", Family: Hybrid, Note: againstCode,
		About:  "It takes the smaller β of PRP and FR, but never less than 0.",
		source: "beta = max(0, min(PRP, FR))" + hybridBound,
	},
	{
		Name: "dl+", Aliases: []string{"Dai-Liao+"}, Title: "Dai–Liao, with HS kept non-negative", Family: Classical, Note: againstCode,
		About:  "It is DL, but it takes 0 for the part that comes from HS where that is negative.",
		source: "param t = 0.1; beta = max(HS, 0) - t*g's/d'y",
	},
	{
		Name: "threecg", Title: "Andrei's THREECG", Family: ThreeTerm, Note: asAndreiRuns,
		About:  "It has three terms, goes downhill after any Wolfe step, and restarts by Powell's test.",
		source: "eta = s'g/y's; delta_k = (1 + y'y/y's)*eta - y'g/y's; d_k = -g - delta_k*s - eta*y" + andreiClauses,
	},
	{
		Name: "ttcg", Title: "Andrei's TTCG", Family: ThreeTerm, Note: asAndreiRuns,
		About:  "It is like THREECG, with twice the weight on ‖y‖².",
		source: "eta = s'g/y's; delta_k = (1 + 2*y'y/y's)*eta - y'g/y's; d_k = -g - delta_k*s - eta*y" + andreiClauses,
	},
	{
		Name: "ttdes", Title: "Andrei's TTDES", Family: ThreeTerm, Note: asAndreiRuns,
		About:  "It is like THREECG, with a weight ω that it works out from the last step.",
		source: "omega = 2/s's*sqrt(max(0, s's*y'y - (y's)^2)); d_k = -g + (y'g - omega*s'g)/y's*s - s'g/y's*y" + andreiClauses,
	},
	{
		Name: "acga", Title: "Andrei's ACGA", Family: Classical, Note: asAndreiRuns,
		About:  "It corrects HS's β, and restarts if the direction is barely downhill.",
		source: "b = y'g/y's*(1 - s'g/y's); d_k = -g + b*s; restart if g'd_k > -1e-3*norm(d_k)*norm(g)",
	},
	{
		Name: "hz13", Title: "Hager–Zhang of 2013, with its lower bound", Family: Classical, Note: againstCode,
		About:  "It is the later form of HZ, with parameters for the size of the correction and for the lower limit of β.",
		source: "param th = 1; param eta = 0.4; beta = max(HS - th*y'y*g'd/(d'y)^2, eta*p'd/d'd)",
	},
	{
		Name: "rmil+", Title: "Dai's and Yousif's RMIL+", Family: Classical, Note: asQuoted,
		About:  "It takes RMIL's β where 0 ≤ gᵀp ≤ ‖g‖², and β = 0 elsewhere.",
		source: "beta = if(0 <= g'p <= g'g, g'y/d'd, 0); claim 0 <= beta <= g'g/d'd",
	},
}
