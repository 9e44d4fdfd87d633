package explore

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// speeds are in steps a second.
var speeds = []float64{0.5, 1, 2, 4, 8, 15, 30, 60, 120, 300, 1000, 10000}

func (e *Screen) stepActions() []ui.Action {
	by := func(steps int) func() { return func() { e.goToStep(e.place() + steps) } }
	speed := func(rungs int) func() tea.Cmd {
		return func() tea.Cmd {
			e.work.View.Speed = setup.Rung(speeds, e.work.View.Speed, rungs)
			if !e.playing {
				e.host.Notify(fmt.Sprintf("Space plays at %g steps a second.", e.work.View.Speed))
				return nil
			}
			return e.tick()
		}
	}
	play := "play"
	if e.playing {
		play = "pause"
	}
	return ui.Group("Step",
		ui.Does("space", "space", "play or pause", e.playOrPause).As(play),
		ui.On("right", "→/←", "take a step, go back one", by(1)).As("step"),
		ui.On("left", "", "", by(-1)),
		ui.On("end", "end", "run to the end", func() { e.goToStep(session.End) }),
		ui.On("home", "home", "go back to the start", func() { e.goToStep(0) }),
		ui.On("pgdown", "pgdn/pgup", "ten steps on, back", by(10)),
		ui.On("pgup", "", "", by(-10)),
		ui.Does("+ =", "+/-", "faster, slower", speed(1)),
		ui.Does("- _", "", "", speed(-1)),
		ui.On("v", "v", "go to a broken claim", e.nextViolation),
	)
}

// place is the step that keys count from. It is k, but keys typed ahead of the solver count too.
func (e *Screen) place() int {
	if step := e.work.View.Step; step != session.End && (e.race == nil || !e.race.Done()) {
		return step
	}
	return e.K()
}

func (e *Screen) goToStep(k int) {
	e.pause()
	e.moveTo(k)
}

func (e *Screen) moveTo(k int) {
	e.seeking, e.work.View.Trials = false, 0
	e.work.View.Step = max(0, k)
	if e.race != nil && e.race.Done() && k > 0 && k >= e.race.Last() {
		e.work.View.Step, e.playing = session.End, false
	}
}

func (e *Screen) pause() { e.playing = false }

func (e *Screen) playOrPause() tea.Cmd {
	e.playing = !e.playing
	if !e.playing {
		return nil
	}
	e.work.View.Step = e.K()
	if e.race != nil && e.race.Done() && e.K() == e.race.Last() {
		e.work.View.Step = 0
	}
	return e.tick()
}

// tick schedules the next move of a playing run, and drops any that was due.
func (e *Screen) tick() tea.Cmd {
	const framesASecond = 60
	e.tickTag++
	tag, speed := e.tickTag, e.work.View.Speed
	steps := math.Ceil(speed / framesASecond)
	return tea.Tick(time.Duration(steps/speed*float64(time.Second)), func(time.Time) tea.Msg {
		return ui.Continuation(func() tea.Cmd {
			if !e.playing || tag != e.tickTag {
				return nil
			}
			e.moveTo(e.K() + int(steps))
			return e.tick()
		})
	})
}

// violationAfter returns a track's first violation after step k, or −1.
func violationAfter(t *race.Track, k int) int {
	steps := t.Violations()
	if i := sort.SearchInts(steps, k+1); i < len(steps) {
		return steps[i]
	}
	return -1
}

// nextViolation goes to the selected method's next violation, round to its first, or else to another method's.
func (e *Screen) nextViolation() {
	if e.race == nil {
		return
	}
	if k := violationAfter(e.selected(), e.K()); k >= 0 {
		e.goToStep(k)
		return
	}
	for _, t := range slices.Concat([]*race.Track{e.selected()}, e.race.Tracks) {
		if k := violationAfter(t, -1); k >= 0 {
			e.work.View.Select = t.Method.Name()
			e.goToStep(k)
			return
		}
	}
	e.seeking = !e.race.Done()
	if e.seeking {
		e.host.Notify("No claim is broken so far. cglab solves on to look for one.")
	} else {
		e.host.Notify("No step of these runs breaks a claim.")
	}
}

func (e *Screen) seekViolation() {
	t := e.selected()
	if len(t.Violations()) > 0 {
		e.goToStep(violationAfter(t, -1))
	} else if t.Done {
		e.seeking = false
	}
}
