package tui

import (
	"fmt"
	"math"
	"slices"

	"cglab/session/study"
	"cglab/tui/chart"
)

func (t *tune) drawGrid(f *frame, r chart.Rect) {
	const labelWidth, noteRows = 6, 4
	on := "this problem"
	if t.suite != nil {
		on = "suite " + t.suite.Name
	}
	p := f.panel(r, !t.onStarts, "δ × σ", f.series[t.work.selected()].Says(t.key.method), f.text.Says(fmt.Sprintf(" · %s on %s", t.by, on)))
	if t.err != nil {
		f.remark(p.Area, t.err.Error())
	}
	if t.sweep == nil {
		return
	}
	deltas, sigmas := t.sweep.Deltas, t.sweep.Sigmas
	width, height := (p.W-labelWidth)/len(sigmas), max(1, min((p.H-noteRows-1)/len(deltas), 3))
	scale, best := t.costScale(), study.Best(t.cells, t.by)
	for row, delta := range deltas {
		y := (len(deltas) - 1 - row) * height
		p.Sub(0, y+(height-1)/2, labelWidth-1, 1).Right(0, f.dim.Says(num(delta)))
		for col, sigma := range sigmas {
			place := p.Sub(labelWidth+col*width, y, width, height)
			cell := t.cellAt(delta, sigma)
			t.drawCell(f, place, cell, scale, cell != nil && slices.Contains(best, *cell), t.sweep.Allows(delta, sigma), row == t.row && col == t.col)
			f.onClick(place.Rect, func() {
				t.row, t.col, t.onStarts = row, col, false
				t.take()
			})
		}
	}
	below := len(deltas) * height
	p.Text(1, below, "δ/σ", f.text)
	for col, sigma := range sigmas {
		label := num(sigma)
		if width < 6 {
			label = label[1:]
		}
		p.Sub(labelWidth+col*width, below, width, 1).Centre(0, f.dim.Says(label))
	}
	notes := p.Sub(1, below+1, p.W-2, p.H-below-1)
	y := min(1, max(0, notes.H-3))
	y = notes.Paragraph(y, t.describe(f, "▸ ", deltas[t.row], sigmas[t.col])...)
	for _, b := range best {
		notes.Paragraph(y, t.describe(f, "★ best: ", b.Delta, b.Sigma)...)
	}
	if t.watcher.drawProgress(f, p); t.watcher.finished() {
		p.foot(line(f.strong.Says("★"), f.dim.Says(" best  "), f.bad.Says("✗"), f.dim.Says(" fails  "),
			f.strong.Says("~"), f.dim.Says(" outside the theorem  · δ > σ")))
	}
}

func (t *tune) cellAt(delta, sigma float64) *study.Cell {
	if i := slices.IndexFunc(t.cells, func(c study.Cell) bool { return c.Delta == delta && c.Sigma == sigma }); i >= 0 {
		return &t.cells[i]
	}
	return nil
}

// costScale spans the costs of the cells that solved something.
func (t *tune) costScale() (scale logScale) {
	for _, c := range t.cells {
		if c.Solved > 0 {
			scale.add(c.Cost(t.by))
		}
	}
	return scale
}

// logScale spreads positive values over the steps of a ramp.
type logScale struct{ low, high float64 }

func (s *logScale) add(v float64) {
	if v > 0 && (s.low == 0 || v < s.low) {
		s.low = v
	}
	s.high = max(s.high, v)
}

func (s logScale) step(v float64, steps int) int {
	if v <= s.low || s.high <= s.low {
		return 0
	}
	return min(steps-1, int(float64(steps)*math.Log(v/s.low)/math.Log(s.high/s.low)))
}

func (t *tune) drawCell(f *frame, a chart.Area, cell *study.Cell, scale logScale, best, allowed, cursor bool) {
	style, text := f.faint, "·"
	switch {
	case !allowed:
	case cell == nil:
		text = ""
	case cell.Solved == 0:
		style, text = f.bad, "✗"
	default:
		style, text = f.text, costText(cell.Cost(t.by), t.by)
		if f.heat != nil {
			step := scale.step(cell.Cost(t.by), len(f.heat))
			style = f.onHeat[step]
			a.Tint(f.heat[step])
		}
	}
	// One sign fits beside the cost: the best, else a failure among a suite's problems, else the theorem.
	switch {
	case best:
		style, text = style.Bolder(), text+"★"
	case cell != nil && cell.Solved > 0 && cell.Solved < t.mostSolved():
		text += "✗"
	case cell != nil && cell.Outside:
		text += "~"
	}
	middle := a.Row((a.H - 1) / 2)
	if cursor {
		style.Reverse, style.Bold = !t.onStarts, true
		a.Fill(' ', style)
		if f.colours == noColours && a.Measure(text) < a.W {
			text = "▸" + text
		}
	}
	x := max(0, (a.W-len([]rune(text))+1)/2)
	for i, r := range []rune(text) {
		middle.Set(x+i, 0, r, style)
	}
}

func (t *tune) mostSolved() (most int) {
	for _, c := range t.cells {
		most = max(most, c.Solved)
	}
	return most
}

// describe says in words what a cell holds.
func (t *tune) describe(f *frame, lead string, delta, sigma float64) []chart.Span {
	words := line(f.key.Says(lead), f.strong.Says(fmt.Sprintf("δ %s, σ %s", num(delta), num(sigma))))
	cell := t.cellAt(delta, sigma)
	switch {
	case !t.sweep.Allows(delta, sigma):
		return append(words, f.dim.Says(": cannot run, since Wolfe needs δ ≤ σ"))
	case cell == nil:
		return append(words, f.dim.Says(": not run yet"))
	}
	words = append(words, f.text.Says(fmt.Sprintf(": %d steps, %d evals", cell.Iterations, cell.Evals)))
	if t.by == study.BySeconds {
		words = append(words, f.text.Says(", "+num(cell.Seconds)+" s"))
	}
	if cell.Problems > 1 {
		words = append(words, f.text.Says(fmt.Sprintf(", solved %d of %d", cell.Solved, cell.Problems)))
	} else if cell.Solved == 0 {
		words = append(words, f.bad.Says(", not solved"))
	}
	if cell.Violations > 0 {
		words = append(words, f.bad.Says(", "+countOf(cell.Violations, "violation")))
	}
	if cell.Outside {
		words = append(words, f.warn.Says(", outside the theorem"))
	}
	return words
}
