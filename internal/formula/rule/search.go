package rule

import (
	"cmp"
	"math"
	"slices"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// LineSearch is a typed line search: the tests that a step must meet, and how the trials go.
// It is immutable and safe for concurrent use. Where a method takes params, they are the values of its Params.
//
// Its State has φ(0) in FPrev, φ′(0) in PD, φ(α) in F and φ′(α) in GD; and PP, DD, Alpha, K, N, Delta and Sigma.
type LineSearch struct {
	text               *Rule // its name, parameters and definitions
	accepts            []*syntax.Node
	first, rho, trials *definition // nil if they are not given
	rhoIsTaken         bool        // the tests use a ρ, so that it is not the factor

	code    *code
	tests   []searchTest // the accepts, divided at each "and"
	sources []sources    // by register
}

type searchTest struct {
	*syntax.Node
	onSlope bool
}

// sources says what a register depends on.
type sources struct {
	reads uint32  // a bit for each register of the state
	shift float64 // how it changes if 1 is added to all values of f; NaN if that varies
}

const (
	readsTrial  = 1<<regAlpha | 1<<regF | 1<<regGD
	readsHidden = 1<<regGG | 1<<regGP | 1<<regGY | 1<<regDY | 1<<regYY // what φ and φ′ do not tell
)

func (s *LineSearch) compile() {
	// To the compiler it is a rule that keeps its direction, and has each test as one more value.
	whole := Rule{clauses: slices.Clone(s.text.clauses), params: s.text.params, direction: &definition{body: newSymbol("d", syntax.Place{})}}
	for _, accept := range s.accepts {
		for _, test := range conjuncts(rising(withoutNot(accept, false)), nil) {
			s.tests = append(s.tests, searchTest{Node: test})
			whole.clauses = append(whole.clauses, clause{definition: &definition{body: test}})
		}
	}
	s.code = lower(&whole)
	s.traceSources()
	for i, test := range s.tests {
		if s.reads(test.Node)&readsHidden != 0 {
			test.Fail("a line search sees the new gradient only in the slope g_{k+1}'d_k")
		}
		s.tests[i].onSlope = s.reads(test.Node)&(1<<regGD) != 0
	}
	for _, d := range []*definition{s.first, s.rho, s.trials} {
		if d == nil {
			continue
		}
		d.isUsed = true
		syntax.NeedNumber(d.body)
		if s.reads(d.body)&(readsTrial|readsHidden) != 0 {
			d.value.Fail("%s is needed before any trial, so it cannot use alpha, f_{k+1} or g_{k+1}", d.name)
		}
	}
}

// rising turns each a ≥ b in a test into b ≤ a.
func rising(test *syntax.Node) *syntax.Node {
	switch a, b := test.Args[0], test.Args[1]; {
	case !test.IsComparison():
		return syntax.NewApply(test.Op, test.Place, rising(a), rising(b))
	case test.Is(arith.Greater) || test.Is(arith.GreaterEq):
		return syntax.NewApply(mirrored[test.Op], test.Place, b, a)
	}
	return test
}

func (s *LineSearch) traceSources() {
	s.sources = make([]sources, len(s.code.initial))
	for r := range regParams {
		s.sources[r].reads = 1 << r
	}
	s.sources[regF].shift, s.sources[regFPrev].shift = 1, 1
	for _, in := range s.code.instructions {
		a, b, c := s.sources[in.a], s.sources[in.b], sources{}
		if in.code == codeChoose {
			c = s.sources[in.c]
		}
		shift := math.NaN()
		switch {
		case in.code == codeAdd:
			shift = a.shift + b.shift
		case in.code == codeSub, in.code == codeApply && in.op.Compares:
			shift = a.shift - b.shift
		case in.code == codeNeg:
			shift = -a.shift
		case a.shift == 0 && b.shift == 0 && c.shift == 0:
			shift = 0
		}
		s.sources[in.out] = sources{a.reads | b.reads | c.reads, shift}
	}
}

func (s *LineSearch) reads(e *syntax.Node) uint32 { return s.sources[s.code.numbers[e]].reads }

// Name returns the name before the colon, or "" if there is none.
func (s *LineSearch) Name() string { return s.text.name }

// Params returns the names of the parameters, and the values that the text gives them.
func (s *LineSearch) Params() (names []string, values []float64) { return s.text.Params() }

// Source returns the text as typed, but with these parameters.
func (s *LineSearch) Source(params []float64) string { return s.text.Source(params, 0) }

// HasTests reports whether a step must meet any.
func (s *LineSearch) HasTests() bool { return s.tests != nil }

// LimitsTrials reports whether there is a clause trials.
func (s *LineSearch) LimitsTrials() bool { return s.trials != nil }

// UsesSlope reports whether a test uses φ′(α).
func (s *LineSearch) UsesSlope() bool {
	return slices.ContainsFunc(s.tests, func(t searchTest) bool { return t.onSlope })
}

// OnlyComparesValues reports whether φ(0) and φ(α) count only by their difference.
func (s *LineSearch) OnlyComparesValues() bool {
	return !slices.ContainsFunc(s.tests, func(t searchTest) bool { return s.sources[s.code.numbers[t.Node]].shift != 0 })
}

// Trials is how a search makes its trials along one line.
type Trials struct {
	First, Rho float64
	Most       float64 // the trial that is taken even if it fails
}

// Plan returns the usual trials, changed by the clauses first, rho and trials.
func (s *LineSearch) Plan(usual Trials, state *State, params []float64) Trials {
	var room [128]float64
	values := s.code.evaluate(room[:0], s.code.instructions, state, params)
	or := func(d *definition, usual float64) float64 {
		if d == nil {
			return usual
		}
		return values[s.code.numbers[d.body]]
	}
	return Trials{or(s.first, usual.First), or(s.rho, usual.Rho), or(s.trials, usual.Most)}
}

// Holds reports whether a trial meets the tests that do not use its slope, and those that do.
func (s *LineSearch) Holds(state *State, params []float64) (onValue, onSlope bool) {
	var room [128]float64
	values := s.code.evaluate(room[:0], s.code.instructions, state, params)
	onValue, onSlope = true, true
	for _, test := range s.tests {
		holds := values[s.code.numbers[test.Node]] == 1
		onValue, onSlope = onValue && (holds || test.onSlope), onSlope && (holds || !test.onSlope)
	}
	return onValue, onSlope
}

// A Comparison is a test with a trial's numbers in it. It holds if Left ≤ Right, or Left < Right if its text says so.
type Comparison struct {
	Text        string
	Left, Right float64
}

// Compare spells out each test. Of one that has an "or", it gives a comparison that decides it.
func (s *LineSearch) Compare(state *State, params []float64) (list []Comparison) {
	values := s.code.evaluate(nil, s.code.instructions, state, params)
	value := func(e *syntax.Node) float64 { return values[s.code.numbers[e]] }
	for _, test := range s.tests {
		e := test.Node
		for !e.IsComparison() {
			e = e.Args[int(arith.Truth(value(e.Args[0]) != value(e)))]
		}
		c := Comparison{printInPhi(e), value(e.Args[0]), value(e.Args[1])}
		if e.Is(arith.Equal) || e.Is(arith.Unequal) {
			c.Left, c.Right = 1-value(e), 0
		}
		list = append(list, c)
	}
	return list
}

// printInPhi writes the slopes as φ′(0) and φ′(α), as the built-in searches and the screen do.
func printInPhi(e *syntax.Node) string {
	slopes := map[string]string{"g_k": "φ′(0)", "g_{k+1}": "φ′(α)"}
	return syntax.Printer{Notation: &syntax.Paper, Fill: func(e *syntax.Node) (string, bool) {
		if e.Kind != syntax.Dot || e.Args[0].Name != "d_k" && e.Args[1].Name != "d_k" {
			return "", false
		}
		slope := cmp.Or(slopes[e.Args[0].Name], slopes[e.Args[1].Name])
		return slope, slope != ""
	}}.Print(e)
}

// Reading returns the definitions and then the tests, as they were read. Joined by semicolons they parse back to the same search.
func (s *LineSearch) Reading(params []float64) []string {
	lines := s.text.reading(params, 0, printInPhi)
	for _, test := range s.accepts {
		lines = append(lines, "accept "+printInPhi(test))
	}
	return lines
}

// Warning says what in the text may not do what was meant, or returns "".
func (s *LineSearch) Warning() string {
	if s.rhoIsTaken && !s.UsesSlope() {
		return "A test uses ρ, so it is only a name there, and each trial is half of the last."
	}
	if s.rho != nil && (s.UsesSlope() || !s.HasTests()) {
		return "ρ is not used, since this search does not shorten its trials by a fixed factor."
	}
	if unused := s.text.Unused(); unused != nil {
		return "Nothing uses " + shownName(unused[0]) + "."
	}
	return ""
}
