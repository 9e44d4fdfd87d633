package handout

import (
	"context"
	"errors"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cglab/internal/lessons"
	"cglab/session"
)

func pageOf(t *testing.T, lesson lessons.Lesson) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "handout.html")
	if err := Save(t.Context(), path, lesson); err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(path)
	return string(page)
}

func own(t *testing.T, text string) lessons.Lesson {
	t.Helper()
	file, err := session.ParseFile("mine.toml", text)
	if err != nil {
		t.Fatal(err)
	}
	return lessons.Lesson{File: file}
}

func TestEachSceneHasItsTextFiguresAndCommand(t *testing.T) {
	lesson, _ := lessons.Find("conjugacy")
	sections := strings.Split(html.UnescapeString(pageOf(t, lesson)), "<section>")[1:]
	if len(sections) != len(lesson.Scenes) {
		t.Fatalf("%d sections for %d scenes", len(sections), len(lesson.Scenes))
	}
	for i, scene := range lesson.Scenes {
		figures := len(scene.View.Shown())
		if scene.View.Shows(session.PanelInspector) {
			figures--
		}
		if s := sections[i]; !strings.Contains(s, scene.Text) || strings.Count(s, "<svg") != figures || !strings.Contains(s, "<code>cglab --func") {
			t.Errorf("scene %d lacks its text, its %d figures or its command", i+1, figures)
		}
	}
}

func TestWhatIsNoFigureComesAsText(t *testing.T) {
	for keys, want := range map[string]string{
		"func = 'x^2 + 5y^2'\nx0 = [5, 1]\nmethod = 'fr'\nstep = 1\npanels = ['inspector']": "= 88.89/200 = 0.44444",
		"method = 'amro'\nhunt = true":                                                          "Refuted at step 1",
		"method = 'newton'\nhunt = true":                                                        "Nothing was hunted",
		"func = 'x^2'\nx0 = 1\npanels = ['stretched']":                                          "no contours to stretch",
		"func = 'x + y'\npanels = ['spectrum', 'inspector', 'stretched']":                       `class="remark"`,
		"fit = 'y = a*b*t; t = [1, 2, 3, 4]; y = [2, 4, 7, 8]'\nstep = 'end'\npanels = ['fit']": "The data does not determine a.",
		"panels = ['fit']": "no fit to draw",
	} {
		if page := pageOf(t, own(t, "[[scene]]\ntext = 'a'\n"+keys)); !strings.Contains(page, want) {
			t.Errorf("with %s, the page lacks %q", keys, want)
		}
	}
}

func TestATeachersTextIsEscaped(t *testing.T) {
	page := pageOf(t, own(t, `title = "<u>T</title>"
summary = "<u>S"
func = "if(x<y, x, y)^2 + x^2 + y^2"
[[scene]]
text = "<u>a & b"`))
	if strings.Contains(page, "<u>") || strings.Contains(page, "x<y") || !strings.Contains(page, "&lt;u&gt;a &amp; b") {
		t.Errorf("%.2000s", page)
	}
}

func TestAnInterruptedHandoutWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	path := filepath.Join(t.TempDir(), "handout.html")
	err := Save(ctx, path, lessons.All()[0])
	if _, missing := os.Stat(path); !errors.Is(err, context.Canceled) || missing == nil {
		t.Error(err, missing)
	}
}
