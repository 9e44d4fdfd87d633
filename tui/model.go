package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot/theme"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/compare"
	"cglab/tui/internal/explore"
	"cglab/tui/internal/help"
	"cglab/tui/internal/lessons"
	"cglab/tui/internal/papers"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/tune"
	"cglab/tui/internal/ui"
)

const (
	exploreTab = iota
	compareTab
	tuneTab
	papersTab
	lessonsTab
)

var tabNames = [...]string{"Explore", "Compare", "Tune", "Papers", "Lessons"}

// model is the root: the tabs, the header, and the keys that work on every screen.
type model struct {
	*ui.Window
	work      *setup.Workspace
	explore   *explore.Screen
	comparing *compare.Screen
	screens   [len(tabNames)]setup.Screen
	tab       int
	back      func() // what Esc does after a visit; nil if there was none
	savePath  string
	writing   *writing // nil unless a file is being written
}

func newModel(config Config, colours theme.Colours) (*model, error) {
	typed := config.Typed
	m := &model{savePath: config.Path, work: &setup.Workspace{
		View: config.File.View, TypedFuncs: slices.Clone(typed.Funcs), TypedRules: slices.Clone(typed.Rules), FuncDraft: typed.FuncDraft, RuleDraft: typed.RuleDraft,
		TypedSearches: slices.Clone(typed.Searches), SearchDraft: typed.SearchDraft,
	}}
	if err := m.work.Adopt(config.File.Setup); err != nil {
		return nil, err
	}
	m.Window = ui.NewWindow(m, ui.Look{Colours: colours, Theme: config.Theme, ASCII: config.ASCII})
	m.PasteAdvice = "To paste a formula, first press b for a rule or f for a function."
	m.explore, m.comparing = explore.New(m.work, m), compare.New(m.work, m)
	lessons := lessons.New(m.work, m, m.explore, config.ASCII)
	m.screens = [...]setup.Screen{m.explore, m.comparing, tune.New(m.work, m), papers.New(m.work, m), lessons}
	if config.File.Scenes != nil {
		if err := lessons.OpenOwn(config.File); err != nil {
			return nil, err
		}
	}
	if config.Lessons || config.File.Scenes != nil {
		m.tab = lessonsTab
	}
	return m, nil
}

func (m *model) Take() {
	m.work.View.Step = session.End
	m.visit(exploreTab, nil)
}

func (m *model) Watch(job *study.Job, among []methods.Method) {
	view := session.DefaultView()
	view.Select, view.Step, view.Speed = job.Method.Name(), session.End, m.work.View.Speed
	if m.borrow(exploreTab, session.Plan{Problem: job.Problem, Methods: among, Options: job.Options}.Setup()) {
		m.work.View = view
		m.explore.Seek()
	}
}

func (m *model) Compare(suite study.Suite, plan session.Plan) {
	if m.borrow(compareTab, plan.Setup()) {
		m.comparing.Use(suite)
	}
}

// borrow shows another set-up on a tab. Going back brings the user's own set-up
// back too, unless the user has since made the borrowed one theirs by changing it.
func (m *model) borrow(tab int, other session.Setup) bool {
	restore := m.work.Keep()
	err := m.work.Adopt(other)
	m.Complain(err)
	if err != nil {
		return false
	}
	borrowed := m.work.Key
	m.visit(tab, func() {
		if m.work.Key == borrowed {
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
		m.goTo(from)
		if undo != nil {
			undo()
		}
		m.back = earlier
	}
	m.Notify("Esc goes back to " + tabNames[from] + ".")
}

func (m *model) goTo(tab int) {
	if tab != m.tab {
		m.screens[m.tab].Leave()
	}
	m.tab, m.back = tab, nil
}

func (m *model) commandLine() string { return commandLine(m.screens[m.tab]) }

func commandLine(s setup.Screen) string {
	return textio.Clean(strings.TrimSpace("cglab " + s.Command()))
}

func (m *model) Actions() []ui.Action {
	return append(m.screens[m.tab].Actions(), m.commonActions()...)
}

func (m *model) Sync(body chart.Rect) tea.Cmd {
	m.Note(files.TakeNotes()...)
	return m.screens[m.tab].Sync(body)
}

func (m *model) Draw(f *ui.Frame, body chart.Rect) {
	m.drawHeader(f)
	m.screens[m.tab].Draw(f, body)
}

func (m *model) commonActions() []ui.Action {
	list := []ui.Action{
		ui.On("w", "w", "save the set-up", m.askToSave),
		ui.On("E", "E", "export tables and figures", m.pickExport),
		ui.On("y", "y", "show the command line", func() { m.Show(&commandNotice{m.commandLine()}) }),
		ui.On("t", "t", "dark or light theme", m.FlipTheme),
		ui.On("esc", "esc", "back", m.back).When(m.back != nil),
	}
	for tab := range tabNames {
		a := ui.On(strconv.Itoa(tab+1), "", "", func() { m.goTo(tab) })
		if tab == 0 {
			a.SetHelp("1–5", "screens")
		}
		list = append(list, a)
	}
	return ui.Group("Anywhere", append(list,
		ui.On("?", "?", "explain", func() { m.Show(help.Open(m, m.screens[m.tab].Topics(), m.Actions())) }).Pinned(),
		ui.Does("q", "q", "quit", ui.Quit).Pinned(),
	)...)
}

func (m *model) drawHeader(f *ui.Frame) {
	row := f.Row(0)
	end := row.Right(0, append(m.screens[m.tab].Status(f.Theme), f.Plain.Says(" "))...)
	x := row.Text(0, 0, " cglab ", f.Badge) + 1
	roomy := end-x > len(strings.Join(tabNames[:], "  "))+2*len(tabNames)+2
	for tab, name := range tabNames {
		label := []chart.Span{f.Key.Says(fmt.Sprintf(" %d", tab+1)), f.Dim.Says(" " + name + " ")}
		switch {
		case tab == m.tab && f.Colours == theme.NoColours:
			label = []chart.Span{f.Strong.Says(fmt.Sprintf("[%d %s]", tab+1, name))}
		case tab == m.tab:
			label = []chart.Span{f.Chosen.Bolder().Says(fmt.Sprintf(" %d %s ", tab+1, name))}
		case !roomy:
			label[1].Text = " "
		}
		from := x
		x = row.Sub(0, 0, end, 1).Line(x, 0, label...)
		f.OnClick(row.Part(from, 0, x-from, 1), func() { m.goTo(tab) })
	}
}
