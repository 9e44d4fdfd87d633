package report

import (
	"fmt"
	"slices"

	"cglab/internal/plot"
	"cglab/internal/report/table"
	"cglab/session/study"
)

// Papers reports reproductions: printed beside measured, claim by claim and cell by cell.
func Papers(by study.Measure, reproductions ...*study.Reproduction) Report {
	return Report{
		json: func() any {
			var papers records
			for _, r := range reproductions {
				found := r.Findings()
				papers = append(papers, object{
					{"paper", r.Paper.Name}, {"authors", r.Paper.Authors}, {"title", r.Paper.Title}, {"settings", r.Paper.Settings},
					{"assumptions", r.Paper.Assumptions}, {"claims", claimRecords(found.Claims)},
					{"cells", printedRecords(found.Cells)}, {"rows", rowRecords(r.Rows())},
				})
			}
			return object{{"papers", papers}}
		},
		csv: func() table.Table {
			var rs records
			for _, r := range reproductions {
				for _, row := range rowRecords(r.Rows()) {
					rs = append(rs, append(row, member{"paper", r.Paper.Name}))
				}
			}
			return rs.table("", keys(resultKeys+" paper checked"+searchKeys)...)
		},
		tables: func() (tables []table.Table) {
			for _, r := range reproductions {
				found := r.Findings()
				tables = append(tables, claimTable(r, found.Claims))
				if t := searchTable(r.Paper.Name, found.Claims); t.Rows != nil {
					tables = append(tables, t)
				}
				if found.Cells != nil {
					tables = append(tables, printedTable(r.Paper.Name, found.Cells))
				}
			}
			return tables
		},
		figure: func() (profiles []plot.Picture, _ error) {
			for _, r := range reproductions {
				profiles = append(profiles, profileFigure(r.Grid().Profile(by), by, r.Paper.Name+" paper, "+r.Search().Name, ""))
			}
			return profiles, nil
		},
	}
}

func claimRecords(claims []study.Claim) (rs records) {
	for _, c := range claims {
		var example any
		if c.Example != nil {
			example = "cglab " + c.Example.Setup().CommandLine()
		}
		var hunt any
		if c.Hunt != nil {
			hunt = huntObject(c.Hunt)
		}
		var bySearch records
		for _, m := range c.BySearch() {
			bySearch = append(bySearch, object{{"search", m.Search}, {"first_trial", string(m.FirstTrial)}, {"measured", m.Measured}, {"verdict", string(m.Verdict)}})
		}
		rs = append(rs, object{
			{"claim", c.Claim}, {"printed", c.Printed}, {"measured", c.Measured}, {"verdict", string(c.Verdict)}, {"rule", c.Rule}, {"example", example},
			{"by_search", bySearch}, {"hunt", hunt},
		})
	}
	return rs
}

func printedRecords(cells *study.Cells) (rs records) {
	if cells == nil {
		return nil
	}
	for _, row := range cells.Rows {
		for i, c := range row.Cells {
			rs = append(rs, object{{"problem", row.Label}, {"column", cells.Columns[i]}, {"printed", c.Printed}, {"measured", c.Measured}, {"match", c.Matches()}})
		}
	}
	return rs
}

func claimTable(r *study.Reproduction, claims []study.Claim) table.Table {
	t := table.Table{
		Title: fmt.Sprintf("%s: %s", r.Paper.Name, r.Paper.Authors), Columns: keys("claim printed measured verdict rule"),
		Notes: []string{"The paper states: " + r.Paper.Settings + "."},
	}
	for _, a := range r.Paper.Assumptions {
		t.Notes = append(t.Notes, "We assume: "+a)
	}
	for _, c := range claims {
		if c.Hunt != nil {
			t.Notes = append(t.Notes, "Hunt: "+c.Hunt.Summary())
		}
		if c.Hunt != nil && c.Hunt.Verdict == study.Refuted {
			t.Notes = append(t.Notes, "To watch it: "+exampleCommand(c.Hunt.Worst))
		}
	}
	var rules []string
	for _, c := range claims {
		if !slices.Contains(rules, c.Rule) {
			rules = append(rules, c.Rule)
			t.Notes = append(t.Notes, fmt.Sprintf("Verdict rule %d: %s.", len(rules), c.Rule))
		}
		t.Rows = append(t.Rows, []any{c.Claim, c.Printed, c.Measured, string(c.Verdict), slices.Index(rules, c.Rule) + 1})
	}
	return t
}

// searchTable sets out, search by search, the claims on which the searches disagree.
func searchTable(paper string, claims []study.Claim) table.Table {
	t := table.Table{Title: paper + ": the claims whose verdict depends on the line search", Columns: keys("claim search first_trial measured verdict")}
	t.Columns[2].Head = "first trial"
	for _, c := range claims {
		label := c.Claim
		for _, m := range c.BySearch() {
			if c.Verdict == study.Depends {
				t.Rows, label = append(t.Rows, []any{label, m.Search, string(m.FirstTrial), m.Measured, string(m.Verdict)}), ""
			}
		}
	}
	return t
}

func printedTable(paper string, cells *study.Cells) table.Table {
	t := table.Table{
		Title: paper + ": " + cells.Title, Columns: keys("problem"),
		Notes: []string{"In each cell, the paper's figure comes first and ours second. The sign = marks a match. Ours are from the first line search."},
	}
	for _, column := range cells.Columns {
		t.Columns = append(t.Columns, table.Column{Key: column})
	}
	for _, row := range cells.Rows {
		line := []any{row.Label}
		for _, c := range row.Cells {
			sign := " | "
			if c.Matches() {
				sign = " = "
			}
			line = append(line, c.Printed+sign+c.Measured)
		}
		t.Rows = append(t.Rows, line)
	}
	return t
}
