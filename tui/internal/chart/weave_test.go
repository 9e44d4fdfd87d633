package chart

import (
	"math"
	"testing"

	"cglab/internal/plot"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"
)

// weave draws lines in colours 1, 2, …, and returns for each whether it shows in each cell along its length.
func weave(lines [][][2]float64) (shown [][]bool) {
	var c Canvas
	area := square(c.Reset(120, 30, false), 1)
	var strands []Strand
	for i, line := range lines {
		pen := area.Pen()
		pen.Jointed = true
		for _, p := range line {
			pen.To(plot.XY{X: p[0], Y: p[1]})
		}
		strands = append(strands, Strand{pen, Ink{Style: Style{FG: Indexed(uint8(i + 1))}, Joint: '•'}})
	}
	area.Weave(strands...)
	for _, s := range strands {
		var along []bool
		for _, cell := range s.Pen.trail {
			along = append(along, c.cells[cell].FG == s.FG)
		}
		shown = append(shown, along)
	}
	return shown
}

func TestLinesThatShareCellsEachShowAlongTheirWholeLength(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The lines follow one valley, each in steps of its own length and a little to one side.
		lines := make([][][2]float64, rapid.IntRange(2, 8).Draw(t, "lines"))
		for i := range lines {
			steps, aside := rapid.IntRange(8, 300).Draw(t, "steps"), rapid.Float64Range(0, 0.02).Draw(t, "aside")
			for k := range steps + 1 {
				x := float64(k) / float64(steps)
				lines[i] = append(lines[i], [2]float64{x, 0.05 + aside + 3*(x-0.5)*(x-0.5)})
			}
		}
		for i, along := range weave(lines) {
			const parts = 2
			for part := range parts {
				stretch, count := along[part*len(along)/parts:(part+1)*len(along)/parts], 0
				for _, shows := range stretch {
					if shows {
						count++
					}
				}
				if equal := float64(len(stretch)) / float64(len(lines)); float64(count) < equal/2 {
					t.Fatalf("line %d of %d has %d of the %d cells in part %d of its length", i, len(lines), count, len(stretch), part)
				}
			}
			gap := 0
			for _, shows := range along {
				gap++
				if shows {
					gap = 0
				}
				if gap > 4*len(lines) {
					t.Fatalf("line %d of %d is hidden for %d cells on end", i, len(lines), gap)
				}
			}
		}
	})
}

func TestLinesThatCoincideTakeCellsInTurn(t *testing.T) {
	var c Canvas
	area := square(c.Reset(9, 1, false), 1)
	var strands []Strand
	for _, marker := range "ab" {
		pen := area.Pen()
		pen.To(plot.XY{X: 0, Y: 0})
		pen.To(plot.XY{X: 1, Y: 0})
		strands = append(strands, Strand{pen, Ink{Marker: marker, Every: 1}})
	}
	area.Weave(strands...)
	if got := c.String(); got != "babababab" {
		t.Errorf("got %q", got)
	}
}

func TestJointsAreMarkedOnlyWhereTheyAreFarApart(t *testing.T) {
	var c Canvas
	area := square(c.Reset(16, 1, false), 16)
	var s plot.Points
	s.Add(plot.XY{X: 0.5, Y: 0})
	s.Add(plot.XY{X: 4.5, Y: 0})
	for i := range 100 {
		s.Add(plot.XY{X: 9.5 + 0.06*float64(i), Y: 0})
	}
	pen := area.Pen()
	pen.Jointed = true
	pen.Through(s)
	area.Weave(Strand{pen, Ink{Joint: 'o'}})
	if got := ansi.Strip(c.String()); got != "o⣀⣀⣀o⣀⣀⣀⣀o⣀⣀⣀⣀⣀⡀" {
		t.Errorf("got %q", got)
	}
}

func TestSparkline(t *testing.T) {
	got := Sparkline([]float64{1e9, 1e6, 1e3, 10, 1, 1e-5, 0, math.NaN(), math.Inf(1)}, plot.Axis{Min: 1, Max: 1e6, Scale: plot.Log10})
	if got != "▇▇▄▂▁▁▁ ▇" {
		t.Errorf("got %q", got)
	}
}
