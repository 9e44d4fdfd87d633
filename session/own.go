package session

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
)

// ownSettings are the settings that a method may have for itself, in the order that its name lists them.
// Wolfe's δ is c1 there, since some rules have a delta.
var ownSettings = [...]struct {
	key  string
	copy func(to, from *Options)
}{
	{"search", func(_, _ *Options) {}}, // held by its name: two copies of a search with a parameter would make equal methods unequal
	{"first-trial", func(to, from *Options) { to.FirstTrial = from.FirstTrial }},
	{"precond", func(to, from *Options) { to.Precond = from.Precond }},
	{"accelerate", func(to, from *Options) { to.Accelerate = from.Accelerate }},
	{"stop", func(to, from *Options) { to.Stop = from.Stop }},
	{"c1", func(to, from *Options) { to.Delta = from.Delta }},
	{"sigma", func(to, from *Options) { to.Sigma = from.Sigma }},
	{"restart", func(to, from *Options) { to.Restart = from.Restart }},
	{"on-ascent", func(to, from *Options) { to.StopOnAscent = from.StopOnAscent }},
	{"strict", func(to, from *Options) { to.Strict = from.Strict }},
}

// OwnKeys returns the settings that a method may have for itself, as in "fr:restart=powell".
func OwnKeys() (keys []string) {
	for _, setting := range ownSettings {
		keys = append(keys, setting.key)
	}
	return keys
}

// ownKey returns the proper spelling of one of OwnKeys, or "".
func ownKey(key string) string {
	if key = names.Fold(key); key == "c2" || key == "σ" {
		return "sigma"
	}
	for _, setting := range ownSettings {
		if names.Fold(setting.key) == key {
			return setting.key
		}
	}
	return ""
}

// own is a method's own settings, read and checked. It is a methods.Own.
type own struct {
	values Options                  // of which only those that are given count
	shown  [len(ownSettings)]string // each as Setup.Get writes it; "" if it is not given
}

func (o own) String() string {
	var parts []string
	for i, text := range o.shown {
		if text != "" {
			parts = append(parts, ownSettings[i].key+"="+text)
		}
	}
	return strings.Join(parts, ":")
}

// with returns the settings with some changed, by their keys.
func (o own) with(changes map[string]string) (own, error) {
	for i, setting := range ownSettings {
		text, changed := changes[setting.key]
		if !changed {
			continue
		}
		scratch := DefaultSetup()
		if err := scratch.Set(setting.key, text); err != nil {
			return o, fmt.Errorf("%s: %w", setting.key, errors.Unwrap(err))
		}
		if !scratch.Search.BuiltIn() {
			return o, errors.New("a method's own search must be a built-in one; give the typed one with --search, and the other methods searches of their own")
		}
		setting.copy(&o.values, &scratch.Options)
		o.shown[i] = scratch.Get(setting.key)
		if setting.key == "restart" {
			o.shown[i] = strings.ReplaceAll(o.shown[i], ",", "+") // a comma would part two methods
		}
	}
	return o, nil
}

// beyond returns the settings that differ from the usual ones, or nil if none does.
func (o own) beyond(usual own) methods.Own {
	for i, text := range o.shown {
		if text != "" && text == usual.shown[i] {
			o.shown[i] = ""
			ownSettings[i].copy(&o.values, &Options{})
		}
	}
	if o == (own{}) {
		return nil
	}
	return o
}

// applyTo puts the settings that are given in place of the options'.
func (o own) applyTo(options *Options) {
	for i, text := range o.shown {
		switch setting := ownSettings[i]; {
		case text == "":
		case setting.key == "search":
			options.Search, _ = search.Find(text) // with has found it before
		default:
			setting.copy(options, &o.values)
		}
	}
}

// ownOf returns the settings that a method was given. Those from Method.WithSettings have yet to be read.
func ownOf(m methods.Method) (own, error) {
	if read, ok := m.Own().(own); ok || m.Own() == nil {
		return read, nil
	}
	return readOwn(m.Settings())
}

func readOwn(text string) (own, error) {
	params, changes, err := splitSettings(text)
	switch {
	case err != nil:
		return own{}, err
	case params != nil:
		return own{}, fmt.Errorf("%.40q is none of %s", params[0], names.Or(OwnKeys()))
	}
	return own{}.with(changes)
}

// OwnSettings returns a method's own settings, by the keys of OwnKeys. They include those that a rival comes with.
func OwnSettings(m methods.Method) map[string]string {
	given, _ := ownOf(m) // Options.For reports a mistake
	texts := map[string]string{}
	for i, text := range brought(m).shown {
		if text = cmp.Or(given.shown[i], text); text != "" {
			texts[ownSettings[i].key] = text
		}
	}
	return texts
}

// For returns the options that a method runs under: these, changed by its own settings, and checked.
func (o Options) For(m methods.Method) (Options, error) {
	if m.Own() == nil && !m.Rival() {
		return o, o.Check()
	}
	changed := o // a copy, so that a method with no settings allocates nothing
	given, err := ownOf(m)
	brought(m).applyTo(&changed)
	if given.applyTo(&changed); err == nil {
		err = changed.Check()
	}
	if err != nil {
		return changed, &FieldError{"method", fmt.Errorf("%s: %s", m.Name(), err.Error())}
	}
	return changed, nil
}

// OptionsFor returns the options that one of the plan's methods runs under.
func (p Plan) OptionsFor(m methods.Method) Options {
	options, _ := p.Options.For(m) // Setup.Plan has checked them
	return options
}
