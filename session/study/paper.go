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
	assumeSearch = "The paper does not say how its line search finds a step, so we try five: " +
		"cglab's own, and Moré–Thuente and bisection with each of two first trials (slope and length). " +
		"The profile and any table use cglab's own."
	assumeFloor    = "Where rounding hides the fall of f, the line search judges a step by its slope."
	assumeFormulas = "The paper prints no formulas for its functions; we take them from Andrei's collection and CUTEst."
	assumeUphill   = "An uphill direction counts as a failure."
	assumeTimes    = "Times are measured on this computer, so a verdict on time can change from run to run."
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
			"Each function has its standard start.", "A run may take 2,000 iterations.", "After an uphill direction, the method restarts.", "The paper's NF counts every evaluation of f, with or without the gradient.",
			"As in the paper, totals leave out a problem if either method fails on it.", assumeSearch, assumeFloor, assumeFormulas,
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
			"Each function has its standard start.", "A run stops at ‖g‖ ≤ 1e-6, or after 10,000 iterations.", "γ = 0.5 for Method 1.", "The paper's equation 12 is meant to have absolute values.",
			assumeUphill, assumeSearch, assumeFloor, assumeFormulas, assumeTimes,
		},
		methods: []string{"tths", "ttrmil", "method1"}, options: func(o *session.Options) { o.Delta = 0.0004 },
		sigmas: []float64{0.001, 0.002, 0.003, 0.004}, classic: strongSearches, timed: true, judge: judgeThreeTerm,
	},
	{
		Name: "amro", Authors: "Abdelrahman Abdalla, Mamat, Rivaie and Omer",
		Title:       "Global Convergence Analysis of a New Nonlinear Conjugate Gradient Coefficient with Strong Wolfe Line Search",
		Settings:    "AMRO, FR, PRP and CD; strong Wolfe with σ = 0.1; ‖g‖ ≤ 1e-6",
		Assumptions: []string{"δ = 1e-4.", "A run may take 10,000 iterations.", assumeUphill, assumeSearch, assumeFloor, assumeFormulas, assumeTimes},
		methods:     []string{"amro", "fr", "prp", "cd"}, options: func(*session.Options) {}, classic: strongSearches, hunted: true, timed: true, judge: judgeAMRO,
	},
	{
		Name: "mhs", Authors: "Rivaie, Fauzi, Mamat and Mohd", Title: "Modified Hestenes-Steifel Method for Unconstrained Optimization",
		Settings: "MHS, FR, PR, HS and DY; exact search; 1,000 iterations",
		Assumptions: []string{
			`"Exact" means the lowest minimum along the line. With the nearest one, MHS needs over 1,000 iterations on Rosenbrock, where the paper prints 12 to 32.`,
			"A run stops at ‖g‖ ≤ 1e-5, although the paper says 1e-6. Far more cells of its table match with 1e-5.",
			assumeUphill, assumeFloor, assumeFormulas,
		},
		methods: []string{"mhs", "fr", "prp", "hs", "dy"}, judge: judgeMHS,
		options: func(o *session.Options) { o.Search, o.Tol, o.MaxIter = must(search.Find("exact-global")), 1e-5, 1000 },
	},
}
