package study

import (
	"testing"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// For CD, r = −1 + φ′(α)/|φ′(0)|. So r ≤ −1 is true exactly where no step goes past the minimiser.
func TestAHuntTakesTheStepsThatATypedSearchAccepts(t *testing.T) {
	m := must(methods.Parse("beta = CD; claim g'd_k <= -g'g", "cd"))
	for spec, want := range map[string]HuntVerdict{"general-wolfe": NotRefuted, "general-wolfe:upper=0.01": Refuted} {
		options := session.DefaultOptions()
		options.Search = must(search.Find(spec))
		h := must(NewHunt(m, options, 1))
		h.draws = 40
		if err := h.Run(t.Context(), 1); err != nil {
			t.Fatal(err)
		}
		if r := h.Result(); r.Verdict != want || r.Worst.Ratio < -1.001 || r.Worst.Ratio > -0.99 {
			t.Errorf("%s: %s", spec, r.Summary())
		}
	}
}
