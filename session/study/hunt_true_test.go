package study

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cglab/search"
	"cglab/session"
)

var trueDraws = flag.Int("true-draws", 12, "the effort of each hunt for a claim that is true by construction; a full hunt has 1200")

// trueByConstruction returns rules whose claims cannot fail under a search, each with the restarts that it needs.
func trueByConstruction(s *search.Search, random *rand.Rand) (rules [][2]string) {
	anyRule := func() string {
		return []string{"beta = 0", "beta = FR", "beta = PRP", "beta = HS", "beta = DY", "beta = LS; theta = -g'd/p'p"}[random.IntN(6)]
	}
	add := func(rule, restart string) { rules = append(rules, [2]string{rule, restart}) }

	own := map[search.Curvature]string{
		search.Weak:   "; claim g'd >= sigma*p'd and d'y >= (sigma - 1)*p'd and s'y > 0",
		search.Strong: "; claim abs(g'd) <= -sigma*p'd and d'y <= -(1 + sigma)*p'd and s'y > 0",
		search.Zero:   "; claim g'd == 0 and d'y == -p'd and f <= f_prev",
	}[s.Curvature]
	if slices.Contains([]string{"strong-wolfe", "wolfe", "armijo", "more-thuente", "zoom", "bisection", "weak-bisection", "goldstein", "edge"}, s.Name) {
		own += "; claim f <= f_prev + delta*p's"
	}
	if s.Goldstein() {
		own += "; claim f >= f_prev + (1 - delta)*p's"
	}
	add(anyRule()+own+"; claim p'd < 0 and alpha > 0", "none")

	if s.Curvature == search.Zero {
		add("beta = 0; claim g'p == 0 and g'y == g'g and y'y == g'g + p'p and p'y == -p'p and PRP == FR and HS == DY under exact", "none")
		add("beta = 0; claim g'p == 0 and norm(y) >= norm(p) and abs(g'p) <= 0.2*g'g", "none")
		for _, beta := range []string{"FR", "PRP", "HS"} {
			add("beta = "+beta+"; claim g'd_k == -g'g and d_k'd_k == g'g + beta^2*d'd and HS == PRP and DY == FR and CD == FR under exact", "none")
		}
	}

	c := []float64{0.001, 0.01, 0.5, 0.99}[random.IntN(4)]
	add(fmt.Sprintf("%s; restart if g'd_k > -%g*g'g; claim g'd_k <= -%[2]g*g'g", anyRule(), c), "none")
	add(fmt.Sprintf("%s; restart if g'd_k > -%g*norm(g)*norm(d_k) to -2*g; claim g'd_k <= -%[2]g*norm(g)*norm(d_k)", anyRule(), c), "none")
	add("beta = PRP; restart if beta < 0; claim beta >= 0", "none")
	add(anyRule()+"; claim abs(g'p) < 0.2*g'g", "powell")
	add(anyRule()+"; claim mod(k, 2) == 1", "every:2")
	return rules
}

func TestNoClaimThatIsTrueByConstructionIsRefuted(t *testing.T) {
	random := rand.New(rand.NewPCG(1, uint64(*trueDraws)))
	for _, s := range search.All() {
		judged := 0
		for _, rule := range trueByConstruction(s, random) {
			setup := session.DefaultSetup()
			setup.Search, setup.Sigma = s, []float64{0.01, 0.1, 0.4, 0.9}[random.IntN(4)]
			if err := setup.Set("restart", rule[1]); err != nil {
				t.Fatal(err)
			}
			h := must(NewHunt(typed(rule[0]), setup.Options, random.Uint64()))
			h.draws = *trueDraws
			if s.Curvature == search.Zero {
				h.draws /= 4 // their searches make many more trials
			}
			if err := h.Run(context.Background(), 0); err != nil {
				t.Fatal(err)
			}
			switch r := h.Result(); r.Verdict {
			case Refuted:
				t.Errorf("%s\n%s", r.Summary(), r.Worst.Setup.CommandLine())
			case NotRefuted:
				judged++
			case Unclaimed:
			}
		}
		if judged < 4 {
			t.Errorf("under %s, only %d of the rules had a step judged", s.Name, judged)
		}
	}
}

func TestAVerdictSaysWhatItCovers(t *testing.T) {
	for _, c := range []struct{ rule, search, restart, covered, notCovered string }{
		{"FR; c = 0.8", "strong-wolfe", "none", "strong-wolfe with δ = 0.0001 and σ = 0.1", "other searches, other values of σ"},
		{"FR; claim g'd_k < 0 under strong-wolfe, sigma < 1/2", "zoom", "none", "zoom with δ = 0.0001 and σ = 0.1", "other values of σ"},
		{"DY; claim g'd_k < 0 under wolfe, sigma == 0.1", "wolfe", "none", "wolfe with δ = 0.0001 and σ = 0.1", "other values of δ"},
		{"beta = 0; c = 1", "armijo", "powell", "armijo with δ = 0.0001, restarting by powell", "other searches, other values of δ, runs without restarts"},
		{"beta = 0; claim g'p == 0 under exact", "exact", "none", "exact searches", ""},
	} {
		setup := session.DefaultSetup()
		if setup.Set("search", c.search) != nil || setup.Set("restart", c.restart) != nil {
			t.Fatal(c)
		}
		h := must(NewHunt(typed(c.rule), setup.Options, 1))
		h.draws = 4
		if err := h.Run(context.Background(), 0); err != nil {
			t.Fatal(err)
		}
		r := h.Result()
		saysWider := strings.Contains(r.Summary(), "The claim is wider")
		if !strings.Contains(r.Summary(), c.covered) || strings.Join(r.NotCovered, ", ") != c.notCovered || saysWider != (c.notCovered != "") {
			t.Errorf("%s: %s", c.rule, r.Summary())
		}
	}
}

// These hold on a quadratic in exact arithmetic, so an example that is one would be a false proof.
func TestAnExampleDoesNotRestOnRounding(t *testing.T) {
	for _, rule := range []string{"FR; claim g'p == 0 under exact", "PRP; claim beta >= 0 under exact"} {
		r := quickHunt(t, typed(rule), 0, "search", "exact")
		if r.Verdict != Refuted || quadraticSum.MatchString(r.Worst.Setup.Func) {
			t.Errorf("%s: %s\n%s", rule, r.Summary(), r.Worst.Setup.CommandLine())
		}
	}
}

var quadraticSum = regexp.MustCompile(`^(([\d.e+-]+\*)?[xyz]\d?\^2( \+ |$))+$`)
