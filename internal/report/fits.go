package report

import (
	"fmt"
	"math"
	"slices"

	"cglab/internal/report/table"
	"cglab/session"
)

func fitObject(fit *session.Fit) object {
	var parameters records
	for _, p := range fit.Parameters {
		parameters = append(parameters, object{{"name", p.Name}, {"value", p.Value}, {"error", p.Error}})
	}
	return object{{"parameters", parameters}, {"rss", fit.RSS}, {"residual_sd", fit.ResidualSD}, {"dof", fit.DOF}}
}

// tables returns the summary and, for a fit, each method's parameters.
func (r Runs) tables() []table.Table {
	tables := []table.Table{r.summary()}
	for _, result := range r.outcomes {
		fit := result.fit
		if fit == nil || result.Status == session.BadStart {
			continue
		}
		t := table.Table{
			Title:   "The fit by " + result.Method,
			Columns: []table.Column{{Key: "name", Head: "parameter"}, {Key: "value", Format: "%.8g"}, {Key: "error", Head: "standard error", Format: "%.5g"}},
		}
		for _, p := range fit.Parameters {
			t.Rows = append(t.Rows, []any{p.Name, p.Value, orElse(p.Error, "not determined")})
		}
		if fit.DOF > 0 {
			t.Notes = []string{fmt.Sprintf("The residual standard deviation is %.6g, with %d degrees of freedom.", fit.ResidualSD, fit.DOF)}
		}
		if result.Status != session.Converged || result.point == string(session.Unsettled) {
			t.Warning = "The run did not reach the best fit, so do not report these values."
		}
		tables = append(tables, t)
	}
	return tables
}

func orElse(v float64, missing any) any {
	if math.IsNaN(v) {
		return missing
	}
	return v
}

// withFits adds to each run's row its fit, with a column for each parameter and one for its standard error.
func (r Runs) withFits(t table.Table) table.Table {
	t.Columns = append(t.Columns, keys("rss residual_sd dof")...)
	for _, name := range r.plan.Problem.Func.Model().Parameters {
		t.Columns = withKey(withKey(t.Columns, name), name+"_error")
	}
	for i, run := range r.outcomes {
		fit := run.fit
		t.Rows[i] = append(t.Rows[i], fit.RSS, orElse(fit.ResidualSD, nil), fit.DOF)
		for _, p := range fit.Parameters {
			t.Rows[i] = append(t.Rows[i], p.Value, orElse(p.Error, nil))
		}
	}
	return t
}

// withKey adds a column for a user's name, which may be one of ours already, as n and sigma are.
func withKey(columns []table.Column, key string) []table.Column {
	for slices.ContainsFunc(columns, func(c table.Column) bool { return c.Key == key }) {
		key = "fit_" + key
	}
	return append(columns, table.Column{Key: key})
}
