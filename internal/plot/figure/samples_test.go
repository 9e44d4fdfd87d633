package figure

import (
	"fmt"
	"math"
)

func (p XY) toward(q XY, t float64) XY { return XY{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)} }

func rosenbrock(p XY) (f float64, g XY) {
	a, b := p.Y-p.X*p.X, 1-p.X
	return 100*a*a + b*b, XY{-400*a*p.X - 2*b, 200 * a}
}

func sampleField(x, y Axis, f func(XY) float64, levels []float64) *Field {
	field := &Field{Cols: 400, Rows: 300, Levels: levels}
	for j := range field.Rows {
		for i := range field.Cols {
			field.Z = append(field.Z, f(XY{x.Min + (x.Max-x.Min)*float64(i)/399, y.Min + (y.Max-y.Min)*float64(j)/299}))
		}
	}
	return field
}

// descend runs a rough conjugate gradient method, for data that look real.
func descend(beta func(gg, gp, pp float64) float64) (path, norms, ratios []XY) {
	dot := func(a, b XY) float64 { return a.X*b.X + a.Y*b.Y }
	x := XY{-1.2, 1}
	_, g := rosenbrock(x)
	d := XY{-g.X, -g.Y}
	for k := 0.0; ; k++ {
		path, norms = append(path, x), append(norms, XY{k, math.Sqrt(dot(g, g))})
		if k == 120 || dot(g, g) < 1e-12 {
			return path, norms, ratios
		}
		ratios = append(ratios, XY{k, dot(g, d) / dot(g, g)})
		p, end := g, XY{x.X + d.X, x.Y + d.Y}
		alpha := 1e-5
		for ; dot(g, d) < 0.02*dot(p, d); alpha *= 1.004 {
			_, g = rosenbrock(x.toward(end, alpha))
		}
		x = x.toward(end, alpha/1.004)
		b := beta(dot(g, g), dot(g, p), dot(p, p))
		if d = (XY{b*d.X - g.X, b*d.Y - g.Y}); dot(g, d) >= 0 {
			d = XY{-g.X, -g.Y}
		}
	}
}

func sampleRun() (paths, norms, descent Chart) {
	paths = Chart{
		Title: "Paths on ext-rosenbrock", X: Axis{Label: "x₁", Min: -1.6, Max: 1.6}, Y: Axis{Label: "x₂", Min: -0.6, Max: 1.6},
		Marks: []Marks{{Name: "start", Kind: Start, Points: []XY{{-1.2, 1}}}, {Name: "minimum", Kind: Minimum, Points: []XY{{1, 1}}}},
	}
	paths.Field = sampleField(paths.X, paths.Y, func(p XY) float64 { f, _ := rosenbrock(p); return f },
		[]float64{0.25, 1, 2.5, 6, 15, 35, 70, 130, 230, 400, 650})
	norms = Chart{
		Title: "Gradient norm, σ = 0.1", X: Axis{Label: "k", Whole: true}, Y: Axis{Label: "‖gₖ‖", Scale: Log10},
		Levels: []Level{{"tolerance", 1e-6}},
	}
	descent = Chart{Title: "Descent: gᵀd/‖g‖² ≤ −c", X: norms.X, Y: Axis{Label: "gᵀd/‖g‖²"}}
	for i, beta := range []func(gg, gp, pp float64) float64{
		func(gg, gp, pp float64) float64 { return (gg - math.Sqrt(gg/pp)*math.Abs(gp)) / pp },
		func(gg, gp, pp float64) float64 { return (gg - gp) / pp },
		func(gg, _, pp float64) float64 { return gg / pp },
	} {
		name := []string{"TMR1", `β <&> $x\y$`, "FR"}[i]
		path, gnorms, ratios := descend(beta)
		paths.Series = append(paths.Series, Series{Name: name, Style: i, Points: path, Dots: true})
		norms.Series = append(norms.Series, Series{Name: name, Style: i, Points: gnorms})
		norms.Marks = append(norms.Marks, Marks{Name: "restart", Kind: Restart, Points: gnorms[9:10]})
		if i > 0 {
			continue
		}
		band, violations := Band{Name: "proved band"}, Marks{Name: "violation", Kind: Violation}
		for _, r := range ratios {
			band.X, band.Low, band.High = append(band.X, r.X), append(band.Low, math.Inf(-1)), append(band.High, -0.97)
			if r.Y > -0.97 {
				violations.Points = append(violations.Points, r)
			}
		}
		descent.Series, descent.Bands, descent.Marks = []Series{{Name: name, Points: ratios, Dots: true}}, []Band{band}, []Marks{violations}
	}
	return paths, norms, descent
}

func sampleProfile() Chart {
	c := Chart{Title: "Performance profile by evaluations", X: Axis{Label: "τ", Scale: Log2, Min: 1}, Y: Axis{Label: "ρ(τ)", Max: 1}}
	for i, name := range []string{"TMR1", "TTHS", "FR", "PRP", "HS", "DY", "AMRO", "ZMM", "dprp:mu=2"} {
		series := Series{Name: name, Style: i, Steps: true}
		first, last := 0.5/float64(i+1), 1-0.04*float64(i)
		for j := range 31 {
			t := float64(j) / 30
			series.Points = append(series.Points, XY{math.Exp2(t * t * t * (2 + 0.4*float64(i))), first + t*(last-first)})
		}
		c.Series = append(c.Series, series)
	}
	return c
}

func sampleHeat() Heat {
	h := Heat{Title: "TMR1 on ext-rosenbrock", XLabel: "σ", YLabel: "δ", CostLabel: "evaluations"}
	sigmas := []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.9}
	for _, sigma := range sigmas {
		h.Cols = append(h.Cols, fmt.Sprint(sigma))
	}
	for row, delta := range []float64{1e-4, 1e-3, 0.01, 0.1, 0.3} {
		h.Rows, h.Cells = append(h.Rows, fmt.Sprint(delta)), append(h.Cells, nil)
		for col, sigma := range sigmas {
			cost := math.Round(120 * math.Exp(0.12*float64((col-2)*(col-2)+row)))
			cell := HeatCell{Cost: cost, Text: fmt.Sprint(cost), Outside: sigma >= 0.5, Best: cost == 120}
			if delta > sigma {
				cell = HeatCell{Kind: Invalid}
			} else if cost > 3000 {
				cell.Kind, cell.Text = Failed, ""
			}
			h.Cells[row] = append(h.Cells[row], cell)
		}
	}
	return h
}

// awkwardCharts hold what real runs produce when they go wrong.
func awkwardCharts() []Panel {
	inf, nan := math.Inf(1), math.NaN()
	line := func(points ...XY) []Series { return []Series{{Name: "a", Points: points, Dots: true}} }
	square := Axis{Min: -2, Max: 2}
	long := make([]XY, 200_000)
	for i := range long {
		long[i] = XY{float64(i), math.Exp(-float64(i)/2e4) * (1.1 + math.Sin(float64(i)))}
	}
	long[100_000].Y = 1e3
	return []Panel{
		Chart{Title: "empty 共役 ∇f ✓ \x1b[0m (a) {nb}", Series: []Series{{Name: "none"}}},
		Chart{Title: "one point", X: Axis{Whole: true}, Y: Axis{Scale: Log10}, Series: line(XY{0, 3})},
		Chart{Title: "constant", Series: line(XY{0, -1}, XY{1, -1 + 1e-16}, XY{2, -1}),
			Bands: []Band{{"exact", []float64{0, 1, 2, 3, 4}, []float64{-1, -1, nan, -1.05, -inf}, []float64{-1, -1, -1, -0.95, inf}}}},
		Chart{Title: "zero, negative, infinite", Y: Axis{Scale: Log10}, Levels: []Level{{"tolerance", 1e-6}, {"zero", 0}},
			Series: line(XY{0, 1}, XY{1, 0}, XY{2, 1e-3}, XY{3, -1}, XY{4, 0.1}, XY{5, nan}, XY{6, 1}, XY{7, inf})},
		Chart{Title: "far away", Series: line(XY{0, 1}, XY{1, 2}, XY{2, 1e300}, XY{3, 1}, XY{4, 3}),
			Marks: []Marks{{Name: "violation", Kind: Violation, Points: []XY{{2, 1e300}}}}},
		Chart{Title: "long", X: Axis{Whole: true}, Y: Axis{Scale: Log10}, Series: line(long...)},
		Chart{Title: "holed domain", X: square, Y: square, Series: line(XY{-1, -1}, XY{1e200, 2e200}, XY{1, 0}),
			Field: sampleField(square, square, func(p XY) float64 { return math.Log(p.X*p.X + p.Y*p.Y - 0.5) }, []float64{-1, 0, 0.5, 1, 1.5})},
		Chart{Title: "rough", X: square, Y: square,
			Field: sampleField(square, square, func(p XY) float64 { return math.Sin(1e5 * p.X * p.Y) }, []float64{-0.5, 0, 0.5})},
		Chart{Title: "narrow", X: Axis{Min: 1 - 1e-9, Max: 1 + 1e-9}, Y: Axis{Min: -3e-12, Max: 3e-12}, Series: line(XY{1, 0})},
		Heat{Title: "no cells"},
		Heat{Title: "ragged", Cols: []string{"a", "b"}, Rows: []string{"c", "d"}, Cells: [][]HeatCell{{{Cost: 5, Text: "5"}, {Cost: nan}}}},
	}
}
