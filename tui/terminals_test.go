package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"cglab/internal/plot/theme"
	_ "cglab/internal/seeded"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/ui"
)

// everyPlace is the keys that lead from Explore to each screen, panel and overlay.
var everyPlace = [][]string{
	{}, {"end"}, {"right", "l"}, {"right", "i"}, {"z"}, {"p", "p", "z"}, {"f"}, {"m"}, {"x"}, {"o", "bad", "enter"}, {"b", "日本*y"}, {"?"}, {"y"}, {"w"}, {"E"},
	{"W"}, {"C", "right"}, {"B", "ctrl+j", "*"}, {"3", "a"}, {"3", "a", "σ", "enter"}, {"4", "p", "p", "p", "p"},
	{"2"}, {"2", "/"}, {"2", "u"}, {"3"}, {"3", "p", "g"}, {"4"}, {"4", "p"}, {"4", "p", "p"}, {"4", "p", "p", "p"}, {"5"}, {"5", "enter"},
}

// visit goes to a place in an explorer whose studies are small.
func visit(t testing.TB, c theme.Colours, ascii bool, keys ...string) explorer {
	d := openConfig(t, Config{File: drive.File(t, "max-iter", "12"), ASCII: ascii}, c, 80, 24)
	d.m.comparing.Use(smallSuite(t))
	if slices.Index(keys, "4") == 0 {
		// Papers is stopped before its first run; its own tests show it full.
		d.skip("4", "tab")
		_, work := d.Window.Update(nil)
		d.Window.Update(drive.Key("esc"))
		d.Send(work())
	}
	d.Press(keys...)
	return d
}

func TestNoLineOfTheHelpIsCutShort(t *testing.T) {
	for _, keys := range [][]string{{"1"}, {"2"}, {"3"}, {"5", "enter"}} {
		visit(t, theme.TrueColours, false, keys...).Press("?", "?").Lacks("…").Press("pgdown", "pgdown").Lacks("…")
	}
}

func TestEveryPlaceFitsEverySize(t *testing.T) {
	for _, keys := range everyPlace {
		t.Run(strings.Join(keys, ","), func(t *testing.T) {
			t.Parallel()
			visit(t, theme.TrueColours, false, keys...).FitsEverySize().Resize(59, 24).Sees("needs 60×18")
		})
	}
}

func TestEachKindOfTerminalGetsOnlyWhatItCanShow(t *testing.T) {
	for c, forbidden := range map[theme.Colours]*regexp.Regexp{
		theme.NoColours:  regexp.MustCompile(`\x1b\[[\d;]*\d\d`),
		theme.Colours16:  regexp.MustCompile(`[34]8;[25];`),
		theme.Colours256: regexp.MustCompile(`[\[;][34]8;2;\d+;\d+;\d+`),
	} {
		t.Run(fmt.Sprint("colours ", c), func(t *testing.T) {
			t.Parallel()
			for _, keys := range everyPlace {
				d := visit(t, c, c == theme.Colours16, keys...)
				view := d.Window.View()
				d.Fits()
				if forbidden.MatchString(view) {
					t.Errorf("colours %d, after %v: %q", c, keys, forbidden.FindString(view))
				}
				if i := strings.IndexFunc(view, func(r rune) bool { return r > unicode.MaxASCII }); c == theme.Colours16 && i >= 0 {
					t.Errorf("after %v, ASCII has %q", keys, view[i:i+3])
				}
				// A question mark stands for a character that has no ASCII spelling.
				if c == theme.Colours16 && !slices.Contains(keys, "日本*y") && strings.Count(view, "?") > strings.Count(visit(t, c, false, keys...).Screen(), "?") {
					t.Errorf("after %v, a character has no spelling:\n%s", keys, d.Screen())
				}
			}
		})
	}
}

func TestRandomUseOfAwkwardProblems(t *testing.T) {
	problems := [][]string{
		{"func", "booth", "tol", "0"}, {"func", "x"}, {"func", "log(x)+y^2", "x0", "-1"}, {"func", "x^2", "x0", "0"}, {"func", "sqrt(x*y)"},
		{"func", "1e300*(x^2+y^2)"}, {"func", "hager", "n", "3", "x0", "700"}, {"x0", "1e200"}, {"x0", "1e-300,0"}, {"func", "-exp(x+y)"},
		{"func", "0*x*y"}, {"func", "abs(x)+abs(y)"}, {"beta", "1/0"}, {"beta", "1e200; theta = k; c = 1/k"}, {"func", "1e15+x^2+y^2"},
	}
	keys := strings.Fields("right left end home pgdown tab a l i p z c e g 0 > < H K v W r s S d D t esc enter f m x o down up 3 1 ? n C ( ) P B N")
	rapid.Check(t, func(rt *rapid.T) {
		settings := append(rapid.SampledFrom(problems).Draw(rt, "problem"), "max-iter", "12")
		d := open(t, rapid.IntRange(60, 130).Draw(rt, "width"), rapid.IntRange(18, 40).Draw(rt, "height"), settings...)
		for _, key := range rapid.SliceOfN(rapid.SampledFrom(keys), 8, 16).Draw(rt, "keys") {
			d.Press(key)
			if key == "a" {
				d.Click(rapid.IntRange(0, d.Width).Draw(rt, "x"), rapid.IntRange(2, d.Height-2).Draw(rt, "y"))
			}
			d.Fits()
		}
	})
}

// skip presses keys without starting the work that the screens on the way would want.
func (d explorer) skip(keys ...string) {
	for _, key := range keys {
		ui.Match(d.m.Actions(), drive.Key(key)).Run()
	}
}
