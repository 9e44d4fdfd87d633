package explore

import (
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// newsRows is how many rows the line above the panels takes at that width, when the panels can spare so many.
func (e *Screen) newsRows(width, spare int) int {
	const mostForHunt, roomy = 4, 130
	if news := e.huntNews(); news != "" {
		return min(mostForHunt, len(new(chart.Canvas).Reset(width-2, 1, e.ascii).Wrap(chart.Span{Text: news})))
	}
	rows := 2
	if width >= roomy {
		rows = 1
	}
	switch {
	case spare > rows:
		return rows
	case e.narrated:
		return 0
	}
	return max(0, min(rows, spare+3, 1+max(0, spare)))
}

// drawNews says what is going on: a hunt, what the screen is for, or what the selected method does at this step.
func (e *Screen) drawNews(f *ui.Frame, a chart.Area) {
	t := e.selected()
	switch {
	case e.huntNews() != "":
		e.drawHuntNews(f, a)
	case e.K() == 0 && !t.EndedBy(0) && !e.narrated:
		e.drawWelcome(f, a)
	case e.step != nil:
		story := e.step.Story()
		lead := "Next, "
		if e.step.Track.EndedBy(e.step.K) {
			lead = ""
		}
		line := ui.Line(f.Plain.Says(lead), f.Of(e.step.Track.Style).Bolder().Says(e.step.Track.Name()), f.Plain.Says(" "+story))
		if a.Paragraph(0, line...); len(a.Wrap(line...)) > a.H {
			a.Right(a.H-1, f.Plain.Says("…"), f.Key.Says(" i"), f.Dim.Says(" more"))
		}
	}
}

func (e *Screen) drawWelcome(f *ui.Frame, a chart.Area) {
	who := names.Counted(len(e.race.Tracks), "conjugate gradient method")
	if !race.AllConjugate(e.race.Tracks) {
		who = names.Counted(len(e.race.Tracks), "method")
	}
	if len(e.race.Tracks) == 1 {
		who = e.selected().Name() + " will"
	}
	offer := ui.Line(f.Plain.Says(" Press\u00a0"), f.Key.Says("5"), f.Plain.Says("\u00a0for a first lesson."))
	full := append(ui.Line(f.Strong.Says(who+" look for the lowest point of a function f.")), offer...)
	if len(a.Wrap(full...)) > a.H {
		full = ui.Line(f.Strong.Says(who+" minimise f."), f.Plain.Says(" Press "), f.Key.Says("5"), f.Plain.Says(" for a lesson."))
	}
	a.Paragraph(0, full...)
}
