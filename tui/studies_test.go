package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"cglab/internal/lessons"
	"cglab/session/study"
	"cglab/tui/internal/drive"
)

func TestAnExperimentOpensInCompareAndEscComesBack(t *testing.T) {
	d := open(t, 140, 40)
	other, err := drive.File(t, "method", "zmm", "search", "wolfe", "max-iter", "25").Setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	d.m.Compare(smallSuite(t), other)
	d.Resize(140, 40).Sees("suite mhs", "Summary · 28 problems").Has("method", "zmm").Has("search", "wolfe").Lacks("k = ")
	d.Press("esc").Sees("k = 0").Has("method", "tmr1,tths,fr").Has("search", "strong-wolfe")
}

func smallSuite(t testing.TB) study.Suite {
	suite, err := study.FindSuite("mhs")
	if err != nil {
		t.Fatal(err)
	}
	return suite
}

func TestFromATypedClaimToItsCounterExample(t *testing.T) {
	d := open(t, 100, 30, "method", "tmr1")
	d.m.comparing.Use(smallSuite(t))
	d.Press("b", "mine: g'y/p'p; c = 0.9", "enter", "2", "v").Sees("match “violated”")
	d.Press("enter").Sees("Sufficient descent · mine", "✗ violated", "Esc goes back to Compare")
	k := d.m.explore.K()
	d.Sees(fmt.Sprintf("held for %d of %d", k, k+1)) // so it is the first violation
	d.Press("esc").Sees("Summary").Has("func", "ext-rosenbrock").Has("x0", "")
	if got := d.m.commandLine(); !strings.HasPrefix(got, "cglab compare --suite mhs --method tmr1 --beta") {
		t.Error(got)
	}
}

func TestTuneOpensExploreAndEscComesBack(t *testing.T) {
	d := open(t, 80, 24, "func", "booth").Press("3", "right", "enter").Sees("the end", "Esc goes back to Tune").Has("sigma", "0.2")
	d.Press("esc").Sees("δ × σ").Has("sigma", "0.2")
}

func TestEverySceneOfEveryLessonFitsTheSmallScreen(t *testing.T) {
	d := open(t, 80, 24).Press("5")
	for _, lesson := range lessons.All() {
		d.Press("enter")
		for i, scene := range lesson.Scenes {
			words := strings.Fields(scene.Text)
			d.Sees(lesson.Title, fmt.Sprintf("%d of %d", i+1, len(lesson.Scenes)), words[len(words)-1]).Lacks("working…")
			if below := strings.Split(d.Screen(), "\n")[6]; !strings.HasPrefix(below, "╭") && !scene.View.Hunt {
				t.Errorf("%s, scene %d: the text takes more than 3 rows", lesson.Name, i+1)
			}
			if selected := d.Work.Method(); scene.View.Select != "" && selected.Name() != scene.View.Select {
				t.Errorf("%s, scene %d: %s is not selected", lesson.Name, i+1, scene.View.Select)
			}
			d.Press("enter")
		}
	}
}

func TestEWritesTheLessonAsAHandout(t *testing.T) {
	t.Chdir(t.TempDir())
	open(t, 80, 24).Press("5", "down", "enter", "S", "E", "enter", "enter").Sees("Wrote zigzag.html")
	if page, err := os.ReadFile("zigzag.html"); err != nil || !strings.Contains(string(page), "<h1>Why steepest descent zigzags") {
		t.Errorf("%v: %.400s", err, page)
	}
}
