package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/tui/internal/chart"
)

// keyList lists the keys of the screen beneath it. It is made from their bindings.
type keyList struct {
	list []Action
	host Host
	top  int
}

// KeyList returns the overlay that lists those keys.
func KeyList(host Host, list []Action) Overlay { return &keyList{list: list, host: host} }

func (h *keyList) Actions() []Action {
	scroll := func(by int) func() { return func() { h.top = max(0, h.top+by) } }
	return []Action{
		On("down", "↑/↓", "scroll", scroll(1)).Hinted(), On("up", "", "", scroll(-1)),
		On("pgdown space", "", "", scroll(10)), On("pgup", "", "", scroll(-10)),
		On("? enter", "", "", func() { h.host.Show(nil) }),
		Does("q", "q", "quit", Quit).Hinted(),
	}
}

func (h *keyList) Typed(tea.KeyMsg) {}

func (h *keyList) Draw(f *Frame, body chart.Rect) {
	const columnWidth = 37
	var groups []string
	byGroup := map[string][]Action{}
	for _, a := range working(h.list) {
		if a.Help().Key == "" {
			continue
		}
		if !slices.Contains(groups, a.group) {
			groups = append(groups, a.group)
		}
		byGroup[a.group] = append(byGroup[a.group], a)
	}
	// Each group goes whole into the column that is shortest so far.
	type placed struct{ column, top int }
	heights, places := make([]int, max(1, min((body.W-4)/columnWidth, 3, len(groups)))), map[string]placed{}
	for _, name := range groups {
		shortest := slices.Index(heights, slices.Min(heights))
		places[name] = placed{shortest, heights[shortest]}
		heights[shortest] += len(byGroup[name]) + 2
	}
	rows := slices.Max(heights) - 1
	width := min(body.W, len(heights)*(columnWidth+6)+4)
	a := f.Dialog(body, width, rows+2, "Keys")
	h.top = max(0, min(h.top, rows-a.H))
	for _, name := range groups {
		column, y := a.Sub(places[name].column*a.W/len(heights), 0, a.W/len(heights)-1, a.H), places[name].top-h.top
		column.Text(0, y, name, f.Strong)
		keyWidth := 0
		for _, action := range byGroup[name] {
			keyWidth = max(keyWidth, column.Measure(action.Help().Key))
		}
		for i, action := range byGroup[name] {
			column.Text(0, y+1+i, action.Help().Key, f.Key)
			column.Line(keyWidth+2, y+1+i, f.Plain.Says(action.Help().Desc))
		}
	}
	if h.top+a.H < rows {
		f.More(a)
	}
	f.OnWheel(a.Rect, func(_, _, down int) { h.top = max(0, h.top+down) })
}
