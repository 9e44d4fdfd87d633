package chart

import (
	"math"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/plot/theme"
)

// drawField shows a field under a plot, whose window may have moved on from the field's own.
func (t *Theme) drawField(p *Plot, f *plot.Field) {
	// samples maps each dot along one side of the plot to a sample, or to −1.
	samples := func(r *plot.Ruler, dots, count int, from, size float64) []int {
		at := make([]int, dots)
		for i := range at {
			at[i] = -1
			if share := (r.Value((float64(i)+0.5)/float64(dots)) - from) / size; share >= 0 && share < 1 {
				at[i] = min(int(share*float64(count)), count-1)
			}
		}
		return at
	}
	cols := samples(&p.x, 2*p.W, f.Cols, f.Window.Left, f.Window.Width())
	rows := samples(&p.y, 4*p.H, f.Rows, f.Window.Bottom, f.Window.Height())
	band := func(across, up int) uint8 {
		if cols[across] < 0 || rows[up] < 0 {
			return plot.Pending
		}
		return f.Bands[rows[up]*f.Cols+cols[across]]
	}
	// Half a cell takes the lowest of its four dots, so that a thin valley stays unbroken.
	half := func(col, up int) uint8 {
		return min(band(2*col, up), band(2*col+1, up), band(2*col, up+1), band(2*col+1, up+1))
	}
	lines := p.Pen()
	if stride := t.contourStride(f, p.H); stride > 0 {
		clearance := 0 // with no shading, the lines are all there is
		if t.Relief != nil {
			clearance = 4
		}
		traceContours(lines, clearance, func(across, up int) uint8 { return band(across, up) / stride })
	}
	void := t.voidMark(f)
	for row := range p.H {
		for col := range p.W {
			bottom, cell := 4*(p.H-1-row), row*p.W+col
			upper, lower := half(col, bottom+2), half(col, bottom)
			switch onLine := lines.touches[cell] != untouched; {
			case max(upper, lower) == plot.Void:
				p.Line(col, row, void)
			case max(upper, lower) == plot.Pending:
			case onLine && t.ASCII:
				p.Set(col, row, '.', t.contourStyle(f, lower))
			case onLine:
				p.Set(col, row, lines.pattern(cell), t.contourStyle(f, min(upper, lower)))
			case t.Relief != nil:
				p.Shade(col, row, t.shadeOf(f, upper), t.shadeOf(f, lower))
			case f.Ramp != plot.Terrain:
				p.Line(col, row, t.swatch(f, upper))
			}
		}
	}
}

// traceContours dots the edges between bands. It leaves out an edge that has another within so many dots, since crowded lines hide the paths.
func traceContours(pen *Pen, clearance int, band func(across, up int) uint8) {
	width, height := 2*pen.plot.W, 4*pen.plot.H
	near := func(across, up int) uint8 { return band(max(0, min(across, width-1)), max(0, min(up, height-1))) }
	for up := range height - 1 {
		for across := range width - 1 {
			here := band(across, up)
			edge := func(dx, dy int) bool {
				there := band(across+dx, up+dy)
				return here != there && near(across-clearance*dx, up-clearance*dy) == here && near(across+(clearance+1)*dx, up+(clearance+1)*dy) == there
			}
			if edge(1, 0) || edge(0, 1) {
				pen.Dot(across, up)
			}
		}
	}
}

// contourStride is how many bands lie between one contour line and the next, on a map of that many rows.
// It is 0 where there is no room for lines, since nothing would tell them from the path.
func (t *Theme) contourStride(f *plot.Field, rows int) uint8 {
	switch plain := t.Colours == theme.NoColours; {
	case f.Ramp != plot.Terrain, t.Relief != nil && rows < 16, plain && rows < 6:
		return 0
	case plain && rows < 8:
		return 7
	case rows < 8:
		return 4
	case t.ASCII || rows < 16:
		return 3
	}
	return 2
}

// rung places a band on a ramp of so many shades.
func rung(f *plot.Field, band uint8, shades int) int {
	return int(band) * (shades - 1) / max(1, len(f.Levels))
}

func (t *Theme) contourStyle(f *plot.Field, band uint8) Style {
	if t.Relief == nil {
		return t.Faint
	}
	return Style{FG: t.Lines[rung(f, band, len(t.Lines))].FG, BG: t.shadeOf(f, band)}
}

func (t *Theme) shadeOf(f *plot.Field, band uint8) Color {
	switch f.Ramp {
	case plot.Costs:
		return t.Heat[rung(f, band, len(t.Heat))]
	case plot.Kinds:
		return t.Of(plot.Style(band)).FG
	}
	return t.Relief[rung(f, band, len(t.Relief))]
}

// swatch is the character that stands for a band of costs or kinds.
func (t *Theme) swatch(f *plot.Field, band uint8) Span {
	const densities = ".:-=+*#%@"
	switch {
	case f.Ramp == plot.Kinds:
		return t.Of(plot.Style(band)).Says(string(marker(plot.Style(band))))
	case t.Heat == nil:
		return t.Plain.Says(string(densities[rung(f, band, len(densities))]))
	}
	return Style{FG: t.shadeOf(f, band)}.Says("█")
}

func (t *Theme) voidMark(f *plot.Field) Span {
	if f.Ramp == plot.Terrain {
		return t.Border.Says("░")
	}
	return t.Bad.Says("✗")
}

// FieldKeys returns the key to a field on a map of that many rows, from the fullest wording down.
func (t *Theme) FieldKeys(f *plot.Field, rows int) (keys [][]Span) {
	switch {
	case f == nil:
		return nil
	case f.Ramp == plot.Kinds:
		keys = make([][]Span, 1)
		for i, name := range f.Names {
			keys[0] = append(keys[0], t.swatch(f, uint8(i)), t.Dim.Says("\u00a0"+name+" "))
		}
	case len(f.Levels) < 2:
		keys = make([][]Span, 1)
	case f.Ramp == plot.Costs:
		keys = [][]Span{{t.Dim.Says(plot.Number(math.Floor(f.Levels[0]), 3) + " ")}}
		for band := range len(f.Levels) + 1 {
			keys[0] = append(keys[0], t.swatch(f, uint8(band)))
		}
		keys[0] = append(keys[0], t.Dim.Says(" "+plot.Number(math.Ceil(f.Levels[len(f.Levels)-1]), 3)+"+ "+f.Key))
	case t.Relief == nil:
		keys = t.contourKeys(f, int(t.contourStride(f, rows)))
	default:
		keys = t.shadeKeys(f)
	}
	for i := 0; f.Holed && i < len(keys); i++ {
		keys[i] = append(keys[i], t.Dim.Says("  "), t.voidMark(f), t.Dim.Says("\u00a0"+f.Void))
	}
	return keys
}

func (t *Theme) contourKeys(f *plot.Field, stride int) [][]Span {
	var drawn []float64
	for i := stride - 1; stride > 0 && i < len(f.Levels); i += stride {
		drawn = append(drawn, f.Levels[i])
	}
	if drawn == nil {
		return nil
	}
	labels := plot.Distinct(2, drawn...)
	all, ends := f.Key+" = "+strings.Join(labels, ", "), f.Key+" = "+labels[0]+" … "+labels[len(labels)-1]
	return [][]Span{{t.Dim.Says("lines at " + all)}, {t.Dim.Says(all)}, {t.Dim.Says(ends)}}
}

// shadeKeys writes some of the levels, each on the shade of the band under it.
func (t *Theme) shadeKeys(f *plot.Field) (keys [][]Span) {
	relation := " ≤"
	if f.Coarse {
		relation = " ≈"
	}
	for count := min(4, len(f.Levels)); count >= 2; count-- {
		bands, values := make([]uint8, count), make([]float64, count)
		for i := range bands {
			bands[i] = uint8(i * (len(f.Levels) - 1) / (count - 1))
			values[i] = f.Levels[bands[i]]
		}
		key := []Span{t.Dim.Says(f.Key + relation)}
		for i, label := range plot.Distinct(2, values...) {
			key = append(key, Style{BG: t.shadeOf(f, bands[i])}.Says(" "+label+" "))
		}
		keys = append(keys, key)
	}
	return keys
}
