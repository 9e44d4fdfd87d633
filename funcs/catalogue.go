package funcs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"cglab/internal/formula/syntax"
	"cglab/internal/text/names"
)

// Collection is a family of built-in functions from one source.
type Collection struct {
	Name  string // papers, mgh, cutest or andrei
	Title string
	// Funcs are in the source's order and under its names. One may be an alias: the
	// objective and start of a function in an earlier collection, at this one's n.
	Funcs []*Func
}

var (
	paperFuncs  = slices.Concat(planeFuncs, blockFuncs, chainFuncs, separableFuncs, coupledFuncs)
	collections = completed(
		Collection{"papers", "The five papers", paperFuncs},
		Collection{"mgh", "Moré, Garbow and Hillstrom", slices.Concat(mghFixedFuncs, mghScalableFuncs)},
		Collection{"cutest", "CUTEst", cutestFuncs},
		Collection{"andrei", "Andrei's collection", andreiFuncs},
	)
)

// Collections returns the built-in functions by their source.
func Collections() []Collection {
	all := slices.Clone(collections)
	for i := range all {
		all[i].Funcs = slices.Clone(all[i].Funcs)
	}
	return all
}

// All returns the built-in functions, each once. A member of a collection that
// is an alias of another function is among that function's Aliases.
func All() []*Func {
	return slices.DeleteFunc(members(), func(f *Func) bool { return f.aliasOf != nil })
}

func members() []*Func {
	var all []*Func
	for _, c := range collections {
		all = append(all, c.Funcs...)
	}
	return all
}

// byName gives a spelling to the last function that has it, so the
// name of an alias finds the alias, which knows its collection's n.
var byName = sync.OnceValue(func() *names.Index[*Func] {
	return names.NewIndex("function", "`cglab list funcs` shows them all", members(), func(f *Func) []string {
		spellings := append([]string{f.Name}, f.Aliases...)
		if f.Collection == "andrei" {
			spellings = append(spellings, andreiPrefix+f.Title, andreiPrefix+strings.ReplaceAll(f.Title, "&", "and"))
		}
		return spellings
	})
})

// completed fills in what the entries of the catalogue leave unsaid.
func completed(all ...Collection) []Collection {
	for _, c := range all {
		for _, f := range c.Funcs {
			f.Collection = c.Name
			f.lettered = !strings.Contains(f.Formula, "x1") && !strings.Contains(f.Formula, "x[")
			if f.bind == nil {
				f.bind = onFirstUse(f.Name, f.Formula)
			}
			if f.aliasOf != nil {
				f.aliasOf.Aliases = slices.Concat(f.aliasOf.Aliases, []string{f.Name}, f.Aliases)
			}
		}
	}
	return all
}

// onFirstUse binds a formula that is not read until it is needed, which keeps start-up quick.
func onFirstUse(name, formula string) func(int) (Objective, error) {
	parse := sync.OnceValues(func() (*Func, error) { return Parse(formula) })
	return func(n int) (Objective, error) {
		f, err := parse()
		if err != nil {
			return nil, err
		}
		o, err := f.bind(n)
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			// Only n can be at fault, so the message has no place in the formula to point to.
			return nil, fmt.Errorf("%s: %s", name, strings.TrimSuffix(fault.Msg, " or shorten the loops"))
		}
		return o, err
	}
}

// like gives f the objective of one of the papers' functions.
func like(name string, f *Func) *Func { return copyOf(named(name, paperFuncs), f) }

func named(name string, lists ...[]*Func) *Func {
	for _, list := range lists {
		if i := slices.IndexFunc(list, func(f *Func) bool { return f.Name == name }); i >= 0 {
			return list[i]
		}
	}
	panic("the catalogue has no " + name)
}

// copyOf gives f the objective of original. Unless f has a start of its own, it is an alias.
func copyOf(original, f *Func) *Func {
	f.Formula, f.bind, f.minimisers, f.Unbounded = original.Formula, original.bind, original.minimisers, original.Unbounded
	if f.Dims == (Dims{}) {
		f.Dims = original.Dims
	}
	if f.Minimum == "" {
		f.Minimum = original.Minimum
	}
	if f.start == nil && f.startFormula == "" {
		f.start, f.startFormula, f.aliasOf = original.start, original.startFormula, original
	}
	return f
}
