package explore

import (
	"context"
	"slices"

	"cglab/internal/report"
	"cglab/internal/report/race"
	"cglab/session"
	"cglab/tui/internal/setup"
)

func (e *Screen) Exports() []setup.Export {
	plan, view := e.work.Plan, e.work.View
	results := func(trace bool) func(context.Context) (report.Report, error) {
		return func(ctx context.Context) (report.Report, error) {
			runs, err := report.Solve(ctx, plan)
			return runs.Report(ctx, trace), err
		}
	}
	figure := func(name, path string, order race.Order) setup.Export {
		return setup.FigureExport(name, path, func(ctx context.Context) (report.Report, error) { return report.Race(ctx, plan, order), nil })
	}
	view.Arrows = false // they would hold a figure to one step
	whole := func(name, path string, panels ...session.Panel) setup.Export {
		return figure(name+", whole runs", path, race.WholeRuns(view, panels...))
	}
	return slices.Concat([]setup.Export{
		whole("map", "path.svg", session.PanelPath),
		whole(view.Chart.Symbol()+" chart", string(view.Chart)+".svg", session.PanelChart),
		whole("descent charts", "descent.svg", session.PanelDescent),
		whole("all three charts", "figures.pdf", session.PanelPath, session.PanelChart, session.PanelDescent),
		figure("the race, animated", "race.gif", race.WholeRuns(view, e.animated()...)),
	}, e.exportsAsShown(figure), []setup.Export{
		setup.TableExport("every step, as CSV", "trace.csv", results(true)),
		setup.TableExport("every step, as JSON", "trace.json", results(true)),
		setup.TableExport("results, as LaTeX", "results.tex", results(false)),
	})
}

// animated returns the panels that an animation of the race holds.
func (e *Screen) animated() []session.Panel {
	if e.work.Setup.IsFit() {
		return []session.Panel{session.PanelFit}
	}
	return []session.Panel{session.PanelPath, session.PanelChart}
}

// exportsAsShown offers the charts on the screen as they stand: all together, and each alone.
func (e *Screen) exportsAsShown(figure func(name, path string, order race.Order) setup.Export) (exports []setup.Export) {
	view := e.work.View
	view.Step, view.Window, view.Follow = e.K(), e.panel(session.PanelPath).(*mapPanel).window.Edges(), false
	var all []session.Panel
	for _, p := range e.placed {
		if a := p.about(); race.HasChart(a.name) {
			all = append(all, a.name)
			exports = append(exports, figure(a.noun+", as shown", string(a.name)+"-now.svg", race.Order{View: view, Panels: []session.Panel{a.name}}))
		}
	}
	if len(all) > 1 {
		exports = slices.Insert(exports, 0, figure("the screen's charts, as shown", "screen.svg", race.Order{View: view, Panels: all}))
	}
	return exports
}
