package session

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cglab/methods"
	"cglab/search"
)

const typedArmijo = "accept f_{k+1} <= f_k + delta*alpha*g_k'd_k"

func TestTypedWolfeConditionsGiveTheRunOfBisection(t *testing.T) {
	const text = typedArmijo + "; accept |g_{k+1}'d_k| <= -sigma*g_k'd_k"
	for _, function := range []string{"ext-rosenbrock", "hager", "raydan1"} {
		run := func(spec string) Result {
			return solve(t, plan(t, "func", function, "n", "10", "method", "fr", "tol", "1e-10", "search", spec))
		}
		if got, want := run(text), run("bisection"); got.Status != Converged || got.Counts != want.Counts || got.F != want.F {
			t.Errorf("%s:\n got %+v\nwant %+v", function, got, want)
		}
	}
}

func TestATypedSearchSeesTheLineThatItIsOn(t *testing.T) {
	p := plan(t, "func", "hager", "n", "3", "method", "prp+", "max-iter", "5", "search", "first = norm(g_k)/norm(d_k)/(n + k + |f_k|)")
	solve(t, p, func(d *Detail) {
		if want := d.GNorm / math.Sqrt(dot(d.D, d.D)) / (3 + float64(d.K) + math.Abs(d.F)); d.Taken && math.Abs(d.Alpha/want-1) > 1e-12 {
			t.Errorf("step %d has α = %v, want %v", d.K, d.Alpha, want)
		}
	})
}

func TestATypedSearchEndsWithItsOwnReason(t *testing.T) {
	for spec, want := range map[string]string{
		"fixed":                               "too long",
		"fixed:alpha=0.1111111111111111":      "too long",
		"fixed:alpha=1e-6":                    "Stopped after",
		"fixed:alpha=0.1":                     "met the tolerance",
		"first = 1/k":                         "can make no trial",
		"accept f_{k+1} <= f_k + 2*alpha*g'd": "failed φ(α) ≤ φ(0) + 2·α·φ′(0)",
	} {
		p := plan(t, "func", "booth", "method", "sd", "search", spec)
		start := solve(t, plan(t, "func", "booth", "max-iter", "0"))
		if r := solve(t, p); !strings.Contains(r.Message, want) || r.F > start.F {
			t.Errorf("%s ends at f = %g: %s", spec, r.F, r.Message)
		}
	}
}

func TestAcceleratedStepsAreExactOnAQuadratic(t *testing.T) {
	p := plan(t, "func", "sum(i=1..5, i*x[i]^2)", "method", "fr:accelerate=true", "search", "armijo:rho=0.5")
	if r := solve(t, p); r.Status != Converged || r.Iterations != 5 {
		t.Errorf("got %+v", r)
	}
}

// The claim is false, so it is broken wherever it is checked.
func TestAClaimIsCheckedOnlyIfTheStepTakenMeetsItsHypothesis(t *testing.T) {
	for _, settings := range [][]string{
		{"search", "weak-bisection", "accelerate", "true"},
		{"search", "trials = 2; " + typedArmijo + "; accept g_{k+1}'d_k >= sigma*g_k'd_k"},
	} {
		p := plan(t, append(settings, "beta", "beta = FR; claim 1 < 0 under wolfe", "delta", "0.45", "sigma", "0.5", "max-iter", "200", "restart", "every:2")...)
		wolfe, checked, spared := true, 0, 0
		solve(t, p, func(d *Detail) {
			if d.Verdict != methods.NoClaim && !wolfe {
				t.Errorf("%v: step %d is judged", settings, d.K)
			}
			if d.Taken {
				wolfe = search.All()[1].Fails(&d.Task, d.Trials[len(d.Trials)-1]) == ""
				checked, spared = checked+d.Claims, spared+map[bool]int{false: 1}[wolfe]
				if wolfe && d.Forced {
					t.Errorf("%v: step %d is marked", settings, d.K)
				}
			}
		})
		if checked == 0 || spared == 0 {
			t.Errorf("%v: %d claims, and %d steps that are not Wolfe's", settings, checked, spared)
		}
	}
}

func TestATypedSearchIsTunedAndSaved(t *testing.T) {
	dir := t.TempDir()
	file, saved := filepath.Join(dir, "s.txt"), filepath.Join(dir, "s.toml")
	if err := os.WriteFile(file, []byte("# note: theirs\r\nmine:\r\nparam mu = 0.5, rho = 0.3 # both\r\n\\text{accept} f_{k+1} \\le f_k - \\mu\\alpha^2 \\|d_k\\|^2\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	setup := DefaultSetup()
	if err := setup.Set("search", "@"+file); err != nil || !strings.Contains(setup.CommandLine(), "s.txt") {
		t.Fatal(setup.CommandLine(), err)
	}
	reopened := func() *search.Search {
		if err := Save(saved, setup, DefaultView()); err != nil {
			t.Fatal(err)
		}
		again, err := ReadFile(saved)
		if err != nil {
			t.Fatal(err)
		}
		return again.Setup.Search
	}
	if got := reopened(); got.Name != "mine" || got.Accepts != setup.Search.Accepts {
		t.Errorf("%s is read back as %s", got.Name, got.Accepts)
	}
	if text, _ := os.ReadFile(saved); !strings.Contains(string(text), `search = "@s.txt"`) {
		t.Errorf("the file is not kept as a path:\n%s", text)
	}
	var err error
	if _, setup.Options, err = setup.Tune(methods.All()[0].Method(), "ρ", 0.7); err != nil {
		t.Fatal(err)
	}
	if got := reopened().Params(); got[0].Value != 0.5 || got[1].Value != 0.7 {
		t.Errorf("the parameters are read back as %v", got)
	}
}
