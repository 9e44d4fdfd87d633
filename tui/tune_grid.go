package tui

import (
	"fmt"
	"slices"

	"cglab/internal/names"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

func (t *tune) drawGrid(f *frame, r chart.Rect) {
	const labelWidth, noteRows = 6, 2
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
	costs, best := t.costs(), study.Best(t.cells, t.by)
	axisStyle := func(atCursor bool) chart.Style {
		if atCursor && !t.onStarts {
			return f.badge
		}
		return f.dim
	}
	for row, delta := range deltas {
		y := (len(deltas) - 1 - row) * height
		p.Sub(0, y+(height-1)/2, labelWidth-1, 1).Right(0, axisStyle(row == t.row).Says(num(delta)))
		for col, sigma := range sigmas {
			place := p.Sub(labelWidth+col*width, y, width, height)
			cell := t.cellAt(delta, sigma)
			t.drawCell(f, place, cell, costs, cell != nil && slices.Contains(best, *cell), t.sweep.Allows(delta, sigma), row == t.row && col == t.col)
			f.onClick(place.Rect, func() {
				t.row, t.col, t.onStarts = row, col, false
				t.take()
			})
		}
	}
	below := len(deltas) * height
	p.Sub(0, below, labelWidth, 1).Line(0, 0, f.text.Says("δ↑ σ→"))
	for col, sigma := range sigmas {
		label := num(sigma)
		if width < 6 {
			label = label[1:]
		}
		p.Text(labelWidth+col*width+(width-len(label)+1)/2, below, label, axisStyle(col == t.col))
	}
	notes := p.Sub(1, below+1, p.W-2, p.H-below-1)
	y := min(1, max(0, notes.H-3))
	y = notes.Paragraph(y, t.describe(f, "▸ ", deltas[t.row], sigmas[t.col])...)
	for _, b := range best {
		if b.Delta == deltas[t.row] && b.Sigma == sigmas[t.col] {
			notes.Line(0, y, f.key.Says("★ "), f.text.Says("this is the best cell"))
		} else {
			notes.Line(0, y, t.describe(f, "★ ", b.Delta, b.Sigma)...)
		}
	}
	if t.watcher.drawProgress(f, p); t.watcher.finished() {
		legend := func(outside string) []chart.Span {
			return line(f.strong.Says("★"), f.dim.Says(" best "), f.bad.Says("✗"), f.dim.Says(" fails "),
				f.strong.Says("~"), f.dim.Says(" "+outside+"  "), f.strong.Says("·"), f.dim.Says(" is δ > σ"))
		}
		p.foot(legend("outside the theorem"), legend("off theorem"))
	}
}

func (t *tune) cellAt(delta, sigma float64) *study.Cell {
	if i := slices.IndexFunc(t.cells, func(c study.Cell) bool { return c.Delta == delta && c.Sigma == sigma }); i >= 0 {
		return &t.cells[i]
	}
	return nil
}

// costs returns the different costs of the cells that solved something, rising. A cell's
// colour goes by its rank among them, so that one costly corner does not wash out the rest.
func (t *tune) costs() (costs []float64) {
	for _, c := range t.cells {
		if c.Solved > 0 {
			costs = append(costs, c.Cost(t.by))
		}
	}
	slices.Sort(costs)
	return slices.Compact(costs)
}

func (t *tune) drawCell(f *frame, a chart.Area, cell *study.Cell, costs []float64, best, allowed, cursor bool) {
	style, cost, signs := f.faint, "", ""
	switch {
	case !allowed:
		cost = "·"
	case cell == nil:
	case cell.Solved == 0:
		style, cost = f.bad, "✗"
	default:
		style, cost = f.text, costText(cell.Cost(t.by), t.by)
		if f.heat != nil {
			step := slices.Index(costs, cell.Cost(t.by)) * (len(f.heat) - 1) / max(1, len(costs)-1)
			style = f.onHeat[step]
			a.Tint(f.heat[step])
		}
		if best {
			style, signs = style.Bolder(), "★"
		}
		if cell.Solved < t.mostSolved() {
			signs += "✗" // it fails on problems that another cell solves
		}
	}
	if cell != nil && cell.Outside {
		signs += "~"
	}
	if cursor {
		style = style.Bolder()
		if len([]rune(cost))+2 <= a.W {
			cost = "[" + cost + "]"
		} else {
			signs = "▸" + signs
		}
	}
	// The signs go under the cost if there is a row for them.
	rows := []string{cost, signs}
	if a.H == 1 {
		rows = []string{cost + signs}
	}
	for y, text := range rows {
		runes := []rune(text)
		for i, r := range runes {
			a.Set(max(0, (a.W-len(runes)+1)/2)+i, (a.H-1)/2+y, r, style)
		}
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
		words = append(words, f.bad.Says(", "+names.Counted(cell.Violations, "violation")))
	}
	if cell.Outside {
		words = append(words, f.warn.Says(", outside the theorem"))
	}
	return words
}
