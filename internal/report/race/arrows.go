package race

import (
	"math"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/methods"
)

// A Term is one part of a direction −scale·g + β·d + θ·y.
type Term struct {
	Part        int // 0 for g, 1 for d and 2 for y
	Coefficient float64
	Label       string
	Style       plot.Style
}

// Terms returns a direction's parts. A coefficient is written as β or θ if that is what the rule calls it,
// and otherwise as its number, unless that is 0.
func Terms(d methods.Direction, values []methods.Value) (list []Term) {
	for part, coefficient := range []float64{-d.Scale, d.Beta, d.Theta} {
		symbol, vector := [...]string{"", "β", "θ"}[part], [...]string{"gₖ", "dₖ₋₁", "y"}[part]
		label := strings.Replace(plot.Number(coefficient, 3), "-", "−", 1) + "·" + vector
		switch {
		case coefficient == 0 && part > 0:
			continue
		case slices.ContainsFunc(values, func(v methods.Value) bool { return v.Name == symbol && v.Value == coefficient }):
			label = symbol + vector
		case coefficient == -1:
			label = "−" + vector
		}
		list = append(list, Term{part, coefficient, label, [...]plot.Style{plot.Ink, plot.Good, plot.Accent}[part]})
	}
	return list
}

// Length returns the length of one part of the step's direction.
func (s *Step) Length(term Term) float64 {
	return math.Abs(term.Coefficient) * math.Sqrt([...]float64{s.State.GG, s.State.DD, s.State.YY}[term.Part])
}

// Turns reports whether the direction differs from −g by enough to speak of.
func (s *Step) Turns() bool { return s.Angle >= 0.5 }

// arrows draws the direction's parts and their sum from the iterate, all to one scale. A part too short to show its
// bearing also gets a longer dashed arrow, whose label says how many times longer that is.
func (s *Step) arrows(p Plane, lens *Lens, window plot.Window) (arrows []plot.Arrow) {
	const longest, visible = 0.45, 0.4 // of the window; of the longest arrow
	if !s.Directed || s.Restart == methods.NonFinite {
		return nil
	}
	var parts []plot.Arrow
	sum := plot.Arrow{Label: "dₖ", Style: s.Track.Style}
	for _, term := range Terms(s.Direction(), s.Values) {
		v := plot.XY{X: s.Parts[term.Part][0], Y: s.Parts[term.Part][1]}
		parts, sum.To = append(parts, plot.Arrow{Label: term.Label, Style: term.Style, To: v}), shifted(sum.To, v, 1)
	}
	if s.Track.Method.Rival() { // its direction has no parts, so −g stands beside it
		parts, sum.To = []plot.Arrow{{Label: "−gₖ", Style: plot.Ink, To: plot.XY{X: -s.G[p.I], Y: -s.G[p.J]}}}, plot.XY{X: s.Parts[0][0], Y: s.Parts[0][1]}
	} else if len(parts) == 1 {
		sum.Label, parts = "dₖ = "+parts[0].Label, nil
	}
	origin, all := lens.to(s.Track.Path.At(s.K)), append(parts, sum)
	for i := range all {
		all[i].To = lens.turn(all[i].To)
	}
	parts = all[:len(parts)]
	size := func(v plot.XY) float64 { return math.Hypot(v.X/window.Width(), v.Y/window.Height()) }
	var reach float64
	for _, a := range all {
		reach = max(reach, size(a.To))
	}
	scale := longest / reach
	for _, a := range all {
		scale = min(scale, roomAlong(window, origin, a.To))
	}
	for _, a := range all {
		v := a.To
		a.From, a.To = origin, shifted(origin, v, scale)
		times := 1.0
		if size(v) < visible*reach {
			times = roundDown(min(0.7*reach/size(v), roomAlong(window, origin, v)/scale))
		}
		if times >= 2 && plot.Finite(times) {
			label := a.Label + " ×" + plot.Number(times, 1)
			arrows, a.Label = append(arrows, plot.Arrow{Label: label, Style: a.Style, From: origin, To: shifted(origin, v, times*scale), Dashed: true}), ""
		}
		arrows = append(arrows, a)
	}
	// Laid head to tail, the other parts lead from the first to the sum.
	for i := 1; i < len(parts); i++ {
		origin = shifted(origin, parts[i-1].To, scale)
		arrows = slices.Insert(arrows, 0, plot.Arrow{Style: parts[i].Style, From: origin, To: shifted(origin, parts[i].To, scale), Dashed: true})
	}
	return arrows
}

func shifted(from, by plot.XY, times float64) plot.XY {
	return plot.XY{X: from.X + times*by.X, Y: from.Y + times*by.Y}
}

// roomAlong returns how many times v fits between a point and the edge of the window, with a little to spare.
func roomAlong(w plot.Window, from, v plot.XY) float64 {
	along := func(at, change, low, high float64) float64 {
		if change == 0 {
			return math.Inf(1)
		}
		return max((low-at)/change, (high-at)/change)
	}
	return 0.9 * max(0, min(along(from.X, v.X, w.Left, w.Right), along(from.Y, v.Y, w.Bottom, w.Top)))
}

// roundDown keeps the first digit of v.
func roundDown(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	return unit * math.Floor(v/unit)
}
