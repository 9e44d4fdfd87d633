package figure

import (
	"context"
	"fmt"
	"math"
	"time"

	"cglab/internal/plot"
)

func xy(x, y float64) plot.XY { return plot.XY{X: x, Y: y} }

func rosenbrock(p plot.XY) (f float64, g plot.XY) {
	a, b := p.Y-p.X*p.X, 1-p.X
	return 100*a*a + b*b, xy(-400*a*p.X-2*b, 200*a)
}

func sampleField(x, y plot.Axis, f func(plot.XY) float64, levels []float64) *plot.Field {
	window := plot.Window{Left: x.Min, Right: x.Max, Bottom: y.Min, Top: y.Max}
	field := plot.Sample(context.Background(), func(x, y float64) float64 { return f(xy(x, y)) }, window, 400, 300, time.Hour)
	field.Cut(levels)
	return field
}

// descend runs a rough conjugate gradient method, for data that look real.
func descend(beta func(gg, gp, pp float64) float64) (path, norms, ratios []plot.XY) {
	dot := func(a, b plot.XY) float64 { return a.X*b.X + a.Y*b.Y }
	x := xy(-1.2, 1)
	_, g := rosenbrock(x)
	d := xy(-g.X, -g.Y)
	for k := 0.0; ; k++ {
		path, norms = append(path, x), append(norms, xy(k, math.Sqrt(dot(g, g))))
		if k == 120 || dot(g, g) < 1e-12 {
			return path, norms, ratios
		}
		ratios = append(ratios, xy(k, dot(g, d)/dot(g, g)))
		p, end := g, xy(x.X+d.X, x.Y+d.Y)
		alpha := 1e-5
		for ; dot(g, d) < 0.02*dot(p, d); alpha *= 1.004 {
			_, g = rosenbrock(x.Toward(end, alpha))
		}
		x = x.Toward(end, alpha/1.004)
		b := beta(dot(g, g), dot(g, p), dot(p, p))
		if d = (xy(b*d.X-g.X, b*d.Y-g.Y)); dot(g, d) >= 0 {
			d = xy(-g.X, -g.Y)
		}
	}
}

func sampleRun() (paths, norms, descent plot.Chart) {
	paths = plot.Chart{
		Title: "Paths on ext-rosenbrock", Map: true, X: plot.Axis{Label: "x₁", Min: -1.6, Max: 1.6}, Y: plot.Axis{Label: "x₂", Min: -0.6, Max: 1.6},
		Marks: []plot.Marks{{Name: "start", Kind: plot.Start, Points: []plot.XY{xy(-1.2, 1)}}, {Name: "minimum", Kind: plot.Minimum, Points: []plot.XY{xy(1, 1)}}},
	}
	paths.Field = sampleField(paths.X, paths.Y, func(p plot.XY) float64 { f, _ := rosenbrock(p); return f },
		[]float64{0.25, 1, 2.5, 6, 15, 35, 70, 130, 230, 400, 650})
	norms = plot.Chart{
		Title: "Gradient norm, σ = 0.1", X: plot.Axis{Label: "k", Whole: true}, Y: plot.Axis{Label: "‖gₖ‖", Scale: plot.Log10},
		Levels: []plot.Level{{Name: "tolerance", At: 1e-6}},
	}
	descent = plot.Chart{Title: "Descent: gᵀd/‖g‖² ≤ −c", X: norms.X, Y: plot.Axis{Label: "gᵀd/‖g‖²"}}
	for i, beta := range []func(gg, gp, pp float64) float64{
		func(gg, gp, pp float64) float64 { return (gg - math.Sqrt(gg/pp)*math.Abs(gp)) / pp },
		func(gg, gp, pp float64) float64 { return (gg - gp) / pp },
		func(gg, _, pp float64) float64 { return gg / pp },
	} {
		name := []string{"TMR1", `β <&> $x\y$`, "FR"}[i]
		path, gnorms, ratios := descend(beta)
		paths.Series = append(paths.Series, plot.Series{Name: name, Style: plot.Style(i), Points: plot.Through(path...), Shape: plot.Path})
		norms.Series = append(norms.Series, plot.Series{Name: name, Style: plot.Style(i), Points: plot.Through(gnorms...)})
		norms.Marks = append(norms.Marks, plot.Marks{Name: "restart", Kind: plot.Restart, Points: gnorms[9:10]})
		if i > 0 {
			continue
		}
		band, violations := plot.Band{Name: "proved band"}, plot.Marks{Name: "violation", Kind: plot.Violation}
		for _, r := range ratios {
			band.Boxes = append(band.Boxes, plot.Window{Left: r.X - 0.5, Right: r.X + 0.5, Bottom: math.Inf(-1), Top: -0.97})
			if r.Y > -0.97 {
				violations.Points = append(violations.Points, r)
			}
		}
		descent.Series, descent.Bands, descent.Marks = []plot.Series{{Name: name, Points: plot.Through(ratios...), Shape: plot.Path}}, []plot.Band{band}, []plot.Marks{violations}
	}
	return paths, norms, descent
}

func sampleProfile() plot.Chart {
	c := plot.Chart{Title: "Performance profile by evaluations", X: plot.Axis{Label: "τ", Scale: plot.Log2, Min: 1}, Y: plot.Axis{Label: "ρ(τ)", Max: 1}}
	for i, name := range []string{"TMR1", "TTHS", "FR", "PRP", "HS", "DY", "AMRO", "ZMM", "dprp:mu=2"} {
		series := plot.Series{Name: name, Style: plot.Style(i), Shape: plot.Stairs}
		first, last := 0.5/float64(i+1), 1-0.04*float64(i)
		for j := range 31 {
			t := float64(j) / 30
			series.Points.Add(xy(math.Exp2(t*t*t*(2+0.4*float64(i))), first+t*(last-first)))
		}
		c.Series = append(c.Series, series)
	}
	return c
}

func sampleHeat() plot.Grid {
	h := plot.Grid{Title: "TMR1 on ext-rosenbrock", XLabel: "σ", YLabel: "δ", CostLabel: "evaluations"}
	sigmas := []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.9}
	for _, sigma := range sigmas {
		h.Cols = append(h.Cols, fmt.Sprint(sigma))
	}
	for row, delta := range []float64{1e-4, 1e-3, 0.01, 0.1, 0.3} {
		h.Rows, h.Cells = append(h.Rows, fmt.Sprint(delta)), append(h.Cells, nil)
		for col, sigma := range sigmas {
			cost := math.Round(120 * math.Exp(0.12*float64((col-2)*(col-2)+row)))
			cell := plot.Cell{Kind: plot.Solved, Cost: cost, Text: fmt.Sprint(cost), Signs: plot.Signs()[col%4:][:1]}
			if delta > sigma {
				cell = plot.Cell{}
			} else if cost > 3000 {
				cell.Kind, cell.Text = plot.Unsolved, ""
			}
			h.Cells[row] = append(h.Cells[row], cell)
		}
	}
	return h
}

// awkwardCharts hold what real runs produce when they go wrong.
func awkwardCharts() []plot.Picture {
	inf, nan := math.Inf(1), math.NaN()
	line := func(points ...plot.XY) []plot.Series {
		return []plot.Series{{Name: "a", Points: plot.Through(points...), Shape: plot.Path}}
	}
	square := plot.Axis{Min: -2, Max: 2}
	long := make([]plot.XY, 200_000)
	for i := range long {
		long[i] = xy(float64(i), math.Exp(-float64(i)/2e4)*(1.1+math.Sin(float64(i))))
	}
	long[100_000].Y = 1e3
	return []plot.Picture{
		plot.Chart{Title: "empty 共役 ∇f ✓ \x1b[0m (a) {nb}", Series: []plot.Series{{Name: "none"}}},
		plot.Chart{Title: "one point", X: plot.Axis{Whole: true}, Y: plot.Axis{Scale: plot.Log10}, Series: line(xy(0, 3))},
		plot.Chart{Title: "constant", Series: line(xy(0, -1), xy(1, -1+1e-16), xy(2, -1)),
			Bands: []plot.Band{{Name: "exact", Boxes: []plot.Window{{Right: 1, Bottom: -1, Top: -1}, {Left: 1, Right: 2, Bottom: nan}, {Left: 3, Right: 4, Bottom: -inf, Top: inf}}}}},
		plot.Chart{Title: "zero, negative, infinite", Y: plot.Axis{Scale: plot.Log10}, Levels: []plot.Level{{Name: "tolerance", At: 1e-6}, {Name: "zero", At: 0}},
			Series: line(xy(0, 1), xy(1, 0), xy(2, 1e-3), xy(3, -1), xy(4, 0.1), xy(5, nan), xy(6, 1), xy(7, inf))},
		plot.Chart{Title: "far away", Series: line(xy(0, 1), xy(1, 2), xy(2, 1e300), xy(3, 1), xy(4, 3)),
			Marks: []plot.Marks{{Name: "violation", Kind: plot.Violation, Points: []plot.XY{xy(2, 1e300)}}}},
		plot.Chart{Title: "long", X: plot.Axis{Whole: true}, Y: plot.Axis{Scale: plot.Log10}, Series: line(long...)},
		plot.Chart{Title: "holed domain", X: square, Y: square, Series: line(xy(-1, -1), xy(1e200, 2e200), xy(1, 0)),
			Field: sampleField(square, square, func(p plot.XY) float64 { return math.Log(p.X*p.X + p.Y*p.Y - 0.5) }, []float64{-1, 0, 0.5, 1, 1.5})},
		plot.Chart{Title: "rough", X: square, Y: square,
			Field: sampleField(square, square, func(p plot.XY) float64 { return math.Sin(1e5 * p.X * p.Y) }, []float64{-0.5, 0, 0.5})},
		plot.Chart{Title: "narrow", X: plot.Axis{Min: 1 - 1e-9, Max: 1 + 1e-9}, Y: plot.Axis{Min: -3e-12, Max: 3e-12}, Series: line(xy(1, 0))},
		plot.Grid{Title: "no cells"},
	}
}
