package report

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"cglab/funcs"
	"cglab/internal/lessons"
	"cglab/internal/report/table"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
	"cglab/session/study"
)

// Catalogues names what List can list.
var Catalogues = []string{"funcs", "methods", "searches", "suites", "lessons"}

// listNotes says how to read a printed catalogue, and what to do next.
var listNotes = map[string][]string{
	"funcs":    {"n is the number of variables. `cglab explain NAME` says more about a function."},
	"methods":  {"g is the gradient gₖ, p the one before, d the old direction dₖ₋₁, and y = g − p.", "`cglab explain WORD` says more about a method or a letter, such as fr or r."},
	"searches": {"φ(α) is f after a step α along the direction. `cglab explain NAME` says more about a line search."},
	"suites":   {"`cglab compare --suite NAME` ranks methods on a suite."},
	"lessons":  {"`cglab lesson NAME` opens a lesson. With --out FILE.html, it writes a handout."},
}

// List reports one of the Catalogues.
func List(catalogue string) (Report, error) {
	if names.Fold(catalogue) == "functions" {
		catalogue = "funcs"
	}
	catalogue, err := names.Choose("catalogue", catalogue, Catalogues...)
	if err != nil {
		return Report{}, err
	}
	rs, shown := listRecords(catalogue)
	columns := keys(shown)
	return Report{
		json: func() any { return rs },
		csv:  func() table.Table { return rs.table("", columns...) },
		tables: func() []table.Table {
			t := rs.table("", columns...)
			// One long formula would push every other line off the screen.
			for _, row := range t.Rows {
				for i, cell := range row {
					longest := 72
					if i == len(row)-1 {
						longest = 160
					}
					if text, ok := cell.(string); ok && utf8.RuneCountInString(text) > longest {
						row[i] = string([]rune(text)[:longest-1]) + "…"
						t.Notes = []string{"A text that ends in … is cut short. Use --format json to see all of it."}
					}
				}
			}
			t.Notes = append(t.Notes, listNotes[catalogue]...)
			if catalogue == "lessons" {
				return byLastColumn(t)
			}
			return []table.Table{t}
		},
	}, nil
}

// byLastColumn cuts a table where its last column changes, and makes that the title of each part.
func byLastColumn(t table.Table) (parts []table.Table) {
	last := len(t.Columns) - 1
	for _, row := range t.Rows {
		if title := fmt.Sprint(row[last]); parts == nil || parts[len(parts)-1].Title != title {
			parts = append(parts, table.Table{Title: title, Columns: t.Columns[:last]})
		}
		part := &parts[len(parts)-1]
		part.Rows = append(part.Rows, row[:last])
	}
	parts[len(parts)-1].Notes = t.Notes
	return parts
}

// listRecords returns a catalogue's entries, and the keys that its table shows.
func listRecords(catalogue string) (rs records, shown string) {
	switch catalogue {
	case "funcs":
		for _, c := range funcs.Collections() {
			for _, f := range c.Funcs {
				rs = append(rs, object{
					{"name", f.Name}, {"aliases", append([]string{}, f.Aliases...)}, {"collection", c.Name}, {"title", f.Title}, {"n", f.Dims.String()},
					{"start", f.StartText()}, {"formula", f.Formula}, {"minimum", f.Minimum},
				})
			}
		}
		return rs, "name n start formula"
	case "methods":
		for _, r := range append(methods.All(), methods.Rivals()...) {
			var params []string
			for _, p := range r.Method().Params() {
				if p.Value != 0 {
					params = append(params, fmt.Sprintf("%s=%g", p.Name, p.Value))
				}
			}
			rs = append(rs, object{
				{"name", r.Name}, {"aliases", append([]string{}, r.Aliases...)}, {"title", r.Title}, {"family", string(r.Family)}, {"parameters", strings.Join(params, " ")},
				{"formula", r.Formula}, {"typed", r.Method().Source()}, {"guarantee", r.Guarantee()}, {"note", r.Note}, {"about", r.About},
			})
		}
		return rs, "name parameters formula guarantee"
	case "searches":
		for _, s := range search.All() {
			parameter := ""
			if p, ok := s.Param(); ok {
				parameter = strings.TrimSuffix(fmt.Sprintf("%s=%g", p.Name, p.Value), "=NaN")
			}
			rs = append(rs, object{
				{"name", s.Name}, {"parameters", parameter}, {"accepts", s.Accepts}, {"looks", s.Looks}, {"first_trial", string(s.FirstTrial())},
			})
		}
		return rs, "name parameters accepts"
	case "suites":
		for _, s := range study.Suites() {
			rs = append(rs, object{{"name", s.Name}, {"problems", len(s.Cases)}, {"about", s.About}})
		}
		return rs, "name problems about"
	}
	for _, l := range lessons.All() {
		rs = append(rs, object{{"name", l.Name}, {"title", l.Title}, {"scenes", len(l.Scenes)}, {"summary", l.Summary}, {"group", l.Group}})
	}
	return rs, "name scenes title group"
}
