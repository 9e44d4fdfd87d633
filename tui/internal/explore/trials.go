package explore

import (
	"fmt"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// revealTrial shows one trial more or fewer. From the whole search it starts at the first or the last,
// and past the last it goes on to the first trial of the next step.
func (e *Screen) revealTrial(by int) {
	view := &e.work.View
	e.pause()
	e.work.Bring(session.PanelSearch)
	view.Panel = session.PanelSearch
	count := session.End // until the step has been replayed
	if in := e.step; in != nil && in.Track == e.selected() && in.K == in.Track.At(e.K()).K {
		count = len(in.Searching().Trials)
	}
	switch {
	case by < 0 && view.Trials == 0 && count != session.End:
		view.Trials = count
	case by < 0:
		view.Trials = max(0, min(view.Trials, count)-1)
	case view.Trials < count:
		view.Trials++
	case e.selected().EndedBy(e.K() + 1):
		view.Trials = 0
	default:
		e.moveTo(e.K() + 1)
		view.Trials = 1
	}
}

// trialList writes each trial's α and phase on at most so many lines, since close ones share a cell of the plot.
// It takes as many lines as the whole search would, so that the plot holds still as trials are revealed.
func trialList(f *ui.Frame, room chart.Area, s *race.Line, count, most int) [][]chart.Span {
	const longest = 60 // trials; no panel has room for more
	wrap := func(trials []search.Trial) [][]chart.Span {
		spans := ui.Line(f.Dim.Says("α\u00a0tried: "))
		for i := max(0, len(trials)-longest); i < len(trials); i++ {
			words := ui.Unbroken(fmt.Sprintf("%d: ", i+1), ui.Num(trials[i].Alpha)+" ", "("+trials[i].Phase.String()+") ")
			spans = append(spans, f.Strong.Says(words[0]), f.Plain.Says(words[1]), f.Dim.Says(words[2]+" "))
		}
		lines := room.Wrap(spans...)
		for _, line := range lines {
			line[len(line)-1].Text = strings.TrimRight(line[len(line)-1].Text, " ")
		}
		return lines[max(0, len(lines)-most):]
	}
	lines := make([][]chart.Span, len(wrap(s.Trials)))
	copy(lines, wrap(s.Shown(count)))
	return lines
}

// trialVerdict says what the search learnt from the latest trial on show.
func trialVerdict(f *ui.Frame, room chart.Area, s *race.Line, count int) []chart.Span {
	shown := s.Shown(count)
	t, verdict := shown[len(shown)-1], f.Warn.Says("too short")
	decrease, longEnough := s.Search.Judge(&s.Task, t)
	exact := s.Search.Curvature == search.Zero
	switch {
	case len(shown) == len(s.Trials) && s.Taken:
		verdict = f.Good.Bolder().Says("taken")
	case len(shown) == len(s.Trials):
		verdict = f.Bad.Says("failed: " + failures[s.Outcome])
	case !plot.Finite(t.F):
		verdict.Text = "outside the domain"
	case !exact && decrease == search.TooHigh:
		verdict.Text = "too long"
	case t.Probe:
		verdict = f.Dim.Says("only f was measured")
	case !exact && longEnough:
		verdict = f.Good.Says("acceptable")
	case t.Slope > 0 && !s.Search.Goldstein():
		verdict.Text = "too long"
	case exact:
		verdict.Text = "still falling"
	}
	which, what := fmt.Sprintf("%d of %d", len(shown), len(s.Trials)), f.Plain.Says(fmt.Sprintf(", %s: α = %s, ", t.Phase, ui.Num(t.Alpha)))
	return room.Fitting(ui.Line(f.Strong.Says("trial "+which), what, verdict), ui.Line(f.Strong.Says(which), f.Plain.Says(", "+t.Phase.String()+": "), verdict))
}
