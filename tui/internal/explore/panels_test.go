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

const textbook = "x'Ax/2 - b'x; A = [3 2; 2 6]; b = [2; -8]"

func TestConjugateDirectionsMeetAtARightAngleOnlyOnTheStretchedMap(t *testing.T) {
	d := open(t, 80, 24, "func", textbook, "x0", "-2,-2", "method", "fr,sd", "search", "exact")
	if d.Press("right", "right"); d.Shown.theory != nil {
		t.Error("the Hessian was worked out before anything needed it")
	}
	d.Press("T").Sees("FR last turned by 90°").Press("tab").Lacks("90°.")
	shows(t, d, "path stretched")
	d.Press("T").Sees("Stretched map").Lacks("seen from above").Press("T").Lacks("Stretched")
	d.Press("tab", "left", "i").Sees("dₖ and dₖ₋₁ are conjugate")
	open(t, 140, 40, "method", "fr").Press("right", "right", "right", "i").Sees("are not conjugate")
}

func TestTheErrorChartSaysWhenItsBoundsAreOnlyAGuide(t *testing.T) {
	// The eigenvalues are 2 and 7.
	viewing(t, 140, 40, "chart=error", "func", textbook, "search", "exact").Sees("κ = 3.5", "bound for CG").Lacks("guide")
	viewing(t, 140, 40, "chart=error", "func", textbook).Sees("only a guide")
	viewing(t, 140, 40, "chart=error", "search", "exact").Sees("only a guide")
	viewing(t, 140, 40, "chart=error,panels=chart+spectrum+stretched", "func", "x^2 - y^2", "x0", "1,0").Lacks("working…").Lacks("κ =")
}
