package race

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/formula/objective"
	"cglab/internal/leastsq"
	"cglab/internal/plot"
	"cglab/session"
)

// A Sample is the rows of a fit that are drawn, without any weights.
type Sample struct {
	weighted, model *objective.Model
	rows            int // of the whole table
	observed        []float64
	across          string    // the predictor's name
	places, grid    []float64 // its values, and where a curve is drawn through; nil if there are several predictors
}

// SampleOf returns nil unless the problem is a fit.
func SampleOf(p session.Problem) *Sample {
	const most, curvePoints = 2000, 400
	model := p.Func.Model()
	if model == nil {
		return nil
	}
	s := &Sample{weighted: model, rows: model.Rows()}
	if s.rows > most {
		// One row from each stretch, at a place that never repeats, so that periodic data shows no false pattern.
		picked := make([]int, most)
		for i := range picked {
			_, offset := math.Modf(float64(i) * math.Phi)
			picked[i] = int((float64(i) + offset) * float64(s.rows) / most)
		}
		s.weighted = model.Picked(picked)
	}
	s.model = s.weighted.Unweighted()
	s.observed = s.model.Observed()
	if s.across, s.places = s.model.Predictor(); s.places != nil {
		s.grid = floats.Span(make([]float64, curvePoints), slices.Min(s.places), slices.Max(s.places))
	}
	return s
}

// Thinning follows a title, and says so if rows are left out of the picture.
func (s *Sample) Thinning() string {
	if len(s.observed) == s.rows {
		return ""
	}
	return fmt.Sprintf(" (a sample of %d of the %d rows)", len(s.observed), s.rows)
}

func paired(xs, ys []float64) (p plot.Points) {
	for i := range xs {
		p.Add(plot.XY{X: xs[i], Y: ys[i]})
	}
	return p
}

// frame is the chart of the data alone. Its axes hold still, and a curve that is far from the data is cut off.
func (s *Sample) frame() plot.Chart {
	name := Shortened(s.model.Response())
	c := plot.Chart{Title: Shortened(s.weighted.String()) + s.Thinning()}
	data, across, up := plot.Series{Name: "data", Style: plot.Ink, Shape: plot.Scatter, Points: paired(s.places, s.observed)}, s.across, name
	if s.places == nil {
		ends := []float64{slices.Min(s.observed), slices.Max(s.observed)}
		data, across, up = plot.Series{Name: "a perfect fit", Style: plot.Muted, Shape: plot.Dashed, Points: paired(ends, ends)}, "observed "+name, "fitted"
	}
	c.Series = []plot.Series{data}
	c.X, c.Y = data.Points.Bounds().Apart().Scaled(0.8).Axes(across, up)
	return c
}

// curve returns the model at x, or with several predictors, each row's fitted value over its observed one.
func (s *Sample) curve(x []float64) plot.Points {
	if s.places == nil {
		return paired(s.observed, s.model.Fitted(x))
	}
	return paired(s.grid, s.model.Curve(x, s.grid))
}

// shape is how a curve is drawn.
func (s *Sample) shape() plot.Shape {
	if s.places == nil {
		return plot.Scatter
	}
	return plot.Curve
}

// residuals are the terms of f, so they keep any weights.
func (s *Sample) residuals(x []float64) plot.Points {
	left := s.weighted.Observed()
	floats.Sub(left, s.weighted.Fitted(x))
	if s.places == nil {
		return paired(s.observed, left)
	}
	return paired(s.places, left)
}

// Preview draws the model at a start, and where a short run on the sample takes it.
func (s *Sample) Preview(start []float64) plot.Chart {
	const steps = 100
	x, residuals, observed := slices.Clone(start), s.weighted.Residuals(), s.weighted.Observed()
	var method leastsq.Marquardt
	for range steps {
		here := leastsq.Linearise(residuals, observed, x)
		if here.Within(0.01) {
			break
		}
		step := method.Step(here, residuals.Value)
		if step == nil {
			break
		}
		floats.Add(x, step)
	}
	c := s.frame()
	c.Series = slices.Insert(c.Series, 0,
		plot.Series{Name: "at the start", Style: plot.Accent, Shape: s.shape(), Points: s.curve(start)},
		plot.Series{Name: "fitted", Style: plot.Good, Shape: s.shape(), Points: s.curve(x)})
	return c
}

// Parameters returns a fit's parameters at step k, or at the last if the run is shorter.
func (t *Track) Parameters(k int) []float64 { return t.parameters[min(k, len(t.parameters)-1)] }

// Fit returns two charts of this step: the data with each method's curve, and the residuals.
func (s Scene) Fit() ([]plot.Chart, error) {
	if s.Sample == nil {
		return nil, errors.New("there is no fit to draw; give a model with --fit, or in the explorer press f and choose \"fit a table\"")
	}
	curves := s.Sample.frame()
	misses := plot.Chart{Title: "Residuals: the data minus the model", X: curves.X, Y: plot.Axis{Label: "residual"}, Levels: []plot.Level{{At: 0}}}
	for _, t := range s.Visible() {
		moving := func(shape plot.Shape, points func(x []float64) plot.Points) plot.Series {
			at := func(k int) plot.Points { return points(t.Parameters(k)) }
			return plot.Series{Name: t.Name(), Style: t.Style, Shape: shape, Points: at(s.K()), At: at, Last: min(s.K(), len(t.Steps)-1)}
		}
		curves.Series = slices.Insert(curves.Series, len(curves.Series)-1, moving(s.Sample.shape(), s.Sample.curve))
		series := moving(plot.Scatter, s.Sample.residuals)
		misses.Series = append(misses.Series, series)
		if bounds := series.Points.Bounds(); t == s.Selected() && bounds.Bottom <= bounds.Top {
			misses.Y.Max = 1.2 * max(-bounds.Bottom, bounds.Top)
			misses.Y.Min = -misses.Y.Max
		}
	}
	return []plot.Chart{curves, misses}, nil
}
