package tui

import (
	"fmt"
	"strings"
	"testing"

	"cglab/internal/lessons"
	"cglab/session/study"
)

// small opens Compare on a suite that runs quickly.
func small(d *driver, name string) *driver {
	suite, err := study.FindSuite(name)
	if err != nil {
		d.t.Fatal(err)
	}
	d.m.comparing.suite = &suite
	return d.press("2")
}

func TestFromATypedClaimToItsCounterExample(t *testing.T) {
	d := small(open(t, 100, 30, "method", "tmr1").press("b", "mine: g'y/p'p; c = 0.9", "enter"), "mhs")
	d.sees("Summary · 28 problems", "Runs · 56", "done").press("v").sees("match “violated”").lacks("● tmr1      converged")
	row := d.m.comparing.rows[0]
	d.press("enter").sees("Sufficient descent · mine", "✗ violated", "Esc goes back to Compare").has("func", row.Job.Problem.Func.Name)
	shown := d.m.explore.selected()
	if _, before := shown.tally(d.m.explore.k() - 1); before != 0 || shown.result.Iterations != row.Iterations || shown.result.F != row.F {
		t.Errorf("not the first violation of that very run: %d before it, %+v", before, shown.result)
	}
	d.press("esc").sees("Summary").has("func", "ext-rosenbrock").has("x0", "").press("esc", "/", "strait tmr1", "enter").sees("4 of 56").press("right", "right", "right")
	if rows := d.m.comparing.rows; rows[0].Iterations <= rows[3].Iterations {
		t.Errorf("sorted by steps: %d before %d", rows[0].Iterations, rows[3].Iterations)
	}
	if got := d.m.commandLine(); !strings.HasPrefix(got, "cglab compare --suite mhs --method tmr1 --beta") {
		t.Error(got)
	}
}

func TestEscStopsAStudyAndSpaceResumesIt(t *testing.T) {
	d := small(open(t, 80, 24), "mhs")
	_, work := d.m.Update(keyNamed("S")) // a new comparison, whose work has not begun
	d.m.Update(keyNamed("esc"))
	d.send(work()).sees("stopped", "0 of 84 runs").press("space").sees("done", "Runs · 84")
}

func TestTuneCarriesACellOrAStartIntoExplore(t *testing.T) {
	d := open(t, 140, 40, "func", "ext-himmelblau").press("3").sees("δ × σ", "★", "~", "Starts")
	tune := d.m.screens[tuneTab].(*tune)
	d.press("up", "right", "right")
	want := tune.cellAt(0.001, 0.3).Iterations
	d.press("enter").has("delta", "0.001").has("sigma", "0.3")
	if got := d.m.explore.selected().result.Iterations; got != want {
		t.Errorf("Explore took %d steps, the cell %d", got, want)
	}
	d.press("esc", "left", "left", "left", "left", "left", "up", "up").sees("cannot run").press("enter").sees("is below δ")

	d.press("1", "<<<<", "3", "p", "g")
	if len(tune.starts.minima) != 4 {
		t.Errorf("Himmelblau's function has 4 minima, and the starts reached %d", len(tune.starts.minima))
	}
	want = tune.starts.at(tune.starts.cursor.col, 2*tune.starts.cursor.row).iterations
	if got := d.press("enter").m.explore.selected().result.Iterations; got != want {
		t.Errorf("Explore took %d steps from that start, the map %d", got, want)
	}
}

func TestPapers(t *testing.T) {
	d := open(t, 140, 40).press("4", "tab").sees("ZMM needs fewer iterations", "1828 to 2848", "does not hold", "Assumptions")
	d.press("p").sees("Table 1", "47|").press("right", "right", "right", "down", "enter")
	d.has("method", "zmm,fr").has("n", "1000").has("search", "wolfe").sees("Sufficient descent · zmm")
	d.press("esc", "esc", "down", "enter").sees("suite zmm", "Summary · 30 problems")
}

func TestEverySceneOfEveryLessonFitsTheSmallScreen(t *testing.T) {
	d := open(t, 80, 24).press("5")
	for _, lesson := range lessons.All() {
		d.press("enter")
		for i, scene := range lesson.Scenes {
			words := strings.Fields(scene.Text)
			d.sees(lesson.Title, fmt.Sprintf("%d of %d", i+1, len(lesson.Scenes)), words[len(words)-1], "Path").lacks("working…")
			if scene.View.Select != "" && d.m.explore.selected().method.Name() != scene.View.Select {
				t.Errorf("%s, scene %d: %s is not selected", lesson.Name, i+1, scene.View.Select)
			}
			d.press("enter")
		}
	}
	d.press("home", "enter", "right", "S").sees("1 of 6", "k = 1").has("sigma", "0.15").press("R").sees("k = 0").has("sigma", "0.1")
	open(t, 80, 24, "func", "booth", "sigma", "0.3").press("5", "enter").has("func", "ext-rosenbrock").press("esc").has("func", "booth").has("sigma", "0.3")
}
