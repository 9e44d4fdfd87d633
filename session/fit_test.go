package session

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"cglab/internal/text/textio"
)

// A certified problem is one of NIST's Statistical Reference Datasets for nonlinear regression. Its parameters are b1, b2, ….
type certified struct {
	Name, Model    string
	Starts         [][]float64
	Values, Errors []float64
	RSS            float64
	Columns        map[string][]float64
}

func nist(t testing.TB) (all []certified) {
	text, err := os.ReadFile("testdata/nist.json")
	if err != nil || json.Unmarshal(text, &all) != nil || len(all) != 27 {
		t.Fatalf("the problems do not load: %v", err)
	}
	return all
}

// fitted solves with a fit's defaults, but for the settings given as name and value.
func fitted(t testing.TB, settings ...string) (Result, *Fit, Point) {
	t.Helper()
	p := plan(t, settings...)
	solver, err := NewSolver(p.Problem, p.Methods[0], p.Options)
	if err != nil {
		t.Fatal(err)
	}
	r := solver.Solve(context.Background())
	return r, p.Problem.Fit(r.X), p.Problem.Examine(r)
}

// outcome is how a certified problem went: the fewest right digits among the values and among the errors.
type outcome struct {
	values, errors  float64
	claimed, lowest bool // it ended converged at a minimum; its RSS is the certified one
}

// try solves from a start, with parameter i measured in units[i] and the residuals multiplied by scale.
func (c certified) try(t testing.TB, start, units []float64, scale float64, settings ...string) outcome {
	left, right, _ := strings.Cut(c.Model, "=")
	var x0 []string
	for i, unit := range units {
		right = strings.ReplaceAll(right, fmt.Sprint("b", i+1), fmt.Sprintf("(%g*b%d)", unit, i+1))
		x0 = append(x0, fmt.Sprintf("b%d=%g", i+1, start[i]/unit))
	}
	model := fmt.Sprintf("%g*(%s) = %[1]g*(%[3]s)", scale, left, right)
	for name, values := range c.Columns {
		model += "; " + name + " = [" + textio.JoinNumbers(values, ", ") + "]"
	}
	r, fit, point := fitted(t, append([]string{"fit", model, "x0", strings.Join(x0, ",")}, settings...)...)
	o := outcome{16, 16, r.Status == Converged && point.Kind == Minimum, fit.RSS/scale/scale <= c.RSS*(1+1e-6)+1e-25}
	for _, p := range fit.Parameters {
		i := p.Name[1] - '1'
		o.values = min(o.values, -math.Log10(math.Abs(p.Value*units[i]/c.Values[i]-1)))
		o.errors = min(o.errors, -math.Log10(math.Abs(p.Error*units[i]/c.Errors[i]-1)))
	}
	return o
}

func (c certified) ownUnits() []float64 { return slices.Repeat([]float64{1}, len(c.Values)) }

func (c certified) otherUnits(random *rand.Rand) (units []float64, scale float64) {
	for range c.Values {
		units = append(units, math.Pow10(random.IntN(25)-12))
	}
	return units, math.Pow10(random.IntN(25) - 12)
}

func TestCertifiedFitsInAnyUnits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range nist(t) {
		for i, start := range c.Starts {
			units, scale := c.otherUnits(random)
			for _, o := range []outcome{c.try(t, start, c.ownUnits(), 1), c.try(t, start, units, scale)} {
				wanted := 4.0
				if c.Name == "Lanczos1" { // its residuals are only a thousand times the rounding of its data
					wanted = 2
				}
				if !o.claimed || !(o.values >= 4 && o.errors >= wanted) {
					t.Errorf("%s from start %d: %+v", c.Name, i+1, o)
				}
			}
		}
	}
}

// BenchmarkNIST counts, of 54, the fits with four right digits; the same in random units; those that reach the certified
// RSS from starts moved at random by about 10%, and from the answer moved by about a factor of 2;
// and those from NIST's starts that claim a minimum without reaching it.
func BenchmarkNIST(b *testing.B) {
	for _, method := range []string{"lm", "bfgs", "prp+"} {
		b.Run(method, func(b *testing.B) {
			counts := map[string]float64{}
			for b.Loop() {
				clear(counts)
				random := rand.New(rand.NewPCG(3, 4))
				for _, c := range nist(b) {
					for _, start := range c.Starts {
						moved, far := slices.Clone(start), slices.Clone(c.Values)
						for i := range moved {
							moved[i] *= math.Exp(0.1 * random.NormFloat64())
							far[i] *= math.Pow(2, random.NormFloat64())
						}
						units, scale := c.otherUnits(random)
						o := c.try(b, start, c.ownUnits(), 1, "method", method)
						for name, counted := range map[string]bool{
							"right": o.values >= 4, "right-errors": o.errors >= 4, "other-minima": o.claimed && !o.lowest,
							"in-other-units":    c.try(b, start, units, scale, "method", method).values >= 4,
							"from-afar":         c.try(b, far, c.ownUnits(), 1, "method", method).lowest,
							"from-other-starts": c.try(b, moved, c.ownUnits(), 1, "method", method).lowest,
						} {
							counts[name] += map[bool]float64{true: 1}[counted]
						}
					}
				}
			}
			for name, count := range counts {
				b.ReportMetric(count, name)
			}
		})
	}
}

const line = "; t = [1, 2, 3, 4]; y = [2.1, 3.9, 6.2, 7.8]"

func TestAFitEndsHonestly(t *testing.T) {
	const decay = "; t = [0, 600, 1200, 1800, 2400, 3000]; y = [80, 53.1, 38, 30, 25.4, 23]"
	for _, c := range []struct {
		model, x0, stop string
		status          Status
		kind            PointKind
		loose, says     string
	}{
		{"y = a*t + b" + line, "", "", Converged, Minimum, "", "another start"},
		{"y = a*t + b" + line, "0", "", Converged, Minimum, "", ""},
		{"y = a*t + b; t = [1, 2, 3]; y = [2, 4, 6]", "", "", Converged, Minimum, "", ""},
		{"y = a*t + b; t = [1, 2]; y = [3, 4]", "", "", Converged, Minimum, "", "cannot be measured"},
		{"y = a*exp(-b*t) + c" + decay, "", "", Converged, Minimum, "", ""},
		{"y = a*exp(-b*t) + c" + decay, "0", "", Converged, Minimum, "", ""},
		{"y = a*b*t + c" + line, "", "", Converged, Flat, "ab", "does not determine a, b"},
		{"y = a*t + b*z; z = [0, 0, 0, 0]" + line, "", "", Converged, Flat, "b", "does not determine b"},
		{"y = a^2*t + 0*b + 1" + line, "0", "", Stalled, "", "ab", "--x0 a=…,b=…"},
		{"y = a*exp(b*t)" + decay, "", "", BadStart, "", "ab", "too large"},
		{"y = cos(a) + 0.1*t*sin(a); t = [-1, 1]; y = [-3, -3]", "0", "", Converged, Saddle, "", "not a minimum"},
		{"1e-9*y = 1e-9*(a*t + b)" + line, "", "2-norm", Converged, Unsettled, "", "not the best fit"},
	} {
		settings := []string{"fit", c.model}
		if c.x0 != "" {
			settings = append(settings, "x0", c.x0)
		}
		if c.stop != "" {
			settings = append(settings, "stop", c.stop)
		}
		r, fit, point := fitted(t, settings...)
		loose := ""
		for _, i := range fit.errors.Undetermined {
			loose += fit.Parameters[i].Name
		}
		if r.Status != c.status || point.Kind != c.kind || loose != c.loose || !strings.Contains(r.Message+point.Warning, c.says) {
			t.Errorf("%s from %q: %s, %+v, with %q loose, at %v: %s", c.model, c.x0, r.Status, point, loose, r.X, r.Message)
		}
	}
}

// A straight line's errors have a closed form: SD/√Sxx for the slope, and SD·√(1/m + mean²/Sxx) for the intercept.
func TestErrorsOfALine(t *testing.T) {
	for _, method := range []string{"lm", "prp+", "newton"} {
		r, fit, _ := fitted(t, "fit", "y = a*t + b"+line, "method", method)
		sd := math.Sqrt(0.082 / 2)
		got := []float64{fit.Parameters[0].Value, fit.Parameters[1].Value, fit.Parameters[0].Error, fit.Parameters[1].Error, fit.ResidualSD, float64(fit.DOF)}
		want := []float64{1.94, 0.15, sd / math.Sqrt(5), sd * math.Sqrt(1.5), sd, 2}
		if r.Status != Converged || !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("%s: %s at %v, want %v", method, r.Status, got, want)
		}
	}
}

func TestAFitIsSavedWithItsNamesAndSettings(t *testing.T) {
	s := DefaultSetup()
	for pair := range slices.Chunk([]string{"fit", "y = a*t + τ₀" + line, "x0", "tau_0 = 2; a = 1/4", "stop", "2-norm"}, 2) {
		if err := s.Set(pair[0], pair[1]); err != nil {
			t.Fatal(err)
		}
	}
	file, err := ParseFile("f.toml", fileText(s, DefaultView(), "."))
	plan, planErr := file.Setup.Plan()
	if err != nil || planErr != nil || !slices.Equal(plan.Problem.X0, []float64{0.25, 2}) || plan.Options.Stop != "" || !file.View.Shows(PanelFit) {
		t.Fatalf("got %+v, %v, %v", plan, err, planErr)
	}
	if got := s.CommandLine(); !strings.HasSuffix(got, "--x0 tau_0=2,a=0.25 --stop 2-norm") {
		t.Errorf("got %s", got)
	}
	back := plan.Setup()
	if err := back.Set("func", "booth"); err != nil || back.IsFit() || back.Options != DefaultOptions() || back.Get("method") != DefaultSetup().Get("method") {
		t.Errorf("leaving the fit gave %+v, %v", back, err)
	}
}
