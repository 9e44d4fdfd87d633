// Package explore is the screen on which the methods race, step by step.
package explore

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report/race"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// Screen is screen 1: the runs, at one step k.
type Screen struct {
	work   *setup.Workspace
	host   setup.Host
	panels []panel

	race, next *heat // the one on show, and the one for the current set-up until its first round is in
	solving    ui.Task[solveKey]

	step       *race.Step // the selected method's step in detail; it may lag behind k
	inspecting ui.Task[stepKey]

	theory     *race.Theory // of this race or an earlier one
	theorising ui.Task[*race.Race]

	hunter hunter
	placed []placedPanel // where the panels were last laid out

	narrated bool // a lesson speaks for the screen
	ascii    bool // text is longer when spelled so
	playing  bool
	tickTag  int  // ticks with an older tag are dropped
	seeking  bool // go to the selected method's first violation once the solver reaches it
}

// New returns the screen, paused at the view's step.
func New(w *setup.Workspace, h setup.Host) *Screen {
	e := &Screen{work: w, host: h}
	e.panels = newPanels(e)
	return e
}

// Seek goes to the selected method's first violation, once the solver reaches it.
func (e *Screen) Seek() { e.seeking = true }

// Narrate leaves the talking to a lesson, until the screen is left.
func (e *Screen) Narrate() { e.narrated = true }

// Rest stops playing and seeking, and forgets a hunt's example, so that the view stays where it is put.
func (e *Screen) Rest() { e.playing, e.seeking, e.hunter.found = false, false, nil }

// heat is the race of one set-up, solved in rounds of background work.
type heat struct {
	*race.Race
	key    heatKey
	rounds int
	spent  time.Duration
}

type heatKey struct {
	setup.Key
	i, j int // the coordinates that the paths record
}

type solveKey struct {
	race  *heat
	round int
}

type stepKey struct {
	race  *heat
	track *race.Track
	k     int
}

// scene is what the panels draw. There must be a race.
func (e *Screen) scene() race.Scene {
	s := race.Scene{Race: e.race.Race, View: e.work.View, Step: e.step}
	if e.theory != nil && e.theory.Of == s.Race {
		s.Theory = e.theory
	}
	return s
}

// K returns the step on show. The view may ask for a later one than the runs have, and keeps that place.
func (e *Screen) K() int {
	if e.race == nil {
		return 0
	}
	return e.scene().K()
}

func (e *Screen) selected() *race.Track { return e.scene().Selected() }

// stepIsOfRace reports whether the step in detail belongs to the race on show, and not to one before it.
func (e *Screen) stepIsOfRace() bool {
	return e.step != nil && slices.Contains(e.race.Tracks, e.step.Track)
}

func (e *Screen) Sync(body chart.Rect) tea.Cmd {
	cmds := []tea.Cmd{e.solve(), e.syncHunt()}
	if e.race == nil {
		return tea.Batch(cmds...)
	}
	if e.seeking && e.next == nil {
		e.seekViolation()
	}
	cmds, e.placed = append(cmds, e.inspect()), e.layout(body).panels
	for _, p := range e.placed {
		cmds = append(cmds, p.sync(p.Rect))
	}
	return tea.Batch(cmds...)
}

// solve works ahead of k for a while, so that the map and the axes can fit the whole runs.
// A costly problem is then solved only as far as it is watched.
func (e *Screen) solve() tea.Cmd {
	const firstRound, laterRounds, ahead, stepsAhead = 10 * time.Millisecond, 30 * time.Millisecond, 2 * time.Second, 4
	key := heatKey{Key: e.work.Key}
	key.i, key.j = e.work.View.Coordinates(e.work.Plan.Problem.N)
	r, budget := e.race, laterRounds
	if r != nil && r.key == key {
		e.next = nil
		farEnough := r.spent > ahead && r.Last()-stepsAhead > e.work.View.Step && !e.seeking
		if r.Done() || farEnough {
			return nil
		}
	} else {
		if e.next == nil || e.next.key != key {
			e.next = &heat{Race: race.New(e.work.Plan, e.work.View), key: key}
		}
		r, budget = e.next, firstRound
	}
	return e.solving.Want(solveKey{r, r.rounds}, true, func(ctx context.Context) func() {
		began := time.Now()
		deliver, err := r.Round(ctx, budget)
		if err != nil {
			return func() { e.host.Complain(err) }
		}
		spent := time.Since(began)
		return func() {
			deliver()
			e.race, r.rounds, r.spent = r, r.rounds+1, r.spent+spent
		}
	})
}

func (e *Screen) inspect() tea.Cmd {
	// While a large problem races to its end, replaying a step that is about to be passed would only slow it.
	const large = 100_000
	if racing := e.work.View.Step == session.End && !e.race.Done(); racing && e.race.Plan.Problem.N > large && e.stepIsOfRace() {
		return nil
	}
	t, latest := e.selected(), e.inspecting.Latest()
	key, replay := stepKey{e.race, t, t.At(e.K()).K}, e.race.Inspect(t, e.K())
	outdated := !e.playing && key.race != latest.race || key.k < latest.k
	return e.inspecting.Want(key, outdated, func(ctx context.Context) func() {
		step, err := replay(ctx)
		if err != nil {
			return nil
		}
		return func() { e.step = step }
	})
}

func (e *Screen) Leave() {
	e.pause()
	e.narrated = false
	e.inspecting.Stop()
	e.theorising.Stop()
	e.hunter.task.Stop()
	for _, p := range e.panels {
		p.stop()
	}
}

func (e *Screen) Status(t *ui.Theme) []chart.Span {
	state := t.Dim.Says("paused")
	switch {
	case e.playing:
		state = t.Good.Says(fmt.Sprintf("▶ %g/s", e.work.View.Speed))
	case e.race == nil || e.solving.Running() && e.race.spent > 100*time.Millisecond:
		state = t.Warn.Says("solving")
	case e.race.Done() && e.K() == e.race.Last():
		state.Text = "the end"
	case e.K() == 0:
		state.Text = "ready"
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
	w := e.work
	list := slices.Concat(e.stepActions(), e.huntActions(), setup.ProblemActions(w, e.host), setup.OptionActions(w, e.host),
		ui.Group("Methods",
			ui.On("tab", "tab", "select the next method", func() { w.SelectNext(1) }),
			ui.On("shift+tab up", "", "", func() { w.SelectNext(-1) }),
			ui.On("down", "", "", func() { w.SelectNext(1) }),
		), e.panelActions())
	for _, p := range e.panels {
		list = append(list, p.actions()...)
	}
	return list
}

// Topics lists the panels, from the one in focus, and then the rest of the screen.
func (e *Screen) Topics() (topics []ui.Topic) {
	for _, p := range e.placed {
		topic := p.explain()
		topic.Word, topic.Where = cmp.Or(topic.Word, "panel "+string(p.about().name)), p.Rect
		if p.about().name == e.work.View.Panel {
			topics = slices.Insert(topics, 0, topic)
		} else {
			topics = append(topics, topic)
		}
	}
	if e.race != nil {
		topics = append(topics, e.explainMethods())
	}
	return append(topics, setup.BarTopic(e.work), ui.Topic{Title: "This screen", Word: "screen explore", Keys: "space right end home l i A"})
}

func (e *Screen) Draw(f *ui.Frame, body chart.Rect) {
	e.ascii = f.ASCII
	rest := setup.DrawChips(f, body, append(setup.ProblemChips(e.work, e.host), setup.OptionChips(e.work, e.host)...))
	if e.race == nil {
		f.Remark(f.At(rest), "solving…")
		return
	}
	places := e.layout(body)
	for _, p := range places.panels {
		name := p.about().name
		f.OnClick(p.Rect, func() { e.work.View.Panel = name })
		p.draw(f, p.Rect, e.work.View.Panel == name)
	}
	e.drawNews(f, f.At(places.news.Inset(1, 0)))
	e.drawMethods(f, f.At(places.methods))
}
