package tui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/tui/internal/chart"
)

var restartReasons = map[methods.Cause]string{
	methods.Ascent:    "the formula's direction is not downhill",
	methods.NonFinite: "the formula's direction is not finite",
	methods.Powell:    "Powell's test, |gᵀp| ≥ 0.2‖g‖²",
	methods.Every:     "k is a multiple of the period",
	methods.Retry:     "the search along the formula's direction failed",
}

func (e *explore) drawInspector(f *frame, r chart.Rect, focused bool) {
	in := e.step
	if in == nil {
		f.remark(f.panel(r, focused, "Step").Area, "working…")
		return
	}
	p := f.panel(r, focused, fmt.Sprintf("Step %d", in.K), f.series[in.track.style].Says(in.track.method.Name()))
	if !focused {
		p.keys("i parts on the map")
	}
	text, y := f.At(p.Inset(1, 0)), 0
	for _, paragraph := range in.account(f, text) {
		y = text.Paragraph(y, paragraph...)
	}
	if notation := f.dim.Says(notation); len(text.Wrap(notation)) < text.H-y {
		text.Paragraph(text.H-len(text.Wrap(notation)), notation)
	}
}

// notation explains the letters in the formulas. Its no-break spaces keep each item on one line.
var notation = strings.Join(unbroken("g, p: this gradient, the last;", "d: the last direction;", "y = g − p;", "s = αd;",
	"m = ‖g‖/‖p‖;", "D = 2(f_prev − f)/α"), " ")

func unbroken(texts ...string) []string {
	for i, text := range texts {
		texts[i] = strings.ReplaceAll(text, " ", "\u00a0")
	}
	return texts
}

// account explains the step, a paragraph at a time.
func (in *inspected) account(f *frame, room chart.Area) (paragraphs [][]chart.Span) {
	add := func(spans ...chart.Span) { paragraphs = append(paragraphs, spans) }
	fact := func(label, value string) []chart.Span {
		texts := unbroken(label+" ", value)
		return line(f.dim.Says(texts[0]), f.text.Says(texts[1]+"   "))
	}
	t, s := in.track, &in.State
	here := append(fact("x =", tuple(in.X, len(in.X))), fact("f =", chart.Number(in.F, 8))...)
	ending := func() {
		if t.endedBy(in.K) {
			add(f.statusStyle(t).Says(string(t.result.Status)+": "), f.text.Says(strings.TrimSpace(t.result.Message+" "+t.point.Advice())))
		}
	}
	if !in.Directed {
		ending()
		add(here...)
		return paragraphs
	}

	formulas := strings.Split(t.method.Rule().Formula, "; ")
	if in.K == 0 {
		first := "d = −g"
		if gamma := t.method.Gamma(); gamma != 0 {
			first = "d = −(1 − γ)g with γ = " + num(gamma)
		}
		add(f.strong.Says(first), f.dim.Says(" on the first step; after it,"))
		add(f.text.Says(strings.Join(formulas, ";  ")))
	} else {
		beta, theta := t.method.Filled(s, func(v float64) string { return chart.Number(v, 4) })
		worked := func(formula, filled string, value float64, style chart.Style) {
			numbers := line(f.dim.Says(" = "+filled+" = "), style.Bolder().Says(chart.Number(value, 5)))
			if whole := append(line(f.text.Says(formula)), numbers...); room.MeasureSpans(whole...) <= room.W {
				add(whole...)
			} else {
				add(f.text.Says(formula))
				add(append(line(f.text.Says(" ")), numbers...)...)
			}
		}
		if worked(formulas[0], beta, in.Beta, f.good); theta != "" && len(formulas) > 1 {
			worked(formulas[1], theta, in.Theta, f.accent)
		}
		parts := line(f.dim.Says("d = "), f.strong.Says("−g"), f.dim.Says(" + "), f.good.Says("βd"))
		lengths := line(f.dim.Says(", of lengths "), f.strong.Says(num(in.GNorm)), f.dim.Says(", "), f.good.Says(num(math.Abs(in.Beta)*math.Sqrt(s.DD))))
		if theta != "" {
			parts = append(parts, f.dim.Says(" + "), f.accent.Says("θy"))
			lengths = append(lengths, f.dim.Says(", "), f.accent.Says(num(math.Abs(in.Theta)*math.Sqrt(s.YY))))
		}
		add(append(parts, lengths...)...)
		add(slices.Concat(fact("angle to −g", fmt.Sprintf("%.1f°", in.angle())), fact("gᵀd/‖g‖² =", chart.Number(in.Ratio, 5)))...)
		add(fact("Powell's ratio |gᵀp|/‖g‖² =", num(s.PowellRatio()))...)
		if strings.Contains(formulas[0], "m·") {
			add(fact("m = ‖g‖/‖p‖ =", chart.Number(math.Sqrt(s.GG/s.PP), 4))...)
		}
		if t.method.Rule().Name == "zmm" && !t.method.Typed() {
			add(append(fact("δ_k =", chart.Number(s.ZMMDelta(), 4)), f.dim.Says("the theorem needs δ_k > ¼"))...)
		}
	}
	if in.Restart != methods.NoRestart {
		add(f.warn.Says("↻ restart with −g: " + restartReasons[in.Restart]))
	}
	ending()
	if in.Taken {
		here = append(here, fact("α =", chart.Number(in.Alpha, 4))...)
	}
	add(here...)
	if in.Floor {
		add(f.warn.Says("floor: f cannot show this step's decrease, so its slope vouched for it"))
	}
	return paragraphs
}

// angle returns the degrees between the formula's own direction and −g.
func (in *inspected) angle() float64 {
	s, beta, theta := &in.State, in.Beta, in.Theta
	length := math.Sqrt(s.GG + beta*beta*s.DD + theta*theta*s.YY + 2*(beta*theta*s.DY-beta*s.GD-theta*s.GY))
	if in.D != nil && in.Restart == methods.NoRestart && len(in.D) <= 1000 {
		length = floats.Norm(in.D, 2) // the sum above can cancel
	}
	return math.Acos(max(-1, min(-in.Ratio*in.GNorm/length, 1))) * 180 / math.Pi
}
