// Package papers is the screen that reruns the papers' experiments.
package papers

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/search"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/studies"
	"cglab/tui/internal/ui"
)

// Screen is screen 4: a paper's experiment rerun, printed beside measured.
type Screen struct {
	work *setup.Workspace
	host setup.Host

	all     []study.Paper
	reruns  []*study.Reproduction // each is made when its paper is first shown
	current int
	page    paperPage

	watcher  studies.Watcher
	findings study.Findings
	profile  study.Profile
	list     ui.Scroller
	column   int // the cursor's column, in a printed table
}

type paperPage string

const (
	claimsPage      paperPage = "claims"
	searchesPage    paperPage = "searches"
	tablePage       paperPage = "table"
	profilePage     paperPage = "profile"
	assumptionsPage paperPage = "assumptions"
)

// wideClaims is the width from which a claim fits on one line.
const wideClaims = 120

// New returns the screen. It starts no work until it is on show.
func New(w *setup.Workspace, h setup.Host) *Screen {
	all := study.Papers()
	return &Screen{work: w, host: h, all: all, reruns: make([]*study.Reproduction, len(all)), page: claimsPage}
}

func (p *Screen) Sync(chart.Rect) tea.Cmd {
	if p.reruns[p.current] == nil {
		p.reruns[p.current] = study.NewReproduction(p.all[p.current])
	}
	rerun := p.reruns[p.current]
	return p.watcher.Sync(rerun.Batch, p.host, func() {
		p.findings, p.profile = rerun.Findings(), rerun.Grid().Profile(study.ByIterations)
	})
}

func (p *Screen) Leave()                          { p.watcher.Stop() }
func (p *Screen) Status(t *ui.Theme) []chart.Span { return p.watcher.Status(t) }
func (p *Screen) Command() string                 { return "reproduce " + p.all[p.current].Name }

func (p *Screen) Exports() []setup.Export {
	rerun := p.reruns[p.current]
	if rerun == nil {
		return nil
	}
	return studies.Exports(rerun.Batch, rerun.Paper.Name, "profile figure", func() report.Report { return report.Papers(study.ByIterations, rerun) })
}

func (p *Screen) Topics() (topics []ui.Topic) {
	for _, page := range slices.Insert(slices.DeleteFunc(p.pages(), func(other paperPage) bool { return other == p.page }), 0, p.page) {
		topic := ui.Topic{Title: strings.ToUpper(string(page[:1])) + string(page[1:]), Word: "panel " + string(page), Keys: "p tab enter"}
		if page == profilePage {
			topic.Word = "panel paper profile"
		}
		topics = append(topics, topic)
	}
	return append(topics, ui.Topic{Title: "This screen", Word: "screen papers", Keys: "tab p"})
}

func (p *Screen) pages() []paperPage {
	pages := []paperPage{claimsPage}
	if p.findings.Cells != nil {
		pages = append(pages, tablePage)
	}
	if len(p.searchRows()) > 0 {
		pages = append(pages, searchesPage)
	}
	return append(pages, profilePage, assumptionsPage)
}

func (p *Screen) turnTo(page paperPage) { p.page, p.list, p.column = page, ui.Scroller{}, 0 }

func (p *Screen) choose(paper int) {
	p.current, p.findings = (paper+len(p.all))%len(p.all), study.Findings{}
	p.watcher.Regather()
	p.turnTo(claimsPage)
}

func (p *Screen) rows() int {
	switch p.page {
	case tablePage:
		return len(p.findings.Cells.Rows)
	case searchesPage:
		return len(p.searchRows())
	}
	return len(p.findings.Claims)
}

// open shows the run behind the claim or the cell under the cursor, among the paper's other methods.
// If no one run shows a claim, the whole experiment opens in Compare.
func (p *Screen) open() {
	rerun, at := p.reruns[p.current], p.list.Cursor
	if at >= p.rows() || len(rerun.Rows()) == 0 {
		return
	}
	var job *study.Job
	options := rerun.Rows()[0].Job.Options
	switch p.page {
	case tablePage:
		job = p.findings.Cells.Rows[at].Cells[p.column].Job
	case searchesPage:
		under := p.searchRows()[at]
		if s, err := search.Find(under.Search); err == nil && s != options.Search {
			options.Search, options.FirstTrial = s, under.FirstTrial
		}
		job = under.Example
	default:
		job = p.findings.Claims[at].Example
	}
	if job != nil {
		p.host.Watch(job, rerun.Methods)
	} else if p.page != tablePage {
		p.host.Compare(rerun.Suite, session.Plan{Problem: p.work.Plan.Problem, Methods: rerun.Methods, Options: options})
	}
}

func (p *Screen) Actions() []ui.Action {
	onTable, listed := p.page == tablePage, p.page != profilePage && p.page != assumptionsPage
	sideways := func(by int) func() {
		return func() {
			if onTable {
				p.column = max(0, min(p.column+by, len(p.findings.Cells.Columns)-1))
			} else {
				p.choose(p.current + by)
			}
		}
	}
	return ui.Group("Papers", slices.Concat(studies.Actions(&p.watcher), []ui.Action{
		ui.On("tab", "tab", "next paper", func() { p.choose(p.current + 1) }).As("paper"),
		ui.On("shift+tab", "", "", func() { p.choose(p.current - 1) }),
		ui.On("p", "p", "next page about this paper", func() { p.turnTo(ui.Cycle(p.page, 1, p.pages()...)) }).As(string(ui.Cycle(p.page, 1, p.pages()...))),
		ui.On("enter", "enter", "open the runs behind this", p.open).As("see the runs").When(listed),
		ui.On("esc", "", "", func() { p.turnTo(claimsPage) }).When(p.page != claimsPage),
		ui.On("left", "←/→", "another paper, or column", sideways(-1)), ui.On("right", "", "", sideways(1)),
	}, p.list.Actions(p.rows()), p.list.Ends(p.rows()))...)
}
