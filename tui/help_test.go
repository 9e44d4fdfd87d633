package tui

import (
	"regexp"
	"strings"
	"testing"

	"cglab/internal/lessons/glossary"
	"cglab/internal/plot/theme"
	"cglab/tui/internal/ui"
)

func TestTheFirstScreenHasFewWordsAndSaysWhatItIs(t *testing.T) {
	d := open(t, 140, 40).Sees("conjugate gradient", "first lesson", "Fletcher–Reeves").Lacks("Line search").Lacks("held for")
	if words := regexp.MustCompile(`\S*[\pL\pN]\S*`).FindAllString(d.Screen(), -1); len(words) > 190 {
		t.Errorf("the first screen has %d words:\n%s", len(words), d.Screen())
	}
}

func TestEveryTopicOfEveryScreenIsExplained(t *testing.T) {
	for _, keys := range [][]string{{"right", "A"}, {"2"}, {"3"}, {"4"}, {"5"}, {"5", "enter"}} {
		d := visit(t, theme.TrueColours, false, keys...)
		d.Resize(140, 40)
		m := d.m
		topics := m.screens[m.tab].Topics()
		d.Press("?")
		for _, topic := range topics {
			entries, err := glossary.Find(topic.Word)
			if err != nil {
				t.Fatalf("after %v: %v", keys, err)
			}
			d.Sees(topic.Title, strings.Join(strings.Fields(entries[0].Summary())[:3], " ")).Press("p")
			for key := range strings.FieldsSeq(topic.Keys) {
				if ui.Bound(m.Actions(), key) == nil {
					t.Errorf("%s offers the key %s, which does nothing there", topic.Word, key)
				}
			}
		}
	}
}

func TestHelpGivesValuesThenKeysThenAnyWord(t *testing.T) {
	d := open(t, 80, 24, "func", "x^2 + 10y^2", "x0", "10,1").Press("?").Sees("x: 10", "y: 1", "f: 110")
	d.Press("right").Sees("k = 1").Lacks("x: 10").Press("?")
	d.Press("/", "sigma", "enter").Sees("σ", "See also").Lacks("x: 10")
	d.Press("?").Sees("Keys", "play or pause").Press("?").Lacks("Keys").Sees("Map")
}
