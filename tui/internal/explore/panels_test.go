package explore

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cglab/session"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// shows checks which panels have been given room.
func shows(t *testing.T, d *screen, want string) {
	t.Helper()
	var names []string
	for _, p := range d.Shown.placed {
		names = append(names, string(p.about().name))
	}
	slices.Sort(names)
	if got := strings.Join(names, " "); got != want {
		t.Fatalf("the screen has %s, want %s:\n%s", got, want, d.Screen())
	}
}

func viewing(t *testing.T, width, height int, view string, settings ...string) *screen {
	t.Helper()
	file := drive.File(t, settings...)
	if err := file.View.Set(view); err != nil {
		t.Fatal(err)
	}
	return drive.OpenWith(t, New, ui.Look{}, file, width, height)
}

func TestEveryNameOfAViewHasItsPanel(t *testing.T) {
	var names []session.Panel
	for _, p := range open(t, 80, 24).Shown.panels {
		names = append(names, p.about().name)
	}
	if !slices.Equal(names, session.Panels()) {
		t.Fatalf("the screen has the panels %v, and a view can name %v", names, session.Panels())
	}
	for _, name := range names {
		d := viewing(t, 80, 24, "step=2,panels="+string(name))
		shows(t, d, string(name))
		d.Lacks("working…").FitsEverySize()
	}
}

func TestPanelsComeInWhenAskedFor(t *testing.T) {
	d := open(t, 140, 40)
	shows(t, d, "chart descent path")
	d.Press("l", "i")
	shows(t, d, "chart descent inspector path search")
	d.Press("i", "l", "l")
	shows(t, d, "chart descent path")
	if command := d.Shown.Command(); command != "" {
		t.Errorf("back at the usual panels, the command is %s", command)
	}
	d.Press("A")
	shows(t, d, "chart descent inspector path search")
	d.Press("A", "o", "down", "esc")
	shows(t, d, "chart descent path")
	d.Press("D")
	shows(t, d, "chart descent path search")
	if command := d.Shown.Command(); !strings.Contains(command, "panels=path+chart+descent+search") {
		t.Error(command)
	}
}

func TestASmallWindowKeepsTheFocusAndTheNewestPanel(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("S")
	shows(t, d, "descent path search")
	d.Press("l")
	shows(t, d, "path search")
	d.Press("i")
	shows(t, d, "inspector path")
	// A view that only names the panel in focus still shows it.
	shows(t, viewing(t, 80, 24, "panel=search"), "path search")
}

func TestEachStepIsToldInWords(t *testing.T) {
	d := open(t, 140, 40, "method", "fr,sd,lbfgs", "x0", "13,13")
	d.Sees("3 methods look for the lowest point")
	d.Press("pgdown", "pgdown").Sees("FR turns 89.", "° away from the steepest way down, so this step gains little")
	d.Press("tab").Sees("SD goes the steepest way down, and f falls from")
	d.Press("tab", "i").Sees("L-BFGS takes Newton's step", "L-BFGS has no β", "−gₖ").Lacks("NaN")
	d.Press("end").Sees("L-BFGS reached (1, 1) in")
}

func TestTheChartsOnTheScreenAreExportedAsTheyStand(t *testing.T) {
	d := open(t, 140, 40, "method", "prp+,fr")
	d.Press("right", "right", "right", "l", "V")
	exports := d.Shown.Exports()
	path := filepath.Join(t.TempDir(), "screen.svg")
	if err := exports[slices.IndexFunc(exports, func(e setup.Export) bool { return e.Path == "screen.svg" })].Write(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	figure, _ := os.ReadFile(path)
	for _, want := range []string{"PRP+: the line search at step 3", "accepted", "σ: slopes", "−g<tspan", "stop below"} {
		if !strings.Contains(string(figure), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
}
