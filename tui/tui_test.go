package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cglab/funcs"
	"cglab/internal/plot/theme"
	"cglab/internal/text/files"
	"cglab/session"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/terminal"
)

// explorer is the whole program, with its root model in reach.
type explorer struct {
	*drive.Driver
	m *model
}

// open starts an explorer of that size. The settings are pairs of a name and a value.
func open(t testing.TB, width, height int, settings ...string) explorer {
	t.Helper()
	return openConfig(t, Config{File: drive.File(t, settings...)}, theme.TrueColours, width, height)
}

func openConfig(t testing.TB, config Config, c theme.Colours, width, height int) explorer {
	t.Helper()
	m, err := newModel(config, c)
	if err != nil {
		t.Fatal(err)
	}
	return explorer{drive.New(t, m.Window, m.work, width, height), m}
}

func TestQQuits(t *testing.T) {
	if !open(t, 80, 24).Press("q").Quit {
		t.Error("q did not quit")
	}
}

func TestTheEditor(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("b", "g*y").Sees("^^^", "did you mean the inner product g'y?").Press("enter").Sees("^^^").Has("beta", "")
	d.Press("esc", "b").Sees("g*y").Press("ctrl+u").Paste("mine: g'y/d'y; c = 2").Sees("read as", "gᵀy").Press("enter")
	d.Sees("▼ mine", "✗ violated").Press("B", "backspace", "0", "enter").Has("beta", "mine: g'y/d'y; c = 0").Lacks("violated")
	d.Press("m", "tmr1", "ctrl+e").Sees("my-tmr1: beta = (g'g - m*abs(g'p))/d'y").Press("enter").Sees("★ my-tmr1")
	d.Press("f", "(x-3)^2", "enter", "end").Sees("n 1", "reached (3)").Paste("q").Sees("To paste")
	d.Press("f", "booth", "enter", "b", "g'g/", "esc", "f", "x^2+si", "esc")
	farewell := (&Explorer{d.m, &Config{}}).Farewell()
	for _, want := range []string{"# also typed: (x-3)^2", "# unfinished: g'g/", "# unfinished: x^2+si", "--view step=end,select=my-tmr1", `cglab --func booth --method tmr1,tths,fr --beta "mine: g'y/d'y; c = 0"`} {
		if d.Quit || !strings.Contains(farewell, want) {
			t.Errorf("the farewell lacks %q:\n%s", want, farewell)
		}
	}
}

func TestSavingAndReopening(t *testing.T) {
	path := filepath.Join(t.TempDir(), "work.toml")
	d := open(t, 140, 40, "func", "ext-wood")
	d.Press("b", "g'y/p'p", "enter", "S", "pgdown", ">", "L", "c", "e", "a", "i", "/", "2,4", "enter")
	want := d.Screen()
	d.Press("w", path, "enter").Sees("Wrote")
	file, err := session.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := openConfig(t, Config{File: file}, theme.TrueColours, 140, 40).Screen(); got != want {
		t.Errorf("reopened as\n%s\nwant\n%s", got, want)
	}
	sigmaOnDisk := func() float64 {
		file, _ := session.ReadFile(path)
		return file.Setup.Sigma
	}
	d.Press("S", "w", "enter").Sees("Overwrite", "n keep it").Lacks("esc close").Press("n", "esc")
	if sigmaOnDisk() != 0.15 {
		t.Error("the file was overwritten after a no")
	}
	d.Press("w", "enter", "y")
	if sigmaOnDisk() != 0.2 {
		t.Error("the file was not overwritten after a yes")
	}
	d.Press("w", filepath.Join(path, "inside"), "enter").Sees("✗")
}

func TestEveryExportWritesItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, 100, 30, "method", "tmr1,amro", "max-iter", "50")
	d.m.comparing.Use(smallSuite(t))
	for _, keys := range [][]string{{"1"}, {"2"}, {"3"}} {
		d.Press(keys...)
		for i, e := range d.m.screens[d.m.tab].Exports() {
			d.Press("E")
			for range i {
				d.Press("down")
			}
			d.Press("enter", "enter").Sees("Wrote " + e.Path)
			if data, err := os.ReadFile(e.Path); err != nil || len(data) < 200 {
				t.Errorf("%s: %d bytes, %v", e.Path, len(data), err)
			}
		}
	}
}

func TestTheThemeFollowsTheTerminalsAnswer(t *testing.T) {
	d := open(t, 80, 24).Send(terminal.Background{Dark: false})
	if light := openConfig(t, Config{File: drive.File(t), Theme: "light"}, theme.TrueColours, 80, 24); d.Window.View() != light.Window.View() {
		t.Error("the terminal answered that it is light, but the theme stayed dark")
	}
}

func TestSavingWarnsOfCommentsAndSparesWhatWasRead(t *testing.T) {
	t.Chdir(t.TempDir())
	defer files.Begin(t.Context())()
	for name, text := range map[string]string{"mine.toml": "# why σ is so large\nsigma = 0.4\n", "suite.csv": "func,n,x0,who\nbooth,2,1,me\n"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d := open(t, 100, 30)
	d.m.comparing.Use(smallSuite(t))
	d.Press("w", "mine", "enter").Sees("mine.toml has comments, which saving drops").Press("n", "esc")
	d.Press("2", "u", "suite.csv", "enter").Sees("Summary · 1 problem", "suite.csv: ", "who")
	d.Press("E", "CSV", "enter", "suite.csv", "enter").Sees("that would overwrite suite.csv").Lacks("(y/n)")
}

func TestAnExportThatHasNotBegunIsWrittenAfterQuitting(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, 80, 24)
	d.Press("E", "trace.csv", "enter").Window.Update(drive.Key("enter")) // its command is never run
	var said strings.Builder
	if err := d.m.writing.complete(t.Context(), &said); err != nil || !strings.Contains(said.String(), "Wrote trace.csv") {
		t.Fatal(err, said.String())
	}
	if left, _ := os.ReadDir("."); len(left) != 1 || left[0].Name() != "trace.csv" {
		t.Errorf("the folder holds %v", left)
	}
}

func TestACallersOwnFunction(t *testing.T) {
	f, err := funcs.Define(funcs.Definition{Name: "bowl", Start: []float64{0, 0}, ValueGrad: func(x, g []float64) float64 {
		g[0], g[1] = 2*(x[0]-3), 8*(x[1]+1)
		return (g[0]*g[0] + g[1]*g[1]/4) / 4
	}})
	if err != nil {
		t.Fatal(err)
	}
	file := drive.File(t)
	file.Setup.Use(f)
	d := openConfig(t, Config{File: file}, theme.TrueColours, 100, 30)
	d.Press("end").Sees("bowl", "reached (3, -1)").Press("3").Sees("★").Press("enter").Sees("reached (3, -1)")
	d.Press("5", "enter", "f", "bowl").Sees("your Go function").Press("enter", "esc", "1", "w").Sees("bowl", "is Go code")
}
