package explore

import (
	"cmp"
	"context"
	"time"

	"cglab/internal/report/pathmap"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
)

// race is the set-up's methods being solved side by side, in rounds of background work.
type race struct {
	key    raceKey
	plan   session.Plan
	plane  pathmap.Plane
	tracks []*track
	rounds int
	spent  time.Duration
	err    error

	runs []*session.Run // for the round in progress alone
}

type raceKey struct {
	setup.Key
	i, j int // the coordinates that the paths record
}

// track is one method's run, as far as it has been delivered.
type track struct {
	method  methods.Method
	options session.Options // the set-up's, with the method's own
	style   int
	run     *session.Run
	steps   []session.Step
	path    pathmap.Path
	done    bool
	result  session.Result
	point   session.PointKind
	advice  string // about that point

	series map[seriesKey]*chart.Series
}

func newRace(key raceKey, plan session.Plan) *race {
	r := &race{key: key, plan: plan, plane: pathmap.Plane{Problem: plan.Problem, I: key.i, J: key.j}}
	for style, m := range plan.Methods {
		r.tracks = append(r.tracks, &track{method: m, options: plan.OptionsFor(m), style: style, series: map[seriesKey]*chart.Series{}})
	}
	return r
}

// round advances every run for about a frame's time, and returns what delivers the new steps.
func (r *race) round(ctx context.Context, budget time.Duration) (deliver func()) {
	began := time.Now()
	for len(r.runs) < len(r.tracks) {
		run, err := session.NewRun(r.plan.Problem, r.plan.Methods[len(r.runs)], r.plan.Options)
		if err != nil {
			return func() { r.err = err }
		}
		r.runs = append(r.runs, run)
	}
	fresh := make([]track, len(r.runs))
	points := make([][][2]float64, len(r.runs))
	for going := true; going; going = going && ctx.Err() == nil && time.Since(began) < budget {
		going = false
		for m, run := range r.runs {
			if run.Done() {
				continue
			}
			points[m], going = append(points[m], r.plane.Place(run.Advance())), true
		}
	}
	for m, run := range r.runs {
		fresh[m] = track{run: run, steps: run.Steps(), done: run.Done()}
		if run.Done() && points[m] != nil {
			fresh[m].result = run.Result()
			fresh[m].point = r.plan.Problem.Classify(fresh[m].result)
			fresh[m].advice = cmp.Or(r.plan.Problem.Plateau(fresh[m].result), fresh[m].point.Advice())
		}
	}
	spent := time.Since(began)
	return func() {
		r.rounds++
		r.spent += spent
		for m, t := range r.tracks {
			if t.done {
				continue
			}
			t.run, t.steps, t.done, t.result, t.point = fresh[m].run, fresh[m].steps, fresh[m].done, fresh[m].result, fresh[m].point
			for _, at := range points[m] {
				t.path.Add(at)
			}
			t.advice, t.path.AtMinimum = fresh[m].advice, t.point == session.Minimum
		}
	}
}

func (r *race) done() bool {
	for _, t := range r.tracks {
		if !t.done && r.err == nil {
			return false
		}
	}
	return true
}

func (r *race) paths() []*pathmap.Path {
	paths := make([]*pathmap.Path, len(r.tracks))
	for i, t := range r.tracks {
		paths[i] = &t.path
	}
	return paths
}

// last returns the largest k reached so far.
func (r *race) last() (k int) {
	for _, t := range r.tracks {
		k = max(k, len(t.steps)-1)
	}
	return k
}

// at returns step k, or the last one if the run is shorter.
func (t *track) at(k int) *session.Step { return &t.steps[min(k, len(t.steps)-1)] }

// endedBy reports whether step k is at or past the end of the run.
func (t *track) endedBy(k int) bool { return t.done && k >= len(t.steps)-1 }

// seriesKey names what a chart plots against what.
type seriesKey struct {
	quantity session.Quantity
	evals    bool
}

// The panels' own quantities.
const (
	ratioQuantity session.Quantity = "ratio" // gᵀd/‖g‖²
	placeQuantity session.Quantity = "place" // the path on the map
)

// plotted returns a quantity for every step so far. It is made when first asked for, and then only extended.
func (t *track) plotted(key seriesKey) *chart.Series {
	series := t.series[key]
	if series == nil {
		series = &chart.Series{}
		t.series[key] = series
	}
	for k := series.Len(); k < len(t.steps); k++ {
		s := &t.steps[k]
		x, y := float64(k), key.quantity.Of(s)
		if key.evals {
			x = float64(s.Evals())
		}
		if key.quantity == ratioQuantity && s.Directed {
			y = s.Ratio
		}
		if key.quantity == placeQuantity {
			x, y = t.path.At(k)
		}
		series.Add(x, y)
	}
	return series
}

// tally returns how many of the steps up to k had a band claimed, and how many left it.
func (t *track) tally(k int) (claims, violations int) {
	s := t.at(k)
	claims, violations = s.Claims, s.Violations
	if s.Verdict != methods.NoClaim {
		claims++
	}
	if s.Verdict == methods.Violated {
		violations++
	}
	return claims, violations
}
