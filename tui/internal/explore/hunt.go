package explore

import (
	"context"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report/race"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

// hunter looks for a counter-example while the view asks for one, and then shows its find in place of the user's set-up.
type hunter struct {
	task  ui.Task[huntKey]
	hunts int // finished, so that the same one can be asked for again

	found   *study.HuntResult // nil unless its example is on show
	example setup.Key
	restore func() // brings back the user's own set-up
}

type huntKey struct {
	methods, selected string
	options           session.Options
	hunts             int
}

func (e *Screen) syncHunt() tea.Cmd {
	h, w := &e.hunter, e.work
	if w.Key.Problem != h.example.Problem {
		h.found = nil // the user has moved on from the example
	}
	if !w.View.Hunt {
		h.task.Stop()
		return nil
	}
	method, options := w.Method(), w.Plan.Options
	key := huntKey{w.Key.Methods, method.Name(), options, h.hunts}
	return h.task.Want(key, true, func(ctx context.Context) func() {
		found, err := race.Hunt(ctx, method, options, studies.Cores)
		if ctx.Err() != nil {
			return nil
		}
		return func() {
			h.hunts++
			if !w.View.Hunt {
				return
			}
			w.View.Hunt = false
			if err == nil {
				err = e.showFind(found)
			}
			if err != nil {
				e.host.Complain(err)
			}
		}
	})
}

// showFind opens a hunt's worst run at the step to look at.
func (e *Screen) showFind(result *study.HuntResult) error {
	h, w := &e.hunter, e.work
	if result.Worst == nil {
		e.host.Notify(result.Summary())
		return nil
	}
	restore := w.Keep()
	if err := w.Adopt(result.Worst.Setup); err != nil {
		return err
	}
	if h.found == nil {
		h.restore = restore
	}
	view := session.DefaultView()
	view.Step, view.Panel = result.Worst.Step, session.PanelDescent
	view.Speed, view.Theme, view.ASCII = w.View.Speed, w.View.Theme, w.View.ASCII
	back := "Esc or h"
	if e.narrated { // the lesson has Esc, and wants one picture
		back = "h"
		view.Show(session.PanelDescent)
	}
	w.View, h.found, h.example = view, result, w.Key
	e.playing, e.seeking = false, false
	e.host.Notify("This is the hunt's example. " + back + " goes back.")
	return nil
}

// leaveHunt stops a hunt, or goes back from its example.
func (e *Screen) leaveHunt() {
	if h := &e.hunter; e.work.View.Hunt {
		e.work.View.Hunt = false
	} else {
		h.restore()
		h.found, e.playing = nil, false
	}
}

func (e *Screen) huntActions() []ui.Action {
	view, h := &e.work.View, &e.hunter
	// In a lesson Esc has another use, so h also goes back.
	if view.Hunt || h.found != nil && h.example == e.work.Key {
		return ui.Group("Step", ui.On("h esc", "h", "leave the hunt; or esc", e.leaveHunt).As("back"))
	}
	hunt := ui.On("h", "h", "hunt for a counter-example", func() { view.Hunt = true })
	if view.Panel == session.PanelDescent {
		hunt = hunt.As("hunt")
	}
	return ui.Group("Step", hunt,
		ui.On("esc", "", "", e.leaveHunt).When(h.found != nil && !view.Full))
}

// huntNews says what the hunt is doing or has found, or is "".
func (e *Screen) huntNews() string {
	switch h, w := &e.hunter, e.work; {
	case w.View.Hunt:
		return "Looking for a small problem on which " + race.Printed(w.Method().Name()) + " breaks its claim or turns uphill…"
	case h.found == nil:
		return ""
	case h.example != w.Key:
		return "You have changed the hunt's example. Esc goes back to your set-up."
	}
	return e.hunter.found.Summary()
}

func (e *Screen) drawHuntNews(f *ui.Frame, a chart.Area) {
	style, h := f.Warn, &e.hunter
	if h.found != nil && h.example == e.work.Key && !e.work.View.Hunt {
		style = map[study.HuntVerdict]chart.Style{study.Refuted: f.Bad, study.NotRefuted: f.Good, study.Unclaimed: f.Warn}[h.found.Verdict]
		if h.found.Verdict == study.NotRefuted && h.found.NotCovered != nil {
			style = f.Warn
		}
	}
	// The verdict is the news up to its first stop.
	news := e.huntNews()
	end := strings.IndexAny(news+".", ":,.")
	a.Paragraph(0, style.Bolder().Says(news[:end]), f.Plain.Says(news[end:]))
}
