package tune

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot/contour"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

// startMap runs the selected method from a grid of starts over the map's window.
type startMap struct {
	key        startsKey
	window     contour.Window
	cols, rows int
	batch      *study.Batch
	err        error
	watcher    studies.Watcher

	outcomes  []startOutcome // row by row from the bottom left
	scale     logScale
	minima    []string // names each distinct point reached
	byMinimum bool

	size   chart.Rect
	cursor struct{ col, row int }
}

type startsKey struct {
	setup.Key
	method string
	i, j   int
	window contour.Window
	size   chart.Rect
}

type startOutcome struct {
	known, solved bool
	iterations    int
	minimum       int // an index of minima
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

const mostForStarts = 10_000 // variables; past that, a map of starts takes too long to be of use

func startsRect(panel chart.Rect) chart.Rect {
	inside, _ := panel.Inset(1, 1).CutBottom(2)
	return ui.PlotRect(inside)
}

func (s *startMap) sync(w *setup.Workspace, h setup.Host, panel chart.Rect) tea.Cmd {
	size, problem, method := startsRect(panel), w.Plan.Problem, w.Method()
	if size.Empty() {
		return s.watcher.Sync(s.batch, h, s.gather)
	}
	key := startsKey{Key: w.Key, method: method.Name(), window: startsWindow(w, size), size: size}
	key.i, key.j = w.View.Coordinates(problem.N)
	// With two variables the start plays no part, so choosing one keeps the map.
	if problem.N <= 2 {
		key.Problem, key.method = problem.N, key.method+"\n"+setup.FunctionKey(problem)
	}
	if key != s.key {
		if size != s.size {
			s.size, s.cursor.col, s.cursor.row = size, size.W/2, size.H/2
		}
		s.key = key
		s.batch, s.err = s.prepare(problem, method, w.Plan.Options)
	}
	return s.watcher.Sync(s.batch, h, s.gather)
}

// prepare lays a grid of starts over the window, as fine as half-cells allow and coarser for a large n.
func (s *startMap) prepare(problem session.Problem, method methods.Method, options session.Options) (*study.Batch, error) {
	const budget, fewest = 20_000, 64 // starts × n, and starts
	if problem.N > mostForStarts {
		return nil, fmt.Errorf("a map of starts needs n ≤ %d", mostForStarts)
	}
	s.window = s.key.window
	share := min(1, math.Sqrt(float64(max(fewest, budget/problem.N))/float64(2*s.size.W*s.size.H)))
	s.cols, s.rows = max(1, int(share*float64(s.size.W))), max(1, int(share*float64(2*s.size.H)))
	if problem.N == 1 {
		s.rows = 1
	}
	var problems []session.Problem
	for row := range s.rows {
		for col := range s.cols {
			x, y := s.start(col, row)
			problems = append(problems, problem.StartingAt(s.key.i, s.key.j, x, y))
		}
	}
	return study.NewStarts(problems, method, options)
}

func (s *startMap) gather() {
	s.outcomes, s.scale, s.minima = make([]startOutcome, s.cols*s.rows), logScale{}, nil
	near := 0.02 * max(s.window.Width(), s.window.Height())
	var reached []study.Row
	for _, r := range s.batch.Rows() {
		outcome := startOutcome{known: true, solved: r.Solved(), iterations: r.Iterations}
		if outcome.solved {
			s.scale.add(float64(r.Iterations))
			// Two runs reached the same point if f agrees, and so do the two coordinates where they are kept.
			outcome.minimum = slices.IndexFunc(reached, func(o study.Row) bool {
				return math.Abs(o.F-r.F) <= 1e-4*max(1, math.Abs(o.F)) &&
					(r.X == nil || math.Hypot(o.X[s.key.i]-r.X[s.key.i], o.X[s.key.j]-r.X[s.key.j]) <= near)
			})
			if outcome.minimum < 0 {
				outcome.minimum = len(reached)
				if len(reached) < setup.MaxMethods {
					reached, s.minima = append(reached, r), append(s.minima, s.name(r))
				}
			}
		}
		s.outcomes[r.Index] = outcome
	}
}

// name labels the point that a run reached: by the map's coordinates, to what it can show, or else by f.
func (s *startMap) name(r study.Row) string {
	if r.X == nil {
		return "f=" + ui.Num(r.F)
	}
	var parts []string
	for _, at := range slices.Compact([]int{s.key.i, s.key.j}) {
		v := r.X[at]
		if math.Abs(v) < 1e-3*s.window.Width() {
			v = 0
		}
		parts = append(parts, chart.Number(v, 2))
	}
	return "(" + strings.Join(parts, ",") + ")"
}

func (s *startMap) move(right, down int) {
	s.cursor.col, s.cursor.row = max(0, min(s.cursor.col+right, s.size.W-1)), max(0, min(s.cursor.row+down, s.size.H-1))
}

// at returns the outcome in a column, and in a half-row counted from the top.
func (s *startMap) at(col, half int) startOutcome {
	return s.outcomes[(2*s.size.H-1-half)*s.rows/(2*s.size.H)*s.cols+col*s.cols/s.size.W]
}

// start returns the start in a column and row of the grid, in few enough digits to type again.
func (s *startMap) start(col, row int) (x, y float64) {
	return setup.CellCentre(s.window.Left, s.window.Width(), col, s.cols), setup.CellCentre(s.window.Bottom, s.window.Height(), row, s.rows)
}

// point returns the start at the cursor.
func (s *startMap) point() (x, y float64) {
	return s.start(s.cursor.col*s.cols/s.size.W, (2*(s.size.H-s.cursor.row)-1)*s.rows/(2*s.size.H))
}

// startsWindow returns the window of Explore's map or, if that shows another function, one around the start and the minima.
func startsWindow(w *setup.Workspace, size chart.Rect) contour.Window {
	problem := w.Plan.Problem
	i, j := w.View.Coordinates(problem.N)
	if shown := w.LastMap; shown.Function == setup.FunctionKey(problem) && shown.I == i && shown.J == j || problem.N > mostForStarts {
		return w.LastWindow
	}
	start := problem.Start()
	window := contour.Nowhere.With(start[i]-1, start[j]-1).With(start[i]+1, start[j]+1)
	for _, m := range problem.Func.Minimisers(problem.N, i, j) {
		window = window.With(m[0]-1, m[1]-1).With(m[0]+1, m[1]+1)
	}
	return window.Framed(float64(size.W) / float64(2*size.H))
}

// choose sets the start to exactly the one that was run under the cursor.
func (s *startMap) choose(w *setup.Workspace, h setup.Host) {
	if s.batch == nil {
		return
	}
	x, y := s.point()
	err := w.StartAt(x, y)
	h.Complain(err)
	if err == nil {
		h.Take()
	}
}

func (s *startMap) draw(f *ui.Frame, r chart.Rect, focused bool, w *setup.Workspace, h setup.Host) {
	by := "steps"
	if s.byMinimum {
		by = "minimum"
	}
	p := f.Panel(r, focused, "Starts", f.Plain.Says(by))
	p.Keys("g colour", "click start")
	if s.err != nil {
		f.Remark(p.Area, s.err.Error())
	}
	if s.batch == nil || startsRect(r) != s.size {
		return
	}
	plot := setup.WindowPlot(f.At(s.size), s.window)
	for row := range plot.H {
		for col := range plot.W {
			s.drawCell(f, plot.Area, col, row)
		}
	}
	start := w.Plan.Problem.Start()
	plot.Mark(start[s.key.i], start[s.key.j], '○', chart.Style{Bold: true, Reverse: true})
	if focused {
		plot.Set(s.cursor.col, s.cursor.row, '+', chart.Style{Bold: true, Reverse: true})
	}
	f.Label(&plot, "")
	f.OnClickAt(plot.Rect, func(col, row int) {
		s.cursor.col, s.cursor.row = col, row
		s.choose(w, h)
	})
	s.drawLegend(f, p.Sub(1, p.H-2, p.W-2, 2))
	s.watcher.DrawProgress(f, p)
	if s.watcher.Finished() && focused {
		x, y := s.point()
		outcome := "not solved"
		if o := s.at(s.cursor.col, 2*s.cursor.row); o.solved {
			outcome = names.Counted(o.iterations, "step")
		}
		p.Foot(ui.Line(f.Plain.Says(fmt.Sprintf("+ (%s, %s): %s", ui.Num(x), ui.Num(y), outcome))), ui.Line(f.Plain.Says("+ "+outcome)))
	}
}

// densities stand in for the colours of the heat ramp.
const densities = ".:-=+*#%@"

func (s *startMap) drawCell(f *ui.Frame, a chart.Area, col, row int) {
	upper, lower := s.at(col, 2*row), s.at(col, 2*row+1)
	colour := func(o startOutcome) chart.Color {
		if s.byMinimum {
			return f.Series[min(o.minimum, setup.MaxMethods-1)].FG
		}
		return f.Heat[s.scale.step(float64(o.iterations), len(f.Heat))]
	}
	switch {
	case !upper.known || !lower.known:
	case !upper.solved || !lower.solved:
		a.Set(col, row, '✗', f.Bad)
	case f.Heat != nil:
		a.Shade(col, row, colour(upper), colour(lower))
	case s.byMinimum:
		which := min(upper.minimum, setup.MaxMethods-1)
		a.Set(col, row, ui.Markers[which], f.Series[which])
	default:
		a.Set(col, row, rune(densities[s.scale.step(float64(upper.iterations), len(densities))]), f.Plain)
	}
}

func (s *startMap) drawLegend(f *ui.Frame, a chart.Area) {
	var legend []chart.Span
	if s.byMinimum {
		for i, name := range s.minima {
			legend = append(legend, f.Series[i].Says(string(ui.Markers[i])), f.Dim.Says(name+" "))
		}
	} else {
		legend = ui.Line(f.Dim.Says(ui.Tight(s.scale.low) + " "))
		for i, density := range densities {
			if f.Heat == nil {
				legend = append(legend, f.Plain.Says(string(density)))
			} else {
				legend = append(legend, chart.Style{FG: f.Heat[i]}.Says("█"))
			}
		}
		legend = append(legend, f.Dim.Says(" "+ui.Tight(s.scale.high)+"  "))
	}
	a.Paragraph(0, append(legend, f.Bad.Says("✗"), f.Dim.Says("\u00a0fails"))...)
}
