// Package tui is the explorer: a Bubble Tea program with five screens over one shared set-up.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"cglab/internal/plot/theme"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/terminal"
)

// Config is what the explorer opens with.
type Config struct {
	File    session.File // the set-up and view, or a lesson
	Path    string       // where to offer to save them
	Lessons bool         // open on the list of lessons
	Theme   string       // "dark" or "light"; anything else asks the terminal
	ASCII   bool
	NoMouse bool
	Typed   Typed // formulas from before, to offer again
}

// Typed is the formulas that a user has typed, whether or not the set-up uses them.
type Typed struct {
	Funcs     []string `json:"functions"` // the oldest first
	Rules     []string `json:"rules"`
	FuncDraft string   `json:"unfinished_function,omitempty"`
	RuleDraft string   `json:"unfinished_rule,omitempty"`

	Searches    []string `json:"searches,omitempty"`
	SearchDraft string   `json:"unfinished_search,omitempty"`
}

// Explorer is the terminal program.
type Explorer struct {
	model  *model
	config *Config
}

// New checks the configuration against the explorer's limits. It does not touch the terminal.
func New(config Config) (*Explorer, error) {
	m, err := newModel(config, theme.TerminalColours())
	if err != nil {
		return nil, err
	}
	return &Explorer{m, &config}, nil
}

// Run takes over the terminal until the user quits, ctx ends or the terminal closes, and then restores it.
// A file that is being written then is finished first.
// It leaves the signals that end a program to the caller, who should end ctx on them.
func (e *Explorer) Run(ctx context.Context) error {
	// With solving on every core, Go's scheduler makes a key wait its turn at each goroutine
	// on its way. With threads to spare, the system wakes them at once.
	const spareThreads = 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(studies.Cores + spareThreads))
	defer files.Begin(ctx)()
	window := e.model.Window
	err := terminal.Run(ctx, window, terminal.Options{Mouse: !e.config.NoMouse, Background: window.FollowsTerminal()})
	if w := e.model.writing; w != nil {
		err = errors.Join(err, w.complete(ctx, os.Stdout))
	}
	return errors.Join(append(window.Faults(), err)...)
}

// Work returns the set-up and view as they stand, and what has been typed. Call it only while Run is not running.
func (e *Explorer) Work() (session.File, Typed) {
	w := e.model.work
	searches := slices.Clone(w.TypedSearches)
	if s := w.Setup.Search; !s.BuiltIn() {
		searches = append(searches, s.Spec())
	}
	return session.File{Setup: w.Setup, View: w.View}, Typed{slices.Clone(w.TypedFuncs), slices.Clone(w.TypedRules), w.FuncDraft, w.RuleDraft, searches, w.SearchDraft}
}

// Farewell returns the command line that repeats the last screen, and any newly typed work that it leaves out.
func (e *Explorer) Farewell() string {
	work, before := e.model.work, e.config.Typed
	var b strings.Builder
	left := func(what string, texts []string, known ...string) {
		for _, text := range texts {
			if text == "" || slices.Contains(known, text) {
				continue
			}
			lead := what + ":"
			for line := range strings.SplitSeq(text, "\n") {
				fmt.Fprintf(&b, "# %s %s\n", lead, textio.Clean(line))
				lead = strings.Repeat(" ", len(lead))
			}
		}
	}
	left("also typed", work.TypedFuncs, slices.Concat(before.Funcs, []string{work.Setup.Func})...)
	left("also typed", work.TypedRules, slices.Concat(before.Rules, work.Setup.Betas)...)
	left("also typed", work.TypedSearches, before.Searches...)
	left("unfinished", []string{work.FuncDraft, work.RuleDraft, work.SearchDraft}, before.FuncDraft, before.RuleDraft, before.SearchDraft)
	if f := work.Plan.Problem.Func; f.Defined() {
		fmt.Fprintf(&b, "# %s is Go code, which cglab cannot find by its name; the other flags hold\n", textio.Clean(f.Name))
	}
	// A study's command line leaves out part of the set-up, so Explore's comes too.
	for _, line := range slices.Compact([]string{commandLine(e.model.explore), e.model.commandLine()}) {
		b.WriteString(line + "\n")
	}
	return b.String()
}
