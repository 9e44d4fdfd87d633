package study

import (
	"slices"

	"cglab/internal/text/names"
	"cglab/search"
	"cglab/session"
)

// Paper is a published experiment.
type Paper struct {
	Name           string // also the name of its suite
	Authors, Title string
	Settings       string   // what the paper states
	Assumptions    []string // what it leaves out, and what is used instead

	methods []string
	options func(o *session.Options)
	classic []string  // the searches that are tried beside ours, if it does not describe its own
	hunted  bool      // it proves a theorem of its first method
	sigmas  []float64 // its cases, if it has several
	timed   bool
	judge   func(Grid) ([]Claim, *Cells)
}

// Papers returns the five papers.
func Papers() []Paper { return slices.Clone(papers) }

// FindPapers returns the paper with that name, or every paper for "all".
func FindPapers(name string) ([]Paper, error) {
	var choices []string
	for _, p := range papers {
		choices = append(choices, p.Name)
	}
	choice, err := names.Choose("paper", name, append(choices, "all")...)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(Papers(), func(p Paper) bool { return choice != "all" && p.Name != choice }), nil
}

const (
	assumeSearch = "The paper does not say how its search finds a step, and counts depend on that. So it is run under five: " +
		"cglab's own, and Moré–Thuente and bisection, each with the first trials slope and length. " +
		"The profile and any table are those of the first."
	assumeFloor    = "Where f cannot show a decrease, the rounding-floor rule judges it by the slope."
	assumeFormulas = "The paper prints no formulas for its functions; they are taken from Andrei's collection and CUTEst."
	assumeUphill   = "An uphill direction counts as a failure."
	assumeTimes    = "Times are this machine's, so verdicts on time can differ between runs."
)

var strongSearches = []string{"more-thuente", "bisection"}

var papers = []Paper{
	{
		Name: "tmr1", Authors: "Alkhouli, Mamat, Rivaie, Sukono, Mohamed and Ghazali",
		Title: "An Efficient Modified Hestenes-Steifel Conjugate Gradient Method with Global Convergence Properties " +
			"Under Strong Wolfe Powell Line Search for Large-Scale Unconstrained Optimization",
		Settings:    "TMR1, FR, HS and MHS; strong Wolfe; ‖g‖ ≤ 1e-6; 10,000 iterations",
		Assumptions: []string{"δ = 1e-4 and σ = 0.1.", assumeUphill, assumeSearch, assumeFloor, assumeFormulas, assumeTimes},
		methods:     []string{"tmr1", "fr", "hs", "mhs"}, options: func(*session.Options) {}, classic: strongSearches, hunted: true, timed: true, judge: judgeTMR1,
	},
	{
		Name: "zmm", Authors: "Abdullah", Title: "a modified Hideaki–Yasushi method",
		Settings: "ZMM and FR; Wolfe with δ = 0.001 and σ = 0.9; Powell restarts; first trial 1/‖g₀‖; ‖g‖ ≤ 1e-6",
		Assumptions: []string{
			"Standard starts.", "2,000 iterations.", "An uphill direction restarts.", "Its NF counts evaluations of f, probes included.",
			"Totals leave out the problems that either method fails, as the paper's do.", assumeSearch, assumeFloor, assumeFormulas,
		},
		methods: []string{"zmm", "fr"}, classic: []string{"more-thuente", "weak-bisection"}, hunted: true, judge: judgeZMM,
		options: func(o *session.Options) {
			o.Search, o.Delta, o.Sigma = must(search.Find("wolfe")), 0.001, 0.9
			o.Restart.Powell, o.StopOnAscent, o.MaxIter = true, false, 2000
		},
	},
	{
		Name: "three-term", Authors: "Idalisa, Abdullah, Jalil, Fadhilah and Abdullah",
		Title:    "On Solving Unconstrained Optimization Using Three Term Conjugate Gradient Method",
		Settings: "TTHS, TTRMIL and Method 1; strong Wolfe with δ = 0.0004 and σ = 0.001, 0.002, 0.003 and 0.004",
		Assumptions: []string{
			"Standard starts.", "‖g‖ ≤ 1e-6 and 10,000 iterations.", "γ = 0.5 for Method 1.", "Its eq. 12 is meant with absolute values.",
			assumeUphill, assumeSearch, assumeFloor, assumeFormulas, assumeTimes,
		},
		methods: []string{"tths", "ttrmil", "method1"}, options: func(o *session.Options) { o.Delta = 0.0004 },
		sigmas: []float64{0.001, 0.002, 0.003, 0.004}, classic: strongSearches, timed: true, judge: judgeThreeTerm,
	},
	{
		Name: "amro", Authors: "Abdelrahman Abdalla, Mamat, Rivaie and Omer",
		Title:       "Global Convergence Analysis of a New Nonlinear Conjugate Gradient Coefficient with Strong Wolfe Line Search",
		Settings:    "AMRO, FR, PRP and CD; strong Wolfe with σ = 0.1; ‖g‖ ≤ 1e-6",
		Assumptions: []string{"δ = 1e-4.", "10,000 iterations.", assumeUphill, assumeSearch, assumeFloor, assumeFormulas, assumeTimes},
		methods:     []string{"amro", "fr", "prp", "cd"}, options: func(*session.Options) {}, classic: strongSearches, hunted: true, timed: true, judge: judgeAMRO,
	},
	{
		Name: "mhs", Authors: "Rivaie, Fauzi, Mamat and Mohd", Title: "Modified Hestenes-Steifel Method for Unconstrained Optimization",
		Settings: "MHS, FR, PR, HS and DY; exact search; 1,000 iterations",
		Assumptions: []string{
			`"Exact" means the lowest minimiser along the ray: with the first one, MHS passes 1,000 iterations on Rosenbrock, where the paper prints 12 to 32.`,
			"‖g‖ ≤ 1e-5, not the stated 1e-6: far more of its cells match at 1e-5, so the table was evidently made so.",
			assumeUphill, assumeFloor, assumeFormulas,
		},
		methods: []string{"mhs", "fr", "prp", "hs", "dy"}, judge: judgeMHS,
		options: func(o *session.Options) { o.Search, o.Tol, o.MaxIter = must(search.Find("exact-global")), 1e-5, 1000 },
	},
}
