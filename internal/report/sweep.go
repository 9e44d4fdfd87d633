package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/plot/figure"
	"cglab/internal/report/table"
	"cglab/internal/text/textio"
	"cglab/session/study"
)

// Sweep reports a sweep.
func Sweep(s *study.Sweep, by study.Measure) Report {
	cells, leads := s.Cells(), s.Leads(by)
	var heats []figure.Heat
	for _, m := range s.Methods {
		heats = append(heats, heat(s, m.Name(), cells, leads, by))
	}
	var all, best records
	for _, c := range cells {
		all = append(all, cellObject(s, c))
	}
	for _, l := range leads {
		var within any
		if l.Starts > 1 {
			within = l.WithinScatter()
		}
		best = append(best, append(cellObject(s, l.Cell), object{{"starts", l.Starts}, {"wins", l.Wins}, {"within_scatter", within}}...))
	}
	return Report{
		json: func() any { return object{{"cells", all}, {"best", best}} },
		csv: func() table.Table {
			return withParams(s, all, keys("method delta sigma solved problems iterations evals seconds violations outside_theorem checked"), nil)
		},
		figure: func() (panels []figure.Panel) {
			for _, h := range heats {
				panels = append(panels, h)
			}
			return panels
		},
		tables: func() (tables []table.Table) {
			for _, h := range heats {
				tables = append(tables, heatTable(h))
			}
			t := withParams(s, best, headed("method delta sigma"), headed("solved problems iterations evals seconds"))
			t.Title = "Best cells"
			t.Notes = append([]string{"* best; ~ outside the method's theorem; F failed (F3: three problems did); blank: δ too large to run."}, leadNotes(leads)...)
			return append(tables, t)
		},
	}
}

func leadNotes(leads []study.Lead) (notes []string) {
	for _, l := range leads {
		if l.Starts == 1 {
			return []string{l.String() + " --starts 20 shows whether it holds."}
		}
		notes = append(notes, l.Method+": "+l.String())
	}
	return notes
}

func cellObject(s *study.Sweep, c study.Cell) object {
	var params object
	for i, axis := range s.Axes {
		params = append(params, member{axis.Name, c.At[i]})
	}
	return object{
		{"method", c.Method}, {"delta", c.Delta}, {"sigma", c.Sigma}, {"params", oneLine{params}}, {"solved", c.Solved}, {"problems", c.Problems},
		{"iterations", c.Iterations}, {"evals", c.Evals}, {"seconds", c.Seconds}, {"violations", c.Violations}, {"checked", c.Checked},
		{"outside_theorem", c.Outside},
	}
}

// withParams lays cells out with a column for each axis but δ and σ, between two groups of other columns.
func withParams(s *study.Sweep, cells records, before, after []table.Column) table.Table {
	for _, axis := range s.Axes {
		if axis.Name != "delta" && axis.Name != "sigma" {
			before = append(before, table.Column{Key: axis.Name})
		}
	}
	flat := make(records, len(cells))
	for i, c := range cells {
		params := c.cells(keys("params"))[0].(oneLine)
		flat[i] = slices.Concat(c, params.object)
	}
	return flat.table("", append(before, after...)...)
}

func axisLabel(axis study.Axis) string {
	return cmp.Or(map[string]string{"delta": "δ", "sigma": "σ"}[axis.Name], axis.Name)
}

// heat lays the first axis down the side and the last along the top, so that a lone axis makes one row.
func heat(s *study.Sweep, method string, cells []study.Cell, leads []study.Lead, by study.Measure) figure.Heat {
	last := len(s.Axes) - 1
	h := figure.Heat{Title: fmt.Sprintf("%s on %s", method, shorten(s.Suite.Name)), XLabel: axisLabel(s.Axes[last]), CostLabel: string(by), Rows: []string{""}}
	if s.Starts > 1 {
		h.Title += fmt.Sprintf(", %d starts", s.Starts)
	}
	labels := func(axis study.Axis) []string { return strings.Fields(textio.JoinNumbers(axis.Values, " ")) }
	h.Cols = labels(s.Axes[last])
	if last > 0 {
		h.YLabel, h.Rows = axisLabel(s.Axes[0]), labels(s.Axes[0])
	}
	for range h.Rows {
		h.Cells = append(h.Cells, slices.Repeat([]figure.HeatCell{{Kind: figure.Invalid}}, len(h.Cols)))
	}
	for _, c := range cells {
		if c.Method != method {
			continue
		}
		cell := figure.HeatCell{Cost: c.Cost(by), Text: fmt.Sprintf("%.0f", c.Cost(by)), Outside: c.Outside}
		cell.Best = slices.ContainsFunc(leads, func(l study.Lead) bool { return l.Method == method && l.At == c.At })
		if by == study.BySeconds {
			cell.Text = fmt.Sprintf("%.2g", cell.Cost)
		}
		if c.Solved == 0 {
			cell.Kind, cell.Text = figure.Failed, "F"
		} else if c.Solved < c.Problems {
			cell.Text += " F" + strconv.Itoa(c.Problems-c.Solved)
		}
		row := last * slices.Index(s.Axes[0].Values, c.At[0])
		h.Cells[row][slices.Index(s.Axes[last].Values, c.At[last])] = cell
	}
	return h
}

func heatTable(h figure.Heat) table.Table {
	t := table.Table{Title: h.Title + ": " + h.CostLabel, Columns: []table.Column{{Key: strings.TrimPrefix(h.YLabel+" / "+h.XLabel, " / ")}}}
	for _, label := range h.Cols {
		t.Columns = append(t.Columns, table.Column{Key: label})
	}
	for r, label := range h.Rows {
		row := []any{label}
		for _, cell := range h.Cells[r] {
			if cell.Outside {
				cell.Text += "~"
			}
			if cell.Best {
				cell.Text += "*"
			}
			row = append(row, cell.Text)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
