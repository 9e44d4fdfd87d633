package glossary

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"cglab/methods"
)

func TestAFileIsReadAsItsCommentSays(t *testing.T) {
	text := "# Topic\r\n\r\n## one\r\nalso: 1, α\r\nsee: two\r\n\r\nFirst.\r\n\r\nA paragraph that goes on, you\r\nsee: like this.\r\n    a = b\r\n    c = d\r\nAfter.\r\n## two\nSecond."
	want := []Entry{
		{"one", []string{"1", "α"}, "Topic", []string{"First.", "A paragraph that goes on, you see: like this.", "    a = b", "    c = d", "After."}, []string{"two"}},
		{"two", nil, "Topic", []string{"Second."}, nil},
	}
	if got := parse(text); !reflect.DeepEqual(got, want) {
		t.Errorf("%q", got)
	}
}

func TestWordsAreFoundAsPeopleWriteThem(t *testing.T) {
	for word, want := range map[string]string{
		"CG": "conjugate gradient", " Conjugate  Gradient ": "conjugate gradient", "β": "beta", "BETA": "beta", "--sigma": "sigma", "c2": "sigma",
		"d": "direction", "D": "D", "d_k": "direction", "dk": "dk", "DK": "dk", "-g": "steepest descent", "g": "gradient", "‖g‖": "norm",
		"map": "panel path", "Panel-Path": "panel path", "max_iter": "max-iter", "wolfe": "Wolfe conditions, wolfe", "zoom": "phase, zoom",
		"Fletcher-Reeves": "fr", "three-term Hestenes-Stiefel": "tths", "fr:restart=powell": "fr", "dcsrch": "more-thuente", "rosenbrock": "ext-rosenbrock",
	} {
		entries, err := Find(word)
		var got []string
		for _, e := range entries {
			got = append(got, e.Name)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q finds %q (%v), want %s", word, got, err, want)
		}
	}
	for word, want := range map[string]string{"gradiant": "did you mean gradient", "flecher reeves": "fr", "": "lists them all", "x^2 + 17y^2": "unknown word"} {
		if _, err := Find(word); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", word, err, want)
		}
	}
}

func TestEveryEntryIsWholeAndCanBeReached(t *testing.T) {
	for _, e := range All() {
		if len(e.Text) == 0 || e.Topic == "" || e.See == nil || !strings.HasSuffix(e.Summary(), ".") {
			t.Fatalf("%s needs a topic, a line `see:`, and a first paragraph that is a sentence", e.Name)
		}
		if found, _ := Find(e.Name); !slices.ContainsFunc(found, func(f Entry) bool { return reflect.DeepEqual(e, f) }) {
			t.Errorf("%s is not found by its name", e.Name)
		}
	}
	seen := map[string]bool{}
	for _, e := range Terms() {
		if seen[e.Name] {
			t.Errorf("%s is written twice", e.Name)
		}
		seen[e.Name] = true
		for _, word := range e.See {
			if _, err := Find(word); err != nil {
				t.Errorf("%s: %v", e.Name, err)
			}
		}
		if words := len(strings.Fields(e.Summary())); words > 28 {
			t.Errorf("%s begins with %d words, too many for a list", e.Name, words)
		}
		if words := len(strings.Fields(strings.Join(e.Text, " "))); strings.HasPrefix(e.Name, "panel ") && words > 75 {
			t.Errorf("%s has %d words, too many for a small window", e.Name, words)
		}
	}
}

func TestAMethodIsExplainedFromItsCatalogue(t *testing.T) {
	for _, r := range methods.All() {
		text := strings.Join(ofMethod(r).Text, " ")
		if r.About == "" || !strings.Contains(text, r.About) || !strings.Contains(text, r.Guarantee()) || !strings.Contains(text, r.Note) {
			t.Errorf("%s needs a sentence in About, and all of it in: %s", r.Name, text)
		}
	}
	entries, _ := Find("tmr1")
	if text := strings.Join(entries[0].Text, " "); !strings.Contains(text, "m = ‖gₖ‖/‖gₖ₋₁‖") || strings.Contains(text, "D = ") {
		t.Errorf("only the letters in the formula should be explained: %s", text)
	}
}
