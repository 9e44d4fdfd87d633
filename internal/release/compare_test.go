package release

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// difference is one thing that a release gave and today's program does not.
type difference struct {
	path      string
	then, now any
}

func (d difference) String() string { return fmt.Sprintf("%s: was %v, is %v", d.path, d.then, d.now) }

type object = map[string]any

// unsteady are the keys that hold a time or words for people. They must be there, but may hold anything of their type.
var unsteady = strings.Fields("seconds message note about title summary looks accepts guarantee typed scenes " +
	"beta_read assumptions rule measured")

const absent = "absent"

// differences compares what a command printed and wrote. New keys, last columns and entries of a catalogue are none.
func differences(then, now outcome) []difference {
	if then.status != now.status {
		return []difference{{"exit", then.status, fmt.Sprint(now.status, " ", string(now.said))}}
	}
	c := comparison{catalogue: then.args[0] == "list"}
	if then.has("--help") {
		c.values("help", listed(then.printed), listed(now.printed))
	} else {
		c.values("out", parse(then.printed), parse(now.printed))
	}
	for _, name := range slices.Sorted(maps.Keys(then.written)) {
		c.values(name, parse(then.written[name]), parse(now.written[name]))
	}
	return c.found
}

var flagOrCommand = regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[\w-]+)|^  ([a-z]+)  +[A-Z]`)

// listed returns the flags and commands in a help text.
func listed(help []byte) object {
	names := object{}
	for _, match := range flagOrCommand.FindAllSubmatch(help, -1) {
		names[string(match[1])+string(match[2])] = "listed"
	}
	return names
}

// table is the rows of a CSV file or of a workbook's results.
type table struct {
	columns []string
	rows    []any
}

var header = regexp.MustCompile(`^\x{feff}?\w+([,\t])\w+[,\t\r\n]`)

// parse returns the values in what programs read. Of what is only for people, it returns the kind of file.
func parse(text []byte) any {
	var value any
	if len(text) == 0 {
		return absent
	}
	if json.Unmarshal(text, &value) == nil {
		return value
	}
	var rows [][]string
	if match := header.FindSubmatch(text); match != nil {
		reader := csv.NewReader(bytes.NewReader(text))
		reader.Comma, reader.LazyQuotes = rune(match[1][0]), true
		rows, _ = reader.ReadAll()
	} else if book, err := excelize.OpenReader(bytes.NewReader(text)); err == nil {
		rows, _ = book.GetRows("results", excelize.Options{RawCellValue: true})
	}
	switch {
	case rows != nil:
		return tableOf(rows)
	case bytes.Contains(text, []byte(`\begin{tabular}`)):
		return "LaTeX"
	}
	return http.DetectContentType(text)
}

func tableOf(rows [][]string) table {
	t := table{columns: rows[0]}
	for _, cells := range rows[1:] {
		row := object{}
		for i, cell := range cells[:min(len(cells), len(t.columns))] {
			row[t.columns[i]] = cell
			if number, err := strconv.ParseFloat(cell, 64); err == nil && !math.IsNaN(number) {
				row[t.columns[i]] = number
			}
		}
		t.rows = append(t.rows, row)
	}
	return t
}

type comparison struct {
	catalogue bool // its entries are matched by name, since it may grow
	found     []difference
}

func (c *comparison) differ(path string, then, now any) {
	c.found = append(c.found, difference{path, then, now})
}

func (c *comparison) values(path string, then, now any) {
	if reflect.TypeOf(then) != reflect.TypeOf(now) {
		c.differ(path, then, now)
		return
	}
	switch then := then.(type) {
	case object:
		c.objects(path, then, now.(object))
	case []any:
		c.lists(path, then, now.([]any))
	case table:
		now := now.(table)
		if !slices.Equal(then.columns, now.columns[:min(len(then.columns), len(now.columns))]) {
			c.differ(path+".columns", then.columns, now.columns)
		}
		c.lists(path, then.rows, now.rows)
	case float64:
		if then != now && !(math.Abs(now.(float64)/then-1) <= 1e-9) {
			c.differ(path, then, now)
		}
	default:
		if then != now {
			c.differ(path, then, now)
		}
	}
}

func (c *comparison) objects(path string, then, now object) {
	for _, key := range slices.Sorted(maps.Keys(then)) {
		value, there := now[key]
		switch {
		case !there:
			c.differ(path+"."+key, then[key], absent)
		case !slices.Contains(unsteady, key) || reflect.TypeOf(then[key]) != reflect.TypeOf(value):
			c.values(path+"."+key, then[key], value)
		}
	}
}

func (c *comparison) lists(path string, then, now []any) {
	if c.catalogue {
		c.objects(path, byName(then), byName(now))
		return
	}
	if len(then) != len(now) {
		c.differ(path+".length", len(then), len(now))
		return
	}
	for i := range then {
		c.values(path+"."+strconv.Itoa(i), then[i], now[i])
	}
}

func byName(entries []any) object {
	named := object{}
	for _, entry := range entries {
		name := entry
		if o, isObject := entry.(object); isObject {
			name = o["name"]
		}
		named[fmt.Sprint(name)] = entry
	}
	return named
}

func TestWhatCountsAsADifference(t *testing.T) {
	for _, c := range []struct{ command, then, now, want string }{
		{"run", `{"f": 1, "message": "a", "seconds": 1}`, `{"new": 0, "f": 1, "message": "b", "seconds": 2}`, "[]"},
		{"run", `{"f": 1}`, `{"f": 1.00001}`, "[out.f: was 1, is 1.00001]"},
		{"run", `{"f": 0}`, `{"f": 1e-300}`, "[out.f: was 0, is 1e-300]"},
		{"run", `{"seconds": 1}`, `{"seconds": "1 s"}`, "[out.seconds: was 1, is 1 s]"},
		{"run", `{"point": null}`, `{}`, "[out.point: was <nil>, is absent]"},
		{"run", `[1]`, `[1, 2]`, "[out.length: was 1, is 2]"},
		{"run", "k,f\n1,2\n", "k,f,x\n1,2.0,3\n", "[]"},
		{"run", "k,f\n1,2\n", "k,x,f\n1,3,2\n", "[out.columns: was [k f], is [k x f]]"},
		{"run", "k\tf\n1\t2\n", "k\tf\n1\t3\n", "[out.0.f: was 2, is 3]"},
		{"list", `[{"name": "b"}]`, `[{"name": "a"}, {"name": "b"}]`, "[]"},
		{"list", `[{"name": "b"}]`, `[{"name": "a"}]`, "[out.b: was map[name:b], is absent]"},
	} {
		printing := func(text string) outcome { return outcome{command: parseCommand(c.command), printed: []byte(text)} }
		if got := fmt.Sprint(differences(printing(c.then), printing(c.now))); got != c.want {
			t.Errorf("%q against %q: got %s, want %s", c.then, c.now, got, c.want)
		}
	}
}
