package search

import (
	"math"
	"slices"
)

// approxRise is the share of |φ(0)| by which the approximate Wolfe conditions let φ rise.
const approxRise = 1e-6

// Decrease says on what ground a trial counts as low enough.
type Decrease uint8

// The grounds.
const (
	TooHigh     Decrease = iota // none
	Armijo                      // φ(α) ≤ φ(0) + δαφ′(0)
	Approximate                 // Hager and Zhang's condition on the slope
	Floor                       // φ(α) and φ(0) differ only by rounding, so the slope decides
)

// armijo reports whether a value meets Armijo's condition. It compares the changes,
// since φ(0) + δαφ′(0) can round to φ(0) and pass a step that gained nothing.
func (t *Task) armijo(trial sample) bool {
	return finite(trial.F) && trial.F-t.F <= t.Rise+t.Delta*trial.Alpha*t.Slope
}

// above reports whether t is higher than lo by more than rounding can explain. The task's
// noise goes by φ(0), so where φ has fallen far below that, its own size must count too.
func (w *Searcher) above(t, lo sample) bool {
	const shareOfFall = 1e-11
	slack := w.task.Noise + shareOfFall*math.Abs(lo.F-w.task.F)
	if w.search.approximate {
		slack += approxRise * math.Abs(w.task.F)
	}
	return t.F > lo.F+slack
}

// Judge holds a trial, with its slope, to the two conditions of s.
// For goldstein the second is the lower line, which rules out short steps as a curvature condition does.
// For a typed search they are the tests without the slope, and those with it.
// The exact searches have no δ or σ of their own; for them it judges by strong Wolfe.
func (s *Search) Judge(task *Task, t Trial) (decrease Decrease, curvature bool) {
	return s.judge(task, t.sample())
}

func (s *Search) judge(task *Task, t sample) (decrease Decrease, curvature bool) {
	if s.text != nil {
		return s.judgeText(task, t)
	}
	switch s.Curvature {
	case AnySlope:
		curvature = finite(t.Slope)
	case Weak:
		curvature = finite(t.Slope) && t.Slope >= task.Sigma*task.Slope
	case Strong, Zero:
		curvature = math.Abs(t.Slope) <= -task.Sigma*task.Slope
	}
	if s.Goldstein() && curvature {
		return s.judgeGoldstein(task, t)
	}
	if task.armijo(t) {
		return Armijo, curvature
	}
	// On a parabola this is Armijo's condition, told by slopes alone.
	if t.Slope <= (2*task.Delta-1)*task.Slope {
		return s.bySlope(task, t.F), curvature
	}
	return TooHigh, curvature
}

// judgeGoldstein holds a trial between Goldstein's two lines or, where rounding hides
// its value, between the two slopes that a parabola has where it crosses them.
func (s *Search) judgeGoldstein(task *Task, t sample) (decrease Decrease, longEnough bool) {
	longEnough = t.F-task.F >= (1-task.Delta)*t.Alpha*task.Slope
	switch {
	case task.armijo(t) && (longEnough || s.bySlope(task, t.F) != Floor):
		return Armijo, longEnough
	case t.Slope <= (2*task.Delta-1)*task.Slope && s.bySlope(task, t.F) == Floor:
		return Floor, t.Slope >= (1-2*task.Delta)*task.Slope
	}
	return TooHigh, longEnough
}

// side says where the acceptable steps lie, as seen from a trial.
type side uint8

const (
	accepted side = iota
	tooShort
	tooLong
)

// place returns the trial's side and, if it is accepted, the outcome of a search that ends with it.
func (w *Searcher) place(t sample) (side, Outcome) {
	switch decrease, curvature := w.search.judge(w.task, t); {
	case !t.usable():
		return tooLong, Collapsed
	case decrease != TooHigh && curvature:
		return accepted, found(decrease == Floor)
	case w.lastTrial > 0 && len(w.trials) >= w.lastTrial:
		return accepted, Forced
	case decrease == TooHigh, t.Slope > 0 && w.search.Curvature == Strong, t.Slope >= 0 && w.search.Curvature == Stated:
		return tooLong, Collapsed
	}
	return tooShort, Collapsed
}

// bySlope returns the ground on which a slope may vouch for the value f.
func (s *Search) bySlope(task *Task, f float64) Decrease {
	switch {
	case s.approximate && finite(f) && f <= task.F+approxRise*math.Abs(task.F):
		return Approximate
	case !task.Strict && math.Abs(f-task.F) <= task.Noise:
		return Floor
	}
	return TooHigh
}

// Inequality is one of a search's conditions with a trial's numbers in it. It is met if Left ≤ Right.
type Inequality struct {
	Text        string
	Left, Right float64
}

// Inequalities spells out what s asks of a trial, leaving the rounding-floor rule aside.
func (s *Search) Inequalities(task *Task, t Trial) (list []Inequality) {
	if s.text != nil {
		state := task.stateAt(t.sample())
		for _, c := range s.text.Compare(&state, s.values) {
			list = append(list, Inequality(c))
		}
		return list
	}
	fall := t.Alpha * task.Slope
	list = []Inequality{{"φ(α) ≤ φ(0) + δαφ′(0)", t.F, task.F + task.Rise + task.Delta*fall}}
	switch decrease, _ := s.Judge(task, t); {
	case s.Curvature == Zero:
		return []Inequality{{"φ(α) ≤ φ(0)", t.F, task.F}, {"|φ′(α)| ≤ 1e-8·|φ′(0)|", math.Abs(t.Slope), -1e-8 * task.Slope}}
	case decrease == Approximate:
		list = []Inequality{
			{"φ(α) ≤ φ(0) + 1e-6·|φ(0)|", t.F, task.F + approxRise*math.Abs(task.F)},
			{"φ′(α) ≤ (2δ − 1)φ′(0)", t.Slope, (2*task.Delta - 1) * task.Slope},
		}
	case s.Memory() > 1:
		list[0].Text = "φ(α) ≤ largest recent f + δαφ′(0)"
	case s.Goldstein():
		list = append(list, Inequality{"φ(0) + (1 − δ)αφ′(0) ≤ φ(α)", task.F + (1-task.Delta)*fall, t.F})
	}
	switch s.Curvature {
	case Weak:
		list = append(list, Inequality{"σφ′(0) ≤ φ′(α)", task.Sigma * task.Slope, t.Slope})
	case Strong:
		list = append(list, Inequality{"|φ′(α)| ≤ σ|φ′(0)|", math.Abs(t.Slope), -task.Sigma * task.Slope})
	}
	return list
}

// Fails returns the text of the first condition that keeps s from accepting a trial, or "" if Judge accepts it.
func (s *Search) Fails(task *Task, t Trial) string {
	decrease, second := s.Judge(task, t)
	if decrease != TooHigh && second {
		return ""
	}
	list := s.Inequalities(task, t)
	if !t.sample().usable() || list == nil {
		return "φ(α) and φ′(α) are finite"
	}
	if decrease == Floor && len(list) > 1 {
		list = list[1:] // the slope has vouched for the decrease
	}
	// Beside a large φ(0), rounding can show a condition that fails as a tie.
	return list[max(0, slices.IndexFunc(list, func(q Inequality) bool { return !(q.Left < q.Right) }))].Text
}
