package explore

import (
	"math"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// fitPanel shows the data, each method's curve at this step, and the residuals.
type fitPanel struct{ plain }

func (p fitPanel) about() about {
	return about{name: session.PanelFit, noun: "fit", key: "F", least: 14, weight: mapWeight, across: true}
}

func (p fitPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	const wide, tall = 70, 12 // what the two charts need side by side, or one above the other
	charts, err := p.scene().Fit()
	if err != nil {
		f.Remark(f.Panel(r, focused, "Fit").Area, `This is not a fit. Press f and choose "fit a table".`)
		return
	}
	t := p.selected()
	box := f.Panel(r, focused, "Fit", f.Of(t.Style).Says(t.Name()), f.Dim.Says(p.race.Sample.Thinning()))
	lines := box.Wrap(f.Plain.Says(race.NamedTuple(p.work.Plan.Problem.Func, t.Parameters(p.K()))))
	if t.Fit != nil && t.EndedBy(p.K()) {
		lines = box.Wrap(f.Plain.Says(reported(t.Fit)))
	}
	lines = lines[:min(len(lines), box.H/4)]
	for y, line := range lines {
		box.Line(0, y, line...)
	}
	_, rest := box.CutTop(len(lines))
	var other chart.Rect
	if rest.W >= wide {
		rest, other = rest.CutLeft(rest.W * 3 / 5)
	} else if rest.H >= tall {
		rest, other = rest.CutBottom(max(5, rest.H/3))
	}
	charts[0].Map, charts[1].Map, charts[1].Y.Label = true, true, "" // rounding the axes outward would flatten a low chart
	if other.W > 0 {
		heading, below := other.CutTop(1)
		f.At(heading).Right(0, f.Dim.Says("residuals"))
		f.Chart(below, charts[1])
	}
	f.Chart(rest, charts[0])
	box.Legend(f.Legend(charts[0]), nil)
}

// reported writes each parameter with its standard error.
func reported(fit *session.Fit) (text string) {
	for _, p := range fit.Parameters {
		spread := " ± " + plot.Number(p.Error, 2)
		if math.IsNaN(p.Error) {
			spread = " (not determined)"
		}
		text += ui.Unbroken(p.Name + " = " + plot.Number(p.Value, 5) + spread + ",")[0] + " "
	}
	return text + ui.Unbroken("residual SD " + ui.Num(fit.ResidualSD))[0]
}

func (p fitPanel) explain() ui.Topic {
	topic := ui.Topic{Title: "Fit", Keys: "right tab f x F"}
	if p.selected().Fit == nil {
		return topic
	}
	fit := p.selected().Fit
	for _, found := range fit.Parameters {
		meaning := "at the end, with a standard error of " + ui.Num(found.Error)
		if math.IsNaN(found.Error) {
			meaning = "at the end; the data does not determine it"
		}
		topic.Values = append(topic.Values, ui.Value{Symbol: found.Name, Now: plot.Number(found.Value, 7), Meaning: meaning})
	}
	topic.Values = append(topic.Values, ui.Value{Symbol: "residual SD", Now: ui.Num(fit.ResidualSD), Meaning: "how far a typical point lies from the curve"})
	return topic
}
