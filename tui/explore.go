package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/textio"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// explore is screen 1: the runs, at one step k.
type explore struct {
	work *workspace
	host host

	race, next *race // the one on show, and the one for the current set-up until its first round is in
	solving    task[solveKey]

	step       *inspected // the selected method's step in detail; it may lag behind k
	inspecting task[stepKey]

	terrain terrain
	curve   searchCurve

	playing bool
	tickTag int  // ticks with an older tag are dropped
	seeking bool // go to the selected method's first violation once the solver reaches it
}

type solveKey struct {
	race  *race
	round int
}

type stepKey struct {
	race  *race
	track *track
	k     int
}

// inspected is a step with its vectors.
type inspected struct {
	stepKey
	*session.Inspection
	before *inspected // for a last iterate with no search of its own, the step that led to it
}

// k returns the step on show. The view may ask for a later one than the runs have, and keeps that place.
func (e *explore) k() int {
	if e.race == nil {
		return 0
	}
	return min(e.work.view.Step, e.race.last())
}

func (e *explore) selected() *track {
	return e.race.tracks[indexOf(e.race.plan.Methods, e.work.view.Select)]
}

// visible returns the tracks to draw, the selected one last so that it lies on top.
func (e *explore) visible() []*track {
	selected := e.selected()
	if e.work.view.Alone {
		return []*track{selected}
	}
	return append(slices.DeleteFunc(slices.Clone(e.race.tracks), func(t *track) bool { return t == selected }), selected)
}

func (e *explore) sync(body chart.Rect) tea.Cmd {
	solve := e.solve()
	if e.race == nil {
		return solve
	}
	if e.seeking && e.next == nil {
		e.seekViolation()
	}
	places := e.layout(body)
	return tea.Batch(solve, e.inspect(), e.syncTerrain(places.panels[session.PanelPath]), e.syncCurve(places.panels[session.PanelSearch]))
}

// solve works ahead of k for a while, so that the map and the axes can fit the whole runs.
// A costly problem is then solved only as far as it is watched.
func (e *explore) solve() tea.Cmd {
	const firstRound, laterRounds, ahead, stepsAhead = 10 * time.Millisecond, 30 * time.Millisecond, 2 * time.Second, 4
	key := raceKey{setupKey: e.work.key}
	key.i, key.j = e.work.view.Coordinates(e.work.plan.Problem.N)
	r, budget := e.race, laterRounds
	if r != nil && r.key == key {
		e.next = nil
		if r.done() || r.spent > ahead && r.last()-stepsAhead > e.work.view.Step && !e.seeking {
			return nil
		}
	} else {
		if e.next == nil || e.next.key != key {
			e.next = newRace(key, e.work.plan)
		}
		r, budget = e.next, firstRound
	}
	return e.solving.want(solveKey{r, r.rounds}, true, func(ctx context.Context) func() {
		deliver := r.round(ctx, budget)
		return func() {
			if deliver(); r.err == nil {
				e.race = r
			}
			e.host.complain(r.err)
		}
	})
}

func (e *explore) inspect() tea.Cmd {
	// While a large problem races to its end, replaying a step that is about to be passed would only slow it.
	const large = 100_000
	if e.work.view.Step == session.End && !e.race.done() && e.race.plan.Problem.N > large && e.step != nil && e.step.race == e.race {
		return nil
	}
	t := e.selected()
	key, run, i, j := stepKey{e.race, t, t.at(e.k()).K}, t.run, e.race.key.i, e.race.key.j
	from := key.k
	if t.endedBy(from) && from > 0 && (!t.at(from).Directed || t.result.Status == session.NotDescent) {
		from--
	}
	return e.inspecting.want(key, !e.playing && key.race != e.inspecting.key.race || key.k < e.inspecting.key.k, func(ctx context.Context) func() {
		var step *inspected
		for k := from; k <= key.k; k++ {
			in, err := run.Inspect(ctx, k, i, j)
			if err != nil {
				return nil
			}
			step = &inspected{stepKey{key.race, t, k}, in, step}
		}
		return func() { e.step = step }
	})
}

func (e *explore) leave() {
	e.pause()
	e.inspecting.stop()
	e.terrain.sampling.stop()
	e.curve.sampling.stop()
}

func (e *explore) status(t *theme) []chart.Span {
	switch {
	case e.playing:
		return line(t.good.Says(fmt.Sprintf("▶ %g/s", e.work.view.Speed)))
	case e.race == nil || e.solving.busy && e.race.spent > 100*time.Millisecond:
		return line(t.warn.Says("solving"))
	case e.race.done() && e.k() == e.race.last():
		return line(t.dim.Says("the end"))
	}
	return line(t.dim.Says("paused"))
}

func (e *explore) command() string {
	words := e.work.setup.CommandLine()
	if view := e.work.view.String(); view != "" {
		words = strings.TrimSpace(words + " " + textio.ShellFlag("view", view))
	}
	return words
}

func (e *explore) actions() []action {
	w, view := e.work, &e.work.view
	toggle := func(flag *bool) func() { return func() { *flag = !*flag } }
	focus := func(p session.Panel) func() {
		return func() { view.Panel = cycle(view.Panel, 1, p, session.PanelPath) }
	}
	return slices.Concat(e.stepActions(), problemActions(w, e.host), optionActions(w, e.host),
		group("Look",
			on("tab", "tab", "next method", func() { w.selectNext(1) }).as("method"),
			on("shift+tab up", "", "", func() { w.selectNext(-1) }),
			on("down", "", "", func() { w.selectNext(1) }),
			on("a", "a", "this method alone", toggle(&view.Alone)),
			on("l", "l", "line search panel", focus(session.PanelSearch)).as("line search"),
			on("i", "i", "step inspector", focus(session.PanelInspector)).as("inspect"),
			on("p", "p", "next panel", func() { view.Panel = cycle(view.Panel, 1, panelOrder...) }),
			on("z enter", "z", "panel fills the window", toggle(&view.Full)),
			on("esc", "", "", toggle(&view.Full)).when(view.Full),
			on("c", "c", "chart ‖g‖, f, α or β", func() {
				view.Chart = cycle(view.Chart, 1, session.ChartGNorm, session.ChartF, session.ChartAlpha, session.ChartBeta)
			}),
			on("e", "e", "count evaluations or steps", toggle(&view.Evals)),
		), e.mapActions())
}

var panelOrder = []session.Panel{session.PanelPath, session.PanelChart, session.PanelDescent, session.PanelSearch, session.PanelInspector}

// places is where the parts of the screen go. A panel that is not on show has an empty rectangle.
type places struct {
	panels  map[session.Panel]chart.Rect
	methods chart.Rect
}

// layout shows all five panels if there is room. Otherwise the line search and the
// inspector, when in focus, take the place of the two charts.
func (e *explore) layout(body chart.Rect) places {
	const roomyWidth, roomyHeight, leastHeight = 110, 25, 12
	rest, rows := belowChips(body), len(e.work.plan.Methods)
	// A line of heads and a line for the message come as room allows.
	rest, list := rest.CutBottom(min(rows+max(0, min(2, (rest.H-rows-leastHeight)/2)), rest.H-10))
	p, view := places{map[session.Panel]chart.Rect{}, list}, e.work.view
	left, right := rest.CutLeft(rest.W / 2)
	switch {
	case view.Full:
		p.panels[view.Panel] = rest
	case rest.W >= roomyWidth && rest.H >= roomyHeight:
		lower := max(9, rest.H*35/100)
		p.panels[session.PanelPath], p.panels[session.PanelSearch] = left.CutBottom(lower)
		right, p.panels[session.PanelInspector] = right.CutBottom(lower)
		p.panels[session.PanelChart], p.panels[session.PanelDescent] = right.CutTop((right.H + 1) / 2)
	case view.Panel == session.PanelSearch || view.Panel == session.PanelInspector:
		p.panels[session.PanelPath], p.panels[view.Panel] = rest.CutLeft(rest.W * 2 / 5)
	default:
		p.panels[session.PanelPath] = left
		p.panels[session.PanelChart], p.panels[session.PanelDescent] = right.CutTop(right.H / 2)
	}
	return p
}

func (e *explore) draw(f *frame, body chart.Rect) {
	rest := drawChips(f, body, append(problemChips(e.work, e.host), optionChips(e.work, e.host)...))
	if e.race == nil {
		f.remark(f.At(rest), "solving…")
		return
	}
	places := e.layout(body)
	for i, draw := range []func(*frame, chart.Rect, bool){e.drawPath, e.drawChart, e.drawDescent, e.drawSearch, e.drawInspector} {
		name := panelOrder[i]
		if r := places.panels[name]; !r.Empty() {
			f.onClick(r, func() { e.work.view.Panel = name })
			draw(f, r, e.work.view.Panel == name)
		}
	}
	e.drawMethods(f, f.At(places.methods))
}
