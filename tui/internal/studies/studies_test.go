package studies

import (
	"os"
	"strings"
	"testing"

	"cglab/internal/report"
	"cglab/session"
	"cglab/session/study"
)

func TestFlagsLeaveOutTheProblemThatASuiteReplaces(t *testing.T) {
	setup := session.DefaultSetup()
	setup.Func, setup.Sigma = "booth", 0.4
	roles := map[string]session.TableOptions{"my suite.csv": {Roles: []string{"IP=x0"}}}
	if got := Flags(setup, &study.Suite{Name: "my suite.csv"}, roles, study.ByEvals); got != `--suite "my suite.csv" --by evals --role IP=x0 --sigma 0.4` {
		t.Error(got)
	}
	if got := Flags(setup, nil, roles, study.ByIterations); got != "--func booth --sigma 0.4" {
		t.Error(got)
	}
}

func TestAStudyWithNoResultsReplacesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	plan, _ := session.DefaultSetup().Plan()
	c, err := study.NewComparison(study.Single(plan.Problem), plan.Methods, plan.Options, study.ByIterations)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range Exports(c.Batch, "compare", "profile", func() report.Report { return report.Comparison(c, study.ByIterations, 0, false) }) {
		err := e.Write(t.Context(), e.Path)
		if _, missing := os.Stat(e.Path); missing == nil || err == nil || !strings.Contains(err.Error(), "no run has finished") {
			t.Errorf("%s: %v", e.Path, err)
		}
	}
}
