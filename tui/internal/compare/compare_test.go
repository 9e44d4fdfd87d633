package compare

import (
	"testing"

	"cglab/session/study"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
)

// open shows a suite that runs quickly.
func open(t *testing.T, width, height int, settings ...string) *drive.Alone[*Screen] {
	t.Helper()
	suite, err := study.FindSuite("mhs")
	if err != nil {
		t.Fatal(err)
	}
	return drive.Open(t, func(w *setup.Workspace, h setup.Host) *Screen {
		c := New(w, h)
		c.Use(suite)
		return c
	}, width, height, settings...)
}

func TestFilteringSortingAndOpeningARun(t *testing.T) {
	d := open(t, 100, 30, "method", "tmr1", "beta", "mine: g'y/p'p; c = 0.9")
	d.Sees("Summary · 28 problems", "Runs · 56", "done").Press("v").Sees("match “violated”").Lacks("● tmr1      converged")
	d.Press("enter")
	if row := d.Shown.rows[0]; row.Violations == 0 || d.Watched != row.Job {
		t.Errorf("Enter on %+v opened %+v", row, d.Watched)
	}
	d.Press("esc", "/", "strait tmr1", "enter").Sees("4 of 56").Press("right", "right", "right")
	if rows := d.Shown.rows; rows[0].Iterations <= rows[3].Iterations {
		t.Errorf("sorted by steps: %d before %d", rows[0].Iterations, rows[3].Iterations)
	}
}

func TestEscStopsAStudyAndSpaceResumesIt(t *testing.T) {
	d := open(t, 80, 24)
	_, work := d.Window.Update(drive.Key("S")) // a new comparison, whose work has not begun
	d.Window.Update(drive.Key("esc"))
	d.Send(work()).Sees("stopped", "0 of 84 runs").Press("space").Sees("done", "Runs · 84")
}

func TestNothingClaimedIsNotNoViolation(t *testing.T) {
	d := open(t, 140, 40, "method", "tths,prp")
	d.Sees("A dash means that nothing is claimed").Press("/", "unclaimed", "enter").Sees("28 of 56").Lacks("● TTHS     converged")
	open(t, 140, 40, "method", "tths").Lacks("nothing is claimed")
}

func TestTheStandardCollectionsAreOnOffer(t *testing.T) {
	open(t, 80, 24, "method", "hz", "max-iter", "5").Press("u").Sees("cutest").Press("mgh", "enter").Sees("Summary · 35 problems")
}
