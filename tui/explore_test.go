package tui

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/session"
)

func TestStepping(t *testing.T) {
	d := open(t, 80, 24).sees("k = 0", "paused", "Path", "‖g_k‖", "Sufficient descent", "● tmr1", "■ tths", "▲ fr", "24.2")
	d.press("right", "right", "right", "left").sees("k = 2", "held on 3 of 3", "running")
	d.press("end").sees("the end", "converged, minimum", "reached (1, 1)").lacks("running")

	plan := d.m.work.plan
	solver, _ := session.NewSolver(plan.Problem, plan.Methods[2], plan.Options)
	last := solver.Solve(context.Background()).Iterations
	d.sees(fmt.Sprintf("k = %d ", last)).press("right", "left").sees(fmt.Sprintf("k = %d ", last-1))
	d.press("home", "left").sees("k = 0").press("++++++++", "space").sees("the end")
	if d.press("q"); !d.quit {
		t.Error("q did not quit")
	}
}

func TestALongNameLeavesRoomForEveryColumn(t *testing.T) {
	open(t, 80, 24, "method", "dprp:mu=2,fr").press("end").sees("dprp:mu=2", "evals", "restarts", "converged")
}

func TestAChangeKeepsThePlace(t *testing.T) {
	d := open(t, 80, 24).press("pgdown")
	before := d.screen()
	if d.press("SSSS").has("sigma", "0.3").sees("k = 10", "σ 0.3"); strings.Count(d.screen(), "⠀") > 0 || d.screen() == strings.Replace(before, "σ 0.1", "σ 0.3", 1) {
		t.Error("the runs did not change with σ")
	}
	d.press("end", "sssssss").has("sigma", "0.01").sees("the end").lacks("running")
	// A place that a short run cannot reach is still there for the next long one.
	d.press("home", "pgdown", "f", "booth", "enter").sees("k = 2 ").press("f", "Extended Rosenbrock", "enter").sees("k = 10")
}

func TestAWrongEntryGetsItsReasonAndChangesNothing(t *testing.T) {
	d := open(t, 100, 30).press("right")
	d.press("n", "3", "enter").sees("✗", "needs even n").press("many", "enter").sees(`"many"`).has("n", "")
	d.press("4", "down", "down", "down", "0.5", "enter").sees("is below δ = 0.5").has("delta", "0.0001")
	d.press("esc").has("n", "4").sees("k = 1", "slice x1, x2", "through tmr1 at k = 1")
	d.press("DDDDDDDD").sees("is below δ = 0.15").has("delta", "0.1")
	d.press("n", "1e7", "enter").sees("n × methods").has("n", "4")
}

func TestPickers(t *testing.T) {
	d := open(t, 100, 30)
	d.press("f", "white").sees("ext-white-holst", "x[2i-1]^3").lacks("booth").press("enter").has("func", "ext-white-holst")
	d.press("x").sees("the standard start", "used in the tmr1").press("down", "enter").has("x0", "3")
	d.press("x", "(−1.5, 2)", "enter").has("x0", "-1.5,2")
	d.press("m", "hager").sees("hz", "r ≤ −7/8").press("enter").has("method", "tmr1,tths,fr,hz").sees("Sufficient descent · hz")
	d.press("m", "tths", "space", "dprp:mu=2", "space", "enter").has("method", "tmr1,fr,hz,dprp:mu=2")
	d.press("o", "up", "up", "3", "enter").has("method", "tmr1,fr,hz,dprp:mu=3")
	d.press("m", "hs", "space", "cd", "space", "dy", "space", "dk", "space", "sd", "space").sees("limit of 8")
	open(t, 80, 24, "method", "fr").press("m", "space").sees("only method").has("method", "fr")
}

func TestTheDescentPanel(t *testing.T) {
	d := open(t, 140, 40, "func", "(x^2+400y^2)/2", "x0", "20,0.0025", "method", "tmr1,amro", "first-step", "0.54").lacks("violated")
	d.press("v").sees("k = 1", "Sufficient descent · amro", "✗ violated", "-0.5399 > -0.75", "held on 1 of 2")
	open(t, 80, 24, "method", "fr", "sigma", "0.6").press("right").sees("no claim", "needs σ < ½", "nothing claimed").lacks("holds")
	open(t, 80, 24).press("v").sees("No step of these runs violates")
}

func TestTheSearchPanelAndTheInspector(t *testing.T) {
	d := open(t, 80, 24, "func", "x^2 + 10y^2", "x0", "10,1", "method", "zmm").press("l").sees("Line search", "✓ decrease", "✓ curvature", "accepted")
	// On a parabola, strong Wolfe accepts the minimiser times 1 ± σ.
	if got, best := d.m.explore.curve.shown.accepted, 1.0/11; len(got) != 1 || math.Abs(got[0][0]/best-0.9) > 1e-3 || math.Abs(got[0][1]/best-1.1) > 1e-3 {
		t.Errorf("accepted %v, want 0.9 to 1.1 times %v", got, best)
	}
	d.press("right", "i").sees("Step 1", "β = (gᵀy/dᵀy)", "= 0.66942", "angle to −g 39.3°", "δ_k", "−g βd")
	open(t, 140, 40, "method", "fr", "restart", "every:2").press("right", "right").sees("restart with −g: k is a multiple")
	open(t, 140, 40, "func", "sqrt(x)", "x0", "2").sees("search-failed", "failed: φ falls to the edge")
}

func TestTheMouse(t *testing.T) {
	d := open(t, 140, 40)
	d.click(d.find("◆"))
	if x0 := d.m.work.plan.Problem.X0; math.Hypot(x0[0]-1, x0[1]-1) > 0.1 {
		t.Errorf("a click on the minimum set the start to %v", x0)
	}
	start, before := d.m.work.setup.Get("x0"), d.m.work.lastWindow
	d.mouse(tea.MouseActionPress, tea.MouseButtonLeft, 30, 10).mouse(tea.MouseActionMotion, tea.MouseButtonLeft, 36, 10).mouse(tea.MouseActionRelease, 0, 36, 10)
	if now := d.has("x0", start).m.work.lastWindow; math.Abs(now.Left-(before.Left-before.Width()/10)) > 1e-9 {
		t.Errorf("a drag of a tenth moved %v to %v", before, now)
	}
	if now := d.mouse(tea.MouseActionPress, tea.MouseButtonWheelUp, 30, 10).m.work.lastWindow; math.Abs(now.Width()/before.Width()-0.8) > 1e-9 {
		t.Errorf("the wheel zoomed %v to %v", before, now)
	}
	d.click(d.find("■ tths")).sees("Sufficient descent · tths").click(d.find("σ 0.1")).press("0.3", "enter").has("sigma", "0.3")
}

func TestFollowKeepsTheIterateInSight(t *testing.T) {
	d := open(t, 80, 24).press("g", "end")
	if w := d.m.work.lastWindow; w.Width() > 0.1 || w.Left > 1 || w.Right < 1 {
		t.Errorf("at the minimum, the window is %v", w)
	}
	if w := d.press("0").m.work.lastWindow; w.Left > -1.2 || w.Right < 1 {
		t.Errorf("fitted, the window is %v", w)
	}
}

func TestTheEditor(t *testing.T) {
	d := open(t, 80, 24).press("b", "g*y").sees("^^^", "did you mean g'y?").press("enter").sees("^^^").has("beta", "")
	d.press("esc", "b").sees("g*y").press("ctrl+u").paste("mine: g'y/d'y;\nc = 2").sees("read as", "gᵀy").press("enter")
	d.sees("▼ mine", "✗ violated").press("B", "backspace", "0", "enter").has("beta", "mine: g'y/d'y; c = 0").lacks("violated")
	d.press("m", "tmr1", "ctrl+e").sees("my-tmr1: (g'g - m*abs(g'p))/(d'y)").press("enter").sees("★ my-tmr1")
	d.press("f", "(x-3)^2", "enter", "end").sees("n 1", "reached (3)").paste("q").sees("To paste")
	d.press("f", "booth", "enter", "b", "g'g/", "esc", "f", "x^2+si", "esc")
	farewell := (&Explorer{model: d.m}).Farewell()
	for _, want := range []string{"# also typed: (x-3)^2", "# unfinished: g'g/", "# unfinished: x^2+si", "--view step=end,select=my-tmr1", `cglab --func booth --method tmr1,tths,fr --beta "mine: g'y/d'y; c = 0"`} {
		if d.quit || !strings.Contains(farewell, want) {
			t.Errorf("the farewell lacks %q:\n%s", want, farewell)
		}
	}
}

func TestSavingAndReopening(t *testing.T) {
	path := filepath.Join(t.TempDir(), "work.toml")
	d := open(t, 140, 40, "func", "ext-wood").press("b", "g'y/p'p", "enter", "S", "pgdown", ">", "L", "c", "e", "a", "i", "/", "2,4", "enter")
	want := d.screen()
	d.press("w", path, "enter").sees("Wrote")
	file, err := session.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := openConfig(t, Config{File: file}, trueColours, 140, 40).screen(); got != want {
		t.Errorf("reopened as\n%s\nwant\n%s", got, want)
	}
	sigmaOnDisk := func() float64 {
		file, _ := session.ReadFile(path)
		return file.Setup.Sigma
	}
	if d.press("S", "w", "enter").sees("Overwrite").press("n", "esc"); sigmaOnDisk() != 0.15 {
		t.Error("the file was overwritten after a no")
	}
	if d.press("w", "enter", "y"); sigmaOnDisk() != 0.2 {
		t.Error("the file was not overwritten after a yes")
	}
	d.press("w", filepath.Join(path, "inside"), "enter").sees("✗")
}

func TestEveryExportWritesItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, 100, 30, "method", "tmr1,amro")
	for _, keys := range [][]string{{"1"}, {"2", "u", "three-term", "enter"}, {"3"}, {"4", "tab", "tab"}} {
		d.press(keys...)
		for i, e := range d.m.screens[d.m.tab].exports() {
			d.press("E")
			for range i {
				d.press("down")
			}
			d.press("enter", "enter").sees("Wrote " + e.path)
			if data, err := os.ReadFile(e.path); err != nil || len(data) < 200 {
				t.Errorf("%s: %d bytes, %v", e.path, len(data), err)
			}
		}
	}
}

func TestInputThatIsNotKeys(t *testing.T) {
	alt := func(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true} }
	d := open(t, 80, 24)
	// A mouse report cut in three, whose 3, 2 and m would change the screen and open a picker.
	d.send(alt('[')).press("<32;4", "0;12mS").sees("Path").has("sigma", "0.15")
	d.send(alt(']')).press("11;rgb:fdfd/", "f6f6/e3e3").send(alt('\\')).sees("Path")
	if d.m.dark {
		t.Error("the terminal answered that it is light, but the theme stayed dark")
	}
	d.press("f").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("left")}).sees("› left")
}
