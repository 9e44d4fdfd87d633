package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cglab/internal/plot"
	"cglab/internal/plot/plottest"
	"cglab/internal/plot/theme"
	_ "cglab/internal/seeded"
)

// square lays a window over an area.
func square(a Area, width float64) *Plot {
	return newPlot(a, plot.Chart{X: plot.Axis{Max: width}, Y: plot.Axis{Max: 1}, Map: true})
}

func TestAGraphsLabelsAreEvenlySpaced(t *testing.T) {
	p := newPlot(new(Canvas).Reset(10, 9, false), plot.Chart{X: plot.Axis{Max: 1}, Y: plot.Axis{Min: 5e-8, Max: 230, Scale: plot.Log10}})
	if _, _, inside := p.cellAt(plot.XY{Y: 230}); !inside || p.rowOf(1e-4)-p.rowOf(1) != 3 || p.rowOf(1e-8)-p.rowOf(1e-4) != 3 {
		t.Errorf("1, 1e-4 and 1e-8 are on rows %d, %d and %d", p.rowOf(1), p.rowOf(1e-4), p.rowOf(1e-8))
	}
}

func TestTextCannotReachTheTerminalOrLeaveItsArea(t *testing.T) {
	var c Canvas
	a := c.Reset(8, 2, false)
	a.Sub(0, 0, 6, 1).Line(0, 0, Span{Text: "a\x1b[2Jbcdef"})
	a.Text(0, 1, "日本語です", Style{})
	a.Set(3, 1, 'x', Style{})
	if got := c.String(); got != "a [2J…  \n日 x語で" {
		t.Errorf("got %q", got)
	}
}

func TestRunsOfAStyleShareOneEscape(t *testing.T) {
	var c Canvas
	a := c.Reset(6, 1, true)
	a.Text(a.Text(0, 0, "a≤", Style{FG: RGB(0x010203), Bold: true}), 0, "b", Style{FG: Indexed(9), BG: Indexed(200)})
	if got := c.String(); got != "\x1b[1;38;2;1;2;3ma<=\x1b[0;91;48;5;200mb\x1b[49m  \x1b[0m" {
		t.Errorf("got %q", got)
	}
}

func TestWrap(t *testing.T) {
	var got []string
	for _, line := range new(Canvas).Reset(6, 1, false).Wrap(Span{Text: "ab cde fg\u00a0"}, Span{Text: "h ijklmnopq"}) {
		text := ""
		for _, s := range line {
			text += s.Text
		}
		got = append(got, strings.TrimSpace(text))
	}
	if want := []string{"ab cde", "fg\u00a0h i", "jklmno", "pq"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestALineIsClippedAndASpikeSurvivesThinning(t *testing.T) {
	var c Canvas
	pen := square(c.Reset(4, 1, false), 1).Pen()
	pen.Through(plot.Through(plot.XY{X: -1e9}, plot.XY{X: math.Inf(1)}))
	if pen.Stroke(Style{}); c.String() != "⣀⣀⣀⣀" {
		t.Errorf("a line through the plot is %q", c.String())
	}
	var s plot.Points
	for i := range 100_000 {
		s.Add(plot.XY{X: float64(i) / 1e5, Y: map[bool]float64{true: 1}[i == 55_555]})
	}
	pen.Through(s)
	if pen.Stroke(Style{}); c.String() != "⣀⣀⣇⣀" || s.Until(55_554).Bounds().Top != 0 || s.Until(55_555).Bounds().Top != 1 {
		t.Errorf("one high point in 100,000 is %q", c.String())
	}
}

func TestAnyDataStaysInsideThePlot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c Canvas
		area := c.Reset(30, 12, false).Sub(8, 1, rapid.IntRange(0, 20).Draw(t, "width"), rapid.IntRange(0, 9).Draw(t, "height"))
		look := NewTheme(theme.Colours(rapid.IntRange(0, 3).Draw(t, "colours")), true, false)
		drawn := look.Draw(area, plottest.Awkward().Draw(t, "chart"))
		area.Clear()
		if strings.TrimSpace(c.String()) != "" {
			t.Fatalf("drawn outside:\n%s", c.String())
		}
		look.Label(drawn)
	})
}

func TestAnEmptyBarIsOnlyALineAtZero(t *testing.T) {
	for rows := 5; rows < 30; rows++ {
		var c Canvas
		p := newPlot(c.Reset(8, rows, false), plot.Chart{X: plot.Axis{Max: 1}, Y: plot.Axis{Max: 0.354, Closed: true}})
		p.drawBars([]plot.XY{{X: 0.5}}, Span{Text: "█"})
		if got := c.String(); strings.TrimSpace(got) != "▁▁" || !strings.Contains(strings.Split(got, "\n")[p.rowOf(0)], "▁") {
			t.Errorf("on %d rows:\n%s", rows, got)
		}
	}
}
