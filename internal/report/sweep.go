package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/internal/report/table"
	"cglab/internal/text/textio"
	"cglab/session/study"
)

// Sweep reports a sweep.
func Sweep(s *study.Sweep, by study.Measure) Report {
	cells, leads := s.Cells(), s.Leads(by)
	searches := map[string]string{}
	for _, m := range s.Methods {
		searches[m.Name()] = s.SearchName(m)
	}
	grid := func(method string) plot.Grid {
		g := SweepGrid(s, method, cells, leads, by)
		g.Title += " under " + searches[method]
		return g
	}
	var all, best records
	for _, c := range cells {
		all = append(all, append(cellObject(s, c), member{"search", searches[c.Method]}))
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
			return withParams(s, all, keys("method delta sigma solved problems iterations evals seconds violations outside_theorem checked"), keys("search"))
		},
		figure: func() (grids []plot.Picture, _ error) {
			for _, m := range s.Methods {
				grids = append(grids, grid(m.Name()))
			}
			return grids, nil
		},
		tables: func() (tables []table.Table) {
			for _, m := range s.Methods {
				tables = append(tables, gridTable(s, m.Name(), cells, grid(m.Name())))
			}
			t := withParams(s, means(best, s.Starts), headed("method delta sigma"), headed("solved problems iterations evals seconds"))
			t.Title = "Best cells" + overStarts(s)
			t.Notes = append([]string{
				"* is the best cell. ! broke the method's claim. ~ is outside its theorem.",
				"F is not solved, and F3 means three runs were not. A blank cell cannot run, since δ is too large.",
			}, leadNotes(leads)...)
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

func overStarts(s *study.Sweep) string {
	if s.Starts > 1 {
		return fmt.Sprintf(", mean of %d starts", s.Starts)
	}
	return ""
}

// means returns cells whose totals are divided among the starts.
func means(cells records, starts int) (shared records) {
	for _, c := range cells {
		c = slices.Clone(c)
		for i, m := range c {
			if total, isCount := m.value.(int); isCount && starts > 1 && (m.key == "iterations" || m.key == "evals") {
				c[i].value = math.Round(10*float64(total)/float64(starts)) / 10
			} else if seconds, isTime := m.value.(float64); isTime && m.key == "seconds" {
				c[i].value = seconds / float64(starts)
			}
		}
		shared = append(shared, c)
	}
	return shared
}

// SweepGrid is one method's cells of a sweep, each with its mean cost over the starts. The first axis runs up the side.
func SweepGrid(s *study.Sweep, method string, cells []study.Cell, leads []study.Lead, by study.Measure) plot.Grid {
	g := plot.Grid{
		Title:     fmt.Sprintf("%s on %s", race.Printed(method), race.Shortened(s.Suite.Name)),
		CostLabel: string(by) + overStarts(s), YLabel: s.Axes[0].Symbol(), Rows: plot.Distinct(3, s.Axes[0].Values...), Cols: []string{""},
	}
	across := []float64{0}
	if len(s.Axes) > 1 {
		across = s.Axes[1].Values
		g.XLabel, g.Cols = s.Axes[1].Symbol(), plot.Distinct(3, across...)
	}
	own, mostSolved := cellsOf(method, cells), 0
	for _, c := range own {
		mostSolved = max(mostSolved, c.Solved)
	}
	for _, up := range s.Axes[0].Values {
		row := make([]plot.Cell, len(across))
		for col, value := range across {
			at := [2]float64{up, value}
			if c, finished := own[at]; finished {
				best := slices.ContainsFunc(leads, func(l study.Lead) bool { return l.Method == method && l.At == at })
				row[col] = gridCell(c, c.Cost(by)/float64(s.Starts), by, map[plot.Sign]bool{
					plot.Best: best, plot.Fails: c.Solved < max(1, mostSolved), plot.Broken: c.Violations > 0, plot.Outside: c.Outside,
				})
			} else if s.Runs(method, at) {
				row[col].Kind = plot.Waiting
			}
		}
		g.Cells = append(g.Cells, row)
	}
	return g
}

func cellsOf(method string, cells []study.Cell) map[[2]float64]study.Cell {
	own := map[[2]float64]study.Cell{}
	for _, c := range cells {
		if c.Method == method {
			own[c.At] = c
		}
	}
	return own
}

func gridCell(c study.Cell, cost float64, by study.Measure, has map[plot.Sign]bool) plot.Cell {
	cell := plot.Cell{Kind: plot.Solved, Cost: cost, Text: fmt.Sprintf("%.0f", cost)}
	if c.Solved == 0 {
		cell = plot.Cell{Kind: plot.Unsolved}
	} else if by == study.BySeconds {
		cell.Text = plot.Number(cost, 2)
	}
	cell.Signs = slices.DeleteFunc(plot.Signs(), func(s plot.Sign) bool { return !has[s] })
	return cell
}

// gridTable writes a grid in ASCII, with the last axis along the top. It also counts the runs that failed.
func gridTable(s *study.Sweep, method string, cells []study.Cell, g plot.Grid) table.Table {
	own, last := cellsOf(method, cells), len(s.Axes)-1
	t := table.Table{Title: g.Title + ": " + g.CostLabel, Columns: []table.Column{{Key: strings.TrimSuffix(g.YLabel+" / "+g.XLabel, " / ")}}}
	for _, v := range s.Axes[last].Values {
		t.Columns = append(t.Columns, table.Column{Key: textio.Shortest(v)})
	}
	for row, up := range s.Axes[0].Values {
		if last > 0 {
			t.Rows = append(t.Rows, []any{textio.Shortest(up)})
		} else if row == 0 {
			t.Rows = [][]any{{""}}
		}
		for col, cell := range g.Cells[row] {
			at := [2]float64{up, float64(last) * s.Axes[last].Values[col]}
			t.Rows[row*last] = append(t.Rows[row*last], cellText(cell, own[at]))
		}
	}
	return t
}

func cellText(cell plot.Cell, c study.Cell) string {
	text := cell.Text
	if cell.Kind == plot.Unsolved {
		text = "F"
	} else if c.Solved < c.Problems {
		text += " F" + strconv.Itoa(c.Problems-c.Solved)
	}
	for _, sign := range slices.Backward(cell.Signs) {
		text += map[plot.Sign]string{plot.Best: "*", plot.Broken: "!", plot.Outside: "~"}[sign]
	}
	return text
}
