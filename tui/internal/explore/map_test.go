package explore

import (
	"fmt"
	"image/gif"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cglab/internal/plot"
	"cglab/internal/plot/theme"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

const eightMethods = "tmr1,tths,fr,prp+,hz,dy,cd,sd"

// pathCells counts the cells that hold a piece of a line, by their true colour.
func pathCells(view string) map[chart.Color]int {
	counts := map[chart.Color]int{}
	methodStyles := chart.NewTheme(theme.TrueColours, true, false).Series
	var colour chart.Color
	view, _, _ = strings.Cut(view, "╰") // the legend has a mark too
	for _, token := range regexp.MustCompile(`38;2;\d+;\d+;\d+|[•\x{2801}-\x{28ff}]`).FindAllString(view, -1) {
		var r, g, b uint32
		if _, err := fmt.Sscanf(token, "38;2;%d;%d;%d", &r, &g, &b); err == nil {
			colour = chart.RGB(r<<16 | g<<8 | b)
		} else if slices.ContainsFunc(methodStyles[:], func(s chart.Style) bool { return s.FG == colour }) {
			counts[colour]++
		}
	}
	return counts
}

func TestNoRacerIsHidden(t *testing.T) {
	for _, methods := range []string{"tmr1,tths,fr", "tmr1,tths,fr,prp+,hz,dy,cd,dk"} {
		for _, keys := range [][]string{{"end", "z"}, {"end", "p", "z"}} {
			counts, total := pathCells(open(t, 140, 40, "method", methods).Press(keys...).Window.View()), 0
			for _, count := range counts {
				total += count
			}
			racers := len(strings.Split(methods, ","))
			for colour, count := range counts {
				if len(counts) != racers || 3*racers*count < total {
					t.Errorf("%s after %v: %d colours show, and %x has %d of %d cells", methods, keys, len(counts), colour, count, total)
				}
			}
		}
	}
}

func TestTheMapMarksIteratesAndHasAKey(t *testing.T) {
	d := open(t, 140, 40, "func", "x^2 + 10y^2", "x0", "10,1", "method", "sd")
	d.Press("z").Lacks("•").Sees("f ≤")
	// The start and the current iterate have marks of their own.
	if got := strings.Count(d.Press("right", "right", "right", "right").Screen(), "•"); got != 3 {
		t.Errorf("%d marks for three iterates:\n%s", got, d.Screen())
	}
	relief := d.Shown.panel(session.PanelPath).(*mapPanel).relief
	d.Sees(" "+plot.Number(relief.Levels[0], 2)+" ", " "+plot.Number(slices.Max(relief.Levels), 2)+" ")
	drive.OpenWith(t, New, ui.Look{}, drive.File(t), 140, 40).Sees("lines at f = ")
}

func TestSmallMapsTellEightMethodsApartWithoutColour(t *testing.T) {
	d := drive.OpenWith(t, New, ui.Look{}, drive.File(t, "method", eightMethods), 80, 24)
	d.Press("pgdown", "a").Sees("a side by side").Press("a").Sees("a together")
	if starts := strings.Count(d.Screen(), "○"); starts != 8+1 {
		t.Errorf("%d starts on eight maps and a legend:\n%s", starts, d.Screen())
	}
	d.Click(d.Find("★ HZ")).Sees("★ HZ ◂")
	if !strings.Contains(d.Shown.Command(), "apart=true") {
		t.Errorf("the command is %s", d.Shown.Command())
	}
	for size := range 30 {
		d.Resize(3*size, size).Fits()
	}
	d.Resize(80, 24).Press("a").Sees("Sufficient descent")
}

func TestSparklinesShareTheirScales(t *testing.T) {
	d := open(t, 140, 40).Lacks("▇").Press("end")
	lines := regexp.MustCompile("[▁-▇]+").FindAllString(d.Screen(), -1)
	if len(lines) != 3 || len(lines[1]) >= len(lines[2]) || !strings.HasPrefix(lines[2], "▇") || !strings.HasSuffix(lines[1], "▁") {
		t.Errorf("runs of 28, 23 and 75 steps have %q", lines)
	}
	d.Resize(80, 24).Lacks("▇").Sees("evals")
}

func TestTheRaceIsExportedAsAnAnimation(t *testing.T) {
	exports := open(t, 80, 24, "func", "booth").Shown.Exports()
	path := filepath.Join(t.TempDir(), "race.gif")
	export := exports[slices.IndexFunc(exports, func(e setup.Export) bool { return e.Path == "race.gif" })]
	if err := export.Write(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if film, err := gif.DecodeAll(strings.NewReader(string(content))); err != nil || len(film.Image) != 3 {
		t.Errorf("two steps should make three frames; the error is %v", err)
	}
}
