package tune

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/internal/report/race"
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
	window     plot.Window
	cols, rows int
	batch      *study.Batch
	err        error
	watcher    studies.Watcher

	outcomes  []startOutcome // row by row from the bottom left
	field     *plot.Field    // the outcomes, as they are coloured
	minima    []string       // names each distinct point reached
	byMinimum bool

	size   chart.Rect
	cursor struct{ col, row int }
}

type startsKey struct {
	setup.Key
	method string
	i, j   int
	window plot.Window
	size   chart.Rect
}

type startOutcome struct {
	known, solved bool
	iterations    int
	minimum       int // an index of minima
}

const mostForStarts = 10_000 // variables; past that, a map of starts takes too long to be of use

func startsRect(panel chart.Rect) chart.Rect {
	inside, _ := panel.Inset(1, 1).CutBottom(2)
	return chart.PlotRect(inside)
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
		s.key, s.field = key, nil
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
	s.outcomes, s.minima = make([]startOutcome, s.cols*s.rows), nil
	near := 0.02 * max(s.window.Width(), s.window.Height())
	var reached []study.Row
	for _, r := range s.batch.Rows() {
		outcome := startOutcome{known: true, solved: r.Solved(), iterations: r.Iterations}
		if outcome.solved {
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
	s.colour()
}

// colour makes a field of the steps that each run took, on a log scale, or of the points that they reached.
func (s *startMap) colour() {
	const bands = 9
	field := &plot.Field{Window: s.window, Cols: s.cols, Rows: s.rows, Key: "steps", Void: "not solved", Ramp: plot.Costs}
	fewest, most := math.Inf(1), 1.0
	for _, o := range s.outcomes {
		z := float64(o.iterations)
		switch {
		case !o.known:
			z = math.Inf(-1)
		case !o.solved:
			z = math.NaN()
		case s.byMinimum:
			z = float64(o.minimum)
		default:
			fewest, most = min(fewest, max(z, 1)), max(most, z)
		}
		field.Z = append(field.Z, z)
	}
	var levels []float64
	for i := 1.0; i < bands && fewest < most; i++ {
		levels = append(levels, fewest*math.Pow(most/fewest, i/bands))
	}
	if s.byMinimum {
		field.Ramp, field.Names = plot.Kinds, s.minima
		for i := range len(s.minima) - 1 {
			levels = append(levels, float64(i))
		}
	}
	field.Cut(levels)
	s.field = field
}

func (s *startMap) switchColours() {
	if s.byMinimum = !s.byMinimum; s.field != nil {
		s.watcher.Regather()
	}
}

// chart is the map, with the set-up's own start on it.
func (s *startMap) chart(w *setup.Workspace) plot.Chart {
	plane, start := race.PlaneOf(w.Plan.Problem, w.View), w.Plan.Problem.Start()
	c := plot.Chart{
		Title: race.Printed(w.Method().Name()) + " from every start on " + race.Shortened(plane.Problem.Func.Name), Field: s.field, Map: true,
		Marks: []plot.Marks{{Name: "your start", Kind: plot.Start, Points: []plot.XY{{X: start[plane.I], Y: start[plane.J]}}}},
	}
	c.X, c.Y = s.window.Axes(plane.Names())
	return c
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
		parts = append(parts, plot.Number(v, 2))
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
func startsWindow(w *setup.Workspace, size chart.Rect) plot.Window {
	problem := w.Plan.Problem
	i, j := w.View.Coordinates(problem.N)
	if shown := w.LastMap; shown.Function == setup.FunctionKey(problem) && shown.I == i && shown.J == j || problem.N > mostForStarts {
		return w.LastWindow
	}
	start := problem.Start()
	window := plot.Nowhere.With(start[i]-1, start[j]-1).With(start[i]+1, start[j]+1)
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
	by := "steps needed"
	if s.byMinimum {
		by = "point reached"
	}
	p := f.Panel(r, focused, "Starts", f.Plain.Says(by))
	p.Keys("g colour", "click start")
	if s.err != nil {
		f.Remark(p.Area, s.err.Error())
	}
	if s.batch == nil || startsRect(r) != s.size {
		return
	}
	drawn := f.Draw(f.At(s.size), s.chart(w))
	if focused {
		drawn.Set(s.cursor.col, s.cursor.row, '+', chart.Style{Bold: true, Reverse: true})
	}
	f.Label(drawn)
	f.OnClickAt(drawn.Rect, func(col, row int) {
		s.cursor.col, s.cursor.row = col, row
		s.choose(w, h)
	})
	for _, key := range f.FieldKeys(s.field, drawn.H) {
		p.Sub(1, p.H-2, p.W-2, 2).Paragraph(0, key...)
	}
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
