package rule

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/formulatest"
	"cglab/internal/formula/syntax"
	_ "cglab/internal/seeded"
)

func mustRule(t rapid.TB, src string) *Rule {
	t.Helper()
	r, err := Parse(src, classicRules)
	if err != nil {
		t.Fatalf("ParseRule(%q): %v", syntax.Shorten(src), err)
	}
	return r
}

func classicRules(name string) *Rule {
	src, known := typedRules[strings.ToLower(name)]
	if !known {
		return nil
	}
	r, _ := Parse(src, nil)
	return r
}

func reading(r *Rule) string {
	_, params := r.Params()
	return strings.Join(r.Reading(params, r.Gamma()), "; ")
}

func direction(r *Rule, s *State) Direction {
	_, params := r.Params()
	return r.Direction(s, params)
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

// ruleReadings leave out the direction where it is −g + β·d.
var ruleReadings = map[string]string{
	"mine: (g'g - m*abs(g'p)) / (d'y); c = 2 - 1/(1-sigma)": "β = (‖g‖² − m·|gᵀp|)/(dᵀy); c = 2 − 1/(1 − σ)",
	"g'*y/d'*y; theta = -g'*d/d'*y; γ = 1/2;":               "β = gᵀy/(dᵀy); θ = −gᵀd/(dᵀy); d_k = −g + β·d + θ·y; γ = 0.5",
	"β_k = g’y/d′y, C = δ\nθ = α":                           "β = gᵀy/(dᵀy); c = δ; θ = α; d_k = −g + β·d + θ·y",
	"beta := 2g'd + 2*g'*y":                                 "β = 2·gᵀd + 2·gᵀy",
	"g'y*g'd^2":                                             "β = gᵀy·(gᵀd)²",
	"(g-p)'d/d'(d - m g)":                                   "β = (g − p)ᵀd/(dᵀ(d − m·g))",
	"||g||^2/(||p||||d||) + |y| + ‖s‖₂²":                    "β = ‖g‖²/(‖p‖·‖d‖) + ‖y‖ + ‖s‖²",
	"gₖᵀyₖ₋₁/g_{k-1}^Td_{k-1}":                              "β = gᵀy/(pᵀd)",
	`\|g_k\|^2 / d_{k-1}^{\top} y_{k-1}`:                    "β = ‖g‖²/(dᵀy)",
	"g.T @ y/np.dot(d, y)/np.linalg.norm(g_old)":            "β = gᵀy/(dᵀy)/‖p‖",
	"(f_{k-1} - f_k)/alpha_{k-1} + f_prev/D":                "β = (f_prev − f)/α + f_prev/D",
	"if(mod(k, n) == 0, 0, max(0, g'y, -1))":                "β = if(mod(k, n) == 0, 0, max(0, gᵀy, −1))",

	"⟨g_{k+1}, y_k⟩/‖g_k‖² + alpha_k*(f_k - f_{k+1})/k":                         "β = gᵀy/‖p‖² + α·(f_prev − f)/(k − 1)",
	"θ_k = s_k'y_k\nd_{k+1} = -θ_k g_{k+1} + FR d_k\nclaim g_{k+1}'d_{k+1} < 0": "θ = sᵀy; d_k = −θ·g + FR·d; claim gᵀd_k < 0",
	"param t = 1/4, mu_1 = -2\nz = y + t*s\nbeta = g'z/d'z\n  - mu_1":           "param t = 0.25; param μ_1 = -2; z = y + t·s; β = gᵀz/(dᵀz) − μ_1",
	"g'(g - ‖g‖/‖p‖ p)":                                                         "β = gᵀ(g − ‖g‖/‖p‖·p)",
	"ȳ = y + s; β̄ = g'ȳ":                                                       "ybar = y + s; betabar = gᵀybar; d_k = −g + betabar·d",
	"param t = 0.1\n(1 - t)HS":                                                  "param t = 0.1; β = (1 − t)·HS",
	"g_{k+1}'y_k; claim g_k'd_k <= -‖g_k‖² under the Wolfe conditions, k >= 0":  "β = gᵀy; claim gᵀd_k ≤ −‖g‖² under wolfe, k ≥ 0",
	"g_{k+1}'y_k; claim beta*g_k'd_k <= 0 under exact line search":              "β = gᵀy; claim β·pᵀd ≤ 0 under exact",
	"t = 0.1; HS - t": "t = 0.1; β = HS − t",
	"param eta = 1; eta_k = eta/m; beta = max(eta_k, eta)":                                        "param η = 1; η_k = η/m; β = max(η_k, η)",
	"β^{(1)} = FR; β^{M-HS} = HS; β^+ = β⁽¹⁾ + β^{M-HS}":                                          "β^{(1)} = FR; β^{M-HS} = HS; β^{+} = β^{(1)} + β^{M-HS}; d_k = −g + β^{+}·d",
	"β^N = FR; claim β^N > 0":                                                                     "β^{N} = FR; d_k = −g + β^{N}·d; claim β^{N} > 0",
	"y_k = g_{k+1} - g_k, s_k = x_{k+1} - x_k, β = s_k'y_k":                                       "β = sᵀy",
	"∇f(x_k)'(x_k - x_{k-1})/(f(x_{k-1}) - f(x_k))":                                               "β = gᵀs/(f_prev − f)",
	"d_1 = -g_1; d_k = -g + d/k":                                                                  "d_k = −g + d/(k + 1)",
	"d_0 = -g_0\nd_{k+1} = -g_{k+1} + k d_k":                                                      "d_k = −g + (k − 1)·d",
	"param theta = 1; theta*HS + PRP+ - PRP+1":                                                    "param θ = 1; β = θ·HS + PRP+ − PRP + 1",
	"β_k^{A} = β_k^{HS}; β_k^{B} = max(β^A, beta_FR)^2":                                           "β^{A} = HS; β^{B} = max(β^{A}, FR)²; d_k = −g + β^{B}·d",
	"c = 7/8; gamma = m; delta = 2; beta = gamma*delta; claim g'd_k <= -c*g'g":                    "c = 7/8; γ = m; delta = 2; β = γ·delta; claim gᵀd_k ≤ −c·‖g‖²",
	"d_k = if(g'p > 0 and not m < 1, -g, p - d); restart if k > n or (0 < m < 1) to -2g":          "d_k = if(gᵀp > 0 and not (m < 1), −g, p − d); restart if k > n or 0 < m < 1 to −2·g",
	"FR\nclaim 0 <= beta <= DY\n under Strong Wolfe with sigma < 1/2, k >= 0\nrestart if g'p > 0": "β = FR; claim 0 ≤ β ≤ DY under strong-wolfe, σ < 1/2, k ≥ 0; restart if gᵀp > 0 to −g",
}

func TestRuleReadings(t *testing.T) {
	for src, want := range ruleReadings {
		r := mustRule(t, src)
		if got := reading(r); strings.Replace(got+";", "; d_k = −g + β·d;", ";", 1) != want+";" || !strings.Contains(got, "d_k = ") {
			t.Errorf("%q reads as %q, want %q", src, got, want)
		}
		checkRuleReadsBack(t, r)
		checkParamsCanBeSet(t, r)
	}
}

func checkRuleReadsBack(t rapid.TB, r *Rule) {
	t.Helper()
	again := mustRule(t, reading(r))
	a, b := direction(r, sampleState()), direction(again, sampleState())
	same := func(a, b float64) bool { return a == b || formulatest.Identical(a, b) }
	if reading(again) != reading(r) || !same(a.Scale, b.Scale) || !same(a.Beta, b.Beta) || !same(a.Theta, b.Theta) || len(r.claims) != len(again.claims) {
		t.Fatalf("%s reads back as %s", reading(r), reading(again))
	}
}

func checkParamsCanBeSet(t rapid.TB, r *Rule) {
	t.Helper()
	_, params := r.Params()
	for i := range params {
		params[i] = -1e-9 * float64(i+1)
	}
	gamma := 0.125 * arith.Truth(r.TakesGamma())
	again := mustRule(t, r.Source(params, gamma))
	if _, got := again.Params(); !slices.Equal(got, params) || again.Gamma() != gamma {
		t.Fatalf("%q has the parameters %v and γ = %v", again.src, got, again.Gamma())
	}
}

func TestErrorNamesItsLine(t *testing.T) {
	if _, err := Parse("μ = 1\r\nβ = μ·q", nil); err == nil || !strings.HasSuffix(err.Error(), "(line 2, column 7)") {
		t.Errorf("error = %v, want line 2, column 7", err)
	}
}

func TestRuleMistakes(t *testing.T) {
	for _, m := range []mistake{
		{"mine:", ":", "empty"},
		{": 1", ":", "no name"},
		{"a/b: 1", "/", "letters, digits"},
		{"β1: g*y/d'y", "g*y", "did you mean the inner product g'y?"},
		{"gTy", "gTy", "g'y"},
		{"g - p", "g - p", "is a vector"},
		{"g'y/d", "d", "is a vector"},
		{"g^2", "g", "norm(g)"},
		{"abs(g)", "g", "norm(g)"},
		{"g'(y + 1)", "y + 1", "cannot be added"},
		{"g'*m*p", "m", "g'(m*p)"},
		{"||g'y||", "g'y", "abs"},
		{"g'y'd", "'", "between two vectors"},
		{"g'y/2d'y", "g'y/2d'y", "two ways"},
		{"‖g‖/‖p‖ m", "‖g‖/‖p‖ m", "(norm(g)/norm(p))*m or"},
		{"g'y_k", "y_k", "numbers its steps differently"},
		{"g'd_k", "d_k", "cannot depend on itself"},
		{"a = g'd_k; beta = a", "d_k", "cannot depend on itself"},
		{"g_{k-2}'g", "g_{k-2}", "cannot use older vectors"},
		{"g_{k+1}'y_{k-1}", "y_{k-1}", "cannot use older vectors"},
		{"t_k = 1; beta = t_{k-1}", "t_{k-1}", "another step"},
		{"t_k = t_{k-1}/2; beta = t", "t_{k-1}", "not defined yet"},
		{"beta_{k-1}^{FR}", "beta_{k-1}^{FR}", "earlier step"},
		{"beta = old; old = g'g", "old", "not defined yet"},
		{"prp", "prp", "PRP, in capitals"},
		{"fk - f", "fk", "f_k, and a product f*k"},
		{"y = g - 2p; beta = 1", "y", "already has a meaning"},
		{"d = -g", "d", "call the new one d_k"},
		{"a = m; m = 2; beta = a", "m", "usual meaning above"},
		{"d_k = 1", "1", "a direction is a vector"},
		{"d_k = if(k < 2, -g, 0)", "-g, 0", "both vectors or both numbers"},
		{"theta = 0.5; beta = theta*FR", "0.5", "which direction you mean"},
		{"param t = g'g; beta = t", "g'g", "plain number"},
		{"param t = 1/0; beta = t", "1/0", "finite"},
		{"param sigma = 1; beta = sigma", "sigma", "setting of the line search"},
		{"param t = 1; param T = 2; beta = t", "T", "more than capitals and _"},
		{"1; restart g'p > 0", "restart", "needs its test"},
		{"1; restart if g'p > 0 to 0", "0", "a direction is a vector"},
		{"1; claim beta", "beta", "not a comparison"},
		{"1; claim d_k == -g", "d_k", "is a vector"},
		{"1; claim beta > 0 under armijo", "armijo", "wolfe, strong-wolfe or exact"},
		{"1 claim beta > 0", "claim", "needs a ;"},
		{"1; 2", "2", "a clause is"},
		{"f_k-1", "f_k-1", "two ways"},
		{"g'd_k-1", "d_k-1", "d_{k-1}"},
		{"f(k-1)", "f(k", "f_{k-1} or f*(k-1)"},
		{"g(k+1)'y", "g(k", "g_{k+1} or g*(k+1)"},
		{"g_k+1'y_k", "g_k+1", "write g_{k+1}"},
		{"θ = m; d_k = -θk g", "θk", "theta_k, and a product theta*k"},
		{"theta = m; beta = FR; dk = -theta*g + beta*d", "-theta*g + beta*d", "call it d_k"},
		{"β = HS; β^+ = max(β, 0)", "max(β, 0)", "d_k = -g + β^{+}*d"},
		{"β^N = HS; b = max(β^N, 0)", "β", "no β"},
		{"param t = 1; t_k = t_{k-1}/2; beta = t_k", "t_k", "twice"},
		{"max(0, β_k^{XY})", "β_k^{XY}", "nor the β of a built-in"},
		{"β = a*HS, where a = 2b and b = 3a", "a", "not defined yet"},
		{"HS; restart if k > 2 and t = 1", "t", "unknown name"},
		{"β_k = t_{k-1}*HS, where t_k = 1", "t_{k-1}", "another step"},
		{"t_k^1 = 1; beta = 1", "t_k^", "only a name can stand before ="},
		{"g'(2x_k - x_{k-1})", "x_k", "the step s"},
		{"e = 1; beta = 2e", "e", "such as e_1"},
		{"-g_", "g_", "a subscript is"},
		{"sigam", "sigam", "sigma"},
		{"μ*g'd", "μ", "param mu = "},
		{"x", "x", "the vectors g, p, d, y, s"},
		{"(1; c = 1", "(", "never closed"},
		{"1; c = 1; c = 2", "c", "twice"},
		{"c = 1", "c", "no β"},
		{"1; gamma = 1", "1", "0 ≤ gamma < 1"},
		{"1; gamma = sigma", "sigma", "constant"},
		{"0,5*g'y", "0,5", "0.5"},
	} {
		_, err := Parse(m.src, classicRules)
		m.check(t, err)
	}
}

func TestRuleClauses(t *testing.T) {
	r := mustRule(t, " PRP+ v1.2_b : k; gamma = 0.25; c = 1 - sigma; theta = n; mu = 2")
	if r.Name() != "PRP+ v1.2_b" || direction(r, sampleState()) != (Direction{1, 7, 2}) || r.Gamma() != 0.25 ||
		len(r.Claims()) != 1 || !slices.Equal(r.Unused(), []string{"mu"}) {
		t.Errorf("misread as %s: %s", r.Name(), reading(r))
	}
}

func TestClaimsInWords(t *testing.T) {
	for claim, want := range map[string]string{
		"g'd_k <= -0.5*g'g":                           "r ≤ −0.5 under any search",
		"-d_k'g >= (1 - sigma)*norm(g)^2 under exact": "r ≤ −(1 − σ) under exact search",
		"-2 < g'd_k/g'g <= -1/2 under wolfe, n > 2":   "−2 < r ≤ −1/2 under Wolfe with n > 2",
		"g'd_k + g'g == 0":                            "r = −1 under any search",
		"g'd_k/(-g'g) >= 0.3":                         "r ≤ −0.3 under any search",
		"not 4*g'd_k > -3*g'g":                        "r ≤ −3/4 under any search",
		"g'd_k <= -g'g + sigma*g'g":                   "r ≤ −1 + σ under any search",
		"g'd_k <= -p'p and beta > 0":                  "r ≤ −‖p‖²/‖g‖² and β > 0 under any search",
		"g'd_k <= -0.1*norm(g)*norm(d_k)":             "gᵀd_k ≤ −0.1·‖g‖·‖d_k‖ under any search",
		"g'd_k < 0 or beta == 0":                      "gᵀd_k < 0 or β = 0 under any search",
	} {
		if got := mustRule(t, "FR; claim "+claim).Claims()[0].Text; got != want {
			t.Errorf("%s reads as %q, want %q", claim, got, want)
		}
	}
}

func TestNamesAreEvaluatedOnce(t *testing.T) {
	const names = 800 // 2^800 steps if each use of a name evaluated it
	src := "a0 = m; v0 = g"
	for i := range names {
		src += fmt.Sprintf("; a%d = (a%d + a%[2]d)/2; v%[1]d = (v%[2]d + v%[2]d)/2", i+1, i)
	}
	r := mustRule(t, src+fmt.Sprintf("; d_k = -v%d + a%[1]d*d; claim v%[1]d'd_k < a%[1]d", names))
	s := sampleState()
	if got := direction(r, s); got != (Direction{1, math.Sqrt(s.GG / s.PP), 0}) || len(r.code().instructions) > 10*names {
		t.Errorf("%v, by %d instructions", got, len(r.code().instructions))
	}
	if values := r.Values(s, nil, syntax.FormatNumber); len(values) != 2*names+3 || len(r.Summary()) > 2*len(src) {
		t.Errorf("%d values, and a summary of %d bytes", len(values), len(r.Summary()))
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
		if got := direction(mustRule(t, c.src), c.s).Beta; got != c.want {
			t.Errorf("%s = %v, want %v", c.src, got, c.want)
		}
	}
}

func TestNestedVectorsStayLinear(t *testing.T) {
	const depth = 90 // 2^90 steps if each norm evaluated its vector twice
	r := mustRule(t, strings.Repeat("norm(p/5*", depth)+"3"+strings.Repeat(")", depth))
	if got := direction(r, sampleState()).Beta; !formulatest.Near(got, 3, 1e-12) {
		t.Errorf("β = %v, want 3", got)
	}
}

func TestValues(t *testing.T) {
	num := func(v float64) string { return strconv.FormatFloat(v, 'g', 3, 64) }
	for src, want := range map[string]string{
		typedRules["tmr1"]:                        "β = (5 − 0.447·|-5|)/13 = 0.213; d_k = −g + 0.213·d = 2.2",
		"g'p - g'y*g'p^2; theta = -g'p":           "β = -5 − 10·(-5)² = -255; θ = −(-5) = 5; d_k = −g + (-255)·d + 5·y = 612",
		"param t = 2; z = t*p; d_k = -g*‖z‖^3/FR": "t = 2 = 2; z = 2·p = 10; d_k = −g·10³/0.2 = 1.12e+04",
	} {
		r := mustRule(t, src)
		_, params := r.Params()
		var lines []string
		for _, v := range r.Values(sampleState(), params, num) {
			lines = append(lines, v.Name+" = "+v.Filled+" = "+num(v.Value))
		}
		if got := strings.Join(lines, "; "); got != want {
			t.Errorf("%s: %q, want %q", src, got, want)
		}
	}
}

func TestListedNamesAreKnown(t *testing.T) {
	formulatest.CheckNames(t, Names(), &parser{}, slices.Concat(ruleKeywords, strings.Fields("NAME beta theta c gamma a b t z 0 1 wolfe FR PRP HS DY LS CD"))...)
}

func BenchmarkRule(b *testing.B) {
	m, s := mustRule(b, typedRules["tmr1"]).NewMachine(nil), sampleState()
	for b.Loop() {
		m.Run(s)
	}
}

// A mistake is a source, the part of it that the caret marks, and part of the message.
type mistake struct{ src, marked, says string }

func (m mistake) check(t *testing.T, err error) {
	t.Helper()
	formulatest.CheckMistake(t, err, m.src, m.marked, m.says)
}
