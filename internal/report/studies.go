package report

import (
	"fmt"
	"slices"

	"cglab/internal/report/race"
	"cglab/internal/report/table"
	"cglab/internal/text/names"
	"cglab/session/study"
)

func rowRecords(rows []study.Row) records {
	rs := make(records, len(rows))
	for i, r := range rows {
		options, _ := r.Job.Options.For(r.Job.Method) // the run has checked them
		rs[i] = slices.Concat(problemObject(r.Job.Label, r.Job.Problem), resultObject(r.Result), searchObject(options))
	}
	return rs
}

// Comparison reports a comparison. Each method is set against the one at index against,
// and with everyRun the text lists the runs as well.
func Comparison(c *study.Comparison, by study.Measure, against int, everyRun bool) Report {
	grid, rows := c.Grid(), c.Rows()
	profile, under := grid.Profile(by), "; "+race.Conditions(c.Options, c.Methods...)
	var summary records
	common := 0
	for _, s := range grid.Summaries(by, against) {
		common = s.Common
		summary = append(summary, object{
			{"method", s.Method}, {"solved", s.Solved}, {"problems", s.Problems}, {"common", s.Common},
			{"iterations", s.Totals.Iterations}, {"evals", s.Totals.Evals}, {"seconds", s.Totals.Seconds},
			{"against", s.Against}, {"better", s.Better}, {"equal", s.Equal}, {"worse", s.Worse},
			{"violations", s.Violations}, {"violating_runs", s.ViolatingRuns}, {"checked", s.Claims},
		})
	}
	return Report{
		csv: func() table.Table { return rowRecords(rows).table("", keys(resultKeys+" checked"+searchKeys)...) },
		json: func() any {
			return object{{"rows", rowRecords(rows)}, {"summary", summary}, {"profile", profileRecords(profile)}}
		},
		figure: Pictures(profileFigure(profile, by, c.Suite.Name, under)).figure,
		tables: func() (tables []table.Table) {
			if everyRun {
				tables = append(tables, forPeople(rowRecords(rows)).table("Runs"+under, headed("problem method status iterations f_evals g_evals violations gnorm")...))
			}
			t := forPeople(summary).table(fmt.Sprintf("Suite %s: %s", c.Suite.Name, names.Counted(len(grid.Problems), "problem"))+under,
				headed("method solved iterations evals seconds better equal worse violations")...)
			t.Notes = slices.Concat(methodNotes(c.Options, c.Methods...), []string{
				fmt.Sprintf("Totals are over the %s that every method solved.", names.Counted(common, "problem")),
				fmt.Sprintf("Better, equal and worse count problems against %s, by %s.", grid.Methods[against], by),
			}, counterExamples(rows))
			shares := profileTable(profile, by)
			shares.Title += under
			return append(tables, t, shares)
		},
	}
}

// counterExamples gives, for each method that broke a claim, the command that shows its first such run.
func counterExamples(rows []study.Row) (notes []string) {
	seen := map[string]bool{}
	for _, r := range rows {
		if r.Violations > 0 && !seen[r.Method] {
			seen[r.Method] = true
			notes = append(notes, fmt.Sprintf("To watch %s break its claim: cglab %s", r.Method, r.Job.Setup().CommandLine()))
		}
	}
	return notes
}

// Profile reports a performance profile on that many problems.
func Profile(profile study.Profile, by study.Measure, problems int) Report {
	return Report{
		json:   func() any { return object{{"profile", profileRecords(profile)}} },
		figure: Pictures(profileFigure(profile, by, names.Counted(problems, "problem"), "")).figure,
		tables: func() []table.Table {
			t := profileTable(profile, by)
			t.Title += ", " + names.Counted(problems, "problem")
			return []table.Table{t}
		},
		csv: func() table.Table {
			t := table.Table{Columns: keys("method tau share")}
			for _, c := range profile {
				for _, p := range c.Points {
					t.Rows = append(t.Rows, []any{c.Method, p[0], p[1]})
				}
			}
			return t
		},
	}
}

func profileRecords(profile study.Profile) (rs records) {
	for _, c := range profile {
		rs = append(rs, object{{"method", c.Method}, {"points", c.Points}})
	}
	return rs
}

func profileTable(profile study.Profile, by study.Measure) table.Table {
	taus := []float64{1, 1.5, 2, 4, 8, 16}
	t := table.Table{
		Title: "Performance profile by " + string(by), Columns: keys("method"),
		Notes: []string{"Each figure is the share of problems solved within τ times the best cost."},
	}
	for _, tau := range taus {
		t.Columns = append(t.Columns, table.Column{Key: fmt.Sprintf("τ = %g", tau), Format: "%.3f"})
	}
	t.Columns = append(t.Columns, table.Column{Key: "solved", Format: "%.3f"})
	for _, c := range profile {
		row := []any{c.Method}
		for _, tau := range append(taus, profile.Reach()) {
			row = append(row, c.At(tau))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
