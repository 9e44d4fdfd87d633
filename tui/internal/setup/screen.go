package setup

import (
	tea "github.com/charmbracelet/bubbletea"

	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// Screen is one of the five pages. Each draws from the workspace, and starts its own background work.
type Screen interface {
	Actions() []ui.Action
	// Sync starts whatever work the screen now lacks. It runs after every message while the screen is on show.
	Sync(body chart.Rect) tea.Cmd
	// Leave stops that work.
	Leave()
	Draw(f *ui.Frame, body chart.Rect)
	// Status is the right end of the header.
	Status(t *ui.Theme) []chart.Span
	// Topics lists what can be explained, from what is in focus. There is at least one.
	Topics() []ui.Topic
	Exports() []Export
	// Command returns the subcommand and flags that repeat the screen.
	Command() string
}

// Host is what screens may ask of the root model.
type Host interface {
	ui.Host
	// Take goes to Explore, at the end of the runs.
	Take()
	// Watch shows a study's run in Explore: at its first violation if it has one, and otherwise at its end.
	Watch(job *study.Job, among []methods.Method)
	// Compare shows a study in Compare.
	Compare(study.Suite, session.Plan)
}
