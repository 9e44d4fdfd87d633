package explore

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// searchPanel shows f along the direction of the step on show, and how its length was chosen.
type searchPanel struct {
	plain
	line     *race.Line
	sampling ui.Task[*race.Step]
}

func (p *searchPanel) about() about {
	return p.wordy(about{name: session.PanelSearch, noun: "line search", key: "l", hinted: true, least: 8})
}

func (p *searchPanel) stop() { p.sampling.Stop() }

func (p *searchPanel) sync(chart.Rect) tea.Cmd {
	if p.step == nil {
		return nil
	}
	step := p.step.Searching()
	return p.sampling.Want(step, !p.playing, func(ctx context.Context) func() {
		if line := step.Sample(ctx); line != nil {
			return func() { p.line = line }
		}
		return nil
	})
}

func (p *searchPanel) actions() []ui.Action {
	return ui.Group("Step", ui.On("}", "}/{", "show one trial more, fewer", func() { p.revealTrial(1) }), ui.On("{", "", "", func() { p.revealTrial(-1) }))
}

func (p *searchPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	s, count, leastForList := p.line, p.work.View.Trials, 12
	if p.narrated && count == 0 { // a lesson is about its picture
		leastForList = 20
	}
	if s == nil {
		f.Remark(f.Panel(r, focused, "Line search").Area, "working…")
		return
	}
	box := f.Panel(r, focused, "Line search", f.Of(s.Track.Style).Says(s.Track.Name()), f.Dim.Says(fmt.Sprintf(" · step %d", s.K)))
	box.Keys(searchHints(s.Search, focused)...)
	if s.Empty() {
		f.Remark(box.Area, "The run ended at its start, before any search.")
		return
	}
	text := f.At(box.Inset(1, 0))
	var lines [][]chart.Span
	if box.H >= leastForList {
		lines = trialList(f, text, s, count, 2+(box.H-leastForList)/4)
	}
	if count > 0 {
		lines = append(lines, trialVerdict(f, text, s, count))
	} else if !s.Taken {
		lines = append(lines, ui.Line(f.Bad.Says("✗ The search failed: "), f.Plain.Says(failures[s.Outcome]+".")))
	}
	c := s.Chart(count)
	c.X.Label, c.Y.Label = "α", "Δf"
	drawn := f.Chart(box.Above(append(lines, conditions(f, text, s, p.judged())...)...), c)
	if s.Task.Rise > c.Y.Max {
		drawn.Line(0, 0, f.Accent.Says("↑ f_max is "+ui.Num(s.Task.Rise)+" above φ(0) "))
	}
	box.Legend(f.Legend(c), nil)
}

// judged returns the trial that is held to the conditions.
func (p *searchPanel) judged() search.Trial {
	if shown := p.line.Shown(p.work.View.Trials); p.work.View.Trials > 0 {
		return shown[len(shown)-1]
	}
	return p.line.Decisive()
}

var failures = map[search.Outcome]string{
	search.Unbounded: "f falls without end", search.Collapsed: "no trial met both conditions",
	search.DomainEdge: "f falls to the edge of its domain", search.OutOfTrials: "it made too many trials",
}

// searchHints offers the keys that act on a search.
func searchHints(s *search.Search, focused bool) (hints []string) {
	if focused {
		hints = append(hints, "} trials")
	}
	switch {
	case s.Curvature == search.Zero || s.Unconditional():
		return hints
	case s.Curvature == search.AnySlope:
		return append(hints, "d/D δ")
	}
	return append(hints, "d/D δ", "s/S σ")
}

func (p *searchPanel) explain() ui.Topic {
	topic := ui.Topic{Title: "Line search", Keys: "} d s W"}
	if s := p.line; s != nil && !s.Empty() {
		t := p.judged()
		topic.Values = []ui.Value{
			{Symbol: "α", Now: ui.Num(t.Alpha), Meaning: "how far this trial goes along the direction"},
			{Symbol: "φ(α)", Now: plot.Number(t.F, 5), Meaning: "f at that point; Δf is its change from φ(0) = " + plot.Number(s.F, 5)},
			{Symbol: "φ′(0)", Now: ui.Num(s.Task.Slope), Meaning: "the slope of the curve at its start"},
			{Symbol: "δ", Now: ui.Num(s.Task.Delta), Meaning: "f must fall by this share of what that slope promises"},
			{Symbol: "σ", Now: ui.Num(s.Task.Sigma), Meaning: "the slope must flatten to this share of it"},
		}
	}
	return topic
}
