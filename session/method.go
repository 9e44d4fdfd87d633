package session

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/formula/latex"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
)

// splitSettings sorts the parts of "mu=2:search=armijo:rho=0.5:restart=every:6n" into a rule's
// parameters and the method's own settings, whose values can hold colons too.
func splitSettings(text string) (params []string, own map[string]string, err error) {
	own, last := map[string]string{}, ""
	for part := range strings.SplitSeq(text, ":") {
		key, value, isPair := strings.Cut(part, "=")
		switch setting := ownKey(key); {
		case isPair && setting != "" && own[setting] != "":
			return nil, nil, fmt.Errorf("%s is given twice; keep one", setting)
		case isPair && setting != "" && strings.TrimSpace(value) == "":
			return nil, nil, fmt.Errorf("%s has no value; give one, or remove %q", setting, ":"+part)
		case isPair && setting != "":
			own[setting], last = strings.TrimSpace(value), setting
		case !isPair && last == "restart", isPair && last == "search" && searchTakes(own[last], key):
			own[last] += ":" + part
		default:
			params, last = append(params, part), ""
		}
	}
	return params, own, nil
}

func searchTakes(spec, key string) bool {
	s, err := search.Find(spec)
	return err == nil && s.Takes(key)
}

// Vary returns the method with more parameters or own settings, written as after its name:
// "mu=2", or "search=bisection:sigma=0.4". Whether they fit the other options is for Options.For.
func Vary(m methods.Method, settings string) (methods.Method, error) {
	params, changes, err := splitSettings(settings)
	if err != nil {
		return m, fmt.Errorf("%s: %w", m.Rule().Name, err)
	}
	varied, err := m.With(params...)
	if err != nil {
		return m, fmt.Errorf("%w%s", err, ownAdvice(m, params))
	}
	if len(changes) == 0 {
		return varied, nil
	}
	given, err := ownOf(m)
	if err == nil {
		given, err = given.with(changes)
	}
	if err != nil {
		return m, fmt.Errorf("%s: %w", m.Rule().Name, err)
	}
	return varied.WithOwn(given.beyond(brought(m))), nil
}

// ownAdvice helps with the first of the parameters that the rule lacks, if it lacks one.
func ownAdvice(m methods.Method, params []string) string {
	for _, param := range params {
		key, _, _ := strings.Cut(param, "=")
		key = names.Fold(latex.Latin(key))
		switch {
		case slices.ContainsFunc(m.Params(), func(p methods.Param) bool { return names.Fold(p.Name) == key }):
		case key == "delta":
			return " (Wolfe's δ is c1 here)"
		case slices.ContainsFunc(search.All(), func(s *search.Search) bool { return s.Takes(key) }):
			return " (a search's parameter comes straight after that search, as in search=armijo:rho=0.5)"
		default:
			return " (a method can also have its own " + names.Or(OwnKeys()) + ")"
		}
	}
	return ""
}

// FindMethod returns a built-in method or one of the typed ones, by its name and optional parameters
// and own settings, as in "dprp:mu=2:restart=powell". A typed rule hides a built-in of exactly its name.
func FindMethod(spec string, typed ...methods.Method) (methods.Method, error) {
	name, settings, hasSettings := strings.Cut(spec, ":")
	vary := func(m methods.Method) (methods.Method, error) {
		if !hasSettings {
			return m, nil
		}
		return Vary(m, settings)
	}
	for _, t := range typed {
		if t.Name() != strings.TrimSpace(name) {
			continue
		}
		if m, err := vary(t); err == nil {
			return m, nil
		}
	}
	m, err := methods.Find(name)
	if err == nil {
		m, err = vary(m)
	}
	if err == nil {
		return m, nil
	}
	if i := slices.IndexFunc(typed, func(t methods.Method) bool { return names.Fold(t.Name()) == names.Fold(name) }); i >= 0 {
		return vary(typed[i])
	}
	return m, err
}

// withoutSearch drops a method's own search where that names the set-up's typed one, which it runs under anyway.
func withoutSearch(spec, typed string) string {
	if _, unknown := search.Find(typed); unknown == nil {
		return spec // it names the built-in one
	}
	return strings.Join(slices.DeleteFunc(strings.Split(spec, ":"), func(part string) bool {
		key, value, _ := strings.Cut(part, "=")
		return ownKey(key) == "search" && names.Fold(value) == names.Fold(typed)
	}), ":")
}
