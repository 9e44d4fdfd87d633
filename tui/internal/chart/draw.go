package chart

import (
	"math"
	"slices"
	"sort"

	"cglab/internal/plot"
	"cglab/internal/plot/theme"
)

// Draw fills an area with a chart. Its title, its legend and the labels of its axes are left to the caller.
func (t *Theme) Draw(a Area, c plot.Chart) *Plot {
	p := newPlot(a, c)
	if a.Empty() {
		return p
	}
	if c.Field != nil {
		t.drawField(p, c.Field)
	}
	for _, band := range c.Bands {
		t.drawBand(p, band)
	}
	for _, level := range c.Levels {
		if p.shows(level) {
			p.Row(p.rowOf(level.At)).Fill('╌', t.Faint)
		}
	}
	t.drawSeries(p, c.Series)
	for _, arrow := range c.Arrows {
		pen := p.Pen()
		pen.Dotted = arrow.Dashed
		pen.trace([]plot.XY{arrow.From, arrow.To})
		pen.Stroke(t.Of(arrow.Style))
	}
	for _, marks := range c.Marks {
		t.drawMarks(p, c, marks)
	}
	t.labelArrows(p, c.Arrows)
	for _, level := range c.Levels {
		if p.shows(level) {
			p.labelRow(p.rowOf(level.At), '╌', t.Dim.Says(level.Name+" "))
		}
	}
	return p
}

func (p *Plot) shows(level plot.Level) bool {
	share := p.y.Share(level.At)
	return share >= 0 && share <= 1
}

// drawBand tints each column's box, and dots its edges. A box with no top has a bar there, for terminals with no tints.
func (t *Theme) drawBand(p *Plot, b plot.Band) {
	edges := p.Pen()
	for col := range p.W {
		left, right := p.x.Value(float64(col)/float64(p.W)), p.x.Value(float64(col+1)/float64(p.W))
		i := sort.Search(len(b.Boxes), func(i int) bool { return b.Boxes[i].Right >= left })
		if i == len(b.Boxes) || b.Boxes[i].Left > right {
			continue
		}
		box := b.Boxes[i]
		top := p.rowOf(box.Top)
		p.Sub(col, top, 1, p.rowOf(box.Bottom)-top+1).Tint(t.Band)
		if math.IsInf(box.Top, 1) && math.IsInf(box.Bottom, -1) {
			p.Set(col, 0, '━', t.Good)
		}
		for _, edge := range []float64{box.Bottom, box.Top} {
			edges.Lift()
			edges.toShare(plot.XY{X: (float64(col) + 0.25) / float64(p.W), Y: p.y.Share(edge)})
		}
	}
	edges.Stroke(t.Good)
}

// drawSeries weaves the methods' lines together, over everything else.
func (t *Theme) drawSeries(p *Plot, all []plot.Series) {
	var strands []Strand
	for _, s := range all {
		pen := p.Pen()
		pen.Jointed, pen.Dotted = s.Shape == plot.Path, s.Shape == plot.Dashed
		switch s.Shape {
		case plot.Bars:
			p.drawBars(s.Points.All, t.bar(s.Style))
		case plot.Scatter:
			for _, v := range s.Points.All {
				pen.Lift()
				pen.To(v)
			}
		default:
			pen.Through(s.Points)
		}
		if strand := (Strand{pen, t.ink(s)}); strand.Marker == 0 {
			p.Weave(strand)
		} else {
			strands = append(strands, strand)
		}
	}
	p.Weave(strands...)
	// A few measured points get a whole cell each, since a line that passes by would hide a single dot.
	for _, s := range all {
		if s.Shape == plot.Scatter && s.Style == plot.Ink && len(s.Points.All) <= p.W/2 {
			for _, v := range s.Points.All {
				if col, row, inside := p.cellAt(v); inside {
					p.Set(col, row, '•', t.Of(s.Style))
				}
			}
		}
	}
}

// symbol returns the character of a kind of mark, or "" for one that is only a label.
func (t *Theme) symbol(m plot.Marks) Span {
	switch m.Kind {
	case plot.Start:
		return t.Strong.Says("○")
	case plot.Minimum:
		return t.Strong.Says("◆")
	case plot.Restart:
		return t.Of(m.Style).Says("↻")
	case plot.Head:
		// Where the marker also draws the line, this one is reversed.
		return Style{FG: t.Of(m.Style).FG, Bold: true, Reverse: t.ASCII || t.Colours == theme.NoColours}.Says(string(marker(m.Style)))
	case plot.Violation:
		return t.Bad.Says("✗")
	case plot.Taken:
		return t.Good.Bolder().Says("◉")
	}
	return t.Of(m.Style).Says("")
}

func (t *Theme) drawMarks(p *Plot, c plot.Chart, m plot.Marks) {
	for i, v := range m.Points {
		col, row, inside := p.cellAt(v)
		if col < 0 || row < 0 || !inside && !c.Pinned(m.Kind) {
			continue
		}
		// A point above a level is kept off its row, where a coarse plot would make it seem to have come down that far.
		if row > 0 && slices.ContainsFunc(c.Levels, func(l plot.Level) bool { return p.shows(l) && v.Y > l.At && row == p.rowOf(l.At) }) {
			row--
		}
		mark := t.symbol(m)
		if m.Labels != nil {
			mark.Text += m.Labels[i]
		}
		p.Line(min(col, p.W-p.Measure(mark.Text)), row, mark)
	}
}

// labelArrows draws each arrow's head, and then its label at the nearest place beyond it that no other has taken.
func (t *Theme) labelArrows(p *Plot, arrows []plot.Arrow) {
	type tip struct {
		plot.Arrow
		col, row int
		bearing  float64
	}
	var tips []tip
	var taken []Rect
	for _, a := range arrows {
		from, to := p.dots(p.share(a.From)), p.dots(p.share(a.To))
		if col, row, inside := p.cellAt(a.To); inside && a.Label != "" && from != to && !from.IsGap() {
			bearing := math.Atan2(to.Y-from.Y, to.X-from.X)
			p.Set(col, row, []rune("→↗↑↖←↙↓↘")[int(math.Round(bearing/(math.Pi/4))+8)%8], t.Of(a.Style).Bolder())
			tips, taken = append(tips, tip{a, col, row, bearing}), append(taken, Rect{col, row, 1, 1})
		}
	}
	for _, tip := range tips {
		width := p.Measure(tip.Label)
		x, outward := tip.col+2, 1
		if math.Cos(tip.bearing) < 0 {
			x = tip.col - 1 - width
		}
		if math.Sin(tip.bearing) > 0 {
			outward = -1
		}
		for _, down := range []int{0, outward, -outward, 2 * outward, -2 * outward} {
			spot := Rect{max(0, min(x, p.W-width)), tip.row + down, width, 1}
			overlaps := func(r Rect) bool { return r.Y == spot.Y && r.X <= spot.X+spot.W && spot.X <= r.X+r.W }
			if spot.Y >= 0 && spot.Y < p.H && !slices.ContainsFunc(taken, overlaps) {
				p.Text(spot.X, spot.Y, tip.Label, t.Of(tip.Style).Bolder())
				taken = append(taken, spot)
				break
			}
		}
	}
}

// Legend names a chart's bands, guides and marks, in that order. The methods are named elsewhere on the screen.
func (t *Theme) Legend(c plot.Chart) (entries [][]Span) {
	var names []string
	add := func(name string, key Span) {
		if name != "" && !slices.Contains(names, name) {
			names, entries = append(names, name), append(entries, []Span{key, t.Dim.Says(" " + name)})
		}
	}
	for _, band := range c.Bands {
		add(band.Name, Style{FG: t.Good.FG, BG: t.Band}.Says("━"))
	}
	for _, s := range c.Series {
		if s.Shape == plot.Bars {
			add(s.Name, t.bar(s.Style))
		} else if s.Style < 0 && s.Shape == plot.Scatter {
			add(s.Name, t.Of(s.Style).Says("•"))
		} else if s.Style < 0 {
			add(s.Name, t.Of(s.Style).Says("┄┄"))
		}
	}
	for _, m := range c.Marks {
		if m.Style = plot.Ink; len(m.Points) > 0 {
			add(m.Name, t.symbol(m))
		}
	}
	return entries
}
