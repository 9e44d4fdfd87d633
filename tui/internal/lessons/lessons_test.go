package lessons

import (
	"slices"
	"testing"

	"cglab/tui/internal/drive"
	"cglab/tui/internal/explore"
	"cglab/tui/internal/setup"
)

func open(t *testing.T, settings ...string) *drive.Driver {
	t.Helper()
	return drive.Open(t, func(w *setup.Workspace, h setup.Host) *Screen { return New(w, h, explore.New(w, h), false) }, 80, 24, settings...).Driver
}

func TestTheExplorersKeysWorkAndRResetsTheScene(t *testing.T) {
	d := open(t).Press("enter", "S").Sees("1 of 9").Has("sigma", "0.15")
	d.Press("R").Has("sigma", "0.1").Press("enter").Sees("2 of 9").Press("[").Sees("1 of 9")
}

func TestLeavingALessonRestoresTheSetUp(t *testing.T) {
	d := open(t, "func", "booth", "sigma", "0.3").Press("enter").Has("func", "x^2 + 5y^2")
	d.Press("esc").Has("func", "booth").Has("sigma", "0.3")
}

func TestTheCursorPassesOverTheGroupsHeadings(t *testing.T) {
	d := open(t).Sees("A first course", "Reading the papers").Press("up", "enter").Sees("What CG is · 1 of")
	d.Press("esc").Press(slices.Repeat([]string{"down"}, 9)...).Sees("lesson fit --print")
	d.Press("down", "enter").Sees("PRP turns uphill · 1 of").Press("esc", "up").Sees("lesson fit --print")
}
