package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// watcher runs a study's batch in the background, and has its screen gather the results as they come.
type watcher struct {
	batch   *study.Batch
	running task[*study.Batch]
	held    bool // the user has stopped it
	polling bool
	seen    int // how many results the screen has gathered; −1 for a new batch
}

// sync keeps the batch running, and calls gather whenever it has new results.
func (w *watcher) sync(batch *study.Batch, h host, gather func()) tea.Cmd {
	if batch != w.batch {
		w.running.stop()
		w.batch, w.held, w.seen = batch, false, -1
	}
	if batch == nil {
		return nil
	}
	finished, total := batch.Progress()
	// Between polls, keys and other messages do not pay for gathering.
	pause := 60 * time.Millisecond
	if finished != w.seen && (!w.polling || w.seen < 0 || !w.running.busy) {
		began := time.Now()
		w.seen = finished
		gather()
		pause = max(pause, 10*time.Since(began))
	}
	if finished == total || w.held {
		return nil
	}
	run := w.running.want(batch, true, func(ctx context.Context) func() {
		err := batch.Run(ctx, cores)
		if errors.Is(err, context.Canceled) {
			return nil
		}
		return func() {
			w.held = err != nil
			h.complain(err)
		}
	})
	if w.polling {
		return run
	}
	w.polling = true
	return tea.Batch(run, tea.Tick(pause, func(time.Time) tea.Msg {
		return continuation(func() tea.Cmd {
			w.polling = false
			return nil
		})
	}))
}

func (w *watcher) finished() bool {
	if w.batch == nil {
		return true
	}
	_, total := w.batch.Progress()
	return w.seen == total
}

// watchActions stops and resumes a screen's batches.
func watchActions(watchers ...*watcher) []action {
	hold := func(held bool) func() {
		return func() {
			for _, w := range watchers {
				w.held = held && !w.finished()
				if held {
					w.running.stop()
				}
			}
		}
	}
	running := slices.ContainsFunc(watchers, func(w *watcher) bool { return !w.finished() && !w.held })
	held := slices.ContainsFunc(watchers, func(w *watcher) bool { return !w.finished() && w.held })
	return []action{
		on("esc", "esc", "stop, and keep what is finished", hold(true)).as("stop").when(running),
		on("space", "space", "go on", hold(false)).hinted().when(held),
	}
}

// status shows the progress, in the header.
func (w *watcher) status(t *theme) []chart.Span {
	if w.finished() {
		return line(t.dim.Says("done"))
	}
	finished, total := w.batch.Progress()
	if w.held {
		return line(t.warn.Says("stopped"))
	}
	return line(t.warn.Says(fmt.Sprintf("%d%%", 100*finished/total)))
}

// drawProgress draws a bar with the count of runs, while there are some to come.
func (w *watcher) drawProgress(f *frame, p panel) {
	const width = 16
	if w.finished() {
		return
	}
	finished, total := w.batch.Progress()
	var bar []chart.Span
	for i := range width {
		if i < width*finished/total {
			bar = append(bar, f.accent.Says("█"))
		} else {
			bar = append(bar, f.faint.Says("░"))
		}
	}
	count := f.dim.Says(fmt.Sprintf(" %d of %d runs", finished, total))
	p.foot(append(bar, count), line(count))
}

// nextMeasure cycles what a study ranks by.
func nextMeasure(by study.Measure) study.Measure {
	return cycle(by, 1, study.ByIterations, study.ByEvals, study.BySeconds)
}

// costText writes a cost in a few cells.
func costText(cost float64, by study.Measure) string {
	switch {
	case by != study.BySeconds:
		return tight(cost)
	case cost < 1e-3:
		return chart.Number(cost*1e6, 2) + "µ"
	case cost < 1:
		return chart.Number(cost*1e3, 2) + "m"
	}
	return chart.Number(cost, 2)
}
