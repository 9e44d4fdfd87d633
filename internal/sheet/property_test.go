package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "cglab/internal/seeded"
)

func oneOf[T any](t *rapid.T, label string, choices ...T) T {
	return rapid.SampledFrom(choices).Draw(t, label)
}

// dressed writes a table with what labs put around one. Its cells are parted by | at first, and its summary has as many as the header.
func dressed(t *rapid.T, header string, rows []string) string {
	settings := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"Gain|10", "Operator|Ann", "Rate|1000", "Model|K20", "Date|2024-03-01", "tol|1e-6"}), 0, 6, rapid.ID)
	var summary []string
	for _, label := range oneOf(t, "summary", nil, []string{"Total"}, []string{"Mean", "SD"}, []string{"Min", "Max", "Average"}, []string{"Mean", "Spread"}) {
		summary = append(summary, label+strings.Repeat("|7", strings.Count(header, "|")))
	}
	at := rapid.IntRange(2, len(rows)-1).Draw(t, "interrupted at")
	lines := slices.Concat(
		oneOf(t, "title", nil, []string{"Cooling curve"}, []string{"Run 7, bench 2", ""}, []string{"# made on 3 May"}),
		settings.Draw(t, "settings above"), oneOf(t, "gap", nil, []string{""}),
		[]string{header}, rows[:at], oneOf(t, "interruption", nil, []string{""}, []string{"# paused"}, []string{"", header}), rows[at:],
		oneOf(t, "gap", nil, []string{""}), summary, []string{""}, settings.Draw(t, "settings below"),
		oneOf(t, "foot", nil, []string{"Exported on 12 May by Ann"}, []string{"* = not reached"}),
	)
	delimiter := oneOf(t, "delimiter", ",", ";", "\t", "|", "   ")
	return strings.ReplaceAll(strings.Join(lines, "\n"), "|", delimiter) + "\n"
}

func TestWhatStandsAroundDataChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var want []float64
		var rows []string
		header, more := "t|y", oneOf(t, "more", "", "|0.5", "|0.5|low")
		for i, hundredths := range rapid.SliceOfN(rapid.IntRange(-999, 9999), 3, 12).Draw(t, "y") {
			want = append(want, float64(hundredths)/100)
			rows = append(rows, fmt.Sprintf("%d|%g%s", i, want[i], more))
		}
		text := dressed(t, header+strings.NewReplacer("0.5", "err", "low", "state").Replace(more), rows)
		d, err := dataOf(text)
		if err != nil {
			t.Fatalf("%s%v", text, err)
		}
		if got, _, err := d.column("y"); !slices.Equal(got, want) {
			t.Fatalf("%sgot %v, %v; %s", text, got, err, d.Notes)
		}
	})
}

func TestWhatStandsAroundResultsChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		methods := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"FR", "PRP", "M", "Restart", "New", "A1"}), 2, 4, rapid.ID).Draw(t, "methods")
		problems := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"Beale", "Ext Wood", "Sum Squares", "ARWHEAD", "Raydan 1", "7"}), 3, 6, rapid.ID).Draw(t, "problems")
		mark := oneOf(t, "mark", "F", "Fail", "-", "NaN", ">1000")
		var want []Result
		var rows []string
		for _, problem := range problems {
			cells := []string{problem}
			for _, method := range methods {
				cost, cell := max(0, rapid.IntRange(-100, 900).Draw(t, "cost")), mark
				if cost > 0 {
					cell = strconv.Itoa(cost)
				}
				cells, want = append(cells, cell), append(want, Result{problem, method, cost > 0, float64(cost)})
			}
			rows = append(rows, strings.Join(cells, "|"))
		}
		text := dressed(t, oneOf(t, "heading", "Problem", "Function", "Aufgabe")+"|"+strings.Join(methods, "|"), rows)
		if got, err := resultsOf(text, ""); !slices.Equal(got, want) {
			t.Fatalf("%sgot %s, %v", text, costsOf(got), err)
		}
	})
}
