package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"cglab/session"
	"cglab/session/study"
)

func planWith(t *testing.T, settings ...string) session.Plan {
	t.Helper()
	setup := session.DefaultSetup()
	for pair := range slices.Chunk(settings, 2) {
		if err := setup.Set(pair[0], pair[1]); err != nil {
			t.Fatal(err)
		}
	}
	plan, err := setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func reportOfRuns(t *testing.T, trace bool, settings ...string) Report {
	t.Helper()
	runs, err := Solve(t.Context(), planWith(t, settings...))
	if err != nil {
		t.Fatal(err)
	}
	return runs.Report(t.Context(), trace)
}

func comparisonOn(t *testing.T, settings ...string) *study.Comparison {
	t.Helper()
	plan := planWith(t, settings...)
	c, err := study.NewComparison(study.Single(plan.Problem), plan.Methods, plan.Options, study.ByIterations)
	if err != nil || c.Run(t.Context(), 1) != nil {
		t.Fatal(err)
	}
	return c
}

func written(t *testing.T, r Report, format Format) string {
	t.Helper()
	var text strings.Builder
	if err := r.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// rowsIn reads a report back from CSV or from a workbook, with each cell under its column's name.
func rowsIn(t *testing.T, r Report, format Format) (rows []map[string]string) {
	t.Helper()
	text := strings.NewReader(written(t, r, format))
	var lines [][]string
	var err error
	if format == CSV {
		lines, err = csv.NewReader(text).ReadAll()
	} else if book, damaged := excelize.OpenReader(text); damaged == nil {
		lines, err = book.GetRows("results", excelize.Options{RawCellValue: true})
	}
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s has %d lines: %v", format, len(lines), err)
	}
	for _, cells := range lines[1:] {
		row := map[string]string{}
		for i, cell := range cells {
			row[lines[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func TestJSONKeepsItsOrderAndWritesNullForWhatIsNotFinite(t *testing.T) {
	var text strings.Builder
	err := writeJSON(&text, object{{"z", "a<b"}, {"rows", records{{{"x", []float64{0.1, math.Inf(-1)}}, {"f", math.NaN()}}}}, {"none", records{}}})
	const want = "{\n  \"z\": \"a<b\",\n  \"rows\": [\n    {\"x\": [0.1, null], \"f\": null}\n  ],\n  \"none\": []\n}\n"
	if err != nil || text.String() != want {
		t.Errorf("got %s, %v", text.String(), err)
	}
}

func TestEveryFormOfARunHasTheSameFiguresAndItsX(t *testing.T) {
	r := reportOfRuns(t, false, "func", "hager", "n", "20", "method", "fr,hs:search=zoom:sigma=0.4", "max-iter", "3")
	var whole struct{ Runs []map[string]any }
	if err := json.Unmarshal([]byte(written(t, r, JSON)), &whole); err != nil || len(whole.Runs) != 2 {
		t.Fatal(whole, err)
	}
	for i, run := range whole.Runs {
		var shown []string
		run["sigma"] = []float64{0.1, 0.4}[i]
		for j, x := range run["x"].([]any) {
			run["x"+strconv.Itoa(j+1)], shown = x, append(shown, fmt.Sprintf("%.7g", x))
		}
		for _, format := range []Format{CSV, Workbook} {
			row := rowsIn(t, r, format)[i]
			for key := range strings.FieldsSeq("iterations f_evals g_evals f gnorm sigma x1 x20") {
				if got, _ := strconv.ParseFloat(row[key], 64); got != run[key] {
					t.Errorf("%s has %s = %q, and JSON %v", format, key, row[key], run[key])
				}
			}
		}
		if text := written(t, r, Text); !strings.Contains(text, "x = ("+strings.Join(shown, ", ")+") Stopped after 3 steps") {
			t.Errorf("no x in:\n%s", text)
		}
	}
}

func TestALongXIsCutAndSaysSo(t *testing.T) {
	for _, n := range []string{"21", "10001"} {
		text := written(t, reportOfRuns(t, false, "func", "sum(i=1..n, (x[i] - 2)^2)", "n", n, "method", "fr"), Text)
		if !strings.Contains(text, "x = (2, 2, 2, 2, 2, 2, …)") {
			t.Errorf("n = %s:\n%s", n, text)
		}
	}
}

func TestATraceFollowsTheWorkedExample(t *testing.T) {
	r := reportOfRuns(t, true, "func", "(4x^2 + 2x*y + 3y^2)/2 - x - 2y", "x0", "0,0", "method", "fr", "search", "exact")
	rows := rowsIn(t, r, CSV)
	for k, want := range [][2]float64{{0, 0}, {0.25, 0.5}, {1.0 / 11, 7.0 / 11}} {
		x, _ := strconv.ParseFloat(rows[k]["x1"], 64)
		y, _ := strconv.ParseFloat(rows[k]["x2"], 64)
		if math.Hypot(x-want[0], y-want[1]) > 1e-12 {
			t.Errorf("step %d is at (%v, %v), want %v", k, x, y, want)
		}
	}
	printed := r.tables()[0]
	if last := len(printed.Columns) - 1; printed.Columns[last].Head != "y" || printed.Cell(2, last) != "0.6363636" {
		t.Errorf("the printed trace is:\n%s", written(t, r, Text))
	}
}

func TestAComparisonRecordsItsSearch(t *testing.T) {
	c := comparisonOn(t, "method", "fr,hs:sigma=0.4", "search", "zoom", "delta", "0.01")
	r := Comparison(c, study.ByEvals, 0, true)
	for _, table := range r.tables() {
		if !strings.Contains(table.Title, "zoom, δ = 0.01, σ = 0.1") {
			t.Errorf("a table is called %q", table.Title)
		}
	}
	if own := rowsIn(t, r, CSV)[1]; own["search"] != "zoom" || own["delta"] != "0.01" || own["sigma"] != "0.4" {
		t.Errorf("the second row is %v", own)
	}
}

func TestAWideTableHasEachMethodsCostsOrAFailure(t *testing.T) {
	c := comparisonOn(t, "method", "prp+,sd", "max-iter", "100")
	r, solved := Comparison(c, study.ByEvals, 0, false).Wide(c), c.Rows()[0]
	printed := r.tables()[0]
	if !strings.HasPrefix(printed.Cell(0, 3), fmt.Sprintf("%d/%d/", solved.Iterations, solved.FEvals+solved.GEvals)) || printed.Cell(0, 4) != "F" {
		t.Errorf("got:\n%s", written(t, r, Text))
	}
	row := rowsIn(t, r, CSV)[0]
	got := []string{row["func"], row["prp+_iterations"], row["sd_evals"], row["search"]}
	if want := []string{"ext-rosenbrock", strconv.Itoa(solved.Iterations), "F", "strong-wolfe, δ = 0.0001, σ = 0.1"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAWeightedCostCountsEachGradientThreeTimes(t *testing.T) {
	c := comparisonOn(t, "method", "prp+,hs:search=bisection")
	var costs []float64
	for _, run := range c.Rows() {
		costs = append(costs, float64(run.FEvals+3*run.GEvals))
	}
	rows := rowsIn(t, Profile(c.Grid().Profile(study.ByWeightedEvals), study.ByWeightedEvals, 1), CSV)
	if got, _ := strconv.ParseFloat(rows[len(rows)-1]["tau"], 64); got != costs[1]/costs[0] {
		t.Errorf("the slower method reaches 1 at τ = %v, with costs %v", got, costs)
	}
}

func TestEveryFormOfAPartialReportSaysSo(t *testing.T) {
	r := reportOfRuns(t, false).Partial(3, 5)
	for format, want := range map[Format]string{Text: "3 of 5 runs", LaTeX: "3 of 5 runs", CSV: ",partial\n", TSV: "\tpartial\n", JSON: `"partial": true`} {
		if text := written(t, r, format); !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%s", format, want, text)
		}
	}
}

func TestATypedSearchIsShownAsReadAndItsForcedStepsAreMarked(t *testing.T) {
	r := reportOfRuns(t, true, "func", "booth", "method", "sd", "max-iter", "1", "search", "mine: first = 1; trials = 2; accept f_{k+1} < f_k")
	if row := rowsIn(t, r, CSV)[0]; row["alpha"] != "0.5" || row["forced"] != "true" {
		t.Errorf("the first step is %v", row)
	}
	for _, format := range []Format{Text, JSON} {
		if text := written(t, r, format); !strings.Contains(text, "accept φ(α) < φ(0)") || !strings.Contains(text, "forced") {
			t.Errorf("got:\n%s", text)
		}
	}
}
