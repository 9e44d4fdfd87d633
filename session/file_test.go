package session

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "cglab/internal/seeded"
	"cglab/internal/text/tomltext"
	"cglab/methods"
	"cglab/search"
)

// A file saved in format version 1 must open, whole, in every later release. Never edit it.
func TestFormatVersion1Opens(t *testing.T) {
	file, err := ReadFile("testdata/version-1.toml")
	if err != nil {
		t.Fatal(err)
	}
	wolfe, _ := search.Find("wolfe")
	setup := Setup{
		Func: "sum(i=1..n/2, 100*(x[2i]-x[2i-1]^2)^2 + (1-x[2i-1])^2)", N: 6, X0: []float64{-1.2, 1},
		Methods: []string{"tmr1", "dprp:mu=2"}, Betas: []string{"mine: g'y/d'y; theta = -g'd/d'y; c = 1"},
		Options: Options{
			Search: wolfe, Delta: 0.001, Sigma: 0.4, Strict: true, FirstStep: 0.5, StopOnAscent: true,
			Restart: methods.Restart{Powell: true, Period: 20}, Tol: 1e-8, MaxIter: 500,
		},
	}
	view := View{
		Step: 14, Select: "mine", Alone: true, Panel: PanelSearch, Full: true, Chart: ChartBeta, Evals: true,
		Slice: [2]int{3, 4}, Window: [4]float64{-2, 2, -1, 3}, Follow: true, Speed: 15, Theme: "auto",
	}
	if !reflect.DeepEqual(file.Setup, setup) || file.View != view {
		t.Errorf("read\n%+v\n%+v", file.Setup, file.View)
	}
	if _, err := file.Setup.Plan(); err != nil {
		t.Error(err)
	}
	if again := DefaultView(); again.Set(view.String()) != nil || again != view {
		t.Errorf("as a flag, %s gives %s", view, again)
	}
}

func TestWhatIsSavedIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The pieces are those that the reader makes guesses about.
		piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
			"\nu", "\n", "\t", "\r", `\`, `"`, "'", "#", "u", "_k", "\nabla", "eq", "orm", "heta", "ho", "n", "u03b2", "x41", "C:", "./", ".csv", "“", "−", "```",
		}))
		text := rapid.Map(rapid.SliceOfN(piece, 1, 6), func(pieces []string) string { return strings.Join(pieces, "") }).
			Filter(func(s string) bool { return s != "" && s == strings.TrimSpace(s) && s[0] != '@' })
		setup, view := DefaultSetup(), DefaultView()
		setup.Func, setup.Betas = text.Draw(t, "func"), rapid.SliceOfN(text, 1, 3).Draw(t, "betas")
		setup.X0 = rapid.SliceOfN(rapid.Float64(), 1, 5).Draw(t, "x0")
		setup.Sigma, setup.Tol = rapid.Float64().Draw(t, "σ"), rapid.Float64().Draw(t, "tol")
		view.Step, view.Select = rapid.SampledFrom([]int{0, 7, End}).Draw(t, "step"), text.Draw(t, "select")
		file, err := ParseFile("saved.toml", fileText(setup, view, "."))
		if err != nil || !reflect.DeepEqual(file.Setup, setup) || file.View != view {
			t.Fatalf("%v:\n%s\n%+v", err, fileText(setup, view, "."), file.Setup)
		}
	})
}

func TestALineBreakThatAReleaseSavedIsNotLatex(t *testing.T) {
	for written, want := range map[string]string{
		`"m: a = d'y\nu_k = g'y\nbeta = u_k/a"`:  "m: a = d'y\nu_k = g'y\nbeta = u_k/a",
		`"a = 1;\neq = \\frac{a}{2}; beta = eq"`: "a = 1;\neq = \\frac{a}{2}; beta = eq",
		// These were edited after they were saved.
		`"nu = 0.5; beta = 2\nu*HS"`:  `nu = 0.5; beta = 2\nu*HS`,
		`"\nu = 0.5; \beta = \nu*HS"`: `\nu = 0.5; \beta = \nu*HS`,
	} {
		file, err := ParseFile("s.toml", tomltext.Banner+"\nversion = 1\n\nn = 3 # for a flag to mend\nbeta = [\n  "+written+",\n]\n")
		if err != nil || file.Setup.Betas[0] != want {
			t.Errorf("%s reads as %q, %v", written, file.Setup.Betas, err)
		}
	}
}

func TestFilesWrittenByHand(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "start.txt"), []byte("1,5\r\n2\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		`Func = "White & Holst"` + "\nMAX_ITER = 1e3\nc2 = '0,4'": `--func "White & Holst" --sigma 0.4 --max-iter 1000`,
		`x0 = "(−1.2, 1)"` + "\nmethods = 'PR, hz'\nstep = 'end'": "--x0 -1.2,1 --method PR,hz",
		`x0 = "@start.txt"`:                   "start.txt",
		"beta = \"g'y/d'y\"\nstrict = 'yes'":  `--beta "g'y/d'y" --strict`,
		"n = 4\nsigam = 0.2":                  `f.toml:2: unknown key "sigam"; did you mean sigma?`,
		"version = 2\nnew = true":             "f.toml:1: version 2 is newer",
		"sigma = 0.2\nc2 = 0.3":               "sigma is set twice",
		"\nfunc = booth":                      "f.toml:2:",
		"sigma = [0.1, 0.2]":                  "not a list",
		"[view]\nwindow = [1, 0, 0, 1]":       "f.toml:2: window",
		"[[scene]]\ntext='a'\n[[scene]]\nn=3": "f.toml:3: the scene has no words",
		"func =\u00a0“booth”\nx0 = [−1, 2]":   "--func booth --x0 -1,2",
		"# nothing":                           "holds no settings",
	} {
		var got string
		if file, err := ParseFile(filepath.Join(dir, "f.toml"), text); err != nil {
			got = err.Error()
		} else {
			got = file.Setup.CommandLine()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q gave %s, want %s", text, got, want)
		}
	}
}

func TestTheDimensionFollowsFromTheStartOrTheFormula(t *testing.T) {
	for _, c := range []struct {
		settings []string
		want     []float64
	}{
		{[]string{"func", "ext-wood", "x0", "1,2"}, []float64{1, 2, 1, 2}},
		{[]string{"func", "hager", "x0", "3"}, []float64{3, 3}},
		{[]string{"func", "hager", "x0", "1 2 3"}, []float64{1, 2, 3}},
		{[]string{"func", "hager", "x0", "1 2", "n", "5"}, []float64{1, 2, 1, 2, 1}},
		{[]string{"func", "dixmaane"}, []float64{2, 2, 2}},
		{[]string{"func", "x^2", "x0", "7"}, []float64{7}},
		{[]string{"func", "sum(i=1..n/3, x[3i]^2)", "x0", "(1,...,1)"}, []float64{1, 1, 1}},
	} {
		if got := plan(t, c.settings...).Problem.Start(); !slices.Equal(got, c.want) {
			t.Errorf("%v starts at %v, want %v", c.settings, got, c.want)
		}
	}
}

func FuzzParseFile(f *testing.F) {
	saved, _ := os.ReadFile("testdata/version-1.toml")
	f.Add(string(saved))
	f.Add("title = 't'\n[[scene]]\ntext = 'a'\nfunc = 'x^2'\n[scene.view]\nstep = 'end'")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, `@\`) {
			t.Skip("it may name a file, and the fuzzer should open none")
		}
		file, err := ParseFile("f.toml", text)
		if err != nil {
			return
		}
		if _, err := file.Setup.Plan(); err != nil {
			return
		}
		again, err := ParseFile("f.toml", fileText(file.Setup, file.View, "."))
		if err != nil || again.View != file.View || again.Setup.CommandLine() != file.Setup.CommandLine() {
			t.Fatalf("saved and read again: %v, %s", err, again.Setup.CommandLine())
		}
	})
}

// FuzzSet covers the small parsers behind the settings: methods with their parameters, restart rules and names.
func FuzzSet(f *testing.F) {
	for i, text := range []string{"booth", "1e3", "(1,...,1)", "dprp:mu=2,gamma=0.1,all", "g'y", "exact", "1/3", "0,5", "powell,every:7"} {
		f.Add(uint8(i), text)
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		name, setup, again := fields[int(which)%len(fields)].Name, DefaultSetup(), DefaultSetup()
		if view := DefaultView(); view.Set(text) == nil && view.Step < 0 {
			t.Fatalf("%q gives step %d", text, view.Step)
		}
		if strings.Contains(text, "@") || setup.Set(name, text) != nil {
			return
		}
		if _, err := setup.Plan(); err != nil || setup.Get(name) == "" {
			return
		}
		if err := again.Set(name, setup.Get(name)); err != nil || again.Get(name) != setup.Get(name) {
			t.Fatalf("%s = %q does not read back: %v", name, setup.Get(name), err)
		}
	})
}
