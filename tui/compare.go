package tui

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/internal/textio"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// compare is screen 2: the set-up's methods on a suite.
type compare struct {
	work *workspace
	host host

	suite *study.Suite
	by    study.Measure

	key        compareKey
	comparison *study.Comparison
	err        error
	watcher    watcher
	grid       study.Grid
	profile    study.Profile
	all, rows  []study.Row // every finished run; those on show, in order

	full       bool // the profile takes the table's place
	filter     string
	sortColumn int
	descending bool
	list       scroller
}

type compareKey struct {
	suite   *study.Suite
	methods string
	options session.Options
	timed   bool
}

func newCompare(w *workspace, h host) *compare {
	return &compare{work: w, host: h, by: study.ByIterations}
}

func (c *compare) sync(chart.Rect) tea.Cmd {
	if c.suite == nil {
		suites := study.Suites()
		c.suite = &suites[len(suites)-1]
	}
	if key := (compareKey{c.suite, c.work.key.methods, c.work.key.options, c.by == study.BySeconds}); key != c.key {
		c.key = key
		c.comparison, c.err = study.NewComparison(*c.suite, c.work.plan.Methods, c.work.plan.Options, c.by)
	}
	if c.err != nil {
		return c.watcher.sync(nil, c.host, nil)
	}
	return c.watcher.sync(c.comparison.Batch, c.host, func() {
		c.grid, c.all = c.comparison.Grid(), c.comparison.Rows()
		c.arrange()
	})
}

func (c *compare) leave()                       { c.watcher.running.stop() }
func (c *compare) status(t *theme) []chart.Span { return c.watcher.status(t) }

func (c *compare) command() string {
	if c.suite == nil {
		return c.work.setup.CommandLine()
	}
	return "compare " + studyFlags(c.work.setup, c.suite, c.by)
}

// studyFlags returns the flags of a study of the set-up: on a suite, or on its own problem if suite is nil.
func studyFlags(setup session.Setup, suite *study.Suite, by study.Measure) string {
	var words []string
	if suite != nil {
		problem := session.DefaultSetup()
		problem.Methods, problem.Betas, problem.Options = setup.Methods, setup.Betas, setup.Options
		setup, words = problem, []string{textio.ShellFlag("suite", suite.Name)}
	}
	if by != study.ByIterations {
		words = append(words, textio.ShellFlag("by", string(by)))
	}
	return strings.Join(append(words, setup.CommandLine()), " ")
}

func (c *compare) exports() []export {
	if c.comparison == nil {
		return nil
	}
	comparison, by, against := c.comparison, c.by, c.work.selected()
	return studyExports("compare", "profile figure", func() report.Report { return report.Comparison(comparison, by, against, false) })
}

// runColumn is a column of the table of runs, with how it sorts.
type runColumn struct {
	column
	order func(a, b study.Row) int
}

func byKey[T cmp.Ordered](key func(study.Row) T) func(a, b study.Row) int {
	return func(a, b study.Row) int { return cmp.Compare(key(a), key(b)) }
}

var runColumns = []runColumn{
	{column{head: "problem", width: 18, flexible: true}, func(study.Row, study.Row) int { return 0 }},
	{column{head: "method", width: 9}, byKey(func(r study.Row) string { return r.Method })},
	{column{head: "status", width: 11}, byKey(func(r study.Row) session.Status { return r.Status })},
	{column{head: "steps", width: 6, right: true}, byKey(func(r study.Row) int { return r.Iterations })},
	{column{head: "evals", width: 6, right: true, spare: true}, byKey(func(r study.Row) int { return r.Evals() })},
	{column{head: "viol.", width: 5, right: true}, byKey(func(r study.Row) int { return r.Violations })},
	{column{head: "restarts", width: 9, right: true, spare: true}, byKey(func(r study.Row) int { return r.Restarts })},
	{column{head: "seconds", width: 8, right: true, spare: true}, byKey(func(r study.Row) float64 { return r.Seconds })},
	{column{head: "worst r", width: 9, right: true, spare: true}, byKey(func(r study.Row) float64 { return r.WorstRatio })},
	{column{head: "‖g‖", width: 8, right: true, spare: true}, byKey(func(r study.Row) float64 { return r.GNorm })},
}

// arrange works out what is shown from the finished runs.
func (c *compare) arrange() {
	c.profile = c.grid.Profile(c.by)
	words := strings.Fields(strings.ToLower(c.filter))
	c.rows = slices.DeleteFunc(slices.Clone(c.all), func(r study.Row) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !describes(word, r) })
	})
	if slices.SortStableFunc(c.rows, runColumns[c.sortColumn].order); c.descending {
		slices.Reverse(c.rows)
	}
}

// describes reports whether a word of the filter fits a run.
func describes(word string, r study.Row) bool {
	switch word {
	case "violated":
		return r.Violations > 0
	case "failed":
		return !r.Solved()
	}
	return strings.EqualFold(r.Method, word) || strings.HasPrefix(string(r.Status), word) || strings.Contains(strings.ToLower(r.Job.Label), word)
}

func (c *compare) sortBy(col int) {
	// A new column of numbers starts from its largest, which is what one looks for.
	c.descending = col == c.sortColumn && !c.descending || col != c.sortColumn && (runColumns[col].right || col == 2)
	c.sortColumn, c.list = col, scroller{}
	c.arrange()
}

func (c *compare) setFilter(text string) {
	c.filter, c.list = text, scroller{}
	c.arrange()
}

func (c *compare) nextMeasure() {
	c.by = nextMeasure(c.by)
	c.arrange()
}

func (c *compare) pickSuite() {
	c.host.show(newSuitePicker(c.host, c.key.suite.Name, func(s study.Suite) { c.suite, c.list = &s, scroller{} }))
}

func (c *compare) open() {
	if len(c.rows) > 0 {
		c.host.watch(c.rows[min(c.list.cursor, len(c.rows)-1)].Job, c.comparison.Methods)
	}
}

func (c *compare) actions() []action {
	return slices.Concat(group("Compare", slices.Concat(watchActions(&c.watcher), []action{
		on("enter", "enter", "watch this run", c.open).as("watch"),
		on("u f", "u", "choose the suite", c.pickSuite).as("suite").when(c.key.suite != nil),
		on("c", "c", "rank by iterations, evals or time", c.nextMeasure).as("cost"),
		on("v", "v", "only runs with violations", func() { c.setFilter(cycle(c.filter, 1, "violated", "")) }).as("violations"),
		on("/", "/", "filter the runs", func() { c.host.show(&filterPrompt{newField(c.filter, true), c}) }).as("filter"),
		on("esc", "", "", func() { c.setFilter("") }).when(c.filter != ""),
		on("right", "←/→", "sort by another column", func() { c.sortBy((c.sortColumn + 1) % len(runColumns)) }).as("sort"),
		on("left", "", "", func() { c.sortBy((c.sortColumn + len(runColumns) - 1) % len(runColumns)) }),
		on("z", "z", "enlarge the profile", func() { c.full = !c.full }),
		on("R", "R", "reverse the order", func() { c.sortBy(c.sortColumn) }),
		on("tab", "tab", "compare against the next method", func() { c.work.selectNext(1) }),
	}, c.list.actions(len(c.rows)), c.list.ends(len(c.rows)))...), optionActions(c.work, c.host))
}

// filterPrompt edits the filter of the table of runs, which follows each key.
type filterPrompt struct {
	input   field
	compare *compare
}

func (p *filterPrompt) actions() []action {
	return append(p.compare.list.actions(len(p.compare.rows)),
		on("enter", "enter", "keep the filter", func() { p.compare.host.show(nil) }).hinted())
}

func (p *filterPrompt) typed(key tea.KeyMsg) {
	if p.input.edit(key) {
		p.compare.setFilter(p.input.text())
	}
}

func (p *filterPrompt) draw(f *frame, body chart.Rect) {
	top, _ := belowChips(body).CutTop(3)
	p.input.draw(f, f.dialog(top, min(top.W, 72), top.H, "Filter"), "words of a problem, a method, a status, failed or violated", nil)
}
