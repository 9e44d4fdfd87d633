package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// says runs a command, and checks that its output has each text; or, after a !, that it lacks the text.
func says(t *testing.T, args []string, texts ...string) {
	t.Helper()
	got := cglab(args...)
	for _, text := range texts {
		if unwanted, not := strings.CutPrefix(text, "!"); strings.Contains(got.out+got.errors, unwanted) == not {
			t.Errorf("%q: want %q in\n%s%s", args, text, got.out, got.errors)
		}
	}
}

func TestASweepNamesTheSearchThatEachMethodRanUnder(t *testing.T) {
	sweep := strings.Fields("sweep --method fr:search=armijo:rho=0.3,hz --sigmas 0.1 --deltas 1e-4")
	says(t, sweep, "n=2 under armijo:rho=0.3", "HZ on ext-rosenbrock n=2 under strong-wolfe")
	says(t, append(sweep, "--format", "csv"), ",armijo:rho=0.3\n", ",strong-wolfe\n")
	says(t, strings.Fields("sweep --method hz --search armijo:rho=0.3 --vary rho=0.5,0.6"), "under armijo:", "!rho=0.3")
}

func TestAHuntShowsStepsThatHaveNoTestAndRefusesWhatItWouldIgnore(t *testing.T) {
	says(t, []string{"hunt", "--beta", "PRP; claim g'd_k < 0", "--search", "first = 0.125"}, "refuted", "0.125  none")
	says(t, strings.Fields("hunt --method fr --accelerate"), "does not use --accelerate")
}

func TestATitleGivesOnlySettingsThatAllItsMethodsShare(t *testing.T) {
	says(t, strings.Fields("compare --suite mhs --method lbfgs --wide"), "σ = 0.9", "!σ = 0.1")
	says(t, strings.Fields("compare --suite mhs --method lbfgs,hz"), "σ = 0.1, or a method's own", "lbfgs runs with its own settings: strong-wolfe, δ = 0.0001, σ = 0.9")
	says(t, strings.Fields("run --method hz:sigma=0.4"), "σ = 0.4", "!σ = 0.1")
}

func TestARivalKeepsItsSigmaUnlessThatIsSwept(t *testing.T) {
	says(t, strings.Fields("sweep --method lbfgs --sigma 0.4 --vary m=2"), "keeps its own sigma = 0.9")
	says(t, strings.Fields("sweep --method lbfgs --sigma 0.4 --deltas 1e-4"), "δ / σ   0.4", "!keeps its own")
}

func TestAMethodMayNameTheSearchThatItRunsUnderAnyway(t *testing.T) {
	const armijo = ": accept f_{k+1} <= f_k + delta*alpha*g_k'd_k"
	says(t, []string{"run", "--search", "mine" + armijo, "--method", "hz:search=mine:restart=powell,hz:search=wolfe"}, "hz:restart=powell: x", "hz:search=wolfe: x")
	says(t, []string{"run", "--search", "wolfe" + armijo, "--method", "hz:search=wolfe"}, "not the built-in wolfe", "hz:search=wolfe: x")
	data := filepath.Join(t.TempDir(), "line.csv")
	if err := os.WriteFile(data, []byte("t,y\n1,2\n2,4.1\n3,6\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	says(t, []string{"run", "--data", data, "--fit", "y = a*t", "--method", "lm:search=fixed"}, "The fit by lm\n")
}

func TestAnEndingBlamesItsTrueCause(t *testing.T) {
	under := func(search string) []string { return []string{"run", "--method", "fr", "--search", search} }
	says(t, under("accept g_{k+1}'d_k >= 0"), "the steps of search1 do not", "!Rounding")
	says(t, under("accept f_{k+1} < f_k - 1; trials = 2"), "!scaling", "!Rounding")
	says(t, under("accept f_{k+1} <= f_k; rho = 0.999999; first = 1e10"), "Check the tests", "!larger σ")
	says(t, append(under("fixed:alpha=10"), "--func", "x - log(x)", "--x0", "3"), "Step 0 is too long: f is not finite")
	says(t, strings.Fields("run --func ext-wood --method lbfgs --stop himmelblau"), "unsettled", "set stop to 2-norm", "!Lower tol")
}

func TestASavedSetUpRefersToItsPreconditionersFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("m.txt", []byte("3\n40\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	says(t, strings.Fields("run --precond @m.txt --save s.toml"), "precond 3 40")
	if saved, _ := os.ReadFile("s.toml"); !strings.Contains(string(saved), `precond = "@m.txt"`) {
		t.Errorf("saved as\n%s", saved)
	}
	says(t, []string{"run", "s.toml"}, "precond 3 40")
}
