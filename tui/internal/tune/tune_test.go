package tune

import (
	"testing"

	"cglab/internal/plot"
	"cglab/session"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
)

func open(t testing.TB, width, height int, settings ...string) *drive.Alone[*Screen] {
	t.Helper()
	return drive.Open(t, New, width, height, settings...)
}

// iterations solves the set-up as it stands, with its selected method.
func iterations(t *testing.T, w *setup.Workspace) int {
	solver, err := session.NewSolver(w.Plan.Problem, w.Plan.Methods[w.Selected()], w.Plan.Options)
	if err != nil {
		t.Fatal(err)
	}
	return solver.Solve(t.Context()).Iterations
}

func TestACellGoesIntoTheSetUp(t *testing.T) {
	d := open(t, 140, 40, "func", "ext-himmelblau")
	d.Sees("δ × σ", "★", "~", "Starts", "mean of 10 starts").Press("N", "N", "up", "right", "right").Sees("may be luck")
	want := d.Shown.cellAt([2]float64{0.001, 0.3}).Iterations
	d.Press("enter").Has("delta", "0.001").Has("sigma", "0.3")
	if got := iterations(t, d.Work); got != want || !d.Taken {
		t.Errorf("the set-up takes %d steps, the cell %d", got, want)
	}
	d.Press("left", "left", "left", "left", "left", "up", "up").Sees("cannot run; Wolfe needs δ ≤ σ").Press("enter").Sees("is below δ")
}

func TestAnyOneOrTwoKnobsAreAxes(t *testing.T) {
	d := open(t, 140, 40, "func", "booth", "method", "dl,fr", "search", "edge", "max-iter", "50")
	d.Press("N", "N", "a", "t at", "enter").Sees("t × at · DL", "▸ t 0.1, at -0.99").Press("up", "right")
	want := d.Shown.cellAt([2]float64{0.15, -0.75}).Iterations
	if got := d.Shown.Command(); got != "sweep --vary t --vary at --func booth --method dl --search edge --max-iter 50" {
		t.Error(got)
	}
	d.Press("enter").Has("method", "dl:t=0.15,fr").Has("search", "edge:at=-0.75")
	if got := iterations(t, d.Work); got != want {
		t.Errorf("the set-up takes %d steps, the cell %d", got, want)
	}
	d.Press("tab").Sees("δ × σ · FR").Press("a", "σ", "enter").Sees("σ · FR", "▆").Press("up", "enter").Has("sigma", "0.2").Has("delta", "0.0001")
}

func TestALuckyBestCellIsCalledSo(t *testing.T) {
	open(t, 70, 40, "method", "hz").Sees("of 10 starts", "too close")
	open(t, 70, 36, "func", "booth", "search", "exact").Sees("costs the same")
}

func TestAStartGoesIntoTheSetUp(t *testing.T) {
	d := open(t, 140, 40, "func", "ext-himmelblau")
	d.Work.LastMap = setup.MapKey{Function: setup.FunctionKey(d.Work.Plan.Problem), J: 1}
	d.Work.LastWindow = plot.Around(0, 0, 10, 10)
	d.Press("p", "g")
	starts := &d.Shown.starts
	if len(starts.minima) != 4 {
		t.Errorf("Himmelblau's function has 4 minima, and the starts reached %d", len(starts.minima))
	}
	want := starts.at(starts.cursor.col, 2*starts.cursor.row).iterations
	if got := iterations(t, d.Press("enter").Work); got != want {
		t.Errorf("the set-up takes %d steps from that start, the map %d", got, want)
	}
}
