package tui

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// tune is screen 3: the selected method's cost over δ × σ, and over starts.
type tune struct {
	work *workspace
	host host

	suite *study.Suite // nil for the set-up's own problem
	by    study.Measure

	key     sweepKey
	sweep   *study.Sweep
	err     error
	watcher watcher
	cells   []study.Cell
	row     int // the cursor: an index of δ
	col     int // and of σ

	starts   startMap
	onStarts bool // the arrows move in the map of starts
}

type sweepKey struct {
	setupKey
	method string
	suite  *study.Suite
	timed  bool
}

func newTune(w *workspace, h host) *tune { return &tune{work: w, host: h, by: study.ByIterations} }

func (t *tune) layout(body chart.Rect) (grid, starts chart.Rect) {
	const leastGrid = 48
	rest := belowChips(body)
	switch {
	case rest.W >= leastGrid+26:
		return rest.CutLeft(max(leastGrid, min(rest.W*11/20, 88)/10*10+8))
	case t.onStarts:
		return chart.Rect{}, rest
	}
	return rest, chart.Rect{}
}

func (t *tune) sync(body chart.Rect) tea.Cmd {
	w := t.work
	method := w.plan.Methods[w.selected()]
	key := sweepKey{w.key, method.Name(), t.suite, t.by == study.BySeconds}
	key.options.Delta, key.options.Sigma = 0, 0 // the grid has its own
	if key != t.key {
		suite := t.suite
		if suite == nil {
			own := study.Single(w.plan.Problem)
			suite = &own
		}
		first := t.sweep == nil
		t.key = key
		if t.sweep, t.err = study.NewSweep(*suite, w.plan.Methods[w.selected():][:1], w.plan.Options, nil, nil, t.by); first && t.err == nil {
			t.row, t.col = nearest(t.sweep.Deltas, w.setup.Delta), nearest(t.sweep.Sigmas, w.setup.Sigma)
		}
	}
	var batch *study.Batch
	if t.err == nil {
		batch = t.sweep.Batch
	}
	sweeping := t.watcher.sync(batch, t.host, func() { t.cells = t.sweep.Cells() })
	_, place := t.layout(body)
	return tea.Batch(sweeping, t.starts.sync(w, t.host, place))
}

// nearest returns the index of the value closest to v, by ratio.
func nearest(values []float64, v float64) (best int) {
	for i, other := range values {
		if math.Abs(math.Log(other/v)) < math.Abs(math.Log(values[best]/v)) {
			best = i
		}
	}
	return best
}

func (t *tune) leave() {
	t.watcher.running.stop()
	t.starts.watcher.running.stop()
}

func (t *tune) status(th *theme) []chart.Span {
	if t.watcher.finished() {
		return t.starts.watcher.status(th)
	}
	return t.watcher.status(th)
}

func (t *tune) command() string {
	setup, usual := t.work.setup, session.DefaultOptions()
	setup.Delta, setup.Sigma = usual.Delta, usual.Sigma // given, they would narrow the grid to themselves
	return "sweep " + studyFlags(setup, t.suite, t.by)
}

func (t *tune) exports() []export {
	if t.sweep == nil {
		return nil
	}
	sweep, by := t.sweep, t.by
	return studyExports("sweep", "heat map", func() report.Report { return report.Sweep(sweep, by) })
}

func (t *tune) pickSuite() {
	const own = "this problem"
	current := own
	if t.suite != nil {
		current = t.suite.Name
	}
	t.host.show(newSuitePicker(t.host, current, func(s study.Suite) { t.suite = &s },
		choice{name: own, summary: t.work.plan.Problem.Func.Name, ticked: t.suite == nil, pick: opening(func() { t.suite = nil })}))
}

// take carries the cell under the cursor into Explore.
func (t *tune) take() {
	err := t.work.change(func(s *session.Setup) error {
		s.Delta, s.Sigma = t.sweep.Deltas[t.row], t.sweep.Sigmas[t.col]
		return nil
	})
	if t.host.complain(err); err == nil {
		t.host.take()
	}
}

func (t *tune) goToBest() {
	for _, best := range study.Best(t.cells, t.by) {
		t.row, t.col, t.onStarts = slices.Index(t.sweep.Deltas, best.Delta), slices.Index(t.sweep.Sigmas, best.Sigma), false
	}
}

func (t *tune) actions() []action {
	move := func(right, down int) func() {
		return func() {
			if t.onStarts {
				t.starts.move(right, down)
			} else if t.sweep != nil {
				t.row, t.col = max(0, min(t.row-down, len(t.sweep.Deltas)-1)), max(0, min(t.col+right, len(t.sweep.Sigmas)-1))
			}
		}
	}
	return slices.Concat(group("Tune", append(watchActions(&t.watcher, &t.starts.watcher),
		on("enter", "enter", "take this cell into Explore", t.take).as("take").when(!t.onStarts && t.sweep != nil),
		on("enter", "enter", "start here", func() { t.starts.choose(t.work, t.host) }).hinted().when(t.onStarts),
		on("left", "arrows", "move", move(-1, 0)), on("right", "", "", move(1, 0)), on("up", "", "", move(0, -1)), on("down", "", "", move(0, 1)),
		on("*", "*", "go to the best cell", t.goToBest).as("best"),
		on("tab", "tab", "next method", func() { t.work.selectNext(1) }).as("method"),
		on("shift+tab", "", "", func() { t.work.selectNext(-1) }),
		on("p", "p", "move in the other panel", func() { t.onStarts = !t.onStarts }).as("panel"),
		on("c", "c", "rank by iterations, evals or time", func() { t.by = nextMeasure(t.by) }).as("cost"),
		on("u", "u", "sweep this problem or a suite", t.pickSuite).as("suite"),
		on("g", "g", "colour starts by steps or minimum", func() { t.starts.byMinimum = !t.starts.byMinimum }),
	)...), problemActions(t.work, t.host), optionActions(t.work, t.host))
}

func (t *tune) draw(f *frame, body chart.Rect) {
	drawChips(f, body, append(problemChips(t.work, t.host), optionChips(t.work, t.host)...))
	grid, starts := t.layout(body)
	if !grid.Empty() {
		t.drawGrid(f, grid)
	}
	if !starts.Empty() {
		t.starts.draw(f, starts, t.onStarts, t.work, t.host)
	}
}
