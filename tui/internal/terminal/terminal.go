// Package terminal runs a Bubble Tea model on the user's terminal, and hands the terminal back
// as it was: on quitting, on Ctrl+Z and after a panic.
//
// It reads the input itself, because Bubble Tea takes each read for whole keys: a sequence that
// is cut in two would arrive as the letters that spell it.
package terminal

import (
	"context"
	"fmt"
	"runtime/debug"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/tui/internal/terminal/quietterm"
)

// By now Bubble Tea has been initialised, without its query.
func init() { quietterm.Restore() }

// Options says what to ask of the terminal.
type Options struct {
	Mouse      bool
	Background bool // ask for its colour; the answer, if one comes, is a Background message
}

// Run takes over the terminal until the model quits, ctx ends or the terminal closes.
// After a panic, in the model or in one of its commands, the error holds its message and stack.
func Run(ctx context.Context, model tea.Model, options Options) error {
	console, err := openConsole(options)
	if err != nil {
		return err
	}
	g := &guard{model: model, console: console}
	settings := append(console.programOptions(), tea.WithAltScreen(), tea.WithoutSignalHandler())
	if options.Mouse {
		settings = append(settings, tea.WithMouseCellMotion())
	}
	g.program = tea.NewProgram(g, settings...)
	if err := console.start(g.program); err != nil {
		return err
	}
	defer console.close()
	return g.run(ctx)
}

// crash is a panic that was caught.
type crash struct {
	cause any
	stack []byte
}

func (c *crash) Error() string { return fmt.Sprintf("internal error: %v\n%s", c.cause, c.stack) }

// guard stands between Bubble Tea and the model. Bubble Tea would print a panic on the alternate screen, which then vanishes.
type guard struct {
	model   tea.Model
	console *console
	program *tea.Program
	crash   *crash
}

func (g *guard) run(ctx context.Context) error {
	defer context.AfterFunc(ctx, g.program.Quit)()
	_, err := g.program.Run()
	if g.crash != nil {
		return g.crash
	}
	return err
}

// catch, when deferred, ends the program after a panic.
func (g *guard) catch() {
	if cause := recover(); cause != nil {
		go g.program.Send(&crash{cause, debug.Stack()})
	}
}

func (g *guard) guarded(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() tea.Msg {
		defer g.catch()
		msg := cmd()
		if batch, ok := msg.(tea.BatchMsg); ok {
			for i := range batch {
				batch[i] = g.guarded(batch[i])
			}
		}
		return msg
	}
}

func (g *guard) Init() tea.Cmd { return g.guarded(g.model.Init()) }

func (g *guard) Update(msg tea.Msg) (self tea.Model, cmd tea.Cmd) {
	if c, ok := msg.(*crash); ok && g.crash == nil {
		g.crash = c
		return g, tea.Quit
	}
	if cmd := g.console.handle(msg); cmd != nil {
		return g, cmd
	}
	self = g
	defer g.catch()
	g.model, cmd = g.model.Update(msg)
	return g, g.guarded(cmd)
}

func (g *guard) View() string {
	if g.crash != nil {
		return ""
	}
	defer g.catch()
	return g.model.View()
}
