package rule

import (
	"testing"

	"cglab/internal/formula/formulatest"
)

// typedRules are the first built-in rules as people paste them, with their default parameters.
var typedRules = map[string]string{
	"tmr1":      "(‖g‖² − m·|gᵀp|)/dᵀy",
	"amro":      "gᵀ(g − m·p)/dᵀ(d − m·g)",
	"mhs":       "g'y/d'(d - g)",
	"zmm":       "(gᵀy/dᵀy)(1 − gᵀs/D)",
	"zmm-fixed": "α(‖g‖²/D − gᵀs‖g‖²/D²)",
	"hy":        "||g||^2/((2/alpha_{k-1})(f_{k-1} - f_k))",
	"andrei":    "‖g‖²/dᵀy − gᵀd‖g‖²/(dᵀy)²",
	"tths":      "g'*y/(d'*y); theta = -(g'*d)/(d'*y); c = 1",
	"ttrmil":    "gᵀy/‖d‖²; θ = −gᵀd/‖d‖²",
	"method1":   "gᵀy/dᵀ(d − g); θ = −gᵀd/‖p‖²; gamma = 0.5",
	"rmil":      "dot(g, y)/norm(d)^2",
	"fr":        "||g_k||^2/||g_{k-1}||^2",
	"prp":       "g'*(g-p)/(p'*p)",
	"hs":        "g_k^T y_{k-1}/d_{k-1}^T y_{k-1}",
	"cd":        "−‖g‖²/pᵀd",
	"ls":        "-g'*y/p'*d",
	"dy":        "g'g/(g-p)'d",
	"hz":        "max(g'(y - 2*d*‖y‖²/(d'y))/d'y, −1/(‖d‖·min(0.01, ‖p‖)))",
	"dai-eta":   "0.95‖g‖²/(gᵀd − 0.95·pᵀd)",
	"nrmi":      "gᵀy/pᵀ(g − d)",
	"mrm":       "(‖g‖² − m·gᵀp)/(‖p‖² + |gᵀd|)",
	"wyl":       "g'(g - m*p)/p'p",
	"nprp":      "(g'g - m*abs(g'p))/p'p",
	"dprp":      "(‖g‖² − m|gᵀp|)/(1.5|gᵀd| + ‖p‖²)",
	"sd":        "0",
	"prp+":      "max(g'y/p'p, 0)",
	"hs+":       "if(g'y/d'y > 0, g'y/d'y, 0)",
	"hs-dy":     "max(0, min(g'y/d'y, g'g/d'y))",
	"fr-prp":    "max(-g'g/p'p, min(g'y/p'p, g'g/p'p))",
	"dl":        "g'(y - 0.1s)/d'y",
	"dk":        "max(gᵀy/dᵀy − ‖y‖²·gᵀd/(dᵀy)², 0.5·gᵀd/‖d‖²)",
	"ttprp":     "gᵀy/‖p‖²; θ = −gᵀd/‖p‖²",
}

func TestBuiltInRulesCanBeTyped(t *testing.T) {
	var references []struct {
		G, P, D     []float64
		Alpha       float64
		Decrease    float64 `json:"f_prev_minus_f"`
		Beta, Theta map[string]float64
	}
	formulatest.ReadJSON(t, "../../../methods/testdata/beta-values.json", &references)
	for name, src := range typedRules {
		r := mustRule(t, src)
		for _, want := range references {
			s := stateOf(want.G, want.P, want.D)
			s.Alpha, s.F, s.FPrev = want.Alpha, 1, 1+want.Decrease
			if d := r.Direction(s, nil); !formulatest.Near(d.Beta, want.Beta[name], 1e-12) || !formulatest.Near(d.Theta, want.Theta[name], 1e-12) {
				t.Errorf("%s: β, θ = %v, %v; want %v, %v", name, d.Beta, d.Theta, want.Beta[name], want.Theta[name])
			}
		}
	}
}
