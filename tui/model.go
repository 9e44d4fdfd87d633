package tui

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// The smallest window that the screens fit.
const minWidth, minHeight = 60, 18

// screen is one of the five pages. Each draws from the workspace, and starts its own background work.
type screen interface {
	actions() []action
	// sync starts whatever work the screen now lacks. It runs after every message while the screen is on show.
	sync(body chart.Rect) tea.Cmd
	// leave stops that work.
	leave()
	draw(f *frame, body chart.Rect)
	// status is the right end of the header.
	status(t *theme) []chart.Span
	exports() []export
	// command returns the subcommand and flags that repeat the screen.
	command() string
}

// overlay is a picker, form or notice above the screen. While it is open, it gets every key.
type overlay interface {
	actions() []action
	// typed takes a key, or a paste, that no action did.
	typed(tea.KeyMsg)
	draw(f *frame, body chart.Rect)
}

// host is what screens and overlays may ask of the root model.
type host interface {
	show(overlay) // nil closes the one that is open
	notify(text string)
	complain(error)
	// take goes to Explore, at the end of the runs.
	take()
	// watch shows a study's run in Explore: at its first violation if it has one, and otherwise at its end.
	watch(job *study.Job, among []methods.Method)
	// compare shows a study in Compare.
	compare(study.Suite, session.Plan)
}

const (
	exploreTab = iota
	compareTab
	tuneTab
	papersTab
	lessonsTab
)

var tabNames = [...]string{"Explore", "Compare", "Tune", "Papers", "Lessons"}

type model struct {
	work      *workspace
	explore   *explore
	comparing *compare
	screens   [len(tabNames)]screen
	tab       int
	back      func() // what Esc does after a visit; nil if there was none
	overlay   overlay

	notice      string // shown in place of the footer until the next key
	noticeIsBad bool
	savePath    string

	width, height int
	colours       colours
	dark, ascii   bool
	autoTheme     bool
	theme         *theme
	atStart       tea.Cmd

	input  inputFilter
	canvas chart.Canvas
	mouse  mouseTargets
}

func newModel(config Config, colours colours) (*model, error) {
	m := &model{work: &workspace{view: config.File.View}, savePath: config.Path, colours: colours, ascii: config.ASCII}
	if err := m.work.adopt(config.File.Setup); err != nil {
		return nil, err
	}
	m.autoTheme = config.Theme != "dark" && config.Theme != "light"
	m.setDark(config.Theme == "dark" || m.autoTheme && !lightByEnvironment(os.Getenv("COLORFGBG")))
	m.explore, m.comparing = &explore{work: m.work, host: m}, newCompare(m.work, m)
	lessons := &lessonScreen{explore: m.explore, host: m, ascii: m.ascii}
	m.screens = [...]screen{m.explore, m.comparing, newTune(m.work, m), newPapers(m.work, m), lessons}
	if config.File.Scenes != nil {
		if err := lessons.openOwn(config.File); err != nil {
			return nil, err
		}
	}
	if config.Lessons || config.File.Scenes != nil {
		m.tab = lessonsTab
	}
	return m, nil
}

func (m *model) setDark(dark bool) { m.dark, m.theme = dark, newTheme(m.colours, dark, m.ascii) }

func (m *model) show(o overlay)     { m.overlay = o }
func (m *model) notify(text string) { m.notice, m.noticeIsBad = text, false }

func (m *model) complain(err error) {
	if err != nil {
		m.notice, m.noticeIsBad = err.Error(), true
	}
}

func (m *model) take() {
	m.work.view.Step = session.End
	m.visit(exploreTab, nil)
}

func (m *model) watch(job *study.Job, among []methods.Method) {
	if m.borrow(exploreTab, session.Plan{Problem: job.Problem, Methods: among, Options: job.Options}) {
		view, speed := &m.work.view, m.work.view.Speed
		*view = session.DefaultView()
		view.Select, view.Step, view.Speed, m.explore.seeking = job.Method.Name(), session.End, speed, true
	}
}

func (m *model) compare(suite study.Suite, plan session.Plan) {
	if m.borrow(compareTab, plan) {
		m.comparing.suite = &suite
	}
}

// borrow shows a study's plan on another tab. Going back brings the user's own set-up
// back too, unless the user has since made the borrowed one theirs by changing it.
func (m *model) borrow(tab int, plan session.Plan) bool {
	restore := m.work.keep()
	err := m.work.adopt(plan.Setup())
	if m.complain(err); err != nil {
		return false
	}
	borrowed := m.work.key
	m.visit(tab, func() {
		if m.work.key == borrowed {
			restore()
		}
	})
	return true
}

// visit goes to a tab from which Esc comes back, and then calls undo if that is not nil.
func (m *model) visit(tab int, undo func()) {
	from, earlier := m.tab, m.back
	m.goTo(tab)
	m.back = func() {
		if m.goTo(from); undo != nil {
			undo()
		}
		m.back = earlier
	}
	m.notify("Esc goes back to " + tabNames[from] + ".")
}

func (m *model) goTo(tab int) {
	if tab != m.tab {
		m.screens[m.tab].leave()
	}
	m.tab, m.back = tab, nil
}

func (m *model) commandLine() string { return commandLine(m.screens[m.tab]) }

func commandLine(s screen) string { return textio.Clean(strings.TrimSpace("cglab " + s.command())) }

func (m *model) Init() tea.Cmd { return m.atStart }

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmds []tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.KeyMsg:
		keys, reply := m.input.split(msg)
		if dark, ok := darkByReply(reply); ok && m.autoTheme {
			m.setDark(dark)
		}
		for _, key := range keys {
			cmds = append(cmds, m.press(key))
		}
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			m.notice = ""
		}
		cmds = append(cmds, m.mouse.handle(msg))
	case continuation:
		cmds = append(cmds, msg())
	}
	if !m.tooSmall() {
		cmds = append(cmds, m.screens[m.tab].sync(m.body()))
	}
	return m, tea.Batch(cmds...)
}

func (m *model) press(key tea.KeyMsg) tea.Cmd {
	m.notice = ""
	if key.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	if a := match(m.actions(), key); a != nil {
		return a.run()
	}
	if m.overlay != nil {
		m.overlay.typed(key)
	} else if key.Paste {
		m.notify("To paste a formula, first press b for a rule or f for a function.")
	}
	return nil
}

// actions returns what the keys do now. The first that has a key takes it.
func (m *model) actions() []action {
	if m.overlay != nil {
		return append(m.overlay.actions(), on("esc", "esc", "close", func() { m.show(nil) }).hinted())
	}
	return append(m.screens[m.tab].actions(), m.commonActions()...)
}

func (m *model) commonActions() []action {
	list := []action{
		on("w", "w", "save the set-up", m.askToSave),
		on("E", "E", "export tables and figures", m.pickExport),
		on("y", "y", "show the command line", func() { m.show(&commandNotice{m.commandLine()}) }),
		on("t", "t", "dark or light theme", func() { m.autoTheme = false; m.setDark(!m.dark) }),
		on("esc", "esc", "back", m.back).when(m.back != nil),
	}
	for tab := range tabNames {
		a := on(strconv.Itoa(tab+1), "", "", func() { m.goTo(tab) })
		if tab == 0 {
			a.SetHelp("1–5", "screens")
		}
		list = append(list, a)
	}
	return group("Anywhere", append(list,
		on("?", "?", "help", func() { m.show(&help{list: m.actions(), host: m}) }).pinned(),
		does("q", "q", "quit", func() tea.Cmd { return tea.Quit }).pinned(),
	)...)
}

func (m *model) tooSmall() bool { return m.width < minWidth || m.height < minHeight }

// body is the window without its header and footer.
func (m *model) body() chart.Rect { return chart.Rect{W: m.width, H: m.height}.Inset(0, 1) }

func (m *model) View() string {
	m.mouse.clear()
	f := &frame{Area: m.canvas.Reset(m.width, m.height, m.ascii), theme: m.theme, mouse: &m.mouse}
	if m.tooSmall() {
		needs := f.text.Says(fmt.Sprintf("needs %d×%d", minWidth, minHeight))
		f.Centre((f.H-1)/2, f.Fitting([]chart.Span{f.accent.Bolder().Says("cglab "), needs}, []chart.Span{needs})...)
		f.Centre((f.H-1)/2+1, f.dim.Says(fmt.Sprintf("this is %d×%d", m.width, m.height)))
		return m.canvas.String()
	}
	m.drawHeader(f)
	m.screens[m.tab].draw(f, m.body())
	if m.overlay != nil {
		m.mouse.clear()
		f.onClick(m.body(), func() { m.show(nil) })
		m.overlay.draw(f, m.body())
	}
	m.drawFooter(f)
	return m.canvas.String()
}

func (m *model) drawHeader(f *frame) {
	row := f.Row(0)
	status := append([]chart.Span{f.strong.Says(fmt.Sprintf("k = %d  ", m.explore.k()))}, m.screens[m.tab].status(f.theme)...)
	end := row.Right(0, append(status, f.text.Says(" "))...)
	x := row.Text(0, 0, " cglab ", f.badge) + 1
	roomy := end-x > len(strings.Join(tabNames[:], "  "))+2*len(tabNames)+2
	for tab, name := range tabNames {
		label := []chart.Span{f.key.Says(fmt.Sprintf(" %d", tab+1)), f.dim.Says(" " + name + " ")}
		switch {
		case tab == m.tab && f.colours == noColours:
			label = []chart.Span{f.strong.Says(fmt.Sprintf("[%d %s]", tab+1, name))}
		case tab == m.tab:
			label = []chart.Span{f.chosen.Bolder().Says(fmt.Sprintf(" %d %s ", tab+1, name))}
		case !roomy:
			label[1].Text = " "
		}
		from := x
		x = row.Sub(0, 0, end, 1).Line(x, 0, label...)
		f.onClick(row.Part(from, 0, x-from, 1), func() { m.goTo(tab) })
	}
}

func (m *model) drawFooter(f *frame) {
	if m.notice == "" {
		drawHints(f, f.Row(f.H-1), m.actions())
		return
	}
	say := f.good.Says(m.notice)
	if m.noticeIsBad {
		say = f.bad.Says("✗ " + m.notice)
	}
	// A long notice grows upwards, over the screen.
	rows := min(len(f.Sub(1, 0, f.W-2, 1).Wrap(say)), 4)
	f.Sub(0, f.H-rows, f.W, rows).Clear()
	f.Sub(1, f.H-rows, f.W-2, rows).Paragraph(0, say)
}
