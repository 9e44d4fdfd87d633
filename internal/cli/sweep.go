package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
	"cglab/session/study"
)

// axisFlags says what a sweep varies.
type axisFlags struct {
	vary           []string
	deltas, sigmas string
}

func sweepCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "sweep [FILE.toml]",
		Short: "Try many values of δ, σ or a parameter, and find the best",
		Long: `Run each method with every combination of the values of one or two settings,
and show the costs as a grid. Without --vary, the settings are δ and σ, which
say what steps the line search accepts.`,
		Example: `  cglab sweep --func ext-beale --n 1000 --method tmr1 --starts 20
  cglab sweep --func ext-wood --method dl --vary t=0,0.1,0.5,1 --vary sigma=0.1,0.4
  cglab sweep --suite zmm --method prp+ --deltas 1e-4 --sigmas 0.05,0.1,0.4 --by evals --plot grid.svg`,
	}
	flags, axes := addStudyFlags(c, "use many problems instead of one: the name of a suite, or a file that lists them"), &axisFlags{}
	c.Flags().StringArrayVar(&axes.vary, "vary", nil,
		"a setting and the values to try, as `NAME=V,V,...`. The name is delta, sigma, or a parameter of the method or search. Give it once or twice")
	c.Flags().StringVar(&axes.deltas, "deltas", "", "a `LIST` of values of δ to try (default: eight from 1e-4 to 0.45; with --delta, only that one)")
	c.Flags().StringVar(&axes.sigmas, "sigmas", "", "a `LIST` of values of σ to try (default: ten from 0.001 to 0.9; with --sigma, only that one)")
	starts := c.Flags().Int("starts", 1, "run each combination from `N` starts, yours and others within 1% of it, so that luck counts less")
	offer(c, "vary", knobNames, cobra.ShellCompDirectiveNoFileComp|cobra.ShellCompDirectiveNoSpace)
	c.RunE = func(c *cobra.Command, args []string) error {
		grid, err := axes.read(c)
		if err != nil {
			return err
		}
		flags.setup.swept = namesOf(grid, func(a study.Axis) string { return a.Name })
		swept := func(name string) bool { return !c.Flags().Changed(name) && slices.Contains(flags.setup.swept, name) }
		plan, suite, err := flags.read(args, func(o *session.Options) {
			// A side that is swept must not clash with the one that is fixed.
			if swept("sigma") {
				o.Sigma = max(o.Sigma, min(o.Delta, 0.99))
			} else if swept("delta") && o.Sigma > 0 {
				o.Delta = min(o.Delta, o.Sigma)
			}
		})
		if err != nil {
			return err
		}
		fixed := map[string]float64{"delta": plan.Options.Delta, "sigma": plan.Options.Sigma}
		for i, axis := range grid {
			if value, isWolfe := fixed[axis.Name]; isWolfe && c.Flags().Changed(axis.Name) {
				grid[i].Values = []float64{value}
			}
		}
		sweep, err := study.NewSweepOver(suite, plan.Methods, plan.Options, grid, *starts, flags.output.by)
		if err != nil {
			return err
		}
		return flags.output.study(c, func() report.Report { return report.Sweep(sweep, flags.output.by) }, sweep.Batch)
	}
	return c
}

// read returns the axes. One with no values takes its default list.
func (f *axisFlags) read(c *cobra.Command) (axes []study.Axis, err error) {
	add := func(flag, name, list string) {
		name = cmp.Or(map[string]string{"c1": "delta", "δ": "delta", "c2": "sigma", "σ": "sigma"}[names.Fold(name)], strings.TrimSpace(name))
		axis := study.Axis{Name: name}
		if flag != "" && (name == "delta" || name == "sigma") && c.Flags().Changed(name) {
			err = fmt.Errorf("--%s and --%s both set the values of one setting; give one of them", name, flag)
		}
		if list != "" || flag == name+"s" {
			values, repeats, bad := textio.Point(list)
			if repeats || bad != nil {
				err = fmt.Errorf("--%s: %.60q is not a list of numbers; write each one out, as in 0.01,0.1,0.4", flag, list)
			}
			axis.Values = values
		}
		axes = append(axes, axis)
	}
	for _, side := range [][2]string{{"delta", f.deltas}, {"sigma", f.sigmas}} {
		switch name, list := side[0], side[1]; {
		case c.Flags().Changed(name + "s"):
			add(name+"s", name, list)
		case f.vary == nil:
			add("", name, "")
		}
	}
	for _, text := range f.vary {
		name, list, _ := strings.Cut(text, "=")
		add("vary", name, list)
	}
	if len(axes) > 2 {
		return nil, fmt.Errorf("--vary, --deltas and --sigmas give %d axes, but a sweep can vary only one or two settings; give the others one value, as in --sigma 0.4", len(axes))
	}
	return axes, err
}

// knobNames returns what the built-in methods and searches have to vary.
func knobNames() (list []string) {
	options := session.DefaultOptions()
	for _, options.Search = range search.All() {
		for _, rule := range append(methods.All(), methods.Rivals()...) {
			for _, knob := range options.Knobs(rule.Method()) {
				list = append(list, knob.Name+"=")
			}
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}
