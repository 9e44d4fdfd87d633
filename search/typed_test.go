package search

import (
	"math"
	"slices"
	"strings"
	"testing"
)

const armijoText = "accept f_{k+1} <= f_k + delta*alpha*g_k'd_k"

func TestATypedSearchMakesTheTrialsOfTheBuiltInOneThatItRestates(t *testing.T) {
	for text, builtIn := range map[string]string{
		armijoText + "; accept |g_{k+1}'d_k| <= -sigma*g_k'd_k":                                           "bisection",
		"phi(alpha) - phi(0) <= delta*alpha*phi'(0) and phi'(alpha) >= sigma*phi'(0)":                     "weak-bisection",
		"mine: param rho = 0.3\naccept f(x + alpha*d) <= f(x) + delta*alpha*g'd":                          "armijo:rho=0.3",
		`accept f(x_k + \alpha_k d_k) \le f(x_k) + \delta \alpha_k \nabla f(x_k)^T d_k`:                   "armijo:rho=0.5",
		armijoText + `, accept \nabla f(x_k + \alpha d_k)^T d_k \geq \sigma g_k^T d_k`:                    "weak-bisection",
		"slope = g(x_k + alpha*d_k)'d_k\n" + armijoText + "\naccept not (slope < sigma*dot(d_k, g(x_k)))": "weak-bisection",
	} {
		for name, line := range awkward {
			for e := -6; e <= 6; e++ {
				f, _ := line.phi(0)
				task := Task{Delta: 0.01, Sigma: 0.2, Guess: 1.1 * math.Pow10(e), Noise: 0x1p-48 * math.Abs(f)}
				got, _ := trialsOf(named(t, text), line.phi, task)
				if want, _ := trialsOf(named(t, builtIn), line.phi, task); !slices.Equal(got, want) {
					t.Fatalf("%s on %s from 1e%d:\n got %v\nwant %v", text, name, e, got, want)
				}
			}
		}
	}
}

// Each is worked by hand on φ = (α − 3)², with ‖d‖² = 4.
func TestTheClausesOfATypedSearch(t *testing.T) {
	for _, c := range []struct {
		text    string
		task    Task
		want    []float64
		outcome Outcome
	}{
		{"fixed:alpha=100", Task{}, []float64{100}, Found},
		{"first = -g'd/d'd + k", Task{K: 2}, []float64{3.5}, Found},
		{"first = 64; rho = 1/4; " + armijoText, Task{}, []float64{64, 16, 4}, Found},
		{"first = 64; " + armijoText, Task{Listed: true}, []float64{1}, Found},
		{"first = 64; trials = 2; " + armijoText, Task{}, []float64{64, 32}, Forced},
		{"first = 8; trials = 2; " + armijoText, Task{}, []float64{8, 4}, Found},
		{"first = 8; param rho = 0.01; accept f_{k+1} <= f_k + rho*alpha*g'd", Task{}, []float64{8, 4}, Found},
		{"modified-armijo:mu=2", Task{}, []float64{1, 0.5}, Found},
		{"general-wolfe", Task{}, []float64{1, 2, 4, 3}, Found},
		{"general-wolfe:upper=0.5", Task{}, []float64{1, 2, 4}, Found},
		{"accept alpha <= 3.5; accept g_{k+1}'d_k >= sigma*g'd", Task{}, []float64{1, 2, 4, 3}, Found},
		{"trials = 2; accept |g_{k+1}'d_k| <= -sigma*g'd", Task{}, []float64{1, 2}, Forced},
		{"first = g'd", Task{}, []float64{0}, NoTrial},
		{"armijo:rho=0.5", Task{Accelerate: true}, []float64{1, 3}, Found},
	} {
		task := c.task
		task.Delta, task.Sigma, task.Guess = 1e-4, 0.1, 1
		got, _ := trialsOf(named(t, c.text), awkward["parabola"].phi, task)
		if r, _, _ := run(named(t, c.text), awkward["parabola"].phi, task); !slices.Equal(got, c.want) || r.Outcome != c.outcome {
			t.Errorf("%s tried %v (%v), want %v (%v)", c.text, got, r.Outcome, c.want, c.outcome)
		}
	}
}

func TestAccelerationGoesBackFromOutsideTheDomain(t *testing.T) {
	task := Task{Delta: 1e-4, Sigma: 0.1, Guess: 1, Accelerate: true}
	if r, _, line := run(named(t, "armijo:rho=0.5"), awkward["barrier"].phi, task); r.Alpha != 1 || line.last != 1 || r.Outcome != Found {
		t.Errorf("got %+v", r)
	}
}

func TestEverySearchSaysWhichConditionATrialFails(t *testing.T) {
	task := Task{F: 9, Slope: -6, Delta: 0.1, Sigma: 0.2, DD: 1}
	at := func(alpha float64) Trial {
		f, slope := awkward["parabola"].phi(alpha)
		return Trial{Alpha: alpha, F: f, Slope: slope}
	}
	for _, c := range []struct {
		search string
		alpha  float64
		want   string
	}{
		{"zoom", 3, ""}, {"zoom", 1, "|φ′(α)| ≤ σ|φ′(0)|"}, {"zoom", 9, "φ(α) ≤ φ(0) + δαφ′(0)"}, {"fixed", 9, ""},
		{"general-wolfe", 1, "σ·φ′(0) ≤ φ′(α)"}, {"general-wolfe", 4, "φ′(α) ≤ −upper·φ′(0)"}, {"general-wolfe", 9, "φ(α) ≤ φ(0) + δ·α·φ′(0)"},
		{"accept alpha < 1 or f_{k+1} < f_k/2", 2, ""}, {"accept alpha < 1 or f_{k+1} < f_k/2", 6, "α < 1"},
	} {
		if got := named(t, c.search).Fails(&task, at(c.alpha)); got != c.want {
			t.Errorf("%s at %g fails %q, want %q", c.search, c.alpha, got, c.want)
		}
	}
}

func TestATypedSearchReadsBackWithItsParameters(t *testing.T) {
	s, err := named(t, "mine: param μ = 1, b = 2\naccept f_{k+1} <= f_k - μ*alpha^b*‖d_k‖²").Set("b", 3)
	if err != nil {
		t.Fatal(err)
	}
	const want = "param μ = 1; param b = 3; accept φ(α) ≤ φ(0) − μ·α^b·‖d_k‖²"
	for _, again := range []*Search{s, named(t, s.Spec()), named(t, "mine: "+s.Accepts)} {
		if again.Name != "mine" || again.Accepts != want {
			t.Errorf("%s is read as %s", again.Name, again.Accepts)
		}
	}
}

func TestSearchesAsPapersPrintThem(t *testing.T) {
	const (
		decrease = `f(x_k + \alpha_k d_k) \le f(x_k) + \delta \alpha_k g_k^T d_k`
		slope    = `|g(x_k + \alpha_k d_k)^T d_k| \le -\sigma g_k^T d_k`
		wolfe    = "accept φ(α) ≤ φ(0) + δ·α·φ′(0); accept |φ′(α)| ≤ −σ·φ′(0)"
	)
	for text, want := range map[string]string{
		decrease + `, \quad ` + slope:                   wolfe,
		decrease + `, \text{ and } ` + slope:            wolfe,
		decrease + `, \\ ` + slope:                      wolfe,
		decrease + "\n" + slope:                         wolfe,
		"f_{k+1} <= f_k\n  - alpha":                     "accept φ(α) ≤ φ(0) − α",
		"param C = 3; a = 1, b = 2; alpha < C*a*b":      "param C = 3; a = 1; b = 2; accept α < C·a·b",
		"param mu = 1; mu_k = mu/(k + 1); alpha < mu_k": "param μ = 1; μ_k = μ/(k + 1); accept α < μ_k",
	} {
		if got := named(t, text).Accepts; got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

func TestMistakesInATypedSearch(t *testing.T) {
	for text, want := range map[string]string{
		"armjo:rho=0.5":                                 "did you mean armijo",
		"param mu = 1":                                  "needs a test or a step",
		"accept f_{k+1}":                                "not a comparison",
		"accept norm(g_{k+1}) < 1":                      "only in the slope",
		"accept g_{k+1}'g_k < 1":                        "only in the slope",
		"accept f_{k+1} < f_{k-1}":                      "out of reach",
		"accept f(x + 2*alpha*d) < f(x)":                "two points only",
		"accept phi(1) < phi(0)":                        "two steps only",
		"accept f(alpha) < f(0)":                        "two points only",
		"accept f_k+1 < f_k":                            "write f_{k+1}",
		"accept 0 < 0,5*alpha < 1":                      "decimal comma",
		"Pi = 3; accept alpha < Pi":                     "already has a meaning",
		"accept alpha < z_k; z_{k+1} = 1":               "another step",
		armijoText + "\n-g_{k+1}'d_k <= -sigma*g_k'd_k": "be another test",
		"first = 2*alpha":                               "before any trial",
		"first = g_k":                                   "is a vector",
		"first = 0":                                     "above 0",
		"rho = 2; " + armijoText:                        "0 < rho < 1",
		"trials = 1.5; " + armijoText:                   "whole number",
		"param sigma = 0.9; " + armijoText:              "already a setting",
		"param alpha = 1; " + armijoText:                "step on trial",
		"accept f_{k+1} <= f_k - mu*alpha":              "param mu",
		"accept f_{k+1} <= f_k - z; z = 1":              "not defined yet",
		"accept f_{k+1} <= f_k + c1*alpha":              "delta and sigma",
		"fixed:alpha=0":                                 "alpha > 0",
		"claim g'd_k < 0":                               "a clause of a line search",
		"first = 1; first = 2; " + armijoText:           "twice",
	} {
		if _, err := Find(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzTypedSearch(f *testing.F) {
	for _, s := range All() {
		if s.Typed() {
			f.Add(s.Source())
		}
	}
	f.Add(`a: trials = 3; rho = 0.1; accept \phi(\alpha) < f(x) or k == 0`)
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse(text)
		if err != nil {
			return
		}
		r, task, _ := run(s, awkward["parabola"].phi, Task{Delta: 1e-4, Sigma: 0.1, Guess: 1})
		if fails := s.Fails(&task, r.Trial); r.Outcome == Found && fails != "" {
			t.Errorf("%q took a step that fails %s", text, fails)
		}
		if again, err := Parse(s.Spec()); err != nil || again.Accepts != s.Accepts {
			t.Errorf("%q does not read back from %q: %v", text, s.Spec(), err)
		}
	})
}
