package expr

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func mustRule(t rapid.TB, src string) *Rule {
	t.Helper()
	r, err := ParseRule(src)
	if err != nil {
		t.Fatalf("ParseRule(%q): %v", shorten(src), err)
	}
	return r
}

func stateOf(g, p, d []float64) *State {
	s := &State{Alpha: 0.5, F: 1, FPrev: 3, K: 7, N: float64(len(g)), Delta: 1e-4, Sigma: 0.1}
	for i := range g {
		y := g[i] - p[i]
		s.GG, s.GP, s.GD, s.GY = s.GG+g[i]*g[i], s.GP+g[i]*p[i], s.GD+g[i]*d[i], s.GY+g[i]*y
		s.PP, s.PD, s.DD = s.PP+p[i]*p[i], s.PD+p[i]*d[i], s.DD+d[i]*d[i]
		s.DY, s.YY = s.DY+d[i]*y, s.YY+y*y
	}
	return s
}

func sampleState() *State { return stateOf([]float64{1, -2}, []float64{3, 4}, []float64{-2, -1.5}) }

func TestRuleReadings(t *testing.T) {
	for src, want := range map[string]string{
		"mine: (g'g - m*abs(g'p)) / (d'y); c = 2 - 1/(1-sigma)": "β = (‖g‖² − m·|gᵀp|)/(dᵀy); c = 2 − 1/(1 − σ)",
		"g'*y/d'*y; theta = -g'*d/d'*y; γ = 1/2;":               "β = gᵀy/(dᵀy); θ = −gᵀd/(dᵀy); γ = 1/2",
		"β_k = g’y/d′y, c = δ\nθ = α":                           "β = gᵀy/(dᵀy); θ = α; c = δ",
		"beta := 2g'd + 2*g'*y":                                 "β = 2·gᵀd + 2·gᵀy",
		"g'y*g'd^2":                                             "β = gᵀy·(gᵀd)²",
		"(g-p)'d/d'(d - m g)":                                   "β = (g − p)ᵀd/(dᵀ(d − m·g))",
		"||g||^2/(||p||||d||) + |y| + ‖s‖₂²":                    "β = ‖g‖²/(‖p‖·‖d‖) + ‖y‖ + ‖s‖²",
		"gₖᵀyₖ₋₁/g_{k-1}^Td_{k-1}":                              "β = gᵀy/(pᵀd)",
		`\|g_k\|^2 / d_{k-1}^{\top} y_{k-1}`:                    "β = ‖g‖²/(dᵀy)",
		"g.T @ y/np.dot(d, y)/np.linalg.norm(g_old)":            "β = gᵀy/(dᵀy)/‖p‖",
		"(f_{k-1} - f_k)/alpha_{k-1} + f_prev/D":                "β = (f_prev − f)/α + f_prev/D",
		"if(mod(k, n) == 0, 0, max(0, g'y, -1))":                "β = if(mod(k, n) == 0, 0, max(0, gᵀy, −1))",
	} {
		if got := mustRule(t, src).String(); got != want {
			t.Errorf("%q reads as %q, want %q", src, got, want)
		}
	}
}

func TestRuleMistakes(t *testing.T) {
	for _, m := range []mistake{
		{"mine:", ":", "empty"},
		{": 1", ":", "no name"},
		{"a/b: 1", "/", "letters, digits"},
		{"β1: g*y/d'y", "g*y", "g*y: two vectors; did you mean g'y?"},
		{"gTy", "gTy", "g'y"},
		{"g - p", "g - p", "is a vector"},
		{"g'y/d", "d", "is a vector"},
		{"g^2", "g", "norm(g)"},
		{"abs(g)", "g", "norm(g)"},
		{"g'(y + 1)", "y + 1", "cannot be added"},
		{"g'*m*p", "m", "g'(m*p)"},
		{"||g'y||", "g'y", "abs"},
		{"g'y'd", "'", "between two vectors"},
		{"g'y/2d'y", "g'y/2d'y", "two readings"},
		{"g'(g - ‖g‖/‖p‖ p)", "‖g‖/‖p‖ p", "(norm(g)/norm(p))*p or"},
		{"g_{k+1}'y", "g_{k+1}", "g for g_{k+1}, p for g_k"},
		{"g'd_k", "d_k", "numbers its steps differently"},
		{"β_{k+1} = 1", "β_{k+1}", "numbers its steps differently"},
		{"g_{k-2}'g", "g_{k-2}", "not available"},
		{"f_k-1", "f_k-1", "two readings"},
		{"g'd_k-1", "d_k-1", "d_{k-1}"},
		{"f(k-1)", "f(k", "f_{k-1} or f*(k-1)"},
		{"sigam", "sigam", "sigma"},
		{"μ*g'd", "μ", "write its value"},
		{"x", "x", "the vectors g, p, d, y, s"},
		{"(1; c = 1", "(", "never closed"},
		{"1; mu = 2", "mu", "only theta"},
		{"1; c = 1; c = 2", "c", "twice"},
		{"c = 1", "c", "no β"},
		{"1; theta = beta", "beta", "start a clause"},
		{"1; gamma = 1", "1", "0 ≤ gamma < 1"},
		{"1; gamma = sigma", "sigma", "constant"},
		{"0,5*g'y", "0,5", "0.5"},
	} {
		_, err := ParseRule(m.src)
		m.check(t, err)
	}
}

func TestRuleClauses(t *testing.T) {
	s := sampleState()
	full := mustRule(t, " PRP+ v1.2_b : k; gamma = 0.25; c = 1 - sigma; theta = n")
	if c, claimed := full.C(s); full.Name() != "PRP+ v1.2_b" || full.Beta(s) != 7 || full.Theta(s) != 2 ||
		c != 0.9 || !claimed || full.Gamma() != 0.25 {
		t.Errorf("misread as %s: %s", full.Name(), full)
	}
	bare := mustRule(t, "delta")
	if _, claimed := bare.C(s); bare.Name() != "" || bare.Beta(s) != 1e-4 || bare.Theta(s) != 0 || claimed || bare.Gamma() != 0 {
		t.Errorf("misread as %s: %s", bare.Name(), bare)
	}
}

func TestRulesDoNotCancel(t *testing.T) {
	jammed := &State{GG: 2, GP: 2, PP: 2, GY: 3e-20, YY: 1e-20}
	tinyP := &State{GG: 1e20, GY: 1e20, YY: 1e20, GP: 5, PP: 1}
	for _, c := range []struct {
		src  string
		s    *State
		want float64
	}{
		{"g'(g - p)", jammed, jammed.GY},
		{"g'(2p - 2g)", jammed, -2 * jammed.GY},
		{"norm(g - p)^2", jammed, jammed.YY},
		{"‖g‖²", jammed, 2},
		{"p'y", jammed, jammed.GY - jammed.YY},
		{"p'y", tinyP, 4},
		{"g'g", &State{GG: 1, DD: math.Inf(1)}, 1},
	} {
		if got := mustRule(t, c.src).Beta(c.s); got != c.want {
			t.Errorf("%s = %v, want %v", c.src, got, c.want)
		}
	}
}

func TestNestedVectorsStayLinear(t *testing.T) {
	const depth = 90 // 2^90 steps if each norm evaluated its vector twice
	r := mustRule(t, strings.Repeat("norm(p/5*", depth)+"3"+strings.Repeat(")", depth))
	if got := r.Beta(sampleState()); !near(got, 3, 1e-12) {
		t.Errorf("β = %v, want 3", got)
	}
}

func TestFilled(t *testing.T) {
	num := func(v float64) string { return strconv.FormatFloat(v, 'g', 3, 64) }
	for src, want := range map[string][2]string{
		typedRules["tmr1"]:              {"(5 − 0.447·|-5|)/13", ""},
		"g'p - g'y*g'p^2; theta = -g'p": {"-5 − 10·(-5)²", "−(-5)"},
		"g'(g - 2p)/‖p‖ + (delta/10)^2": {"15/5 + (0.0001/10)²", ""},
	} {
		if beta, theta := mustRule(t, src).Filled(sampleState(), num); [2]string{beta, theta} != want {
			t.Errorf("%s: Filled = %q, %q; want %q", src, beta, theta, want)
		}
	}
}

func TestListedNamesAreKnown(t *testing.T) {
	check := func(rows []Name, words vocabulary, placeholders ...string) {
		for _, row := range rows {
			for _, name := range strings.FieldsFunc(row.Text, func(r rune) bool { return !isLetter(r) && !isDigit(r) && r != '_' }) {
				if !words.knows(name) && !isFunction(name) && constants[name] == 0 && !slices.Contains(placeholders, name) {
					t.Errorf("%q lists the unknown name %s", row.Text, name)
				}
			}
		}
	}
	check(FuncNames(), &funcParser{}, "sum", "prod", "i", "1", "a", "b", "c", "d")
	check(RuleNames(), &ruleParser{}, "NAME", "theta", "c", "gamma", "a", "b")
}

func TestRuleDoesNotAllocate(t *testing.T) {
	r, s := mustRule(t, typedRules["hz"]), sampleState()
	if allocs := testing.AllocsPerRun(5, func() { r.Beta(s) }); allocs != 0 {
		t.Errorf("%v allocations a call", allocs)
	}
}
