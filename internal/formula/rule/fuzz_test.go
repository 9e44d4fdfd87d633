package rule

import (
	"strings"
	"testing"
	"unicode"

	"cglab/internal/formula/formulatest"
	"cglab/internal/formula/syntax"
)

func FuzzParseRule(f *testing.F) {
	for name, src := range typedRules {
		f.Add(name + ": " + src)
	}
	for src := range latexRules {
		f.Add(src)
	}
	for src := range ruleReadings {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		r, err := Parse(src, classicRules)
		if err != nil {
			formulatest.CheckError(t, src, err)
			return
		}
		_, params := r.Params()
		shown := r.Name() + r.Summary()
		for _, v := range r.Values(sampleState(), params, syntax.FormatNumber) {
			shown += v.Name + v.Filled
		}
		m, margin := r.NewMachine(params), Margin{}
		m.Run(sampleState())
		m.Bound(&State{})
		for i, claim := range r.Claims() {
			for j, part := range claim.Parts {
				m.Measure(&margin, i, j, roundoff)
				shown += claim.Text + part.Text
			}
		}
		if shown == "" || strings.ContainsFunc(shown, unicode.IsControl) {
			t.Fatalf("%q shows as %q, which is not fit to print", src, shown)
		}
		if !formulatest.NearLimits(src) {
			checkRuleReadsBack(t, r)
			checkParamsCanBeSet(t, r)
		}
	})
}
