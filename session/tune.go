package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/formula/latex"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
)

// A Knob is a number that can be tuned: Wolfe's δ or σ, or a parameter of a method or of its search.
type Knob struct {
	Name  string  // as Tune takes it
	Value float64 // NaN for a parameter that the search runs without
}

// Knobs returns the numbers that can be tuned for a method under these options. "delta" and "sigma"
// come first, and are Wolfe's. A parameter whose name is taken has its rule's name in front, as in "andrei:delta".
func (o Options) Knobs(m methods.Method) []Knob {
	o, _ = o.For(m)
	knobs := []Knob{{"delta", o.Delta}, {"sigma", o.Sigma}}
	for _, p := range o.Search.Params() {
		knobs = append(knobs, Knob{p.Name, p.Value})
	}
	shared := len(knobs)
	for _, p := range m.Params() {
		if slices.ContainsFunc(knobs[:shared], func(k Knob) bool { return k.Name == p.Name }) {
			p.Name = m.Rule().Name + ":" + p.Name
		}
		knobs = append(knobs, Knob{p.Name, p.Value})
	}
	return knobs
}

// FindKnob returns the one of Knobs with that name.
func (o Options) FindKnob(m methods.Method, name string) (Knob, error) {
	knobs := o.Knobs(m)
	if i := slices.IndexFunc(knobs, func(k Knob) bool { return k.Name == name }); i >= 0 {
		return knobs[i], nil // a typed rule may have both t and T
	}
	spellings := func(k Knob) []string {
		return append([]string{k.Name}, map[string][]string{"delta": {"c1"}, "sigma": {"c2"}}[k.Name]...)
	}
	return names.NewIndex("parameter of "+m.Name(), "", knobs, spellings).Find(latex.Latin(name))
}

// Tune sets one of Knobs, where it lives: in the method if that is its parameter or own setting, else in the options.
// It refuses a value outside the knob's own range. Whether δ and σ fit each other and the search is for For.
func (o Options) Tune(m methods.Method, name string, value float64) (methods.Method, Options, error) {
	knob, err := o.FindKnob(m, name)
	if err != nil {
		return m, o, err
	}
	effective, _ := o.For(m)
	key, text := knob.Name, textio.Shortest(value)
	switch {
	case key == "delta" || key == "sigma":
		if !(value > 0 && value < 1) {
			return m, o, fmt.Errorf("%g is out of range for δ or σ; the Wolfe conditions need 0 < δ ≤ σ < 1", value)
		}
		key = strings.Replace(key, "delta", "c1", 1)
	case effective.Search.Takes(key):
		tuned, err := effective.Search.Set(key, value)
		if err != nil {
			return m, o, err
		}
		key, text = "search", tuned.Spec()
	default:
		tuned, err := m.With(key[strings.LastIndex(key, ":")+1:] + "=" + text)
		if err != nil {
			return m, o, err
		}
		return tuned, o, nil
	}
	if _, own := OwnSettings(m)[key]; own {
		m, err = Vary(m, key+"="+text)
		return m, o, err
	}
	setup := Setup{Options: o}
	err = setup.Set(key, text)
	return m, setup.Options, err
}
