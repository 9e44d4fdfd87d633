package search

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/formula/rule"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// Search is a line search algorithm, with its parameters.
type Search struct {
	Name      string // followed by a parameter that is not the default, as in "armijo:rho=0.5"
	Accepts   string // its conditions, in words
	Looks     string // how it looks for a step, in words that can follow "It"
	Curvature Curvature
	MaxDelta  float64 // δ must stay below this; the catalogue makes it 1 unless an entry says otherwise

	aliases     []string
	approximate bool // Hager and Zhang's second pair of conditions also accepts
	lowerLine   bool // Goldstein's second line stands in for a curvature condition
	firstTrial  FirstTrial
	params      []Param
	plain       *Search                           // the catalogue's entry, if this is a copy with another parameter
	run         func(*Searcher) (sample, Outcome) // see Searcher

	text   *rule.LineSearch // if the search is typed
	values []float64        // of its params
	byUser bool
}

const (
	strongWolfe = "Armijo's φ(α) ≤ φ(0) + δαφ′(0), and |φ′(α)| ≤ σ|φ′(0)|"
	weakWolfe   = "Armijo's condition, and φ′(α) ≥ σφ′(0)"
	byProbing   = "fits a polynomial to values of φ, so it lands near the lowest point for any σ"
	byHalves    = "doubles the step until it is too long, then takes midpoints"
)

var catalogue = []*Search{
	{
		Name: "strong-wolfe", aliases: []string{"strong", "strong Wolfe-Powell"}, Accepts: strongWolfe, Looks: byProbing,
		Curvature: Strong, firstTrial: ByCurvature, run: (*Searcher).wolfe,
	},
	{
		Name: "wolfe", aliases: []string{"weak-wolfe"}, Accepts: weakWolfe, Looks: byProbing,
		Curvature: Weak, firstTrial: ByCurvature, run: (*Searcher).wolfe,
	},
	{
		Name: "approx-wolfe", aliases: []string{"approximate Wolfe"}, Looks: byProbing,
		Accepts:   "the Wolfe conditions, or σφ′(0) ≤ φ′(α) ≤ (2δ − 1)φ′(0) with φ(α) ≤ φ(0) + 1e-6·|φ(0)|; δ < ½",
		Curvature: Weak, MaxDelta: 0.5, approximate: true, firstTrial: ByCurvature, run: (*Searcher).wolfe,
	},
	{
		Name: "armijo", aliases: []string{"backtracking"},
		Accepts:   "the first trial with φ(α) ≤ φ(0) + δαφ′(0)",
		Looks:     "shortens the step with a fitted cubic, or by the factor rho if that is given",
		Curvature: AnySlope, firstTrial: ByCurvature, run: (*Searcher).backtrack,
		params: []Param{{Name: "rho", Value: math.NaN(), High: 1}},
	},
	{
		Name: "exact", Accepts: "the bottom of the first valley of φ, as exactly as rounding allows",
		Looks:     "moves out in small steps until φ rises, then finds the bottom",
		Curvature: Zero, firstTrial: ByCurvature, run: (*Searcher).firstMinimiser,
	},
	{
		Name: "exact-global", Accepts: "the bottom of the lowest valley of φ that it finds, as exactly as rounding allows",
		Looks:     "goes on past the first valley, and finds the bottom of each",
		Curvature: Zero, firstTrial: ByCurvature, run: (*Searcher).lowestMinimiser,
	},
	{
		Name: "more-thuente", aliases: []string{"Moré-Thuente", "dcsrch"}, Accepts: strongWolfe,
		Looks:     "fits cubics and parabolas, as Moré and Thuente's code in MINPACK-2 does",
		Curvature: Strong, firstTrial: BySlope, run: (*Searcher).moreThuente,
	},
	{
		Name: "zoom", aliases: []string{"Nocedal-Wright"}, Accepts: strongWolfe,
		Looks:     "doubles the step, then narrows in with cubics, as Nocedal and Wright teach",
		Curvature: Strong, firstTrial: BySlope, run: (*Searcher).bracketAndZoom,
	},
	{
		Name: "bisection", Accepts: strongWolfe, Looks: byHalves,
		Curvature: Strong, firstTrial: BySlope, run: (*Searcher).bisection,
	},
	{
		Name: "weak-bisection", Accepts: weakWolfe, Looks: byHalves,
		Curvature: Weak, firstTrial: BySlope, run: (*Searcher).bisection,
	},
	{
		Name: "goldstein", aliases: []string{"Armijo-Goldstein"}, Looks: byHalves,
		Accepts:   "φ(0) + (1 − δ)αφ′(0) ≤ φ(α) ≤ φ(0) + δαφ′(0); δ < ½",
		Curvature: AnySlope, MaxDelta: 0.5, lowerLine: true, firstTrial: BySlope, run: (*Searcher).bisection,
	},
	{
		Name: "nonmonotone", aliases: []string{"GLL"}, Looks: "halves the step until f is low enough",
		Accepts:   "Armijo's condition, against the largest of the last `memory` values of f",
		Curvature: AnySlope, firstTrial: BySlope, run: (*Searcher).halve,
		params: []Param{{Name: "memory", Value: 10, High: 1001, Whole: true}},
	},
	{
		Name: "edge", Accepts: "the strong Wolfe step with φ′(α) = at·σ·|φ′(0)|, or the nearest that Armijo's condition allows",
		Looks:     "takes a step about as short (at < 0) or as long (at > 0) as σ allows",
		Curvature: Strong, firstTrial: ByCurvature, run: (*Searcher).edge,
		params: []Param{{Name: "at", Value: -0.99, Low: -1, High: 1}},
	},
	builtIn(Search{Name: "fixed", Accepts: "the step alpha, with no test", params: []Param{{High: math.Inf(1)}}},
		"param alpha = 1; first = alpha"),
	builtIn(Search{
		Name: "general-wolfe", aliases: []string{"generalised Wolfe", "generalized Wolfe"}, params: []Param{{Low: -1, High: math.Inf(1)}},
		Accepts: "Armijo's condition, and σφ′(0) ≤ φ′(α) ≤ −upper·φ′(0)",
	}, `param upper = 0
accept f_{k+1} <= f_k + delta*alpha*g_k'd_k
accept sigma*g_k'd_k <= g_{k+1}'d_k <= -upper*g_k'd_k`),
	builtIn(Search{
		Name: "modified-armijo", aliases: []string{"Zhang-Zhou-Li"},
		Accepts: "φ(α) ≤ φ(0) + δαφ′(0) − mu·α²‖d‖², from α = 1",
	}, `param mu = 1e-8; first = 1
accept f_{k+1} <= f_k + delta*alpha*g_k'd_k - mu*alpha^2*norm(d_k)^2`),
	builtIn(Search{
		Name: "yuan-wei-lu", aliases: []string{"YWL"}, params: []Param{{High: 1}},
		Accepts: "φ(α) ≤ φ(0) + δαφ′(0) + α·min(−δ₁φ′(0), δα‖d‖²/2), and φ′(α) ≥ σφ′(0) + min(−δ₁φ′(0), δα‖d‖²), with δ₁ = share·δ",
	}, `param share = 0.5; delta_1 = share*delta
accept f_{k+1} <= f_k + delta*alpha*g_k'd_k + alpha*min(-delta_1*g_k'd_k, delta*alpha*norm(d_k)^2/2)
accept g_{k+1}'d_k >= sigma*g_k'd_k + min(-delta_1*g_k'd_k, delta*alpha*norm(d_k)^2)`),
}

func init() {
	for _, s := range catalogue {
		s.MaxDelta, s.firstTrial = cmp.Or(s.MaxDelta, 1), cmp.Or(s.firstTrial, BySlope)
	}
}

var index = names.NewIndex("line search", "", catalogue,
	func(s *Search) []string { return append([]string{s.Name}, s.aliases...) })

// All returns the line searches, the default one first.
func All() []*Search { return slices.Clone(catalogue) }

// Find returns the line search with that name and optional parameter, as in "armijo:rho=0.5".
// Given the text of a typed search, it is Parse.
func Find(spec string) (*Search, error) {
	if typedClause().MatchString(spec) {
		return Parse(spec)
	}
	name, setting, hasSetting := strings.Cut(spec, ":")
	s, err := index.Find(name)
	if err != nil || !hasSetting {
		return s, err
	}
	key, text, _ := strings.Cut(setting, "=")
	param, takesOne := s.Param()
	switch {
	case !takesOne:
		return nil, fmt.Errorf("%s takes no parameter; remove %.40q", s.Name, ":"+setting)
	case !s.Takes(key):
		return nil, fmt.Errorf("%.40q is not a parameter of %s; write %[2]s:%s=VALUE", setting, s.Name, param.Name)
	}
	value, err := textio.Number(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %w", s.Name, param.Name, err)
	}
	return s.With(value)
}

// Goldstein reports whether a step must also stay above the line φ(0) + (1 − δ)αφ′(0).
func (s *Search) Goldstein() bool { return s.lowerLine }

// Memory returns how many of the latest values of f set Task.Rise. It is 1 unless the search is nonmonotone.
func (s *Search) Memory() int {
	if s.text != nil || len(s.params) == 0 || s.params[0].Name != "memory" {
		return 1
	}
	return int(s.params[0].Value)
}

// FirstTrial is a rule for the step that a search tries first.
type FirstTrial string

// The rules. At k = 0 all but One try a step of length 1.
const (
	ByCurvature FirstTrial = "curvature" // the minimiser, if φ bends as the last line did
	BySlope     FirstTrial = "slope"     // the step with the same first-order decrease as the last
	ByLength    FirstTrial = "length"    // the step that moves x as far as the last did
	One         FirstTrial = "one"       // α = 1
)

// FirstTrial returns the rule that the search uses unless it is given another.
func (s *Search) FirstTrial() FirstTrial { return s.firstTrial }
