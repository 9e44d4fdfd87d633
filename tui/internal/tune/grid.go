package tune

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

const labelWidth = 6

// sides returns the values along the rows and the columns. One axis makes a single column.
func (t *Screen) sides() (rows, cols []float64) {
	if len(t.sweep.Axes) == 1 {
		return t.sweep.Axes[0].Values, []float64{0}
	}
	return t.sweep.Axes[0].Values, t.sweep.Axes[1].Values
}

// cursor returns the place of the cell under it.
func (t *Screen) cursor() [2]float64 {
	rows, cols := t.sides()
	return [2]float64{rows[t.row], cols[t.col]}
}

func (t *Screen) cellAt(at [2]float64) *study.Cell {
	if i := slices.IndexFunc(t.cells, func(c study.Cell) bool { return c.At == at }); i >= 0 {
		return &t.cells[i]
	}
	return nil
}

func (t *Screen) drawGrid(f *ui.Frame, r chart.Rect) {
	const leastNotes, fullNotes = 2, 4
	what := string(t.by)
	if t.suite != nil {
		what += " on suite " + t.suite.Name
	}
	if t.key.starts > 1 {
		what += fmt.Sprintf(", mean of %d", t.key.starts)
	}
	if t.key.starts > 1 && r.W > 60 {
		what += " starts"
	}
	p := f.Panel(r, !t.onStarts, t.key.axes.String(), f.Series[t.work.Selected()].Says(t.key.method), f.Plain.Says(" · "+what))
	p.Keys("a axes", "N starts")
	if t.err != nil {
		f.Remark(p.Area, t.err.Error())
		return
	}
	if t.sweep == nil {
		return
	}
	rows, cols := t.sides()
	width, height := (p.W-labelWidth)/len(cols), max(1, min((p.H-leastNotes-1)/len(rows), 2))
	if p.H-fullNotes-1 >= 3*len(rows) {
		height = 3
	}
	shades := t.shades()
	for row, value := range rows {
		y := (len(rows) - 1 - row) * height
		p.Sub(0, y+(height-1)/2, labelWidth-1, 1).Right(0, t.axisStyle(f, row == t.row).Says(ui.Num(value)))
		for col, across := range cols {
			place, at := p.Sub(labelWidth+col*width, y, width, height), [2]float64{value, across}
			if len(cols) == 1 {
				t.drawBar(f, place.Sub(0, (height-1)/2, width, 1), at, shades)
			} else {
				t.drawCell(f, place, at, shades)
			}
			f.OnClick(place.Rect, func() {
				t.row, t.col, t.onStarts = row, col, false
				t.take()
			})
		}
	}
	below := len(rows) * height
	if len(cols) > 1 {
		t.drawColumnLabels(f, p.Row(below), width)
		below++
	}
	t.drawNotes(f, p.Sub(1, below, p.W-2, p.H-below))
	t.watcher.DrawProgress(f, p)
	if t.watcher.Finished() {
		legend := func(outside string) []chart.Span {
			return ui.Line(f.Strong.Says("★"), f.Dim.Says(" best "), f.Bad.Says("✗"), f.Dim.Says(" fails "),
				f.Strong.Says("~"), f.Dim.Says(" "+outside+"  "), f.Strong.Says("·"), f.Dim.Says(" not run"))
		}
		p.Foot(legend("outside the theorem"), legend("off theorem"))
	}
}

func (t *Screen) axisStyle(f *ui.Frame, atCursor bool) chart.Style {
	if atCursor && !t.onStarts {
		return f.Badge
	}
	return f.Dim
}

func (t *Screen) drawColumnLabels(f *ui.Frame, row chart.Area, width int) {
	corner, across := row.Sub(0, 0, labelWidth, 1), setup.KnobLabel(t.key.axes[1])+"→"
	corner.Line(0, 0, corner.Fitting(ui.Line(f.Plain.Says(setup.KnobLabel(t.key.axes[0])+"↑ "+across)), ui.Line(f.Plain.Says(across)))...)
	_, cols := t.sides()
	for col, value := range cols {
		label := ui.Num(value)
		if width < 6 && value > -1 && value < 1 {
			label = strings.Replace(label, "0.", ".", 1)
		}
		row.Text(labelWidth+col*width+(width-len(label)+1)/2, 0, label, t.axisStyle(f, col == t.col))
	}
}

// drawNotes describes the cell under the cursor and the best one, and says how far that can be trusted.
func (t *Screen) drawNotes(f *ui.Frame, a chart.Area) {
	here := t.describe(f, "▸ ", t.cursor())
	if len(t.leads) == 0 {
		a.Paragraph(0, here...)
		return
	}
	lead := t.leads[0]
	best := append(t.describe(f, "★ ", lead.At), f.Plain.Says(". "))
	brief := best[:2:2]
	if lead.At == t.cursor() {
		best = ui.Line(f.Key.Says("★ "), f.Plain.Says("This is the best cell. "))
	}
	switch {
	case !t.watcher.Finished() || t.suite != nil && lead.Starts == 1:
	case lead.WithinScatter():
		best, brief = append(best, f.Warn.Says(lead.String())), append(brief, f.Warn.Says(": lead within scatter"))
	case lead.Starts == 1:
		best, brief = append(best, f.Dim.Says(lead.String())), append(brief, f.Dim.Says(": it may be luck"))
	default:
		best, brief = append(best, f.Dim.Says(lead.String())), append(brief, f.Dim.Says(fmt.Sprintf(": best from %d of %d", lead.Wins, lead.Starts)))
	}
	if spare := a.H - len(a.Wrap(here...)) - len(a.Wrap(best...)); spare >= 0 {
		a.Paragraph(a.Paragraph(min(1, spare), here...), best...)
	} else {
		a.Line(0, a.Sub(0, 0, a.W, a.H-1).Paragraph(0, here...), brief...)
	}
}

// shades is what colours and marks a cell against the others.
type shades struct {
	costs      []float64 // the different costs of the cells that solved something, rising
	mostSolved int
}

func (t *Screen) shades() (s shades) {
	for _, c := range t.cells {
		if c.Solved > 0 {
			s.costs, s.mostSolved = append(s.costs, t.cost(&c)), max(s.mostSolved, c.Solved)
		}
	}
	slices.Sort(s.costs)
	s.costs = slices.Compact(s.costs)
	return s
}

// step places a cost on a ramp by its rank, so that one costly corner does not wash out the rest.
func (s shades) step(cost float64, steps int) int {
	return slices.Index(s.costs, cost) * (steps - 1) / max(1, len(s.costs)-1)
}

// cost is the mean over the starts.
func (t *Screen) cost(c *study.Cell) float64 { return c.Cost(t.by) / float64(t.sweep.Starts) }

// wording returns what stands in a cell: its cost, or what it has in place of one, and its signs.
func (t *Screen) wording(f *ui.Frame, at [2]float64, s shades) (cost, signs string, style chart.Style) {
	cell := t.cellAt(at)
	switch {
	case !t.sweep.Runs(t.key.method, at):
		return "·", "", f.Faint
	case cell == nil:
		return "", "", f.Faint
	case cell.Solved == 0:
		cost, style = "✗", f.Bad
	default:
		cost, style = studies.CostText(t.cost(cell), t.by), f.Plain
		if len(t.leads) > 0 && t.leads[0].At == at {
			style, signs = f.Strong, "★"
		}
		if cell.Solved < s.mostSolved {
			signs += "✗" // it fails on problems that another cell solves
		}
	}
	if cell.Outside {
		signs += "~"
	}
	return cost, signs, style
}

func (t *Screen) drawCell(f *ui.Frame, a chart.Area, at [2]float64, s shades) {
	cost, signs, style := t.wording(f, at, s)
	if cell := t.cellAt(at); cell != nil && cell.Solved > 0 && f.Heat != nil {
		step := s.step(t.cost(cell), len(f.Heat))
		style.FG = f.OnHeat[step].FG
		a.Tint(f.Heat[step])
	}
	// On one row, the signs have their room first.
	room := a.W
	if a.H == 1 {
		room -= len([]rune(signs))
	}
	if cell := t.cellAt(at); len([]rune(cost)) > room && cell != nil && t.cost(cell) >= 1000 && t.cost(cell) < 1e4 {
		cost = fmt.Sprintf("%.0fk", t.cost(cell)/1000)
	}
	if at == t.cursor() {
		style = style.Bolder()
		if len([]rune(cost))+2 <= room {
			cost = "[" + cost + "]"
		} else {
			signs, style.Reverse = signs+"◂", true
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

// drawBar shows a cell of a sweep with one axis. A bar past five times the cheapest is cut short, with an arrow.
func (t *Screen) drawBar(f *ui.Frame, a chart.Area, at [2]float64, s shades) {
	const textWidth, farthest = 10, 5
	cost, signs, style := t.wording(f, at, s)
	if at == t.cursor() {
		a.Set(0, 0, '▸', f.Key)
	}
	a.Sub(1, 0, 5, 1).Right(0, style.Says(cost))
	a.Text(7, 0, signs, style)
	cell := t.cellAt(at)
	if cell == nil || cell.Solved == 0 {
		return
	}
	bar, block, ink := a.Sub(textWidth, 0, a.W-textWidth-2, 1), '▆', f.Dim
	if f.ASCII {
		block = '#'
	}
	if strings.HasPrefix(signs, "★") {
		ink = f.Good
	}
	full := max(min(s.costs[len(s.costs)-1], farthest*s.costs[0]), 1e-12)
	bar.Sub(0, 0, int(float64(bar.W)*min(1, t.cost(cell)/full)), 1).Fill(block, ink)
	if t.cost(cell) > full {
		a.Set(a.W-2, 0, '→', f.Dim)
	}
}

// describe says in words what a cell holds.
func (t *Screen) describe(f *ui.Frame, lead string, at [2]float64) []chart.Span {
	var values []string
	for i, name := range t.key.axes.names() {
		values = append(values, setup.KnobLabel(name)+" "+ui.Num(at[i]))
	}
	words := ui.Line(f.Key.Says(lead), f.Strong.Says(strings.Join(values, ", ")))
	cell := t.cellAt(at)
	switch {
	case !t.sweep.Runs(t.key.method, at):
		return append(words, f.Dim.Says(": cannot run; "+t.whyNot(at)))
	case cell == nil:
		return append(words, f.Dim.Says(": not run yet"))
	}
	mean := func(total int) string {
		return strings.TrimSuffix(fmt.Sprintf("%.1f", float64(total)/float64(t.sweep.Starts)), ".0")
	}
	words = append(words, f.Plain.Says(fmt.Sprintf(": %s steps, %s evals", mean(cell.Iterations), mean(cell.Evals))))
	if t.by == study.BySeconds {
		words = append(words, f.Plain.Says(", "+ui.Num(t.cost(cell))+" s"))
	}
	switch {
	case cell.Solved == 0:
		words = append(words, f.Bad.Says(", not solved"))
	case t.suite != nil || cell.Solved < cell.Problems:
		words = append(words, f.Plain.Says(fmt.Sprintf(", solved %d of %d", cell.Solved, cell.Problems)))
	}
	if cell.Violations > 0 {
		words = append(words, f.Bad.Says(", "+names.Counted(cell.Violations, "violation")))
	}
	if cell.Outside {
		words = append(words, f.Warn.Says(", outside the theorem"))
	}
	return words
}

func (t *Screen) whyNot(at [2]float64) string {
	m, options, _ := t.sweep.Tuned(t.sweep.Methods[0], at)
	options, _ = options.For(m)
	if options.Delta > options.Sigma {
		return "Wolfe needs δ ≤ σ"
	}
	return fmt.Sprintf("%s needs δ < %g", options.Search.Name, options.Search.MaxDelta)
}
