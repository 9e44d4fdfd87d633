package sheet

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTablesAsLabsPapersAndProgramsWriteThem(t *testing.T) {
	all, err := os.ReadFile("testdata/tables.txt")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for _, c := range strings.Split(string(all), "\n== ")[1:] {
		title, text, _ := strings.Cut(c, "\n")
		parts := strings.Split(title, " | ")
		if err := os.WriteFile("t", []byte(text+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		want := strings.Split(parts[2], " ~ ")
		got, notes, err := readAsAsked(parts[1])
		if refusal, refused := strings.CutPrefix(want[0], "!"); refused {
			wantError(t, parts[0], err, append(want[1:], refusal)...)
		} else if said := strings.Join(notes, " "); err != nil || got != want[0] || len(want) > 1 && !strings.Contains(said, want[1]) {
			t.Errorf("%s: got %s, %v; %s\nwant %s", parts[0], got, err, said, parts[2])
		}
	}
}

func readAsAsked(asked string) (got string, notes []string, err error) {
	asked, option, _ := strings.Cut(asked, "; ")
	path, q := "t", query("")
	switch key, value, _ := strings.Cut(option, "="); key {
	case "lines":
		path += "#" + value
	case "role":
		q = query("", value)
	case "by":
		q.By = value
	case "failed":
		q.Failed = []string{value}
	case "transpose":
		q.Transpose = true
	}
	switch asked {
	case "results":
		results, err := ReadResults(path, q)
		return costsOf(results.Runs), results.Notes, err
	case "start":
		p, notes, err := ReadStart(path, q)
		return strings.Trim(fmt.Sprint(p), "[]"), notes, err
	case "suite":
		var rows []string
		notes, err = ReadSuite(path, 100, q, func(r SuiteRow) error {
			rows = append(rows, fmt.Sprint(r.Func, " ", r.N))
			return nil
		})
		return strings.Join(rows, ", "), notes, err
	}
	d, err := ReadData(path, q)
	if err != nil {
		return "", nil, err
	}
	values, notes, err := d.column(strings.TrimPrefix(asked, "data "))
	return strings.Trim(fmt.Sprint(values), "[]"), append(notes, d.Notes...), err
}
