package race

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"cglab/internal/plot"
	"cglab/search"
)

// A Line is φ along the direction of one step.
type Line struct {
	*Step
	Search   *search.Search
	Accepted [][2]float64 // the ranges of α that meet the search's conditions

	reach   float64        // the largest α drawn
	samples []search.Trial // by rising α
	guides  []plot.Series
}

// Sample evaluates φ along the step's direction. It returns nil if ctx ends first.
func (s *Step) Sample(ctx context.Context) *Line {
	sampled := &Line{Step: s, Search: s.Track.Options.Search}
	if line, err := s.Line(); err == nil && !sampled.sample(ctx, line) {
		return nil
	}
	if !sampled.Empty() {
		sampled.guides = sampled.drawGuides()
	}
	return sampled
}

// Empty reports whether the step made no search.
func (s *Line) Empty() bool { return s.samples == nil }

// sample evaluates φ over the part of the line that matters, and finds the acceptable ranges.
// It returns false if ctx ended first.
func (s *Line) sample(ctx context.Context, line search.Line) bool {
	const budget, fewest, most, halvings = 150 * time.Millisecond, 16, 240, 8
	at := func(alpha float64) search.Trial {
		t := search.Trial{Alpha: alpha}
		t.F, t.Slope = line.ValueSlope(alpha)
		return t
	}
	// Show the decisive trial with as much again beyond it, and the others that are not far off.
	centre := s.Decisive().Alpha
	s.reach = 2.2 * centre
	// After a short step, go on to where φ rises again, so that the accepted range is seen to end.
	for s.Taken && s.reach < 5*centre && line.Value(s.reach) < s.F+s.Task.Rise {
		s.reach *= 1.2
	}
	for _, t := range s.Trials {
		if t.Alpha < 5*centre && len(s.Trials) < 10 {
			s.reach = max(s.reach, 1.08*t.Alpha)
		}
	}
	s.samples = []search.Trial{{F: s.F, Slope: s.Task.Slope}}
	// A costly function gets fewer samples. The lesser of two timings leaves out a pause of the process.
	cost := budget
	for _, alpha := range []float64{centre, centre / 2} {
		began := time.Now()
		s.samples = append(s.samples, at(alpha))
		cost = min(cost, time.Since(began))
	}
	count := int(max(fewest, min(budget/max(cost, 1), most)))
	for i := 1; i <= count && ctx.Err() == nil; i++ {
		s.samples = append(s.samples, at(s.reach*float64(i)/float64(count)))
	}
	slices.SortFunc(s.samples, func(a, b search.Trial) int { return cmp.Compare(a.Alpha, b.Alpha) })

	if s.Search.Unconditional() {
		return ctx.Err() == nil
	}
	// The shortest steps pass Armijo's test, and fail any second condition.
	inside := s.Search.Curvature == search.AnySlope && !s.Search.Goldstein()
	if s.Search.Typed() {
		inside = s.accepts(s.samples[1])
	}
	if inside {
		s.Accepted = [][2]float64{{0, s.reach}}
	}
	for i := 1; i < len(s.samples) && ctx.Err() == nil && s.Search.Curvature != search.Zero; i++ {
		if s.accepts(s.samples[i]) == inside {
			continue
		}
		lo, hi := s.samples[i-1].Alpha, s.samples[i].Alpha
		for range halvings {
			if mid := (lo + hi) / 2; s.accepts(at(mid)) == inside {
				lo = mid
			} else {
				hi = mid
			}
		}
		inside = !inside
		if inside {
			s.Accepted = append(s.Accepted, [2]float64{hi, s.reach})
		} else {
			s.Accepted[len(s.Accepted)-1][1] = lo
		}
	}
	return ctx.Err() == nil
}

// Decisive returns the trial that settled the search: its last, unless a failed search
// only shrank back to α = 0. Then it is the one that came nearest to a flat slope.
func (s *Line) Decisive() search.Trial {
	last := s.Trials[len(s.Trials)-1]
	if s.Outcome != search.Collapsed || s.F-last.F > s.Task.Noise {
		return last
	}
	for _, t := range s.Trials {
		if math.Abs(t.Slope) < math.Abs(last.Slope) || last.Probe {
			last = t
		}
	}
	return last
}

func (s *Line) accepts(t search.Trial) bool {
	decrease, curvature := s.Search.Judge(&s.Task, t)
	return decrease != search.TooHigh && curvature
}
