package race

import (
	"context"
	"fmt"
	"math"

	"cglab/internal/plot"
	"cglab/search"
	"cglab/session"
)

// Theory is each run of a race as the textbook sees it: against the quadratic that f resembles at the run's minimiser.
type Theory struct {
	Of   *Race
	runs []modelled
}

type modelled struct {
	*session.Model
	missing error // why there is no model
	steps   []session.ModelStep
	errors  [2]plot.Points // against steps, and against evaluations
	lens    *Lens
}

// Theorise works out the theory, which takes a Hessian and two more runs for each method. It reads no track, so it may
// be called while the race goes on. It returns nil if ctx ends first.
func (r *Race) Theorise(ctx context.Context) *Theory {
	theory := &Theory{r, make([]modelled, len(r.Plan.Methods))}
	for i, method := range r.Plan.Methods {
		run := &theory.runs[i]
		if run.Model, run.missing = session.NewModel(ctx, r.Plan.Problem, method, r.Plan.Options); run.missing == nil {
			run.steps, run.missing = run.Steps(ctx)
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return theory
}

// Model returns the selected method's model, or an error that says in a sentence why it has none. The scene must have its theory.
func (s Scene) Model() (*session.Model, error) {
	run := &s.Theory.runs[s.Selected().Style]
	return run.Model, run.missing
}

// Modelled returns the error and the conjugacy of a track's step k. Those that it lacks are NaN.
func (s Scene) Modelled(t *Track, k int) session.ModelStep {
	if s.Theory == nil || k < 0 || k >= len(s.Theory.runs[t.Style].steps) {
		return session.ModelStep{Error: math.NaN(), Conjugacy: math.NaN()}
	}
	return s.Theory.runs[t.Style].steps[k]
}

// Turn returns the angle in degrees, on the stretched map, between the last two directions drawn for the selected method.
// Conjugacy is its cosine. It is NaN unless the map holds all the variables.
func (s Scene) Turn() float64 {
	if s.Plane.Problem.N != 2 {
		return math.NaN()
	}
	t := s.Selected()
	k := t.At(s.K()).K
	if !s.ShowsArrows() || !t.At(k).Directed {
		k--
	}
	return math.Acos(max(-1, min(s.Modelled(t, k).Conjugacy, 1))) * 180 / math.Pi
}

// errors returns a track's error at every step so far.
func (s Scene) errors(t *Track) plot.Points {
	if s.Theory == nil {
		return plot.Points{}
	}
	run, counts := &s.Theory.runs[t.Style], t.plotted(seriesKey{session.ChartGNorm, s.View.Evals}).All
	points := &run.errors[0]
	if s.View.Evals {
		points = &run.errors[1]
	}
	for k := len(points.All); k < min(len(counts), len(run.steps)); k++ {
		points.Add(plot.XY{X: counts[k].X, Y: run.steps[k].Error})
	}
	return *points
}

// BoundsAreExact reports whether the textbook's bounds are theorems for the selected run, and not only a guide.
func (s Scene) BoundsAreExact() bool {
	model, err := s.Model()
	return err == nil && model.Quadratic && s.Selected().Options.Search.Curvature == search.Zero
}

// withBounds adds to the error chart the textbook's bounds for the selected method's κ.
func (s Scene) withBounds(c plot.Chart) plot.Chart {
	const floor, samples = 1e-8, 100 // below the floor, the error is mostly rounding
	c.Y.Min, c.Y.Max, c.Y.Scale = min(max(c.Y.Min, floor), 0.1), max(c.Y.Max, 2), plot.Log10
	if s.Theory == nil {
		return c
	}
	model, err := s.Model()
	if err != nil || s.View.Evals {
		return c
	}
	c.Title = "κ = " + plot.Number(model.Kappa, 3) + ": the bounds are only a guide"
	if s.BoundsAreExact() {
		c.Title = "κ = " + plot.Number(model.Kappa, 3) + ": a quadratic, with exact searches"
	}
	steepest, conjugate, ruler := dashed("bound for SD", plot.Ink), dashed("bound for CG", plot.Accent), c.X.Ruler()
	for i := range samples + 1 {
		k := math.Round(ruler.Value(float64(i) / samples))
		steepest.Points.Add(plot.XY{X: k, Y: max(model.SteepestBound(int(k)), floor/1e6)})
		conjugate.Points.Add(plot.XY{X: k, Y: max(model.CGBound(int(k)), floor/1e6)})
	}
	c.Series = append(c.Series, conjugate, steepest)
	return c
}

// Spectrum is a bar for each eigenvalue of the selected method's Hessian, as high as the error that is left along its eigenvector.
// The scene must have its theory and its step.
func (s Scene) Spectrum() (plot.Chart, error) {
	const margin, lowest = 1.6, 1e-6
	model, err := s.Model()
	if err != nil {
		return plot.Chart{}, err
	}
	t := s.Selected()
	c := plot.Chart{
		Title: fmt.Sprintf("%s at step %d: κ = %s", t.Name(), s.Step.K, plot.Number(model.Kappa, 3)),
		X:     plot.Axis{Label: "eigenvalue λ", Scale: plot.Log10, Min: math.Inf(1)},
		Y:     plot.Axis{Label: "error along its eigenvector", Closed: true},
		Series: []plot.Series{
			{Name: "at the start", Style: plot.Muted, Shape: plot.Bars, Points: errorBars(model, s.Plan.Problem.Start())},
			{Name: "left now", Style: t.Style, Shape: plot.Bars, Points: errorBars(model, s.Step.X)},
		},
	}
	// The scale is that of the start until the bars are too low to compare, and then opens out a hundredfold at a time.
	start, now := c.Series[0].Points.Bounds().Top, c.Series[1].Points.Bounds().Top
	for c.Y.Max = max(start, now); now < c.Y.Max/100 && now > lowest; {
		c.Y.Max /= 100
	}
	// One axis holds the spectra of all the methods, so that a preconditioner is seen to squeeze one.
	for _, run := range s.Theory.runs {
		if run.missing == nil {
			c.X.Min, c.X.Max = min(c.X.Min, run.Eigenvalues[0]/margin), max(c.X.Max, run.Eigenvalues[len(run.Eigenvalues)-1]*margin)
		}
	}
	return c, nil
}

// errorBars splits the error at x among the eigenvalues. Equal ones share theirs equally, since any turn of their eigenvectors would do.
func errorBars(model *session.Model, x []float64) (bars plot.Points) {
	const equal = 1 + 1e-6
	values, parts := model.Eigenvalues, model.ErrorParts(x)
	for from, to := 0, 0; from < len(values); from = to {
		var length float64
		for ; to < len(values) && values[to] <= equal*values[from]; to++ {
			length = math.Hypot(length, parts[to])
		}
		for _, value := range values[from:to] {
			bars.Add(plot.XY{X: value, Y: length / math.Sqrt(float64(to-from))})
		}
	}
	return bars
}
