package explore

import (
	"math"
	"sort"
	"strings"

	"cglab/internal/plot/contour"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// relief is a sampled field, with the height of each dot as a share of the levels.
type relief struct {
	key     reliefKey
	field   *contour.Field
	levels  []float64
	heights []uint8 // from 0 to reliefLevels, or outside
	holed   bool    // f is undefined somewhere
}

const reliefLevels, outside = 12, 255

func newRelief(key reliefKey, field *contour.Field) *relief {
	r := &relief{key: key, field: field, levels: field.Levels(reliefLevels), heights: make([]uint8, len(field.Z))}
	for i, z := range field.Z {
		if math.IsNaN(z) {
			r.heights[i], r.holed = outside, true
		} else {
			r.heights[i] = r.heightUnder(sort.SearchFloat64s(r.levels, z))
		}
	}
	return r
}

// heightUnder returns the height of the band that ends at a level.
func (r *relief) heightUnder(level int) uint8 {
	return uint8(level * reliefLevels / max(1, len(r.levels)))
}

func shadeOf(f *ui.Frame, height uint8) chart.Color {
	return f.Relief[int(height)*(len(f.Relief)-1)/reliefLevels]
}

// draw shows the relief under a plot. The plot's window may have moved on from the relief's own.
func (r *relief) draw(f *ui.Frame, plot *chart.Plot, window contour.Window) {
	field := r.field
	if field.Rows == 1 {
		pen := plot.Pen()
		for col, z := range field.Z {
			pen.To(field.X(col), z)
		}
		pen.Stroke(f.Dim)
		return
	}
	// samples maps each dot along one side of the plot to a sample, or to −1.
	samples := func(dots int, from, size float64, count int, fieldFrom, fieldSize float64) []int {
		at := make([]int, dots)
		for i := range at {
			share := (from - fieldFrom + size*(float64(i)+0.5)/float64(dots)) / fieldSize
			at[i] = -1
			if share >= 0 && share < 1 {
				at[i] = min(int(share*float64(count)), count-1)
			}
		}
		return at
	}
	cols := samples(2*plot.W, window.Left, window.Width(), field.Cols, field.Window.Left, field.Window.Width())
	rows := samples(4*plot.H, window.Bottom, window.Height(), field.Rows, field.Window.Bottom, field.Window.Height())
	height := func(across, up int) uint8 {
		if cols[across] < 0 || rows[up] < 0 {
			return outside
		}
		return r.heights[rows[up]*field.Cols+cols[across]]
	}
	if f.Relief == nil {
		drawIsoLines(f, plot, height)
		return
	}
	for row := range plot.H {
		for col := range plot.W {
			// Half a cell takes the lowest of its four dots, so that a thin valley stays unbroken.
			half := func(up int) uint8 {
				return min(height(2*col, up), height(2*col+1, up), height(2*col, up+1), height(2*col+1, up+1))
			}
			bottom := 4 * (plot.H - 1 - row)
			upper, lower := half(bottom+2), half(bottom)
			if upper == outside || lower == outside {
				if cols[2*col] >= 0 && rows[bottom] >= 0 {
					plot.Set(col, row, '░', f.Border)
				}
				continue
			}
			plot.Shade(col, row, shadeOf(f, upper), shadeOf(f, lower))
		}
	}
}

// drawIsoLines dots the edges between bands, for terminals that cannot shade them.
func drawIsoLines(f *ui.Frame, plot *chart.Plot, height func(across, up int) uint8) {
	stride := isoStride(f, plot.H)
	if stride == 0 {
		return
	}
	band := func(across, up int) uint8 { return height(across, up) / stride }
	pen := plot.Pen()
	for up := range 4*plot.H - 1 {
		for across := range 2*plot.W - 1 {
			if here := band(across, up); (here != band(across+1, up) || here != band(across, up+1)) && (across+up)%2 == 0 {
				pen.Dot(across, up)
			}
		}
	}
	ink := chart.Ink{Style: f.Faint}
	if f.ASCII {
		ink.Marker, ink.Every = '.', 1
	}
	plot.Weave(chart.Strand{Pen: pen, Ink: ink})
}

// isoStride is how many bands lie between one iso-line and the next, on a map of that many rows.
// It is 0 where there can be none, since nothing would tell them from the path.
func isoStride(f *ui.Frame, rows int) uint8 {
	switch {
	case rows < 6 && f.Colours == ui.NoColours:
		return 0
	case rows < 8 && f.Colours == ui.NoColours:
		return 7
	case rows < 8:
		return 4
	case f.ASCII || rows < 16:
		return 3
	}
	return 2
}

// keys returns the key to the levels, from the fullest down: values of f on their shades, or those of the iso-lines.
func (r *relief) keys(f *ui.Frame, rows int) (keys [][]chart.Span) {
	stride := isoStride(f, rows)
	if r.field.Rows == 1 || len(r.levels) < 2 || stride == 0 {
		return nil
	}
	if f.Relief == nil {
		var drawn []float64
		for i, level := range r.levels {
			if r.heightUnder(i)/stride != r.heightUnder(i+1)/stride {
				drawn = append(drawn, level)
			}
		}
		labels := distinctLabels(2, drawn...)
		all, ends := strings.Join(labels, ", "), labels[0]+" … "+labels[len(labels)-1]
		return [][]chart.Span{{f.Dim.Says("lines at f = " + all)}, {f.Dim.Says("f = " + all)}, {f.Dim.Says("f = " + ends)}}
	}
	for count := min(6, len(r.levels)); count >= 2; count-- {
		picks, values := make([]int, count), make([]float64, count)
		for i := range picks {
			picks[i] = i * (len(r.levels) - 1) / (count - 1)
			values[i] = r.levels[picks[i]]
		}
		key := ui.Line(f.Dim.Says("f ≤"))
		if r.field.Coarse {
			key[0].Text = "f ≈"
		}
		for i, label := range distinctLabels(2, values...) {
			key = append(key, chart.Style{BG: shadeOf(f, r.heightUnder(picks[i]))}.Says(" "+label+" "))
		}
		keys = append(keys, key)
	}
	return keys
}

// distinctLabels writes values to at least that many digits, and to as many as tell apart the neighbours that differ.
func distinctLabels(digits int, values ...float64) []string {
	labels := make([]string, len(values))
	for distinct := false; !distinct && digits <= 17; digits++ {
		distinct = true
		for i, v := range values {
			labels[i] = chart.Number(v, digits)
			distinct = distinct && (i == 0 || labels[i] != labels[i-1] || v == values[i-1])
		}
	}
	return labels
}
