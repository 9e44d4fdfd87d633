package tune

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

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
	name := f.Of(plot.Style(t.work.Selected())).Says(race.Printed(t.key.method))
	if t.err != nil || t.sweep == nil {
		if p := f.Panel(r, !t.onStarts, t.key.axes.String(), name); t.err != nil {
			f.Remark(p.Area, t.err.Error())
		}
		return
	}
	grid := report.SweepGrid(t.sweep, t.key.method, t.cells, t.leads, t.by)
	what := grid.CostLabel
	if t.suite != nil {
		what += " on suite " + t.suite.Name
	}
	p := f.Panel(r, !t.onStarts, t.key.axes.String(), name, f.Plain.Says(" · "+what))
	p.Keys("a axes", "N starts")
	notes := leastNotes
	if p.H-fullNotes > 2*len(grid.Rows) {
		notes = fullNotes
	}
	below := f.DrawGrid(p.Sub(0, 0, p.W, p.H-notes), grid, chart.GridCursor{Row: t.row, Col: t.col, Active: !t.onStarts}, func(row, col int, place chart.Rect) {
		f.OnClick(place, func() {
			t.row, t.col, t.onStarts = row, col, false
			t.take()
		})
	})
	t.drawNotes(f, p.Sub(1, below, p.W-2, p.H-below))
	t.watcher.DrawProgress(f, p)
	if t.watcher.Finished() {
		p.Legend(f.GridLegend(grid), nil)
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
	if lead.At == t.cursor() || lead.Starts > 1 { // the cursor's line names it, or the finding does
		best = ui.Line(f.Key.Says("★ "))
	}
	switch {
	case !t.watcher.Finished() || t.suite != nil && lead.Starts == 1:
	case !slices.ContainsFunc(t.cells, func(c study.Cell) bool { return c.Cost(t.by) != lead.Cost(t.by) }):
		best = ui.Line(f.Warn.Says("Every cell costs the same here."))
		brief = best
	case lead.WithinScatter():
		best, brief = append(best, f.Warn.Says(lead.String())), append(brief, f.Warn.Says(" is best, but only just."))
	case lead.Starts == 1:
		best, brief = append(best, f.Dim.Says(lead.String())), append(brief, f.Dim.Says(" is best; it may be luck."))
	default:
		best, brief = append(best, f.Dim.Says(lead.String())), append(brief, f.Dim.Says(fmt.Sprintf(" won %d of %d starts.", lead.Wins, lead.Starts)))
	}
	if spare := a.H - len(a.Wrap(here...)) - len(a.Wrap(best...)); spare >= 0 {
		a.Paragraph(a.Paragraph(min(1, spare), here...), best...)
	} else {
		a.Line(0, a.Sub(0, 0, a.W, a.H-1).Paragraph(0, here...), brief...)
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
		words = append(words, f.Plain.Says(", "+ui.Num(cell.Seconds/float64(t.sweep.Starts))+" s"))
	}
	switch {
	case cell.Solved == 0:
		words = append(words, f.Bad.Says(", not solved"))
	case t.suite != nil || cell.Solved < cell.Problems:
		words = append(words, f.Plain.Says(fmt.Sprintf(", solved %d of %d", cell.Solved, cell.Problems)))
	}
	if cell.Violations > 0 {
		words = append(words, f.Bad.Says(", claim broken on "+names.Counted(cell.Violations, "step")))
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
