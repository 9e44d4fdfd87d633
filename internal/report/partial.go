package report

import (
	"fmt"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/table"
)

// Partial returns the report of work that was stopped after so many runs, which says so in every form.
// If all of them finished, it returns the report as it is.
func (r Report) Partial(finished, total int) Report {
	if finished >= total {
		return r
	}
	brief := fmt.Sprintf("stopped after %d of %d runs", finished, total)
	sentence := fmt.Sprintf("Stopped after %d of %d runs.", finished, total)
	marked := r
	marked.empty = finished == 0
	marked.csv = func() table.Table { return r.csv().WithColumn("partial", brief) }
	marked.json = func() any {
		whole, _ := r.json().(object)
		return slices.Concat(object{{"partial", true}, {"finished_runs", finished}, {"total_runs", total}}, whole)
	}
	marked.tables = func() []table.Table {
		tables := r.tables()
		for i := range tables {
			tables[i].Warning = sentence + " These results are partial."
			tables[i].Notes = slices.DeleteFunc(slices.Clone(tables[i].Notes), func(note string) bool { return note == sentence })
		}
		return tables
	}
	marked.figure = func() ([]plot.Picture, error) {
		pictures, err := r.figure()
		for i, p := range pictures {
			pictures[i] = p.Retitled("Partial: ")
		}
		return pictures, err
	}
	return marked
}

// Empty reports whether the report is partial, with no run in it. It must not replace a file.
func (r Report) Empty() bool { return r.empty }

// Finished returns how many of the methods were solved.
func (r Runs) Finished() int { return len(r.outcomes) }
