package cli

import (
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
