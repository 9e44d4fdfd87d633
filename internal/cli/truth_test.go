package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"testing"
)

// Each case is a command that once said something false, hid its answer, or refused what a release had accepted.
func TestNothingFalseIsSaid(t *testing.T) {
	var cases []struct {
		Name, Verdict string
		Files         map[string]string
		Before, Args  []string
		X             []float64
		Exit          *int
		Prints        string   // a pattern in the plain output
		Says          []string // patterns in the messages
		Never         string
	}
	text, err := os.ReadFile("testdata/truth.json")
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases) == 0 {
		t.Fatalf("the cases do not load: %v", err)
	}
	matches := func(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			inFolder(t, c.Files)
			if c.Before != nil {
				cglab(c.Before...)
			}
			if c.Exit != nil || c.Prints != "" {
				if got := cglab(c.Args...); c.Exit != nil && got.status != *c.Exit || !matches(c.Prints, got.out) {
					t.Errorf("%+v", got)
				}
				return
			}
			got := cglab(append(c.Args, "--format", "json")...)
			var results struct {
				Runs, Hunts []struct {
					Message, Point, Verdict string
					X                       []float64
				}
			}
			if err := json.Unmarshal([]byte(got.out), &results); err != nil {
				t.Fatalf("%v: %+v", err, got)
			}
			first := slices.Concat(results.Runs, results.Hunts)[0]
			said := fmt.Sprintf("%s %s point=%s", got.errors, first.Message, first.Point)
			for _, pattern := range c.Says {
				if !matches(pattern, said) || c.Never != "" && matches(c.Never, said) {
					t.Errorf("want %q and never %q in: %s", pattern, c.Never, said)
				}
			}
			near := func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }
			if first.Verdict != c.Verdict && c.Verdict != "" || c.X != nil && !slices.EqualFunc(first.X, c.X, near) {
				t.Errorf("got %+v", first)
			}
		})
	}
}
