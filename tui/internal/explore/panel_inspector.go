package explore

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

var restartReasons = map[methods.Cause]string{
	methods.Ascent:    "the formula's direction is not downhill",
	methods.NonFinite: "the formula's direction is not finite",
	methods.Powell:    "Powell's test, |gᵀp| ≥ 0.2‖g‖²",
	methods.Every:     "k is a multiple of the period",
	methods.Retry:     "the search along the formula's direction failed",
	methods.Adaptive:  "f has looked quadratic for a while",
	methods.ByRule:    "the rule's own test calls for it",
}

// depth is how much of its working a named value shows.
type depth uint8

const (
	withNumbers depth = iota // the formula, and again with this step's numbers in it
	withFormula
	valueOnly
)

func (e *Screen) drawInspector(f *ui.Frame, r chart.Rect, focused bool) {
	in := e.step
	if in == nil {
		f.Remark(f.Panel(r, focused, "Step").Area, "working…")
		return
	}
	p := f.Panel(r, focused, fmt.Sprintf("Step %d", in.K), f.Series[in.track.style].Says(in.track.method.Name()))
	text := f.At(p.Inset(1, 0))
	// The working gives way before any value does.
	var paragraphs [][]chart.Span
	shown := withNumbers
	for ; ; shown++ {
		paragraphs = in.account(f, text, shown)
		rows := 0
		for _, paragraph := range paragraphs {
			rows += len(text.Wrap(paragraph...))
		}
		if rows <= text.H || shown == valueOnly {
			break
		}
	}
	if !focused {
		p.Keys("i parts on the map")
	} else if shown != withNumbers && !e.work.View.Full {
		p.Keys("z working")
	}
	y := 0
	for _, paragraph := range paragraphs {
		y = text.Paragraph(y, paragraph...)
	}
	if notation := f.Dim.Says(setup.Notation); len(text.Wrap(notation)) < text.H-y {
		text.Paragraph(text.H-len(text.Wrap(notation)), notation)
	}
}

// fact is a labelled number that stays on one line.
func fact(f *ui.Frame, label, value string) []chart.Span {
	texts := ui.Unbroken(label+" ", value)
	return ui.Line(f.Dim.Says(texts[0]), f.Plain.Says(texts[1]+"   "))
}

// account explains the step, a paragraph at a time.
func (in *inspected) account(f *ui.Frame, room chart.Area, shown depth) (paragraphs [][]chart.Span) {
	add := func(spans ...chart.Span) { paragraphs = append(paragraphs, spans) }
	t := in.track
	switch {
	case !in.Directed:
	case in.K == 0:
		first := "d = −g"
		if gamma := t.method.Gamma(); gamma != 0 {
			first = "d = −(1 − γ)g with γ = " + ui.Num(gamma)
		}
		add(f.Strong.Says(first), f.Dim.Says(" on the first step; after it,"))
		add(f.Plain.Says(strings.ReplaceAll(t.method.Rule().Formula, "; ", ";  ")))
	default:
		paragraphs = in.working(f, room, shown)
		add(in.sum(f)...)
		add(slices.Concat(fact(f, "angle to −g", in.angle()), fact(f, "gᵀd/‖g‖² =", chart.Number(in.Ratio, 5)))...)
		add(append(fact(f, "Powell's ratio |gᵀp|/‖g‖² =", ui.Num(in.State.PowellRatio())), in.shorthand(f)...)...)
	}
	if in.Restart != methods.NoRestart {
		searched := ""
		for i, term := range terms(in.Searched, nil) {
			searched += joined(i, term.label)
		}
		add(f.Warn.Says("↻ restart with " + searched + ": " + restartReasons[in.Restart]))
	}
	if t.endedBy(in.K) {
		add(statusStyle(f.Theme, t).Says(string(t.result.Status)+": "), f.Plain.Says(strings.TrimSpace(t.result.Message+" "+t.advice)))
	}
	here := append(fact(f, "x =", ui.Tuple(in.X, len(in.X))), fact(f, "f =", chart.Number(in.F, 8))...)
	if in.Taken {
		here = append(here, fact(f, "α =", chart.Number(in.Alpha, 4))...)
	}
	add(here...)
	if in.Floor {
		add(f.Warn.Says("floor: f cannot show this step's decrease, so its slope vouched for it"))
	}
	return paragraphs
}

// working gives each value that the rule names, in its order, with this step's number.
func (in *inspected) working(f *ui.Frame, room chart.Area, shown depth) (paragraphs [][]chart.Span) {
	var facts []chart.Span
	flush := func() {
		if facts != nil {
			paragraphs, facts = append(paragraphs, facts), nil
		}
	}
	for _, v := range in.values {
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
		if v.Param || v.Formula == chart.Number(v.Value, 5) || shown == valueOnly {
			facts = append(facts, fact(f, name+" =", chart.Number(v.Value, 5))...)
			continue
		}
		flush()
		formula, result := f.Plain.Says(v.Name+" = "+v.Formula), ui.Line(f.Dim.Says(is), style.Says(chart.Number(v.Value, 5)))
		if shown == withNumbers && v.Filled != v.Formula && v.Filled != chart.Number(v.Value, 4) {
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
func (in *inspected) sum(f *ui.Frame) []chart.Span {
	parts, lengths := ui.Line(f.Dim.Says("d_k = ")), ui.Line(f.Dim.Says(", of lengths"))
	for i, term := range terms(in.direction(), in.values) {
		style, squared := partStyles(f)[term.part], [...]float64{in.State.GG, in.State.DD, in.State.YY}[term.part]
		parts = append(parts, style.Says(joined(i, term.label)))
		lengths = append(lengths, f.Dim.Says([...]string{" ", ", "}[min(i, 1)]), style.Says(ui.Num(math.Abs(term.coefficient)*math.Sqrt(squared))))
	}
	return append(parts, lengths...)
}

var letterM = textio.Pattern(`\bm\b`)

// shorthand gives the value of m, if the rule uses that letter without naming it.
func (in *inspected) shorthand(f *ui.Frame) []chart.Span {
	uses := slices.ContainsFunc(in.values, func(v methods.Value) bool { return letterM().MatchString(v.Formula) })
	if !uses || slices.ContainsFunc(in.values, func(v methods.Value) bool { return v.Name == "m" }) {
		return nil
	}
	return fact(f, "m = ‖g‖/‖p‖ =", chart.Number(math.Sqrt(in.State.GG/in.State.PP), 4))
}

// direction is the formula's own, before any restart.
func (in *inspected) direction() methods.Direction {
	return methods.Direction{Scale: in.Scale, Beta: in.Beta, Theta: in.Theta}
}

// angle writes the degrees between the formula's own direction and −g.
func (in *inspected) angle() string {
	length := in.State.Length(in.direction())
	if in.D != nil && in.Restart == methods.NoRestart && len(in.D) <= 1000 {
		length = floats.Norm(in.D, 2) // the products can cancel
	}
	cosine := -in.Ratio * in.GNorm / length
	if math.IsNaN(cosine - cosine) { // the direction is zero, or not finite
		return "none"
	}
	return fmt.Sprintf("%.1f°", math.Acos(max(-1, min(cosine, 1)))*180/math.Pi)
}
