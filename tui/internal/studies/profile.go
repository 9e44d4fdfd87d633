package studies

import (
	"cglab/internal/report"
	"cglab/session/study"
	"cglab/tui/internal/ui"
)

// DrawProfile fills a panel with a performance profile.
func DrawProfile(f *ui.Frame, p ui.Panel, profile study.Profile) {
	const farthest = 64 // beyond this, the curves only flatten out
	c := report.ProfileChart(profile, farthest)
	c.X.Label, c.Y.Label = "τ", ""
	f.Chart(p.Rect, c)
	p.Foot(ui.Line(f.Dim.Says("The share solved within τ times the best cost.")), ui.Line(f.Dim.Says("Higher is better.")))
}
