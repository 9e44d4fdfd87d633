package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/report"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/chart"
)

// papers is screen 4: a paper's experiment rerun, printed beside measured.
type papers struct {
	work *workspace
	host host

	all     []study.Paper
	reruns  []*study.Reproduction // each is made when its paper is first shown
	current int
	page    paperPage

	watcher  watcher
	findings study.Findings
	profile  study.Profile
	list     scroller
	column   int // the cursor's column, in a printed table
}

type paperPage string

const (
	claimsPage      paperPage = "claims"
	tablePage       paperPage = "table"
	profilePage     paperPage = "profile"
	assumptionsPage paperPage = "assumptions"
)

// wideClaims is the width from which a claim fits on one line.
const wideClaims = 120

func newPapers(w *workspace, h host) *papers {
	all := study.Papers()
	return &papers{work: w, host: h, all: all, reruns: make([]*study.Reproduction, len(all)), page: claimsPage}
}

func (p *papers) sync(chart.Rect) tea.Cmd {
	if p.reruns[p.current] == nil {
		p.reruns[p.current] = study.NewReproduction(p.all[p.current])
	}
	rerun := p.reruns[p.current]
	return p.watcher.sync(rerun.Batch, p.host, func() {
		p.findings, p.profile = rerun.Findings(), rerun.Grid().Profile(study.ByIterations)
	})
}

func (p *papers) leave()                       { p.watcher.running.stop() }
func (p *papers) status(t *theme) []chart.Span { return p.watcher.status(t) }
func (p *papers) command() string              { return "reproduce " + p.all[p.current].Name }

func (p *papers) exports() []export {
	rerun := p.reruns[p.current]
	if rerun == nil {
		return nil
	}
	return studyExports(rerun.Paper.Name, "profile figure", func() report.Report { return report.Papers(study.ByIterations, rerun) })
}

func (p *papers) pages() []paperPage {
	if p.findings.Cells == nil {
		return []paperPage{claimsPage, profilePage, assumptionsPage}
	}
	return []paperPage{claimsPage, tablePage, profilePage, assumptionsPage}
}

func (p *papers) turnTo(page paperPage) { p.page, p.list, p.column = page, scroller{}, 0 }

func (p *papers) choose(paper int) {
	p.current, p.findings = (paper+len(p.all))%len(p.all), study.Findings{}
	p.watcher.seen = -1
	p.turnTo(claimsPage)
}

func (p *papers) rows() int {
	if p.page == tablePage {
		return len(p.findings.Cells.Rows)
	}
	return len(p.findings.Claims)
}

// open shows the run behind the claim or the cell under the cursor, among the paper's other methods.
func (p *papers) open() {
	if p.list.cursor >= p.rows() {
		return
	}
	var job *study.Job
	rerun := p.reruns[p.current]
	if p.page == tablePage {
		job = p.findings.Cells.Rows[p.list.cursor].Cells[p.column].Job
	} else if job = p.findings.Claims[p.list.cursor].Example; job == nil {
		// No one run shows this claim, so the whole experiment opens in Compare.
		if rows := rerun.Rows(); len(rows) > 0 {
			p.host.compare(rerun.Suite, session.Plan{Problem: p.work.plan.Problem, Methods: rerun.Methods, Options: rows[0].Job.Options})
		}
	}
	if job != nil {
		p.host.watch(job, rerun.Methods)
	}
}

func (p *papers) actions() []action {
	onTable, listed := p.page == tablePage, p.page == tablePage || p.page == claimsPage
	sideways := func(by int) func() {
		return func() {
			if onTable {
				p.column = max(0, min(p.column+by, len(p.findings.Cells.Columns)-1))
			} else {
				p.choose(p.current + by)
			}
		}
	}
	return group("Papers", slices.Concat(watchActions(&p.watcher), []action{
		on("tab", "tab", "next paper", func() { p.choose(p.current + 1) }).as("paper"),
		on("shift+tab", "", "", func() { p.choose(p.current - 1) }),
		on("p", "p", "next page about this paper", func() { p.turnTo(cycle(p.page, 1, p.pages()...)) }).as(string(cycle(p.page, 1, p.pages()...))),
		on("enter", "enter", "open the runs behind this", p.open).as("see the runs").when(listed),
		on("esc", "", "", func() { p.turnTo(claimsPage) }).when(p.page != claimsPage),
		on("left", "←/→", "another paper, or column", sideways(-1)), on("right", "", "", sideways(1)),
	}, p.list.actions(p.rows()), p.list.ends(p.rows()))...)
}
