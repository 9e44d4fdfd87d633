package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
)

// continuation is a message that carries its own handling. It runs in Update, so it may touch the model.
type continuation func() tea.Cmd

// task is one kind of background work, of which one piece runs at a time. So a held key
// never piles work up: when a piece ends, the next sync asks for whatever is wanted by then.
type task[K comparable] struct {
	key           K
	started, busy bool
	cancel        context.CancelFunc
}

// want starts the work for key, unless it is done or other work is running. With preempt,
// it cancels running work for another key. The work must not touch the model: it returns
// a function that does, or nil if it was cancelled.
func (t *task[K]) want(key K, preempt bool, work func(context.Context) (deliver func())) tea.Cmd {
	if t.busy && preempt && key != t.key {
		t.cancel()
	}
	if t.busy || t.started && key == t.key {
		return nil
	}
	ctx, cancel := context.WithCancel(context.Background())
	*t = task[K]{key, true, true, cancel}
	return func() tea.Msg {
		defer cancel()
		deliver := work(ctx)
		return continuation(func() tea.Cmd {
			if t.busy, t.started = false, deliver != nil; deliver != nil {
				deliver()
			}
			return nil
		})
	}
}

// stop cancels the work that is running, if any.
func (t *task[K]) stop() {
	if t.busy {
		t.cancel()
	}
}
