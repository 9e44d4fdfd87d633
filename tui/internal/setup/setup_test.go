package setup_test

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/funcs"
	"cglab/internal/text/files"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// bare is a screen with nothing but the bar of settings, and the keys that every screen shares.
type bare struct {
	setup.Screen
	work *setup.Workspace
	host setup.Host
}

func (b bare) Sync(chart.Rect) tea.Cmd       { return nil }
func (b bare) Status(*ui.Theme) []chart.Span { return nil }

func (b bare) Actions() []ui.Action {
	return append(setup.ProblemActions(b.work, b.host), setup.OptionActions(b.work, b.host)...)
}

func (b bare) Draw(f *ui.Frame, body chart.Rect) {
	rest := setup.DrawChips(f, body, append(setup.ProblemChips(b.work, b.host), setup.OptionChips(b.work, b.host)...))
	f.Remark(f.At(rest), "selected "+b.work.Method().Name())
}

func open(t *testing.T, width, height int, settings ...string) *drive.Driver {
	t.Helper()
	return drive.Open(t, func(w *setup.Workspace, h setup.Host) bare { return bare{work: w, host: h} }, width, height, settings...).Driver
}

func TestAWrongEntryGetsItsReasonAndChangesNothing(t *testing.T) {
	d := open(t, 100, 30)
	d.Press("n", "3", "enter").Sees("✗", "does not suit").Press("many", "enter").Sees(`"many"`).Has("n", "")
	d.Press("4", "down", "down", "down", "down", "down", "0.5", "enter").Sees("is below δ").Has("delta", "0.0001")
	d.Press("esc").Has("n", "4").Sees("n 4")
	d.Press("DDDDDDDD").Sees("is below δ = 0.15").Has("delta", "0.1")
	d.Press("n", "1e7", "enter").Sees("n × methods").Has("n", "4")
}

func TestPickers(t *testing.T) {
	d := open(t, 100, 30)
	d.Press("f", "white").Sees("ext-white-holst", "x[2i-1]^3").Lacks("booth").Press("enter").Has("func", "ext-white-holst")
	d.Press("x").Sees("the standard start", "used in the tmr1").Press("down", "enter").Has("x0", "3")
	d.Press("x", "(−1.5, 2)", "enter").Has("x0", "-1.5,2")
	d.Press("m", "hager").Sees("hz", "r ≤ −7/8").Press("enter").Has("method", "tmr1,tths,fr,hz").Sees("selected hz")
	d.Press("m", "tths", "space", "dprp:mu=2", "space", "enter").Has("method", "tmr1,fr,hz,dprp:mu=2")
	d.Press("m", "dprp:mu=2", "enter").Click(d.Find("mu 2")).Press("3", "enter").Has("method", "tmr1,fr,hz,dprp:mu=3")
	d.Press("m", "hs", "space", "cd", "space", "dy", "space", "dk", "space", "sd", "space").Sees("limit of 8")
	open(t, 80, 24, "method", "fr").Press("m", "space").Sees("only method").Has("method", "fr")
}

func TestPickersMatchScatteredLetters(t *testing.T) {
	d := open(t, 80, 24, "func", "booth")
	d.Press("f", "rosnb", "enter").Has("func", "ext-rosenbrock")
	d.Press("f", "helical", "enter").Has("func", "mgh-7")
	d.Press("m", "hgrzhng", "enter").Has("method", "tmr1,tths,fr,hz")
	d.Press("W", "mthu", "enter").Has("search", "more-thuente")
	// What reads as a formula is never taken for a name.
	d.Press("f", "exp(x)", "enter").Has("func", "exp(x)").Press("m", "FR/2", "enter").Has("beta", "FR/2")
}

func TestTheCursorPassesOverHeadings(t *testing.T) {
	d := open(t, 140, 40)
	d.Press("W").Sees("strong Wolfe: enough", "exact: φ′(α) = 0", "Accepts Armijo's").Press("up", "down", "enter").Has("search", "strong-wolfe")
	d.Press("W", "pgdown", "pgdown", "up", "up", "up", "up").Lacks("▸ exact").Press("down", "enter").Has("search", "exact")
	d.Press("m", "pgup", "pgup").Sees("your own…", "classical CG methods ──").Press("pgdown", "pgdown", "pgdown").Sees("is scaled ──")
	d.Press("esc", "f").Sees(funcs.Collections()[0].Title)
}

func TestTheMethodPickerOpensWithTheTextbookMethodsInSight(t *testing.T) {
	d := open(t, 80, 24).Press("m")
	row := func(text string) int {
		_, y := d.Find(text)
		return y
	}
	if rows := []int{row("classical CG"), row("[ ] sd "), row("[x] fr "), row("[ ] hs "), row("other formulas"), row("[x] tmr1 ")}; !slices.IsSorted(rows) {
		t.Errorf("the rows are %v:\n%s", rows, d.Screen())
	}
}

func TestTheSearchPickerTakesAParameter(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("W", "armijo:rho=2").Sees("✗", "rho").Press("enter").Has("search", "strong-wolfe")
	d.Press("backspace", "0.3", "enter").Has("search", "armijo:rho=0.3").Sees("rho 0.3")
	d.Press("W").Sees("rho = 0.3").Press("enter").Has("search", "armijo:rho=0.3")
}

func TestEverySettingHasALineOrAPicker(t *testing.T) {
	d := open(t, 140, 40, "func", "ext-wood")
	for _, c := range [][4]string{
		{"start x0", "i/(n+1)", "x0", "i/(n+1)"}, {"line search", "zoom", "search", "zoom"}, {"first trial", "length", "first-trial", "length"},
		{"given steps", "0.5, 0.25", "steps", "0.5,0.25"}, {"given steps", "0.1", "first-step", "0.1"}, {"measured by", "inf-norm", "stop", "inf-norm"},
		{"restart  ", "every:6n", "restart", "every:6n"}, {"precondition", "jacobi", "precond", "jacobi"}, {"gamma", "0.5", "method", "tmr1:gamma=0.5,tths,fr"},
	} {
		d.Press("o")
		x, y := d.Find("│ problem")
		for i, line := range strings.Split(d.Screen(), "\n")[y:] {
			if strings.Contains(line[:min(len(line), 36)], c[0]) {
				d.Click(x+14, y+i)
				break
			}
		}
		d.Press(c[1], "enter").Has(c[2], c[3])
	}
	d.Sees(" i/(n+1) ", "trial length").Press("o", "up", "up", "up", "right", "enter").Has("method", "tmr1:gamma=0.5:restart=none,tths,fr")
}

func TestACloneRacesOnceItDiffers(t *testing.T) {
	d := open(t, 80, 24, "method", "fr")
	d.Press("C", "enter").Sees("the copy is the same").Has("method", "fr")
	d.Press("right").Has("method", "fr,fr:restart=powell").Press("left").Has("method", "fr")
	d.Press("right", "up", "0.4", "enter").Has("method", "fr,fr:sigma=0.4:restart=powell").Sees("selected fr:sigma")
	d.Press("S").Has("method", "fr,fr:sigma=0.45:restart=powell").Has("sigma", "0.1")

	d = open(t, 80, 24, "beta", "mine: param t = 1; beta = t*FR")
	d.Press("C", "0.5", "down", "down", "zoom", "enter").Has("method", "mine,mine:t=0.5:search=zoom")
	// A revised rule is followed by all its variants.
	d.Press("B").Sees("param t = 0.5").Press("alt+backspace", "DY", "enter").Has("method", "mine:t=1,mine:search=zoom")
	d.Has("beta", "mine: param t = 0.5; beta = t*DY")
	open(t, 80, 24, "method", "fr,cd,dy,hs,ls,prp,hz,sd").Press("C").Sees("at most 8")
}

func TestKeysNudgeAParameter(t *testing.T) {
	d := open(t, 100, 24, "method", "dprp,dprp:mu=2,fr")
	d.Sees("mu 1.5").Press(")").Has("method", "dprp:mu=2.5,dprp:mu=2,fr").Sees("mu 2.5", "selected dprp:mu=2.5")
	d.Press("P", ")").Has("method", "dprp:mu=2.5:gamma=0.01,dprp:mu=2,fr").Press("((").Sees("out of range")
	open(t, 80, 24, "search", "edge").Press("))").Has("search", "edge:at=-0.8")
	open(t, 80, 24, "search", "nonmonotone:memory=2").Press(")").Has("search", "nonmonotone:memory=3")
}

func TestTheEditorTakesLines(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("b").Paste("g'y/d'y\rc = 0.5").Sees("read as  β = gᵀy/(dᵀy)", "d_k = −g + β·d").Press("enter").Has("beta", "g'y/d'y\nc = 0.5")
	d.Press("B", "ctrl+j", "theta = g*y").Sees("^^^")
	if x, y := d.Find("theta = g*y"); !strings.HasPrefix(string([]rune(strings.Split(d.Screen(), "\n")[y+1])[x+8:]), "^^^") {
		t.Errorf("the carets are not under the mistake:\n%s", d.Screen())
	}
	d.Press("home", "ctrl+k", "backspace", "up", "home", "2*", "enter").Has("beta", "2*g'y/d'y\nc = 0.5")
	// Two lines of a function are not a product.
	d.Press("f").Paste("(x-1)^2\n(y-2)^2").Sees("✗").Press("enter", "enter").Sees("✗").Has("func", "ext-rosenbrock")
}

func TestAltKeysEditByWords(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("b", "max(FR,PRP)", "alt+b", "alt+d", "DY", "alt+f", "alt+d", "left", "alt+d", ")", "enter").Has("beta", "max(FR,DY)").Has("delta", "0.0001")
	// In a dialog, any other is Esc and then the key. With none open, it does nothing.
	d.Press("m", "alt+S").Lacks("Methods").Has("sigma", "0.15")
	d.Press("alt+d", "alt+S", "alt+b", "alt+)").Sees("Alt does nothing").Has("delta", "0.0001").Has("sigma", "0.15").Lacks("Your own")
}

func TestEditingABuiltInRuleStartsFromWhatRuns(t *testing.T) {
	for _, rule := range methods.All() {
		d := open(t, 80, 24, "method", rule.Name+":restart=powell").Press("B", "enter")
		var results []session.Result
		for _, m := range d.Work.Plan.Methods {
			solver, err := session.NewSolver(d.Work.Plan.Problem, m, d.Work.Plan.Options)
			if err != nil {
				t.Fatal(err)
			}
			results = append(results, solver.Solve(t.Context()))
		}
		if len(results) != 2 || results[0].Counts != results[1].Counts || results[0].F != results[1].F {
			t.Errorf("%s and its copy differ: %+v\n%s", rule.Name, results, d.Screen())
		}
	}
}

func TestTheEditorsAreFoundByTheirName(t *testing.T) {
	d := open(t, 80, 24)
	d.Press("f", "your", "enter").Sees("Your own function", "such as").Press("esc", "m", "your own", "enter").Sees("Your own rule", "such as")
}

func TestALongEntryScrollsSideways(t *testing.T) {
	d, typed := open(t, 80, 24).Press("n"), ""
	for _, digit := range strings.Repeat("1234567", 6) {
		typed += string(digit)
		d.Press(string(digit)).Sees(typed[max(0, len(typed)-15):])
	}
	d.Sees("…").Press("home").Sees(typed[:15]).Lacks("…")
}

func TestARivalIsPickedAndTunedLikeAnyMethod(t *testing.T) {
	d := open(t, 80, 24, "method", "fr")
	d.Press("m", "lbfgs").Sees("limited-memory BFGS").Lacks("edit as a formula").Lacks("theorem").Press("enter").Has("method", "fr,lbfgs")
	d.Press("S").Has("method", "fr,lbfgs:sigma=0.95").Has("sigma", "0.1").Press("s", ")").Has("method", "fr,lbfgs:m=15")
}

func TestANoteOnTheSetUpIsGivenOnceWhenItFirstApplies(t *testing.T) {
	defer files.Begin(t.Context())()
	var w setup.Workspace
	s := session.DefaultSetup()
	s.Methods = []string{"fr", "lbfgs"}
	for i, sigma := range []float64{0.1, 0.2, 0.3} {
		s.Sigma = sigma
		err := w.Adopt(s)
		if notes := files.TakeNotes(); err != nil || strings.Contains(strings.Join(notes, ""), "lbfgs keeps its own sigma") != (i == 1) {
			t.Errorf("at σ = %g: %q, %v", sigma, notes, err)
		}
	}
}
