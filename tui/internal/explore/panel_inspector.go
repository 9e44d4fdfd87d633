package explore

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// depth is how much of its working a named value shows.
type depth uint8

const (
	withNumbers depth = iota // the formula, and again with this step's numbers in it
	withFormula
	valueOnly
)

// stepPanel works the selected method's formula with the numbers of this step.
type stepPanel struct{ plain }

func (e stepPanel) about() about {
	return e.wordy(about{name: session.PanelInspector, noun: "details", key: "i", hinted: true, least: 9})
}

func (e stepPanel) sync(chart.Rect) tea.Cmd { return e.wantTheory() }

func (e stepPanel) explain() ui.Topic {
	topic := ui.Topic{Title: "Step", Keys: "right tab V B"}
	if in := e.step; in != nil && in.Directed && in.K > 0 && !in.Track.Method.Rival() {
		topic.Values = []ui.Value{
			{Symbol: "g, gₖ", Now: ui.Num(math.Sqrt(in.State.GG)), Meaning: "the gradient here, and its length"},
			{Symbol: "p, gₖ₋₁", Now: ui.Num(math.Sqrt(in.State.PP)), Meaning: "the gradient one step before"},
			{Symbol: "d, dₖ₋₁", Now: ui.Num(math.Sqrt(in.State.DD)), Meaning: "the old direction; dₖ is the new one"},
			{Symbol: "y", Now: ui.Num(math.Sqrt(in.State.YY)), Meaning: "the change in the gradient, gₖ − gₖ₋₁"},
			{Symbol: "β", Now: ui.Num(in.Beta), Meaning: "how much of the old direction is kept"},
			{Symbol: "conjugacy", Meaning: "the cosine of the angle between dₖ and dₖ₋₁ on the stretched map; 0 is conjugate"},
			{Symbol: "α", Now: ui.Num(in.Alpha), Meaning: "how far the step goes along dₖ"},
		}
	}
	return topic
}

func (e stepPanel) draw(f *ui.Frame, r chart.Rect, focused bool) {
	in := e.step
	if in == nil {
		f.Remark(f.Panel(r, focused, "Step").Area, "working…")
		return
	}
	p := f.Panel(r, focused, fmt.Sprintf("Step %d", in.K), f.Of(in.Track.Style).Says(in.Track.Name()))
	text := f.At(p.Inset(1, 0))
	// The working gives way before any value does.
	var paragraphs [][]chart.Span
	shown := withNumbers
	for ; ; shown++ {
		paragraphs = account(f, in, text, shown, e.conjugacy(f))
		rows := 0
		for _, paragraph := range paragraphs {
			rows += len(text.Wrap(paragraph...))
		}
		if rows <= text.H || shown == valueOnly {
			break
		}
	}
	if !focused {
		p.Keys("i arrows")
	} else if shown != withNumbers && !e.work.View.Full {
		p.Keys("z working")
	}
	y := 0
	for _, paragraph := range paragraphs {
		y = text.Paragraph(y, paragraph...)
	}
	if notation := f.Dim.Says(setup.Notation); len(text.Wrap(notation)) < text.H-y && !in.Track.Method.Rival() {
		text.Paragraph(text.H-len(text.Wrap(notation)), notation)
	}
}

// conjugacy says how near the last two directions are to conjugate, if that is known.
func (e stepPanel) conjugacy(f *ui.Frame) []chart.Span {
	const nearly, exactly = 0.1, 1e-6
	if !e.stepIsOfRace() {
		return nil
	}
	switch value := e.scene().Modelled(e.step.Track, e.step.K).Conjugacy; {
	case math.Abs(value) < exactly:
		return append(fact(f, "conjugacy", "0"), f.Good.Says("dₖ and dₖ₋₁ are conjugate."))
	case math.Abs(value) < nearly:
		return append(fact(f, "conjugacy", plot.Number(value, 2)), f.Plain.Says("dₖ and dₖ₋₁ are nearly conjugate."))
	case plot.Finite(value):
		return append(fact(f, "conjugacy", plot.Number(value, 2)), f.Warn.Says("dₖ and dₖ₋₁ are not conjugate."))
	}
	return nil
}

// fact is a labelled number that stays on one line.
func fact(f *ui.Frame, label, value string) []chart.Span {
	texts := ui.Unbroken(label+" ", value)
	return ui.Line(f.Dim.Says(texts[0]), f.Plain.Says(texts[1]+"   "))
}

// account explains the step, a paragraph at a time.
func account(f *ui.Frame, in *race.Step, room chart.Area, shown depth, conjugacy []chart.Span) (paragraphs [][]chart.Span) {
	add := func(spans ...chart.Span) { paragraphs = append(paragraphs, spans) }
	t := in.Track
	switch {
	case !in.Directed:
	case t.Method.Rival():
		add(f.Plain.Says(t.Name() + " has no β. Its direction is " + t.Method.Rule().Does + "."))
		add(f.Strong.Says(t.Method.Rule().Formula))
		add(slices.Concat(fact(f, "angle to −gₖ", angle(in)), fact(f, "r = "+race.RatioText+" =", plot.Number(in.Ratio, 5)))...)
	case in.K == 0:
		first := "d₀ = −g₀"
		if gamma := t.Method.Gamma(); gamma != 0 {
			first = "d₀ = −(1 − γ)g₀ with γ = " + ui.Num(gamma)
		}
		add(f.Strong.Says(first), f.Dim.Says(" on the first step; after it,"))
		add(f.Plain.Says(strings.ReplaceAll(t.Method.Rule().Formula, "; ", ";  ")))
	default:
		paragraphs = working(f, in, room, shown)
		add(sum(f, in)...)
		add(slices.Concat(fact(f, "angle to −gₖ", angle(in)), fact(f, "r = "+race.RatioText+" =", plot.Number(in.Ratio, 5)))...)
		add(append(fact(f, "Powell's ratio |gᵀp|/‖g‖² =", ui.Num(in.State.PowellRatio())), shorthand(f, in)...)...)
	}
	if conjugacy != nil {
		add(conjugacy...)
	}
	if in.Restart != methods.NoRestart {
		searched := ""
		for i, term := range race.Terms(in.Searched, nil) {
			searched += joined(i, term.Label)
		}
		if math.IsNaN(in.Searched.Scale) {
			searched = "an empty memory"
		}
		add(f.Warn.Says("↻ It restarts with " + searched + ", because " + race.RestartReason(in.Restart) + "."))
	}
	if t.EndedBy(in.K) {
		add(statusStyle(f.Theme, t).Says(string(t.Result.Status)+": "), f.Plain.Says(strings.TrimSpace(t.Result.Message+" "+t.Advice)))
	}
	here := append(fact(f, "x =", race.Tuple(in.X, len(in.X))), fact(f, "f =", plot.Number(in.F, 8))...)
	if in.Taken {
		here = append(here, fact(f, "α =", plot.Number(in.Alpha, 4))...)
	}
	add(here...)
	if in.Floor {
		add(f.Warn.Says("This step is at the rounding floor: f is too coarse to show its decrease, so the slope was used to judge it."))
	}
	return paragraphs
}

// working gives each value that the rule names, in its order, with this step's number.
func working(f *ui.Frame, in *race.Step, room chart.Area, shown depth) (paragraphs [][]chart.Span) {
	var facts []chart.Span
	flush := func() {
		if facts != nil {
			paragraphs, facts = append(paragraphs, facts), nil
		}
	}
	for _, v := range in.Values {
		style, is, name := f.Strong, " = ", v.Name
		switch {
		case v.Name == "d_k" && (v.Formula == "−g + β·d" || v.Formula == "−g + β·d + θ·y"):
			continue // the sum of the parts says just this
		case v.Vector:
			is, name = ", of length ", "‖"+v.Name+"‖"
		case v.Name == "β" && v.Value == in.Beta:
			style = f.Good.Bolder()
		case v.Name == "θ" && v.Value == in.Theta:
			style = f.Accent.Bolder()
		}
		if v.Param || v.Formula == plot.Number(v.Value, 5) || shown == valueOnly {
			facts = append(facts, fact(f, name+" =", plot.Number(v.Value, 5))...)
			continue
		}
		flush()
		formula, result := f.Plain.Says(v.Name+" = "+v.Formula), ui.Line(f.Dim.Says(is), style.Says(plot.Number(v.Value, 5)))
		if shown == withNumbers && v.Filled != v.Formula && v.Filled != plot.Number(v.Value, 4) {
			result = slices.Insert(result, 0, f.Dim.Says(" = "+v.Filled))
		}
		if whole := slices.Insert(slices.Clone(result), 0, formula); shown == withFormula || room.MeasureSpans(whole...) <= room.W {
			paragraphs = append(paragraphs, whole)
		} else {
			paragraphs = append(paragraphs, ui.Line(formula), slices.Insert(result, 0, f.Plain.Says(" ")))
		}
	}
	flush()
	return paragraphs
}

// sum writes the direction as its parts, with their lengths.
func sum(f *ui.Frame, in *race.Step) []chart.Span {
	parts, lengths := ui.Line(f.Dim.Says("dₖ = ")), ui.Line(f.Dim.Says(", of lengths"))
	for i, term := range race.Terms(in.Direction(), in.Values) {
		style := f.Of(term.Style)
		parts = append(parts, style.Says(joined(i, term.Label)))
		lengths = append(lengths, f.Dim.Says([...]string{" ", ", "}[min(i, 1)]), style.Says(ui.Num(in.Length(term))))
	}
	return append(parts, lengths...)
}

var letterM = textio.Pattern(`\bm\b`)

// shorthand gives the value of m, if the rule uses that letter without naming it.
func shorthand(f *ui.Frame, in *race.Step) []chart.Span {
	uses := slices.ContainsFunc(in.Values, func(v methods.Value) bool { return letterM().MatchString(v.Formula) })
	if !uses || slices.ContainsFunc(in.Values, func(v methods.Value) bool { return v.Name == "m" }) {
		return nil
	}
	return fact(f, "m = ‖g‖/‖p‖ =", plot.Number(math.Sqrt(in.State.GG/in.State.PP), 4))
}

func angle(in *race.Step) string {
	if math.IsNaN(in.Angle) {
		return "none"
	}
	return fmt.Sprintf("%.1f°", in.Angle)
}

// joined writes the label of term i of a sum, with the sign that joins it to those before.
func joined(i int, label string) string {
	size, negative := strings.CutPrefix(label, "−")
	switch {
	case i == 0:
		return label
	case negative:
		return " − " + size
	}
	return " + " + label
}
