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

	"pgregory.net/rapid"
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
	if len(content) > 1<<20 || bytes.Contains(content, []byte("NaN")) {
		t.Errorf("got %d bytes, or a NaN", len(content))
	}
}

func TestPDFEmbedsItsFont(t *testing.T) {
	path, content := saved(t, "a.pdf", append(samplePanels(), Chart{Title: "(a) {nb}"})...)
	if n := bytes.Count(content, []byte("/FontFile2")); n != 2 {
		t.Errorf("got %d embedded fonts, want regular and bold", n)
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
		boxes, width, height := arrange(panels)
		for i := range boxes {
			boxes[i].bottom += panels[i].legend().height(boxes[i].width())
			a := boxes[i]
			if a.right > width || a.bottom > height || slices.ContainsFunc(boxes[:i], func(b box) bool {
				return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
			}) {
				t.Errorf("panel %d of %d at %v overlaps or leaves the page", i, n, a)
			}
		}
	}
}

func TestStylesDiffer(t *testing.T) {
	seen := map[string]bool{}
	for style := range 64 {
		s := &svgSurface{}
		Series{Style: style}.drawKey(s, XY{})
		seen[s.String()] = true
	}
	if len(seen) != 64 {
		t.Errorf("got %d looks for 64 styles", len(seen))
	}
}

// A boundedSurface fails the test for anything drawn off the page.
type boundedSurface struct {
	t    *rapid.T
	page box
}

func (s boundedSurface) stroke(p pen, lines ...[]XY) { s.fill(p.color, lines...) }
func (s boundedSurface) write(t text, at XY)         { s.fill(t.color, []XY{at}) }
func (s boundedSurface) writeTo(io.Writer) error     { return nil }

func (s boundedSurface) fill(_ color.NRGBA, rings ...[]XY) {
	for _, ring := range rings {
		if len(ring) == 0 || slices.ContainsFunc(ring, func(p XY) bool { return !s.page.contains(p) }) {
			s.t.Fatalf("drew %v", ring)
		}
	}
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
			Field:  &Field{2, 3, values.Draw(t, "z"), values.Draw(t, "levels")},
			Bands:  []Band{{"band", values.Draw(t, "x"), values.Draw(t, "low"), values.Draw(t, "high")}},
			Levels: []Level{{"level", value.Draw(t, "level")}},
			Series: []Series{{"series", rapid.Int().Draw(t, "style"), points.Draw(t, "points"), rapid.Bool().Draw(t, "steps"), true}},
			Marks:  []Marks{{"marks", Violation, points.Draw(t, "marks")}},
		}
		heat := Heat{Cols: []string{"a", "b"}, Rows: []string{"c"}, Cells: [][]HeatCell{{{Cost: value.Draw(t, "a")}, {Cost: value.Draw(t, "b")}}}}
		for _, panel := range []Panel{chart, heat} {
			boxes, width, height := arrange([]Panel{panel})
			panel.draw(boundedSurface{t, box{0, 0, width, height}}, boxes[0])
		}
	})
}
