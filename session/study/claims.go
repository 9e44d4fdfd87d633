package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/session"
)

// Verdict says whether a measurement bears a claim out.
type Verdict string

// The verdicts.
const (
	Holds      Verdict = "holds"
	Partly     Verdict = "partly"
	Fails      Verdict = "does not hold"
	Unfinished Verdict = "unfinished"
	Depends    Verdict = "depends on the search"
)

// Claim is a statement of a paper, beside what was measured: under several searches, the range.
type Claim struct {
	Claim, Printed, Measured string
	Verdict                  Verdict
	Rule                     string      // how the verdict follows from the measurement
	Example                  *Job        // a run that shows it, if one does
	Hunt                     *HuntResult // for a theorem, once the hunt for a counter-example has ended

	theorem  bool     // one violation refutes it
	figures  *figures // nil if no search can change it
	bySearch *[]Measurement
}

func verdict(holds, partly bool) Verdict {
	switch {
	case holds:
		return Holds
	case partly:
		return Partly
	}
	return Fails
}

// paperName spells a method as the papers do.
func paperName(method string) string {
	if method == "method1" {
		return "Method 1"
	}
	return strings.ToUpper(method)
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

// first returns the first run of method m that passes the test, or nil.
func (g Grid) first(m int, test func(Row) bool) *Job {
	for _, rows := range g.Problems {
		if test(rows[m]) {
			return rows[m].Job
		}
	}
	return nil
}

// count returns how many runs of method m pass the test.
func (g Grid) count(m int, test func(Row) bool) (n int) {
	for _, rows := range g.Problems {
		if test(rows[m]) {
			n++
		}
	}
	return n
}

func failed(r Row) bool       { return !r.Solved() }
func turnedUphill(r Row) bool { return r.Status == session.NotDescent }
func violated(r Row) bool     { return r.Violations > 0 }

// solves judges a printed share of problems solved.
func (g Grid) solves(m int, printed float64) Claim {
	total := len(g.Problems)
	solved := g.count(m, Row.Solved)
	share := percent(solved, total)
	c := Claim{
		Claim: fmt.Sprintf("%s solves %g%% of the problems", paperName(g.Methods[m]), printed), Printed: fmt.Sprintf("%g%%", printed),
		Measured: fmt.Sprintf("%.1f%% (%d of %d)", share, solved, total), Example: g.first(m, failed),
		Verdict: verdict(math.Abs(share-printed) <= 5, math.Abs(share-printed) <= 10),
		Rule:    "it holds if our share is within 5 percentage points of the printed one, and partly if within 10", figures: figured("%s%%", "%.1f", share),
	}
	if printed == 100 {
		c.Claim = paperName(g.Methods[m]) + " solves every problem"
		c.Verdict, c.Rule = verdict(solved == total, share >= 95), "it holds if the method solves every problem, and partly if it solves at least 95%"
	}
	if uphill := g.count(m, turnedUphill); uphill > 0 {
		c.Measured += fmt.Sprintf("; %d turned uphill", uphill)
	}
	return c
}

// leads judges the claim that the first method has the top performance profile.
func (g Grid) leads(by Measure) Claim {
	const m = 0
	profile := g.Profile(by)
	reach := profile.Reach()
	top := func(score func(Curve) float64) int {
		best := m
		for i, c := range profile {
			if score(c) > score(profile[best]) {
				best = i
			}
		}
		return best
	}
	fastest := top(func(c Curve) float64 { return c.At(1) })
	widest := top(func(c Curve) float64 { return c.area(reach) })
	measured := fmt.Sprintf("best on %.0f%%", 100*profile[m].At(1))
	if fastest != m {
		measured += fmt.Sprintf(" (%s %.0f%%)", paperName(g.Methods[fastest]), 100*profile[fastest].At(1))
	}
	return Claim{
		Claim: fmt.Sprintf("%s leads the profile by %s", paperName(g.Methods[m]), by), Printed: "top curve",
		Measured: measured + "; largest area: " + paperName(g.Methods[widest]),
		Verdict:  verdict(fastest == m && widest == m, fastest == m || widest == m),
		Rule:     "it holds if the method is best most often and has the largest area under its curve (over log τ), and partly if only one of these is true",
		figures:  figured("best on %s%%", "%.0f", 100*profile[m].At(1)),
	}
}

// area integrates the curve over log τ from 1 to reach.
func (c Curve) area(reach float64) (area float64) {
	for _, p := range slices.Backward(c.Points) {
		area += p[1] * math.Log(reach/p[0])
		reach = p[0]
	}
	return area
}

// keepsBand judges the first method's sufficient-descent theorem.
func (g Grid) keepsBand(claim string) Claim {
	const m = 0
	s := g.Summaries(ByIterations, m)[m]
	measured := fmt.Sprintf("no violation in %d steps", s.Claims)
	if s.Violations > 0 {
		measured = fmt.Sprintf("violated on %d steps, in %d of %d runs", s.Violations, s.ViolatingRuns, s.Problems)
	}
	return Claim{
		Claim: claim, Printed: "proved", Measured: measured, Example: g.first(m, violated),
		Verdict: verdict(s.Violations == 0, false), Rule: "it holds if r stays in the band at every step that the theorem covers, with every line search and in the hunt",
		theorem: true, figures: figured("violated in %s of %s runs", "%.0f", float64(s.ViolatingRuns), float64(s.Problems)),
	}
}
