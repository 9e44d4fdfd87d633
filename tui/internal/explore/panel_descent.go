package explore

import (
	"fmt"
	"math"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// descentPanel holds each direction of the selected method to its theorem.
type descentPanel struct{ plain }

func (descentPanel) about() about {
	return about{name: session.PanelDescent, noun: "descent chart", least: 7, weight: chartWeight}
}

// judged returns the latest step on show that has a direction, if any has.
func (p descentPanel) judged() *session.Step {
	t := p.selected()
	step := t.At(p.K())
	if !step.Directed && step.K > 0 {
		return t.At(step.K - 1)
	}
	return step
}

func (p descentPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	const leastPlot = 3 // rows, with the labels
	t, step := p.selected(), p.judged()
	name := f.Of(t.Style).Says(t.Name())
	box := f.Panel(r, focused, "Sufficient descent", f.Sub(0, 0, r.W-36, 1).Fitting(ui.Line(f.Plain.Says("is "), name, f.Plain.Says(" heading downhill?")), ui.Line(name))...)
	var hints []string
	if len(t.Violations()) > 0 {
		hints = append(hints, "v violation")
	}
	if p.huntNews() == "" && focused {
		hints = append(hints, "h hunt")
	}
	box.Keys(hints...)
	if !step.Directed {
		f.Remark(box.Area, "The run ended before it formed a direction.")
		return
	}
	text, in := f.At(box.Inset(1, 0)), p.directed()
	lines := [][]chart.Span{text.Fitting(bandWordings(f, t, step, focused)...)}
	if in != nil {
		lines = append(lines, otherClaims(f, text, in, max(1, box.H-leastPlot-1))...)
	}
	c := p.placedScene().Descent(t)
	c.Y.Label = "r"
	drawn := p.drawOverSteps(f, box.Above(lines...), c, false)
	if in != nil && isFlat(in) {
		drawn.Remark(drawn.Fitting(
			ui.Line(f.Dim.Says(" The last search was almost exact, so this r is about −1.")), ui.Line(f.Dim.Says(" Exact steps keep r at −1.")))[0])
	}
	box.Foot(tallyWordings(f, t, step.K)...)
}

// directed returns the selected method's latest step that has a direction, in detail, if one has been replayed.
// After a change it is briefly that of the old run, so that the panel's rows hold still.
func (p descentPanel) directed() *race.Step {
	in := p.step
	if in != nil && !in.Directed {
		in = in.Before
	}
	if in == nil || in.Track.Method.Rule().Name != p.selected().Method.Rule().Name {
		return nil
	}
	return in
}

// slopeLeft returns φ′(α)/|φ′(0)| of the search that led to a step. Its gₖᵀdₖ₋₁ is what moves r off −1.
func slopeLeft(in *race.Step) float64 { return -in.State.GD / in.State.PD }

// isFlat reports whether r is at −1 only because the last step was all but exact.
func isFlat(in *race.Step) bool {
	const little = 0.01
	twoTerms := in.K > 0 && in.Beta != 0 && in.Scale == 1 && in.Theta == 0
	return twoTerms && math.Abs(in.Ratio+1) < little && math.Abs(slopeLeft(in)) < little*in.Track.Options.Sigma
}

// tallyWordings sums the run up to step k, from the fullest wording down.
func tallyWordings(f *ui.Frame, t *race.Track, k int) [][]chart.Span {
	claims, violations := t.Tally(k)
	style := f.Good
	switch {
	case claims == 0:
		return nil
	case k == 0 && violations == 0:
		return [][]chart.Span{{f.Dim.Says("Its theorem keeps r in the green band.")}, {f.Dim.Says("r must stay in the green.")}}
	case violations > 0:
		style = f.Bad
	}
	held := fmt.Sprintf("held for %d of %s", claims-violations, names.Counted(claims, "direction"))
	return [][]chart.Span{{style.Says("The theorem " + held + ".")}, {style.Says("It " + held + ".")}, {style.Says(held)}}
}

func (p descentPanel) explain() ui.Topic {
	t, s := p.selected(), p.judged()
	topic := ui.Topic{Title: "Sufficient descent", Keys: "tab s v h"}
	add := func(symbol, now, meaning string) {
		topic.Values = append(topic.Values, ui.Value{Symbol: symbol, Now: now, Meaning: meaning})
	}
	if !s.Directed {
		return topic
	}
	add("r", plot.Number(s.Ratio, 4), "how steeply this direction goes down")
	if s.BandVerdict != methods.NoClaim {
		add("band", bandText(s.Band), t.Name()+" claims "+t.Method.Rule().Guarantee())
	}
	add("σ", ui.Num(t.Options.Sigma), "the share of the slope that a line search may leave")
	if in := p.directed(); in != nil && in.K > 0 && plot.Finite(slopeLeft(in)) && t.Options.Search.Curvature != search.Zero {
		add("left", plot.Number(math.Abs(slopeLeft(in)), 2), "the share that the last search really left")
	}
	return topic
}
