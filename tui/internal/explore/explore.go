// Package explore is the screen on which the methods race, step by step.
package explore

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// Screen is screen 1: the runs, at one step k.
type Screen struct {
	work *setup.Workspace
	host setup.Host

	race, next *race // the one on show, and the one for the current set-up until its first round is in
	solving    ui.Task[solveKey]

	step       *inspected // the selected method's step in detail; it may lag behind k
	inspecting ui.Task[stepKey]

	terrain terrain
	curve   searchCurve
	hunter  hunter

	ascii   bool // text is longer when spelled so
	playing bool
	tickTag int  // ticks with an older tag are dropped
	seeking bool // go to the selected method's first violation once the solver reaches it
}

// New returns the screen, paused at the view's step.
func New(w *setup.Workspace, h setup.Host) *Screen { return &Screen{work: w, host: h} }

// Seek goes to the selected method's first violation, once the solver reaches it.
func (e *Screen) Seek() { e.seeking = true }

// Rest stops playing and seeking, and forgets a hunt's example, so that the view stays where it is put.
func (e *Screen) Rest() { e.playing, e.seeking, e.hunter.found = false, false, nil }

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
	values []methods.Value // what the rule names; none at k = 0
	before *inspected      // for a last iterate with no search of its own, the step that led to it
}

// K returns the step on show. The view may ask for a later one than the runs have, and keeps that place.
func (e *Screen) K() int {
	if e.race == nil {
		return 0
	}
	return min(e.work.View.Step, e.race.last())
}

func (e *Screen) selected() *track {
	return e.race.tracks[setup.IndexOf(e.race.plan.Methods, e.work.View.Select)]
}

// visible returns the tracks to draw, the selected one last so that it lies on top.
func (e *Screen) visible() []*track {
	selected := e.selected()
	if e.work.View.Alone {
		return []*track{selected}
	}
	return append(slices.DeleteFunc(slices.Clone(e.race.tracks), func(t *track) bool { return t == selected }), selected)
}

func (e *Screen) Sync(body chart.Rect) tea.Cmd {
	solve := tea.Batch(e.solve(), e.syncHunt())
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
func (e *Screen) solve() tea.Cmd {
	const firstRound, laterRounds, ahead, stepsAhead = 10 * time.Millisecond, 30 * time.Millisecond, 2 * time.Second, 4
	key := raceKey{Key: e.work.Key}
	key.i, key.j = e.work.View.Coordinates(e.work.Plan.Problem.N)
	r, budget := e.race, laterRounds
	if r != nil && r.key == key {
		e.next = nil
		if r.done() || r.spent > ahead && r.last()-stepsAhead > e.work.View.Step && !e.seeking {
			return nil
		}
	} else {
		if e.next == nil || e.next.key != key {
			e.next = newRace(key, e.work.Plan)
		}
		r, budget = e.next, firstRound
	}
	return e.solving.Want(solveKey{r, r.rounds}, true, func(ctx context.Context) func() {
		deliver := r.round(ctx, budget)
		return func() {
			deliver()
			if r.err == nil {
				e.race = r
			}
			e.host.Complain(r.err)
		}
	})
}

func (e *Screen) inspect() tea.Cmd {
	// While a large problem races to its end, replaying a step that is about to be passed would only slow it.
	const large = 100_000
	if e.work.View.Step == session.End && !e.race.done() && e.race.plan.Problem.N > large && e.step != nil && e.step.race == e.race {
		return nil
	}
	t := e.selected()
	key, run, i, j := stepKey{e.race, t, t.at(e.K()).K}, t.run, e.race.key.i, e.race.key.j
	from := key.k
	if t.endedBy(from) && from > 0 && (!t.at(from).Directed || t.result.Status == session.NotDescent) {
		from--
	}
	return e.inspecting.Want(key, !e.playing && key.race != e.inspecting.Latest().race || key.k < e.inspecting.Latest().k, func(ctx context.Context) func() {
		var step *inspected
		for k := from; k <= key.k; k++ {
			in, err := run.Inspect(ctx, k, i, j)
			if err != nil {
				return nil
			}
			step = &inspected{stepKey: stepKey{key.race, t, k}, Inspection: in, before: step}
			if in.Directed && k > 0 {
				step.values = t.method.Values(&in.State, func(v float64) string { return chart.Number(v, 4) })
			}
		}
		return func() { e.step = step }
	})
}

func (e *Screen) Leave() {
	e.pause()
	e.inspecting.Stop()
	e.hunter.task.Stop()
	e.terrain.sampling.Stop()
	e.curve.sampling.Stop()
}

func (e *Screen) Status(t *ui.Theme) []chart.Span {
	state := t.Dim.Says("paused")
	switch {
	case e.playing:
		state = t.Good.Says(fmt.Sprintf("▶ %g/s", e.work.View.Speed))
	case e.race == nil || e.solving.Running() && e.race.spent > 100*time.Millisecond:
		state = t.Warn.Says("solving")
	case e.race.done() && e.K() == e.race.last():
		state.Text = "the end"
	}
	return ui.Line(t.Strong.Says(fmt.Sprintf("k = %d  ", e.K())), state)
}

func (e *Screen) Command() string {
	words := e.work.Setup.CommandLine()
	if view := e.work.View.String(); view != "" {
		words = strings.TrimSpace(words + " " + textio.ShellFlag("view", view))
	}
	return words
}

func (e *Screen) Actions() []ui.Action {
	w, view := e.work, &e.work.View
	toggle := func(flag *bool) func() { return func() { *flag = !*flag } }
	focus := func(p session.Panel) func() {
		return func() { view.Panel = ui.Cycle(view.Panel, 1, p, session.PanelPath) }
	}
	// The footer takes hints in order, as room allows. The hunt's comes early when it is the one to want.
	early, late := e.huntActions(), []ui.Action(nil)
	if view.Panel != session.PanelDescent && e.huntNews() == "" {
		early, late = late, early
	}
	return slices.Concat(e.stepActions(), early, setup.ProblemActions(w, e.host), setup.OptionActions(w, e.host),
		ui.Group("Look",
			ui.On("tab", "tab", "next method", func() { w.SelectNext(1) }).As("method"),
			ui.On("shift+tab up", "", "", func() { w.SelectNext(-1) }),
			ui.On("down", "", "", func() { w.SelectNext(1) }),
			ui.On("a", "a", "alone, side by side, together", e.nextArrangement),
			ui.On("l", "l", "line search panel", focus(session.PanelSearch)).As("line search"),
		), late, ui.Group("Look",
			ui.On("i", "i", "step inspector", focus(session.PanelInspector)).As("inspect"),
			ui.On("p", "p", "next panel", func() { view.Panel = ui.Cycle(view.Panel, 1, panelOrder...) }),
			ui.On("z enter", "z", "panel fills the window", toggle(&view.Full)),
			ui.On("esc", "", "", toggle(&view.Full)).When(view.Full),
			ui.On("c", "c", "chart ‖g‖, f, α or β", func() {
				view.Chart = ui.Cycle(view.Chart, 1, session.ChartGNorm, session.ChartF, session.ChartAlpha, session.ChartBeta)
			}),
			ui.On("e", "e", "count evaluations or steps", toggle(&view.Evals)),
		), e.mapActions())
}

var panelOrder = []session.Panel{session.PanelPath, session.PanelChart, session.PanelDescent, session.PanelSearch, session.PanelInspector}

// places is where the parts of the screen go. A panel that is not on show has an empty rectangle.
type places struct {
	panels  map[session.Panel]chart.Rect
	methods chart.Rect
	news    chart.Rect // of a hunt
}

// layout shows all five panels if there is room. Otherwise the line search and the
// inspector, when in focus, take the place of the two charts. Small maps take the whole width.
func (e *Screen) layout(body chart.Rect) places {
	const roomyWidth, roomyHeight, leastHeight = 110, 25, 12
	news, rest := setup.BelowChips(body).CutTop(e.huntRows(body.W))
	rows := len(e.work.Plan.Methods)
	// A line of heads and a line for the message come as room allows.
	rest, list := rest.CutBottom(min(rows+max(0, min(2, (rest.H-rows-leastHeight)/2)), rest.H-10))
	p, view := places{map[session.Panel]chart.Rect{}, list, news}, e.work.View
	left, right := rest.CutLeft(rest.W / 2)
	roomy, lower := rest.W >= roomyWidth && rest.H >= roomyHeight, max(9, rest.H*35/100)
	detailed := view.Panel == session.PanelSearch || view.Panel == session.PanelInspector
	switch {
	case view.Full || e.apart() && !roomy && view.Panel == session.PanelPath:
		p.panels[view.Panel] = rest
	case e.apart() && roomy:
		first, second := session.PanelChart, session.PanelDescent
		if detailed {
			first, second = session.PanelSearch, session.PanelInspector
		}
		p.panels[session.PanelPath], rest = rest.CutBottom(lower)
		p.panels[first], p.panels[second] = rest.CutLeft(rest.W / 2)
	case roomy:
		searchRows := lower
		if view.Panel == session.PanelSearch {
			searchRows = rest.H * 3 / 5 // in focus, it is what is being looked at
		}
		p.panels[session.PanelPath], p.panels[session.PanelSearch] = left.CutBottom(searchRows)
		right, p.panels[session.PanelInspector] = right.CutBottom(lower)
		p.panels[session.PanelChart], p.panels[session.PanelDescent] = right.CutTop((right.H + 1) / 2)
	case detailed:
		p.panels[session.PanelPath], p.panels[view.Panel] = rest.CutLeft(rest.W * 2 / 5)
	default:
		p.panels[session.PanelPath] = left
		p.panels[session.PanelChart], p.panels[session.PanelDescent] = right.CutTop(right.H / 2)
	}
	return p
}

func (e *Screen) Draw(f *ui.Frame, body chart.Rect) {
	e.ascii = f.ASCII
	rest := setup.DrawChips(f, body, append(setup.ProblemChips(e.work, e.host), setup.OptionChips(e.work, e.host)...))
	if e.race == nil {
		f.Remark(f.At(rest), "solving…")
		return
	}
	places := e.layout(body)
	for i, draw := range []func(*ui.Frame, chart.Rect, bool){e.drawPath, e.drawChart, e.drawDescent, e.drawSearch, e.drawInspector} {
		name := panelOrder[i]
		if r := places.panels[name]; !r.Empty() {
			f.OnClick(r, func() { e.work.View.Panel = name })
			draw(f, r, e.work.View.Panel == name)
		}
	}
	e.drawHuntNews(f, places.news)
	e.drawMethods(f, f.At(places.methods))
}
