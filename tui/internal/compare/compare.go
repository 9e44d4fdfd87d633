// Package compare is the screen that ranks the methods on a suite.
package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

// Screen is screen 2: the set-up's methods on a suite.
type Screen struct {
	work *setup.Workspace
	host setup.Host

	suite *study.Suite
	by    study.Measure

	key        compareKey
	comparison *study.Comparison
	err        error
	watcher    studies.Watcher
	grid       study.Grid
	profile    study.Profile
	all, rows  []study.Row // every finished run; those on show, in order

	full       bool // the profile takes the table's place
	filter     string
	sortColumn int
	descending bool
	list       ui.Scroller
}

type compareKey struct {
	suite   *study.Suite
	methods string
	options session.Options
	timed   bool
}

// New returns the screen. It starts no work until it is on show.
func New(w *setup.Workspace, h setup.Host) *Screen {
	return &Screen{work: w, host: h, by: study.ByIterations}
}

// Use switches to a suite.
func (c *Screen) Use(suite study.Suite) { c.suite, c.list = &suite, ui.Scroller{} }

func (c *Screen) Sync(chart.Rect) tea.Cmd {
	if c.suite == nil {
		all, _ := study.FindSuite("all") // it is built in
		c.suite = &all
	}
	if key := (compareKey{c.suite, c.work.Key.Methods, c.work.Key.Options, c.by == study.BySeconds}); key != c.key {
		c.key = key
		c.comparison, c.err = study.NewComparison(*c.suite, c.work.Plan.Methods, c.work.Plan.Options, c.by)
	}
	if c.err != nil {
		return c.watcher.Sync(nil, c.host, nil)
	}
	return c.watcher.Sync(c.comparison.Batch, c.host, func() {
		c.grid, c.all = c.comparison.Grid(), c.comparison.Rows()
		c.arrange()
	})
}

func (c *Screen) Leave()                          { c.watcher.Stop() }
func (c *Screen) Status(t *ui.Theme) []chart.Span { return c.watcher.Status(t) }

func (c *Screen) Command() string {
	if c.suite == nil {
		return c.work.Setup.CommandLine()
	}
	return "compare " + studies.Flags(c.work.Setup, c.suite, c.work.SuiteTables, c.by)
}

func (c *Screen) Exports() []setup.Export {
	if c.comparison == nil {
		return nil
	}
	comparison, by, against := c.comparison, c.by, c.work.Selected()
	return studies.Exports(comparison.Batch, "compare", "profile figure", func() report.Report { return report.Comparison(comparison, by, against, false) })
}

func (c *Screen) Topics() []ui.Topic {
	profile := ui.Topic{Title: "Profile", Word: "panel profile", Keys: "c u z"}
	for _, curve := range c.profile {
		profile.Values = append(profile.Values, ui.Value{
			Symbol:  race.Printed(curve.Method),
			Meaning: fmt.Sprintf("is best on %.0f%% of the problems (τ = 1), and within twice the best on %.0f%% (τ = 2)", 100*curve.At(1), 100*curve.At(2)),
		})
	}
	topics := []ui.Topic{{Title: "Runs", Word: "panel runs", Keys: "enter right / v"}, profile, {Title: "Summary", Word: "panel summary", Keys: "tab m c"}}
	if c.full {
		topics = topics[1:]
	}
	return append(topics, ui.Topic{Title: "This screen", Word: "screen compare", Keys: "u m W"})
}

// runColumn is a column of the table of runs, with how it sorts.
type runColumn struct {
	ui.Column
	order func(a, b study.Row) int
}

func byKey[T cmp.Ordered](key func(study.Row) T) func(a, b study.Row) int {
	return func(a, b study.Row) int { return cmp.Compare(key(a), key(b)) }
}

var runColumns = []runColumn{
	{ui.Column{Head: "problem", Width: 18, Flexible: true}, func(study.Row, study.Row) int { return 0 }},
	{ui.Column{Head: "method", Width: 9}, byKey(func(r study.Row) string { return r.Method })},
	{ui.Column{Head: "status", Width: 11}, byKey(func(r study.Row) session.Status { return r.Status })},
	{ui.Column{Head: "steps", Width: 6, Right: true}, byKey(func(r study.Row) int { return r.Iterations })},
	{ui.Column{Head: "evals", Width: 6, Right: true, Spare: true}, byKey(func(r study.Row) int { return r.Evals() })},
	{ui.Column{Head: "broken", Width: 6, Right: true}, byKey(func(r study.Row) int { return r.Violations })},
	{ui.Column{Head: "restarts", Width: 9, Right: true, Spare: true}, byKey(func(r study.Row) int { return r.Restarts })},
	{ui.Column{Head: "seconds", Width: 8, Right: true, Spare: true}, byKey(func(r study.Row) float64 { return r.Seconds })},
	{ui.Column{Head: "largest r", Width: 9, Right: true, Spare: true}, byKey(func(r study.Row) float64 { return r.WorstRatio })},
	{ui.Column{Head: "‖g‖", Width: 8, Right: true, Spare: true}, byKey(func(r study.Row) float64 { return r.GNorm })},
}

// arrange works out what is shown from the finished runs.
func (c *Screen) arrange() {
	c.profile = c.grid.Profile(c.by)
	words := strings.Fields(strings.ToLower(c.filter))
	c.rows = slices.DeleteFunc(slices.Clone(c.all), func(r study.Row) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !describes(word, r) })
	})
	slices.SortStableFunc(c.rows, runColumns[c.sortColumn].order)
	if c.descending {
		slices.Reverse(c.rows)
	}
}

// describes reports whether a word of the filter fits a run.
func describes(word string, r study.Row) bool {
	switch word {
	case "violated":
		return r.Violations > 0
	case "unclaimed":
		return r.Claims == 0
	case "failed":
		return !r.Solved()
	}
	return strings.EqualFold(r.Method, word) || strings.HasPrefix(string(r.Status), word) || strings.Contains(strings.ToLower(r.Job.Label), word)
}

func (c *Screen) sortBy(col int) {
	// A new column of numbers starts from its largest, which is what one looks for.
	c.descending = col == c.sortColumn && !c.descending || col != c.sortColumn && (runColumns[col].Right || col == 2)
	c.sortColumn, c.list = col, ui.Scroller{}
	c.arrange()
}

func (c *Screen) setFilter(text string) {
	c.filter, c.list = text, ui.Scroller{}
	c.arrange()
}

func (c *Screen) nextMeasure() {
	c.by = studies.NextMeasure(c.by)
	c.arrange()
}

func (c *Screen) pickSuite() {
	c.host.Show(setup.NewSuitePicker(c.work, c.host, c.key.suite.Name, c.Use))
}

func (c *Screen) open() {
	if len(c.rows) > 0 {
		c.host.Watch(c.rows[min(c.list.Cursor, len(c.rows)-1)].Job, c.comparison.Methods)
	}
}

func (c *Screen) Actions() []ui.Action {
	return slices.Concat(ui.Group("Compare", slices.Concat(studies.Actions(&c.watcher), []ui.Action{
		ui.On("enter", "enter", "watch this run", c.open).As("watch"),
		ui.On("u f", "u", "choose the suite", c.pickSuite).As("suite").When(c.key.suite != nil),
		ui.On("c", "c", "rank by steps, evals, time", c.nextMeasure).As("cost"),
		ui.On("v", "v", "only broken claims", func() { c.setFilter(ui.Cycle(c.filter, 1, "violated", "")) }).As("broken claims"),
		ui.On("/", "/", "filter the runs", func() { c.host.Show(&filterPrompt{ui.NewField(c.filter, true), c}) }).As("filter"),
		ui.On("esc", "", "", func() { c.setFilter("") }).When(c.filter != ""),
		ui.On("right", "←/→", "sort by another column", func() { c.sortBy((c.sortColumn + 1) % len(runColumns)) }).As("sort"),
		ui.On("left", "", "", func() { c.sortBy((c.sortColumn + len(runColumns) - 1) % len(runColumns)) }),
		ui.On("z", "z", "enlarge the profile", func() { c.full = !c.full }),
		ui.On("R", "R", "reverse the order", func() { c.sortBy(c.sortColumn) }),
		ui.On("tab", "tab", "count against the next one", func() { c.work.SelectNext(1) }),
	}, c.list.Actions(len(c.rows)), c.list.Ends(len(c.rows)))...), setup.OptionActions(c.work, c.host))
}

// filterPrompt edits the filter of the table of runs, which follows each key.
type filterPrompt struct {
	input   ui.Field
	compare *Screen
}

func (p *filterPrompt) Actions() []ui.Action {
	return append(p.compare.list.Actions(len(p.compare.rows)),
		ui.On("enter", "enter", "keep the filter", func() { p.compare.host.Show(nil) }).Hinted())
}

func (p *filterPrompt) Typed(key tea.KeyMsg) {
	if p.input.Edit(key) {
		p.compare.setFilter(p.input.Text())
	}
}

func (p *filterPrompt) Draw(f *ui.Frame, body chart.Rect) {
	top, _ := setup.BelowChips(body).CutTop(3)
	p.input.Draw(f, f.Dialog(top, min(top.W, 72), top.H, "Filter"), "a problem, a method, a status, failed, violated or unclaimed", nil)
}
