package lessons

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// run is one method of a scene, solved.
type run struct {
	session.Result
	steps  []session.Step
	shown  *session.Inspection // the step that the scene shows
	plan   session.Plan
	method methods.Method
	*session.Run
}

// scene gives the runs of a lesson's scenes, by their number from 1 and the method's name.
// Any changes are the settings, each with its value, that the text asks the reader to try.
type scene func(number int, method string, changes ...string) run

func solveScene(t *testing.T, s session.Scene, method string, changes []string) run {
	for change := range slices.Chunk(changes, 2) {
		if err := s.Setup.Set(change[0], change[1]); err != nil {
			t.Fatal(err)
		}
	}
	plan, err := s.Setup.Plan()
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(plan.Methods, func(m methods.Method) bool { return m.Name() == method })
	if i < 0 {
		t.Fatalf("the scene does not run %s", method)
	}
	r, err := session.NewRun(plan.Problem, plan.Methods[i], plan.Options)
	for err == nil && !r.Done() {
		r.Advance()
	}
	if err != nil {
		t.Fatal(err)
	}
	solved := run{Result: r.Result(), steps: r.Steps(), plan: plan, method: plan.Methods[i], Run: r}
	solved.shown = solved.at(s.View.Step)
	return solved
}

func (r run) at(k int) *session.Inspection {
	in, _ := r.Inspect(context.Background(), k, 0, 0)
	return in
}

func (r run) converged() bool { return r.Status == session.Converged }
func (r run) keptBand() bool  { return r.Claims == r.Iterations && r.Violations == 0 }

func (r run) every(test func(session.Step) bool) bool {
	return !slices.ContainsFunc(r.steps[:r.Iterations], func(s session.Step) bool { return !test(s) })
}

func (r run) some(test func(session.Step) bool) bool { return slices.ContainsFunc(r.steps, test) }

// accepted returns the range of α that the shown search accepts, in units of the minimiser of its parabola.
func (r run) accepted() (from, to float64) {
	line, _ := r.shown.Line()
	_, slope := line.ValueSlope(1)
	best := r.shown.Task.Slope / (r.shown.Task.Slope - slope)
	from = math.Inf(1)
	for share := 0.005; share < 3; share += 0.01 {
		t := search.Trial{Alpha: share * best}
		t.F, t.Slope = line.ValueSlope(t.Alpha)
		if decrease, curvature := r.plan.Options.Search.Judge(&r.shown.Task, t); decrease != search.TooHigh && curvature {
			from, to = min(from, share), share
		}
	}
	return from, to
}

func (r run) accepts(from, to float64) bool {
	a, b := r.accepted()
	return math.Abs(a-from) < 0.011 && math.Abs(b-to) < 0.011
}

// slopeLeft returns |φ′(α)/φ′(0)| of the shown step.
func (r run) slopeLeft() float64 {
	return math.Abs(r.shown.Trials[len(r.shown.Trials)-1].Slope / r.shown.Task.Slope)
}

func cosine(a, b []float64) float64 { return floats.Dot(a, b) / floats.Norm(a, 2) / floats.Norm(b, 2) }

func ratioIsMinusOne(s session.Step) bool { return math.Abs(s.Ratio+1) < 1e-9 }

// model returns the quadratic that f resembles at the run's minimiser, and each step as measured by it.
func (r run) model() (*session.Model, []session.ModelStep) {
	model, err := session.NewModel(context.Background(), r.plan.Problem, r.method, r.plan.Options)
	if err != nil {
		panic(err)
	}
	steps, _ := model.Steps(context.Background())
	return model, steps
}

func (r run) kappa() float64 {
	model, _ := r.model()
	return model.Kappa
}

// conjugacy is the cosine of the turn into direction k, on the stretched map.
func (r run) conjugacy(k int) float64 {
	_, steps := r.model()
	return steps[k].Conjugacy
}

// bars returns the heights of the spectrum's bars at step k.
func (r run) bars(k int) []float64 {
	model, _ := r.model()
	bars := model.ErrorParts(r.at(k).X)
	for i := range bars {
		bars[i] = math.Abs(bars[i])
	}
	return bars
}

func (r run) endsIn(steps int) bool { return r.converged() && r.Iterations == steps }

func near(a, b, within float64) bool { return math.Abs(a-b) < within }

// facts maps each lesson to what its text says will happen.
type facts map[string]func(scene) map[string]bool

func TestWhatEachLessonSaysHappens(t *testing.T) {
	says := maps.Clone(courseSays)
	maps.Copy(says, papersSay)
	if files, _ := builtIn.ReadDir("files"); len(All()) != len(says) || len(files) != len(says) {
		t.Errorf("%d files and %d lessons, but checks for %d", len(files), len(All()), len(says))
	}
	for _, lesson := range All() {
		t.Run(lesson.Name, func(t *testing.T) {
			solve := func(number int, method string, changes ...string) run {
				return solveScene(t, lesson.Scenes[number-1], method, changes)
			}
			for fact, holds := range says[lesson.Name](solve) {
				if !holds {
					t.Errorf("not so: %s", fact)
				}
			}
		})
	}
}

func TestEachSceneHasOneOrTwoPanels(t *testing.T) {
	for _, lesson := range All() {
		for i, scene := range lesson.Scenes {
			if shown := scene.View.Shown(); len(shown) > 2 {
				t.Errorf("%s, scene %d shows %v", lesson.Name, i+1, shown)
			}
		}
	}
}

func TestReleasedNumbersOpenTheSameLessons(t *testing.T) {
	for i, name := range strings.Fields("tour zigzag wolfe jamming uphill three-term amro exact floor walls winner fit") {
		if lesson, err := Find(strconv.Itoa(i + 1)); err != nil || lesson.Name != name {
			t.Errorf("lesson %d is %q (%v), not %s", i+1, lesson.Name, err, name)
		}
	}
}
