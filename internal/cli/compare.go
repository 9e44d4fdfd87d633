package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
)

const suiteChoices = "tmr1, zmm, three-term, amro, mhs, all, mgh, cutest, andrei, or a file with the columns func, n and x0"

func compareCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "compare --suite NAME|FILE.csv [FILE.toml]",
		Short: "Run methods on many problems, and rank them",
		Long: `Run each method on each problem of a suite. Then print a summary, and a
performance profile: how often each method was the best, or close to the best.`,
		Example: `  cglab compare --suite all --method prp+,hz,tmr1 --by evals --plot profile.pdf
  cglab compare --suite amro --method fr --beta "mine: g'y/d'y; c = 0.5"
  cglab compare --suite problems.csv --out results.csv`,
	}
	flags := addStudyFlags(c, "the problems: "+suiteChoices)
	against := c.Flags().String("against", "", "compare the other methods with this `METHOD` (default: the first)")
	everyRun := c.Flags().Bool("rows", false, "also print a row for every run")
	wide := c.Flags().Bool("wide", false, "give the table that papers print: a row for each problem, and iterations/evaluations/seconds under each method")
	c.RunE = func(c *cobra.Command, args []string) error {
		if flags.suite == "" {
			return errors.New("compare needs --suite: " + suiteChoices)
		}
		plan, suite, err := flags.read(args, func(*session.Options) {})
		if err != nil {
			return err
		}
		reference, err := indexOfMethod(plan.Methods, *against)
		if err != nil {
			return fmt.Errorf("--against: %w", err)
		}
		measured := flags.output.by
		if *wide {
			measured = study.BySeconds // the table shows times, so short runs must be timed with care
		}
		comparison, err := study.NewComparison(suite, plan.Methods, plan.Options, measured)
		if err != nil {
			return err
		}
		result := func() report.Report {
			r := report.Comparison(comparison, flags.output.by, reference, *everyRun)
			if *wide {
				return r.Wide(comparison)
			}
			return r
		}
		return flags.output.study(c, result, comparison.Batch)
	}
	return c
}

func indexOfMethod(chosen []methods.Method, name string) (int, error) {
	if name == "" {
		return 0, nil
	}
	all := namesOf(chosen, methods.Method.Name)
	if m, err := session.FindMethod(name); err == nil && slices.Contains(all, m.Name()) {
		name = m.Name()
	}
	name, err := names.Choose("compared method", name, all...)
	return slices.Index(all, name), err
}
