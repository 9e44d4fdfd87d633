package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/text/textio"
	"cglab/session/study"
)

func profileCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "profile FILE…",
		Short: "Make a performance profile from tables of results",
		Long: "Make a Dolan–Moré performance profile from tables of results: what `cglab compare` writes, or a table with\n" +
			"a row for each problem and a column for each method, as text, .xlsx, LaTeX or JSON. Several files are merged.\n" +
			"A note says how each was read, and --role corrects it. Without --by, the cost is the first that a table names.",
		Example: `  cglab profile results.csv --by evals --plot profile.pdf
  cglab profile ours.json theirs.xlsx --format json
  cglab profile paper.tex --role m=ignore --role flag=solved:0`,
	}
	output, roles := addOutputFlags(c), addRoleFlag(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("profile takes one or more files of results, and got none")
		}
		if err := output.check(args...); err != nil {
			return err
		}
		var by study.Measure
		if c.Flags().Changed("by") {
			by = output.by
		}
		results, err := study.ReadResults(by, *roles, args...)
		if err != nil {
			return err
		}
		showNotes(c.ErrOrStderr())
		if leftOut := results.LeftOut; len(leftOut) > 0 {
			c.PrintErrf("cglab: problems left out because some method has no result for them: %d, such as %s\n", len(leftOut), textio.Clean(leftOut[0]))
		}
		// A table with one figure for each run does not say what that figure is.
		result := report.Profile(results.Profile(results.By), cmp.Or(results.By, "cost"), len(results.Problems))
		return output.write(c, result, result)
	}
	return c
}
