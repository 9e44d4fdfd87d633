package papers

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cglab/session/study"
	"cglab/tui/internal/drive"
	"cglab/tui/internal/setup"
)

// open shows the paper with that name.
func open(t testing.TB, width, height int, paper string) *drive.Alone[*Screen] {
	t.Helper()
	return drive.Open(t, func(w *setup.Workspace, h setup.Host) *Screen {
		p := New(w, h)
		p.current = slices.IndexFunc(p.all, func(p study.Paper) bool { return p.Name == paper })
		return p
	}, width, height)
}

func TestAPapersClaimsTableAndRuns(t *testing.T) {
	d := open(t, 140, 40, "zmm")
	d.Sees("ZMM needs fewer iterations", "1828 vs 2848", "± depends on the search", "over 5 searches", "Assumptions")
	d.Click(d.Find("ZMM descends")).Sees("hunt: not refuted", "Hunt: ")
	d.Press("p").Sees("Table 1", "47|").Press("right", "right", "right", "down", "enter")
	if job := d.Watched; job.Method.Name() != "zmm" || job.Problem.N != 1000 {
		t.Errorf("the cell opened %+v", job)
	}
	d.Press("esc", "down", "enter")
	if d.Compared.Name != "zmm" {
		t.Errorf("the claim opened the suite %q", d.Compared.Name)
	}
	d.Press("p", "p").Sees("each claim under each line search", "more-thuente", "weak-bisection", "length", "▸ wolfe")
	path := filepath.Join(t.TempDir(), "zmm.json")
	exports := d.Shown.Exports()
	if err := exports[slices.IndexFunc(exports, func(e setup.Export) bool { return e.Path == "zmm.json" })].Write(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	if data, _ := os.ReadFile(path); !strings.Contains(string(data), "ZMM needs fewer iterations") {
		t.Errorf("the export lacks the claims: %.200s", data)
	}
	for range d.Shown.pages() {
		d.Press("p").FitsEverySize()
	}
}
