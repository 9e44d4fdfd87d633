package race

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/plot"
	"cglab/search"
)

// Chart is the line search: φ, the conditions, the steps that they accept, and the first so many trials, or all of them for 0.
func (s *Line) Chart(trials int) plot.Chart {
	curve := plot.Series{Name: "f along the direction", Style: s.Track.Style, Shape: plot.Curve}
	for _, t := range s.samples {
		curve.Points.Add(s.place(t))
	}
	c := plot.Chart{
		Title: fmt.Sprintf("%s: the line search at step %d", s.Track.Name(), s.K),
		X:     plot.Axis{Label: "step length α", Max: s.reach}, Y: s.heights(),
		Series: append(slices.Clone(s.guides), curve), Marks: s.trialMarks(trials),
	}
	if s.Accepted != nil {
		band := plot.Band{Name: "accepted"}
		for _, span := range s.Accepted {
			band.Boxes = append(band.Boxes, plot.Window{Left: span[0], Right: span[1], Bottom: math.Inf(-1), Top: math.Inf(1)})
		}
		c.Bands = []plot.Band{band}
	}
	return c
}

func (s *Line) place(t search.Trial) plot.XY { return plot.XY{X: t.Alpha, Y: t.F - s.F} }

// heights returns the range of φ(α) − φ(0) to draw.
func (s *Line) heights() plot.Axis {
	low, high, ridge := 0.0, 0.0, 0.0
	for _, t := range s.samples {
		if change := t.F - s.F; plot.Finite(change) {
			low, high = min(low, change), max(high, change)
			if s.Taken && t.Alpha < s.Alpha {
				ridge = max(ridge, change)
			}
		}
	}
	if low < 0 {
		high = max(-low/2, 1.05*ridge) // the dip matters, and what the step crossed, but not the walls
	} else if high == 0 {
		low, high = s.Task.Slope*s.reach, -s.Task.Slope*s.reach/2 // rounding has flattened φ
	}
	if s.Task.Rise > 0 {
		// A nonmonotone step may go uphill. Its reference shows too, unless that would flatten the curve.
		high = max(high, 1.2*min(s.Decisive().F-s.F, s.Task.Rise))
		if s.Task.Rise < 4*(high-low) {
			high = max(high, 1.2*s.Task.Rise)
		}
	}
	return plot.Axis{Label: "change in f", Min: low - (high-low)/6, Max: high}
}

// drawGuides returns the bounds on φ that the conditions set, and the steepest slopes that they allow, each where the curve has it.
func (s *Line) drawGuides() (guides []plot.Series) {
	task := &s.Task
	straight := func(name string, style plot.Style, from, share float64) {
		guides = append(guides, dashed(name, style, plot.XY{Y: from}, plot.XY{X: s.reach, Y: from + share*s.reach*task.Slope}))
	}
	switch {
	case s.Search.Typed():
		guides = s.typedBounds()
	case s.Search.Curvature == search.Zero:
		return nil
	default:
		straight("δ: stay below", plot.Accent, task.Rise, task.Delta)
	}
	if s.Search.Goldstein() {
		straight("δ: stay above", plot.Ink, 0, 1-task.Delta)
	}
	return append(guides, s.slopeLimits()...)
}

func dashed(name string, style plot.Style, points ...plot.XY) plot.Series {
	return plot.Series{Name: name, Style: style, Shape: plot.Dashed, Points: plot.Through(points...)}
}

// typedBounds draws each typed condition that has φ(α) at the head of one side: the curve that φ must stay below, or above.
func (s *Line) typedBounds() (bounds []plot.Series) {
	for i, condition := range s.Search.Inequalities(&s.Task, s.Decisive()) {
		bound, side := dashed("stay below", plot.Accent), 1.0
		if strings.Contains(condition.Text, "≤ φ(α)") {
			bound, side = dashed("stay above", plot.Ink), -1
		} else if !strings.HasPrefix(condition.Text, "φ(α)") {
			continue
		}
		for _, t := range s.samples {
			if all := s.Search.Inequalities(&s.Task, t); i < len(all) {
				bound.Points.Add(shifted(s.place(t), plot.XY{Y: all[i].Right - all[i].Left}, side))
			}
		}
		bounds = append(bounds, bound)
	}
	return bounds
}

// slopeLimits returns a tangent at each of the first places where the conditions on the slope begin or cease to hold.
func (s *Line) slopeLimits() (tangents []plot.Series) {
	const most = 2
	margin := func(t search.Trial) float64 {
		least := math.Inf(1)
		for _, q := range s.Search.Inequalities(&s.Task, t) {
			if strings.Contains(q.Text, "φ′(α)") {
				least = min(least, q.Right-q.Left)
			}
		}
		return least
	}
	for i := 1; i < len(s.samples) && len(tangents) < most; i++ {
		a, b := s.samples[i-1], s.samples[i]
		if share := margin(a) / (margin(a) - margin(b)); share > 0 && share <= 1 {
			at, along := s.place(a).Toward(s.place(b), share), plot.XY{X: 1, Y: a.Slope + share*(b.Slope-a.Slope)}
			name := [most]string{"σ: slopes"}[len(tangents)]
			tangents = append(tangents, dashed(name, plot.Ink, shifted(at, along, -s.reach/3), shifted(at, along, s.reach/3)))
		}
	}
	return tangents
}

// Shown returns the first so many trials, or all of them for 0.
func (s *Line) Shown(count int) []search.Trial {
	if count == 0 {
		return s.Trials
	}
	return s.Trials[:min(count, len(s.Trials))]
}

// trialMarks numbers the trials. One that is off the chart stands at its edge, with an arrow.
func (s *Line) trialMarks(count int) (marks []plot.Marks) {
	const mostNumbered = 9
	trials, top := s.Shown(count), s.heights().Max
	for i, t := range trials {
		mark := plot.Marks{Kind: plot.Note, Style: plot.Ink}
		at, label := s.place(t), strconv.Itoa(i+1)
		switch latest := i == len(trials)-1; {
		case s.Taken && i == len(s.Trials)-1:
			mark.Kind, mark.Name = plot.Taken, "taken"
		case len(trials) > mostNumbered && !latest:
			if label = "·"; at.X > s.reach || !(at.Y <= top) {
				continue
			}
		case !plot.Finite(t.F): // outside the domain
			at.Y, label = math.Inf(1), label+"✗"
		case at.X > s.reach:
			label += "→"
		case at.Y > top:
			label += "↑"
		case t.Probe:
			mark.Style = plot.Muted
		}
		if count > 0 && i == len(trials)-1 && mark.Kind == plot.Note {
			label = "[" + label + "]"
		}
		mark.Points, mark.Labels = []plot.XY{at}, []string{label}
		marks = append(marks, mark)
	}
	return marks
}
