package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"cglab/internal/plot"
	"cglab/session"
	"cglab/session/study"
)

func TestASweepShowsTheSameMeanAndSignsInEveryForm(t *testing.T) {
	setup := session.DefaultSetup()
	setup.Methods = []string{"amro"}
	plan, err := setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	axes := []study.Axis{{Name: "delta", Values: []float64{1e-4}}, {Name: "sigma", Values: []float64{0.1, 0.5}}}
	sweep, err := study.NewSweepOver(study.Single(plan.Problem), plan.Methods, plan.Options, axes, 10, study.ByIterations)
	if err == nil {
		err = sweep.Run(t.Context(), 2)
	}
	if err != nil {
		t.Fatal(err)
	}
	first, report := sweep.Cells()[0], Sweep(sweep, study.ByIterations)
	mean := fmt.Sprintf("%.0f", float64(first.Iterations)/10)
	pictures, _ := report.figure()
	grid := pictures[0].(plot.Grid)
	if cell := grid.Cells[0][0]; cell.Text != mean || first.Violations == 0 || !slices.Contains(cell.Signs, plot.Broken) || slices.Contains(grid.Cells[0][1].Signs, plot.Broken) {
		t.Errorf("%+v is drawn as %+v", first, cell)
	}
	for format, want := range map[Format][]string{Text: {mean + "!", grid.CostLabel, "mean of 10 starts"}, JSON: {fmt.Sprint(first.Iterations)}} {
		var out strings.Builder
		if err := report.Write(&out, format); err != nil || slices.ContainsFunc(want, func(part string) bool { return !strings.Contains(out.String(), part) }) {
			t.Errorf("%s lacks one of %q, or failed with %v:\n%s", format, want, err, &out)
		}
	}
}
