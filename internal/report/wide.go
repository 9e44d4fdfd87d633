package report

import (
	"fmt"
	"slices"

	"cglab/internal/report/race"
	"cglab/internal/report/table"
	"cglab/session/study"
)

// failure marks a run that did not converge, as papers do.
const failure = "F"

// Wide returns a comparison's report with the table that papers print: a row for each problem, and each
// method's costs side by side. It heads the printed tables, and takes the place of the rows in CSV.
func (r Report) Wide(c *study.Comparison) Report {
	wide := r
	wide.tables = func() []table.Table { return slices.Concat([]table.Table{wideTable(c)}, r.tables()) }
	wide.csv = func() table.Table { return wideCSV(c) }
	return wide
}

func wideTable(c *study.Comparison) table.Table {
	grid := c.Grid()
	t := table.Table{
		Title: "Suite " + c.Suite.Name + "; " + race.Conditions(c.Options, c.Methods...), Columns: keys("func n x0"),
		Notes: []string{"NI is iterations, NFG is evaluations of f and of g together, and CPU is seconds. " + failure + " marks a run that did not converge."},
	}
	for _, method := range grid.Methods {
		t.Columns = append(t.Columns, table.Column{Key: method + " (NI/NFG/CPU)"})
	}
	for _, runs := range grid.Problems {
		row := problemObject("", runs[0].Job.Problem).cells(keys("func n x0"))
		for _, run := range runs {
			cell := failure
			if run.Solved() {
				cell = fmt.Sprintf("%d/%d/%.2g", run.Iterations, run.Evals(), run.Seconds)
			}
			row = append(row, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// wideCSV gives each figure a column of its own, so that a spreadsheet can compute with it.
func wideCSV(c *study.Comparison) table.Table {
	grid := c.Grid()
	labels := keys("func n x0 search") // δ and σ go in its text, since a column of figures would pass for a method
	t := table.Table{Columns: slices.Clone(labels)}
	for _, method := range grid.Methods {
		for _, measure := range []study.Measure{study.ByIterations, study.ByEvals, study.BySeconds} {
			t.Columns = append(t.Columns, table.Column{Key: method + "_" + string(measure)})
		}
	}
	for _, runs := range grid.Problems {
		row := append(problemObject("", runs[0].Job.Problem), member{"search", race.Conditions(c.Options, c.Methods...)}).cells(labels)
		for _, run := range runs {
			if run.Solved() {
				row = append(row, run.Iterations, run.Evals(), run.Seconds)
			} else {
				row = append(row, failure, failure, failure)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
