package explore

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"pgregory.net/rapid"

	"cglab/internal/plot/theme"
	_ "cglab/internal/seeded"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/ui"
)

type screen = drive.Alone[*Screen]

func open(t testing.TB, width, height int, settings ...string) *screen {
	t.Helper()
	return drive.Open(t, New, width, height, settings...)
}

func TestStepping(t *testing.T) {
	d := open(t, 80, 24).Sees("k = 0", "ready", "Map", "‖g_k‖", "Sufficient descent", "● TMR1", "■ TTHS", "▲ FR", "Fletcher–Reeves", "24.2")
	d.Press("right", "right", "right", "left").Sees("k = 2", "held for 3 of 3", "on its way")
	d.Press("end").Sees("the end", "converged", "reached (1, 1)").Lacks("on its way")

	plan := d.Work.Plan
	solver, _ := session.NewSolver(plan.Problem, plan.Methods[2], plan.Options)
	last := solver.Solve(context.Background()).Iterations
	d.Sees(fmt.Sprintf("k = %d ", last)).Press("right", "left").Sees(fmt.Sprintf("k = %d ", last-1))
	d.Press("home", "left").Sees("k = 0").Press("++++++++", "space").Sees("the end")
}

func TestALongNameLeavesRoomForEveryColumn(t *testing.T) {
	open(t, 80, 24, "method", "dprp:mu=2,fr").Press("end").Sees("DPRP:mu=2", "evals", "converged")
	open(t, 80, 24, "method", "fr,fr:restart=powell").Press("end").Sees("FR:restart=po", "restarts", "converged").Lacks("converged, ")
}

func TestAChangeKeepsThePlace(t *testing.T) {
	d := open(t, 80, 24).Press("pgdown")
	before := d.Screen()
	d.Press("SSSS").Has("sigma", "0.3").Sees("k = 10", "σ 0.3")
	if strings.Count(d.Screen(), "⠀") > 0 || d.Screen() == strings.Replace(before, "σ 0.1", "σ 0.3", 1) {
		t.Error("the runs did not change with σ")
	}
	d.Press("end", "sssssss").Has("sigma", "0.01").Sees("the end").Lacks("on its way")
	// A place that a short run cannot reach is still there for the next long one.
	d.Press("home", "pgdown", "f", "booth", "enter").Sees("k = 2 ").Press("f", "Extended Rosenbrock", "enter").Sees("k = 10")
}

func TestTheDescentPanel(t *testing.T) {
	d := open(t, 140, 40, "func", "(x^2+400y^2)/2", "x0", "20,0.0025", "method", "tmr1,amro", "first-step", "0.54").Lacks("violated")
	d.Press("v").Sees("k = 1", "is AMRO heading downhill?", "✗ violated", "-0.5399 > -0.75", "held for 1 of 2")
	open(t, 80, 24, "method", "fr", "sigma", "0.6").Press("right").Sees("needs σ < ½").Lacks("holds")
	open(t, 80, 24).Press("v").Sees("No step of these runs breaks")
}

func TestTheSearchPanelAndTheInspector(t *testing.T) {
	d := open(t, 80, 24, "func", "x^2 + 10y^2", "x0", "10,1", "method", "zmm")
	d.Press("l").Sees("Line search", "✓ decrease", "✓ curvature", "accepted")
	// On a parabola, strong Wolfe accepts the minimiser times 1 ± σ.
	if got, best := d.Shown.panel(session.PanelSearch).(*searchPanel).line.Accepted, 1.0/11; len(got) != 1 || math.Abs(got[0][0]/best-0.9) > 1e-3 || math.Abs(got[0][1]/best-1.1) > 1e-3 {
		t.Errorf("accepted %v, want 0.9 to 1.1 times %v", got, best)
	}
	d.Press("right", "i").Sees("Step 1", "β = (gᵀy/dᵀy)", "= 0.66942", "angle to −gₖ 39.3°", "δ_k", "βdₖ₋₁", "dₖ is 39° from −gₖ")
	open(t, 140, 40, "method", "fr", "restart", "every:2").Press("right", "right").Sees("FR restarts, because a restart is scheduled")
	open(t, 140, 40, "func", "sqrt(x)", "x0", "2").Press("l").Sees("search-failed", "failed: f falls to the edge")
}

func TestTheMouse(t *testing.T) {
	d := open(t, 140, 40)
	d.Click(d.Find("◆"))
	if x0 := d.Work.Plan.Problem.X0; math.Hypot(x0[0]-1, x0[1]-1) > 0.1 {
		t.Errorf("a click on the minimum set the start to %v", x0)
	}
	start, before := d.Work.Setup.Get("x0"), d.Work.LastWindow
	d.Mouse(tea.MouseActionPress, tea.MouseButtonLeft, 30, 10).Mouse(tea.MouseActionMotion, tea.MouseButtonLeft, 36, 10).Mouse(tea.MouseActionRelease, 0, 36, 10)
	if now := d.Has("x0", start).Work.LastWindow; math.Abs(now.Left-(before.Left-before.Width()/10)) > 1e-9 {
		t.Errorf("a drag of a tenth moved %v to %v", before, now)
	}
	if now := d.Mouse(tea.MouseActionPress, tea.MouseButtonWheelUp, 30, 10).Work.LastWindow; math.Abs(now.Width()/before.Width()-0.8) > 1e-9 {
		t.Errorf("the wheel zoomed %v to %v", before, now)
	}
	d.Click(d.Find("■ TTHS")).Sees("is TTHS heading").Click(d.Find("σ 0.1")).Press("0.3", "enter").Has("sigma", "0.3")
}

func TestFollowKeepsTheIterateInSight(t *testing.T) {
	d := open(t, 80, 24).Press("g", "end")
	if w := d.Work.LastWindow; w.Width() > 0.1 || w.Left > 1 || w.Right < 1 {
		t.Errorf("at the minimum, the window is %v", w)
	}
	if w := d.Press("0").Work.LastWindow; w.Left > -1.2 || w.Right < 1 {
		t.Errorf("fitted, the window is %v", w)
	}
}

func TestAnyKeysOnAwkwardRunsLeaveTheScreenWhole(t *testing.T) {
	functions := []string{"sqrt(x)", "x + y", "abs(x) + abs(y)", "log(x - 5) + y^2", "exp(40x) + y^2", "0*x*y", "wood", "ext-rosenbrock"}
	rules := []string{"beta = 1/0", "beta = FR; claim beta != 1 or g'p < 0; claim d_k'y == 0; claim 0 <= beta <= 1", "d_k = g", "d_k = 0*g; restart if k > 1 to -g + y"}
	keys := strings.Fields("right right left end tab a a l i p z c c e g T u V A } } { v S D")
	rapid.Check(t, func(rt *rapid.T) {
		look := ui.Look{Colours: theme.Colours(rapid.IntRange(0, 3).Draw(rt, "colours")), ASCII: rapid.Bool().Draw(rt, "ascii")}
		file := drive.File(t, "func", rapid.SampledFrom(functions).Draw(rt, "func"), "beta", rapid.SampledFrom(rules).Draw(rt, "rule"),
			"method", "shanno", "search", rapid.SampledFrom(search.All()).Draw(rt, "search").Name, "max-iter", "8")
		d := drive.OpenWith(t, New, look, file, rapid.IntRange(60, 120).Draw(rt, "width"), rapid.IntRange(18, 34).Draw(rt, "height"))
		d.Press(rapid.SliceOfN(rapid.SampledFrom(keys), 4, 10).Draw(rt, "keys")...).Fits()
	})
}

func TestTheListCutsNoNumberAndNoNameThatFits(t *testing.T) {
	file := drive.File(t, "method", "fr,prp+,hs,dy,hz,dk,tmr1,amro")
	drive.OpenWith(t, New, ui.Look{ASCII: true}, file, 80, 24).Press("end").Sees("||g|| 2.6e-7", "converged").Lacks("e~")
	open(t, 80, 24, "method", "fr,fr:restart=powell").Press("end").Sees("■ FR:restart=powell ", "restarts")
	open(t, 80, 24, "method", "fr,tmr1:search=bisection:restart=powell").Press("end").Sees("■ TMR1:bisection:powell ")
}
