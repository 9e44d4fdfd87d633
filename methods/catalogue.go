package methods

import (
	"slices"

	"cglab/internal/expr"
	"cglab/internal/names"
)

// Rule is a formula for the next direction, d_k = −g + β·d + θ·y.
type Rule struct {
	Name    string
	Aliases []string
	Title   string // whose rule it is
	Formula string // as the papers write it
	Note    string // what a user should know before trusting it

	param       Param // its own parameter; no name if it has none
	gamma       float64
	beta, theta formula
	theorem     *theorem
	source      string     // β and θ in the formula language, with # for the parameter
	typed       *expr.Rule // nil for a built-in rule
}

// Param is a named parameter with its value.
type Param struct {
	Name  string
	Value float64
}

// Guarantee states the rule's sufficient-descent theorem for r = gᵀd/‖g‖², or "" if it has none.
func (r *Rule) Guarantee() string {
	if r.theorem == nil {
		return ""
	}
	return r.theorem.text
}

// All returns the built-in rules.
func All() []*Rule { return slices.Clone(catalogue) }

var index = names.NewIndex("method", "`cglab list methods` shows them all", catalogue,
	func(r *Rule) []string { return append([]string{r.Name}, r.Aliases...) })

const asQuoted = "As usually quoted; not checked against its original paper."

var catalogue = []*Rule{
	{
		Name: "tmr1", Aliases: []string{"NHS"}, Title: "Alkhouli et al., modified HS",
		Formula: "β = (‖g‖² − m·|gᵀp|)/dᵀy", source: "(g'g - m*abs(g'p))/(d'y)", beta: tmr1, theorem: alBaaliBand,
	},
	{
		Name: "amro", Title: "Abdelrahman Abdalla et al.",
		Formula: "β = gᵀ(g − m·p)/dᵀ(d − m·g)", source: "g'(g - m*p)/(d'(d - m*g))", beta: amro, theorem: wylBand,
		Note: "The paper's theorem is false: the denominator can approach zero when m is large.",
	},
	{
		Name: "mhs", Aliases: []string{"RML"}, Title: "Rivaie et al., modified HS",
		Formula: "β = gᵀy/dᵀ(d − g)", source: "g'y/(d'(d - g))", beta: mhs,
	},
	{
		Name: "zmm", Title: "Abdullah, modified HY",
		Formula: "β = (gᵀy/dᵀy)(1 − gᵀs/D)", source: "(g'y/(d'y))*(1 - g's/D)", beta: zmm, theorem: zmmBand,
		Note: "Nothing keeps δ_k above ¼, so the theorem covers only some steps.",
	},
	{
		Name: "zmm-fixed", Title: "ZMM with a fixed delta", param: Param{"delta", 1},
		Formula: "β = α(‖g‖²/D − delta·gᵀs‖g‖²/D²)", source: "alpha*(g'g/D - #*(g's)*(g'g)/D^2)", beta: zmmFixed, theorem: deltaBand,
	},
	{
		Name: "hy", Aliases: []string{"Hideaki-Yasushi"}, Title: "Hideaki–Yasushi",
		Formula: "β = ‖g‖²/D", source: "g'g/D", beta: hy,
	},
	{
		Name: "andrei", Title: "Andrei, modified DY", param: Param{"delta", 1},
		Formula: "β = ‖g‖²/dᵀy − delta·gᵀd‖g‖²/(dᵀy)²", source: "g'g/(d'y) - #*(g'd)*(g'g)/(d'y)^2", beta: andrei, theorem: deltaBand,
	},
	{
		Name: "tths", Title: "three-term HS",
		Formula: "β = gᵀy/dᵀy; θ = −gᵀd/dᵀy", source: "g'y/(d'y); theta = -g'd/(d'y)", beta: hs, theta: thetaHS, theorem: minusOne,
	},
	{
		Name: "ttrmil", Title: "three-term RMIL",
		Formula: "β = gᵀy/‖d‖²; θ = −gᵀd/‖d‖²", source: "g'y/(d'd); theta = -g'd/(d'd)", beta: rmil, theta: thetaRMIL, theorem: minusOne,
	},
	{
		Name: "ttprp", Title: "three-term PRP",
		Formula: "β = gᵀy/‖p‖²; θ = −gᵀd/‖p‖²", source: "g'y/(p'p); theta = -g'd/(p'p)", beta: prp, theta: thetaPRP, theorem: minusOne,
	},
	{
		Name: "method1", Title: "Method 1 of Idalisa et al.", gamma: 0.5,
		Formula: "β = gᵀy/dᵀ(d − g); θ = −gᵀd/‖p‖²", source: "g'y/(d'(d - g)); theta = -g'd/(p'p)", beta: mhs, theta: thetaPRP,
		Note: "The paper gives no γ; 0.5 is our choice.",
	},
	{
		Name: "rmil", Title: "Rivaie–Mustafa–Ismail–Leong",
		Formula: "β = gᵀy/‖d‖²", source: "g'y/(d'd)", beta: rmil,
	},
	{
		Name: "fr", Aliases: []string{"Fletcher-Reeves"}, Title: "Fletcher–Reeves",
		Formula: "β = ‖g‖²/‖p‖²", source: "g'g/(p'p)", beta: fr, theorem: alBaaliBand,
	},
	{
		Name: "prp", Aliases: []string{"PR", "Polak-Ribiere", "Polak-Ribière", "Polak-Ribiere-Polyak"}, Title: "Polak–Ribière–Polyak",
		Formula: "β = gᵀy/‖p‖²", source: "g'y/(p'p)", beta: prp,
	},
	{
		Name: "prp+", Aliases: []string{"PR+"}, Title: "PRP kept non-negative",
		Formula: "β = max(gᵀy/‖p‖², 0)", source: "max(g'y/(p'p), 0)", beta: prpPlus,
	},
	{
		Name: "hs", Aliases: []string{"Hestenes-Stiefel"}, Title: "Hestenes–Stiefel",
		Formula: "β = gᵀy/dᵀy", source: "g'y/(d'y)", beta: hs,
	},
	{
		Name: "hs+", Title: "HS kept non-negative",
		Formula: "β = max(gᵀy/dᵀy, 0)", source: "max(g'y/(d'y), 0)", beta: hsPlus,
	},
	{
		Name: "cd", Aliases: []string{"conjugate descent"}, Title: "Fletcher's conjugate descent",
		Formula: "β = −‖g‖²/pᵀd", source: "-g'g/(p'd)", beta: cd, theorem: cdBand,
	},
	{
		Name: "ls", Aliases: []string{"Liu-Storey"}, Title: "Liu–Storey",
		Formula: "β = −gᵀy/pᵀd", source: "-g'y/(p'd)", beta: ls,
	},
	{
		Name: "dy", Aliases: []string{"Dai-Yuan"}, Title: "Dai–Yuan",
		Formula: "β = ‖g‖²/dᵀy", source: "g'g/(d'y)", beta: dy, theorem: dyBand,
	},
	{
		Name: "hz", Aliases: []string{"Hager-Zhang", "CG-DESCENT"}, Title: "Hager–Zhang (CG_DESCENT's rule)",
		Formula: "β = max(gᵀy/dᵀy − 2‖y‖²·gᵀd/(dᵀy)², −1/(‖d‖·min(0.01, ‖p‖)))",
		source:  "max(g'y/(d'y) - 2*(y'y)*(g'd)/(d'y)^2, -1/(norm(d)*min(0.01, norm(p))))", beta: hz, theorem: hzBand,
	},
	{
		Name: "dk", Aliases: []string{"Dai-Kou"}, Title: "Dai–Kou",
		Formula: "β = max(gᵀy/dᵀy − ‖y‖²·gᵀd/(dᵀy)², 0.5·gᵀd/‖d‖²)",
		source:  "max(g'y/(d'y) - (y'y)*(g'd)/(d'y)^2, 0.5*(g'd)/(d'd))", beta: dk, theorem: dkBand,
	},
	{
		Name: "dl", Aliases: []string{"Dai-Liao"}, Title: "Dai–Liao", param: Param{"t", 0.1},
		Formula: "β = (gᵀy − t·gᵀs)/dᵀy", source: "(g'y - #*(g's))/(d'y)", beta: daiLiao,
	},
	{
		Name: "hs-dy", Title: "hybrid of HS and DY",
		Formula: "β = max(0, min(gᵀy/dᵀy, ‖g‖²/dᵀy))", source: "max(0, min(g'y/(d'y), g'g/(d'y)))", beta: hsDY, theorem: dyBand,
	},
	{
		Name: "fr-prp", Title: "PRP clipped to ±FR",
		Formula: "β = max(−‖g‖², min(gᵀy, ‖g‖²))/‖p‖²", source: "max(-g'g, min(g'y, g'g))/(p'p)", beta: frPRP, theorem: alBaaliBand,
	},
	{
		Name: "dai-eta", Title: "Dai's family in η", param: Param{"eta", 0.95},
		Formula: "β = η‖g‖²/(gᵀd − η·pᵀd)", source: "#*(g'g)/(g'd - #*(p'd))", beta: daiEta, theorem: etaBand,
	},
	{
		Name: "nrmi", Title: "NRMI",
		Formula: "β = gᵀy/pᵀ(g − d)", source: "g'y/(p'(g - d))", beta: nrmi,
	},
	{
		Name: "mrm", Title: "WYL with a larger denominator",
		Formula: "β = (‖g‖² − m·gᵀp)/(‖p‖² + |gᵀd|)", source: "(g'g - m*(g'p))/(p'p + abs(g'd))", beta: mrm, theorem: wylBand,
	},
	{
		Name: "wyl", Aliases: []string{"Wei-Yao-Liu"}, Title: "Wei–Yao–Liu",
		Formula: "β = (‖g‖² − m·gᵀp)/‖p‖²", source: "(g'g - m*(g'p))/(p'p)", beta: wyl, theorem: wylBand,
	},
	{
		Name: "nprp", Title: "WYL with |gᵀp|", Note: asQuoted,
		Formula: "β = (‖g‖² − m·|gᵀp|)/‖p‖²", source: "(g'g - m*abs(g'p))/(p'p)", beta: nprp, theorem: alBaaliBand,
	},
	{
		Name: "dprp", Title: "NPRP with a larger denominator", param: Param{"mu", 1.5}, Note: asQuoted,
		Formula: "β = (‖g‖² − m·|gᵀp|)/(μ|gᵀd| + ‖p‖²)", source: "(g'g - m*abs(g'p))/(#*abs(g'd) + p'p)", beta: dprp, theorem: muBand,
	},
	{
		Name: "sd", Aliases: []string{"steepest descent"}, Title: "steepest descent",
		Formula: "β = 0", source: "0", beta: sd, theorem: minusOne,
	},
}
