package race

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/methods"
	"cglab/session"
)

// A Scene is a race as a view shows it. What takes time to work out may be nil, or may lag behind the view.
type Scene struct {
	*Race
	View   session.View
	Step   *Step   // the selected method's, in detail
	Theory *Theory // of this race
	Lens   *Lens   // nil unless the map is stretched
}

// K returns the step on show. The view may ask for a later one than the runs have.
func (s Scene) K() int { return min(s.View.Step, s.Last()) }

// Selected returns the track that the view selects.
func (s Scene) Selected() *Track { return s.Tracks[IndexOf(s.Plan.Methods, s.View.Select)] }

// IndexOf returns the place of the method with that name, or 0.
func IndexOf(list []methods.Method, name string) int {
	if i := slices.IndexFunc(list, func(m methods.Method) bool { return m.Name() == name }); i >= 0 {
		return i
	}
	return max(0, slices.IndexFunc(list, func(m methods.Method) bool { return strings.EqualFold(m.Name(), name) }))
}

// Visible returns the tracks to draw.
func (s Scene) Visible() []*Track {
	if s.View.Alone {
		return []*Track{s.Selected()}
	}
	return s.Tracks
}

// line returns a track's series as far as the step on show.
func (s Scene) line(t *Track, shape plot.Shape, points plot.Points) plot.Series {
	return plot.Series{Name: t.Name(), Style: t.Style, Shape: shape, Points: points.Until(s.K()), Moves: true}
}

// heads marks where each series has got to. The selected method's mark comes last, so that it lies on top.
func (s Scene) heads(all []plot.Series) []plot.Marks {
	var others, selected []plot.Marks
	for _, series := range all {
		last := len(series.Points.All) - 1
		if !series.Moves || last < 0 {
			continue
		}
		head := plot.Marks{Kind: plot.Head, Style: series.Style, Points: series.Points.All[last:], Steps: []int{s.K()}}
		if series.Style == s.Selected().Style {
			selected = append(selected, head)
		} else {
			others = append(others, head)
		}
	}
	return append(others, selected...)
}

// A Step is one step of a track, replayed with its vectors.
type Step struct {
	*session.Inspection
	Track  *Track
	Values []methods.Value // what the rule names; none at k = 0
	Angle  float64         // in degrees, between the formula's own direction and −g; NaN if it has none
	Before *Step           // for a last iterate with no search of its own, the step that led to it
}

// Inspect returns the work of replaying a track's step k, which may then be done in the background.
func (r *Race) Inspect(t *Track, k int) func(context.Context) (*Step, error) {
	k = t.At(k).K
	from, run := k, t.run
	if unsearched := !t.At(k).Directed || t.Result.Status == session.NotDescent; t.EndedBy(k) && k > 0 && unsearched {
		from--
	}
	return func(ctx context.Context) (step *Step, _ error) {
		for at := from; at <= k; at++ {
			in, err := run.Inspect(ctx, at, r.Plane.I, r.Plane.J)
			if err != nil {
				return nil, err
			}
			step = &Step{Inspection: in, Track: t, Before: step}
			step.Angle = step.angle()
			if in.Directed && at > 0 {
				step.Values = t.Method.Values(&in.State, func(v float64) string { return plot.Number(v, 4) })
			}
		}
		return step, nil
	}
}

// Searching returns the latest step that made a search.
func (s *Step) Searching() *Step { return cmp.Or(s.Before, s) }

// Direction is the formula's own, before any restart.
func (s *Step) Direction() methods.Direction {
	return methods.Direction{Scale: s.Scale, Beta: s.Beta, Theta: s.Theta}
}

// angle is in the variables that the method works in, which a preconditioner scales.
func (s *Step) angle() float64 {
	if s.D != nil && (s.Restart == methods.NoRestart || s.Track.Method.Rival()) {
		return s.Inspection.Angle()
	}
	cosine := -s.Ratio * math.Sqrt(s.State.GG) / s.State.Length(s.Direction())
	if !s.Directed || !plot.Finite(cosine) {
		return math.NaN()
	}
	return math.Acos(max(-1, min(cosine, 1))) * 180 / math.Pi
}
