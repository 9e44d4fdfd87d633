package report

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"cglab/internal/report/race"
	"cglab/session"
)

// BenchmarkAnimation writes the GIF of three runs that take all the steps they are allowed. The baseline is solving them.
func BenchmarkAnimation(b *testing.B) {
	for _, steps := range []int{100, 10_000, 1_000_000} {
		setup := session.DefaultSetup()
		for name, value := range map[string]string{"method": "sd,prp,rmil", "x0": "200,200", "search": "armijo", "tol": "0", "max-iter": strconv.Itoa(steps)} {
			if err := setup.Set(name, value); err != nil {
				b.Fatal(err)
			}
		}
		plan, err := setup.Plan()
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strconv.Itoa(steps)+" steps/solve", func(b *testing.B) {
			for b.Loop() {
				_, _ = Solve(b.Context(), plan)
			}
		})
		b.Run(strconv.Itoa(steps)+" steps/gif", func(b *testing.B) {
			runs, _ := Solve(b.Context(), plan)
			path := filepath.Join(b.TempDir(), "race.gif")
			for b.Loop() {
				if err := runs.Figure(b.Context(), race.WholeRuns(session.DefaultView(), session.PanelPath, session.PanelChart)).Plot(path); err != nil {
					b.Fatal(err)
				}
			}
			if info, err := os.Stat(path); err == nil {
				b.ReportMetric(float64(info.Size())/1e6, "MB")
			}
		})
	}
}
