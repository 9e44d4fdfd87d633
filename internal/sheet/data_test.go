package sheet

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func dataOf(text string) (*Data, error) { return readText(text, Query{}, readData) }

// column finds a column by its heading, or as col1, col2, ….
func (d *Data) column(name string) ([]float64, []string, error) {
	for at, head := range d.Heads {
		if head == name || name == fmt.Sprint("col", at+1) {
			columns, notes, err := d.Columns(at)
			return append(columns, nil)[0], notes, err
		}
	}
	return nil, nil, fmt.Errorf("there is no column %s among %q", name, d.Heads)
}

func TestData(t *testing.T) {
	for _, text := range []string{
		"t,y\n0,1.5\n1,-2\n2,1.234\n",
		"Decay of a sample, 2024\n\nt,y,note\n0,1.5,first\n1,-2,\n2,1.234,n/a\n\nSource: the lab\n",
		"name;t;y\na;0;1,5\nb;1;-2\nc;2;1,234\nTotal;3;0,734\n",
		"t\ty\n0\t1.5\n# off\n1\t−2\n2\t1.234\n",
		"t,y\n0,1.5\n1,-2\n2,1.234\nTotal,0.734\n",
		"# made by a program\n# t y\n0.0e0 1.5e0\n1 -2\n2 1.234\n",
		"# t,y\n0,1.5\n1,-2\n2,1.234\n",
		",t,y\n0,0,1.5\n1,1,-2\n2,2,1.234\n",
		"  t      y\n  0    1.5\n  1     -2\n  2  1.234\n",
		`[{"t": 0, "y": 1.5}, {"y": -2, "t": 1}, {"t": 2, "y": 1.234, "z": null}]`,
		"\\begin{tabular}{rr}\n$t$ & $y$ \\\\ \\hline\n0 & 1.5 \\\\\n1 & $-2$ \\\\\n2 & 1.234\n\\end{tabular}",
	} {
		d, err := dataOf(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		ts, _, errT := d.column("t")
		ys, _, errY := d.column("y")
		if d.Rows != 3 || !slices.Equal(ts, []float64{0, 1, 2}) || !slices.Equal(ys, []float64{1.5, -2, 1.234}) {
			t.Errorf("%q: got %v and %v, %v, %v", text, ts, ys, errT, errY)
		}
	}
}

func TestDataFaults(t *testing.T) {
	for text, want := range map[string][]string{
		"t,y\n0,low\n1,2\n":     {"t:2:", `"low" is not a number`},
		"t,y\n0,1,5\n":          {"t:2:", "3 cells"},
		"t,y\n0,1\n1,#DIV/0!\n": {"t:3:"},
	} {
		d, err := dataOf(text)
		if err == nil {
			_, _, err = d.column("y")
		}
		wantError(t, text, err, want...)
	}
}

func FuzzData(f *testing.F) {
	seed(f, "t,y\n0,1.5\n", "# t y\n1 2\n", "a;b\n1,5;x\nTotal;2\n", `{"t": 1}`, "t & y \\\\\n1 & \\textbf{2} \\\\\n")
	f.Fuzz(func(t *testing.T, text string) {
		d, err := dataOf(text)
		checkOutcome(t, err)
		if err != nil {
			return
		}
		for _, head := range d.Heads {
			values, _, err := d.column(head)
			checkOutcome(t, err, values...)
			if err == nil && len(values) > d.Rows {
				t.Errorf("%q has %d of %d rows", head, len(values), d.Rows)
			}
		}
	})
}

func BenchmarkData(b *testing.B) {
	for _, rows := range []int{1e5, 1e6} {
		var text strings.Builder
		text.WriteString("t,y,site\n")
		for i := range rows {
			fmt.Fprintf(&text, "%g,%.6f,north\n", float64(i)/64, 1/float64(i+1))
		}
		b.Run(fmt.Sprint("sheet/", rows), func(b *testing.B) {
			for b.Loop() {
				if _, err := dataOf(text.String()); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("encoding-csv/", rows), func(b *testing.B) {
			for b.Loop() {
				in := csv.NewReader(strings.NewReader(text.String()))
				var values []float64
				for record, err := in.Read(); err == nil; record, err = in.Read() {
					t, _ := strconv.ParseFloat(record[0], 64)
					y, _ := strconv.ParseFloat(record[1], 64)
					values = append(values, t, y)
				}
				if len(values) < rows {
					b.Fatal("rows were lost")
				}
			}
		})
	}
}

func TestRowNumbersWithoutAHeadingDoNotShiftTheColumns(t *testing.T) {
	for _, text := range []string{"\"t\" \"y\"\n\"1\" 0 5\n\"2\" 1 7\n", "   t  y\n0  0  5\n1  1  7\n", "t\ty\n0\t5\t\n1\t7\t\n", "% t y\n0 5\n1 7\n"} {
		d, err := dataOf(text)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if y, _, err := d.column("y"); !slices.Equal(y, []float64{5, 7}) {
			t.Errorf("%q: got %v, %v", text, y, err)
		}
	}
}
