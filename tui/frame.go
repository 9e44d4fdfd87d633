package tui

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"cglab/tui/internal/chart"
)

// frame is one picture being drawn: the whole window, its colours, and what in it can be clicked.
type frame struct {
	chart.Area
	*theme
	mouse *mouseTargets
}

func (f *frame) onClickAt(r chart.Rect, run func(x, y int)) {
	f.mouse.clicks = append(f.mouse.clicks, clickTarget{r, func(x, y int) tea.Cmd {
		run(x, y)
		return nil
	}})
}

func (f *frame) onClick(r chart.Rect, run func()) { f.onClickAt(r, func(int, int) { run() }) }

func (f *frame) onWheel(r chart.Rect, run func(x, y, down int)) {
	f.mouse.wheels = append(f.mouse.wheels, wheelTarget{r, run})
}

func (f *frame) onDrag(r chart.Rect, run func(dx, dy int)) {
	f.mouse.drags = append(f.mouse.drags, dragTarget{r, run})
}

// panel is a box with a title.
type panel struct {
	chart.Area            // the inside
	whole      chart.Area // with the border
	f          *frame
	titleEnd   int
}

// panel draws a box. The one in focus has a brighter border or, with no colour, a heavier one.
func (f *frame) panel(r chart.Rect, focused bool, name string, detail ...chart.Span) panel {
	border, line, heading := lipgloss.RoundedBorder(), f.border, f.strong
	if focused {
		line, heading = f.focus, f.accent.Bolder()
		if f.colours == noColours {
			border, name = lipgloss.ThickBorder(), "▸ "+name
		}
	}
	title := []chart.Span{heading.Says(name)}
	if len(detail) > 0 {
		title = append(append(title, f.dim.Says(" · ")), detail...)
	}
	whole := f.At(r)
	return panel{whole.Box(border, line, title...), whole, f, whole.MeasureSpans(title...) + 4}
}

// dialog draws a panel of about that size over the middle of the body, and returns its inside, with a margin.
func (f *frame) dialog(body chart.Rect, width, height int, name string) chart.Area {
	if body.W-width < 8 {
		width = body.W // slivers of the screen at its sides would only distract
	}
	r := body.Centred(width, height)
	f.At(r).Clear()
	f.onClick(r, func() {})
	return f.At(f.panel(r, true, name).Inset(1, 0))
}

// keys writes hot keys into the top border, as many as fit. Each is a key, a space and a word.
func (p panel) keys(hints ...string) {
	room := p.whole.Sub(p.titleEnd, 0, p.whole.W-p.titleEnd-1, 1)
	var spans []chart.Span
	for _, hint := range hints {
		name, word, _ := strings.Cut(hint, " ")
		more := append(spans, p.f.key.Says(" "+name), p.f.dim.Says(" "+word+" "))
		if room.MeasureSpans(more...) > room.W {
			break
		}
		spans = more
	}
	room.Right(0, spans...)
}

// foot writes the first wording that fits into the bottom border.
func (p panel) foot(wordings ...[]chart.Span) {
	row := p.whole.Sub(2, p.whole.H-1, p.whole.W-4, 1)
	if line := row.Fitting(wordings...); len(line) > 0 {
		p.whole.Set(1, p.whole.H-1, ' ', p.f.text)
		row.Text(row.Line(0, 0, line...), 0, " ", p.f.text)
	}
}

// remark writes a few dim words in the middle of an area that has nothing else to show.
func (f *frame) remark(a chart.Area, text string) {
	a = a.At(a.Inset(1, 0))
	lines := a.Wrap(f.dim.Says(text))
	for i, line := range lines {
		line[len(line)-1].Text = strings.TrimRight(line[len(line)-1].Text, " ")
		a.Centre(max(0, (a.H-len(lines))/2)+i, line...)
	}
}

// gutter is the width of a plot's y labels, with the axis.
const gutter = 7

// plotRect leaves room in r for the labels of a plot's axes.
func plotRect(r chart.Rect) chart.Rect { return r.Part(gutter, 0, r.W-gutter-1, r.H-1) }

// label draws a plot's axes.
func (f *frame) label(p *chart.Plot, xName string) {
	p.LabelY(gutter, f.border, f.dim)
	p.LabelX(xName, f.dim)
}

// line gathers spans, for the lists of wordings.
func line(spans ...chart.Span) []chart.Span { return spans }

// num writes a number to three digits.
func num(v float64) string { return chart.Number(v, 3) }

// tuple writes the first few coordinates of a pattern that repeats to length n.
func tuple(x []float64, n int) string {
	const shown = 4
	var parts []string
	for i := range min(shown, max(len(x), min(n, 2))) {
		parts = append(parts, chart.Number(x[i%len(x)], 5))
	}
	if n > len(parts) {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// tight writes a count in at most four cells.
func tight(v float64) string {
	switch {
	case v < 9999.5:
		return fmt.Sprintf("%.0f", v)
	case v < 999.5e3:
		return fmt.Sprintf("%.0fk", v/1e3)
	}
	return chart.Number(v/1e6, 2) + "M"
}

// cycle returns the choice that is by places on from the current one, going round.
func cycle[T comparable](current T, by int, choices ...T) T {
	for i, c := range choices {
		if c == current {
			return choices[(i+by+len(choices))%len(choices)]
		}
	}
	return choices[0]
}
