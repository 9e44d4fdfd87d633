package race

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cglab/funcs"
	"cglab/internal/plot"
	"cglab/methods"
	"cglab/session"
)

// spellings has the built-in methods that papers do not print in capitals.
var spellings = map[string]string{
	"andrei": "Andrei", "birgin-martinez": "Birgin–Martínez", "dai-eta": "Dai-eta", "hu-storey": "Hu–Storey", "method1": "Method1",
	"shanno": "Shanno", "tas": "TaS", "zmm-fixed": "ZMM-fixed", "newton": "Newton", "lbfgs": "L-BFGS", "momentum": "Momentum",
}

// Printed returns a method's name as papers print it: PRP+ for prp+. Its own settings, and a name that the user gave, stay as they are.
func Printed(name string) string {
	rule, _, _ := strings.Cut(name, ":")
	if !slices.ContainsFunc(slices.Concat(methods.All(), methods.Rivals()), func(r *methods.Rule) bool { return r.Name == rule }) {
		return name
	}
	return cmp.Or(spellings[rule], strings.ToUpper(rule)) + name[len(rule):]
}

// Tuple writes the first few coordinates of a pattern that repeats to length n.
func Tuple(x []float64, n int) string {
	const shown = 4
	var parts []string
	for i := range min(shown, max(len(x), min(n, 2))) {
		parts = append(parts, plot.Number(x[i%len(x)], 5))
	}
	if n > len(parts) {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// NamedTuple writes a point with its variables' names, as in "a = 60, b = 0.01".
func NamedTuple(f *funcs.Func, x []float64) string {
	parts := make([]string, len(x))
	for i, v := range x {
		parts[i] = f.Variable(i) + " = " + plot.Number(v, 5)
	}
	return strings.Join(parts, ", ")
}

// conditions describes what the methods on show ran under.
func (s Scene) conditions() string {
	var shown []methods.Method
	for _, t := range s.Visible() {
		shown = append(shown, t.Method)
	}
	return Conditions(s.Plan.Options, shown...)
}

// Conditions describes the line search and settings that some methods run under, given the set-up's.
func Conditions(o session.Options, chosen ...methods.Method) string {
	var texts []string
	for _, m := range chosen {
		own, _ := o.For(m) // a plan has checked them
		texts = append(texts, describe(own))
	}
	switch texts = slices.Compact(texts); len(texts) {
	case 0:
		return describe(o)
	case 1:
		return texts[0]
	}
	return describe(o) + ", or a method's own"
}

func describe(o session.Options) string {
	text := fmt.Sprintf("%s, δ = %g, σ = %g", o.Search.Name, o.Delta, o.Sigma)
	if o.Search.Unconditional() {
		text = "search " + o.Search.Name
	}
	if o.FirstTrialRule() != o.Search.FirstTrial() {
		text += ", first trial " + string(o.FirstTrial)
	}
	if o.Restart != (methods.Restart{}) {
		text += ", restart " + o.Restart.String()
	}
	if o.Accelerate {
		text += ", accelerated"
	}
	if o.Precond != "" {
		text += ", precond " + Shortened(string(o.Precond))
	}
	if o.Stop != "" {
		text += ", stop " + string(o.Stop)
	}
	return text
}
