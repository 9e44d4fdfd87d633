package setup

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/session"
)

// wolfeLadder is the values that δ and σ step through.
var wolfeLadder = []float64{
	1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35,
	0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.99,
}

// paramLadder returns the values that any other parameter steps through, from v. Decades lead to a v that is tiny or huge.
func paramLadder(v float64) []float64 {
	sizes := []float64{0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100}
	if v != 0 {
		decade := int(math.Round(math.Log10(math.Abs(v))))
		for near := decade - 1; near <= decade+1; near++ {
			if size := math.Pow10(near); size > 100 || decade < -2 {
				sizes = append(sizes, size)
			}
		}
	}
	values := []float64{0}
	for _, size := range sizes {
		values = append(values, size, -size)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// Rung returns the next of the rising values above v, or below it if by is negative. At an end it returns v.
func Rung(values []float64, v float64, by int) float64 {
	i, onRung := slices.BinarySearch(values, v)
	if by < 0 || onRung {
		i += by
	}
	if i < 0 || i >= len(values) {
		return v
	}
	return values[i]
}

// tune sets one of the selected method's knobs, where it lives: in the method, its search or the options.
func (w *Workspace) tune(name string, value float64) error {
	m, options, err := w.Plan.Options.Tune(w.Method(), name, value)
	if err != nil {
		return err
	}
	return w.Retune(m, options)
}

// nudgeWolfe moves "delta" or "sigma" by a rung.
func (w *Workspace) nudgeWolfe(name string, by int) error {
	knob, err := w.Plan.Options.FindKnob(w.Method(), name)
	if err != nil {
		return err
	}
	return w.tune(name, Rung(wolfeLadder, knob.Value, by))
}

// params returns the selected method's knobs, but for δ and σ.
func (w *Workspace) params() []session.Knob { return w.Plan.Options.Knobs(w.Method())[2:] }

// param returns the parameter that the keys nudge: the chosen one if the method has it, or else its first.
func (w *Workspace) param() (knob session.Knob, exists bool) {
	params := w.params()
	if len(params) == 0 {
		return knob, false
	}
	return params[max(0, slices.IndexFunc(params, func(k session.Knob) bool { return k.Name == w.nudged }))], true
}

var errNoParam = errors.New("neither this method nor its search has a parameter")

// nudgeParam moves the parameter to the next rung that it can take.
func (w *Workspace) nudgeParam(by int) (refusal error) {
	knob, exists := w.param()
	switch {
	case !exists:
		return errNoParam
	case math.IsNaN(knob.Value):
		return w.tune(knob.Name, 0.5)
	}
	ladder := paramLadder(knob.Value)
	for v := knob.Value; v != Rung(ladder, v, by); {
		v = Rung(ladder, v, by)
		err := w.tune(knob.Name, v)
		if err == nil {
			return nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return refusal
}

// nextParam turns the keys to another parameter, and says which.
func (w *Workspace) nextParam(h Host) {
	current, exists := w.param()
	if !exists {
		h.Complain(errNoParam)
		return
	}
	params := w.params()
	var all []string
	for i, k := range params {
		all = append(all, KnobLabel(k.Name))
		if k.Name == current.Name {
			w.nudged = params[(i+1)%len(params)].Name
		}
	}
	h.Notify(fmt.Sprintf("( and ) now lower and raise %s. P chooses %s.", KnobLabel(w.nudged), names.Or(all)))
}

// KnobLabel returns what the screen calls a knob.
func KnobLabel(name string) string {
	return cmp.Or(map[string]string{"delta": "δ", "sigma": "σ"}[name], name[strings.LastIndex(name, ":")+1:])
}
