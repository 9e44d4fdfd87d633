// Package studies holds what the screens that make many runs share: a batch in the background, costs and profiles.
package studies

import (
	"context"
	"errors"
	"runtime"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/session/study"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// Cores is how many runs a study makes at once.
var Cores = runtime.GOMAXPROCS(0)

// NextMeasure cycles what a study ranks by.
func NextMeasure(by study.Measure) study.Measure {
	return ui.Cycle(by, 1, study.ByIterations, study.ByEvals, study.BySeconds)
}

// CostText writes a cost in a few cells.
func CostText(cost float64, by study.Measure) string {
	switch {
	case by != study.BySeconds:
		return ui.Tight(cost)
	case cost < 1e-3:
		return plot.Number(cost*1e6, 2) + "µ"
	case cost < 1:
		return plot.Number(cost*1e3, 2) + "m"
	}
	return plot.Number(cost, 2)
}

// Flags returns the flags of a study of the set-up: on a suite, or on its own problem if suite is nil.
func Flags(setup session.Setup, suite *study.Suite, tables map[string]session.TableOptions, by study.Measure) string {
	var words []string
	if suite != nil {
		problem := session.DefaultSetup()
		problem.Methods, problem.Betas, problem.Options = setup.Methods, setup.Betas, setup.Options
		setup, words = problem, []string{textio.ShellFlag("suite", suite.Name)}
		setup.Table = tables[suite.Name]
	}
	if by != study.ByIterations {
		words = append(words, textio.ShellFlag("by", string(by)))
	}
	return strings.Join(append(words, setup.CommandLine()), " ")
}

// Exports offers a study's usual forms. Each says so if the batch has not finished.
func Exports(batch *study.Batch, stem, picture string, make func() report.Report) []setup.Export {
	made := func(context.Context) (report.Report, error) {
		finished, total := batch.Progress()
		if finished == 0 {
			return report.Report{}, errors.New("no run has finished yet, so there is nothing to write")
		}
		return make().Partial(finished, total), nil
	}
	return []setup.Export{
		setup.FigureExport(picture, stem+".svg", made), setup.TableExport("every row, as CSV", stem+".csv", made),
		setup.TableExport("everything, as JSON", stem+".json", made), setup.TableExport("tables, as LaTeX", stem+".tex", made),
		setup.TableExport("every row, as a workbook", stem+".xlsx", made), setup.TableExport("tables, as text", stem+".txt", made),
	}
}
