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

	_ "cglab/internal/seeded"
)

func saved(t *testing.T, name string, panels ...Panel) (path string, content []byte) {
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

func samplePanels() []Panel {
	paths, norms, descent := sampleRun()
	return []Panel{paths, norms, descent, sampleProfile(), sampleHeat()}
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
	path, content := saved(t, "a.pdf", append(samplePanels(), Chart{Title: "(a) {nb}"})...)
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
		".svg, .png or .pdf": Save(filepath.Join(dir, "a.jpg"), Chart{}),
		"0 panels":           Save(filepath.Join(dir, "a.svg")),
		"33 panels":          Save(filepath.Join(dir, "a.svg"), make([]Panel, 33)...),
		"does not exist":     Save(filepath.Join(dir, "absent", "a.svg"), Chart{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPanelsAndLegendsDoNotOverlap(t *testing.T) {
	samples := samplePanels()
	for _, n := range []int{1, 2, 3, 5, 32} {
		panels := slices.Repeat(samples, 7)[:n]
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
		Series{Style: style}.drawKey(draw.New(canvas))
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
	panels := []Panel{norms, sampleProfile(), descent, Chart{}}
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
	chart := Chart{X: Axis{Label: "x", Min: -3, Max: 3}, Y: Axis{Label: "y", Min: 0, Max: 5}, Field: &Field{}}
	frame := chart.compose(draw.Canvas{Rectangle: vg.Rectangle{Max: chart.size()}}).frame().Size()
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
	value := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{
		0, 1, -1, 1 + 1e-15, 1 + 1e-12, 1e17, 5e-324, 1e-300, 1e300, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN(),
	}))
	values := rapid.SliceOfN(value, 0, 9)
	points := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) XY { return XY{value.Draw(t, "x"), value.Draw(t, "y")} }), 0, 6)
	axis := rapid.Custom(func(t *rapid.T) Axis {
		a := Axis{Scale: Scale(rapid.IntRange(0, 2).Draw(t, "scale")), Whole: rapid.Bool().Draw(t, "whole")}
		if rapid.Bool().Draw(t, "given") {
			a.Min, a.Max = value.Draw(t, "min"), value.Draw(t, "max")
		}
		return a
	})
	rapid.Check(t, func(t *rapid.T) {
		chart := Chart{
			Title: rapid.String().Draw(t, "title"), X: axis.Draw(t, "x"), Y: axis.Draw(t, "y"),
			Field:  &Field{2, 3, values.Draw(t, "z"), values.Draw(t, "levels"), "f"},
			Bands:  []Band{{"band", values.Draw(t, "x"), values.Draw(t, "low"), values.Draw(t, "high")}},
			Levels: []Level{{"level", value.Draw(t, "level")}},
			Series: []Series{{Name: "series", Style: rapid.Int().Draw(t, "style"), Points: points.Draw(t, "points"), Steps: rapid.Bool().Draw(t, "steps"), Dots: true}},
			Marks:  []Marks{{"marks", Violation, points.Draw(t, "marks"), nil}},
		}
		heat := Heat{Cols: []string{"a", "b"}, Rows: []string{"c"}, Cells: [][]HeatCell{{{Cost: value.Draw(t, "a")}, {Cost: value.Draw(t, "b")}}}}
		for _, panel := range []Panel{chart, heat} {
			var record recorder.Canvas
			cells, size := arrange([]Panel{panel})
			page := draw.NewCanvas(&record, size.X, size.Y)
			drawPage(page, []Panel{panel}, cells)
			for _, action := range record.Actions {
				if slices.ContainsFunc(placed(action), func(p vg.Point) bool { return !page.Contains(p) }) {
					t.Fatalf("drew %s", action.Call())
				}
			}
		}
	})
}
