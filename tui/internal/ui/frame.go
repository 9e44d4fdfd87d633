package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"cglab/internal/plot"
	"cglab/internal/plot/theme"
	"cglab/tui/internal/chart"
)

// Theme is the colours by their roles.
type Theme = chart.Theme

// Frame is one picture being drawn: the whole window, its colours, and what in it can be clicked.
type Frame struct {
	chart.Area
	*Theme
	mouse *mouseTargets
}

// OnClickAt has a click in r call run, with the cell counted from the corner of r.
func (f *Frame) OnClickAt(r chart.Rect, run func(x, y int)) {
	f.mouse.clicks = append(f.mouse.clicks, clickTarget{r, func(x, y int) tea.Cmd {
		run(x, y)
		return nil
	}})
}

func (f *Frame) OnClick(r chart.Rect, run func()) { f.OnClickAt(r, func(int, int) { run() }) }

// OnWheel has the wheel over r call run; down is 1 or −1.
func (f *Frame) OnWheel(r chart.Rect, run func(x, y, down int)) {
	f.mouse.wheels = append(f.mouse.wheels, wheelTarget{r, run})
}

// OnDrag has a drag that begins in r call run with each move.
func (f *Frame) OnDrag(r chart.Rect, run func(dx, dy int)) {
	f.mouse.drags = append(f.mouse.drags, dragTarget{r, run})
}

// Panel is a box with a title.
type Panel struct {
	chart.Area            // the inside
	Whole      chart.Area // with the border
	f          *Frame
	titleEnd   int
}

// Panel draws a box. The one in focus has a brighter border or, with no colour, a heavier one.
func (f *Frame) Panel(r chart.Rect, focused bool, name string, detail ...chart.Span) Panel {
	border, line, heading := lipgloss.RoundedBorder(), f.Border, f.Strong
	if focused {
		line, heading = f.Focus, f.Accent.Bolder()
		if f.Colours == theme.NoColours {
			border, name = lipgloss.ThickBorder(), "▸ "+name
		}
	}
	title := []chart.Span{heading.Says(name)}
	if len(detail) > 0 {
		title = append(append(title, f.Dim.Says(" · ")), detail...)
	}
	whole := f.At(r)
	return Panel{whole.Box(border, line, title...), whole, f, whole.MeasureSpans(title...) + 4}
}

// Dialog draws a panel of about that size over the middle of the body, and returns its inside, with a margin.
func (f *Frame) Dialog(body chart.Rect, width, height int, name string) chart.Area {
	if body.W-width < 8 {
		width = body.W // slivers of the screen at its sides would only distract
	}
	r := body.Centred(width, height)
	f.At(r).Clear()
	f.OnClick(r, func() {})
	return f.At(f.Panel(r, true, name).Inset(1, 0))
}

// Keys writes hot keys into the top border, as many as fit. Each is a key, a space and a word.
func (p Panel) Keys(hints ...string) {
	room := p.Whole.Sub(p.titleEnd, 0, p.Whole.W-p.titleEnd-1, 1)
	var spans []chart.Span
	for _, hint := range hints {
		name, word, _ := strings.Cut(hint, " ")
		more := append(spans, p.f.Key.Says(" "+name), p.f.Dim.Says(" "+word+" "))
		if room.MeasureSpans(more...) > room.W {
			break
		}
		spans = more
	}
	room.Right(0, spans...)
}

// Foot writes the first wording that fits into the bottom border.
func (p Panel) Foot(wordings ...[]chart.Span) {
	row := p.Whole.Sub(2, p.Whole.H-1, p.Whole.W-4, 1)
	if line := row.Fitting(wordings...); len(line) > 0 {
		p.Whole.Set(1, p.Whole.H-1, ' ', p.f.Plain)
		row.Text(row.Line(0, 0, line...), 0, " ", p.f.Plain)
	}
}

// Remark writes a few dim words in the middle of an area that has nothing else to show.
func (f *Frame) Remark(a chart.Area, text string) {
	a = a.At(a.Inset(1, 0))
	lines := a.Wrap(f.Dim.Says(text))
	for i, line := range lines {
		line[len(line)-1].Text = strings.TrimRight(line[len(line)-1].Text, " ")
		a.Centre(max(0, (a.H-len(lines))/2)+i, line...)
	}
}

// Above writes lines at the bottom of the panel, and returns the room that is left.
func (p Panel) Above(lines ...[]chart.Span) chart.Rect {
	above, below := p.CutBottom(len(lines))
	for i, line := range lines {
		p.At(below.Inset(1, 0)).Line(0, i, line...)
	}
	return above
}

// Legend writes into the bottom border as many entries as fit, and on the right the fullest of the keys that still does.
func (p Panel) Legend(entries, keys [][]chart.Span) {
	row, gap := p.Whole.Sub(2, p.Whole.H-1, p.Whole.W-4, 1), p.f.Plain.Says("  ")
	var line []chart.Span
	for _, entry := range entries {
		if longer := slices.Concat(line, Line(gap), entry); row.MeasureSpans(longer[1:]...) <= row.W {
			line = longer
		}
	}
	if line != nil {
		p.Foot(line[1:])
	}
	for _, key := range keys {
		if row.MeasureSpans(line...)+row.MeasureSpans(key...)+1 <= row.W && key != nil {
			space := Line(p.f.Plain.Says(" "))
			p.Whole.Sub(0, p.Whole.H-1, p.Whole.W-1, 1).Right(0, slices.Concat(space, key, space)...)
			return
		}
	}
}

// Chart draws a chart with its axes.
func (f *Frame) Chart(r chart.Rect, c plot.Chart) *chart.Plot {
	drawn := f.Draw(f.At(chart.PlotRect(r)), c)
	f.Label(drawn)
	return drawn
}

// More says, in the border under a dialog's area, that there is more below.
func (f *Frame) More(a chart.Area) {
	f.At(chart.Rect{X: a.X, Y: a.Y + a.H, W: a.W, H: 1}).Right(0, f.Key.Says(" ↓"), f.Dim.Says(" more "))
}
