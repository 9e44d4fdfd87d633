package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
)

// Panel is a part of the explorer's screen.
type Panel string

// The panels.
const (
	PanelPath      Panel = "path"
	PanelChart     Panel = "chart"
	PanelDescent   Panel = "descent"
	PanelSearch    Panel = "search"
	PanelInspector Panel = "inspector"
	PanelStretched Panel = "stretched"
	PanelSpectrum  Panel = "spectrum"
	PanelFit       Panel = "fit"
)

// Panels returns every panel. The keys of a view take these names.
func Panels() []Panel {
	return []Panel{PanelPath, PanelChart, PanelDescent, PanelSearch, PanelInspector, PanelStretched, PanelSpectrum, PanelFit}
}

// Layout is the panels on show, in order, joined by +. It is text so that views can be compared.
// The empty one stands for the usual three.
type Layout string

const usualLayout = Layout(PanelPath + "+" + PanelChart + "+" + PanelDescent)

// Shown returns the panels on show: those of the layout, and the one in focus.
func (v View) Shown() (panels []Panel) {
	layout := v.Panels
	if layout == "" {
		layout = usualLayout
	}
	for name := range strings.SplitSeq(string(layout), "+") {
		panels = append(panels, Panel(name))
	}
	if v.Panel != "" && !slices.Contains(panels, v.Panel) {
		panels = append(panels, v.Panel)
	}
	return panels
}

// Shows reports whether a panel is on show.
func (v View) Shows(p Panel) bool { return slices.Contains(v.Shown(), p) }

// Show puts just these panels on show, or with none the usual three. The focus moves if its panel is not among them.
func (v *View) Show(panels ...Panel) {
	var list []string
	for _, p := range panels {
		if !slices.Contains(list, string(p)) {
			list = append(list, string(p))
		}
	}
	if v.Panels = Layout(strings.Join(list, "+")); v.Panels == usualLayout {
		v.Panels = ""
	}
	if shown := (View{Panels: v.Panels}).Shown(); !slices.Contains(shown, v.Panel) {
		v.Panel = shown[0]
	}
}

func (v *View) setPanels(text string) error {
	var panels []Panel
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("+,; []\"", r) }) {
		panel, err := names.Choose("panel", name, Panels()...)
		if err != nil {
			return err
		}
		panels = append(panels, panel)
	}
	if panels == nil {
		return fmt.Errorf("panels needs at least one name, as in %s", usualLayout)
	}
	v.Show(panels...)
	return nil
}

func (v *View) panelsTOML() string {
	listed := View{}
	if v.Panels != "" {
		listed = *v
	}
	return tomlTexts(listed.Shown()...)
}
