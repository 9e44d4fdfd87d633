package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
	"pgregory.net/rapid"

	"cglab/internal/plot"
	"cglab/internal/plot/plottest"
	_ "cglab/internal/seeded"
)

func saved(t *testing.T, name string, panels ...plot.Picture) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	if err := Save(path, panels...); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, content
}

func samplePanels() []plot.Picture {
	paths, norms, descent := sampleRun()
	return []plot.Picture{paths, norms, descent, sampleProfile(), sampleHeat()}
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("the figure lacks %q", part)
		}
	}
}

func TestSVGIsWellFormedAndSmall(t *testing.T) {
	_, content := saved(t, "a.SVG", append(samplePanels(), awkwardCharts()...)...)
	var words strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			words.Write(data)
		}
	}
	wantText(t, words.String(), `β <&> $x\y$`, "gTd/‖g‖2 ≤ −c", "tolerance", "outside the theorem", `[U+5171][U+5F79] grad f √ \x1b[0m`)
	wantText(t, string(content), "Helvetica,sans-serif", `stroke-linejoin="round"`, `text-anchor="end">10<tspan`)
	if bytes.Contains(content, []byte("font-family:")) {
		t.Error("a text names a font of its own, with no fallback")
	}
	if len(content) > 1<<20 || bytes.Contains(content, []byte("NaN")) {
		t.Errorf("got %d bytes, or a NaN", len(content))
	}
}

func TestPDFEmbedsItsFont(t *testing.T) {
	path, content := saved(t, "a.pdf", append(samplePanels(), plot.Chart{Title: "(a) {nb}"})...)
	if n := bytes.Count(content, []byte("/FontFile2")); n != 2 {
		t.Errorf("got %d embedded fonts, want regular and bold", n)
	}
	if len(content) > 150<<10 {
		t.Errorf("got %d bytes, as if the fonts were embedded whole", len(content))
	}
	if words, err := exec.Command("pdftotext", path, "-").Output(); err == nil {
		wantText(t, string(words), `β <&> $x\y$`, "ρ(τ)", "(a) {nb}")
	}
}

func TestPNGShowsEachSeries(t *testing.T) {
	_, content := saved(t, "a.png", sampleProfile())
	img, err := png.Decode(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	seen := map[color.Color]bool{}
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			seen[color.NRGBAModel.Convert(img.At(x, y))] = true
		}
	}
	for _, c := range palette {
		if !seen[c] {
			t.Errorf("no pixel is %v", c)
		}
	}
	if got := img.Bounds().Dx(); got != 440*200/72 {
		t.Errorf("got %d pixels across", got)
	}
}

func TestSaveRefusals(t *testing.T) {
	dir := t.TempDir()
	for want, err := range map[string]error{
		".svg, .png or .pdf": Save(filepath.Join(dir, "a.jpg"), plot.Chart{}),
		"no chart":           Save(filepath.Join(dir, "a.svg")),
		"does not exist":     Save(filepath.Join(dir, "absent", "a.svg"), plot.Chart{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPanelsAndLegendsDoNotOverlap(t *testing.T) {
	samples := samplePanels()
	for _, n := range []int{1, 2, 3, 5, 44} {
		panels := panelsOf(slices.Repeat(samples, 9)[:n])
		cells, page := arrange(panels)
		for i := range cells {
			cells[i].Min.Y -= panels[i].legend().height(cells[i].Size().X)
			a := cells[i]
			if a.Min.X < 0 || a.Min.Y < 0 || a.Max.X > page.X || a.Max.Y > page.Y || slices.ContainsFunc(cells[:i], func(b vg.Rectangle) bool {
				return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
			}) {
				t.Errorf("panel %d of %d at %v overlaps or leaves the page", i, n, a)
			}
		}
	}
}

func TestStylesDiffer(t *testing.T) {
	seen := map[string]bool{}
	for style := range 64 {
		canvas := newSVG(vg.Point{X: seriesKeyWidth, Y: 10})
		drawSeriesKey(draw.New(canvas), plot.Series{Style: plot.Style(style)})
		var svg strings.Builder
		if _, err := canvas.WriteTo(&svg); err != nil {
			t.Fatal(err)
		}
		seen[svg.String()] = true
	}
	if len(seen) != 64 {
		t.Errorf("got %d looks for 64 styles", len(seen))
	}
}

func TestFramesLineUp(t *testing.T) {
	_, norms, descent := sampleRun()
	panels := panelsOf([]plot.Picture{norms, sampleProfile(), descent, plot.Chart{}})
	cells, _ := arrange(panels)
	var tiles []tile
	for i, p := range panels {
		tiles = append(tiles, p.compose(draw.Canvas{Rectangle: cells[i]}))
	}
	alignFrames(tiles)
	corner := tiles[0].frame().Min
	if got := (vg.Point{X: tiles[2].frame().Min.X, Y: tiles[1].frame().Min.Y}); distance(got, corner) > 0.1 {
		t.Errorf("the frames below and beside the one at %v start at %v", corner, got)
	}
}

func TestMapIsToScale(t *testing.T) {
	c := chart{Chart: plot.Chart{X: plot.Axis{Label: "x", Min: -3, Max: 3}, Y: plot.Axis{Label: "y", Min: 0, Max: 5}, Map: true}}
	frame := c.compose(draw.Canvas{Rectangle: vg.Rectangle{Max: c.size()}}).frame().Size()
	if got := float64(frame.X / frame.Y); math.Abs(got-1.2) > 0.02 {
		t.Errorf("got an aspect of %v, want 1.2", got)
	}
}

// placed returns the points of the page that a recorded action draws on.
func placed(action recorder.Action) (points []vg.Point) {
	var path vg.Path
	switch a := action.(type) {
	case *recorder.Stroke:
		path = a.Path
	case *recorder.Fill:
		path = a.Path
	case *recorder.FillString:
		points = append(points, a.Point)
	}
	for _, part := range path {
		points = append(points, part.Pos)
	}
	return points
}

func TestAnyDataStaysOnThePage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := []plot.Cell{{Kind: plot.Solved, Cost: rapid.Float64().Draw(t, "a")}, {Kind: plot.Solved, Cost: rapid.Float64().Draw(t, "b")}}
		heat := plot.Grid{Cols: []string{"a", "b"}, Rows: []string{"c"}, Cells: [][]plot.Cell{cells}}
		for _, p := range panelsOf([]plot.Picture{plottest.Awkward().Draw(t, "chart"), heat}) {
			var record recorder.Canvas
			cells, size := arrange([]panel{p})
			page := draw.NewCanvas(&record, size.X, size.Y)
			drawPage(page, []panel{p}, cells)
			for _, action := range record.Actions {
				if slices.ContainsFunc(placed(action), func(p vg.Point) bool { return !page.Contains(p) }) {
					t.Fatalf("drew %s", action.Call())
				}
			}
		}
	})
}
