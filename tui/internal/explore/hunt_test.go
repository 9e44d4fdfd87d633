package explore

import (
	"testing"

	"cglab/tui/internal/drive"
	"cglab/tui/internal/ui"
)

func TestAHuntOpensItsExampleAndEscComesBack(t *testing.T) {
	d := open(t, 140, 40, "method", "fr,amro").Press("tab", "pgdown").Lacks("violated")
	d.Press("h").Sees("Refuted at step", "✗ violated", "is AMRO heading", "Esc or h goes back").Lacks("ext-rosenbrock")
	d.Press("S").Sees("You have changed").Press("esc").Lacks("hunt's")
	d.Has("func", "ext-rosenbrock").Has("sigma", "0.1").Sees("k = 10", "● FR", "is AMRO heading")
	d.Press("h").Sees("Refuted").Press("h").Has("func", "ext-rosenbrock")
}

func TestAViewCanAskForAHunt(t *testing.T) {
	file := drive.File(t, "method", "amro:sigma=0.2")
	if err := file.View.Set("hunt=true"); err != nil {
		t.Fatal(err)
	}
	// AMRO's bound at the method's own σ is −2 + 1/(1 − 2·0.2).
	d := drive.OpenWith(t, New, ui.Look{}, file, 80, 24)
	d.Sees("Refuted at step", "-0.3333", "✗ violated").Fits()
	if d.Work.View.Hunt {
		t.Error("the example's command line would hunt again")
	}
}
