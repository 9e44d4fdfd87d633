// Package tune is the screen that maps a method's cost over its settings and starts.
package tune

import (
	"context"
	"reflect"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

// Screen is screen 3: the selected method's cost over one or two of its knobs, and over starts.
type Screen struct {
	work *setup.Workspace
	host setup.Host

	suite        *study.Suite // nil for the set-up's own problem
	by           study.Measure
	chosen       axes
	chosenStarts int // 0 until the user chooses

	key      sweepKey
	sweep    *study.Sweep
	err      error
	watcher  studies.Watcher
	cells    []study.Cell
	leads    []study.Lead // the best cell, if there is one
	row, col int          // the cursor, as indices of the axes

	starts   startMap
	onStarts bool // the arrows move in the map of starts
}

type sweepKey struct {
	setup.Key
	method string
	suite  *study.Suite
	axes   axes
	starts int
	timed  bool
}

// New returns the screen. It starts no work until it is on show.
func New(w *setup.Workspace, h setup.Host) *Screen {
	return &Screen{work: w, host: h, by: study.ByIterations, chosen: wolfeAxes}
}

func (t *Screen) layout(body chart.Rect) (grid, starts chart.Rect) {
	const leastGrid = 48
	rest := setup.BelowChips(body)
	switch {
	case rest.W >= leastGrid+26:
		return rest.CutLeft(max(leastGrid, min(rest.W*11/20, 88)/10*10+8))
	case t.onStarts:
		return chart.Rect{}, rest
	}
	return rest, chart.Rect{}
}

func (t *Screen) Sync(body chart.Rect) tea.Cmd {
	w := t.work
	key := sweepKey{w.Key, w.Method().Name(), t.suite, t.axes(), t.startCount(), t.by == study.BySeconds}
	// The grid has its own.
	if key.axes.has("delta") {
		key.Options.Delta = 0
	}
	if key.axes.has("sigma") {
		key.Options.Sigma = 0
	}
	if key != t.key {
		t.key = key
		t.prepare()
	}
	var batch *study.Batch
	if t.err == nil {
		batch = t.sweep.Batch
	}
	sweeping := t.watcher.Sync(batch, t.host, t.gather)
	_, place := t.layout(body)
	return tea.Batch(sweeping, t.starts.sync(w, t.host, place))
}

// prepare makes the sweep that the key asks for. On new axes, the cursor goes to the set-up's own values.
func (t *Screen) prepare() {
	w, old := t.work, t.sweep
	suite := study.Single(w.Plan.Problem)
	if t.suite != nil {
		suite = *t.suite
	}
	var sides []study.Axis
	for _, name := range t.key.axes.names() {
		sides = append(sides, study.Axis{Name: name})
	}
	t.sweep, t.err = study.NewSweepOver(suite, []methods.Method{w.Method()}, w.Plan.Options, sides, t.key.starts, t.by)
	t.cells, t.leads = nil, nil
	if t.err != nil || old != nil && reflect.DeepEqual(old.Axes, t.sweep.Axes) {
		return
	}
	var at [2]int
	for i, axis := range t.sweep.Axes {
		knob, _ := w.Plan.Options.FindKnob(w.Method(), axis.Name)
		at[i] = nearest(axis.Values, knob.Value)
	}
	t.row, t.col = at[0], at[1]
}

func (t *Screen) gather() { t.cells, t.leads = t.sweep.Cells(), t.sweep.Leads(t.by) }

func (t *Screen) nextMeasure() {
	t.by = studies.NextMeasure(t.by)
	t.watcher.Regather()
}

func (t *Screen) Leave() {
	t.watcher.Stop()
	t.starts.watcher.Stop()
}

func (t *Screen) Status(th *ui.Theme) []chart.Span {
	if t.watcher.Finished() {
		return t.starts.watcher.Status(th)
	}
	return t.watcher.Status(th)
}

func (t *Screen) Command() string {
	swept, usual, axes := t.work.Setup, session.DefaultOptions(), t.axes()
	// Given, they would narrow the grid to themselves.
	if axes.has("delta") {
		swept.Delta = usual.Delta
	}
	if axes.has("sigma") {
		swept.Sigma = usual.Sigma
	}
	words := []string{"sweep"}
	if axes != wolfeAxes {
		swept.Choose(t.work.Method()) // the others may lack its parameters
		for _, name := range axes.names() {
			words = append(words, textio.ShellFlag("vary", name))
		}
	}
	if starts := t.startCount(); starts > 1 {
		words = append(words, textio.ShellFlag("starts", strconv.Itoa(starts)))
	}
	return strings.Join(append(words, studies.Flags(swept, t.suite, t.work.SuiteTables, t.by)), " ")
}

func (t *Screen) Exports() []setup.Export {
	if t.sweep == nil {
		return nil
	}
	sweep, by := t.sweep, t.by
	exports := studies.Exports(sweep.Batch, "sweep", "heat map", func() report.Report { return report.Sweep(sweep, by) })
	if t.starts.field != nil {
		starts := report.Pictures(t.starts.chart(t.work)).Partial(t.starts.batch.Progress())
		exports = append(exports, setup.FigureExport("map of starts", "starts.svg", func(context.Context) (report.Report, error) { return starts, nil }))
	}
	return exports
}

func (t *Screen) Topics() []ui.Topic {
	topics := []ui.Topic{
		{Title: "The grid", Word: "panel grid", Keys: "arrows enter * a N c"},
		{Title: "Starts", Word: "panel starts", Keys: "p enter g"},
	}
	if t.sweep != nil {
		for i, name := range t.key.axes.names() {
			topics[0].Values = append(topics[0].Values, ui.Value{Symbol: setup.KnobLabel(name), Now: ui.Num(t.cursor()[i]), Meaning: "its value in the cell under the cursor"})
		}
		topics[0].Values = append(topics[0].Values, ui.Value{Symbol: "starts", Now: strconv.Itoa(t.sweep.Starts), Meaning: "each cell is the mean over so many nearby starts"})
	}
	if t.onStarts {
		slices.Reverse(topics)
	}
	return append(topics, setup.BarTopic(t.work), ui.Topic{Title: "This screen", Word: "screen tune", Keys: "tab u"})
}

func (t *Screen) pickSuite() {
	const own = "this problem"
	current := own
	if t.suite != nil {
		current = t.suite.Name
	}
	t.host.Show(setup.NewSuitePicker(t.work, t.host, current, func(s study.Suite) { t.suite = &s },
		ui.Choice{Name: own, Summary: t.work.Plan.Problem.Func.Name, Ticked: t.suite == nil, Pick: ui.Opening(func() { t.suite = nil })}))
}

// take carries the cell under the cursor into Explore.
func (t *Screen) take() {
	m, options, err := t.sweep.Tuned(t.work.Method(), t.cursor())
	if err == nil {
		err = t.work.Retune(m, options)
	}
	t.host.Complain(err)
	if err == nil {
		t.host.Take()
	}
}

func (t *Screen) goToBest() {
	for _, best := range t.leads {
		rows, cols := t.sides()
		t.row, t.col, t.onStarts = slices.Index(rows, best.At[0]), slices.Index(cols, best.At[1]), false
	}
}

func (t *Screen) Actions() []ui.Action {
	move := func(right, down int) func() {
		return func() {
			if t.onStarts {
				t.starts.move(right, down)
			} else if t.sweep != nil {
				rows, cols := t.sides()
				t.row, t.col = max(0, min(t.row-down, len(rows)-1)), max(0, min(t.col+right, len(cols)-1))
			}
		}
	}
	return slices.Concat(ui.Group("Tune", append(studies.Actions(&t.watcher, &t.starts.watcher),
		ui.On("enter", "enter", "take this cell into Explore", t.take).As("take").When(!t.onStarts && t.sweep != nil),
		ui.On("enter", "enter", "start here", func() { t.starts.choose(t.work, t.host) }).Hinted().When(t.onStarts),
		ui.On("left", "arrows", "move", move(-1, 0)), ui.On("right", "", "", move(1, 0)), ui.On("up", "", "", move(0, -1)), ui.On("down", "", "", move(0, 1)),
		ui.On("*", "*", "go to the best cell", t.goToBest).As("best"),
		ui.On("a", "a", "choose the axes", t.pickAxes).As("axes"),
		ui.On("N", "N", "1, 5, 10 or 30 starts a cell", func() { t.chosenStarts = ui.Cycle(t.startCount(), 1, startCounts...) }),
		ui.On("tab", "tab", "next method", func() { t.work.SelectNext(1) }).As("method"),
		ui.On("shift+tab", "", "", func() { t.work.SelectNext(-1) }),
		ui.On("p", "p", "move in the other panel", func() { t.onStarts = !t.onStarts }).As("panel"),
		ui.On("c", "c", "rank by steps, evals, time", t.nextMeasure).As("cost"),
		ui.On("u", "u", "sweep this problem or a suite", t.pickSuite).As("suite"),
		ui.On("g", "g", "colour by steps or minimum", t.starts.switchColours),
	)...), setup.ProblemActions(t.work, t.host), setup.OptionActions(t.work, t.host))
}

func (t *Screen) Draw(f *ui.Frame, body chart.Rect) {
	setup.DrawChips(f, body, append(setup.ProblemChips(t.work, t.host), setup.OptionChips(t.work, t.host)...))
	grid, starts := t.layout(body)
	if !grid.Empty() {
		t.drawGrid(f, grid)
	}
	if !starts.Empty() {
		t.starts.draw(f, starts, t.onStarts, t.work, t.host)
	}
}
