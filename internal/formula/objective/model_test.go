package objective

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

var labHeadings = []string{"t", "Temp (°C)", "Body mass [kg]", "x1", "n", "Größe", "p (bar)", "p (psi)", "", "signal.raw"}

// labData has two rows.
var labData = Data{Headings: labHeadings, Rows: 2, Fetch: func(int) ([]float64, error) { return []float64{1, 2}, nil }}

func TestModelsAsPeopleWriteThem(t *testing.T) {
	for src, want := range map[string]string{
		"Temp = a*exp(-b*t) + c":                    "[a b c] [1 0]",
		"temp(t) = T*exp(-t/τ) + T₀":                "[T τ T₀] [1 0]",
		`TEMP = A e^{-\lambda t} + \frac{c_{0}}{2}`: "[A lambda c_0] [1 0]",
		"log(Body_mass) ~ k_1*x1^T + k1*n + x":      "[k_1 x] [2 3 0 4]",
		"größe = a*sin(2πωt) + 1e-3*b":              "[a ω b] [5 0]",
		"col9 = min + (max - min)/(1 + min(t, 2))":  "[min max] [8 0]",
		"signal.raw = a(1 - np.exp(-t/t0)); t0 = 2": "[a] [9 0]",
		"Temp = β₀ + β₁t":                           "[β₀ β₁] [1 0]",
		`Temp = \beta_1t + \tau_max*n`:              "[beta_1 tau_max] [1 0 4]",
	} {
		m, err := ParseModel(src, labData)
		if err != nil {
			t.Fatalf("%s: %v", src, err)
		}
		var columns []int
		for _, heading := range m.Columns {
			columns = append(columns, slices.Index(labHeadings, heading))
		}
		if fmt.Sprint(m.Parameters, columns) != want || m.Warning != "" {
			t.Errorf("%s: got %+v, %v", src, m, err)
		} else if again, err := ParseModel(m.String(), labData); err != nil || again.String() != m.String() {
			t.Errorf("%s is printed as %s, which gives %v", src, m, err)
		}
	}
	for src, want := range map[string]string{
		"a*t + b": "needs a column and =", "Tmp = a*t": "no column is called Tmp", "Temp = 2*t": "no parameter", "Temp = a*exp(-bt)": "uses no column",
		"p = a*t": "write col7 or col8", "Temp = a*gauss(t)": "no function called gauss", "2 = a*t": "must use a column", "y = a*t; t = [1, 2]; y = [1, 2, 3]": "as long as",
	} {
		if _, err := ParseModel(src, labData); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", src, err, want)
		}
	}
	if m, _ := ParseModel("Temp = d + e*t", labData); m.Warning == "" {
		t.Error("e was taken for a constant without a word")
	}
}

// The same sum, typed as an objective, goes through none of the model's code.
func TestAModelIsItsSumOfSquares(t *testing.T) {
	const rows = 600 // more than two blocks
	ts, ys := make([]float64, rows), make([]float64, rows)
	for i := range ts {
		ts[i], ys[i] = float64(i)/100, 2+math.Sin(float64(i))
	}
	data := tableOf(headedValues{"y", ys}, headedValues{"t", ts})
	m, _ := ParseModel("log(y) = exp(a*b)*t^2 - if(t < 3, a, 2*b)/(1 + t) + a", data)
	f, _ := Parse("sum(i=1..rows, (log(y[i]) - (exp(x1*x2)*t[i]^2 - if(t[i] < 3, x1, 2*x2)/(1 + t[i]) + x1))^2)", data)
	program, _ := f.Bind(2)
	x, got, want := []float64{0.3, -0.7}, make([]float64, 3), make([]float64, 3)
	got[2], want[2] = m.Residuals().ValueGrad(x, got[:2]), program.ValueGrad(x, want[:2])
	for i := range got {
		if !(math.Abs(got[i]/want[i]-1) < 1e-12) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func FuzzModel(f *testing.F) {
	f.Add(`temp(t) = T_{0}*exp(-t/τ) + \frac{\mu_1}{2}; k = 2`)
	f.Add("y ~ a*x + |b|; x = [1, 2]; y = [3, 4]")
	f.Fuzz(func(t *testing.T, src string) {
		m, err := ParseModel(src, labData)
		if err != nil {
			return
		}
		x := make([]float64, len(m.Parameters))
		if value := m.Residuals().ValueGrad(x, make([]float64, len(x))); value < 0 {
			t.Errorf("a sum of squares is %v", value)
		}
	})
}
